#include "commands/check/run-report.h"

#include "base/json.h"

enum {
    SHOWN_OFFENDERS = 6,
};

/* NULL if that script watched no run. */
static const BpRunAccount *run_at(const BpVerdictReport *report, guint index)
{
    const BpRunAccount *run = &g_array_index(report->runs, BpRunAccount, index);
    return run->totals && run->totals->len ? run : NULL;
}

/* The same, but of all its cases if they are known. */
static const BpRunAccount *all_runs_at(const BpVerdictReport *report, guint index)
{
    const BpRunAccount *sum = &g_array_index(report->sums, BpRunAccount, index);
    return sum->n_summed ? sum : run_at(report, index);
}

static gboolean has_sums(const BpVerdictReport *report)
{
    for (guint i = 0; report->sums && i < report->sums->len; i++)
        if (g_array_index(report->sums, BpRunAccount, i).n_summed)
            return TRUE;
    return FALSE;
}

static guint count_runs(const BpVerdictReport *report)
{
    guint count = 0;
    for (guint i = 0; report->runs && i < report->runs->len; i++)
        count += run_at(report, i) != NULL;
    return count;
}

static void append_length(GString *text, BpTime length)
{
    gboolean seconds = length >= BP_SECOND;
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.4g", (double)length / (double)(seconds ? BP_SECOND : BP_MS));
    g_string_append_printf(text, "%s %s", digits, seconds ? "s" : "ms");
}

static void append_count(GString *text, guint64 count, const char *noun)
{
    g_string_append_printf(text, "%" G_GUINT64_FORMAT " %s%s", count, noun, count == 1 ? "" : "s");
}

static void append_totals(GString *text, const BpWatchTotals *totals, const BpNetlist *netlist)
{
    const BpStatement *statement = totals->statement;
    g_string_append_printf(text, "  %s: ", statement->text);
    append_count(text, totals->n_events, statement->expr ? "test" : "event");
    if (totals->n_tested != totals->n_events)
        g_string_append_printf(text, ", %" G_GUINT64_FORMAT " with an expectation", totals->n_tested);
    if (totals->n_open)
        g_string_append_printf(text, ", %" G_GUINT64_FORMAT " still open at the end", totals->n_open);
    if (totals->n_unknown)
        g_string_append_printf(text, ", unknown at %" G_GUINT64_FORMAT, totals->n_unknown);
    if (totals->n_failed)
        g_string_append_printf(text, ", false at %" G_GUINT64_FORMAT, totals->n_failed);
    for (guint i = 0; i < MIN(totals->offenders->len, SHOWN_OFFENDERS); i++) {
        const BpOffender *offender = &g_array_index(totals->offenders, BpOffender, i);
        bp_location_append(netlist, offender->instruction, g_string_append(text, i ? ", " : "\n    by instruction: "));
        g_string_append_printf(text, " (%" G_GUINT64_FORMAT ")", offender->count);
    }
    if (totals->offenders->len > SHOWN_OFFENDERS)
        g_string_append_printf(text, " and %u more", totals->offenders->len - SHOWN_OFFENDERS);
    g_string_append_c(text, '\n');
}

char *bp_runs_text(const BpVerdictReport *report)
{
    if (!count_runs(report) && !has_sums(report))
        return NULL;
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < report->runs->len; i++) {
        const BpRunAccount *run = all_runs_at(report, i);
        if (!run)
            continue;
        if (report->runs->len > 1)
            g_string_append_printf(text, "Script %u: ", i + 1);
        if (run->n_summed > 1)
            g_string_append_printf(text, "%" G_GUINT64_FORMAT " cases ran ", run->n_summed);
        else
            g_string_append(text, report->tally.n_runs > report->runs->len ? "One case ran " : "Ran ");
        append_length(text, run->length);
        const char *start = report->start ? report->start : "power-on";
        if (run->n_summed)
            g_string_append_printf(text, "%s after the last \"for\", which was reached from %s",
                                   run->n_summed > 1 ? " in all" : "", start);
        else
            g_string_append_printf(text, " from %s", start);
        if (run->compiled)
            g_string_append(text, run->n_summed ? ", on the compiled engine" : " on the compiled engine");
        g_string_append(text, ", with ");
        append_count(text, run->n_instructions, "instruction");
        if (run->n_resets)
            append_count(g_string_append(text, " and "), run->n_resets, "reset");
        g_string_append(text, ".\n");
        for (guint j = 0; j < run->totals->len; j++)
            append_totals(text, &g_array_index(run->totals, BpWatchTotals, j), report->board->netlist);
    }
    if (report->verdict == BP_VERDICT_HOLDS)
        g_string_append(text, "The verdict covers what was run, and is no proof about any other run.\n");
    return g_string_free(text, FALSE);
}

char *bp_runs_summary(const BpVerdictReport *report)
{
    guint n_runs = count_runs(report);
    if (!n_runs || n_runs != report->tally.n_runs)
        return NULL;
    BpTime length = 0;
    BpWatchTotals all = {0};
    for (guint i = 0; i < report->runs->len; i++) {
        const BpRunAccount *run = run_at(report, i);
        length += run ? run->length : 0;
        for (guint j = 0; run && j < run->totals->len; j++) {
            all.n_events += g_array_index(run->totals, BpWatchTotals, j).n_tested;
            all.n_failed += g_array_index(run->totals, BpWatchTotals, j).n_failed;
        }
    }
    GString *text = g_string_new(NULL);
    if (all.n_failed)
        g_string_append_printf(text, "at %" G_GUINT64_FORMAT " of %" G_GUINT64_FORMAT " events, ", all.n_failed,
                               all.n_events);
    append_count(g_string_append(text, "in "), n_runs, "run");
    append_length(g_string_append(text, " of "), length);
    g_string_append(text, n_runs > 1 ? " in all" : "");
    return g_string_free(text, FALSE);
}

static void add_totals(JsonBuilder *json, const BpWatchTotals *totals, const BpNetlist *netlist)
{
    bp_json_begin_object(json, NULL);
    bp_json_add_string(json, "statement", totals->statement->text);
    bp_json_add_int(json, "events", (gint64)totals->n_events);
    bp_json_add_int(json, "tested", (gint64)totals->n_tested);
    bp_json_add_int(json, "failed", (gint64)totals->n_failed);
    bp_json_add_int(json, "unknown", (gint64)totals->n_unknown);
    bp_json_begin_array(json, "offenders");
    for (guint i = 0; i < totals->offenders->len; i++) {
        const BpOffender *offender = &g_array_index(totals->offenders, BpOffender, i);
        g_autofree char *instruction = bp_location_text(netlist, offender->instruction);
        bp_json_begin_object(json, NULL);
        bp_json_add_string(json, "instruction", instruction);
        bp_json_add_int(json, "count", (gint64)offender->count);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
    json_builder_end_object(json);
}

static void add_runs(const BpVerdictReport *report, gboolean all, JsonBuilder *json)
{
    bp_json_begin_array(json, all ? "all_runs" : "runs");
    for (guint i = 0; i < report->runs->len; i++) {
        const BpRunAccount *run = all ? all_runs_at(report, i) : run_at(report, i);
        if (!run)
            continue;
        bp_json_begin_object(json, NULL);
        bp_json_add_int(json, "script", i + 1);
        bp_json_add_int(json, "cases", (gint64)MAX(run->n_summed, 1));
        bp_json_add_string(json, "resumed", report->start);
        bp_json_add_int(json, "time_ns", run->length / BP_NS);
        bp_json_add_int(json, "instructions", (gint64)run->n_instructions);
        bp_json_add_boolean(json, "compiled", run->compiled);
        bp_json_add_int(json, "resets", run->n_resets);
        bp_json_begin_array(json, "statements");
        for (guint j = 0; j < run->totals->len; j++)
            add_totals(json, &g_array_index(run->totals, BpWatchTotals, j), report->board->netlist);
        json_builder_end_array(json);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void bp_runs_add_json(const BpVerdictReport *report, JsonBuilder *json)
{
    if (count_runs(report))
        add_runs(report, FALSE, json);
    if (has_sums(report))
        add_runs(report, TRUE, json);
}
