#include "engine/cycle/layout.h"

#include "base/union-find.h"
#include "engine/event/state.h"

gboolean bp_cell_memory_rules(const BpCell *cell, BpMemoryRules *rules)
{
    const BpModel *model = cell->type->model;
    return model && model->memory && model->memory->describe(cell->type, rules);
}

BpBits bp_cell_strobes(const BpCell *cell)
{
    const BpLogic *logic = cell->logic;
    return logic->n_state ? bp_bits_low(logic->n_clocks) | (logic->asynchronous & ~cell->type->data_inputs) : 0;
}

BpBits bp_cell_wakers(const BpCell *cell)
{
    const BpAttention *attention = &cell->type->attention;
    return bp_bits_low(cell->type->n_inputs) & ~(attention->sampled | attention->data | attention->gated);
}

gboolean bp_cell_words(const BpCell *cell, guint32 *offset)
{
    *offset = cell->type->programmable ? cell->copy_offset : cell->memory_offset;
    return !cell->type->read_only || cell->type->programmable;
}

gboolean bp_layout_next_resistor(const BpLayout *layout, BpNetId net, guint32 *at, const BpTie **tie, BpNetId *far)
{
    const BpCircuit *circuit = layout->circuit;
    guint32 group = circuit->nodes[circuit->nets[net].node].switched_group;
    while (group != BP_NO_ID && *at < circuit->switched_groups[group].n_ties) {
        BpTieId id = circuit->switched_groups[group].ties[(*at)++];
        *tie = &circuit->ties[id];
        for (guint end = 0; end < 2 && (*tie)->ohms > 0 && layout->facts->ties->data[id]; end++) {
            *far = layout->nets[(*tie)->nets[!end]].leader;
            if (layout->nets[(*tie)->nets[end]].leader == layout->nets[net].leader && *far != layout->nets[net].leader)
                return TRUE;
        }
    }
    return FALSE;
}

static void join_nets(BpLayout *layout)
{
    const BpCircuit *circuit = layout->circuit;
    g_autofree guint32 *leaders = g_new(guint32, circuit->n_nets + 1);
    bp_union_find_init(leaders, circuit->n_nets);
    for (BpTieId id = 0; id < circuit->n_ties; id++) {
        const BpTie *tie = &circuit->ties[id];
        if (tie->ohms <= 0 && layout->facts->ties->data[id] && circuit->nets[tie->nets[0]].supply == BP_Z &&
            circuit->nets[tie->nets[1]].supply == BP_Z)
            bp_union_find_join(leaders, tie->nets[0], tie->nets[1]);
    }
    bp_union_find_flatten(leaders, circuit->n_nets);
    for (BpNetId net = 0; net < circuit->n_nets; net++)
        layout->nets[net] = (BpNetLayout){.leader = leaders[net], .next = BP_NO_ID, .held_index = BP_NO_ID};
    for (BpNetId net = circuit->n_nets; net-- > 0;) {
        if (leaders[net] != net) {
            layout->nets[net].next = layout->nets[leaders[net]].next;
            layout->nets[leaders[net]].next = net;
        }
    }
}

/* A net may have several drivers if they are open collectors and one is a gate, whose changes have no slots. An
 * observer could tell in what order two of them change at one instant. */
static gboolean has_wire_drivers(const BpLayout *layout, BpNetId id)
{
    const BpCircuitNet *net = &layout->circuit->nets[id];
    gboolean has_gate = FALSE;
    gboolean are_open = TRUE;
    for (const BpCellPin *pin = net->drivers; pin < net->drivers + net->n_drivers; pin++) {
        if (!bp_layout_hosts(layout, pin->cell) || layout->sim->cells[pin->cell].faulty ||
            layout->cells[pin->cell].domain != layout->cells[net->drivers->cell].domain)
            return FALSE;
        has_gate |= layout->cells[pin->cell].is_hosted_gate;
        are_open &= (layout->circuit->cells[pin->cell].type->open_collector & BP_BIT(pin->bit)) != 0;
    }
    return net->n_drivers == 1 || (has_gate && are_open && net->n_readers && !layout->nets[id].watched);
}

static gboolean is_wire(const BpLayout *layout, BpNetId id)
{
    const BpCircuit *circuit = layout->circuit;
    const BpCircuitNet *net = &circuit->nets[id];
    if (!has_wire_drivers(layout, id) || circuit->nodes[net->node].switched_group != BP_NO_ID || net->supply != BP_Z ||
        layout->sim->nodes[net->node].faulty || bp_net_facts(layout->facts, id)->driven != BP_Z)
        return FALSE;
    for (const BpCellPin *pin = net->readers; pin < net->readers + net->n_readers; pin++) {
        const BpCell *cell = &circuit->cells[pin->cell];
        BpBits deciding = cell->type->attention.data;
        for (guint i = 0; i < cell->type->attention.n_accesses; i++)
            deciding |= cell->type->attention.accesses[i].mask | cell->type->address_inputs;
        if (!bp_layout_hosts(layout, pin->cell) || (deciding & BP_BIT(pin->bit)) ||
            layout->cells[pin->cell].domain != layout->cells[net->drivers->cell].domain ||
            layout->sim->cells[pin->cell].faulty)
            return FALSE;
    }
    return TRUE;
}

/* A bus master's outputs keep to their slots, where generated code serves a gate for less. */
static gboolean needs_host(const BpLayout *layout, BpNetId id)
{
    const BpCircuitNet *net = &layout->circuit->nets[id];
    return is_wire(layout, id) &&
           (net->n_drivers > 1 || !bp_is_bus_master(layout->circuit->cells[net->drivers->cell].type));
}

static gboolean lies_between_wires(const BpLayout *layout, const BpCell *cell)
{
    gboolean is_reached = FALSE;
    for (guint bit = 0; bit < cell->type->n_outputs; bit++)
        if (cell->output_nets[bit] != BP_NO_ID && !is_wire(layout, cell->output_nets[bit]))
            return FALSE;
    for (guint bit = 0; bit < cell->type->n_inputs; bit++)
        is_reached |= cell->input_nets[bit] != BP_NO_ID && needs_host(layout, cell->input_nets[bit]);
    return is_reached;
}

/* A gate that is not hosted spoils the wires around it, and so its neighbours. */
static void narrow_hosted_gates(BpLayout *layout)
{
    for (gboolean narrowed = TRUE; narrowed;) {
        narrowed = FALSE;
        for (BpCellId id = 0; id < layout->circuit->n_cells; id++) {
            if (layout->cells[id].is_hosted_gate && !lies_between_wires(layout, &layout->circuit->cells[id])) {
                layout->cells[id].is_hosted_gate = FALSE;
                narrowed = TRUE;
            }
        }
    }
}

static void sort_outputs(BpLayout *layout, BpCellId id)
{
    const BpCircuit *circuit = layout->circuit;
    const BpCell *cell = &circuit->cells[id];
    BpCellLayout *place = &layout->cells[id];
    for (guint bit = 0; bit < cell->type->n_outputs; bit++) {
        BpNetId net = cell->output_nets[bit];
        if (net == BP_NO_ID)
            continue;
        gboolean is_read = circuit->nets[net].n_readers || layout->nets[net].watched ||
                           circuit->nodes[circuit->nets[net].node].switched_group != BP_NO_ID;
        place->heard |= is_read ? BP_BIT(bit) : 0;
        /* An unheard output changes at once. A landing covers that up, unless its delay is longer than a CPU's. */
        if (bp_layout_hosts(layout, id) && (is_read || !bp_is_bus_master(cell->type)) && is_wire(layout, net)) {
            place->heard |= BP_BIT(bit);
            place->wires |= BP_BIT(bit);
            layout->nets[net].use = BP_NET_WIRE;
            layout->nets[net].domain = place->domain;
        }
    }
}

static void activate_outputs(BpLayout *layout, BpCellId id, BpBits outputs, GArray *work)
{
    layout->cells[id].moving |= outputs;
    BP_FOR_EACH_BIT (bit, outputs & layout->cells[id].heard) {
        guint32 item[2] = {layout->circuit->cells[id].output_nets[bit], layout->cells[id].domain};
        g_array_append_vals(work, item, 2);
    }
}

static void activate_net(BpLayout *layout, BpNetId first, guint domain, GArray *work)
{
    const BpCircuit *circuit = layout->circuit;
    if (layout->nets[first].use == BP_NET_ACTIVE || circuit->nets[first].supply != BP_Z ||
        bp_fault_stuck_level(layout->sim, first) != BP_Z)
        return;
    for (BpNetId id = first; id != BP_NO_ID; id = layout->nets[id].next) {
        const BpCircuitNet *net = &circuit->nets[id];
        layout->nets[id].use = BP_NET_ACTIVE;
        layout->nets[id].domain = domain;
        for (const BpCellPin *pin = net->readers; pin < net->readers + net->n_readers; pin++) {
            BpCellLayout *reader = &layout->cells[pin->cell];
            layout->nets[id].crosses |= reader->domain != domain;
            if (reader->domain != domain || reader->duty != BP_DUTY_DORMANT)
                continue;
            reader->duty = circuit->cells[pin->cell].logic ? BP_DUTY_LOGIC : BP_DUTY_MEMORY;
            activate_outputs(layout, pin->cell, bp_bits_low(circuit->cells[pin->cell].type->n_outputs), work);
        }
    }
    const BpTie *tie;
    BP_FOR_EACH_RESISTOR (tie, far, layout, first)
        g_array_append_vals(work, (guint32[]){far, domain}, 2);
}

/* A model's output on such a net needs no slot, since every change of it is for the event engine. */
static gboolean leaves_domain(const BpLayout *layout, BpNetId id, guint domain)
{
    for (id = layout->nets[id].leader; id != BP_NO_ID; id = layout->nets[id].next) {
        const BpCircuitNet *net = &layout->circuit->nets[id];
        for (guint32 i = 0; i < net->n_readers + net->n_drivers; i++)
            if (layout->cells[(i < net->n_readers ? net->readers[i] : net->drivers[i - net->n_readers]).cell].domain !=
                domain)
                return TRUE;
    }
    return FALSE;
}

static void spread_activity(BpLayout *layout)
{
    g_autoptr(GArray) work = g_array_new(FALSE, FALSE, sizeof(guint32));
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++)
        if (layout->cells[id].duty == BP_DUTY_CLOCK)
            activate_outputs(layout, id, 1, work);
    BP_FOR_EACH_ITEM (const BpSlot, slot, layout->facts->slots) {
        const BpCellLayout *place = &layout->cells[slot->cell];
        BpBits outputs = slot->mask & place->heard & ~place->wires;
        BP_FOR_EACH_BIT (bit, outputs)
            outputs &= leaves_domain(layout, layout->circuit->cells[slot->cell].output_nets[bit], place->domain)
                           ? ~BP_BIT(bit)
                           : BP_ALL_BITS;
        activate_outputs(layout, slot->cell, outputs, work);
    }
    for (guint i = 0; i < work->len; i += 2)
        activate_net(layout, layout->nets[g_array_index(work, guint32, i)].leader, g_array_index(work, guint32, i + 1),
                     work);
}

/* Generated code reads a group's Z from its first output, which must then be one that it sees move. */
static void regroup_outputs(BpLayout *layout, BpCellId id)
{
    guint8 *floats_with = bp_cell_facts(layout->facts, id)->floats_with;
    BpBits moving = layout->cells[id].moving;
    for (guint bit = BP_CELL_MAX_PINS; bit-- > 0;) {
        guint first = 0;
        while (first < bit && !((moving >> bit & moving >> first & 1) && floats_with[first] == floats_with[bit]))
            first++;
        floats_with[bit] = (guint8)first;
    }
}

static void list_held_nets(BpLayout *layout)
{
    const BpCircuit *circuit = layout->circuit;
    guint32 n_variable = 0;
    for (BpNetId id = 0; id < circuit->n_nets; id++) {
        const BpCircuitNet *net = &circuit->nets[id];
        BpNetLayout *place = &layout->nets[id];
        gboolean read = FALSE;
        for (const BpCellPin *pin = net->readers; pin < net->readers + net->n_readers; pin++)
            read |= layout->cells[pin->cell].duty != BP_DUTY_DORMANT || layout->cells[pin->cell].is_hosted_gate;
        if (!place->crosses && !(read && place->use == BP_NET_HELD))
            continue;
        g_array_append_val(layout->held, id);
        if (bp_bits_count(bp_net_facts(layout->facts, id)->seen) > 1)
            place->held_index = n_variable++;
    }
    layout->n_held_words = 2 * ((n_variable + 63) / 64);
}

/* It starts afresh, but for the choice of hosted gates, which it narrows. */
static void assign_duties(BpLayout *layout)
{
    const BpCircuit *circuit = layout->circuit;
    join_nets(layout);
    BP_FOR_EACH_ITEM (const BpWatchedNet, item, layout->watched)
        layout->nets[item->net].watched = TRUE;
    layout->n_pins = 0;
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        const BpCellFacts *facts = bp_cell_facts(layout->facts, id);
        BpMemoryRules rules;
        BpDuty duty = facts->is_clock                                     ? BP_DUTY_CLOCK
                      : cell->logic || bp_cell_memory_rules(cell, &rules) ? BP_DUTY_DORMANT
                                                                          : BP_DUTY_MODEL;
        layout->cells[id] = (BpCellLayout){.duty = duty,
                                           .domain = facts->domain,
                                           .first_pin = layout->n_pins,
                                           .is_hosted_gate = layout->cells[id].is_hosted_gate};
        layout->n_pins += cell->type->n_outputs;
    }
    narrow_hosted_gates(layout);
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        sort_outputs(layout, id);
    spread_activity(layout);
}

/* A gate that has turned out to read an active net is for generated code. Returns whether there was one. */
static gboolean dismiss_active_gates(BpLayout *layout)
{
    gboolean found = FALSE;
    for (BpCellLayout *place = layout->cells; place < layout->cells + layout->circuit->n_cells; place++) {
        if (place->is_hosted_gate && place->duty != BP_DUTY_DORMANT) {
            place->is_hosted_gate = FALSE;
            found = TRUE;
        }
    }
    return found;
}

BpLayout *bp_layout_new(const BpSim *sim, const BpFacts *facts, const GArray *watched)
{
    const BpCircuit *circuit = sim->circuit;
    BpLayout *layout = g_new(BpLayout, 1);
    *layout = (BpLayout){.sim = sim,
                         .circuit = circuit,
                         .facts = bp_facts_copy(facts),
                         .cells = g_new0(BpCellLayout, circuit->n_cells),
                         .nets = g_new(BpNetLayout, circuit->n_nets),
                         .held = g_array_new(FALSE, FALSE, sizeof(BpNetId)),
                         .watched = g_array_new(FALSE, FALSE, sizeof(BpWatchedNet))};
    g_array_append_vals(layout->watched, watched->data, watched->len);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        layout->cells[id].is_hosted_gate = cell->logic && !cell->logic->n_state && !cell->loop && !cell->timed;
    }
    do
        assign_duties(layout);
    while (dismiss_active_gates(layout));
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        regroup_outputs(layout, id);
    list_held_nets(layout);
    return layout;
}

void bp_layout_free(BpLayout *layout)
{
    if (!layout)
        return;
    bp_facts_free(layout->facts);
    g_array_unref(layout->held);
    g_array_unref(layout->watched);
    g_free(layout->cells);
    g_free(layout->nets);
    g_free(layout);
}
