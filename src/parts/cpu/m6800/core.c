#include "parts/cpu/m6800/core.h"

#include "parts/cpu/m6800/sequences.h"
#include "parts/cpu/m6809/alu.h"

enum {
    TAP = 0x06,
    CLI = 0x0E,
    RTI = 0x3B,
    CYCLES_TO_USE_CC = 5,
    CYCLES_TO_OVERTAKE = 9,
    VECTOR_IRQ = 0xF8,
    VECTOR_NMI = 0xFC,
    ON_CHIP_LINES = BP_M6800_CAPTURE | BP_M6800_COMPARE | BP_M6800_OVERFLOW | BP_M6800_SERIAL,
};

void bp_m6800_power_on(BpM6800 *cpu, guint64 bits)
{
    cpu->registers = (BpM6800Registers){.x = (guint16)bits,
                                        .sp = (guint16)(bits >> 16),
                                        .a = (guint8)(bits >> 32),
                                        .b = (guint8)(bits >> 40),
                                        .cc = (guint8)(bits >> 48)};
    bp_m6800_reset(cpu, 0);
}

void bp_m6800_reset(BpM6800 *cpu, guint lines)
{
    *cpu = (BpM6800){.registers = cpu->registers, .sequence = BP_M6800_DO_RESET, .lines = (guint8)lines};
}

/* The maskable requests that count as a sequence ends. */
static guint unmasked_lines(const BpM6800 *cpu, const BpM6800Run *run, guint8 opcode, guint lines)
{
    /* CLI unmasks an instruction late, and no IRQ follows a TAP at all. */
    gboolean late = opcode == CLI;

    if ((run->registers.cc | (late ? cpu->registers.cc : 0)) & BP_M6809_IRQ_MASK)
        return 0;
    return (lines & ON_CHIP_LINES) | ((run->variant == BP_M6800_6801 ? cpu->lines : lines) & BP_M6800_IRQ);
}

static BpM6800Sequence choose_sequence(BpM6800 *cpu, const BpM6800Run *run, guint8 opcode, guint lines)
{
    if (run->registers.cc & BP_M6809_IRQ_MASK)
        cpu->pending &= ~BP_M6800_IRQ;
    if (cpu->lines & BP_M6800_HALT && run->then != BP_M6800_DO_WAIT)
        return BP_M6800_DO_HALT;
    if (cpu->sequence == BP_M6800_DO_HALT)
        return BP_M6800_DO_INSTRUCTION;

    guint requests = cpu->pending | unmasked_lines(cpu, run, opcode, lines);

    if (opcode == TAP)
        requests &= BP_M6800_NMI;
    if (!requests)
        return run->then;
    cpu->vector =
        requests & BP_M6800_NMI ? VECTOR_NMI : (guint8)(VECTOR_IRQ - 2 * bp_bits_first(requests / BP_M6800_IRQ));
    cpu->pending = 0;
    if (run->then != BP_M6800_DO_WAIT)
        return BP_M6800_DO_INTERRUPT;
    return cpu->sequence == BP_M6800_DO_WAIT || requests & lines & ~cpu->lines ? BP_M6800_DO_WAKE : BP_M6800_DO_VECTOR;
}

/* An NMI that comes while an IRQ is saving the registers takes over its vector. */
static void latch_nmi(BpM6800 *cpu)
{
    guint in_time = cpu->sequence == BP_M6800_DO_INTERRUPT ? CYCLES_TO_OVERTAKE : cpu->sequence == BP_M6800_DO_WAKE;

    if (in_time && cpu->transcript.length <= in_time + (cpu->vector == VECTOR_NMI))
        cpu->vector = VECTOR_NMI;
    else
        cpu->pending |= BP_M6800_NMI;
}

/* The 6800 remembers an IRQ that it has once seen while the flags `cc` let it in. */
static void latch_irq(BpM6800 *cpu, BpM6800Variant variant, guint lines, guint8 cc)
{
    if (variant == BP_M6800_ORIGINAL && !(cc & BP_M6809_IRQ_MASK))
        cpu->pending |= lines & BP_M6800_IRQ;
}

const BpAccess *bp_m6800_step(BpM6800 *cpu, BpM6800Variant variant, guint8 data, guint lines)
{
    BpM6800Run run;

    run.bus = bp_stepper_resume(&cpu->transcript, data);
    run.variant = variant;

    guint8 opcode = cpu->sequence == BP_M6800_DO_INSTRUCTION ? *bp_transcript_byte(&cpu->transcript, 0) : 0;

    if (lines & ~cpu->lines & BP_M6800_NMI)
        latch_nmi(cpu);
    bp_m6800_run_sequence(cpu, &run);
    latch_irq(cpu, variant, lines,
              opcode == RTI && run.bus.length >= CYCLES_TO_USE_CC ? run.registers.cc : cpu->registers.cc);
    if (bp_stepper_end(&run.bus)) {
        guint status = run.undocumented ? BP_M6800_AFTER_UNDOCUMENTED : 0;

        cpu->sequence = choose_sequence(cpu, &run, opcode, lines);
        cpu->registers = run.registers;
        if (opcode != TAP)
            latch_irq(cpu, variant, lines, cpu->registers.cc);
        run.bus = bp_stepper_new(&cpu->transcript);
        bp_m6800_run_sequence(cpu, &run);
        cpu->transcript.next.status |= status;
    }
    cpu->lines = (guint8)lines;
    return &cpu->transcript.next;
}

static BpActivity activity_of(BpM6800Sequence sequence)
{
    switch (sequence) {
    case BP_M6800_DO_INSTRUCTION:
        return BP_ACTIVITY_INSTRUCTION;
    case BP_M6800_DO_RESET:
        return BP_ACTIVITY_RESET;
    case BP_M6800_DO_INTERRUPT:
    case BP_M6800_DO_WAKE:
    case BP_M6800_DO_VECTOR:
        return BP_ACTIVITY_INTERRUPT;
    default:
        return BP_ACTIVITY_WAITING;
    }
}

BpCycleCause bp_m6800_cause(const BpM6800 *cpu)
{
    /* With a member left out, GCC builds this on the stack. */
    return (BpCycleCause){cpu->registers.pc, 0, activity_of(cpu->sequence), BP_ROLE_DATA};
}
