/* The results of a cone of gates, kept by the levels of its inputs. Each is worked out when it is first asked for. */
#pragma once

#include "base/level.h"

enum {
    BP_MOST_CONE_INPUTS = 63,
    /* The results begin with two verdicts of so many bits. Each is 0, or 1 + twice the first of its guards to fail. */
    BP_VERDICT_BITS = 16,
    BP_N_VERDICTS = 2,
};

/* c ? a : b. A literal is twice a node, plus 1 for its complement. Node 0 is false; the inputs follow, then the gates.
 */
typedef struct {
    guint32 a, b, c;
} BpConeGate;

/* A cone's bytes start so. Its gates follow, then the literals of each verdict's guards, and then those of its results.
 */
typedef struct {
    guint32 n_inputs;
    guint32 n_gates;
    guint32 n_guards[BP_N_VERDICTS];
    guint32 n_results;
} BpConeSize;

static inline gsize bp_cone_bytes(const BpConeSize *size)
{
    return sizeof *size + size->n_gates * sizeof(BpConeGate) +
           ((gsize)size->n_guards[0] + size->n_guards[1] + size->n_results) * sizeof(guint32);
}

typedef struct {
    BpBits key; /* all ones while it is empty */
    const BpBits *results;
} BpMemoEntry;

#define BP_MEMO_MULTIPLIER 0x9E3779B97F4A7C15U

/* Generated code looks at the entry `key * BP_MEMO_MULTIPLIER >> shift`, and calls `find` if that has another key. */
typedef struct BpMemo BpMemo;
struct BpMemo {
    BpMemoEntry *entries;
    guint64 shift;
    const BpBits *(*find)(BpMemo *memo, BpBits key);

    GBytes *cone;
    guint32 count;
    GPtrArray *blocks; /* of results, which never move */
    guint8 *levels;    /* by literal */
};

BpMemo *bp_memo_new(GBytes *cone);
void bp_memo_free(BpMemo *memo);
/* Forgets everything if it has grown large. No result may be in use. */
void bp_memo_trim(BpMemo *memo);
