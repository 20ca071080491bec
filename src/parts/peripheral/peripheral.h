/* A peripheral is its registers: a state struct with no pointers, and plain functions on it that know nothing of an
 * engine, of delays or of unknown levels. A new chip is one BpPeripheral, a row in catalogue.c and a part file.
 *
 * The event engine reaches the registers through a bus front end, which owns the selects, the timing checks and X.
 * Any other user may call the functions itself: zero the state and call `reset`; for a read, call `peek` and then
 * `read`; call `tick` when an input in `ticks` changes or the alarm is due, after any access of the same instant; and
 * ask `outputs_now` afterwards.
 *
 * Pins are numbered as in the chip's cell: D0-D7 are inputs and outputs 0 to 7, and the chip's own lists follow. */
#pragma once

#include "circuit/cell.h"
#include "parts/peripheral/truth.h"

enum {
    BP_FIRST_OWN_PIN = 8,
    BP_MAX_OUTPUT_GROUPS = 8,
};

#define BP_DATA_PINS ((BpBits)0xFF)

/* One call's view of a chip. */
typedef struct {
    void *state;
    BpTime now;
    BpWord in;        /* its own inputs; no bit is unknown unless the chip is three-valued */
    BpWord before;    /* in `tick`, the same before this instant */
    BpTruth selected; /* on a Motorola bus: whether the last pulse of E to end found the chip selected */
    /* A function sets this to a static sentence when the program chooses something that the model leaves out, or
     * does something else that the user should hear of. */
    const char *left_out;
} BpRegisters;

static inline gboolean bp_pin_high(const BpRegisters *chip, guint input)
{
    return (gboolean)(chip->in.value >> input & 1);
}

static inline gboolean bp_pin_rose(const BpRegisters *chip, guint input)
{
    return (gboolean)((chip->in.value & ~chip->before.value) >> input & 1);
}

static inline gboolean bp_pin_fell(const BpRegisters *chip, guint input)
{
    return (gboolean)((~chip->in.value & chip->before.value) >> input & 1);
}

static inline gboolean bp_pins_moved(const BpRegisters *chip, BpBits inputs)
{
    return ((chip->in.value ^ chip->before.value) & inputs) != 0;
}

/* `bits` if `condition` holds: for putting a status register or a word of outputs together. */
static inline BpBits bp_bits_if(gboolean condition, BpBits bits)
{
    return condition ? bits : 0;
}

/* Each front end takes the figures read-delay, read-hold, address-setup and write-setup from the part file, and those
 * that are listed here. */
typedef enum {
    /* Data is driven while the clock (E) is high, and the access happens as it falls.
     * Figures: address-hold, write-hold, e-width. */
    BP_BUS_MOTOROLA,
    /* Data is driven during a read strobe, and an access happens as its strobe ends.
     * Figures: address-hold, write-hold, read-width, write-width. */
    BP_BUS_INTEL,
    /* The same with /IORQ and /RD, which CLK samples; also the acknowledge, RETI and the daisy chain. The front end
     * adds the pins CLK, /M1, /IORQ, /RD, IEI, /INT and IEO. With no reset pin, /M1 alone resets the chip.
     * Figures: control-setup, vector-delay, int-delay, ieo-delay. */
    BP_BUS_Z80,
    /* General Instrument's BDIR, BC2 and BC1. `address` is "BC1 BC2", and the latching of a register's number is a
     * write to any address but 2. Figures: write-hold, write-width. */
    BP_BUS_GI,
} BpBusKind;

/* Lists of pin names. A condition holds while all its pins are active: low if the name starts with a slash, and high
 * otherwise. A `!` before a name reverses that, and a `?` after it lets a package lack the pin. */
typedef struct {
    BpBusKind kind;
    const char *address;     /* bit 0 first; at most four pins, or NULL */
    const char *select;      /* a condition, or NULL for always */
    const char *read;        /* Motorola: "R/W". Intel: a condition, with the strobe first */
    const char *write;       /* Intel: the same */
    const char *acknowledge; /* Intel, optional: the condition under which the chip drives `vector` of source 0 */
    const char *clock;       /* Motorola: the pin E */
    const char *reset;       /* one pin, or NULL */
} BpBusPins;

/* Outputs that share a delay. */
typedef struct {
    BpBits pins;
    const char *figure;
    gboolean port; /* they show the bits of the register at `address`, the lowest pin as bit 0 */
    guint address;
} BpOutputGroup;

/* A bus cycle that unknown levels may leave in doubt. */
typedef struct {
    BpWord address;
    BpWord data;
    BpTruth reads;
    BpTruth writes;
} BpDoubtfulAccess;

/* For a chip that tracks unknown bits itself, as the 6821 does. The front end then calls these in place of `read`,
 * `write` and `reset`. For any other chip it keeps a second copy of the registers while there is doubt. */
typedef struct {
    void (*access)(BpRegisters *chip, const BpDoubtfulAccess *access);
    void (*reset)(BpRegisters *chip, BpTruth happens);
} BpThreeValued;

/* For speed: a clock whose rises the chip ignores, and most of whose falls it only counts. */
typedef struct {
    guint input;
    guint (*falls_to_count)(const BpRegisters *chip); /* how many in a row, from now */
    void (*count_falls)(void *state, guint count);
} BpDivider;

typedef struct BpSerialPort BpSerialPort;

typedef struct {
    const char *name; /* as in <model name="…"/> */
    BpBusPins bus;
    /* Names with ranges, from BP_FIRST_OWN_PIN on. One that ends in `?` may be missing, and then reads 0. A bus pin is
     * listed only if the functions look at it. */
    const char *inputs;
    const char *outputs;
    BpBits ticks;       /* the inputs whose changes `tick` must see */
    BpBits ports;       /* the inputs that a read passes on as data */
    BpBits floats_low;  /* the inputs that read Z as 0 */
    BpBits floats_x;    /* the inputs that read Z as X; the rest read it as 1 */
    BpBits three_state; /* the outputs that can be Z; the part file marks open collectors */
    BpBits pulled_up;
    BpOutputGroup groups[BP_MAX_OUTPUT_GROUPS]; /* each output is in one */
    gboolean transparent; /* the data pins follow `peek` during a read; otherwise they keep its first answer */

    gsize state_size;
    const BpField *fields;
    guint n_fields;

    /* Optional: fills what no reset touches from two words of the power-on setting. Without it the zeroed state is
     * reset. */
    void (*power_on)(BpRegisters *chip, const BpWord noise[2]);
    /* Called again at every change while the reset pin is active, when nothing else is. */
    void (*reset)(BpRegisters *chip);
    /* The byte that a read would give, with no side effect. BP_WORD_Z leaves the bus alone. */
    BpWord (*peek)(const BpRegisters *chip, guint address);
    /* Optional: the side effects of a read, which gave `shown`. A flag that was set since should survive. */
    void (*read)(BpRegisters *chip, guint address, guint8 shown);
    void (*write)(BpRegisters *chip, guint address, guint8 data);
    /* Optional. Returns FALSE if no output, request or alarm can have changed. It may be called for no reason. */
    gboolean (*tick)(BpRegisters *chip);
    /* Optional, on a Motorola bus: whether pulses of E that do not select the chip would change nothing. */
    gboolean (*is_at_rest)(const void *state);
    /* Optional: when the chip next needs a tick of its own, or BP_FOREVER. */
    BpTime (*alarm)(const BpRegisters *chip);
    /* The levels of its own outputs. An open collector's 1 is a plain 1. */
    BpWord (*outputs_now)(const BpRegisters *chip);

    /* Vectored interrupts. On a Z80 bus the state starts with a BpDaisy, and source 0 has the highest priority. */
    guint8 (*requests)(const BpRegisters *chip); /* a bit per source */
    BpWord (*vector)(const BpRegisters *chip, guint source);
    void (*acknowledge)(BpRegisters *chip, guint source); /* optional */

    const BpDivider *divider;          /* optional, on a GI bus */
    const BpSerialPort *serial;        /* optional */
    const BpThreeValued *three_valued; /* optional */
} BpPeripheral;

/* NULL if no peripheral's model has that name. */
const BpPeripheral *bp_peripheral_find(const char *name);
/* NULL if the cell is something else. */
const BpPeripheral *bp_peripheral_of(const BpCellType *type);
/* The registers within the state of a peripheral's cell. */
void *bp_peripheral_registers(void *cell_state);
/* The register that the levels on a peripheral cell's inputs choose, or -1 if one of them is unknown. */
gint32 bp_peripheral_address(const BpCellType *type, BpWord inputs);
