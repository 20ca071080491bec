#include "script/account.h"

static int compare_offenders(gconstpointer a, gconstpointer b)
{
    const BpOffender *one = a;
    const BpOffender *other = b;
    if (one->count != other->count)
        return one->count > other->count ? -1 : 1;
    int order = one->instruction.address - other->instruction.address;
    return order ? order
                 : (one->instruction.bank.value > other->instruction.bank.value) -
                       (one->instruction.bank.value < other->instruction.bank.value);
}

void bp_offenders_sort(GArray *offenders)
{
    g_array_sort(offenders, compare_offenders);
}

static void add_offender(GArray *offenders, const BpOffender *more)
{
    for (guint i = 0; i < offenders->len; i++) {
        BpOffender *offender = &g_array_index(offenders, BpOffender, i);
        if (bp_location_equal(offender->instruction, more->instruction)) {
            offender->count += more->count;
            return;
        }
    }
    g_array_append_vals(offenders, more, 1);
}

static void add_totals(GArray *all, const BpWatchTotals *more)
{
    guint place = 0;
    while (place < all->len && g_array_index(all, BpWatchTotals, place).statement != more->statement)
        place++;
    if (place == all->len) {
        BpWatchTotals fresh = {.statement = more->statement,
                               .offenders = g_array_new(FALSE, FALSE, sizeof(BpOffender))};
        g_array_append_val(all, fresh);
    }
    BpWatchTotals *totals = &g_array_index(all, BpWatchTotals, place);
    totals->n_events += more->n_events;
    totals->n_tested += more->n_tested;
    totals->n_failed += more->n_failed;
    totals->n_unknown += more->n_unknown;
    totals->n_open += more->n_open;
    for (guint i = 0; i < more->offenders->len; i++)
        add_offender(totals->offenders, &g_array_index(more->offenders, BpOffender, i));
    bp_offenders_sort(totals->offenders);
}

void bp_run_account_add(BpRunAccount *sum, const BpRunAccount *more)
{
    if (!more->totals || !more->totals->len)
        return;
    sum->totals = sum->totals ? sum->totals : g_array_new(FALSE, FALSE, sizeof(BpWatchTotals));
    sum->n_summed += MAX(more->n_summed, 1);
    sum->length += more->length;
    sum->n_cycles += more->n_cycles;
    sum->n_instructions += more->n_instructions;
    sum->n_resets += more->n_resets;
    sum->compiled |= more->compiled;
    for (guint i = 0; i < more->totals->len; i++)
        add_totals(sum->totals, &g_array_index(more->totals, BpWatchTotals, i));
}

void bp_run_account_clear(BpRunAccount *account)
{
    for (guint i = 0; account->totals && i < account->totals->len; i++)
        g_array_unref(g_array_index(account->totals, BpWatchTotals, i).offenders);
    g_clear_pointer(&account->totals, g_array_unref);
    g_free(account->failure.text);
    g_free(account->doubt.text);
    *account = (BpRunAccount){0};
}
