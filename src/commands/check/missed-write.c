#include "commands/check/missed-write.h"

#include "bench/datapath.h"
#include "commands/why/why.h"

static const BpReason *strobes_of(const BpReason *response)
{
    for (guint i = 0; response->level == BP_LOW && i < response->causes->len; i++)
        if (bp_reason_cause(response, i)->reason && bp_reason_cause(response, i)->reason->kind == BP_REASON_STROBE)
            return bp_reason_cause(response, i)->reason;
    return NULL;
}

/* The response of the chip that was asked about, if it ignored the write; or else the contents that were looked at. */
static const BpReason *find_suspect(const BpChain *chain)
{
    const BpReason *first = chain->roots->len ? g_ptr_array_index(chain->roots, 0) : NULL;
    if (chain->at_cycle && bp_cycle_kind_writes(chain->cycle.cpu.kind))
        return first && first->kind == BP_REASON_RESPONSE && first->level == BP_LOW ? first : NULL;
    g_autoptr(GPtrArray) reasons = bp_chain_walk(chain);
    for (guint i = 0; i < reasons->len; i++) {
        const BpReason *reason = g_ptr_array_index(reasons, i);
        if (reason->kind != BP_REASON_STORED || chain->board->circuit.cells[reason->cell].type->read_only)
            continue;
        gboolean is_read = !chain->at_cycle || bp_cycle_responder(&chain->cycle, reason->component);
        if (is_read)
            return reason;
    }
    return NULL;
}

/* The last write to the address that the case went on to read, or else its last write. */
static const BpStatement *find_write(const BpCase *failed, const BpChain *chain, const BpBench *start)
{
    gboolean reads = chain->at_cycle && !bp_cycle_kind_writes(chain->cycle.cpu.kind);
    const BpStatement *last = NULL;
    const BpStatement *same = NULL;
    for (const BpStatement *write = bp_script_statement(failed->script, 0); write < failed->culprit; write++) {
        if (write->action != BP_DO_CYCLE || !bp_cycle_kind_writes(write->cycle))
            continue;
        last = write;
        if (reads && bp_formula_eval(write->expr, start, failed->variables, NULL).value == chain->cycle.cpu.address)
            same = write;
    }
    return same ? same : last;
}

/* If one of the chips that the formula names took the write, that may be what refutes it. */
static gboolean misses_chip(const BpFormula *formula, const BpComponent *chip, const BpBusCycle *cycle)
{
    g_autoptr(GPtrArray) chips = g_ptr_array_new();
    bp_formula_subjects(formula, NULL, chips);
    for (guint i = 0; i < chips->len; i++)
        if (bp_cycle_selected(cycle, g_ptr_array_index(chips, i)) != BP_LOW)
            return FALSE;
    return g_ptr_array_find(chips, chip, NULL);
}

static gboolean reads_it_back(const BpCase *failed, const BpCycle *write, const BpBench *start)
{
    const BpStatement *read = failed->culprit;
    return read->action == BP_DO_CYCLE && read->value &&
           bp_formula_eval(read->value, start, failed->variables, NULL).value == write->data;
}

/* The case does not say which chip it wrote to, only whose contents it looked at. Every other chip on the board also
 * ignored the write, so this one is to blame only if there is reason to think that the write was for it. */
static gboolean was_meant_for(const BpReason *stored, const BpBusCycle *write, const BpCase *failed,
                              const BpChain *chain, const BpBench *start)
{
    gboolean reads = chain->at_cycle;
    if (reads && chain->cycle.cpu.address == write->cpu.address &&
        (chain->cycle.cpu.kind == BP_CYCLE_IN) == (write->cpu.kind == BP_CYCLE_OUT))
        return TRUE;
    gboolean has_stored = stored->storing || stored->overtaken;
    gboolean went_elsewhere = write->n_responders > 0;
    BpDatapath *datapath = bp_datapath_new(chain->board);
    BpCellPaths paths = datapath->cells[stored->cell];
    bp_datapath_unref(datapath);
    /* It is a counter or a stage of a pipeline, unless it sits on the data bus and its clock is dead. */
    if (!paths.strobes && !reads)
        return paths.takes_data && !has_stored && !went_elsewhere;
    return !went_elsewhere || (!has_stored && (!reads || reads_it_back(failed, &write->cpu, start)));
}

static char *describe(const BpChain *chain, const BpReason *strobes)
{
    /* An 8080 repeats a port's number on the upper address lines. */
    BpCycle cycle = chain->cycle.cpu;
    if (cycle.kind == BP_CYCLE_OUT && cycle.address >> 8 == (cycle.address & 0xFF))
        cycle.address &= 0xFF;
    g_autofree char *write = bp_cycle_statement(&cycle);
    GString *text = g_string_new(NULL);
    g_string_printf(text, "%s did not take \"%s\"", strobes->component->ref, write);
    for (guint i = 0; i < strobes->causes->len; i++) {
        const BpCause *cause = bp_reason_cause(strobes, i);
        g_string_append_printf(text, "%s its %s (pin %u, ", i ? " and" : ":", bp_terminal_name(cause->pin),
                               cause->pin->number);
        g_string_append_printf(text, "%s%s)", cause->pin->net ? "on " : "not wired",
                               cause->pin->net ? cause->pin->net->name : "");
        gboolean moved =
            cause->reason && cause->reason->kind == BP_REASON_NET && cause->reason->since > chain->cycle.cpu.start;
        g_string_append_printf(text, " %s %c", moved ? "was" : "stayed at", bp_level_char(cause->read));
    }
    return g_string_free(text, FALSE);
}

BpChain *bp_find_missed_write(const BpCase *failed, const BpChain *chain, const BpBench *start, char **sentence)
{
    const BpReason *suspect = failed->culprit ? find_suspect(chain) : NULL;
    const BpComponent *chip = suspect ? suspect->component : NULL;
    const BpStatement *write = chip ? find_write(failed, chain, start) : NULL;
    gboolean in_write = chain->at_cycle && bp_cycle_kind_writes(chain->cycle.cpu.kind);
    if (!write || (in_write && !misses_chip(failed->culprit->expr, chip, &chain->cycle)))
        return NULL;
    g_autoptr(BpChain) own = bp_why_response(failed, start, write, chip);
    const BpReason *strobes = own->roots->len && own->at_cycle ? strobes_of(g_ptr_array_index(own->roots, 0)) : NULL;
    if (!strobes || !strobes->causes->len || (!in_write && !was_meant_for(suspect, &own->cycle, failed, chain, start)))
        return NULL;
    *sentence = describe(own, strobes);
    return g_steal_pointer(&own);
}
