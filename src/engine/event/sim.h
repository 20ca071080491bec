/* One run of a circuit: its changing state, and the ways to advance it, look at it and go back.
 * A run belongs to one thread. The same calls always give the same results. */
#pragma once

#include "circuit/findings.h"

typedef enum {
    BP_POWER_ON_ZERO,
    BP_POWER_ON_ONE,
    BP_POWER_ON_RANDOM,
    BP_POWER_ON_UNKNOWN,
} BpPowerOn;

typedef struct {
    BpPowerOn power_on;
    guint64 seed;
    gboolean strict; /* a timing violation stores X */
    BpTime fight_threshold;
    gboolean holds_open_bus; /* a bench charges the buses in each cycle */
} BpSimOptions;

#define BP_SIM_OPTIONS_DEFAULT ((BpSimOptions){BP_POWER_ON_ZERO, 0, FALSE, 30 * BP_NS, FALSE})

/* Registers and memory have their power-on values, and nothing has been evaluated. `circuit` must outlive the run. */
BpSim *bp_sim_new(const BpCircuit *circuit, const BpSimOptions *options);
/* An independent run in the same state, with no observers, snapshots or findings. */
BpSim *bp_sim_copy(const BpSim *sim);
void bp_sim_free(BpSim *sim);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpSim, bp_sim_free)

/* Lets every net settle, with no delays and no clock edges, and so arrives at time 0. Call it once, before running. */
void bp_sim_start(BpSim *sim);
/* Runs everything due up to and at `until`. TRUE if an observer paused it first. */
gboolean bp_sim_run(BpSim *sim, BpTime until);
/* For observers: makes bp_sim_run return once the present instant is complete. */
void bp_sim_pause(BpSim *sim);

const BpCircuit *bp_sim_circuit(const BpSim *sim);
BpTime bp_sim_now(const BpSim *sim);
/* How many events have been applied, in cases undone by a snapshot too. */
guint64 bp_sim_n_events(const BpSim *sim);
const BpFindings *bp_sim_findings(const BpSim *sim);
/* Hands over the findings so far, and starts afresh. */
BpFindings *bp_sim_take_findings(BpSim *sim);

/* Drives a net from outside, as strongly as a chip does; BP_Z lets go. Cells react in the next bp_sim_run.
 * The first level that a floating net is given at time 0 is where it starts, and no clock edge. */
void bp_sim_drive(BpSim *sim, BpNetId net, BpLevel level);
/* The level that the net has from its next change on, whenever nothing drives or pulls it; BP_Z for none. An observer
 * may call this. */
void bp_sim_charge(BpSim *sim, BpNetId net, BpLevel level);
void bp_sim_set_tie(BpSim *sim, BpTieId tie, gboolean closed);
gboolean bp_sim_tie_is_closed(const BpSim *sim, BpTieId tie);

/* Snapshots nest. Restoring one invalidates those taken after it, which may only be freed or retaken. */
typedef struct BpSnapshot BpSnapshot;

BpSnapshot *bp_snapshot_new(BpSim *sim);
void bp_snapshot_retake(BpSnapshot *snapshot);
void bp_snapshot_restore(const BpSnapshot *snapshot);
/* Before its run is freed. */
void bp_snapshot_free(BpSnapshot *snapshot);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpSnapshot, bp_snapshot_free)

/* A store event as observers see it, before a logic cell's stored bits change. */
typedef struct {
    BpCellId cell;
    BpStore store; /* for logic, `data` is 0: ask bp_function_source about `word` */
    BpWord word;   /* for logic, what its next-state function read */
} BpStoreEvent;

enum {
    BP_BUNDLE_NETS = 32,
};

/* The levels that a bundle of nets has from `time` on: the planes of a BpWord, with the first net as bit 0. */
typedef struct {
    BpTime time;
    guint32 value;
    guint32 unknown;
} BpBundleChange;

/* When a monitor looks at its guns. */
typedef struct {
    double length; /* of a pixel */
    BpTime offset; /* into a pixel; or 0 if it looks opposite the guns' changes */
    BpNetId blank; /* or BP_NO_ID */
    BpLevel blanking;
} BpPixelTiming;

/* From a time on, the guns' levels are right only in one part of each pixel. */
typedef struct {
    BpTime from;
    BpTime start;  /* of some pixel's part */
    BpTime length; /* or 0 if they are right throughout */
} BpSurePart;

/* Embedded as the first member of an observer's own struct. Any function may be NULL. Observers only look. */
typedef struct BpObserver BpObserver;
struct BpObserver {
    /* Each change of a net that this observer watches. A net may change more than once in an instant. */
    void (*net_changed)(BpObserver *observer, BpSim *sim, BpNetId net, BpLevel level);
    /* Each store event of a cell that some observer watches. */
    void (*stored)(BpObserver *observer, BpSim *sim, const BpStoreEvent *event);
    void (*signalled)(BpObserver *observer, BpSim *sim, BpCellId cell, guint signal);
    /* Each occurrence of a finding, once it is recorded. */
    void (*found)(BpObserver *observer, BpSim *sim, const BpFinding *finding);
    gboolean is_event_only; /* the compiled engine tells it of no net */
    /* Of a monitor's guns, or NULL. The compiled engine then need only get their levels right where the monitor looks.
     */
    const BpPixelTiming *pixels;
    void (*sure_part_changed)(BpObserver *observer, BpSurePart part);
    BpTime sampled; /* a time at which such a monitor has looked, if it has an offset; or 0 */
    /* For speed: the compiled engine calls this in place of `net_changed`, with many changes at once, but before it
     * tells anyone of anything later. It must not end the run. `bundle` lists the nets that the observer watches.
     * During the call, the run's time and levels may lag behind. */
    void (*bundle_changed)(BpObserver *observer, const BpBundleChange *changes, guint count);
    const BpNetId *bundle;
    guint bundle_size;
};

/* Observers are called in the order in which they were added. None may be added or removed during a call. */
void bp_sim_add_observer(BpSim *sim, BpObserver *observer);
void bp_sim_remove_observer(BpSim *sim, BpObserver *observer);
void bp_sim_watch_net(BpSim *sim, BpObserver *observer, BpNetId net);
void bp_sim_watch_stores(BpSim *sim, BpCellId cell);
