/* Runs a board through the command line, on either engine. */
#pragma once

#include "support/support.h"

/* `run` with those arguments, as a line of sh. The cache is in the folder in which that line is run. */
const char *bp_engines_command(const char *arguments);
/* Runs it in `folder`. It must succeed. */
const BpTestRun *bp_engines_run(const char *folder, const char *arguments);
/* A whole number that the run's JSON must have. */
gint64 bp_engines_figure(const BpTestRun *run, const char *name);
/* Two bus logs in `folder` have the same times, kinds, addresses and data, and at least `n_cycles` of them. */
void bp_assert_same_cycles(const char *folder, const char *log, const char *expected, guint n_cycles);
/* Runs both engines. Their bus logs, and all the files that `arguments` names under out/, must be equal, and the
 * compiled engine must take at least that share of the time. Returns its run. */
const BpTestRun *bp_assert_engines_agree(const char *folder, const char *arguments, double share);
