#include "engine/cycle/memo.h"

#include <string.h>

enum {
    FIRST_SIZE_BITS = 8,
    ENTRIES_PER_KEY = 4, /* so that most keys are where the code looks first */
    BLOCK_KEYS = 256,
    MOST_BYTES = 8 << 20,
};

static const BpConeSize *size_of(const BpMemo *memo)
{
    return g_bytes_get_data(memo->cone, NULL);
}

static gsize words_per_key(const BpMemo *memo)
{
    return (BP_N_VERDICTS * BP_VERDICT_BITS + size_of(memo)->n_results + 63) / 64;
}

static gsize n_entries(const BpMemo *memo)
{
    return (gsize)1 << (64 - memo->shift);
}

static void make_entries(BpMemo *memo, guint64 shift)
{
    memo->shift = shift;
    memo->entries = memset(g_new(BpMemoEntry, n_entries(memo)), 0xFF, n_entries(memo) * sizeof(BpMemoEntry));
}

static BpMemoEntry *entry_for(const BpMemo *memo, BpBits key)
{
    gsize at = key * BP_MEMO_MULTIPLIER >> memo->shift;
    while (memo->entries[at].key != key && memo->entries[at].key != BP_ALL_BITS)
        at = (at + 1) & (n_entries(memo) - 1);
    return &memo->entries[at];
}

static void grow(BpMemo *memo)
{
    g_autofree BpMemoEntry *old = memo->entries;
    gsize n_old = n_entries(memo);
    make_entries(memo, memo->shift - 1);
    for (gsize i = 0; i < n_old; i++)
        if (old[i].key != BP_ALL_BITS)
            *entry_for(memo, old[i].key) = old[i];
}

/* `results` are all 0. */
static void work_out(const BpMemo *memo, BpBits key, BpBits *results)
{
    const BpConeSize *size = size_of(memo);
    const BpConeGate *gates = (const BpConeGate *)(size + 1);
    const guint32 *literal = (const guint32 *)(gates + size->n_gates);
    guint8 *levels = memo->levels;
    guint8 *next = levels;
    for (guint32 i = 0; i <= size->n_inputs; i++, next += 2) {
        next[0] = key << 1 >> i & 1;
        next[1] = !next[0];
    }
    for (const BpConeGate *gate = gates; gate < gates + size->n_gates; gate++, next += 2) {
        guint8 level = (levels[gate->a] & levels[gate->c]) | (levels[gate->b] & levels[gate->c ^ 1]);
        next[0] = level;
        next[1] = level ^ 1;
    }
    for (guint verdict = 0; verdict < BP_N_VERDICTS; literal += size->n_guards[verdict++]) {
        guint32 first = 0;
        while (first < size->n_guards[verdict] && !levels[literal[first]])
            first++;
        results[0] |= first < size->n_guards[verdict] ? (2 * (BpBits)first + 1) << verdict * BP_VERDICT_BITS : 0;
    }
    for (guint32 i = 0, bit = BP_N_VERDICTS * BP_VERDICT_BITS; i < size->n_results; i++, bit++)
        results[bit / 64] |= (BpBits)levels[literal[i]] << bit % 64;
}

static const BpBits *find(BpMemo *memo, BpBits key)
{
    BpMemoEntry *entry = entry_for(memo, key);
    if (entry->key == key)
        return entry->results;
    if (memo->count % BLOCK_KEYS == 0)
        g_ptr_array_add(memo->blocks, g_new0(BpBits, BLOCK_KEYS * words_per_key(memo)));
    BpBits *results = memo->blocks->pdata[memo->blocks->len - 1];
    results += memo->count++ % BLOCK_KEYS * words_per_key(memo);
    work_out(memo, key, results);
    *entry = (BpMemoEntry){key, results};
    if ((gsize)memo->count * ENTRIES_PER_KEY > n_entries(memo))
        grow(memo);
    return results;
}

BpMemo *bp_memo_new(GBytes *cone)
{
    BpMemo *memo = g_new(BpMemo, 1);
    *memo = (BpMemo){.find = find, .cone = g_bytes_ref(cone), .blocks = g_ptr_array_new_with_free_func(g_free)};
    memo->levels = g_new(guint8, 2 * ((gsize)size_of(memo)->n_inputs + size_of(memo)->n_gates + 1));
    make_entries(memo, 64 - FIRST_SIZE_BITS);
    return memo;
}

void bp_memo_free(BpMemo *memo)
{
    g_bytes_unref(memo->cone);
    g_ptr_array_unref(memo->blocks);
    g_free(memo->entries);
    g_free(memo->levels);
    g_free(memo);
}

void bp_memo_trim(BpMemo *memo)
{
    if (n_entries(memo) * sizeof(BpMemoEntry) + memo->count * words_per_key(memo) * sizeof(BpBits) <= MOST_BYTES)
        return;
    g_free(memo->entries);
    make_entries(memo, 64 - FIRST_SIZE_BITS);
    g_ptr_array_set_size(memo->blocks, 0);
    memo->count = 0;
}
