/* Runs a domain's models for its generated code, and keeps what that code writes: a journal of memory and a log.
 *
 * Generated code calls a model when an input that it attends to changes, and reads its outputs at its slots. Timers,
 * and wires from one model to another, need no place in the period: the host serves those in time order. */
#pragma once

#include "engine/cycle/layout.h"

enum {
    BP_HOSTED_WIRE_CHANGES = 12,
    BP_HOSTED_TIMERS = 16,
    BP_NOTE_SIZE = 32,
};

/* What the host's owner says of the signals that models give. */
typedef struct {
    /* FALSE hands the period over. `unanswered` is as BP_CALL_UNANSWERED. */
    gboolean (*allows)(const void *state, guint signal, gboolean unanswered);
    gsize note_offset; /* of BP_NOTE_SIZE bytes of the model's state, which the log keeps with a signal */
    gsize note_size;
    guint harmless; /* a bit for each signal that `allows` need not be asked about */
} BpSignalRules;

typedef struct {
    BpTime due;
    BpBits mask;
} BpHostedChange;

typedef struct BpHost BpHost;
typedef struct BpHosted BpHosted;

struct BpHosted {
    BpChip chip;
    BpWord last_in; /* at its last call; generated code overwrites chip.in ahead of the next */
    BpWord out;     /* of those that are heard */
    BpWord next;
    BpTime due;          /* the earlier of `instant` and its next pending change */
    BpTime instant;      /* the earliest of its timers, its wires' changes and `touched` */
    BpTime timer_due;    /* the earliest */
    BpTime touched;      /* when a wire or a timer gave it cause to react, or BP_FOREVER */
    BpTime last_stirred; /* of a gate: when an input or an output last changed */
    gint32 rest;         /* the `count` that it gave in its last call, or 0; see bp_chip_rest */
    gint32 rest_left;    /* of a model that catches up: generated code counts this down, and calls as it passes 0 */
    BpBits unanswered;
    BpWord wires_now;  /* the levels on its inputs that are wires */
    BpWord wires_seen; /* the same at its last call */
    BpWord wires_read; /* and as it read them, with 0 for its other inputs: generated code adds these to each call */
    BpBits wires_floating;
    guint timers_out;
    guint timers_running;
    guint n_wire_changes;
    BpBits prompt;           /* the outputs that are on their way with no delay */
    BpBits waiting;          /* those that wait for a slot */
    BpHostedChange *soonest; /* the last of `pending` that is in use */
    /* Of the outputs that wait for a slot, from number 1 on and with the latest first. Number 0 is never due. No output
     * is in two of them, so there is always room. */
    BpHostedChange pending[1 + BP_CELL_MAX_PINS];
    BpHostedChange wire_changes[BP_HOSTED_WIRE_CHANGES];
    BpTime timers[BP_HOSTED_TIMERS];

    /* Sets the host's `failed` to hand the period over. */
    void (*call)(BpHost *host, BpHosted *model, BpTime now, guint round);
    void (*react)(const BpChip *chip);
    void (*catch_up)(const BpCellType *type, void *state, guint count);
    gint32 rest_left_before; /* as the period began: generated code counts down without saving the model */
    guint64 serial;          /* of the period before which it was last saved */
    guint64 stamps_serial;
    BpHosted *clock; /* one that may doze while this model rests, or NULL; see host-clocks.c */
    BpHosted *saved; /* followed by the model's own state */
    gsize state_size;
    const BpPlan *plan;
    BpBits wire_inputs;
    BpBits stale_inputs; /* what generated code last said of them may no longer hold */
    BpBits stamped;
    BpBits open_collector;
    BpBits heard;
    BpBits wires;
    BpBits moving;
    BpBits plain; /* the outputs that are never X or Z */
    BpBits never_x;
    BpBits lagging;  /* all its outputs, or none */
    BpBits unusual;  /* its wires, and those */
    gboolean logged; /* its signals */
    guint n_groups;
    BpBits groups[BP_CELL_MAX_PINS / 2]; /* of outputs that are Z together */
    BpTime stamps[BP_CELL_MAX_PINS];
};

typedef struct {
    BpTime time;
    BpCellId cell; /* that gave the signal `index`; or BP_NO_ID, for a change of group `index` of the watched nets */
    guint32 index;
    union {
        struct {
            BpBits mask;
            BpWord levels;
        };
        guint8 note[BP_NOTE_SIZE];
    };
} BpLogEntry;

typedef struct {
    guint32 index;
    BpMemoryWord before;
} BpOverwrite;

/* Generated code reaches all of this by offsets. */
struct BpHost {
    BpChipHost for_chips;
    /* By round: the second is for prompt changes. TRUE hands the period over. */
    gboolean (*slots[2])(BpHost *host, BpHosted *model, BpTime now, BpBits mask);
    void (*store)(BpHost *host, guint32 index, BpMemoryWord word);
    void (*watch)(BpHost *host, BpTime now, guint32 group, BpBits mask, BpBits value, BpBits unknown);
    BpTime due; /* no model has an instant before this */
    BpTime tolerance;
    guint64 serial; /* of the present period, if that may have to be taken back */
    gboolean failed;
    BpCellId culprit;
    gboolean has_complained; /* it failed over what it read, and not over what it drove */
    BpMemoryWord *memory;
    BpOverwrite *journal;
    guint32 n_overwrites;
    guint32 journal_size;
    BpLogEntry *log; /* in time order */
    guint32 n_entries;
    guint32 log_size;

    const BpLayout *layout;
    BpSignalRules rules;
    guint32 *watch_places; /* by net: its place among the watched */
    BpHosted **hosted;     /* by cell, or NULL */
    guint8 **states;       /* by cell: of a model, or of a memory that must be refreshed; or NULL */
    guint n_models;
    gsize changing_size; /* of the models and the states, which follow */
    BpHosted models[];
};

BpHost *bp_host_new(BpSim *sim, const BpLayout *layout, guint domain, const BpSignalRules *rules);
void bp_host_free(BpHost *host);

/* Takes over the models as the event engine has them. FALSE if one is doing more than the host can hold. */
gboolean bp_host_take(BpHost *host, BpSim *sim);
/* Before the models are given back, at the end of a period. */
void bp_host_rouse_clocks(BpHost *host, BpTime end);
/* Gives back a model's state and its outputs. */
void bp_host_give(const BpHosted *model, BpSim *sim);
/* Gives back its timers and pending changes. Some may be due at once, so their readers must be listening by now. */
void bp_host_give_pending(const BpHosted *model, BpSim *sim);
/* Serves all that is due before the period's `end`. TRUE hands the period over. */
gboolean bp_host_finish(BpHost *host, BpTime end);
/* After the changing bytes have been replaced. */
void bp_host_restart(BpHost *host);
/* Puts the models back as they were before the period `serial`, which the caller has made new. */
void bp_host_take_back(BpHost *host);
/* Undoes the stores after the first `n_overwrites`. */
void bp_host_undo(BpHost *host, guint32 n_overwrites);

/* Whether bp_host_finish has anything to do. */
static inline gboolean bp_host_is_due(const BpHost *host, BpTime end)
{
    for (const BpHosted *model = host->models; model < host->models + host->n_models; model++)
        if (model->due < end)
            return TRUE;
    return FALSE;
}
