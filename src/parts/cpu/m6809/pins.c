/* The 6809E and the 6809 on their pins, as a pod or with the core of core.h behind them.
 *
 * Clocks   The 6809E takes E and Q, with Q a quarter of a period ahead. If nothing drives Q, its edges are placed by
 *          the length of E's last period. The 6809 makes both from EXTAL, one edge to each fall, and MRDY low keeps E
 *          high.
 * Bus      As in ebus.h. Write data follows the rise of Q. A pod's idle cycles read $FFFF, and reset reads $FFFE.
 * Inputs   /IRQ, /FIRQ, /NMI and /HALT are sampled as Q falls; /RESET and /DMA as E falls. TSC floats the address, R/W
 *          and data at once. Unwired, all are inactive. An unknown /RESET resets; another unknown is inactive, and is
 *          reported. A pod obeys /HALT and /DMA, and takes no interrupt.
 * Outputs  BA and BS change with the address; LIC, AVMA and BUSY follow the rise of Q.
 * Data     The core reads a floating bit as 1 and an unknown one as 0, and reports either if the byte is code or a
 *          vector.
 *
 * A 6309 is the same with other figures, but it ends the run at an instruction that the 6809 lacks.
 *
 * Not modelled: the set-up times of the control inputs, limits on the clocks' widths and on how long MRDY may stretch
 * a cycle, the delay from EXTAL to E and Q, and the crystal oscillator itself. */
#include "parts/cpu/m6809/pins.h"

#include "parts/cpu/ebus.h"
#include "parts/cpu/m6809/core.h"
#include "parts/cpu/m6809/disassemble.h"

/* The four lines are in the order of BpM6809Line, and the five status outputs in that of BpM6809Status. */
#define LINES "/IRQ /FIRQ /NMI /HALT "
#define EXTERNAL_INPUTS BP_EBUS_INPUTS "E " LINES "Q TSC"
#define EXTERNAL_OUTPUTS BP_EBUS_OUTPUTS "BA BS LIC AVMA BUSY"
#define INTERNAL_INPUTS BP_EBUS_INPUTS "EXTAL " LINES "MRDY /DMA"
#define INTERNAL_OUTPUTS BP_EBUS_OUTPUTS "BA BS E Q"

enum {
    IN_LINES = BP_EBUS_IN_CLOCK + 1,
    IN_Q = IN_LINES + 4,
    IN_TSC,
    IN_MRDY = IN_Q,
    IN_DMA,
    OUT_STATUS = BP_EBUS_OUT_OWN,
    OUT_E = OUT_STATUS + 2,
    OUT_Q,
};

enum {
    TIMER_Q_RISES = 1,
    TIMER_Q_FALLS,
    BUS_STATUS = BP_M6809_BA | BP_M6809_BS,
    EARLY_STATUS = BP_M6809_LIC | BP_M6809_AVMA | BP_M6809_BUSY,
    ALL_LINES = BP_M6809_IRQ | BP_M6809_FIRQ | BP_M6809_NMI | BP_M6809_HALT,
    /* After so many cycles of DMA the CPU takes one back, to refresh itself. */
    LONGEST_DMA = 15,
    VARIANT_6309 = 1,
};

typedef struct {
    BpEBus bus;
    BpM6809 core;
    guint8 lines; /* as last sampled */
    guint8 data;  /* read by the core's last cycle, and not yet given to it */
    guint8 need;  /* the BpEBusNeed of the cycle in progress */
    guint8 status;
    guint8 early_status; /* as last put out */
    guint8 stolen;       /* how many cycles in a row another master has had */
    guint8 owed;         /* the next cycle is the CPU's, whoever asks for it */
    guint8 derives_q;
} Cpu;

static const BpField fields[] = {
    BP_EBUS_FIELDS,
    BP_M6809_FIELDS(Cpu),
    BP_FIELD("lines", Cpu, lines),
    BP_FIELD("data", Cpu, data),
    BP_FIELD("access", Cpu, need),
    BP_FIELD("status", Cpu, status),
    BP_FIELD("early_status", Cpu, early_status),
    BP_FIELD("stolen", Cpu, stolen),
    BP_FIELD("owed", Cpu, owed),
    BP_FIELD("derives_q", Cpu, derives_q),
};

static void drive_status(const BpChip *chip, guint which, BpTime delay)
{
    const Cpu *cpu = chip->state;

    bp_chip_drive(chip, (BpBits)which << OUT_STATUS, BP_WORD((BpBits)cpu->status << OUT_STATUS), delay);
}

static void show_status(const BpChip *chip, guint status)
{
    Cpu *cpu = chip->state;
    guint changed = cpu->status ^ status;

    cpu->status = (guint8)status;
    if (changed & BUS_STATUS)
        drive_status(chip, BUS_STATUS, bp_ebus_type(chip)->address_delay);
}

static void begin(const BpChip *chip, BpCycle cycle, BpEBusUse use, guint status)
{
    bp_ebus_begin(chip, cycle, use);
    show_status(chip, status);
}

static void begin_core_cycle(const BpChip *chip)
{
    Cpu *cpu = chip->state;
    guint16 pc = cpu->core.registers.pc;
    const BpAccess *next = bp_m6809_step(&cpu->core, cpu->data, cpu->lines);

    if (next->status & BP_M6809_AFTER_UNDOCUMENTED)
        bp_chip_warn(chip, "undocumented opcode at", pc);
    cpu->need = bp_ebus_begin_access(chip, next, bp_m6809_cause(&cpu->core));
    show_status(chip, next->status & (BUS_STATUS | EARLY_STATUS));
}

static void give_up(const BpChip *chip)
{
    const Cpu *cpu = chip->state;

    bp_ebus_give_up(
        chip,
        "the run stops: only the 6809's instructions are modelled, and one of the 6309's own, or an illegal one, is at",
        cpu->core.registers.pc);
    begin(chip, (BpCycle){.address = BP_EBUS_IDLE_ADDRESS}, BP_EBUS_NORMAL, 0);
}

/* Gives the next cycle away if another master asks for it, or leaves it dead as that master lets go. */
static gboolean yield_bus(const BpChip *chip, gboolean dma)
{
    Cpu *cpu = chip->state;
    gboolean halt = cpu->bus.port.mode == BP_CPU_POD && cpu->lines & BP_M6809_HALT;
    gboolean granted = halt || (dma && !cpu->owed && cpu->stolen < LONGEST_DMA);

    cpu->owed = !granted && cpu->stolen;
    if (!granted && !cpu->stolen)
        return FALSE;
    cpu->stolen = granted ? (guint8)MIN(cpu->stolen + 1, LONGEST_DMA) : 0;
    begin(chip, (BpCycle){0}, BP_EBUS_RELEASED, granted ? BUS_STATUS | BP_M6809_LIC : BP_M6809_LIC | BP_M6809_AVMA);
    return TRUE;
}

static void take_data(const BpChip *chip, BpWord data)
{
    Cpu *cpu = chip->state;

    if (cpu->bus.cycle.kind != BP_CYCLE_IDLE)
        cpu->data = (guint8)data.value;
    if (data.unknown)
        bp_ebus_report_unknown(chip, cpu->need);
    cpu->need = BP_EBUS_NEEDS_NOTHING;
}

static BP_OUT_OF_LINE void e_falls(const BpChip *chip, gboolean dma)
{
    Cpu *cpu = chip->state;
    BpCpuPort *port = &cpu->bus.port;

    take_data(chip, bp_ebus_end(chip));
    if (bp_ebus_sample_reset(chip)) {
        bp_m6809_reset(&cpu->core);
        cpu->stolen = 0;
        begin(chip, (BpCycle){.address = BP_M6809_RESET_VECTOR}, BP_EBUS_NORMAL, BP_M6809_AVMA);
        return;
    }
    if (port->mode == BP_CPU_BOOTING) {
        bp_m6809_reset(&cpu->core);
        port->mode = BP_CPU_CORE;
    }
    if (yield_bus(chip, dma))
        return;
    if (port->mode == BP_CPU_CORE && bp_ebus_type(chip)->variant == VARIANT_6309 &&
        bp_m6809_is_in_undocumented(&cpu->core))
        give_up(chip);
    else if (port->mode == BP_CPU_CORE)
        begin_core_cycle(chip);
    else
        begin(chip, bp_ebus_take_request(chip), BP_EBUS_NORMAL, BP_M6809_AVMA);
}

static BP_OUT_OF_LINE void q_falls(const BpChip *chip)
{
    Cpu *cpu = chip->state;

    cpu->lines = bp_ebus_sample_lines(chip, IN_LINES, ALL_LINES, cpu->core.registers.pc);
}

static void power_on(const BpChip *chip)
{
    Cpu *cpu = chip->state;
    BpM6809Registers *r = &cpu->core.registers;
    guint16 *const words[] = {&r->x, &r->y, &r->u, &r->s};
    guint8 *const bytes[] = {&r->a, &r->b, &r->cc};

    for (guint i = 0; i < G_N_ELEMENTS(words) + G_N_ELEMENTS(bytes); i++) {
        BpWord word = bp_chip_power_on_value(chip, i);

        if (i < G_N_ELEMENTS(words))
            *words[i] = (guint16)word.value;
        else
            *bytes[i - G_N_ELEMENTS(words)] = (guint8)word.value;
    }
    bp_m6809_reset(&cpu->core);
    cpu->status = cpu->early_status = BP_M6809_AVMA;
}

static void upgrade(void *state, const BpOldState *old)
{
    bp_m6809_upgrade(&((Cpu *)state)->core, old);
}

static BP_OUT_OF_LINE void external_q_rises(const BpChip *chip)
{
    Cpu *cpu = chip->state;

    bp_ebus_launch(chip);
    if ((cpu->status & EARLY_STATUS) != cpu->early_status) {
        cpu->early_status = cpu->status & EARLY_STATUS;
        drive_status(chip, EARLY_STATUS, bp_ebus_type(chip)->control_delay);
    }
}

static BP_OUT_OF_LINE void react_external_in_full(const BpChip *chip)
{
    Cpu *cpu = chip->state;

    if (G_UNLIKELY(chip->settling || chip->changed & BP_BIT(IN_TSC)))
        bp_ebus_disable(chip, BP_EBUS_ALL_OUT, bp_word_level(chip->in, IN_TSC) == BP_HIGH,
                        bp_ebus_type(chip)->float_delay);
    if (G_UNLIKELY(chip->settling)) {
        cpu->derives_q = !(bp_chip_driven_inputs(chip) & BP_BIT(IN_Q));
        bp_ebus_settle(chip, BP_M6809_RESET_VECTOR);
        drive_status(chip, BUS_STATUS | EARLY_STATUS, 0);
        return;
    }
    if (bp_chip_fell(chip, IN_Q) || chip->timers & BP_BIT(TIMER_Q_FALLS))
        q_falls(chip);
    if (bp_chip_fell(chip, BP_EBUS_IN_CLOCK)) {
        e_falls(chip, FALSE);
        if (cpu->derives_q) {
            bp_chip_start_timer(chip, TIMER_Q_RISES, cpu->bus.period / 4);
            bp_chip_start_timer(chip, TIMER_Q_FALLS, cpu->bus.period * 3 / 4);
        }
    }
    /* After a long period, E's rise comes before the timer does. */
    if (bp_chip_rose(chip, cpu->derives_q ? BP_EBUS_IN_CLOCK : IN_Q) || chip->timers & BP_BIT(TIMER_Q_RISES))
        external_q_rises(chip);
    bp_ebus_watch(chip);
}

/* The usual call is for one edge and nothing else. It ends in a jump, and so has no registers to save. */
static void react_external(const BpChip *chip)
{
    const Cpu *cpu = chip->state;
    BpBits edge = chip->changed;
    gboolean is_usual =
        (edge == BP_BIT(IN_Q) || edge == BP_BIT(BP_EBUS_IN_CLOCK)) && bp_chip_has_only_edges(chip) && !cpu->derives_q;

    if (G_UNLIKELY(!is_usual))
        react_external_in_full(chip);
    else if (edge & chip->in.value & BP_BIT(IN_Q))
        external_q_rises(chip);
    else if (edge == BP_BIT(IN_Q))
        q_falls(chip);
    else if (edge & chip->before.value)
        e_falls(chip, FALSE);
}

static void react_internal(const BpChip *chip)
{
    if (G_UNLIKELY(chip->settling)) {
        bp_ebus_settle(chip, BP_M6809_RESET_VECTOR);
        bp_chip_drive(chip, (BpBits)BUS_STATUS << OUT_STATUS | BP_BIT(OUT_E) | BP_BIT(OUT_Q), BP_WORD(0), 0);
        return;
    }
    switch (bp_ebus_divide(chip, bp_word_level(chip->before, IN_MRDY) != BP_LOW)) {
    case BP_EBUS_Q_RISES:
        bp_ebus_launch(chip);
        bp_chip_drive(chip, BP_BIT(OUT_Q), bp_word_fill(BP_HIGH), 0);
        break;
    case BP_EBUS_E_RISES:
        bp_chip_drive(chip, BP_BIT(OUT_E), bp_word_fill(BP_HIGH), 0);
        break;
    case BP_EBUS_Q_FALLS:
        q_falls(chip);
        bp_chip_drive(chip, BP_BIT(OUT_Q), bp_word_fill(BP_LOW), 0);
        break;
    case BP_EBUS_E_FALLS:
        e_falls(chip, bp_word_level(chip->before, IN_DMA) == BP_LOW);
        bp_chip_drive(chip, BP_BIT(OUT_E), bp_word_fill(BP_LOW), 0);
        break;
    case BP_EBUS_NO_EDGE:
        break;
    }
    bp_ebus_watch(chip);
}

static BpCpuType *build(BpEBusDesign design, const BpPart *part, const BpPartOptions *options, GError **error)
{
    design.fields = fields;
    design.n_fields = G_N_ELEMENTS(fields);
    design.reset_vector = BP_M6809_RESET_VECTOR;
    design.disassemble = bp_m6809_disassemble;
    return (BpCpuType *)bp_ebus_type_new(&design, part, options, error);
}

BpCellType *bp_m6809e_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    static const BpModel model = {
        .state_size = sizeof(Cpu), .version = 2, .upgrade = upgrade, .power_on = power_on, .react = react_external};
    const BpEBusDesign design = {
        .model = &model,
        .inputs = EXTERNAL_INPUTS,
        .outputs = EXTERNAL_OUTPUTS,
        .active_high = BP_BIT(IN_TSC),
        .megahertz = 1,
    };
    BpCpuType *type = build(design, part, options, error);

    if (type)
        type->clocks[type->n_clocks++] = (BpCpuClock){IN_Q, type->clocks[0].frequency, 270, 50};
    return (BpCellType *)type;
}

BpCellType *bp_m6809_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    static const BpModel model = {
        .state_size = sizeof(Cpu), .version = 2, .upgrade = upgrade, .power_on = power_on, .react = react_internal};
    const BpEBusDesign design = {
        .model = &model,
        .inputs = INTERNAL_INPUTS,
        .outputs = INTERNAL_OUTPUTS,
        .wait_inputs = BP_BIT(IN_MRDY),
        .clock_outputs = BP_BIT(OUT_E) | BP_BIT(OUT_Q),
        .divides_clock = TRUE,
        .megahertz = 4,
    };

    return (BpCellType *)build(design, part, options, error);
}

static BpCellType *as_6309(BpCellType *type)
{
    if (type)
        ((BpEBusType *)type)->variant = VARIANT_6309;
    return type;
}

BpCellType *bp_hd6309_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    return as_6309(bp_m6809_build(part, options, error));
}

BpCellType *bp_hd6309e_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    return as_6309(bp_m6809e_build(part, options, error));
}
