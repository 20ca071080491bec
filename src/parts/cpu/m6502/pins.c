/* The 6502 and the 65C02s on their pins, as a pod or with the core of core.h behind them.
 *
 * Clocks   PHI2 is a copy of the input PHI0, and PHI1 its complement.
 * Bus      As in ebus.h. Write data follows the rise of PHI2. SYNC is high in an opcode fetch. A pod's idle cycles and
 *          reset read $FFFF, since these CPUs cannot mark a cycle as void.
 * Inputs   /RESET, RDY, /IRQ, /NMI and /SO are sampled as PHI2 falls. RDY low prolongs a read, and on a 65C02 a write
 *          too. BE low floats WDC's address, R/W and data at once. Unwired controls are inactive.
 * Outputs  WDC's /ML is low in the last three cycles of a read-modify-write, /VP in the two of a vector, and RDY from
 *          WAI until an interrupt.
 *
 * Not modelled: the set-up times of the control inputs, limits on the clock's width, and the delay from PHI0 to PHI1
 * and PHI2. */
#include "parts/cpu/m6502/pins.h"

#include "parts/cpu/ebus.h"
#include "parts/cpu/m6502/core.h"
#include "parts/cpu/m6502/disassemble.h"

/* The three lines are in the order of BpM6502Line. */
#define INPUTS BP_EBUS_INPUTS "PHI0 RDY /IRQ /NMI /SO"
#define OUTPUTS BP_EBUS_OUTPUTS "SYNC PHI1 PHI2"

enum {
    IN_READY = BP_EBUS_IN_CLOCK + 1,
    IN_LINES,
    IN_BE = IN_LINES + 3,
    OUT_SYNC = BP_EBUS_OUT_OWN,
    OUT_PHI1,
    OUT_PHI2,
    OUT_ML,
    OUT_VP,
    OUT_READY,
};

#define ACTIVE_LOW (BP_BIT(OUT_ML) | BP_BIT(OUT_VP) | BP_BIT(OUT_READY))

enum {
    TIMER_CLOSE = 1,
    ALL_LINES = BP_M6502_IRQ | BP_M6502_NMI | BP_M6502_SO,
};

typedef struct {
    BpEBus bus;
    BpM6502 core;
    guint8 need; /* the BpEBusNeed of the cycle in progress */
} Cpu;

static const BpField fields[] = {BP_EBUS_FIELDS, BP_M6502_FIELDS(Cpu), BP_FIELD("need", Cpu, need)};

static void copy_clock(const BpChip *chip)
{
    BpWord phi2 = bp_word_fill(bp_word_level(chip->in, BP_EBUS_IN_CLOCK));

    phi2.value ^= BP_BIT(OUT_PHI1) & ~phi2.unknown;
    bp_chip_drive(chip, BP_BIT(OUT_PHI1) | BP_BIT(OUT_PHI2), phi2, 0);
}

static void show_status(const BpChip *chip, BpBits active, BpTime delay)
{
    bp_chip_drive(chip, (BP_BIT(OUT_SYNC) | ACTIVE_LOW) & bp_bits_low(chip->type->n_outputs),
                  BP_WORD(active ^ ACTIVE_LOW), delay);
}

static void finish_beginning(const BpChip *chip, BpBits active)
{
    const Cpu *cpu = chip->state;

    show_status(chip, active, bp_ebus_type(chip)->control_delay);
    bp_chip_start_timer(chip, TIMER_CLOSE, cpu->bus.period / 4);
}

static void begin_core_cycle(const BpChip *chip, BpAccess next)
{
    Cpu *cpu = chip->state;
    BpBits fetches = next.kind == BP_ACCESS_FETCH || next.kind == BP_ACCESS_DUMMY_FETCH;

    cpu->need = bp_ebus_begin_access(chip, &next, bp_m6502_cause(&cpu->core));
    finish_beginning(chip, fetches << OUT_SYNC | (next.kind == BP_ACCESS_VECTOR ? BP_BIT(OUT_VP) : 0) |
                               (next.status & BP_M6502_LOCK ? BP_BIT(OUT_ML) : 0) |
                               (next.status & BP_M6502_WAITING ? BP_BIT(OUT_READY) : 0));
}

static gboolean is_held(const BpChip *chip)
{
    const Cpu *cpu = chip->state;

    return bp_word_level(chip->before, IN_READY) == BP_LOW &&
           bp_word_level(chip->before, BP_EBUS_IN_RESET) == BP_HIGH &&
           (bp_ebus_type(chip)->variant != BP_M6502_NMOS || cpu->bus.cycle.kind != BP_CYCLE_WRITE) &&
           !(cpu->core.transcript.next.status & BP_M6502_WAITING);
}

static void prolong_core_cycle(const BpChip *chip, guint lines)
{
    Cpu *cpu = chip->state;
    BpAccess cycle = bp_m6502_wait(&cpu->core, bp_ebus_type(chip)->variant, lines);

    if (cycle.kind != BP_ACCESS_NONE && cycle.address != cpu->bus.cycle.address) {
        bp_ebus_end(chip);
        begin_core_cycle(chip, cycle);
    }
}

static void next_cycle(const BpChip *chip)
{
    Cpu *cpu = chip->state;
    BpCpuPort *port = &cpu->bus.port;
    guint16 pc = cpu->core.registers.pc;
    guint8 lines = bp_ebus_sample_lines(chip, IN_LINES, ALL_LINES, pc);

    if (is_held(chip)) {
        if (port->mode == BP_CPU_CORE)
            prolong_core_cycle(chip, lines);
        return;
    }

    BpWord data = bp_ebus_end(chip);
    gboolean in_reset = bp_ebus_sample_reset(chip);

    if (data.unknown)
        bp_ebus_report_unknown(chip, cpu->need);
    if (in_reset || port->mode == BP_CPU_BOOTING)
        bp_m6502_reset(&cpu->core, lines);
    if (!in_reset && port->mode != BP_CPU_POD) {
        BpAccess next = bp_m6502_step(&cpu->core, bp_ebus_type(chip)->variant, (guint8)data.value, lines);

        if (next.status & BP_M6502_AFTER_UNDOCUMENTED)
            bp_chip_warn(chip, "undocumented opcode at", pc);
        port->mode = BP_CPU_CORE;
        begin_core_cycle(chip, next);
        return;
    }

    BpCycle cycle = in_reset ? (BpCycle){.address = BP_EBUS_IDLE_ADDRESS} : bp_ebus_take_request(chip);

    cpu->need = BP_EBUS_NEEDS_NOTHING;
    bp_ebus_begin(chip, cycle, BP_EBUS_NORMAL);
    finish_beginning(chip, cycle.kind == BP_CYCLE_FETCH ? BP_BIT(OUT_SYNC) : 0);
}

static void react(const BpChip *chip)
{
    if (chip->type->n_inputs > IN_BE && (chip->settling || chip->changed & BP_BIT(IN_BE)))
        bp_ebus_disable(chip, BP_EBUS_ALL_OUT, bp_word_level(chip->in, IN_BE) == BP_LOW,
                        bp_ebus_type(chip)->float_delay);
    if (chip->settling || chip->changed & BP_BIT(BP_EBUS_IN_CLOCK))
        copy_clock(chip);
    if (chip->settling) {
        bp_ebus_settle(chip, BP_EBUS_IDLE_ADDRESS);
        show_status(chip, 0, 0);
        return;
    }
    if (chip->timers & BP_BIT(TIMER_CLOSE))
        bp_ebus_close(chip);
    if (bp_chip_rose(chip, BP_EBUS_IN_CLOCK))
        bp_ebus_launch(chip);
    if (bp_chip_fell(chip, BP_EBUS_IN_CLOCK))
        next_cycle(chip);
    bp_ebus_watch(chip);
}

static void power_on(const BpChip *chip)
{
    Cpu *cpu = chip->state;
    BpBits bits = bp_chip_power_on_value(chip, 0).value;

    cpu->core.registers = (BpM6502Registers){(guint16)bits,        (guint8)(bits >> 16), (guint8)(bits >> 24),
                                             (guint8)(bits >> 32), (guint8)(bits >> 40), (guint8)(bits >> 48)};
    bp_m6502_reset(&cpu->core, 0);
}

static BpCellType *build(BpM6502Variant variant, const char *outputs, const BpPart *part, const BpPartOptions *options,
                         GError **error)
{
    static const BpModel model = {.state_size = sizeof(Cpu), .power_on = power_on, .react = react};
    static const BpDisassembler disassemblers[] = {bp_m6502_disassemble, bp_m65sc02_disassemble, bp_r65c02_disassemble,
                                                   bp_w65c02_disassemble};
    const BpEBusDesign design = {
        .model = &model,
        .fields = fields,
        .n_fields = G_N_ELEMENTS(fields),
        .inputs = variant == BP_M6502_WDC ? INPUTS " BE" : INPUTS,
        .outputs = outputs,
        .wait_inputs = BP_BIT(IN_READY),
        .clock_outputs = BP_BIT(OUT_PHI1) | BP_BIT(OUT_PHI2),
        .megahertz = 1,
        .reset_vector = BP_M6502_RESET_VECTOR,
        .disassemble = disassemblers[variant],
    };
    BpEBusType *type = bp_ebus_type_new(&design, part, options, error);

    if (type)
        type->variant = variant;
    return (BpCellType *)type;
}

BpCellType *bp_m6502_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    return build(BP_M6502_NMOS, OUTPUTS, part, options, error);
}

BpCellType *bp_m65sc02_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    return build(BP_M6502_CMOS, OUTPUTS, part, options, error);
}

BpCellType *bp_r65c02_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    return build(BP_M6502_ROCKWELL, OUTPUTS, part, options, error);
}

BpCellType *bp_w65c02s_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    return build(BP_M6502_WDC, OUTPUTS " /ML /VP RDY", part, options, error);
}

/* Some makers have a ground where WDC has /VP, and many boards tie RDY to the supply. */
BpCellType *bp_m65c02_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    BpCellType *type = build(BP_M6502_WDC, OUTPUTS " /ML /VP", part, options, error);

    if (type)
        type->pulled_up = BP_BIT(OUT_VP);
    return type;
}
