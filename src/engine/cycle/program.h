/* One period of a domain as straight-line work: expressions of the state before it, and statements in time order. */
#pragma once

#include "engine/cycle/graph.h"
#include "engine/cycle/layout.h"

/* What is known of a change, beyond its time. */
typedef enum {
    BP_BLUR_NONE,   /* nothing */
    BP_BLUR_BEGINS, /* a level can only become X: it is about to change */
    BP_BLUR_ENDS,   /* an X can only become a level: it has changed */
} BpBlur;

typedef enum {
    BP_PLANE_VALUE,
    BP_PLANE_UNKNOWN,
    BP_PLANE_FLOATING,
    BP_N_PLANES,
} BpPlane;

/* A change of a source: of the stored bits of a register, or of the outputs of a model, a clock or a latch made of
 * gates. Every other level follows from the sources' last changes, so those are the state that periods pass on.
 * A source's first is at the start of that history, and gives all its bits. */
typedef struct {
    BpTime time; /* negative: from the start of the period */
    BpBits mask;
    BpBits levels[BP_N_PLANES];    /* of the bits that are not variables */
    BpBits variables[BP_N_PLANES]; /* a model's Z is that of the output that it floats with */
    BpBits live[BP_N_PLANES];      /* the variables on which anything depends; only these are kept */
    BpBits causes;                 /* the inputs that may have changed at that time */
    guint32 places[BP_N_PLANES];   /* of the words with the live bits, in the state */
    BpCellId cell;
    BpBlur edge;
    guint32 round;
    gboolean shares_unknown; /* the first variable of that plane stands for all: see bp_wiring_shares_unknown */
    gboolean is_simulated;   /* and not only observed */
} BpSourceChange;

typedef enum {
    BP_INPUT_STATE,   /* plane `index` % BP_N_PLANES of source change `index` / BP_N_PLANES */
    BP_INPUT_HELD,    /* word `index` of the held nets' levels; one more is 1 if the history may not have been calm */
    BP_INPUT_PORT,    /* plane `index` of a model's outputs, just after the statement before `after` */
    BP_INPUT_LOAD,    /* a word of memory, once `after` statements have been done */
    BP_INPUT_CONE,    /* where the results of cone `index` are; `lanes` are its inputs */
    BP_INPUT_RESULTS, /* word `index` of those; these words follow their cone's in order */
} BpInputKind;

typedef struct {
    BpInputKind kind;
    BpCellId cell;
    guint32 index; /* of a load: the offset of the memory's first word */
    guint32 after;
    guint32 made; /* how many statements came before a load's address was known */
    gboolean from_image;
    gboolean is_guarded; /* against stores in the history, by whoever made it */
    BpBits bits;         /* that a load may give */
    BpLanes lanes;       /* a load's address, or the next value of a word of state */
} BpInputWord;

/* Why generated code hands a period over. */
typedef enum {
    BP_GUARD_STROBE,   /* a clock or a strobe is unknown, or glitches in too many ways */
    BP_GUARD_SAMPLE,   /* what is taken in is unknown or changing, or a model warns */
    BP_GUARD_LOOP,     /* a loop does not settle */
    BP_GUARD_CROSSING, /* a net changes that another domain reads */
    BP_GUARD_WATCH,    /* a watched net is unknown */
    BP_GUARD_ACCESS,   /* a memory is used in a way that only its model knows */
    BP_GUARD_MODEL,    /* a model drives at a time not seen before */
    BP_GUARD_PHASE,    /* a strobe changes at a time not seen before */
    BP_GUARD_CALM,     /* a control is not calm; a statement has it in place of its cell */
    BP_N_GUARD_KINDS,
} BpGuardKind;

/* Who is to blame when a period is handed over. */
typedef struct {
    BpCellId cell;
    BpGuardKind kind;
} BpBlame;

typedef enum {
    BP_WORK_GROUP,   /* do the next `index` statements only `when` one of them has anything to do */
    BP_WORK_GUARD,   /* fail `when`; `index` is the BpGuardKind */
    BP_WORK_VERDICT, /* fail `when`, for a cone; word: which of the program's blames from `index` on applies */
    BP_WORK_CALL,    /* call a model `when`, or `also` unless it rests; with `index`, also if a timer is due */
    BP_WORK_SLOT,    /* let a model's outputs in `mask` change */
    BP_WORK_STORE,   /* words: the address, the data, and whether to hand over instead */
    BP_WORK_REFRESH, /* word: the row */
    BP_WORK_DOUBT,   /* note `when` that a register may have taken an X that is not real: see bp_doubt_mark */
    BP_WORK_WATCH,   /* log the bits `mask` of group `index` of the watched nets; words: their two planes */
} BpWorkKind;

/* The word after a period's state has this bit set if that register has done so. */
static inline BpBits bp_doubt_mark(BpCellId cell)
{
    return BP_BIT(cell % 64);
}

/* The words of a call. */
enum {
    BP_CALL_VALUE,
    BP_CALL_UNKNOWN,
    BP_CALL_OLD_VALUE,
    BP_CALL_OLD_UNKNOWN,
    BP_CALL_FLOATING,
    BP_CALL_UNANSWERED,
    BP_MOST_WORDS,
};

enum {
    BP_WATCH_GROUP = 32,
    BP_MOST_GATES = 700000,      /* of a program */
    BP_LARGEST_BAKED_ROM = 1024, /* in words: such a ROM's word at a fixed address becomes a constant */
};

typedef struct {
    BpWorkKind action;
    BpTime time;
    BpTime backdate; /* a logged change is taken to have happened so much earlier */
    guint round;
    BpCellId cell;
    guint index;
    BpBits mask;
    BpLit when;
    BpLit also;
    guint n_words;
    BpLanes words[BP_MOST_WORDS];
} BpCycleStatement;

/* The part of each pixel in which a monitor may look at its guns. */
typedef struct {
    BpTime phase;
    BpTime length;
    gboolean is_chosen; /* and not only a stand-in, for want of any change */
} BpLook;

typedef struct {
    BpGraph *graph;
    GArray *inputs;     /* BpInputWord */
    GArray *statements; /* BpCycleStatement */
    GArray *changes;    /* BpSourceChange, by cell and then by time */
    guint32 n_state_words;
    guint32 n_periods; /* of history */
    BpTime period;
    BpTime history;          /* the part of those periods that is simulated */
    gboolean checks_history; /* its first statement is a group that does so */
    GPtrArray *cones;        /* GBytes, as memo.h describes */
    GArray *blames;          /* BpBlame: of the guards that cones have taken */
    BpLook look;             /* its length is 0 if the domain has no guns */
} BpProgram;

typedef struct {
    guint32 before; /* a statement */
    BpCycleStatement statement;
} BpInsertion;

/* `is_dropped` is by statement, and may hold only guards. It sorts the BpInsertions. */
void bp_program_revise(BpProgram *program, const guint8 *is_dropped, GArray *insertions);

typedef struct {
    gboolean checks_answers; /* a read that perhaps nobody answers is marked */
} BpProgramOptions;

typedef struct {
    const BpLayout *layout;
    guint domain;
    const BpProgramOptions *options;
    const BpVariant *variants[BP_MAX_VARIANTS];
    guint n_variants; /* with none there is one program, which takes no net to be calm */
    guint32 most_gates;
    gboolean ends_sharp; /* the last variant is for the sharp function */
} BpProgramRequest;

/* A BpProgram for each variant. They share their changes, and so their state.
 * NULL if the domain cannot be compiled; the error then says why, as a clause. */
GPtrArray *bp_programs_new(const BpProgramRequest *request, GError **error);
/* How far those programs look back. */
BpTime bp_program_history(const BpLayout *layout, guint domain);
