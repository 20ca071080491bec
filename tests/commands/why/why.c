/* Chains on small boards, where the data sheets' tables give the answer, and on Defender's, read from sheet D-8572. */
#include "support/support.h"

#define GATES "tests/commands/boards/gated.xml"
#define DEFENDER "defender/bus"

/* Each list is of phrases, separated by "|". */
typedef struct {
    const char *name;
    const char *board;
    const char *script;
    const char *subject;
    const char *has;
    const char *lacks;
} Case;

static const Case cases[] = {
    {"one-input-holds", GATES, "set A 1; set B 0; set C 1; wait 1us", "ALL",
     "ALL = 0|AND.2 (1B): B = 0|the script drives 0 (set B 0)", "AND.1 (|AND.13|suffice|rests on"},
    {"all-inputs-needed", GATES, "set A 1; set B 1; wait 1us; set C 1; wait 1us", "ALL",
     "AND.1 (|AND.2 (|AND.13 (1C): C = 1 since 1000 ns", NULL},
    {"each-suffices", GATES, "set A 1; set B 1; set C 1; wait 1us; set C 0; wait 1us; set A 0; wait 1us", "ALL",
     "  AND.13 (1C): C = 0 since 1000 ns: |  or AND.1 (1A): A = 0 since 2000 ns, which alone would suffice", "AND.2"},
    {"floating-input", GATES, "set A 1; set B 1; wait 1us", "ALL", "C = z since power-on, read as 1: nothing drives it",
     NULL},
    {"unknown", GATES, "set A x; set B 1; set C 1; wait 1us", "ALL", "ALL = x|A = x|B = 1", NULL},
    {"unknown-masked", GATES, "set A x; set B 0; set C 1; wait 1us", "ALL", "ALL = 0", "A = x"},
    {"on-its-way", GATES, "set A 1; set B 1; set C 1; wait 1us; set A 0; wait 1ns", "ALL",
     "drives 1, and has not yet had time to go to 0|A = 0", "B = 1"},
    {"multiplexer", GATES, "set A 1; set B 1; set PICK 1; wait 1us", "PICKED", "PICK = 1|B = 1", " A = 1"},
    {"stored", GATES, "set CLOCK 0; set A 1; wait 1us; set CLOCK 1; wait 1us; set A 0; wait 1us", "HELD",
     "in FLOP = 1, stored at 1000 ns|FLOP.3 (1CLK): CLOCK = 1 since 1000 ns|FLOP.2 (1D): A = 1", "A = 0"},
    {"never-stored", GATES, "wait 1us", "HELD", "not written since power-on", "How"},
    {"cleared", GATES, "set /CLEAR 0; wait 1us", "HELD", "/CLEAR = 0", "stored|CLOCK"},
    {"open-latch", GATES, "set A 1; set OPEN 1; wait 1us", "LATCHED", "OPEN = 1|A = 1", "stored"},
    {"closed-latch", GATES, "set A 1; set OPEN 1; wait 1us; set OPEN 0; wait 1us; set A 0; wait 1us", "LATCHED",
     "in LATCH = 1, stored at 1000 ns", "A = 0"},
    {"addressed-bit", GATES,
     "set /PUT 1; set A 1; set B 0; wait 1us; set /PUT 0; wait 1us; set /PUT 1; wait 1us; set B 1; wait 1us;"
     "set /PUT 0; wait 1us; set /PUT 1; wait 1us",
     "BIT0", "stored at 2000 ns", "5000"},
    {"loop", GATES, "set /UNSET 1; set /SET 0; wait 1us; set /SET 1; wait 1us", "Q", "/Q = 0|/UNSET = 1|(see above)",
     "/SET ="},
    {"floating-bus", GATES, "set /LEFT 1; set /RIGHT 1; set A 0; wait 1us", "BUS",
     "BUS = z|nothing drives it|LEFT.3 (74LS125 1Y) is off|/RIGHT = 1", " A = "},
    {"one-driver", GATES, "set /LEFT 0; set /RIGHT 1; set A 0; wait 1us", "BUS", "/LEFT = 0|A = 0", "RIGHT"},
    {"fight", GATES, "set /LEFT 0; set /RIGHT 0; set A 0; set B 1; wait 1us", "BUS",
     "BUS = x|a fight|LEFT.3 (74LS125 1Y) drives 0|RIGHT.3 (74LS125 1Y) drives 1", NULL},
    {"pulled-up", GATES, "set A 0; set B 0; wait 1us", "WIRED",
     "VCC, through resistor R1|OC.2 (74LS05 1Y) is off|B = 0", NULL},
    {"pulled-down", GATES, "set A 0; set B 1; wait 1us", "WIRED", "OC.4 (74LS05 2Y) drives 0", "R1|OC.2"},
    {"open-switch", GATES, "wait 1us", "KEY", "VCC, through resistor R2|switch S1 is open", NULL},
    {"closed-switch", GATES, "close S1", "KEY", "KEY = 0|GND, through resistor R3 and switch S1", "R2"},
    {"jumper", GATES, "set A 0; wait 1us", "STRAPPED", "AND.12 (74LS11 1Y) drives 0, through jumper W1", NULL},
    {"pin", GATES, "set A 0; wait 1us", "AND.12", "ALL = 0", NULL},
    {"chip", GATES, "set /LEFT 1; wait 1us", "LEFT", "LEFT.3 (74LS125 1Y) is off|/LEFT = 1", NULL},
    {"inferred", GATES, "set A 1; set B 1; wait 1us", "LAST",
     "rests on inferred wiring (GUESS); wiring from a table (LISTED)", "patch"},
    {"inferred-but-idle", GATES, "set A 1; set B 0; wait 1us", "LAST", "from a table", "inferred"},

    /* IC14 joins IC13's page select with /PE, which IC16 takes from IC15 and IC18. IC17 holds the page. */
    {"page-select", DEFENDER, "w D000 01; r C000", "rom./PAGE1",
     "sampling edge of R C000|rom./PAGE1 = 0|rom.IC14.11|rom.IC13.2 (|rom.IC16.8|rom.IC15.4|rom.IC18.8|(6809E A15)|"
     "in rom.IC17 = 1, stored at|in W D000 01|rom.IC14.8|rom.IC26.3|(6809E D0)",
     "IC20|IC22|IC25|A11|inferred wiring"},
    {"wrong-page", DEFENDER, "w D000 03; r C000", "rom./PAGE1", "rom./PAGE1 = 1|rom./PS1 = 1|rom.PAGE1 = 1",
     "/PE|IC16"},
    /* IC20 makes the PIA's CS0 from /CC00, A4 and /PS0. */
    {"pia-on-a-rom-page", DEFENDER, "w D000 01; w CC00 5A", "IC22",
     "did not respond|rom.IC22.22 (CS0)|rom.IC20.4 (1C): /PS0 = 1|rom.IC17", "/CC00"},
    {"pia-input", DEFENDER, "w CC01 04; close ADVANCE; r CC00", "D1",
     "rom.IC22.25 (E): E = 1|rom.IC22.3 (PA1)|rom.IC24.6|resistor rom.R10 and switch rom.ADVANCE", "PA0"},
    {"latch-responds", DEFENDER, "w D123 07", "IC17",
     "responded, and stored|rom./D000 = 0|/WRITE_E = 0|the clock on /E", "inferred wiring|SER"},
    {"latch-does-not", DEFENDER, "w E000 07", "IC17", "did not respond|rom./PAGE_CLOCK = 1|rom./D000 = 1", NULL},
    /* The watchdog counts frames, and a write reaches only its clear pins. */
    {"counter-not-cleared", DEFENDER, "w C405 38", "5O", "did not respond|(1CLR): WD_CLEAR = 0", "/RELOAD"},
    {"empty-socket", DEFENDER, "r E800", "rom.IC5", "did not respond: the socket is empty", NULL},
    {"missing-image", DEFENDER, "r D000", "D0", "D0 = x|rom.IC1.9|image defend.1 was not found", NULL},
    {"patched-pin", DEFENDER, "r E000", "D5", "rom.IC2.15|patch ic2-data-pin", NULL},
    {"unpatched-pin", DEFENDER, "r E000", "D4", "rom.IC2.14", "patch"},
    {"write-fights", DEFENDER, "w F000 00", "D0", "a fight|1K.2|rom.IC3.9|rom./F000 = 0", NULL},
    {"ram-word", DEFENDER, "w C405 03; w C406 00; r C405", "D0", "word 5 in 1E = 1|in W C405 03", "C406"},
    /* The CPU reads this RAM through a latch, and by the sampling edge the video has had its turn. */
    {"latched-read", "invaders/machine", "w 2400 01; r 2400", "RAM1L",
     "RAM1L (2114) responded|stored at|(2114 D0) drives 1", NULL},
    {"missing-prom", "defender/machine", "r 0000", "1R", "may have responded|was not found", NULL},
    {"after-the-cycle", DEFENDER, "w D000 07; wait 2us", "rom.PAGE2", "the end of the script|in W D000 07", NULL},
};

static void check_phrases(const char *text, const char *phrases, gboolean wanted)
{
    g_auto(GStrv) list = g_strsplit(phrases ? phrases : "", "|", -1);
    for (char **phrase = list; *phrase; phrase++)
        bp_test_check_contains(text, *phrase, wanted, __FILE__, __LINE__);
}

static void test_case(gconstpointer data)
{
    const Case *tried = data;
    const BpTestRun *run = bp_test_run("why", tried->board, "-e", tried->script, tried->subject);
    bp_assert_status(run, 0);
    check_phrases(run->out, tried->has, TRUE);
    check_phrases(run->out, tried->lacks, FALSE);
}

static void test_patch(void)
{
    const BpTestRun *run = bp_test_run("why", GATES, "--with", "rewired", "-e", "set A 1; set C 0; wait 1us", "LAST");
    check_phrases(run->out, "LISTED.2 (1B) [patch rewired]|; patch rewired.", TRUE);
}

static void test_halves_share_a_heading(void)
{
    const char *board =
        bp_test_write(NULL, "pair.xml",
                      "<board format='1'><chip ref='U1' part='74LS74'><wire pins='1 4 10 13' nets='VCC'/>"
                      "<wire pins='2 3 5 12 11 9' nets='A CLOCK P B CLOCK Q'/></chip></board>");
    const BpTestRun *run =
        bp_test_run("why", board, "-e", "set CLOCK 0; set A 1; set B 1; wait 1us; set CLOCK 1; wait 1us", "P", "Q");
    g_auto(GStrv) sections = g_strsplit(run->out, "How U1 stored at 1000 ns:\n", -1);
    g_assert_cmpuint(g_strv_length(sections), ==, 2);
    check_phrases(sections[1], "U1.3 (1CLK)|U1.2 (1D): A = 1|U1.11 (2CLK)|U1.12 (2D): B = 1", TRUE);
}

static void test_faults(void)
{
    static const char *const faults[][2] = {
        {"ALL=0", "ALL = 0 since power-on: a fault holds it at 0"},
        {"AND.2=open", "AND.2 (1B): a fault in AND makes it read 1"},
        {"AND=dead", "nothing drives it|is off|a fault in AND"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(faults); i++)
        check_phrases(
            bp_test_run("why", GATES, "--fault", faults[i][0], "-e", "set A 1; set B 1; wait 1us", "ALL")->out,
            faults[i][1], TRUE);
}

static void test_json(void)
{
    const BpTestRun *run = bp_test_run("why", DEFENDER, "-e", "w D000 01; r C000", "IC9", "--json");
    bp_assert_status(run, 0);
    check_phrases(run->out, "\"R C000 XX rom.IC9\"|\"response\"|\"rom.IC9.20\"|\"W D000 01\"|\"rests_on\"", TRUE);
}

static void test_mistakes(void)
{
    const BpTestRun *run = bp_test_run("why", GATES, "-e", "wait 1us", "PICKD");
    bp_assert_status(run, 2);
    bp_assert_contains(run->err, "did you mean");
    run = bp_test_run("why", GATES, "-e", "wait 1us", "AND.3");
    bp_assert_status(run, 2);
    bp_assert_contains(run->err, "AND.3 is not connected");
    run = bp_test_run("why", GATES, "-e", "set A 0; wait 1us; expect ALL 1", "ALL");
    bp_assert_status(run, 1);
    bp_assert_contains(run->err, "failed");
    bp_assert_contains(run->out, "A = 0");
}

static const char *check_claim(const char *board, const char *statements)
{
    const char *path = bp_test_write(NULL, "one.claims", bp_test_printf("claim \"C\"\n%s\nend\n", statements));
    return bp_test_run("check", board, path)->out;
}

static void test_verdicts(void)
{
    check_phrases(check_claim(DEFENDER, "w D000 04; r C000; expect only rom.IC9"),
                  "REFUTED|rom.IC9 (2716) did not respond|rom./PS1 = 1|in W D000 04", TRUE);
    check_phrases(check_claim(DEFENDER, "w D000 04; expect PAGE0..PAGE3 4"), "HOLDS|in rom.IC17 = 1", TRUE);
    check_phrases(check_claim(DEFENDER, "r D000 20"), "UNDECIDED|defend.1", TRUE);
    check_phrases(check_claim(GATES, "set A 1; set B 1; wait 1us; expect LAST 1"), "HOLDS|inferred wiring (GUESS)",
                  TRUE);
    check_phrases(check_claim(GATES, "set A 1; set B 1; wait 1us; expect WIRED 0"), "inferred", FALSE);
    const char *guessed = bp_test_write(NULL, "guessed.xml",
                                        "<board format='1' basis='inferred'><chip ref='U1' part='7404'>"
                                        "<wire pins='1 2' nets='A Y'/></chip></board>");
    check_phrases(check_claim(guessed, "expect 1 == 1"), "HOLDS|wholly inferred", TRUE);
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autofree char *path = g_strconcat("/why/chain/", cases[i].name, NULL);
        g_test_add_data_func(path, &cases[i], test_case);
    }
    g_test_add_func("/why/patch", test_patch);
    g_test_add_func("/why/halves", test_halves_share_a_heading);
    g_test_add_func("/why/faults", test_faults);
    g_test_add_func("/why/json", test_json);
    g_test_add_func("/why/mistakes", test_mistakes);
    g_test_add_func("/why/verdicts", test_verdicts);
    return g_test_run();
}
