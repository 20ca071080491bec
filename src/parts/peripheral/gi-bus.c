/* The front end for General Instrument's bus, whose three control pins spell out what the data pins carry.
 *
 *   BDIR BC2 BC1
 *    0    1   1    read
 *    1    1   0    write
 *    0    0   1    latch an address; so do 1 0 0 and 1 1 1
 *
 * A latch is a write too, and the chip tells it apart by its address, which is BC1 and BC2. Each happens as its code
 * ends. The pins never move quite together, so a code that lasts no longer than the data sheet's skew does nothing.
 * The front end checks the set-up and hold of the data pins to the end of a code, and the width of a write. */
#include "parts/peripheral/front-end.h"

#define LONGEST_SKEW (50 * BP_NS)

static BpBits control_pins(const BpPeripheralType *type)
{
    return type->read.mask;
}

/* Whether the pins spell a write of data, rather than of an address. */
static BpTruth writes_data(const BpPeripheralType *type, BpWord pins)
{
    return bp_bits_are(pins, control_pins(type), control_pins(type) & ~BP_BIT(type->read.strobe));
}

static BpTruth takes_byte(const BpPeripheralType *type, BpWord pins)
{
    return bp_either(bp_condition_holds(&type->write, pins),
                     bp_bits_are(pins, type->cell.address_inputs, BP_BIT(type->read.strobe)));
}

guint bp_gi_bus_checks(const BpPeripheralType *type, BpCheck *checks)
{
    guint bdir = type->write.strobe;
    checks[0] = (BpCheck){BP_CHECK_SETUP, BP_LOW, bdir, BP_DATA_PINS, type->times[BP_FIGURE_WRITE_SETUP]};
    checks[1] = (BpCheck){BP_CHECK_HOLD, BP_LOW, bdir, BP_DATA_PINS, type->times[BP_FIGURE_WRITE_HOLD]};
    checks[2] = (BpCheck){BP_CHECK_WIDTH, BP_HIGH, bdir, BP_BIT(bdir), type->times[BP_FIGURE_WRITE_WIDTH]};
    return 3;
}

/* Returns whether the code that ends now may have been a write or a latch. */
static gboolean end_code(const BpChip *chip)
{
    const BpPeripheralType *type = bp_front_type(chip);
    BpFrontEnd *front = chip->state;
    BpTime began = front->began;
    BpTruth takes = takes_byte(type, chip->before);
    front->began = chip->now;
    if (takes == BP_NO || began <= 0 || chip->now - began <= LONGEST_SKEW)
        return FALSE;
    guint pin = bp_bits_first(chip->changed & control_pins(type));
    BpWord seen = chip->before;
    if (takes == BP_YES) {
        gboolean data = writes_data(type, seen) == BP_YES;
        BpTime setup = type->times[data ? BP_FIGURE_WRITE_SETUP : BP_FIGURE_ADDRESS_SETUP];
        BpTime width = type->times[BP_FIGURE_WRITE_WIDTH];
        seen = bp_word_merge(seen, BP_WORD_X, bp_chip_check_setup(chip, BP_DATA_PINS, pin, chip->now, setup));
        if (data && chip->now - began < width &&
            bp_chip_violation(chip, BP_CHECK_WIDTH, pin, pin, chip->now - began, width))
            takes = BP_MAYBE;
    }
    front->selected = takes;
    front->ended = chip->now;
    bp_front_access(chip, seen, BP_NO, takes, pin);
    return TRUE;
}

void bp_gi_bus_react(const BpChip *chip)
{
    const BpPeripheralType *type = bp_front_type(chip);
    const BpFrontEnd *front = chip->state;
    BpTime hold = type->times[BP_FIGURE_WRITE_HOLD];
    BpTruth in_reset = chip->settling ? BP_NO : bp_front_in_reset(chip);
    gboolean stirred = chip->settling || in_reset != BP_NO;
    if (!chip->settling && in_reset != BP_YES) {
        if (chip->changed & control_pins(type))
            stirred |= end_code(chip);
        if (front->selected == BP_YES && (chip->changed & BP_DATA_PINS))
            bp_chip_check_hold(chip, BP_DATA_PINS, type->write.strobe, front->ended, hold);
        stirred |= bp_front_tick(chip);
    }
    if (in_reset != BP_NO)
        bp_front_reset(chip, in_reset);
    if (stirred)
        bp_front_drive_outputs(chip);
    BpTruth reading = bp_condition_holds(&type->read, chip->in);
    if (reading != BP_NO || front->driving)
        bp_front_drive_data(chip, reading);
    bp_chip_ignore(chip, BP_DATA_PINS, front->ended + hold);
    if (chip->host && in_reset == BP_NO && type->peripheral->divider)
        bp_front_rest(chip);
}
