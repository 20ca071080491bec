/* Chooses a domain's variants from what a survey has seen, by compiling trials. They form a chain for each master that
 * has the bus, each variant wider than the one before, and the last takes all other periods. */
#pragma once

#include "engine/cycle/build.h"
#include "engine/cycle/survey.h"

/* If the domain is too large to do without variants, how far its code looks back; otherwise 0. */
BpTime bp_variants_wanted(const BpBuildRequest *request, const BpFacts *facts, guint domain);
typedef struct {
    double first;
    double last;
} BpVariantSizes;

/* In operations: 0 if the domain has no variants, and INFINITY for one that is too large. */
BpVariantSizes bp_variants_measure(const BpBuildRequest *request, const BpFacts *facts, guint domain);
/* Gives the domain the widest sharp function that is not too large, if a cell wants one. FALSE if there is none. */
gboolean bp_variants_choose_sharp(const BpBuildRequest *request, BpFacts *facts, guint domain);
/* Unless `afresh`, the survey has counted only the periods that no variant covers, and only the last is widened. */
void bp_variants_choose(const BpBuildRequest *request, BpFacts *facts, guint domain, const BpSurvey *survey,
                        gboolean afresh);
