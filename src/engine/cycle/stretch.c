#include "engine/cycle/stretch.h"

#include "engine/cycle/landing.h"
#include "engine/cycle/stretch-state.h"
#include "engine/event/state.h"

enum {
    BATCH_OPERATIONS = 200000,
    BATCHES_PER_TICK = 64,
};

/* A period may well cost so many times as much as the first variant. */
#define USUAL_COST 1.5

#define FOR_EACH_TRACK(track, stretch)                                                                                 \
    for (BpTrack *track = (stretch)->tracks; track < (stretch)->tracks + (stretch)->build->n_domains; track++)

static GArray *list_doubtful(const BpBuild *build, const BpDomainCode *code)
{
    GArray *words = g_array_new(FALSE, FALSE, sizeof(BpDoubtfulWord));
    BP_FOR_EACH_ITEM (const BpSourceChange, change, code->changes) {
        if (!change->live[BP_PLANE_UNKNOWN] || build->layout->cells[change->cell].duty != BP_DUTY_LOGIC ||
            !bp_cell_facts(build->facts, change->cell)->holds_unknown)
            continue;
        BpDoubtfulWord word = {change->places[BP_PLANE_UNKNOWN], change->cell};
        g_array_append_val(words, word);
    }
    return words;
}

BpStretch *bp_stretch_new(BpSim *sim, BpBuild *build, BpStretchOwner *owner, BpCellHistory *history)
{
    BpStretch *stretch = g_new0(BpStretch, 1);
    *stretch = (BpStretch){.sim = sim,
                           .build = build,
                           .owner = owner,
                           .history = history,
                           .held = g_new0(BpBits, build->layout->n_held_words + 1),
                           .teller = bp_teller_new(sim, build, owner)};
    double work = 0;
    BpTime longest = 0;
    FOR_EACH_TRACK (track, stretch) {
        track->code = &build->domains[track - stretch->tracks];
        gsize n_words = track->code->size.n_state_words + 1;
        track->doubtful = list_doubtful(build, track->code);
        track->state = g_new0(BpBits, n_words);
        track->next = g_new0(BpBits, n_words);
        for (guint i = 0; i < BP_N_CHECKPOINTS; i++)
            track->checkpoints[i] = (BpTrackCheckpoint){.state = g_new(BpBits, n_words),
                                                        .models = g_malloc(track->code->host->changing_size + 1)};
        work += (track->code->size.n_operations[0] + 500.0) / (double)track->code->cadence.period;
        longest = MAX(longest, track->code->cadence.period);
        stretch->tolerance = MAX(stretch->tolerance, track->code->cadence.tolerance);
    }
    BpTrack *most_doubtful = stretch->tracks;
    FOR_EACH_TRACK (track, stretch)
        most_doubtful = track->doubtful->len > most_doubtful->doubtful->len ? track : most_doubtful;
    most_doubtful->may_stay_tainted = TRUE;
    stretch->shortest_batch = 2 * (build->history + 2 * longest);
    stretch->batch = MAX((BpTime)(BATCH_OPERATIONS / work), stretch->shortest_batch);
    return stretch;
}

void bp_stretch_free(BpStretch *stretch)
{
    if (!stretch)
        return;
    FOR_EACH_TRACK (track, stretch) {
        g_array_unref(track->doubtful);
        g_free(track->state);
        g_free(track->next);
        for (guint i = 0; i < BP_N_CHECKPOINTS; i++) {
            g_free(track->checkpoints[i].state);
            g_free(track->checkpoints[i].models);
        }
    }
    bp_teller_free(stretch->teller);
    g_free(stretch->held);
    g_free(stretch);
}

BpBits *bp_stretch_state(BpStretch *stretch, guint domain)
{
    return stretch->tracks[domain].state;
}

BpBits *bp_stretch_held(BpStretch *stretch)
{
    return stretch->held;
}

void bp_stretch_limit_excess(BpStretch *stretch, double n_operations)
{
    stretch->most_excess = n_operations;
}

gboolean bp_stretch_has_excess(const BpStretch *stretch)
{
    for (guint i = 0; i < stretch->build->n_domains && stretch->most_excess > 0; i++)
        if (stretch->tracks[i].cost - stretch->tracks[i].least_cost > stretch->most_excess)
            return TRUE;
    return FALSE;
}

static void weigh_runs(BpTrack *track)
{
    const guint32 *sizes = track->code->size.n_operations;
    track->cost = 0;
    for (guint i = 0; i < track->code->n_functions; i++)
        track->cost += (double)track->runs[i] * (sizes[i] - USUAL_COST * sizes[0]);
    track->least_cost = MIN(track->least_cost, track->cost);
}

/* Entering and leaving */

gboolean bp_stretch_start(BpStretch *stretch, guint domain, gint64 fall)
{
    BpTrack *track = &stretch->tracks[domain];
    /* As for a snapshot, the run keeps a journal: a domain that has started must not see the stores that follow. */
    stretch->sim->n_snapshots += !stretch->n_started++;
    track->first_fall = track->fall = fall;
    track->now = stretch->sim->queue->now;
    track->sim_journal = stretch->sim->journal->len;
    track->n_checkpoints = 0;
    track->mood = (BpTrackMood){.unrest = track->code->size.n_periods};
    track->purity = (BpTrackPurity){fall, 0};
    BP_FOR_EACH_ITEM (const BpDoubtfulWord, word, track->doubtful)
        track->purity.tainted |= track->state[word->place] & ~(BpBits)stretch->sim->cells[word->cell].stored_unknown
                                     ? bp_doubt_mark(word->cell)
                                     : 0;
    return bp_host_take(track->code->host, stretch->sim);
}

void bp_stretch_abandon(BpStretch *stretch)
{
    stretch->sim->n_snapshots -= stretch->n_started > 0;
    stretch->n_started = 0;
    g_array_set_size(stretch->sim->journal, 0);
}

static guint domain_of_word(const BpLayout *layout, guint32 index)
{
    for (BpCellId id = 0; id < layout->circuit->n_cells; id++) {
        guint32 offset;
        if (bp_cell_words(&layout->circuit->cells[id], &offset) &&
            index - offset < layout->circuit->cells[id].type->n_words)
            return layout->cells[id].domain;
    }
    g_return_val_if_reached(0);
}

static void enter(BpStretch *stretch)
{
    BpSim *sim = stretch->sim;
    for (guint i = sim->journal->len; i-- > 0;) {
        const BpJournalEntry *entry = &g_array_index(sim->journal, BpJournalEntry, i);
        BpTrack *track = &stretch->tracks[domain_of_word(stretch->build->layout, entry->index)];
        if (i >= track->sim_journal)
            track->code->host->store(track->code->host, entry->index, entry->before);
    }
    bp_stretch_abandon(stretch);
    BpTime starts[BP_MAX_DOMAINS];
    FOR_EACH_TRACK (track, stretch)
        starts[track - stretch->tracks] = track->now;
    bp_teller_enter(stretch->teller, starts);
    stretch->entered = sim->queue->now;
    stretch->away = TRUE;
}

/* Takes each domain back to the start of a clean period, by `time`. FALSE if the stretch is better run again whole. */
static gboolean go_back_to_clean(BpStretch *stretch, BpTime time)
{
    for (BpTime tried = BP_FOREVER; time < tried;) {
        tried = time;
        if (time < stretch->entered + stretch->build->history)
            return FALSE;
        FOR_EACH_TRACK (track, stretch) {
            gint64 fall = bp_cadence_fall(&track->code->cadence, track->first_fall, tried);
            bp_track_go_back(stretch, track, MAX(fall, track->checkpoints->fall));
            if (track->purity.last_clean < track->fall)
                time = MIN(time, bp_cadence_start(&track->code->cadence, track->purity.last_clean));
        }
    }
    return TRUE;
}

/* Observers have been told everything up to and at `time`. */
static void land_at(BpStretch *stretch, BpTime time)
{
    BpSim *sim = stretch->sim;
    gboolean paused = sim->paused;
    BpLandingPoint points[BP_MAX_DOMAINS];
    stretch->away = FALSE;
    bp_teller_leave(stretch->teller);
    sim->queue->now = stretch->entered;
    sim->muted = TRUE;
    gboolean is_early = !go_back_to_clean(stretch, time - stretch->build->history);
    FOR_EACH_TRACK (track, stretch) {
        if (is_early)
            bp_host_undo(track->code->host, 0);
        bp_host_rouse_clocks(track->code->host, track->now);
        points[track - stretch->tracks] = (BpLandingPoint){track->now, track->state};
    }
    if (!is_early)
        bp_land(sim, stretch->build, points);
    bp_cell_history_run(stretch->history, time);
    sim->muted = FALSE;
    sim->paused = paused;
    stretch->owner->landed(stretch->owner);
}

void bp_stretch_land(BpStretch *stretch)
{
    if (stretch->away)
        land_at(stretch, stretch->sim->queue->now + stretch->tolerance);
}

/* Running */

/* A landing repeats all since the last checkpoint, so the last batch is a short one. */
static BpTime end_of_batch(const BpStretch *stretch, BpTime start, BpTime until)
{
    if (until - start < 2 * stretch->shortest_batch)
        return until;
    return MIN(start + stretch->batch, until - stretch->shortest_batch);
}

static BpStretchEnd explain_failure(const BpStretch *stretch, const BpTrack *track, BpBlame blame)
{
    const BpHost *host = track->code->host;
    BpStretchEnd end = {.blame = host->failed
                                     ? (BpBlame){host->culprit, host->has_complained ? BP_GUARD_SAMPLE : BP_GUARD_MODEL}
                                     : blame,
                        .beyond = track->now + track->code->cadence.period,
                        .domain = (guint)(track - stretch->tracks)};
    if (end.blame.kind == BP_GUARD_CALM) {
        end.blame.cell = bp_control_driver(stretch->sim->circuit, blame.cell);
        end.refusal = track->refusal;
    }
    return end;
}

/* A landing must find a clean period among the checkpoints, so the stretch ends after a batch with none. */
static const BpBlame *find_lingering_unknown(BpTrack *track)
{
    gboolean has_clean = track->purity.last_clean >= track->checkpoints[track->n_checkpoints - 1].fall;
    return has_clean ? NULL : bp_track_blame_taint(track);
}

BpStretchEnd bp_stretch_run(BpStretch *stretch, BpTime until)
{
    BpSim *sim = stretch->sim;
    BpStretchEnd end = {.blame = {BP_NO_ID, BP_GUARD_MODEL}};
    enter(stretch);
    for (BpTime target = stretch->entered; stretch->away;) {
        target = end_of_batch(stretch, target, until);
        BpTime reached = target;
        BpTime failed = BP_FOREVER;
        FOR_EACH_TRACK (track, stretch) {
            bp_track_take_checkpoint(track);
            const BpBlame *failure = bp_track_run_periods(stretch, track, target);
            failure = failure || target == until ? failure : find_lingering_unknown(track);
            weigh_runs(track);
            reached = MIN(reached, track->now);
            if (!failure || track->now >= failed)
                continue;
            failed = track->now;
            end = explain_failure(stretch, track, *failure);
            end.run_again = failure == &track->taint
                                ? track->now - bp_cadence_start(&track->code->cadence, track->purity.last_clean)
                                : 0;
        }
        BpTime told = bp_teller_tell(stretch->teller, MAX(reached, stretch->entered));
        if (stretch->away)
            sim->queue->now = told;
        if (stretch->away && ++stretch->n_batches % BATCHES_PER_TICK == 0) {
            bp_build_trim_memos(stretch->build);
            stretch->owner->tick(stretch->owner);
        }
        if (sim->paused || !stretch->away)
            end = (BpStretchEnd){.blame = {BP_NO_ID, BP_GUARD_MODEL}};
        if (stretch->away && (sim->paused || failed < BP_FOREVER || target == until || bp_stretch_has_excess(stretch)))
            land_at(stretch, told);
    }
    bp_teller_correct(stretch->teller);
    return end;
}
