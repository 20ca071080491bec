/* The inside of a run, for the engine's own files. */
#pragma once

#include "circuit/logic-word.h"
#include "engine/event/fault.h"
#include "engine/event/queue.h"
#include "engine/event/sim.h"

#include <stdbool.h>

/* How the inner loop evaluates a cell. */
typedef enum {
    BP_ROUTE_GATE,
    BP_ROUTE_REGISTER,
    BP_ROUTE_MODEL,
    BP_ROUTE_BANK,
    BP_ROUTE_GENERAL,
    BP_ROUTE_RECORDED, /* not at all: see recorded period.h */
} BpRoute;

/* Two cache lines: one for an evaluation that changes nothing, one for the outputs. Its pointers are into the circuit,
 * so a copy of its bytes is good in any run. */
typedef struct {
    BpWord in;   /* the levels of its nets */
    BpWord seen; /* the inputs at the last evaluation, as the cell read them */
    const BpPlan *plan;
    /* Logic: from then on, no check can fail because of a change so far. A model: from then on, `ignored` counts. */
    BpTime quiet_after;
    union {
        /* Logic: the inputs that changed at quiet_after - longest_limit. They get their stamps only if a check needs
         * them, so a stamp may be too old, but only where the true one is too old to matter. */
        BpBits unstamped;
        BpBits ignored; /* see bp_chip_ignore */
    };
    guint16 stored;
    guint16 stored_unknown;
    guint16 timers_out;
    bool queued;
    guint8 route; /* a BpRoute */

    BpWord out;
    BpWord next;           /* the outputs once pending events have happened */
    const BpLink *readers; /* those of `node` */
    BpNodeId node;         /* its only node, while that is plain; otherwise BP_NO_ID */
    BpEventId pending;
    union {
        BpEventId timers;
        struct {
            guint16 unwired;    /* outputs */
            guint8 open_clause; /* the level clause that is acting, or 0 */
        };
    };
    guint32 state_offset;
    guint32 n_readers;
    bool lagging; /* it has lags or faults */
    bool faulty;
    bool bank_is_faulty; /* of a leader: so its chips may no longer agree */
} BpCellState;

typedef struct {
    BpWord word;
    BpBits clash;
    BpBits active; /* of a node that is not plain: a set of its drivers, with at least those that are not at Z */
    BpEventId fights;
    bool plain; /* the node is plain, and no script or fault has touched it */
    bool scripted;
    bool faulty;
    bool is_recorded; /* its driver is */
} BpNodeState;

/* What only scripts, faults and held buses need of a node. */
typedef struct {
    BpWord script;
    BpWord charge;
    BpWord healthy; /* of a faulty node: its levels but for bridges */
} BpNodeOverride;

enum {
    BP_N_JOINS = 16,
};

/* Outputs came on, or changed their levels, on nets where drivers were clashing already. */
typedef struct {
    BpTime time;
    BpWord flips;
    BpCellId cell;
} BpJoin;

typedef struct {
    guint32 n_queued;
    BpEventId recorded_event;
    guint32 n_faults;
    BpFault faults[BP_MAX_FAULTS];
    guint32 n_joins;
    BpJoin joins[BP_N_JOINS]; /* a ring of the latest */
} BpRunHead;

typedef struct {
    guint32 index;
    BpMemoryWord before;
} BpJournalEntry;

typedef struct {
    BpObserver *observer;
    BpBits *watched; /* per node, or NULL */
    bool is_outside; /* it is no part of the replay pass */
} BpWatch;

/* Sums up the drivers of a word of nets. */
typedef struct {
    BpBits may_be_low;
    BpBits may_be_high; /* pushed high, that is: an open collector never is */
    BpBits low;
    BpBits three_state;
    BpBits clash;
} BpDriveSum;

/* One net of a switched group. Closed switches and jumpers join it to the others of its group. */
typedef struct {
    guint32 next; /* another member, from the leader on; 0 after the last */
    guint8 rails; /* of a leader: a bit for the BpLevel of each rail that the group is joined to */
} BpMember;

/* Working space for one net of a switched group. */
typedef struct {
    BpDriveSum sum;
    BpLevel level;
    gboolean strong;
    float ohms[3]; /* to a source at BP_LOW, BP_HIGH and BP_X */
} BpSwitchedGroupScratch;

typedef enum {
    BP_PHASE_RUNNING,
    BP_PHASE_SETTLING_NETS, /* stored bits are frozen, since the inputs that would change them are still X */
    BP_PHASE_SETTLING_STATE,
} BpPhase;

typedef struct BpClockReplay BpClockReplay;
typedef struct BpRecordedPeriod BpRecordedPeriod;

/* These two are for the compiled engine, and are embedded in structs of its own. */
typedef struct BpDriveWatch BpDriveWatch;
struct BpDriveWatch {
    /* A model has driven the outputs in `mask`, of which `moved` now head for new levels. */
    void (*drove)(BpDriveWatch *watch, const BpChip *chip, BpBits mask, BpBits moved);
};

typedef struct BpStandIn BpStandIn;
struct BpStandIn {
    /* In place of bp_cell_evaluate, unless it returns FALSE. */
    gboolean (*evaluate)(BpStandIn *stand_in, BpCellId cell, gboolean afresh);
    bool *frozen; /* by cell: a memory that takes no write */
};

struct BpSim {
    const BpCircuit *circuit;

    /* These all point into `block`, whose bytes are the small state. The queue comes last. */
    guint8 *block;
    BpRunHead *head;
    BpCellState *cells;
    BpNodeState *nodes;
    BpNodeOverride *overrides;
    BpWord *before_edge; /* per cell: the word before the last change of a checked clock */
    BpTime *stamps;
    guint8 *models;
    BpCellId *queued; /* cells waiting to be evaluated */
    guint32 *loop_counts;
    BpMember *members;
    guint32 *leaders; /* by member: the lowest one that closed contacts join it to */
    guint8 *ties_closed;
    BpQueue *queue;

    void *allocation; /* that holds `block` */
    BpMemoryWord *memory;
    GArray *journal; /* of BpJournalEntry, while there are snapshots */
    guint n_snapshots;

    BpSimOptions options;
    BpPhase phase;
    gboolean paused;
    BpTime limit;              /* of the present bp_sim_spin */
    BpTime evaluated;          /* the last instant at which a round of evaluation began */
    BpClockReplay *replay;     /* or NULL */
    BpRecordedPeriod *playing; /* or NULL */
    guint64 n_events;
    guint64 n_reports;
    BpFindings *findings;
    BpSwitchedGroupScratch *scratch;
    GArray *watches;      /* of BpWatch */
    BpBits *watched_nets; /* per node, by any observer */
    bool *watched_stores; /* per cell */
    gboolean muted;       /* observers hear nothing, and nothing is found */
    guint64 n_unknown_stores;
    BpDriveWatch *drive_watch; /* or NULL */
    BpStandIn *stand_in;       /* or NULL */
};

static inline void bp_sim_enqueue(BpSim *sim, BpCellId cell)
{
    BpCellState *state = &sim->cells[cell];
    if (!state->queued) {
        state->queued = true;
        sim->queued[sim->head->n_queued++] = cell;
    }
}

static inline BpWord bp_cell_stored(const BpCellState *state)
{
    return (BpWord){state->stored, state->stored_unknown};
}

/* `three_state` and `open_collector` say which of the driver's bits are of those types. */
static inline void bp_drive_sum_add(BpDriveSum *sum, BpWord driver, BpBits mask, BpBits three_state,
                                    BpBits open_collector)
{
    BpBits may_be_low = ~driver.value & mask;
    BpBits may_be_high = (driver.value ^ driver.unknown) & mask & ~open_collector;
    three_state &= may_be_low | may_be_high;
    sum->clash |= (may_be_low & sum->may_be_high) | (may_be_high & sum->may_be_low) | (three_state & sum->three_state);
    sum->may_be_low |= may_be_low;
    sum->may_be_high |= may_be_high;
    sum->low |= may_be_low & ~driver.unknown;
    sum->three_state |= three_state;
}

/* `idle` gives the levels of the bits that nothing drives. */
static inline BpWord bp_drive_sum_levels(const BpDriveSum *sum, BpWord idle)
{
    BpBits high = sum->may_be_high & ~sum->may_be_low;
    BpBits low = sum->low & ~sum->may_be_high;
    return bp_word_merge(idle, (BpWord){high, ~(high | low)}, sum->may_be_low | sum->may_be_high);
}

/* run.c: runs up to and at `limit`, or what an observer has lowered sim->limit to. */
void bp_sim_spin(BpSim *sim, BpTime limit);

/* replay.c */
/* NULL if the circuit has nothing to replay. */
BpClockReplay *bp_clock_replay_new(const BpCircuit *circuit);
void bp_clock_replay_free(BpClockReplay *replay);
/* Makes the whole state true again. Call it before anything but the inner loop changes a run or what is watched. */
void bp_clock_replay_stop(BpSim *sim);

/* evaluate.c */
/* Reads a cell's inputs and reacts. With `afresh`, as if they had all just changed, but with no edge. */
void bp_cell_evaluate(BpSim *sim, BpCellId id, gboolean afresh);
/* Tells observers that a logic cell's `clause` has acted on `word`. */
void bp_cell_note_store(BpSim *sim, BpCellId id, BpWord word, guint clause, BpBits changed);

/* bank.c */
/* For a cell of a bank. `chip` is as for bp_model_react. */
void bp_bank_evaluate(BpChip *chip, BpCellId id);
/* bp_cell_evaluate for each of its cells. */
void bp_bank_evaluate_each(BpSim *sim, const BpChipBank *bank, gboolean afresh);
void bp_bank_share_inputs(BpSim *sim, const BpChipBank *bank);

/* drive.c: changes a cell's outputs at once. */
void bp_cell_set_outputs(BpSim *sim, BpCellId cell, BpBits mask, BpWord levels);

/* resolve.c */
/* Gives a node new levels, and passes them to its readers and observers. */
void bp_node_publish(BpSim *sim, BpNodeId id, BpWord word);
/* Brings the nodes of a cell's outputs in `mask` up to date. `flips` is how those have changed. */
void bp_cell_pass_on(BpSim *sim, BpCellId id, BpBits mask, BpWord flips);
/* From now on the node's levels are worked out in full, since a script or a fault has a say in them. */
void bp_node_set_apart(BpSim *sim, BpNodeId node);
void bp_node_sum_drivers(BpSim *sim, BpNodeId node, BpDriveSum *sum);
/* Works a node's levels out from all its drivers, and publishes them. */
void bp_node_resolve(BpSim *sim, BpNodeId node);
void bp_node_set_clash(BpSim *sim, BpNodeId node, BpBits clash);
/* The clashing bits that are known to be only a hand-over, in which one side is turning off. Most clashes are. */
BpBits bp_node_handed_over(BpSim *sim, BpNodeId node, BpBits clashing);

/* fights.c */
/* Call it before the nets hear that the outputs in `mask` have changed, if drivers may clash on them already. */
void bp_cell_join_clash(BpSim *sim, BpCellId id, BpBits mask, BpWord flips);
void bp_node_report_fights(BpSim *sim, BpNodeId node, BpBits bits);

/* switched group.c */
void bp_switched_group_regroup(BpSim *sim, const BpSwitchedGroup *switched_group);
void bp_switched_group_resolve(BpSim *sim, const BpSwitchedGroup *switched_group);
/* The same, where only the drivers of `net` have changed. */
void bp_switched_group_follow(BpSim *sim, const BpSwitchedGroup *switched_group, BpNetId net);
/* The first of the nets that closed switches and jumpers join to `net`. */
BpNetId bp_net_leader(const BpSim *sim, BpNetId id);

/* check.c */
/* Returns the stored bits that a strict run must make X. */
BpBits bp_cell_check(BpSim *sim, BpCellId id, BpWord in, BpBits changed);
/* When a timed input last changed. In logic, a change that no check can still see may be given as an earlier one. */
BpTime bp_cell_last_change(const BpSim *sim, BpCellId id, guint input);

/* fault.c */
BpWord bp_fault_inputs(const BpSim *sim, BpCellId cell, BpWord in);
BpWord bp_fault_outputs(const BpSim *sim, BpCellId cell, BpWord out);
BpTime bp_fault_delay(const BpSim *sim, BpCellId cell);
BpWord bp_fault_load(const BpSim *sim, BpCellId cell, guint32 address, BpWord healthy);
/* BP_Z if the net is not stuck. */
BpLevel bp_fault_stuck_level(const BpSim *sim, BpNetId net);
/* Publishes a faulty node, given the levels that its drivers call for. */
void bp_fault_publish(BpSim *sim, BpNodeId node, BpWord healthy);

/* observe.c */
/* As bp_sim_watch_net, for the replay pass itself. */
void bp_observer_watch_net(BpSim *sim, BpObserver *observer, BpNetId id);
void bp_sim_tell_nets(BpSim *sim, BpNodeId node, BpBits changed);
void bp_sim_tell_store(BpSim *sim, const BpStoreEvent *event);
/* Records one occurrence, now. */
void bp_sim_report(BpSim *sim, BpFinding finding);

/* power.c */
/* Evaluates every cell afresh until the nets have settled. The run is in a settling phase. */
void bp_sim_settle(BpSim *sim);
BpWord bp_power_on_word(const BpSim *sim, BpCellId cell, guint32 which);

static inline BpWord bp_memory_word_unpack(BpMemoryWord word)
{
    return (BpWord){word & 0xFFU, word >> 8};
}

static inline BpMemoryWord bp_memory_word_pack(BpWord word)
{
    return (BpMemoryWord)((word.value & ~word.unknown & 0xFFU) | (word.unknown & 0xFFU) << 8);
}

/* first-level.c: the net has just been given its level. */
void bp_net_take_first_level(BpSim *sim, BpNetId net);
