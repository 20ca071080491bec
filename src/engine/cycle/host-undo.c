/* Taking back what a period has done: a journal of memory, and a copy of each model that it has changed. */
#include "engine/cycle/host-parts.h"

#include <string.h>

void bp_host_store(BpHost *host, guint32 index, BpMemoryWord word)
{
    if (host->memory[index] == word)
        return;
    if (G_UNLIKELY(host->n_overwrites == host->journal_size)) {
        host->journal_size = 2 * host->journal_size + 256;
        host->journal = g_renew(BpOverwrite, host->journal, host->journal_size);
    }
    host->journal[host->n_overwrites++] = (BpOverwrite){index, host->memory[index]};
    host->memory[index] = word;
}

void bp_host_undo(BpHost *host, guint32 n_overwrites)
{
    while (host->n_overwrites > n_overwrites) {
        const BpOverwrite *entry = &host->journal[--host->n_overwrites];
        host->memory[entry->index] = entry->before;
    }
}

/* This runs in nearly every period, so it leaves out the parts of the arrays that are not in use, and what
 * each call puts in the chip afresh. A copy's `soonest` still points into the model itself, which is `home`. */
BP_HOT void copy_model(BpHosted *to, const BpHosted *from, const BpHosted *home)
{
    gsize start = offsetof(BpHosted, last_in);
    to->chip.floating = from->chip.floating;
    memcpy((guint8 *)to + start, (const guint8 *)from + start,
           (gsize)((const guint8 *)(from->soonest + 1) - (const guint8 *)home) - start);
    for (guint i = 0; i < from->n_wire_changes; i++)
        to->wire_changes[i] = from->wire_changes[i];
    BP_FOR_EACH_BIT (timer, from->timers_running)
        to->timers[timer] = from->timers[timer];
}

void bp_hosted_save(const BpHost *host, BpHosted *model)
{
    model->serial = host->serial;
    memcpy(model->saved + 1, model->chip.state, model->state_size);
    copy_model(model->saved, model, model);
}

void bp_hosted_save_stamps(const BpHost *host, BpHosted *model)
{
    model->stamps_serial = host->serial;
    BP_FOR_EACH_BIT (bit, model->stamped)
        model->saved->stamps[bit] = model->stamps[bit];
}

static void restore(const BpHost *host, BpHosted *model)
{
    copy_model(model, model->saved, model);
    memcpy(model->chip.state, model->saved + 1, model->state_size);
    BP_FOR_EACH_BIT (bit, model->stamps_serial == host->serial ? model->stamped : 0)
        model->stamps[bit] = model->saved->stamps[bit];
}

void bp_host_take_back(BpHost *host)
{
    BP_FOR_EACH_HOSTED (model, host) {
        if (model->serial == host->serial)
            restore(host, model);
        if (model->catch_up)
            model->rest_left = model->rest_left_before;
    }
    bp_host_restart(host);
}

void bp_host_restart(BpHost *host)
{
    host->failed = FALSE;
    bp_host_find_due(host);
}
