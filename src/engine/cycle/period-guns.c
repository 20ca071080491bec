/* A monitor's guns in the symbolic simulation. They are logged once a pixel, as the part of it begins in which the
 * monitor may look. A guard fails if they are X or change in that part, unless the beam is blanked for all of it. */
#include "engine/cycle/period.h"

#include <math.h>

/* A monitor that finds the middle of a pixel for itself looks half a pixel from the changes, and so outside any spell
 * of this share of one that holds them all. */
#define LONGEST_SPELL 0.45
/* One that is told where to look does so within this of that time. */
#define SAMPLE_MARGIN (BP_NS / 2)

#define FOR_EACH_GUN(index, period)                                                                                    \
    for (guint index = 0; index < (period)->layout->watched->len; index++)                                             \
        if (is_gun(period, index))

static const BpWatchedNet *watched_at(const BpPeriod *period, guint index)
{
    return &g_array_index(period->layout->watched, BpWatchedNet, index);
}

static gboolean is_gun(const BpPeriod *period, guint index)
{
    return bp_wiring_samples(period->wiring, watched_at(period, index)) &&
           period->wiring->bus_of_net[watched_at(period, index)->net] != BP_NO_ID;
}

static BpSymbol level_of(const BpPeriod *period, BpNetId net)
{
    return period->buses[period->wiring->bus_of_net[net]].level;
}

static BpLit is_unblanked(const BpPeriod *period)
{
    const BpPixelTiming *timing = period->wiring->pixels;
    if (timing->blank == BP_NO_ID || period->wiring->bus_of_net[timing->blank] == BP_NO_ID)
        return BP_TRUE;
    return bp_symbol_differ(period->graph, level_of(period, timing->blank), bp_symbol_of(timing->blanking));
}

void bp_period_follow_guns(BpPeriod *period)
{
    BpGraph *graph = period->graph;
    gboolean any_moved = FALSE;
    FOR_EACH_GUN(index, period)
    {
        BpWatchState *state = &period->watched[index];
        BpSymbol level = level_of(period, watched_at(period, index)->net);
        if (bp_symbol_same(level, state->level))
            continue;
        any_moved = TRUE;
        state->level = level;
        if (period->is_looking)
            state->strays = bp_or(graph, state->strays, bp_symbol_differ(graph, state->told, level));
    }
    if (any_moved && period->now >= 0)
        g_array_append_val(period->gun_times, period->now);
    if (period->is_looking)
        period->is_lit = bp_or(graph, period->is_lit, is_unblanked(period));
}

void bp_period_begin_look(BpPeriod *period, BpTime backdate)
{
    guint n = period->layout->watched->len;
    for (guint first = 0; first < n; first += BP_WATCH_GROUP) {
        BpWatchEntry entry = {.statement.backdate = MIN(backdate, period->now - 1)};
        for (guint index = first; index < MIN(first + BP_WATCH_GROUP, n); index++) {
            BpWatchState *state = &period->watched[index];
            if (!is_gun(period, index))
                continue;
            BpSymbol told = {state->level.value, BP_FALSE, state->level.floating};
            /* A comparison would cost as much as an entry that tells nothing new. */
            if (!period->has_looked || !bp_symbol_same(told, state->told))
                bp_watch_entry_add(period->graph, &entry, index - first, told, BP_TRUE);
            state->told = told;
            state->strays = state->level.unknown;
        }
        bp_period_log(period, first / BP_WATCH_GROUP, &entry);
    }
    period->is_looking = period->has_looked = TRUE;
    period->is_lit = is_unblanked(period);
}

static void guard_driver(BpPeriod *period, BpCellId driver, const BpLit *strays, guint n)
{
    BpLit fails = bp_any(period->graph, strays, n);
    if (fails == BP_TRUE && period->is_lit != BP_FALSE)
        period->blind[driver] = bp_bits_low(bp_period_cell(period, driver)->type->n_inputs);
    bp_period_guard(period, driver, BP_GUARD_WATCH, bp_and(period->graph, fails, period->is_lit));
}

void bp_period_end_look(BpPeriod *period)
{
    BpLit strays[BP_CELL_MAX_PINS];
    guint n = 0;
    BpCellId driver = 0;
    FOR_EACH_GUN(index, period)
    {
        if (n == G_N_ELEMENTS(strays) || (n && bp_period_watched_driver(period, index) != driver)) {
            guard_driver(period, driver, strays, n);
            n = 0;
        }
        driver = bp_period_watched_driver(period, index);
        strays[n++] = period->watched[index].strays;
    }
    guard_driver(period, driver, strays, n);
    period->is_looking = FALSE;
}

/* The middle of the spell that holds most of the changes. */
static double find_busiest_phase(const GArray *times, double pixel)
{
    double middle = 0;
    guint most = 0;
    BP_FOR_EACH_ITEM (const BpTime, start, times) {
        double length = 0;
        guint count = 0;
        BP_FOR_EACH_ITEM (const BpTime, time, times) {
            double later = (double)(*time - *start) + BP_PHASE_TOLERANCE;
            later -= floor(later / pixel) * pixel;
            count += later < LONGEST_SPELL * pixel;
            length = later < LONGEST_SPELL * pixel ? MAX(length, later) : length;
        }
        middle = count > most ? (double)*start + length / 2 - BP_PHASE_TOLERANCE : middle;
        most = MAX(most, count);
    }
    return middle;
}

BpLook bp_look_for(const BpWiring *wiring, const GArray *gun_times)
{
    double pixel = wiring->pixels->length;
    BpTime sample = g_array_index(wiring->layout->facts->domains, BpDomain, wiring->domain).sample_phase;
    if (wiring->pixels->offset && sample)
        return (BpLook){sample - SAMPLE_MARGIN, 2 * SAMPLE_MARGIN};
    double start = find_busiest_phase(gun_times, pixel) + LONGEST_SPELL / 2 * pixel;
    return (BpLook){llround(fmod(start, pixel)), llround((1 - LONGEST_SPELL) * pixel)};
}
