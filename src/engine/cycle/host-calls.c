/* What generated code asks of the host: calls and slots, and the instants that come between them. An instant is a time
 * at which a timer runs out or a wire changes.
 *
 * The usual call and the usual slot keep all that is rare out of line, and so have no registers to save. */
#include "engine/cycle/host-parts.h"
#include "engine/cycle/program.h"

/* Reacting */

/* Words move plane by plane, as they were stored: a wider load would have to wait for the stores to end. */
BP_HOT void react(BpHosted *model, BpTime now)
{
    BpChip *chip = &model->chip;
    model->last_in.value = chip->in.value;
    model->last_in.unknown = chip->in.unknown;
    chip->now = now;
    chip->changed = bp_word_differences(chip->in, chip->before);
    model->react(chip);
}

BP_HOT void wake(BpHosted *model)
{
    bp_hosted_catch_up(model, model->chip.state);
    model->rest = model->rest_left = 0;
}

BP_HOT void show_wires(BpHosted *model)
{
    BpChip *chip = &model->chip;
    chip->before = bp_word_merge(chip->before, model->wires_read, model->wire_inputs);
    bp_hosted_read_wires(model);
    chip->in = bp_word_merge(chip->in, model->wires_read, model->wire_inputs);
    chip->floating = (chip->floating & ~model->wire_inputs) | model->wires_floating;
}

BP_HOT void stamp(const BpHost *host, BpHosted *model)
{
    BpBits changed = model->chip.changed & model->stamped;
    if (changed && model->stamps_serial != host->serial)
        bp_hosted_save_stamps(host, model);
    BP_FOR_EACH_BIT (bit, changed)
        model->stamps[bit] = model->chip.now;
}

BP_HOT void react_to_touch(const BpHost *host, BpHosted *model, BpTime now)
{
    if (model->wire_inputs)
        show_wires(model);
    model->chip.timers = model->timers_out;
    model->timers_out = 0;
    model->touched = BP_FOREVER;
    bp_hosted_find_instant(model);
    wake(model);
    react(model, now);
    model->chip.timers = 0;
    stamp(host, model);
}

/* Instants */

BP_HOT void touch(BpHosted *model, BpTime now)
{
    model->touched = now;
    bp_hosted_find_instant(model);
}

/* Some other wire of the model's is about to change. It is too late for an edge to join this instant. */
static void interrupt_doze(BpHost *host, BpHosted *model, BpTime now)
{
    bp_hosted_rouse_clock(host, model, now);
    if (model->clock->instant == now)
        bp_hosted_fail(model, FALSE);
}

/* The drivers of a shared wire are open collectors. */
static BP_OUT_OF_LINE BpLevel shared_level(const BpHost *host, const BpCircuitNet *net)
{
    for (const BpCellPin *pin = net->drivers; pin < net->drivers + net->n_drivers; pin++)
        if (bp_word_level(host->hosted[pin->cell]->out, pin->bit) != BP_Z)
            return bp_word_level(host->hosted[pin->cell]->out, pin->bit);
    return BP_Z;
}

BP_HOT void pass_on_wire(BpHost *host, BpHosted *model, guint bit, BpTime now)
{
    const BpCircuit *circuit = host->layout->circuit;
    BpNetId id = circuit->cells[model->chip.cell].output_nets[bit];
    const BpCircuitNet *net = &circuit->nets[id];
    BpLevel own = bp_word_level(model->out, bit);
    BpLevel level = net->n_drivers == 1 ? own : shared_level(host, net);
    BpWord word = bp_word_fill(level == BP_Z ? bp_word_level(circuit->nodes[net->node].pull, net->bit) : level);
    if (own == BP_X || level == BP_X)
        bp_hosted_fail(model, FALSE);
    if (host->layout->nets[id].watched)
        bp_host_log_nets(host, now, host->watch_places[id] / BP_WATCH_GROUP,
                         BP_BIT(host->watch_places[id] % BP_WATCH_GROUP), word.value, word.unknown);
    for (const BpCellPin *pin = net->readers; pin < net->readers + net->n_readers; pin++) {
        BpHosted *reader = host->hosted[pin->cell];
        if (G_UNLIKELY(bp_hosted_has_dozing_clock(reader)))
            interrupt_doze(host, reader, now);
        bp_hosted_before_changing(host, reader);
        reader->wires_now = bp_word_merge(reader->wires_now, word, BP_BIT(pin->bit));
        touch(reader, now);
    }
}

BP_HOT void move_wires(BpHost *host, BpHosted *model, BpTime now)
{
    for (guint i = model->n_wire_changes; i-- > 0;) {
        BpBits mask = model->wire_changes[i].mask;
        if (model->wire_changes[i].due != now)
            continue;
        if (i < --model->n_wire_changes)
            model->wire_changes[i] = model->wire_changes[model->n_wire_changes];
        model->out = bp_word_merge(model->out, model->next, mask);
        model->prompt &= ~mask;
        model->last_stirred = now;
        BP_FOR_EACH_BIT (bit, mask)
            pass_on_wire(host, model, (guint)bit, now);
    }
}

/* Lets the changes of wires and the timers happen that are due at `now`. Other outputs wait for their slot. */
static void begin_instant(BpHost *host, BpTime now)
{
    BP_FOR_EACH_HOSTED (model, host)
        if (bp_hosted_has_dozing_clock(model) && model->clock->instant <= now)
            bp_hosted_rouse_clock(host, model, now);
    BP_FOR_EACH_HOSTED (model, host) {
        if (model->instant > now)
            continue;
        bp_hosted_before_changing(host, model);
        move_wires(host, model, now);
        if (model->timer_due == now) {
            BP_FOR_EACH_BIT (timer, model->timers_running)
                model->timers_out |= model->timers[timer] == now ? 1U << timer : 0;
            model->timers_running &= ~model->timers_out;
            model->touched = now;
            bp_hosted_find_timer_due(model);
        }
        bp_hosted_find_instant(model);
    }
}

/* An output that is still pending then has missed all its slots. */
BP_HOT void check_slots(const BpHost *host, const BpHosted *model, BpTime now)
{
    if (G_UNLIKELY(model->soonest->due < now - host->tolerance))
        bp_hosted_fail(model, FALSE);
}

static void serve_before(BpHost *host, BpTime end)
{
    for (BpTime now; !host->failed && (now = host->due) < end; bp_host_find_due(host)) {
        begin_instant(host, now);
        BP_FOR_EACH_HOSTED (model, host) {
            if (model->touched != now)
                continue;
            check_slots(host, model, now);
            model->chip.in = model->chip.before = bp_word_merge(model->last_in, BP_WORD_X, model->stale_inputs);
            model->chip.floating &= ~model->stale_inputs;
            react_to_touch(host, model, now);
        }
        BP_FOR_EACH_HOSTED (model, host)
            if (model->clock)
                bp_hosted_let_clock_doze(host, model);
    }
}

gboolean bp_host_finish(BpHost *host, BpTime end)
{
    serve_before(host, end);
    BP_FOR_EACH_HOSTED (model, host)
        check_slots(host, model, end + host->tolerance);
    return host->failed;
}

/* Calls */

/* Generated code has put the new inputs in place already, and what is due earlier must see the old ones. */
static BP_OUT_OF_LINE void call_amid_others(BpHost *host, BpHosted *model, BpTime now, guint round)
{
    BpChip *chip = &model->chip;
    BpWord in = {chip->in.value, chip->in.unknown};
    BpWord before = {chip->before.value, chip->before.unknown};
    BpBits floating = chip->floating;
    BpTime end = round ? now + host->tolerance + 1 : now - host->tolerance;
    serve_before(host, end);
    if (bp_hosted_has_dozing_clock(model))
        bp_hosted_rouse_clock(host, model, end);
    chip->in = in;
    chip->before = before;
    chip->floating = floating;
    check_slots(host, model, now);
    if (!round && host->due <= now + host->tolerance) {
        bp_host_find_due(host);
        if (host->due <= now + host->tolerance)
            begin_instant(host, ABS(model->timer_due - now) <= host->tolerance ? model->timer_due : host->due);
    }
    /* Within the tolerance there is no telling whether a wire changed before this instant. */
    if (host->tolerance && (bp_word_differences(model->wires_now, model->wires_seen) & model->wire_inputs))
        bp_hosted_fail(model, FALSE);
    react_to_touch(host, model, now);
    bp_host_find_due(host);
}

BP_HOT gboolean is_amid_others(const BpHost *host, const BpHosted *model, BpTime now)
{
    return host->due <= now + host->tolerance || model->due < now - host->tolerance;
}

static BP_OUT_OF_LINE void save_and_call(BpHost *host, BpHosted *model, BpTime now, guint round)
{
    bp_hosted_save(host, model);
    model->call(host, model, now, round);
}

static void call_plain(BpHost *host, BpHosted *model, BpTime now, guint round)
{
    if (G_UNLIKELY(model->serial != host->serial))
        save_and_call(host, model, now, round);
    else if (G_UNLIKELY(is_amid_others(host, model, now)))
        call_amid_others(host, model, now, round);
    else
        react(model, now);
}

static BP_OUT_OF_LINE void react_in_full(const BpHost *host, BpHosted *model, BpTime now)
{
    wake(model);
    react(model, now);
    stamp(host, model);
}

static void call_any(BpHost *host, BpHosted *model, BpTime now, guint round)
{
    if (G_UNLIKELY(model->serial != host->serial))
        save_and_call(host, model, now, round);
    else if (G_UNLIKELY(model->clock || is_amid_others(host, model, now)))
        call_amid_others(host, model, now, round);
    else if (model->rest || model->stamped)
        react_in_full(host, model, now);
    else
        react(model, now);
}

void bp_hosted_choose_call(BpHosted *model)
{
    model->call = model->stamped || model->chip.type->attention.restful ? call_any : call_plain;
}

/* Slots */

static BP_OUT_OF_LINE gboolean refuse_slot(const BpHosted *model)
{
    bp_hosted_fail(model, FALSE);
    return TRUE;
}

static BP_OUT_OF_LINE gboolean take_unknown_levels(BpHosted *model, BpBits arrived)
{
    model->out.unknown ^= (model->out.unknown ^ model->next.unknown) & arrived;
    return !bp_hosted_has_expected_levels(model) && refuse_slot(model);
}

/* A prompt change arrives in round 1, and any other in round 0. */
BP_HOT gboolean take_outputs(const BpHost *host, BpHosted *model, BpTime now, guint round, BpBits mask)
{
    BpHostedChange *change = model->soonest;
    BpBits arrived = 0;
    if (G_UNLIKELY(change->due < now - host->tolerance))
        return refuse_slot(model);
    for (; change->due <= now + host->tolerance; change--)
        arrived |= change->mask;
    model->soonest = change;
    model->due = MIN(model->instant, change->due);
    if (G_UNLIKELY(arrived & ~(mask & (round ? model->prompt : ~model->prompt))))
        return refuse_slot(model);
    if (round)
        model->prompt ^= arrived;
    model->waiting ^= arrived;
    model->out.value ^= (model->out.value ^ model->next.value) & arrived;
    return (model->out.unknown | model->next.unknown) & arrived ? take_unknown_levels(model, arrived) : FALSE;
}

static BP_OUT_OF_LINE gboolean slot_amid_others(BpHost *host, BpHosted *model, BpTime now, guint round, BpBits mask)
{
    if (host->due < now - host->tolerance ||
        (round && host->due <= now + host->tolerance && model->soonest == model->pending && !model->n_wire_changes))
        serve_before(host, round ? now + host->tolerance + 1 : now - host->tolerance);
    if (host->failed || model->soonest->due > now + host->tolerance)
        return host->failed;
    bp_hosted_before_changing(host, model);
    return take_outputs(host, model, now, round, mask);
}

BP_HOT gboolean serve_slot(BpHost *host, BpHosted *model, BpTime now, guint round, BpBits mask)
{
    if (G_UNLIKELY(host->due <= now + host->tolerance || model->serial != host->serial))
        return slot_amid_others(host, model, now, round, mask);
    return take_outputs(host, model, now, round, mask);
}

gboolean bp_host_slot(BpHost *host, BpHosted *model, BpTime now, BpBits mask)
{
    return serve_slot(host, model, now, 0, mask);
}

gboolean bp_host_prompt_slot(BpHost *host, BpHosted *model, BpTime now, BpBits mask)
{
    return serve_slot(host, model, now, 1, mask);
}
