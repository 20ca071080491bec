/* What the files of `check` share. */
#pragma once

#include "attach/waves/recorder.h"
#include "cli/command.h"
#include "commands/check/verdict.h"

/* A board that claims are tried on: the call's own, or one with a claim's patches, at one corner. */
typedef struct {
    BpBoard *board;
    BpBench *start; /* out of reset, if `status` says so */
    char *state;    /* the file that it was resumed from, or NULL */
    BpBenchStatus status;
    BpFindings *findings; /* of all the cases so far */
} BpBoardVariant;

/* Makes each stand once, and owns it. */
typedef struct BpBoardVariants BpBoardVariants;

/* `state` is the saved one that a claim starts from unless it names its own, or NULL. */
BpBoardVariants *bp_board_variants_new(const BpCall *call, const char *state, GError **error);
void bp_board_variants_free(BpBoardVariants *variants);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpBoardVariants, bp_board_variants_free)

/* The call's own board, at its own corner. */
BpBoardVariant *bp_board_variants_first(const BpBoardVariants *variants);
BpBoardVariant *bp_board_variants_for(BpBoardVariants *variants, const BpClaim *claim, BpCorner corner, GError **error);
/* Prints the findings of all the stands on standard error, and adds them to `json` unless that is NULL. */
void bp_board_variants_report(const BpBoardVariants *variants, JsonBuilder *json);

/* Replays the deciding case of a report that has its verdict and tally, and fills in the evidence.
 * With a `stem`, it writes the case's waveform and script to files whose names start so. */
gboolean bp_gather_evidence(BpVerdictReport *report, const BpTrial *trial, const BpBoardVariant *variant,
                            const char *stem, GError **error);
/* The part of that for a case that is about the program. */
gboolean bp_gather_program_evidence(BpVerdictReport *report, const BpTrial *trial, const BpBoardVariant *variant,
                                    const char *stem, GError **error);
/* Ends a recording, and writes the report's script beside it. */
gboolean bp_write_evidence(BpVerdictReport *report, BpRecorder *recorder, const BpWaveFocus *focus, const char *stem,
                           GError **error);

/* Runs the claim of a report that has its evidence again, without each patch that the evidence does not name, and adds
 * those that change the verdict. `variants` is for these trials alone, whose findings are of no interest. */
void bp_try_patches(BpVerdictReport *report, BpBoardVariants *variants, const BpTrialOptions *options);
