/* Which inputs each gate of a program depends on, as long as they are few and only steer. */
#pragma once

#include "engine/cycle/memo.h"
#include "engine/cycle/program.h"

enum {
    BP_MOST_RANK = 2,
};

/* A leaf is an input's gate, or a summary that depends on too much. */
typedef struct {
    guint32 n;
    guint32 n_signals;                   /* the levels that one bit has at different times count once */
    guint32 after;                       /* so many statements must be done before all the leaves are known */
    guint32 rank;                        /* above that of any support behind a leaf */
    guint32 leaves[BP_MOST_CONE_INPUTS]; /* in order */
} BpSupport;

typedef struct BpSupports BpSupports;

BpSupports *bp_supports_new(const BpProgram *program);
void bp_supports_free(BpSupports *supports);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpSupports, bp_supports_free)

/* NULL if the gate depends on too much, or on data. */
const BpSupport *bp_support_of(BpSupports *supports, guint32 gate);
/* NULL if that is too much. Equal supports are the same pointer. */
const BpSupport *bp_support_union(BpSupports *supports, const BpSupport *a, const BpSupport *b);
/* About how many gates it takes to work the gate out from its leaves: 0 for a leaf. After bp_support_of. */
guint bp_support_depth(const BpSupports *supports, guint32 gate);
