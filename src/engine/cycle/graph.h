/* Boolean expressions as one graph of shared gates. Building a gate that exists already, or that a short look shows to
 * equal an existing one, gives that one: so most expressions that mean the same are the same literal. */
#pragma once

#include "base/level.h"

/* Twice a gate's number, plus 1 for its complement. */
typedef guint32 BpLit;

enum {
    BP_FALSE = 0,
    BP_TRUE = 1,
    BP_GRAPH_SAMPLES = 4, /* words of random samples, by which gates are told apart */
};

typedef enum {
    BP_GATE_FALSE,
    BP_GATE_INPUT, /* bit `b` of the input word `a` */
    BP_GATE_AND,
    BP_GATE_XOR,
    BP_GATE_MUX, /* c ? a : b */
    BP_GATE_ANY, /* the OR of the `b` lanes from `a` on */
} BpGateKind;

typedef struct {
    BpGateKind kind;
    BpLit a, b, c;
    guint32 shape;   /* equal for gates that do the same to different bits of the same words */
    guint32 epoch;   /* the latest of its inputs' */
    guint32 mark;    /* the graph's own */
    BpLit bounds[2]; /* likewise */
    guint8 has_bounds;
    guint8 is_data;    /* it depends on an input that is, other than through a summary */
    guint8 is_summary; /* see bp_graph_summary */
    BpBits samples[BP_GRAPH_SAMPLES];
} BpGraphGate;

/* The bits of a word, lowest first, as a stretch of the graph's lanes. */
typedef struct {
    guint32 first;
    guint32 n;
} BpLanes;

typedef struct BpGraphIndex BpGraphIndex;

typedef struct {
    BpGraphGate *gates; /* each comes after its operands */
    guint32 n_gates;
    GArray *lanes; /* BpLit */
    BpGraphIndex *index;
} BpGraph;

BpGraph *bp_graph_new(void);
void bp_graph_free(BpGraph *graph);

static inline BpLit bp_not(BpLit a)
{
    return a ^ 1;
}

static inline gboolean bp_lit_is_constant(BpLit a)
{
    return a <= BP_TRUE;
}

static inline const BpGraphGate *bp_graph_gate(const BpGraph *graph, BpLit a)
{
    return &graph->gates[a >> 1];
}

static inline const BpLit *bp_graph_lanes(const BpGraph *graph, BpLanes lanes)
{
    return (const BpLit *)(const void *)graph->lanes->data + lanes.first;
}

BpLanes bp_graph_keep_lanes(BpGraph *graph, const BpLit *lits, guint n);

typedef struct {
    guint32 word;
    guint bit;
    guint32 epoch;    /* a gate is never replaced by an equal one that needs a later input */
    gboolean is_data; /* its value has no say in when things happen */
} BpGraphInput;

BpLit bp_graph_input(BpGraph *graph, BpGraphInput input);
BpLit bp_and(BpGraph *graph, BpLit a, BpLit b);
BpLit bp_or(BpGraph *graph, BpLit a, BpLit b);
BpLit bp_xor(BpGraph *graph, BpLit a, BpLit b);
BpLit bp_mux(BpGraph *graph, BpLit condition, BpLit then, BpLit otherwise);
/* The OR of up to 64 bits of a word, which generated code can test at once. */
BpLit bp_any(BpGraph *graph, const BpLit *lits, guint n);

/* Returns `lit`, which says something about data that does have a say, such as whether a word has changed. */
BpLit bp_graph_summary(BpGraph *graph, BpLit lit);
/* A literal that is true whenever `lit` is, and does not depend on data. */
BpLit bp_graph_at_most(BpGraph *graph, BpLit lit);

/* Returns how many the gate has. */
guint bp_graph_operands(const BpGraph *graph, guint32 gate, BpLit operands[64]);

/* For a graph that is complete: the OR of any number of literals, which depends on those alone. */
BpLit bp_graph_plain_any(BpGraph *graph, const BpLit *lits, guint n);
/* Likewise: the gate's value is to be had from that bit of an input word. */
void bp_graph_make_input(BpGraph *graph, guint32 gate, guint32 word, guint bit);
