/* A stretch of time on the compiled engine. The domains run a batch of periods each, and what all have got through is
 * then told to the run's observers. Checkpoints let the stretch end at any moment that has not been told yet. */
#pragma once

#include "engine/cycle/build.h"
#include "engine/cycle/history.h"
#include "engine/cycle/survey.h"

/* Embedded in its owner's struct. */
typedef struct BpStretchOwner BpStretchOwner;
struct BpStretchOwner {
    /* A logged model has given a signal, at the run's present time. */
    void (*signalled)(BpStretchOwner *owner, BpCellId cell, guint signal, const void *note);
    /* Every few milliseconds of real time. */
    void (*tick)(BpStretchOwner *owner);
    /* The event engine has the board again. */
    void (*landed)(BpStretchOwner *owner);
};

typedef struct BpStretch BpStretch;

/* `history` is restarted at each landing. */
BpStretch *bp_stretch_new(BpSim *sim, BpBuild *build, BpStretchOwner *owner, BpCellHistory *history);
void bp_stretch_free(BpStretch *stretch);

/* Where a domain's first state, and the held nets' levels, are to be put. */
BpBits *bp_stretch_state(BpStretch *stretch, guint domain);
BpBits *bp_stretch_held(BpStretch *stretch);
/* Starts a domain at the run's present time, which `fall` begins. The others may start a little later. */
gboolean bp_stretch_start(BpStretch *stretch, guint domain, gint64 fall);
/* Instead of running, after some domains have been started. */
void bp_stretch_abandon(BpStretch *stretch);

typedef struct {
    BpBlame blame; /* its cell is BP_NO_ID unless a guard ended the stretch */
    BpTime beyond; /* the end of the period that did */
    guint domain;
    BpTime run_again;  /* on the event engine, to be rid of an X that lingered */
    BpRefusal refusal; /* of that period */
} BpStretchEnd;

/* A stretch ends early once a domain's larger variants have cost so many operations more than they should. */
void bp_stretch_limit_excess(BpStretch *stretch, double n_operations);
gboolean bp_stretch_has_excess(const BpStretch *stretch);

/* Runs to the last start of a period up to `until`, or until a guard fails or an observer pauses, and lands. */
BpStretchEnd bp_stretch_run(BpStretch *stretch, BpTime until);
/* For observers: lands at once, at the end of the present instant. Does nothing if the event engine has the board. */
void bp_stretch_land(BpStretch *stretch);
