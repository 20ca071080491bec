/* The MSM5205, which turns a stream of ADPCM codes into sound.
 *
 * Clock    Everything happens as XT rises. VCK is XT divided by 96, by 48 with S1 high, or by 64 with S2 high. With
 *          both high it is an input, so that one chip can follow another.
 * Codes    Six clocks after VCK falls, the chip takes D0-D3 and RESET. D3 is the sign of the change, and the rest its
 *          size in quarters of the step, which then adapts. With 4B low, D0 counts as 0. RESET does not stop VCK.
 * Output   The converter has the top ten of the signal's twelve bits. They are outputs with no pins, for a netlist's
 *          <audio>. DAOUT is high while the signal is not negative.
 * Unknown  A code or a clock that is unknown leaves the signal unknown until a reset.
 *
 * Not modelled: voltages, set-up and hold times, the test pins, and what the real chip does when its signal overflows.
 * Here the signal stops at its limits. */
#include "parts/peripheral/sound/adpcm-5205.h"

#include "circuit/chip.h"

#define INPUTS "D0..D3 4B RESET S1 S2 VCK XT"
#define OUTPUTS "VCK DAOUT L0? L1? L2? L3? L4? L5? L6? L7? L8? L9?"

enum {
    IN_4B = 4,
    IN_RESET,
    IN_S1,
    IN_S2,
    IN_VCK,
    IN_XT,
};

#define RATE_PINS (BP_BIT(IN_S1) | BP_BIT(IN_S2) | BP_BIT(IN_XT))

enum {
    OUT_VCK,
    OUT_DAOUT,
    OUT_LEVEL,
    N_OUTPUTS = OUT_LEVEL + 10,
};

enum {
    CLOCKS_TO_CAPTURE = 6,
    SIGNAL_BITS = 0xFFF,
    SIGNAL_SIGN = 0x800,
    CODE_SIGN = 8,
};

/* Each is a tenth more than the last, before rounding down. */
static const guint16 steps[] = {16,  17,  19,  21,  23,  25,  28,  31,  34,  37,  41,   45,   50,   55,   60,  66,  73,
                                80,  88,  97,  107, 118, 130, 143, 157, 173, 190, 209,  230,  253,  279,  307, 337, 371,
                                408, 449, 494, 544, 598, 658, 724, 796, 876, 963, 1060, 1166, 1282, 1411, 1552};
#define LAST_STEP ((gint)G_N_ELEMENTS(steps) - 1)

typedef struct {
    BpCellType cell;
    BpPath path;
} Type;

typedef struct {
    guint16 signal; /* twelve bits, in two's complement */
    guint8 step;    /* an index into `steps` */
    guint8 unknown; /* the two above are */
    guint8 divider;
    guint8 vck;
    guint8 to_capture; /* clocks, or 0 */
} Adpcm;

static const BpField fields[] = {
    BP_REGISTER("SIGNAL", Adpcm, signal), BP_REGISTER("STEP", Adpcm, step), BP_FIELD("unknown", Adpcm, unknown),
    BP_FIELD("divider", Adpcm, divider),  BP_FIELD("vck", Adpcm, vck),      BP_FIELD("to_capture", Adpcm, to_capture),
};

static void decode(Adpcm *adpcm, guint code)
{
    gint size = (gint)code & 7;
    gint index = MIN(adpcm->step, LAST_STEP);
    gint step = steps[index];
    gint change = step / 8 + (size & 1 ? step / 4 : 0) + (size & 2 ? step / 2 : 0) + (size & 4 ? step : 0);
    gint signal = ((adpcm->signal & SIGNAL_BITS) ^ SIGNAL_SIGN) - SIGNAL_SIGN + (code & CODE_SIGN ? -change : change);
    adpcm->signal = (guint16)(CLAMP(signal, -SIGNAL_SIGN, SIGNAL_SIGN - 1) & SIGNAL_BITS);
    index += size < 4 ? -1 : 2 * (size - 3);
    adpcm->step = (guint8)CLAMP(index, 0, LAST_STEP);
}

static void capture(Adpcm *adpcm, BpWord in)
{
    BpBits code_pins = bp_word_level(in, IN_4B) == BP_LOW ? 0xE : 0xF;
    if (bp_word_level(in, IN_RESET) == BP_HIGH)
        adpcm->signal = adpcm->step = adpcm->unknown = 0;
    else if (in.unknown & (code_pins | BP_BIT(IN_4B) | BP_BIT(IN_RESET)))
        adpcm->unknown = TRUE;
    else
        decode(adpcm, in.value & code_pins);
}

/* In clocks; 0 if VCK is an input. */
static guint half_period(BpWord in)
{
    static const guint8 halves[] = {48, 24, 32, 0};
    return halves[in.value >> IN_S1 & 3];
}

static gboolean rate_is_unknown(BpWord in)
{
    return (in.unknown & RATE_PINS) != 0;
}

static void take_clock(Adpcm *adpcm, BpWord in)
{
    guint half = half_period(in);
    gboolean was_high = adpcm->vck;
    if (rate_is_unknown(in)) {
        adpcm->unknown = TRUE;
        return;
    }
    if (!half) {
        adpcm->unknown |= in.unknown >> IN_VCK & 1;
        adpcm->vck = bp_word_level(in, IN_VCK) == BP_HIGH;
    } else if (++adpcm->divider >= half) {
        adpcm->divider = 0;
        adpcm->vck = !adpcm->vck;
    }
    if (was_high && !adpcm->vck)
        adpcm->to_capture = CLOCKS_TO_CAPTURE;
    else if (adpcm->to_capture && !--adpcm->to_capture)
        capture(adpcm, in);
}

static BpWord outputs_now(const Adpcm *adpcm, BpWord in)
{
    BpBits level = (BpBits)(adpcm->signal >> 2) << OUT_LEVEL | (adpcm->signal & SIGNAL_SIGN ? 0 : BP_BIT(OUT_DAOUT));
    BpLevel vck = rate_is_unknown(in) ? BP_X : !half_period(in) ? BP_Z : adpcm->vck ? BP_HIGH : BP_LOW;
    return bp_word_merge(adpcm->unknown ? BP_WORD_X : BP_WORD(level), bp_word_fill(vck), BP_BIT(OUT_VCK));
}

/* After a rise of XT: how many of its edges change nothing but the counters. */
static guint idle_edges(const Adpcm *adpcm, BpWord in)
{
    if (rate_is_unknown(in) || !half_period(in))
        return 0;
    guint clocks = half_period(in) - adpcm->divider;
    return 2 * (adpcm->to_capture ? MIN(clocks, adpcm->to_capture) : clocks) - 1;
}

static void catch_up(G_GNUC_UNUSED const BpCellType *type, void *state, guint count)
{
    Adpcm *adpcm = state;
    adpcm->divider += count / 2;
    adpcm->to_capture -= adpcm->to_capture ? count / 2 : 0;
}

static void react(const BpChip *chip)
{
    Adpcm *adpcm = chip->state;
    gboolean may_rise = bp_chip_rose(chip, IN_XT) || bp_word_level(chip->in, IN_XT) == BP_X;
    if (may_rise && !chip->settling)
        take_clock(adpcm, chip->in);
    if (may_rise || chip->settling)
        bp_chip_drive(chip, bp_bits_low(N_OUTPUTS), outputs_now(adpcm, chip->in), chip->type->paths[0].rise);
    bp_chip_ignore(chip, bp_bits_low(IN_XT), chip->now);
    if (may_rise)
        bp_chip_rest_for(chip, idle_edges(adpcm, chip->in));
}

static void power_on(const BpChip *chip)
{
    Adpcm *adpcm = chip->state;
    BpWord noise = bp_chip_power_on_value(chip, 0);
    adpcm->signal = noise.value & SIGNAL_BITS;
    adpcm->step = (guint8)((noise.value >> 12 & 0xFF) % G_N_ELEMENTS(steps));
    adpcm->unknown = noise.unknown != 0;
}

static BpSource source(G_GNUC_UNUSED const BpChip *chip, G_GNUC_UNUSED guint output)
{
    return (BpSource){BP_SOURCE_NONE, 0, -1};
}

/* The outputs come from what the chip has counted and decoded, so no pin explains them, unless it is unknown. */
static BpBits deciders(const BpChip *chip, guint output)
{
    return output == OUT_VCK ? chip->in.unknown & RATE_PINS : 0;
}

BpCellType *bp_adpcm_5205_build(const BpPart *part, const BpPartOptions *options, GError **error)
{
    static const BpModel model = {.state_size = sizeof(Adpcm),
                                  .power_on = power_on,
                                  .react = react,
                                  .catch_up = catch_up,
                                  .source = source,
                                  .deciders = deciders};
    g_autofree Type *type = g_new0(Type, 1);
    BpTime delay = 0;
    type->cell = (BpCellType){.model = &model, .fields = fields, .n_fields = G_N_ELEMENTS(fields)};
    if (!bp_model_bind(&type->cell, part, INPUTS, OUTPUTS, error) ||
        !bp_model_figure(part, options, "output-delay", &delay, error))
        return NULL;
    delay = options->delay ? options->delay : MAX(delay, 1);
    type->path = (BpPath){BP_BIT(IN_XT), bp_bits_low(N_OUTPUTS), delay, delay, delay};
    type->cell.paths = &type->path;
    type->cell.n_paths = 1;
    type->cell.attention.restful = BP_BIT(IN_XT);
    type->cell.three_state = BP_BIT(OUT_VCK);
    type->cell.floats_low = BP_BIT(IN_VCK);
    return (BpCellType *)g_steal_pointer(&type);
}
