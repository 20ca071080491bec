#include "engine/event/drive.h"

#include "engine/event/publish.h"

void bp_cell_set_outputs(BpSim *sim, BpCellId cell, BpBits mask, BpWord levels)
{
    BpCellState *state = &sim->cells[cell];
    bp_queue_withdraw(sim->queue, &state->pending, mask);
    state->next = bp_word_merge(state->next, levels, mask);
    bp_cell_arrive(sim, cell, mask);
}

static void schedule_lagging(BpSim *sim, BpCellId id, BpBits bits, BpTime delay)
{
    const BpLag *lags = sim->circuit->cells[id].lags;
    BpCellState *state = &sim->cells[id];
    delay += state->faulty ? bp_fault_delay(sim, id) : 0;
    BP_FOR_EACH_BIT (bit, bits) {
        BpTime own = lags ? MAX(delay + lags[bit].added, lags[bit].least) : delay;
        bp_queue_schedule(sim->queue, &state->pending, BP_EVENT_OUTPUT, id, BP_BIT(bit), own);
    }
}

static __attribute__((noinline)) void schedule_slowly(BpSim *sim, BpCellId id, BpBits bits, BpTime delay)
{
    if (sim->cells[id].lagging)
        schedule_lagging(sim, id, bits, delay);
    else
        bp_queue_schedule(sim->queue, &sim->cells[id].pending, BP_EVENT_OUTPUT, id, bits, delay);
}

/* With a spare event at hand it calls nothing, and so has no registers to save. */
BP_HOT void schedule(BpSim *sim, BpCellId id, BpBits bits, BpTime delay)
{
    BpCellState *state = &sim->cells[id];
    if (G_UNLIKELY(state->lagging || !sim->queue->spare))
        schedule_slowly(sim, id, bits, delay);
    else
        bp_queue_schedule(sim->queue, &state->pending, BP_EVENT_OUTPUT, id, bits, delay);
}

void bp_cell_schedule_path(BpSim *sim, BpCellId id, const BpPath *path, BpBits bits)
{
    BpWord next = sim->cells[id].next;
    BpBits rising = bits & next.value;
    if (bits & next.unknown) {
        BpBits off = rising & next.unknown & ~sim->cells[id].plan->open_collector;
        if (off)
            schedule(sim, id, off, path->off);
        bits &= ~off;
        rising &= ~off;
        if (path->rise < path->fall)
            rising |= bits & next.unknown;
    }
    if (path->rise == path->fall)
        rising = bits;
    if (rising)
        schedule(sim, id, rising, path->rise);
    if (bits & ~rising)
        schedule(sim, id, bits & ~rising, path->fall);
}

void bp_cell_schedule_by_paths(BpSim *sim, BpCellId id, BpBits bits, BpBits causes)
{
    const BpPlan *plan = sim->cells[id].plan;
    /* An output that no path from a changed input reaches takes its first path, on the second round. */
    for (gboolean any = FALSE; bits; any = TRUE) {
        for (const BpPath *path = plan->paths; bits && path <= plan->last_path; path++) {
            if ((any || (path->from & causes)) && (path->to & bits)) {
                bp_cell_schedule_path(sim, id, path, path->to & bits);
                bits &= ~path->to;
            }
        }
        g_assert(!any || !bits);
    }
}

/* Before time 0 there are no delays. */
static __attribute__((noinline)) void settle_outputs(BpSim *sim, BpCellId id, BpBits mask, BpWord levels)
{
    const BpCellState *state = &sim->cells[id];
    levels.unknown |= levels.value & state->plan->open_collector;
    bp_cell_set_outputs(sim, id, bp_word_differences(levels, state->next) & mask, levels);
}

void bp_cell_drive_by_paths(BpSim *sim, BpCellId id, BpBits mask, BpWord levels, BpBits causes)
{
    if (G_UNLIKELY(sim->phase != BP_PHASE_RUNNING))
        settle_outputs(sim, id, mask, levels);
    else
        bp_cell_schedule_by_paths(sim, id, bp_cell_retarget(sim, &sim->cells[id], mask, levels), causes);
}

void bp_event_drive(const BpChip *chip, BpBits mask, BpWord levels, BpTime delay)
{
    BpSim *sim = chip->sim;
    if (G_UNLIKELY(chip->settling)) {
        settle_outputs(sim, chip->cell, mask, levels);
        return;
    }
    BpBits bits = bp_cell_retarget(sim, &sim->cells[chip->cell], mask, levels);
    if (bits)
        schedule(sim, chip->cell, bits, delay);
    if (G_UNLIKELY(sim->drive_watch) && bits)
        sim->drive_watch->drove(sim->drive_watch, chip, mask, bits);
}

void bp_chip_drive_by_paths(const BpChip *chip, BpBits mask, BpWord levels)
{
    if (chip->host) {
        chip->host->drive_by_paths(chip, mask, levels);
        return;
    }
    BpSim *sim = chip->sim;
    BpWord before = sim->cells[chip->cell].next;
    bp_cell_drive_by_paths(sim, chip->cell, mask, levels, chip->changed);
    BpBits bits = bp_word_differences(before, sim->cells[chip->cell].next);
    if (G_UNLIKELY(sim->drive_watch) && bits && !chip->settling)
        sim->drive_watch->drove(sim->drive_watch, chip, mask, bits);
}
