/* Finds what depends on each output, and how long it takes to settle, by walks against the flow of signals. */
#include "engine/cycle/wiring-parts.h"

#include "engine/event/state.h"

enum {
    MOST_LAPS = 10,
};

typedef struct Walk Walk;
struct Walk {
    BpWiring *wiring;
    void (*visit)(Walk *walk, BpCellPin pin);
    BpPassage passage;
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
                     bp_wiring_inputs_through(walk->wiring, pin, BP_THROUGH_STROBES) &
                         ~(walk->through_buses ? 0 : clears_of(cell)));
}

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
    visit_inputs(walk, pin.cell, bp_wiring_inputs_through(walk->wiring, pin, BP_THROUGH_STROBES) & ~clocks);
}

gboolean bp_wiring_refine(BpWiring *wiring, BpCellId cell, BpBits inputs)
{
    Walk walk = {.wiring = wiring, .visit = mark_fine, .through_buses = TRUE};
    visit_inputs(&walk, cell, inputs & bp_bits_low(wiring->layout->circuit->cells[cell].type->n_inputs));
    if (walk.mark)
        bp_wiring_find_soft(wiring);
    return walk.mark > 0;
}

BpBits bp_wiring_edge_inputs(const BpWiring *wiring, BpCellId id)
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
        visit_inputs(walk, pin.cell, bp_wiring_inputs_through(walk->wiring, pin, BP_THROUGH_GATES));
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
        visit_inputs(&walk, id,
                     wiring->layout->cells[id].duty == BP_DUTY_MODEL ? bp_wiring_edge_inputs(wiring, id) : controls);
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
    visit_inputs(walk, pin.cell, bp_wiring_inputs_through(walk->wiring, pin, walk->passage));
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
    walk->passage = BP_THROUGH_GATES;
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
        if (has_streamed_input(wiring, id,
                               bp_wiring_inputs_through(wiring, (BpCellPin){id, (guint32)bit}, BP_THROUGH_GATES)))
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
                !is_self_timed(walk, id, bp_wiring_inputs_through(walk->wiring, pin, BP_THROUGH_GATES)))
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

static gboolean feeds_itself(Walk *walk, BpCellPin pin, BpPassage passage)
{
    walk->visit = mark_cone;
    walk->passage = passage;
    walk->mark++;
    visit_inputs(walk, pin.cell, bp_wiring_inputs_through(walk->wiring, pin, passage));
    return walk->marks[bp_pin_index(walk->wiring->layout, pin)] == walk->mark;
}

static void count_laps(Walk *walk, BpCellId id)
{
    BpWiring *wiring = walk->wiring;
    guint size = 0;
    feeds_itself(walk, (BpCellPin){id, bp_bits_first(wiring->cells[id].cyclic)}, BP_THROUGH_STROBES);
    for (BpCellId other = 0; other < wiring->layout->circuit->n_cells; other++) {
        gboolean takes_part = FALSE;
        BP_FOR_EACH_BIT (bit, wiring->cells[other].cyclic)
            takes_part |= walk->marks[bp_pin_index(wiring->layout, (BpCellPin){other, (guint32)bit})] == walk->mark;
        size += takes_part;
    }
    /* A counter that clears itself goes round twice. */
    wiring->cells[id].laps = MIN(wiring->cells[id].looped ? size + 1 : 2 * size, MOST_LAPS);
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

void bp_wiring_mark_outputs(BpWiring *wiring)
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
        visit_inputs(&walk, id, layout->cells[id].duty == BP_DUTY_DORMANT ? 0 : bp_wiring_edge_inputs(wiring, id));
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
            if (!feeds_itself(&walk, pin, BP_THROUGH_STROBES))
                continue;
            wiring->cells[id].cyclic |= BP_BIT(bit);
            if (logic && !logic->n_state && feeds_itself(&walk, pin, BP_THROUGH_GATES))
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
    bp_wiring_find_soft(wiring);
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
