/* xref, and the bus log's filters and columns, on banked.xml. Every expected count is worked out from its listings. */
#include "support/support.h"

#include <json-glib/json-glib.h>
#include <libxml/parser.h>
#include <string.h>

#define BOARD bp_test_source("tests/commands/xref/banked.xml")
#define LABELS bp_test_source("tests/commands/xref/banked.sym")
#define XREF(folder, ...) succeed(bp_test_run_in(folder, "xref", BOARD, "--symbols", LABELS, __VA_ARGS__))
#define RUN(...) succeed(bp_test_run("run", BOARD, "--symbols", LABELS, __VA_ARGS__))

/* The output, with one space between words. */
static const char *succeed(const BpTestRun *run)
{
    bp_assert_status(run, 0);
    g_autoptr(GRegex) spaces = g_regex_new(" +", 0, 0, NULL);
    return bp_test_keep(g_regex_replace_literal(spaces, run->out, -1, 0, " ", 0, NULL));
}

/* "FROM>TO*COUNT" for each of a report's calls. */
static const char *calls_of(const char *report, gboolean found)
{
    g_autoptr(JsonNode) root = json_from_string(report, NULL);
    JsonObject *object = json_node_get_object(root);
    JsonArray *calls =
        json_object_get_array_member(found ? json_object_get_object_member(object, "found") : object, "calls");
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < json_array_get_length(calls); i++) {
        JsonObject *call = json_array_get_object_element(calls, i);
        g_string_append_printf(text, "%s>%s:%s*%d ", json_object_get_string_member(call, "from"),
                               json_object_get_string_member_with_default(call, "to_bank", ""),
                               json_object_get_string_member(call, "to"),
                               (int)json_object_get_int_member_with_default(call, "count", 0));
    }
    return bp_test_keep(g_string_free(text, FALSE));
}

static void test_calls(void)
{
    const char *report = XREF(NULL, "--for", "3ms", "--json");
    g_assert_cmpstr(calls_of(report, FALSE), ==, "F80F>0:8000*3 F816>1:8000*3 F80D>:F840*3 F814>:F840*3 F823>:F848*1 ");
    g_assert_cmpstr(calls_of(report, TRUE), ==, "F82C>:8010*0 F829>:F850*0 ");
}

static void test_tables(void)
{
    const char *text = XREF(NULL, "--for", "3ms", "--table", "all");
    /* Each ROM counts once, though it has four mirrors. */
    bp_assert_contains(text,
                       "any 0136..FFFF 2048 50 15 38 37\n0 8000..87FF 2048 4 0 0 0\n1 8000..87FF 2048 11 0 0 0\n");
    bp_assert_contains(text, "1:8003 1:8008 BNE $8003 93\n");
    bp_assert_contains(text, "F829 F821 BNE $F829 only found\n");
    bp_assert_contains(text, "F860 interrupt only found\n");
    bp_assert_contains(text, "1:8003 CLR ,X+ 96 0300..031F\n");
    bp_assert_contains(text, "any F800..F825 executed\nany F827..F828 executed\nany F829..F830 only found\n");
    bp_assert_contains(text, "F823 JSR $F848 1 the routine was never seen to return");
    bp_assert_contains(text, "F82C JSR $8010 only found the target's bank is not known\n");
    /* The CPU reads the byte after an RTS and the top of the stack for nothing. */
    bp_assert_lacks(text, "F846");
}

static void test_who_writes(void)
{
    const char *text = XREF(NULL, "--for", "3ms", "--at", "page", "--at", "0310", "--at", "5FFF", "--at", "F880");
    bp_assert_contains(text,
                       "0136 (page) is in RAM\n\nWritten by:\nAt Instruction Times Address\nF840 STA <page 6 0136\n"
                       "0:8000 INC $0936 3 0936\nF850 CLR <page only found 0136\n\n");
    bp_assert_contains(text, "1:8003 CLR ,X+ 1 or more 0310\n");
    bp_assert_contains(text, "written to LATCH\n\nWritten by:\nAt Instruction Times Address\nF842 STA $4000 6 4000\n");
    bp_assert_contains(
        text, "Reached from: none seen or found\n\nThe ROMs also hold this address, perhaps by chance, at: F870\n");
    bp_assert_contains(XREF(NULL, "--for", "3ms", "--at", "page", "--entry", "F880"),
                       "F880 CLR page only found 0136\n");
    /* Before the program has set it, any page may be the direct one. */
    bp_assert_contains(XREF(NULL, "--for", "0", "--at", "0236"), "F840 STA <$36 only found, perhaps 0236\n");
    bp_assert_lacks(XREF(NULL, "--at", "0236", "--for", "38us"), "STA");
    text = XREF(NULL, "--for", "3ms", "--at", "wipe");
    bp_assert_contains(text, "F816 JSR wipe call 3 1:8000\n");
    bp_assert_lacks(text, "F80F");
}

/* Defender's page latch takes any write to $D000-$DFFF, where its fixed ROM starts. */
static void test_latch_under_a_rom(void)
{
    const char *folder = bp_test_folder();
    const char *code = bp_test_write(folder, "code.txt",
                                     "D000: B7 D0 00 ; STA $D000\nD003: BD D0 20 ; JSR $D020\nD006: 39\n"
                                     "D020: 97 11 ; STA <$11\nD022: 97 12 ; STA <$12\nD024: 39\n");
    const char *image = bp_test_printf("rom.IC1=%s", code);
    const char *text =
        succeed(bp_test_run("xref", "defender/bus", "--image", image, "--for", "0", "--entry", "D000", "--at", "D020"));
    const char *writers = strstr(text, "Written by:\nAt Instruction Times Address\nD000 STA $D000 only found D000\n"
                                       "2 instructions only found may reach a mirror");
    g_assert_nonnull(writers);
    bp_assert_contains(text, "D003 JSR $D020 call");
    bp_assert_lacks(writers, "Reached from");
    bp_assert_lacks(text, "<$12");
    text =
        succeed(bp_test_run("xref", "defender/bus", "--image", image, "--for", "0", "--entry", "D000", "--at", "D012"));
    bp_assert_contains(text, "D022 STA <$12 only found, perhaps D012\n1 instruction only found");
}

/* The interrupt comes at every instruction of the first call in turn. */
static void test_interrupted_call(void)
{
    for (guint time = 40; time < 72; time += 4) {
        const char *report = XREF(NULL, "-e", bp_test_printf("boot; wait %uus; close RING; wait 12us; open RING", time),
                                  "--for", "400us", "--json");
        g_assert_cmpstr(calls_of(report, FALSE), ==, "F80F>0:8000*1 F816>1:8000*1 F80D>:F840*1 F814>:F840*1 ");
        bp_assert_contains(report, "\"from\" : \"interrupt\",\n \"to\" : \"F860\",\n \"count\" : 1\n");
    }
}

static const char *after_runs(const char *report)
{
    const char *start = strstr(report, "\"limits\"");
    return bp_test_keep(g_strndup(start, (gsize)(g_strrstr(report, "\"time_ns\"") - start)));
}

/* Two halves of a run, parted in the middle of an instruction, merge into the whole. */
static void test_halves(void)
{
    const char *folder = bp_test_folder();
    const char *whole = after_runs(XREF(folder, "--for", "3ms", "--json"));
    for (guint time = 58; time < 64; time += 2) {
        XREF(folder, "--for", bp_test_printf("%uus", time), "--save", "state", "-o", "all.json");
        XREF(folder, "--resume", "state", "--for", bp_test_printf("%uus", 3000 - time), "--merge", "all.json", "-o",
             "all.json");
        g_assert_cmpstr(after_runs(XREF(folder, "--merge", "all.json", "--json")), ==, whole);
    }
}

static void test_merge(void)
{
    const char *folder = bp_test_folder();
    XREF(folder, "--for", "3ms", "-o", "one.json");
    bp_test_write(folder, "two.json", XREF(folder, "-e", "close PRESS; boot", "--for", "3ms", "--json"));
    const char *report = XREF(folder, "--merge", "one.json", "--merge", "two.json", "--json");
    g_assert_cmpstr(calls_of(report, FALSE), ==,
                    "F80F>0:8000*6 F816>1:8000*6 F82C>1:8010*1 F80D>:F840*6 F814>:F840*6 F823>:F848*1 F829>:F850*1 ");
    g_assert_cmpstr(calls_of(report, TRUE), ==, "");
    bp_assert_contains(report, "close PRESS; boot");

    const BpTestRun *run = bp_test_run_in(folder, "xref", BOARD, "--swap", "PAGE0,PAGE1", "--merge", "one.json");
    bp_assert_status(run, 2);
    bp_assert_contains(run->err, "one.json: this report is of another CPU, other ROMs or other banks");
    run = bp_test_shell(
        folder,
        bp_test_printf("sed s/F840/G840/ one.json >bad.json; \"$BUSPROBE\" xref '%s' --merge bad.json -o one.json",
                       BOARD));
    bp_assert_status(run, 2);
    bp_assert_contains(run->err, "bad.json: the report is damaged");
    XREF(folder, "--merge", "one.json");
}

static void test_files(void)
{
    const char *folder = bp_test_folder();
    XREF(folder, "--for", "3ms", "--disassembly", "listing", "--coverage", "picture.svg");
    const char *listing = succeed(bp_test_shell(folder, "cat listing"));
    bp_assert_contains(listing, "; calls: F80D F814\nselect:\nF840 9736 STA <page ; 6\n");
    bp_assert_contains(listing, "F823 BDF848 JSR sub_F848 ; 1\nF826 BD . ; not used\n");
    bp_assert_contains(listing, "; calls, only found: F829\nsub_F850:\nF850 0F36 CLR <page ; only found\n");
    bp_assert_contains(listing, "; jumps: 1:8008\nloc_1_8003:\n1:8003 6F80 CLR ,X+ ; 96\n");
    bp_assert_lacks(listing, "\nE000");

    const char *picture = bp_test_read(bp_test_printf("%s/picture.svg", folder));
    xmlDoc *document = xmlReadMemory(picture, (int)strlen(picture), NULL, NULL, 0);
    g_assert_nonnull(document);
    xmlFreeDoc(document);
    bp_assert_contains(picture, "Bank 1</tspan>: 11 of 2048 bytes of ROM executed");
    bp_assert_contains(picture, "d=\"M0 0h22v2h-22z\"");
}

/* The run ends within the first call of page 1, so nothing after that call has been seen. The search goes on, and takes
 * the data after the call of `skip` for code. */
static void test_unfinished_call(void)
{
    g_assert_cmpstr(calls_of(XREF(NULL, "--for", "200us", "--json"), TRUE), ==,
                    "F826>:20FE*0 F82C>:8010*0 F823>:F848*0 F829>:F850*0 ");
}

static void test_window(void)
{
    const char *report = XREF(NULL, "--trigger", "3rd fetch wipe", "--after", "1ms", "--json");
    g_assert_cmpstr(calls_of(report, FALSE), ==, "F823>:F848*1 ");
}

static void test_unknown_code(void)
{
    const char *text =
        XREF(NULL, "--for", "300us", "--fault", "LATCH.1=open", "--power-on", "unknown", "--fault", "LATCH.3=1");
    bp_assert_contains(text, "The CPU read unknown bits as code");
    bp_assert_contains(text, "x:8000 F80F");
}

static void test_bus_log(void)
{
    g_assert_cmpstr(
        succeed(bp_test_shell(
            NULL, bp_test_printf("\"$BUSPROBE\" run '%s' --symbols '%s' --for 130us --bus-log - --log-only page "
                                 "--log-only 'write 4000..5FFF' "
                                 "--log-only 'fetch wipe' --log-columns pc,bank,role,label | cut -d' ' -f2-",
                                 BOARD, LABELS))),
        ==,
        "W 0136 00 RAM F840 0 data page\nW 4000 00 LATCH F842 0 data -\nW 0136 01 RAM F840 0 data page\n"
        "W 4000 01 LATCH F842 0 data -\nR 8000 8E PAGE1 8000 1 opcode wipe\n");
    const char *all = RUN("--for", "1ms", "--bus-log", "-");
    const char *late = RUN("--for", "1ms", "--bus-log", "-", "--from", "900us");
    g_assert_true(g_str_has_prefix(late, "900"));
    g_assert_true(g_str_has_suffix(all, late));
    const char *around = RUN("--bus-log", "-", "--trigger", "write 1:4000", "--before", "2us", "--after", "2500ns");
    g_auto(GStrv) lines = g_strsplit(around, "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 5);
    bp_assert_contains(lines[2], "W 4000 00 LATCH");
    bp_assert_contains(all, around);
}

static void test_trace_labels(void)
{
    const char *trace = RUN("--for", "130us", "--trace", "-");
    bp_assert_contains(trace, " F840 9736 select: STA <page\n");
    bp_assert_contains(trace, " F80F BD8000 JSR bump\n");
    bp_assert_contains(trace, " 8000 8E0300 wipe: LDX #$0300\n");
    trace = RUN("--for", "40us", "--trace", "-", "--registers");
    bp_assert_contains(trace, " TFR A,DP ; PC=F806 A=01 B=00 X=0000 Y=0000 U=0000 S=0800 DP=00 CC=50\n");
    bp_assert_contains(trace, " ANDCC #$EF ; PC=F808 A=01 B=00 X=0000 Y=0000 U=0000 S=0800 DP=01 CC=50\n");
}

static void test_refusals(void)
{
    static const char *const cases[][3] = {
        {"--at", "2:8000", "--at: "},
        {"--at", "0.1:8000", "has 1 bank register"},
        {"--at", "bump..1:8004", "starts in one bank and ends in another"},
        {"--at", "port 3", "CPU has no ports"},
        {"--entry", "8010", "the bank matters there"},
        {"--entry", "0100", "no ROM image is read there"},
        {"--table", "cals", "not \"cals\""},
        {"--merge", "tests/commands/xref/fixed.txt", "fixed.txt: this is no report of xref"},
        {"--coverage", "/dev/full", "/dev/full: cannot write it"},
        {"--log-columns", "pc", "--log-columns needs a --bus-log"},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        const BpTestRun *run =
            bp_test_run("xref", BOARD, "--symbols", LABELS, "--for", "20us", cases[i][0], cases[i][1]);
        bp_assert_status(run, 2);
        bp_assert_contains(run->err, cases[i][2]);
    }
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/xref/calls", test_calls);
    g_test_add_func("/xref/tables", test_tables);
    g_test_add_func("/xref/who-writes", test_who_writes);
    g_test_add_func("/xref/latch-under-a-rom", test_latch_under_a_rom);
    g_test_add_func("/xref/interrupted-call", test_interrupted_call);
    g_test_add_func("/xref/halves", test_halves);
    g_test_add_func("/xref/merge", test_merge);
    g_test_add_func("/xref/files", test_files);
    g_test_add_func("/xref/unfinished-call", test_unfinished_call);
    g_test_add_func("/xref/window", test_window);
    g_test_add_func("/xref/unknown-code", test_unknown_code);
    g_test_add_func("/xref/bus-log", test_bus_log);
    g_test_add_func("/xref/trace-labels", test_trace_labels);
    g_test_add_func("/xref/refusals", test_refusals);
    return g_test_run();
}
