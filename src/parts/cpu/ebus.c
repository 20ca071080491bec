#include "parts/cpu/ebus.h"

static gboolean read_figures(BpEBusType *type, const BpPart *part, const BpPartOptions *options, GError **error)
{
    return bp_model_figure(part, options, "address-delay", &type->address_delay, error) &&
           bp_model_figure(part, options, "write-delay", &type->write_delay, error) &&
           bp_model_figure(part, options, "write-hold", &type->write_hold, error) &&
           bp_model_figure(part, options, "read-setup", &type->cpu.data_setup, error) &&
           bp_model_figure(part, options, "read-hold", &type->cpu.data_hold, error) &&
           bp_model_figure(part, options, "control-delay", &type->control_delay, error) &&
           bp_model_figure(part, options, "float-delay", &type->float_delay, error);
}

BpEBusType *bp_ebus_type_new(const BpEBusDesign *design, const BpPart *part, const BpPartOptions *options,
                             GError **error)
{
    g_autofree BpEBusType *type = g_new0(BpEBusType, 1);
    BpCpuType *cpu = &type->cpu;
    BpCellType *cell = &cpu->cell;

    if (!bp_model_bind(cell, part, design->inputs, design->outputs, error) || !read_figures(type, part, options, error))
        return NULL;
    if (options->delay)
        type->address_delay = type->write_delay = type->write_hold = type->control_delay = type->float_delay =
            options->delay;

    cell->model = design->model;
    cell->fields = design->fields;
    cell->n_fields = design->n_fields;
    cell->floats_low = design->active_high;
    cell->floats_high = bp_bits_low(cell->n_inputs) & ~(BP_EBUS_DATA_IN | design->active_high);
    cell->three_state = BP_EBUS_ALL_OUT;
    cell->timed_inputs = cell->attention.data = BP_EBUS_DATA_IN;
    cell->attention.clock_outputs = design->clock_outputs;
    cell->attention.restful = design->model->catch_up ? BP_BIT(BP_EBUS_IN_CLOCK) : 0;
    cell->attention.falls_only = design->divides_clock ? BP_BIT(BP_EBUS_IN_CLOCK) : 0;

    cpu->data_output = BP_EBUS_OUT_DATA;
    cell->strobe_outputs = BP_BIT(BP_EBUS_OUT_READ);
    cpu->wait_inputs = design->wait_inputs;
    cpu->reset_input = BP_EBUS_IN_RESET;
    cpu->reset_level = BP_LOW;
    cpu->clocks[0] = (BpCpuClock){BP_EBUS_IN_CLOCK, {design->megahertz * G_GUINT64_CONSTANT(1000000), 1}, 0, 50};
    cpu->n_clocks = 1;
    cpu->reset_address = design->reset_vector;
    cpu->reset_vectors = TRUE;
    cpu->nop_reads_ahead = TRUE;
    cpu->has_core = design->disassemble != NULL;
    cpu->disassemble = design->disassemble;
    return g_steal_pointer(&type);
}

static gboolean lowers_read(BpCycleKind kind, BpEBusUse use)
{
    return kind == BP_CYCLE_WRITE || use == BP_EBUS_VOID_WRITE;
}

BP_HOT void put_out(const BpChip *chip, BpBits outputs, BpTime delay)
{
    const BpEBus *bus = chip->state;
    BpBits reads = !lowers_read(bus->cycle.kind, bus->use);
    BpBits levels = bus->cycle.address | (BpBits)bus->cycle.data << BP_EBUS_OUT_DATA | reads << BP_EBUS_OUT_READ;
    BpBits floating = bus->disabled;

    if (!bus->launched)
        floating |= BP_EBUS_DATA_OUT;
    if (bus->use == BP_EBUS_RELEASED)
        floating |= BP_EBUS_ADDRESS_OUT;
    BpBits with_unknowns = bus->port.unknown_address_bits | (BpBits)bus->port.unknown_data_bits << BP_EBUS_OUT_DATA;
    BpBits unknown = floating | (bus->cycle.kind == BP_CYCLE_IDLE ? 0 : with_unknowns);
    /* With the levels masked too, the compiler drops the work for the other pins. */
    bp_chip_drive(chip, outputs & ~bp_ebus_type(chip)->left_to_model,
                  (BpWord){(levels | floating) & outputs, unknown & outputs}, delay);
}

void bp_ebus_settle(const BpChip *chip, guint16 address)
{
    BpEBus *bus = chip->state;

    bus->cycle.address = address;
    put_out(chip, BP_EBUS_ALL_OUT, 0);
}

BpLevel bp_ebus_search_page_zero(const BpChip *chip, gboolean (*answers)(const void *state, guint8 address))
{
    const BpEBus *bus = chip->state;
    guint unknown = bus->port.unknown_address_bits;
    guint known = bus->cycle.address & ~unknown;
    gboolean always = unknown <= 0xFF;
    gboolean ever = FALSE;
    guint bits = 0;

    /* Every setting of the unknown bits of the low byte. */
    do {
        gboolean here = answers(chip->state, (guint8)(known | bits));

        always &= here;
        ever |= here;
        bits = (bits - unknown) & unknown & 0xFF;
    } while (bits);
    return always ? BP_HIGH : ever ? BP_X : BP_LOW;
}

BP_HOT BpWord end(const BpChip *chip, BpLevel on_chip, BpWord own)
{
    BpEBus *bus = chip->state;
    BpWord data = BP_WORD(bus->cycle.data);

    bp_ebus_close(chip);
    bus->period = chip->now - bus->cycle.start;
    bus->holding = FALSE;
    if (bus->cycle.kind == BP_CYCLE_IDLE)
        return data;
    bus->port.on_chip = on_chip;
    if (bus->cycle.kind != BP_CYCLE_WRITE && on_chip != BP_LOW) {
        data = on_chip == BP_X || bus->port.unknown_address_bits ? BP_WORD_X : own;
    } else if (bus->cycle.kind != BP_CYCLE_WRITE) {
        data = bp_word_merge(chip->before, BP_WORD_Z, chip->floating);
        bus->holding = bus->use == BP_EBUS_NORMAL;
        if (bus->holding)
            data = bp_word_merge(data, BP_WORD_X,
                                 bp_chip_check_setup(chip, BP_EBUS_DATA_IN, BP_EBUS_IN_CLOCK, chip->now,
                                                     bp_ebus_type(chip)->cpu.data_setup));
    }
    bus->port.last = bus->cycle;
    bus->port.last.sampled = chip->now;
    bus->port.last.data = (guint8)data.value;
    bus->port.last.unknown = (guint8)data.unknown;
    bus->closing = TRUE;
    bp_chip_signal(chip, BP_CPU_SAMPLE);
    return (BpWord){bus->port.last.data, bus->port.last.unknown};
}

BpWord bp_ebus_end(const BpChip *chip)
{
    return end(chip, BP_LOW, BP_WORD(0));
}

BpWord bp_ebus_end_on_chip(const BpChip *chip, BpLevel on_chip, BpWord own)
{
    return end(chip, on_chip, own);
}

void bp_ebus_give_up(const BpChip *chip, const char *what, guint32 address)
{
    BpEBus *bus = chip->state;

    bp_ebus_close(chip);
    bus->port.gave_up = TRUE;
    bp_chip_warn(chip, what, address);
    bp_chip_signal(chip, BP_CPU_GIVES_UP);
}

BpCycle bp_ebus_take_request(const BpChip *chip)
{
    BpEBus *bus = chip->state;
    BpCycle cycle = bus->port.request;

    if (cycle.kind == BP_CYCLE_IDLE)
        cycle.address = BP_EBUS_IDLE_ADDRESS ^ bus->port.idle_flips;
    bus->port.request.kind = BP_CYCLE_IDLE;
    return cycle;
}

BP_HOT void begin(const BpChip *chip, BpCycle cycle, BpEBusUse use)
{
    BpEBus *bus = chip->state;
    gboolean same = cycle.address == bus->cycle.address && use == bus->use &&
                    (cycle.kind == BP_CYCLE_WRITE) == (bus->cycle.kind == BP_CYCLE_WRITE);

    bus->cycle = (BpCycle){
        .start = chip->now, .address = cycle.address, .kind = cycle.kind, .data = cycle.data, .cause = cycle.cause};
    bus->use = use;
    if (bus->launched) {
        bus->launched = FALSE;
        put_out(chip, BP_EBUS_DATA_OUT, bp_ebus_type(chip)->write_hold);
    }
    if (!same)
        put_out(chip, BP_EBUS_ADDRESS_OUT, bp_ebus_type(chip)->address_delay);
}

void bp_ebus_begin(const BpChip *chip, BpCycle cycle, BpEBusUse use)
{
    begin(chip, cycle, use);
}

BpEBusNeed bp_ebus_begin_access(const BpChip *chip, const BpAccess *access, BpCycleCause cause)
{
    static const struct {
        BpCycleKind kind;
        BpEBusUse use;
        BpEBusNeed need;
    } on_the_bus[BP_N_ACCESS_KINDS] = {
        [BP_ACCESS_FETCH] = {BP_CYCLE_FETCH, BP_EBUS_NORMAL, BP_EBUS_NEEDS_OPCODE},
        [BP_ACCESS_OPERAND] = {BP_CYCLE_READ, BP_EBUS_NORMAL, BP_EBUS_NEEDS_OPERAND},
        [BP_ACCESS_VECTOR] = {BP_CYCLE_READ, BP_EBUS_NORMAL, BP_EBUS_NEEDS_VECTOR},
        [BP_ACCESS_READ] = {.kind = BP_CYCLE_READ},
        [BP_ACCESS_WRITE] = {.kind = BP_CYCLE_WRITE},
        [BP_ACCESS_DUMMY_FETCH] = {.kind = BP_CYCLE_READ, .use = BP_EBUS_DUMMY},
        [BP_ACCESS_DUMMY_READ] = {.kind = BP_CYCLE_READ, .use = BP_EBUS_DUMMY},
        [BP_ACCESS_DEAD] = {.kind = BP_CYCLE_READ, .use = BP_EBUS_DUMMY},
        [BP_ACCESS_VOID] = {.kind = BP_CYCLE_IDLE},
        [BP_ACCESS_RELEASED] = {.kind = BP_CYCLE_IDLE, .use = BP_EBUS_RELEASED},
    };

    cause.role = bp_access_role(access->kind);
    begin(chip,
          (BpCycle){
              .address = access->address, .kind = on_the_bus[access->kind].kind, .data = access->data, .cause = cause},
          on_the_bus[access->kind].use);
    return on_the_bus[access->kind].need;
}

void bp_ebus_report_unknown(const BpChip *chip, BpEBusNeed need)
{
    const BpEBus *bus = chip->state;

    if (need == BP_EBUS_NEEDS_OPCODE || need == BP_EBUS_NEEDS_OPERAND)
        bp_chip_warn(chip, "unknown byte fetched as code at", bus->cycle.address);
    else if (need == BP_EBUS_NEEDS_VECTOR)
        bp_chip_warn(chip, "unknown byte fetched as a vector at", bus->cycle.address);
}

void bp_ebus_launch(const BpChip *chip)
{
    BpEBus *bus = chip->state;

    bp_ebus_close(chip);
    if (!lowers_read(bus->cycle.kind, bus->use))
        return;
    bus->launched = bus->port.driving_data = TRUE;
    put_out(chip, BP_EBUS_DATA_OUT, bp_ebus_type(chip)->write_delay);
}

void bp_ebus_disable(const BpChip *chip, BpBits outputs, gboolean disabled, BpTime delay)
{
    BpEBus *bus = chip->state;

    bus->disabled = (guint32)(disabled ? bus->disabled | outputs : bus->disabled & ~outputs);
    put_out(chip, outputs, delay);
}
