/* Outputs that only carry data, which are followed as a timing verifier follows them. Such an output is X whenever it
 * may be changing, and whether it may does not depend on what the data is. So all the bits of a bus share one
 * condition, and that is a matter of the control signals alone. Its value changes only under that X. */
#include "engine/cycle/period.h"

#include <string.h>

enum {
    FEW_STIRS = 3,
};

BpLit bp_period_input_differs(BpPeriod *period, BpCellPin input, BpSymbol before, BpSymbol after, BpLit jump)
{
    BpGraph *graph = period->graph;
    guint32 bus = bp_wiring_input(period->wiring, input.cell, input.bit);
    if (bus == BP_NO_ID || !bp_wiring_bus(period->wiring, bus)->has_soft_driver)
        return bp_symbol_differ(graph, before, after);
    return bp_or(graph, bp_xor(graph, before.unknown, after.unknown), bp_and(graph, bp_not(after.unknown), jump));
}

/* The lanes that depend on data make one bit, which a cone may then take as an input. */
static BpLit any_of(BpGraph *graph, const BpLit *lanes, guint n)
{
    BpLit sorted[2][BP_CELL_MAX_PINS];
    guint counts[2] = {0, 0};
    for (guint i = 0; i < n; i++) {
        gboolean is_data = bp_graph_gate(graph, lanes[i])->is_data;
        sorted[is_data][counts[is_data]++] = lanes[i];
    }
    BpLit control = bp_any(graph, sorted[0], counts[0]);
    return bp_or(graph, control, bp_graph_summary(graph, bp_any(graph, sorted[1], counts[1])));
}

BpLit bp_period_inputs_differ(BpPeriod *period, BpCellId id, BpBits inputs)
{
    const BpCellSymbols *state = &period->cells[id];
    BpLit lanes[BP_CELL_MAX_PINS];
    guint n = 0;
    BP_FOR_EACH_BIT (bit, inputs & state->changed)
        lanes[n++] = bp_period_input_differs(period, (BpCellPin){id, (guint32)bit}, state->seen[bit], state->in[bit],
                                             state->jumps[bit]);
    return any_of(period->graph, lanes, n);
}

/* Makes those of the word's bits X that have just changed with no X to say so. Returns whether there are any. */
static gboolean blur_jumps(BpPeriod *period, BpCellId id, const BpSymbol *stored_before, BpSymbol *word)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    const BpCellSymbols *state = &period->cells[id];
    BpLit jumps[64] = {0};
    BpLit data[64] = {0};
    BP_FOR_EACH_BIT (bit, state->changed & cell->plan->output_inputs) {
        gboolean is_soft =
            bp_wiring_bus(period->wiring, bp_wiring_input(period->wiring, id, (guint)bit))->has_soft_driver;
        jumps[bit] = is_soft ? state->jumps[bit] : bp_symbol_differ(graph, state->seen[bit], state->in[bit]);
    }
    for (guint bit = 0; bit < cell->logic->n_state; bit++) {
        BpLit jump = bp_symbol_differ(graph, stored_before[bit], state->source[bit]);
        /* In the history nothing but the data says whether a register was clocked. */
        gboolean is_clocked = period->now >= 0 && !(state->changed & cell->logic->asynchronous);
        jumps[BP_STATE_SHIFT + bit] = is_clocked ? bp_graph_at_most(graph, jump) : jump;
    }
    BpBits moved = 0;
    for (guint bit = 0; bit < 64; bit++) {
        moved |= jumps[bit] != BP_FALSE ? BP_BIT(bit) : 0;
        data[bit] = bp_graph_gate(graph, jumps[bit])->is_data ? jumps[bit] : BP_FALSE;
    }
    BpLit any_data = moved ? bp_graph_summary(graph, bp_any(graph, data, 64)) : BP_FALSE;
    BP_FOR_EACH_BIT (bit, moved)
        word[bit].unknown = bp_or(graph, word[bit].unknown, data[bit] == BP_FALSE ? jumps[bit] : any_data);
    return moved != 0;
}

void bp_period_find_stirs(BpPeriod *period, BpCellId id, const BpSymbol *stored_before, const BpSymbol *word,
                          BpLit *stirs)
{
    BpBits soft = period->wiring->cells[id].soft;
    BpSymbol trial[64];
    BpSymbol levels[BP_LOGIC_MAX_RESULTS] = {0};
    memcpy(trial, word, sizeof trial);
    if (!period->settling && blur_jumps(period, id, stored_before, trial))
        bp_symbols_eval(period->graph, &bp_period_cell(period, id)->logic->output, trial, soft, levels);
    BP_FOR_EACH_BIT (bit, soft)
        stirs[bit] = bp_graph_at_most(period->graph, levels[bit].unknown);
}

static void add_stir(BpPeriod *period, BpCellId cell, BpPinState *pin, BpStir stir)
{
    g_array_append_val(pin->stirs, stir);
    if (stir.happens != BP_FALSE)
        bp_period_attend(period, cell, stir.from, 0);
    if (stir.to < BP_FOREVER)
        bp_period_attend(period, cell, stir.to, 0);
}

/* A new heading may withdraw a change that is still on its way, which then cannot be relied on. Nor may the new level
 * be shown before an older change, by a slower path, has begun. */
static void follow_older(BpPeriod *period, BpCellId cell, BpPinState *pin, BpStir *stir, BpLit turns)
{
    BpStir gap = {.from = BP_FOREVER, .to = stir->from};
    BP_FOR_EACH_ITEM (const BpStir, older, pin->stirs) {
        if (older->happens == BP_FALSE)
            continue;
        stir->to = MAX(stir->to, older->from);
        if (older->to >= stir->from || turns == BP_FALSE)
            continue;
        gap.from = MIN(gap.from, older->to);
        gap.happens = bp_or(period->graph, gap.happens, older->happens);
    }
    gap.happens = bp_and(period->graph, gap.happens, turns);
    if (gap.happens != BP_FALSE)
        add_stir(period, cell, pin, gap);
}

/* In a flurry, stirs that are close begin together and end together. Otherwise each stage would multiply the instants.
 */
static void join_neighbours(const BpPeriod *period, BpPinState *pin, BpStir *stir)
{
    bp_pin_state_forget_flurry(pin, period->now);
    if (++pin->n_changes <= FEW_STIRS)
        return;
    BP_FOR_EACH_ITEM (BpStir, older, pin->stirs) {
        if (older->from > period->now && older->happens != BP_FALSE && stir->from - older->from <= BP_JOINING_TIME)
            stir->from = MIN(stir->from, older->from);
        if (older->soonest_end && older->to < stir->to && stir->to - older->soonest_end <= BP_JOINING_TIME)
            older->to = stir->to;
    }
}

void bp_period_send_soft(BpPeriod *period, BpCellPin pin, BpSymbol level, BpLit stirs, const BpTime window[2])
{
    BpGraph *graph = period->graph;
    BpPinState *state = &period->pins[bp_pin_index(period->layout, pin)];
    if (bp_period_cell(period, pin.cell)->type->open_collector & BP_BIT(pin.bit))
        level = bp_symbol_open_collector(graph, level);
    level.unknown = bp_graph_at_most(graph, level.unknown);
    level = level.unknown == BP_TRUE ? bp_symbol_of(BP_X) : level;
    state->stirs = state->stirs ? state->stirs : g_array_new(FALSE, FALSE, sizeof(BpStir));
    if (period->settling) {
        g_array_append_vals(g_array_set_size(state->stirs, 0),
                            &(BpStir){.from = period->now, .to = BP_FOREVER, .happens = level.unknown}, 1);
        state->shown = level;
        bp_period_set(period, pin, level, BP_BLUR_NONE);
        return;
    }
    if (bp_symbol_same(level, state->heading))
        return;
    BpStir stir = {period->now + MAX(bp_pin_delay(period->layout, pin, window[0]), 1),
                   period->now + MAX(bp_pin_delay(period->layout, pin, window[1]), 1),
                   0,
                   stirs,
                   TRUE,
                   level};
    gboolean is_new_doubt = level.unknown != state->heading.unknown;
    stir.to += stirs != BP_FALSE && stir.to == stir.from;
    follow_older(period, pin.cell, state, &stir, is_new_doubt ? bp_or(graph, stirs, level.unknown) : stirs);
    BP_FOR_EACH_ITEM (BpStir, older, state->stirs)
        if (older->to == BP_FOREVER && is_new_doubt)
            older->to = older->soonest_end = stir.to;
    stir.soonest_end = stir.to;
    join_neighbours(period, state, &stir);
    add_stir(period, pin.cell, state, stir);
    if (is_new_doubt)
        add_stir(period, pin.cell, state, (BpStir){.from = stir.from, .to = BP_FOREVER, .happens = level.unknown});
    state->heading = level;
}

BpPendingLevel bp_period_soft_level(BpPeriod *period, BpPinState *pin)
{
    BpLit unknown = BP_FALSE;
    gboolean begins = FALSE;
    gboolean ends = FALSE;
    guint n_kept = 0;
    BP_FOR_EACH_ITEM (const BpStir, stir, pin->stirs) {
        begins |= stir->from == period->now && stir->happens != BP_FALSE;
        ends |= stir->to == period->now && stir->happens != BP_FALSE;
        if (stir->from <= period->now && period->now < stir->to)
            unknown = bp_or(period->graph, unknown, stir->happens);
        if (stir->to > period->now) {
            g_array_index(pin->stirs, BpStir, n_kept++) = *stir;
        } else if (stir->brings_level) {
            pin->shown = stir->level;
            for (guint i = 0; i < n_kept; i++)
                g_array_index(pin->stirs, BpStir, i).brings_level = FALSE;
        }
    }
    g_array_set_size(pin->stirs, n_kept);
    BpSymbol level =
        unknown == BP_TRUE ? bp_symbol_of(BP_X) : (BpSymbol){pin->shown.value, unknown, pin->shown.floating};
    return (BpPendingLevel){period->now, level,
                            begins == ends ? BP_BLUR_NONE
                            : begins       ? BP_BLUR_BEGINS
                                           : BP_BLUR_ENDS,
                            0};
}
