/* What the host's files share. */
#pragma once

#include "engine/cycle/host.h"
#include "engine/event/evaluate.h"

#define BP_FOR_EACH_HOSTED(model, host)                                                                                \
    for (BpHosted *model = (host)->models, *model##_end = model + (host)->n_models; model < model##_end; model++)

/* host-chip.c */

extern const BpChipHost bp_host_for_chips;

/* The first failure of a period takes the blame. */
void bp_hosted_fail(const BpHosted *model, gboolean complains);
/* Sends `bits` of the outputs to their `next` levels. None of them may be on its way already. */
void bp_hosted_schedule(BpHosted *model, BpBits bits, BpTime delay);

/* host-calls.c */

/* Chooses the cheapest `call` that serves the model. */
void bp_hosted_choose_call(BpHosted *model);
gboolean bp_host_slot(BpHost *host, BpHosted *model, BpTime now, BpBits mask);
gboolean bp_host_prompt_slot(BpHost *host, BpHosted *model, BpTime now, BpBits mask);

/* host-clocks.c */

/* Fills in the model's `clock`, once all models are set up. */
void bp_hosted_find_clock(const BpHost *host, BpHosted *model);
/* Does nothing unless the model rests for long enough, and the clock is between two edges. */
void bp_hosted_let_clock_doze(const BpHost *host, const BpHosted *model);
/* Counts the edges before `end` of the model's dozing clock. */
void bp_hosted_rouse_clock(BpHost *host, BpHosted *model, BpTime end);

/* host-gates.c */

void bp_hosted_gate_react(const BpChip *chip);

/* host-undo.c */

void bp_host_store(BpHost *host, guint32 index, BpMemoryWord word);
void bp_hosted_save(const BpHost *host, BpHosted *model);
void bp_hosted_save_stamps(const BpHost *host, BpHosted *model);

/* host-log.c */

void bp_host_log_nets(BpHost *host, BpTime now, guint32 group, BpBits mask, BpBits value, BpBits unknown);
void bp_host_log_signal(BpHost *host, const BpChip *chip, guint signal);

static inline BpHost *bp_hosted_host(const BpHosted *model)
{
    return (BpHost *)model->chip.host;
}

BP_HOT void bp_hosted_before_changing(const BpHost *host, BpHosted *model)
{
    if (model->serial != host->serial)
        bp_hosted_save(host, model);
}

BP_HOT gboolean bp_hosted_has_dozing_clock(const BpHosted *model)
{
    return model->clock && model->clock->instant > model->clock->timer_due;
}

BP_HOT void bp_hosted_find_due(BpHosted *model)
{
    model->due = MIN(model->instant, model->soonest->due);
}

BP_HOT void bp_hosted_find_instant(BpHosted *model)
{
    model->instant = MIN(model->timer_due, model->touched);
    for (guint i = 0; i < model->n_wire_changes; i++)
        model->instant = MIN(model->instant, model->wire_changes[i].due);
    bp_hosted_find_due(model);
}

BP_HOT void bp_hosted_find_timer_due(BpHosted *model)
{
    BpTime due = BP_FOREVER;
    BP_FOR_EACH_BIT (timer, model->timers_running)
        due = MIN(due, model->timers[timer]);
    model->timer_due = due;
}

BP_HOT void bp_host_find_due(BpHost *host)
{
    BpTime due = BP_FOREVER;
    BP_FOR_EACH_HOSTED (model, host)
        due = MIN(due, model->instant);
    host->due = due;
}

BP_HOT void bp_hosted_read_wires(BpHosted *model)
{
    model->wires_seen.value = model->wires_now.value;
    model->wires_seen.unknown = model->wires_now.unknown;
    model->wires_read = bp_word_merge(BP_WORD(0), bp_plan_read(model->plan, model->wires_now), model->wire_inputs);
    model->wires_floating = bp_word_floating(model->wires_now) & model->wire_inputs;
}

BP_HOT void bp_hosted_catch_up(const BpHosted *model, void *state)
{
    if (model->catch_up && model->rest > MAX(model->rest_left, 0))
        model->catch_up(model->chip.type, state, (guint)(model->rest - MAX(model->rest_left, 0)));
}

/* Whether its outputs are X or Z only in ways that generated code allows for. */
BP_HOT gboolean bp_hosted_has_expected_levels(const BpHosted *model)
{
    BpBits unknown = model->out.unknown & model->moving;
    if (unknown & (model->plain | (model->never_x & ~model->out.value)))
        return FALSE;
    for (guint i = 0; i < model->n_groups; i++)
        if ((unknown & model->groups[i]) && (~unknown & model->groups[i]))
            return FALSE;
    return TRUE;
}
