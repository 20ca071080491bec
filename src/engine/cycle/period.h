/* The symbolic simulation of one period: the event engine's rules, with its delays, applied to expressions.
 *
 * It starts some periods early. Until time 0 the sources play variables, which stand for their real history, so that
 * all that is still on its way at time 0 is there. These declarations are for the files of the simulation alone. */
#pragma once

#include "engine/cycle/program.h"
#include "engine/cycle/symbol.h"
#include "engine/cycle/wiring.h"

/* An output's changes are counted over so long. If they are many, those as close as the second time are taken as one.
 */
#define BP_FLURRY_TIME (100 * BP_NS)
#define BP_JOINING_TIME (12 * BP_NS)

typedef struct {
    BpTime time;
    BpSymbol level;
    BpBlur edge;
    guint laps; /* how many outputs of a loop it has come through */
} BpPendingLevel;

/* Both ends are included. */
typedef struct {
    BpTime from;
    BpTime to;
} BpInterval;

typedef struct {
    BpTime time;
    BpSymbol level;
    BpLit jump; /* as a cell's */
} BpRecord;

/* What a simulated net or output has done, for probes to look at. */
typedef struct {
    GArray *records; /* BpRecord, or NULL */
    BpTime probed_until;
} BpRecording;

/* For so long a soft output is X, if `happens`. */
typedef struct {
    BpTime from;
    BpTime to;
    BpTime soonest_end; /* `to` may be put off, so that stirs end together */
    BpLit happens;
    gboolean brings_level; /* at its end */
    BpSymbol level;
} BpStir;

typedef struct {
    BpSymbol level;
    BpSymbol heading;
    BpRecording trace; /* if it is on a net that is probed */
    gboolean is_soft;
    BpSymbol shown;  /* of a soft output: its level, but for the X */
    GArray *stirs;   /* BpStir, in the order of their causes; or NULL */
    GArray *pending; /* BpPendingLevel, in time order; or NULL */
    BpTime busy_since;
    guint n_changes; /* since then */
} BpPinState;

/* Starts the count of its changes again, if the flurry that it was counting is over. */
static inline void bp_pin_state_forget_flurry(BpPinState *pin, BpTime now)
{
    if (now - pin->busy_since > BP_FLURRY_TIME || pin->busy_since > now) {
        pin->busy_since = now;
        pin->n_changes = 0;
    }
}

/* A cell's inputs, or a source's bits, from some time on. */
typedef struct {
    BpTime time;
    guint round;
    BpBlur edge;
    BpBits causes;
    const BpSymbol *bits;
    const BpLit *jumps; /* of a memory's inputs */
} BpMoment;

/* For so long, something is or may be under way. */
typedef struct {
    BpTime from;
    BpTime to;
    BpLit happened;
    guint kind;
    BpTime soonest_end; /* as a BpStir's */
} BpSpell;

typedef struct {
    BpTime time;
    BpLit happens;
    guint32 statement; /* unless it is in the history */
} BpStoreTime;

typedef struct {
    BpMemoryRules rules;
    BpSymbol conditions[BP_MEMORY_CAS + 1];
    GArray *inputs;      /* BpMoment, as on the nets */
    GArray *states;      /* BpMoment, of its conditions */
    GArray *spells;      /* BpSpell */
    GArray *stores;      /* BpStoreTime */
    gboolean has_probed; /* its outputs in `probed` are these levels */
    BpInterval probed;
    BpSymbol probed_levels[8];
    guint32 stored_by;   /* how many statements there were after its last store */
    BpLit has_read;      /* a static RAM has been read since its address last moved */
    BpLit past_stores;   /* it has then stored there, in the history */
    guint32 n_old_words; /* the program's input words before the last such store */
    /* Of a dynamic RAM: */
    BpSymbol address[32];
    BpSymbol data[8];
    BpLit open, showing;
    BpLit opening, writes; /* the access whose column is still to be taken, and whether it is a write */
    BpTime opened;
} BpMemoryState;

typedef struct {
    BpSymbol *nets; /* the levels on its inputs */
    BpSymbol *in;   /* the same, as it reads them */
    BpSymbol *seen; /* and as it read them before this round */
    BpLit *jumps;   /* by input that has a soft driver: another driver has changed in this round */
    BpBits changed; /* the inputs that may have changed in this round */
    BpBlur edge;
    guint laps;
    gboolean listed;
    BpTime evaluated;
    BpBits last_changed;
    BpSymbol *last_seen;

    BpBits causes; /* of the change that it has just played */
    BpBits source_bits;
    BpSymbol *source;
    guint32 next_change; /* that it is to play */
    guint32 end_change;
    GArray *moments; /* BpMoment, of `source`; NULL if it is none */

    gboolean has_fixed_clock; /* so far its first clock has had nothing but constant levels */
    BpLit doubt;              /* a register that may hold X has been open to one from its inputs */
    gboolean is_sure;         /* a guard has shown that it ends the period with no X */

    BpLit accesses[4];
    BpLit unanswered[BP_LOGIC_MAX_RESULTS]; /* by stored bit: it was last loaded from a bus that nobody drove */
    BpMemoryState *memory;
} BpCellSymbols;

typedef struct {
    BpSymbol level;
    BpSymbol kept; /* of a steady net, in a calm period */
    gboolean is_kept;
    BpRecording trace;
    BpLit jump; /* as a cell's */
    gboolean listed;
    BpBlur edge;
    guint laps;
} BpBusState;

typedef struct {
    BpSymbol level; /* on the net */
    BpSymbol told;
} BpWatchState;

/* A time at which a model may be called. */
typedef struct {
    BpTime time;
    BpCellId cell;
} BpCallTime;

typedef struct {
    const BpLayout *layout;
    const BpWiring *wiring;
    const BpProgramOptions *options;
    BpCadence cadence;
    GArray *slots; /* BpSlot */
    BpProgram *program;
    BpGraph *graph;
    BpTime now;
    guint round;
    gboolean settling;
    const BpVariant *variant; /* or NULL */
    double strobe_cycle;      /* see bp_strobe_cycle */
    guint32 most_gates;
    BpLook look;
    gboolean has_looked;
    BpCellSymbols *cells;
    BpPinState *pins; /* by output; then again, for whether a veiled one drives */
    BpBusState *buses;
    BpWatchState *watched;
    GArray *listed_cells;
    GArray *listed_buses;
    GTree *agenda;
    GHashTable *loads;
    GHashTable *guards;
    GHashTable *probes;
    BpBits *blind;      /* by cell: inputs that are always X when it samples them */
    GArray *call_times; /* BpCallTime */
    GPtrArray *blocks;
} BpPeriod;

/* period.c */

/* `program` has its source changes and its length of history, and gets the rest. FALSE if that grows too large. */
gboolean bp_period_run(BpPeriod *period);
void bp_period_clear(BpPeriod *period);

static inline const BpCell *bp_period_cell(const BpPeriod *period, BpCellId id)
{
    return &period->layout->circuit->cells[id];
}

static inline BpPinState *bp_period_pin(const BpPeriod *period, const BpBusDriver *driver)
{
    return &period->pins[bp_pin_index(period->layout, driver->pin) + (driver->veiled ? period->layout->n_pins : 0)];
}

BpSymbol *bp_period_copy(BpPeriod *period, const BpSymbol *symbols, guint n);
guint32 bp_period_add_input(BpPeriod *period, BpInputWord word);
/* A bit of such a word. */
BpLit bp_period_control_bit(BpPeriod *period, guint32 word, guint bit);
BpLit bp_period_data_bit(BpPeriod *period, guint32 word, guint bit);
/* These two do nothing before time 0. */
void bp_period_do(BpPeriod *period, BpCycleStatement statement);
void bp_period_guard(BpPeriod *period, BpCellId cell, BpGuardKind kind, BpLit fails);
/* Notes those of the inputs that are X whatever happens, in `in` or now. */
void bp_period_note_blind(BpPeriod *period, BpCellId cell, const BpSymbol *in, BpBits inputs);
/* Has the cell evaluated then. */
void bp_period_wake(BpPeriod *period, BpCellId cell, BpTime time, guint round);
/* Has its outputs looked at then. */
void bp_period_attend(BpPeriod *period, BpCellId cell, BpTime time, guint round);
/* Takes the source's changes up to `time` into its bits. Returns the last, or NULL. */
const BpSourceChange *bp_period_play(BpPeriod *period, BpCellId cell, BpTime time);
/* Notes the source's bits as they are now. */
void bp_period_note_source(BpPeriod *period, BpCellId cell);

/* period-nets.c */

/* By `delay` the change has arrived if `arrived`. */
typedef struct {
    BpTime delay;
    BpLit arrived;
} BpArrival;

enum {
    BP_MOST_ARRIVALS = 32,
};

/* In order of their delays. The last is certain. */
typedef struct {
    BpArrival at[BP_MOST_ARRIVALS];
    guint n;
    gboolean is_vague; /* it may arrive at any time from the first delay to the last */
} BpArrivals;

/* Adds a delay that applies if `applies`, which excludes all the others. */
void bp_arrivals_add(BpGraph *graph, BpArrivals *arrivals, BpTime delay, BpLit applies);
/* As bp_chip_drive, for one output. An open collector's 1 is a plain 1. */
void bp_period_send(BpPeriod *period, BpCellPin pin, BpSymbol level, const BpArrivals *arrivals);
/* The same, for whether a veiled output drives at all. */
void bp_period_send_veil(BpPeriod *period, BpCellPin pin, BpLit drives, const BpArrivals *arrivals);
/* Changes an output at once. */
void bp_period_set(BpPeriod *period, BpCellPin pin, BpSymbol level, BpBlur edge);
void bp_period_set_veil(BpPeriod *period, BpCellPin pin, BpLit drives);
/* Lets the cell's pending levels that are due arrive. */
void bp_period_arrive(BpPeriod *period, BpCellId cell);
void bp_period_list_bus(BpPeriod *period, guint32 bus, BpBlur edge, guint laps);
void bp_period_list_cell(BpPeriod *period, BpCellId cell);
/* Resolves the listed buses, and lists their readers. */
void bp_period_resolve(BpPeriod *period);
/* From the levels of its drivers, in order, and of the bus beyond its resistor. */
BpSymbol bp_period_bus_level(BpPeriod *period, const BpBusView *bus, const BpSymbol *levels, BpSymbol far);
/* The level on an input, if its net has `level`: a fault may part the two. */
BpSymbol bp_period_as_fed(const BpPeriod *period, BpCellPin input, BpSymbol level);
/* Puts a level on an input, as its faults allow. */
void bp_period_feed(BpPeriod *period, BpCellPin input, BpSymbol level);
/* What an input makes of its net's level, which may be floating. */
BpSymbol bp_period_read_pin(BpPeriod *period, BpCellPin input, BpSymbol level);

/* period-soft.c */
/* Whether an input has changed. `jump` is what the cell had for it. */
BpLit bp_period_input_differs(BpPeriod *period, BpCellPin input, BpSymbol before, BpSymbol after, BpLit jump);
/* Whether any of them has, in this round. */
BpLit bp_period_inputs_differ(BpPeriod *period, BpCellId id, BpBits inputs);
/* By soft output of a logic cell: whether it may change in this round, other than through an input's X. */
void bp_period_find_stirs(BpPeriod *period, BpCellId id, const BpSymbol *stored_before, const BpSymbol *word,
                          BpLit *stirs);
/* `window` is the shortest delay and the longest. */
void bp_period_send_soft(BpPeriod *period, BpCellPin pin, BpSymbol level, BpLit stirs, const BpTime window[2]);
/* The level that a soft output has now. */
BpPendingLevel bp_period_soft_level(BpPeriod *period, BpPinState *pin);

/* period-calm.c */
/* The level that a bus is taken to have, when its drivers give `level`. */
BpSymbol bp_period_restrain(BpPeriod *period, const BpBusView *bus, BpBusState *state, BpSymbol level);
/* Gives a register back the bits that it had `before`, if the variant takes it to be steady. */
void bp_period_keep_steady(BpPeriod *period, BpCellId id, const BpSymbol *before);
/* Fails the variant, in the history too. */
void bp_period_guard_calm(BpPeriod *period, BpNetId net, BpLit fails);

/* period-logic.c */
void bp_period_evaluate_logic(BpPeriod *period, BpCellId id);
/* The shortest and the longest delay with which an output follows a change of any of those inputs. */
void bp_logic_window(const BpCell *cell, guint bit, BpBits inputs, BpTime window[2]);
/* At the end of the period. */
void bp_period_finish_logic(BpPeriod *period, BpCellId id);

/* period-memory.c */
void bp_period_evaluate_memory(BpPeriod *period, BpCellId id);
void bp_period_load(BpPeriod *period, BpCellId id, const BpSymbol *address, BpSymbol *data);
/* The same, from the memory as it was at an earlier time. */
void bp_period_load_at(BpPeriod *period, BpCellId id, BpTime time, const BpSymbol *address, BpSymbol *data);
void bp_period_memory_conditions(BpPeriod *period, BpCellId id, const BpSymbol *in, BpSymbol *conditions);
/* It hands over instead if the address or the data is unknown, or `unsteady`. */
void bp_period_store(BpPeriod *period, BpCellId id, BpLit when, const BpSymbol *address, const BpSymbol *data,
                     BpLit unsteady);
void bp_memory_note_spell(BpMemoryState *memory, BpSpell spell);
/* Whether a spell of that kind covers `time`. */
BpLit bp_period_within(BpPeriod *period, const BpMemoryState *memory, guint kind, BpTime time);
/* Whether data has changed, other than by being let go, after `since` and up to `until`. */
BpLit bp_period_data_moved(BpPeriod *period, BpCellId id, BpTime since, BpTime until);
/* Sends the outputs to `levels`: Z after the turn-off time, and data once the spells of BP_SPELL_ACCESS have ended.
 * `stirs` is as for bp_period_send_soft. */
void bp_period_send_when_valid(BpPeriod *period, BpCellId id, const BpSymbol *levels, BpTime soonest, BpLit stirs);

enum {
    BP_SPELL_ACCESS,
    BP_SPELL_OWN, /* the first of a kind of memory's own */
};

/* period-static-memory.c */
void bp_period_evaluate_static(BpPeriod *period, BpCellId id, const BpSymbol *conditions);
/* At the end of the period. */
void bp_period_finish_memory(BpPeriod *period, BpCellId id);

/* period-dram.c */
void bp_period_evaluate_dram(BpPeriod *period, BpCellId id, const BpSymbol *conditions);

/* period-model.c */
void bp_period_evaluate_model(BpPeriod *period, BpCellId id);
/* Has a bus master keep its address bus, or stay off the bus, if the variant says so. */
void bp_period_keep_master_calm(BpPeriod *period, BpCellId id);
/* Reads the outputs of the model's slots that are due. */
void bp_period_open_slots(BpPeriod *period, BpCellId id);

/* period-watch.c */

/* The lanes of one statement. */
typedef struct {
    BpLit values[BP_WATCH_GROUP];
    BpLit floats[BP_WATCH_GROUP];
    BpLit changes[BP_WATCH_GROUP];
    BpCycleStatement statement;
} BpWatchEntry;

void bp_watch_entry_add(BpGraph *graph, BpWatchEntry *entry, guint lane, BpSymbol level, BpLit changes);
void bp_period_log(BpPeriod *period, guint group, BpWatchEntry *entry);
/* Who takes the blame for an active watched net. */
BpCellId bp_period_watched_driver(const BpPeriod *period, guint index);
/* As the period starts: none may be X already. */
void bp_period_guard_watched(BpPeriod *period);
/* After the nets have been resolved. */
void bp_period_log_watched(BpPeriod *period);

/* period-guns.c */
/* At the end of the period. */
BpLook bp_period_choose_look(BpPeriod *period);
/* At the end of `span`. The guns are taken to have come to their levels at the time `changed`. */
void bp_period_look(BpPeriod *period, BpInterval span, BpTime changed);

/* period-probe.c */
GHashTable *bp_probes_new(void);
void bp_period_record(BpPeriod *period, BpRecording *trace, BpCellId driver, BpSymbol level, BpLit jump);
/* The last of the BpMoments by that time, or else the first. */
const BpMoment *bp_moment_at(const GArray *moments, BpTime time);
BpInterval bp_interval_before(BpInterval span, BpTime longest, BpTime shortest);
/* The level that a bus has all through the span. */
BpSymbol bp_period_probe(BpPeriod *period, guint32 bus, BpInterval span);
/* The same for some inputs of a cell, as it reads them. `in` is by input. */
void bp_period_probe_inputs(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span, BpSymbol *in);
/* Whether any of the inputs may be X or change in the span. */
BpLit bp_period_may_change(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span);
/* Whether any may really be X then, and not merely changing. */
BpLit bp_period_may_be_unknown(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span);
/* A quick look, which errs towards more: those of the inputs that may change in the span. */
BpBits bp_period_moving_inputs(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span);
/* Whether a pulled output may be on at some time in the span. */
BpLit bp_period_may_drive(BpPeriod *period, BpCellPin pin, BpInterval span);
/* What an edge at this instant samples. */
BpInterval bp_period_just_before(const BpPeriod *period);
/* A cell's pulled inputs are X, except from one of these calls to the other. */
void bp_period_fetch(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span);
void bp_period_unfetch(BpPeriod *period, BpCellId id);

/* period-probe-memory.c */
BpLit bp_period_memory_may_drive(BpPeriod *period, BpCellPin pin, BpInterval span);
BpSymbol bp_period_probe_memory(BpPeriod *period, BpCellPin pin, BpInterval span);

/* period-answer.c */
/* Whether the trail from an input may end with nobody, as the bus monitor follows it. */
BpLit bp_period_unanswered(BpPeriod *period, BpCellPin input, guint hops);
/* Notes from where a register's bits are loaded by `word`. */
void bp_period_trace_load(BpPeriod *period, BpCellId id, const BpSymbol *word);
