#include "bench/state-io.h"

/* `uses` counts the names so far. A name has no white space, so a numbered one cannot be another's. */
static void add_name(GPtrArray *names, GHashTable *uses, const char *name)
{
    guint count = GPOINTER_TO_UINT(g_hash_table_lookup(uses, name)) + 1;
    g_hash_table_insert(uses, (gpointer)name, GUINT_TO_POINTER(count));
    g_ptr_array_add(names, count == 1 ? g_strdup(name) : g_strdup_printf("%s (%u)", name, count));
}

BpStateIo *bp_state_io_new(BpCodec *codec, const BpBoard *board)
{
    BpStateIo *io = g_new(BpStateIo, 1);
    *io = (BpStateIo){codec,
                      board,
                      g_ptr_array_new_with_free_func(g_free),
                      g_ptr_array_new_with_free_func(g_free),
                      g_ptr_array_new(),
                      .chosen = board->cpu,
                      .new_components = g_new0(guint8, board->netlist->components->len)};
    g_autoptr(GHashTable) uses = g_hash_table_new(g_str_hash, g_str_equal);
    for (BpCellId cell = 0; cell < board->circuit.n_cells; cell++)
        add_name(io->cells, uses, board->cells[cell].name);
    g_hash_table_remove_all(uses);
    for (BpNetId net = 0; net < board->circuit.n_nets; net++)
        add_name(io->nets, uses, bp_board_net_name(board, net));
    for (guint i = 0; i < board->netlist->components->len; i++)
        g_ptr_array_add(io->components, (gpointer)bp_netlist_component(board->netlist, i)->ref);
    return io;
}

void bp_state_io_free(BpStateIo *io)
{
    bp_codec_free(io->codec);
    g_ptr_array_unref(io->cells);
    g_ptr_array_unref(io->nets);
    g_ptr_array_unref(io->components);
    g_free(io->new_components);
    g_free(io);
}

void bp_carry_id(const BpStateIo *io, const char *name, guint32 *id, const GPtrArray *names, gboolean optional)
{
    if (optional && !bp_codec_has(io->codec, name, *id < names->len))
        *id = BP_NO_ID;
    else
        *id = bp_codec_choice(io->codec, name, *id, (const char *const *)names->pdata, names->len);
}

static void carry_bytes(BpCodec *codec, const char *name, guint8 bytes[8])
{
    bp_codec_enter_list(codec, name, 8, 8);
    for (guint i = 0; i < 8; i++)
        bp_codec_integer(codec, NULL, &bytes[i], 1);
    bp_codec_leave(codec);
}

void bp_carry_responder(const BpStateIo *io, const char *name, BpResponder *responder)
{
    BpCodec *codec = io->codec;
    bp_codec_enter(codec, name);
    bp_carry_id(io, "cell", &responder->cell, io->cells, FALSE);
    responder->component = io->board->cells[responder->cell].component;
    if (!responder->component)
        bp_codec_fail(codec, "cell");
    BP_CODEC_MEMBER(codec, responder, address);
    BP_CODEC_MEMBER(codec, responder, bits);
    BP_CODEC_MEMBER(codec, responder, inverted);
    BP_CODEC_MEMBER(codec, responder, uncertain);
    carry_bytes(codec, "chip_bit", responder->chip_bit);
    carry_bytes(codec, "pin", responder->pin);
    bp_codec_leave(codec);
}

static void carry_cause(BpCodec *codec, BpCycleCause *cause)
{
    static const char *const activities[] = {"none", "instruction", "interrupt", "reset", "waiting"};
    static const char *const roles[] = {"data", "opcode", "operand", "vector", "dummy"};
    bp_codec_enter(codec, "cause");
    BP_CODEC_MEMBER(codec, cause, pc);
    BP_CODEC_MEMBER(codec, cause, direct_page);
    cause->activity =
        (guint16)bp_codec_choice(codec, "activity", cause->activity, activities, G_N_ELEMENTS(activities));
    cause->role = (guint16)bp_codec_choice(codec, "role", cause->role, roles, G_N_ELEMENTS(roles));
    bp_codec_leave(codec);
}

void bp_carry_cycle(const BpStateIo *io, const char *name, BpBusCycle *cycle)
{
    static const char *const kinds[] = {"idle", "read", "fetch", "write", "in", "out", "acknowledge"};
    BpCodec *codec = io->codec;
    bp_codec_enter(codec, name);
    cycle->cpu.kind = (guint8)bp_codec_choice(codec, "kind", cycle->cpu.kind, kinds, G_N_ELEMENTS(kinds));
    BP_CODEC_MEMBER(codec, &cycle->cpu, start);
    BP_CODEC_MEMBER(codec, &cycle->cpu, sampled);
    BP_CODEC_MEMBER(codec, &cycle->cpu, address);
    BP_CODEC_MEMBER(codec, &cycle->cpu, data);
    BP_CODEC_MEMBER(codec, &cycle->cpu, unknown);
    if (bp_codec_has(codec, "cause", cycle->cpu.cause.activity != BP_ACTIVITY_NONE))
        carry_cause(codec, &cycle->cpu.cause);
    BP_CODEC_MEMBER(codec, cycle, answered);
    BP_CODEC_MEMBER(codec, cycle, clashing);
    BP_CODEC_MEMBER(codec, cycle, fight);

    cycle->n_drivers = bp_codec_enter_list(codec, "drivers", cycle->n_drivers, BP_MAX_BUS_DRIVERS);
    for (guint i = 0; i < cycle->n_drivers; i++) {
        guint32 index = bp_codec_reads(codec) ? 0 : cycle->drivers[i]->index;
        bp_carry_id(io, NULL, &index, io->components, FALSE);
        cycle->drivers[i] = bp_netlist_component(io->board->netlist, index);
    }
    bp_codec_leave(codec);
    cycle->n_responders = bp_codec_enter_list(codec, "responders", cycle->n_responders, BP_MAX_RESPONDERS);
    for (guint i = 0; i < cycle->n_responders; i++)
        bp_carry_responder(io, NULL, &cycle->responders[i]);
    bp_codec_leave(codec);
    bp_codec_leave(codec);
}

void bp_carry_trail(const BpStateIo *io, BpTrail *trail)
{
    BpCodec *codec = io->codec;
    bp_codec_enter(codec, NULL);
    BP_CODEC_MEMBER(codec, trail, clash);
    trail->n_stops = (guint8)bp_codec_enter_list(codec, "stops", trail->n_stops, BP_TRAIL_STOPS);
    for (guint i = 0; i < trail->n_stops; i++)
        bp_carry_id(io, NULL, &trail->stops[i], io->cells, FALSE);
    bp_codec_leave(codec);
    trail->n_ends = (guint8)bp_codec_enter_list(codec, "ends", trail->n_ends, BP_TRAIL_ENDS);
    for (BpTrailEnd *end = trail->ends; end < trail->ends + trail->n_ends; end++) {
        bp_codec_enter(codec, NULL);
        bp_carry_id(io, "cell", &end->pin.cell, io->cells, FALSE);
        bp_codec_integer(codec, "output", &end->pin.bit, sizeof end->pin.bit);
        if (end->pin.bit >= BP_CELL_MAX_PINS)
            bp_codec_fail(codec, "output");
        BP_CODEC_MEMBER(codec, end, address);
        BP_CODEC_MEMBER(codec, end, bit);
        BP_CODEC_MEMBER(codec, end, inverted);
        BP_CODEC_MEMBER(codec, end, uncertain);
        bp_codec_leave(codec);
    }
    bp_codec_leave(codec);
    bp_codec_leave(codec);
}
