#include "commands/why/provenance.h"

#include "base/names.h"

typedef struct {
    BpChain *chain;
    const BpBoard *board;
    guint8 *listed_nets;
    guint8 *listed_cells;
    guint8 *cone_cells;
    GArray *cone; /* BpNetId: still to be followed back */
} Summary;

static void add_name(GPtrArray *names, const char *name)
{
    if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL))
        g_ptr_array_add(names, (gpointer)name);
}

static void rest_on(const Summary *summary, const BpOrigin *origin, const char *name)
{
    BpProvenance *provenance = &summary->chain->provenance;
    if (!origin)
        return;
    if (origin->patch)
        add_name(provenance->patches, origin->patch);
    if (origin->basis != BP_BASIS_DRAWING)
        add_name(origin->basis == BP_BASIS_TABLE ? provenance->tabled : provenance->inferred, name);
    provenance->basis = MAX(provenance->basis, origin->basis);
}

static void rest_on_component(const Summary *summary, const BpComponent *component)
{
    if (!component)
        return;
    rest_on(summary, component->origin, component->ref);
    rest_on(summary, component->changed, component->ref);
}

static void rest_on_pin(const Summary *summary, const BpTerminal *pin)
{
    if (pin)
        rest_on(summary, pin->origin, pin->component->ref);
}

static void rest_on_net(const Summary *summary, BpNetId id)
{
    if (id <= BP_NET_VCC || id >= summary->board->netlist->nets->len)
        return;
    const BpNet *net = bp_netlist_net(summary->board->netlist, id);
    for (guint i = 0; i < net->joins->len; i++)
        rest_on(summary, g_ptr_array_index(net->joins, i), net->name);
    rest_on(summary, net->timing, net->name);
}

/* A clock that stands in for an oscillator says nothing about the wiring. */
static void rest_on_source(const Summary *summary, BpCellId cell)
{
    const BpCellInfo *info = &summary->board->cells[cell];
    if (!info->origin || info->origin->basis == BP_BASIS_INFERRED)
        add_name(summary->chain->provenance.ideal, info->name);
    else
        rest_on(summary, info->origin, info->name);
    if (info->origin && info->origin->patch)
        add_name(summary->chain->provenance.patches, info->origin->patch);
}

static void add_cone_cell(const Summary *summary, BpCellId id)
{
    const BpCell *cell = &summary->board->circuit.cells[id];
    if (summary->cone_cells[id])
        return;
    summary->cone_cells[id] = TRUE;
    if (!summary->board->cells[id].component)
        rest_on_source(summary, id);
    rest_on_component(summary, summary->board->cells[id].component);
    if (!cell->logic && !cell->type->read_only && cell->type->kind != BP_KIND_TIMER)
        return;
    for (guint32 bit = 0; bit < cell->type->n_inputs; bit++) {
        rest_on_pin(summary, bp_board_input_terminal(summary->board, (BpCellPin){id, bit}));
        if (cell->input_nets[bit] != BP_NO_ID)
            g_array_append_val(summary->cone, cell->input_nets[bit]);
    }
}

/* Everything on a board can reach a shared bus, so the cone ends there. */
static gboolean is_shared_bus(const BpCircuit *circuit, const BpCircuitNet *net)
{
    guint count = 0;
    for (const BpCellPin *pin = net->drivers; pin < net->drivers + net->n_drivers; pin++)
        count += (guint)(circuit->cells[pin->cell].type->three_state >> pin->bit & 1);
    return count > 2;
}

static void follow_cone_net(const Summary *summary, BpNetId id)
{
    const BpBoard *board = summary->board;
    const BpCircuitNet *net = &board->circuit.nets[id];
    rest_on_net(summary, id);
    if (id <= BP_NET_VCC || id >= board->netlist->nets->len || is_shared_bus(&board->circuit, net))
        return;
    const GPtrArray *terminals = bp_netlist_net(board->netlist, id)->terminals;
    for (guint i = 0; i < terminals->len; i++) {
        const BpComponent *component = ((const BpTerminal *)g_ptr_array_index(terminals, i))->component;
        if (component->kind & (BP_COMPONENT_RESISTOR | BP_COMPONENT_JUMPER | BP_COMPONENT_SWITCH))
            rest_on_component(summary, component);
    }
    for (const BpCellPin *pin = net->drivers; pin < net->drivers + net->n_drivers; pin++) {
        rest_on_pin(summary, bp_board_output_terminal(board, *pin));
        add_cone_cell(summary, pin->cell);
    }
}

static void follow_cone(const Summary *summary)
{
    for (guint i = 0; i < summary->cone->len; i++) {
        BpNetId net = g_array_index(summary->cone, BpNetId, i);
        guint n_nets;
        const BpNetId *nets = bp_board_tied_nets(summary->board, &net, &n_nets);
        for (guint j = 0; j < n_nets; j++)
            follow_cone_net(summary, nets[j]);
    }
}

static void list(GArray *ids, guint8 *listed, guint32 id)
{
    if (!listed[id])
        g_array_append_val(ids, id);
    listed[id] = TRUE;
}

static void sum_reason(const Summary *summary, const BpReason *reason)
{
    rest_on_component(summary, reason->component);
    rest_on_pin(summary, reason->pin);
    rest_on_net(summary, reason->net);
    for (guint i = 0; reason->via && i < reason->via->len; i++)
        rest_on_component(summary, g_ptr_array_index(reason->via, i));
    for (guint i = 0; i < reason->causes->len; i++)
        if (!bp_reason_cause(reason, i)->spare)
            rest_on_pin(summary, bp_reason_cause(reason, i)->pin);
    if (reason->kind == BP_REASON_SOURCE)
        rest_on_source(summary, reason->cell);
    /* A counter's bit is the work of everything that has ever clocked it. */
    const BpStoring *storing = reason->storing;
    if (storing && reason->kind == BP_REASON_STORED && summary->board->circuit.cells[reason->cell].logic &&
        !(storing->strobes && bp_cycle_kind_writes(storing->cycle.kind)))
        add_cone_cell(summary, reason->cell);
    if (reason->net > BP_NET_VCC && reason->net < summary->board->netlist->nets->len)
        list(summary->chain->nets, summary->listed_nets, reason->net);
    if (reason->cell != BP_NO_ID)
        list(summary->chain->cells, summary->listed_cells, reason->cell);
}

static gboolean is_wholly_inferred(const BpNetlist *netlist)
{
    for (guint i = 0; i < netlist->chips->len; i++)
        if (((const BpComponent *)g_ptr_array_index(netlist->chips, i))->origin->basis != BP_BASIS_INFERRED)
            return FALSE;
    return netlist->chips->len > 0;
}

static void finish(BpChain *chain)
{
    BpProvenance *provenance = &chain->provenance;
    provenance->wholly_inferred = is_wholly_inferred(chain->board->netlist);
    provenance->basis = provenance->wholly_inferred ? BP_BASIS_INFERRED : provenance->basis;
    bp_names_sort(provenance->inferred);
    bp_names_sort(provenance->tabled);
    bp_names_sort(provenance->ideal);
    bp_names_sort(provenance->patches);
}

void bp_chain_sum_up(BpChain *chain, const GArray *timed)
{
    const BpCircuit *circuit = &chain->board->circuit;
    g_autofree guint8 *marks = g_new0(guint8, circuit->n_nets + 2 * (gsize)circuit->n_cells);
    g_autoptr(GArray) cone = g_array_new(FALSE, FALSE, sizeof(BpNetId));
    g_array_append_vals(cone, timed->data, timed->len);
    Summary summary = {chain, chain->board, marks, marks + circuit->n_nets, marks + circuit->n_nets + circuit->n_cells,
                       cone};
    g_autoptr(GPtrArray) reasons = bp_chain_walk(chain);
    for (guint i = 0; i < reasons->len; i++)
        sum_reason(&summary, g_ptr_array_index(reasons, i));
    follow_cone(&summary);
    finish(chain);
}

void bp_chain_rest_on_all(BpChain *chain)
{
    const BpBoard *board = chain->board;
    Summary summary = {.chain = chain, .board = board};
    for (BpCellId cell = 0; cell < board->circuit.n_cells; cell++)
        if (!board->cells[cell].component)
            rest_on_source(&summary, cell);
    for (BpNetId id = 0; id < board->netlist->nets->len; id++) {
        const GPtrArray *terminals = bp_netlist_net(board->netlist, id)->terminals;
        rest_on_net(&summary, id);
        for (guint i = 0; i < terminals->len; i++) {
            const BpTerminal *pin = g_ptr_array_index(terminals, i);
            rest_on_pin(&summary, pin);
            rest_on_component(&summary, pin->component);
        }
    }
    finish(chain);
}

/* What a register holds depends on every strobe that it has had, and on those that it has not. Which of a RAM's writes
 * explains a word depends on the address, unless the word is the one that was written last. */
static void list_storing_nets(const BpChain *chain, const BpReason *reason, GArray *nets, guint8 *listed)
{
    const BpCell *cell = &chain->board->circuit.cells[reason->cell];
    BpBits inputs = cell->type->read_only ? 0 : bp_bits_low(cell->type->n_inputs) & ~cell->type->data_inputs;
    BP_FOR_EACH_BIT (input, reason->overtaken ? inputs : inputs & ~cell->type->address_inputs)
        if (cell->input_nets[input] != BP_NO_ID)
            list(nets, listed, cell->input_nets[input]);
}

GArray *bp_chain_steering_nets(const BpChain *chain)
{
    GArray *nets = g_array_new(FALSE, FALSE, sizeof(BpNetId));
    g_autofree guint8 *listed = g_new0(guint8, chain->board->circuit.n_nets);
    g_autoptr(GPtrArray) reasons = bp_chain_walk(chain);
    for (guint i = 0; i < reasons->len; i++) {
        const BpReason *reason = g_ptr_array_index(reasons, i);
        if (reason->kind == BP_REASON_STORED)
            list_storing_nets(chain, reason, nets, listed);
        for (guint j = 0; j < reason->causes->len; j++) {
            const BpCause *cause = bp_reason_cause(reason, j);
            if (cause->steers && !cause->spare && cause->reason && cause->reason->net != BP_NO_ID)
                list(nets, listed, cause->reason->net);
        }
    }
    return nets;
}

GArray *bp_chain_considered_nets(const BpChain *chain)
{
    const BpCircuit *circuit = &chain->board->circuit;
    GArray *nets = g_array_new(FALSE, FALSE, sizeof(BpNetId));
    g_autofree guint8 *listed = g_new0(guint8, circuit->n_nets);
    for (guint i = 0; i < chain->reasons->len; i++) {
        const BpReason *reason = g_ptr_array_index(chain->reasons, i);
        const BpCell *cell =
            reason->cell == BP_NO_ID || reason->kind == BP_REASON_CPU ? NULL : &circuit->cells[reason->cell];
        if (!cell)
            continue;
        if (reason->kind == BP_REASON_STORED)
            list_storing_nets(chain, reason, nets, listed);
        BpBits passed =
            cell->type->kind == BP_KIND_MULTIPLEXER ? 0 : cell->type->data_inputs | cell->type->address_inputs;
        BP_FOR_EACH_BIT (input, bp_bits_low(cell->type->n_inputs) & ~passed)
            if (cell->input_nets[input] != BP_NO_ID)
                list(nets, listed, cell->input_nets[input]);
    }
    return nets;
}

static gboolean includes_names(GPtrArray *names, const GPtrArray *others)
{
    for (guint i = 0; i < others->len; i++)
        if (!g_ptr_array_find_with_equal_func(names, g_ptr_array_index(others, i), g_str_equal, NULL))
            return FALSE;
    return TRUE;
}

gboolean bp_provenance_includes(const BpProvenance *provenance, const BpProvenance *other)
{
    return includes_names(provenance->inferred, other->inferred) && includes_names(provenance->tabled, other->tabled) &&
           includes_names(provenance->ideal, other->ideal) && includes_names(provenance->patches, other->patches);
}

static void add_names(GPtrArray *names, const GPtrArray *more)
{
    for (guint i = 0; i < more->len; i++)
        add_name(names, g_ptr_array_index(more, i));
    bp_names_sort(names);
}

void bp_provenance_merge(BpProvenance *provenance, const BpProvenance *more)
{
    provenance->basis = MAX(provenance->basis, more->basis);
    provenance->wholly_inferred |= more->wholly_inferred;
    add_names(provenance->inferred, more->inferred);
    add_names(provenance->tabled, more->tabled);
    add_names(provenance->ideal, more->ideal);
    add_names(provenance->patches, more->patches);
}
