/* Watched nets in the symbolic simulation, other than a monitor's guns. Each change is logged, and none may be X. */
#include "engine/cycle/period.h"

void bp_watch_entry_add(BpGraph *graph, BpWatchEntry *entry, guint lane, BpSymbol level, BpLit changes)
{
    entry->changes[lane] = changes;
    entry->values[lane] = bp_symbol_value_plane(graph, level);
    entry->floats[lane] = level.floating;
    entry->statement.mask |= BP_BIT(lane);
}

void bp_period_log(BpPeriod *period, guint group, BpWatchEntry *entry)
{
    BpCycleStatement *statement = &entry->statement;
    statement->action = BP_WORK_WATCH;
    statement->index = group;
    statement->when = bp_any(period->graph, entry->changes, BP_WATCH_GROUP);
    if (statement->when == BP_FALSE)
        return;
    statement->words[statement->n_words++] = bp_graph_keep_lanes(period->graph, entry->values, BP_WATCH_GROUP);
    statement->words[statement->n_words++] = bp_graph_keep_lanes(period->graph, entry->floats, BP_WATCH_GROUP);
    bp_period_do(period, *statement);
}

BpCellId bp_period_watched_driver(const BpPeriod *period, guint index)
{
    BpNetId net = g_array_index(period->layout->watched, BpWatchedNet, index).net;
    const GArray *drivers = bp_wiring_bus(period->wiring, period->wiring->bus_of_net[net])->drivers;
    return drivers->len ? BP_ITEMS(drivers, BpBusDriver)->pin.cell : 0;
}

static void add_lane(BpPeriod *period, guint index, BpWatchEntry *entry)
{
    const BpWatchedNet *watched = &g_array_index(period->layout->watched, BpWatchedNet, index);
    BpWatchState *state = &period->watched[index];
    guint32 bus = period->wiring->bus_of_net[watched->net];
    if (bus == BP_NO_ID || bp_wiring_samples(period->wiring, watched) ||
        (bp_symbol_same(period->buses[bus].level, state->level)))
        return;
    state->level = period->buses[bus].level;
    bp_period_guard(period, bp_period_watched_driver(period, index), BP_GUARD_WATCH, state->level.unknown);
    BpSymbol told = {state->level.value, BP_FALSE, state->level.floating};
    if (!bp_symbol_same(told, state->told) && period->now >= 0)
        bp_watch_entry_add(period->graph, entry, index % BP_WATCH_GROUP, told,
                           bp_symbol_differ(period->graph, state->told, told));
    state->told = told;
}

void bp_period_guard_watched(BpPeriod *period)
{
    for (guint index = 0; index < period->layout->watched->len; index++)
        if (period->watched[index].level.unknown != BP_FALSE)
            bp_period_guard(period, bp_period_watched_driver(period, index), BP_GUARD_WATCH,
                            period->watched[index].level.unknown);
}

void bp_period_log_watched(BpPeriod *period)
{
    guint n = period->layout->watched->len;
    for (guint first = 0; first < n; first += BP_WATCH_GROUP) {
        BpWatchEntry entry = {0};
        for (guint index = first; index < MIN(first + BP_WATCH_GROUP, n); index++)
            add_lane(period, index, &entry);
        if (entry.statement.mask)
            bp_period_log(period, first / BP_WATCH_GROUP, &entry);
    }
}
