/* The synchronous bus of the 6800, 6809 and 6502 families: one transfer to each period of a clock called E or PHI2.
 *
 * A cycle runs from one fall of E to the next. Its address and R/W appear after the first, in a single step that the
 * minimum corner puts at the hold time and the maximum corner at the longest delay. Write data appears after an edge
 * of the CPU's choosing and is held past the second fall, at which read data is taken.
 *
 * A model calls bp_ebus_end() and then bp_ebus_begin() as E falls, bp_ebus_close() about a quarter of a period later,
 * bp_ebus_launch() at its write-data edge, and bp_ebus_watch() whenever a data input changes. */
#pragma once

#include "parts/cpu/cpu.h"
#include "parts/cpu/stepper.h"
#include "parts/models.h"

/* A model's pin lists start with these. */
#define BP_EBUS_INPUTS "D0..D7 /RESET "
#define BP_EBUS_OUTPUTS "A0..A15 D0..D7 R/W "

enum {
    BP_EBUS_IN_RESET = 8,
    BP_EBUS_IN_CLOCK, /* the model's first own input: E, or what E is made from */
    BP_EBUS_OUT_DATA = 16,
    BP_EBUS_OUT_READ = 24,
    BP_EBUS_OUT_OWN,
    BP_EBUS_IDLE_ADDRESS = 0xFFFF,
};

#define BP_EBUS_DATA_IN ((BpBits)0xFF)
#define BP_EBUS_ADDRESS_OUT ((BpBits)0xFFFF | BP_BIT(BP_EBUS_OUT_READ))
#define BP_EBUS_DATA_OUT ((BpBits)0xFF << BP_EBUS_OUT_DATA)
#define BP_EBUS_ALL_OUT (BP_EBUS_ADDRESS_OUT | BP_EBUS_DATA_OUT)

typedef struct {
    BpCpuType cpu;
    BpTime address_delay;
    BpTime write_delay;
    BpTime write_hold;
    BpTime control_delay;
    BpTime float_delay;
    BpBits left_to_model; /* outputs that these functions do not drive, on a CPU that multiplexes its pins */
    guint variant;        /* for the model's own use */
} BpEBusType;

typedef enum {
    BP_EBUS_NORMAL,
    BP_EBUS_DUMMY,      /* a read whose data the CPU throws away, so that its timing does not matter */
    BP_EBUS_RELEASED,   /* address and R/W float */
    BP_EBUS_VOID_WRITE, /* an idle cycle that has R/W low, and puts out its data */
} BpEBusUse;

/* What a core cannot do without in a cycle. Saved states hold these numbers; any other means nothing. */
typedef enum {
    BP_EBUS_NEEDS_NOTHING,
    BP_EBUS_NEEDS_OPCODE = 5,
    BP_EBUS_NEEDS_OPERAND,
    BP_EBUS_NEEDS_VECTOR,
} BpEBusNeed;

typedef struct {
    BpCpuPort port;
    BpCycle cycle; /* the one in progress */
    BpTime period; /* of the cycle before it */
    guint32 disabled;
    guint8 use; /* a BpEBusUse */
    guint8 launched;
    guint8 closing;
    guint8 holding; /* the cycle before took data, which has a hold time */
    guint8 in_reset;
    guint8 quarter;
} BpEBus;

/* For a state struct whose first member is `BpEBus bus`. */
#define BP_EBUS_FIELDS                                                                                                 \
    BP_CPU_PORT_FIELDS(BpEBus), BP_FIELD("cycle.start", BpEBus, cycle.start),                                          \
        BP_FIELD("cycle.sampled", BpEBus, cycle.sampled), BP_FIELD("cycle.unknown", BpEBus, cycle.unknown),            \
        BP_FIELD("cycle.address", BpEBus, cycle.address), BP_FIELD("cycle.kind", BpEBus, cycle.kind),                  \
        BP_FIELD("cycle.data", BpEBus, cycle.data), BP_FIELD("period", BpEBus, period),                                \
        BP_FIELD("disabled", BpEBus, disabled), BP_FIELD("use", BpEBus, use), BP_FIELD("launched", BpEBus, launched),  \
        BP_FIELD("closing", BpEBus, closing), BP_FIELD("holding", BpEBus, holding),                                    \
        BP_FIELD("in_reset", BpEBus, in_reset), BP_FIELD("quarter", BpEBus, quarter),                                  \
        BP_CAUSE_FIELDS("cycle", BpEBus, cycle.cause)

/* What tells one CPU's cell type from another's. */
typedef struct {
    const BpModel *model;
    const BpField *fields;
    guint n_fields;
    const char *inputs;
    const char *outputs;
    BpBits active_high; /* the control inputs that read low when unwired; the rest read high */
    BpBits wait_inputs;
    BpBits clock_outputs;
    gboolean divides_clock; /* with bp_ebus_divide */
    guint megahertz;        /* for BP_EBUS_IN_CLOCK, if the board does not drive it */
    guint16 reset_vector;
    BpDisassembler disassemble;
} BpEBusDesign;

/* The caller frees the result with g_free(). */
BpEBusType *bp_ebus_type_new(const BpEBusDesign *design, const BpPart *part, const BpPartOptions *options,
                             GError **error);

static inline const BpEBusType *bp_ebus_type(const BpChip *chip)
{
    return (const BpEBusType *)chip->type;
}

/* Puts an idle cycle on the pins at once, for the board to settle on. */
void bp_ebus_settle(const BpChip *chip, guint16 address);
/* Ends the cycle in progress, and returns what was on its data pins. */
BpWord bp_ebus_end(const BpChip *chip);
/* The rest of the next function, for a cycle that may be in page zero. */
BpLevel bp_ebus_search_page_zero(const BpChip *chip, gboolean (*answers)(const void *state, guint8 address));

/* Whether the cycle in progress is at an address of page zero that `answers` accepts. X if unknown bits decide. */
static inline BpLevel bp_ebus_is_on_chip(const BpChip *chip, gboolean (*answers)(const void *state, guint8 address))
{
    const BpEBus *bus = chip->state;

    if (bus->cycle.kind == BP_CYCLE_IDLE || (bus->cycle.address & ~bus->port.unknown_address_bits) > 0xFF)
        return BP_LOW;
    return bp_ebus_search_page_zero(chip, answers);
}

/* As bp_ebus_end(), but if the cycle is `on_chip`, a read gives `own` and ignores the pins. */
BpWord bp_ebus_end_on_chip(const BpChip *chip, BpLevel on_chip, BpWord own);
/* Ends the run, with a warning that says why. */
void bp_ebus_give_up(const BpChip *chip, const char *what, guint32 address);
/* Samples /RESET between two cycles, and returns TRUE unless it is high. */
static inline gboolean bp_ebus_sample_reset(const BpChip *chip)
{
    BpEBus *bus = chip->state;
    gboolean asserted = bp_word_level(chip->before, BP_EBUS_IN_RESET) != BP_HIGH;

    bus->port.resets += asserted && !bus->in_reset;
    bus->in_reset = (guint8)asserted;
    if (bus->port.running == asserted) {
        bus->port.running = !asserted;
        bp_chip_signal(chip, BP_CPU_RUNNING);
    }
    return asserted;
}

/* The pod's next cycle: the bench's request, or else an idle one. */
BpCycle bp_ebus_take_request(const BpChip *chip);
void bp_ebus_begin(const BpChip *chip, BpCycle cycle, BpEBusUse use);
/* The same for a core's cycle. It fills in the cause's role. */
BpEBusNeed bp_ebus_begin_access(const BpChip *chip, const BpAccess *access, BpCycleCause cause);
/* Call it when the cycle that has just ended gave the core a byte with unknown bits. */
void bp_ebus_report_unknown(const BpChip *chip, BpEBusNeed need);
/* Which of the active-low inputs `lines << first` were low before this call. An unknown one counts as inactive, and a
 * running core reports it with its `pc`. */
static inline guint8 bp_ebus_sample_lines(const BpChip *chip, guint first, guint lines, guint16 pc)
{
    const BpEBus *bus = chip->state;
    BpWord levels = bp_word_rotate(chip->before, first);

    if (levels.unknown & lines && bus->port.mode == BP_CPU_CORE && bus->port.running)
        bp_chip_warn(chip, "unknown level on an interrupt or halt input, with the program at", pc);
    return (guint8)(~(levels.value | levels.unknown) & lines);
}

/* Closes the cycle before, unless that has been done. */
static inline void bp_ebus_close(const BpChip *chip)
{
    BpEBus *bus = chip->state;

    if (!bus->closing)
        return;
    bus->closing = FALSE;
    bp_chip_signal(chip, BP_CPU_CLOSE);
    bus->port.driving_data = FALSE;
}

/* Puts out the data, if the cycle is a write. */
void bp_ebus_launch(const BpChip *chip);
/* Checks the hold time of read data. */
static inline void bp_ebus_watch(const BpChip *chip)
{
    const BpEBus *bus = chip->state;

    if ((chip->changed & BP_EBUS_DATA_IN) && bus->holding)
        bp_chip_check_hold(chip, BP_EBUS_DATA_IN, BP_EBUS_IN_CLOCK, bus->cycle.start,
                           bp_ebus_type(chip)->cpu.data_hold);
}

/* Lets go of `outputs` or takes them back, as a three-state control pin says. */
void bp_ebus_disable(const BpChip *chip, BpBits outputs, gboolean disabled, BpTime delay);

typedef enum {
    BP_EBUS_NO_EDGE,
    BP_EBUS_Q_RISES,
    BP_EBUS_E_RISES,
    BP_EBUS_Q_FALLS,
    BP_EBUS_E_FALLS,
} BpEBusEdge;

/* An on-chip divider by four, which each fall of the clock input moves on by one edge. E stays high unless `ready`. */
static inline BpEBusEdge bp_ebus_divide(const BpChip *chip, gboolean ready)
{
    BpEBus *bus = chip->state;
    BpEBusEdge edge = BP_EBUS_Q_RISES + bus->quarter;

    if (!bp_chip_fell(chip, BP_EBUS_IN_CLOCK) || (edge == BP_EBUS_E_FALLS && !ready))
        return BP_EBUS_NO_EDGE;
    bus->quarter = (bus->quarter + 1) % 4;
    return edge;
}
