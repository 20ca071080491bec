/* What an instruction's bytes say of it, and what each core says of its cycles, against what the core really does.
 * Every opcode runs with several settings of its operands and registers. */
#include "parts/cpu/effect.h"
#include "parts/cpu/i8080/pins.h"
#include "parts/cpu/i8085/core.h"
#include "parts/cpu/i8085/pins.h"
#include "parts/cpu/m6502/core.h"
#include "parts/cpu/m6502/disassemble.h"
#include "parts/cpu/m6800/core.h"
#include "parts/cpu/m6800/disassemble.h"
#include "parts/cpu/m6809/core.h"
#include "parts/cpu/m6809/disassemble.h"
#include "parts/cpu/z80/core.h"
#include "parts/cpu/z80/pins.h"
#include "support/support.h"

#include <string.h>

enum {
    START = 0x1234,
    TRIES = 24,
    MOST_CYCLES = 60,
};

typedef union {
    BpM6809 m6809;
    BpM6800 m6800;
    BpM6502 m6502;
    BpI8080 i8080;
    BpI8085 i8085;
    BpZ80 z80;
} Core;

typedef struct Family Family;
struct Family {
    const char *name;
    BpDisassembler disassemble;
    void (*start)(Core *core, guint32 bits);
    /* Ends the cycle in progress, which read `data`, and begins the next. */
    BpAccess (*step)(Core *core, guint variant, guint8 data, BpCycleCause *cause);
    guint8 prefixes[4];
};

static void start_6809(Core *core, guint32 bits)
{
    core->m6809.registers = (BpM6809Registers){.pc = START, .x = bits >> 8, .s = 0x9000, .dp = bits >> 24, .cc = bits};
}

static BpAccess step_6809(Core *core, guint variant G_GNUC_UNUSED, guint8 data, BpCycleCause *cause)
{
    BpAccess access = *bp_m6809_step(&core->m6809, data, 0);
    *cause = bp_m6809_cause(&core->m6809);
    cause->role = bp_access_role(access.kind);
    return access;
}

static void start_6800(Core *core, guint32 bits)
{
    core->m6800.registers = (BpM6800Registers){.pc = START, .x = bits >> 8, .sp = 0x9000, .cc = bits};
}

static BpAccess step_6800(Core *core, guint variant, guint8 data, BpCycleCause *cause)
{
    BpAccess access = *bp_m6800_step(&core->m6800, variant, data, 0);
    *cause = bp_m6800_cause(&core->m6800);
    cause->role = bp_access_role(access.kind);
    return access;
}

static void start_6502(Core *core, guint32 bits)
{
    core->m6502.registers = (BpM6502Registers){.pc = START, .x = bits >> 8, .y = bits >> 16, .s = 0x80, .p = bits};
}

static BpAccess step_6502(Core *core, guint variant, guint8 data, BpCycleCause *cause)
{
    BpAccess access = bp_m6502_step(&core->m6502, variant, data, 0);
    *cause = bp_m6502_cause(&core->m6502);
    cause->role = bp_access_role(access.kind);
    return access;
}

static void start_8080(Core *core, guint32 bits)
{
    BpI8080Registers *registers = &core->i8080.registers;
    *registers = (BpI8080Registers){.pc = START, .sp = 0x9000};
    memset(registers->bytes, (guint8)bits, sizeof registers->bytes);
}

static BpAccess step_8080(Core *core, guint variant G_GNUC_UNUSED, guint8 data, BpCycleCause *cause)
{
    bp_i8080_complete(&core->i8080, data);
    BpAccess access = bp_i8080_next(&core->i8080, FALSE);
    *cause = bp_i8080_cause(&core->i8080);
    return access;
}

static BpAccess step_8085(Core *core, guint variant G_GNUC_UNUSED, guint8 data, BpCycleCause *cause)
{
    bp_i8085_complete(&core->i8085, data);
    BpAccess access = bp_i8085_next(&core->i8085, 0);
    *cause = bp_i8085_cause(&core->i8085);
    return access;
}

static void start_z80(Core *core, guint32 bits)
{
    core->z80.registers = (BpZ80Registers){.pc = START, .sp = 0x9000};
    memset(core->z80.registers.bytes, (guint8)bits, sizeof core->z80.registers.bytes);
}

static BpAccess step_z80(Core *core, guint variant G_GNUC_UNUSED, guint8 data, BpCycleCause *cause)
{
    if (core->z80.transcript.next.kind != BP_ACCESS_NONE)
        bp_z80_complete(&core->z80, data);
    BpAccess access = bp_z80_next(&core->z80, FALSE);
    *cause = bp_z80_cause(&core->z80);
    return access;
}

static const Family families[] = {
    {"6809", bp_m6809_disassemble, start_6809, step_6809, {0x10, 0x11}},
    {"6800", bp_m6800_disassemble, start_6800, step_6800, {0}},
    {"6801", bp_m6801_disassemble, start_6800, step_6800, {0}},
    {"6502", bp_m6502_disassemble, start_6502, step_6502, {0}},
    {"65SC02", bp_m65sc02_disassemble, start_6502, step_6502, {0}},
    {"R65C02", bp_r65c02_disassemble, start_6502, step_6502, {0}},
    {"W65C02", bp_w65c02_disassemble, start_6502, step_6502, {0}},
    {"8080", bp_i8080_disassemble, start_8080, step_8080, {0}},
    {"8085", bp_i8085_disassemble, start_8080, step_8085, {0}},
    {"Z80", bp_z80_disassemble, start_z80, step_z80, {0xCB, 0xDD, 0xED, 0xFD}},
};

/* What the core did. */
typedef struct {
    guint n_code_bytes;
    int next;    /* -1 if it stopped */
    guint reads; /* a bit for each byte of the effect's operand */
    guint writes;
    guint n_writes;
} Outcome;

static guint8 byte_at(const guint8 *code, guint32 seed, guint16 address)
{
    return (guint16)(address - START) < 8 ? code[address - START] : (guint8)((address + seed) * 2654435761U >> 13);
}

static Outcome execute(const Family *family, guint variant, const guint8 *code, guint32 seed, const BpEffect *effect)
{
    Core core;
    memset(&core, 0, sizeof core);
    family->start(&core, seed);
    Outcome outcome = {.next = -1};
    guint8 data = 0;
    for (guint i = 0; i < MOST_CYCLES; i++) {
        BpCycleCause cause;
        BpAccess access = family->step(&core, variant, data, &cause);
        gboolean is_port = access.kind == BP_ACCESS_IN || access.kind == BP_ACCESS_OUT;
        gboolean writes =
            access.kind == BP_ACCESS_WRITE || access.kind == BP_ACCESS_STACK_WRITE || access.kind == BP_ACCESS_OUT;
        gboolean reads = access.kind == BP_ACCESS_READ || access.kind == BP_ACCESS_IN;
        guint offset = (guint16)((is_port ? access.address & 0xFF : access.address) - effect->operand);
        data = byte_at(code, seed, access.address);
        if (i && cause.role == BP_ROLE_OPCODE) {
            outcome.next = access.address;
            g_assert_cmphex(cause.pc, ==, access.address);
            break;
        }
        if (writes || reads || cause.role == BP_ROLE_OPERAND)
            g_assert_cmphex(cause.pc, ==, START);
        if (cause.role == BP_ROLE_OPCODE || cause.role == BP_ROLE_OPERAND) {
            g_assert_cmphex(access.address - START, <=, outcome.n_code_bytes);
            outcome.n_code_bytes = access.address - START + 1U;
        }
        outcome.n_writes += (guint)writes;
        if (offset < effect->width && is_port == effect->port) {
            outcome.reads |= (guint)reads << offset;
            outcome.writes |= (guint)writes << offset;
        }
    }
    return outcome;
}

static void check_flow(const BpInstructionSet *set, const guint8 *code, guint32 seed, const BpEffect *effect,
                       const Outcome *outcome)
{
    int next = START + (int)effect->length;
    int target = effect->target;
    if (effect->pointer >= 0) {
        guint first = byte_at(code, seed, (guint16)effect->pointer);
        guint second = byte_at(code, seed, (guint16)(effect->pointer + 1));
        target = (int)(set->big_endian ? first << 8 | second : second << 8 | first);
    }
    if (effect->flow == BP_FLOW_WAIT || effect->flow == BP_FLOW_STOP) {
        g_assert_cmpint(outcome->next, ==, -1);
    } else if (effect->flow == BP_FLOW_NEXT) {
        /* A Z80's block instruction repeats. */
        g_assert_cmphex(outcome->next, ==,
                        code[0] == 0xED && set->variant == BP_80_Z80 && outcome->next == START ? START : next);
    } else if (!effect->conditional || outcome->next != next) {
        if (target >= 0)
            g_assert_cmphex(outcome->next, ==, target);
        g_assert_cmpint(outcome->n_writes >= 2, ==, effect->flow == BP_FLOW_CALL || effect->flow == BP_FLOW_TRAP);
    }
}

/* Returns whether it is a documented instruction. */
static gboolean check_instruction(const Family *family, const BpInstructionSet *set, const guint8 *code, guint32 seed)
{
    BpEffect effect;
    g_assert_true(bp_instruction_effect(set, code, 8, START, (int)(seed >> 24 << 8), &effect));
    /* A Z80 prefix that another overrides, and a zero-page pointer that wraps. */
    gboolean is_odd = (family->step == step_z80 && effect.length == 1 && (code[0] & 0xDF) == 0xDD) ||
                      (family->step == step_6502 && effect.operand == 0xFF);
    if (effect.flow == BP_FLOW_ILLEGAL || is_odd)
        return FALSE;
    if (family->step == step_6502 && effect.flow == BP_FLOW_JUMP && effect.width == 2 && effect.pointer < 0)
        return TRUE;
    Outcome outcome = execute(family, set->variant, code, seed, &effect);
    /* An 8085 leaves out the last byte of a jump that it does not take. */
    if (family->step != step_8085 || !effect.conditional)
        g_assert_cmpuint(outcome.n_code_bytes, ==, effect.length);
    check_flow(set, code, seed, &effect, &outcome);
    guint whole = (1U << effect.width) - 1;
    if (effect.operand >= 0 && effect.reads)
        g_assert_cmphex(outcome.reads, ==, whole);
    if (effect.operand >= 0 && (effect.writes || !outcome.n_writes))
        g_assert_cmphex(outcome.writes, ==, effect.writes ? whole : 0);
    if (effect.operand >= 0 && effect.width == 1 && !effect.writes)
        g_assert_cmpuint(outcome.n_writes, ==, 0);
    return TRUE;
}

static void test_family(gconstpointer data)
{
    const Family *family = data;
    const BpInstructionSet *set = bp_instruction_set(&(BpCpuType){.disassemble = family->disassemble});
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    guint n_checked = 0;
    for (guint page = 0; page <= G_N_ELEMENTS(family->prefixes) && (!page || family->prefixes[page - 1]); page++) {
        for (guint i = 0; i < 256 * TRIES; i++) {
            guint8 code[8];
            for (guint j = 0; j < sizeof code; j++)
                code[j] = (guint8)g_rand_int(random);
            code[0] = page ? family->prefixes[page - 1] : 0;
            code[page != 0] = (guint8)i;
            n_checked += (guint)check_instruction(family, set, code, g_rand_int(random));
        }
    }
    g_assert_cmpuint(n_checked, >=, 150 * TRIES);
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(families); i++) {
        g_autofree char *path = g_strconcat("/effects/", families[i].name, NULL);
        g_test_add_data_func(path, &families[i], test_family);
    }
    return g_test_run();
}
