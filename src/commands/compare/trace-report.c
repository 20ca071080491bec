#include "commands/compare/trace-report.h"

#include "base/number.h"
#include "base/table.h"
#include "commands/why/chain-report.h"

enum {
    MOST_CHAIN_LINES = 40,
};

gboolean bp_trace_outcome_agrees(const BpTraceOutcome *outcome)
{
    const BpTraceMatch *match = outcome->match;
    return match->state == BP_MATCH_TRACE_ENDED && match->n_agreed && !match->n_unknown;
}

static char *board_text(const BpTraceOutcome *outcome, const BpMatchPair *pair)
{
    GString *text = g_string_new(NULL);
    const BpCycle *cycle = &pair->cycle;
    if (pair->item.kind == BP_TRACE_CYCLE) {
        char letter = bp_cycle_kind_letter(cycle->kind);
        g_string_printf(text, "%c %04X %s", letter, cycle->address & (letter == 'I' || letter == 'O' ? 0xFF : 0xFFFF),
                        pair->data);
        if (pair->floating)
            g_string_append_printf(text, " (bits %02X float)", pair->floating);
        return g_string_free(text, FALSE);
    }
    BpLabelNaming naming = bp_labels_naming(outcome->labels, pair->bank, cycle->cause.direct_page);
    g_string_printf(text, "%04X: ", cycle->address);
    if (!outcome->match->set->disassemble(pair->bytes, pair->n_bytes, cycle->address, &naming.naming, text))
        g_string_append(text, "???");
    return g_string_free(text, FALSE);
}

static char *trace_text(const BpTraceItem *item)
{
    if (item->kind == BP_TRACE_LOOP)
        return g_strdup("(in a loop)");
    if (item->kind == BP_TRACE_INSTRUCTION)
        return g_strdup_printf("%04X: %s", item->address, item->text);
    if (item->data < 0)
        return g_strdup_printf("%c %04X %s", item->letter, item->address, item->data == BP_TRACE_NOBODY ? "ZZ" : "XX");
    return g_strdup_printf("%c %04X %02X", item->letter, item->address, (guint)item->data);
}

static char *maker_text(const BpMatchPair *pair)
{
    const BpCycleCause *cause = &pair->cycle.cause;
    if (pair->item.kind != BP_TRACE_CYCLE)
        return g_strdup("");
    return cause->activity == BP_ACTIVITY_INSTRUCTION
               ? g_strdup_printf("%04X", cause->pc)
               : g_strdup(cause->activity == BP_ACTIVITY_RESET ? "reset" : "interrupt");
}

static char *bank_text(const BpTraceOutcome *outcome, const BpMatchPair *pair)
{
    GString *text = g_string_new(NULL);
    if (outcome->board->netlist->banks->len)
        bp_bank_state_append(outcome->board->netlist, pair->bank, text);
    return g_string_free(text, FALSE);
}

static void print_difference(const BpTraceOutcome *outcome, FILE *stream)
{
    g_autoptr(GPtrArray) rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
    for (guint back = BP_MATCH_HISTORY; back-- > 0;) {
        const BpMatchPair *pair = bp_trace_match_pair(outcome->match, back);
        if (!pair)
            continue;
        char *row[] = {g_strdup_printf("%" G_GINT64_FORMAT, pair->cycle.start / BP_NS),
                       bank_text(outcome, pair),
                       maker_text(pair),
                       board_text(outcome, pair),
                       g_strdup_printf("%" G_GUINT64_FORMAT, pair->item.line),
                       trace_text(&pair->item),
                       g_strdup(back ? "" : "<- differs"),
                       NULL};
        g_ptr_array_add(rows, g_memdup2(row, sizeof row));
    }
    fputc('\n', stream);
    bp_table_write((const char *[]){"Time (ns)", "Bank", "Made by", "Board", "Line", "Trace", "", NULL}, rows, FALSE,
                   stream);
    fprintf(stream, "\n%s\n", outcome->cause->sentence);
    const BpChain *chain = outcome->cause->chain;
    if (!chain)
        return;
    g_autofree char *heading = bp_chain_heading(chain);
    g_autofree char *tree =
        bp_chain_text(chain, (BpChainStyle){.most_lines = MOST_CHAIN_LINES, .beginning = "before the replay"});
    g_autofree char *provenance = bp_provenance_text(&chain->provenance);
    fprintf(stream, "\n%s:\n%s", heading, tree);
    if (provenance)
        fprintf(stream, "This rests on %s.\n", provenance);
}

static void print_verdict(const BpTraceOutcome *outcome, FILE *stream)
{
    BpTraceMatch *match = outcome->match;
    const char *things = bp_trace_file_is_bus_log(match->file) ? "cycles" : "instructions' addresses";
    g_autofree char *last = bp_format_time(match->last_compared / BP_NS * BP_NS);
    g_autofree char *now = bp_format_time(outcome->now / BP_NS * BP_NS);
    g_autofree char *count = g_strdup_printf("%" G_GUINT64_FORMAT " %s", match->n_agreed, things);
    if (match->state == BP_MATCH_DIFFERS)
        fprintf(stream, "DIFFERS at %s, at line %" G_GUINT64_FORMAT " of %s, after %s that agree\n", last,
                bp_trace_match_pair(match, 0)->item.line, outcome->path, count);
    else if (match->state == BP_MATCH_RUNNING)
        fprintf(stream, "UNDECIDED: %s agree, but by %s the board has not come to line %" G_GUINT64_FORMAT " of %s\n",
                count, now, bp_trace_match_awaited(match)->line, outcome->path);
    else if (bp_trace_outcome_agrees(outcome))
        fprintf(stream, "AGREES: all %s, up to %s\n", count, last);
    else
        fprintf(stream, "UNDECIDED: %s\n",
                match->n_agreed ? "there is no difference, but some data was unknown"
                                : "the trace has nothing to compare");
}

void bp_trace_outcome_print(const BpTraceOutcome *outcome, FILE *stream)
{
    const BpTraceMatch *match = outcome->match;
    const struct {
        guint64 count;
        const char *text;
    } notes[] = {
        {match->n_unknown, "Cycles with unknown data"},
        {match->n_floating, "Reads that differed only in floating bits"},
        {match->n_folded, "Instructions that were only counted, since MAME folded their loops (trace with noloop)"},
        {match->n_left_out, match->options.filters->len
                                ? "The board's cycles that --only left out"
                                : "The board's cycles that were left out, since the log has none of their kind"},
    };
    print_verdict(outcome, stream);
    for (guint i = 0; i < G_N_ELEMENTS(notes); i++)
        if (notes[i].count)
            fprintf(stream, "%s: %" G_GUINT64_FORMAT "\n", notes[i].text, notes[i].count);
    if (match->state == BP_MATCH_DIFFERS)
        print_difference(outcome, stream);
}

static void add_difference(const BpTraceOutcome *outcome, JsonBuilder *json)
{
    const BpMatchPair *pair = bp_trace_match_pair(outcome->match, 0);
    g_autofree char *board = board_text(outcome, pair);
    g_autofree char *trace = trace_text(&pair->item);
    g_autofree char *bank = bank_text(outcome, pair);
    bp_json_begin_object(json, "first");
    bp_json_add_int(json, "time_ns", pair->cycle.start / BP_NS);
    bp_json_add_int(json, "line", (gint64)pair->item.line);
    bp_json_add_string(json, "board", board);
    bp_json_add_string(json, "trace", trace);
    bp_json_add_printf(json, "pc", "%04X", pair->cycle.cause.pc);
    bp_json_add_string(json, "bank", *bank ? bank : NULL);
    bp_json_add_string(json, "cause", outcome->cause->kind);
    bp_json_add_string(json, "explanation", outcome->cause->sentence);
    if (outcome->cause->chain) {
        g_autoptr(GString) cycle = g_string_new(NULL);
        bp_cycle_append_line(&outcome->cause->chain->cycle, cycle);
        bp_json_begin_object(json, "why");
        bp_json_add_string(json, "cycle", cycle->str);
        bp_chain_add_json(outcome->cause->chain, json);
        bp_provenance_add_json(&outcome->cause->chain->provenance, "rests_on", json);
        json_builder_end_object(json);
    }
    json_builder_end_object(json);
}

void bp_trace_outcome_add_json(const BpTraceOutcome *outcome, JsonBuilder *json)
{
    const BpTraceMatch *match = outcome->match;
    gboolean agrees = bp_trace_outcome_agrees(outcome);
    bp_json_add_boolean(json, "agrees", agrees);
    bp_json_add_string(json, "verdict", agrees ? "agrees" : match->state == BP_MATCH_DIFFERS ? "differs" : "undecided");
    bp_json_add_int(json, "agreed", (gint64)match->n_agreed);
    bp_json_add_int(json, "unknown", (gint64)match->n_unknown);
    bp_json_add_int(json, "floating", (gint64)match->n_floating);
    bp_json_add_int(json, "folded", (gint64)match->n_folded);
    bp_json_add_int(json, "left_out", (gint64)match->n_left_out);
    if (match->state == BP_MATCH_DIFFERS)
        add_difference(outcome, json);
    else
        bp_json_add_string(json, "first", NULL);
}
