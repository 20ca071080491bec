/* The state of a BpFast, for fast.c and fast-builds.c alone. */
#pragma once

#include "engine/cycle/fast.h"
#include "engine/cycle/learner.h"
#include "engine/cycle/profile.h"

enum {
    BP_EVENTS_TO_START = 300000, /* the event engine does so many in the time that the compiler takes to start */
};

/* The event engine runs no longer than this without a look at what to do next. */
#define BP_FAST_SLICE BP_MS

struct BpFast {
    BpObserver observer; /* of the held nets */
    BpSim *sim;
    BpFastOptions options;
    char *salt;
    char *compiler;
    BpBuildRequest request;
    GArray *watched;
    guint32 n_faults;
    char *key; /* NULL until the first run */

    BpLearner *learner;
    BpProfile *profile;
    BpSurvey *survey; /* NULL unless a domain needs variants */
    BpTime survey_time;
    BpTime survey_end; /* if there is no build yet */
    BpFacts *facts;
    BpBuild *build;
    BpCellHistory *history;
    BpStretch *stretch;
    gint64 aligned[BP_MAX_DOMAINS]; /* a fall that has begun a period, or -1 */
    gint64 trying[BP_MAX_DOMAINS];

    BpTime started;
    guint64 first_event;
    BpTime disturbed;  /* when a held net last changed */
    BpTime rest_until; /* the event engine runs by itself until then */
    guint n_misses;    /* attempts in a row that came to little */
    guint64 n_events;  /* the run's, as last counted */
    guint64 waste;     /* events since the last build, because of it */
    guint64 debt;      /* the same, less a little for each period that the code has run */
    guint64 patience;  /* the debt that it takes to try again */
    guint64 *costs;    /* events, by cell and BpGuardKind; then by kind alone, for no cell */
    guint64 *all_costs;
    BpBlame blame; /* for the events from now on */
    gboolean is_blamed;
    guint64 n_askew;
    guint64 n_handovers; /* since the last build */
    gint is_compiling;
    BpFastReport report;
    GError *obstacle;
};

static inline gsize bp_fast_n_costs(const BpFast *fast)
{
    return ((gsize)bp_sim_circuit(fast->sim)->n_cells + 1) * BP_N_GUARD_KINDS;
}

/* fast-builds.c */
/* The observer of a monitor that has an offset, or NULL. */
const BpObserver *bp_fast_monitor(const BpFast *fast);
void bp_fast_drop_build(BpFast *fast);
void bp_fast_resume_survey(BpFast *fast, const BpStretchEnd *end);
void bp_fast_go_on_surveying(BpFast *fast, BpTime until);
void bp_fast_conclude_profile(BpFast *fast);
void bp_fast_start_afresh(BpFast *fast);
void bp_fast_reconsider(BpFast *fast);
void bp_fast_follow_request(BpFast *fast, const BpFastRequest *request, const GArray *watched);
