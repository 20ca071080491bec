/* The state of a BpStretch, for stretch.c and stretch-periods.c alone. */
#pragma once

#include "engine/cycle/stretch.h"
#include "engine/cycle/teller.h"

enum {
    BP_N_CHECKPOINTS = 4, /* a batch is at least twice the history, so the oldest is always old enough */
};

/* It decides which function runs, and a period that one passes the other may not. */
typedef struct {
    guint32 variant;    /* of the last period */
    guint32 unrest;     /* for so many more periods, the history may not be as calm as that variant takes it to be */
    guint32 patience;   /* so many more go straight to it */
    guint32 n_restless; /* times in a row that the first variant has failed */
} BpTrackMood;

/* An X in a register may stand for a level that the code has not worked out, which the event engine must not be given.
 */
typedef struct {
    gint64 last_clean; /* the fall that began the last period with no such X */
    BpBits tainted;    /* the marks of the registers that have one */
} BpTrackPurity;

/* A word of state that says which of a register's bits are X. */
typedef struct {
    guint32 place;
    BpCellId cell;
} BpDoubtfulWord;

typedef struct {
    BpTrackMood mood;
    BpTrackPurity purity;
    gint64 fall;
    guint32 n_overwrites;
    BpBits *state;
    guint8 *models;
} BpTrackCheckpoint;

typedef struct {
    BpDomainCode *code;
    BpBits *state;
    BpBits *next;
    gint64 first_fall;
    gint64 fall;
    BpTime now;                                      /* the start of its next period */
    guint sim_journal;                               /* the length of the run's own as the domain started */
    BpTrackCheckpoint checkpoints[BP_N_CHECKPOINTS]; /* the oldest first */
    guint n_checkpoints;
    BpTrackMood mood;
    BpTrackPurity purity;
    GArray *doubtful;          /* BpDoubtfulWord */
    gboolean may_stay_tainted; /* only one track may, or two might never be clean together */
    BpBlame taint;
    BpRefusal refusal; /* of the last period that failed */
    guint64 runs[BP_MAX_VARIANTS];
    double cost; /* of those, beyond what is usual; in operations */
    double least_cost;
} BpTrack;

struct BpStretch {
    BpSim *sim;
    BpBuild *build;
    BpStretchOwner *owner;
    BpCellHistory *history;
    BpTrack tracks[BP_MAX_DOMAINS];
    guint n_started;
    BpBits *held;
    BpTime batch;
    BpTime shortest_batch;
    BpTime tolerance;
    BpTime entered;
    gboolean away;
    guint n_batches;
    double most_excess; /* or 0 */
    BpTeller *teller;
};

/* stretch-periods.c */

void bp_track_take_checkpoint(BpTrack *track);
const BpBlame *bp_track_blame_taint(BpTrack *track);
/* Runs the periods that end by `limit`. Returns who is to blame if one must be handed over, or NULL. */
const BpBlame *bp_track_run_periods(BpStretch *stretch, BpTrack *track, BpTime limit);
/* Returns to the start of the period at `fall`, which is no earlier than the oldest checkpoint. */
void bp_track_go_back(BpStretch *stretch, BpTrack *track, gint64 fall);
