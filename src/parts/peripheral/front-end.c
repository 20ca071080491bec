/* What every bus front end does to a peripheral's registers and its pins. */
#include "parts/peripheral/front-end.h"

enum {
    ALARM_TIMER = 1,
};

static BpWord address_in(const BpPeripheralType *type, BpWord pins)
{
    BpWord address = BP_WORD(0);
    for (guint i = 0; i < type->n_address_pins; i++) {
        address.value |= ((pins.value & ~pins.unknown) >> type->address_pin[i] & 1) << i;
        address.unknown |= (pins.unknown >> type->address_pin[i] & 1) << i;
    }
    return address;
}

gint32 bp_peripheral_address(const BpCellType *type, BpWord inputs)
{
    BpWord address = address_in((const BpPeripheralType *)type, inputs);
    return address.unknown ? -1 : (gint32)address.value;
}

/* Power and reset */

static gboolean reset_step(BpCopy *copy)
{
    copy->type->peripheral->reset(&copy->registers);
    return TRUE;
}

void bp_front_reset(const BpChip *chip, BpTruth happens)
{
    const BpThreeValued *three_valued = bp_front_type(chip)->peripheral->three_valued;
    if (happens == BP_YES)
        ((BpFrontEnd *)chip->state)->lost = FALSE;
    if (three_valued) {
        BpCopy copy = bp_front_copy(chip, 0, chip->in);
        three_valued->reset(&copy.registers, happens);
    } else {
        bp_front_apply(chip, &(BpFrontStep){.step = reset_step, .happens = happens, .pins = chip->in});
    }
}

void bp_front_power_on(const BpChip *chip)
{
    const BpPeripheral *peripheral = bp_front_type(chip)->peripheral;
    BpFrontEnd *front = chip->state;
    front->began = -BP_FOREVER;
    front->split = !peripheral->three_valued;
    for (guint which = 0; which <= front->split; which++) {
        BpWord noise[2] = {bp_chip_power_on_value(chip, 0), bp_chip_power_on_value(chip, 1)};
        for (guint i = 0; i < 2 && front->split; i++)
            noise[i] = BP_WORD(which ? noise[i].value | noise[i].unknown : noise[i].value & ~noise[i].unknown);
        BpCopy copy = bp_front_copy(chip, which, BP_WORD(chip->type->floats_high));
        if (peripheral->power_on)
            peripheral->power_on(&copy.registers, noise);
        else
            peripheral->reset(&copy.registers);
    }
}

/* Accesses */

static gboolean read_step(BpCopy *copy)
{
    copy->type->peripheral->read(&copy->registers, (guint)address_in(copy->type, copy->pins).value, copy->value);
    return TRUE;
}

static gboolean write_step(BpCopy *copy)
{
    copy->type->peripheral->write(&copy->registers, (guint)address_in(copy->type, copy->pins).value,
                                  (guint8)copy->pins.value);
    return TRUE;
}

void bp_front_access(const BpChip *chip, BpWord seen, BpTruth reads, BpTruth writes, guint strobe)
{
    const BpPeripheralType *type = bp_front_type(chip);
    const BpPeripheral *peripheral = type->peripheral;
    BpFrontEnd *front = chip->state;
    BpWord address = address_in(type, seen);
    if (peripheral->three_valued) {
        BpCopy copy = bp_front_copy(chip, 0, seen);
        peripheral->three_valued->access(&copy.registers, &(BpDoubtfulAccess){address, seen, reads, writes});
    } else {
        BpBits heeded = type->cell.address_inputs;
        if (peripheral->read)
            bp_front_apply(chip, &(BpFrontStep){read_step, reads, seen, heeded, {front->shown[0], front->shown[1]}});
        bp_front_apply(chip, &(BpFrontStep){write_step, writes, seen, heeded | BP_DATA_PINS, {0}});
        /* Two copies can follow two registers, and no more. */
        front->lost |= writes != BP_NO && bp_bits_count(address.unknown) > 1 && type->reset.mask;
    }
    if (writes != BP_NO)
        bp_chip_note_store(
            chip, (BpStore){BP_DATA_PINS, BP_BIT(strobe), bp_peripheral_address(chip->type, seen), writes != BP_YES});
}

static gboolean tick_step(BpCopy *copy)
{
    return copy->type->peripheral->tick(&copy->registers);
}

gboolean bp_front_tick(const BpChip *chip)
{
    const BpPeripheral *peripheral = bp_front_type(chip)->peripheral;
    if (!peripheral->tick || !((chip->changed & peripheral->ticks) || chip->timers))
        return FALSE;
    return bp_front_apply(chip, &(BpFrontStep){.step = tick_step, .happens = BP_YES, .pins = chip->in});
}

void bp_front_rest(const BpChip *chip)
{
    const BpPeripheralType *type = bp_front_type(chip);
    if (((const BpFrontEnd *)chip->state)->split || (chip->in.unknown & type->own_inputs))
        return;
    BpRegisters registers = {.state = bp_peripheral_registers(chip->state), .now = chip->now, .in = chip->in};
    bp_chip_rest_for(chip, type->peripheral->divider->falls_to_count(&registers));
}

void bp_front_catch_up(const BpCellType *type, void *state, guint count)
{
    ((const BpPeripheralType *)type)->peripheral->divider->count_falls(bp_peripheral_registers(state), count);
}

/* Outputs */

static BpWord ask_outputs(const BpCopy *copy)
{
    return copy->type->peripheral->outputs_now(&copy->registers);
}

static BpWord ask_alarm(const BpCopy *copy)
{
    return BP_WORD((BpBits)copy->type->peripheral->alarm(&copy->registers));
}

void bp_front_drive_outputs(const BpChip *chip)
{
    const BpPeripheralType *type = bp_front_type(chip);
    BpWord levels = ((const BpFrontEnd *)chip->state)->lost ? BP_WORD_X : bp_front_ask(chip, ask_outputs, 0);
    for (const BpPath *path = type->paths; path < type->paths + type->n_groups; path++)
        bp_chip_drive(chip, path->to, levels, path->rise);
    if (!type->peripheral->alarm)
        return;
    BpWord alarms[2];
    bp_front_ask_each(chip, ask_alarm, 0, alarms);
    BpTime due = MIN((BpTime)alarms[0].value, (BpTime)alarms[1].value);
    if (due < BP_FOREVER)
        bp_chip_start_timer(chip, ALARM_TIMER, MAX(due - chip->now, 1));
}

/* With unknown address pins, what all the registers that they could choose agree on. */
static BpWord peek_at(const BpCopy *copy, BpWord address)
{
    const BpPeripheral *peripheral = copy->type->peripheral;
    BpWord data = peripheral->peek(&copy->registers, (guint)address.value);
    for (BpBits guess = address.unknown; guess; guess = (guess - 1) & address.unknown)
        data = bp_word_agreement(data, peripheral->peek(&copy->registers, (guint)(address.value | guess)));
    return data;
}

static BpWord ask_register(const BpCopy *copy)
{
    return peek_at(copy, address_in(copy->type, copy->pins));
}

static void drive_byte(const BpChip *chip, BpTruth driving, BpCopyQuestion question, BpBits heeded, BpTime delay)
{
    BpFrontEnd *front = chip->state;
    BpWord answers[2];
    BpWord data = bp_front_ask_each(chip, question, heeded, answers);
    gboolean lets_go = (bp_word_floating(data) & BP_DATA_PINS) == BP_DATA_PINS;
    gboolean too_vague = !bp_front_type(chip)->peripheral->three_valued && bp_bits_count(chip->in.unknown & heeded) > 1;
    if (front->lost || too_vague || (driving == BP_MAYBE && !lets_go))
        data = BP_WORD_X;
    front->shown[0] = (guint8)answers[0].value;
    front->shown[1] = (guint8)answers[1].value;
    bp_chip_drive(chip, BP_DATA_PINS, data, delay);
}

void bp_front_drive_answer(const BpChip *chip, BpTruth driving, BpCopyQuestion question, BpBits heeded, BpTime delay)
{
    const BpPeripheralType *type = bp_front_type(chip);
    BpFrontEnd *front = chip->state;
    BpBits choosing = heeded | type->read.mask | type->acknowledge.mask;
    if (driving != BP_NO && (!front->driving || (chip->changed & choosing) || type->peripheral->transparent))
        drive_byte(chip, driving, question, heeded, delay);
    else if (driving == BP_NO && front->driving)
        bp_chip_drive(chip, BP_DATA_PINS, BP_WORD_Z, type->times[BP_FIGURE_READ_HOLD]);
    front->driving = driving != BP_NO;
}

void bp_front_drive_data(const BpChip *chip, BpTruth reading)
{
    bp_front_drive_answer(chip, reading, ask_register, chip->type->address_inputs,
                          bp_front_type(chip)->times[BP_FIGURE_READ_DELAY]);
}

/* For those who ask why */

BpSource bp_front_source(const BpChip *chip, guint output)
{
    const BpPeripheralType *type = bp_front_type(chip);
    if (BP_BIT(output) & BP_DATA_PINS) {
        gboolean vector = type->acknowledge.mask && bp_condition_holds(&type->acknowledge, chip->in) == BP_YES;
        return (BpSource){BP_SOURCE_STORED, output, vector ? -1 : bp_peripheral_address(chip->type, chip->in)};
    }
    for (const BpOutputGroup *group = type->peripheral->groups; group < type->peripheral->groups + type->n_groups;
         group++) {
        if (group->port && (group->pins & BP_BIT(output)))
            return (BpSource){BP_SOURCE_STORED, output - bp_bits_first(group->pins), (gint32)group->address};
    }
    return (BpSource){BP_SOURCE_NONE, 0, -1};
}

/* The port pins that a read shows on data line `bit`. */
static BpBits pins_shown(const BpChip *chip, guint bit)
{
    BpBits shown = 0;
    if (chip->in.unknown & chip->type->address_inputs)
        return 0;
    BP_FOR_EACH_BIT (pin, bp_front_type(chip)->peripheral->ports) {
        BpCopy low = bp_front_copy(chip, 0, bp_word_merge(chip->in, bp_word_fill(BP_LOW), BP_BIT(pin)));
        BpCopy high = bp_front_copy(chip, 0, bp_word_merge(chip->in, bp_word_fill(BP_HIGH), BP_BIT(pin)));
        shown |= bp_word_differences(ask_register(&low), ask_register(&high)) & BP_BIT(bit) ? BP_BIT(pin) : 0;
    }
    return shown;
}

BpBits bp_front_deciders(const BpChip *chip, guint output)
{
    const BpPeripheralType *type = bp_front_type(chip);
    gboolean storing = output == BP_CHIP_STORING;
    if (!storing && !(BP_BIT(output) & BP_DATA_PINS))
        return bp_front_in_reset(chip) == BP_NO ? 0 : type->reset.mask;
    if (!storing && type->acknowledge.mask && bp_condition_holds(&type->acknowledge, chip->in) == BP_YES)
        return type->acknowledge.mask | (type->iei ? BP_BIT(type->iei) : 0);

    const BpPinCondition *wanted = storing ? &type->write : &type->read;
    BpBits against = (chip->in.value ^ wanted->levels) & ~chip->in.unknown & wanted->mask;
    /* The strobe ends at the sampling edge, so it is to blame only if nothing else is. */
    if (against)
        return against & ~BP_BIT(wanted->strobe) ? against & ~BP_BIT(wanted->strobe) : against;
    return wanted->mask | type->cell.address_inputs | (storing ? 0 : pins_shown(chip, output));
}
