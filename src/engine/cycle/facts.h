/* What watching the event engine has shown of a board. Code is made on the assumption that it stays true, with a guard
 * wherever it may not. So a wrong or missing fact costs speed, and never changes a result. */
#pragma once

#include "circuit/circuit.h"

enum {
    BP_MAX_DOMAINS = 6,
    BP_MAX_VARIANTS = 12,   /* of one domain */
    BP_PHASE_TOLERANCE = 3, /* see BpCadence */
};

/* The cells that one clock keeps going. Their period is `n_clocks` of its own, and starts `offset` after it falls.
 * A phase is a time from that start. */
typedef struct {
    BpCellId clock;
    guint32 n_clocks;
    BpTime offset;
    BpTime sample_phase;    /* at which a monitor with an offset looks, in the second pixel; or 0 */
    guint32 n_fresh_starts; /* of its choice of variants */
    /* 1 + the variant that is compiled again, with the precision that is too dear for every period; or 0. That sharp
     * function takes a period in which a guard of such a cell has failed. */
    guint32 sharp_variant;
} BpDomain;

typedef enum {
    BP_SLOT_OUTPUTS,
    BP_SLOT_PROMPT_OUTPUTS, /* with no delay: in the round of evaluation after the one that caused them */
    BP_SLOT_SAMPLE,
} BpSlotKind;

/* A phase at which a model may change the outputs in `mask`, or take its data. */
typedef struct {
    BpTime phase;
    BpTime delay; /* since the call that causes it */
    BpBits mask;
    BpCellId cell;
    BpSlotKind kind;
} BpSlot;

/* In every period, these stored bits or outputs of a cell change to `levels`. */
typedef struct {
    BpTime phase;
    BpBits mask;
    BpBits levels;
    gsize cell;
} BpBeat;

/* A gate's or a decoder's strobes have gone to `level` at this phase of the bus masters' cycle. */
typedef struct {
    BpTime phase;
    BpCellId cell;
    BpLevel level;
} BpStrobeEdge;

/* How an output is followed while it may be changing. */
typedef enum {
    BP_PRECISION_SOFT,  /* it is X whenever the control signals allow it to be changing */
    BP_PRECISION_FINE,  /* it is X only while it does change */
    BP_PRECISION_EXACT, /* it changes at the very time */
} BpPrecision;

typedef struct {
    BpBits seen[4]; /* by BpLevel: the outputs of a model or a dormant cell that may be at it */
    BpBits periodic;
    BpBits presumed;                      /* periodic bits that have only been seen to stay as they are */
    BpBits periodic_levels;               /* at the start of a period */
    guint8 floats_with[BP_CELL_MAX_PINS]; /* by output: the first that has always been Z when it has, and only then */
    guint32 n_clocks;                     /* after which a model's own clocks repeat; or 0 */
    guint8 domain;
    guint8 is_clock;        /* an ideal clock that keeps step with its domain */
    guint8 holds_unknown;   /* a register or a memory in which the event engine has X too */
    guint8 is_too_dear;     /* more precision would cost more than it gains */
    guint8 has_any_phase;   /* the code sees changes of its strobes that the survey does not */
    guint8 sharp_precision; /* the same as `precision`, in the sharp function; no less */
    guint8 precision;       /* a BpPrecision: how closely its inputs must be followed */
} BpCellFacts;

/* What a net is taken to do in a period. */
typedef enum {
    BP_CALM_NOT,
    BP_CALM_STEADY, /* it does not change */
    BP_CALM_LOW,    /* nor has it in the history */
    BP_CALM_HIGH,
    BP_N_CALMS,
} BpCalm;

/* The narrowest that allows both. */
static inline BpCalm bp_calm_join(BpCalm a, BpCalm b)
{
    return a == b ? a : a == BP_CALM_NOT || b == BP_CALM_NOT ? BP_CALM_NOT : BP_CALM_STEADY;
}

static inline gboolean bp_calm_covers(BpCalm wide, BpCalm narrow)
{
    return bp_calm_join(wide, narrow) == wide;
}

/* Most control nets seldom do anything, and code that takes them to be calm is many times shorter. So a large domain
 * has a function for each of a few kinds of period. Its first variant is the narrowest. The others cover it, unless
 * another master has the bus. */
typedef struct {
    guint8 domain;
    guint8 calm[]; /* BpCalm, by control */
} BpVariant;

/* The controls are the nets, and then one for each cell. A bus master's is high while it has let go of the bus. A
 * register's is steady if its stored bits do not change, in the period or in the history. */
static inline guint32 bp_n_controls(const BpCircuit *circuit)
{
    return circuit->n_nets + circuit->n_cells;
}

static inline guint32 bp_control_of_cell(const BpCircuit *circuit, BpCellId cell)
{
    return circuit->n_nets + cell;
}

static inline BpCellId bp_control_driver(const BpCircuit *circuit, guint32 control)
{
    return control < circuit->n_nets ? circuit->nets[control].drivers->cell : control - circuit->n_nets;
}

typedef struct {
    guint8 seen;   /* while no chip moves it: a bit for each BpLevel that it may have */
    guint8 driven; /* the BpLevel that a script gives it */
} BpNetFacts;

typedef struct {
    GArray *domains;  /* BpDomain */
    GArray *cells;    /* BpCellFacts */
    GArray *nets;     /* BpNetFacts */
    GArray *ties;     /* guint8: closed */
    GArray *slots;    /* BpSlot */
    GArray *beats;    /* BpBeat */
    GArray *variants; /* BpVariant, with its controls */
    GArray *edges;    /* BpStrobeEdge, by cell and then by phase */
} BpFacts;

#define BP_ITEMS(array, type) ((type *)(void *)(array)->data)
#define BP_FOR_EACH_ITEM(type, item, array)                                                                            \
    for (type *item = BP_ITEMS(array, type), *item##_end = (array)->len ? item + (array)->len : item;                  \
         item < item##_end; item++)

/* With nothing known. */
BpFacts *bp_facts_new(const BpCircuit *circuit);
BpFacts *bp_facts_copy(const BpFacts *facts);
void bp_facts_free(BpFacts *facts);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpFacts, bp_facts_free)
gboolean bp_facts_equal(const BpFacts *a, const BpFacts *b);

enum {
    BP_FACTS_N_ARRAYS = 8,
};

/* All that it holds, for the cache to save and fill. */
void bp_facts_arrays(const BpFacts *facts, GArray *arrays[BP_FACTS_N_ARRAYS]);

static inline BpCellFacts *bp_cell_facts(const BpFacts *facts, BpCellId cell)
{
    return &BP_ITEMS(facts->cells, BpCellFacts)[cell];
}

static inline BpNetFacts *bp_net_facts(const BpFacts *facts, BpNetId net)
{
    return &BP_ITEMS(facts->nets, BpNetFacts)[net];
}

/* The caller frees these two. A new one takes no net to be calm. */
BpVariant *bp_variant_new(const BpFacts *facts, guint domain);
BpVariant *bp_variant_copy(const BpFacts *facts, const BpVariant *variant);
/* Returns how many the domain has, which may be none. */
guint bp_facts_variants(const BpFacts *facts, guint domain, const BpVariant *variants[BP_MAX_VARIANTS]);
/* The same, with that of the sharp function last, if there is one. */
guint bp_facts_functions(const BpFacts *facts, guint domain, const BpVariant *variants[BP_MAX_VARIANTS]);
void bp_facts_set_variants(BpFacts *facts, guint domain, const BpVariant *const *variants, guint n);

/* Notes that a cell's outputs have been at these levels together. */
void bp_cell_facts_see(BpCellFacts *facts, BpWord outputs, guint n_outputs);
static inline void bp_cell_facts_stop_presuming(BpCellFacts *facts)
{
    facts->periodic &= ~facts->presumed;
    facts->presumed = 0;
}

/* The outputs that are seen at one level alone. */
BpBits bp_cell_facts_steady(const BpCellFacts *facts);

/* Where a domain's periods lie in time. */
typedef struct {
    BpClockRate rate;
    BpDomain domain;
    BpTime period;    /* rounded down */
    BpTime tolerance; /* how far a change may be from its phase, if the clock's period is no whole picosecond */
} BpCadence;

BpCadence bp_cadence_of(const BpCircuit *circuit, const BpDomain *domain);

/* The length of so many of its clocks, not rounded. */
static inline double bp_cadence_span(const BpCadence *cadence, guint32 n_clocks)
{
    return n_clocks *
           ((double)cadence->rate.period + (double)cadence->rate.fraction / (double)cadence->rate.denominator);
}

static inline BpCadence bp_domain_cadence(const BpCircuit *circuit, const BpFacts *facts, guint domain)
{
    return bp_cadence_of(circuit, &g_array_index(facts->domains, BpDomain, domain));
}

/* The length of the domain's bus masters' cycle, or failing that of its period. */
double bp_strobe_cycle(const BpCircuit *circuit, const BpFacts *facts, guint domain);
/* The levels to which the cell's strobes may go at that time from the start of a period, a bit each. */
guint bp_facts_edges_at(const BpFacts *facts, BpCellId cell, double cycle, BpTime time);
void bp_facts_add_edge(BpFacts *facts, BpStrobeEdge edge, double cycle);

/* The start of the period that begins with that fall of the clock. */
static inline BpTime bp_cadence_start(const BpCadence *cadence, gint64 fall)
{
    return cadence->rate.first_fall + bp_clock_span(&cadence->rate, fall) + cadence->domain.offset;
}

/* The fall that begins the last period to start at or before `time`, among those a whole number of periods from the
 * fall `aligned`. `time` is past the first period. */
gint64 bp_cadence_fall(const BpCadence *cadence, gint64 aligned, BpTime time);
