#include "commands/check/verdict.h"

#include "base/colour.h"
#include "base/json.h"
#include "base/markdown.h"
#include "commands/check/run-report.h"
#include "commands/why/chain-report.h"

#include <string.h>

#define INDENT "    "

void bp_verdict_report_clear(BpVerdictReport *report)
{
    g_free(report->script);
    g_free(report->seen);
    g_free(report->missed);
    bp_provenance_clear(&report->provenance);
    g_free(report->diagram);
    g_free(report->chain);
    g_free(report->rests_on);
    g_free(report->waveform);
    g_free(report->command);
    g_clear_pointer(&report->runs, g_array_unref);
    g_clear_pointer(&report->sums, g_array_unref);
    bp_provenance_clear(&report->named);
    g_clear_pointer(&report->needed, g_ptr_array_unref);
    g_clear_pointer(&report->untried, g_ptr_array_unref);
}

GArray *bp_verdict_runs_new(guint count)
{
    GArray *runs = g_array_sized_new(FALSE, TRUE, sizeof(BpRunAccount), count);
    g_array_set_clear_func(runs, (GDestroyNotify)bp_run_account_clear);
    return g_array_set_size(runs, count);
}

static gboolean survives_corners(const BpVerdictReport *report)
{
    return report->by_corner[BP_CORNER_MIN] == report->by_corner[BP_CORNER_TYP] &&
           report->by_corner[BP_CORNER_MAX] == report->by_corner[BP_CORNER_TYP];
}

gboolean bp_verdict_is_expected(const BpVerdictReport *report)
{
    return report->verdict == report->claim->expected && (!report->all_corners || survives_corners(report));
}

static guint64 n_cases(const BpTally *tally)
{
    return tally->counts[BP_VERDICT_HOLDS] + tally->counts[BP_VERDICT_REFUTED] + tally->counts[BP_VERDICT_UNDECIDED];
}

/* "in all 61440 cases", "in 12 of 61440 cases". */
static char *cases_text(const BpVerdictReport *report)
{
    const BpTally *tally = &report->tally;
    guint64 all = n_cases(tally);
    guint64 alike = tally->counts[report->verdict];
    GString *text = g_string_new(NULL);
    if (all && !alike)
        g_string_printf(text, "although %" G_GUINT64_FORMAT " %s", all, all == 1 ? "case holds" : "cases hold");
    else if (all <= 1)
        g_string_append(text, all ? "in its 1 case" : "with 0 cases run");
    else if (alike == all)
        g_string_printf(text, "in all %" G_GUINT64_FORMAT " cases", all);
    else
        g_string_printf(text, "in %" G_GUINT64_FORMAT " of %" G_GUINT64_FORMAT " cases", alike, all);
    if (tally->n_runs != all)
        g_string_append_printf(text, " (%" G_GUINT64_FORMAT " tries)", tally->n_runs);
    return g_string_free(text, FALSE);
}

static void print_indented(const char *lines, const char *indent, FILE *stream)
{
    while (lines && *lines) {
        int length = (int)strcspn(lines, "\n");
        fprintf(stream, "%s%.*s\n", indent, length, lines);
        lines += length + (lines[length] == '\n');
    }
}

static void print_corners(const BpVerdictReport *report, FILE *stream)
{
    if (survives_corners(report)) {
        fputs(INDENT "The verdict survives the fastest and the slowest parts (min, typ and max).\n", stream);
        return;
    }
    fputs(INDENT "The verdict depends on the parts' speed:", stream);
    for (BpCorner corner = BP_CORNER_MIN; corner <= BP_CORNER_MAX; corner++)
        fprintf(stream, " %s at %s%s", bp_verdict_name(report->by_corner[corner]), bp_corner_name(corner),
                corner == BP_CORNER_MAX ? "." : ",");
    fprintf(stream, " This report is at %s.\n", bp_corner_name(report->corner));
}

static void print_case(const BpVerdictReport *report, gboolean brief, FILE *stream)
{
    static const char *const verbs[] = {"True", "False", "Undecided"};
    g_autofree char *cases = cases_text(report);
    gboolean shows_script = report->script && report->verdict != BP_VERDICT_HOLDS && !brief;
    fprintf(stream, INDENT "%s %s", verbs[report->verdict], cases);
    if (shows_script) {
        fputs(n_cases(&report->tally) > 1 ? ". The first of them, as a script:\n" : ". As a script:\n", stream);
        print_indented(report->script, INDENT INDENT, stream);
        if (report->seen)
            fprintf(stream, INDENT "There, %s.\n", report->seen);
    } else if (report->seen && (report->verdict != BP_VERDICT_HOLDS || n_cases(&report->tally) == 1)) {
        fprintf(stream, "%s%s.\n", n_cases(&report->tally) > 1 && report->script ? "; in the first, " : ": ",
                report->seen);
    } else {
        fputs(".\n", stream);
    }
}

void bp_verdict_print(const BpVerdictReport *report, gboolean brief, FILE *stream)
{
    static const BpColour colours[] = {BP_COLOUR_GOOD, BP_COLOUR_BAD, BP_COLOUR_DOUBT};
    g_autofree char *word = g_ascii_strup(bp_verdict_name(report->verdict), -1);
    fprintf(stream, "%s%s%s %s\n", bp_colour(stream, colours[report->verdict]), word,
            bp_colour(stream, BP_COLOUR_PLAIN), report->claim->title);
    if (report->verdict != report->claim->expected)
        fprintf(stream, INDENT "Unexpected: %s:%u expects the verdict \"%s\".\n", report->claim->place.file,
                report->claim->place.line, bp_verdict_name(report->claim->expected));
    if (report->all_corners)
        print_corners(report, stream);
    print_case(report, brief, stream);
    if (report->missed)
        fprintf(stream, INDENT "%s.\n", report->missed);
    g_autofree char *runs = bp_runs_text(report);
    print_indented(runs, INDENT, stream);
    if (!brief) {
        print_indented(report->diagram, INDENT INDENT, stream);
        fputs(report->chain ? INDENT "Why:\n" : "", stream);
        print_indented(report->chain, INDENT INDENT, stream);
    }
    if (report->rests_on && (!brief || report->inferred || report->needed))
        fprintf(stream, INDENT "Rests on %s.\n", report->rests_on);
    for (guint i = 0; report->untried && i < report->untried->len; i++)
        fprintf(stream, "%s%s%s", i ? ", " : INDENT "It cannot be run without ",
                (const char *)g_ptr_array_index(report->untried, i), i + 1 < report->untried->len ? "" : ".\n");
    if (report->waveform && !brief)
        fprintf(stream, INDENT "Waveform: gtkwave %s\n", report->waveform);
}

void bp_verdict_add_json(const BpVerdictReport *report, JsonBuilder *json)
{
    bp_json_begin_object(json, NULL);
    bp_json_add_string(json, "title", report->claim->title);
    bp_json_add_string(json, "verdict", bp_verdict_name(report->verdict));
    bp_json_add_int(json, "cases", (gint64)report->tally.n_runs);
    bp_json_add_string(json, "expected", bp_verdict_name(report->claim->expected));
    bp_json_add_string(json, "source", report->claim->source);
    bp_json_begin_object(json, "counts");
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++)
        bp_json_add_int(json, bp_verdict_name(verdict), (gint64)report->tally.counts[verdict]);
    json_builder_end_object(json);
    bp_json_add_string(json, "corner", bp_corner_name(report->corner));
    if (report->all_corners) {
        bp_json_begin_object(json, "corners");
        for (BpCorner corner = BP_CORNER_MIN; corner <= BP_CORNER_MAX; corner++)
            bp_json_add_string(json, bp_corner_name(corner), bp_verdict_name(report->by_corner[corner]));
        json_builder_end_object(json);
    }
    bp_json_add_string(json, "script", report->script);
    bp_json_add_string(json, "seen", report->seen);
    bp_json_add_string(json, "missed_write", report->missed);
    bp_json_add_string(json, "why", report->chain);
    bp_json_add_string(json, "rests_on", report->rests_on);
    bp_json_add_boolean(json, "inferred", report->inferred);
    bp_json_add_string(json, "waveform", report->waveform);
    bp_provenance_add_json(&report->named, "provenance", json);
    if (report->needed) {
        bp_json_add_strings(json, "found_by_trial", report->needed);
        bp_json_add_strings(json, "untried", report->untried);
    }
    bp_runs_add_json(report, json);
    json_builder_end_object(json);
}

void bp_verdict_print_markdown_head(FILE *stream)
{
    fputs("| Statement | Verdict | What the board does | Rests on | Command |\n|---|---|---|---|---|\n", stream);
}

static void print_cell(const char *text, FILE *stream)
{
    g_autofree char *escaped = bp_markdown_escape(text ? text : "");
    fprintf(stream, "| %s ", escaped);
}

void bp_verdict_print_markdown(const BpVerdictReport *report, FILE *stream)
{
    g_autofree char *cases = bp_runs_summary(report);
    cases = cases ? cases : cases_text(report);
    print_cell(report->claim->title, stream);
    fprintf(stream, "| **%s** %s %s", bp_verdict_name(report->verdict), cases,
            bp_verdict_is_expected(report) ? "" : "(unexpected) ");
    print_cell(report->claim->note                   ? report->claim->note
               : report->verdict == BP_VERDICT_HOLDS ? "As stated."
                                                     : report->seen,
               stream);
    print_cell(report->rests_on ? report->rests_on : report->script ? "the drawings alone" : NULL, stream);
    g_autoptr(GString) command = g_string_new(report->command);
    g_string_replace(command, "|", "\\|", 0);
    const char *fence = strchr(command->str, '`') ? "`` " : "`";
    fprintf(stream, "| %s%s%s |\n", fence, command->str, fence[1] ? " ``" : fence);
}
