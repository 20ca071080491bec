#include "commands/check/check.h"

#include "bench/sweep.h"
#include "commands/check/long-runs.h"
#include "commands/check/walk.h"
#include "commands/why/provenance.h"

#include <stdatomic.h>

/* Fixed, so that the findings' counts do not depend on the number of threads. */
enum {
    MOST_TASKS = 240,
};

void bp_provenance_add_all(BpProvenance *provenance, const BpBoard *board)
{
    g_autoptr(BpChain) all = bp_chain_new(board);
    bp_chain_rest_on_all(all);
    bp_provenance_merge(provenance, &all->provenance);
}

static const char *find_lacking(const BpClaim *claim, const BpNetlist *netlist)
{
    for (guint i = 0; i < claim->needs->len; i++) {
        const char *name = g_ptr_array_index(claim->needs, i);
        if (!bp_netlist_find_component(netlist, NULL, name, BP_COMPONENT_ANY, NULL) &&
            !bp_netlist_find_net(netlist, NULL, name, NULL))
            return name;
    }
    return NULL;
}

BpTrial *bp_trial_new(const BpClaim *claim, const BpBoard *board, GError **error)
{
    g_autoptr(BpTrial) trial = g_new(BpTrial, 1);
    *trial = (BpTrial){claim, board, g_ptr_array_new_with_free_func((GDestroyNotify)bp_script_free),
                       find_lacking(claim, board->netlist)};
    for (guint i = 0; i < claim->parts->len && !trial->lacking; i++) {
        const GArray *lines = g_ptr_array_index(claim->parts, i);
        const BpLine *first = (const BpLine *)(void *)lines->data;
        BpScript *script =
            bp_script_new(board, first, lines->len, &(BpScriptOptions){.cases = TRUE, .reads_files = TRUE}, error);
        if (!script)
            return NULL;
        g_ptr_array_add(trial->scripts, script);
        if (!bp_script_last_expectation(script)) {
            bp_fail_at(error, i && lines->len ? first->place : claim->place,
                       "nothing is expected here, so the claim could never be refuted");
            return NULL;
        }
    }
    return g_steal_pointer(&trial);
}

void bp_trial_free(BpTrial *trial)
{
    if (trial)
        g_ptr_array_unref(trial->scripts);
    g_free(trial);
}

void bp_tally_merge(BpTally *tally, const BpTally *later)
{
    for (guint i = 0; i < BP_N_VERDICTS; i++) {
        if (!tally->counts[i])
            tally->firsts[i] = later->firsts[i];
        tally->counts[i] += later->counts[i];
    }
    tally->n_runs += later->n_runs;
    tally->n_proved += later->n_proved;
    tally->unexamined = tally->unexamined ? tally->unexamined : later->unexamined;
}

BpVerdict bp_tally_verdict(const BpTally *tally)
{
    if (tally->counts[BP_VERDICT_REFUTED])
        return BP_VERDICT_REFUTED;
    gboolean holds = tally->counts[BP_VERDICT_HOLDS] && !tally->counts[BP_VERDICT_UNDECIDED] && !tally->unexamined;
    return holds ? BP_VERDICT_HOLDS : BP_VERDICT_UNDECIDED;
}

/* Piece 0 of a part is what comes before its first `for`; the others share out its cases. */
typedef struct {
    BpSweep sweep;
    const BpTrial *trial;
    const BpTrialOptions *options;
    guint part;
    guint64 n_cases;
    guint n_shares;
    BpRunner opening; /* as piece 0 left it */
    BpPiece *pieces;
    guint to_do[MOST_TASKS];   /* by task: its piece */
    const BpRestsOnPlan *plan; /* NULL if there is nothing more to find */
    gboolean has_some;
    atomic_bool *spoiled; /* a case of the trial has not held, so the verdict does not rest on them all */
} Job;

static char *piece_key(const Job *job, guint index)
{
    return g_strdup_printf("%u.%u.%u", job->options->number, job->part, index);
}

static gboolean owns_piece(const Job *job, guint index)
{
    return bp_journal_owns(job->options->journal, (guint64)job->options->number + job->part + index);
}

static void note_failures(const Job *job, const BpTally *tally)
{
    if (tally->counts[BP_VERDICT_REFUTED] || tally->counts[BP_VERDICT_UNDECIDED])
        atomic_store(job->spoiled, TRUE);
}

/* Without `walks`, the piece has no cases of its own. */
static void run_piece(const Job *job, guint index, BpWalkRequest request, gboolean walks)
{
    BpPiece *piece = &job->pieces[index];
    gboolean again = piece->findings != NULL;
    bp_piece_clear(piece);
    bp_piece_begin(piece);
    piece->final = !index && walks;
    piece->was_run = TRUE;
    request.plan = job->has_some || !atomic_load(job->spoiled) ? job->plan : NULL;
    request.case_by_case = job->options->case_by_case;
    request.fast = job->options->fast;
    if (walks)
        bp_walk(&request, piece);
    g_autoptr(BpFindings) findings = bp_sim_take_findings(bp_bench_sim(request.runner->bench));
    bp_findings_merge(piece->findings, findings);
    note_failures(job, &piece->tally);
    g_autofree char *key = piece_key(job, index);
    bp_piece_keep(piece, again ? NULL : job->options->journal, key, job->opening.script);
}

static void run_task(BpSweep *sweep, BpBench *bench, guint task)
{
    const Job *job = (const Job *)sweep;
    guint index = job->to_do[task];
    BpRunner runner = job->opening;
    runner.bench = bench;
    BpWalkRequest request = {.runner = &runner,
                             .first = job->n_cases * (index - 1) / job->n_shares,
                             .end = job->n_cases * index / job->n_shares};
    run_piece(job, index, request, TRUE);
}

static void tell_progress(BpSweep *sweep, guint n_done)
{
    const Job *job = (const Job *)sweep;
    if (job->options->progress)
        job->options->progress(job->options, (job->part + (double)n_done / sweep->n_tasks) / job->trial->scripts->len);
}

/* What comes before the first `for` is the same in every case and may be a long wait, so it runs only once. */
static void run_pieces(Job *job, const BpBench *start)
{
    job->opening = (BpRunner){.script = job->opening.script, .reset_spoils = TRUE};
    g_autoptr(BpBench) bench = job->opening.bench = bp_bench_copy(start);
    bp_bench_monitor(bench);
    if (job->options->fast && bp_is_long_run(job->opening.script, 0, bp_next_for(job->opening.script, 0)))
        bp_accelerate_claim(bench, NULL);
    job->opening.account = job->options->accounts && !job->n_shares ? &job->options->accounts[job->part] : NULL;
    BpOutcome outcome = bp_runner_run(&job->opening, 0, bp_next_for(job->opening.script, 0));
    gboolean final = outcome != BP_OUTCOME_PASSED || !job->n_shares;
    run_piece(job, 0, (BpWalkRequest){.runner = &job->opening, .outcome = outcome, .end = job->n_cases}, final);
    if (!final)
        bp_sweep_run(&job->sweep, bench);
}

static gboolean has_action(const BpScript *script, BpAction action, gboolean some)
{
    for (guint i = 0; i < script->statements->len; i++)
        if (bp_script_statement(script, i)->action == action && bp_script_statement(script, i)->some == some)
            return TRUE;
    return FALSE;
}

/* A journal of format 1 does not say what its cases rest on, and counts a case that reached no expectation as one that
 * holds. Where either could change the report, its pieces are run again. */
static void renew_dated_pieces(Job *job, const BpBench *start)
{
    const BpScript *script = job->opening.script;
    gboolean may_skip =
        (has_action(script, BP_DO_EACH, FALSE) || job->has_some) && has_action(script, BP_DO_WHERE, FALSE);
    if (!may_skip && (!job->plan || (atomic_load(job->spoiled) && !job->has_some)))
        return;
    job->sweep.n_tasks = 0;
    for (guint i = 1; i <= job->n_shares; i++)
        if (job->pieces[i].dated)
            job->to_do[job->sweep.n_tasks++] = i;
    if (job->sweep.n_tasks || (job->pieces[0].dated && job->pieces[0].final))
        run_pieces(job, start);
}

/* A sum that lacked the cases of a journal would mislead, so then there is none. */
static void sum_runs(const Job *job, BpRunAccount *sum)
{
    for (guint i = 1; i <= job->n_shares; i++)
        if (!job->pieces[i].was_run)
            return;
    for (guint i = 1; i <= job->n_shares; i++)
        bp_run_account_add(sum, &job->pieces[i].runs);
}

static gboolean run_part(Job *job, const BpBench *start, BpTally *tally)
{
    const BpScript *script = job->opening.script;
    job->n_cases = bp_count_cases(script, 0);
    job->n_shares = bp_next_for(script, 0) < script->statements->len ? (guint)MIN(job->n_cases, MOST_TASKS) : 0;
    job->has_some = has_action(script, BP_DO_FOR, TRUE);
    g_autofree BpPiece *pieces = job->pieces = g_new0(BpPiece, job->n_shares + 1);
    for (guint i = 0; i <= job->n_shares && !pieces[0].final; i++) {
        g_autofree char *key = piece_key(job, i);
        if (!bp_piece_recall(&pieces[i], job->options->journal, key, script) && i && owns_piece(job, i))
            job->to_do[job->sweep.n_tasks++] = i;
        note_failures(job, &pieces[i].tally);
    }
    if (job->sweep.n_tasks || (!pieces[0].findings && owns_piece(job, 0)))
        run_pieces(job, start);

    gboolean complete = TRUE;
    for (guint i = 0; i <= job->n_shares; i++)
        complete &= pieces[i].findings || pieces[0].final;
    if (complete)
        renew_dated_pieces(job, start);
    if (job->options->sums)
        sum_runs(job, &job->options->sums[job->part]);
    BpTally own = {0};
    for (guint i = 0; i <= job->n_shares; i++) {
        bp_tally_merge(&own, &pieces[i].tally);
        if (pieces[i].findings && job->options->findings)
            bp_findings_merge(job->options->findings, pieces[i].findings);
        if (pieces[i].findings && job->options->rests_on)
            bp_provenance_merge(job->options->rests_on, &pieces[i].rests_on);
        bp_piece_clear(&pieces[i]);
    }
    own.unexamined = own.n_runs ? NULL : script;
    bp_tally_merge(tally, &own);
    return complete;
}

gboolean bp_trial_run(const BpTrial *trial, const BpBench *start, const BpTrialOptions *options, BpTally *tally)
{
    gboolean complete = TRUE;
    atomic_bool spoiled = FALSE;
    g_auto(BpProvenance) nothing;
    bp_provenance_init(&nothing);
    *tally = (BpTally){0};
    for (guint part = 0; part < trial->scripts->len; part++) {
        const BpScript *script = g_ptr_array_index(trial->scripts, part);
        /* Cases that take different branches ask different questions, and a program has the run of the board. */
        gboolean rests_on_all = script->uses_program || has_action(script, BP_DO_IF, FALSE);
        g_autoptr(BpRestsOnPlan) plan = options->rests_on && !rests_on_all ? bp_rests_on_plan_new(script, start) : NULL;
        if (options->rests_on && rests_on_all)
            bp_provenance_add_all(options->rests_on, trial->board);
        Job job = {.sweep = {0, run_task, tell_progress, options->n_threads, NULL},
                   .trial = trial,
                   .options = options,
                   .part = part,
                   .opening = {.script = script},
                   .plan = plan && bp_rests_on_plan_can_add(plan, &nothing) ? plan : NULL,
                   .spoiled = &spoiled};
        complete &= run_part(&job, start, tally);
    }
    return complete;
}
