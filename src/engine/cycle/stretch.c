#include "engine/cycle/stretch.h"

#include "engine/cycle/landing.h"
#include "engine/cycle/teller.h"
#include "engine/event/state.h"

#include <string.h>

enum {
    BATCH_OPERATIONS = 200000,
    MOST_PATIENCE = 16,
    BATCHES_PER_TICK = 64,
    N_CHECKPOINTS = 4, /* a batch is at least twice the history, so the oldest is always old enough */
};

/* A period may well cost so many times as much as the first variant. */
#define USUAL_COST 1.5

/* It decides which function runs, and a period that one passes the other may not. */
typedef struct {
    guint32 variant;    /* of the last period */
    guint32 unrest;     /* for so many more periods, the history may not be as calm as that variant takes it to be */
    guint32 patience;   /* so many more go straight to it */
    guint32 n_restless; /* times in a row that the first variant has failed */
} Mood;

/* An X in a register may stand for a level that the code has not worked out, which the event engine must not be given.
 */
typedef struct {
    gint64 last_clean; /* the fall that began the last period with no such X */
    BpBits tainted;    /* the marks of the registers that have one */
} Purity;

/* A word of state that says which of a register's bits are X. */
typedef struct {
    guint32 place;
    BpCellId cell;
} Doubtful;

typedef struct {
    Mood mood;
    Purity purity;
    gint64 fall;
    guint32 n_overwrites;
    BpBits *state;
    guint8 *models;
} Checkpoint;

typedef struct {
    BpDomainCode *code;
    BpBits *state;
    BpBits *next;
    gint64 first_fall;
    gint64 fall;
    BpTime now;                            /* the start of its next period */
    guint sim_journal;                     /* the length of the run's own as the domain started */
    Checkpoint checkpoints[N_CHECKPOINTS]; /* the oldest first */
    guint n_checkpoints;
    Mood mood;
    Purity purity;
    GArray *doubtful;  /* Doubtful */
    BpRefusal refusal; /* of the last period that failed */
    guint64 runs[BP_MAX_VARIANTS];
    double cost; /* of those, beyond what is usual; in operations */
    double least_cost;
} Track;

struct BpStretch {
    BpSim *sim;
    BpBuild *build;
    BpStretchOwner *owner;
    BpCellHistory *history;
    Track tracks[BP_MAX_DOMAINS];
    guint n_started;
    BpBits *held;
    BpTime batch;
    BpTime shortest_batch;
    BpTime tolerance;
    BpTime entered;
    gboolean away;
    guint n_batches;
    double most_excess; /* or 0 */
    BpTeller *teller;
};

#define FOR_EACH_TRACK(track, stretch)                                                                                 \
    for (Track *track = (stretch)->tracks; track < (stretch)->tracks + (stretch)->build->n_domains; track++)

static GArray *list_doubtful(const BpBuild *build, const BpDomainCode *code)
{
    GArray *words = g_array_new(FALSE, FALSE, sizeof(Doubtful));
    BP_FOR_EACH_ITEM (const BpSourceChange, change, code->changes) {
        if (!change->live[BP_PLANE_UNKNOWN] || build->layout->cells[change->cell].duty != BP_DUTY_LOGIC ||
            !bp_cell_facts(build->facts, change->cell)->holds_unknown)
            continue;
        Doubtful word = {change->places[BP_PLANE_UNKNOWN], change->cell};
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
        for (guint i = 0; i < N_CHECKPOINTS; i++)
            track->checkpoints[i] =
                (Checkpoint){.state = g_new(BpBits, n_words), .models = g_malloc(track->code->host->changing_size + 1)};
        work += (track->code->size.n_operations[0] + 500.0) / (double)track->code->cadence.period;
        longest = MAX(longest, track->code->cadence.period);
        stretch->tolerance = MAX(stretch->tolerance, track->code->cadence.tolerance);
    }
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
        for (guint i = 0; i < N_CHECKPOINTS; i++) {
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

static void weigh_runs(Track *track)
{
    const guint32 *sizes = track->code->size.n_operations;
    track->cost = 0;
    for (guint i = 0; i < track->code->n_functions; i++)
        track->cost += (double)track->runs[i] * (sizes[i] - USUAL_COST * sizes[0]);
    track->least_cost = MIN(track->least_cost, track->cost);
}

/* Checkpoints */

static void take_checkpoint(Track *track)
{
    BpHost *host = track->code->host;
    Checkpoint *all = track->checkpoints;
    if (track->n_checkpoints == N_CHECKPOINTS) {
        Checkpoint oldest = all[0];
        guint32 gone = all[1].n_overwrites;
        memmove(all, all + 1, --track->n_checkpoints * sizeof *all);
        all[track->n_checkpoints] = oldest;
        host->n_overwrites -= gone;
        if (gone)
            memmove(host->journal, host->journal + gone, host->n_overwrites * sizeof *host->journal);
        for (guint i = 0; i < track->n_checkpoints; i++)
            all[i].n_overwrites -= gone;
    }
    Checkpoint *checkpoint = &all[track->n_checkpoints++];
    checkpoint->fall = track->fall;
    checkpoint->mood = track->mood;
    checkpoint->purity = track->purity;
    checkpoint->n_overwrites = host->n_overwrites;
    memcpy(checkpoint->state, track->state, track->code->size.n_state_words * sizeof(BpBits));
    memcpy(checkpoint->models, host->models, host->changing_size);
}

/* Returns the statement that has failed, or NULL. */
BP_HOT const BpBlame *run_function(BpStretch *stretch, Track *track, guint index)
{
    const BpPeriodFunction *function = &track->code->functions[index];
    guint32 failure =
        function->code(track->code->host, track->state, track->next, stretch->held, stretch->sim->circuit->images,
                       (BpMemo *const *)function->memos->pdata, track->now);
    return failure ? &g_array_index(function->blames, BpBlame, failure - 1) : NULL;
}

/* A history that another variant has made needs checking. */
static guint32 unrest_under(const Track *track, guint variant)
{
    const Mood *mood = &track->mood;
    return mood->variant != variant ? track->code->size.n_periods : mood->unrest;
}

/* The functions before the sharp one, which is the last if there is one. */
static guint count_variants(const BpDomainCode *domain)
{
    return domain->n_functions - (domain->cadence.domain.sharp_variant != 0);
}

static gboolean wants_sharp(const BpStretch *stretch, const Track *track, guint failed, const BpBlame *blame)
{
    guint sharp = count_variants(track->code);
    if (sharp == track->code->n_functions || failed == sharp || track->code->host->failed ||
        blame->kind == BP_GUARD_CALM)
        return FALSE;
    const BpCellFacts *cell = bp_cell_facts(stretch->build->facts, blame->cell);
    return cell->sharp_precision > cell->precision;
}

BP_HOT const BpBlame *try_variant(BpStretch *stretch, Track *track, guint variant)
{
    BpHost *host = track->code->host;
    guint32 n_overwrites = host->n_overwrites;
    guint32 n_entries = host->n_entries;
    guint32 unrest = unrest_under(track, variant);
    host->serial++;
    stretch->held[stretch->build->layout->n_held_words] = unrest > 0;
    const BpBlame *blame = run_function(stretch, track, variant);
    if (G_LIKELY(!blame)) {
        track->mood.unrest = unrest - (unrest > 0);
        track->mood.variant = variant;
        track->runs[variant]++;
    } else if (blame->kind == BP_GUARD_CALM || wants_sharp(stretch, track, variant, blame)) {
        bp_host_undo(host, n_overwrites);
        bp_host_take_back(host);
        host->n_entries = n_entries;
    }
    return blame;
}

/* Tries the other variants, the smallest first, but none that asks as much of a net that has failed. */
static const BpBlame *try_others(BpStretch *stretch, Track *track, guint failed, const BpBlame *blame)
{
    const BpDomainCode *domain = track->code;
    BpRefusal *refusal = &track->refusal;
    Mood *mood = &track->mood;
    refusal->before = mood->variant ? domain->functions[mood->variant].variant : NULL;
    refusal->n_tried = 0;
    mood->n_restless = !failed && mood->variant ? mood->n_restless + 1 : 0;
    for (BpBits left = bp_bits_low(count_variants(domain)); blame && blame->kind == BP_GUARD_CALM;) {
        const BpVariant *variant = domain->functions[failed].variant;
        refusal->tried[refusal->n_tried] = variant;
        refusal->culprits[refusal->n_tried++] = blame->cell;
        BP_FOR_EACH_BIT (other, left)
            if (bp_calm_covers(variant->calm[blame->cell], domain->functions[other].variant->calm[blame->cell]))
                left &= ~BP_BIT(other);
        if (!left)
            break;
        failed = bp_bits_first(left);
        blame = try_variant(stretch, track, failed);
    }
    if (blame && wants_sharp(stretch, track, failed, blame)) {
        const BpBlame *sharp_blame = try_variant(stretch, track, count_variants(domain));
        mood->patience = 0;
        return sharp_blame && sharp_blame->kind == BP_GUARD_CALM ? blame : sharp_blame;
    }
    /* What has upset this period is in the history of the next. */
    mood->patience = mood->n_restless ? MIN(mood->n_restless / 2, MOST_PATIENCE) : domain->size.n_periods;
    return blame;
}

/* Returns who is to blame if the period must be handed over, or NULL. */
BP_HOT const BpBlame *run_period(BpStretch *stretch, Track *track)
{
    if (!track->code->functions->variant)
        return run_function(stretch, track, 0);
    guint variant = track->mood.patience ? track->mood.variant : 0;
    track->mood.patience -= track->mood.patience > 0;
    const BpBlame *blame = try_variant(stretch, track, variant);
    return G_LIKELY(!blame) ? NULL : try_others(stretch, track, variant, blame);
}

BP_HOT void check_purity(Track *track, BpBits exposed)
{
    BpBits unknown = 0;
    BP_FOR_EACH_ITEM (const Doubtful, word, track->doubtful)
        unknown |= track->state[word->place] ? bp_doubt_mark(word->cell) : 0;
    track->purity.tainted = (track->purity.tainted | exposed) & unknown;
    if (!track->purity.tainted)
        track->purity.last_clean = track->fall;
}

/* Runs the periods that end by `limit`. Returns as run_period does. */
static const BpBlame *run_periods(BpStretch *stretch, Track *track, BpTime limit)
{
    const BpCadence *cadence = &track->code->cadence;
    BpHost *host = track->code->host;
    static const BpBlame the_host = {BP_NO_ID, BP_GUARD_MODEL};
    guint64 denominator = cadence->rate.denominator;
    guint64 step = (guint64)((unsigned __int128)cadence->rate.fraction * cadence->domain.n_clocks % denominator);
    guint64 fraction = (guint64)((unsigned __int128)cadence->rate.fraction * (guint64)track->fall % denominator);
    for (;;) {
        fraction += step;
        BpTime end = track->now + cadence->period + (fraction >= denominator);
        fraction -= fraction >= denominator ? denominator : 0;
        if (end > limit)
            return NULL;
        const BpBlame *blame = run_period(stretch, track);
        if (G_UNLIKELY(blame || (bp_host_is_due(host, end) && bp_host_finish(host, end))))
            return blame ? blame : &the_host;
        BpBits *done = track->state;
        track->state = track->next;
        track->next = done;
        track->now = end;
        track->fall += cadence->domain.n_clocks;
        check_purity(track, track->state[track->code->size.n_state_words]);
    }
}

static void go_back(BpStretch *stretch, Track *track, gint64 fall)
{
    BpHost *host = track->code->host;
    const Checkpoint *checkpoint = &track->checkpoints[track->n_checkpoints - 1];
    while (checkpoint > track->checkpoints && checkpoint->fall > fall)
        checkpoint--;
    g_assert(checkpoint->fall <= fall);
    bp_host_undo(host, checkpoint->n_overwrites);
    memcpy(track->state, checkpoint->state, track->code->size.n_state_words * sizeof(BpBits));
    memcpy(host->models, checkpoint->models, host->changing_size);
    bp_host_restart(host);
    track->fall = checkpoint->fall;
    track->mood = checkpoint->mood;
    track->purity = checkpoint->purity;
    track->now = bp_cadence_start(&track->code->cadence, track->fall);
    /* The log may be in use, and has all this already. */
    BpHost told = *host;
    host->log = NULL;
    host->n_entries = host->log_size = 0;
    const BpBlame *failure = run_periods(stretch, track, bp_cadence_start(&track->code->cadence, fall));
    g_assert(!failure);
    g_free(host->log);
    host->log = told.log;
    host->n_entries = told.n_entries;
    host->log_size = told.log_size;
}

/* Entering and leaving */

gboolean bp_stretch_start(BpStretch *stretch, guint domain, gint64 fall)
{
    Track *track = &stretch->tracks[domain];
    /* As for a snapshot, the run keeps a journal: a domain that has started must not see the stores that follow. */
    stretch->sim->n_snapshots += !stretch->n_started++;
    track->first_fall = track->fall = fall;
    track->now = stretch->sim->queue->now;
    track->sim_journal = stretch->sim->journal->len;
    track->n_checkpoints = 0;
    track->mood = (Mood){.unrest = track->code->size.n_periods};
    track->purity = (Purity){fall, 0};
    BP_FOR_EACH_ITEM (const Doubtful, word, track->doubtful)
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
        Track *track = &stretch->tracks[domain_of_word(stretch->build->layout, entry->index)];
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
            go_back(stretch, track, MAX(fall, track->checkpoints->fall));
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

static BpStretchEnd explain_failure(const BpStretch *stretch, const Track *track, BpBlame blame)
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
static const BpBlame *find_lingering_unknown(const Track *track, BpBlame *blame)
{
    if (track->purity.last_clean >= track->checkpoints[track->n_checkpoints - 1].fall)
        return NULL;
    BP_FOR_EACH_ITEM (const Doubtful, word, track->doubtful)
        if (track->state[word->place] && (track->purity.tainted & bp_doubt_mark(word->cell)))
            *blame = (BpBlame){word->cell, BP_GUARD_SAMPLE};
    return blame;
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
            take_checkpoint(track);
            const BpBlame *failure = run_periods(stretch, track, target);
            BpBlame lingering = {BP_NO_ID, BP_GUARD_SAMPLE};
            failure = failure || target == until ? failure : find_lingering_unknown(track, &lingering);
            weigh_runs(track);
            reached = MIN(reached, track->now);
            if (!failure || track->now >= failed)
                continue;
            failed = track->now;
            end = explain_failure(stretch, track, *failure);
            end.run_again = failure == &lingering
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
