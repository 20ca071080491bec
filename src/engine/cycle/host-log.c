/* The host's log of what observers are to hear. */
#include "engine/cycle/host-parts.h"

#include <string.h>

static BpLogEntry *add_entry(BpHost *host, BpTime time, BpCellId cell, guint32 index)
{
    if (host->n_entries == host->log_size) {
        host->log_size = 2 * host->log_size + 256;
        host->log = g_renew(BpLogEntry, host->log, host->log_size);
    }
    BpLogEntry *entry = &host->log[host->n_entries++];
    for (; entry > host->log && entry[-1].time > time; entry--)
        *entry = entry[-1];
    entry->time = time;
    entry->cell = cell;
    entry->index = index;
    return entry;
}

static BP_OUT_OF_LINE void insert_nets(BpHost *host, BpTime now, guint32 group, BpBits mask, BpBits value,
                                       BpBits unknown)
{
    BpLogEntry *entry = add_entry(host, now, BP_NO_ID, group);
    entry->mask = mask;
    entry->levels = (BpWord){value, unknown};
}

/* A monitor's guns bring this about for nearly every pixel. */
void bp_host_log_nets(BpHost *host, BpTime now, guint32 group, BpBits mask, BpBits value, BpBits unknown)
{
    guint32 count = host->n_entries;
    if (G_UNLIKELY(!count || count == host->log_size || host->log[count - 1].time > now)) {
        insert_nets(host, now, group, mask, value, unknown);
        return;
    }
    host->n_entries++;
    BpLogEntry *entry = &host->log[count];
    entry->time = now;
    entry->cell = BP_NO_ID;
    entry->index = group;
    entry->mask = mask;
    entry->levels = (BpWord){value, unknown};
}

void bp_host_log_signal(BpHost *host, const BpChip *chip, guint signal)
{
    memcpy(add_entry(host, chip->now, chip->cell, signal)->note, (const guint8 *)chip->state + host->rules.note_offset,
           host->rules.note_size);
}
