#include "engine/cycle/graph.h"

#include <string.h>

enum {
    MOST_LEAVES = 9,
    TABLE_WORDS = 1 << (MOST_LEAVES - 6),
    MOST_INNER = 40,
    MOST_TERMS = 48,
    FEW_LANES = 3,
};

/* An open hash table from 128-bit keys to literals. */
typedef struct {
    guint64 key[2];
    BpLit lit;
    gboolean used;
} Entry;

typedef struct {
    Entry *entries;
    guint32 size;
    guint32 count;
} Table;

struct BpGraphIndex {
    Table by_operands;
    Table by_samples;
    guint32 capacity;
    guint32 stamp;
};

static guint64 mix(guint64 x)
{
    x = (x ^ (x >> 32)) * 0xD6E8FEB86659FD93U;
    x = (x ^ (x >> 32)) * 0xD6E8FEB86659FD93U;
    return x ^ (x >> 32);
}

static Entry *table_find(const Table *table, guint64 low, guint64 high)
{
    guint32 at = (guint32)mix(low + mix(high));
    for (;; at++) {
        Entry *entry = &table->entries[at & (table->size - 1)];
        if (!entry->used || (entry->key[0] == low && entry->key[1] == high))
            return entry;
    }
}

static void table_add(Table *table, guint64 low, guint64 high, BpLit lit)
{
    *table_find(table, low, high) = (Entry){{low, high}, lit, TRUE};
    if (++table->count < table->size / 2)
        return;
    Table larger = {g_new0(Entry, 4 * (gsize)table->size), 4 * table->size, table->count};
    for (const Entry *entry = table->entries; entry < table->entries + table->size; entry++)
        if (entry->used)
            *table_find(&larger, entry->key[0], entry->key[1]) = *entry;
    g_free(table->entries);
    *table = larger;
}

BpGraph *bp_graph_new(void)
{
    const guint32 size = 1024;
    BpGraph *graph = g_new(BpGraph, 1);
    *graph = (BpGraph){g_new0(BpGraphGate, size), 1, g_array_sized_new(FALSE, FALSE, sizeof(BpLit), size),
                       g_new(BpGraphIndex, 1)};
    *graph->index = (BpGraphIndex){{g_new0(Entry, size), size, 0}, {g_new0(Entry, size), size, 0}, size, 0};
    table_add(&graph->index->by_samples, 0, 0, BP_FALSE);
    return graph;
}

void bp_graph_free(BpGraph *graph)
{
    if (!graph)
        return;
    g_free(graph->index->by_operands.entries);
    g_free(graph->index->by_samples.entries);
    g_free(graph->index);
    g_array_unref(graph->lanes);
    g_free(graph->gates);
    g_free(graph);
}

BpLanes bp_graph_keep_lanes(BpGraph *graph, const BpLit *lits, guint n)
{
    BpLanes lanes = {graph->lanes->len, n};
    g_array_append_vals(graph->lanes, lits, n);
    return lanes;
}

static BpBits flip(BpBits bits, BpLit lit)
{
    return bits ^ -(BpBits)(lit & 1);
}

static BpBits apply(const BpGraphGate *gate, BpBits a, BpBits b, BpBits c)
{
    a = flip(a, gate->a);
    b = flip(b, gate->b);
    return gate->kind == BP_GATE_AND ? a & b : gate->kind == BP_GATE_XOR ? a ^ b : (c & a) | (~c & b);
}

/* Equivalence, by trying every value of a few gates on which both sides depend */

static guint count_operands(const BpGraphGate *gate)
{
    return gate->kind == BP_GATE_MUX ? 3 : gate->kind == BP_GATE_AND || gate->kind == BP_GATE_XOR ? 2 : 0;
}

static guint operands_of(const BpGraphGate *gate, guint32 operands[3])
{
    operands[0] = gate->a >> 1;
    operands[1] = gate->b >> 1;
    operands[2] = gate->c >> 1;
    return count_operands(gate);
}

/* A gate is in the cut if its mark is above `base`, and the difference is then 1 + its row. */
typedef struct {
    BpGraphGate *gates;
    guint32 base;
    guint32 leaves[MOST_LEAVES + 3];
    guint n_leaves;
    guint n_rows;
    gboolean known[MOST_LEAVES + MOST_INNER + 4];
    BpBits rows[MOST_LEAVES + MOST_INNER + 4][TABLE_WORDS];
} Cut;

static void add_leaf(Cut *cut, guint32 gate)
{
    if (cut->gates[gate].mark > cut->base)
        return;
    cut->known[cut->n_rows] = FALSE;
    cut->gates[gate].mark = cut->base + ++cut->n_rows;
    cut->leaves[cut->n_leaves++] = gate;
}

/* Replaces the leaf that brings fewest new ones by its operands. */
static gboolean deepen(Cut *cut)
{
    guint best = cut->n_leaves;
    guint fewest = 4;
    guint32 operands[3];
    for (guint i = 0; i < cut->n_leaves; i++) {
        guint n = operands_of(&cut->gates[cut->leaves[i]], operands);
        guint fresh = 0;
        for (guint k = 0; k < n; k++)
            fresh += cut->gates[operands[k]].mark <= cut->base;
        fresh = fresh == 3 ? 2 : fresh;
        if (n && (fresh < fewest || (fresh == fewest && cut->leaves[i] > cut->leaves[best]))) {
            best = i;
            fewest = fresh;
        }
    }
    if (best == cut->n_leaves)
        return FALSE;
    guint n = operands_of(&cut->gates[cut->leaves[best]], operands);
    guint fresh = 0;
    for (guint k = 0; k < n; k++)
        fresh += cut->gates[operands[k]].mark <= cut->base;
    if (cut->n_leaves - 1 + fresh > MOST_LEAVES)
        return FALSE;
    cut->leaves[best] = cut->leaves[--cut->n_leaves];
    for (guint k = 0; k < n; k++)
        add_leaf(cut, operands[k]);
    return TRUE;
}

static const BpBits *truth_table(Cut *cut, guint32 id, guint n_words)
{
    const BpGraphGate *gate = &cut->gates[id];
    guint row = gate->mark - cut->base - 1;
    if (cut->known[row])
        return cut->rows[row];
    const BpBits *a = truth_table(cut, gate->a >> 1, n_words);
    const BpBits *b = truth_table(cut, gate->b >> 1, n_words);
    const BpBits *c = gate->kind == BP_GATE_MUX ? truth_table(cut, gate->c >> 1, n_words) : a;
    for (guint i = 0; i < n_words; i++)
        cut->rows[row][i] = apply(gate, a[i], b[i], c[i]);
    cut->known[row] = TRUE;
    return cut->rows[row];
}

static gboolean surely_equal(BpGraph *graph, BpLit x, BpLit y)
{
    static const BpBits columns[] = {0xAAAAAAAAAAAAAAAAU, 0xCCCCCCCCCCCCCCCCU, 0xF0F0F0F0F0F0F0F0U,
                                     0xFF00FF00FF00FF00U, 0xFFFF0000FFFF0000U, 0xFFFFFFFF00000000U};
    Cut cut;
    cut.gates = graph->gates;
    cut.base = graph->index->stamp;
    cut.n_leaves = cut.n_rows = 0;
    add_leaf(&cut, x >> 1);
    add_leaf(&cut, y >> 1);
    while (cut.n_rows < MOST_LEAVES + MOST_INNER && deepen(&cut))
        continue;
    graph->index->stamp += cut.n_rows;
    guint n_words = cut.n_leaves > 6 ? 1U << (cut.n_leaves - 6) : 1;
    for (guint leaf = 0; leaf < cut.n_leaves; leaf++) {
        guint row = cut.gates[cut.leaves[leaf]].mark - cut.base - 1;
        cut.known[row] = TRUE;
        for (guint i = 0; i < n_words; i++)
            cut.rows[row][i] = !cut.leaves[leaf] ? 0 : leaf < 6 ? columns[leaf] : -(BpBits)(i >> (leaf - 6) & 1);
    }
    const BpBits *left = truth_table(&cut, x >> 1, n_words);
    const BpBits *right = truth_table(&cut, y >> 1, n_words);
    for (guint i = 0; i < n_words; i++)
        if (flip(left[i], x) != flip(right[i], y))
            return FALSE;
    return TRUE;
}

/* Whether a tree of ANDs asks for some term and for its complement, as two outputs of a decoder do. */
static gboolean contradicts_itself(const BpGraph *graph, BpLit root)
{
    BpLit terms[MOST_TERMS + 2] = {root};
    guint n = 1;
    for (guint i = 0; i < n && n < MOST_TERMS; i++) {
        const BpGraphGate *gate = bp_graph_gate(graph, terms[i]);
        for (guint side = 0; side < 2 && gate->kind == BP_GATE_AND && !(terms[i] & 1); side++) {
            BpLit term = side ? gate->b : gate->a;
            guint at = 0;
            while (at < n && terms[at] >> 1 != term >> 1)
                at++;
            if (at == n)
                terms[n++] = term;
            else if (terms[at] != term)
                return TRUE;
        }
    }
    return FALSE;
}

/* Making gates */

static BpLit append(BpGraph *graph, const BpGraphGate *gate)
{
    if (graph->n_gates == graph->index->capacity) {
        graph->index->capacity *= 2;
        graph->gates = g_renew(BpGraphGate, graph->gates, graph->index->capacity);
    }
    graph->gates[graph->n_gates] = *gate;
    return 2 * graph->n_gates++;
}

/* `lit` is the last gate. It is taken back if an older one does the same. */
static BpLit merge_with_equal(BpGraph *graph, BpLit lit)
{
    const BpGraphGate *gate = bp_graph_gate(graph, lit);
    BpLit polarity = gate->samples[0] & 1;
    guint64 low = flip(gate->samples[0], polarity) + 3 * flip(gate->samples[2], polarity);
    guint64 high = flip(gate->samples[1], polarity) + 3 * flip(gate->samples[3], polarity);
    const Entry *entry = table_find(&graph->index->by_samples, low, high);
    if (!entry->used) {
        table_add(&graph->index->by_samples, low, high, lit ^ polarity);
        return lit;
    }
    BpLit twin = entry->lit ^ polarity;
    if (bp_graph_gate(graph, twin)->is_data > gate->is_data || bp_graph_gate(graph, twin)->epoch > gate->epoch)
        return lit;
    if (!(twin == BP_FALSE && contradicts_itself(graph, lit)) && !surely_equal(graph, lit, twin))
        return lit;
    graph->n_gates--;
    return twin;
}

static BpLit make(BpGraph *graph, BpGraphGate gate)
{
    guint64 low = (guint64)gate.a << 32 | gate.b;
    guint64 high = (guint64)gate.c << 32 | gate.kind;
    const Entry *entry = table_find(&graph->index->by_operands, low, high);
    if (entry->used)
        return entry->lit;
    if (gate.kind == BP_GATE_INPUT) {
        gate.shape = (guint32)mix(gate.a + 1);
        for (guint i = 0; i < BP_GRAPH_SAMPLES; i++)
            gate.samples[i] = mix(mix(low + 1) + i);
    } else {
        const BpGraphGate *a = bp_graph_gate(graph, gate.a);
        const BpGraphGate *b = bp_graph_gate(graph, gate.b);
        const BpGraphGate *c = bp_graph_gate(graph, gate.c);
        gate.epoch = MAX(MAX(a->epoch, b->epoch), c->epoch);
        gate.is_data = a->is_data | b->is_data | c->is_data;
        gate.shape = (guint32)mix((guint64)a->shape + b->shape + mix(c->shape + gate.kind));
        for (guint i = 0; i < BP_GRAPH_SAMPLES; i++)
            gate.samples[i] = apply(&gate, a->samples[i], b->samples[i], c->samples[i]);
    }
    BpLit lit = merge_with_equal(graph, append(graph, &gate));
    table_add(&graph->index->by_operands, low, high, lit);
    return lit;
}

BpLit bp_graph_input(BpGraph *graph, BpGraphInput input)
{
    return make(graph, (BpGraphGate){.kind = BP_GATE_INPUT,
                                     .a = input.word,
                                     .b = input.bit,
                                     .epoch = input.epoch,
                                     .is_data = (guint8)input.is_data});
}

BpLit bp_and(BpGraph *graph, BpLit a, BpLit b)
{
    BpLit low = MIN(a, b);
    BpLit high = MAX(a, b);
    if (low == BP_FALSE || low == bp_not(high))
        return BP_FALSE;
    if (low == BP_TRUE || low == high)
        return high;
    return make(graph, (BpGraphGate){.kind = BP_GATE_AND, .a = low, .b = high});
}

BpLit bp_or(BpGraph *graph, BpLit a, BpLit b)
{
    return bp_not(bp_and(graph, bp_not(a), bp_not(b)));
}

BpLit bp_xor(BpGraph *graph, BpLit a, BpLit b)
{
    BpLit low = MIN(a, b) & ~1U;
    BpLit high = MAX(a, b) & ~1U;
    BpLit parity = (a ^ b) & 1;
    if (low == high)
        return parity;
    if (low == BP_FALSE)
        return high ^ parity;
    /* Whether a register has changed is then plainly tied to its clock. */
    const BpGraphGate *gate = bp_graph_gate(graph, high);
    if (gate->kind == BP_GATE_MUX && (gate->a >> 1 == low >> 1 || gate->b >> 1 == low >> 1)) {
        const BpGraphGate mux = *gate;
        BpLit then = bp_xor(graph, mux.a, low);
        return bp_mux(graph, mux.c, then, bp_xor(graph, mux.b, low)) ^ parity;
    }
    return make(graph, (BpGraphGate){.kind = BP_GATE_XOR, .a = low, .b = high}) ^ parity;
}

/* `lit`, given that `condition` is true. */
static BpLit assuming(const BpGraph *graph, BpLit condition, BpLit lit)
{
    const BpGraphGate *gate = bp_graph_gate(graph, lit);
    if (lit >> 1 == condition >> 1)
        return lit == condition;
    if (gate->kind == BP_GATE_MUX && gate->c >> 1 == condition >> 1)
        return (gate->c == condition ? gate->a : gate->b) ^ (lit & 1);
    if (gate->kind == BP_GATE_AND && (gate->a == bp_not(condition) || gate->b == bp_not(condition)))
        return lit & 1;
    if (gate->kind == BP_GATE_AND && (gate->a == condition || gate->b == condition))
        return (gate->a == condition ? gate->b : gate->a) ^ (lit & 1);
    return lit;
}

BpLit bp_mux(BpGraph *graph, BpLit condition, BpLit then, BpLit otherwise)
{
    if (bp_lit_is_constant(condition))
        return condition ? then : otherwise;
    if (then == otherwise)
        return then;
    if (condition & 1)
        return bp_mux(graph, bp_not(condition), otherwise, then);
    then = assuming(graph, condition, then);
    otherwise = assuming(graph, bp_not(condition), otherwise);
    if (then == otherwise)
        return then;
    if (then == bp_not(otherwise))
        return bp_xor(graph, condition, otherwise);
    if (bp_lit_is_constant(then))
        return then ? bp_or(graph, condition, otherwise) : bp_and(graph, bp_not(condition), otherwise);
    if (bp_lit_is_constant(otherwise))
        return otherwise ? bp_or(graph, bp_not(condition), then) : bp_and(graph, condition, then);
    /* A register that may take the same word at several instants then has one condition for them all. */
    const BpGraphGate inner = *bp_graph_gate(graph, otherwise);
    for (guint side = 0; side < 2 && inner.kind == BP_GATE_MUX && !bp_graph_gate(graph, inner.c)->is_data; side++)
        if (((side ? inner.b : inner.a) ^ (otherwise & 1)) == then && !bp_graph_gate(graph, condition)->is_data)
            return bp_mux(graph, bp_or(graph, condition, inner.c ^ side), then,
                          (side ? inner.a : inner.b) ^ (otherwise & 1));
    BpLit polarity = then & 1;
    BpGraphGate gate = {.kind = BP_GATE_MUX, .a = then ^ polarity, .b = otherwise ^ polarity, .c = condition};
    return make(graph, gate) ^ polarity;
}

/* A term that all the lanes are ANDed with, which is then taken out of them; or BP_TRUE. */
static BpLit take_common_term(const BpGraph *graph, BpLit *lits, guint n)
{
    const BpGraphGate *first = bp_graph_gate(graph, lits[0]);
    for (guint side = 0; side < 2 && first->kind == BP_GATE_AND; side++) {
        BpLit term = side ? first->b : first->a;
        guint count = 0;
        for (guint i = 0; i < n; i++) {
            const BpGraphGate *gate = bp_graph_gate(graph, lits[i]);
            count += gate->kind == BP_GATE_AND && !(lits[i] & 1) && (gate->a == term || gate->b == term);
        }
        for (guint i = 0; i < n && count == n; i++)
            lits[i] = assuming(graph, term, lits[i]);
        if (count == n)
            return term;
    }
    return BP_TRUE;
}

BpLit bp_any(BpGraph *graph, const BpLit *lits, guint n)
{
    BpLit distinct[64];
    guint n_distinct = 0;
    guint64 hash[2] = {0, 0};
    for (guint i = 0; i < n; i++) {
        guint at = 0;
        while (at < n_distinct && distinct[at] != lits[i])
            at++;
        if (lits[i] == BP_TRUE)
            return BP_TRUE;
        if (at < n_distinct || lits[i] == BP_FALSE)
            continue;
        distinct[n_distinct++] = lits[i];
        hash[0] += mix(lits[i]);
        hash[1] += mix(mix(lits[i]));
    }
    BpLit result = BP_FALSE;
    if (n_distinct <= FEW_LANES) {
        for (guint i = 0; i < n_distinct; i++)
            result = bp_or(graph, result, distinct[i]);
        return result;
    }
    BpLit common = take_common_term(graph, distinct, n_distinct);
    if (common != BP_TRUE)
        return bp_and(graph, common, bp_any(graph, distinct, n_distinct));
    const Entry *entry = table_find(&graph->index->by_operands, hash[0], hash[1]);
    if (entry->used)
        return entry->lit;
    BpGraphGate gate = {
        .kind = BP_GATE_ANY, .a = bp_graph_keep_lanes(graph, distinct, n_distinct).first, .b = n_distinct};
    gate.shape = (guint32)hash[0];
    for (guint i = 0; i < n_distinct; i++) {
        gate.epoch = MAX(gate.epoch, bp_graph_gate(graph, distinct[i])->epoch);
        gate.is_data |= bp_graph_gate(graph, distinct[i])->is_data;
    }
    /* To the search for equal gates it is an input. True samples would be all ones, and hide every difference. */
    for (guint i = 0; i < BP_GRAPH_SAMPLES; i++)
        gate.samples[i] = mix(hash[0] + i);
    result = merge_with_equal(graph, append(graph, &gate));
    table_add(&graph->index->by_operands, hash[0], hash[1], result);
    return result;
}

BpLit bp_graph_summary(BpGraph *graph, BpLit lit)
{
    BpGraphGate *gate = &graph->gates[lit >> 1];
    if (count_operands(gate) || gate->kind == BP_GATE_ANY) {
        gate->is_summary = TRUE;
        gate->is_data = FALSE;
    }
    return lit;
}

/* (a and b) or (c and d) */
static BpLit either(BpGraph *graph, BpLit a, BpLit b, BpLit c, BpLit d)
{
    if (a == bp_not(c))
        return bp_mux(graph, a, b, d);
    BpLit first = bp_and(graph, a, b);
    return bp_or(graph, first, bp_and(graph, c, d));
}

/* `bounds[0]` is true whenever the gate is, and `bounds[1]` whenever it is not. */
static void find_bounds(BpGraph *graph, guint32 id, BpLit bounds[2])
{
    BpLit in[64];
    BpLit high[64];
    BpLit low[64];
    guint n = bp_graph_operands(graph, id, in);
    for (guint i = 0; i < n; i++) {
        high[i] = bp_graph_at_most(graph, in[i]);
        low[i] = bp_graph_at_most(graph, bp_not(in[i]));
    }
    switch (graph->gates[id].kind) {
    case BP_GATE_AND:
        bounds[0] = bp_and(graph, high[0], high[1]);
        bounds[1] = bp_or(graph, low[0], low[1]);
        break;
    case BP_GATE_XOR:
        bounds[0] = either(graph, low[0], high[1], high[0], low[1]);
        bounds[1] = either(graph, low[0], low[1], high[0], high[1]);
        break;
    case BP_GATE_MUX:
        bounds[0] = either(graph, high[2], high[0], low[2], high[1]);
        bounds[1] = either(graph, high[2], low[0], low[2], low[1]);
        break;
    case BP_GATE_ANY:
        for (guint i = 0; i < n; i++)
            low[i] = bp_not(low[i]);
        bounds[0] = bp_any(graph, high, n);
        bounds[1] = bp_not(bp_any(graph, low, n));
        break;
    default:
        bounds[0] = bounds[1] = BP_TRUE;
    }
}

BpLit bp_graph_at_most(BpGraph *graph, BpLit lit)
{
    if (!bp_graph_gate(graph, lit)->is_data)
        return lit;
    if (!bp_graph_gate(graph, lit)->has_bounds) {
        BpLit bounds[2];
        find_bounds(graph, lit >> 1, bounds);
        memcpy(graph->gates[lit >> 1].bounds, bounds, sizeof bounds);
        graph->gates[lit >> 1].has_bounds = TRUE;
    }
    return bp_graph_gate(graph, lit)->bounds[lit & 1];
}

guint bp_graph_operands(const BpGraph *graph, guint32 id, BpLit operands[64])
{
    const BpGraphGate *gate = &graph->gates[id];
    if (gate->kind == BP_GATE_ANY) {
        memcpy(operands, bp_graph_lanes(graph, (BpLanes){gate->a, gate->b}), gate->b * sizeof(BpLit));
        return gate->b;
    }
    memcpy(operands, (BpLit[]){gate->a, gate->b, gate->c}, 3 * sizeof(BpLit));
    return count_operands(gate);
}

BpLit bp_graph_plain_any(BpGraph *graph, const BpLit *lits, guint n)
{
    BpLit distinct[64] = {BP_FALSE};
    guint n_distinct = 0;
    for (guint i = 0; i < n; i++) {
        if (n_distinct == G_N_ELEMENTS(distinct)) {
            distinct[0] = bp_graph_plain_any(graph, distinct, n_distinct);
            n_distinct = 1;
        }
        guint at = 0;
        while (at < n_distinct && distinct[at] != lits[i])
            at++;
        distinct[at] = lits[i];
        n_distinct = MAX(n_distinct, at + 1);
    }
    if (n_distinct <= 1)
        return distinct[0];
    BpLanes lanes = bp_graph_keep_lanes(graph, distinct, n_distinct);
    return append(graph, &(BpGraphGate){.kind = BP_GATE_ANY, .a = lanes.first, .b = lanes.n});
}

void bp_graph_make_input(BpGraph *graph, guint32 gate, guint32 word, guint bit)
{
    graph->gates[gate] = (BpGraphGate){.kind = BP_GATE_INPUT, .a = word, .b = bit, .shape = (guint32)mix(word + 1)};
}
