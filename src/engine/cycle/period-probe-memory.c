/* Static memories whose outputs are probed: see period-probe.c. The rules are those of parts/memory/static-memory.c. */
#include "engine/cycle/period.h"

/* Late changes are told apart by so much. */
#define WITHDRAWAL_STEP (8 * BP_NS)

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

/* Whether a bipolar part's outputs have set out for a new level since `time`, early enough to be there by `until`. */
static BpLit has_set_out(BpPeriod *period, BpCellPin pin, BpTime time, BpTime until)
{
    BpGraph *graph = period->graph;
    const BpMemoryRules *rules = &period->cells[pin.cell].memory->rules;
    BpTime switched = until - MIN(rules->enable, rules->off);
    BpInterval switching = {MIN(time - lagged(period, pin, MAX(rules->enable, rules->off)), switched), switched};
    BpInterval selecting = {MIN(time - lagged(period, pin, rules->select), switched), switched};
    BpInterval addressing = {time - lagged(period, pin, rules->access), until - rules->access};
    BpLit moved =
        bp_period_may_change(period, pin.cell, bp_period_cell(period, pin.cell)->type->address_inputs, addressing);
    moved = bp_and(graph, moved, bp_period_memory_may_drive(period, pin, (BpInterval){addressing.from, until}));
    moved = bp_or(graph, moved, probe_condition(period, pin.cell, BP_MEMORY_READING, switching).unknown);
    return bp_or(graph, moved, probe_condition(period, pin.cell, BP_MEMORY_SELECTED, selecting).unknown);
}

/* A bipolar part's outputs change cleanly, and no sooner than `lead` after its controls unless those are really X. But
 * a change that is too late to arrive may withdraw one that is under way. */
static BpLit may_be_upset(BpPeriod *period, BpCellPin pin, BpInterval span, BpTime lead)
{
    BpGraph *graph = period->graph;
    const BpMemoryRules *rules = &period->cells[pin.cell].memory->rules;
    BpBits controls = control_inputs(period, pin.cell);
    BpBits address = bp_period_cell(period, pin.cell)->type->address_inputs;
    BpLit doubt =
        bp_period_may_be_unknown(period, pin.cell, controls, (BpInterval){span.to - lead, span.to - soonest(rules)});
    for (BpTime from = span.to - MAX(rules->access, lead); from < span.to; from += WITHDRAWAL_STEP) {
        BpInterval late = {from, MIN(from + WITHDRAWAL_STEP, span.to)};
        BpLit changes = bp_period_may_change(period, pin.cell, address, late);
        if (late.to > span.to - lead)
            changes = bp_or(graph, changes, bp_period_may_change(period, pin.cell, controls, late));
        if (changes != BP_FALSE)
            doubt = bp_or(graph, doubt, bp_and(graph, changes, has_set_out(period, pin, from, span.to)));
    }
    return doubt;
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
    *lead = MAX(rules->bipolar ? MIN(rules->off, rules->enable) : is_followed ? rules->off : 0, soonest(rules));
    BpSymbol reading = probe_condition(period, id, BP_MEMORY_READING,
                                       bp_interval_before(span, lagged(period, pin, MAX(rules->off, *lead)), *lead));
    if (rules->bipolar)
        reading.unknown = bp_or(graph, reading.unknown, may_be_upset(period, pin, span, *lead));
    else if (is_followed)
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

/* A bipolar part keeps its old outputs for a whole access time. */
static BpInterval find_access(const BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpMemoryRules *rules = &period->cells[pin.cell].memory->rules;
    BpTime shortest = rules->bipolar ? rules->access : soonest(rules);
    return bp_interval_before(span, MAX(shortest, lagged(period, pin, rules->access)), shortest);
}

/* The word as it was at `time`, at an address that is known by then and steady all through `access`. */
static void read_word(BpPeriod *period, BpCellId id, BpInterval access, BpTime time, BpSymbol *data)
{
    BpBits inputs = bp_period_cell(period, id)->type->address_inputs;
    BpSymbol address[BP_CELL_MAX_PINS];
    BpSymbol earlier[BP_CELL_MAX_PINS];
    bp_period_probe_inputs(period, id, inputs, access, address);
    if (time < access.to && !bp_period_cell(period, id)->type->read_only) {
        bp_period_probe_inputs(period, id, inputs, (BpInterval){MIN(access.from, time), time}, earlier);
        BP_FOR_EACH_BIT (bit, inputs) {
            address[bit].value = earlier[bit].value;
            address[bit].unknown = bp_or(period->graph, address[bit].unknown, earlier[bit].unknown);
        }
    }
    bp_period_load_at(period, id, time, address, data);
}

BpSymbol bp_period_probe_memory(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    BpGraph *graph = period->graph;
    BpMemoryState *memory = period->cells[pin.cell].memory;
    if (!memory->has_probed || memory->probed.from != span.from || memory->probed.to != span.to ||
        bp_period_cell(period, pin.cell)->lags) {
        BpTime lead;
        BpSymbol data[8] = {0};
        BpSymbol reading = probe_reading(period, pin, span, &lead);
        if (reading.value != BP_FALSE && reading.unknown != BP_TRUE) {
            read_word(period, pin.cell, find_access(period, pin, span), MIN(span.to - lead, period->now - 1), data);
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
