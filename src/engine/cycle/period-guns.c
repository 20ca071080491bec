/* A monitor's guns in the symbolic simulation. They are probed once a pixel, over the part of it in which the monitor
 * may look. A guard fails if they are X or change in that part, unless the beam is blanked for all of it. */
#include "engine/cycle/period.h"

#include <math.h>

enum {
    N_TRIAL_PHASES = 48,
};

/* A monitor that finds the middle of a pixel for itself looks half a pixel from the changes, and so outside any spell
 * of this share of one that holds them all. */
#define LONGEST_SPELL 0.45
/* One that is told where to look does so within this of that time. */
#define SAMPLE_MARGIN (BP_NS / 2)
/* A phase is busy if the guns are nearly as likely to change then as they ever are. */
#define BUSY_SHARE 0.9

/* The bus of that watched net if it is a gun, or BP_NO_ID. */
static guint32 gun_bus(const BpPeriod *period, guint index)
{
    const BpWatchedNet *watched = &g_array_index(period->layout->watched, BpWatchedNet, index);
    return bp_wiring_samples(period->wiring, watched) ? period->wiring->bus_of_net[watched->net] : BP_NO_ID;
}

static BpLit is_ever_lit(BpPeriod *period, BpInterval span)
{
    const BpPixelTiming *timing = period->wiring->pixels;
    guint32 bus = timing->blank == BP_NO_ID ? BP_NO_ID : period->wiring->bus_of_net[timing->blank];
    if (bus == BP_NO_ID)
        return BP_TRUE;
    return bp_symbol_differ(period->graph, bp_period_probe(period, bus, span), bp_symbol_of(timing->blanking));
}

void bp_period_look(BpPeriod *period, BpInterval span, BpTime changed)
{
    guint n = period->layout->watched->len;
    BpLit is_lit = is_ever_lit(period, span);
    for (guint first = 0; first < n; first += BP_WATCH_GROUP) {
        BpWatchEntry entry = {.statement.backdate = period->now - MAX(changed, 1)};
        for (guint index = first; index < MIN(first + BP_WATCH_GROUP, n); index++) {
            if (gun_bus(period, index) == BP_NO_ID)
                continue;
            BpSymbol level = bp_period_probe(period, gun_bus(period, index), span);
            BpSymbol told = {level.value, BP_FALSE, level.floating};
            BpCellId driver = bp_period_watched_driver(period, index);
            bp_period_guard(period, driver, BP_GUARD_WATCH, bp_and(period->graph, level.unknown, is_lit));
            if (level.unknown == BP_TRUE && is_lit != BP_FALSE && period->look.is_chosen)
                period->blind[driver] = bp_bits_low(bp_period_cell(period, driver)->type->n_inputs);
            /* A comparison would cost as much as an entry that tells nothing new. */
            if (!period->has_looked || !bp_symbol_same(told, period->watched[index].told))
                bp_watch_entry_add(period->graph, &entry, index - first, told, BP_TRUE);
            period->watched[index].told = told;
        }
        bp_period_log(period, first / BP_WATCH_GROUP, &entry);
    }
    period->has_looked = TRUE;
}

/* How likely the guns are to be changing at that time, to judge by the graph's random samples. */
static guint weigh_doubt(BpPeriod *period, BpTime time)
{
    guint weight = 0;
    for (guint index = 0; index < period->layout->watched->len; index++) {
        guint32 bus = gun_bus(period, index);
        BpLit unknown =
            bus == BP_NO_ID
                ? BP_FALSE
                : bp_period_probe(period, bus,
                                  (BpInterval){time - llround(period->wiring->pixels->length / N_TRIAL_PHASES), time})
                      .unknown;
        for (guint i = 0; i < BP_GRAPH_SAMPLES; i++)
            weight += bp_bits_count(bp_graph_gate(period->graph, unknown)->samples[i] ^ -(BpBits)(unknown & 1));
    }
    return weight;
}

/* The middle of the guns' changes; or NAN if they make none, or are always in doubt. */
static double find_busy_phase(BpPeriod *period, double pixel)
{
    guint weights[N_TRIAL_PHASES];
    guint least = G_MAXUINT;
    guint most = 0;
    double start = (double)period->cadence.period - 1 - pixel;
    for (guint i = 0; i < N_TRIAL_PHASES; i++) {
        weights[i] = weigh_doubt(period, llround(start + pixel * (i + 1) / N_TRIAL_PHASES));
        least = MIN(least, weights[i]);
        most = MAX(most, weights[i]);
    }
    double sines = 0;
    double cosines = 0;
    for (guint i = 0; i < N_TRIAL_PHASES; i++) {
        gboolean is_busy = weights[i] - least >= BUSY_SHARE * (most - least);
        sines += is_busy * sin(2 * G_PI * (i + 0.5) / N_TRIAL_PHASES);
        cosines += is_busy * cos(2 * G_PI * (i + 0.5) / N_TRIAL_PHASES);
    }
    return least == most ? (double)NAN : start + pixel * atan2(sines, cosines) / (2 * G_PI);
}

BpLook bp_period_choose_look(BpPeriod *period)
{
    const BpWiring *wiring = period->wiring;
    double pixel = wiring->pixels->length;
    BpTime sample = g_array_index(wiring->layout->facts->domains, BpDomain, wiring->domain).sample_phase;
    if (wiring->pixels->offset && sample)
        return (BpLook){sample - SAMPLE_MARGIN, 2 * SAMPLE_MARGIN, TRUE};
    double middle = find_busy_phase(period, pixel);
    double start = isnan(middle) ? 0 : fmod(middle + (1 + LONGEST_SPELL / 2) * pixel, pixel);
    return (BpLook){llround(start), llround((1 - LONGEST_SPELL) * pixel), !isnan(middle)};
}
