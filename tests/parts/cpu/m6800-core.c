/* The 6800's and the 6801's cycle counts against Motorola's tables, and small programs on the pins of a 6800 and a
 * 6802, at 1 MHz. */
#include "parts/cpu/m6800/core.h"
#include "parts/cpu/m6800/disassemble.h"
#include "support/computer.h"

#define PINS "A0..A15 D0..D7 R/W VMA BA /IRQ /NMI /HALT"
#define GLUE "<chip ref='U2' part='74HC10'><wire pins='3 4 5 6' nets='A15 R/W VMA /ROM'/></chip>"

/* The first opcode has been fetched. IRQ leads to $FB00, SWI to $FC00 and NMI to $FA00. */
static BpRig *boot(const char *part, const char *program)
{
    BpRig *rig =
        bp_computer_new(part, g_str_equal(part, "6802") ? PINS " RE" : PINS, GLUE,
                        bp_test_printf("FFF8: FB 00 FC 00 FA 00 F8 00 FA00: 20 FE FB00: 20 FE F800: %s", program));

    bp_assert_trace(rig, "FFFE FFFF F800");
    return rig;
}

/* In base 36. "-" is undocumented, and "*" is WAI. */
static void test_cycle_counts(void)
{
    static const char *const counts[] = {
        [BP_M6800_ORIGINAL] = "-2----2244222222"
                              "22----22-2-2----"
                              "4-44444444444444"
                              "44444444-5-a--*c"
                              "2--22-22222-22-2"
                              "2--22-22222-22-2"
                              "7--77-77777-7747"
                              "6--66-66666-6636"
                              "222-222-2222383-"
                              "333-333433334-45"
                              "555-555655556867"
                              "444-444544445956"
                              "222-222-2222--3-"
                              "333-33343333--45"
                              "555-55565555--67"
                              "444-44454444--56",
        [BP_M6800_6801] = "-2--332233222222"
                          "22----22-2-2----"
                          "3333333333333333"
                          "33443333553a4a*c"
                          "2--22-22222-22-2"
                          "2--22-22222-22-2"
                          "6--66-66666-6636"
                          "6--66-66666-6636"
                          "2224222-2222463-"
                          "3335333333335544"
                          "4446444444446655"
                          "4446444444446655"
                          "2224222-22223-3-"
                          "3335333333334444"
                          "4446444444445555"
                          "4446444444445555",
    };

    for (BpM6800Variant variant = BP_M6800_ORIGINAL; variant <= BP_M6800_6801; variant++) {
        char found[257] = "";

        for (guint opcode = 0; opcode < 256; opcode++) {
            BpM6800 cpu = {0};
            BpAccess cycle = *bp_m6800_step(&cpu, variant, 0, 0);
            guint count = 0;

            do
                cycle = *bp_m6800_step(&cpu, variant, count++ ? 0 : (guint8)opcode, 0);
            while (cycle.kind != BP_ACCESS_FETCH && count < 13);
            found[opcode] = "-123456789abc*"[cycle.status & BP_M6800_AFTER_UNDOCUMENTED ? 0 : count];
        }
        g_assert_cmpstr(found, ==, counts[variant]);
    }
}

/* Cycles with VMA low are not in a trace. */
static void test_bus_cycles(void)
{
    static const char *const cases[][2] = {
        {"CE 12 F0 6C 20", "F801 F802 F803 F804 1310 1310=00 F805"},
        {"8E 01 00 BD F9 00", "F801 F802 F803 F804 F805 F900 0100=06 00FF=F8 F805 F900"},
        {"7D 12 34 01", "F801 F802 1234 F803"},
        {"8E 01 00 3F", "F801 F802 F803 F804 0100=04 00FF=F8 00FE=00 00FD=00 00FC=00 00FB=00 00FA=D0 FFFA FFFB FC00"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        bp_assert_trace(boot("6800", cases[i][0]), cases[i][1]);
}

/* Each program is followed by STAA 0, TPA and STAA 1. */
static void test_results(void)
{
    static const char *const cases[][3] = {
        {"86 58 8B 46 19 0A", "0000=04", "0001=D1"}, /* 58 + 46 in decimal */
        {"86 01 44 07 97 02", "0002=D7", "0000=D7"}, /* LSRA sets V from N and C */
        {"0D 86 80 4D", "0000=80", "0001=D8"},       /* TSTA clears C */
        {"86 10 C6 20 10", "0000=F0", "0001=D9"},    /* SBA */
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        BpRig *rig = boot("6800", bp_test_printf("%s 97 00 07 97 01", cases[i][0]));

        g_assert_cmpstr(bp_computer_next_write(rig), ==, cases[i][1]);
        g_assert_cmpstr(bp_computer_next_write(rig), ==, cases[i][2]);
    }
}

static void test_interrupts(void)
{
    BpRig *rig = boot("6800", "8E 01 00 0E 01 01");

    bp_rig_set(rig, "/IRQ", "0");
    bp_assert_trace(rig, "F801 F802 F803 F804 F804 F805 F805 F805 0100=05 00FF=F8 00FE=00 00FD=00 00FC=00 00FB=00 "
                         "00FA=C0 FFF8 FFF9 FB00");

    rig = boot("6800", "3E");
    bp_rig_wait(rig, 20000);
    bp_assert_levels(rig, "A0 VMA BA", "z01");
    bp_rig_set(rig, "/NMI", "0");
    bp_assert_trace(rig, "FFFC FFFD FA00");
}

static void test_halt(void)
{
    BpRig *rig = boot("6802", "08 01");

    bp_rig_set(rig, "/HALT", "0");
    bp_assert_trace(rig, "F801");
    bp_rig_wait(rig, 10000);
    bp_assert_levels(rig, "A15 VMA BA", "101");
    bp_rig_set(rig, "/HALT", "1");
    bp_assert_trace(rig, "F801 F802");
}

static void test_own_ram(void)
{
    for (int enabled = 0; enabled <= 1; enabled++) {
        BpRig *rig = boot("6802", "86 5A 97 7F 97 80 DE 7F DF 00");

        bp_rig_set(rig, "RE", enabled ? "1" : "0");
        bp_computer_run_to(rig, 0xF808);
        bp_assert_trace(rig, enabled ? "F809 0000=5A 0001=FF" : "F809 0000=FF 0001=FF");
    }
}

static void test_undocumented(void)
{
    BpRig *rig = boot("6800", "3D 01");

    bp_assert_trace(rig, "F801 F801");
    g_assert_cmpstr(bp_rig_findings(rig), ==, "undocumented opcode at F800 x1");
}

static void test_disassembly(void)
{
    static const char *const cases[][2] = {
        {"1B", "ABA"},          {"5C", "INCB"},         {"6F FF", "CLR $FF,X"},     {"86 01", "LDAA #$01"},
        {"D7 10", "STAB $10"},  {"8D FE", "BSR $1000"}, {"CC 12 34", "LDD #$1234"}, {"BD 12 34", "JSR $1234"},
        {"2F 10", "BLE $1012"}, {"3D", "MUL"},
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++)
        g_assert_cmpstr(bp_test_disassemble(bp_m6801_disassemble, cases[i][0]), ==, cases[i][1]);
    g_assert_cmpstr(bp_test_disassemble(bp_m6800_disassemble, "3D"), ==, "FCB $3D");
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/m6800/cycle-counts", test_cycle_counts);
    g_test_add_func("/m6800/bus-cycles", test_bus_cycles);
    g_test_add_func("/m6800/results", test_results);
    g_test_add_func("/m6800/interrupts", test_interrupts);
    g_test_add_func("/m6800/halt", test_halt);
    g_test_add_func("/m6800/own-ram", test_own_ram);
    g_test_add_func("/m6800/undocumented", test_undocumented);
    g_test_add_func("/m6800/disassembly", test_disassembly);
    return g_test_run();
}
