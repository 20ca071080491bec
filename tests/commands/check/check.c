/* Verdicts, through `check`, on tests/bench/small.xml, whose map is in its first comment. */
#include "support/support.h"

#include <string.h>

#define BOARD "tests/bench/small.xml"

static const char *claim_file(const char *body)
{
    return bp_test_write(NULL, "test.claims", bp_test_printf("claim \"T1 A test\"\n%s\nend\n", body));
}

static const BpTestRun *assert_verdict(const char *body, const char *verdict, const char *detail)
{
    const BpTestRun *run = bp_test_run("check", BOARD, claim_file(body));
    bp_assert_status(run, g_str_equal(verdict, "HOLDS") ? 0 : 1);
    bp_assert_contains(run->out, bp_test_printf("%s T1 A test\n", verdict));
    bp_assert_contains(run->out, detail);
    return run;
}

static void test_every_case_starts_afresh(void)
{
    assert_verdict(
        "for value in 1..9; for addr in 2000..2020; r 2000 00; r addr 00; w 2000 value; w addr value; r addr+800 value",
        "HOLDS", "in all 297 cases");
}

static void test_the_first_counterexample(void)
{
    const BpTestRun *run = assert_verdict("for value in 5 6; for addr in 3F00..40FF; w addr value; expect selected RAM",
                                          "REFUTED", "in 512 of 1024 cases");
    bp_assert_contains(run->out, "        w 4000 05\n        expect selected RAM\n");
    bp_assert_contains(run->out, "NIBBLE took the write to 4000");
}

/* What comes before a variable's first use runs once, and must still count for all its values. */
static void test_shared_beginnings_are_counted(void)
{
    const BpTestRun *run =
        assert_verdict("for a in 0..6; for b in 10..74; w 2000 a; r 2000 a&3; r b", "REFUTED", "in 303 of 707 cases");
    bp_assert_contains(run->out, "w 2000 04\n");
}

static void test_for_some(void)
{
    assert_verdict("for some port in 0..FF; out port 0; expect selected SOUND", "HOLDS", "(3 tries)");
    assert_verdict("for some port in 0..7; out port 0; expect selected RAM", "REFUTED", "(8 tries)");
    assert_verdict("for a in 0..3; for some b in 0..3; expect a + b == 3", "HOLDS", "in all 4 cases");
    assert_verdict("for some b in 0..3; for a in 0..3; expect a + b == 3", "REFUTED", "(16 tries)");
    assert_verdict("for some b in 0..3; for a in 0..3; expect a * b == a", "HOLDS", "(8 tries)");
    assert_verdict("for some addr in 2000 0; r addr 55", "UNDECIDED", "the data was xx");
}

static void test_where_and_also(void)
{
    assert_verdict("for addr in 0..FFFF step 800; r addr; where not nobody; expect addr < 6000\nalso\nr 2000 00",
                   "HOLDS", "in all 13 cases");
    assert_verdict("r 8000; where not nobody; expect data == 0", "UNDECIDED", "ruled out every case");
}

static void test_undecided(void)
{
    assert_verdict("r 0 C3", "UNDECIDED", "absent.rom");
    assert_verdict("boot; wait 20us; expect stored(RAM, 0) == 5A", "UNDECIDED", "the program may need absent.rom");
    assert_verdict("for addr in 0 2000; r addr C3", "REFUTED", "in 1 of 2 cases");
    assert_verdict("needs VIDEO; r 0; expect selected VIDEO", "UNDECIDED", "needs VIDEO");
    assert_verdict("with prom-decoder; r 2000; expect selected RAM", "UNDECIDED", "perhaps RAM");
    assert_verdict("with prom-decoder; w 8000 0; expect not selected RAM", "UNDECIDED", "perhaps RAM");
    assert_verdict("with prom-decoder; out 0 0; expect selected LATCH", "HOLDS", "1 case");
}

static void test_a_reset_spoils_a_case(void)
{
    const char *board = bp_test_write(
        NULL, "button.xml",
        "<board format='1'><chip ref='CPU' part='Z80'><wire pins='/RESET' nets='/RESET'/></chip>"
        "<resistor ref='R1' ohms='10k' nets='/RESET VCC'/><switch ref='S1' nets='/RESET GND' closed='no'/></board>");
    const BpTestRun *run =
        bp_test_run("check", board, claim_file("verdict undecided; close S1; wait 5us; open S1; r 0 ZZ"));
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "the board reset the CPU");
}

static void test_a_claim_chooses_patches(void)
{
    assert_verdict("with no-ram; r 2000 ZZ", "HOLDS", "nobody answered");
    bp_assert_status(bp_test_run("check", BOARD, "--with", "no-ram", claim_file("without no-ram; r 2000 00")), 0);
}

static void test_json_is_the_same_on_any_threads(void)
{
    const char *claims =
        claim_file("verdict refuted; for addr in 1F00..20FF; set /RAM 0; r addr; expect no fight and only RAM");
    const BpTestRun *one = bp_test_run("check", BOARD, claims, "--json", "-j", "1");
    const BpTestRun *five = bp_test_run("check", BOARD, claims, "--json", "-j", "5");
    bp_assert_status(one, 0);
    g_assert_true(g_regex_match_simple("\"title\" *: \"T1 A test\",\\s*\"verdict\" *: \"refuted\",\\s*\"cases\" *: 512",
                                       one->out, 0, 0));
    g_assert_cmpstr(one->out, ==, five->out);
    g_assert_cmpstr(one->err, ==, five->err);
}

/* The 74LS04 falls in 10 ns typically, and in 15 at most. */
static void test_all_corners(void)
{
    const char *board =
        bp_test_write(NULL, "gate.xml",
                      "<board format='1'><chip ref='U1' part='74LS04'><wire pins='1 2' nets='A Y'/></chip></board>");
    const BpTestRun *run =
        bp_test_run("check", board, "--corner", "all", claim_file("set A 0; wait 1us; set A 1; wait 12ns; expect Y 0"));
    bp_assert_status(run, 1);
    bp_assert_contains(run->out, "holds at min, holds at typ, refuted at max");
    run =
        bp_test_run("check", board, "--corner", "all", claim_file("set A 0; wait 1us; set A 1; wait 15ns; expect Y 0"));
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "survives");
}

static void test_evidence_can_be_run_again(void)
{
    const char *folder = bp_test_printf("%s/new/waves", bp_test_folder());
    const char *claims = claim_file(
        "verdict refuted; for A in 1..FF; let C = A + 1; each i in 0 1; w 2000+i C; done; r 2001; expect data < 0C");
    const BpTestRun *run = bp_test_run("check", BOARD, claims, "--evidence", folder);
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "T1-a-test.gtkw");
    bp_assert_contains(bp_test_read(bp_test_printf("%s/T1-a-test.vcd", folder)), "$enddefinitions");
    run = bp_test_run("run", BOARD, "--script", bp_test_printf("%s/T1-a-test.script", folder));
    bp_assert_status(run, 1);
    bp_assert_contains(run->err, "the data was 0C");
}

static void test_markdown_keeps_text_as_text(void)
{
    const char *claims = bp_test_write(
        NULL, "odd.claims", "claim \"A|B *is* <b>; # all of it\"\nr 2000 00\nend\nclaim “Other”\nr 2000 01\nend");
    const BpTestRun *run = bp_test_run("check", BOARD, claims, "--markdown", "--claim", "A*");
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "| A\\|B \\*is\\* \\<b\\>; # all of it | **holds**");
    bp_assert_lacks(run->out, "Other");
    bp_assert_status(bp_test_run("check", BOARD, claims, "--claim", "Other"), 1);
    bp_assert_status(bp_test_run("check", BOARD, claims, "--claim", "None"), 2);
}

#define CASES "tests/commands/check/cases/"

/* Case 0103 alone reaches the ROM through the inferred gate X. */
static void test_rests_on_every_case(void)
{
    const BpTestRun *run = bp_test_run("check", CASES "inferred-once.xml", CASES "inferred-once.claims");
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "Rests on inferred wiring (X)");
    const char *const bodies[] = {
        "for a in 0..FF 103 800..FFFF; where a & 700 == 0 or a == 103; r a; expect selected ROM",
        "each a in 0 103 4; r a; expect selected ROM; done",
        "r 103; let there = selected ROM; r 0; expect there and selected ROM",
        "verdict refuted; r 103; where selected ROM; r 0; expect not selected ROM"};
    for (guint i = 0; i < G_N_ELEMENTS(bodies); i++)
        bp_assert_contains(bp_test_run("check", CASES "inferred-once.xml", claim_file(bodies[i]))->out,
                           "Rests on inferred wiring (X)");
    run = bp_test_run("check", CASES "inferred-once.xml", claim_file("for a in 0..FF; r a; expect selected ROM"));
    bp_assert_lacks(run->out, "inferred wiring");
}

static void test_shards_keep_what_they_rest_on(void)
{
    const char *journal = bp_test_printf("--journal=%s/journal", bp_test_folder());
    for (guint shard = 1; shard <= 2; shard++)
        bp_assert_status(bp_test_run("check", CASES "inferred-once.xml", CASES "inferred-once.claims", journal,
                                     bp_test_printf("--shard=%u/2", shard)),
                         0);
    bp_assert_contains(
        bp_test_run("check", CASES "inferred-once.xml", CASES "inferred-once.claims", journal, "--merge")->out,
        "Rests on inferred wiring (X)");
}

static void test_nothing_examined_is_undecided(void)
{
    const BpTestRun *run = bp_test_run("check", CASES "overlay.xml", CASES "vacuous.claims");
    bp_assert_status(run, 1);
    bp_assert_contains(run->out, "UNDECIDED No case reaches");
    assert_verdict("r 2000 00\nalso\nfor a in 0..3; where a > 5; r a 00", "UNDECIDED", "the script on line 4");
    assert_verdict("for some a in 0..3; where a > 5; r a 00", "UNDECIDED", "no try reached an expectation");
    assert_verdict("r 2000; expect not same cell", "UNDECIDED", "no cycle before");
    assert_verdict("with prom-decoder; r 2000 XX", "UNDECIDED", "perhaps RAM");
    assert_verdict("expect stored(RAM, 800) != 5", "UNDECIDED", "RAM has no word 800, only 0 to 7FF");
}

static void test_a_chip_that_cannot_respond(void)
{
    assert_verdict("in 0; expect not selected U2", "UNDECIDED", "U2 can never respond");
    assert_verdict("in 0; expect selected U2", "UNDECIDED", "U2 can never respond");
    assert_verdict("in 0; expect not only U2", "HOLDS", "KEYS answered");
    assert_verdict("w 0 0; expect not selected COUNTER", "UNDECIDED", "COUNTER can never respond");
    assert_verdict("in 0; expect selected U2 KEYS", "HOLDS", "KEYS answered");
    assert_verdict("w 0 0; expect not selected FLAG LATCH KEYS SOUND RAM", "HOLDS", "1 case");
}

static void test_an_address_that_wraps(void)
{
    const BpTestRun *run = assert_verdict("for a in FF00..FFFF; r a+2; expect not selected RAM", "HOLDS", "256 cases");
    bp_assert_contains(run->err, "wraps round to 0000 (2 times)");
    bp_assert_lacks(assert_verdict("for a in FF00..FFFD; r a+2; expect nobody", "HOLDS", "254 cases")->err, "wraps");
}

static void test_a_write_that_was_not_taken(void)
{
    const char *latch = "LATCH did not take \"out 01 05\": its CLK (pin 11, on /OUT0) stayed at 1";
    assert_verdict("out 1 5; expect selected LATCH", "REFUTED", latch);
    const BpTestRun *run = assert_verdict("out 1 5; r 2000; expect stored(LATCH) == 5", "REFUTED", latch);
    bp_assert_contains(run->out, "        /OUT0 ");
    assert_verdict("w 8000 5; r 2000 5", "REFUTED",
                   "RAM did not take \"w 8000 05\": its /CE (pin 18, on /RAM) stayed at 1");
    bp_assert_lacks(assert_verdict("w 2000 5; w 8000 6; r 2000 6", "REFUTED", "the data was 05")->out, "\"w 2000");
}

static void test_a_write_that_was_for_another_chip(void)
{
    const char *const bodies[] = {
        "out 0 5; wait 1us; expect level(T0..T3) > F",  /* a counter that runs by itself */
        "w 8000 5; wait 1us; expect level(T0..T3) > F", /* the same, though nobody took the write */
        "out 0 5; w 2000 6; wait 1us; expect Q0..Q7 6", /* the latch took its own write */
        "w 2000 5; out 0 5; r 2001 5",                  /* and so did the RAM */
        "out 0 1; r 2000 5"};                           /* the read is not after what was written */
    for (guint i = 0; i < G_N_ELEMENTS(bodies); i++)
        bp_assert_lacks(assert_verdict(bodies[i], "REFUTED", "There, ")->out, "did not take");
    assert_verdict("w 4000 5; r 2000 5", "REFUTED", "RAM did not take \"w 4000 05\"");
    assert_verdict("out 0 3; out 3 5; wait 1us; expect Q0..Q7 5", "REFUTED", "LATCH did not take \"out 03 05\"");
}

static const char *check_flip_flop(const char *inputs, const char *body)
{
    const char *board = bp_test_write(
        NULL, "flip-flop.xml",
        bp_test_printf("<board format='1' partial='yes'><clock net='TICK' frequency='5MHz'/>"
                       "<chip ref='CPU' part='8080'><wire pins='D0' nets='D0'/></chip>"
                       "<chip ref='U1' part='74LS74'><wire pins='1..5' nets='VCC %s VCC Q'/></chip></board>",
                       inputs));
    const BpTestRun *run = bp_test_run("check", board, claim_file(body));
    bp_assert_contains(run->out, "REFUTED");
    return run->out;
}

/* One on the data bus whose clock is dead is to blame. One that the CPU's data cannot reach is not. */
static void test_registers_that_no_write_clocks(void)
{
    const char *body = "out 5 1; wait 1us; expect Q 1";
    bp_assert_contains(check_flip_flop("D0 GND", body), "U1 did not take \"out 05 01\"");
    bp_assert_lacks(check_flip_flop("VCC GND", body), "did not take");
    bp_assert_lacks(check_flip_flop("GND TICK", body), "did not take");
}

static const char *compact(const char *json)
{
    g_auto(GStrv) words = g_strsplit_set(json, " \n", -1);
    return bp_test_keep(g_strjoinv("", words));
}

/* The patch mends the data input of a RAM that a flip-flop has since copied, which is too far back for a chain. */
static void test_patches_found_by_trial(void)
{
    const char *board = bp_test_write(
        NULL, "row.xml",
        "<board format='1' basis='drawing' partial='yes'>"
        "<chip ref='U1' part='2125'><wire pins='1..6 9..13' nets='GND'/><wire pins='7 14 15' nets='OUT /WE "
        "VCC'/></chip>"
        "<resistor ref='R1' ohms='1k' nets='OUT VCC'/>"
        "<chip ref='U2' part='74LS74'><wire pins='1..5' nets='VCC OUT CLK VCC Q'/></chip>"
        "<chip ref='U3' part='74LS04'><wire pins='1 2' nets='GND SPARE'/></chip>"
        "<chip ref='U4' part='74LS04'><wire pins='1 2' nets='GND OTHER'/><wire pins='1' nets='VCC'/></chip>"
        "<patch name='input' default='on' why='A test.'><rewire ref='U1' pins='15' nets='GND'/></patch>"
        "<patch name='twice' default='on' why='A test.'><rewire ref='U4' pins='1' nets='VCC'/></patch>"
        "<patch name='aside' default='on' why='A test.'><rewire ref='U3' pins='1' nets='VCC'/></patch></board>");
    const char *script = "set CLK 0; set /WE 0; wait 1us; set /WE 1; wait 1us; set CLK 1; wait 1us; expect Q 0";
    const char *claims = bp_test_write(
        NULL, "row.claims", bp_test_printf("claim \"A\"\n%s\nend\nclaim \"B\"\nwith input\n%s\nend\n", script, script));
    const BpTestRun *run = bp_test_run("check", board, claims, "--try-patches", "--brief");
    bp_assert_status(run, 0);
    const char *report = "    Rests on patch input (found by trial).\n    It cannot be run without twice.\n";
    bp_assert_contains(run->out, bp_test_printf("%sHOLDS B", report));
    g_assert_true(g_str_has_suffix(run->out, report));
    g_assert_cmpstr(run->err, ==, "");
    const char *json = compact(bp_test_run("check", board, claims, "--try-patches", "--json")->out);
    bp_assert_contains(json, "\"patches\":[\"input\"]},\"found_by_trial\":[\"input\"],\"untried\":[\"twice\"]");
}

/* Each of ten patches adds an inferred inverter to a row. */
static void test_json_has_whole_lists(void)
{
    g_autoptr(GString) text = g_string_new("<board format='1' basis='drawing' partial='yes'>");
    for (guint i = 0; i < 10; i++)
        g_string_append_printf(
            text,
            "<patch name='p%u' default='on' why='A test.'><chip ref='U%u' part='74LS04' basis='inferred'>"
            "<wire pins='1 2' nets='N%u N%u'/></chip></patch>",
            i, i, i, i + 1);
    const char *board = bp_test_write(NULL, "row.xml", g_string_append(text, "</board>")->str);
    const BpTestRun *run = bp_test_run("check", board, claim_file("set N0 1; wait 1us; expect N10 1"), "--json");
    bp_assert_status(run, 0);
    bp_assert_contains(run->out, "patches p0, p1, p2, p3, p4, p5, p6, p7 and 2 more");
    g_autoptr(GString) json = g_string_new(compact(run->out));
    g_string_replace(json, "\"", "", 0);
    bp_assert_contains(json->str, "provenance:{basis:inferred,");
    bp_assert_contains(json->str, "patches:[p0,p1,p2,p3,p4,p5,p6,p7,p8,p9]");
    bp_assert_contains(json->str, "U0,U1,U2,U3,U4,U5,U6,U7,U8,U9]");
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/check/afresh", test_every_case_starts_afresh);
    g_test_add_func("/check/counterexample", test_the_first_counterexample);
    g_test_add_func("/check/shared-beginnings", test_shared_beginnings_are_counted);
    g_test_add_func("/check/for-some", test_for_some);
    g_test_add_func("/check/where-and-also", test_where_and_also);
    g_test_add_func("/check/undecided", test_undecided);
    g_test_add_func("/check/reset", test_a_reset_spoils_a_case);
    g_test_add_func("/check/patches", test_a_claim_chooses_patches);
    g_test_add_func("/check/threads", test_json_is_the_same_on_any_threads);
    g_test_add_func("/check/corners", test_all_corners);
    g_test_add_func("/check/evidence", test_evidence_can_be_run_again);
    g_test_add_func("/check/markdown", test_markdown_keeps_text_as_text);
    g_test_add_func("/check/rests-on", test_rests_on_every_case);
    g_test_add_func("/check/write-for-another-chip", test_a_write_that_was_for_another_chip);
    g_test_add_func("/check/unclocked-registers", test_registers_that_no_write_clocks);
    g_test_add_func("/check/whole-lists", test_json_has_whole_lists);
    g_test_add_func("/check/try-patches", test_patches_found_by_trial);
    g_test_add_func("/check/rests-on-shards", test_shards_keep_what_they_rest_on);
    g_test_add_func("/check/nothing-examined", test_nothing_examined_is_undecided);
    g_test_add_func("/check/bystander", test_a_chip_that_cannot_respond);
    g_test_add_func("/check/wraps", test_an_address_that_wraps);
    g_test_add_func("/check/missed-write", test_a_write_that_was_not_taken);
    return g_test_run();
}
