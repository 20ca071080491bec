/* Logic cells in the symbolic simulation. It follows engine/event/evaluate.c and drive.c step by step. */
#include "engine/cycle/period.h"

#include <string.h>

static void pack(const BpCell *cell, const BpSymbol *in, const BpSymbol *previous, const BpSymbol *stored,
                 BpSymbol word[64])
{
    const BpLogic *logic = cell->logic;
    memset(word, 0, 64 * sizeof *word);
    memcpy(word, in, cell->type->n_inputs * sizeof *word);
    memcpy(word + BP_STATE_SHIFT - logic->n_clocks, previous, logic->n_clocks * sizeof *word);
    if (logic->n_state)
        memcpy(word + BP_STATE_SHIFT, stored, logic->n_state * sizeof *word);
}

static void forget_unknown(BpSymbol *symbols, BpBits bits)
{
    BP_FOR_EACH_BIT (bit, bits)
        symbols[bit].unknown = BP_FALSE;
}

/* Whether this change of its clocks can load a register from its pulled inputs, which are X. */
static gboolean may_take_data(BpPeriod *period, BpCellId id, const BpSymbol *stored)
{
    const BpCell *cell = bp_period_cell(period, id);
    const BpCellSymbols *state = &period->cells[id];
    BpSymbol word[64];
    BpSymbol next[BP_LOGIC_MAX_RESULTS];
    pack(cell, state->seen, state->seen, stored, word);
    memcpy(word, state->in, cell->logic->n_clocks * sizeof *word);
    forget_unknown(word, ~period->wiring->cells[id].pulled_inputs);
    bp_symbols_eval(period->graph, &cell->logic->next, word, bp_bits_low(cell->logic->n_state), next);
    return bp_symbols_unknown(period->graph, next, bp_bits_low(cell->logic->n_state)) != BP_FALSE;
}

/* An open latch with pulled data holds X, until its controls change. */
static void catch_up_with_data(BpPeriod *period, BpCellId id, BpSymbol *stored)
{
    const BpCell *cell = bp_period_cell(period, id);
    const BpCellSymbols *state = &period->cells[id];
    BpSymbol word[64];
    bp_period_fetch(period, id, BP_ALL_BITS, bp_period_just_before(period));
    pack(cell, state->seen, state->seen, stored, word);
    bp_period_trace_load(period, id, word);
    bp_symbols_eval(period->graph, &cell->logic->next, word, bp_bits_low(cell->logic->n_state), stored);
    bp_period_unfetch(period, id);
}

/* An X on an active input may stand for a level that has not been worked out. */
static void note_doubt(BpPeriod *period, BpCellId id, const BpSymbol *in, BpLit acts, const BpSymbol *stored)
{
    BpGraph *graph = period->graph;
    BpCellSymbols *state = &period->cells[id];
    if (!bp_cell_facts(period->layout->facts, id)->holds_unknown || period->now < 0)
        return;
    BpLit is_exposed = bp_and(graph, acts, bp_symbols_unknown(graph, in, bp_wiring_active_inputs(period->wiring, id)));
    BpLit has_unknown = bp_symbols_unknown(graph, stored, bp_bits_low(bp_period_cell(period, id)->logic->n_state));
    state->doubt = bp_or(graph, state->doubt, has_unknown == BP_FALSE ? BP_FALSE : is_exposed);
}

/* Edges see the other inputs as they were before this instant; level clauses then see them as they are. */
static void follow_inputs(BpPeriod *period, BpCellId id, BpSymbol *stored)
{
    const BpCell *cell = bp_period_cell(period, id);
    const BpLogic *logic = cell->logic;
    BpCellSymbols *state = &period->cells[id];
    BpBits all = bp_bits_low(logic->n_state);
    BpBits strobes = bp_bits_low(logic->n_clocks) & bp_wiring_active_inputs(period->wiring, id);
    BpSymbol word[64];
    bp_period_guard(period, id, BP_GUARD_STROBE,
                    bp_symbols_unknown(period->graph, state->in, strobes & state->changed));
    if (state->changed & bp_bits_low(logic->n_clocks)) {
        if (period->wiring->cells[id].pulled_inputs && may_take_data(period, id, stored))
            bp_period_fetch(period, id, BP_ALL_BITS, bp_period_just_before(period));
        pack(cell, state->seen, state->seen, stored, word);
        memcpy(word, state->in, logic->n_clocks * sizeof *word);
        forget_unknown(word, strobes | (strobes & bp_bits_low(logic->n_clocks)) << (BP_STATE_SHIFT - logic->n_clocks));
        bp_period_trace_load(period, id, word);
        BpSymbol clocked[BP_LOGIC_MAX_RESULTS];
        bp_symbols_eval(period->graph, &logic->next, word, all, clocked);
        /* What level clauses say of the old inputs is in the stored bits already. */
        BpSymbol unclocked[BP_LOGIC_MAX_RESULTS];
        memcpy(word, word + BP_STATE_SHIFT - logic->n_clocks, logic->n_clocks * sizeof *word);
        bp_symbols_eval(period->graph, &logic->next, word, all, unclocked);
        gboolean acts = memcmp(clocked, unclocked, logic->n_state * sizeof *clocked) != 0;
        if (acts)
            memcpy(stored, clocked, logic->n_state * sizeof *clocked);
        if (acts)
            note_doubt(period, id, state->seen,
                       bp_symbols_differ(period->graph, state->seen, state->in, bp_bits_low(logic->n_clocks)), stored);
        if (acts && !bp_cell_facts(period->layout->facts, id)->holds_unknown &&
            bp_symbols_unknown(period->graph, unclocked, all) == BP_FALSE) {
            bp_period_guard(period, id, BP_GUARD_SAMPLE, bp_symbols_unknown(period->graph, stored, all));
            forget_unknown(stored, all);
        }
        bp_period_unfetch(period, id);
    }
    if ((state->changed & bp_cell_strobes(cell)) && (period->wiring->cells[id].pulled_inputs & logic->asynchronous))
        catch_up_with_data(period, id, stored);
    if (state->changed & logic->asynchronous) {
        pack(cell, state->in, state->in, stored, word);
        forget_unknown(word, strobes | bp_bits_low(logic->n_clocks) << (BP_STATE_SHIFT - logic->n_clocks) |
                                 (bp_bits_low(logic->n_clocks) & ~logic->asynchronous));
        bp_period_trace_load(period, id, word);
        bp_symbols_eval(period->graph, &logic->next, word, all, stored);
        note_doubt(period, id, state->in, BP_TRUE, stored);
    }
}

typedef struct {
    BpLit changes[BP_CELL_MAX_PINS]; /* by input */
    BpBits changed;
    BpBits unsure; /* inputs that may be X, and so may have changed at any time */
} Causes;

static void find_causes(BpPeriod *period, BpCellId id, const BpSourceChange *played, Causes *causes)
{
    const BpCellSymbols *state = &period->cells[id];
    causes->changed = state->changed;
    causes->unsure = 0;
    for (guint bit = 0; bit < bp_period_cell(period, id)->type->n_inputs; bit++) {
        causes->changes[bit] = BP_FALSE;
        if ((state->changed & BP_BIT(bit)) && (bp_wiring_pushed(period->wiring, id) & ~period->wiring->cells[id].soft))
            causes->changes[bit] = bp_period_input_differs(period, (BpCellPin){id, bit}, state->seen[bit],
                                                           state->in[bit], state->jumps[bit]);
        causes->unsure |= state->in[bit].unknown != BP_FALSE ? BP_BIT(bit) : 0;
    }
    causes->unsure &= ~period->wiring->cells[id].pulled_inputs;
    /* A played change then needs no history of its clock. */
    if (played && bp_bits_count(played->causes) == 1) {
        causes->changes[bp_bits_first(played->causes)] = BP_TRUE;
        causes->changed |= played->causes;
    }
}

void bp_logic_window(const BpCell *cell, guint bit, BpBits inputs, BpTime window[2])
{
    gboolean turns_off = (cell->type->three_state & BP_BIT(bit)) &&
                         (!inputs || (cell->logic->enables & (inputs | BP_ALL_BITS << BP_STATE_SHIFT)));
    window[0] = BP_FOREVER;
    window[1] = 0;
    for (const BpPath *path = cell->type->paths; path < cell->type->paths + cell->type->n_paths && inputs; path++) {
        if (!(path->to & BP_BIT(bit)) || !(path->from & inputs))
            continue;
        BpTime off = turns_off && (path->from & inputs & (cell->logic->enables | bp_cell_strobes(cell))) ? path->off
                                                                                                         : path->rise;
        window[0] = MIN(MIN(window[0], off), MIN(path->rise, path->fall));
        window[1] = MAX(MAX(window[1], off), MAX(path->rise, path->fall));
        inputs &= ~path->from;
    }
    for (const BpPath *path = cell->type->paths; !window[1]; path++) {
        window[0] = MIN(MIN(path->rise, path->fall), path->off);
        window[1] = path->to & BP_BIT(bit) ? MAX(MAX(path->rise, path->fall), path->off) : 0;
    }
}

static void add_path(BpGraph *graph, const BpPath *path, BpLit serves, BpSymbol level, BpArrivals *arrivals)
{
    BpLit driven = bp_and(graph, serves, bp_not(level.floating));
    bp_arrivals_add(graph, arrivals, path->off, bp_and(graph, serves, level.floating));
    if (path->rise == path->fall) {
        bp_arrivals_add(graph, arrivals, path->rise, driven);
        return;
    }
    bp_arrivals_add(graph, arrivals, path->rise, bp_and(graph, driven, level.value));
    bp_arrivals_add(graph, arrivals, path->fall, bp_and(graph, driven, bp_not(level.value)));
}

static BpBits inputs_with_paths_to(const BpCell *cell, guint output)
{
    BpBits inputs = 0;
    for (const BpPath *path = cell->type->paths; path < cell->type->paths + cell->type->n_paths; path++)
        inputs |= path->to & BP_BIT(output) ? path->from : 0;
    return inputs;
}

/* An input that goes to or from X may really change at another time. If it seems to share the cause of a clean change
 * with an input of another delay, then that change's time is not known. */
static BpLit has_shared_cause(BpPeriod *period, BpCellPin pin, BpSymbol heading, BpSymbol level)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, pin.cell);
    const BpCellSymbols *state = &period->cells[pin.cell];
    BpBits untried = state->changed & inputs_with_paths_to(cell, pin.bit);
    BpLit doubt = BP_FALSE;
    for (const BpPath *path = cell->type->paths; path < cell->type->paths + cell->type->n_paths; path++) {
        BpBits inputs = path->to & BP_BIT(pin.bit) ? path->from & untried : 0;
        untried &= ~inputs;
        if (!inputs || !untried)
            continue;
        doubt = bp_or(graph, doubt, bp_symbols_unknown(graph, state->seen, inputs));
        doubt = bp_or(graph, doubt, bp_symbols_unknown(graph, state->in, inputs));
    }
    if (doubt == BP_FALSE)
        return BP_FALSE;
    BpLit is_clean = bp_not(bp_or(graph, heading.unknown, level.unknown));
    return bp_and(graph, doubt, bp_and(graph, is_clean, bp_symbol_differ(graph, heading, level)));
}

static void find_arrivals(BpPeriod *period, BpCellPin pin, BpSymbol level, BpSymbol heading, const Causes *causes,
                          BpArrivals *arrivals)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, pin.cell);
    BpBlur edge = period->cells[pin.cell].edge;
    BpTime window[2];
    bp_logic_window(cell, pin.bit, causes->changed | causes->unsure, window);
    arrivals->n = 0;
    arrivals->is_vague = FALSE;
    if (edge != BP_BLUR_NONE) {
        bp_arrivals_add(graph, arrivals, window[edge == BP_BLUR_ENDS], BP_TRUE);
        return;
    }
    BpLit is_vague = has_shared_cause(period, pin, heading, level);
    if (is_vague != BP_FALSE && !(period->wiring->cells[pin.cell].exact & BP_BIT(pin.bit))) {
        *arrivals = (BpArrivals){{{window[0], BP_FALSE}, {window[1], BP_TRUE}}, 2, TRUE};
        return;
    }
    bp_period_guard(period, pin.cell, BP_GUARD_STROBE, is_vague);
    BpLit was_unknown = heading.unknown;
    bp_arrivals_add(graph, arrivals, window[0], level.unknown);
    bp_arrivals_add(graph, arrivals, window[1], bp_and(graph, was_unknown, bp_not(level.unknown)));
    BpLit left = bp_not(bp_or(graph, was_unknown, level.unknown));
    if (cell->type->open_collector & BP_BIT(pin.bit))
        level = bp_symbol_known(bp_or(graph, level.value, level.floating));
    const BpPath *first = NULL;
    BpBits untried = causes->changed;
    for (const BpPath *path = cell->type->paths; path < cell->type->paths + cell->type->n_paths; path++) {
        if (!(path->to & BP_BIT(pin.bit)))
            continue;
        first = first ? first : path;
        if (!(path->from & untried))
            continue;
        BpLit caused = BP_FALSE;
        BP_FOR_EACH_BIT (input, path->from & untried)
            caused = bp_or(graph, caused, causes->changes[input]);
        untried &= ~path->from;
        /* The output changes only if some input has. */
        caused = untried ? caused : BP_TRUE;
        add_path(graph, path, bp_and(graph, left, caused), level, arrivals);
        left = bp_and(graph, left, bp_not(caused));
    }
    if (first)
        add_path(graph, first, left, level, arrivals);
}

static void send_outputs(BpPeriod *period, BpCellId id, BpSymbol *word, const BpSymbol *levels, const Causes *causes)
{
    const BpCell *cell = bp_period_cell(period, id);
    BpBits veiled = period->wiring->cells[id].veiled & ~period->wiring->cells[id].pulled;
    BpArrivals arrivals;
    BP_FOR_EACH_BIT (bit, bp_wiring_pushed(period->wiring, id) & ~period->wiring->cells[id].soft) {
        BpCellPin pin = {id, (guint32)bit};
        BpSymbol heading = period->pins[bp_pin_index(period->layout, pin)].heading;
        if (bp_symbol_same(heading, levels[bit]))
            continue;
        find_arrivals(period, pin, levels[bit], heading, causes, &arrivals);
        bp_period_send(period, pin, levels[bit], &arrivals);
    }
    if (!veiled)
        return;
    BpSymbol enables[BP_LOGIC_MAX_RESULTS];
    BP_FOR_EACH_BIT (bit, ~cell->logic->enables)
        word[bit] = bp_symbol_of(BP_X);
    bp_symbols_eval(period->graph, &cell->logic->output, word, veiled, enables);
    BP_FOR_EACH_BIT (bit, veiled) {
        BpLit drives = bp_symbol_drives(period->graph, enables[bit]);
        BpTime window[2];
        bp_logic_window(cell, (guint)bit, causes->changed | causes->unsure, window);
        arrivals.n = 0;
        arrivals.is_vague = FALSE;
        bp_arrivals_add(period->graph, &arrivals, window[0], drives);
        bp_arrivals_add(period->graph, &arrivals, window[1], bp_not(drives));
        bp_period_send_veil(period, (BpCellPin){id, (guint32)bit}, drives, &arrivals);
    }
}

static void send_soft_outputs(BpPeriod *period, BpCellId id, const BpSymbol *levels, const BpLit *stirs,
                              const Causes *causes)
{
    BP_FOR_EACH_BIT (bit, period->wiring->cells[id].soft) {
        BpTime window[2];
        bp_logic_window(bp_period_cell(period, id), (guint)bit, causes->changed | causes->unsure, window);
        bp_period_send_soft(period, (BpCellPin){id, (guint32)bit}, levels[bit], stirs[bit], window);
    }
}

/* An X may pass through an open latch, or be cleared away, but must not stay. */
void bp_period_finish_logic(BpPeriod *period, BpCellId id)
{
    const BpCell *cell = bp_period_cell(period, id);
    BpCellSymbols *state = &period->cells[id];
    BpBits all = bp_bits_low(cell->logic->n_state);
    /* A stream soon washes any X out, so it is not worth finding out where one came from. */
    gboolean is_streamed = period->wiring->cells[id].streamed != 0;
    if (state->doubt != BP_FALSE || bp_wiring_shares_unknown(period->wiring, id))
        bp_period_do(period, (BpCycleStatement){
                                 .action = BP_WORK_DOUBT, .cell = id, .when = is_streamed ? BP_TRUE : state->doubt});
    if (!all || bp_cell_facts(period->layout->facts, id)->holds_unknown ||
        bp_symbols_unknown(period->graph, state->source, all) == BP_FALSE)
        return;
    BpSymbol word[64];
    BpSymbol kept[BP_LOGIC_MAX_RESULTS];
    pack(cell, state->in, state->in, state->source, word);
    forget_unknown(word, ~bp_cell_strobes(cell) & bp_bits_low(BP_STATE_SHIFT));
    bp_symbols_eval(period->graph, &cell->logic->next, word, all, kept);
    BpLit stays = bp_symbols_unknown(period->graph, kept, all);
    bp_period_guard(period, id, BP_GUARD_SAMPLE, stays);
    state->is_sure = stays == bp_symbols_unknown(period->graph, state->source, all);
}

static void share_unknown(BpPeriod *period, BpCellId id)
{
    BpSymbol *stored = period->cells[id].source;
    BpBits bits = bp_bits_low(bp_period_cell(period, id)->logic->n_state);
    BpLit unknown = BP_FALSE;
    if (!bp_wiring_shares_unknown(period->wiring, id))
        return;
    BP_FOR_EACH_BIT (bit, bits)
        unknown = bp_or(period->graph, unknown, stored[bit].unknown);
    unknown = bp_graph_summary(period->graph, bp_graph_at_most(period->graph, unknown));
    BP_FOR_EACH_BIT (bit, bits)
        stored[bit].unknown = unknown;
}

void bp_period_evaluate_logic(BpPeriod *period, BpCellId id)
{
    const BpCell *cell = bp_period_cell(period, id);
    const BpLogic *logic = cell->logic;
    BpCellSymbols *state = &period->cells[id];
    BpBits looped = period->wiring->cells[id].looped;
    const BpSourceChange *played = NULL;
    if (logic->n_clocks && (period->settling || state->has_fixed_clock))
        state->has_fixed_clock = bp_lit_is_constant(state->in->value);
    BpSymbol stored_before[BP_LOGIC_MAX_RESULTS];
    if (logic->n_state)
        memcpy(stored_before, state->source, logic->n_state * sizeof *stored_before);
    if (state->moments && period->now < 0) {
        played = bp_period_play(period, id, period->now + period->cadence.tolerance);
        state->causes = played ? played->causes : 0;
        state->edge = !played                                          ? state->edge
                      : !state->changed || state->edge == played->edge ? played->edge
                                                                       : BP_BLUR_NONE;
    }
    if (logic->n_state && period->now >= 0) {
        follow_inputs(period, id, state->source);
        bp_period_keep_steady(period, id, stored_before);
        share_unknown(period, id);
    } else if (logic->n_state && !period->settling && period->options->checks_answers) {
        BpSymbol unused[BP_LOGIC_MAX_RESULTS];
        memcpy(unused, state->source, logic->n_state * sizeof *unused);
        follow_inputs(period, id, unused);
    }
    if (!bp_wiring_pushed(period->wiring, id)) {
        if (state->moments)
            bp_period_note_source(period, id);
        return;
    }
    BpSymbol word[64];
    BpSymbol levels[BP_LOGIC_MAX_RESULTS];
    pack(cell, state->in, state->in, state->source, word);
    bp_symbols_eval(period->graph, &logic->output, word, bp_wiring_pushed(period->wiring, id), levels);
    BP_FOR_EACH_BIT (bit, looped) {
        bp_period_guard(period, id, BP_GUARD_LOOP, levels[bit].unknown);
        levels[bit].unknown = BP_FALSE;
        levels[bit] = state->source[bit] = period->now < 0 ? state->source[bit] : levels[bit];
    }
    if (state->moments)
        bp_period_note_source(period, id);
    Causes causes;
    find_causes(period, id, played, &causes);
    if (period->wiring->cells[id].soft) {
        BpLit stirs[BP_LOGIC_MAX_RESULTS];
        bp_period_find_stirs(period, id, stored_before, word, stirs);
        send_soft_outputs(
            period, id, levels, stirs,
            &(Causes){.changed = causes.changed | (played ? played->causes : 0), .unsure = causes.unsure});
    }
    send_outputs(period, id, word, levels, &causes);
}
