/* The statements about a running program, on every core. support/counting.h lists the program. */
#include "support/counting.h"

static const BpTestRun *perform(const BpTestCounter *counter, const char *script, int status)
{
    const BpTestRun *run = bp_test_run("run", counter->board, "--symbols", counter->labels, "-e", script);
    bp_assert_status(run, status);
    return run;
}

static void assert_prints(const BpTestCounter *counter, const char *script, const char *output)
{
    g_assert_cmpstr(perform(counter, script, 0)->out, ==, output);
}

static const char *without_times(const char *text)
{
    g_autoptr(GRegex) time = g_regex_new("^\\d+ ", G_REGEX_MULTILINE, 0, NULL);
    return bp_test_keep(g_regex_replace(time, text, -1, 0, "", 0, NULL));
}

static void test_registers_are_those_before_the_instruction(gconstpointer part)
{
    BpTestCounter counter = bp_test_counter(part);
    assert_prints(&counter,
                  "boot; each i in 1..3; wait until execute bump; print reg(A), pc == bump, reg(PC) == bump; done;"
                  "register A 40; wait until execute back; print peek(count), reg(A);"
                  "register PC bump; wait until write count; print data, pc == store",
                  "00 1 1\n01 1 1\n02 1 1\n41 82\n83 1\n");
}

static void test_peek_and_poke(gconstpointer part)
{
    BpTestCounter counter = bp_test_counter(part);
    assert_prints(&counter,
                  "poke mirror 10 77; print peek(count), word(count) == 1077, word(count) == 7710; boot;"
                  "wait until write double; print peek(count), peek(double); poke count 20;"
                  "wait until write double; print data",
                  counter.rom && !g_strrstr(part, "02S") && !g_str_equal(part, "6502") ? "10 1 0\n11 22\n42\n"
                                                                                       : "10 0 1\n11 22\n42\n");
    bp_assert_contains(perform(&counter, "poke bump 0", 1)->err, "where ROM[7] answers");
}

/* Whatever the moment at which a script looks, the bus must go on as it would have. */
static void test_looking_has_no_effect(gconstpointer part)
{
    BpTestCounter counter = bp_test_counter(part);
    const char *logs[2];
    const char *const looks[] = {
        "", "dump count..double; registers; disassemble bump..store; expect peek(twice) == peek(twice);"};
    for (guint i = 0; i < 2; i++) {
        const char *log = bp_test_printf("%s/log", bp_test_folder());
        const BpTestRun *run = bp_test_run("run", counter.board, "--symbols", counter.labels, "--bus-log", log, "-e",
                                           bp_test_printf("boot; each i in 0..40; wait 1370ns; %s done", looks[i]));
        bp_assert_status(run, 0);
        logs[i] = bp_test_read(log);
    }
    g_assert_cmpstr(logs[0], ==, logs[1]);
}

static void test_watch_names_the_instruction(gconstpointer part)
{
    BpTestCounter counter = bp_test_counter(part);
    const char *out = without_times(
        perform(&counter, "boot; watch write count if data > 1; wait until write double if data == 6", 0)->out);
    g_auto(GStrv) lines = g_strsplit(out, "\n", -1);
    g_assert_cmpuint(g_strv_length(lines), ==, 3);
    for (guint i = 0; i < 2; i++) {
        bp_assert_contains(lines[i],
                           bp_test_printf("W %04X %02X by %04X (store) ", counter.count, i + 2, counter.rom + 9));
        bp_assert_contains(lines[i], "count");
    }
}

static void test_call(gconstpointer part)
{
    BpTestCounter counter = bp_test_counter(part);
    assert_prints(
        &counter,
        bp_test_printf("boot; wait until execute store; let stack = reg(%s);"
                       "each a in 21 7; register A a; call twice; print reg(A), pc == store, reg(%s) == stack; done;"
                       "r count; w count 30; r count; wait until write count; print data",
                       counter.stack, counter.stack),
        bp_test_printf("42 1 1\n0E 1 1\nR %04X 00 RAM\nR %04X 30 RAM\nE\n", counter.count, counter.count));
    bp_assert_contains(perform(&counter, "boot; wait until execute twice; call bump within 30us", 1)->err,
                       "did not return within 30 us");
}

static void test_own_ram(void)
{
    BpTestCounter counter = bp_test_counter("6803");
    assert_prints(&counter, "boot; wait 20us; poke 80 5A; poke FF A5; print peek(80), peek(FF), stored(RAM, 80)",
                  "5A A5 0\n");
    bp_assert_contains(perform(&counter, "boot; wait 20us; poke 0 1", 1)->err, "no RAM at 0000");
}

/* At a stop, the CPU has fetched the opcode already. */
static void test_poke_at_the_instruction(void)
{
    BpTestCounter counter = bp_test_counter("Z80");
    assert_prints(&counter,
                  "poke 8300 3C 32 00 82 76; register A 5; register PC 8300; wait until execute 8300; poke 8300 3D;"
                  "wait until write count; print data",
                  "4\n");
}

static void test_repeated_wait(void)
{
    BpTestCounter counter = bp_test_counter("6809E");
    assert_prints(&counter,
                  "boot; each i in 1..2; wait until address == count and writing; print data; done;"
                  "wait until address == count and writing within 1ms; print data; wait until writing; print data",
                  "1\n2\n3\n3\n");
}

static void test_standing_statements(void)
{
    BpTestCounter counter = bp_test_counter("6502");
    assert_prints(&counter,
                  "boot; let n = 0; whenever write double; let n = n + 1; expect data == 2 * peek(count); done;"
                  "never execute 0..7FFF; always peek(double) & 1 == 0;"
                  "whenever execute invoke expect execute twice within 7us;"
                  "wait until write count if data == B; print \"calls:\", n as decimal",
                  "calls: 10\n");
    const char *err =
        perform(&counter, "boot; whenever execute invoke expect execute twice within 5us; wait 80us", 1)->err;
    bp_assert_contains(err, "failed: it did not happen between");
    err = perform(&counter, "boot; always peek(count) < 2; wait 1ms", 1)->err;
    bp_assert_contains(err, "W 0200 02 by F809 (store) STA count; the byte at 0200 was 02");
    bp_assert_contains(err, "in all, it was false");
    bp_assert_contains(perform(&counter, "boot; whenever write 300 expect data == 0; wait 50us", 1)->err,
                       "undecided: it never happened in 50 us");
    bp_assert_contains(perform(&counter, "never execute bump; wait 50us", 1)->err, "start it with \"boot\"");
    bp_assert_contains(perform(&counter, "boot; never rise W; wait 50us", 1)->err, "never rise W: failed: at ");

    const BpTestRun *run =
        bp_test_run("run", counter.board, "--for", "80us", "-e", "boot; whenever write 200 print peek(200)");
    g_assert_cmpstr(run->out, ==, "01\n02\n");
}

static void test_banks(void)
{
    const BpTestRun *run = bp_test_run(
        "run", bp_test_paged_computer(), "-e",
        "boot; watch write 2:8000; whenever write 8000 expect data == page; never write 8000 if pc != F80C;"
        "wait until execute 3:F80F; print page, pc == 3:F80F, pc == 2:F80F, peek(8000), peek(1:8000), peek(2:8000);"
        "poke 5:8001 AA; print stored(PAGED, 501), page; dump 5:8000..8002");
    bp_assert_status(run, 0);
    g_assert_cmpstr(without_times(run->out), ==,
                    bp_test_printf("W 8000 02 by 2:F80C STA $8000\n1 0 03 01 02\nAA 3\n5:8000  00 AA 00%42s...\n", ""));
}

/* Defender's RAM is three banks of eight DRAMs, behind an address PROM and latches. The pod's cycles are the witness.
 */
static void test_dynamic_memory(void)
{
    const BpTestRun *run = bp_test_run("run", "defender/machine", "--romset", "demo", "-e",
                                       "each a in 0..BFFF step 1357; poke a (a % FB); r a (a % FB); w a (a % F1);"
                                       "expect peek(a) == a % F1; done; peek A036");
    bp_assert_status(run, 0);
    g_assert_true(g_regex_match_simple("^A036 00 (\\w+,){7}\\w+\\[", run->out, G_REGEX_MULTILINE, 0));
}

static void test_if_print_and_switches(void)
{
    const BpTestRun *run = bp_test_run("run", bp_test_paged_computer(), "-e",
                                       "each v in 1 6; switches S1..S3 v; if level(K1) == 0; print \"K1; \\\"low\\\" "
                                       "#\", v; else; print \"high\" v + 1, "
                                       "v * 2 as decimal; done; show K1..K3; done; if 0 == 1; expect 0 == 1; done");
    bp_assert_status(run, 0);
    g_assert_cmpstr(run->out, ==, "K1; \"low\" # 1\nK1=0 K2=1 K3=1\nhigh 7 12\nK1=1 K2=0 K3=0\n");
}

static void test_old_names_keep_their_meaning(void)
{
    const char *board = bp_test_write(
        NULL, "b.xml",
        "<board format='1' name='x'><chip ref='CPU' part='Z80'>"
        "<wire pins='A0..A15 D0..D7' nets='A0..A15 D0..D7'/></chip>"
        "<resistor ref='R1' ohms='1k' nets='write VCC'/><resistor ref='R2' ohms='1k' nets='in GND'/></board>");
    const char *labels = bp_test_write(NULL, "labels", "1234 add\n");
    const BpTestRun *run =
        bp_test_run("run", board, "--symbols", labels, "-e",
                    "wait until write 1; expect in 0; let pc = 1; let peek = 2; let time = 3; let read = 4;"
                    "let as = 5; wait until read == 4; print pc + peek + time + as; print add; print label(add)");
    bp_assert_status(run, 0);
    g_assert_cmpstr(run->out, ==, "B\nADD\n1234\n");
    bp_assert_contains(run->err, "write label(add)");
}

static void test_other_commands_refuse(void)
{
    const BpTestRun *run = bp_test_run("faults", "tests/bench/small.xml", "-e", "r 2000\nnever write 0");
    bp_assert_status(run, 2);
    bp_assert_contains(run->err, "-e:2: only run");
}

/* A CPU that waits for an interrupt starts no instruction, but its memory can still be read. */
static void test_halted(void)
{
    static const char *const halts[][2] = {{"W65C02S", "CB"}, {"6802", "3E"},  {"6809E", "13"},
                                           {"Z80", "76"},     {"8080A", "76"}, {"8085A", "76"}};
    for (guint i = 0; i < G_N_ELEMENTS(halts); i++) {
        BpTestCounter counter = bp_test_counter(halts[i][0]);
        assert_prints(
            &counter,
            bp_test_printf(
                "boot; wait until execute invoke; poke double %s; register PC double; wait 50us; print peek(count)",
                halts[i][1]),
            "01\n");
    }
}

/* An IRQ stacks all 12 bytes of a 6809's registers, and reads a vector of two. The program waits for it in the branch
 * at F827, which does neither. */
static void test_interrupt_is_no_instruction(void)
{
    const char *board = bp_test_source("tests/commands/xref/banked.xml");
    const char *script = "boot; wait until execute F827; let own = 0; let pushed = 0; let vector = 0;"
                         "whenever write if pc == F827; let own = own + 1; done;"
                         "whenever write if pc == F827 and peek(0) == peek(0); let own = own + 1; done;"
                         "whenever write; if pc == F827; let own = own + 1; done; done;"
                         "whenever read FFF8..FFF9 if pc == F827; let own = own + 1; done;"
                         "whenever write if pc > FFFF; expect pc > FFFF; let pushed = pushed + 1; done;"
                         "whenever read FFF8..FFF9 if pc > FFFF; let vector = vector + 1; done;"
                         "always pc <= FFFF; close RING; wait until execute F860; print own, pushed, vector";
    const BpTestRun *run = bp_test_run("run", board, "-e", script);
    bp_assert_status(run, 0);
    g_assert_cmpstr(run->out, ==, "0 C 2\n");

    const char *claims = bp_test_write(NULL, "pushes.claims",
                                       "claim \"A\"\nboot; wait until execute F827; whenever write expect pc == F827;"
                                       "close RING; wait until execute F860\nend\n");
    run = bp_test_run("check", board, claims);
    bp_assert_contains(run->out, "by an interrupt at 1:F827; pc was 10000");
    bp_assert_contains(run->out, "12 events, false at 12");
    bp_assert_lacks(run->out, "by instruction");
}

static void test_include(void)
{
    BpTestCounter counter = bp_test_counter("Z80");
    const char *folder = bp_test_folder();
    bp_test_write(folder, "parts/names", "8200 total\n");
    const char *part = bp_test_write(folder, "parts/start", "labels names\nboot\nwait until write total\n");
    const char *script = bp_test_write(folder, "main", "include parts/start\nprint peek(total)\n");
    g_assert_cmpstr(bp_test_run("run", counter.board, "--script", script)->out, ==, "01\n");
    bp_assert_status(bp_test_run("run", counter.board, "--script", script, "--bus-log", part), 2);
    const BpTestRun *run =
        bp_test_run("run", counter.board, "--script", bp_test_write(folder, "loop", "include loop\n"));
    bp_assert_status(run, 2);
    bp_assert_contains(run->err, "16 deep");
}

int main(int argc, char **argv)
{
    static const struct {
        const char *name;
        GTestDataFunc test;
    } on_every_core[] = {
        {"registers", test_registers_are_those_before_the_instruction},
        {"peek-and-poke", test_peek_and_poke},
        {"looking-has-no-effect", test_looking_has_no_effect},
        {"watch", test_watch_names_the_instruction},
        {"call", test_call},
    };
    bp_test_init(&argc, &argv);
    for (const char *const *part = bp_test_counter_parts; *part; part++) {
        for (guint i = 0; i < G_N_ELEMENTS(on_every_core); i++) {
            g_autofree char *path = g_strdup_printf("/program/%s/%s", *part, on_every_core[i].name);
            g_test_add_data_func(path, *part, on_every_core[i].test);
        }
    }
    g_test_add_func("/program/own-ram", test_own_ram);
    g_test_add_func("/program/poke-at-the-instruction", test_poke_at_the_instruction);
    g_test_add_func("/program/repeated-wait", test_repeated_wait);
    g_test_add_func("/program/standing-statements", test_standing_statements);
    g_test_add_func("/program/banks", test_banks);
    g_test_add_func("/program/dynamic-memory", test_dynamic_memory);
    g_test_add_func("/program/if-print-and-switches", test_if_print_and_switches);
    g_test_add_func("/program/old-names-keep-their-meaning", test_old_names_keep_their_meaning);
    g_test_add_func("/program/other-commands-refuse", test_other_commands_refuse);
    g_test_add_func("/program/halted", test_halted);
    g_test_add_func("/program/interrupt-is-no-instruction", test_interrupt_is_no_instruction);
    g_test_add_func("/program/include", test_include);
    return g_test_run();
}
