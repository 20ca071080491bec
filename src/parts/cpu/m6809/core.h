/* The 6809 as a stepper of bus cycles, with no notion of pins or nanoseconds.
 *
 * It has every documented instruction, with each dummy cycle at the address that the chip puts out. An interrupt or
 * halt request counts if it was sampled in the last cycle but one of an instruction. NMI is an edge, and is ignored
 * from reset until the program loads S.
 *
 * Not modelled: what undocumented encodings really do. Each is reported; an opcode then acts as NOP, an indexed
 * postbyte as its nearest documented form, and a transfer takes a missing byte as $FF. */
#pragma once

#include "parts/cpu/stepper.h"

enum {
    BP_M6809_RESET_VECTOR = 0xFFFE,
};

/* The request inputs, set when active. */
typedef enum {
    BP_M6809_IRQ = 1 << 0,
    BP_M6809_FIRQ = 1 << 1,
    BP_M6809_NMI = 1 << 2,
    BP_M6809_HALT = 1 << 3,
} BpM6809Line;

/* The `status` of a cycle. */
typedef enum {
    BP_M6809_BA = 1 << 0,
    BP_M6809_BS = 1 << 1,
    BP_M6809_LIC = 1 << 2,
    BP_M6809_AVMA = 1 << 3,
    BP_M6809_BUSY = 1 << 4,
    BP_M6809_AFTER_UNDOCUMENTED = 1 << 5, /* no pin: the instruction that has just ended is not a documented one */
} BpM6809Status;

typedef struct {
    guint16 pc, x, y, u, s;
    guint8 a, b, dp, cc;
    guint8 nmi_armed;
} BpM6809Registers;

typedef struct {
    BpM6809Registers registers; /* as they were when the sequence in progress began */
    BpTranscript transcript;    /* its `next` is the cycle in progress */
    guint8 sequence;            /* a BpM6809Sequence */
    guint8 lines;               /* as sampled in the cycle before */
    guint8 nmi_pending;
} BpM6809;

/* For a model's state struct with a member `BpM6809 core`. */
#define BP_M6809_FIELDS(type)                                                                                          \
    BP_REGISTER("PC", type, core.registers.pc), BP_REGISTER("X", type, core.registers.x),                              \
        BP_REGISTER("Y", type, core.registers.y), BP_REGISTER("U", type, core.registers.u),                            \
        BP_REGISTER("S", type, core.registers.s), BP_REGISTER("A", type, core.registers.a),                            \
        BP_REGISTER("B", type, core.registers.b), BP_REGISTER_PAIR("D", type, core.registers.a, core.registers.b),     \
        BP_REGISTER("DP", type, core.registers.dp), BP_REGISTER("CC", type, core.registers.cc),                        \
        BP_FIELD("core.nmi_armed", type, core.registers.nmi_armed), BP_TRANSCRIPT_FIELDS(type, core.transcript),       \
        BP_FIELD("core.sequence", type, core.sequence), BP_FIELD("core.lines", type, core.lines),                      \
        BP_FIELD("core.nmi_pending", type, core.nmi_pending)

/* The next step begins the reset sequence. A zeroed BpM6809 instead begins with the instruction at its PC. */
void bp_m6809_reset(BpM6809 *cpu);
/* Ends the cycle in progress, which saw `data` and the BpM6809Line bits `lines`, and begins the next. */
const BpAccess *bp_m6809_step(BpM6809 *cpu, guint8 data, guint lines);
/* Makes the transcript of a state that version 1 of the model saved, once the other fields are in place. */
void bp_m6809_upgrade(BpM6809 *cpu, const BpOldState *old);
/* Whether the bytes that the instruction in progress has read so far show that it is not a documented one. */
gboolean bp_m6809_is_in_undocumented(BpM6809 *cpu);
/* Of the cycle in progress, without its role. */
BpCycleCause bp_m6809_cause(const BpM6809 *cpu);
