/* The chip interface, but for driving outputs, which is part of the inner loop. */
#include "engine/event/inspect.h"
#include "engine/event/state.h"

void bp_event_ignore(const BpChip *chip, BpBits inputs, BpTime from)
{
    BpCellState *state = &chip->sim->cells[chip->cell];
    state->ignored = inputs;
    state->quiet_after = from;
}

void bp_chip_stop_timer(const BpChip *chip, guint timer)
{
    if (chip->host)
        chip->host->set_timer(chip, timer, BP_FOREVER);
    else
        bp_queue_withdraw(chip->sim->queue, &chip->sim->cells[chip->cell].timers, BP_BIT(timer));
}

void bp_chip_start_timer(const BpChip *chip, guint timer, BpTime delay)
{
    if (chip->settling)
        return;
    if (chip->host) {
        chip->host->set_timer(chip, timer, chip->now + delay);
        return;
    }
    bp_chip_stop_timer(chip, timer);
    bp_queue_schedule(chip->sim->queue, &chip->sim->cells[chip->cell].timers, BP_EVENT_TIMER, chip->cell, BP_BIT(timer),
                      delay);
}

BpTime bp_chip_last_change(const BpChip *chip, BpBits inputs)
{
    if (chip->host)
        return chip->host->last_change(chip, inputs);
    const BpCell *cell = &chip->sim->circuit->cells[chip->cell];
    BpTime latest = -BP_FOREVER;
    g_assert(!(inputs & ~cell->timed));
    BP_FOR_EACH_BIT (bit, inputs)
        latest = MAX(latest, chip->sim->stamps[cell->first_stamp + bit]);
    return latest;
}

BpBits bp_chip_driven_inputs(const BpChip *chip)
{
    return chip->sim->circuit->cells[chip->cell].driven_inputs;
}

BpWord bp_chip_power_on_value(const BpChip *chip, guint which)
{
    /* Counting down keeps them apart from the words of the chip's memory. */
    return bp_power_on_word(chip->sim, chip->cell, G_MAXUINT32 - which);
}

BpWord bp_chip_load(const BpChip *chip, guint32 address)
{
    return bp_sim_load(chip->sim, chip->cell, address);
}

void bp_chip_store(const BpChip *chip, guint32 address, BpWord data)
{
    if (chip->host)
        chip->host->store(chip, address, data);
    else
        bp_sim_store(chip->sim, chip->cell, address, data);
}

void bp_chip_note_store(const BpChip *chip, BpStore store)
{
    if (chip->host && (store.uncertain || ((chip->in.unknown | chip->before.unknown) & store.data)))
        chip->host->hand_over(chip);
    else if (!chip->host && chip->sim->watched_stores[chip->cell] && !chip->settling)
        bp_sim_tell_store(chip->sim, &(BpStoreEvent){chip->cell, store, chip->in});
}

gboolean bp_chip_violation(const BpChip *chip, BpCheckKind kind, guint pin, guint clock, BpTime actual, BpTime limit)
{
    if (chip->host)
        return FALSE;
    bp_sim_report(chip->sim, (BpFinding){.kind = BP_FINDING_TIMING,
                                         .cell = chip->cell,
                                         .check = kind,
                                         .clock = clock,
                                         .pin = pin,
                                         .actual = actual,
                                         .limit = limit});
    return chip->sim->options.strict && !chip->settling;
}

BpBits bp_event_check_setup(const BpChip *chip, BpBits inputs, guint clock, BpTime edge, BpTime limit)
{
    BpTime latest = bp_chip_last_change(chip, inputs);
    if (edge - latest >= limit)
        return 0;

    BpBits late = 0;
    guint worst = 0;
    BP_FOR_EACH_BIT (bit, inputs) {
        BpTime changed = bp_chip_last_change(chip, BP_BIT(bit));
        late |= edge - changed < limit ? BP_BIT(bit) : 0;
        worst = changed == latest ? (guint)bit : worst;
    }
    return bp_chip_violation(chip, BP_CHECK_SETUP, worst, clock, edge - latest, limit) ? late : 0;
}

void bp_event_check_hold(const BpChip *chip, BpBits inputs, guint clock, BpTime edge, BpTime limit)
{
    BpBits moved = chip->changed & ~chip->floating & inputs;
    if (moved && chip->now - edge < limit)
        bp_chip_violation(chip, BP_CHECK_HOLD, bp_bits_first(moved), clock, chip->now - edge, limit);
}

void bp_chip_warn(const BpChip *chip, const char *what, guint32 address)
{
    if (chip->host)
        chip->host->hand_over(chip);
    else
        bp_sim_report(chip->sim,
                      (BpFinding){.kind = BP_FINDING_WARNING, .cell = chip->cell, .what = what, .address = address});
}
