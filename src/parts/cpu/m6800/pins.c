/* The 6800 and the 6802 on their pins, as a pod or with the core of core.h behind them.
 *
 * Clocks   The 6800 goes by PHI2 alone. The 6802 makes E from four periods of EXTAL, and MR low keeps E high.
 * Bus      As in ebus.h. Write data follows the rise of PHI2 or E. VMA is low in the core's internal cycles, in a pod's
 *          idle ones, which put out $FFFF, and in reset, which puts out $FFFE.
 * Inputs   /RESET, /HALT, /NMI and /IRQ are sampled between cycles. A halted or waiting CPU raises BA, and the 6800
 * also floats its address and R/W. On the 6800, TSC high floats those and forces VMA low, and DBE low floats the data.
 * Unwired controls are inactive. RAM      While RE is high, the 6802's own RAM answers at $0000-$007F. Its cycles show
 * on the pins, but a read ignores the data bus.
 *
 * Not modelled: the set-up times of the control inputs, limits on the clocks' widths and overlap, the delay from EXTAL
 * to E, and the standby supply. */
#include "parts/cpu/m6800/pins.h"

#include "parts/cpu/ebus.h"
#include "parts/cpu/m6800/core.h"
#include "parts/cpu/m6800/disassemble.h"

/* In the order of BpM6800Line. */
#define LINES " /HALT /NMI /IRQ "
#define OUTPUTS BP_EBUS_OUTPUTS "VMA BA"

enum {
    IN_LINES = BP_EBUS_IN_CLOCK + 1,
    IN_PHI1 = IN_LINES + 3, /* the 6800's */
    IN_DBE,
    IN_TSC,
    IN_MR = IN_PHI1, /* the 6802's */
    IN_RE,
    OUT_VMA = BP_EBUS_OUT_OWN,
    OUT_BA,
    OUT_E,
};

enum {
    TIMER_CLOSE = 1,
    ALL_LINES = BP_M6800_HALT | BP_M6800_NMI | BP_M6800_IRQ,
    RAM_SIZE = 128,
};

typedef struct {
    BpEBus bus;
    BpM6800 core;
    guint8 need; /* the BpEBusNeed of the cycle in progress */
} Cpu;

typedef struct {
    Cpu cpu;
    guint8 ram[RAM_SIZE];
} CpuWithRam;

#define CPU_FIELDS BP_EBUS_FIELDS, BP_M6800_FIELDS(Cpu), BP_FIELD("need", Cpu, need)

static const BpField fields[] = {CPU_FIELDS};
static const BpField fields_with_ram[] = {CPU_FIELDS, BP_FIELD_ARRAY("ram", CpuWithRam, ram)};

static void drive_vma(const BpChip *chip, BpTime delay)
{
    const BpEBus *bus = chip->state;
    gboolean valid = bus->cycle.kind != BP_CYCLE_IDLE && !(bus->disabled & BP_EBUS_ADDRESS_OUT);

    bp_chip_drive(chip, BP_BIT(OUT_VMA), bp_word_fill(valid ? BP_HIGH : BP_LOW), delay);
}

static void settle(const BpChip *chip)
{
    bp_ebus_settle(chip, BP_M6800_RESET_VECTOR);
    bp_chip_drive(chip, bp_bits_low(chip->type->n_outputs) & ~BP_EBUS_ALL_OUT, BP_WORD(0), 0);
}

/* Returns whether BA is high. */
static gboolean begin_core_cycle(const BpChip *chip, guint8 data, guint lines, gboolean floats)
{
    Cpu *cpu = chip->state;
    guint16 pc = cpu->core.registers.pc;
    const BpAccess *next = bp_m6800_step(&cpu->core, BP_M6800_ORIGINAL, data, lines);
    gboolean released = next->kind == BP_ACCESS_RELEASED;

    if (next->status & BP_M6800_AFTER_UNDOCUMENTED)
        bp_chip_warn(chip, "undocumented opcode at", pc);
    if (next->status & BP_M6800_VOID_WRITE)
        bp_ebus_begin(chip, (BpCycle){.address = next->address, .data = next->data}, BP_EBUS_VOID_WRITE);
    else if (released && !floats)
        cpu->need = bp_ebus_begin_access(chip, &(BpAccess){.kind = BP_ACCESS_VOID, .address = next->address},
                                         bp_m6800_cause(&cpu->core));
    else
        cpu->need = bp_ebus_begin_access(chip, next, bp_m6800_cause(&cpu->core));
    return released;
}

/* `data` is what the cycle before read. `floats` says whether a halt lets go of the address. */
static void next_cycle(const BpChip *chip, BpWord data, gboolean floats)
{
    Cpu *cpu = chip->state;
    BpCpuPort *port = &cpu->bus.port;
    guint8 lines = bp_ebus_sample_lines(chip, IN_LINES, ALL_LINES, cpu->core.registers.pc);
    gboolean in_reset = bp_ebus_sample_reset(chip);
    gboolean halted = !in_reset && lines & BP_M6800_HALT;

    if (data.unknown)
        bp_ebus_report_unknown(chip, cpu->need);
    cpu->need = BP_EBUS_NEEDS_NOTHING;
    if (in_reset || port->mode == BP_CPU_BOOTING)
        bp_m6800_reset(&cpu->core, lines);
    if (in_reset) {
        bp_ebus_begin(chip, (BpCycle){.address = BP_M6800_RESET_VECTOR}, BP_EBUS_NORMAL);
    } else if (port->mode != BP_CPU_POD) {
        port->mode = BP_CPU_CORE;
        halted = begin_core_cycle(chip, (guint8)data.value, lines, floats);
    } else if (halted) {
        bp_ebus_begin(chip, (BpCycle){.address = BP_EBUS_IDLE_ADDRESS}, floats ? BP_EBUS_RELEASED : BP_EBUS_NORMAL);
    } else {
        bp_ebus_begin(chip, bp_ebus_take_request(chip), BP_EBUS_NORMAL);
    }
    drive_vma(chip, bp_ebus_type(chip)->address_delay);
    bp_chip_drive(chip, BP_BIT(OUT_BA), bp_word_fill(halted ? BP_HIGH : BP_LOW), bp_ebus_type(chip)->control_delay);
}

static void react_6800(const BpChip *chip)
{
    const BpEBusType *type = bp_ebus_type(chip);
    const BpEBus *bus = chip->state;

    if (chip->settling || chip->changed & BP_BIT(IN_TSC)) {
        bp_ebus_disable(chip, BP_EBUS_ADDRESS_OUT, bp_word_level(chip->in, IN_TSC) == BP_HIGH, type->float_delay);
        drive_vma(chip, type->float_delay);
    }
    if (chip->settling || chip->changed & BP_BIT(IN_DBE)) {
        gboolean off = bp_word_level(chip->in, IN_DBE) == BP_LOW;

        bp_ebus_disable(chip, BP_EBUS_DATA_OUT, off, off ? type->write_hold : type->write_delay);
    }
    if (chip->settling) {
        settle(chip);
        return;
    }
    if (chip->timers & BP_BIT(TIMER_CLOSE))
        bp_ebus_close(chip);
    if (bp_chip_rose(chip, BP_EBUS_IN_CLOCK))
        bp_ebus_launch(chip);
    if (bp_chip_fell(chip, BP_EBUS_IN_CLOCK)) {
        next_cycle(chip, bp_ebus_end(chip), TRUE);
        bp_chip_start_timer(chip, TIMER_CLOSE, bus->period / 4);
    }
    bp_ebus_watch(chip);
}

static gboolean is_in_ram(const void *state G_GNUC_UNUSED, guint8 address)
{
    return address < RAM_SIZE;
}

static BpWord end_6802_cycle(const BpChip *chip)
{
    CpuWithRam *cpu = chip->state;
    const BpCycle *cycle = &cpu->cpu.bus.cycle;
    BpLevel enabled = bp_word_level(chip->before, IN_RE);
    BpLevel inside = enabled == BP_LOW ? BP_LOW : bp_ebus_is_on_chip(chip, is_in_ram);
    guint8 *cell = &cpu->ram[cycle->address % RAM_SIZE];

    if (inside == BP_HIGH && enabled == BP_X) {
        bp_chip_warn(chip, "RE is unknown in the cycle at", cycle->address);
        inside = BP_X;
    }
    if (inside == BP_HIGH && cycle->kind == BP_CYCLE_WRITE)
        *cell = cycle->data;
    return bp_ebus_end_on_chip(chip, inside, BP_WORD(*cell));
}

static BP_OUT_OF_LINE void take_6802_edge(const BpChip *chip, BpEBusEdge edge)
{
    if (edge == BP_EBUS_E_RISES) {
        bp_ebus_launch(chip);
        bp_chip_drive(chip, BP_BIT(OUT_E), bp_word_fill(BP_HIGH), 0);
        bp_chip_rest_for(chip, 1);
    } else {
        next_cycle(chip, end_6802_cycle(chip), FALSE);
        bp_chip_drive(chip, BP_BIT(OUT_E), bp_word_fill(BP_LOW), 0);
    }
}

BP_HOT void follow_6802_clock(const BpChip *chip)
{
    BpEBusEdge edge = bp_ebus_divide(chip, bp_word_level(chip->before, IN_MR) != BP_LOW);

    if (edge == BP_EBUS_Q_RISES)
        bp_ebus_close(chip);
    else if (edge == BP_EBUS_E_RISES || edge == BP_EBUS_E_FALLS)
        take_6802_edge(chip, edge);
}

static BP_OUT_OF_LINE void react_6802_in_full(const BpChip *chip)
{
    if (chip->settling) {
        settle(chip);
        return;
    }
    follow_6802_clock(chip);
    bp_ebus_watch(chip);
}

static void react_6802(const BpChip *chip)
{
    if (chip->settling || (chip->changed & BP_EBUS_DATA_IN))
        react_6802_in_full(chip);
    else
        follow_6802_clock(chip);
}

/* The one fall of EXTAL while E is high. */
static void catch_up(const BpCellType *type G_GNUC_UNUSED, void *state, guint count)
{
    ((BpEBus *)state)->quarter += count;
}

static void power_on(const BpChip *chip)
{
    bp_m6800_power_on(&((Cpu *)chip->state)->core, bp_chip_power_on_value(chip, 0).value);
}

static void power_on_with_ram(const BpChip *chip)
{
    power_on(chip);
    for (guint i = 0; i < RAM_SIZE; i++)
        ((CpuWithRam *)chip->state)->ram[i] = (guint8)bp_chip_power_on_value(chip, 1 + i).value;
}

static BpCpuType *build(BpEBusDesign design, const BpPart *part, const BpPartOptions *options, GError **error)
{
    design.disassemble = bp_m6800_disassemble;
    design.reset_vector = BP_M6800_RESET_VECTOR;

    BpCpuType *type = (BpCpuType *)bp_ebus_type_new(&design, part, options, error);

    if (type)
        type->cell.strobe_outputs |= BP_BIT(OUT_VMA);
    return type;
}

BpCellType *bp_m6800_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    static const BpModel model = {.state_size = sizeof(Cpu), .power_on = power_on, .react = react_6800};
    const BpEBusDesign design = {
        .fields = fields,
        .n_fields = G_N_ELEMENTS(fields),
        .model = &model,
        .inputs = BP_EBUS_INPUTS "PHI2" LINES "PHI1 DBE TSC",
        .outputs = OUTPUTS,
        .active_high = BP_BIT(IN_TSC),
        .megahertz = 1,
    };
    BpCpuType *type = build(design, part, options, error);

    if (type)
        type->clocks[type->n_clocks++] = (BpCpuClock){IN_PHI1, type->clocks[0].frequency, 180, 50};
    return (BpCellType *)type;
}

BpCellType *bp_m6802_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    static const BpModel model = {
        .state_size = sizeof(CpuWithRam), .power_on = power_on_with_ram, .react = react_6802, .catch_up = catch_up};
    const BpEBusDesign design = {
        .fields = fields_with_ram,
        .n_fields = G_N_ELEMENTS(fields_with_ram),
        .model = &model,
        .inputs = BP_EBUS_INPUTS "EXTAL" LINES "MR RE",
        .outputs = OUTPUTS " E",
        .active_high = BP_BIT(IN_RE),
        .wait_inputs = BP_BIT(IN_MR),
        .clock_outputs = BP_BIT(OUT_E),
        .divides_clock = TRUE,
        .megahertz = 4,
    };

    return (BpCellType *)build(design, part, options, error);
}
