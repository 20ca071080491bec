/* Static memories whose outputs are probed: see period-probe.c. The rules are those of parts/memory/static-memory.c. */
#include "engine/cycle/period.h"

static BpBits control_inputs(const BpPeriod *period, BpCellId id)
{
    const BpCellType *type = bp_period_cell(period, id)->type;
    return bp_bits_low(type->n_inputs) & BP_ALL_BITS << period->cells[id].memory->rules.first_control;
}

/* How soon after a change of its controls an output may move. */
static BpTime soonest(const BpMemoryRules *rules)
{
    return MAX(MIN(MIN(rules->hold, rules->off), rules->enable), 1);
}

static BpTime lagged(const BpPeriod *period, BpCellPin pin, BpTime delay)
{
    return 2 * bp_pin_delay(period->layout, pin, delay) - delay;
}

static BpSymbol probe_condition(BpPeriod *period, BpCellId id, BpMemoryCondition which, BpInterval span)
{
    BpSymbol in[BP_CELL_MAX_PINS];
    BpSymbol conditions[BP_MEMORY_CAS + 1];
    bp_period_probe_inputs(period, id, control_inputs(period, id), span, in);
    bp_period_memory_conditions(period, id, in, conditions);
    return conditions[which];
}

BpLit bp_period_memory_may_drive(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpMemoryRules *rules = &period->cells[pin.cell].memory->rules;
    BpSymbol reading = probe_condition(period, pin.cell, BP_MEMORY_READING,
                                       bp_interval_before(span, lagged(period, pin, rules->off), 1));
    return bp_or(period->graph, reading.value, reading.unknown);
}

/* Whether its controls, which are simulated, do anything in the span but end a read. */
static BpLit may_start_again(BpPeriod *period, BpCellId id, BpInterval span)
{
    BpGraph *graph = period->graph;
    const GArray *moments = period->cells[id].memory->states;
    BpLit starts = BP_FALSE;
    for (const BpMoment *moment = bp_moment_at(moments, span.to);
         moment > BP_ITEMS(moments, const BpMoment) && moment->time > span.from; moment--) {
        BpSymbol is = moment->bits[BP_MEMORY_READING];
        BpLit moves = bp_symbols_differ(graph, moment[-1].bits, moment->bits, bp_bits_low(BP_MEMORY_WRITING + 1));
        starts = bp_or(graph, starts, bp_and(graph, moves, bp_or(graph, is.value, is.unknown)));
    }
    return starts;
}

/* Whether it is being read, with X while its outputs may be turning on or off. They outlast a read by the turn-off
 * time.
 */
static BpSymbol probe_reading(BpPeriod *period, BpCellPin pin, BpInterval span, BpTime *lead)
{
    BpGraph *graph = period->graph;
    BpCellId id = pin.cell;
    const BpMemoryRules *rules = &period->cells[id].memory->rules;
    gboolean is_followed = !(period->wiring->cells[id].pulled_inputs & control_inputs(period, id));
    *lead = is_followed ? MAX(rules->off, soonest(rules)) : soonest(rules);
    BpSymbol reading = probe_condition(period, id, BP_MEMORY_READING,
                                       bp_interval_before(span, lagged(period, pin, MAX(rules->off, *lead)), *lead));
    if (is_followed)
        reading.unknown = bp_or(graph, reading.unknown,
                                may_start_again(period, id, (BpInterval){span.to - *lead, span.to - soonest(rules)}));
    if (reading.value == BP_FALSE)
        return reading;
    BpInterval enabled = bp_interval_before(span, lagged(period, pin, MAX(rules->enable, *lead)), *lead);
    BpInterval selected = bp_interval_before(span, lagged(period, pin, MAX(rules->select, *lead)), *lead);
    BpLit is_early = bp_or(graph, probe_condition(period, id, BP_MEMORY_READING, enabled).unknown,
                           probe_condition(period, id, BP_MEMORY_SELECTED, selected).unknown);
    if (!bp_period_cell(period, id)->type->read_only) {
        BpSymbol writing = probe_condition(period, id, BP_MEMORY_WRITING, enabled);
        is_early = bp_or(graph, is_early, bp_or(graph, writing.value, writing.unknown));
    }
    reading.unknown = bp_or(graph, reading.unknown, bp_and(graph, reading.value, is_early));
    return reading;
}

/* A bipolar part keeps its old outputs for a whole access time, unless its controls move. */
static BpInterval find_access(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpMemoryRules *rules = &period->cells[pin.cell].memory->rules;
    BpTime window[] = {soonest(rules), lagged(period, pin, rules->access)};
    if (!rules->bipolar)
        return bp_interval_before(span, MAX(window[0], window[1]), window[0]);
    BpInterval late = {span.to - window[1], span.to};
    gboolean is_switched = bp_period_moving_inputs(period, pin.cell, control_inputs(period, pin.cell), late) != 0;
    window[0] = is_switched ? MIN(MIN(rules->enable, rules->access), window[1]) : rules->access;
    late.from = span.to - window[0];
    BpBits address = bp_period_cell(period, pin.cell)->type->address_inputs;
    return bp_interval_of_causes(span, window, is_switched || bp_period_moving_inputs(period, pin.cell, address, late));
}

BpSymbol bp_period_probe_memory(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    BpGraph *graph = period->graph;
    BpMemoryState *memory = period->cells[pin.cell].memory;
    if (!memory->has_probed || memory->probed.from != span.from || memory->probed.to != span.to ||
        bp_period_cell(period, pin.cell)->lags) {
        BpTime lead;
        BpSymbol address[BP_CELL_MAX_PINS];
        BpSymbol data[8] = {0};
        BpSymbol reading = probe_reading(period, pin, span, &lead);
        if (reading.value != BP_FALSE && reading.unknown != BP_TRUE) {
            BpBits inputs = bp_period_cell(period, pin.cell)->type->address_inputs;
            bp_period_probe_inputs(period, pin.cell, inputs, find_access(period, pin, span), address);
            bp_period_load_at(period, pin.cell, span.to - lead, address, data);
        }
        for (guint bit = 0; bit < G_N_ELEMENTS(data); bit++)
            memory->probed_levels[bit] = (BpSymbol){
                data[bit].value ^ (BpLit)(memory->rules.inverted >> bit & 1),
                bp_or(graph, reading.unknown, bp_and(graph, reading.value, data[bit].unknown)), bp_not(reading.value)};
        memory->probed = span;
        memory->has_probed = TRUE;
    }
    return memory->probed_levels[pin.bit];
}
