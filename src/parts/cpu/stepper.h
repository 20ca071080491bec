/* Turns an instruction written as straight-line code into a stepper of machine cycles, with a state of plain data.
 *
 * A core keeps its registers as they were when the instruction began, and a transcript of the cycles done since. After
 * each cycle it runs the instruction again on a copy of the registers. Cycles in the transcript are answered from it;
 * the first one beyond it is the next to perform, and the copy is thrown away. A run that asks for nothing new has
 * finished the instruction, and its copy is kept. */
#pragma once

#include "parts/cpu/cpu.h"

/* Saved states hold these numbers, so add only at the end. */
typedef enum {
    BP_ACCESS_NONE,        /* between instructions */
    BP_ACCESS_STRETCH,     /* `data` more states of the machine cycle before */
    BP_ACCESS_INTERNAL,    /* a machine cycle of `data` states that leaves the bus alone */
    BP_ACCESS_FETCH,       /* an opcode or a prefix */
    BP_ACCESS_DUMMY_FETCH, /* the same on the pins, but the byte is ignored */
    BP_ACCESS_OPERAND,     /* any other byte of an instruction */
    BP_ACCESS_READ,
    BP_ACCESS_WRITE,
    BP_ACCESS_STACK_READ,
    BP_ACCESS_STACK_WRITE,
    BP_ACCESS_IN,
    BP_ACCESS_OUT,
    BP_ACCESS_ACKNOWLEDGE,
    BP_ACCESS_DUMMY_ACKNOWLEDGE, /* the byte is ignored */
    BP_ACCESS_HALT,              /* announces a halt, and moves no data */
    BP_ACCESS_VECTOR,            /* a byte of a reset or interrupt vector */
    BP_ACCESS_DUMMY_READ,        /* the byte is ignored */
    BP_ACCESS_DEAD,              /* an internal operation that shows as a read of $FFFF */
    BP_ACCESS_VOID,              /* an address, with no transfer */
    BP_ACCESS_RELEASED,          /* the buses float */
    BP_N_ACCESS_KINDS,
} BpAccessKind;

/* It has eight bytes for the same reason as a BpCycleCause. */
typedef struct {
    guint16 address;
    union {
        guint16 refresh; /* the address of the refresh that follows, on a CPU that has one */
        guint16 status;  /* on another, the bits that its core defines, mostly for status pins */
    };
    guint16 kind; /* a BpAccessKind */
    guint16 data; /* a byte */
} BpAccess;

enum {
    BP_TRANSCRIPT_BYTES = 32, /* the most cycles that an instruction may have */
};

typedef struct {
    union {
        guint8 bytes[BP_TRANSCRIPT_BYTES];
        struct { /* as they are saved, the first byte lowest */
            guint64 first;
            guint64 more[BP_TRANSCRIPT_BYTES / 8 - 1];
        };
    };
    BpAccess next;
    guint8 length; /* in cycles */
} BpTranscript;

/* Of the kinds that a CPU with an E clock has, those whose byte it uses. */
static inline gboolean bp_access_takes_data(BpAccessKind kind)
{
    return (1U << BP_ACCESS_FETCH | 1U << BP_ACCESS_OPERAND | 1U << BP_ACCESS_READ | 1U << BP_ACCESS_VECTOR) >> kind &
           1;
}

/* A fetch is taken for the first of its instruction. */
static inline BpRole bp_access_role(BpAccessKind kind)
{
    static const guint8 roles[BP_N_ACCESS_KINDS] = {
        [BP_ACCESS_FETCH] = BP_ROLE_OPCODE,      [BP_ACCESS_OPERAND] = BP_ROLE_OPERAND,
        [BP_ACCESS_VECTOR] = BP_ROLE_VECTOR,     [BP_ACCESS_ACKNOWLEDGE] = BP_ROLE_VECTOR,
        [BP_ACCESS_DUMMY_FETCH] = BP_ROLE_DUMMY, [BP_ACCESS_DUMMY_READ] = BP_ROLE_DUMMY,
        [BP_ACCESS_DEAD] = BP_ROLE_DUMMY,        [BP_ACCESS_DUMMY_ACKNOWLEDGE] = BP_ROLE_DUMMY,
    };
    return roles[kind];
}

#define BP_ACCESS_FIELDS(name, type, member)                                                                           \
    BP_FIELD(name ".address", type, member.address), BP_FIELD(name ".refresh", type, member.refresh),                  \
        BP_FIELD(name ".kind", type, member.kind), BP_FIELD(name ".data", type, member.data)

#define BP_TRANSCRIPT_FIELDS(type, member)                                                                             \
    BP_FIELD("transcript.bytes", type, member.first), BP_FIELD_ARRAY("transcript.more", type, member.more),            \
        BP_FIELD("transcript.length", type, member.length), BP_ACCESS_FIELDS("next", type, member.next)

/* One run of an instruction. */
typedef struct {
    BpTranscript *transcript;
    guint position;
    guint length; /* a copy of the transcript's, for speed */
} BpStepper;

static inline guint8 *bp_transcript_byte(BpTranscript *transcript, guint index)
{
    return &transcript->bytes[index % BP_TRANSCRIPT_BYTES ^ (G_BYTE_ORDER == G_BIG_ENDIAN ? 7 : 0)];
}

static inline BpStepper bp_stepper_new(BpTranscript *transcript)
{
    return (BpStepper){transcript, 0, transcript->length};
}

/* Enters the cycle just performed, and starts a run. */
static inline BpStepper bp_stepper_begin(BpTranscript *transcript, guint8 data)
{
    *bp_transcript_byte(transcript, transcript->length++) = data;
    return bp_stepper_new(transcript);
}

/* The same, where there may have been no cycle yet. */
static inline BpStepper bp_stepper_resume(BpTranscript *transcript, guint8 data)
{
    return transcript->next.kind == BP_ACCESS_NONE ? bp_stepper_new(transcript) : bp_stepper_begin(transcript, data);
}

/* Member by member, or the compiler puts `access` together on the stack and then waits to load it. */
static inline void bp_stepper_ask(const BpStepper *stepper, BpAccess access)
{
    BpAccess *next = &stepper->transcript->next;
    next->address = access.address;
    next->status = access.status;
    next->kind = access.kind;
    next->data = access.data;
}

/* `count` equal cycles whose data does not matter. */
static inline void bp_stepper_repeat(BpStepper *stepper, BpAccess access, guint count)
{
    if (stepper->length - stepper->position < count)
        bp_stepper_ask(stepper, access);
    stepper->position += count;
}

/* The byte that this cycle read; 0 if it is still to come. */
static inline guint8 bp_stepper_access(BpStepper *stepper, BpAccess access)
{
    guint position = stepper->position++;
    if (position < stepper->length)
        return *bp_transcript_byte(stepper->transcript, position);
    if (position == stepper->length)
        bp_stepper_ask(stepper, access);
    return 0;
}

static inline guint8 bp_stepper_read(BpStepper *stepper, BpAccessKind kind, guint16 address)
{
    return bp_stepper_access(stepper, (BpAccess){.kind = kind, .address = address});
}

static inline void bp_stepper_write(BpStepper *stepper, BpAccessKind kind, guint16 address, guint8 data)
{
    bp_stepper_access(stepper, (BpAccess){.kind = kind, .address = address, .data = data});
}

/* A word, low byte first. */
static inline guint16 bp_stepper_read_word(BpStepper *stepper, BpAccessKind kind, guint16 address)
{
    guint8 low = bp_stepper_read(stepper, kind, address);
    return low | bp_stepper_read(stepper, kind, address + 1) << 8;
}

static inline void bp_stepper_write_word(BpStepper *stepper, guint16 address, guint16 word)
{
    bp_stepper_write(stepper, BP_ACCESS_WRITE, address, (guint8)word);
    bp_stepper_write(stepper, BP_ACCESS_WRITE, address + 1, word >> 8);
}

static inline void bp_stepper_push(BpStepper *stepper, guint16 *sp, guint16 word)
{
    bp_stepper_write(stepper, BP_ACCESS_STACK_WRITE, --*sp, word >> 8);
    bp_stepper_write(stepper, BP_ACCESS_STACK_WRITE, --*sp, (guint8)word);
}

static inline guint16 bp_stepper_pop(BpStepper *stepper, guint16 *sp)
{
    *sp += 2;
    return bp_stepper_read_word(stepper, BP_ACCESS_STACK_READ, *sp - 2);
}

static inline void bp_stepper_stretch(BpStepper *stepper, guint8 states)
{
    bp_stepper_write(stepper, BP_ACCESS_STRETCH, 0, states);
}

static inline void bp_stepper_internal(BpStepper *stepper, guint8 states)
{
    bp_stepper_write(stepper, BP_ACCESS_INTERNAL, 0, states);
}

/* Whether every cycle that the run has asked for so far has been done. */
static inline gboolean bp_stepper_is_over(const BpStepper *stepper)
{
    return stepper->position <= stepper->length;
}

/* After a run: whether the next cycle is the instruction's last, provided that its data has no say in that. */
static inline gboolean bp_stepper_is_closing(const BpStepper *stepper)
{
    return stepper->position == stepper->length + 1U;
}

/* TRUE if the run finished the instruction; the transcript is then empty again. */
static inline gboolean bp_stepper_end(const BpStepper *stepper)
{
    if (!bp_stepper_is_over(stepper))
        return FALSE;
    *stepper->transcript = (BpTranscript){0};
    return TRUE;
}
