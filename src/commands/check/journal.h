/* The result of some of a claim's cases, and its way into and out of a journal. For check.c alone. */
#pragma once

#include "commands/check/check.h"

typedef struct {
    BpTally tally;
    BpFindings *findings; /* NULL until the cases have been run */
    gboolean final;       /* of the statements before the first `for`: they settle every case */
    BpProvenance rests_on;
    gboolean dated;    /* it comes from a journal that does not keep that */
    BpRunAccount runs; /* the sum of its cases' runs, which no journal keeps */
    gboolean was_run;  /* here, so that it has that sum */
} BpPiece;

/* Makes an empty piece of one that is all zero, and the reverse. */
void bp_piece_begin(BpPiece *piece);
void bp_piece_clear(BpPiece *piece);

/* FALSE, with `piece` untouched, if the journal does not have it. */
gboolean bp_piece_recall(BpPiece *piece, const BpJournal *journal, const char *key, const BpScript *script);
void bp_piece_keep(BpPiece *piece, BpJournal *journal, const char *key, const BpScript *script);
