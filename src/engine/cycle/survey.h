/* Watches the control nets while the event engine runs, and counts the periods that no variant covers. */
#pragma once

#include "engine/cycle/facts.h"
#include "engine/event/sim.h"

typedef struct BpSurvey BpSurvey;

/* It watches the run until it is freed. `histories` are the domains', and 0 for one that has no variants. */
BpSurvey *bp_survey_new(BpSim *sim, const BpFacts *facts, const GArray *watched, const BpTime *histories);
void bp_survey_free(BpSurvey *survey);

/* Why the code has handed a period over. */
typedef struct {
    const BpVariant *before; /* that ran in its history, or NULL */
    const BpVariant *tried[BP_MAX_VARIANTS];
    BpNetId culprits[BP_MAX_VARIANTS]; /* the net that failed each of those */
    guint n_tried;
} BpRefusal;

/* Goes on from the period that holds the run's present time. `aligned` is a fall that has begun one.
 * `refusal` is about that period, or NULL. */
void bp_survey_resume(BpSurvey *survey, guint domain, gint64 aligned, const BpRefusal *refusal);
/* Counts the periods that have ended, and stops until each domain is resumed. */
void bp_survey_pause(BpSurvey *survey);

/* The narrowest variant that would cover some periods, and how many. */
typedef struct {
    BpVariant *variant;
    guint64 count;
} BpNeed;

/* BpNeed, the most frequent first. The array owns the variants. */
GArray *bp_survey_needs(const BpSurvey *survey, guint domain);
/* Adds the strobes' edges, and stops taking a flip-flop to stay as it is if it has moved. */
void bp_survey_correct(const BpSurvey *survey, BpFacts *facts);
/* In all domains. */
guint64 bp_survey_n_uncovered(const BpSurvey *survey);
/* In a survey of a domain with no variants yet: whether a control net comes from a register, or through gates from nets
 * that have not moved. */
gboolean bp_survey_is_setting(const BpSurvey *survey, BpNetId net);
