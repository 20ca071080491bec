/* Joins a domain's nets into buses, with their pulls, and cuts the loops through two-way buffers. */
#include "engine/cycle/wiring-parts.h"

#include "engine/event/state.h"

#include <math.h>
#include <string.h>

enum {
    MOST_VEIL_HOPS = 6,
};

static guint32 add_bus(BpWiring *wiring, BpNetId leader)
{
    const BpLayout *layout = wiring->layout;
    const BpCircuit *circuit = layout->circuit;
    BpBusView bus = {leader,
                     g_array_new(FALSE, FALSE, sizeof(BpBusDriver)),
                     g_array_new(FALSE, FALSE, sizeof(BpCellPin)),
                     0,
                     BP_NO_ID,
                     BP_NO_ID,
                     {BP_Z, BP_Z, BP_Z, BP_Z},
                     FALSE,
                     FALSE,
                     0};
    gboolean has_stranger = FALSE;
    gboolean is_heard = FALSE;
    for (BpNetId id = leader; id != BP_NO_ID; id = layout->nets[id].next) {
        const BpCircuitNet *net = &circuit->nets[id];
        for (const BpCellPin *pin = net->drivers; pin < net->drivers + net->n_drivers; pin++)
            if (layout->cells[pin->cell].domain == wiring->domain)
                g_array_append_vals(bus.drivers, &(BpBusDriver){*pin, FALSE}, 1);
            else
                has_stranger = TRUE;
        is_heard |= layout->nets[id].watched;
        for (const BpCellPin *pin = net->readers; pin < net->readers + net->n_readers; pin++)
            is_heard |= layout->cells[pin->cell].domain == wiring->domain;
        bus.rails |= (guint8)BP_BIT(bp_net_facts(layout->facts, id)->driven);
    }
    guint32 group = circuit->nodes[circuit->nets[leader].node].switched_group;
    for (guint32 i = 0; group != BP_NO_ID && i < circuit->switched_groups[group].n_ties; i++) {
        BpTieId id = circuit->switched_groups[group].ties[i];
        const BpTie *tie = &circuit->ties[id];
        for (guint end = 0; end < 2 && tie->ohms <= 0 && layout->facts->ties->data[id]; end++)
            if (layout->nets[tie->nets[end]].leader == leader)
                bus.rails |= (guint8)BP_BIT(circuit->nets[tie->nets[!end]].supply);
    }
    /* What another domain drives is not known here. If only that domain reads the net, just its changes matter. */
    bus.rails |= has_stranger && is_heard ? BP_BIT(BP_X) : 0;
    bus.rails &= (guint8)~BP_BIT(BP_Z);
    g_array_append_val(wiring->buses, bus);
    return wiring->buses->len - 1;
}

/* The least resistances from a net straight to the rails. Returns how many resistors lead elsewhere, but to `from`. */
static guint find_pulls(const BpLayout *layout, BpNetId net, BpNetId from, float ohms[3], const BpTie **onward)
{
    const BpTie *tie;
    guint n_onward = 0;
    ohms[BP_LOW] = ohms[BP_HIGH] = ohms[BP_X] = INFINITY;
    BP_FOR_EACH_RESISTOR (tie, far, layout, net) {
        BpLevel rail = layout->circuit->nets[far].supply;
        if (rail != BP_Z) {
            ohms[rail] = MIN(ohms[rail], tie->ohms);
        } else if (far != from) {
            *onward = tie;
            n_onward++;
        }
    }
    return n_onward;
}

/* One series resistor is worked out. Any more of a network gives X. */
static void pull_bus(BpWiring *wiring, guint32 index)
{
    const BpLayout *layout = wiring->layout;
    BpNetId leader = bp_wiring_bus(wiring, index)->net;
    const BpCircuitNet *net = &layout->circuit->nets[leader];
    const BpNode *node = &layout->circuit->nodes[net->node];
    if (node->switched_group == BP_NO_ID) {
        bp_wiring_bus(wiring, index)->undriven[BP_Z] = bp_word_level(node->pull, net->bit);
        return;
    }
    float own[3];
    float beyond[3] = {INFINITY, INFINITY, INFINITY};
    const BpTie *series = NULL;
    const BpTie *further;
    guint n_series = find_pulls(layout, leader, BP_NO_ID, own, &series);
    gboolean tangled = n_series > 1;
    if (n_series == 1) {
        BpNetId far = layout->nets[series->nets[layout->nets[series->nets[0]].leader == leader]].leader;
        tangled = find_pulls(layout, far, leader, beyond, &further) > 0;
        guint32 through = add_bus(wiring, far);
        bp_wiring_bus(wiring, through)->follower = index;
        bp_wiring_bus(wiring, index)->through = through;
    }
    for (BpLevel far = BP_LOW; far <= BP_Z; far++) {
        float ohms[3];
        for (BpLevel level = BP_LOW; level <= BP_X; level++) {
            float more = far == level ? 0 : far == BP_Z ? beyond[level] : INFINITY;
            ohms[level] = n_series == 1 ? MIN(own[level], series->ohms + more) : own[level];
        }
        gboolean unsure = tangled && (far == BP_Z || n_series > 1);
        bp_wiring_bus(wiring, index)->undriven[far] =
            unsure ? BP_X : bp_level_from_resistances(ohms[BP_LOW], ohms[BP_HIGH], ohms[BP_X]);
    }
}

/* Whether `goal` passes on what `output` gives, by way of buffers and nets other than `barred`. */
static gboolean passes_to(const BpWiring *wiring, BpCellPin output, BpCellPin goal, BpNetId barred, guint hops)
{
    const BpLayout *layout = wiring->layout;
    const BpCell *cell = &layout->circuit->cells[goal.cell];
    if (goal.cell == output.cell && goal.bit == output.bit)
        return hops > 0;
    BP_FOR_EACH_BIT (input, hops < MOST_VEIL_HOPS
                                ? bp_wiring_inputs_through(wiring, goal, BP_THROUGH_LATCHES) & cell->type->data_inputs
                                : 0) {
        BpNetId net = cell->input_nets[input];
        if (!bp_net_is_active_in(layout, net, wiring->domain) || layout->nets[net].leader == barred)
            continue;
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(wiring, wiring->bus_of_net[net])->drivers)
            if (!(driver->pin.cell == goal.cell && driver->pin.bit != output.bit) &&
                passes_to(wiring, output, driver->pin, barred, hops + 1))
                return TRUE;
    }
    return FALSE;
}

static BpBits true_three_state(const BpWiring *wiring, BpCellId id)
{
    const BpCellType *type = wiring->layout->circuit->cells[id].type;
    return type->logic ? type->three_state & ~type->open_collector & ~type->open_emitter : 0;
}

/* Whether the cell is a MOS memory that takes an address bit from the output, as on a multiplexed bus. */
static gboolean is_addressed_by(const BpWiring *wiring, BpCellId id, BpCellPin output)
{
    const BpCircuit *circuit = wiring->layout->circuit;
    const BpCell *cell = &circuit->cells[id];
    BpNetId net = circuit->cells[output.cell].output_nets[output.bit];
    BpMemoryRules rules;
    if (net == BP_NO_ID || wiring->layout->cells[id].duty != BP_DUTY_MEMORY || !bp_cell_memory_rules(cell, &rules) ||
        rules.bipolar || rules.dynamic)
        return FALSE;
    BP_FOR_EACH_BIT (bit, cell->type->address_inputs)
        if (cell->input_nets[bit] == net)
            return TRUE;
    return FALSE;
}

/* The bus for an input of a buffer or a latch, on which the drivers that depend on its own output are veiled. */
static guint32 view_for(BpWiring *wiring, BpCellPin input, guint32 whole)
{
    guint32 view = whole;
    BpNetId net = bp_wiring_bus(wiring, whole)->net;
    BP_FOR_EACH_BIT (bit, true_three_state(wiring, input.cell)) {
        BpCellPin output = {input.cell, (guint32)bit};
        if (!(bp_wiring_inputs_through(wiring, output, BP_THROUGH_LATCHES) & BP_BIT(input.bit)))
            continue;
        for (guint i = 0; i < bp_wiring_bus(wiring, whole)->drivers->len; i++) {
            BpCellPin driver = BP_ITEMS(bp_wiring_bus(wiring, whole)->drivers, BpBusDriver)[i].pin;
            gboolean is_own = driver.cell == output.cell && driver.bit == output.bit;
            gboolean sends_back = (true_three_state(wiring, driver.cell) & BP_BIT(driver.bit)) &&
                                  (is_own || passes_to(wiring, output, driver, net, 0));
            if (!sends_back && !is_addressed_by(wiring, driver.cell, output))
                continue;
            if (view == whole) {
                view = add_bus(wiring, net);
                pull_bus(wiring, view);
            }
            BP_ITEMS(bp_wiring_bus(wiring, view)->drivers, BpBusDriver)[i].veiled = TRUE;
            wiring->cells[driver.cell].veiled |= BP_BIT(driver.bit);
        }
    }
    return view;
}

void bp_wiring_connect_buses(BpWiring *wiring)
{
    const BpLayout *layout = wiring->layout;
    const BpCircuit *circuit = layout->circuit;
    for (BpNetId net = 0; net < circuit->n_nets; net++) {
        BpNetId leader = layout->nets[net].leader;
        wiring->bus_of_net[net] = !bp_net_is_active_in(layout, net, wiring->domain) ? BP_NO_ID
                                  : leader == net                                   ? add_bus(wiring, net)
                                                                                    : wiring->bus_of_net[leader];
        if (wiring->bus_of_net[net] != BP_NO_ID && leader == net)
            pull_bus(wiring, wiring->bus_of_net[net]);
    }
    memset(wiring->bus_of_input, 0xFF, sizeof(guint32) * BP_CELL_MAX_PINS * circuit->n_cells);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        for (guint bit = 0; bit < cell->type->n_inputs && layout->cells[id].domain == wiring->domain; bit++) {
            if (!bp_net_is_active_in(layout, cell->input_nets[bit], wiring->domain))
                continue;
            BpCellPin input = {id, bit};
            guint32 bus = wiring->bus_of_net[cell->input_nets[bit]];
            bus = cell->type->data_inputs & BP_BIT(bit) ? view_for(wiring, input, bus) : bus;
            wiring->bus_of_input[(gsize)BP_CELL_MAX_PINS * id + bit] = bus;
            g_array_append_val(bp_wiring_bus(wiring, bus)->readers, input);
        }
    }
    for (guint32 bus = 0; bus < wiring->buses->len; bus++) {
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(wiring, bus)->drivers) {
            GArray **list = &wiring->buses_of_pin[bp_pin_index(layout, driver->pin)];
            *list = *list ? *list : g_array_new(FALSE, FALSE, sizeof(guint32));
            g_array_append_val(*list, bus);
        }
    }
}
