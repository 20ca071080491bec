/* Which part of the compiled engine each cell and net falls to. It follows from the circuit and the facts alone. */
#pragma once

#include "circuit/memory-rules.h"
#include "engine/cycle/facts.h"
#include "engine/event/sim.h"

typedef enum {
    BP_DUTY_DORMANT, /* it reads no active net, so generated code leaves it as it is */
    BP_DUTY_CLOCK,
    BP_DUTY_LOGIC,
    BP_DUTY_MEMORY,
    BP_DUTY_MODEL, /* called as the event engine calls it: see host.h */
} BpDuty;

typedef enum {
    BP_NET_HELD,   /* a change of it ends the compiled stretch */
    BP_NET_WIRE,   /* from models or hosted gates to others, at any time */
    BP_NET_ACTIVE, /* worked out by generated code */
} BpNetUse;

typedef struct {
    BpDuty duty;
    guint domain;
    guint32 first_pin; /* of its outputs, among all */
    BpBits moving;     /* outputs that generated code sees change */
    BpBits wires;
    BpBits heard; /* outputs that a cell reads or an observer watches */
    /* A dormant gate that a model reaches by wires, and that drives only wires. The host serves it as a model. */
    gboolean is_hosted_gate;
} BpCellLayout;

typedef struct {
    BpNetUse use;
    guint domain;
    BpNetId leader;     /* the first of those that closed contacts join it to */
    BpNetId next;       /* another of those, from the leader on; or BP_NO_ID */
    guint32 held_index; /* among the held nets whose level is not fixed; or BP_NO_ID */
    gboolean watched;
    gboolean crosses; /* it is active, and held for a reader in another domain */
} BpNetLayout;

typedef struct {
    BpPixelTiming pixels; /* all zero unless it is only a monitor's gun */
    gsize net;
} BpWatchedNet;

typedef struct {
    const BpSim *sim; /* for its faults */
    const BpCircuit *circuit;
    BpFacts *facts;
    BpCellLayout *cells;
    BpNetLayout *nets;
    guint32 n_pins;
    GArray *held; /* BpNetId: every net that is held for a cell that is not dormant, or for an active net */
    guint32 n_held_words;
    GArray *watched; /* BpWatchedNet */
} BpLayout;

/* It keeps a copy of the facts. */
BpLayout *bp_layout_new(const BpSim *sim, const BpFacts *facts, const GArray *watched);
void bp_layout_free(BpLayout *layout);

/* FALSE unless the cell is a memory that generated code can stand in for. */
gboolean bp_cell_memory_rules(const BpCell *cell, BpMemoryRules *rules);
static inline gboolean bp_type_decodes(const BpCellType *type)
{
    return type->kind == BP_KIND_GATE || type->kind == BP_KIND_DECODER || type->kind == BP_KIND_PROGRAMMABLE;
}

/* The inputs that make a logic cell store: its clocks, and its asynchronous controls. */
BpBits bp_cell_strobes(const BpCell *cell);
/* The inputs of a model at whose changes it is called, in or out of an access. */
BpBits bp_cell_wakers(const BpCell *cell);
/* Where a memory's words are in the run's memory; or, if it returns FALSE, in the images. */
gboolean bp_cell_words(const BpCell *cell, guint32 *offset);

static inline gboolean bp_layout_hosts(const BpLayout *layout, BpCellId cell)
{
    return layout->cells[cell].duty == BP_DUTY_MODEL || layout->cells[cell].is_hosted_gate;
}

static inline gboolean bp_net_is_active_in(const BpLayout *layout, BpNetId net, guint domain)
{
    return net != BP_NO_ID && layout->nets[net].use == BP_NET_ACTIVE && layout->nets[net].domain == domain;
}

/* Runs its body with `tie` as each resistor on a net that closed contacts join to `net`, and `far` as its other end. */
#define BP_FOR_EACH_RESISTOR(tie, far, layout, net)                                                                    \
    for (guint32 tie##_at = 0, far; bp_layout_next_resistor(layout, net, &tie##_at, &(tie), &(far));)

gboolean bp_layout_next_resistor(const BpLayout *layout, BpNetId net, guint32 *at, const BpTie **tie, BpNetId *far);
