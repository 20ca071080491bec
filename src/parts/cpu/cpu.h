/* What every CPU model has in common: the port through which the bench works it and watches it.
 *
 * A model's state struct starts with a BpCpuPort. As a pod it performs the port's request at the next cycle boundary,
 * and idle cycles otherwise; as a core it executes the program. Both use the same pins and timing. */
#pragma once

#include "circuit/chip.h"

typedef enum {
    BP_CYCLE_IDLE, /* the pod's filler, or a cycle with no bus transfer: never logged */
    BP_CYCLE_READ,
    BP_CYCLE_FETCH,
    BP_CYCLE_WRITE,
    BP_CYCLE_IN,
    BP_CYCLE_OUT,
    BP_CYCLE_ACKNOWLEDGE,
} BpCycleKind;

/* Saved states hold the numbers of these two, so add only at the end. */
typedef enum {
    BP_ACTIVITY_NONE, /* no core made the cycle: a pod or a blitter did */
    BP_ACTIVITY_INSTRUCTION,
    BP_ACTIVITY_INTERRUPT, /* the response to one, up to the handler's first fetch */
    BP_ACTIVITY_RESET,
    BP_ACTIVITY_WAITING, /* halted, or waiting for an interrupt */
} BpActivity;

typedef enum {
    BP_ROLE_DATA,
    BP_ROLE_OPCODE,  /* an instruction's first byte */
    BP_ROLE_OPERAND, /* any other byte of it, a second opcode included */
    BP_ROLE_VECTOR,  /* a byte of a vector, or the answer to an interrupt acknowledge */
    BP_ROLE_DUMMY,   /* a read whose data the CPU throws away */
} BpRole;

/* Why a core made a cycle. It has eight bytes, so that it is passed in a register and not put together in memory. */
typedef struct {
    guint16 pc;          /* the instruction's own address; between instructions, that of the next */
    guint16 direct_page; /* the address that a direct operand of $00 has */
    guint16 activity;    /* a BpActivity */
    guint16 role;        /* a BpRole */
} BpCycleCause;

#define BP_CAUSE_FIELDS(name, type, member)                                                                            \
    BP_FIELD(name ".pc", type, member.pc), BP_FIELD(name ".direct_page", type, member.direct_page),                    \
        BP_FIELD(name ".activity", type, member.activity), BP_FIELD(name ".role", type, member.role)

typedef struct {
    BpTime start;
    BpTime sampled; /* the edge at which read data is taken, or the write strobe ends */
    guint16 address;
    guint8 kind; /* a BpCycleKind */
    /* The planes of a BpWord: what was on the data pins, Z included, or what was written. */
    guint8 data;
    guint8 unknown;
    BpCycleCause cause;
} BpCycle;

typedef enum {
    BP_CPU_POD,
    BP_CPU_BOOTING, /* set by the bench: at the next boundary the core starts as it does after a reset */
    BP_CPU_CORE,
} BpCpuMode;

typedef struct {
    BpCycle request;     /* kind, address and data; the model sets the kind to BP_CYCLE_IDLE as it takes it */
    BpCycle last;        /* valid from BP_CPU_SAMPLE until after BP_CPU_CLOSE */
    guint32 resets;      /* how often reset has been asserted */
    guint8 mode;         /* a BpCpuMode; the bench sets it before time 0 or later, and power_on leaves it alone */
    guint8 running;      /* out of reset, and able to take a request */
    guint8 driving_data; /* the data pins carry a write's data, and not a status word */
    guint8 free_running; /* the bench makes a request as each cycle is sampled, so there are no idle cycles */
    guint8 on_chip;      /* a BpLevel: whether the CPU's own RAM or registers answered `last` */
    guint8 gave_up;      /* it has signalled BP_CPU_GIVES_UP */
    /* The pod puts out these bits as X. Only a saved state can set them. */
    guint8 unknown_data_bits;
    guint16 unknown_address_bits;
    guint16 idle_flips; /* the address lines that a pod which idles at a fixed address is to invert there */
} BpCpuPort;

#define BP_CPU_PORT_FIELDS(type)                                                                                       \
    BP_FIELD("request.start", type, port.request.start), BP_FIELD("request.sampled", type, port.request.sampled),      \
        BP_FIELD("request.unknown", type, port.request.unknown),                                                       \
        BP_FIELD("request.address", type, port.request.address), BP_FIELD("request.kind", type, port.request.kind),    \
        BP_FIELD("request.data", type, port.request.data), BP_FIELD("last.start", type, port.last.start),              \
        BP_FIELD("last.sampled", type, port.last.sampled), BP_FIELD("last.address", type, port.last.address),          \
        BP_FIELD("last.kind", type, port.last.kind), BP_FIELD("last.data", type, port.last.data),                      \
        BP_FIELD("last.unknown", type, port.last.unknown), BP_FIELD("resets", type, port.resets),                      \
        BP_FIELD("mode", type, port.mode), BP_FIELD("running", type, port.running),                                    \
        BP_FIELD("driving_data", type, port.driving_data), BP_FIELD("blurred_data", type, port.unknown_data_bits),     \
        BP_FIELD("blurred_address", type, port.unknown_address_bits), BP_FIELD("idle_flips", type, port.idle_flips),   \
        BP_FIELD("on_chip", type, port.on_chip), BP_FIELD("gave_up", type, port.gave_up),                              \
        BP_FIELD("free_running", type, port.free_running), BP_CAUSE_FIELDS("last", type, port.last.cause),             \
        BP_CAUSE_FIELDS("request", type, port.request.cause)

/* Given to bp_chip_signal. Every cycle that is not idle signals SAMPLE and then CLOSE, before the next SAMPLE. */
typedef enum {
    /* At the sampling edge, with `last` filled in and the bus still as it was. */
    BP_CPU_SAMPLE = BP_SIGNAL_SAMPLE,
    /* Some 150 to 250 ns later, when strobes have crossed the board's decoders but the next cycle has put out neither
     * write data nor a write strobe. The bench makes its next request no earlier than this. */
    BP_CPU_CLOSE,
    /* `running` has changed. */
    BP_CPU_RUNNING,
    /* The model cannot go on, and has said why in a warning. The bench ends the run. */
    BP_CPU_GIVES_UP,
} BpCpuSignal;

/* A clock input, and what the pod supplies if nothing drives it: as a netlist's <clock> would say it. */
typedef struct {
    guint input;
    BpFrequency frequency;
    guint phase;
    guint duty;
} BpCpuClock;

/* How a disassembler names addresses. It is embedded as the first member of the caller's own struct. */
typedef struct BpNaming BpNaming;
struct BpNaming {
    const char *(*label)(const BpNaming *naming, guint16 address); /* NULL if the address has none */
    int direct_page;                                               /* as in a BpCycleCause, or -1 if it is not known */
};

/* Writes the instruction that starts at bytes[0] and returns its length, or 0 if it needs more than `n_bytes`.
 * `naming` may be NULL. */
typedef guint (*BpDisassembler)(const guint8 *bytes, guint n_bytes, guint16 address, const BpNaming *naming,
                                GString *text);

/* The cell type of every part of kind BP_KIND_CPU.
 *
 * A bus master with no core, such as a blitter, has one too. It keeps its own kind, sets `cell.masters_bus`, and fills
 * in no more than its pins. Its state starts with a BpCpuPort, of which it keeps `last` and `driving_data`, and it
 * signals BP_CPU_SAMPLE and BP_CPU_CLOSE. It takes no requests. */
typedef struct {
    BpCellType cell;
    guint address_output; /* A0; the other fifteen follow it */
    guint data_output;    /* D0, and seven more */
    guint data_input;
    /* Where the data pins carry A0-A7 first, the output (ALE, AS) on which the board latches them; otherwise 0. */
    BpBits address_strobe;
    BpBits wait_inputs; /* those that stretch a cycle: wait, or ready */
    guint reset_input;
    BpLevel reset_level;
    BpCpuClock clocks[2];
    guint n_clocks;
    BpTime clock_delay;       /* how long after an edge of its clock input it samples */
    BpTime data_setup;        /* how long before the sampling edge read data must be valid */
    BpTime data_hold;         /* and how long after it, if the model checks that */
    gboolean has_ports;       /* BP_CYCLE_IN and BP_CYCLE_OUT exist */
    gboolean has_core;        /* otherwise it is only a pod */
    guint16 reset_address;    /* the first address read after a reset */
    gboolean reset_vectors;   /* that address holds a vector, and not the first instruction */
    gboolean nop_reads_ahead; /* a NOP reads the byte after it, before that is fetched */
    /* BP_CYCLE_FETCH marks an instruction's first byte; a prefix's second byte may be marked too. */
    BpDisassembler disassemble;
} BpCpuType;

static inline const BpCpuType *bp_cpu_type(const BpCellType *type)
{
    return (const BpCpuType *)type;
}
