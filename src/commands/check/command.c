/* busprobe check: gives claims their verdicts. */
#include "commands/check/board-variants.h"

#include "base/data.h"
#include "base/json.h"
#include "base/text.h"
#include "bench/saved.h"
#include "cli/report.h"
#include "cli/sharing.h"
#include "commands/check/long-runs.h"

#include <errno.h>
#include <string.h>

enum {
    N_CORNERS = BP_CORNER_MAX + 1,
    MOST_STEM_BYTES = 60,
};

/* A claim, ready to run at each corner that was asked for. */
typedef struct {
    const BpClaim *claim;
    BpBoardVariant *variants[N_CORNERS];
    BpTrial *trials[N_CORNERS];
    guint numbers[N_CORNERS]; /* of those trials, among all */
} Entry;

typedef struct {
    BpTrialOptions options;
    BpProgress *progress;
    const BpClaim *claim;
} Watcher;

typedef struct {
    const BpCall *call;
    char *evidence;
    GStrv wanted;
    GStrv label_files;
    char *state;
    gboolean brief;
    gboolean markdown;
    gboolean case_by_case;
    gboolean fast;
    gboolean try_patches;
    BpBoardVariants *unpatched; /* for that */
    BpSharing sharing;
    GPtrArray *paths;  /* of the claims files, one for each operand after the board */
    GArray *entries;   /* Entry */
    GHashTable *stems; /* the evidence's file names so far */
    JsonBuilder *json;
} Check;

static void clear_entry(gpointer data)
{
    for (guint corner = 0; corner < N_CORNERS; corner++)
        bp_trial_free(((Entry *)data)->trials[corner]);
}

static char *first_word(const char *title)
{
    return g_strndup(title, strcspn(title, " \t"));
}

static gboolean answers_to(const BpClaim *claim, const char *name)
{
    g_autofree char *word = first_word(claim->title);
    return g_str_equal(word, name) || g_pattern_match_simple(name, claim->title);
}

static gboolean is_wanted(const Check *check, const BpClaim *claim)
{
    for (GStrv name = check->wanted; name && *name; name++)
        if (answers_to(claim, *name))
            return TRUE;
    return !check->wanted;
}

static gboolean check_wanted_exist(const Check *check, const GPtrArray *claims, GError **error)
{
    for (GStrv name = check->wanted; name && *name; name++) {
        gboolean found = FALSE;
        for (guint i = 0; i < claims->len; i++)
            found |= answers_to(g_ptr_array_index(claims, i), *name);
        if (!found)
            return bp_fail(error, BP_ERROR_USAGE,
                           "--claim: no title starts with the word \"%s\", or matches it as a pattern", *name);
    }
    return TRUE;
}

/* A name that is no file may be short for one in claims/ beside the board, or for a shipped one. */
static char *find_claims(const char *name, const BpNetlist *netlist)
{
    g_autofree char *folder = g_path_get_dirname(netlist->file);
    g_autofree char *file = g_strconcat(name, g_str_has_suffix(name, ".claims") ? NULL : ".claims", NULL);
    g_autofree char *beside = g_build_filename(folder, "claims", file, NULL);
    g_autofree char *shipped = bp_data_path(file);
    const char *const places[] = {name, beside, shipped};
    for (guint i = 0; i < G_N_ELEMENTS(places) && !g_path_is_absolute(name); i++)
        if (g_file_test(places[i], G_FILE_TEST_EXISTS) && !g_file_test(places[i], G_FILE_TEST_IS_DIR))
            return g_strdup(places[i]);
    return g_strdup(name);
}

static gboolean read_claims(Check *check, const char *name, const BpNetlist *netlist, GPtrArray *claims, GError **error)
{
    char *path = find_claims(name, netlist);
    g_ptr_array_add(check->paths, path);
    return bp_claims_read(claims, path, netlist, error);
}

static gboolean accept_scripts(const BpCall *call, const BpTrial *trial, GError **error)
{
    for (guint part = 0; part < trial->scripts->len; part++)
        if (!bp_call_accept_script(call, g_ptr_array_index(trial->scripts, part), error))
            return FALSE;
    return TRUE;
}

/* Everything is read and bound first, so that a typing mistake in the last claim costs no waiting. */
static gboolean prepare(Check *check, BpBoardVariants *variants, GPtrArray *claims, GError **error)
{
    const BpCall *call = check->call;
    for (guint i = 1; i < call->n_operands; i++)
        if (!read_claims(check, call->operands[i], bp_board_variants_first(variants)->board->netlist, claims, error))
            return FALSE;
    for (guint i = 0; i < claims->len; i++) {
        if (!is_wanted(check, g_ptr_array_index(claims, i)))
            continue;
        g_array_set_size(check->entries, check->entries->len + 1);
        Entry *entry = &g_array_index(check->entries, Entry, check->entries->len - 1);
        entry->claim = g_ptr_array_index(claims, i);
        for (guint j = check->label_files ? g_strv_length(check->label_files) : 0; j-- > 0;)
            bp_claim_add_labels(g_ptr_array_index(claims, i), check->label_files[j]);
        for (BpCorner corner = BP_CORNER_MIN; corner <= BP_CORNER_MAX; corner++) {
            if (corner != call->board.corner && !call->board.all_corners)
                continue;
            entry->variants[corner] = bp_board_variants_for(variants, entry->claim, corner, error);
            entry->trials[corner] =
                entry->variants[corner] ? bp_trial_new(entry->claim, entry->variants[corner]->board, error) : NULL;
            if (!entry->trials[corner] ||
                (corner == call->board.corner && !accept_scripts(call, entry->trials[corner], error)))
                return FALSE;
        }
    }
    g_autoptr(BpBench) tried = check->fast ? bp_bench_copy(bp_board_variants_first(variants)->start) : NULL;
    if (tried && !bp_accelerate_claim(tried, error))
        return FALSE;
    if (check->evidence && g_mkdir_with_parents(check->evidence, 0777) != 0)
        return bp_fail(error, BP_ERROR_IO, "%s: cannot make this folder: %s", check->evidence, g_strerror(errno));
    return check_wanted_exist(check, claims, error);
}

static void describe_file(GString *job, const char *path)
{
    g_autoptr(GBytes) bytes = path ? bp_file_read(path, NULL) : NULL;
    g_autofree char *digest = bytes ? g_compute_checksum_for_bytes(G_CHECKSUM_SHA256, bytes) : NULL;
    g_string_append(job, digest ? digest : "");
}

/* Numbers the trials too. */
static gboolean open_journal(Check *check, const BpBoard *board, GError **error)
{
    g_autoptr(GString) job = g_string_new(NULL);
    guint count = 0;
    g_string_append(job, check->fast ? "fast\n" : "");
    for (guint i = 0; check->sharing.folder && i < check->entries->len * N_CORNERS; i++) {
        Entry *entry = &g_array_index(check->entries, Entry, i / N_CORNERS);
        const BpTrial *trial = entry->trials[i % N_CORNERS];
        if (!trial)
            continue;
        entry->numbers[i % N_CORNERS] = count++;
        g_autofree char *digest = bp_board_digest(trial->board);
        g_string_append_printf(job, "%s\n", digest);
        describe_file(job, entry->variants[i % N_CORNERS]->state);
        for (guint part = 0; part < trial->scripts->len; part++) {
            const BpScript *script = g_ptr_array_index(trial->scripts, part);
            bp_sharing_describe_script(job, script);
            for (guint j = 0; j < script->files->len; j++)
                describe_file(job, g_ptr_array_index(script->files, j));
        }
    }
    return bp_sharing_open(&check->sharing, check->call, board, job->str, error);
}

static void show_progress(const BpTrialOptions *options, double share)
{
    const Watcher *watcher = (const Watcher *)options;
    g_autofree char *name = first_word(watcher->claim->title);
    bp_progress_show(watcher->progress, "%s: %.0f%% of its cases", name, 100 * share);
}

/* With all corners, the report is of the typical one, unless another has a verdict that the file does not expect.
 * FALSE if some cases were left to other shards. */
static gboolean judge(const Check *check, const Entry *entry, BpVerdictReport *report)
{
    BpTally tallies[N_CORNERS] = {0};
    BpProvenance provenances[N_CORNERS];
    GArray *runs[N_CORNERS];
    GArray *sums[N_CORNERS];
    BpProgress progress = {0};
    gboolean complete = TRUE;
    *report = (BpVerdictReport){
        .claim = entry->claim, .corner = check->call->board.corner, .all_corners = check->call->board.all_corners};
    for (BpCorner corner = BP_CORNER_MIN; corner <= BP_CORNER_MAX; corner++) {
        const BpBoardVariant *variant = entry->variants[corner];
        bp_provenance_init(&provenances[corner]);
        runs[corner] = bp_verdict_runs_new(entry->claim->parts->len);
        sums[corner] = bp_verdict_runs_new(entry->claim->parts->len);
        if (variant && variant->status == BP_BENCH_DONE) {
            Watcher watcher = {{check->call->board.n_threads, variant->findings, show_progress, check->sharing.journal,
                                entry->numbers[corner], &provenances[corner], check->case_by_case,
                                &g_array_index(runs[corner], BpRunAccount, 0), check->fast,
                                &g_array_index(sums[corner], BpRunAccount, 0)},
                               &progress,
                               entry->claim};
            complete &= bp_trial_run(entry->trials[corner], variant->start, &watcher.options, &tallies[corner]);
        }
        report->by_corner[corner] = bp_tally_verdict(&tallies[corner]);
    }
    bp_progress_clear(&progress);
    for (BpCorner corner = BP_CORNER_MIN; report->all_corners && corner <= BP_CORNER_MAX; corner++)
        if (report->by_corner[report->corner] == entry->claim->expected &&
            report->by_corner[corner] != entry->claim->expected)
            report->corner = corner;
    report->tally = tallies[report->corner];
    report->verdict = report->by_corner[report->corner];
    report->provenance = provenances[report->corner];
    report->wants_diagram = !check->brief && !check->markdown && !check->json;
    report->fast = check->fast;
    report->runs = runs[report->corner];
    report->sums = sums[report->corner];
    report->board = entry->variants[report->corner]->board;
    for (BpCorner corner = BP_CORNER_MIN; corner <= BP_CORNER_MAX; corner++) {
        if (corner != report->corner) {
            bp_provenance_clear(&provenances[corner]);
            g_array_unref(runs[corner]);
            g_array_unref(sums[corner]);
        }
    }
    return complete;
}

/* The title's letters and digits, with a number added if an earlier claim has the same. */
static char *make_stem(const Check *check, const char *title)
{
    g_autoptr(GString) name = g_string_new(NULL);
    g_auto(GStrv) words = g_regex_split_simple("[^A-Za-z0-9]+", title, 0, 0);
    for (GStrv word = words; *word && name->len + strlen(*word) < MOST_STEM_BYTES; word++) {
        g_autofree char *lower = g_ascii_strdown(*word, -1);
        if (**word)
            g_string_append_printf(name, "%s%s", name->len ? "-" : "", name->len ? lower : *word);
    }
    const char *base = name->len ? name->str : "claim";
    char *stem = g_strdup(base);
    for (guint number = 2; g_hash_table_contains(check->stems, stem); number++) {
        g_free(stem);
        stem = g_strdup_printf("%s-%u", base, number);
    }
    g_hash_table_add(check->stems, stem);
    return g_build_filename(check->evidence, stem, NULL);
}

static void append_argument(GString *command, const char *argument)
{
    gboolean plain = g_regex_match_simple("^[-+=,./:@_A-Za-z0-9]+$", argument, 0, 0);
    g_autofree char *quoted = plain ? g_strdup(argument) : g_shell_quote(argument);
    g_string_append_printf(command, " %s", quoted);
}

/* The call's own command line, narrowed to one claim. */
static char *make_command(const Check *check, const BpClaim *claim)
{
    const BpCall *call = check->call;
    guint own = 0;
    g_ptr_array_find(check->paths, claim->place.file, &own);
    GString *command = g_string_new("busprobe");
    for (GStrv argument = call->arguments; *argument; argument++) {
        gboolean other_file = g_strv_contains((const char *const *)call->operands + 1, *argument) &&
                              !g_str_equal(*argument, call->operands[1 + own]);
        if ((g_str_equal(*argument, "--claim") || g_str_equal(*argument, "--journal")) && argument[1])
            argument++;
        else if (!other_file && !g_str_equal(*argument, "--markdown") && !g_str_equal(*argument, "--merge") &&
                 !g_str_has_prefix(*argument, "--journal=") && !g_str_has_prefix(*argument, "--claim="))
            append_argument(command, *argument);
    }
    g_autofree char *name = first_word(claim->title);
    append_argument(command, "--claim");
    append_argument(command, name);
    return g_string_free(command, FALSE);
}

static gboolean may_write_evidence(const Check *check, const char *stem, GError **error)
{
    static const char *const endings[] = {".script", ".vcd", ".gtkw"};
    for (guint i = 0; i < G_N_ELEMENTS(endings); i++) {
        g_autofree char *path = g_strconcat(stem, endings[i], NULL);
        if (!bp_file_guard_add(check->call->files, path, BP_USE_WRITE, "--evidence", error))
            return FALSE;
    }
    return TRUE;
}

static BpExit check_entry(const Check *check, const Entry *entry, gboolean first, GError **error)
{
    g_auto(BpVerdictReport) report;
    if (!bp_sharing_check(&check->sharing, judge(check, entry, &report), error))
        return BP_EXIT_ERROR;
    if (check->sharing.shard)
        return BP_EXIT_OK;
    g_autofree char *stem = check->evidence ? make_stem(check, entry->claim->title) : NULL;
    if (stem && !may_write_evidence(check, stem, error))
        return BP_EXIT_ERROR;
    if (!bp_gather_evidence(&report, entry->trials[report.corner], entry->variants[report.corner], stem, error))
        return BP_EXIT_ERROR;
    BpTrialOptions plain = {
        .n_threads = check->call->board.n_threads, .case_by_case = check->case_by_case, .fast = check->fast};
    if (check->unpatched)
        bp_try_patches(&report, check->unpatched, &plain);
    if (check->json) {
        bp_verdict_add_json(&report, check->json);
    } else if (check->markdown) {
        report.command = make_command(check, entry->claim);
        if (first)
            bp_verdict_print_markdown_head(stdout);
        bp_verdict_print_markdown(&report, stdout);
    } else {
        fputs(first || check->brief ? "" : "\n", stdout);
        bp_verdict_print(&report, check->brief, stdout);
    }
    fflush(stdout);
    return bp_verdict_is_expected(&report) ? BP_EXIT_OK : BP_EXIT_DISAGREES;
}

static BpExit check_all(Check *check, GError **error)
{
    g_autoptr(BpBoardVariants) variants = bp_board_variants_new(check->call, check->state, error);
    g_autoptr(GPtrArray) paths = check->paths = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) claims = bp_claims_new();
    g_autoptr(GArray) entries = check->entries = g_array_new(FALSE, TRUE, sizeof(Entry));
    g_autoptr(GHashTable) stems = check->stems = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(JsonBuilder) json = check->json = check->call->json ? bp_json_new() : NULL;
    g_array_set_clear_func(entries, clear_entry);
    if (!variants || !prepare(check, variants, claims, error) ||
        !open_journal(check, bp_board_variants_first(variants)->board, error))
        return BP_EXIT_ERROR;
    g_autoptr(BpBoardVariants) unpatched = check->unpatched =
        check->try_patches ? bp_board_variants_new(check->call, check->state, error) : NULL;
    if (check->try_patches && !unpatched)
        return BP_EXIT_ERROR;

    if (json)
        bp_json_begin_array(json, "claims");
    BpExit status = BP_EXIT_OK;
    for (guint i = 0; i < entries->len; i++) {
        BpExit own = check_entry(check, &g_array_index(entries, Entry, i), i == 0, error);
        if (own == BP_EXIT_ERROR)
            return own;
        status = MAX(status, own);
    }
    if (check->sharing.shard) {
        bp_sharing_print_shard(&check->sharing, check->call);
        return status;
    }
    if (json)
        json_builder_end_array(json);
    bp_board_variants_report(variants, json);
    if (json)
        bp_json_print(json, stdout);
    return status;
}

static BpExit run(BpCall *call, GError **error)
{
    Check check = {.call = call};
    const GOptionEntry entries[] = {
        {"evidence", 0, 0, G_OPTION_ARG_FILENAME, &check.evidence, "Write a waveform and a script for each claim here",
         "DIR"},
        {"claim", 0, 0, G_OPTION_ARG_STRING_ARRAY, &check.wanted,
         "Only claims whose title starts with this word, or matches this pattern", "NAME"},
        {"brief", 0, 0, G_OPTION_ARG_NONE, &check.brief, "Leave out the scripts, diagrams and chains", NULL},
        {"markdown", 0, 0, G_OPTION_ARG_NONE, &check.markdown, "Report as a Markdown table", NULL},
        {"case-by-case", 0, 0, G_OPTION_ARG_NONE, &check.case_by_case, "Run every case, and prove no range at once",
         NULL},
        {"try-patches", 0, 0, G_OPTION_ARG_NONE, &check.try_patches,
         "Find more patches that a verdict rests on, by leaving each out", NULL},
        {"symbols", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &check.label_files, "Let the claims use this file's labels",
         "FILE"},
        {"resume", 0, 0, G_OPTION_ARG_FILENAME, &check.state, "Start from this saved state, and not from power-on",
         "FILE"},
        {"fast", 0, 0, G_OPTION_ARG_NONE, &check.fast, "Use the compiled engine for long runs of the program", NULL},
        BP_SHARING_ENTRIES(check.sharing),
        G_OPTION_ENTRY_NULL,
    };
    BpExit status = bp_call_parse(call, entries, error) ? check_all(&check, error) : BP_EXIT_ERROR;
    bp_sharing_clear(&check.sharing);
    g_free(check.evidence);
    g_strfreev(check.wanted);
    g_strfreev(check.label_files);
    g_free(check.state);
    return status;
}

const BpCommand bp_command_check = {
    .name = "check",
    .usage = "BOARD CLAIMS...",
    .summary = "give statements about a board their verdicts, with evidence",
    .details =
        "Every case is run through timed bus cycles, or proved to do the same as one that was; nothing is sampled.\n"
        "The exit status is 1 if a verdict is not the one that its claim expects.",
    .example = "busprobe check defender/bus fall-through --evidence waves\n"
               "busprobe check board.xml notes.claims --corner all",
    .min_operands = 2,
    .max_operands = BP_ANY_NUMBER,
    .loads_board = TRUE,
    .takes_all_corners = TRUE,
    .run = run,
};
