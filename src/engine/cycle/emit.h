/* Writes a domain's program as a C function. The text holds numbers alone: nothing that a netlist names is in it. */
#pragma once

#include "engine/cycle/host.h"
#include "engine/cycle/memo.h"
#include "engine/cycle/program.h"

/* Runs the period that starts at `start`, from `state` to `next`. Returns 0, or 1 + the number of the statement that
 * hands the period over. The program's own blames count as statements after the last. */
typedef guint32 (*BpPeriodCode)(BpHost *host, const BpBits *state, BpBits *next, const BpBits *held,
                                const BpMemoryWord *images, BpMemo *const *memos, BpTime start);

#define BP_PERIOD_CODE_NAME "period"

/* Writes a whole file, and returns how many operations its function has. */
guint32 bp_emit_period(GString *text, const BpProgram *program, const BpHost *host);
/* The same number, with no text. */
guint32 bp_count_operations(const BpProgram *program);
