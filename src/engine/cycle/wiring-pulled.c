/* Chooses the outputs that need not be followed change by change: the pulled ones and the soft ones. */
#include "engine/cycle/wiring-parts.h"

#include "engine/event/state.h"

/* The inputs that a cell can probe as it needs them, given which of its outputs are pulled. */
static BpBits pullable_inputs(const BpWiring *wiring, BpCellId id)
{
    const BpLayout *layout = wiring->layout;
    const BpCell *cell = &layout->circuit->cells[id];
    const BpCellFacts *facts = bp_cell_facts(layout->facts, id);
    BpBits all = bp_bits_low(cell->type->n_inputs);
    BpMemoryRules rules;
    if (layout->cells[id].duty == BP_DUTY_MODEL)
        return cell->type->attention.data & ~bp_wiring_edge_inputs(wiring, id);
    if (!bp_wiring_computes(wiring, id))
        return 0;
    if (!cell->logic) {
        BpBits inputs = wiring->cells[id].pulled ? cell->type->address_inputs | cell->type->data_inputs : 0;
        bp_cell_memory_rules(cell, &rules);
        if (rules.dynamic || bp_wiring_precision(wiring, id))
            return 0;
        return inputs && cell->type->read_only && !cell->type->programmable ? all : inputs;
    }
    all &= ~bp_cell_strobes(cell) & ~(facts->holds_unknown || cell->logic->n_clocks ? cell->logic->asynchronous : 0);
    BP_FOR_EACH_BIT (bit, bp_wiring_pushed(wiring, id)) {
        BpBits causes = bp_wiring_inputs_through(wiring, (BpCellPin){id, (guint32)bit}, BP_THROUGH_STROBES) &
                        bp_wiring_active_inputs(wiring, id);
        all &= ~causes & ~bp_inputs_that_choose_delay(cell, (guint)bit, causes);
    }
    return all;
}

/* Returns whether some driver was pulled until now. A memory's outputs go together. */
static gboolean push_bus(BpWiring *wiring, guint32 index)
{
    gboolean any = FALSE;
    for (; index != BP_NO_ID; index = bp_wiring_bus(wiring, index)->through) {
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(wiring, index)->drivers) {
            BpBits *pulled = &wiring->cells[driver->pin.cell].pulled;
            any |= (*pulled & BP_BIT(driver->pin.bit)) != 0;
            *pulled &= wiring->layout->circuit->cells[driver->pin.cell].logic ? ~BP_BIT(driver->pin.bit) : 0;
        }
    }
    return any;
}

static gboolean has_pulled_driver(const BpWiring *wiring, guint32 index)
{
    for (; index != BP_NO_ID; index = bp_wiring_bus(wiring, index)->through)
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(wiring, index)->drivers)
            if (wiring->cells[driver->pin.cell].pulled & BP_BIT(driver->pin.bit))
                return TRUE;
    return FALSE;
}

static BpBits pullable_outputs(const BpWiring *wiring, BpCellId id)
{
    const BpCellWiring *cell = &wiring->cells[id];
    BpBits heard = bp_wiring_computes(wiring, id) ? wiring->layout->cells[id].heard : 0;
    BpBits followed = cell->exact | cell->fine | cell->cyclic;
    BpMemoryRules rules;
    if (!heard || !bp_cell_memory_rules(&wiring->layout->circuit->cells[id], &rules))
        return heard & ~followed;
    return followed || rules.dynamic ? 0 : heard;
}

/* An output is pulled unless something must hear of each of its changes. */
static void find_pulled(BpWiring *wiring)
{
    const BpLayout *layout = wiring->layout;
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++)
        wiring->cells[id].pulled = pullable_outputs(wiring, id);
    for (BpNetId net = 0; net < layout->circuit->n_nets; net++)
        push_bus(wiring, layout->nets[net].crosses ? wiring->bus_of_net[net] : BP_NO_ID);
    BP_FOR_EACH_ITEM (const BpWatchedNet, item, layout->watched)
        push_bus(wiring, bp_wiring_samples(wiring, item) ? BP_NO_ID : wiring->bus_of_net[item->net]);
    for (gboolean spread = TRUE; spread;) {
        spread = FALSE;
        for (BpCellId id = 0; id < layout->circuit->n_cells; id++)
            BP_FOR_EACH_BIT (bit, bp_bits_low(layout->circuit->cells[id].type->n_inputs) & ~pullable_inputs(wiring, id))
                spread |= push_bus(wiring, bp_wiring_input(wiring, id, (guint)bit));
    }
    for (guint32 bus = 0; bus < wiring->buses->len; bus++)
        bp_wiring_bus(wiring, bus)->is_pulled = has_pulled_driver(wiring, bus);
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++) {
        BpBits inputs = pullable_inputs(wiring, id);
        BP_FOR_EACH_BIT (bit, inputs) {
            guint32 bus = bp_wiring_input(wiring, id, (guint)bit);
            inputs &= bus != BP_NO_ID && bp_wiring_bus(wiring, bus)->is_pulled ? BP_ALL_BITS : ~BP_BIT(bit);
        }
        wiring->cells[id].pulled_inputs = inputs;
    }
}

/* A MOS memory's outputs are soft by nature. */
void bp_wiring_find_soft(BpWiring *wiring)
{
    const BpLayout *layout = wiring->layout;
    find_pulled(wiring);
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++) {
        BpCellWiring *cell = &wiring->cells[id];
        BpMemoryRules rules = {.bipolar = TRUE};
        if (layout->cells[id].duty == BP_DUTY_MEMORY)
            bp_cell_memory_rules(&layout->circuit->cells[id], &rules);
        cell->soft = bp_wiring_computes(wiring, id) && !rules.dynamic ? bp_wiring_pushed(wiring, id) : 0;
        cell->soft &= rules.bipolar ? ~(cell->exact | cell->fine | cell->cyclic) : BP_ALL_BITS;
    }
    BP_FOR_EACH_ITEM (BpBusView, bus, wiring->buses) {
        bus->has_soft_driver = FALSE;
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bus->drivers)
            bus->has_soft_driver |=
                bus->through == BP_NO_ID && (wiring->cells[driver->pin.cell].soft & BP_BIT(driver->pin.bit));
    }
}
