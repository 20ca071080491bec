#include "engine/cycle/symbol.h"

BpLit bp_symbol_drives(BpGraph *graph, BpSymbol a)
{
    return bp_or(graph, a.unknown, bp_not(a.floating));
}

BpLit bp_symbol_differ(BpGraph *graph, BpSymbol a, BpSymbol b)
{
    if (bp_symbol_same(a, b))
        return BP_FALSE;
    BpLit driven =
        bp_mux(graph, a.floating, bp_not(b.floating), bp_or(graph, b.floating, bp_xor(graph, a.value, b.value)));
    return bp_mux(graph, a.unknown, bp_not(b.unknown), bp_or(graph, b.unknown, driven));
}

BpSymbol bp_symbol_open_collector(BpGraph *graph, BpSymbol level)
{
    return (BpSymbol){BP_FALSE, level.unknown, bp_or(graph, level.floating, level.value)};
}

BpLit bp_symbols_differ(BpGraph *graph, const BpSymbol *a, const BpSymbol *b, BpBits bits)
{
    BpLit lanes[64];
    guint n = 0;
    BP_FOR_EACH_BIT (bit, bits)
        lanes[n++] = bp_symbol_differ(graph, a[bit], b[bit]);
    return bp_any(graph, lanes, n);
}

BpLit bp_symbols_unknown(BpGraph *graph, const BpSymbol *a, BpBits bits)
{
    BpLit lanes[64];
    guint n = 0;
    BP_FOR_EACH_BIT (bit, bits)
        lanes[n++] = a[bit].unknown;
    return bp_any(graph, lanes, n);
}

/* So that levels that mean the same are the same. */
static BpSymbol tidy(BpSymbol a)
{
    return a.unknown == BP_TRUE    ? bp_symbol_of(BP_X)
           : a.floating == BP_TRUE ? (BpSymbol){BP_TRUE, a.unknown, BP_TRUE}
                                   : a;
}

BpSymbol bp_symbol_mux(BpGraph *graph, BpLit condition, BpSymbol then, BpSymbol otherwise)
{
    if (bp_lit_is_constant(condition))
        return condition ? then : otherwise;
    /* Where one side has no value, the other's will do. */
    if (then.unknown == BP_TRUE || then.floating == BP_TRUE)
        then.value = otherwise.value;
    else if (otherwise.unknown == BP_TRUE || otherwise.floating == BP_TRUE)
        otherwise.value = then.value;
    if (then.unknown == BP_TRUE)
        then.floating = otherwise.floating;
    else if (otherwise.unknown == BP_TRUE)
        otherwise.floating = then.floating;
    BpSymbol result;
    result.value = bp_mux(graph, condition, then.value, otherwise.value);
    result.unknown = bp_mux(graph, condition, then.unknown, otherwise.unknown);
    result.floating = bp_mux(graph, condition, then.floating, otherwise.floating);
    return tidy(result);
}

BpSymbol bp_symbol_merge(BpGraph *graph, BpSymbol a, BpSymbol b)
{
    if (bp_symbol_same(a, b))
        return a;
    BpLit differ =
        bp_symbol_differ(graph, (BpSymbol){a.value, BP_FALSE, a.floating}, (BpSymbol){b.value, BP_FALSE, b.floating});
    a.unknown = bp_or(graph, bp_or(graph, a.unknown, b.unknown), differ);
    return tidy(a);
}

BpSymbol bp_symbol_read(BpGraph *graph, BpSymbol a, BpLevel floats_as)
{
    if (floats_as == BP_X)
        a.unknown = bp_or(graph, a.unknown, a.floating);
    else
        a.value = bp_mux(graph, a.floating, floats_as == BP_HIGH, a.value);
    a.floating = BP_FALSE;
    return tidy(a);
}

BpLit bp_symbol_value_plane(BpGraph *graph, BpSymbol a)
{
    return bp_and(graph, bp_not(a.unknown), bp_or(graph, a.floating, a.value));
}

typedef struct {
    BpGraph *graph;
    const BpChoice *nodes;
    const BpSymbol *word;
    BpSymbol *results; /* by node; `floating` marks those that are there */
} Walk;

static BpSymbol walk_node(const Walk *walk, guint id)
{
    if (id <= BP_NODE_TRUE)
        return bp_symbol_known(id == BP_NODE_TRUE);
    if (walk->results[id].floating)
        return (BpSymbol){walk->results[id].value, walk->results[id].unknown, BP_FALSE};
    const BpChoice *node = &walk->nodes[id];
    BpSymbol bit = walk->word[node->bit];
    BpSymbol result;
    if (bit.unknown == BP_FALSE && bp_lit_is_constant(bit.value)) {
        result = walk_node(walk, node->next[bit.value]);
    } else {
        BpSymbol low = walk_node(walk, node->next[0]);
        BpSymbol high = walk_node(walk, node->next[1]);
        result = bp_symbol_mux(walk->graph, bit.value, high, low);
        if (bit.unknown != BP_FALSE)
            result.unknown =
                bp_mux(walk->graph, bit.unknown, bp_symbol_merge(walk->graph, low, high).unknown, result.unknown);
        result = tidy(result);
    }
    walk->results[id] = (BpSymbol){result.value, result.unknown, BP_TRUE};
    return result;
}

void bp_symbols_eval(BpGraph *graph, const BpFunction *function, const BpSymbol *word, BpBits wanted, BpSymbol *results)
{
    const BpNetwork *network = function->network;
    g_autofree BpSymbol *by_node = g_new0(BpSymbol, network->n_nodes);
    const Walk walk = {graph, network->nodes, word, by_node};
    BP_FOR_EACH_BIT (i, wanted & bp_bits_low(network->n_results)) {
        BpSymbol enable = walk_node(&walk, network->enable[i]);
        BpSymbol value = bp_symbol_same(enable, bp_symbol_of(BP_LOW)) ? enable : walk_node(&walk, network->value[i]);
        BpLit unknown = bp_or(graph, enable.unknown, bp_and(graph, enable.value, value.unknown));
        results[i] = tidy((BpSymbol){value.value, unknown, bp_not(enable.value)});
    }
}
