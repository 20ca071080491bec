/* One domain's active nets as the symbolic simulation resolves them, and what the wiring says about its timing. */
#pragma once

#include "engine/cycle/layout.h"

typedef struct {
    BpCellPin pin;
    /* Only whether it drives is seen, and not with what: this cuts the loop through a two-way buffer. */
    gboolean veiled;
} BpBusDriver;

/* Nets that closed contacts join, as some of their readers see them. */
typedef struct {
    BpNetId net;     /* their leader */
    GArray *drivers; /* BpBusDriver */
    GArray *readers; /* BpCellPin */
    guint8 rails;    /* a bit for each BpLevel at which a rail or a script drives it */
    /* While nothing drives it, its level is `undriven[l]`, where l is the level of the bus `through`, or Z if that is
     * BP_NO_ID. That bus is on the far side of a resistor, and has this one as its `follower`. */
    guint32 through;
    guint32 follower;
    BpLevel undriven[4];
    gboolean has_soft_driver;
    gboolean is_pulled; /* some driver is, so the bus is only probed */
    BpTime reach;       /* the longest of its drivers' */
} BpBusView;

typedef struct {
    BpBits exact;  /* outputs whose every change matters, since an edge or an observer depends on them */
    BpBits fine;   /* outputs that are sampled so soon after a possible change that it matters what the data is */
    BpBits pulled; /* outputs that are not simulated, but probed: see period-probe.c */
    BpBits pulled_inputs; /* inputs that the cell probes when it needs them */
    BpBits soft;          /* the outputs of logic and of static memories that are none of those: see period-soft.c */
    BpBits thorough;      /* those of them with only fine outputs before them, even on a data bus */
    BpBits looped;        /* outputs that feed themselves through gates alone, and so hold state */
    BpBits cyclic;        /* outputs that can change themselves with no further clock */
    guint laps;           /* how many such outputs one change may go through before it has settled */
    BpBits veiled;        /* outputs that some bus sees so */
    BpBits strobing;      /* outputs of a gate or a decoder that steer */
    BpBits streamed;      /* outputs that carry what the timing chain reads from a memory, as a picture does */
    BpBits steering;      /* outputs on the way to a strobe, an enable, a select or an exact output */
} BpCellWiring;

typedef struct {
    const BpLayout *layout;
    guint domain;
    GArray *buses;         /* BpBusView */
    guint32 *bus_of_net;   /* by net: with all its drivers in sight; or BP_NO_ID */
    guint32 *bus_of_input; /* by 64 * cell + input; or BP_NO_ID */
    GArray **buses_of_pin; /* guint32, or NULL: those that an output drives */
    BpCellWiring *cells;
    BpTime *reaches;             /* by output: as `reach`, for that one */
    BpTime reach;                /* no level depends on a register's or a model's output of longer ago than this */
    const BpPixelTiming *pixels; /* of the guns, if a period is a whole number of their pixels; or NULL */
    gboolean is_sharp;
} BpWiring;

BpWiring *bp_wiring_new(const BpLayout *layout, guint domain);
/* For the sharp function: see BpDomain. */
BpWiring *bp_wiring_new_sharp(const BpLayout *layout, guint domain);
/* Makes all that lies before a cell's inputs fine. Returns whether some of it was not. */
gboolean bp_wiring_refine(BpWiring *wiring, BpCellId cell, BpBits inputs);
void bp_wiring_free(BpWiring *wiring);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpWiring, bp_wiring_free)

static inline BpBusView *bp_wiring_bus(const BpWiring *wiring, guint32 bus)
{
    return &BP_ITEMS(wiring->buses, BpBusView)[bus];
}

static inline guint32 bp_wiring_input(const BpWiring *wiring, BpCellId cell, guint input)
{
    return wiring->bus_of_input[(gsize)BP_CELL_MAX_PINS * cell + input];
}

static inline BpPrecision bp_wiring_precision(const BpWiring *wiring, BpCellId id)
{
    const BpCellFacts *facts = bp_cell_facts(wiring->layout->facts, id);
    return (BpPrecision)(wiring->is_sharp ? MAX(facts->precision, facts->sharp_precision) : facts->precision);
}

/* Whether all of a register's bits are taken to be X if one is. Such a register is never left so at a landing. */
static inline gboolean bp_wiring_shares_unknown(const BpWiring *wiring, BpCellId id)
{
    const BpLogic *logic = wiring->layout->circuit->cells[id].logic;
    return logic && logic->n_clocks && wiring->cells[id].streamed &&
           bp_cell_facts(wiring->layout->facts, id)->holds_unknown;
}

/* The outputs that are simulated instant by instant. */
static inline BpBits bp_wiring_pushed(const BpWiring *wiring, BpCellId id)
{
    return wiring->layout->cells[id].heard & ~wiring->cells[id].pulled;
}

/* The inputs on which an output depends with no clock between. */
BpBits bp_wiring_inputs_behind(const BpWiring *wiring, BpCellPin pin);
/* The inputs whose path to an output is taken if they change together with one of `causes`. */
BpBits bp_inputs_that_choose_delay(const BpCell *cell, guint output, BpBits causes);
/* The inputs of a cell that are on active nets. */
BpBits bp_wiring_active_inputs(const BpWiring *wiring, BpCellId id);
BpTime bp_longest_delay(const BpLayout *layout, BpCellPin pin);

/* The bits of a source that have a say in when things happen. A stream's have too many values to count as such. */
static inline BpBits bp_wiring_steering_bits(const BpWiring *wiring, BpCellId id)
{
    const BpCellWiring *cell = &wiring->cells[id];
    return !wiring->layout->circuit->cells[id].logic ? cell->steering
           : cell->steering && !cell->streamed       ? BP_ALL_BITS
                                                     : 0;
}

/* Whether the net is logged once a pixel, and not at each change. */
static inline gboolean bp_wiring_samples(const BpWiring *wiring, const BpWatchedNet *watched)
{
    return wiring->pixels && watched->pixels.length == wiring->pixels->length &&
           watched->pixels.offset == wiring->pixels->offset && watched->pixels.blank == wiring->pixels->blank;
}

static inline guint32 bp_pin_index(const BpLayout *layout, BpCellPin pin)
{
    return layout->cells[pin.cell].first_pin + pin.bit;
}

/* A delay of an output, with what the netlist or a fault adds. */
BpTime bp_pin_delay(const BpLayout *layout, BpCellPin pin, BpTime delay);
/* Whether generated code works the cell out: it is logic or a memory, in this domain. */
gboolean bp_wiring_computes(const BpWiring *wiring, BpCellId cell);
