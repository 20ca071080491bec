#include "bench/accelerator.h"

G_STATIC_ASSERT(sizeof(BpCycle) <= BP_NOTE_SIZE);

struct BpAccelerator {
    const BpBoard *board;
    BpFast *fast;
    bool *switches; /* by tie */
    bool *logged;   /* by cell */
};

/* The event engine takes a read of X, a reset, and a CPU that gives up. */
static gboolean allows(const void *state, guint signal, gboolean unanswered)
{
    const BpCpuPort *port = state;
    if (signal != BP_CPU_SAMPLE)
        return FALSE;
    if (G_UNLIKELY(port->last.unknown & ~port->last.data))
        return FALSE;
    return !unanswered || bp_cycle_kind_writes(port->last.kind) || port->on_chip;
}

BpAccelerator *bp_accelerator_new(const BpBoard *board, BpSim *sim, BpStretchOwner *owner, GError **error)
{
    BpAccelerator *accelerator = g_new(BpAccelerator, 1);
    *accelerator =
        (BpAccelerator){board, NULL, g_new0(bool, board->circuit.n_ties + 1), g_new0(bool, board->circuit.n_cells + 1)};
    g_autoptr(GString) salt = g_string_new(NULL);
    g_string_append_printf(salt, "%d", board->corner);
    for (guint i = 0; i < board->netlist->components->len; i++) {
        const BpComponent *component = g_ptr_array_index(board->netlist->components, i);
        if (board->placements[i].tie != BP_NO_ID)
            accelerator->switches[board->placements[i].tie] = component->kind == BP_COMPONENT_SWITCH;
        if (component->kind == BP_COMPONENT_CHIP)
            g_string_append_printf(salt, " %s", component->chip.marking);
    }
    BpFastOptions options = {owner,
                             {allows, offsetof(BpCpuPort, last), sizeof(BpCycle), 1U << BP_CPU_CLOSE},
                             accelerator->switches,
                             salt->str};
    accelerator->fast = bp_fast_new(sim, &options, error);
    if (!accelerator->fast)
        g_clear_pointer(&accelerator, bp_accelerator_free);
    return accelerator;
}

void bp_accelerator_free(BpAccelerator *accelerator)
{
    if (!accelerator)
        return;
    bp_fast_free(accelerator->fast);
    g_free(accelerator->switches);
    g_free(accelerator->logged);
    g_free(accelerator);
}

gboolean bp_accelerator_can_run(const BpBus *buses, guint n_masters)
{
    for (const BpBus *bus = buses; bus < buses + n_masters; bus++)
        if (bp_master_is_cpu(bus->master) && bus->port->mode == BP_CPU_POD)
            return FALSE;
    return TRUE;
}

gboolean bp_accelerator_run(BpAccelerator *accelerator, const BpBus *buses, BpBits heard, gboolean answers,
                            BpTime until)
{
    BpFastRequest request = {.logged = accelerator->logged, .options = {.checks_answers = answers}};
    for (const BpBus *bus = buses; bus < buses + accelerator->board->n_masters; bus++) {
        accelerator->logged[bus->master->cell] = heard >> MIN(bus->master->index, 63) & 1;
        request.starting_up |= bp_master_is_cpu(bus->master) && !bus->port->running;
    }
    return bp_fast_run(accelerator->fast, &request, until);
}

BpFast *bp_accelerator_engine(const BpAccelerator *accelerator)
{
    return accelerator->fast;
}

char *bp_accelerator_hindrance(const BpAccelerator *accelerator)
{
    static const char *const troubles[BP_N_GUARD_KINDS] = {
        [BP_GUARD_STROBE] = "a clock or a strobe of %s is unknown or in a race",
        [BP_GUARD_SAMPLE] = "%s takes in levels that are unknown or changing, or warns",
        [BP_GUARD_LOOP] = "a loop through %s is slow to settle",
        [BP_GUARD_CROSSING] = "%s keeps changing out of step with a clock",
        [BP_GUARD_WATCH] = "a watched output of %s is unknown or in a race",
        [BP_GUARD_ACCESS] = "%s is used in a way that only its full model covers",
        [BP_GUARD_MODEL] = "%s changes its outputs at unusual times",
        [BP_GUARD_PHASE] = "%s changes its outputs at unusual times",
        [BP_GUARD_CALM] = "%s does something that has been too rare to compile",
    };
    BpFastReport report = bp_fast_report(accelerator->fast);
    if (report.obstacle)
        return g_strconcat("the board was not compiled: ", report.obstacle, NULL);
    if (!report.has_blame)
        return NULL;
    if (report.blame.cell == BP_NO_ID)
        return g_strdup("a switch, a script or a slow net changed what the code was made for");
    g_auto(GStrv) halves = g_strsplit(troubles[report.blame.kind], "%s", 2);
    return g_strconcat(halves[0], accelerator->board->cells[report.blame.cell].name, halves[1], NULL);
}
