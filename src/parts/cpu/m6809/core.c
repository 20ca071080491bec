#include "parts/cpu/m6809/core.h"

#include "parts/cpu/m6809/alu.h"
#include "parts/cpu/m6809/sequences.h"

static void start(BpM6809 *cpu, BpM6809Sequence sequence)
{
    cpu->sequence = sequence;
    if (sequence == BP_M6809_DO_NMI || sequence == BP_M6809_DO_NMI_VECTOR)
        cpu->nmi_pending = FALSE;
}

void bp_m6809_reset(BpM6809 *cpu)
{
    cpu->registers.nmi_armed = cpu->nmi_pending = FALSE;
    cpu->transcript = (BpTranscript){0};
    start(cpu, BP_M6809_DO_RESET);
}

/* The most urgent interrupt that is not masked, as one of the three sequences from `nmi` on. */
static BpM6809Sequence choose_interrupt(const BpM6809 *cpu, BpM6809Sequence nmi, BpM6809Sequence otherwise)
{
    if (cpu->nmi_pending)
        return nmi;
    if (cpu->lines & BP_M6809_FIRQ && !(cpu->registers.cc & BP_M6809_FIRQ_MASK))
        return nmi + 1;
    if (cpu->lines & BP_M6809_IRQ && !(cpu->registers.cc & BP_M6809_IRQ_MASK))
        return nmi + 2;
    return otherwise;
}

static BpM6809Sequence choose_sequence(const BpM6809 *cpu, BpM6809Sequence asked_for)
{
    gboolean halt = (cpu->lines & BP_M6809_HALT) != 0;

    switch (cpu->sequence) {
    case BP_M6809_DO_WAIT:
        return choose_interrupt(cpu, BP_M6809_DO_NMI_VECTOR, BP_M6809_DO_WAIT);
    case BP_M6809_DO_SYNC:
        return cpu->nmi_pending || cpu->lines & (BP_M6809_IRQ | BP_M6809_FIRQ) ? BP_M6809_DO_RESUME : BP_M6809_DO_SYNC;
    case BP_M6809_DO_HALT:
        return halt ? BP_M6809_DO_HALT : BP_M6809_DO_RESUME;
    default:
        if (asked_for != BP_M6809_DO_INSTRUCTION)
            return asked_for;
        return halt ? BP_M6809_DO_HALT : choose_interrupt(cpu, BP_M6809_DO_NMI, BP_M6809_DO_INSTRUCTION);
    }
}

static void sample_lines(BpM6809 *cpu, guint lines)
{
    if (lines & ~cpu->lines & BP_M6809_NMI && cpu->registers.nmi_armed)
        cpu->nmi_pending = TRUE;
    cpu->lines = (guint8)lines;
}

/* LIC and AVMA in the last cycle of a sequence, which depend on what will follow it. */
static guint closing_status(const BpM6809 *cpu, BpM6809Sequence asked_for)
{
    BpM6809Sequence next = choose_sequence(cpu, asked_for);
    gboolean midway = asked_for != BP_M6809_DO_INSTRUCTION || cpu->sequence == BP_M6809_DO_WAIT;

    return (midway ? 0 : BP_M6809_LIC) | (next < BP_M6809_DO_WAIT ? BP_M6809_AVMA : 0);
}

const BpAccess *bp_m6809_step(BpM6809 *cpu, guint8 data, guint lines)
{
    BpM6809Run run;
    guint status = 0;

    bp_stepper_resume(&cpu->transcript, data);
    bp_m6809_run_sequence(cpu, &run);
    if (bp_stepper_end(&run.bus)) {
        status = run.undocumented ? BP_M6809_AFTER_UNDOCUMENTED : 0;
        cpu->registers = run.registers;
        start(cpu, choose_sequence(cpu, run.then));
        bp_m6809_run_sequence(cpu, &run);
    }
    sample_lines(cpu, lines);
    if (bp_stepper_is_closing(&run.bus))
        status |= closing_status(cpu, run.then);
    cpu->transcript.next.status |= status;
    return &cpu->transcript.next;
}

/* Version 1 counted the cycle in progress, and kept only the bytes that the CPU takes in. */
void bp_m6809_upgrade(BpM6809 *cpu, const BpOldState *old)
{
    const guint64 taken[] = {old->get(old, "core.taken0", 0), old->get(old, "core.taken1", 0)};
    guint64 n_cycles = MIN(old->get(old, "core.n_cycles", 0), BP_TRANSCRIPT_BYTES);
    guint n_taken = 0;
    BpM6809Run run;

    cpu->transcript = (BpTranscript){0};
    for (guint i = 0; i < n_cycles; i++) {
        guint8 data = (guint8)(taken[n_taken / 8 % 2] >> n_taken % 8 * 8);

        n_taken += bp_access_takes_data(cpu->transcript.next.kind);
        bp_stepper_resume(&cpu->transcript, data);
        bp_m6809_run_sequence(cpu, &run);
    }
}

gboolean bp_m6809_is_in_undocumented(BpM6809 *cpu)
{
    BpTranscript *transcript = &cpu->transcript;
    guint opcode = *bp_transcript_byte(transcript, 0);
    guint length = bp_m6809_is_prefix(opcode) ? 2 : 1;

    if (cpu->sequence != BP_M6809_DO_INSTRUCTION || transcript->length < length || transcript->length > length + 1)
        return FALSE;

    BpM6809Instruction instruction =
        bp_m6809_decode(length == 2 ? opcode << 8 | *bp_transcript_byte(transcript, 1) : opcode);
    guint8 postbyte = *bp_transcript_byte(transcript, length); /* until it is in, 0: which is documented */

    if (instruction.operation == BP_M6809_TFR || instruction.operation == BP_M6809_EXG)
        return !bp_m6809_pair_is_documented(postbyte);
    return !instruction.operation ||
           (instruction.mode == BP_M6809_INDEXED && !bp_m6809_indexing_is_documented(postbyte));
}

static BpActivity activity_of(BpM6809Sequence sequence)
{
    switch (sequence) {
    case BP_M6809_DO_INSTRUCTION:
        return BP_ACTIVITY_INSTRUCTION;
    case BP_M6809_DO_RESET:
        return BP_ACTIVITY_RESET;
    case BP_M6809_DO_NMI:
    case BP_M6809_DO_FIRQ:
    case BP_M6809_DO_IRQ:
    case BP_M6809_DO_NMI_VECTOR:
    case BP_M6809_DO_FIRQ_VECTOR:
    case BP_M6809_DO_IRQ_VECTOR:
        return BP_ACTIVITY_INTERRUPT;
    default:
        return BP_ACTIVITY_WAITING;
    }
}

BpCycleCause bp_m6809_cause(const BpM6809 *cpu)
{
    return (BpCycleCause){.pc = cpu->registers.pc,
                          .direct_page = (guint16)(cpu->registers.dp << 8),
                          .activity = activity_of(cpu->sequence)};
}
