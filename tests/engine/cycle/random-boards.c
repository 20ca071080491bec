/* The compiled engine against the event engine, on random boards. With -m slow each further seed is a test of its own,
 * and with --verbose it prints its netlist. */
#include "bench/accelerator.h"
#include "bench/bench.h"
#include "engine/cycle/clocked-board.h"
#include "support/support.h"

enum {
    N_QUICK_SEEDS = 6,
    N_SLOW_SEEDS = 1000,
    N_WATCHED = 4,
    N_STOPS = 8,
    TOLERANCE = 3, /* picoseconds: the compiled engine rounds a fractional period */
};

#define SURVEY_TIME (60 * BP_US)

typedef struct {
    BpTime time;
    BpLevel level;
} Change;

typedef struct {
    BpObserver observer;
    BpBench *bench;
    BpSim *sim;
    BpNetId nets[N_WATCHED];
    GArray *changes[N_WATCHED];
} Run;

/* Only the level at the end of an instant counts. */
static void on_change(BpObserver *observer, BpSim *sim, BpNetId net, BpLevel level)
{
    Run *run = (Run *)observer;
    Change change = {bp_sim_now(sim), level};
    for (guint i = 0; i < N_WATCHED; i++) {
        GArray *changes = run->changes[i];
        if (run->nets[i] != net)
            continue;
        if (changes->len > 1 && g_array_index(changes, Change, changes->len - 1).time == change.time)
            g_array_set_size(changes, changes->len - 1);
        if (g_array_index(changes, Change, changes->len - 1).level != level)
            g_array_append_val(changes, change);
    }
}

static void start_run(Run *run, const BpBoard *board, const BpBenchOptions *options, const BpNetId *nets)
{
    *run = (Run){.observer.net_changed = on_change, .bench = bp_bench_new(board, options)};
    run->sim = bp_bench_sim(run->bench);
    bp_bench_start(run->bench);
    bp_sim_add_observer(run->sim, &run->observer);
    for (guint i = 0; i < N_WATCHED; i++) {
        Change first = {0, bp_sim_level(run->sim, nets[i])};
        run->nets[i] = nets[i];
        run->changes[i] = g_array_append_vals(g_array_new(FALSE, FALSE, sizeof(Change)), &first, 1);
        bp_sim_watch_net(run->sim, &run->observer, nets[i]);
    }
}

static void clear_run(Run *run)
{
    bp_sim_remove_observer(run->sim, &run->observer);
    bp_bench_free(run->bench);
    for (guint i = 0; i < N_WATCHED; i++)
        g_array_unref(run->changes[i]);
}

static const BpPlacement *place_of(const BpBoard *board, const char *ref)
{
    BpComponentKind kinds = BP_COMPONENT_CHIP | BP_COMPONENT_SWITCH;
    return &board->placements[bp_netlist_find_component(board->netlist, NULL, ref, kinds, NULL)->index];
}

static const char *describe(const GArray *changes, guint index)
{
    if (index >= changes->len)
        return "nothing";
    const Change *change = &g_array_index(changes, Change, index);
    return bp_test_printf("%c at %" G_GINT64_FORMAT " ps", bp_level_char(change->level), (gint64)change->time);
}

/* These two return the first difference, or NULL. */
static const char *compare_changes(const BpBoard *board, const Run *fast, const Run *event)
{
    for (guint i = 0; i < N_WATCHED; i++) {
        const GArray *ours = fast->changes[i];
        const GArray *theirs = event->changes[i];
        guint same = 0;
        for (; same < MIN(ours->len, theirs->len); same++) {
            const Change *a = &g_array_index(ours, Change, same);
            const Change *b = &g_array_index(theirs, Change, same);
            if (a->level != b->level || a->time > b->time + TOLERANCE || b->time > a->time + TOLERANCE)
                break;
        }
        if (same < MAX(ours->len, theirs->len))
            return bp_test_printf("watched net %s: after %s comes %s, not %s", bp_board_net_name(board, fast->nets[i]),
                                  describe(theirs, same - 1), describe(ours, same), describe(theirs, same));
    }
    return NULL;
}

static const char *compare_states(const BpBoard *board, const BpClockedBoard *made, BpSim *fast, BpSim *event)
{
    for (BpCellId id = 0; id < board->circuit.n_cells; id++)
        if (board->circuit.cells[id].logic &&
            bp_word_differences(bp_sim_logic_word(fast, id), bp_sim_logic_word(event, id)))
            return bp_test_printf("the inputs or the register of %s", board->cells[id].name);
    for (BpNetId net = 0; net < board->circuit.n_nets; net++)
        if (bp_sim_level(fast, net) != bp_sim_level(event, net))
            return bp_test_printf("net %s is %c, not %c", bp_board_net_name(board, net),
                                  bp_level_char(bp_sim_level(fast, net)), bp_level_char(bp_sim_level(event, net)));
    BP_FOR_EACH_BIT (chip, made->rams) {
        BpCellId id = place_of(board, bp_test_printf("U%u", (guint)chip))->first_cell;
        for (guint32 address = 0; address < BP_CLOCKED_BOARD_RAM_SIZE; address++)
            if (bp_word_differences(bp_sim_load(fast, id, address), bp_sim_load(event, id, address)))
                return bp_test_printf("the byte at %X in %s", address, board->cells[id].name);
    }
    return NULL;
}

/* Returns the share of the time that ran compiled. */
static double compare_engines(guint32 seed, gboolean with_variants)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(seed);
    g_autoptr(GError) error = NULL;
    BpClockedBoard made = bp_clocked_board(seed);
    if (g_test_verbose())
        g_test_message("%s", bp_test_read(made.path));
    BpNetlist *netlist = bp_test_load(made.path, NULL);
    g_autoptr(BpBoard) board = bp_board_compile(netlist, &BP_COMPILE_OPTIONS_DEFAULT, &error);
    g_assert_no_error(error);
    BpNetId nets[N_WATCHED];
    for (guint i = 0; i < N_WATCHED; i++) {
        const char *name = bp_test_printf("N%d", g_rand_int_range(random, 0, (gint32)made.n_signals));
        nets[i] = bp_netlist_find_net(netlist, NULL, name, NULL)->index;
    }
    BpBenchOptions options = BP_BENCH_OPTIONS_DEFAULT;
    options.sim.power_on = seed % 2 ? BP_POWER_ON_RANDOM : BP_POWER_ON_ZERO;
    options.sim.seed = seed;
    Run runs[2];
    Run *fast = &runs[0];
    Run *event = &runs[1];
    start_run(fast, board, &options, nets);
    start_run(event, board, &options, nets);
    g_assert_true(bp_bench_accelerate(fast->bench, NULL));
    if (with_variants)
        bp_fast_insist_on_variants(bp_accelerator_engine(bp_bench_accelerator(fast->bench)), SURVEY_TIME);

    BpTime now = 0;
    const char *difference = NULL;
    for (guint stop = 0; stop < N_STOPS && !difference; stop++) {
        now += (BpTime)g_rand_int_range(random, 100 * BP_US, 1500 * BP_US);
        for (Run *run = runs; run < runs + G_N_ELEMENTS(runs); run++) {
            if (stop == N_STOPS / 2 || stop == N_STOPS - 1)
                bp_sim_set_tie(run->sim, place_of(board, "S1")->tie, stop == N_STOPS / 2);
            g_assert_cmpint(bp_bench_run(run->bench, now), ==, BP_BENCH_DONE);
        }
        difference = compare_changes(board, fast, event);
        difference = difference ? difference : compare_states(board, &made, fast->sim, event->sim);
    }
    if (difference)
        g_test_fail_printf("seed %u, stopped at %" G_GINT64_FORMAT " ps: %s", seed, (gint64)now, difference);
    BpFastReport report = bp_fast_report(bp_accelerator_engine(bp_bench_accelerator(fast->bench)));
    double share = (double)report.compiled / (double)now;
    g_test_message("seed %u: %u chips, %.0f%% compiled, %u hand-overs, %u builds; %s", seed, made.n_chips, 100 * share,
                   (guint)report.n_handovers, report.n_builds, report.obstacle ? report.obstacle : "no obstacle");
    clear_run(fast);
    clear_run(event);
    return share;
}

static void test_a_few(void)
{
    double sum = 0;
    for (guint32 seed = 1; seed <= N_QUICK_SEEDS; seed++)
        sum += compare_engines(seed, seed % 2 == 0);
    g_assert_cmpfloat(sum / N_QUICK_SEEDS, >, 0.3);
}

static void test_one(gconstpointer seed)
{
    compare_engines(GPOINTER_TO_UINT(seed), FALSE);
    compare_engines(GPOINTER_TO_UINT(seed), TRUE);
}

/* These boards have a second clock of 32.768 kHz, whose edges have no place in the period. Nothing reads the second's.
 */
static void test_a_slow_clock(void)
{
    g_assert_cmpfloat(compare_engines(67, FALSE), >, 0.3);
    g_assert_cmpfloat(compare_engines(790, TRUE), >, 0.3);
}

/* A watched latch's data changes just as its enable, which is not followed exactly, has settled. */
static void test_a_shared_cause(void)
{
    compare_engines(324, TRUE);
}

/* Boards that have shown a fault in the compiled engine. */
static void test_regressions(void)
{
    static const guint seeds[] = {53, 55, 191, 237, 281};
    for (guint i = 0; i < G_N_ELEMENTS(seeds); i++)
        test_one(GUINT_TO_POINTER(seeds[i]));
}

int main(int argc, char **argv)
{
    /* The cache keeps nothing. */
    g_setenv("BUSPROBE_CACHE_MB", "0", TRUE);
    bp_test_init(&argc, &argv);
    g_test_add_func("/random-boards/a-few", test_a_few);
    g_test_add_func("/random-boards/a-slow-clock", test_a_slow_clock);
    g_test_add_func("/random-boards/a-shared-cause", test_a_shared_cause);
    g_test_add_func("/random-boards/regressions", test_regressions);
    for (guint seed = 1; g_test_slow() && seed <= N_SLOW_SEEDS; seed++) {
        g_autofree char *path = g_strdup_printf("/random-boards/seed/%u", seed);
        g_test_add_data_func(path, GUINT_TO_POINTER(seed), test_one);
    }
    return g_test_run();
}
