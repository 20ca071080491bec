/* Models in the symbolic simulation: when each is called and with what, and where its outputs are read. */
#include "engine/cycle/period.h"

static BpBits periodic_levels(const BpPeriod *period, BpCellId id)
{
    BpBits levels = bp_cell_facts(period->layout->facts, id)->periodic_levels;
    BP_FOR_EACH_ITEM (const BpBeat, beat, period->layout->facts->beats)
        if (beat->cell == id && beat->phase <= period->now + period->cadence.tolerance)
            levels = (levels & ~beat->mask) | (beat->levels & beat->mask);
    return levels;
}

void bp_period_open_slots(BpPeriod *period, BpCellId id)
{
    const BpCellFacts *facts = bp_cell_facts(period->layout->facts, id);
    BpCellSymbols *state = &period->cells[id];
    BpBits mask = 0;
    BP_FOR_EACH_ITEM (const BpSlot, slot, period->slots)
        if (slot->cell == id && slot->phase == period->now &&
            slot->kind == (period->round ? BP_SLOT_PROMPT_OUTPUTS : BP_SLOT_OUTPUTS))
            mask |= slot->mask & period->layout->cells[id].moving;
    bp_period_do(period, (BpCycleStatement){.action = BP_WORK_SLOT, .cell = id, .mask = mask, .when = BP_TRUE});
    guint32 after = period->program->statements->len;
    guint32 values = bp_period_add_input(
        period, (BpInputWord){.kind = BP_INPUT_PORT, .cell = id, .index = BP_PLANE_VALUE, .after = after});
    guint32 unknowns = bp_period_add_input(
        period, (BpInputWord){.kind = BP_INPUT_PORT, .cell = id, .index = BP_PLANE_UNKNOWN, .after = after});
    BpBits clocks = periodic_levels(period, id);
    BP_FOR_EACH_BIT (bit, mask) {
        gboolean is_data = !((period->wiring->cells[id].steering | facts->seen[BP_X]) & BP_BIT(bit));
        BpSymbol level =
            bp_symbol_known((is_data ? bp_period_data_bit : bp_period_control_bit)(period, values, (guint)bit));
        if (facts->seen[BP_X] & BP_BIT(bit)) {
            level.floating = bp_period_control_bit(period, unknowns, (guint)bit);
            level.unknown = bp_and(period->graph, level.floating, bp_not(level.value));
        } else if (facts->seen[BP_Z] & BP_BIT(bit)) {
            guint first = facts->floats_with[bit];
            level.floating =
                bp_period_control_bit(period, unknowns, facts->seen[BP_X] & BP_BIT(first) ? (guint)bit : first);
        } else if (facts->periodic & BP_BIT(bit)) {
            bp_period_guard(period, id, BP_GUARD_MODEL, level.value ^ (BpLit)(clocks >> bit & 1));
            level.value = (BpLit)(clocks >> bit & 1);
        }
        state->source[bit] = level;
    }
}

void bp_period_keep_master_calm(BpPeriod *period, BpCellId id)
{
    guint32 control = bp_control_of_cell(period->layout->circuit, id);
    BpCalm calm = period->variant ? period->variant->calm[control] : BP_CALM_NOT;
    const BpCellFacts *facts = bp_cell_facts(period->layout->facts, id);
    BpCellSymbols *state = &period->cells[id];
    BpBits pins = state->source_bits & facts->seen[BP_Z] & ~bp_period_cell(period, id)->type->open_collector;
    BP_FOR_EACH_BIT (bit, calm == BP_CALM_LOW || calm == BP_CALM_HIGH ? pins : 0) {
        BpSymbol *level = &state->source[bit];
        if (calm == BP_CALM_HIGH) {
            bp_period_guard_calm(period, control, bp_symbol_drives(period->graph, *level));
            *level = bp_symbol_of(BP_Z);
        } else if (facts->floats_with[bit] == 0 && level->floating != BP_TRUE) {
            bp_period_guard_calm(period, control, level->floating);
            level->floating = BP_FALSE;
        }
    }
}

static BpSymbol holds(BpGraph *graph, const BpAccessCondition *condition, const BpSymbol *in)
{
    BpLit possible = BP_TRUE;
    BpLit value = BP_TRUE;
    BP_FOR_EACH_BIT (bit, condition->mask) {
        BpLit agrees = in[bit].value ^ !(condition->levels & BP_BIT(bit));
        value = bp_and(graph, value, agrees);
        possible = bp_and(graph, possible, bp_or(graph, agrees, in[bit].unknown));
    }
    return (BpSymbol){value, bp_and(graph, possible, bp_symbols_unknown(graph, in, condition->mask)), BP_FALSE};
}

static BpLit moves(BpPeriod *period, BpCellId id, BpBits inputs)
{
    BpGraph *graph = period->graph;
    const BpCellSymbols *state = &period->cells[id];
    BpLit moved = BP_FALSE;
    BP_FOR_EACH_BIT (bit, inputs & state->changed) {
        BpLit changed = bp_xor(graph, state->seen[bit].value, state->in[bit].value);
        if (bp_period_cell(period, id)->type->attention.falls_only & BP_BIT(bit))
            changed = bp_and(graph, changed, state->seen[bit].value);
        moved = bp_or(graph, moved, changed);
    }
    return moved;
}

/* `sure` are the inputs that a guard has shown not to be X. */
static void fill_words(BpPeriod *period, BpCycleStatement *call, BpBits sure, BpLit takes_data)
{
    BpGraph *graph = period->graph;
    const BpCellType *type = bp_period_cell(period, call->cell)->type;
    const BpCellSymbols *state = &period->cells[call->cell];
    BpLit lanes[BP_CALL_UNANSWERED][BP_CELL_MAX_PINS];
    for (guint bit = 0; bit < type->n_inputs; bit++) {
        BpSymbol now = state->in[bit];
        BpSymbol before = state->seen[bit];
        BpLit floating = bp_and(graph, state->nets[bit].floating, bp_not(state->nets[bit].unknown));
        if (sure & BP_BIT(bit))
            now.unknown = before.unknown = BP_FALSE;
        if (type->attention.data & BP_BIT(bit)) {
            now = bp_symbol_mux(graph, takes_data, now, bp_symbol_of(BP_X));
            before = bp_symbol_mux(graph, takes_data, before, bp_symbol_of(BP_X));
            floating = bp_and(graph, takes_data, floating);
        }
        lanes[BP_CALL_VALUE][bit] = bp_symbol_value_plane(graph, now);
        lanes[BP_CALL_UNKNOWN][bit] = now.unknown;
        lanes[BP_CALL_OLD_VALUE][bit] = bp_symbol_value_plane(graph, before);
        lanes[BP_CALL_OLD_UNKNOWN][bit] = before.unknown;
        lanes[BP_CALL_FLOATING][bit] = floating;
    }
    for (call->n_words = 0; call->n_words < BP_CALL_UNANSWERED; call->n_words++)
        call->words[call->n_words] = bp_graph_keep_lanes(graph, lanes[call->n_words], type->n_inputs);
}

static gboolean samples_now(const BpPeriod *period, BpCellId id)
{
    BP_FOR_EACH_ITEM (const BpSlot, slot, period->slots)
        if (slot->cell == id && slot->kind == BP_SLOT_SAMPLE && slot->phase == period->now)
            return TRUE;
    return FALSE;
}

/* The first and the last data pin will do: any answer makes a responder. */
static void add_unanswered(BpPeriod *period, BpCycleStatement *call)
{
    BpBits data = bp_period_cell(period, call->cell)->type->attention.data;
    BpLit first = bp_period_unanswered(period, (BpCellPin){call->cell, bp_bits_first(data)}, 0);
    BpLit last = bp_period_unanswered(period, (BpCellPin){call->cell, bp_bits_last(data)}, 0);
    BpLit neither = bp_and(period->graph, first, last);
    call->words[call->n_words++] = bp_graph_keep_lanes(period->graph, &neither, 1);
}

void bp_period_evaluate_model(BpPeriod *period, BpCellId id)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    const BpAttention *attention = &cell->type->attention;
    BpCellSymbols *state = &period->cells[id];
    BpBits active = bp_wiring_active_inputs(period->wiring, id);
    BpBits wakers = bp_cell_wakers(cell);
    BpCycleStatement call = {.action = BP_WORK_CALL, .cell = id, .index = (guint)samples_now(period, id)};
    BpLit was_in_access = BP_FALSE;
    BpLit in_access = BP_FALSE;
    for (guint i = 0; i < attention->n_accesses; i++) {
        BpSymbol access = holds(graph, &attention->accesses[i], state->in);
        bp_period_guard(period, id, BP_GUARD_STROBE, access.unknown);
        call.when = bp_or(graph, call.when, bp_xor(graph, access.value, state->accesses[i]));
        was_in_access = bp_or(graph, was_in_access, state->accesses[i]);
        in_access = bp_or(graph, in_access, access.value);
        state->accesses[i] = access.value;
    }
    if (period->now < 0)
        return;
    bp_period_guard(period, id, BP_GUARD_STROBE, bp_symbols_unknown(graph, state->in, wakers & state->changed));
    bp_period_guard(period, id, BP_GUARD_SAMPLE,
                    bp_and(graph, in_access, bp_symbols_unknown(graph, state->in, attention->gated & active)));
    call.when = bp_or(graph, call.when, moves(period, id, wakers & ~attention->restful));
    call.when = bp_or(graph, call.when, bp_and(graph, in_access, moves(period, id, attention->gated)));
    call.also = moves(period, id, attention->restful);
    if (call.when != BP_FALSE || call.also != BP_FALSE)
        g_array_append_vals(period->call_times, &(BpCallTime){period->now, id}, 1);
    else if (!call.index)
        return;
    if (call.index || in_access != BP_FALSE || was_in_access != BP_FALSE)
        bp_period_fetch(period, id, BP_ALL_BITS,
                        (BpInterval){bp_period_just_before(period).from, bp_period_just_before(period).to + 1});
    bp_period_note_blind(period, id, state->seen, (call.index ? attention->data : 0) | attention->sampled);
    fill_words(period, &call, wakers & active, call.index ? BP_TRUE : bp_or(graph, in_access, was_in_access));
    if (call.index && attention->data && period->options->checks_answers)
        add_unanswered(period, &call);
    bp_period_do(period, call);
    bp_period_unfetch(period, id);
}
