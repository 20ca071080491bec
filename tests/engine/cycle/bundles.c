/* Observers of bundles, on a ring of shift registers with more watched nets than one group holds. */
#include "bench/accelerator.h"
#include "bench/bench.h"
#include "support/support.h"

enum {
    N_NETS = 40,
    N_BUNDLES = 2,
};

#define RUN_TIME (4 * BP_MS)

typedef struct {
    BpObserver observer;
    BpNetId nets[BP_BUNDLE_NETS];
    GArray *changes; /* BpBundleChange */
} Bundle;

static void on_bundle(BpObserver *observer, const BpBundleChange *changes, guint count)
{
    g_array_append_vals(((Bundle *)observer)->changes, changes, count);
}

static void on_net(BpObserver *observer, BpSim *sim, BpNetId net G_GNUC_UNUSED, BpLevel level G_GNUC_UNUSED)
{
    const Bundle *bundle = (const Bundle *)observer;
    BpBundleChange change = {.time = bp_sim_now(sim)};
    for (guint i = 0; i < observer->bundle_size; i++)
        change.value |= (guint32)(bp_sim_level(sim, bundle->nets[i]) == BP_HIGH) << i;
    on_bundle(observer, &change, 1);
}

/* One net changes at each clock. */
static const char *write_ring(void)
{
    g_autoptr(GString) text = g_string_new("<board format='1' name='Ring'><clock net='CLK' frequency='1MHz'/>");
    g_string_append_printf(text, "<chip ref='INV' part='74LS04'><wire pins='1 2' nets='N%d N0'/></chip>", N_NETS);
    for (guint first = 0; first < N_NETS; first += 8)
        g_string_append_printf(text,
                               "<chip ref='U%u' part='74LS164'><wire pins='A B CLK /CLR' nets='N%u VCC CLK VCC'/>"
                               "<wire pins='3..6 10..13' nets='N%u..N%u'/></chip>",
                               first, first, first + 1, first + 8);
    return bp_test_write(NULL, "ring.xml", g_string_append(text, "</board>")->str);
}

/* The bundles share some nets, and the second lists some twice. */
static void run_ring(const BpBoard *board, gboolean fast, Bundle *bundles)
{
    BpBench *bench = bp_bench_new(board, &BP_BENCH_OPTIONS_DEFAULT);
    BpSim *sim = bp_bench_sim(bench);
    bp_bench_start(bench);
    for (guint i = 0; i < N_BUNDLES; i++) {
        Bundle *bundle = &bundles[i];
        *bundle = (Bundle){
            {.net_changed = on_net, .bundle_changed = on_bundle, .bundle = bundle->nets, .bundle_size = BP_BUNDLE_NETS},
            .changes = g_array_new(FALSE, FALSE, sizeof(BpBundleChange))};
        bp_sim_add_observer(sim, &bundle->observer);
        for (guint bit = 0; bit < BP_BUNDLE_NETS; bit++) {
            const char *name = bp_test_printf("N%u", i ? 1 + bit % 12 : N_NETS - bit);
            bundle->nets[bit] = bp_netlist_find_net(board->netlist, NULL, name, NULL)->index;
            bp_sim_watch_net(sim, &bundle->observer, bundle->nets[bit]);
        }
    }
    g_assert_true(!fast || bp_bench_accelerate(bench, NULL));
    g_assert_cmpint(bp_bench_run(bench, RUN_TIME), ==, BP_BENCH_DONE);
    if (fast)
        g_assert_cmpint(bp_fast_report(bp_accelerator_engine(bp_bench_accelerator(bench))).compiled, >, RUN_TIME / 2);
    for (guint i = 0; i < N_BUNDLES; i++)
        bp_sim_remove_observer(sim, &bundles[i].observer);
    bp_bench_free(bench);
}

static void test_engines_agree(void)
{
    g_autoptr(BpBoard) board = bp_board_compile(bp_test_load(write_ring(), NULL), &BP_COMPILE_OPTIONS_DEFAULT, NULL);
    Bundle fast[N_BUNDLES];
    Bundle event[N_BUNDLES];
    run_ring(board, TRUE, fast);
    run_ring(board, FALSE, event);
    for (guint i = 0; i < N_BUNDLES; i++) {
        g_autoptr(GArray) ours = fast[i].changes;
        g_autoptr(GArray) theirs = event[i].changes;
        g_assert_cmpuint(theirs->len, >, 1000);
        g_assert_cmpmem(ours->data, ours->len * sizeof(BpBundleChange), theirs->data,
                        theirs->len * sizeof(BpBundleChange));
    }
}

int main(int argc, char **argv)
{
    /* The cache keeps nothing. */
    g_setenv("BUSPROBE_CACHE_MB", "0", TRUE);
    bp_test_init(&argc, &argv);
    g_test_add_func("/bundles/engines-agree", test_engines_agree);
    return g_test_run();
}
