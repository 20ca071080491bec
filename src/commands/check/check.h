/* Gives a claim its verdict on all cores. Each case is run through timed bus cycles, or proved to do what one that was
 * run did. */
#pragma once

#include "base/journal.h"
#include "commands/check/claims.h"
#include "commands/why/chain.h"
#include "script/case.h"

/* A claim bound to a board. */
typedef struct {
    const BpClaim *claim;
    const BpBoard *board;
    GPtrArray *scripts;  /* BpScript *, one per part; empty if the board lacks something that the claim needs */
    const char *lacking; /* that something, or NULL */
} BpTrial;

/* The claim and the board must outlive it. */
BpTrial *bp_trial_new(const BpClaim *claim, const BpBoard *board, GError **error);
void bp_trial_free(BpTrial *trial);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpTrial, bp_trial_free)

enum {
    BP_N_VERDICTS = BP_VERDICT_UNDECIDED + 1,
};

/* Tallies of consecutive cases add up, so it does not matter how the cases were shared out. */
typedef struct {
    guint64 counts[BP_N_VERDICTS]; /* cases by their own verdict; a `for some` makes all its tries one case */
    guint64 n_runs;                /* the same in all, but with each such try counted */
    guint64 n_proved;              /* the runs that range proofs settled; a journal does not keep this */
    BpCase firsts[BP_N_VERDICTS];
    const BpScript *unexamined; /* the first part in which no case reached an expectation, or NULL */
} BpTally;

void bp_tally_merge(BpTally *tally, const BpTally *later);
/* One counterexample refutes. A claim with a part that has no case at all is undecided. */
BpVerdict bp_tally_verdict(const BpTally *tally);

/* Makes it rest on the whole board. */
void bp_provenance_add_all(BpProvenance *provenance, const BpBoard *board);

/* Embedded as the first member of the caller's own struct where `progress` needs more. */
typedef struct BpTrialOptions BpTrialOptions;
struct BpTrialOptions {
    guint n_threads;      /* 0 for one per core */
    BpFindings *findings; /* optional: receives those of all cases */
    void (*progress)(const BpTrialOptions *options, double share);
    BpJournal *journal; /* optional: cases that it has are not run again, nor are those of other shards */
    guint number;       /* tells this trial from the others in the journal */
    /* Optional: receives what the cases rest on. That is complete if they all hold, or if the claim has a `for some`.
     */
    BpProvenance *rests_on;
    gboolean case_by_case; /* no range is proved */
    /* Optional: one for each part. That of a part which watches a run and has no `for` is filled in as it is run. */
    BpRunAccount *accounts;
    gboolean fast; /* the compiled engine takes long runs of the program */
    BpRunAccount
        *sums; /* optional: one for each part. That of a part with a `for` receives the runs of all its cases. */
};

/* `start` is a bench of the trial's board, out of reset. FALSE if some cases were left to other shards. */
gboolean bp_trial_run(const BpTrial *trial, const BpBench *start, const BpTrialOptions *options, BpTally *tally);
