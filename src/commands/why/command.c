/* busprobe why: the chain of pins behind a net's level or a chip's response. */
#include "cli/command.h"

#include "base/json.h"
#include "cli/report.h"
#include "commands/why/chain-report.h"
#include "commands/why/why.h"

static gboolean read_subjects(const BpCall *call, const BpNetlist *netlist, GArray *subjects, GError **error)
{
    for (guint i = 1; i < call->n_operands; i++)
        if (!bp_subjects_parse(netlist, call->operands[i], subjects, error))
            return bp_error_locate(error, (BpPlace){netlist->file, 0});
    return subjects->len || bp_fail(error, BP_ERROR_USAGE, "why needs a net, a chip or a pin to explain");
}

static void on_step(BpRunner *runner G_GNUC_UNUSED, const BpStep *step)
{
    g_autofree char *line = bp_step_failure(step);
    if (line)
        fprintf(stderr, "%s\n", line);
}

/* The unknown chips that are wired to a net of the chain which they could be driving: one that floats, or any while
 * they might be answering a read. The caller frees the array. */
static GPtrArray *find_unknown_causes(const BpChain *chain)
{
    const BpNetlist *netlist = chain->board->netlist;
    GPtrArray *causes = g_ptr_array_new();
    for (guint i = 0; i < chain->reasons->len; i++) {
        const BpReason *reason = g_ptr_array_index(chain->reasons, i);
        if (reason->kind != BP_REASON_NET || reason->net <= BP_NET_VCC || reason->net >= netlist->nets->len)
            continue;
        const GPtrArray *pins = bp_netlist_net(netlist, reason->net)->terminals;
        for (guint j = 0; j < pins->len; j++) {
            const BpComponent *chip = ((const BpTerminal *)g_ptr_array_index(pins, j))->component;
            gboolean answers = !bp_cycle_kind_writes(chain->cycle.cpu.kind) && bp_cycle_responder(&chain->cycle, chip);
            if (chip->unknown_cause && (answers || reason->level == BP_Z) &&
                !g_ptr_array_find(causes, chip->unknown_cause, NULL))
                g_ptr_array_add(causes, (gpointer)chip->unknown_cause);
        }
    }
    return causes;
}

static void print_chain(const BpChain *chain, JsonBuilder *json)
{
    g_autoptr(GPtrArray) causes = find_unknown_causes(chain);
    if (json) {
        g_autoptr(GString) cycle = g_string_new(NULL);
        if (chain->at_cycle)
            bp_cycle_append_line(&chain->cycle, cycle);
        bp_json_add_double(json, "time_ns", (double)chain->time / BP_NS);
        bp_json_add_string(json, "cycle", cycle->len ? cycle->str : NULL);
        bp_chain_add_json(chain, json);
        bp_provenance_add_json(&chain->provenance, "rests_on", json);
        bp_json_add_strings(json, "undecided_because", causes);
        bp_json_print(json, stdout);
        return;
    }
    g_autofree char *heading = bp_chain_heading(chain);
    g_autofree char *tree = bp_chain_text(chain, (BpChainStyle){0});
    g_autofree char *provenance = bp_provenance_text(&chain->provenance);
    printf("%s:\n%s", heading, tree);
    for (guint i = 0; i < causes->len; i++)
        printf("%sThese levels may be wrong, because %s.\n", i ? "" : "\n", (const char *)g_ptr_array_index(causes, i));
    if (provenance)
        printf("\nThis rests on %s.\n", provenance);
}

static BpExit explain(const BpCall *call, const BpScript *script, const GArray *subjects, GError **error)
{
    g_autoptr(BpBench) bench = bp_call_bench(call, script->board, FALSE, error);
    if (!bench)
        return BP_EXIT_ERROR;
    bp_bench_start(bench);
    g_autoptr(BpChain) chain = bp_why_script(script, bench, &g_array_index(subjects, BpSubject, 0), subjects->len);

    /* Once more, for what `run` would have said about it. */
    BpRunner runner = {.bench = bench, .script = script, .report = on_step, .carry_on = TRUE};
    bp_bench_await_reset(bench);
    BpOutcome outcome = bp_runner_run(&runner, 0, script->statements->len);
    g_autoptr(JsonBuilder) json = call->json ? bp_json_new() : NULL;
    bp_report_findings(script->board, bp_sim_findings(bp_bench_sim(bench)), json);
    print_chain(chain, json);
    return outcome == BP_OUTCOME_PASSED || outcome == BP_OUTCOME_SKIPPED ? BP_EXIT_OK : BP_EXIT_DISAGREES;
}

static BpExit run(BpCall *call, GError **error)
{
    g_autofree char *path = NULL;
    g_auto(GStrv) texts = NULL;
    const GOptionEntry entries[] = {
        {"execute", 'e', 0, G_OPTION_ARG_STRING_ARRAY, &texts, "Perform these statements first", "TEXT"},
        {"script", 0, 0, G_OPTION_ARG_FILENAME, &path, "Perform this script first", "FILE"},
        G_OPTION_ENTRY_NULL,
    };
    if (!bp_call_parse(call, entries, error))
        return BP_EXIT_ERROR;
    if (!path && !texts)
        texts = g_strsplit("wait 0", ";", -1);
    g_autoptr(BpBoard) board = bp_call_compile(call, call->operands[0], error);
    g_autoptr(BpScript) script = NULL;
    g_autoptr(GArray) subjects = g_array_new(FALSE, FALSE, sizeof(BpSubject));
    if (!board || !bp_call_script_with_files(call, board, NULL, path, texts, &script, error) ||
        !read_subjects(call, board->netlist, subjects, error))
        return BP_EXIT_ERROR;
    return explain(call, script, subjects, error);
}

const BpCommand bp_command_why = {
    .name = "why",
    .usage = "BOARD -e TEXT NET...",
    .summary = "show the chain of pins that gives a net its value",
    .details = "It looks at the sampling edge of the script's last statement if that is a bus cycle, and otherwise at\n"
               "the script's end. A pin stands for its net. For a chip it says why that did or did not respond.",
    .example = "busprobe why board.xml -e 'r 8000' /ROM\n"
               "busprobe why board.xml -e 'w 4000 01; r 8000' U4",
    .min_operands = 2,
    .max_operands = BP_ANY_NUMBER,
    .loads_board = TRUE,
    .run = run,
};
