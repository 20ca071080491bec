/* Expressions in scripts: arithmetic on hex numbers and variables, and questions about the board and its last cycle.
 * A value is a BpWord, so an unknown bit stays unknown, and a question can come out neither true nor false. */
#pragma once

#include "bench/bench.h"
#include "bench/labels.h"

enum {
    BP_MAX_VARIABLES = 32,
};

typedef enum {
    BP_FORMULA_NUMBER,
    BP_FORMULA_VARIABLE,
    /* On `left`, and `right`. */
    BP_FORMULA_NOT,
    BP_FORMULA_COMPLEMENT,
    BP_FORMULA_NEGATE,
    BP_FORMULA_OR,
    BP_FORMULA_AND,
    BP_FORMULA_EQUAL,
    BP_FORMULA_UNEQUAL,
    BP_FORMULA_IDENTICAL, /* in all four states */
    BP_FORMULA_LESS,
    BP_FORMULA_AT_MOST,
    BP_FORMULA_GREATER,
    BP_FORMULA_AT_LEAST,
    BP_FORMULA_BIT_OR,
    BP_FORMULA_BIT_XOR,
    BP_FORMULA_BIT_AND,
    BP_FORMULA_SHIFT_LEFT,
    BP_FORMULA_SHIFT_RIGHT,
    BP_FORMULA_ADD,
    BP_FORMULA_SUBTRACT,
    BP_FORMULA_MULTIPLY,
    BP_FORMULA_DIVIDE,
    BP_FORMULA_REMAINDER,
    /* Probes of the board now. */
    BP_FORMULA_LEVEL,
    BP_FORMULA_STORED, /* a chip's `field`, its word at `left`, or all its stored bits */
    /* Probes of the program. */
    BP_FORMULA_PEEK,     /* `n_bytes` at the address `left` */
    BP_FORMULA_REGISTER, /* the CPU's `field` */
    BP_FORMULA_PC,
    BP_FORMULA_BANK,    /* the bank register whose bits are those of `bank.known` */
    BP_FORMULA_IN_BANK, /* whether `bank` is selected; if `left` is the PC, whether its instruction came from there */
    BP_FORMULA_TIME,
    /* Probes of the last cycle. */
    BP_FORMULA_DURING,
    BP_FORMULA_DATA,
    BP_FORMULA_ADDRESS,
    BP_FORMULA_WRITING,
    BP_FORMULA_CELL,
    BP_FORMULA_SAME_CELL,
    BP_FORMULA_SELECTED,
    BP_FORMULA_ONLY,
    BP_FORMULA_NOBODY,
    BP_FORMULA_FIGHT,
} BpFormulaOp;

typedef struct BpFormula BpFormula;
struct BpFormula {
    BpFormulaOp op;
    BpWord number;
    guint variable;
    const BpFormula *left;
    const BpFormula *right;
    const char *name; /* of its nets or chip, as typed */
    const BpNetId *nets;
    guint n_nets;
    const BpComponent *const *components;
    guint n_components;
    const BpComponent *bystander; /* the first of them that no bus cycle can make respond, or NULL */
    BpCellId cell;
    const BpField *field;
    BpBankState bank; /* of a number: the bank that it is an address in */
    guint n_bytes;
};

/* Where a statement names a variable, so that it can be written out again with the value in its place. */
typedef struct {
    const char *start;
    gsize length;
    guint variable;
} BpMention;

/* What names mean while a script is read. */
typedef struct {
    const BpBoard *board;
    const char *scope;
    GPtrArray *variables;   /* const char * */
    BpArena *arena;         /* owns all that the parser makes */
    GArray *mentions;       /* BpMention, added to as they are met */
    gboolean probes_cycle;  /* set when an expression asks about the last cycle */
    const BpLabels *labels; /* or NULL */
    gboolean uses_program;  /* set when an expression or a statement is about the running program */
    GPtrArray *warnings;    /* char *, added to; they have no place */
} BpScope;

/* The whole of `length` bytes as one expression. Errors have no place. */
const BpFormula *bp_formula_parse(BpScope *names, const char *text, gsize length, GError **error);
/* The same, or the short forms `NETS VALUE` and `during NETS VALUE`, with or without `not`. */
const BpFormula *bp_condition_parse(BpScope *names, const char *text, gsize length, GError **error);
/* For `n_bits` bits: x, z or an expression. A constant that does not fit is an error. */
const BpFormula *bp_value_parse(BpScope *names, const char *text, gsize length, guint n_bits, GError **error);
/* A BP_FORMULA_LEVEL of up to 64 nets. A chip's pin, such as IC13.4, stands for its net. */
BpFormula *bp_nets_parse(BpScope *names, const char *text, GError **error);

/* The bank of the address that an expression stands for, such as `1:C690 + 2`. */
BpBankState bp_formula_bank(const BpFormula *expr);

/* A bus cycle, as a program's follower saw it. */
typedef struct {
    const BpBusCycle *cycle; /* NULL for the bench's last */
    BpBankState bank;
    BpLocation instruction;
    BpTime time;
} BpMoment;

typedef struct BpAddressSpace BpAddressSpace;

/* What an expression is evaluated on. */
typedef struct {
    const BpBench *bench;
    const BpWord *variables;
    BpAddressSpace *space;   /* optional: it makes a series of peeks cheaper */
    const BpMoment *moment;  /* optional: it takes the place of the bench's last cycle */
    gboolean moment_only;    /* the board is running and cannot be asked, so whatever the moment lacks is unknown */
    gboolean lenient;        /* a floating bit is unknown: on a real board it reads as something */
    gboolean no_instruction; /* no instruction made the moment's cycle, so `pc` lies beyond every address */
} BpFormulaInputs;

/* Whether a moment has all that it asks about. */
gboolean bp_formula_fits_moment(const BpFormula *expr);
/* Whether it has an operation from `first` to `last`. */
gboolean bp_formula_has(const BpFormula *expr, BpFormulaOp first, BpFormulaOp last);
/* `seen` is NULL, or receives what each probe saw, in words. */
BpWord bp_formula_eval_on(const BpFormula *expr, const BpFormulaInputs *inputs, GString *seen);
/* The same, on a bench alone. */
BpWord bp_formula_eval(const BpFormula *expr, const BpBench *bench, const BpWord *variables, GString *seen);
/* BP_HIGH, BP_LOW or BP_X. */
BpLevel bp_word_truth(BpWord word);
/* Adds the nets (BpNetId) and the chips (const BpComponent *) that it asks about. Either array may be NULL. */
void bp_formula_subjects(const BpFormula *expr, GArray *nets, GPtrArray *components);

/* As hex digits, with x or z for a digit that has such a bit. */
void bp_word_append_hex(GString *text, BpWord word, guint n_bits);
