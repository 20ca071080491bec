/* Evidence for a verdict, made by running its deciding case again with observers attached. */
#include "commands/check/board-variants.h"

#include "attach/waves/chart.h"
#include "attach/waves/recorder.h"
#include "base/outfile.h"
#include "commands/check/missed-write.h"
#include "commands/why/chain-report.h"
#include "commands/why/provenance.h"
#include "commands/why/why.h"

#include <string.h>

/* A longer case gets no diagram, and a waveform of the deciding nets alone. */
#define LONGEST_SHORT_CASE (500 * BP_US)
#define MARGIN (250 * BP_NS)

enum {
    CHAIN_LINES = 14,
    CHART_NETS = 6,
    WAVE_NETS = 24,
};

/* Why a claim has no case to show. */
static char *explain_no_case(const BpTally *tally, const BpTrial *trial, const BpBoardVariant *variant)
{
    if (trial->lacking)
        return g_strdup_printf("the claim needs %s, which this netlist lacks", trial->lacking);
    if (variant->status != BP_BENCH_DONE)
        return g_strdup(bp_bench_status_text(variant->status));
    if (trial->scripts->len == 1 || !tally->unexamined)
        return g_strdup("\"where\" ruled out every case, so none reached an expectation");
    return g_strdup_printf("\"where\" ruled out every case of the script on line %u, so none reached an expectation",
                           bp_script_statement(tally->unexamined, 0)->place.line);
}

static void name_missing_images(BpVerdictReport *report, const BpChain *chain)
{
    g_autoptr(GPtrArray) reasons = bp_chain_walk(chain);
    g_autoptr(GString) seen = g_string_new(report->seen);
    for (guint i = 0; i < reasons->len; i++) {
        const BpReason *reason = g_ptr_array_index(reasons, i);
        if (reason->kind != BP_REASON_STORED || !reason->component || !reason->component->chip.missing_image)
            continue;
        g_autofree char *clause = g_strdup_printf("the image %s (%s) is missing", reason->component->chip.missing_image,
                                                  reason->component->ref);
        if (!strstr(seen->str, clause))
            g_string_append_printf(seen, "%s%s", seen->len ? "; " : "", clause);
    }
    g_free(report->seen);
    report->seen = seen->len ? g_strdup(seen->str) : NULL;
}

static gboolean has_for_some(const BpScript *script)
{
    for (guint i = 0; i < script->statements->len; i++)
        if (bp_script_statement(script, i)->some)
            return TRUE;
    return FALSE;
}

/* One counterexample is all that a refutation rests on, but a claim that holds rests on all its cases, and so does the
 * lack of a witness. */
static void find_provenance(BpVerdictReport *report, BpChain *chain, const BpBoardVariant *variant)
{
    const BpCase *deciding = &report->tally.firsts[report->verdict];
    BpProvenance *provenance = &chain->provenance;
    if (report->verdict == BP_VERDICT_HOLDS || has_for_some(deciding->script))
        bp_provenance_merge(provenance, &report->provenance);
    if (report->verdict != BP_VERDICT_HOLDS) {
        g_autoptr(BpChain) whole = bp_why_whole_case(deciding, variant->start, NULL);
        bp_provenance_merge(provenance, &whole->provenance);
    }
}

static void describe_provenance(BpVerdictReport *report, const BpProvenance *provenance)
{
    report->rests_on = bp_provenance_text(provenance);
    bp_provenance_merge(&report->named, provenance);
    report->inferred = provenance->inferred->len || provenance->wholly_inferred;
    /* A journal keeps the lists, and not the basis. */
    report->named.basis = report->inferred          ? BP_BASIS_INFERRED
                          : provenance->tabled->len ? BP_BASIS_TABLE
                                                    : BP_BASIS_DRAWING;
}

static gboolean is_cpu_net(const BpBoard *board, BpNetId id)
{
    const BpCircuitNet *net = &board->circuit.nets[id];
    for (guint32 i = 0; board->cpu && i < net->n_drivers; i++)
        if (net->drivers[i].cell == board->cpu->cell)
            return TRUE;
    return FALSE;
}

static GPtrArray *deciding_nets(const BpChain *chain, guint most, gboolean with_cpu)
{
    GPtrArray *nets = g_ptr_array_new();
    for (guint i = 0; i < chain->nets->len && nets->len < most; i++) {
        BpNetId net = g_array_index(chain->nets, BpNetId, i);
        if (with_cpu || !is_cpu_net(chain->board, net))
            g_ptr_array_add(nets, (gpointer)bp_netlist_net(chain->board->netlist, net));
    }
    return nets;
}

/* The nets on the way from the first root through each first cause: the line that the printed chain opens with. */
static GPtrArray *leading_nets(const BpChain *chain, guint most)
{
    GPtrArray *nets = g_ptr_array_new();
    const BpReason *reason = chain->roots->len ? g_ptr_array_index(chain->roots, 0) : NULL;
    for (guint steps = 0; reason && steps < chain->reasons->len && nets->len < most; steps++) {
        if (reason->kind == BP_REASON_NET && reason->net > BP_NET_VCC &&
            reason->net < chain->board->netlist->nets->len) {
            const BpNet *net = bp_netlist_net(chain->board->netlist, reason->net);
            if (!is_cpu_net(chain->board, reason->net) && !g_ptr_array_find(nets, net, NULL))
                g_ptr_array_add(nets, (gpointer)net);
        }
        reason = reason->causes->len ? bp_reason_cause(reason, 0)->reason : NULL;
    }
    return nets;
}

static BpChart *attach_chart(BpBench *bench, const BpChain *chain)
{
    g_autoptr(GPtrArray) leading = leading_nets(chain, CHART_NETS);
    g_autoptr(GPtrArray) nets = deciding_nets(chain, CHART_NETS - leading->len, FALSE);
    BpChart *chart = bp_chart_new(bench);
    bp_chart_add_cpu(chart);
    bp_chart_add_nets(chart, leading);
    bp_chart_add_nets(chart, nets);
    if (chain->board->cpu)
        bp_chart_add_responders(chart);
    return chart;
}

/* The deciding cycle, or else the whole case. */
static BpChartLayout choose_window(const BpChain *chain, BpTime began, BpTime ended)
{
    BpChartLayout layout = {began, MAX(ended, began + BP_NS), chain->time, 88, NULL, g_get_charset(NULL)};
    if (chain->at_cycle) {
        layout.from = MAX(began, chain->cycle.cpu.start - MARGIN);
        layout.to = MIN(ended, chain->cycle.cpu.sampled + MARGIN);
    }
    return layout;
}

gboolean bp_write_evidence(BpVerdictReport *report, BpRecorder *recorder, const BpWaveFocus *focus, const char *stem,
                           GError **error)
{
    g_autofree char *path = g_strconcat(stem, ".script", NULL);
    g_autofree char *text =
        g_strdup_printf("# %s\n%s%s%s%s\n", report->claim->title, report->start ? "# Run it with --resume " : "",
                        report->start ? report->start : "", report->start ? "\n" : "", report->script);
    if (!bp_recorder_finish(recorder, focus, error))
        return FALSE;
    report->waveform = g_strdup(bp_recorder_save_file(recorder));
    return bp_file_write(path, text, strlen(text), error);
}

static gboolean watch_again(BpVerdictReport *report, const BpChain *chain, const BpBoardVariant *variant,
                            const char *stem, GError **error)
{
    g_autoptr(BpBench) bench = bp_bench_copy(variant->start);
    BpTime began = bp_sim_now(bp_bench_sim(bench));
    gboolean is_short = chain->time - began <= LONGEST_SHORT_CASE;
    g_autoptr(GPtrArray) nets = deciding_nets(chain, is_short ? WAVE_NETS : CHART_NETS, !is_short);
    g_autofree char *path = stem ? g_strconcat(stem, ".vcd", NULL) : NULL;
    BpRecorderOptions options = {.nets = is_short || !nets->len ? NULL : nets};
    g_autoptr(BpRecorder) recorder = stem ? bp_recorder_new(bench, path, &options, error) : NULL;
    if (stem && !recorder)
        return FALSE;
    g_autoptr(BpChart) chart = is_short && report->verdict != BP_VERDICT_HOLDS ? attach_chart(bench, chain) : NULL;

    report->seen = bp_case_replay(&report->tally.firsts[report->verdict], bench);
    BpTime ended = bp_sim_now(bp_bench_sim(bench));
    BpChartLayout window = choose_window(chain, began, ended);
    report->diagram = chart ? bp_chart_render(chart, &window) : NULL;
    /* GTKWave has room for the cycles that lead up to the deciding one. */
    g_autoptr(GPtrArray) leading = leading_nets(chain, WAVE_NETS);
    /* At its sampling edge a cycle's labels have ended, so the marker stands just before. */
    BpWaveFocus focus = {MAX(began, window.to - 6 * (window.to - window.from)),
                         ended,
                         window.marker - chain->at_cycle,
                         "What decides it",
                         leading,
                         nets};
    return !stem || bp_write_evidence(report, recorder, &focus, stem, error);
}

gboolean bp_gather_evidence(BpVerdictReport *report, const BpTrial *trial, const BpBoardVariant *variant,
                            const char *stem, GError **error)
{
    const BpCase *deciding = &report->tally.firsts[report->verdict];
    report->start = variant->state;
    bp_provenance_init(&report->named);
    if (deciding->script && deciding->script->uses_program) {
        report->script = bp_script_write_case(deciding->script, deciding->variables, deciding->culprit, "\n");
        describe_provenance(report, &report->provenance);
        return bp_gather_program_evidence(report, trial, variant, stem, error);
    }
    g_autoptr(BpChain) chain = bp_why_case(deciding, variant->start);
    if (!deciding->script) {
        report->seen = explain_no_case(&report->tally, trial, variant);
        return TRUE;
    }
    report->script = bp_script_write_case(deciding->script, deciding->variables, deciding->culprit, "\n");
    report->chain = chain->roots->len ? bp_chain_text(chain, (BpChainStyle){.most_lines = CHAIN_LINES}) : NULL;
    find_provenance(report, chain, variant);
    g_autoptr(BpChain) missed = report->verdict == BP_VERDICT_REFUTED
                                    ? bp_find_missed_write(deciding, chain, variant->start, &report->missed)
                                    : NULL;
    if (missed && missed->time != chain->time) {
        g_autofree char *own = bp_chain_text(missed, (BpChainStyle){.most_lines = CHAIN_LINES});
        g_autofree char *rest = report->chain;
        report->chain = g_strconcat(own, rest, NULL);
        bp_provenance_merge(&chain->provenance, &missed->provenance);
    }
    describe_provenance(report, &chain->provenance);
    if (!watch_again(report, missed ? missed : chain, variant, stem, error))
        return FALSE;
    if (report->verdict == BP_VERDICT_UNDECIDED && !report->seen && has_for_some(deciding->script))
        report->seen = g_strdup("no try reached an expectation");
    if (report->verdict == BP_VERDICT_UNDECIDED)
        name_missing_images(report, chain);
    return TRUE;
}
