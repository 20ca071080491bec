#include "parts/logic/table.h"

enum {
    MAX_CONTROL_BITS = 13,
    /* Bits that lie between control bits take room in the index too, but their rows are never touched. */
    MAX_INDEX_BITS = 13,
};

#define INPUT_BITS (BP_BIT(BP_LOGIC_MAX_INPUTS) - 1)

static guint bit_length(BpBits bits)
{
    return bits ? bp_bits_last(bits) + 1 : 0;
}

/* Returns the number of rows, or 0 if there would be too many. */
static gsize plan_index(BpFunction *function)
{
    BpBits low = function->control & INPUT_BITS;
    BpBits high = function->control & ~INPUT_BITS;
    if (bit_length(low) > MAX_INDEX_BITS || bp_bits_count(function->control) > MAX_CONTROL_BITS)
        return 0;
    guint shift = high ? bp_bits_first(high) - bit_length(low) : 0;
    BpBits index = low | (high >> shift);
    if (bit_length(index) > MAX_INDEX_BITS)
        return 0;
    function->low_mask = (guint32)low;
    function->high_mask = (guint32)(high >> shift);
    function->high_shift = (guint8)shift;
    return index + 1;
}

/* The free bits that make a function more than a copy of one of them. */
static BpBits mixed_bits(BpReduction *reduction, guint node)
{
    BpRest rest = bp_reduction_rest(reduction, node);
    if (rest != BP_REST_MIXED)
        return rest < BP_REST_COPY ? 0 : BP_BIT(bp_rest_bit(rest));
    const BpChoice *choice = &reduction->nodes[node];
    if (!(reduction->free & BP_BIT(choice->bit)))
        return mixed_bits(reduction, choice->next[(reduction->value >> choice->bit) & 1]);
    guint side = bp_reduction_rest(reduction, choice->next[0]) <= BP_REST_HIGH;
    return BP_BIT(choice->bit) | mixed_bits(reduction, choice->next[side]);
}

static gboolean add_move(BpRow *row, guint from, guint to)
{
    guint8 rotate = (from - to) % 64;
    for (guint i = 0; i < BP_ROW_MOVES; i++) {
        if (!row->mask[i] || row->rotate[i] == rotate) {
            row->rotate[i] = rotate;
            row->mask[i] |= BP_BIT(to);
            return TRUE;
        }
    }
    return FALSE;
}

/* Returns 0, or the bits that do not fit in a row. */
static BpBits fill_row(BpRow *row, const BpNetwork *network, BpReduction *reduction)
{
    for (guint i = 0; i < network->n_results; i++) {
        gboolean floating = bp_reduction_rest(reduction, network->enable[i]) == BP_REST_LOW;
        BpRest rest = floating ? BP_REST_HIGH : bp_reduction_rest(reduction, network->value[i]);
        if (rest == BP_REST_MIXED || (rest >= BP_REST_COPY && !add_move(row, (guint)bp_rest_bit(rest), i)))
            return mixed_bits(reduction, network->value[i]);
        if (rest == BP_REST_HIGH || rest >= BP_REST_INVERSE)
            row->value |= BP_BIT(i);
        if (floating)
            row->floating |= BP_BIT(i);
    }
    for (guint i = 0; i < network->n_clauses && !row->clause; i++) {
        if (bp_reduction_rest(reduction, network->clauses[i].acts) == BP_REST_HIGH)
            row->clause = network->clauses[i].clause;
    }
    return 0;
}

static BpBits fill_rows(const BpFunction *function, BpRow *rows)
{
    BpReduction reduction;
    BpFunction indexed = *function;
    indexed.rows = rows;
    BpBits word = 0;
    do {
        bp_reduction_start(&reduction, function->network, word, function->network->movable & ~function->control);
        BpBits misfits = fill_row(&rows[bp_function_row(&indexed, word) - rows], function->network, &reduction);
        if (misfits)
            return misfits;
        word = (word - function->control) & function->control;
    } while (word);
    return 0;
}

BpFunction bp_table_make(const BpNetwork *network, BpBits control, BpArena *arena)
{
    BpFunction function = {.network = network, .control = control};
    for (gsize n_rows; (n_rows = plan_index(&function));) {
        g_autofree BpRow *rows = g_new0(BpRow, n_rows);
        BpBits misfits = fill_rows(&function, rows);
        if (!misfits) {
            function.rows = bp_arena_share(arena, rows, n_rows * sizeof(BpRow));
            break;
        }
        /* Stored bits go first: with those fixed, a data pin may turn out to be a plain copy. */
        BpBits stored = misfits & ~INPUT_BITS;
        function.control |= stored ? stored : misfits;
        if (!stored)
            break;
    }
    return function;
}
