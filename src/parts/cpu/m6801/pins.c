/* The 6801 and the 6803 on their pins, as a pod or with the core of m6800/core.h behind them.
 *
 * Clocks   E is made from four periods of EXTAL. AS is high for the middle half of E's low time.
 * Bus      Port 4 has A8-A15. Port 3 has A0-A7 while AS is high, and data while E is. Otherwise it is as in ebus.h.
 *          Cycles that reach the registers or the RAM of on-chip.h show on the pins, but a read ignores the data bus.
 * Inputs   /RESET, /NMI, /IRQ1 and ports 1 and 2 are sampled as E falls. P20-P22 give the mode as /RESET rises; where
 *          one floats, it counts as in mode 2. Otherwise an open input reads 1.
 *
 * Not modelled: the modes that need the mask ROM, which end the run; the set-up times of the ports and the control
 * inputs; limits on the clock; the delay from EXTAL to E and AS; and the standby supply. */
#include "parts/cpu/m6801/pins.h"

#include "parts/cpu/ebus.h"
#include "parts/cpu/m6800/disassemble.h"
#include "parts/cpu/m6801/on-chip.h"

#define INPUTS "P30..P37 /RESET EXTAL /NMI /IRQ1 P10..P17 P20..P24"
/* Port 1 stands where ebus.h has its data pins, so that R/W is in its usual place. */
#define OUTPUTS "P30..P37 P40..P47 P10..P17 R/W P20..P24 E AS"

enum {
    IN_NMI = BP_EBUS_IN_CLOCK + 1,
    IN_PORTS = IN_NMI + 2,
    IN_MODE = IN_PORTS + BP_M6801_PORT_2,
    OUT_PORT_1 = BP_EBUS_OUT_DATA,
    OUT_PORT_2 = BP_EBUS_OUT_OWN,
    OUT_E = OUT_PORT_2 + 5,
    OUT_AS,
    MODE_BITS = 7,
};

#define PORT_3 ((BpBits)0xFF)
#define PORTS_OUT ((BpBits)0xFF << OUT_PORT_1 | (BpBits)0x1F << OUT_PORT_2)

typedef struct {
    BpEBusType bus;
    BpTime low_address_delay;
} Type;

typedef struct {
    BpEBus bus;
    BpM6800 core;
    BpM6801OnChip own;
    guint8 need; /* the BpEBusNeed of the cycle in progress */
} Cpu;

static const BpField fields[] = {
    BP_EBUS_FIELDS,
    BP_M6800_FIELDS(Cpu),
    BP_REGISTER_PAIR("D", Cpu, core.registers.a, core.registers.b),
    BP_M6801_ON_CHIP_FIELDS(Cpu),
    BP_FIELD("need", Cpu, need),
};

static BpBits as_outputs(BpBits ports)
{
    return (ports & 0xFF) << OUT_PORT_1 | ports >> BP_M6801_PORT_2 << OUT_PORT_2;
}

static void drive_ports(const BpChip *chip)
{
    BpWord ports = bp_m6801_outputs(&((const Cpu *)chip->state)->own);

    bp_chip_drive(chip, PORTS_OUT, (BpWord){as_outputs(ports.value), as_outputs(ports.unknown)},
                  bp_ebus_type(chip)->control_delay);
}

static guint read_mode(const BpChip *chip)
{
    BpBits open = (chip->floating | chip->in.unknown) >> IN_MODE;

    return ((chip->in.value >> IN_MODE & ~open) | (BP_M6801_MODE_WITH_RAM & open)) & MODE_BITS;
}

static gboolean answers(const void *state, guint8 address)
{
    return bp_m6801_answers(&((const Cpu *)state)->own, address);
}

static BpWord end_cycle(const BpChip *chip, BpWord pins)
{
    Cpu *cpu = chip->state;
    const BpCycle *cycle = &cpu->bus.cycle;
    BpLevel inside = bp_ebus_is_on_chip(chip, answers);
    BpWord data = BP_WORD(0);

    if (inside == BP_HIGH && cycle->kind != BP_CYCLE_WRITE)
        data = bp_m6801_read(&cpu->own, (guint8)cycle->address, pins);
    else if (inside == BP_HIGH && !bp_m6801_write(&cpu->own, (guint8)cycle->address, cycle->data) &&
             cpu->bus.port.mode == BP_CPU_CORE)
        bp_chip_warn(chip, "the serial interface, which is not modelled, is enabled by the program at",
                     cpu->core.registers.pc);
    return bp_ebus_end_on_chip(chip, inside, data);
}

static void begin_core_cycle(const BpChip *chip, guint8 data, guint lines)
{
    Cpu *cpu = chip->state;
    guint16 pc = cpu->core.registers.pc;
    const BpAccess *next = bp_m6800_step(&cpu->core, BP_M6800_6801, data, lines);

    if (next->status & BP_M6800_AFTER_UNDOCUMENTED)
        bp_chip_warn(chip, "undocumented opcode at", pc);
    cpu->bus.port.mode = BP_CPU_CORE;
    cpu->need = bp_ebus_begin_access(chip, next, bp_m6800_cause(&cpu->core));
}

static BP_OUT_OF_LINE void e_falls(const BpChip *chip)
{
    Cpu *cpu = chip->state;
    BpWord pins = bp_word_rotate(chip->before, IN_PORTS);
    guint lines = bp_ebus_sample_lines(chip, IN_NMI - 1, BP_M6800_NMI | BP_M6800_IRQ, cpu->core.registers.pc);
    BpWord data = end_cycle(chip, pins);
    gboolean in_reset = bp_ebus_sample_reset(chip);

    if (cpu->bus.launched)
        bp_chip_drive(chip, PORT_3, BP_WORD_Z, bp_ebus_type(chip)->write_hold);
    if (data.unknown)
        bp_ebus_report_unknown(chip, cpu->need);
    cpu->need = BP_EBUS_NEEDS_NOTHING;
    lines |= bp_m6801_tick(&cpu->own, pins);
    if (in_reset || cpu->bus.port.mode == BP_CPU_BOOTING) {
        bp_m6800_reset(&cpu->core, lines);
        bp_m6801_reset(&cpu->own, cpu->own.mode);
    }
    drive_ports(chip);
    if (in_reset) {
        bp_ebus_begin(chip, (BpCycle){.address = BP_M6800_RESET_VECTOR}, BP_EBUS_NORMAL);
    } else if (cpu->own.mode != BP_M6801_MODE_WITH_RAM && cpu->own.mode != BP_M6801_MODE_WITHOUT_RAM) {
        bp_ebus_give_up(chip, "the run stops: only modes 2 and 3 are modelled, and P20 to P22 chose mode",
                        cpu->own.mode);
        bp_ebus_begin(chip, (BpCycle){.address = BP_EBUS_IDLE_ADDRESS}, BP_EBUS_NORMAL);
    } else if (cpu->bus.port.mode != BP_CPU_POD) {
        begin_core_cycle(chip, (guint8)data.value, lines);
    } else {
        bp_ebus_begin(chip, bp_ebus_take_request(chip), BP_EBUS_NORMAL);
    }
}

/* The first rise of EXTAL in a cycle starts the strobe, and the second ends it. */
static void strobe_address(const BpChip *chip)
{
    const BpEBus *bus = chip->state;
    BpBits unknown = bus->cycle.kind == BP_CYCLE_IDLE ? 0 : bus->port.unknown_address_bits;

    if (bus->quarter == 0)
        bp_chip_drive(chip, PORT_3, (BpWord){bus->cycle.address & ~unknown, unknown},
                      ((const Type *)chip->type)->low_address_delay);
    else if (bus->quarter == 1)
        bp_chip_drive(chip, PORT_3, BP_WORD_Z, bp_ebus_type(chip)->float_delay);
    if (bus->quarter <= 1)
        bp_chip_drive(chip, BP_BIT(OUT_AS), bp_word_fill(bus->quarter ? BP_LOW : BP_HIGH), 0);
}

static void e_rises(const BpChip *chip)
{
    const BpEBus *bus = chip->state;
    BpBits unknown = bus->port.unknown_data_bits;

    bp_ebus_launch(chip);
    if (bus->launched)
        bp_chip_drive(chip, PORT_3, (BpWord){bus->cycle.data & ~unknown, unknown}, bp_ebus_type(chip)->write_delay);
    bp_chip_drive(chip, BP_BIT(OUT_E), bp_word_fill(BP_HIGH), 0);
    if (bus->port.running)
        bp_chip_rest_for(chip, 3);
}

/* While E is high, EXTAL rises, falls and rises again, and only the divider minds. */
static void catch_up(const BpCellType *type G_GNUC_UNUSED, void *state, guint count)
{
    ((BpEBus *)state)->quarter += count >= 2;
}

static void react(const BpChip *chip)
{
    Cpu *cpu = chip->state;

    if (chip->settling || bp_word_level(chip->before, BP_EBUS_IN_RESET) != BP_HIGH)
        cpu->own.mode = (guint8)read_mode(chip);
    if (chip->settling) {
        bp_ebus_settle(chip, BP_M6800_RESET_VECTOR);
        bp_chip_drive(chip, BP_BIT(OUT_E) | BP_BIT(OUT_AS), BP_WORD(0), 0);
        return;
    }
    if (bp_chip_rose(chip, BP_EBUS_IN_CLOCK))
        strobe_address(chip);

    BpEBusEdge edge = bp_ebus_divide(chip, TRUE);

    if (edge == BP_EBUS_Q_RISES) {
        bp_ebus_close(chip);
    } else if (edge == BP_EBUS_E_RISES) {
        e_rises(chip);
    } else if (edge == BP_EBUS_E_FALLS) {
        e_falls(chip);
        bp_chip_drive(chip, BP_BIT(OUT_E), bp_word_fill(BP_LOW), 0);
    }
    bp_ebus_watch(chip);
}

static void power_on(const BpChip *chip)
{
    Cpu *cpu = chip->state;

    bp_m6800_power_on(&cpu->core, bp_chip_power_on_value(chip, 0).value);
    bp_m6801_reset(&cpu->own, BP_M6801_MODE_WITH_RAM);
    for (guint i = 0; i < BP_M6801_RAM_SIZE; i++)
        cpu->own.ram[i] = (guint8)bp_chip_power_on_value(chip, 1 + i).value;
}

BpCellType *bp_m6801_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    static const BpModel model = {
        .state_size = sizeof(Cpu), .power_on = power_on, .react = react, .catch_up = catch_up};
    const BpEBusDesign design = {
        .model = &model,
        .fields = fields,
        .n_fields = G_N_ELEMENTS(fields),
        .inputs = INPUTS,
        .outputs = OUTPUTS,
        .clock_outputs = BP_BIT(OUT_E) | BP_BIT(OUT_AS),
        .megahertz = 4,
        .reset_vector = BP_M6800_RESET_VECTOR,
        .disassemble = bp_m6801_disassemble,
    };
    BpTime delay = 0;
    BpEBusType *bus = bp_model_figure(part, options, "low-address-delay", &delay, error)
                          ? bp_ebus_type_new(&design, part, options, error)
                          : NULL;

    if (!bus)
        return NULL;

    Type *type = g_realloc(bus, sizeof(Type));

    type->low_address_delay = options->delay ? options->delay : delay;
    type->bus.left_to_model = PORT_3 | BP_EBUS_DATA_OUT;
    type->bus.cpu.data_output = 0;
    type->bus.cpu.address_strobe = BP_BIT(OUT_AS);
    type->bus.cpu.cell.three_state = PORT_3 | PORTS_OUT;
    return &type->bus.cpu.cell;
}
