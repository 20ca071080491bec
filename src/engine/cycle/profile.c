#include "engine/cycle/profile.h"

#include "base/error.h"
#include "base/union-find.h"
#include "engine/cycle/layout.h"
#include "engine/event/state.h"

#include <string.h>

enum {
    MOST_CLOCKS = 160,   /* in a period */
    FEWEST_CYCLES = 600, /* of the fastest clock, in a profile */
    BUSY_CHANGES = 16,   /* a net with so many ties its cells into one domain */
    FEWEST_REPEATS = 4,
    WORTHWHILE_CHANGES = 5, /* that a longer period must make constant */
    MOST_STRETCH = 2,       /* a period may grow to so many times the length that is asked for */
    PHASE_BINS = 4096,
};

#define SHORTEST_PROFILE (200 * BP_US)
/* No delay is likely to end so. */
#define ODD_OFFSET 37

struct BpProfile {
    BpObserver observer;
    BpSim *sim;
    BpCellHistory *history;
    BpTime settled; /* what comes before this is left out */
    BpTime end;
    guint32 *changes; /* by net */
    GArray *instants; /* the last: Instant */
};

typedef struct {
    BpTime time;
    BpNetId net;
} Instant;

static void note_change(BpObserver *observer, BpSim *sim, BpNetId net, BpLevel level G_GNUC_UNUSED)
{
    BpProfile *profile = (BpProfile *)observer;
    profile->changes[net]++;
    g_array_append_vals(profile->instants, &(Instant){sim->queue->now, net}, 1);
}

BpProfile *bp_profile_new(BpSim *sim)
{
    const BpCircuit *circuit = sim->circuit;
    BpTime fastest = BP_FOREVER;
    for (const BpCell *cell = circuit->cells; cell < circuit->cells + circuit->n_cells; cell++)
        fastest = cell->type->clock ? MIN(fastest, cell->type->clock->period) : fastest;
    if (fastest > BP_SECOND)
        return NULL;
    BpTime length = MAX(SHORTEST_PROFILE, FEWEST_CYCLES * fastest);
    BpProfile *profile = g_new(BpProfile, 1);
    *profile = (BpProfile){{.net_changed = note_change, .is_event_only = TRUE},
                           sim,
                           bp_cell_history_new(sim),
                           sim->queue->now + length / 4,
                           sim->queue->now + length,
                           g_new0(guint32, circuit->n_nets),
                           g_array_new(FALSE, FALSE, sizeof(Instant))};
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        if (cell->logic && cell->logic->n_state)
            bp_cell_history_track(profile->history, id, BP_CELL_TRACK_STORED, bp_bits_low(cell->logic->n_state));
        else if (cell->type->clock || cell->type->attention.clock_outputs)
            bp_cell_history_track(profile->history, id, BP_CELL_TRACK_OUTPUTS,
                                  cell->type->clock ? 1 : cell->type->attention.clock_outputs);
        if (cell->type->kind == BP_KIND_CPU)
            bp_cell_history_track(profile->history, id, BP_CELL_TRACK_INPUTS, bp_cell_wakers(cell));
    }
    bp_sim_add_observer(sim, &profile->observer);
    for (BpNetId net = 0; net < circuit->n_nets; net++)
        bp_sim_watch_net(sim, &profile->observer, net);
    bp_cell_history_restart(profile->history);
    return profile;
}

void bp_profile_free(BpProfile *profile)
{
    if (!profile)
        return;
    bp_sim_remove_observer(profile->sim, &profile->observer);
    bp_cell_history_free(profile->history);
    g_array_unref(profile->instants);
    g_free(profile->changes);
    g_free(profile);
}

gboolean bp_profile_run(BpProfile *profile, BpTime until)
{
    if (profile->history->until != profile->sim->queue->now)
        profile->end += profile->sim->queue->now - profile->history->since;
    return bp_cell_history_run(profile->history, MIN(until, profile->end));
}

gboolean bp_profile_is_complete(const BpProfile *profile)
{
    return profile->history->until >= profile->end;
}

/* Domains */

/* A clock that only peripherals read, as a baud rate's often is, needs no period. */
static gboolean runs_free(const BpCircuit *circuit, const BpCell *clock)
{
    const BpCircuitNet *net = clock->output_nets[0] == BP_NO_ID ? NULL : &circuit->nets[clock->output_nets[0]];
    if (net && (net->n_drivers > 1 || circuit->nodes[net->node].switched_group != BP_NO_ID))
        return FALSE;
    for (guint32 i = 0; net && i < net->n_readers; i++) {
        const BpCell *reader = &circuit->cells[net->readers[i].cell];
        if (reader->logic || reader->type->n_words || bp_is_bus_master(reader->type))
            return FALSE;
        for (guint k = 0; k < reader->type->attention.n_accesses; k++)
            if (reader->type->attention.accesses[k].mask & BP_BIT(net->readers[i].bit))
                return FALSE;
    }
    return TRUE;
}

/* The sets are of cells, and then of nets. */
static void join_net(const BpProfile *profile, guint32 *leaders, BpNetId id, gboolean with_readers)
{
    const BpCircuit *circuit = profile->sim->circuit;
    const BpCircuitNet *net = &circuit->nets[id];
    guint32 member = circuit->n_cells + id;
    bp_union_find_join(leaders, member, circuit->n_cells + bp_net_leader(profile->sim, id));
    /* Two peripherals' ports may face each other from different domains. */
    for (guint32 i = 0; i < net->n_drivers; i++)
        if (with_readers || net->n_drivers == 1 || circuit->cells[net->drivers[i].cell].logic ||
            circuit->cells[net->drivers[i].cell].type->n_words)
            bp_union_find_join(leaders, member, net->drivers[i].cell);
    for (guint32 i = 0; i < net->n_readers && with_readers; i++)
        bp_union_find_join(leaders, member, net->readers[i].cell);
}

static gboolean is_free_net(const BpCircuit *circuit, const BpCircuitNet *net)
{
    const BpCell *driver = net->n_drivers ? &circuit->cells[net->drivers->cell] : NULL;
    return driver && driver->type->clock && runs_free(circuit, driver);
}

/* A quiet set of cells joins the domain that is fewest nets away. */
static void spread_domains(const BpCircuit *circuit, const guint32 *leaders, guint8 *domains)
{
    guint32 n = circuit->n_cells + circuit->n_nets;
    g_autofree guint8 *before = g_new(guint8, n);
    for (gboolean spread = TRUE; spread;) {
        spread = FALSE;
        memcpy(before, domains, n);
        for (BpNetId id = 0; id < circuit->n_nets; id++) {
            const BpCircuitNet *net = &circuit->nets[id];
            for (guint32 i = 0; i < net->n_readers && net->supply == BP_Z && net->n_drivers; i++) {
                guint32 ends[] = {leaders[circuit->n_cells + id], leaders[net->readers[i].cell]};
                for (guint end = 0; end < 2; end++) {
                    if (domains[ends[end]] == G_MAXUINT8 && before[ends[!end]] != G_MAXUINT8) {
                        domains[ends[end]] = before[ends[!end]];
                        spread = TRUE;
                    }
                }
            }
        }
    }
}

static gboolean find_domains(const BpProfile *profile, BpFacts *facts, GError **error)
{
    const BpCircuit *circuit = profile->sim->circuit;
    guint32 n = circuit->n_cells + circuit->n_nets;
    g_autofree guint32 *leaders = g_new(guint32, n);
    g_autofree guint8 *domains = memset(g_new(guint8, n), G_MAXUINT8, n);
    bp_union_find_init(leaders, n);
    for (BpNetId id = 0; id < circuit->n_nets; id++)
        if (circuit->nets[id].supply == BP_Z)
            join_net(profile, leaders, id,
                     profile->changes[id] >= BUSY_CHANGES && !is_free_net(circuit, &circuit->nets[id]));
    bp_union_find_flatten(leaders, n);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        guint8 *domain = &domains[leaders[id]];
        bp_cell_facts(facts, id)->is_clock = cell->type->clock && !runs_free(circuit, cell) &&
                                             profile->changes[cell->output_nets[0]] >= 4 * BUSY_CHANGES;
        if (!bp_cell_facts(facts, id)->is_clock)
            continue;
        if (*domain == G_MAXUINT8) {
            *domain = (guint8)facts->domains->len;
            g_array_append_vals(facts->domains, &(BpDomain){.clock = id, .n_clocks = 1}, 1);
        }
        if (facts->domains->len > BP_MAX_DOMAINS)
            return bp_fail(error, BP_ERROR_LIMIT, "it has more than %d clock domains", BP_MAX_DOMAINS);
        BpDomain *own = &g_array_index(facts->domains, BpDomain, *domain);
        own->clock = cell->type->clock->period < circuit->cells[own->clock].type->clock->period ? id : own->clock;
    }
    spread_domains(circuit, leaders, domains);
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        bp_cell_facts(facts, id)->domain = domains[leaders[id]] == G_MAXUINT8 ? 0 : domains[leaders[id]];
    return facts->domains->len || bp_fail(error, BP_ERROR_LIMIT, "no clock keeps its logic busy");
}

/* Periods */

typedef struct {
    const BpCellTrack *track;
    guint bit;
    guint32 n_clocks;  /* after which it repeats */
    guint32 n_changes; /* in those */
    gboolean required;
} Rhythm;

/* How many times the bit changes in each `span`, if it does the same in all; otherwise 0. */
static guint32 repeats_after(const GArray *times, const BpCellHistory *history, BpTime span)
{
    const BpTime *time = BP_ITEMS(times, const BpTime);
    guint32 count = 0;
    while (count < times->len && time[count] < time[0] + span - 2)
        count++;
    if (count % 2 || times->len < FEWEST_REPEATS * count || time[0] - history->since > span ||
        history->until - time[times->len - 1] > span)
        return 0;
    for (guint32 i = count; i < times->len; i++)
        if (ABS(time[i] - time[i - count] - span) > 2)
            return 0;
    return count;
}

static Rhythm find_rhythm(const BpCellHistory *history, const BpCellTrack *track, guint bit, const BpClockRate *rate)
{
    Rhythm rhythm = {.track = track, .bit = bit, .required = track->kind != BP_CELL_TRACK_STORED};
    g_autoptr(GArray) times = g_array_new(FALSE, FALSE, sizeof(BpTime));
    const BpSighting *sightings = BP_ITEMS(track->sightings, const BpSighting);
    for (guint i = 1; i < track->sightings->len; i++) {
        if (sightings[i].word.unknown & BP_BIT(bit))
            return rhythm;
        if (bp_word_differences(sightings[i].word, sightings[i - 1].word) & BP_BIT(bit))
            g_array_append_val(times, sightings[i].time);
    }
    for (guint32 n = 1; n <= MOST_CLOCKS && times->len && !rhythm.n_clocks; n++)
        if ((rhythm.n_changes = repeats_after(times, history, bp_clock_span(rate, n))))
            rhythm.n_clocks = n;
    return rhythm;
}

static guint32 choose_length(const GArray *rhythms, guint32 fewest)
{
    guint32 best = 1;
    for (guint32 n = 2; n <= MOST_CLOCKS; n++) {
        guint32 gain = 0;
        BP_FOR_EACH_ITEM (const Rhythm, rhythm, rhythms)
            if (n % best == 0 && n % rhythm->n_clocks == 0 && best % rhythm->n_clocks)
                gain += rhythm->required ? WORTHWHILE_CHANGES : rhythm->n_changes * (n / rhythm->n_clocks);
        /* Each further stage of a counter gains as much as the last, so it takes more than that. */
        guint32 stages = 0;
        for (guint32 factor = n / best; factor > 1; factor /= 2)
            stages += factor;
        gboolean required = FALSE;
        BP_FOR_EACH_ITEM (const Rhythm, rhythm, rhythms)
            required |= rhythm->required && n % best == 0 && n % rhythm->n_clocks == 0 && best % rhythm->n_clocks;
        best = required || (gain && gain * 2 >= WORTHWHILE_CHANGES * stages) ? n : best;
    }
    for (guint32 n = best; best < fewest && n <= MIN(MOST_STRETCH * fewest, MOST_CLOCKS); n++)
        BP_FOR_EACH_ITEM (const Rhythm, rhythm, rhythms)
            best = n % best == 0 && n % rhythm->n_clocks == 0 && best % rhythm->n_clocks ? n : best;
    return best;
}

/* The middle of the longest stretch in which the domain's nets never changed. */
static BpTime find_quiet_phase(const BpProfile *profile, const BpFacts *facts, guint index, const BpCadence *cadence)
{
    const BpCircuit *circuit = profile->sim->circuit;
    gboolean busy[PHASE_BINS] = {0};
    BP_FOR_EACH_ITEM (const Instant, instant, profile->instants) {
        const BpCircuitNet *net = &circuit->nets[instant->net];
        if (!net->n_drivers || bp_cell_facts(facts, net->drivers->cell)->domain != index || is_free_net(circuit, net) ||
            instant->time < profile->history->since + 2 * cadence->period)
            continue;
        BpTime phase = instant->time - bp_cadence_start(cadence, bp_cadence_fall(cadence, 0, instant->time));
        busy[MIN(phase * PHASE_BINS / cadence->period, PHASE_BINS - 1)] = TRUE;
    }
    guint best = 0;
    guint longest = 0;
    for (guint bin = 0, length = 0; bin < 2 * PHASE_BINS; bin++) {
        length = busy[bin % PHASE_BINS] ? 0 : length + 1;
        if (length > longest) {
            longest = length;
            best = bin - length / 2;
        }
    }
    return best % PHASE_BINS * cadence->period / PHASE_BINS / 100 * 100 + ODD_OFFSET;
}

static gint compare_beats(gconstpointer left, gconstpointer right)
{
    const BpBeat *a = left;
    const BpBeat *b = right;
    return (a->phase > b->phase) - (a->phase < b->phase);
}

static void note_beats(BpFacts *facts, const BpCellTrack *track, BpTime start, BpTime period)
{
    BpCellFacts *cell = bp_cell_facts(facts, track->cell);
    BpBits levels = cell->periodic_levels = bp_track_word_at(track, start).value & cell->periodic;
    BP_FOR_EACH_ITEM (const BpSighting, sighting, track->sightings) {
        BpBits moved = (sighting->word.value ^ levels) & cell->periodic;
        if (sighting->time <= start || sighting->time > start + period || !moved)
            continue;
        levels ^= moved;
        g_array_append_vals(facts->beats, &(BpBeat){sighting->time - start, moved, levels & moved, track->cell}, 1);
    }
}

/* A bit that has not moved may be one that never does, such as a reset's synchroniser. A counter or a register would
 * soon prove that wrong, at the cost of a build. */
static void presume_steady(const BpCell *cell, const BpCellTrack *track, BpCellFacts *facts)
{
    BpBits moved = track->word.unknown;
    BP_FOR_EACH_ITEM (const BpSighting, sighting, track->sightings)
        moved |= bp_word_differences(sighting->word, track->word);
    if (track->kind == BP_CELL_TRACK_STORED && cell->type->kind == BP_KIND_FLIP_FLOP)
        facts->periodic |= facts->presumed = track->mask & ~moved;
}

/* An X that only passes through an open latch needs no allowance. */
static void note_unknown(const BpCell *cell, const BpCellTrack *track, BpCellFacts *facts)
{
    BP_FOR_EACH_ITEM (const BpSighting, sighting, track->sightings)
        facts->holds_unknown |= track->kind == BP_CELL_TRACK_STORED && sighting->word.unknown &&
                                !(cell->logic->asynchronous & cell->type->data_inputs);
}

/* Two ideal clocks keep step only if their frequencies are in an exact ratio. */
static gboolean keeps_step(const BpClockRate *rate, const BpCadence *cadence)
{
    const BpClockRate *own = &cadence->rate;
    unsigned __int128 length =
        ((unsigned __int128)own->period * own->denominator + own->fraction) * cadence->domain.n_clocks;
    unsigned __int128 other = (unsigned __int128)rate->period * rate->denominator + rate->fraction;
    return length * rate->denominator % (other * own->denominator) == 0;
}

static gboolean find_period(const BpProfile *profile, BpFacts *facts, guint index, BpTime shortest, gint64 *aligned,
                            GError **error)
{
    const BpCircuit *circuit = profile->sim->circuit;
    const BpCellHistory *history = profile->history;
    BpDomain *domain = &g_array_index(facts->domains, BpDomain, index);
    const BpClockRate *rate = circuit->cells[domain->clock].type->clock;
    g_autoptr(GArray) rhythms = g_array_new(FALSE, FALSE, sizeof(Rhythm));
    BP_FOR_EACH_ITEM (const BpCellTrack, track, history->tracks) {
        const BpCellFacts *cell = bp_cell_facts(facts, track->cell);
        BP_FOR_EACH_BIT (bit, cell->domain == index && (cell->is_clock || !circuit->cells[track->cell].type->clock)
                                  ? track->mask
                                  : 0) {
            Rhythm rhythm = find_rhythm(history, track, (guint)bit, rate);
            if (rhythm.n_clocks)
                g_array_append_val(rhythms, rhythm);
        }
    }
    domain->n_clocks = choose_length(rhythms, (guint32)(shortest / (rate->period + 1)));
    BpCadence cadence = bp_cadence_of(circuit, domain);
    BpTime phase = find_quiet_phase(profile, facts, index, &cadence);
    *aligned = MIN(phase / (rate->period + 1), domain->n_clocks - 1);
    cadence.domain.offset = domain->offset = phase - bp_clock_span(rate, *aligned);
    BP_FOR_EACH_ITEM (const Rhythm, rhythm, rhythms)
        if (rhythm->track->kind != BP_CELL_TRACK_INPUTS && domain->n_clocks % rhythm->n_clocks == 0)
            bp_cell_facts(facts, rhythm->track->cell)->periodic |= BP_BIT(rhythm->bit);
    BP_FOR_EACH_ITEM (const Rhythm, rhythm, rhythms) {
        guint32 *own = &bp_cell_facts(facts, rhythm->track->cell)->n_clocks;
        if (rhythm->track->kind == BP_CELL_TRACK_INPUTS && domain->n_clocks % rhythm->n_clocks == 0)
            *own = !*own || rhythm->n_clocks % *own == 0 ? rhythm->n_clocks
                   : *own % rhythm->n_clocks == 0        ? *own
                                                         : domain->n_clocks;
    }
    BpTime start = bp_cadence_start(&cadence, bp_cadence_fall(&cadence, *aligned, history->until - cadence.period - 1));
    BP_FOR_EACH_ITEM (const BpCellTrack, track, history->tracks) {
        const BpCellFacts *cell = bp_cell_facts(facts, track->cell);
        if (cell->domain != index || track->kind == BP_CELL_TRACK_INPUTS)
            continue;
        note_unknown(&circuit->cells[track->cell], track, bp_cell_facts(facts, track->cell));
        presume_steady(&circuit->cells[track->cell], track, bp_cell_facts(facts, track->cell));
        if (cell->is_clock && !(cell->periodic && keeps_step(circuit->cells[track->cell].type->clock, &cadence)))
            return bp_fail(error, BP_ERROR_LIMIT, "two clocks that do not keep step meet in its logic");
        note_beats(facts, track, start, cadence.period);
    }
    g_array_sort(facts->beats, compare_beats);
    return TRUE;
}

gboolean bp_profile_conclude(BpProfile *profile, const BpTime shortest[BP_MAX_DOMAINS], BpFacts *facts,
                             gint64 aligned[BP_MAX_DOMAINS], GError **error)
{
    bp_cell_history_forget_before(profile->history, profile->settled);
    if (!find_domains(profile, facts, error))
        return FALSE;
    for (guint i = 0; i < facts->domains->len; i++)
        if (!find_period(profile, facts, i, shortest[i], &aligned[i], error))
            return FALSE;
    return TRUE;
}
