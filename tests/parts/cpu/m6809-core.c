/* The 6809 core on 64K of RAM, against Motorola's cycle counts, results and bus sequences. */
#include "parts/cpu/m6809/core.h"
#include "parts/cpu/m6809/disassemble.h"
#include "support/support.h"

enum {
    START = 0x1000,
    IRQ_MASK = 0x10,
    BOTH_MASKS = 0x50,
};

typedef struct {
    BpM6809 cpu;
    BpAccess cycle; /* in progress */
    guint lines;
    guint8 memory[0x10000];
} Machine;

static guint parse_bytes(const char *hex, guint8 *bytes)
{
    guint count = 0;

    for (char *end = NULL; *hex; hex = end)
        bytes[count++] = (guint8)g_ascii_strtoull(hex, &end, 16);
    return count;
}

static void step(Machine *m)
{
    if (m->cycle.kind == BP_ACCESS_WRITE)
        m->memory[m->cycle.address] = m->cycle.data;
    m->cycle = *bp_m6809_step(&m->cpu, m->memory[m->cycle.address], m->lines);
}

/* In the first cycle of `program`. The vector at $FFFn leads to $An00, where there is a NOP. */
static Machine *machine_new(const char *program, guint8 cc)
{
    Machine *m = g_new0(Machine, 1);

    g_test_queue_free(m);
    m->cpu.registers = (BpM6809Registers){START, 0x2000, 0x3000, 0x4000, 0x5000, 0x11, 0x22, 0x60, cc, FALSE};
    for (guint vector = 0; vector < 16; vector += 2) {
        m->memory[0xFFF0 + vector] = (guint8)(0xA0 + vector);
        m->memory[(0xA0 + vector) << 8] = 0x12;
    }
    parse_bytes(program, m->memory + START);
    step(m);
    return m;
}

/* Runs up to the next opcode fetch. */
static guint finish(Machine *m)
{
    guint count = 0;

    do
        step(m);
    while (++count < 100 && m->cycle.kind != BP_ACCESS_FETCH);
    return count;
}

/* An address a cycle, with "=DATA" for a write, "." for $FFFF and "z" for a floating bus. */
static const char *trace(Machine *m, guint n_cycles)
{
    GString *text = g_string_new(NULL);

    for (guint i = 0; i < n_cycles; i++, step(m)) {
        if (m->cycle.kind == BP_ACCESS_RELEASED)
            g_string_append(text, "z ");
        else if (m->cycle.address == 0xFFFF)
            g_string_append(text, ". ");
        else if (m->cycle.kind == BP_ACCESS_WRITE)
            g_string_append_printf(text, "%04X=%02X ", m->cycle.address, m->cycle.data);
        else
            g_string_append_printf(text, "%04X ", m->cycle.address);
    }
    return g_strchomp((char *)bp_test_keep(g_string_free(text, FALSE)));
}

static void assert_trace(Machine *m, const char *expected)
{
    g_auto(GStrv) cycles = g_strsplit(expected, " ", -1);

    g_assert_cmpstr(trace(m, g_strv_length(cycles)), ==, expected);
}

static void assert_status(Machine *m, BpM6809Status pin, const char *expected)
{
    char *levels = g_strdup(expected);

    for (char *level = levels; *level; level++, step(m))
        *level = m->cycle.status & pin ? '1' : '0';
    g_assert_cmpstr(bp_test_keep(levels), ==, expected);
}

/* The opcode map's cycle counts in base 36, with ",X" as the indexed mode and no register in a list. "-" is an
 * undocumented opcode and "*" is tested apart. Long branches are taken or not as all-clear flags decide. */
static void test_cycle_counts(void)
{
    static const char *const pages[3] = {
        "6--66-66666-6636"
        "**2*--59-23-3286"
        "3333333333333333"
        "44445555-536*b-j"
        "2--22-22222-22-2"
        "2--22-22222-22-2"
        "6--66-66666-6636"
        "7--77-77777-7747"
        "2224222-2222473-"
        "4446444444446755"
        "4446444444446755"
        "5557555555557866"
        "2224222-22223-3-"
        "4446444444445555"
        "4446444444445555"
        "5557555555556666",
        "----------------"
        "----------------"
        "-565656565656565"
        "---------------k"
        "----------------"
        "----------------"
        "----------------"
        "----------------"
        "---5--------5-4-"
        "---7--------7-66"
        "---7--------7-66"
        "---8--------8-77"
        "--------------4-"
        "--------------66"
        "--------------66"
        "--------------77",
        "----------------"
        "----------------"
        "----------------"
        "---------------k"
        "----------------"
        "----------------"
        "----------------"
        "----------------"
        "---5--------5---"
        "---7--------7---"
        "---7--------7---"
        "---8--------8---"
        "----------------"
        "----------------"
        "----------------"
        "----------------",
    };
    static const char *const prefixes[3] = {"", "10 ", "11 "};

    for (guint i = 0; i < 3 * 256; i++) {
        guint opcode = i % 256;
        char count = pages[i / 256][opcode];
        gboolean names_registers = opcode == 0x1E || opcode == 0x1F || (opcode & 0xFC) == 0x34;
        const char *program = bp_test_printf("%s%02X %s", prefixes[i / 256], opcode, names_registers ? "00" : "84");

        if (count == '*')
            continue;

        Machine *m = machine_new(program, 0);
        guint taken = finish(m);
        int found = (m->cycle.status & BP_M6809_AFTER_UNDOCUMENTED) ? '-' : "0123456789abcdefghijk?"[MIN(taken, 21)];

        g_assert_cmpstr(bp_test_printf("%s: %c", program, found), ==, bp_test_printf("%s: %c", program, count));
    }
}

/* LEAY with each indexed form. Indirect forms find $BEEF at the address that the direct form gives. */
static void test_indexing(void)
{
    static const struct {
        const char *operand, *text;
        guint extra_cycles, address, x;
    } forms[] = {
        {"84", ",X", 0, 0x2000, 0x2000},
        {"1F", "-$01,X", 1, 0x1FFF, 0x2000},
        {"4F", "$0F,U", 1, 0x400F, 0x2000},
        {"E8 80", "-$80,S", 1, 0x4F80, 0x2000},
        {"A9 12 34", "$1234,Y", 4, 0x4234, 0x2000},
        {"86", "A,X", 1, 0x2011, 0x2000},
        {"85", "B,X", 1, 0x2022, 0x2000},
        {"8B", "D,X", 4, 0x3122, 0x2000},
        {"80", ",X+", 2, 0x2000, 0x2001},
        {"81", ",X++", 3, 0x2000, 0x2002},
        {"82", ",-X", 2, 0x1FFF, 0x1FFF},
        {"83", ",--X", 3, 0x1FFE, 0x1FFE},
        {"8C F0", "$0FF3,PCR", 1, 0x0FF3, 0x2000},
        {"8D 01 00", "$1104,PCR", 5, 0x1104, 0x2000},
        {"94", "[,X]", 3, 0x2000, 0x2000},
        {"98 05", "[$05,X]", 4, 0x2005, 0x2000},
        {"99 01 00", "[$0100,X]", 7, 0x2100, 0x2000},
        {"96", "[A,X]", 4, 0x2011, 0x2000},
        {"95", "[B,X]", 4, 0x2022, 0x2000},
        {"9B", "[D,X]", 7, 0x3122, 0x2000},
        {"91", "[,X++]", 6, 0x2000, 0x2002},
        {"93", "[,--X]", 6, 0x1FFE, 0x1FFE},
        {"9C 10", "[$1013,PCR]", 4, 0x1013, 0x2000},
        {"9D 01 00", "[$1104,PCR]", 8, 0x1104, 0x2000},
        {"9F 76 54", "[$7654]", 5, 0x7654, 0x2000},
    };

    for (guint i = 0; i < G_N_ELEMENTS(forms); i++) {
        Machine *m = machine_new(bp_test_printf("31 %s", forms[i].operand), 0);
        g_autoptr(GString) text = g_string_new(NULL);
        guint length = bp_m6809_disassemble(m->memory + START, 5, START, NULL, text);

        g_assert_cmpstr(text->str, ==, bp_test_printf("LEAY %s", forms[i].text));
        parse_bytes("BE EF", m->memory + forms[i].address);
        g_assert_cmpuint(finish(m), ==, 4 + forms[i].extra_cycles);
        g_assert_cmphex(m->cpu.registers.y, ==, forms[i].text[0] == '[' ? 0xBEEF : forms[i].address);
        g_assert_cmphex(m->cpu.registers.x, ==, forms[i].x);
        g_assert_cmphex(m->cycle.address, ==, START + length);
        g_assert_false(m->cycle.status & BP_M6809_AFTER_UNDOCUMENTED);
    }
}

/* Each program runs to its end from clear flags, which are EFHINZVC. */
static void test_results(void)
{
    static const struct {
        const char *program, *result;
    } cases[] = {
        {"86 7F 8B 01", "D=8022 X=2000 CC=2A"},             /* ADDA: half carry, overflow */
        {"86 FF 1A 01 89 00", "D=0022 X=2000 CC=25"},       /* ADCA */
        {"86 80 80 01", "D=7F22 X=2000 CC=02"},             /* SUBA */
        {"5F 1A 01 C2 FF", "D=1100 X=2000 CC=05"},          /* SBCB */
        {"81 12", "D=1122 X=2000 CC=09"},                   /* CMPA */
        {"1A 03 85 EE", "D=1122 X=2000 CC=05"},             /* BITA clears V and keeps C */
        {"84 0F 8A 80 C8 FF", "D=81DD X=2000 CC=08"},       /* ANDA, ORA, EORB */
        {"86 80 40", "D=8022 X=2000 CC=0B"},                /* NEGA */
        {"43", "D=EE22 X=2000 CC=09"},                      /* COMA */
        {"86 81 1A 02 44", "D=4022 X=2000 CC=03"},          /* LSRA keeps V */
        {"86 81 47 56", "D=C091 X=2000 CC=08"},             /* ASRA, RORB */
        {"CC 40 80 58 49", "D=8100 X=2000 CC=0A"},          /* ASLB, ROLA */
        {"86 80 4A", "D=7F22 X=2000 CC=02"},                /* DECA */
        {"1A 01 C6 FF 5C", "D=1100 X=2000 CC=05"},          /* INCB keeps C */
        {"86 58 8B 49 19", "D=0722 X=2000 CC=23"},          /* DAA: 58 + 49 = 107 */
        {"CC C8 65 3D", "D=4EE8 X=2000 CC=09"},             /* MUL: C is bit 7 */
        {"C6 80 1D", "D=FF80 X=2000 CC=08"},                /* SEX */
        {"C6 FF 3A", "D=11FF X=20FF CC=08"},                /* ABX is unsigned */
        {"C3 EE DE", "D=0000 X=2000 CC=05"},                /* ADDD */
        {"CC 80 00 83 00 01", "D=7FFF X=2000 CC=02"},       /* SUBD */
        {"11 83 40 01", "D=1122 X=2000 CC=09"},             /* CMPU */
        {"1E 01", "D=2000 X=1122 CC=00"},                   /* EXG D,X */
        {"1F B9 1F 51", "D=1160 X=1004 CC=00"},             /* TFR DP,B and PC,X */
        {"30 89 E0 00", "D=1122 X=0000 CC=04"},             /* LEAX sets Z */
        {"33 C9 C0 00", "D=1122 X=2000 CC=00"},             /* LEAU does not */
        {"36 46 37 16", "D=1122 X=5000 CC=00"},             /* PSHU S,D and PULU X,D */
        {"DD 10 0C 11 BE 60 10", "D=1122 X=1123 CC=00"},    /* STD and INC in the direct page */
        {"8D 03 4C 20 02 5C 39", "D=1223 X=2000 CC=00"},    /* BSR, RTS, BRA */
        {"81 90 2E 01 5F 25 01 4F", "D=1122 X=2000 CC=0B"}, /* greater when signed, lower when not */
    };

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        Machine *m = machine_new(cases[i].program, 0);
        const BpM6809Registers *r = &m->cpu.registers;

        for (guint n = 0; n < 10 && m->cycle.address != START + (strlen(cases[i].program) + 1) / 3; n++)
            finish(m);
        g_assert_cmpstr(bp_test_printf("%s: D=%02X%02X X=%04X CC=%02X", cases[i].program, r->a, r->b, r->x, r->cc), ==,
                        bp_test_printf("%s: %s", cases[i].program, cases[i].result));
    }
}

#define STACKING(pc_low, cc)                                                                                           \
    "4FFF=" pc_low " 4FFE=10 4FFD=00 4FFC=40 4FFB=00 4FFA=30 4FF9=00 4FF8=20 4FF7=60 4FF6=22 4FF5=11 4FF4=" cc

static void test_bus_sequences(void)
{
    assert_trace(machine_new("7F 12 34", 0), "1000 1001 1002 . 1234 . 1234=00 1003");
    assert_trace(machine_new("0D 34", 0), "1000 1001 . 6034 . . 1002");
    assert_trace(machine_new("BD 12 34", 0), "1000 1001 1002 . 1234 . 4FFF=03 4FFE=10 1234");
    assert_trace(machine_new("39", 0), "1000 1001 5000 5001 . 0000");
    assert_trace(machine_new("3B", 0), "1000 1001 5000 5001 5002 5003 0000");
    assert_trace(machine_new("34 12", 0), "1000 1001 . . 5000 4FFF=00 4FFE=20 4FFD=11 1002");
    assert_trace(machine_new("37 02", 0), "1000 1001 . . 4000 4001 1002");
    assert_trace(machine_new("ED 8B", 0), "1000 1001 1002 1003 1004 . . 3122=11 3123=22 1002");
    assert_trace(machine_new("3F", 0), "1000 1001 . " STACKING("01", "80") " . FFFA FFFB . AA00");
}

static void test_status_pins(void)
{
    assert_status(machine_new("7C 12 34", 0), BP_M6809_LIC, "00000010");
    assert_status(machine_new("7C 12 34", 0), BP_M6809_AVMA, "1101011");
    assert_status(machine_new("7C 12 34", 0), BP_M6809_BUSY, "0000110");
    assert_status(machine_new("EC 94", 0), BP_M6809_BUSY, "00010010");
    assert_status(machine_new("35 10", 0), BP_M6809_BUSY, "0000000");
    assert_status(machine_new("3F", 0), BP_M6809_BS, "00000000000000001100");
}

static void test_reset(void)
{
    Machine *m = machine_new("12", 0);

    bp_m6809_reset(&m->cpu);
    step(m);
    assert_trace(m, "FFFE FFFE FFFE FFFE . . AE00");
    g_assert_cmphex(m->cpu.registers.cc & BOTH_MASKS, ==, BOTH_MASKS);
    g_assert_cmphex(m->cpu.registers.dp, ==, 0);
}

static void test_software_interrupts(void)
{
    static const struct {
        const char *program;
        guint handler, cc;
    } cases[] = {{"3F", 0xAA00, 0xD0}, {"10 3F", 0xA400, 0x80}, {"11 3F", 0xA200, 0x80}};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        Machine *m = machine_new(cases[i].program, 0);

        finish(m);
        g_assert_cmphex(m->cycle.address, ==, cases[i].handler);
        g_assert_cmphex(m->cpu.registers.cc, ==, cases[i].cc);
    }
}

static void test_irq(void)
{
    Machine *m = machine_new("12 12", 0);

    m->memory[0xA800] = 0x3B;
    m->lines = BP_M6809_IRQ;
    assert_trace(m, "1000 1001 1001 1001 . " STACKING("01", "80") " . FFF8 FFF9 .");
    g_assert_cmphex(m->cpu.registers.cc, ==, 0x90);
    m->lines = 0;
    g_assert_cmpuint(finish(m), ==, 15);
    g_assert_cmphex(m->cycle.address, ==, 0x1001);
    g_assert_cmphex(m->cpu.registers.s, ==, 0x5000);
    g_assert_cmphex(m->cpu.registers.cc, ==, 0x80);

    /* A request that arrives in an instruction's last cycle waits for the next instruction. */
    m = machine_new("12 12", 0);
    step(m);
    m->lines = BP_M6809_IRQ;
    assert_trace(m, "1001 1001 1002 1002 1002 . 4FFF=02");

    m = machine_new("12 12 12", BOTH_MASKS);
    m->lines = BP_M6809_IRQ | BP_M6809_FIRQ;
    assert_trace(m, "1000 1001 1001 1002 1002 1003");
}

static void test_firq(void)
{
    Machine *m = machine_new("12", 0x80);

    m->lines = BP_M6809_IRQ | BP_M6809_FIRQ;
    assert_trace(m, "1000 1001 1001 1001 . 4FFF=01 4FFE=10 4FFD=00 . FFF6 FFF7 . A600");
    g_assert_cmphex(m->cpu.registers.cc, ==, BOTH_MASKS);
}

static void test_nmi(void)
{
    Machine *m = machine_new("12 10 CE 50 00 12", 0);

    m->lines = BP_M6809_NMI;
    assert_trace(m, "1000 1001 1001 1002");
    m->lines = 0;
    assert_trace(m, "1003 1004");
    m->lines = BP_M6809_NMI | BP_M6809_FIRQ;
    assert_trace(m, "1005 1006 1006 1006 . " STACKING("06", "80") " . FFFC FFFD . AC00 AC01 AC01 AC02");
}

static void test_cwai(void)
{
    Machine *m = machine_new("3C BF", BOTH_MASKS);

    m->lines = BP_M6809_IRQ;
    assert_trace(m, "1000 1001 1002 . " STACKING("02", "90") " . . . .");
    m->lines = BP_M6809_FIRQ;
    assert_trace(m, ". . FFF6 FFF7 . A600");
    g_assert_cmphex(m->cpu.registers.cc, ==, 0xD0);

    m = machine_new("3C EF", IRQ_MASK);
    m->lines = BP_M6809_IRQ;
    g_assert_cmpuint(finish(m), ==, 20);
}

static void test_sync(void)
{
    Machine *m = machine_new("13 12", IRQ_MASK);

    assert_status(m, BP_M6809_BA, "00111");
    assert_status(m, BP_M6809_BS, "0");
    m->lines = BP_M6809_IRQ;
    assert_trace(m, "z z z 1001 1002 1002");

    m = machine_new("13 12", IRQ_MASK);
    m->lines = BP_M6809_IRQ;
    g_assert_cmpuint(finish(m), ==, 4);

    m = machine_new("13 12", 0);
    m->lines = BP_M6809_IRQ;
    assert_trace(m, "1000 1001 z z 1001 1001 . 4FFF=01");
}

static void test_halt(void)
{
    Machine *m = machine_new("96 00 12", 0);

    m->lines = BP_M6809_HALT;
    assert_trace(m, "1000 1001 . 6000 z");
    assert_status(m, BP_M6809_BS, "11");
    m->lines = 0;
    assert_status(m, BP_M6809_BA, "11");
    assert_trace(m, "z 1002");
}

static void test_undocumented_postbytes(void)
{
    static const char *const programs[] = {"A6 87", "A6 90", "A6 8F", "1F 18", "1E 66"};

    for (guint i = 0; i < G_N_ELEMENTS(programs); i++) {
        Machine *m = machine_new(programs[i], 0);

        finish(m);
        g_assert_true(m->cycle.status & BP_M6809_AFTER_UNDOCUMENTED);
    }
}

static const char *name_two(const BpNaming *naming G_GNUC_UNUSED, guint16 address)
{
    return address == 0xD000 ? "LATCH" : address == START ? "here" : NULL;
}

static void test_disassembly(void)
{
    static const char *const cases[][2] = {
        {"4F", "CLRA"},          {"C6 07", "LDB #$07"},          {"10 CE BF FF", "LDS #$BFFF"},
        {"0C 21", "INC <$21"},   {"B7 D0 00", "STA LATCH"},      {"11 BC 12 34", "CMPS $1234"},
        {"26 FE", "BNE here"},   {"10 27 00 10", "LBEQ $1014"},  {"17 FF FD", "LBSR here"},
        {"1F 8B", "TFR A,DP"},   {"34 56", "PSHS A,B,X,U"},      {"37 C1", "PULU CC,S,PC"},
        {"1C EF", "ANDCC #$EF"}, {"AD 9F D0 00", "JSR [LATCH]"}, {"11 3F", "SWI3"},
        {"01", "FCB $01"},       {"10 12", "FCB $10,$12"},       {"A6 87", "FCB $A6,$87"},
        {"97 00", "STA <LATCH"},
    };
    const BpNaming *symbols = &(BpNaming){name_two, 0xD000};

    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(GString) text = g_string_new(NULL);
        guint8 bytes[5];
        guint length = parse_bytes(cases[i][0], bytes);

        g_assert_cmpuint(bp_m6809_disassemble(bytes, length - 1, START, symbols, text), ==, 0);
        g_assert_cmpuint(bp_m6809_disassemble(bytes, length, START, symbols, text), ==, length);
        g_assert_cmpstr(text->str, ==, cases[i][1]);
    }
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/m6809/cycle-counts", test_cycle_counts);
    g_test_add_func("/m6809/indexing", test_indexing);
    g_test_add_func("/m6809/results", test_results);
    g_test_add_func("/m6809/bus-sequences", test_bus_sequences);
    g_test_add_func("/m6809/status-pins", test_status_pins);
    g_test_add_func("/m6809/reset", test_reset);
    g_test_add_func("/m6809/software-interrupts", test_software_interrupts);
    g_test_add_func("/m6809/irq", test_irq);
    g_test_add_func("/m6809/firq", test_firq);
    g_test_add_func("/m6809/nmi", test_nmi);
    g_test_add_func("/m6809/cwai", test_cwai);
    g_test_add_func("/m6809/sync", test_sync);
    g_test_add_func("/m6809/halt", test_halt);
    g_test_add_func("/m6809/undocumented-postbytes", test_undocumented_postbytes);
    g_test_add_func("/m6809/disassembly", test_disassembly);
    return g_test_run();
}
