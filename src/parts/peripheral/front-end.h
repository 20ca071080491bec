/* What the bus front ends share: a peripheral's cell type and state, and the way to its registers.
 *
 * Registers know two levels, and pins have more. While an unknown level could matter, the front end keeps two copies
 * of the registers. The first reads every unknown as 0 and misses each access that only may have happened; the second
 * reads 1 and takes them all. A pin or a data bit on which the copies differ is X, until they agree again. */
#pragma once

#include "circuit/chip.h"
#include "parts/peripheral/peripheral.h"

typedef enum {
    BP_FIGURE_READ_DELAY,
    BP_FIGURE_READ_HOLD,
    BP_FIGURE_VECTOR_DELAY,
    BP_FIGURE_INT_DELAY,
    BP_FIGURE_IEO_DELAY,
    BP_FIGURE_ADDRESS_SETUP, /* the first limit */
    BP_FIGURE_ADDRESS_HOLD,
    BP_FIGURE_WRITE_SETUP,
    BP_FIGURE_WRITE_HOLD,
    BP_FIGURE_CONTROL_SETUP,
    BP_FIGURE_E_WIDTH,
    BP_FIGURE_READ_WIDTH,
    BP_FIGURE_WRITE_WIDTH,
    BP_N_BUS_FIGURES,
} BpBusFigure;

enum {
    BP_MAX_ADDRESS_PINS = 4,
    BP_MAX_BUS_CHECKS = 10,
};

typedef struct {
    BpBits mask;
    BpBits levels;
    guint strobe; /* its first pin */
} BpPinCondition;

typedef struct {
    BpCellType cell;
    BpModel model;
    const BpPeripheral *peripheral;
    BpBits own_inputs;
    guint8 address_pin[BP_MAX_ADDRESS_PINS];
    guint n_address_pins;
    BpPinCondition select, reset, acknowledge;
    BpPinCondition read, write; /* with the selects */
    guint clock, m1, iorq, iei; /* inputs */
    guint interrupt, ieo;       /* outputs */
    BpTime times[BP_N_BUS_FIGURES];
    guint n_groups;
    BpPath paths[BP_MAX_OUTPUT_GROUPS + 3]; /* those of the output groups first */
    BpCheck checks[BP_MAX_BUS_CHECKS];
    BpField fields[];
} BpPeripheralType;

/* The start of a cell's state. The copies of the registers follow. */
typedef struct {
    BpTime began; /* the last strobe, or pulse of E */
    BpTime ended;
    guint8 selected; /* a BpTruth: that strobe was an access */
    guint8 wrote;    /* it took data */
    guint8 driving;  /* the data pins */
    guint8 shown[2]; /* what each copy of the registers put there */
    guint8 split;    /* the copies differ; otherwise only the first is kept up */
    guint8 lost;     /* a write may have gone to any register, so nothing is known until a reset */
    guint8 clocked;  /* Z80: CLK has risen during this strobe */
    guint8 m1_alone; /* Z80: /M1 is low, and neither /RD nor /IORQ has been */
} BpFrontEnd;

static inline const BpPeripheralType *bp_front_type(const BpChip *chip)
{
    return (const BpPeripheralType *)chip->type;
}

static inline BpTruth bp_condition_holds(const BpPinCondition *condition, BpWord pins)
{
    return bp_bits_are(pins, condition->mask, condition->levels);
}

static inline BpTruth bp_front_in_reset(const BpChip *chip)
{
    const BpPinCondition *reset = &bp_front_type(chip)->reset;
    return reset->mask ? bp_condition_holds(reset, chip->in) : BP_NO;
}

static inline gsize bp_front_copy_size(const BpPeripheral *peripheral)
{
    return (peripheral->state_size + 7) & ~(gsize)7;
}

/* copies.c */

/* Something done to one copy of the registers, or asked of it. `pins` are all the cell's inputs, as that copy reads
 * them. */
typedef struct {
    const BpPeripheralType *type;
    BpRegisters registers;
    BpWord pins;
    guint8 value; /* the step's own argument */
} BpCopy;

typedef gboolean (*BpCopyStep)(BpCopy *copy);
typedef BpWord (*BpCopyQuestion)(const BpCopy *copy);

typedef struct {
    BpCopyStep step;
    BpTruth happens;
    BpWord pins;
    BpBits heeded;   /* the bus pins that the step looks at */
    guint8 value[2]; /* per copy */
} BpFrontStep;

/* Returns whether the step did, for either copy. */
gboolean bp_front_apply(const BpChip *chip, const BpFrontStep *step);
/* Fills in each copy's answer, and returns the levels on which they agree. */
BpWord bp_front_ask_each(const BpChip *chip, BpCopyQuestion question, BpBits heeded, BpWord answers[2]);
BpWord bp_front_ask(const BpChip *chip, BpCopyQuestion question, BpBits heeded);
BpCopy bp_front_copy(const BpChip *chip, guint which, BpWord pins);

/* front-end.c */

void bp_front_power_on(const BpChip *chip);
void bp_front_reset(const BpChip *chip, BpTruth happens);
/* Performs a bus cycle that ends now, with the levels in `seen`. `strobe` is the input that ended it. */
void bp_front_access(const BpChip *chip, BpWord seen, BpTruth reads, BpTruth writes, guint strobe);
/* Ticks the registers if that is due, and returns whether an output may have changed. */
gboolean bp_front_tick(const BpChip *chip);
/* Gives the hint for the peripheral's divider. */
void bp_front_rest(const BpChip *chip);
void bp_front_catch_up(const BpCellType *type, void *state, guint count);
void bp_front_drive_outputs(const BpChip *chip);
/* Drives the data pins with the addressed register, or lets go of them. */
void bp_front_drive_data(const BpChip *chip, BpTruth reading);
/* The same with some other byte, which is taken as the strobe begins. */
void bp_front_drive_answer(const BpChip *chip, BpTruth driving, BpCopyQuestion question, BpBits heeded, BpTime delay);
BpSource bp_front_source(const BpChip *chip, guint output);
BpBits bp_front_deciders(const BpChip *chip, guint output);

/* The start of a `react`: follows the edges unless the chip is in reset, and drives its own outputs if they may have
 * changed, which `follow_edges` returns. Returns whether the chip is in reset. */
static inline BpTruth bp_front_follow(const BpChip *chip, gboolean (*follow_edges)(const BpChip *chip))
{
    BpTruth in_reset = chip->settling ? BP_NO : bp_front_in_reset(chip);
    gboolean stirred = chip->settling || (in_reset != BP_YES && follow_edges(chip));
    if (in_reset != BP_NO)
        bp_front_reset(chip, in_reset);
    if (stirred || in_reset != BP_NO)
        bp_front_drive_outputs(chip);
    return in_reset;
}

/* A front end's `react`, and the checks that it makes. */
void bp_motorola_bus_react(const BpChip *chip);
guint bp_motorola_bus_checks(const BpPeripheralType *type, BpCheck *checks);
void bp_intel_bus_react(const BpChip *chip);
guint bp_intel_bus_checks(const BpPeripheralType *type, BpCheck *checks);
void bp_z80_bus_react(const BpChip *chip);
guint bp_z80_bus_checks(const BpPeripheralType *type, BpCheck *checks);
void bp_gi_bus_react(const BpChip *chip);
guint bp_gi_bus_checks(const BpPeripheralType *type, BpCheck *checks);

/* A strobe shorter than this is a decoder's glitch, and does nothing. */
#define BP_STROBE_GLITCH (15 * BP_NS)
