/* The chip interface: how a part written in C sees its pins and drives them.
 *
 * A model is a plain state struct with no pointers, and a function that the engine calls whenever an input changes or
 * one of its timers runs out. All changes of one instant arrive in one call. */
#pragma once

#include "circuit/cell.h"

#define BP_HOT static inline __attribute__((always_inline))
/* For a long branch of `react`, so that the calls which do little have few registers to save. */
#define BP_OUT_OF_LINE __attribute__((noinline))

typedef struct BpSim BpSim;
typedef guint32 BpCellId;

typedef struct BpChipHost BpChipHost;
typedef struct BpMemoryHooks BpMemoryHooks;

/* One call's view of a cell. */
typedef struct {
    BpSim *sim;
    const BpChipHost *host; /* NULL under the event engine */
    BpCellId cell;
    const BpCellType *type;
    void *state; /* the model's own struct, zeroed at power-on */
    BpTime now;
    BpWord in;       /* 0, 1 or X: floating inputs read as the cell type says */
    BpWord before;   /* the same, at the previous call */
    BpBits changed;  /* where the two differ */
    BpBits floating; /* the inputs that are really Z */
    guint timers;    /* the timers that have just run out, a bit each */
    /* Before time 0 the board settles with no delays: drive the outputs that the inputs call for, but see no edge,
     * store nothing and check nothing. Timers and findings are ignored. The first call afterwards is at time 0, with
     * timer 0 set. Clocks and memories settle again in mid-run, when the compiled engine hands a board back. */
    gboolean settling;
} BpChip;

/* How another engine serves the functions below. It makes no checks, and ignores hints that it does not list. */
struct BpChipHost {
    void (*drive)(const BpChip *chip, BpBits mask, BpWord levels, BpTime delay);
    void (*drive_by_paths)(const BpChip *chip, BpBits mask, BpWord levels);
    void (*set_timer)(const BpChip *chip, guint timer, BpTime due); /* BP_FOREVER stops it */
    BpTime (*last_change)(const BpChip *chip, BpBits inputs);
    void (*store)(const BpChip *chip, guint32 address, BpWord data);
    void (*signal)(const BpChip *chip, guint signal);
    void (*rest)(const BpChip *chip, gint32 count);
    /* Something has happened that is for the event engine to work out or to report. */
    void (*hand_over)(const BpChip *chip);
};

/* Whether `input` has just arrived at 1, or at 0, from the opposite level. */
static inline gboolean bp_chip_rose(const BpChip *chip, guint input)
{
    return (gboolean)((chip->changed & chip->in.value & ~(chip->in.unknown | chip->before.unknown)) >> input & 1);
}

static inline gboolean bp_chip_fell(const BpChip *chip, guint input)
{
    return (gboolean)((chip->changed & chip->before.value & ~(chip->in.unknown | chip->before.unknown)) >> input & 1);
}

/* Whether the call is for changes between 0 and 1, and for nothing else. */
static inline gboolean bp_chip_has_only_edges(const BpChip *chip)
{
    return !(chip->changed & (chip->in.unknown | chip->before.unknown)) && !chip->timers && !chip->settling;
}

typedef enum {
    BP_SOURCE_NONE,   /* a function of the inputs that carries no data */
    BP_SOURCE_INPUT,  /* a copy of input `bit` */
    BP_SOURCE_STORED, /* bit `bit` of what the chip holds at `address` */
} BpSourceKind;

typedef struct {
    BpSourceKind kind;
    guint bit;
    gint32 address; /* a memory's word or a peripheral's register; -1 if there is none, or it is unknown */
} BpSource;

/* In place of an output's number, for `deciders`: whether the chip takes a write. */
#define BP_CHIP_STORING G_MAXUINT

typedef struct {
    BpCellId cell;
    guint32 state_distance; /* in bytes, from the leader's state to its own */
} BpFollower;

/* Chips of one type with the same nets on the inputs in `shared`, which are all but data. */
typedef struct {
    BpBits shared;
    const BpFollower *followers;
    guint32 n_followers;
    BpCellId leader;
} BpChipBank;

struct BpModel {
    gsize state_size;
    /* Optional. Outputs start at Z, and memory as the power-on setting says. */
    void (*power_on)(const BpChip *chip);
    void (*react)(const BpChip *chip);
    /* Optional: where the level on a driven output comes from. Without it, BP_SOURCE_STORED with no address. */
    BpSource (*source)(const BpChip *chip, guint output);
    /* Optional: the inputs that decide, as things stand, whether and with what an output is driven. */
    BpBits (*deciders)(const BpChip *chip, guint output);
    /* Optional, for speed: `chip` leads a healthy bank, and has just reacted with no finding. Either does for the
     * followers all that `react` would, bp_chip_ignore aside, or does nothing and returns FALSE. It must refuse
     * whenever data inputs or timers could have a say. */
    gboolean (*react_bank)(const BpChip *chip, const BpChipBank *bank);
    /* For bp_chip_rest_for: does what the first `count` of those changes would have done. */
    void (*catch_up)(const BpCellType *type, void *state, guint count);
    /* Of an ideal clock, whose timer 0 runs out at each edge: does to the state what that call would, and returns the
     * time to the next edge. */
    BpTime (*next_edge)(const BpCellType *type, void *state);
    const BpMemoryHooks *memory; /* optional; see circuit/memory-rules.h */
    /* Of what its fields mean, from 1, which 0 stands for too. See circuit/field.h. */
    guint version;
    /* Optional: completes a state that an earlier version saved. Fields that have kept their names are filled in. */
    void (*upgrade)(void *state, const BpOldState *old);
};

/* The event engine's side of the inline functions below, which models call in every cycle. */
void bp_event_drive(const BpChip *chip, BpBits mask, BpWord levels, BpTime delay);
void bp_event_ignore(const BpChip *chip, BpBits inputs, BpTime from);
BpBits bp_event_check_setup(const BpChip *chip, BpBits inputs, guint clock, BpTime edge, BpTime limit);
void bp_event_check_hold(const BpChip *chip, BpBits inputs, guint clock, BpTime edge, BpTime limit);
void bp_event_signal(const BpChip *chip, guint signal);

/* Sends the outputs in `mask` to the levels in `levels` after `delay`, which may be 0. Delays are inertial: a bit that
 * is already heading for that level keeps its time, and any other pending change of it is dropped. */
static inline void bp_chip_drive(const BpChip *chip, BpBits mask, BpWord levels, BpTime delay)
{
    if (chip->host)
        chip->host->drive(chip, mask, levels, delay);
    else
        bp_event_drive(chip, mask, levels, delay);
}

/* The same, with the delays of the cell type's paths from the inputs that changed. */
void bp_chip_drive_by_paths(const BpChip *chip, BpBits mask, BpWord levels);

/* A hint, good until the next call: from the time `from` on, the model would do nothing about a change of `inputs`
 * alone, or of no more than which inputs float. The engine may then leave such calls out, and keeps `before` up to
 * date. */
static inline void bp_chip_ignore(const BpChip *chip, BpBits inputs, BpTime from)
{
    if (!chip->host)
        bp_event_ignore(chip, inputs, from);
}

/* A hint, good until the next call: outside an access, the model would do nothing about its `restful` inputs. */
static inline void bp_chip_rest(const BpChip *chip)
{
    if (chip->host)
        chip->host->rest(chip, 1);
}

/* In place of that, for a model that has `catch_up`: the next `count` changes of those inputs, in or out of an access,
 * would move no output and give no signal. The engine calls `catch_up` for those that it leaves out. */
static inline void bp_chip_rest_for(const BpChip *chip, guint count)
{
    if (chip->host)
        chip->host->rest(chip, (gint32)count);
}

/* Says that an unknown level has had a say in the model's state, where no warning or store event shows that. */
static inline void bp_chip_doubt(const BpChip *chip)
{
    if (chip->host)
        chip->host->hand_over(chip);
}

/* Starts or restarts one of 16 timers. */
void bp_chip_start_timer(const BpChip *chip, guint timer, BpTime delay);
void bp_chip_stop_timer(const BpChip *chip, guint timer);

/* When the latest of `inputs` last changed, before this call; -BP_FOREVER if never. They must be timed_inputs. */
BpTime bp_chip_last_change(const BpChip *chip, BpBits inputs);
/* The inputs whose nets something on the board can drive or pull. */
BpBits bp_chip_driven_inputs(const BpChip *chip);

/* A value for a register that nothing resets, as the power-on setting says. `which` tells a chip's registers apart. */
BpWord bp_chip_power_on_value(const BpChip *chip, guint which);

/* The chip's memory. A ROM with no image holds X. */
BpWord bp_chip_load(const BpChip *chip, guint32 address);
void bp_chip_store(const BpChip *chip, guint32 address, BpWord data);

/* A store event: the chip has just taken in a value. */
typedef struct {
    BpBits data;        /* the inputs that it took, lowest as bit 0 of the value */
    BpBits strobes;     /* the inputs whose change made it do so */
    gint32 address;     /* as in BpSource */
    gboolean uncertain; /* of a model: an unknown level decides whether it stores */
} BpStore;

/* Tells observers. Call it as a write begins and as it ends, or once for an edge. */
void bp_chip_note_store(const BpChip *chip, BpStore store);

/* Reports that input `pin` missed a limit about input `clock` (itself, for a width). Returns TRUE if the run is strict,
 * and so the model should take X in place of the value that it sampled. */
gboolean bp_chip_violation(const BpChip *chip, BpCheckKind kind, guint pin, guint clock, BpTime actual, BpTime limit);
/* Reports the latest of `inputs`, as they were before this call, if it changed less than `limit` before the time
 * `edge`. Returns the late ones in a strict run, for the model to take as X, and otherwise none. */
static inline BpBits bp_chip_check_setup(const BpChip *chip, BpBits inputs, guint clock, BpTime edge, BpTime limit)
{
    return chip->host ? 0 : bp_event_check_setup(chip, inputs, clock, edge, limit);
}

/* Reports one of `inputs` if it has just changed, less than `limit` after the time `edge`. A line that is merely let go
 * keeps its charge for longer than any hold time, and does not count. */
static inline void bp_chip_check_hold(const BpChip *chip, BpBits inputs, guint clock, BpTime edge, BpTime limit)
{
    if (!chip->host)
        bp_event_check_hold(chip, inputs, clock, edge, limit);
}

/* Reports anything else. `what` is a static string that reads on with an address in hex: "undocumented opcode at".
 * With BP_NO_ADDRESS it stands alone. */
#define BP_NO_ADDRESS G_MAXUINT32
void bp_chip_warn(const BpChip *chip, const char *what, guint32 address);

/* Tells observers that a model has reached a point of its own numbering. A bus master gives BP_SIGNAL_SAMPLE as it
 * takes its data. */
#define BP_SIGNAL_SAMPLE 0U
static inline void bp_chip_signal(const BpChip *chip, guint signal)
{
    if (chip->host)
        chip->host->signal(chip, signal);
    else
        bp_event_signal(chip, signal);
}
