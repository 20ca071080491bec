/* The chip interface, as the host serves it. */
#include "engine/cycle/host-parts.h"
#include "engine/cycle/wiring.h"

static BpHost *host_of(const BpChip *chip)
{
    return (BpHost *)chip->host;
}

static BpHosted *model_of(const BpChip *chip)
{
    return (BpHosted *)chip;
}

void bp_hosted_fail(const BpHosted *model, gboolean complains)
{
    BpHost *host = bp_hosted_host(model);
    if (host->failed)
        return;
    host->failed = TRUE;
    host->culprit = model->chip.cell;
    host->has_complained = complains;
}

static void complain(const BpChip *chip)
{
    bp_hosted_fail(model_of(chip), TRUE);
}

/* Outputs */

/* Returns how many changes are left. One that is due already would have arrived in the event engine, so it has missed
 * its slot. */
static guint withdraw_from(const BpHosted *model, BpHostedChange *changes, guint count, BpBits bits)
{
    guint kept = 0;
    for (guint i = 0; i < count; i++) {
        BpHostedChange change = changes[i];
        if (change.due <= model->chip.now + bp_hosted_host(model)->tolerance && (change.mask & bits & ~model->prompt))
            bp_hosted_fail(model, FALSE);
        change.mask &= ~bits;
        if (change.mask)
            changes[kept++] = change;
    }
    return kept;
}

static void withdraw(BpHosted *model, BpBits bits)
{
    model->soonest =
        model->pending + withdraw_from(model, model->pending + 1, (guint)(model->soonest - model->pending), bits);
    model->n_wire_changes = withdraw_from(model, model->wire_changes, model->n_wire_changes, bits);
    model->prompt &= ~bits;
    model->waiting &= ~bits;
    bp_hosted_find_instant(model);
}

/* A change moves member by member, since it may have been stored that way a moment ago. */
BP_HOT void await_slot(BpHosted *model, BpBits bits, BpTime delay)
{
    BpTime due = model->chip.now + delay;
    BpHostedChange *change = ++model->soonest;
    model->waiting |= bits;
    if (!delay)
        model->prompt |= bits;
    for (; G_UNLIKELY(change[-1].due < due); change--) {
        change->due = change[-1].due;
        change->mask = change[-1].mask;
    }
    change->due = due;
    change->mask = bits;
    if (due < model->due)
        model->due = due;
}

BP_HOT void expect_instant(BpHosted *model, BpTime due)
{
    BpHost *host = bp_hosted_host(model);
    model->instant = MIN(model->instant, due);
    model->due = MIN(model->due, due);
    host->due = MIN(host->due, due);
}

BP_HOT void schedule_wires(BpHosted *model, BpBits bits, BpTime delay)
{
    if (G_UNLIKELY(model->n_wire_changes == BP_HOSTED_WIRE_CHANGES)) {
        bp_hosted_fail(model, FALSE);
        return;
    }
    model->wire_changes[model->n_wire_changes++] = (BpHostedChange){model->chip.now + delay, bits};
    model->prompt |= delay ? 0 : bits;
    expect_instant(model, model->chip.now + delay);
}

void bp_hosted_schedule(BpHosted *model, BpBits bits, BpTime delay)
{
    if (bits & model->wires)
        schedule_wires(model, bits & model->wires, delay);
    if (bits & ~model->wires)
        await_slot(model, bits & ~model->wires, delay);
}

/* Some of `bits` are unusual, or were on their way to other levels. */
static BP_OUT_OF_LINE void redirect(BpHosted *model, BpBits bits, BpTime delay)
{
    if (model->n_wire_changes || (bits & model->waiting))
        withdraw(model, bits);
    bits &= bp_word_differences(model->next, model->out);
    BP_FOR_EACH_BIT (bit, bits & model->lagging)
        bp_hosted_schedule(
            model, BP_BIT(bit),
            bp_pin_delay(bp_hosted_host(model)->layout, (BpCellPin){model->chip.cell, (guint32)bit}, delay));
    bp_hosted_schedule(model, bits & ~model->lagging, delay);
}

static void drive(const BpChip *chip, BpBits mask, BpWord levels, BpTime delay)
{
    BpHosted *model = model_of(chip);
    BpWord flips = {(levels.value ^ model->next.value) & mask,
                    ((levels.unknown | (levels.value & model->open_collector)) ^ model->next.unknown) & mask};
    model->next.value ^= flips.value;
    model->next.unknown ^= flips.unknown;
    /* Nobody can tell when an output changes that nobody hears. */
    BpBits bits = (flips.value | flips.unknown) & model->heard;
    if (G_UNLIKELY(bits & (model->waiting | model->unusual)))
        redirect(model, bits, delay);
    else if (bits)
        await_slot(model, bits, delay);
}

static void drive_by_paths(const BpChip *chip, BpBits mask, BpWord levels)
{
    const BpCellType *type = chip->type;
    for (guint round = 0; round < 2; round++) {
        for (const BpPath *path = type->paths; path < type->paths + type->n_paths; path++) {
            BpBits bits = round || (path->from & chip->changed) ? mask & path->to : 0;
            BpBits off = bp_word_floating(levels) & ~type->open_collector;
            BpBits rising = (levels.value & ~off) | (path->rise < path->fall ? levels.unknown & ~off : 0);
            drive(chip, bits & off, levels, path->off);
            drive(chip, bits & rising, levels, path->rise);
            drive(chip, bits & ~rising & ~off, levels, path->fall);
            mask &= ~bits;
        }
    }
}

/* The rest */

static void set_timer(const BpChip *chip, guint timer, BpTime due)
{
    BpHosted *model = model_of(chip);
    gboolean was_running = (model->timers_running >> timer & 1) != 0;
    model->timers[timer] = due;
    model->timers_running =
        due < BP_FOREVER ? model->timers_running | 1U << timer : model->timers_running & ~(1U << timer);
    model->timer_due = MIN(model->timer_due, due);
    expect_instant(model, due);
    if (was_running) {
        bp_hosted_find_timer_due(model);
        bp_hosted_find_instant(model);
    }
}

static BpTime last_change(const BpChip *chip, BpBits inputs)
{
    BpTime latest = -BP_FOREVER;
    BP_FOR_EACH_BIT (bit, inputs)
        latest = MAX(latest, model_of(chip)->stamps[bit]);
    return latest;
}

static void store_for_chip(const BpChip *chip, guint32 address, BpWord data)
{
    guint32 offset;
    bp_cell_words(&chip->sim->circuit->cells[chip->cell], &offset);
    data = bp_word_merge(BP_WORD(0), data, bp_bits_low(chip->type->word_bits));
    if (data.unknown)
        complain(chip);
    bp_host_store(host_of(chip), offset + address, bp_memory_word_pack(data));
}

BP_HOT void check_signal(const BpChip *chip, guint signal, gboolean unanswered)
{
    const BpSignalRules *rules = &host_of(chip)->rules;
    if (!(rules->harmless >> signal & 1) && !rules->allows(chip->state, signal, unanswered))
        complain(chip);
}

static BP_OUT_OF_LINE void take_logged_signal(const BpChip *chip, guint signal)
{
    bp_host_log_signal(host_of(chip), chip, signal);
    check_signal(chip, signal, model_of(chip)->unanswered != 0);
}

static void take_signal(const BpChip *chip, guint signal)
{
    if (G_UNLIKELY(model_of(chip)->logged))
        take_logged_signal(chip, signal);
    else
        check_signal(chip, signal, FALSE);
}

static void rest(const BpChip *chip, gint32 count)
{
    model_of(chip)->rest = model_of(chip)->rest_left = count;
}

const BpChipHost bp_host_for_chips = {drive,          drive_by_paths, set_timer, last_change,
                                      store_for_chip, take_signal,    rest,      complain};
