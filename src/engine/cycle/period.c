/* The loop of the symbolic simulation, and the sources. */
#include "engine/cycle/period.h"

#include <math.h>
#include <string.h>

enum {
    MOST_SETTLING_ROUNDS = 200,
    CELL_BITS = 20,
};

BpSymbol *bp_period_copy(BpPeriod *period, const BpSymbol *symbols, guint n)
{
    BpSymbol *copy = g_new0(BpSymbol, n + 1);
    if (symbols)
        memcpy(copy, symbols, n * sizeof *copy);
    g_ptr_array_add(period->blocks, copy);
    return copy;
}

guint32 bp_period_add_input(BpPeriod *period, BpInputWord word)
{
    g_array_append_val(period->program->inputs, word);
    return period->program->inputs->len - 1;
}

static BpLit input_bit(BpPeriod *period, BpGraphInput input)
{
    const BpInputWord *word = &g_array_index(period->program->inputs, BpInputWord, input.word);
    input.epoch = word->after;
    for (guint32 i = 0; i < word->lanes.n; i++)
        input.epoch =
            MAX(input.epoch, bp_graph_gate(period->graph, bp_graph_lanes(period->graph, word->lanes)[i])->epoch);
    return bp_graph_input(period->graph, input);
}

BpLit bp_period_control_bit(BpPeriod *period, guint32 word, guint bit)
{
    return input_bit(period, (BpGraphInput){.word = word, .bit = bit});
}

BpLit bp_period_data_bit(BpPeriod *period, guint32 word, guint bit)
{
    return input_bit(period, (BpGraphInput){.word = word, .bit = bit, .is_data = TRUE});
}

void bp_period_do(BpPeriod *period, BpCycleStatement statement)
{
    statement.time = period->now;
    statement.round = period->round;
    if (period->now >= 0)
        g_array_append_val(period->program->statements, statement);
}

void bp_period_note_blind(BpPeriod *period, BpCellId cell, const BpSymbol *in, BpBits inputs)
{
    BP_FOR_EACH_BIT (bit, in ? inputs & bp_bits_low(bp_period_cell(period, cell)->type->n_inputs) : 0)
        if (in[bit].unknown == BP_TRUE || period->cells[cell].in[bit].unknown == BP_TRUE)
            period->blind[cell] |= BP_BIT(bit);
}

void bp_period_guard(BpPeriod *period, BpCellId cell, BpGuardKind kind, BpLit fails)
{
    if (period->now >= 0 && fails == BP_TRUE)
        bp_period_note_blind(period, cell, period->cells[cell].seen, BP_ALL_BITS);
    if (period->now >= 0 && fails == BP_TRUE && kind == BP_GUARD_WATCH)
        period->blind[cell] = bp_bits_low(bp_period_cell(period, cell)->type->n_inputs);
    if (period->now >= 0 && fails != BP_FALSE && g_hash_table_add(period->guards, GUINT_TO_POINTER(fails)))
        bp_period_do(period, (BpCycleStatement){.action = BP_WORK_GUARD, .cell = cell, .index = kind, .when = fails});
}

/* The agenda's keys are a time, a round, whether the cell is to be evaluated, and the cell. */

static gint compare_keys(gconstpointer left, gconstpointer right, gpointer unused G_GNUC_UNUSED)
{
    gint64 a = *(const gint64 *)left;
    gint64 b = *(const gint64 *)right;
    return (a > b) - (a < b);
}

static void put_on_agenda(BpPeriod *period, BpCellId cell, BpTime time, guint round, gboolean evaluate)
{
    gint64 key = (time * 4 + (gint64)round * 2 + evaluate) * (1 << CELL_BITS) + cell;
    if (time < period->cadence.period && !g_tree_lookup_node(period->agenda, &key))
        g_tree_insert(period->agenda, g_memdup2(&key, sizeof key), NULL);
}

void bp_period_wake(BpPeriod *period, BpCellId cell, BpTime time, guint round)
{
    put_on_agenda(period, cell, time, round, TRUE);
}

void bp_period_attend(BpPeriod *period, BpCellId cell, BpTime time, guint round)
{
    put_on_agenda(period, cell, time, round, FALSE);
}

/* Sources */

static BpSymbol played_bit(BpPeriod *period, guint32 index, guint bit)
{
    const BpSourceChange *change = &BP_ITEMS(period->program->changes, BpSourceChange)[index];
    BpLit planes[BP_N_PLANES];
    for (guint plane = 0; plane < BP_N_PLANES; plane++) {
        gboolean shared = plane == BP_PLANE_FLOATING && period->layout->cells[change->cell].duty == BP_DUTY_MODEL;
        guint own = shared ? bp_cell_facts(period->layout->facts, change->cell)->floats_with[bit] : bit;
        if (plane == BP_PLANE_UNKNOWN && change->shares_unknown)
            own = bp_bits_first(change->variables[plane] | BP_BIT(bit));
        own = change->variables[plane] & BP_BIT(own) ? own : bit;
        gboolean is_data =
            plane == BP_PLANE_VALUE && !(bp_wiring_steering_bits(period->wiring, change->cell) & BP_BIT(bit));
        planes[plane] = (BpLit)(change->levels[plane] >> bit & 1);
        if (change->variables[plane] & BP_BIT(bit))
            planes[plane] =
                (is_data ? bp_period_data_bit : bp_period_control_bit)(period, index * BP_N_PLANES + plane, own);
    }
    return (BpSymbol){planes[BP_PLANE_VALUE], planes[BP_PLANE_UNKNOWN], planes[BP_PLANE_FLOATING]};
}

const BpSourceChange *bp_period_play(BpPeriod *period, BpCellId cell, BpTime time)
{
    BpCellSymbols *state = &period->cells[cell];
    const BpSourceChange *changes = BP_ITEMS(period->program->changes, BpSourceChange);
    const BpSourceChange *last = NULL;
    for (; state->next_change < state->end_change && changes[state->next_change].time <= time; state->next_change++) {
        BpSymbol before[BP_LOGIC_MAX_RESULTS];
        memcpy(before, state->source, sizeof before);
        last = &changes[state->next_change];
        BP_FOR_EACH_BIT (bit, last->mask)
            state->source[bit] = played_bit(period, state->next_change, (guint)bit);
        if (bp_period_cell(period, cell)->logic && last > changes && last[-1].cell == cell)
            bp_period_keep_steady(period, cell, before);
    }
    return last;
}

void bp_period_note_source(BpPeriod *period, BpCellId cell)
{
    BpCellSymbols *state = &period->cells[cell];
    guint n = bp_bits_last(state->source_bits) + 1;
    GArray *moments = state->moments;
    if (moments->len &&
        !memcmp(g_array_index(moments, BpMoment, moments->len - 1).bits, state->source, n * sizeof(BpSymbol)))
        return;
    BpMoment moment = {period->now,
                       period->round,
                       state->edge,
                       period->now < 0 ? state->causes : state->changed,
                       bp_period_copy(period, state->source, n),
                       NULL};
    g_array_append_val(moments, moment);
}

static void show_source(BpPeriod *period, BpCellId id)
{
    BpCellSymbols *state = &period->cells[id];
    bp_period_keep_master_calm(period, id);
    BP_FOR_EACH_BIT (bit, state->source_bits)
        bp_period_set(period, (BpCellPin){id, (guint32)bit}, state->source[bit], BP_BLUR_NONE);
    bp_period_note_source(period, id);
}

static void move_source(BpPeriod *period, BpCellId id)
{
    BpCellSymbols *state = &period->cells[id];
    state->edge = BP_BLUR_NONE;
    if (period->now < 0) {
        bp_period_play(period, id, period->now);
    } else if (period->layout->cells[id].duty == BP_DUTY_MODEL) {
        bp_period_open_slots(period, id);
    } else {
        BP_FOR_EACH_ITEM (const BpBeat, beat, period->layout->facts->beats)
            if (beat->cell == id && beat->phase == period->now)
                state->source[0] = bp_symbol_known(beat->levels & 1);
    }
    show_source(period, id);
}

static void start_sources(BpPeriod *period)
{
    GArray *changes = period->program->changes;
    for (guint32 i = 0; i < changes->len; i++) {
        const BpSourceChange *change = &g_array_index(changes, BpSourceChange, i);
        BpCellSymbols *state = &period->cells[change->cell];
        for (guint plane = 0; plane < BP_N_PLANES; plane++)
            bp_period_add_input(
                period, (BpInputWord){.kind = BP_INPUT_STATE, .cell = change->cell, .index = i * BP_N_PLANES + plane});
        state->end_change = i + 1;
        if (!state->moments) {
            state->moments = g_array_new(FALSE, FALSE, sizeof(BpMoment));
            state->source = bp_period_copy(period, NULL, BP_CELL_MAX_PINS);
            state->source_bits = change->mask;
            state->next_change = i;
        } else if (change->time <= period->now) {
            continue;
        } else if (period->layout->cells[change->cell].duty == BP_DUTY_LOGIC) {
            bp_period_wake(period, change->cell, change->time + period->cadence.tolerance, change->round);
        } else {
            bp_period_attend(period, change->cell, change->time, change->round);
        }
    }
    BP_FOR_EACH_ITEM (const BpBeat, beat, period->layout->facts->beats) {
        const BpCellLayout *place = &period->layout->cells[beat->cell];
        if (place->duty == BP_DUTY_CLOCK && place->domain == period->wiring->domain)
            bp_period_attend(period, (BpCellId)beat->cell, beat->phase, 0);
    }
    BP_FOR_EACH_ITEM (const BpSlot, slot, period->slots)
        put_on_agenda(period, slot->cell, slot->phase, slot->kind == BP_SLOT_PROMPT_OUTPUTS,
                      slot->kind == BP_SLOT_SAMPLE);
}

/* Cells */

static BpSymbol held_level(BpPeriod *period, guint32 first_word, BpNetId net)
{
    const BpNetLayout *place = &period->layout->nets[net];
    guint seen = bp_net_facts(period->layout->facts, net)->seen;
    if (place->use == BP_NET_WIRE)
        return bp_symbol_of(BP_LOW);
    if (place->held_index == BP_NO_ID)
        return bp_symbol_of(seen ? (BpLevel)bp_bits_first(seen) : BP_X);
    guint32 word = first_word + place->held_index / 64 * 2;
    BpLit value = bp_period_control_bit(period, word, place->held_index % 64);
    BpLit unknown = bp_period_control_bit(period, word + 1, place->held_index % 64);
    gboolean may_float = (seen & BP_BIT(BP_Z)) != 0;
    if (!(seen & BP_BIT(BP_X)))
        return (BpSymbol){value, BP_FALSE, may_float ? unknown : BP_FALSE};
    return (BpSymbol){value, bp_and(period->graph, unknown, bp_not(value)), may_float ? unknown : BP_FALSE};
}

static void start_cell(BpPeriod *period, BpCellId id, guint32 first_held)
{
    const BpCell *cell = bp_period_cell(period, id);
    BpCellSymbols *state = &period->cells[id];
    guint n = cell->type->n_inputs;
    state->nets = bp_period_copy(period, NULL, n);
    state->in = bp_period_copy(period, NULL, n);
    state->seen = bp_period_copy(period, NULL, n);
    state->last_seen = bp_period_copy(period, NULL, n);
    state->jumps = g_new0(BpLit, n + 1);
    g_ptr_array_add(period->blocks, state->jumps);
    state->evaluated = -BP_FOREVER;
    for (guint bit = 0; bit < n; bit++) {
        BpNetId net = cell->input_nets[bit];
        BpSymbol level = bp_wiring_input(period->wiring, id, bit) != BP_NO_ID ? bp_symbol_of(BP_X)
                         : net != BP_NO_ID                                    ? held_level(period, first_held, net)
                                           : bp_symbol_of(cell->type->input_pin[bit] ? BP_Z : BP_LOW);
        bp_period_feed(period, (BpCellPin){id, bit}, level);
    }
    if (period->layout->cells[id].duty == BP_DUTY_MEMORY) {
        state->memory = g_new0(BpMemoryState, 1);
        bp_cell_memory_rules(cell, &state->memory->rules);
        state->memory->inputs = g_array_new(FALSE, FALSE, sizeof(BpMoment));
        state->memory->states = g_array_new(FALSE, FALSE, sizeof(BpMoment));
        state->memory->stores = g_array_new(FALSE, FALSE, sizeof(BpStoreTime));
        state->memory->spells = g_array_new(FALSE, FALSE, sizeof(BpSpell));
    }
    bp_period_list_cell(period, id);
}

/* Where the clock's edges wander by a picosecond, two changes so close may come in either order. */
static void guard_close_race(BpPeriod *period, BpCellId id)
{
    const BpCell *cell = bp_period_cell(period, id);
    BpCellSymbols *state = &period->cells[id];
    BpBits strobes = cell->logic     ? bp_cell_strobes(cell)
                     : state->memory ? ~cell->type->address_inputs & ~cell->type->data_inputs
                                     : bp_cell_wakers(cell);
    if (!state->changed || !strobes || !period->cadence.tolerance || (state->memory && cell->type->read_only))
        return;
    /* Data changes in the second round only as a memory's answer, which always comes after its cause. */
    if (!cell->logic && period->round && !(state->changed & ~(cell->type->data_inputs | cell->type->attention.data)))
        return;
    BpTime gap = period->now - state->evaluated;
    if (gap > 0 && gap <= period->cadence.tolerance && ((state->changed | state->last_changed) & strobes)) {
        BpLit first = bp_symbols_differ(period->graph, state->last_seen, state->seen, state->last_changed);
        BpLit second = bp_symbols_differ(period->graph, state->seen, state->in, state->changed);
        bp_period_guard(period, id, BP_GUARD_STROBE, bp_and(period->graph, first, second));
    }
    state->evaluated = period->now;
    state->last_changed = state->changed;
    memcpy(state->last_seen, state->seen, cell->type->n_inputs * sizeof(BpSymbol));
}

static void evaluate(BpPeriod *period, BpCellId id)
{
    BpCellSymbols *state = &period->cells[id];
    gsize size = bp_period_cell(period, id)->type->n_inputs * sizeof(BpSymbol);
    if (period->settling)
        memcpy(state->seen, state->in, size);
    else
        guard_close_race(period, id);
    if (period->layout->cells[id].duty == BP_DUTY_LOGIC)
        bp_period_evaluate_logic(period, id);
    else if (state->memory)
        bp_period_evaluate_memory(period, id);
    else
        bp_period_evaluate_model(period, id);
    memcpy(state->seen, state->in, size);
    BP_FOR_EACH_BIT (bit, state->changed)
        state->jumps[bit] = BP_FALSE;
    state->changed = 0;
    state->laps = 0;
    state->edge = BP_BLUR_NONE;
    state->listed = FALSE;
}

/* Like memories then have their write conditions worked out as one word, and their data in one branch. */
static void close_group(BpPeriod *period, guint head)
{
    GArray *statements = period->program->statements;
    BpLit whens[64];
    guint n = 0;
    for (guint i = head + 1; i < statements->len && n <= G_N_ELEMENTS(whens) - 1; i++) {
        BpLit when = g_array_index(statements, BpCycleStatement, i).when;
        guint at = 0;
        while (at < n && whens[at] != when)
            at++;
        whens[at] = when;
        n = MAX(n, at + 1);
        g_array_index(statements, BpCycleStatement, head).index++;
    }
    g_array_index(statements, BpCycleStatement, head).when = bp_any(period->graph, whens, n);
    if (statements->len == head + 1)
        g_array_set_size(statements, head);
}

static void evaluate_listed(BpPeriod *period)
{
    BP_FOR_EACH_ITEM (const BpCellId, id, period->listed_cells)
        if (!period->cells[*id].memory)
            evaluate(period, *id);
    guint head = period->program->statements->len;
    bp_period_do(period, (BpCycleStatement){.action = BP_WORK_GROUP});
    BP_FOR_EACH_ITEM (const BpCellId, id, period->listed_cells)
        if (period->cells[*id].memory)
            evaluate(period, *id);
    if (period->now >= 0)
        close_group(period, head);
    g_array_set_size(period->listed_cells, 0);
}

static void settle(BpPeriod *period)
{
    const BpLayout *layout = period->layout;
    guint32 first_held = period->program->inputs->len;
    for (guint32 i = 0; i <= layout->n_held_words; i++)
        bp_period_add_input(period, (BpInputWord){.kind = BP_INPUT_HELD, .index = i});
    BpLit after_unrest = bp_period_control_bit(period, first_held + layout->n_held_words, 0);
    if (period->variant)
        g_array_append_vals(period->program->statements,
                            &(BpCycleStatement){.action = BP_WORK_GROUP, .when = after_unrest}, 1);
    period->settling = TRUE;
    for (guint32 pin = 0; pin < 2 * layout->n_pins; pin++) {
        period->pins[pin].level = period->pins[pin].heading = bp_symbol_of(BP_X);
        period->pins[pin].trace.probed_until = -BP_FOREVER;
    }
    for (guint32 bus = 0; bus < period->wiring->buses->len; bus++) {
        period->buses[bus].level = bp_symbol_of(BP_X);
        period->buses[bus].trace.probed_until = -BP_FOREVER;
        bp_period_list_bus(period, bus, BP_BLUR_NONE, 0);
    }
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++) {
        BpDuty duty = layout->cells[id].duty;
        BP_FOR_EACH_BIT (bit, period->wiring->cells[id].soft)
            period->pins[layout->cells[id].first_pin + bit].is_soft = TRUE;
        if (layout->cells[id].domain == period->wiring->domain && duty != BP_DUTY_DORMANT && duty != BP_DUTY_CLOCK)
            start_cell(period, id, first_held);
        if (period->cells[id].moments)
            bp_period_play(period, id, period->now);
        if (period->cells[id].moments && duty != BP_DUTY_LOGIC)
            show_source(period, id);
    }
    for (guint i = 0; i < MOST_SETTLING_ROUNDS && (period->listed_buses->len || period->listed_cells->len); i++) {
        bp_period_resolve(period);
        evaluate_listed(period);
    }
    period->settling = FALSE;
    for (guint32 bus = 0; period->variant && bus < period->wiring->buses->len; bus++)
        bp_period_list_bus(period, bus, BP_BLUR_NONE, 0);
    bp_period_resolve(period);
    evaluate_listed(period);
}

static void take_round(BpPeriod *period)
{
    for (gboolean first = TRUE; g_tree_nnodes(period->agenda); first = FALSE) {
        gint64 key = *(const gint64 *)g_tree_node_key(g_tree_node_first(period->agenda));
        BpCellId id = (BpCellId)(key & ((1 << CELL_BITS) - 1));
        gint64 instant = key >> (CELL_BITS + 1);
        if (!first && instant != period->now * 2 + period->round)
            break;
        g_tree_remove(period->agenda, &key);
        period->now = instant >> 1;
        period->round = (guint)(instant & 1);
        if (key >> CELL_BITS & 1)
            bp_period_list_cell(period, id);
        else if (bp_wiring_computes(period->wiring, id))
            bp_period_arrive(period, id);
        else
            move_source(period, id);
    }
    bp_period_resolve(period);
    bp_period_log_watched(period);
    evaluate_listed(period);
}

/* FALSE if that takes too many gates. */
static gboolean take_rounds_before(BpPeriod *period, BpTime end)
{
    while (g_tree_nnodes(period->agenda) && period->graph->n_gates < period->most_gates &&
           *(const gint64 *)g_tree_node_key(g_tree_node_first(period->agenda)) >> (CELL_BITS + 2) < end)
        take_round(period);
    return period->graph->n_gates < period->most_gates;
}

static void end_history(BpPeriod *period)
{
    if (period->variant)
        BP_ITEMS(period->program->statements, BpCycleStatement)->index = period->program->statements->len - 1;
    g_hash_table_remove_all(period->guards);
    period->now = 0;
    period->round = 0;
}

/* Nothing tells a latch of its pulled data, so one that has been open all along must be made to hold X. */
static void open_latches(BpPeriod *period)
{
    for (BpCellId id = 0; id < period->layout->circuit->n_cells; id++) {
        const BpLogic *logic = bp_period_cell(period, id)->logic;
        BpBits data = logic ? period->wiring->cells[id].pulled_inputs & logic->asynchronous : 0;
        if (!data)
            continue;
        period->cells[id].changed |= data;
        bp_period_wake(period, id, 0, 0);
    }
}

/* A look that the end of a period cuts short is taken again, whole, in the next. */
static void take_looks(BpPeriod *period)
{
    double pixel = period->look.length ? period->wiring->pixels->length : 0;
    for (int i = -2; pixel > 0; i++) {
        BpTime start = period->look.phase + llround(i * pixel);
        BpTime end = MIN(start + period->look.length, period->cadence.period - 1);
        if (start >= period->cadence.period)
            break;
        if (end < 0)
            continue;
        take_rounds_before(period, MAX(end, 1) + 1);
        period->now = MAX(end, 1);
        bp_period_look(period, (BpInterval){start, end}, start - llround(pixel - (double)period->look.length) / 2);
    }
}

gboolean bp_period_run(BpPeriod *period)
{
    const BpLayout *layout = period->layout;
    period->graph = period->program->graph;
    period->now = -period->program->history;
    period->strobe_cycle = bp_strobe_cycle(layout->circuit, layout->facts, period->wiring->domain);
    period->cells = g_new0(BpCellSymbols, layout->circuit->n_cells);
    period->blind = g_new0(BpBits, layout->circuit->n_cells);
    period->pins = g_new0(BpPinState, 2 * (gsize)layout->n_pins);
    period->buses = g_new0(BpBusState, period->wiring->buses->len);
    period->watched = g_new0(BpWatchState, layout->watched->len);
    period->listed_cells = g_array_new(FALSE, FALSE, sizeof(BpCellId));
    period->listed_buses = g_array_new(FALSE, FALSE, sizeof(guint32));
    period->call_times = g_array_new(FALSE, FALSE, sizeof(BpCallTime));
    period->probes = bp_probes_new();
    period->agenda = g_tree_new_full(compare_keys, NULL, g_free, NULL);
    period->loads = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    period->guards = g_hash_table_new(NULL, NULL);
    period->blocks = g_ptr_array_new_with_free_func(g_free);
    start_sources(period);
    settle(period);
    bp_period_log_watched(period);
    take_rounds_before(period, 0);
    end_history(period);
    bp_period_guard_watched(period);
    open_latches(period);
    take_looks(period);
    gboolean complete = take_rounds_before(period, period->cadence.period);
    period->now = period->cadence.period - 1;
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++)
        if (period->cells[id].in && layout->cells[id].duty == BP_DUTY_LOGIC)
            bp_period_finish_logic(period, id);
        else if (period->cells[id].memory)
            bp_period_finish_memory(period, id);
    for (BpCellSymbols *state = period->cells; state < period->cells + layout->circuit->n_cells; state++) {
        BpMoment *last = state->is_sure ? &g_array_index(state->moments, BpMoment, state->moments->len - 1) : NULL;
        BP_FOR_EACH_BIT (bit, last ? state->source_bits : 0)
            state->source[bit].unknown = BP_FALSE;
        if (last)
            bp_period_note_source(period, (BpCellId)(state - period->cells));
    }
    return complete;
}

void bp_period_clear(BpPeriod *period)
{
    for (BpCellSymbols *state = period->cells; state < period->cells + period->layout->circuit->n_cells; state++) {
        g_clear_pointer(&state->moments, g_array_unref);
        if (state->memory) {
            g_array_unref(state->memory->inputs);
            g_array_unref(state->memory->spells);
            g_array_unref(state->memory->states);
            g_array_unref(state->memory->stores);
            g_free(state->memory);
        }
    }
    for (guint32 pin = 0; pin < 2 * period->layout->n_pins; pin++) {
        g_clear_pointer(&period->pins[pin].pending, g_array_unref);
        g_clear_pointer(&period->pins[pin].trace.records, g_array_unref);
        g_clear_pointer(&period->pins[pin].stirs, g_array_unref);
    }
    g_free(period->cells);
    g_free(period->blind);
    g_free(period->pins);
    g_hash_table_unref(period->probes);
    for (guint32 bus = 0; bus < period->wiring->buses->len; bus++)
        g_clear_pointer(&period->buses[bus].trace.records, g_array_unref);
    g_free(period->buses);
    g_free(period->watched);
    g_array_unref(period->listed_cells);
    g_array_unref(period->listed_buses);
    g_array_unref(period->call_times);
    g_tree_unref(period->agenda);
    g_hash_table_unref(period->loads);
    g_hash_table_unref(period->guards);
    g_ptr_array_unref(period->blocks);
}
