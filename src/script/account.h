/* What was run under a script's watch, and what each of its standing statements found: plain data for a verdict. */
#pragma once

#include "script/script.h"

/* An instruction, and how often a statement failed in it. */
typedef struct {
    BpLocation instruction;
    guint64 count;
} BpOffender;

typedef struct {
    const BpStatement *statement;
    guint64 n_events;
    guint64 n_tested; /* the events at which something was expected */
    guint64 n_failed;
    guint64 n_unknown;
    guint64 n_open;    /* expected events whose time was not up when the run ended */
    GArray *offenders; /* BpOffender, the worst first */
} BpWatchTotals;

/* A moment at which an expectation was not met. */
typedef struct {
    const BpStatement *statement; /* NULL if there was none */
    BpTime time;
    BpCycle cycle; /* the last before then; idle if there was none */
    char *text;    /* the time, the cycle and its instruction, and what was seen */
} BpMiss;

/* All zeros is an empty one. */
typedef struct {
    guint64 n_summed; /* in a sum of accounts, how many; otherwise 0 */
    BpTime length;
    guint64 n_cycles;
    guint64 n_instructions;
    guint32 n_resets;
    gboolean compiled; /* the compiled engine was at work */
    GArray *totals;    /* BpWatchTotals, or NULL */
    BpMiss failure;    /* the first */
    BpMiss doubt;      /* the first reason why a statement is undecided */
} BpRunAccount;

/* Adds the figures of another run of the same script, or of another sum. A sum has no misses. */
void bp_run_account_add(BpRunAccount *sum, const BpRunAccount *more);
/* Puts the worst first. */
void bp_offenders_sort(GArray *offenders);

void bp_run_account_clear(BpRunAccount *account);
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(BpRunAccount, bp_run_account_clear)
