/* A four-state level whose value depends on the state of the board. */
#pragma once

#include "circuit/network.h"
#include "engine/cycle/graph.h"

/* It is X if `unknown`, or else Z if `floating`, or else `value`. An X may stand for a level that is only not worked
 * out, so nothing may rest on one: a guard hands such a period to the event engine. */
typedef struct {
    BpLit value;
    BpLit unknown;
    BpLit floating;
} BpSymbol;

static inline BpSymbol bp_symbol_known(BpLit value)
{
    return (BpSymbol){value, BP_FALSE, BP_FALSE};
}

static inline BpSymbol bp_symbol_of(BpLevel level)
{
    return (BpSymbol){level & 1, level == BP_X, level == BP_Z};
}

static inline gboolean bp_symbol_same(BpSymbol a, BpSymbol b)
{
    return a.value == b.value && a.unknown == b.unknown && a.floating == b.floating;
}

/* Whether it is anything but Z. */
BpLit bp_symbol_drives(BpGraph *graph, BpSymbol a);
BpLit bp_symbol_differ(BpGraph *graph, BpSymbol a, BpSymbol b);
/* The same for whole words. */
BpLit bp_symbols_differ(BpGraph *graph, const BpSymbol *a, const BpSymbol *b, BpBits bits);
BpLit bp_symbols_unknown(BpGraph *graph, const BpSymbol *a, BpBits bits);
BpSymbol bp_symbol_mux(BpGraph *graph, BpLit condition, BpSymbol then, BpSymbol otherwise);
/* `a` where the two agree, and otherwise X. */
BpSymbol bp_symbol_merge(BpGraph *graph, BpSymbol a, BpSymbol b);
/* What an open collector makes of a level: it floats in place of driving high. */
BpSymbol bp_symbol_open_collector(BpGraph *graph, BpSymbol level);
/* As an input reads it that takes Z for the level `floats_as`. */
BpSymbol bp_symbol_read(BpGraph *graph, BpSymbol a, BpLevel floats_as);
/* As in the `value` of a BpWord. */
BpLit bp_symbol_value_plane(BpGraph *graph, BpSymbol a);

/* As bp_function_eval, for the results in `wanted`. `word` has 64 symbols, none of them floating. */
void bp_symbols_eval(BpGraph *graph, const BpFunction *function, const BpSymbol *word, BpBits wanted,
                     BpSymbol *results);
