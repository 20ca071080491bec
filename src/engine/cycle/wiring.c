#include "engine/cycle/wiring.h"

#include "engine/event/state.h"

#include <math.h>
#include <string.h>

enum {
    MOST_VEIL_HOPS = 6,
    MOST_LAPS = 10,
    RAS_CYCLE_ACCESSES = 4, /* a dynamic RAM's strobes last no longer than so many access times, or a guard fails */
};

/* In picoseconds a period: no more than rounding gives. */
#define MOST_PIXEL_DRIFT 1e-6

typedef enum {
    THROUGH_GATES,   /* to an output, past the stored bits */
    THROUGH_LATCHES, /* and through open latches, but not through memories */
    THROUGH_STROBES, /* and through clocks and clears */
} Passage;

BpTime bp_pin_delay(const BpLayout *layout, BpCellPin pin, BpTime delay)
{
    const BpLag *lags = layout->circuit->cells[pin.cell].lags;
    delay += layout->sim->cells[pin.cell].faulty ? bp_fault_delay(layout->sim, pin.cell) : 0;
    return lags ? MAX(delay + lags[pin.bit].added, lags[pin.bit].least) : delay;
}

gboolean bp_wiring_computes(const BpWiring *wiring, BpCellId cell)
{
    const BpCellLayout *place = &wiring->layout->cells[cell];
    return place->domain == wiring->domain && (place->duty == BP_DUTY_LOGIC || place->duty == BP_DUTY_MEMORY);
}

/* The inputs on which an output depends. */
static BpBits inputs_behind(const BpWiring *wiring, BpCellPin pin, Passage passage)
{
    const BpCell *cell = &wiring->layout->circuit->cells[pin.cell];
    BpBits all = bp_bits_low(cell->type->n_inputs);
    if (!bp_wiring_computes(wiring, pin.cell))
        return 0;
    if (!cell->logic)
        return passage == THROUGH_LATCHES ? 0 : all & ~cell->type->data_inputs;
    BpBits support = cell->logic->support[pin.bit];
    BpBits stored = support >> BP_STATE_SHIFT;
    BP_FOR_EACH_BIT (bit, passage == THROUGH_GATES ? 0 : stored)
        support |= cell->logic->state_support[bit] & cell->logic->asynchronous & cell->type->data_inputs;
    return (support | (passage == THROUGH_STROBES && stored ? bp_cell_strobes(cell) : 0)) & all;
}

BpBits bp_wiring_inputs_behind(const BpWiring *wiring, BpCellPin pin)
{
    const BpCell *cell = &wiring->layout->circuit->cells[pin.cell];
    BpBits inputs = inputs_behind(wiring, pin, THROUGH_GATES);
    if (!cell->logic || !(wiring->cells[pin.cell].pulled_inputs & cell->logic->asynchronous))
        return inputs;
    BP_FOR_EACH_BIT (bit, cell->logic->support[pin.bit] >> BP_STATE_SHIFT)
        inputs |= cell->logic->state_support[bit] & bp_bits_low(cell->type->n_inputs);
    return inputs;
}

BpBits bp_inputs_that_choose_delay(const BpCell *cell, guint output, BpBits causes)
{
    BpBits earlier = 0;
    BpBits inputs = 0;
    for (const BpPath *path = cell->type->paths; path < cell->type->paths + cell->type->n_paths; path++) {
        if (!(path->to & BP_BIT(output)))
            continue;
        inputs = path->from & causes & ~earlier ? earlier : inputs;
        earlier |= path->from;
    }
    return inputs & bp_bits_low(cell->type->n_inputs);
}

BpBits bp_wiring_active_inputs(const BpWiring *wiring, BpCellId id)
{
    BpBits active = 0;
    for (guint bit = 0; bit < wiring->layout->circuit->cells[id].type->n_inputs; bit++)
        active |= bp_wiring_input(wiring, id, bit) != BP_NO_ID ? BP_BIT(bit) : 0;
    return active;
}

/* Buses */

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
    BP_FOR_EACH_BIT (
        input, hops < MOST_VEIL_HOPS ? inputs_behind(wiring, goal, THROUGH_LATCHES) & cell->type->data_inputs : 0) {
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
        if (!(inputs_behind(wiring, output, THROUGH_LATCHES) & BP_BIT(input.bit)))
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

static void connect_buses(BpWiring *wiring)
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

/* Walks against the flow of signals */

typedef struct Walk Walk;
struct Walk {
    BpWiring *wiring;
    void (*visit)(Walk *walk, BpCellPin pin);
    Passage passage;
    gboolean through_buses;
    guint32 *marks; /* by pin */
    guint32 mark;
    BpTime longest;
    gboolean found;
};

static void visit_bus(Walk *walk, guint32 index)
{
    for (; index != BP_NO_ID; index = bp_wiring_bus(walk->wiring, index)->through)
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(walk->wiring, index)->drivers)
            if (!driver->veiled)
                walk->visit(walk, driver->pin);
}

static void visit_inputs(Walk *walk, BpCellId cell, BpBits inputs)
{
    BP_FOR_EACH_BIT (input, inputs)
        visit_bus(walk, bp_wiring_input(walk->wiring, cell, (guint)input));
}

/* An X on these does no harm if a sure level follows it. That is not so of a latch's enable. */
static BpBits clears_of(const BpCell *cell)
{
    if (cell->logic && !cell->logic->n_clocks && (cell->logic->asynchronous & cell->type->data_inputs))
        return 0;
    return cell->logic ? bp_cell_strobes(cell) & ~bp_bits_low(cell->logic->n_clocks) : 0;
}

static gboolean shares_data_bus(const BpWiring *wiring, BpCellPin pin)
{
    BpNetId net = wiring->layout->circuit->cells[pin.cell].output_nets[pin.bit];
    if (net == BP_NO_ID || wiring->bus_of_net[net] == BP_NO_ID)
        return FALSE;
    BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(wiring, wiring->bus_of_net[net])->drivers)
        if (wiring->cells[driver->pin.cell].veiled & BP_BIT(driver->pin.bit))
            return TRUE;
    return FALSE;
}

static void mark_exact(Walk *walk, BpCellPin pin)
{
    const BpCell *cell = &walk->wiring->layout->circuit->cells[pin.cell];
    BpMemoryRules rules;
    BpBits *exact = &walk->wiring->cells[pin.cell].exact;
    /* A data bus changes in too many ways, unless it turns out that it must be followed. */
    if ((*exact & BP_BIT(pin.bit)) || (!walk->through_buses && shares_data_bus(walk->wiring, pin)) ||
        (!cell->logic && !(bp_cell_memory_rules(cell, &rules) && (rules.bipolar || rules.dynamic))))
        return;
    *exact |= BP_BIT(pin.bit);
    if (cell->logic || rules.bipolar)
        visit_inputs(walk, pin.cell,
                     inputs_behind(walk->wiring, pin, THROUGH_STROBES) & ~(walk->through_buses ? 0 : clears_of(cell)));
}

static BpBits edge_inputs(const BpWiring *wiring, BpCellId id);

static void mark_fine(Walk *walk, BpCellPin pin)
{
    BpCellWiring *cell = &walk->wiring->cells[pin.cell];
    if ((walk->through_buses ? cell->thorough : cell->fine) & BP_BIT(pin.bit) ||
        (!walk->through_buses && shares_data_bus(walk->wiring, pin)))
        return;
    walk->mark += !(cell->fine & BP_BIT(pin.bit));
    cell->fine |= BP_BIT(pin.bit);
    cell->thorough |= walk->through_buses ? BP_BIT(pin.bit) : 0;
    const BpCell *about = &walk->wiring->layout->circuit->cells[pin.cell];
    BpBits clocks = about->logic ? bp_bits_low(about->logic->n_clocks) : 0;
    visit_inputs(walk, pin.cell, inputs_behind(walk->wiring, pin, THROUGH_STROBES) & ~clocks);
}

/* The inputs that a cell can probe as it needs them, given which of its outputs are pulled. */
static BpBits pullable_inputs(const BpWiring *wiring, BpCellId id)
{
    const BpLayout *layout = wiring->layout;
    const BpCell *cell = &layout->circuit->cells[id];
    const BpCellFacts *facts = bp_cell_facts(layout->facts, id);
    BpBits all = bp_bits_low(cell->type->n_inputs);
    BpMemoryRules rules;
    if (layout->cells[id].duty == BP_DUTY_MODEL)
        return cell->type->attention.data & ~edge_inputs(wiring, id);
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
        BpBits causes =
            inputs_behind(wiring, (BpCellPin){id, (guint32)bit}, THROUGH_STROBES) & bp_wiring_active_inputs(wiring, id);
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
static void find_soft(BpWiring *wiring)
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

gboolean bp_wiring_refine(BpWiring *wiring, BpCellId cell, BpBits inputs)
{
    Walk walk = {.wiring = wiring, .visit = mark_fine, .through_buses = TRUE};
    visit_inputs(&walk, cell, inputs & bp_bits_low(wiring->layout->circuit->cells[cell].type->n_inputs));
    if (walk.mark)
        find_soft(wiring);
    return walk.mark > 0;
}

static BpBits edge_inputs(const BpWiring *wiring, BpCellId id)
{
    const BpCell *cell = &wiring->layout->circuit->cells[id];
    const BpAttention *attention = &cell->type->attention;
    BpBits all = bp_bits_low(cell->type->n_inputs);
    BpBits inputs = bp_cell_wakers(cell);
    if (cell->logic)
        return bp_cell_strobes(cell) & ~clears_of(cell);
    if (wiring->layout->cells[id].duty == BP_DUTY_MEMORY)
        return cell->type->read_only ? 0 : all & ~cell->type->address_inputs & ~cell->type->data_inputs;
    for (guint i = 0; i < attention->n_accesses; i++)
        inputs |= attention->accesses[i].mask;
    return inputs;
}

static void mark_steering(Walk *walk, BpCellPin pin)
{
    BpBits *steering = &walk->wiring->cells[pin.cell].steering;
    if ((*steering & BP_BIT(pin.bit)) || shares_data_bus(walk->wiring, pin))
        return;
    *steering |= BP_BIT(pin.bit);
    if (walk->wiring->layout->circuit->cells[pin.cell].logic)
        visit_inputs(walk, pin.cell, inputs_behind(walk->wiring, pin, THROUGH_GATES));
}

static void find_steering(BpWiring *wiring)
{
    Walk walk = {.wiring = wiring, .visit = mark_steering};
    for (BpCellId id = 0; id < wiring->layout->circuit->n_cells; id++) {
        const BpCell *cell = &wiring->layout->circuit->cells[id];
        BpBits controls = bp_bits_low(cell->type->n_inputs) & ~cell->type->data_inputs & ~cell->type->address_inputs;
        if (wiring->layout->cells[id].duty == BP_DUTY_DORMANT)
            continue;
        if (cell->logic && cell->type->kind != BP_KIND_MULTIPLEXER)
            controls &= bp_cell_strobes(cell) | cell->logic->enables;
        visit_inputs(&walk, id, wiring->layout->cells[id].duty == BP_DUTY_MODEL ? edge_inputs(wiring, id) : controls);
        BP_FOR_EACH_BIT (bit, wiring->cells[id].exact)
            mark_steering(&walk, (BpCellPin){id, (guint32)bit});
    }
}

static void mark_cone(Walk *walk, BpCellPin pin)
{
    guint32 *mark = &walk->marks[bp_pin_index(walk->wiring->layout, pin)];
    if (*mark == walk->mark)
        return;
    *mark = walk->mark;
    visit_inputs(walk, pin.cell, inputs_behind(walk->wiring, pin, walk->passage));
}

/* Looks for a model, other than at its clock outputs, or for a memory. */
static void find_free_source(Walk *walk, BpCellPin pin)
{
    const BpCell *cell = &walk->wiring->layout->circuit->cells[pin.cell];
    walk->found |= !cell->logic && !cell->type->clock && !(cell->type->attention.clock_outputs & BP_BIT(pin.bit));
    if (!walk->found)
        mark_cone(walk, pin);
}

/* Whether the inputs follow from clocks and registers alone. */
static gboolean is_self_timed(Walk *walk, BpCellId cell, BpBits inputs)
{
    walk->visit = find_free_source;
    walk->passage = THROUGH_GATES;
    walk->found = FALSE;
    walk->mark++;
    visit_inputs(walk, cell, inputs);
    return !walk->found;
}

static gboolean has_streamed_input(const BpWiring *wiring, BpCellId id, BpBits inputs)
{
    BP_FOR_EACH_BIT (input, inputs) {
        guint32 bus = bp_wiring_input(wiring, id, (guint)input);
        gboolean is_streamed = FALSE;
        gboolean is_cpu_bus = FALSE;
        if (bus == BP_NO_ID)
            continue;
        BP_FOR_EACH_ITEM (const BpBusDriver, driver, bp_wiring_bus(wiring, bus)->drivers) {
            const BpCellWiring *cell = &wiring->cells[driver->pin.cell];
            is_streamed |= (cell->streamed & BP_BIT(driver->pin.bit)) != 0;
            is_cpu_bus |= (cell->veiled & BP_BIT(driver->pin.bit)) ||
                          wiring->layout->cells[driver->pin.cell].duty == BP_DUTY_MODEL;
        }
        if (is_streamed && !is_cpu_bus)
            return TRUE;
    }
    return FALSE;
}

/* A PROM only passes a stream on, and so does a register that no program clocks. */
static BpBits streamed_outputs(Walk *walk, BpCellId id)
{
    const BpWiring *wiring = walk->wiring;
    const BpCell *cell = &wiring->layout->circuit->cells[id];
    BpBits heard = wiring->layout->cells[id].heard;
    BpMemoryRules rules;
    if (!cell->logic && !(cell->type->read_only && bp_cell_memory_rules(cell, &rules) && rules.bipolar))
        return heard;
    if (cell->logic && cell->logic->n_state) {
        gboolean passes = has_streamed_input(wiring, id, bp_bits_low(cell->type->n_inputs)) &&
                          is_self_timed(walk, id, bp_bits_low(cell->logic->n_clocks));
        return passes ? heard : 0;
    }
    BpBits streamed = 0;
    BP_FOR_EACH_BIT (bit, heard)
        if (has_streamed_input(wiring, id, inputs_behind(wiring, (BpCellPin){id, (guint32)bit}, THROUGH_GATES)))
            streamed |= BP_BIT(bit);
    return streamed;
}

static void find_streams(Walk *walk)
{
    BpWiring *wiring = walk->wiring;
    for (gboolean spread = TRUE; spread;) {
        spread = FALSE;
        for (BpCellId id = 0; id < wiring->layout->circuit->n_cells; id++) {
            BpBits streamed = bp_wiring_computes(wiring, id) ? streamed_outputs(walk, id) : 0;
            spread |= streamed != wiring->cells[id].streamed;
            wiring->cells[id].streamed = streamed;
        }
    }
}

/* A capacitor or a shortest pulse is there to swallow spikes, and it would not swallow a blur. */
static void follow_filters(Walk *walk)
{
    for (BpCellId id = 0; id < walk->wiring->layout->circuit->n_cells; id++) {
        const BpLag *lags = walk->wiring->layout->circuit->cells[id].lags;
        BP_FOR_EACH_BIT (bit,
                         lags && bp_wiring_computes(walk->wiring, id) ? walk->wiring->layout->cells[id].heard : 0) {
            BpCellPin pin = {id, (guint32)bit};
            if ((!lags[bit].added && !lags[bit].least) ||
                !is_self_timed(walk, id, inputs_behind(walk->wiring, pin, THROUGH_GATES)))
                continue;
            walk->visit = mark_exact;
            mark_exact(walk, pin);
        }
    }
}

static void find_strobes(BpWiring *wiring)
{
    for (BpCellId id = 0; id < wiring->layout->circuit->n_cells; id++) {
        BpCellWiring *cell = &wiring->cells[id];
        if (bp_wiring_computes(wiring, id) && bp_type_decodes(wiring->layout->circuit->cells[id].type))
            cell->strobing = cell->steering & cell->exact & ~cell->streamed & ~cell->cyclic;
    }
}

static gboolean feeds_itself(Walk *walk, BpCellPin pin, Passage passage)
{
    walk->visit = mark_cone;
    walk->passage = passage;
    walk->mark++;
    visit_inputs(walk, pin.cell, inputs_behind(walk->wiring, pin, passage));
    return walk->marks[bp_pin_index(walk->wiring->layout, pin)] == walk->mark;
}

static void count_laps(Walk *walk, BpCellId id)
{
    BpWiring *wiring = walk->wiring;
    guint size = 0;
    feeds_itself(walk, (BpCellPin){id, bp_bits_first(wiring->cells[id].cyclic)}, THROUGH_STROBES);
    for (BpCellId other = 0; other < wiring->layout->circuit->n_cells; other++) {
        gboolean takes_part = FALSE;
        BP_FOR_EACH_BIT (bit, wiring->cells[other].cyclic)
            takes_part |= walk->marks[bp_pin_index(wiring->layout, (BpCellPin){other, (guint32)bit})] == walk->mark;
        size += takes_part;
    }
    /* A counter that clears itself goes round twice. */
    wiring->cells[id].laps = MIN(wiring->cells[id].looped ? size + 1 : 2 * size, MOST_LAPS);
}

BpTime bp_longest_delay(const BpLayout *layout, BpCellPin pin)
{
    const BpCell *cell = &layout->circuit->cells[pin.cell];
    BpMemoryRules rules;
    BpTime delay = 0;
    if (layout->cells[pin.cell].duty == BP_DUTY_MEMORY && bp_cell_memory_rules(cell, &rules)) {
        delay = MAX(MAX(rules.access, rules.select), MAX(rules.enable, rules.off));
        delay = rules.dynamic ? RAS_CYCLE_ACCESSES * delay : MAX(delay, BP_MEMORY_CHARGE_TIME + rules.glitch);
    }
    for (guint i = 0; i < cell->type->n_paths && cell->logic; i++) {
        const BpPath *path = &cell->type->paths[i];
        if (path->to & BP_BIT(pin.bit))
            delay = MAX(MAX(delay, path->rise), MAX(path->fall, cell->type->three_state ? path->off : 0));
    }
    return bp_pin_delay(layout, pin, delay);
}

static void measure(Walk *walk, BpCellPin pin)
{
    const BpWiring *wiring = walk->wiring;
    BpTime *reach = &wiring->reaches[bp_pin_index(wiring->layout, pin)];
    if (!*reach && bp_wiring_computes(wiring, pin.cell)) {
        BpTime outer = walk->longest;
        *reach = bp_longest_delay(wiring->layout, pin);
        walk->longest = 0;
        if (!(wiring->cells[pin.cell].looped & BP_BIT(pin.bit)))
            visit_inputs(walk, pin.cell, bp_wiring_inputs_behind(wiring, pin));
        *reach += walk->longest;
        walk->longest = outer;
    }
    walk->longest = MAX(walk->longest, *reach);
}

static void study(BpWiring *wiring)
{
    const BpLayout *layout = wiring->layout;
    const BpCircuit *circuit = layout->circuit;
    g_autofree guint32 *marks = g_new0(guint32, layout->n_pins + 1);
    Walk walk = {.wiring = wiring, .visit = mark_exact, .marks = marks};
    walk.through_buses = TRUE;
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        if (bp_wiring_precision(wiring, id) == BP_PRECISION_EXACT)
            visit_inputs(&walk, id, bp_bits_low(circuit->cells[id].type->n_inputs));
    walk.through_buses = FALSE;
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        visit_inputs(&walk, id, layout->cells[id].duty == BP_DUTY_DORMANT ? 0 : edge_inputs(wiring, id));
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        bp_wiring_refine(wiring, id, bp_wiring_precision(wiring, id) ? BP_ALL_BITS : 0);
    BP_FOR_EACH_ITEM (const BpWatchedNet, item, layout->watched)
        visit_bus(&walk, bp_wiring_samples(wiring, item) ? BP_NO_ID : wiring->bus_of_net[item->net]);
    walk.visit = mark_fine;
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        visit_inputs(&walk, id, layout->cells[id].duty == BP_DUTY_DORMANT ? 0 : clears_of(&circuit->cells[id]));
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpLogic *logic = circuit->cells[id].logic;
        BP_FOR_EACH_BIT (bit, bp_wiring_computes(wiring, id) ? layout->cells[id].heard : 0) {
            BpCellPin pin = {id, (guint32)bit};
            if (!feeds_itself(&walk, pin, THROUGH_STROBES))
                continue;
            wiring->cells[id].cyclic |= BP_BIT(bit);
            if (logic && !logic->n_state && feeds_itself(&walk, pin, THROUGH_GATES))
                wiring->cells[id].looped |= BP_BIT(bit);
        }
    }
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        if (wiring->cells[id].cyclic)
            count_laps(&walk, id);
        walk.visit = mark_exact;
        BP_FOR_EACH_BIT (bit, wiring->cells[id].cyclic)
            mark_exact(&walk, (BpCellPin){id, (guint32)bit});
    }
    find_streams(&walk);
    follow_filters(&walk);
    find_steering(wiring);
    find_strobes(wiring);
    find_soft(wiring);
    walk.visit = measure;
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        for (guint bit = 0; bit < circuit->cells[id].type->n_outputs; bit++)
            measure(&walk, (BpCellPin){id, bit});
    wiring->reach = walk.longest;
    BP_FOR_EACH_ITEM (BpBusView, bus, wiring->buses) {
        walk.longest = 0;
        visit_bus(&walk, (guint32)(bus - BP_ITEMS(wiring->buses, BpBusView)));
        bus->reach = walk.longest;
    }
}

static const BpPixelTiming *find_pixels(const BpLayout *layout, guint domain)
{
    BpCadence cadence = bp_domain_cadence(layout->circuit, layout->facts, domain);
    double period = bp_cadence_span(&cadence, cadence.domain.n_clocks);
    BP_FOR_EACH_ITEM (const BpWatchedNet, item, layout->watched)
        if (item->pixels.length > 0 && bp_net_is_active_in(layout, (BpNetId)item->net, domain) &&
            fabs(remainder(period, item->pixels.length)) < MOST_PIXEL_DRIFT)
            return &item->pixels;
    return NULL;
}

static BpWiring *make_wiring(const BpLayout *layout, guint domain, gboolean is_sharp)
{
    const BpCircuit *circuit = layout->circuit;
    BpWiring *wiring = g_new(BpWiring, 1);
    *wiring = (BpWiring){layout,
                         domain,
                         g_array_new(FALSE, FALSE, sizeof(BpBusView)),
                         g_new(guint32, circuit->n_nets),
                         g_new(guint32, (gsize)BP_CELL_MAX_PINS * circuit->n_cells),
                         g_new0(GArray *, layout->n_pins),
                         g_new0(BpCellWiring, circuit->n_cells),
                         g_new0(BpTime, layout->n_pins + 1),
                         0,
                         find_pixels(layout, domain),
                         is_sharp};
    connect_buses(wiring);
    study(wiring);
    return wiring;
}

BpWiring *bp_wiring_new(const BpLayout *layout, guint domain)
{
    return make_wiring(layout, domain, FALSE);
}

BpWiring *bp_wiring_new_sharp(const BpLayout *layout, guint domain)
{
    return make_wiring(layout, domain, TRUE);
}

void bp_wiring_free(BpWiring *wiring)
{
    BP_FOR_EACH_ITEM (BpBusView, bus, wiring->buses) {
        g_array_unref(bus->drivers);
        g_array_unref(bus->readers);
    }
    for (guint32 pin = 0; pin < wiring->layout->n_pins; pin++)
        g_clear_pointer(&wiring->buses_of_pin[pin], g_array_unref);
    g_array_unref(wiring->buses);
    g_free(wiring->buses_of_pin);
    g_free(wiring->bus_of_net);
    g_free(wiring->bus_of_input);
    g_free(wiring->cells);
    g_free(wiring->reaches);
    g_free(wiring);
}
