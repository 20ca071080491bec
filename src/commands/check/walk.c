#include "commands/check/walk.h"

#include "commands/check/long-runs.h"
#include "commands/check/range.h"

#include <string.h>

enum {
    FEWEST_RANGE_CASES = 16,
    /* In cases run one by one: about what a proof costs, and what may be lost to those that fail before any is saved.
     */
    PROOF_COST = 8,
    FIRST_ALLOWANCE = 48,
    CASES_PER_ALLOWANCE = 16, /* a case that is run singly allows this small share of its cost for new proofs */
};

typedef struct {
    BpRunner runner;
    BpPiece *piece;
    BpRestsOn *rests_on;
    guint last_loop;
    BpRangeProver *prover; /* for that `for`; or NULL */
    gint64 allowance;      /* in such shares */
    gboolean ends_fast;    /* the compiled engine takes what follows the last `for` */
} Walker;

/* A point to which each value of a `for` goes back. */
typedef struct {
    guint index;
    BpRunner runner;
    BpBookmark *bookmark;
    guint64 *fingerprints;
} Fork;

guint bp_next_for(const BpScript *script, guint index)
{
    while (index < script->statements->len && bp_script_statement(script, index)->action != BP_DO_FOR)
        index++;
    return index;
}

guint64 bp_count_cases(const BpScript *script, guint index)
{
    guint64 count = 1;
    for (index = bp_next_for(script, index);
         index < script->statements->len && !bp_script_statement(script, index)->some;
         index = bp_next_for(script, index + 1))
        count *= bp_script_statement(script, index)->range.count;
    return count;
}

/* Gives the variables of the `for` statements from `index` on their values in case `number` of those that they make. */
static void set_ranges(BpCase *chosen, guint index, guint64 number)
{
    const BpScript *script = chosen->script;
    for (; index < script->statements->len; index = bp_next_for(script, index + 1)) {
        const BpStatement *loop = bp_script_statement(script, index);
        guint64 place = number / bp_count_cases(script, index + 1) % loop->range.count;
        chosen->variables[loop->variable] = BP_WORD(bp_range_value(&loop->range, place));
    }
}

/* Counts `n_cases` that all ended alike at statement `index`. The first of them is number `first` from there on. */
static void record(BpTally *tally, const BpRunner *runner, BpOutcome outcome, guint index, guint64 first,
                   guint64 n_cases)
{
    if (outcome == BP_OUTCOME_SKIPPED || (outcome == BP_OUTCOME_PASSED && !runner->n_expected))
        return;
    BpVerdict verdict = outcome == BP_OUTCOME_PASSED   ? BP_VERDICT_HOLDS
                        : outcome == BP_OUTCOME_FAILED ? BP_VERDICT_REFUTED
                                                       : BP_VERDICT_UNDECIDED;
    if (!tally->counts[verdict]) {
        BpCase *kept = &tally->firsts[verdict];
        *kept = (BpCase){.script = runner->script, .culprit = runner->culprit};
        memcpy(kept->variables, runner->variables, sizeof kept->variables);
        set_ranges(kept, index, first);
    }
    tally->counts[verdict] += n_cases;
    tally->n_runs += n_cases;
}

static void walk(Walker *walker, guint index, guint64 first, guint64 end, BpTally *tally);

static void open_fork(Fork *fork, const Walker *walker, guint index)
{
    *fork = (Fork){index, walker->runner, bp_bookmark_new(walker->runner.bench), bp_rests_on_save(walker->rests_on)};
}

static void close_fork(Fork *fork)
{
    bp_bookmark_free(fork->bookmark);
    g_free(fork->fingerprints);
}

static void set_branch(BpRunner *runner, const Fork *fork, guint64 value)
{
    const BpStatement *loop = bp_script_statement(runner->script, fork->index);
    memcpy(runner->variables, fork->runner.variables, runner->script->variables->len * sizeof(BpWord));
    runner->variables[loop->variable] = BP_WORD(bp_range_value(&loop->range, value));
    runner->n_expected = fork->runner.n_expected;
}

static void take_branch(Walker *walker, const Fork *fork, guint64 value)
{
    bp_bookmark_restore(fork->bookmark);
    bp_rests_on_restore(walker->rests_on, fork->fingerprints);
    set_branch(&walker->runner, fork, value);
}

static void walk_some(Walker *walker, const Fork *fork, BpTally *tally)
{
    const BpScript *script = walker->runner.script;
    BpTally tries = {0};
    for (guint64 i = 0; i < bp_script_statement(script, fork->index)->range.count; i++) {
        BpTally one = {0};
        take_branch(walker, fork, i);
        walk(walker, fork->index + 1, 0, bp_count_cases(script, fork->index + 1), &one);
        BpVerdict verdict = bp_tally_verdict(&one);
        for (guint other = 0; other < BP_N_VERDICTS; other++)
            one.counts[other] = other == verdict && one.n_runs;
        bp_tally_merge(&tries, &one);
        if (tries.counts[BP_VERDICT_HOLDS])
            break;
    }
    /* With no try that reached an expectation, nothing has been refuted. */
    if (!tries.n_runs)
        record(&tries, &walker->runner, BP_OUTCOME_UNDECIDED, script->statements->len, 0, 1);
    /* One witness is enough; without one, a try that is undecided leaves the whole in doubt. */
    BpVerdict verdict = tries.counts[BP_VERDICT_HOLDS]       ? BP_VERDICT_HOLDS
                        : tries.counts[BP_VERDICT_UNDECIDED] ? BP_VERDICT_UNDECIDED
                                                             : BP_VERDICT_REFUTED;
    for (guint other = 0; other < BP_N_VERDICTS; other++)
        tries.counts[other] = other == verdict;
    bp_tally_merge(tally, &tries);
}

static gboolean prove_range(Walker *walker, const Fork *fork, guint64 first, guint count, BpTally *tally)
{
    BpRangeRequest request = {
        &fork->runner, fork->bookmark, walker->rests_on, fork->fingerprints, walker->piece->findings, first, count};
    const BpRangeCase *cases = bp_range_prove(walker->prover, &request);
    walker->allowance += CASES_PER_ALLOWANCE * ((cases ? (gint64)count / 2 : 0) - PROOF_COST);
    for (guint i = 0, next; cases && i < count; i = next) {
        for (next = i + 1; next < count && cases[next].outcome == cases[i].outcome;)
            next++;
        set_branch(&walker->runner, fork, first + i);
        walker->runner.culprit = cases[i].culprit;
        /* There is no `each` to get round an expectation, so a case that passes has reached them all. */
        walker->runner.n_expected +=
            bp_script_last_expectation(fork->runner.script) > bp_script_statement(fork->runner.script, fork->index);
        record(tally, &walker->runner, cases[i].outcome, fork->runner.script->statements->len, 0, next - i);
    }
    walker->piece->tally.n_proved += cases ? count : 0;
    return cases != NULL;
}

/* Decoders divide addresses where the highest bit changes, so that is where a range is best cut. */
static guint64 find_cut(const BpRange *range, guint64 first, guint64 end)
{
    guint64 lowest = bp_range_value(range, first);
    guint64 differences = lowest ^ bp_range_value(range, end - 1);
    guint shift = g_bit_storage(differences) - 1;
    guint64 last = end - 1;
    while (differences && last - first > 1) {
        guint64 middle = first + (last - first) / 2;
        *((bp_range_value(range, middle) ^ lowest) >> shift ? &last : &first) = middle;
    }
    return differences ? last : first + (end - first) / 2;
}

/* The values of the last `for`, which are a case each. */
static void walk_range(Walker *walker, const Fork *fork, guint64 first, guint64 end, BpTally *tally)
{
    guint64 count = end - first;
    if (count < FEWEST_RANGE_CASES) {
        for (guint64 i = first; i < end; i++) {
            take_branch(walker, fork, i);
            walk(walker, fork->index + 1, 0, 1, tally);
        }
        walker->allowance += (gint64)count;
    } else if (count > BP_MOST_RANGE_CASES || walker->allowance <= 0 ||
               !prove_range(walker, fork, first, (guint)count, tally)) {
        guint64 cut = find_cut(&bp_script_statement(fork->runner.script, fork->index)->range, first, end);
        walk_range(walker, fork, first, cut, tally);
        walk_range(walker, fork, cut, end, tally);
    }
}

/* The statements up to `index`, which is a `for` or the end, have come out so. */
static void walk_on(Walker *walker, BpOutcome outcome, guint index, guint64 first, guint64 end, BpTally *tally)
{
    const BpScript *script = walker->runner.script;
    if (outcome != BP_OUTCOME_PASSED || index == script->statements->len) {
        if (outcome == BP_OUTCOME_PASSED || outcome == BP_OUTCOME_SKIPPED || tally != &walker->piece->tally)
            bp_rests_on_add(walker->rests_on, &walker->runner, NULL);
        record(tally, &walker->runner, outcome, index, first, end - first);
        return;
    }
    Fork fork;
    open_fork(&fork, walker, index);
    guint64 stride = bp_count_cases(script, index + 1);
    if (bp_script_statement(script, index)->some) {
        walk_some(walker, &fork, tally);
    } else if (index == walker->last_loop && walker->prover) {
        walk_range(walker, &fork, first, end, tally);
    } else {
        for (guint64 start = first - first % stride; start < end; start += stride) {
            take_branch(walker, &fork, start / stride);
            walk(walker, index + 1, MAX(first, start) - start, MIN(end - start, stride), tally);
        }
    }
    close_fork(&fork);
}

/* Runs the cases from `first` up to `end` of those that the statements from `index` on make. */
static void walk(Walker *walker, guint index, guint64 first, guint64 end, BpTally *tally)
{
    guint loop = bp_next_for(walker->runner.script, index);
    walker->runner.culprit = NULL;
    BpBench *bench = walker->runner.bench;
    /* It gets a copy, since it does not keep the bench's bookmarks up. */
    g_autoptr(BpBench) copy = walker->ends_fast && index > walker->last_loop ? bp_bench_copy(bench) : NULL;
    if (copy && bp_accelerate_claim(copy, NULL))
        walker->runner.bench = copy;
    g_auto(BpRunAccount) account = {0};
    walker->runner.account = walker->runner.script->uses_program ? &account : NULL;
    BpOutcome outcome = bp_runner_run(&walker->runner, index, loop);
    walker->runner.bench = bench;
    walker->runner.account = NULL;
    if (outcome != BP_OUTCOME_SKIPPED)
        bp_run_account_add(&walker->piece->runs, &account);
    walk_on(walker, outcome, loop, first, end, tally);
}

void bp_walk(const BpWalkRequest *request, BpPiece *piece)
{
    const BpScript *script = request->runner->script;
    BpBench *bench = request->runner->bench;
    guint last_loop = script->statements->len;
    for (guint i = bp_next_for(script, 0); i < script->statements->len; i = bp_next_for(script, i + 1))
        last_loop = i;
    gboolean proves = !request->case_by_case && last_loop < script->statements->len;
    g_autoptr(BpRangeProver) prover = proves ? bp_range_prover_new(script, last_loop, bench) : NULL;
    g_autoptr(BpRestsOn) rests_on = request->plan ? bp_rests_on_new(request->plan, bench, &piece->rests_on) : NULL;
    Walker walker = {*request->runner,
                     piece,
                     rests_on,
                     last_loop,
                     prover,
                     (gint64)FIRST_ALLOWANCE * CASES_PER_ALLOWANCE,
                     request->fast && bp_is_long_run(script, last_loop + 1, script->statements->len)};
    walk_on(&walker, request->outcome, bp_next_for(script, 0), request->first, request->end, &piece->tally);
}
