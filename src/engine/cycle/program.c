/* Finds a domain's program. What the sources may do in a period depends on what they may have done before it, so the
 * period is simulated again until it adds nothing to that. */
#include "engine/cycle/period.h"

#include "base/error.h"
#include "engine/cycle/cones.h"

#include <string.h>

enum {
    MOST_PASSES = 32,
    FLUID_PASSES = 2, /* in which a change may still move by the tolerance */
    MOST_PERIODS = 64,
};

/* Covers what an edge that begins in the history needs to be seen in full. */
#define REACH_MARGIN (20 * BP_NS)

/* By cell: NULL, or BpSourceChange with phases for times. The first stands for the start of a period. */
typedef GArray *Pattern;

typedef struct {
    const BpLayout *layout;
    BpWiring *wiring;
    BpWiring *sharp; /* or NULL */
    BpCadence cadence;
    Pattern *patterns;
    GArray *slots;
    const BpProgramRequest *request;
    gboolean grew;
    guint pass;
    BpLook look;
} Search;

static BpTime count_periods(const BpWiring *wiring, const BpCadence *cadence)
{
    return (wiring->reach + REACH_MARGIN) / cadence->period + 1;
}

/* Only the end of a long period bears on the next. */
static BpTime history_of(const BpWiring *wiring, const BpCadence *cadence)
{
    return MIN(count_periods(wiring, cadence) * cadence->period, 2 * (wiring->reach + REACH_MARGIN));
}

static BpBits source_bits(const Search *search, BpCellId id)
{
    const BpLayout *layout = search->layout;
    const BpCell *cell = &layout->circuit->cells[id];
    if (layout->cells[id].duty == BP_DUTY_LOGIC)
        return bp_wiring_computes(search->wiring, id)
                   ? bp_bits_low(cell->logic->n_state) | search->wiring->cells[id].looped
                   : 0;
    BpBits bits = 0;
    for (guint bit = 0; bit < cell->type->n_outputs && layout->cells[id].domain == search->wiring->domain &&
                        layout->cells[id].duty != BP_DUTY_MEMORY;
         bit++)
        bits |= bp_net_is_active_in(layout, cell->output_nets[bit], search->wiring->domain) ? BP_BIT(bit) : 0;
    return bits;
}

static BpSourceChange first_change(const Search *search, BpCellId id, BpBits bits)
{
    const BpCellLayout *place = &search->layout->cells[id];
    const BpCellFacts *facts = bp_cell_facts(search->layout->facts, id);
    BpSourceChange change = {.mask = bits, .cell = id};
    BpBits periodic = place->duty == BP_DUTY_DORMANT ? 0 : facts->periodic & bits;
    BpBits steady = place->duty == BP_DUTY_LOGIC || place->duty == BP_DUTY_CLOCK
                        ? 0
                        : bp_cell_facts_steady(facts) & ~place->moving & bits;
    change.levels[BP_PLANE_VALUE] =
        (facts->periodic_levels & periodic) | (steady & (facts->seen[BP_HIGH] | facts->seen[BP_Z]));
    change.levels[BP_PLANE_UNKNOWN] = steady & facts->seen[BP_X];
    change.levels[BP_PLANE_FLOATING] = steady & facts->seen[BP_Z];
    BpBits variable = change.variables[BP_PLANE_VALUE] = bits & ~periodic & ~steady;
    change.variables[BP_PLANE_UNKNOWN] =
        variable & (place->duty == BP_DUTY_LOGIC ? -(BpBits)facts->holds_unknown : facts->seen[BP_X]);
    change.variables[BP_PLANE_FLOATING] = place->duty == BP_DUTY_LOGIC ? 0 : variable & facts->seen[BP_Z];
    return change;
}

static void start_patterns(Search *search)
{
    const BpLayout *layout = search->layout;
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++) {
        BpBits bits = source_bits(search, id);
        if (!bits)
            continue;
        BpSourceChange change = first_change(search, id, bits);
        search->patterns[id] = g_array_new(FALSE, FALSE, sizeof(BpSourceChange));
        g_array_append_val(search->patterns[id], change);
    }
    BP_FOR_EACH_ITEM (const BpBeat, beat, layout->facts->beats) {
        Pattern pattern = search->patterns[beat->cell];
        BpBits mask = pattern ? beat->mask & BP_ITEMS(pattern, BpSourceChange)->mask : 0;
        BpSourceChange change = {
            .time = beat->phase, .mask = mask, .levels = {beat->levels & mask}, .cell = (BpCellId)beat->cell};
        if (mask)
            g_array_append_val(pattern, change);
    }
    BP_FOR_EACH_ITEM (const BpSlot, slot, layout->facts->slots)
        if (layout->cells[slot->cell].domain == search->wiring->domain &&
            (slot->kind == BP_SLOT_SAMPLE || (slot->mask & layout->cells[slot->cell].moving)))
            g_array_append_vals(search->slots, slot, 1);
}

static BpProgram *program_from_patterns(const Search *search, guint32 n_periods)
{
    BpProgram *program = g_new(BpProgram, 1);
    *program = (BpProgram){bp_graph_new(),
                           g_array_new(FALSE, FALSE, sizeof(BpInputWord)),
                           g_array_new(FALSE, FALSE, sizeof(BpCycleStatement)),
                           g_array_new(FALSE, FALSE, sizeof(BpSourceChange)),
                           0,
                           n_periods,
                           search->cadence.period,
                           history_of(search->wiring, &search->cadence),
                           search->request->n_variants > 0,
                           g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
                           g_array_new(FALSE, FALSE, sizeof(BpBlame)),
                           search->look};
    for (BpCellId id = 0; id < search->layout->circuit->n_cells; id++) {
        for (guint32 age = n_periods; search->patterns[id] && age > 0; age--) {
            for (guint i = age < n_periods; i < search->patterns[id]->len; i++) {
                BpSourceChange change = g_array_index(search->patterns[id], BpSourceChange, i);
                change.shares_unknown = bp_wiring_shares_unknown(search->wiring, id);
                change.time -= search->cadence.period * age;
                g_array_append_val(program->changes, change);
            }
        }
    }
    return program;
}

static void free_program(gpointer data)
{
    BpProgram *program = data;
    bp_graph_free(program->graph);
    g_array_unref(program->inputs);
    g_array_unref(program->statements);
    g_array_unref(program->changes);
    g_ptr_array_unref(program->cones);
    g_array_unref(program->blames);
    g_free(program);
}

/* What a pass adds */

static BpLit plane_of(BpSymbol symbol, BpPlane plane)
{
    return plane == BP_PLANE_VALUE ? symbol.value : plane == BP_PLANE_UNKNOWN ? symbol.unknown : symbol.floating;
}

static const BpSymbol *bits_at(const GArray *moments, BpTime time, guint round)
{
    const BpMoment *moment = BP_ITEMS(moments, const BpMoment);
    for (guint n = moments->len; n > 1; n -= n / 2)
        if (moment[n / 2].time < time || (moment[n / 2].time == time && moment[n / 2].round <= round))
            moment += n / 2;
    return moment->bits;
}

/* The bits in `fresh` are new to the change. */
static void allow(Search *search, BpSourceChange *change, const BpSymbol *bits, BpBits fresh)
{
    change->mask |= fresh;
    search->grew |= fresh != 0;
    BP_FOR_EACH_BIT (bit, change->mask) {
        for (guint plane = 0; plane < BP_N_PLANES; plane++) {
            BpLit lit = plane_of(bits[bit], plane);
            if (fresh & BP_BIT(bit))
                change->levels[plane] |= (BpBits)(lit == BP_TRUE) << bit;
            if (lit == (change->levels[plane] >> bit & 1) || (change->variables[plane] & BP_BIT(bit)))
                continue;
            change->variables[plane] |= BP_BIT(bit);
            change->levels[plane] &= ~BP_BIT(bit);
            search->grew = TRUE;
        }
    }
}

static gboolean is_taken(const BpSourceChange *change, const GArray *moments, const BpMoment *but)
{
    BP_FOR_EACH_ITEM (const BpMoment, other, moments)
        if (other != but && other->time == change->time && other->round == change->round)
            return TRUE;
    return FALSE;
}

/* The change at that moment, which is added if there is none. A time that was only observed gives way to it. */
static BpSourceChange *change_at(Search *search, Pattern pattern, const BpMoment *moment, const GArray *moments)
{
    guint at = 1;
    for (; at < pattern->len; at++) {
        BpSourceChange *change = &g_array_index(pattern, BpSourceChange, at);
        gboolean is_near = search->pass < FLUID_PASSES || !change->is_simulated
                               ? ABS(change->time - moment->time) <= search->cadence.tolerance
                               : change->time == moment->time && change->round == moment->round;
        if (is_near && !is_taken(change, moments, moment)) {
            search->grew |= change->time != moment->time || change->round != moment->round;
            change->time = moment->time;
            change->round = moment->round;
            return change;
        }
        if (change->time > moment->time || (change->time == moment->time && change->round > moment->round))
            break;
    }
    BpSourceChange change = {.time = moment->time,
                             .cell = BP_ITEMS(pattern, BpSourceChange)->cell,
                             .edge = moment->edge,
                             .round = moment->round};
    g_array_insert_val(pattern, at, change);
    return &g_array_index(pattern, BpSourceChange, at);
}

static void widen_pattern(Search *search, Pattern pattern, const GArray *moments)
{
    BpBits all = BP_ITEMS(pattern, BpSourceChange)->mask;
    BP_FOR_EACH_ITEM (const BpMoment, moment, moments) {
        if (moment->time < 0)
            continue;
        BpBits moved = 0;
        BP_FOR_EACH_BIT (bit, all)
            moved |= bp_symbol_same(moment[-1].bits[bit], moment->bits[bit]) ? 0 : BP_BIT(bit);
        BpSourceChange *change = change_at(search, pattern, moment, moments);
        search->grew |=
            (moment->causes & ~change->causes) || (change->edge != moment->edge && change->edge != BP_BLUR_NONE);
        change->is_simulated = TRUE;
        change->causes |= moment->causes;
        change->edge = change->edge == moment->edge ? change->edge : BP_BLUR_NONE;
        allow(search, change, moment->bits, moved & ~change->mask);
    }
    for (guint i = 0; i < pattern->len; i++) {
        BpSourceChange *change = &g_array_index(pattern, BpSourceChange, i);
        allow(search, change, i ? bits_at(moments, change->time, change->round) : bits_at(moments, BP_FOREVER, 0), 0);
    }
}

/* A slot's phase was observed, and may be a picosecond out. It follows from the time of its call exactly. */
static void align_slots(Search *search, const GArray *call_times)
{
    BpTime length = search->cadence.period;
    BP_FOR_EACH_ITEM (BpSlot, slot, search->slots) {
        BpTime cause = ((slot->phase - slot->delay) % length + length) % length;
        BpTime error = search->cadence.tolerance + 1;
        BP_FOR_EACH_ITEM (const BpCallTime, call, call_times)
            if (call->cell == slot->cell && ABS(call->time - cause) < ABS(error))
                error = call->time - cause;
        if (error && ABS(error) <= search->cadence.tolerance) {
            slot->phase += error;
            search->grew = TRUE;
        }
    }
}

/* What is worth keeping */

typedef struct Liveness Liveness;
struct Liveness {
    const BpPeriod *period;
    BpProgram *program;
    guint8 *marked; /* by gate */
    GArray *work;   /* BpLit */
    Liveness *all;  /* that share the state */
    guint n;
};

static BpLit next_bit(const BpPeriod *period, const BpSourceChange *change, BpPlane plane, guint bit)
{
    const GArray *moments = period->cells[change->cell].moments;
    BpTime time = change->time + period->cadence.period;
    /* In the history a register may play its change a little late. */
    gboolean late = time < 0 && period->layout->cells[change->cell].duty == BP_DUTY_LOGIC;
    return plane_of(bits_at(moments, time + (late ? period->cadence.tolerance : 0), change->round)[bit], plane);
}

static void need_lanes(Liveness *liveness, BpLanes lanes)
{
    g_array_append_vals(liveness->work, bp_graph_lanes(liveness->program->graph, lanes), lanes.n);
}

/* A load in the history reads the memory as it is at the end of that, which is wrong if a store came between. */
static void guard_old_load(Liveness *liveness, const BpInputWord *word)
{
    BpMemoryState *memory = liveness->period->cells[word->cell].memory;
    if (word->is_guarded || word >= BP_ITEMS(liveness->program->inputs, BpInputWord) + memory->n_old_words)
        return;
    BpCycleStatement guard = {.action = BP_WORK_GUARD,
                              .time = liveness->program->period,
                              .cell = word->cell,
                              .index = BP_GUARD_ACCESS,
                              .when = memory->past_stores};
    g_array_append_val(liveness->program->statements, guard);
    g_array_append_val(liveness->work, guard.when);
    memory->n_old_words = 0;
}

static void need_input(Liveness *liveness, const BpInputWord *word, guint bit)
{
    if (word->kind == BP_INPUT_LOAD) {
        need_lanes(liveness, word->lanes);
        guard_old_load(liveness, word);
    }
    if (word->kind != BP_INPUT_STATE)
        return;
    BpSourceChange *change = &g_array_index(liveness->program->changes, BpSourceChange, word->index / BP_N_PLANES);
    if (change->live[word->index % BP_N_PLANES] & BP_BIT(bit))
        return;
    change->live[word->index % BP_N_PLANES] |= BP_BIT(bit);
    for (Liveness *each = liveness->all; each < liveness->all + liveness->n; each++) {
        BpLit next = next_bit(each->period, change, word->index % BP_N_PLANES, bit);
        g_array_append_val(each->work, next);
    }
}

static void mark_needed(Liveness *liveness)
{
    while (liveness->work->len) {
        BpLit lit = g_array_index(liveness->work, BpLit, liveness->work->len - 1);
        const BpGraphGate *gate = bp_graph_gate(liveness->program->graph, lit);
        g_array_set_size(liveness->work, liveness->work->len - 1);
        if (liveness->marked[lit >> 1])
            continue;
        liveness->marked[lit >> 1] = TRUE;
        if (gate->kind == BP_GATE_INPUT)
            need_input(liveness, &g_array_index(liveness->program->inputs, BpInputWord, gate->a), gate->b);
        else if (gate->kind == BP_GATE_ANY)
            need_lanes(liveness, (BpLanes){gate->a, gate->b});
        else
            g_array_append_vals(liveness->work, (BpLit[]){gate->a, gate->b, gate->c}, 3);
    }
}

static void need_results(Liveness *liveness)
{
    const BpPeriod *period = liveness->period;
    BP_FOR_EACH_ITEM (const BpCycleStatement, statement, liveness->program->statements) {
        g_array_append_vals(liveness->work, (BpLit[]){statement->when, statement->also}, 2);
        for (guint i = 0; i < statement->n_words; i++)
            need_lanes(liveness, statement->words[i]);
    }
    for (BpCellId id = 0; id < period->layout->circuit->n_cells; id++) {
        const BpCellSymbols *state = &period->cells[id];
        BP_FOR_EACH_BIT (bit, period->layout->cells[id].duty == BP_DUTY_LOGIC ? state->source_bits : 0) {
            BpSymbol level = bits_at(state->moments, -1, 1)[bit];
            g_array_append_vals(liveness->work, (BpLit[]){level.value, level.unknown, level.floating}, 3);
        }
    }
}

static void place_state(const BpPeriod *period)
{
    BpProgram *program = period->program;
    for (guint32 i = 0; i < program->changes->len * BP_N_PLANES; i++) {
        BpSourceChange *change = &g_array_index(program->changes, BpSourceChange, i / BP_N_PLANES);
        BpBits live = change->live[i % BP_N_PLANES];
        BpLit lanes[64] = {0};
        BP_FOR_EACH_BIT (bit, live)
            lanes[bit] = next_bit(period, change, i % BP_N_PLANES, (guint)bit);
        if (!live)
            continue;
        change->places[i % BP_N_PLANES] = program->n_state_words++;
        g_array_index(program->inputs, BpInputWord, i).lanes =
            bp_graph_keep_lanes(program->graph, lanes, bp_bits_last(live) + 1);
    }
}

static void keep_what_is_needed(const BpPeriod *periods, guint n)
{
    Liveness each[BP_MAX_VARIANTS];
    for (guint i = 0; i < n; i++) {
        each[i] = (Liveness){&periods[i],
                             periods[i].program,
                             g_new0(guint8, periods[i].graph->n_gates),
                             g_array_new(FALSE, FALSE, sizeof(BpLit)),
                             each,
                             n};
        need_results(&each[i]);
    }
    for (guint i = 0, n_idle = 0; n_idle < n; i = i + 1 < n ? i + 1 : 0) {
        n_idle = each[i].work->len ? 0 : n_idle + 1;
        mark_needed(&each[i]);
    }
    for (guint i = 0; i < n; i++) {
        place_state(&periods[i]);
        g_free(each[i].marked);
        g_array_unref(each[i].work);
    }
}

/* Passes */

/* What a cell always finds to be X is made fine: first what only steers it. */
static gboolean refine(Search *search, BpWiring *wiring, const BpPeriod *period)
{
    gboolean refined = FALSE;
    for (BpCellId id = 0; id < search->layout->circuit->n_cells; id++) {
        BpBits steering = period->blind[id] & ~search->layout->circuit->cells[id].type->data_inputs;
        refined |= bp_wiring_refine(wiring, id, steering) || bp_wiring_refine(wiring, id, period->blind[id]);
    }
    return refined;
}

/* The narrowest variant in which the guns change at all says when they do. */
static void choose_look(Search *search, BpPeriod *period)
{
    if (!search->wiring->pixels || search->look.is_chosen)
        return;
    BpLook look = bp_period_choose_look(period);
    search->grew |= look.is_chosen || !search->look.length;
    search->look = look;
}

/* FALSE if the period is too much to simulate. */
static gboolean take_pass(Search *search, BpPeriod *period, BpProgram *program, guint variant)
{
    BpWiring *wiring = search->sharp && variant + 1 == search->request->n_variants ? search->sharp : search->wiring;
    *period = (BpPeriod){.layout = search->layout,
                         .wiring = wiring,
                         .options = search->request->options,
                         .cadence = search->cadence,
                         .slots = search->slots,
                         .program = program,
                         .variant = search->request->variants[variant],
                         .look = search->look,
                         .most_gates = search->request->most_gates};
    if (!bp_period_run(period))
        return FALSE;
    choose_look(search, period);
    gboolean refined = refine(search, wiring, period);
    search->grew |= refined;
    for (BpCellId id = 0; !refined && id < search->layout->circuit->n_cells; id++)
        if (search->patterns[id])
            widen_pattern(search, search->patterns[id], period->cells[id].moments);
    return TRUE;
}

/* Takes a pass of each variant. The programs are finished if nothing has grown. */
static GPtrArray *take_passes(Search *search, guint32 n_periods)
{
    g_autoptr(GPtrArray) programs = g_ptr_array_new_with_free_func(free_program);
    g_autoptr(GArray) call_times = g_array_new(FALSE, FALSE, sizeof(BpCallTime));
    BpPeriod periods[BP_MAX_VARIANTS];
    gboolean complete = TRUE;
    search->grew = FALSE;
    for (guint i = 0; complete && i < MAX(search->request->n_variants, 1); i++) {
        BpProgram *program = program_from_patterns(search, n_periods);
        if (i && !search->grew) {
            g_array_unref(program->changes);
            program->changes = g_array_ref(periods->program->changes);
        }
        g_ptr_array_add(programs, program);
        complete = take_pass(search, &periods[i], program, i);
        g_array_append_vals(call_times, periods[i].call_times->data, periods[i].call_times->len);
    }
    align_slots(search, call_times);
    if (complete && !search->grew)
        keep_what_is_needed(periods, programs->len);
    for (guint i = 0; i < programs->len; i++) {
        if (complete && !search->grew)
            bp_program_cut_cones(periods[i].program);
        bp_period_clear(&periods[i]);
    }
    return complete ? g_steal_pointer(&programs) : NULL;
}

static GPtrArray *search_programs(Search *search, GError **error)
{
    BpTime n_periods = count_periods(search->wiring, &search->cadence);
    if (n_periods > MOST_PERIODS) {
        bp_fail(error, BP_ERROR_LIMIT, "a path is longer than %d periods of its clock", MOST_PERIODS);
        return NULL;
    }
    start_patterns(search);
    for (; search->pass < MOST_PASSES; search->pass++) {
        g_autoptr(GPtrArray) programs = take_passes(search, (guint32)n_periods);
        if (!programs)
            break;
        if (!search->grew)
            return g_steal_pointer(&programs);
    }
    bp_fail(error, BP_ERROR_LIMIT, "its nets can change in too many ways within one period");
    return NULL;
}

BpTime bp_program_history(const BpLayout *layout, guint domain)
{
    g_autoptr(BpWiring) wiring = bp_wiring_new(layout, domain);
    BpCadence cadence = bp_domain_cadence(layout->circuit, layout->facts, domain);
    return history_of(wiring, &cadence);
}

GPtrArray *bp_programs_new(const BpProgramRequest *request, GError **error)
{
    const BpLayout *layout = request->layout;
    g_autoptr(BpWiring) wiring = bp_wiring_new(layout, request->domain);
    g_autoptr(BpWiring) sharp = request->ends_sharp ? bp_wiring_new_sharp(layout, request->domain) : NULL;
    g_autofree Pattern *patterns = g_new0(Pattern, layout->circuit->n_cells);
    g_autoptr(GArray) slots = g_array_new(FALSE, FALSE, sizeof(BpSlot));
    BpCadence cadence = bp_domain_cadence(layout->circuit, layout->facts, request->domain);
    Search search = {layout, wiring, sharp, cadence, patterns, slots, request, FALSE, 0, {0, 0, FALSE}};
    GPtrArray *programs = search_programs(&search, error);
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++)
        g_clear_pointer(&patterns[id], g_array_unref);
    return programs;
}
