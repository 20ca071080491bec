/* The 6800 and the 6801 as a stepper of bus cycles, with no notion of pins or nanoseconds.
 *
 * It has every documented instruction. The 6800's cycles with VMA low are BP_ACCESS_VOID, at the address that the chip
 * puts out; the 6801 has no such pin, and its idle cycles are reads.
 *
 * An interrupt counts if it is sampled by the last cycle of an instruction; a halt, and the 6801's IRQ1, must come a
 * cycle sooner.
 *
 * Not modelled: what undocumented opcodes really do. Each is reported, and acts as NOP. */
#pragma once

#include "parts/cpu/m6800/opcodes.h"
#include "parts/cpu/stepper.h"

enum {
    BP_M6800_RESET_VECTOR = 0xFFFE,
};

/* The request inputs, set when active. Those from IRQ on are in order of priority, and the last four are the 6801's. */
typedef enum {
    BP_M6800_HALT = 1 << 0,
    BP_M6800_NMI = 1 << 1,
    BP_M6800_IRQ = 1 << 2,
    BP_M6800_CAPTURE = 1 << 3,
    BP_M6800_COMPARE = 1 << 4,
    BP_M6800_OVERFLOW = 1 << 5,
    BP_M6800_SERIAL = 1 << 6,
} BpM6800Line;

/* The `status` of a cycle. BA is high in a cycle of the kind BP_ACCESS_RELEASED. */
typedef enum {
    BP_M6800_AFTER_UNDOCUMENTED = 1 << 0, /* the instruction that has just ended is not a documented one */
    BP_M6800_VOID_WRITE = 1 << 1,         /* R/W is low and the data is put out, though VMA is low too */
} BpM6800Status;

typedef struct {
    guint16 pc, x, sp;
    guint8 a, b;
    guint8 cc; /* bits 6 and 7 mean nothing here */
} BpM6800Registers;

typedef struct {
    BpTranscript transcript;    /* its `next` is the cycle in progress */
    BpM6800Registers registers; /* as they were when the sequence in progress began */
    guint8 sequence;            /* a BpM6800Sequence */
    guint8 lines;               /* as sampled in the cycle before */
    guint8 pending;             /* the lines whose requests are latched */
    guint8 vector;              /* the low byte of its address, for the interrupt in progress */
} BpM6800;

/* For a model's state struct with a member `BpM6800 core`. */
#define BP_M6800_FIELDS(type)                                                                                          \
    BP_REGISTER("PC", type, core.registers.pc), BP_REGISTER("X", type, core.registers.x),                              \
        BP_REGISTER("SP", type, core.registers.sp), BP_REGISTER("A", type, core.registers.a),                          \
        BP_REGISTER("B", type, core.registers.b), BP_REGISTER("CC", type, core.registers.cc),                          \
        BP_TRANSCRIPT_FIELDS(type, core.transcript), BP_FIELD("core.sequence", type, core.sequence),                   \
        BP_FIELD("core.lines", type, core.lines), BP_FIELD("core.pending", type, core.pending),                        \
        BP_FIELD("core.vector", type, core.vector)

/* Fills the registers from any 64 bits, and resets. */
void bp_m6800_power_on(BpM6800 *cpu, guint64 bits);
/* The next step begins the reset sequence, with `lines` as they are now. A zeroed BpM6800 instead begins with the
 * instruction at its PC. */
void bp_m6800_reset(BpM6800 *cpu, guint lines);
/* Ends the cycle in progress, which saw `data` and the BpM6800Line bits `lines`, and begins the next. */
const BpAccess *bp_m6800_step(BpM6800 *cpu, BpM6800Variant variant, guint8 data, guint lines);
/* Of the cycle in progress, without its role. */
BpCycleCause bp_m6800_cause(const BpM6800 *cpu);
