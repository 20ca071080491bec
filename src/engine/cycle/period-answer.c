/* Whether anybody answers a read, which a bus log must say. This errs towards nobody, and the event engine then takes
 * the cycle: bench/data-source.c has the exact rules. */
#include "engine/cycle/period.h"

#include <string.h>

enum {
    MOST_HOPS = 8,
};

/* Whether a result of the function is a copy of bit `bit` of the word. */
static BpLit copies(BpPeriod *period, const BpFunction *function, const BpSymbol *word, guint bit, guint result)
{
    BpSymbol trial[64];
    BpSymbol results[2][BP_LOGIC_MAX_RESULTS];
    for (guint i = 0; i < 64; i++)
        trial[i] = bp_symbol_known(word[i].value);
    for (BpLit level = BP_FALSE; level <= BP_TRUE; level++) {
        trial[bit].value = level;
        bp_symbols_eval(period->graph, function, trial, BP_BIT(result), results[level]);
    }
    return bp_xor(period->graph, results[0][result].value, results[1][result].value);
}

static BpLit output_unanswered(BpPeriod *period, BpCellPin pin, guint hops)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, pin.cell);
    const BpCellSymbols *state = &period->cells[pin.cell];
    if (!cell->logic)
        return cell->type->kind == BP_KIND_SOURCE;
    if (!state->in)
        return (cell->logic->support[pin.bit] & cell->type->data_inputs) != 0;
    BpSymbol word[64] = {0};
    memcpy(word, state->in, cell->type->n_inputs * sizeof *word);
    BpBits selects = bp_bits_low(cell->type->n_inputs) & ~cell->type->data_inputs & cell->logic->support[pin.bit];
    bp_period_probe_inputs(period, pin.cell, selects & period->wiring->cells[pin.cell].pulled_inputs,
                           bp_period_just_before(period), word);
    if (cell->logic->n_state)
        memcpy(word + BP_STATE_SHIFT, state->source, cell->logic->n_state * sizeof *word);
    BpLit unanswered = BP_FALSE;
    BP_FOR_EACH_BIT (bit, cell->logic->support[pin.bit] & (cell->type->data_inputs | BP_ALL_BITS << BP_STATE_SHIFT)) {
        BpLit further = bit >= BP_STATE_SHIFT
                            ? state->unanswered[bit - BP_STATE_SHIFT]
                            : bp_period_unanswered(period, (BpCellPin){pin.cell, (guint32)bit}, hops + 1);
        if (further != BP_FALSE)
            unanswered = bp_or(graph, unanswered,
                               bp_and(graph, copies(period, &cell->logic->output, word, (guint)bit, pin.bit), further));
    }
    return unanswered;
}

static gboolean shares_bus(const BpPeriod *period, BpCellPin pin)
{
    const BpCellType *type = bp_period_cell(period, pin.cell)->type;
    return ((type->three_state | (type->kind == BP_KIND_MEMORY ? type->open_collector : 0)) & BP_BIT(pin.bit)) != 0;
}

BpLit bp_period_unanswered(BpPeriod *period, BpCellPin input, guint hops)
{
    BpGraph *graph = period->graph;
    guint32 index = bp_wiring_input(period->wiring, input.cell, input.bit);
    BpNetId id = bp_period_cell(period, input.cell)->input_nets[input.bit];
    gboolean is_bus = !hops;
    if (hops > MOST_HOPS)
        return BP_TRUE;
    if (index == BP_NO_ID) {
        for (id = id == BP_NO_ID ? id : period->layout->nets[id].leader; id != BP_NO_ID;
             id = period->layout->nets[id].next)
            for (guint32 i = 0; i < period->layout->circuit->nets[id].n_drivers; i++)
                is_bus |= shares_bus(period, period->layout->circuit->nets[id].drivers[i]);
        return (BpLit)is_bus;
    }
    const BpBusView *bus = bp_wiring_bus(period->wiring, index);
    BpLit driven = BP_FALSE;
    BpLit lost = BP_FALSE;
    BP_FOR_EACH_ITEM (const BpBusDriver, driver, bus->drivers) {
        BpLit drives = bp_not(period->pins[bp_pin_index(period->layout, driver->pin)].level.floating);
        if (!driver->veiled && (period->wiring->cells[driver->pin.cell].pulled & BP_BIT(driver->pin.bit)))
            drives = bp_period_may_drive(period, driver->pin, bp_period_just_before(period));
        is_bus |= shares_bus(period, driver->pin);
        if (driver->veiled || drives == BP_FALSE || (driver->pin.cell == input.cell && !hops))
            continue;
        driven = bp_or(graph, driven, drives);
        lost = bp_or(graph, lost, bp_and(graph, drives, output_unanswered(period, driver->pin, hops)));
    }
    return bp_or(graph, lost, is_bus || bus->through != BP_NO_ID ? bp_not(driven) : BP_FALSE);
}

void bp_period_trace_load(BpPeriod *period, BpCellId id, const BpSymbol *word)
{
    const BpCell *cell = bp_period_cell(period, id);
    BpLit *unanswered = period->cells[id].unanswered;
    for (guint bit = 0; period->options->checks_answers && bit < cell->logic->n_state; bit++) {
        BP_FOR_EACH_BIT (input, cell->logic->state_support[bit] & cell->type->data_inputs) {
            BpLit loads = copies(period, &cell->logic->next, word, (guint)input, bit);
            if (loads != BP_FALSE)
                unanswered[bit] =
                    bp_mux(period->graph, loads, bp_period_unanswered(period, (BpCellPin){id, (guint32)input}, 1),
                           unanswered[bit]);
        }
    }
}
