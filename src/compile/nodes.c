/* Packs nets into nodes, and joins the wires between a node and a cell into as few word-wide links as they allow. */
#include "compile/draft.h"

#include <string.h>

/* In a node's key, these stand in for the second driver. */
#define KEY_PLAIN BP_NO_ID
#define KEY_PULLED (BP_NO_ID - 1)

typedef struct {
    BpBoard *board;
    GArray *nodes;      /* BpNode */
    GHashTable *by_key; /* gint64 * -> 1 + node */
    BpNodeId undriven;  /* the node that is filling up with nets that have no driver */
} Packer;

static BpNodeId add_node(Packer *packer, guint32 switched_group, gboolean plain)
{
    BpNode node = {.pull = BP_WORD_Z, .switched_group = switched_group, .plain = plain};
    g_array_append_val(packer->nodes, node);
    return packer->nodes->len - 1;
}

static guint width_of(const BpCircuit *circuit, const BpCellPin *pin)
{
    return pin ? circuit->cells[pin->cell].type->n_outputs : 0;
}

/* Nets with the same two widest drivers are one bus. Each takes the bit that it has in the widest. */
static void place_driven(Packer *packer, BpCircuitNet *net, BpLevel pull)
{
    const BpCircuit *circuit = &packer->board->circuit;
    const BpCellPin *first = net->drivers;
    const BpCellPin *second = NULL;
    for (const BpCellPin *pin = first + 1; pin < net->drivers + net->n_drivers; pin++) {
        if (width_of(circuit, pin) > width_of(circuit, first)) {
            second = first;
            first = pin;
        } else if (width_of(circuit, pin) > width_of(circuit, second)) {
            second = pin;
        }
    }
    guint32 partner = second ? second->cell : pull == BP_Z ? KEY_PLAIN : KEY_PULLED;
    guint64 key = ((guint64)partner << 32 | first->cell) * 0x9E3779B97F4A7C15U;
    guint known = GPOINTER_TO_UINT(g_hash_table_lookup(packer->by_key, &key));
    if (!known) {
        known = 1 + add_node(packer, BP_NO_ID, partner == KEY_PLAIN);
        g_hash_table_insert(packer->by_key, g_memdup2(&key, sizeof key), GUINT_TO_POINTER(known));
    }
    net->node = known - 1;
    net->bit = first->bit;
}

static void place_net(Packer *packer, BpCircuitNet *net, guint32 switched_group, BpLevel pull)
{
    if (switched_group != BP_NO_ID || net->supply != BP_Z) {
        net->node = add_node(packer, switched_group, FALSE);
    } else if (net->n_drivers) {
        place_driven(packer, net, pull);
    } else {
        if (packer->undriven == BP_NO_ID || g_array_index(packer->nodes, BpNode, packer->undriven).bits == BP_ALL_BITS)
            packer->undriven = add_node(packer, BP_NO_ID, FALSE);
        net->node = packer->undriven;
        net->bit = bp_bits_count(g_array_index(packer->nodes, BpNode, net->node).bits);
    }
    BpNode *node = &g_array_index(packer->nodes, BpNode, net->node);
    node->bits |= BP_BIT(net->bit);
    node->pull = bp_word_merge(node->pull, bp_word_fill(pull), BP_BIT(net->bit));
}

static void name_bits(BpBoard *board)
{
    BpCircuit *circuit = &board->circuit;
    g_autofree gsize *firsts = g_new0(gsize, circuit->n_nodes + 1);
    for (BpNodeId id = 0; id < circuit->n_nodes; id++)
        firsts[id + 1] = firsts[id] + bp_bits_last(circuit->nodes[id].bits) + 1;
    BpNetId *nets = bp_board_new0(board, BpNetId, firsts[circuit->n_nodes]);
    for (BpNetId id = 0; id < circuit->n_nets; id++) {
        const BpCircuitNet *net = &circuit->nets[id];
        circuit->nodes[net->node].nets = nets + firsts[net->node];
        nets[firsts[net->node] + net->bit] = id;
    }
}

typedef enum {
    READERS,
    DRIVERS,
} ListKind;

typedef struct {
    guint32 owner;
    BpLink link;
} OwnedLink;

/* Adds a wire, to a link from `first` on if one fits. */
static void add_wire(GArray *links, guint first, OwnedLink wire)
{
    for (guint i = first; i < links->len; i++) {
        OwnedLink *known = &g_array_index(links, OwnedLink, i);
        if (known->owner == wire.owner && known->link.target == wire.link.target &&
            known->link.rotate == wire.link.rotate) {
            known->link.mask |= wire.link.mask;
            return;
        }
    }
    g_array_append_val(links, wire);
}

static void add_cell_wires(const BpCircuit *circuit, BpCellId id, ListKind kind, GArray *links)
{
    const BpCell *cell = &circuit->cells[id];
    const BpNetId *nets = kind == READERS ? cell->input_nets : cell->output_nets;
    guint first = links->len;
    BpBits from_leader = kind == READERS && cell->bank && cell->bank->leader != id ? cell->bank->shared : 0;
    for (guint bit = 0; bit < (kind == READERS ? cell->type->n_inputs : cell->type->n_outputs); bit++) {
        if (nets[bit] == BP_NO_ID || (from_leader & BP_BIT(bit)))
            continue;
        const BpCircuitNet *net = &circuit->nets[nets[bit]];
        if (kind == READERS)
            add_wire(links, first, (OwnedLink){net->node, {BP_BIT(bit), id, (net->bit - bit) & 63}});
        else
            add_wire(links, first, (OwnedLink){net->node, {BP_BIT(net->bit), id, (bit - net->bit) & 63}});
    }
}

static int by_owner(gconstpointer a, gconstpointer b)
{
    guint32 left = ((const OwnedLink *)a)->owner;
    guint32 right = ((const OwnedLink *)b)->owner;
    return (left > right) - (left < right);
}

static void make_links(BpBoard *board, ListKind kind)
{
    BpCircuit *circuit = &board->circuit;
    g_autoptr(GArray) owned = g_array_new(FALSE, FALSE, sizeof(OwnedLink));
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        add_cell_wires(circuit, id, kind, owned);
    g_array_sort(owned, by_owner);
    BpLink *links = bp_board_new0(board, BpLink, owned->len);
    for (guint i = owned->len; i-- > 0;) {
        guint32 owner = g_array_index(owned, OwnedLink, i).owner;
        links[i] = g_array_index(owned, OwnedLink, i).link;
        if (kind == READERS) {
            circuit->nodes[owner].readers = links + i;
            circuit->nodes[owner].n_readers++;
        } else {
            circuit->nodes[owner].drivers = links + i;
            circuit->nodes[owner].n_drivers++;
        }
    }
}

/* A node's drivers are in the order of their cells, so `places` counts through them as the cells go by. */
static guint32 add_outlets(const BpCircuit *circuit, BpCellId id, BpOutlet *outlets, guint32 *places)
{
    const BpCell *cell = &circuit->cells[id];
    guint32 count = 0;
    for (guint bit = 0; bit < cell->type->n_outputs; bit++) {
        if (cell->output_nets[bit] == BP_NO_ID)
            continue;
        BpNodeId node = circuit->nets[cell->output_nets[bit]].node;
        const BpNode *about = &circuit->nodes[node];
        guint32 index = 0;
        while (index < count && outlets[index].node != node)
            index++;
        count = MAX(count, index + 1);
        outlets[index].node = node;
        outlets[index].mask |= BP_BIT(bit);
        for (; places[node] < about->n_drivers && about->drivers[places[node]].target == id; places[node]++)
            outlets[index].links |= places[node] < BP_DRIVER_SET_SIZE ? BP_BIT(places[node]) : 0;
    }
    return count;
}

static void make_outlets(BpBoard *board)
{
    BpCircuit *circuit = &board->circuit;
    g_autofree guint32 *places = g_new0(guint32, circuit->n_nodes);
    gsize most = 0;
    for (BpNodeId node = 0; node < circuit->n_nodes; node++)
        most += circuit->nodes[node].n_drivers;
    BpOutlet *outlets = bp_board_new0(board, BpOutlet, most);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        circuit->cells[id].outlets = outlets;
        circuit->cells[id].n_outlets = add_outlets(circuit, id, outlets, places);
        outlets += circuit->cells[id].n_outlets;
    }
}

static void find_driven_inputs(BpBoard *board, const BpLevel *pull_of)
{
    BpCircuit *circuit = &board->circuit;
    g_autofree guint8 *driven = g_new0(guint8, circuit->n_nets);
    for (BpNetId id = 0; id < circuit->n_nets; id++)
        driven[board->wires[id]] |= circuit->nets[id].n_drivers || pull_of[id] != BP_Z;
    for (BpTieId id = 0; id < circuit->n_ties; id++) {
        const BpNetId *ends = circuit->ties[id].nets;
        driven[board->wires[MAX(ends[0], ends[1])]] |= MIN(ends[0], ends[1]) <= BP_NET_VCC;
    }
    for (BpNetId id = 0; id < circuit->n_nets; id++) {
        const BpCircuitNet *net = &circuit->nets[id];
        for (guint32 i = 0; i < net->n_readers && driven[board->wires[id]]; i++)
            circuit->cells[net->readers[i].cell].driven_inputs |= BP_BIT(net->readers[i].bit);
    }
}

void bp_draft_lay_out_nodes(const BpDraft *draft)
{
    BpBoard *board = draft->board;
    BpCircuit *circuit = &board->circuit;
    g_autofree guint32 *switched_group_of = g_new(guint32, circuit->n_nets);
    g_autofree BpLevel *pull_of = g_new(BpLevel, circuit->n_nets);
    bp_draft_lay_out_switched_groups(draft, switched_group_of, pull_of);

    g_autoptr(GHashTable) by_key = g_hash_table_new_full(g_int64_hash, g_int64_equal, g_free, NULL);
    Packer packer = {board, g_array_new(FALSE, FALSE, sizeof(BpNode)), by_key, BP_NO_ID};
    for (BpNetId id = 0; id < circuit->n_nets; id++)
        place_net(&packer, &circuit->nets[id], switched_group_of[id], pull_of[id]);
    circuit->n_nodes = packer.nodes->len;
    circuit->nodes = bp_arena_take(board->arena, g_array_free(packer.nodes, FALSE));
    circuit->most_events += circuit->n_nets;

    name_bits(board);
    make_links(board, READERS);
    make_links(board, DRIVERS);
    make_outlets(board);
    find_driven_inputs(board, pull_of);
}
