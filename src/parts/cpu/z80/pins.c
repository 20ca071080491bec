/* Zilog Z80 (NMOS): its pins, as pod and as core.
 *
 *   CLK             both edges move outputs; a T-state starts at the rising one
 *   A0-A15, D0-D7   three-state; the address stays through internal states
 *   /M1 /RFSH       an opcode fetch or an acknowledge, and the refresh of I and R in its last two states
 *   /MREQ /IORQ /RD /WR   three-state strobes
 *   /WAIT           sampled at the falling edge of T2, or of the last wait state that the chip adds by itself
 *   /INT /NMI       a level and a falling edge, seen at the rising edge of an instruction's last state
 *   /BUSRQ /BUSAK   sampled at the rising edge of a machine cycle's last state; the three-state pins then float
 *   /HALT           low while the core repeats its dummy fetch
 *   /RESET          floats the buses and makes the controls inactive; the first fetch is the third state after it
 *
 * Data is taken at the rising edge of T3 in a fetch and an acknowledge, and at its falling edge otherwise. Data and
 * /WAIT are checked for set-up. Between requests the pod keeps its last address and asserts nothing, not even refresh.
 *
 * Not modelled: unknown values inside the core; the three clocks that a reset needs, and the special reset; limits on
 * the clock; the uncertain address while an output is changing. */
#include "parts/cpu/z80/pins.h"

#include "parts/cpu/socket.h"
#include "parts/cpu/z80/core.h"
#include "parts/models.h"

#define INPUTS "CLK /RESET /WAIT /INT /NMI /BUSRQ D0..D7"
#define OUTPUTS "A0..A15 D0..D7 /MREQ /IORQ /RD /WR /M1 /RFSH /HALT /BUSAK"

enum {
    IN_CLK,
    IN_RESET,
    IN_WAIT,
    IN_INT,
    IN_NMI,
    IN_BUSRQ,
    IN_DATA,
};

enum {
    OUT_DATA = 16,
    STATES_AFTER_RESET = 2,
    TIMER_MREQ = 1,
};

#define ADDRESS_PINS ((BpBits)0xFFFF)
#define DATA_PINS ((BpBits)0xFF << OUT_DATA)
#define MREQ BP_BIT(24)
#define IORQ BP_BIT(25)
#define RD BP_BIT(26)
#define WR BP_BIT(27)
#define M1 BP_BIT(28)
#define RFSH BP_BIT(29)
#define HALT BP_BIT(30)
#define BUSAK BP_BIT(31)
#define STROBES (MREQ | IORQ | RD | WR)
#define CONTROLS (STROBES | M1 | RFSH | HALT | BUSAK)

/* What can happen at a clock edge, each with a figure from the data sheet. Those before ADDRESS just move a pin, and
 * are named for the pin, its new level and, where there are two figures, the edge. */
typedef enum {
    MREQ_LOW,
    MREQ_HIGH_R,
    MREQ_HIGH_F,
    IORQ_LOW_R,
    IORQ_LOW_F,
    IORQ_HIGH_R,
    IORQ_HIGH_F,
    RD_LOW_R,
    RD_LOW_F,
    RD_HIGH_R,
    RD_HIGH_F,
    WR_LOW_R,
    WR_LOW_F,
    WR_HIGH,
    M1_LOW,
    M1_HIGH,
    RFSH_LOW,
    RFSH_HIGH,
    BUSAK_LOW,
    BUSAK_HIGH,
    ADDRESS,
    DATA_OUT,
    WAIT,
    SAMPLE_R,
    SAMPLE_F,
    SHOW_HALT,
    DATA_OFF,
    BUS_OFF,
    N_ACTIONS,
} Action;

static const struct {
    const char *figure;
    BpBits pin;
    BpBits levels;
} actions[N_ACTIONS] = {
    [MREQ_LOW] = {"TdCf(MREQf)", MREQ, 0},
    [MREQ_HIGH_R] = {"TdCr(MREQr)", MREQ, MREQ},
    [MREQ_HIGH_F] = {"TdCf(MREQr)", MREQ, MREQ},
    [IORQ_LOW_R] = {"TdCr(IORQf)", IORQ, 0},
    [IORQ_LOW_F] = {"TdCf(IORQf)", IORQ, 0},
    [IORQ_HIGH_R] = {"TdCr(IORQr)", IORQ, IORQ},
    [IORQ_HIGH_F] = {"TdCf(IORQr)", IORQ, IORQ},
    [RD_LOW_R] = {"TdCr(RDf)", RD, 0},
    [RD_LOW_F] = {"TdCf(RDf)", RD, 0},
    [RD_HIGH_R] = {"TdCr(RDr)", RD, RD},
    [RD_HIGH_F] = {"TdCf(RDr)", RD, RD},
    [WR_LOW_R] = {"TdCr(WRf)", WR, 0},
    [WR_LOW_F] = {"TdCf(WRf)", WR, 0},
    [WR_HIGH] = {"TdCf(WRr)", WR, WR},
    [M1_LOW] = {"TdCr(M1f)", M1, 0},
    [M1_HIGH] = {"TdCr(M1r)", M1, M1},
    [RFSH_LOW] = {"TdCr(RFSHf)", RFSH, 0},
    [RFSH_HIGH] = {"TdCr(RFSHr)", RFSH, RFSH},
    [BUSAK_LOW] = {"TdCr(BUSACKf)", BUSAK, 0},
    [BUSAK_HIGH] = {"TdCf(BUSACKr)", BUSAK, BUSAK},
    [ADDRESS] = {.figure = "TdCr(A)"},
    [DATA_OUT] = {.figure = "TdCf(D)"},
    [WAIT] = {.figure = "TsWAIT(Cf)"},
    [SAMPLE_R] = {.figure = "TsD(Cr)"},
    [SAMPLE_F] = {.figure = "TsD(Cf)"},
    [SHOW_HALT] = {.figure = "TdCf(HALT)"},
    [DATA_OFF] = {.figure = "TdCr(Dz)"},
    [BUS_OFF] = {.figure = "TdCr(Az)"},
};

typedef struct {
    BpCpuType cpu;
    BpTime times[N_ACTIONS];
} Type;

typedef struct {
    BpSocket socket;
    BpZ80 core;
    BpTime mreq_due;    /* when /MREQ rises after a fetch; while TIMER_MREQ runs, when it falls again */
    guint8 state;       /* T-states of this cycle that are over, inserted wait states left out */
    guint8 states_left; /* after this one */
    guint8 waiting;
    guint8 sampled_high; /* the clock's level after the sampling edge: the cycle closes one period later */
    guint8 from_core;    /* the cycle in progress is the core's */
    guint8 interrupt;    /* /INT, /NMI and /BUSRQ as sampled */
    guint8 nmi_edge;
    guint8 bus_request;
    guint8 bus_granted;
    guint8 halt_shown;
} State;

#define FIELD(member) BP_FIELD(#member, State, member)
#define REGISTER(name, member) BP_REGISTER(name, State, core.registers.member)
#define CORE_FIELD(member) BP_FIELD(#member, State, core.registers.member)

static const BpField fields[] = {
    BP_SOCKET_FIELDS,
    BP_TRANSCRIPT_FIELDS(State, core.transcript),
    BP_80_FIELDS(State, core.registers.bytes),
    REGISTER("AF'", alternates[BP_80_SP]),
    REGISTER("BC'", alternates[BP_80_BC]),
    REGISTER("DE'", alternates[BP_80_DE]),
    REGISTER("HL'", alternates[BP_80_HL]),
    REGISTER("IX", index[0]),
    REGISTER("IY", index[1]),
    REGISTER("PC", pc),
    REGISTER("SP", sp),
    BP_FIELD("WZ", State, core.registers.wz),
    REGISTER("I", i),
    REGISTER("R", r),
    REGISTER("IM", interrupt_mode),
    REGISTER("IFF1", iff1),
    REGISTER("IFF2", iff2),
    CORE_FIELD(halted),
    CORE_FIELD(prefix),
    CORE_FIELD(flags_made),
    CORE_FIELD(just_enabled),
    CORE_FIELD(copied_iff2),
    FIELD(core.activity),
    FIELD(core.nmi),
    FIELD(mreq_due),
    FIELD(state),
    FIELD(states_left),
    FIELD(waiting),
    FIELD(sampled_high),
    FIELD(from_core),
    FIELD(interrupt),
    FIELD(nmi_edge),
    FIELD(bus_request),
    FIELD(bus_granted),
    FIELD(halt_shown),
};

static BpTime time_of(const BpChip *chip, Action action)
{
    return ((const Type *)chip->type)->times[action];
}

BP_HOT void move_strobe(const BpChip *chip, Action action)
{
    bp_chip_drive(chip, actions[action].pin, BP_WORD(actions[action].levels), time_of(chip, action));
}

/* What happens at the clock's edges */

static void put_address(const BpChip *chip, State *s)
{
    bp_chip_drive(chip, ADDRESS_PINS, (BpWord){s->socket.access.address, s->socket.port.unknown_address_bits},
                  time_of(chip, ADDRESS));
}

static void put_data(const BpChip *chip, State *s)
{
    BpWord data = {(BpBits)s->socket.access.data << OUT_DATA, (BpBits)s->socket.port.unknown_data_bits << OUT_DATA};
    bp_chip_drive(chip, DATA_PINS, data, time_of(chip, DATA_OUT));
    s->socket.port.driving_data = TRUE;
}

static void begin_m1(const BpChip *chip, State *s)
{
    move_strobe(chip, M1_LOW);
    put_address(chip, s);
}

static BP_OUT_OF_LINE void put_off_mreq(const BpChip *chip, State *s)
{
    bp_chip_start_timer(chip, TIMER_MREQ, s->mreq_due - chip->now + 1);
    s->mreq_due = chip->now + time_of(chip, MREQ_LOW);
}

/* At a fast grade's full speed, the refresh is called for before the fetch's /MREQ has risen. Delays are inertial, so
 * the fall must wait for the rise, or the pulse between them would be lost. */
static inline void lower_mreq(const BpChip *chip, State *s)
{
    if (G_UNLIKELY(chip->now < s->mreq_due))
        put_off_mreq(chip, s);
    else
        move_strobe(chip, MREQ_LOW);
}

static void begin_read(const BpChip *chip, State *s)
{
    lower_mreq(chip, s);
    move_strobe(chip, RD_LOW_F);
}

static void begin_write(const BpChip *chip, State *s)
{
    lower_mreq(chip, s);
    put_data(chip, s);
}

static void begin_in(const BpChip *chip, State *s G_GNUC_UNUSED)
{
    move_strobe(chip, IORQ_LOW_R);
    move_strobe(chip, RD_LOW_R);
}

static void begin_out(const BpChip *chip, State *s G_GNUC_UNUSED)
{
    move_strobe(chip, IORQ_LOW_R);
    move_strobe(chip, WR_LOW_R);
}

static void begin_acknowledge(const BpChip *chip, State *s G_GNUC_UNUSED)
{
    move_strobe(chip, IORQ_LOW_F);
}

static BP_OUT_OF_LINE void check_wait(const BpChip *chip, State *s)
{
    bp_chip_check_setup(chip, BP_BIT(IN_WAIT), IN_CLK, chip->now, time_of(chip, WAIT));
    s->waiting = bp_socket_asserted(chip, &s->socket, IN_WAIT, BP_LOW, "/WAIT is unknown in the cycle at");
}

static void sample_wait(const BpChip *chip, State *s)
{
    if (chip->host && !(chip->before.unknown & BP_BIT(IN_WAIT)))
        s->waiting = !(chip->before.value & BP_BIT(IN_WAIT));
    else
        check_wait(chip, s);
}

static void strobe_write(const BpChip *chip, State *s)
{
    move_strobe(chip, WR_LOW_F);
    sample_wait(chip, s);
}

BP_HOT void sample_data(const BpChip *chip, State *s, Action edge)
{
    guint8 data = bp_socket_sample(chip, &s->socket, IN_CLK, time_of(chip, edge), bp_z80_cause(&s->core));
    s->sampled_high = edge == SAMPLE_R;
    if (s->from_core)
        bp_z80_complete(&s->core, data);
}

BP_HOT void begin_refresh(const BpChip *chip, const State *s)
{
    move_strobe(chip, M1_HIGH);
    move_strobe(chip, RFSH_LOW);
    bp_chip_drive(chip, ADDRESS_PINS, BP_WORD(s->socket.access.refresh), time_of(chip, ADDRESS));
}

static void end_fetch(const BpChip *chip, State *s)
{
    sample_data(chip, s, SAMPLE_R);
    s->mreq_due = chip->now + time_of(chip, MREQ_HIGH_R);
    move_strobe(chip, MREQ_HIGH_R);
    move_strobe(chip, RD_HIGH_R);
    begin_refresh(chip, s);
}

static void end_acknowledge(const BpChip *chip, State *s)
{
    sample_data(chip, s, SAMPLE_R);
    move_strobe(chip, IORQ_HIGH_R);
    begin_refresh(chip, s);
}

static void end_refresh(const BpChip *chip, State *s)
{
    move_strobe(chip, MREQ_HIGH_F);
    if (G_UNLIKELY(s->halt_shown != s->core.registers.halted)) {
        s->halt_shown = s->core.registers.halted;
        bp_chip_drive(chip, HALT, bp_word_fill(s->halt_shown ? BP_LOW : BP_HIGH), time_of(chip, SHOW_HALT));
    }
}

BP_HOT void end_transfer(const BpChip *chip, State *s, Action first, Action second)
{
    sample_data(chip, s, SAMPLE_F);
    move_strobe(chip, first);
    move_strobe(chip, second);
}

static void end_read(const BpChip *chip, State *s)
{
    end_transfer(chip, s, MREQ_HIGH_F, RD_HIGH_F);
}

static void end_write(const BpChip *chip, State *s)
{
    end_transfer(chip, s, MREQ_HIGH_F, WR_HIGH);
}

static void end_in(const BpChip *chip, State *s)
{
    end_transfer(chip, s, IORQ_HIGH_F, RD_HIGH_F);
}

static void end_out(const BpChip *chip, State *s)
{
    end_transfer(chip, s, IORQ_HIGH_F, WR_HIGH);
}

static BP_OUT_OF_LINE void report_requests(const BpChip *chip, const State *s)
{
    if (chip->before.unknown & BP_BIT(IN_BUSRQ))
        bp_chip_warn(chip, "/BUSRQ is unknown in the cycle at", s->socket.access.address);
    if ((chip->before.unknown & BP_BIT(IN_INT)) && s->core.registers.iff1)
        bp_chip_warn(chip, "/INT is unknown in the cycle at", s->socket.access.address);
}

/* An unknown request counts as inactive. */
static void sample_requests(const BpChip *chip, State *s)
{
    BpBits low = ~(chip->before.value | chip->before.unknown);
    s->bus_request = low >> IN_BUSRQ & 1;
    s->interrupt = low >> IN_INT & 1;
    s->core.nmi |= s->nmi_edge;
    s->nmi_edge = FALSE;
    if (G_UNLIKELY(chip->before.unknown & (BP_BIT(IN_BUSRQ) | BP_BIT(IN_INT))))
        report_requests(chip, s);
}

/* Machine cycles */

typedef void (*Edge)(const BpChip *chip, State *s);

typedef struct {
    guint states;
    Edge edges[6]
              [2]; /* by T-state: rising, and falling. The last state's rise samples the requests, and is not here. */
} Waveform;

static const Waveform fetch_cycle = {
    4, {{begin_m1, begin_read}, {NULL, sample_wait}, {end_fetch, lower_mreq}, {NULL, end_refresh}}};
static const Waveform read_cycle = {3, {{put_address, begin_read}, {NULL, sample_wait}, {NULL, end_read}}};
static const Waveform write_cycle = {3, {{put_address, begin_write}, {NULL, strobe_write}, {NULL, end_write}}};
static const Waveform in_cycle = {4, {{put_address, NULL}, {begin_in, NULL}, {NULL, sample_wait}, {NULL, end_in}}};
static const Waveform out_cycle = {4,
                                   {{put_address, put_data}, {begin_out, NULL}, {NULL, sample_wait}, {NULL, end_out}}};
static const Waveform acknowledge_cycle = {6,
                                           {{begin_m1, NULL},
                                            {NULL, NULL},
                                            {NULL, begin_acknowledge},
                                            {NULL, sample_wait},
                                            {end_acknowledge, lower_mreq},
                                            {NULL, end_refresh}}};
static const Waveform quiet_cycle = {0};

static const Waveform *const waveforms[BP_N_ACCESS_KINDS] = {
    [BP_ACCESS_NONE] = &quiet_cycle,
    [BP_ACCESS_STRETCH] = &quiet_cycle,
    [BP_ACCESS_INTERNAL] = &quiet_cycle,
    [BP_ACCESS_FETCH] = &fetch_cycle,
    [BP_ACCESS_DUMMY_FETCH] = &fetch_cycle,
    [BP_ACCESS_OPERAND] = &read_cycle,
    [BP_ACCESS_READ] = &read_cycle,
    [BP_ACCESS_WRITE] = &write_cycle,
    [BP_ACCESS_STACK_READ] = &read_cycle,
    [BP_ACCESS_STACK_WRITE] = &write_cycle,
    [BP_ACCESS_IN] = &in_cycle,
    [BP_ACCESS_OUT] = &out_cycle,
    [BP_ACCESS_ACKNOWLEDGE] = &acknowledge_cycle,
    [BP_ACCESS_DUMMY_ACKNOWLEDGE] = &acknowledge_cycle,
    [BP_ACCESS_HALT] = &quiet_cycle,
};

/* What the cycle just over leaves for the next rising edge. */
static void end_cycle(const BpChip *chip, State *s)
{
    const Waveform *waveform = waveforms[s->socket.access.kind];
    if (waveform->edges[0][0] == begin_m1)
        move_strobe(chip, RFSH_HIGH);
    else if (bp_access_writes(s->socket.access.kind))
        bp_chip_drive(chip, DATA_PINS, BP_WORD_Z, time_of(chip, DATA_OFF));
    else if (s->from_core && !waveform->states)
        bp_z80_complete(&s->core, 0);
}

/* Gives the bus away or takes it back. TRUE while it is away. */
static gboolean arbitrate(const BpChip *chip, State *s)
{
    gboolean grant = s->bus_request && s->core.transcript.next.kind != BP_ACCESS_STRETCH;
    if (grant && !s->bus_granted) {
        bp_chip_drive(chip, ADDRESS_PINS | STROBES, BP_WORD_Z, time_of(chip, BUS_OFF));
        move_strobe(chip, BUSAK_LOW);
    } else if (!grant && s->bus_granted) {
        bp_chip_drive(chip, STROBES, BP_WORD(STROBES), time_of(chip, ADDRESS));
    }
    s->bus_granted = grant;
    return grant;
}

static void begin_cycle(const BpChip *chip, State *s)
{
    BpSocket *socket = &s->socket;
    if (bp_socket_boots(socket))
        bp_z80_reset(&s->core);
    gboolean away = arbitrate(chip, s);
    s->from_core = !away && socket->port.mode == BP_CPU_CORE;
    if (away)
        socket->access = (BpAccess){.kind = BP_ACCESS_INTERNAL, .data = 1};
    else
        socket->access = s->from_core ? bp_z80_next(&s->core, s->interrupt) : bp_socket_take_request(socket);
    if (!s->from_core)
        socket->access.refresh = (guint16)(s->core.registers.i << 8 | s->core.registers.r);

    guint states = waveforms[socket->access.kind]->states;
    socket->start = chip->now;
    s->state = 0;
    s->states_left = (states ? states : socket->access.data) - 1;
}

BP_HOT void begin_state(const BpChip *chip, State *s)
{
    Edge edge = s->states_left ? waveforms[s->socket.access.kind]->edges[s->state][0] : sample_requests;
    if (edge)
        edge(chip, s);
}

static BP_OUT_OF_LINE void next_cycle(const BpChip *chip, State *s)
{
    end_cycle(chip, s);
    begin_cycle(chip, s);
    begin_state(chip, s);
}

BP_HOT void rise(const BpChip *chip, State *s)
{
    if (G_UNLIKELY(s->waiting))
        return;
    if (!s->states_left) {
        next_cycle(chip, s);
        return;
    }
    s->states_left--;
    s->state++;
    begin_state(chip, s);
}

BP_HOT void fall(const BpChip *chip, State *s)
{
    Edge edge = waveforms[s->socket.access.kind]->edges[s->state][1];
    if (G_UNLIKELY(s->waiting))
        sample_wait(chip, s);
    else if (G_UNLIKELY(s->bus_granted) && !s->bus_request)
        move_strobe(chip, BUSAK_HIGH);
    else if (edge)
        edge(chip, s);
}

static void reset(const BpChip *chip, State *s)
{
    BpSocket socket = s->socket;
    socket.access = (BpAccess){.kind = BP_ACCESS_INTERNAL};
    bp_z80_reset(&s->core);
    *s = (State){.socket = socket, .core = s->core, .states_left = STATES_AFTER_RESET};
    bp_chip_drive(chip, ADDRESS_PINS | DATA_PINS | CONTROLS, bp_word_merge(BP_WORD_Z, BP_WORD(CONTROLS), CONTROLS),
                  time_of(chip, BUS_OFF));
}

static void power_on(const BpChip *chip)
{
    State *s = chip->state;
    BpZ80Registers *r = &s->core.registers;
    BpWord main = bp_chip_power_on_value(chip, 0);
    BpWord alternates = bp_chip_power_on_value(chip, 1);
    BpWord others = bp_chip_power_on_value(chip, 2);
    for (Bp80Pair pair = BP_80_BC; pair <= BP_80_SP; pair++) {
        bp_80_set_pair(r->bytes, pair, (guint16)(main.value >> (16 * pair)));
        r->alternates[pair] = (guint16)(alternates.value >> (16 * pair));
    }
    r->index[0] = (guint16)others.value;
    r->index[1] = (guint16)(others.value >> 16);
    r->sp = (guint16)(others.value >> 32);
}

/* Reset, the timer and /NMI. Returns whether the CPU is running. */
static gboolean follow_others(const BpChip *chip, State *s)
{
    BpSocket *socket = &s->socket;
    if (!socket->port.running || (chip->changed & BP_BIT(IN_RESET))) {
        if (chip->settling || bp_socket_watch_reset(chip, socket))
            reset(chip, s);
        if (chip->settling || socket->in_reset)
            return FALSE;
        if (!socket->port.running)
            bp_socket_run(chip, socket);
    }
    if ((chip->timers & BP_BIT(TIMER_MREQ)) && s->mreq_due > chip->now)
        bp_chip_drive(chip, MREQ, BP_WORD(0), s->mreq_due - chip->now);
    s->nmi_edge |= bp_chip_fell(chip, IN_NMI);
    return TRUE;
}

BP_HOT void take_edge(const BpChip *chip, State *s)
{
    if (s->socket.clocks)
        rise(chip, s);
    else
        fall(chip, s);
}

static BP_OUT_OF_LINE void close_and_take_edge(const BpChip *chip, State *s)
{
    bp_socket_close(chip, &s->socket);
    take_edge(chip, s);
}

BP_HOT void follow_clock(const BpChip *chip, State *s)
{
    if (s->socket.closing && s->socket.clocks == s->sampled_high)
        close_and_take_edge(chip, s);
    else
        take_edge(chip, s);
}

static BP_OUT_OF_LINE void react_in_full(const BpChip *chip, State *s)
{
    guint edge = bp_socket_edges(chip, &s->socket, BP_BIT(IN_CLK));
    if (follow_others(chip, s) && edge)
        follow_clock(chip, s);
}

/* The usual call ends in a jump to the function of its edge, and so has no registers to save. */
static void react(const BpChip *chip)
{
    State *s = chip->state;
    if (G_UNLIKELY(!s->socket.port.running || chip->timers || (chip->changed & (BP_BIT(IN_RESET) | BP_BIT(IN_NMI)))))
        react_in_full(chip, s);
    else if (bp_socket_edges(chip, &s->socket, BP_BIT(IN_CLK)))
        follow_clock(chip, s);
}

static const BpModel model = {.state_size = sizeof(State), .power_on = power_on, .react = react};

BpCellType *bp_z80_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    g_autofree Type *type = g_new0(Type, 1);
    for (Action action = 0; action < N_ACTIONS; action++) {
        if (!bp_model_figure(part, options, actions[action].figure, &type->times[action], error))
            return NULL;
        if (options->delay && action != WAIT && action != SAMPLE_R && action != SAMPLE_F)
            type->times[action] = options->delay;
    }
    type->cpu = (BpCpuType){
        .cell = {.model = &model, .fields = fields, .n_fields = G_N_ELEMENTS(fields), .strobe_outputs = STROBES},
        .data_output = OUT_DATA,
        .data_input = IN_DATA,
        .wait_inputs = BP_BIT(IN_WAIT),
        .reset_input = IN_RESET,
        .reset_level = BP_LOW,
        .clocks = {{.input = IN_CLK, .frequency = {2500000, 1}, .duty = 50}},
        .n_clocks = 1,
        .data_setup = type->times[SAMPLE_F],
        .has_ports = TRUE,
        .has_core = TRUE,
        .disassemble = bp_z80_disassemble,
    };
    BpCellType *cell = &type->cpu.cell;
    if (!bp_model_bind(cell, part, INPUTS, OUTPUTS, error))
        return NULL;
    cell->floats_high = bp_bits_low(cell->n_inputs);
    cell->three_state = ADDRESS_PINS | DATA_PINS | STROBES;
    cell->timed_inputs = BP_BIT(IN_WAIT) | (BpBits)0xFF << IN_DATA;
    cell->attention.data = (BpBits)0xFF << IN_DATA;
    cell->attention.sampled = BP_BIT(IN_WAIT) | BP_BIT(IN_INT) | BP_BIT(IN_BUSRQ);
    return (BpCellType *)g_steal_pointer(&type);
}
