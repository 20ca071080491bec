/* Finds by trial the patches that a verdict needs. A chain follows a stored bit back only one step, so it misses a
 * patch that lies further back, as in a video pipeline, and one that only keeps something else from going wrong. */
#include "commands/check/board-variants.h"

#include "base/names.h"

static gboolean has_name(GPtrArray *names, const char *name)
{
    return g_ptr_array_find_with_equal_func(names, name, g_str_equal, NULL);
}

/* The names, without that one. They are borrowed. */
static GPtrArray *copy_others(const GPtrArray *names, const char *name)
{
    GPtrArray *others = g_ptr_array_new();
    for (guint i = 0; i < names->len; i++)
        if (!g_str_equal(g_ptr_array_index(names, i), name))
            g_ptr_array_add(others, g_ptr_array_index(names, i));
    return others;
}

static void try_without(BpVerdictReport *report, BpBoardVariants *variants, const char *patch,
                        const BpTrialOptions *options)
{
    BpClaim claim = *report->claim;
    g_autoptr(GPtrArray) with = claim.with = copy_others(claim.with, patch);
    g_autoptr(GPtrArray) without = claim.without = copy_others(claim.without, patch);
    g_ptr_array_add(without, (gpointer)patch);
    g_autoptr(GError) error = NULL;
    const BpBoardVariant *variant = bp_board_variants_for(variants, &claim, report->corner, &error);
    g_autoptr(BpTrial) trial = variant && variant->start ? bp_trial_new(&claim, variant->board, &error) : NULL;
    BpTally tally = {0};
    if (trial && variant->status == BP_BENCH_DONE)
        bp_trial_run(trial, variant->start, options, &tally);
    if (!trial || bp_tally_verdict(&tally) != report->verdict)
        g_ptr_array_add(trial ? report->needed : report->untried, (gpointer)patch);
}

static void extend_rests_on(BpVerdictReport *report)
{
    g_autofree char *before = report->rests_on;
    GString *text = g_string_new(before);
    g_string_append_printf(text, "%s%s", before ? "; " : "", report->needed->len > 1 ? "patches" : "patch");
    for (guint i = 0; i < report->needed->len; i++)
        g_string_append_printf(text, "%s %s", i ? "," : "", (const char *)g_ptr_array_index(report->needed, i));
    report->rests_on = g_string_free(g_string_append(text, " (found by trial)"), FALSE);
}

void bp_try_patches(BpVerdictReport *report, BpBoardVariants *variants, const BpTrialOptions *options)
{
    const GPtrArray *patches = report->board->netlist->patches;
    g_autoptr(GPtrArray) names = g_ptr_array_new();
    for (guint i = 0; i < patches->len; i++) {
        const BpPatch *patch = g_ptr_array_index(patches, i);
        if (patch->on && !has_name(report->named.patches, patch->name) && !has_name(names, patch->name))
            g_ptr_array_add(names, (gpointer)patch->name);
    }
    bp_names_sort(names);
    report->needed = g_ptr_array_new();
    report->untried = g_ptr_array_new();
    for (guint i = 0; i < names->len; i++)
        try_without(report, variants, g_ptr_array_index(names, i), options);
    if (report->needed->len)
        extend_rests_on(report);
    g_ptr_array_extend(report->named.patches, report->needed, NULL, NULL);
    bp_names_sort(report->named.patches);
}
