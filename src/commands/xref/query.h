/* Answers "who uses these addresses?": every instruction that reads, writes or leads to them. */
#pragma once

#include "commands/xref/xref.h"

typedef enum {
    BP_USER_WRITES,
    BP_USER_READS,
    BP_USER_LEADS_HERE,
    BP_USER_IS_HERE, /* it is an instruction with a byte in the range */
    BP_N_USER_KINDS,
} BpUserKind;

typedef enum {
    BP_EVIDENCE_SEEN,
    BP_EVIDENCE_SEEN_UNCOUNTED, /* the count is a lower bound */
    BP_EVIDENCE_FOUND,
    BP_EVIDENCE_POSSIBLE, /* it was found, and depends on a bank or a direct page that is not known */
} BpEvidence;

typedef struct {
    BpUserKind kind;
    const BpXrefSite *site;
    BpXrefWay way;   /* if it leads here */
    char *addresses; /* those that it used, which may be mirrors */
    BpEvidence evidence;
    guint64 count;
    gboolean by_mirror; /* it reads or writes only mirrors of the range */
} BpXrefUser;

typedef struct {
    BpAddressRange range;
    gboolean is_port;
    GArray *users;    /* BpXrefUser, by kind, then those seen before those found */
    GArray *pointers; /* BpLocation: where a ROM holds this one address, outside all the users' instructions */
} BpXrefAnswer;

/* `coverage` is as bp_xref_coverage gives it. */
BpXrefAnswer *bp_xref_ask(const BpXref *xref, const GPtrArray *coverage, const BpAddressRange *range, gboolean is_port);
void bp_xref_answer_free(BpXrefAnswer *answer);
