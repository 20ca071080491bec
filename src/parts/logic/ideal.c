#include "parts/logic/ideal.h"

#include <math.h>

enum {
    MOST_PERIODS_TO_REPEAT = 128,
};

typedef struct {
    BpTime fell; /* counted from the next call */
    guint64 fraction;
    guint8 high;
} ClockState;

static BpTime next_edge(const BpCellType *cell, void *model_state)
{
    const BpClockType *type = (const BpClockType *)cell;
    ClockState *state = model_state;
    if (state->high) {
        state->fraction += type->rate.fraction;
        state->fell += type->rate.period + (state->fraction >= type->rate.denominator);
        state->fraction -= state->fraction >= type->rate.denominator ? type->rate.denominator : 0;
    }
    BpTime delay = state->fell + (state->high ? 0 : type->low_time);
    state->fell -= delay;
    state->high = !state->high;
    return delay;
}

static void clock_react(const BpChip *chip)
{
    const BpClockType *type = (const BpClockType *)chip->type;
    ClockState *state = chip->state;
    if (chip->settling) {
        gint64 falls = bp_clock_last_fall(&type->rate, chip->now);
        BpTime fell = type->rate.first_fall + bp_clock_span(&type->rate, falls) - chip->now;
        guint64 fraction = (guint64)((unsigned __int128)type->rate.fraction * (guint64)falls % type->rate.denominator);
        *state = (ClockState){fell, fraction, fell + type->low_time <= 0};
        bp_chip_drive(chip, 1, BP_WORD(state->high), 0);
        return;
    }
    if (!chip->timers)
        return;
    BpTime delay = next_edge(chip->type, state);
    bp_chip_drive(chip, 1, BP_WORD(state->high), delay);
    bp_chip_start_timer(chip, 0, delay);
}

static const BpModel clock_model = {.state_size = sizeof(ClockState), .react = clock_react, .next_edge = next_edge};

static const BpField clock_fields[] = {
    BP_FIELD("fell", ClockState, fell),
    BP_FIELD("fraction", ClockState, fraction),
    BP_FIELD("high", ClockState, high),
};

/* The first few periods that add up to whole picoseconds. */
static BpTime find_repeat(const BpClockType *type)
{
    for (BpTime count = 1; count <= MOST_PERIODS_TO_REPEAT && type->rate.period <= BP_SECOND / count; count++) {
        unsigned __int128 fractions = (unsigned __int128)type->rate.fraction * (guint64)count;
        if (fractions % type->rate.denominator == 0)
            return type->rate.period * count + (BpTime)(fractions / type->rate.denominator);
    }
    return 0;
}

BpCellType *bp_clock_type_new(BpFrequency frequency, double phase, double duty)
{
    BpClockType *type = g_new0(BpClockType, 1);
    type->cell = (BpCellType){.kind = BP_KIND_SOURCE,
                              .model = &clock_model,
                              .n_outputs = 1,
                              .clock = &type->rate,
                              .fields = clock_fields,
                              .n_fields = G_N_ELEMENTS(clock_fields)};
    unsigned __int128 picoseconds = (unsigned __int128)frequency.seconds * BP_SECOND;
    type->rate.period = (BpTime)(picoseconds / frequency.cycles);
    type->rate.fraction = (guint64)(picoseconds % frequency.cycles);
    type->rate.denominator = frequency.cycles;
    type->frequency = frequency;
    type->cell.repeat = find_repeat(type);
    double period = (double)type->rate.period;
    type->low_time = CLAMP(llround(period * (100 - duty) / 100), 1, type->rate.period - 1);
    type->rate.first_fall = llround(period * phase / 360) % type->rate.period;
    type->rate.first_fall -= type->rate.first_fall ? type->rate.period : 0;
    return &type->cell;
}

const BpClockType *bp_clock_of(const BpCellType *type)
{
    return type->model == &clock_model ? (const BpClockType *)type : NULL;
}

static void reset_react(const BpChip *chip)
{
    const BpResetType *type = (const BpResetType *)chip->type;
    BpWord inactive = bp_word_fill(type->active == BP_LOW ? BP_HIGH : BP_LOW);
    if (chip->settling)
        bp_chip_drive(chip, 1, bp_word_fill(type->active), 0);
    else if (chip->timers)
        bp_chip_drive(chip, 1, type->lets_go ? BP_WORD_Z : inactive, type->length);
}

static const BpModel reset_model = {.react = reset_react};

BpCellType *bp_reset_type_new(BpLevel active, BpTime length, gboolean lets_go)
{
    BpResetType *type = g_new(BpResetType, 1);
    *type = (BpResetType){{.kind = BP_KIND_SOURCE, .model = &reset_model, .n_outputs = 1}, active, length, lets_go};
    return &type->cell;
}

const BpResetType *bp_reset_of(const BpCellType *type)
{
    return type->model == &reset_model ? (const BpResetType *)type : NULL;
}

typedef struct {
    BpCellType cell;
    BpDevicePins pins;
} DeviceType;

BpLevel bp_device_strobe(const BpCellType *type, BpWord inputs, guint strobe)
{
    const BpDevicePins *pins = bp_device_pins(type);
    BpLevel level = bp_word_level(inputs, strobe);
    if (!type->input_pin[strobe])
        return pins->maybe && !pins->read && !pins->write ? BP_X : BP_LOW;
    if (level == (pins->active_high ? BP_LOW : BP_HIGH))
        return BP_LOW;
    return level == BP_X || pins->maybe ? BP_X : BP_HIGH;
}

static gboolean cpu_may_read(const BpDevicePins *pins, BpWord inputs)
{
    for (guint i = 0; i < pins->n_directions; i++) {
        BpLevel level = bp_word_level(inputs, BP_DEVICE_DIRECTION_INPUT + i);
        if (level == pins->direction_levels[i] || level == BP_X)
            return TRUE;
    }
    return !pins->n_directions;
}

static void device_react(const BpChip *chip)
{
    const BpCellType *type = chip->type;
    gboolean reading = bp_device_strobe(type, chip->in, BP_DEVICE_READ_INPUT) != BP_LOW &&
                       cpu_may_read(bp_device_pins(type), chip->in);
    bp_chip_drive(chip, bp_bits_low(type->n_outputs), reading ? BP_WORD_X : BP_WORD_Z, BP_DEVICE_DELAY);

    /* With no data pins, its answer shows only to a monitor that looks at its strobe. */
    if (reading && !type->n_outputs)
        bp_chip_doubt(chip);

    BpBits write = BP_BIT(BP_DEVICE_WRITE_INPUT);
    BpLevel writing = bp_device_strobe(type, chip->before, BP_DEVICE_WRITE_INPUT);
    if ((chip->changed & write) && type->input_pin[BP_DEVICE_WRITE_INPUT] != type->input_pin[BP_DEVICE_READ_INPUT] &&
        writing != BP_LOW && chip->now - bp_chip_last_change(chip, write) >= BP_DEVICE_SHORTEST_WRITE)
        bp_chip_note_store(chip, (BpStore){0, write, -1, writing == BP_X});
}

static BpBits device_deciders(const BpChip *chip G_GNUC_UNUSED, guint output)
{
    return BP_BIT(output == BP_CHIP_STORING ? BP_DEVICE_WRITE_INPUT : BP_DEVICE_READ_INPUT);
}

static const BpModel device_model = {.react = device_react, .deciders = device_deciders};

const BpDevicePins *bp_device_pins(const BpCellType *type)
{
    return type->model == &device_model ? &((const DeviceType *)type)->pins : NULL;
}

BpCellType *bp_device_type_new(const BpDevicePins *pins)
{
    DeviceType *type = g_new(DeviceType, 1);
    BpBits strobes = BP_BIT(BP_DEVICE_READ_INPUT) | BP_BIT(BP_DEVICE_WRITE_INPUT);
    BpBits directions = bp_bits_low(pins->n_directions) << BP_DEVICE_DIRECTION_INPUT;
    type->pins = *pins;
    type->cell = (BpCellType){.kind = BP_KIND_PERIPHERAL,
                              .model = &device_model,
                              .n_inputs = BP_DEVICE_DIRECTION_INPUT + pins->n_directions,
                              .n_outputs = pins->n_data,
                              .input_pin = {(guint8)pins->read, (guint8)pins->write},
                              .floats_high = strobes | directions,
                              .address_inputs = directions,
                              .three_state = pins->never_lets_go ? 0 : bp_bits_low(pins->n_data),
                              .bus_outputs = bp_bits_low(pins->n_data),
                              .attention = {.data = BP_BIT(BP_DEVICE_WRITE_INPUT)},
                              .timed_inputs = strobes};
    for (guint bit = 0; bit < pins->n_data; bit++)
        type->cell.output_pin[bit] = (guint8)(pins->first_data + bit);
    return &type->cell;
}
