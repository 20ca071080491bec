/* Claims about a run and about a routine, on the computers of support/counting.h. */
#include "support/counting.h"

static const char *claim(const char *folder, const char *body)
{
    return bp_test_write(folder, "a.claims", bp_test_printf("claim \"T\"\n%s\nend\n", body));
}

static const char *judge(const BpTestCounter *counter, const char *verdict, const char *body)
{
    const BpTestRun *run = bp_test_run("check", counter->board, "--symbols", counter->labels,
                                       claim(NULL, bp_test_printf("verdict %s\n%s", verdict, body)));
    bp_assert_status(run, 0);
    return run->out;
}

static void test_routine(gconstpointer part)
{
    BpTestCounter counter = bp_test_counter(part);
    const char *start = "boot; wait until execute bump; for a in 0..F 7F..81; register A a; call twice;";
    bp_assert_contains(judge(&counter, "holds", bp_test_printf("%s expect reg(A) == 2 * a & FF", start)),
                       "all 19 cases");
    const char *out = judge(&counter, "refuted", bp_test_printf("%s expect reg(A) == 2 * a", start));
    bp_assert_contains(out, "False in 2 of 19 cases");
    bp_assert_contains(out, "register A 80");
    bp_assert_contains(out, "A was 00");
}

/* Nothing has set the stack pointer, and the core has not been started. */
static void test_routine_from_power_on(void)
{
    BpTestCounter counter = bp_test_counter("6809E");
    judge(&counter, "holds",
          "for a in 1..3; register S 400; register A a; never write; call twice; expect reg(A) == a + a");
    bp_assert_contains(judge(&counter, "undecided", "call twice; expect reg(A) == 0"),
                       "no RAM at FFFE for the return address");
    bp_assert_contains(judge(&counter, "undecided", "register S 400; call bump within 1ms; expect reg(A) == 0"),
                       "did not return");
    bp_assert_contains(
        judge(&counter, "refuted", "for s in 400 500; register S s; never write count; call bump within 50us"),
        "False in all 2 cases");
}

static void test_run_that_holds(void)
{
    BpTestCounter counter = bp_test_counter("6502");
    /* Each time round the loop takes 31 cycles. */
    const char *out =
        judge(&counter, "holds", "boot; wait until execute bump; whenever write count expect pc == store; wait 310us");
    bp_assert_contains(out, "whenever write count: 10 events");
    bp_assert_contains(out, "from power-on");
    bp_assert_contains(out, "no proof");
}

static void test_several_runs(void)
{
    BpTestCounter counter = bp_test_counter("6502");
    /* Each time round the loop takes 31 cycles, and stores the next count, from 1. */
    const char *body =
        "boot; wait until execute bump; for most in 7..A; whenever write count expect data <= most;"
        "wait 310us\nalso\n"
        "boot; wait until execute bump; for n in 1 2; whenever write double expect pc == back; wait 62us";
    const char *out = judge(&counter, "refuted", body);
    bp_assert_contains(out, "Script 1: 4 cases ran 1.24 ms in all after the last \"for\"");
    bp_assert_contains(out, "whenever write count: 40 events, false at 6\n        by instruction: F809 (6)");
    bp_assert_contains(out, "Script 2: 2 cases ran 0.124 ms in all");
    bp_assert_contains(out, "whenever write double: 4 events");
    const char *claims = claim(NULL, body);
    out = bp_test_run("check", counter.board, "--symbols", counter.labels, claims, "--json")->out;
    g_assert_true(
        g_regex_match_simple("\"runs\".*\"events\" ?: 10,.*\"all_runs\".*\"events\" ?: 40,", out, G_REGEX_DOTALL, 0));
    const char *journal = bp_test_folder();
    bp_assert_contains(
        bp_test_run("check", counter.board, "--symbols", counter.labels, claims, "--journal", journal)->out,
        "4 cases ran");
    bp_assert_contains(
        bp_test_run("check", counter.board, "--symbols", counter.labels, claims, "--journal", journal)->out,
        "One case ran");
}

static void test_nothing_examined(void)
{
    BpTestCounter counter = bp_test_counter("Z80");
    judge(&counter, "undecided", "boot; wait until write 9000 within 100us; expect data == 1");
    judge(&counter, "refuted", "boot; expect write 9000 within 100us");
    bp_assert_contains(judge(&counter, "undecided", "boot; whenever write 9000 expect data == 1; wait 1ms"),
                       "never happened in 1 ms");
    bp_assert_contains(
        judge(&counter, "undecided", "boot; whenever write count; where data == FF; expect pc == 0; done; wait 100us"),
        "never reached an expectation");
    bp_assert_contains(judge(&counter, "undecided", "never execute twice; wait 1ms"), "\"boot\"");
    bp_assert_contains(judge(&counter, "undecided", "boot; wait 1ms; never execute twice"), "no time passed");
    bp_assert_contains(
        judge(&counter, "undecided", "boot; whenever execute bump expect write 9000 within 1s; wait 100us"),
        "before the time was up");
}

static void test_unknown_memory(void)
{
    BpTestCounter counter = bp_test_counter("6502");
    const char *const bodies[] = {"boot; never write count if data == 80; wait 100us",
                                  "boot; never write count if data == 1; wait 100us",
                                  "boot; wait 100us; expect peek(count) != 80"};
    for (guint i = 0; i < G_N_ELEMENTS(bodies); i++) {
        const BpTestRun *run = bp_test_run("check", counter.board, "--symbols", counter.labels, "--power-on", "unknown",
                                           claim(NULL, bodies[i]));
        bp_assert_contains(run->out, "UNDECIDED");
        bp_assert_contains(run->out, "the program read an unknown value");
    }
}

/* The device has no data pins, so the core reads a floating bus, where the real chip would give something. */
static void test_unknown_device(void)
{
    const char *image = bp_test_printf("ROM=%s", bp_test_write_bytes(NULL, "rom.bin", "\x18\xFE", 2));
    const BpTestRun *run = bp_test_run(
        "check", "tests/bench/small.xml", "--image", image,
        claim(NULL, "verdict undecided; poke 2000 DB 02 C9; register SP 2100; call 2000; expect reg(A) == FF"));
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "I 0002 ");
}

static void test_counterexample(void)
{
    const char *folder = bp_test_folder();
    const char *board = bp_test_paged_computer();
    const char *claims = claim(
        folder, "verdict refuted; boot; wait 200us; whenever access 8000..80FF expect peek(10) == page; wait 1ms");
    const BpTestRun *run = bp_test_run("check", board, claims, "--evidence", folder);
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, ":F807 LDB $8000; the byte at 0010 was ");
    bp_assert_contains(run->out, "by instruction: ");
    bp_assert_lacks(run->out, ":F80C (");
    bp_assert_contains(run->out, "P[3:0]");
    bp_assert_contains(bp_test_read(bp_test_printf("%s/T.vcd", folder)), "$enddefinitions");
    run = bp_test_run("run", board, "--script", bp_test_printf("%s/T.script", folder));
    bp_assert_status(run, 1);
    bp_assert_contains(run->err, ":F807 LDB $8000");
    bp_assert_contains(bp_test_run("check", board, claims, "--json")->out, "\"offenders\"");
}

/* The event engine is the witness for the counts and for the first counterexample. */
static void test_compiled_engine(void)
{
    if (!g_test_slow()) {
        g_test_skip("it compiles a board; run it with -m slow");
        return;
    }
    g_setenv("XDG_CACHE_HOME", bp_test_folder(), TRUE);
    const char *board = bp_test_paged_computer();
    const char *claims = claim(NULL, "verdict refuted; boot; wait 190ms; let noted = peek(10); whenever write 10 let "
                                     "noted = data; whenever access 8000 expect noted == page; wait 20ms");
    const BpTestRun *fast = bp_test_run("check", board, claims, "--fast");
    const char *slow = bp_test_run("check", board, claims, "--brief")->out;
    bp_assert_status(fast, 0);
    bp_assert_contains(fast->out, "on the compiled engine");
    bp_assert_contains(fast->out, "R PAGED");
    static const char *const parts[] = {"R 8000 .*", "\\d+ instructions", "\\d+ events, false at \\d+"};
    for (guint i = 0; i < G_N_ELEMENTS(parts); i++) {
        g_auto(GStrv) pieces = g_regex_split_simple(bp_test_printf("(%s)", parts[i]), slow, 0, 0);
        bp_assert_contains(fast->out, pieces[1]);
    }
    const BpTestRun *run = bp_test_shell(
        NULL,
        bp_test_printf(
            "echo 'c 20ms; b 2:F80C; c; expect reg(A) == 2 and peek(10) == 2; back; "
            "expect pc == F80A and peek(10) == 1; delete; watch 3:8000; c; why' | \"$BUSPROBE\" debug '%s' --fast",
            board));
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "the sampling edge of W 8000 03 PAGED");
}

static void test_saved_state_and_play(void)
{
    BpTestCounter counter = bp_test_counter("8085A");
    const char *folder = bp_test_folder();
    bp_assert_status(bp_test_run("run", counter.board, "-e", "boot; wait until write 8200 if data == 9; wait 700ns",
                                 "--save", bp_test_printf("%s/nine.json", folder)),
                     0);
    bp_test_write(folder, "play", "wait 200us\n");
    const char *claims = bp_test_write(
        folder, "a.claims",
        bp_test_printf("labels \"%s\"\nclaim A; resume nine.json; always peek(count) >= 9; include play; end\n"
                       "claim B; verdict refuted; boot; always peek(count) >= 9; include play; end\n",
                       counter.labels));
    const BpTestRun *run = bp_test_run("check", counter.board, claims);
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "nine.json, with ");
    run =
        bp_test_run("check", counter.board, claims, "--claim", "B", "--resume", bp_test_printf("%s/nine.json", folder));
    bp_assert_contains(run->out, "HOLDS B");
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    for (const char *const *part = bp_test_counter_parts; *part; part++) {
        g_autofree char *path = g_strdup_printf("/program-claims/routine/%s", *part);
        g_test_add_data_func(path, *part, test_routine);
    }
    g_test_add_func("/program-claims/routine-from-power-on", test_routine_from_power_on);
    g_test_add_func("/program-claims/run-that-holds", test_run_that_holds);
    g_test_add_func("/program-claims/several-runs", test_several_runs);
    g_test_add_func("/program-claims/nothing-examined", test_nothing_examined);
    g_test_add_func("/program-claims/unknown-memory", test_unknown_memory);
    g_test_add_func("/program-claims/unknown-device", test_unknown_device);
    g_test_add_func("/program-claims/counterexample", test_counterexample);
    g_test_add_func("/program-claims/compiled-engine", test_compiled_engine);
    g_test_add_func("/program-claims/saved-state-and-play", test_saved_state_and_play);
    return g_test_run();
}
