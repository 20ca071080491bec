/* The boards that a run of `check` needs. */
#include "commands/check/board-variants.h"

#include "bench/graded-load.h"
#include "bench/saved.h"
#include "cli/report.h"

struct BpBoardVariants {
    const BpCall *call;
    const char *state;
    GPtrArray *variants; /* BpBoardVariant * */
    GPtrArray *keys;     /* char *: what each was made from */
};

static void free_variant(gpointer data)
{
    BpBoardVariant *variant = data;
    bp_findings_free(variant->findings);
    bp_bench_free(variant->start);
    bp_board_free(variant->board);
    g_free(variant->state);
    g_free(variant);
}

static gboolean resume(const BpCall *call, BpBench *bench, const char *state, GError **error)
{
    g_auto(BpSavedExtras) extras = {0};
    if (!bp_bench_resume_with(bench, state, &extras, error))
        return FALSE;
    bp_report_resumed(&extras);
    return bp_file_guard_add(call->files, state, BP_USE_READ, "a saved state", error);
}

/* Takes `board`, which may be NULL after an error, and `key`. */
static BpBoardVariant *add_variant(BpBoardVariants *variants, BpBoard *board, char *key, const char *state,
                                   GError **error)
{
    BpBoardVariant *variant = g_new0(BpBoardVariant, 1);
    g_ptr_array_add(variants->variants, variant);
    g_ptr_array_add(variants->keys, key);
    variant->board = board;
    variant->start = board ? bp_call_bench(variants->call, board, FALSE, error) : NULL;
    if (!variant->start)
        return NULL;
    variant->state = g_strdup(state);
    if (!state) {
        bp_bench_start(variant->start);
    } else if (!resume(variants->call, variant->start, state, error)) {
        g_clear_pointer(&variant->start, bp_bench_free);
        return NULL;
    }
    variant->status = bp_bench_await_reset(variant->start);
    variant->findings = bp_sim_take_findings(bp_bench_sim(variant->start));
    return variant;
}

static char *make_key(const BpClaim *claim, BpCorner corner)
{
    GString *key = g_string_new(bp_corner_name(corner));
    for (guint i = 0; claim && i < claim->with->len; i++)
        g_string_append_printf(key, " with %s", (const char *)g_ptr_array_index(claim->with, i));
    for (guint i = 0; claim && i < claim->without->len; i++)
        g_string_append_printf(key, " without %s", (const char *)g_ptr_array_index(claim->without, i));
    if (claim && claim->romset)
        g_string_append_printf(key, " with the ROM set %s", claim->romset);
    if (claim && claim->resume)
        g_string_append_printf(key, " from %s", claim->resume);
    return g_string_free(key, FALSE);
}

BpBoardVariants *bp_board_variants_new(const BpCall *call, const char *state, GError **error)
{
    g_autoptr(BpBoardVariants) variants = g_new(BpBoardVariants, 1);
    *variants = (BpBoardVariants){call, state, g_ptr_array_new_with_free_func(free_variant),
                                  g_ptr_array_new_with_free_func(g_free)};
    BpBoard *board = bp_call_compile(call, call->operands[0], error);
    return add_variant(variants, board, make_key(NULL, call->board.corner), state, error) ? g_steal_pointer(&variants)
                                                                                          : NULL;
}

void bp_board_variants_free(BpBoardVariants *variants)
{
    if (!variants)
        return;
    g_ptr_array_unref(variants->variants);
    g_ptr_array_unref(variants->keys);
    g_free(variants);
}

BpBoardVariant *bp_board_variants_first(const BpBoardVariants *variants)
{
    return g_ptr_array_index(variants->variants, 0);
}

/* The call's patches and the claim's. Where the two disagree, the claim has its way. */
static GStrv join_patches(GStrv typed, const GPtrArray *claimed, GPtrArray *opposed)
{
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    for (; typed && *typed; typed++)
        if (!g_ptr_array_find_with_equal_func(opposed, *typed, g_str_equal, NULL))
            g_strv_builder_add(builder, *typed);
    for (guint i = 0; i < claimed->len; i++)
        g_strv_builder_add(builder, g_ptr_array_index(claimed, i));
    return g_strv_builder_end(builder);
}

static BpNetlist *load_for(const BpBoardVariants *variants, const BpClaim *claim, GError **error)
{
    if (!claim->with->len && !claim->without->len && !claim->romset)
        return bp_netlist_ref(bp_board_variants_first(variants)->board->netlist);
    BpNetlistOptions options = variants->call->board.netlist;
    g_auto(GStrv) with = options.with = join_patches(options.with, claim->with, claim->without);
    g_auto(GStrv) without = options.without = join_patches(options.without, claim->without, claim->with);
    options.romset = claim->romset ? claim->romset : options.romset;
    BpNetlist *netlist = bp_netlist_load_graded(variants->call->operands[0], &options, error);
    if (!netlist && error) {
        (*error)->code = BP_ERROR_INPUT;
        bp_error_locate(error, claim->place);
    }
    return netlist;
}

BpBoardVariant *bp_board_variants_for(BpBoardVariants *variants, const BpClaim *claim, BpCorner corner, GError **error)
{
    g_autofree char *key = make_key(claim, corner);
    guint index;
    if (g_ptr_array_find_with_equal_func(variants->keys, key, g_str_equal, &index))
        return g_ptr_array_index(variants->variants, index);
    g_autoptr(BpNetlist) netlist = load_for(variants, claim, error);
    BpBoard *board = netlist ? bp_call_compile_netlist(variants->call, netlist, corner, error) : NULL;
    return add_variant(variants, board, g_steal_pointer(&key), claim->resume ? claim->resume : variants->state, error);
}

void bp_board_variants_report(const BpBoardVariants *variants, JsonBuilder *json)
{
    g_autoptr(GPtrArray) all = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < variants->variants->len; i++) {
        const BpBoardVariant *variant = g_ptr_array_index(variants->variants, i);
        g_autoptr(GPtrArray) lines = bp_findings_lines(variant->board, variant->findings);
        for (guint j = 0; j < lines->len; j++)
            g_ptr_array_add(all, g_strconcat(g_ptr_array_index(lines, j), i ? ", at " : NULL,
                                             g_ptr_array_index(variants->keys, i), NULL));
    }
    bp_report_warnings(all, json);
}
