#include "engine/cycle/support.h"

#include <string.h>

enum {
    MOST_SIGNALS = 20, /* more could take too many combinations of levels for a memo to hold */
    MOST_SUMMARY_SIGNALS = 8,
    MOST_DEPTH = 1000,
};

#define NEVER G_MAXUINT32

typedef struct {
    const BpSupport *support;
    guint32 after; /* NEVER if it depends on a word of memory */
    guint32 rank;
    guint32 signal; /* of a leaf */
    guint16 depth;
    guint8 is_known;
} Gate;

typedef struct {
    const BpSupport *operands[2];
    const BpSupport *result;
} Union;

struct BpSupports {
    const BpProgram *program;
    Gate *gates;
    GHashTable *supports;
    GHashTable *unions;
    const BpSupport *empty;
};

static guint hash_support(gconstpointer key)
{
    const BpSupport *support = key;
    guint hash = 0;
    for (guint32 i = 0; i < support->n; i++)
        hash = hash * 1000003 + support->leaves[i];
    return hash;
}

static gboolean same_support(gconstpointer left, gconstpointer right)
{
    const BpSupport *a = left;
    const BpSupport *b = right;
    return a->n == b->n && memcmp(a->leaves, b->leaves, a->n * sizeof *a->leaves) == 0;
}

static guint hash_union(gconstpointer key)
{
    const Union *pair = key;
    return g_direct_hash(pair->operands[0]) * 1000003 + g_direct_hash(pair->operands[1]);
}

static gboolean same_union(gconstpointer left, gconstpointer right)
{
    return memcmp(left, right, offsetof(Union, result)) == 0;
}

static const BpSupport *intern(BpSupports *supports, BpSupport *support)
{
    const BpSupport *known = g_hash_table_lookup(supports->supports, support);
    if (known)
        return known;
    guint32 signals[MOST_SIGNALS + 1];
    for (guint32 i = 0; i < support->n; i++) {
        const Gate *leaf = &supports->gates[support->leaves[i]];
        guint32 at = 0;
        signals[support->n_signals] = leaf->signal;
        while (signals[at] != leaf->signal)
            at++;
        support->n_signals = MAX(support->n_signals, at + 1);
        if (support->n_signals > MOST_SIGNALS)
            return NULL;
        support->after = MAX(support->after, leaf->after);
        support->rank = MAX(support->rank, leaf->rank);
    }
    BpSupport *copy = g_memdup2(support, sizeof *support);
    g_hash_table_add(supports->supports, copy);
    return copy;
}

BpSupports *bp_supports_new(const BpProgram *program)
{
    BpSupports *supports = g_new(BpSupports, 1);
    *supports = (BpSupports){program, g_new0(Gate, program->graph->n_gates),
                             g_hash_table_new_full(hash_support, same_support, g_free, NULL),
                             g_hash_table_new_full(hash_union, same_union, g_free, NULL), NULL};
    supports->empty = intern(supports, &(BpSupport){0});
    supports->gates[0] = (Gate){.support = supports->empty, .is_known = TRUE};
    return supports;
}

void bp_supports_free(BpSupports *supports)
{
    g_hash_table_unref(supports->unions);
    g_hash_table_unref(supports->supports);
    g_free(supports->gates);
    g_free(supports);
}

static const BpSupport *unite(BpSupports *supports, const BpSupport *a, const BpSupport *b)
{
    BpSupport both = {0};
    for (guint32 i = 0, k = 0; i < a->n || k < b->n;) {
        guint32 left = i < a->n ? a->leaves[i] : G_MAXUINT32;
        guint32 right = k < b->n ? b->leaves[k] : G_MAXUINT32;
        if (both.n == BP_MOST_CONE_INPUTS)
            return NULL;
        both.leaves[both.n++] = MIN(left, right);
        i += left <= right;
        k += right <= left;
    }
    return intern(supports, &both);
}

const BpSupport *bp_support_union(BpSupports *supports, const BpSupport *a, const BpSupport *b)
{
    if (!a || !b)
        return NULL;
    if (a == b || !a->n || !b->n)
        return a->n ? a : b;
    Union pair = {{a, b}, NULL};
    const Union *known = g_hash_table_lookup(supports->unions, &pair);
    if (known)
        return known->result;
    pair.result = unite(supports, a, b);
    g_hash_table_add(supports->unions, g_memdup2(&pair, sizeof pair));
    return pair.result;
}

static void make_leaf(BpSupports *supports, guint32 id, guint32 signal)
{
    Gate *gate = &supports->gates[id];
    gate->signal = signal;
    gate->depth = 0;
    gate->support = intern(supports, &(BpSupport){.n = 1, .leaves = {id}});
}

static void study_input(BpSupports *supports, guint32 id)
{
    const BpGraphGate *input = &supports->program->graph->gates[id];
    const BpInputWord *word = &g_array_index(supports->program->inputs, BpInputWord, input->a);
    supports->gates[id].after = word->kind == BP_INPUT_LOAD ? NEVER : word->after;
    if (word->kind == BP_INPUT_HELD)
        make_leaf(supports, id, 2 * id);
    else if (word->kind != BP_INPUT_LOAD && !input->is_data)
        make_leaf(supports, id, 2 * (word->cell * BP_CELL_MAX_PINS + input->b) + 1);
}

static void study_gate(BpSupports *supports, guint32 id)
{
    const BpGraph *graph = supports->program->graph;
    Gate *gate = &supports->gates[id];
    BpLit operands[64];
    guint n = bp_graph_operands(graph, id, operands);
    gate->support = supports->empty;
    gate->depth = 1;
    for (guint i = 0; i < n; i++) {
        const Gate *operand = &supports->gates[operands[i] >> 1];
        gate->support = bp_support_union(supports, gate->support, bp_support_of(supports, operands[i] >> 1));
        gate->after = MAX(gate->after, operand->after);
        gate->rank = MAX(gate->rank, operand->rank);
        gate->depth = (guint16)MIN(gate->depth + operand->depth, MOST_DEPTH);
    }
    if ((!gate->support || gate->support->n_signals > MOST_SUMMARY_SIGNALS) && graph->gates[id].is_summary &&
        gate->after != NEVER && gate->rank < BP_MOST_RANK) {
        gate->rank++;
        make_leaf(supports, id, 2 * id);
    }
}

const BpSupport *bp_support_of(BpSupports *supports, guint32 gate)
{
    if (!supports->gates[gate].is_known) {
        supports->gates[gate].is_known = TRUE;
        (supports->program->graph->gates[gate].kind == BP_GATE_INPUT ? study_input : study_gate)(supports, gate);
    }
    return supports->gates[gate].support;
}

guint bp_support_depth(const BpSupports *supports, guint32 gate)
{
    return supports->gates[gate].depth;
}
