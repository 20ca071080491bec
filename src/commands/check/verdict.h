/* A claim's verdict with its evidence, as text, as JSON, and as a row of a Markdown table. */
#pragma once

#include "commands/check/check.h"

#include <json-glib/json-glib.h>
#include <stdio.h>

/* It owns its strings, any of which may be NULL. */
typedef struct {
    const BpClaim *claim;
    BpVerdict verdict;
    BpTally tally;
    BpProvenance provenance; /* of all the cases, as BpTrialOptions has it */
    BpCorner corner;         /* at which all this was found */
    gboolean all_corners;    /* `by_corner` is filled in */
    BpVerdict by_corner[BP_CORNER_MAX + 1];
    char *script;      /* the deciding case, a statement a line */
    char *seen;        /* what its deciding statement saw, or why there is no such case */
    char *missed;      /* a sentence: the strobe that kept a write from being taken */
    char *diagram;     /* whole lines */
    char *chain;       /* whole lines: the pins that decide it */
    char *rests_on;    /* a phrase */
    gboolean inferred; /* some of that is guessed wiring */
    char *waveform;    /* the file to open in GTKWave */
    char *command;     /* that checks just this claim */
    const BpBoard *board;
    gboolean fast;          /* as in BpTrialOptions */
    gboolean wants_diagram; /* otherwise a run is not repeated for one */
    const char *start;      /* the saved state that the cases start from, or NULL; it is borrowed */
    GArray *runs;       /* BpRunAccount: of the scripts that watch a run; one that has no totals is to be passed over */
    GArray *sums;       /* likewise: of all the cases of each script that has a `for`, where `runs` has one at most */
    BpProvenance named; /* all that `rests_on` stands for, which cuts long lists short */
    /* Names of patches (const char *), or NULL unless those that no chain names were tried: those without which the
     * verdict changes, and those without which the claim cannot be run. */
    GPtrArray *needed;
    GPtrArray *untried;
} BpVerdictReport;

void bp_verdict_report_clear(BpVerdictReport *report);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BpVerdictReport, bp_verdict_report_clear)

/* An array of that many empty accounts, which owns them. */
GArray *bp_verdict_runs_new(guint count);

/* Whether it is the verdict that the claims file expects, at every corner that was tried. */
gboolean bp_verdict_is_expected(const BpVerdictReport *report);

/* `brief` leaves out the diagram and the chain. */
void bp_verdict_print(const BpVerdictReport *report, gboolean brief, FILE *stream);
/* Adds an object to the array that is open. */
void bp_verdict_add_json(const BpVerdictReport *report, JsonBuilder *json);
void bp_verdict_print_markdown_head(FILE *stream);
void bp_verdict_print_markdown(const BpVerdictReport *report, FILE *stream);
