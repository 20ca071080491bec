/* The AY-3-8910 programmable sound generator: three tones, a noise source, an envelope and two ports.
 *
 * Addressing  A latched address selects the chip only if its top four bits are 0, A8 is high and /A9 is low. After a
 *             reset, nothing is selected.
 * Generators  They step at every eighth fall of CLOCK. Each counts up and starts again once it has reached its period,
 *             so a period of 0 acts as 1. The noise and the envelope move at every second such end.
 * Channels    The converters' inputs are the registers LEVELA, LEVELB and LEVELC. A channel's pin is high while its
 *             level is above 0, and otherwise floats, since the chip only sources current. The levels are also outputs
 *             with no pins, for a netlist's <audio>.
 * Variants    The 8912 has no pins for port B. The YM2149 halves its clock while /SEL is low, and reads back the bits
 *             that the others do not store.
 *
 * Not modelled: voltages, the test pins, and the half steps of the YM2149's envelope. */
#include "parts/peripheral/sound/psg-8910.h"

#include "parts/peripheral/catalogue.h"

enum {
    PIN_PORTS = BP_FIRST_OWN_PIN,
    IN_CLOCK = PIN_PORTS + 16,
    IN_A8,
    IN_A9,
    IN_SEL,
    OUT_CHANNELS = PIN_PORTS + 16,
    OUT_LEVELS = OUT_CHANNELS + BP_PSG_CHANNELS,
    LEVEL_BITS = 4,
    WRITE_DATA = 2, /* BC2 without BC1; any other write latches an address */
};

#define PORT(port) ((BpBits)0xFF << (PIN_PORTS + 8 * (port)))
#define CHANNELS ((BpBits)7 << OUT_CHANNELS)
#define LEVELS ((BpBits)0xFFF << OUT_LEVELS)

/* Registers. The first six are the tone periods. */
enum {
    NOISE_PERIOD = 6,
    MIXER,
    AMPLITUDES,
    ENVELOPE_PERIOD = 11,
    ENVELOPE_SHAPE = 13,
    PORTS,
    N_REGISTERS = 16,
};

enum {
    NOISE_OFF = 0x08, /* in the mixer, for channel A; its tone is bit 0 */
    PORT_IS_OUTPUT = 0x40,
    USES_ENVELOPE = 0x10,
    HOLD = 0x01,
    ALTERNATE = 0x02,
    ATTACK = 0x04,
    CONTINUE = 0x08,
};

/* Generators. The first three are the tones. */
enum {
    NOISE = BP_PSG_CHANNELS,
    ENVELOPE,
    N_GENERATORS,
};

typedef enum {
    AY_3_8910,
    AY_3_8912,
    YM2149,
} Variant;

typedef struct {
    guint32 noise; /* a shift register of 17 bits */
    guint16 counts[N_GENERATORS];
    guint8 registers[N_REGISTERS];
    guint8 levels[BP_PSG_CHANNELS];
    guint8 address;
    guint8 selected;
    guint8 divider;
    guint8 waves; /* a bit for each generator, which turns over at the end of its period */
    guint8 step;  /* of the envelope: 0 to 15 in its first ramp, and then 16 to 47 over and over */
    guint8 variant;
    guint8 has_clock; /* CLOCK has moved, or the user has been told that it does not */
} Psg;

static const BpField fields[] = {
    BP_REGISTER_ARRAY("R", Psg, registers),
    BP_REGISTER("ADDRESS", Psg, address),
    BP_REGISTER("LEVELA", Psg, levels[0]),
    BP_REGISTER("LEVELB", Psg, levels[1]),
    BP_REGISTER("LEVELC", Psg, levels[2]),
    BP_FIELD("noise", Psg, noise),
    BP_FIELD_ARRAY("counts", Psg, counts),
    BP_FIELD("addressed", Psg, selected),
    BP_FIELD("divider", Psg, divider),
    BP_FIELD("waves", Psg, waves),
    BP_FIELD("step", Psg, step),
    BP_FIELD("variant", Psg, variant),
    BP_FIELD("has_clock", Psg, has_clock),
};

static const guint8 used_bits[N_REGISTERS] = {0xFF, 0x0F, 0xFF, 0x0F, 0xFF, 0x0F, 0x1F, 0xFF,
                                              0x1F, 0x1F, 0x1F, 0xFF, 0xFF, 0x0F, 0xFF, 0xFF};

static guint period(const Psg *psg, guint generator)
{
    if (generator == NOISE)
        return psg->registers[NOISE_PERIOD] & used_bits[NOISE_PERIOD];
    guint low = generator == ENVELOPE ? ENVELOPE_PERIOD : 2 * generator;
    return psg->registers[low] | (psg->registers[low + 1] & used_bits[low + 1]) << 8;
}

static guint envelope_level(const Psg *psg)
{
    guint shape = psg->registers[ENVELOPE_SHAPE];
    guint ramp = psg->step / 16;
    gboolean rises = (shape & ATTACK) != 0;
    if (ramp && !(shape & CONTINUE))
        return 0;
    if (ramp && (shape & HOLD))
        return rises != ((shape & ALTERNATE) != 0) ? BP_PSG_LOUDEST : 0;
    rises ^= ramp == 1 && (shape & ALTERNATE);
    return rises ? psg->step % 16U : BP_PSG_LOUDEST - psg->step % 16U;
}

/* Returns whether a level has changed. */
static gboolean mix(Psg *psg)
{
    gboolean changed = FALSE;
    for (guint channel = 0; channel < BP_PSG_CHANNELS; channel++) {
        guint off = psg->registers[MIXER] >> channel;
        guint amplitude = psg->registers[AMPLITUDES + channel];
        gboolean sounds = ((psg->waves >> channel | off) & 1) && (!(psg->noise >> 16 & 1) || (off & NOISE_OFF));
        guint level = !sounds ? 0 : amplitude & USES_ENVELOPE ? envelope_level(psg) : amplitude & BP_PSG_LOUDEST;
        changed |= level != psg->levels[channel];
        psg->levels[channel] = (guint8)level;
    }
    return changed;
}

static guint falls_per_step(const BpRegisters *chip)
{
    return ((const Psg *)chip->state)->variant == YM2149 && !bp_pin_high(chip, IN_SEL) ? 16 : 8;
}

static guint falls_to_count(const BpRegisters *chip)
{
    return ~((const Psg *)chip->state)->divider & (falls_per_step(chip) - 1);
}

static void count_falls(void *state, guint count)
{
    Psg *psg = state;
    psg->has_clock = TRUE;
    psg->divider += count;
}

static const BpDivider divider = {IN_CLOCK, falls_to_count, count_falls};

static gboolean tick(BpRegisters *chip)
{
    Psg *psg = chip->state;
    if (!bp_pin_fell(chip, IN_CLOCK))
        return FALSE;
    count_falls(psg, 1);
    if (psg->divider & (falls_per_step(chip) - 1))
        return FALSE;
    guint ended = 0;
    for (guint generator = 0; generator < N_GENERATORS; generator++) {
        if (++psg->counts[generator] >= period(psg, generator)) {
            psg->counts[generator] = 0;
            ended |= 1U << generator;
        }
    }
    psg->waves ^= ended;
    if ((ended & psg->waves) >> NOISE & 1)
        psg->noise = (psg->noise << 1 | ((psg->noise >> 16 ^ psg->noise >> 13) & 1) | !psg->noise) & 0x1FFFF;
    if ((ended & ~psg->waves) >> ENVELOPE & 1)
        psg->step = psg->step >= 47 ? 16 : psg->step + 1;
    return ended && mix(psg);
}

static gboolean drives_port(const Psg *psg, guint port)
{
    return (psg->registers[MIXER] & PORT_IS_OUTPUT << port) != 0;
}

static BpWord peek(const BpRegisters *chip, guint address G_GNUC_UNUSED)
{
    const Psg *psg = chip->state;
    guint index = psg->address % N_REGISTERS;
    if (!psg->selected)
        return BP_WORD_Z;
    if (index < PORTS)
        return BP_WORD(psg->registers[index]);
    guint port = index - PORTS;
    guint8 pins = port && psg->variant == AY_3_8912 ? 0xFF : (guint8)(chip->in.value >> (PIN_PORTS + 8 * port));
    return BP_WORD(drives_port(psg, port) ? pins & psg->registers[index] : pins);
}

static void write_register(BpRegisters *chip, guint address, guint8 data)
{
    Psg *psg = chip->state;
    if (address != WRITE_DATA) {
        psg->selected = data < N_REGISTERS && bp_pin_high(chip, IN_A8) && !bp_pin_high(chip, IN_A9);
        psg->address = psg->selected ? data : psg->address;
        return;
    }
    if (!psg->selected)
        return;
    guint index = psg->address % N_REGISTERS;
    psg->registers[index] = psg->variant == YM2149 ? data : data & used_bits[index];
    if (index == ENVELOPE_SHAPE) {
        psg->step = psg->counts[ENVELOPE] = 0;
        psg->waves &= ~(1U << ENVELOPE);
    }
    if (index >= AMPLITUDES && index < ENVELOPE_PERIOD && data && !psg->has_clock) {
        chip->left_out = "a channel was turned up, but CLOCK has not moved, so there is no tone";
        psg->has_clock = TRUE;
    }
    mix(psg);
}

static BpWord outputs_now(const BpRegisters *chip)
{
    const Psg *psg = chip->state;
    BpBits high = CHANNELS;
    BpBits driven = LEVELS;
    for (guint port = 0; port < 2; port++) {
        high |= (BpBits)psg->registers[PORTS + port] << (PIN_PORTS + 8 * port);
        driven |= bp_bits_if(drives_port(psg, port), PORT(port));
    }
    for (guint channel = 0; channel < BP_PSG_CHANNELS; channel++) {
        driven |= bp_bits_if(psg->levels[channel] != 0, BP_BIT(OUT_CHANNELS + channel));
        high |= (BpBits)(psg->levels[channel] & BP_PSG_LOUDEST) << (OUT_LEVELS + LEVEL_BITS * channel);
    }
    return bp_word_merge(BP_WORD_Z, BP_WORD(high), driven);
}

static void reset_8910(BpRegisters *chip)
{
    *(Psg *)chip->state = (Psg){.variant = AY_3_8910};
}

static void reset_8912(BpRegisters *chip)
{
    *(Psg *)chip->state = (Psg){.variant = AY_3_8912};
}

static void reset_ym2149(BpRegisters *chip)
{
    *(Psg *)chip->state = (Psg){.variant = YM2149};
}

gboolean bp_is_psg(const BpPeripheral *peripheral)
{
    return peripheral && peripheral->fields == fields;
}

guint bp_psg_level(const void *registers, guint channel)
{
    return ((const Psg *)registers)->levels[channel];
}

#define PORT_PINS "IOA0..IOA7 IOB0? IOB1? IOB2? IOB3? IOB4? IOB5? IOB6? IOB7? "
#define LEVEL_OUTPUTS "LA0? LA1? LA2? LA3? LB0? LB1? LB2? LB3? LC0? LC1? LC2? LC3?"
#define PSG(model, reset_function)                                                                                     \
    {                                                                                                                  \
        .name = (model), .bus = {BP_BUS_GI, "BC1 BC2", .read = "BC1 BC2 !BDIR", .write = "BDIR", .reset = "/RESET"},   \
        .inputs = PORT_PINS "CLOCK A8 /A9? /SEL?", .outputs = PORT_PINS "CHA CHB CHC " LEVEL_OUTPUTS,                  \
        .ticks = BP_BIT(IN_CLOCK), .ports = PORT(0) | PORT(1), .floats_low = BP_BIT(IN_A9),                            \
        .three_state = PORT(0) | PORT(1) | CHANNELS, .pulled_up = PORT(0) | PORT(1),                                   \
        .groups = {{PORT(0) | PORT(1), .figure = "port-delay"}, {CHANNELS | LEVELS, .figure = "channel-delay"}},       \
        .transparent = TRUE, .state_size = sizeof(Psg), .fields = fields, .n_fields = G_N_ELEMENTS(fields),            \
        .reset = (reset_function), .peek = peek, .write = write_register, .tick = tick, .outputs_now = outputs_now,    \
        .divider = &divider,                                                                                           \
    }

const BpPeripheral bp_psg_8910 = PSG("ay-3-8910", reset_8910);
const BpPeripheral bp_psg_8912 = PSG("ay-3-8912", reset_8912);
const BpPeripheral bp_psg_ym2149 = PSG("ym2149", reset_ym2149);
