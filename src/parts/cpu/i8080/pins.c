/* Intel 8080A: its pins, as pod and as core.
 *
 *   PHI1 PHI2       a state starts at the rising edge of PHI1, and most outputs move at the rising edge of PHI2
 *   A0-A15, D0-D7   three-state; a port's number is on both halves of the address
 *   SYNC            high from PHI2 of T1 to PHI2 of T2, while the data pins carry the status word
 *   DBIN            high from PHI2 of T2 to PHI2 of T3, where the data is taken
 *   /WR             low from the state after T2 to the end of T3
 *   READY WAIT      READY is sampled as PHI2 falls in T2 and in each wait state; WAIT marks those states, and a halt
 *   INT INTE        INT is sampled as PHI2 falls in an instruction's last state
 *   HOLD HLDA       HOLD is sampled as PHI2 rises in T2; the buses float after the transfer
 *   RESET           floats the buses and makes the controls inactive; the first fetch is the second state after it
 *
 * Data and READY are checked for set-up. Between requests the pod keeps its last address and gives no SYNC, as the chip
 * does during a DAD.
 *
 * Not modelled: unknown values inside the core; the address in T4 and T5, which stays as it was; the three clocks that
 * a reset needs; limits on the clocks, and their voltage; data set-up to PHI1. */
#include "parts/cpu/i8080/pins.h"

#include "parts/cpu/i8080/core.h"
#include "parts/cpu/socket.h"
#include "parts/models.h"

#define INPUTS "PHI1 PHI2 RESET READY INT HOLD D0..D7"
#define OUTPUTS "A0..A15 D0..D7 SYNC DBIN /WR WAIT HLDA INTE"

enum {
    IN_PHI1,
    IN_PHI2,
    IN_RESET,
    IN_READY,
    IN_INT,
    IN_HOLD,
    IN_DATA,
};

enum {
    OUT_DATA = 16,
    STATES_AFTER_RESET = 1,
    SYNC_TIMER = 1,
};

#define ADDRESS_PINS ((BpBits)0xFFFF)
#define DATA_PINS ((BpBits)0xFF << OUT_DATA)
#define SYNC BP_BIT(24)
#define DBIN BP_BIT(25)
#define WR BP_BIT(26)
#define WAIT BP_BIT(27)
#define HLDA BP_BIT(28)
#define INTE BP_BIT(29)
#define CONTROLS (SYNC | DBIN | WR | WAIT | HLDA | INTE)

typedef enum {
    STATUS_INTA = 0x01,
    STATUS_NOT_WO = 0x02,
    STATUS_STACK = 0x04,
    STATUS_HLTA = 0x08,
    STATUS_OUT = 0x10,
    STATUS_M1 = 0x20,
    STATUS_INP = 0x40,
    STATUS_MEMR = 0x80,
} Status;

static const guint8 status_words[BP_N_ACCESS_KINDS] = {
    [BP_ACCESS_FETCH] = STATUS_MEMR | STATUS_M1 | STATUS_NOT_WO,
    [BP_ACCESS_OPERAND] = STATUS_MEMR | STATUS_NOT_WO,
    [BP_ACCESS_READ] = STATUS_MEMR | STATUS_NOT_WO,
    [BP_ACCESS_WRITE] = 0,
    [BP_ACCESS_STACK_READ] = STATUS_MEMR | STATUS_STACK | STATUS_NOT_WO,
    [BP_ACCESS_STACK_WRITE] = STATUS_STACK,
    [BP_ACCESS_IN] = STATUS_INP | STATUS_NOT_WO,
    [BP_ACCESS_OUT] = STATUS_OUT,
    [BP_ACCESS_ACKNOWLEDGE] = STATUS_M1 | STATUS_INTA | STATUS_NOT_WO,
    [BP_ACCESS_HALT] = STATUS_MEMR | STATUS_HLTA | STATUS_NOT_WO,
};

typedef enum {
    ADDRESS_DELAY,
    DATA_DELAY,
    CONTROL_DELAY,
    DBIN_DELAY,
    INTE_DELAY,
    FLOAT_DELAY,
    DATA_SETUP,
    READY_SETUP,
    N_FIGURES,
} Figure;

static const char *const figure_names[N_FIGURES] = {"tDA", "tDD", "tDC", "tDF", "tIE", "tFD", "tDS2", "tRS"};

typedef struct {
    BpCpuType cpu;
    BpTime times[N_FIGURES];
} Type;

typedef enum {
    QUIET, /* T4, T5, a halt, a hold, or any other state with no transfer */
    T1,
    T2,
    TW,
    T3,
} Phase;

typedef struct {
    BpSocket socket;
    BpI8080 core;
    guint32 controls;   /* the levels that the control pins are heading for */
    guint8 phase;       /* a Phase */
    guint8 states_left; /* quiet ones, after this one */
    guint8 from_core;   /* the cycle in progress is the core's */
    guint8 not_ready;   /* READY, INT and HOLD as sampled */
    guint8 interrupt;
    guint8 hold;
} State;

#define FIELD(member) BP_FIELD(#member, State, member)
#define REGISTER(name, member) BP_REGISTER(name, State, core.registers.member)
#define CORE_FIELD(member) BP_FIELD(#member, State, core.registers.member)

static const BpField fields[] = {
    BP_SOCKET_FIELDS,
    BP_TRANSCRIPT_FIELDS(State, core.transcript),
    BP_80_FIELDS(State, core.registers.bytes),
    REGISTER("PC", pc),
    REGISTER("SP", sp),
    REGISTER("interrupts_enabled", interrupts_enabled),
    CORE_FIELD(just_enabled),
    CORE_FIELD(halted),
    FIELD(core.interrupted),
    FIELD(core.woken),
    FIELD(controls),
    FIELD(phase),
    FIELD(states_left),
    FIELD(from_core),
    FIELD(not_ready),
    FIELD(interrupt),
    FIELD(hold),
};

static BpTime time_of(const BpChip *chip, Figure figure)
{
    return ((const Type *)chip->type)->times[figure];
}

static inline void set_controls(const BpChip *chip, State *s, BpBits mask, BpBits high, Figure delay)
{
    BpBits moving = (s->controls ^ high) & mask;
    if (moving) {
        s->controls ^= moving;
        bp_chip_drive(chip, moving, BP_WORD(high), time_of(chip, delay));
    }
}

static void drive_data(const BpChip *chip, guint8 data, BpBits with_unknowns)
{
    bp_chip_drive(chip, DATA_PINS, (BpWord){(BpBits)data << OUT_DATA, with_unknowns << OUT_DATA},
                  time_of(chip, DATA_DELAY));
}

static void end_transfer(const BpChip *chip, State *s, guint clock)
{
    guint8 data = bp_socket_sample(chip, &s->socket, clock, time_of(chip, DATA_SETUP), bp_i8080_cause(&s->core));
    if (s->from_core)
        bp_i8080_complete(&s->core, data);
}

static BpAccess next_access(State *s)
{
    gboolean held = s->hold && s->core.transcript.next.kind != BP_ACCESS_STRETCH;
    s->from_core = !held && s->socket.port.mode == BP_CPU_CORE;
    if (held)
        return (BpAccess){.kind = BP_ACCESS_INTERNAL, .data = 1};
    if (s->from_core)
        return bp_i8080_next(&s->core, s->interrupt);

    BpAccess access = bp_socket_take_request(&s->socket);
    if (access.kind == BP_ACCESS_IN || access.kind == BP_ACCESS_OUT)
        access.address = (access.address & 0xFF) * 0x0101;
    return access;
}

static BP_OUT_OF_LINE void begin_cycle(const BpChip *chip, State *s)
{
    BpSocket *socket = &s->socket;
    if (bp_socket_boots(socket))
        bp_i8080_reset(&s->core);
    socket->access = next_access(s);
    socket->start = chip->now;
    gboolean quiet = socket->access.kind == BP_ACCESS_STRETCH || socket->access.kind == BP_ACCESS_INTERNAL;
    s->phase = quiet ? QUIET : T1;
    s->states_left = quiet ? socket->access.data - 1 : 0;
}

static void next_state(const BpChip *chip, State *s)
{
    BpAccessKind kind = s->socket.access.kind;
    if (s->phase == T1) {
        s->phase = T2;
    } else if ((s->phase == T2 || s->phase == TW) && kind != BP_ACCESS_HALT) {
        s->phase = s->not_ready ? TW : T3;
    } else if (s->states_left) {
        s->states_left--;
    } else {
        if (bp_access_writes(kind))
            end_transfer(chip, s, IN_PHI1);
        else if (s->phase != T3 && s->from_core)
            bp_i8080_complete(&s->core, 0);
        begin_cycle(chip, s);
    }
}

static BP_OUT_OF_LINE void phi1_rises(const BpChip *chip, State *s)
{
    next_state(chip, s);
    gboolean writing = s->phase >= TW && bp_access_writes(s->socket.access.kind);
    gboolean waiting = s->phase == TW || (s->phase == QUIET && s->core.registers.halted);
    gboolean holding = s->hold && (s->phase == QUIET || (s->phase == T3 && !writing));
    set_controls(chip, s, WR | WAIT | HLDA, (writing ? 0 : WR) | (waiting ? WAIT : 0) | (holding ? HLDA : 0),
                 CONTROL_DELAY);
}

static void announce(const BpChip *chip, State *s)
{
    const BpAccess *access = &s->socket.access;
    BpBits with_unknowns = s->socket.port.unknown_address_bits;
    if (access->kind == BP_ACCESS_IN || access->kind == BP_ACCESS_OUT)
        with_unknowns = (with_unknowns & 0xFF) * 0x0101;
    bp_chip_drive(chip, ADDRESS_PINS, (BpWord){access->address, with_unknowns}, time_of(chip, ADDRESS_DELAY));
    drive_data(chip,
               status_words[access->kind] | (access->kind == BP_ACCESS_ACKNOWLEDGE && s->core.woken ? STATUS_HLTA : 0),
               0);
    /* A status latch that opens with SYNC must not be taken to have stored the last write. */
    if (s->socket.port.driving_data)
        bp_chip_start_timer(chip, SYNC_TIMER, time_of(chip, CONTROL_DELAY));
    set_controls(chip, s, SYNC, SYNC, CONTROL_DELAY);
}

static void begin_transfer(const BpChip *chip, State *s)
{
    const BpAccess *access = &s->socket.access;
    set_controls(chip, s, SYNC, 0, CONTROL_DELAY);
    if (bp_access_writes(access->kind)) {
        drive_data(chip, access->data, s->socket.port.unknown_data_bits);
        return;
    }
    bp_chip_drive(chip, DATA_PINS, BP_WORD_Z, time_of(chip, DBIN_DELAY));
    if (access->kind != BP_ACCESS_HALT)
        set_controls(chip, s, DBIN, DBIN, DBIN_DELAY);
}

static void release_buses(const BpChip *chip, State *s)
{
    if (s->controls & (HLDA | WAIT))
        bp_chip_drive(chip, ADDRESS_PINS | DATA_PINS, BP_WORD_Z, time_of(chip, FLOAT_DELAY));
    else if (s->socket.port.driving_data)
        bp_chip_drive(chip, DATA_PINS, BP_WORD_Z, time_of(chip, DATA_DELAY));
}

static BP_OUT_OF_LINE void phi2_rises(const BpChip *chip, State *s)
{
    BpAccessKind kind = s->socket.access.kind;
    if (s->phase == T1) {
        announce(chip, s);
    } else if (s->phase == T2) {
        begin_transfer(chip, s);
    } else if (s->phase == T3 && !bp_access_writes(kind)) {
        end_transfer(chip, s, IN_PHI2);
        set_controls(chip, s, DBIN, 0, DBIN_DELAY);
        release_buses(chip, s);
    } else if (s->phase == QUIET) {
        release_buses(chip, s);
    }
    if (s->phase == T2 || s->phase == TW || kind == BP_ACCESS_INTERNAL || (s->controls & HLDA))
        s->hold = bp_socket_asserted(chip, &s->socket, IN_HOLD, BP_HIGH, "HOLD is unknown in the cycle at");
    set_controls(chip, s, INTE, s->core.registers.interrupts_enabled ? INTE : 0, INTE_DELAY);
}

static BP_OUT_OF_LINE void phi2_falls(const BpChip *chip, State *s)
{
    BpSocket *socket = &s->socket;
    bp_socket_close(chip, socket);
    if (s->phase == T2)
        socket->port.driving_data = bp_access_writes(socket->access.kind);
    if ((s->phase == T2 || s->phase == TW) && socket->access.kind != BP_ACCESS_HALT) {
        bp_chip_check_setup(chip, BP_BIT(IN_READY), IN_PHI2, chip->now, time_of(chip, READY_SETUP));
        s->not_ready = bp_socket_asserted(chip, socket, IN_READY, BP_LOW, "READY is unknown in the cycle at");
    }
    s->interrupt = s->core.registers.interrupts_enabled &&
                   bp_socket_asserted(chip, socket, IN_INT, BP_HIGH, "INT is unknown in the cycle at");
}

static BP_OUT_OF_LINE void reset(const BpChip *chip, State *s)
{
    BpSocket socket = s->socket;
    socket.access = (BpAccess){.kind = BP_ACCESS_INTERNAL};
    bp_i8080_reset(&s->core);
    *s = (State){.socket = socket, .core = s->core, .controls = WR, .states_left = STATES_AFTER_RESET};
    bp_chip_drive(chip, ADDRESS_PINS | DATA_PINS | CONTROLS, bp_word_merge(BP_WORD_Z, BP_WORD(WR), CONTROLS),
                  time_of(chip, FLOAT_DELAY));
}

void bp_i8080_power_on(const BpChip *chip, BpI8080Registers *registers)
{
    BpBits bits = bp_chip_power_on_value(chip, 0).value;
    for (Bp80Pair pair = BP_80_BC; pair <= BP_80_SP; pair++)
        bp_80_set_pair(registers->bytes, pair, (guint16)(bits >> (16 * pair)));
    registers->sp = (guint16)bp_chip_power_on_value(chip, 1).value;
}

static void power_on(const BpChip *chip)
{
    bp_i8080_power_on(chip, &((State *)chip->state)->core.registers);
}

static BP_OUT_OF_LINE void react_in_full(const BpChip *chip)
{
    State *s = chip->state;
    BpSocket *socket = &s->socket;
    guint edges = bp_socket_edges(chip, socket, BP_BIT(IN_PHI1) | BP_BIT(IN_PHI2));
    if (G_UNLIKELY(!socket->port.running || (chip->changed & BP_BIT(IN_RESET)))) {
        if (chip->settling || bp_socket_watch_reset(chip, socket))
            reset(chip, s);
        if (chip->settling || socket->in_reset)
            return;
        if (!socket->port.running)
            bp_socket_run(chip, socket);
    }
    if (chip->timers & BP_BIT(SYNC_TIMER))
        socket->port.driving_data = FALSE;
    /* In this order, one clock and its complement serve as the two phases. */
    if (edges & ~socket->clocks & BP_BIT(IN_PHI2))
        phi2_falls(chip, s);
    if (edges & socket->clocks & BP_BIT(IN_PHI1))
        phi1_rises(chip, s);
    if (edges & socket->clocks & BP_BIT(IN_PHI2))
        phi2_rises(chip, s);
}

/* The usual call is for one edge and nothing else. It ends in a jump, and so has no registers to save. */
static void react(const BpChip *chip)
{
    State *s = chip->state;
    BpBits clocks = BP_BIT(IN_PHI1) | BP_BIT(IN_PHI2);
    BpBits edges = (chip->in.value ^ s->socket.clocks) & ~chip->in.unknown & clocks;
    guint high = (guint)(chip->in.value & edges);
    /* A fall of PHI1 does nothing, so it may come with an edge of PHI2. */
    if (G_UNLIKELY(!s->socket.port.running || chip->timers || (chip->changed & BP_BIT(IN_RESET)) ||
                   (edges == clocks && (high & BP_BIT(IN_PHI1))))) {
        react_in_full(chip);
        return;
    }
    s->socket.clocks ^= edges;
    if (high & BP_BIT(IN_PHI1))
        phi1_rises(chip, s);
    else if (high)
        phi2_rises(chip, s);
    else if (edges & BP_BIT(IN_PHI2))
        phi2_falls(chip, s);
}

static const BpModel model = {.state_size = sizeof(State), .power_on = power_on, .react = react};

BpCellType *bp_i8080_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    g_autofree Type *type = g_new0(Type, 1);
    for (Figure figure = 0; figure < N_FIGURES; figure++) {
        if (!bp_model_figure(part, options, figure_names[figure], &type->times[figure], error))
            return NULL;
        if (options->delay && figure < DATA_SETUP)
            type->times[figure] = options->delay;
    }
    type->cpu = (BpCpuType){
        .cell = {.model = &model, .fields = fields, .n_fields = G_N_ELEMENTS(fields), .strobe_outputs = DBIN | WR},
        .data_output = OUT_DATA,
        .data_input = IN_DATA,
        .wait_inputs = BP_BIT(IN_READY),
        .reset_input = IN_RESET,
        .reset_level = BP_HIGH,
        /* As an 8224 makes them: two ninths of PHI1, five of PHI2, and two of neither. */
        .clocks = {{.input = IN_PHI1, .frequency = {2000000, 1}, .duty = 22},
                   {.input = IN_PHI2, .frequency = {2000000, 1}, .phase = 198, .duty = 55}},
        .n_clocks = 2,
        .data_setup = type->times[DATA_SETUP],
        .has_ports = TRUE,
        .has_core = TRUE,
        .disassemble = bp_i8080_disassemble,
    };
    BpCellType *cell = &type->cpu.cell;
    if (!bp_model_bind(cell, part, INPUTS, OUTPUTS, error))
        return NULL;
    cell->timed_inputs = BP_BIT(IN_READY) | (BpBits)0xFF << IN_DATA;
    cell->floats_high = cell->timed_inputs;
    cell->attention.data = (BpBits)0xFF << IN_DATA;
    cell->attention.sampled = BP_BIT(IN_READY) | BP_BIT(IN_INT) | BP_BIT(IN_HOLD);
    cell->floats_low = BP_BIT(IN_RESET) | BP_BIT(IN_INT) | BP_BIT(IN_HOLD);
    cell->three_state = ADDRESS_PINS | DATA_PINS;
    return (BpCellType *)g_steal_pointer(&type);
}
