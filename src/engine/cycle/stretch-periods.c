/* Runs one domain's periods, each with a variant that passes it, and goes back to earlier ones from checkpoints. */
#include "engine/cycle/stretch-state.h"

#include "engine/event/state.h"

#include <string.h>

enum {
    MOST_PATIENCE = 16,
};

void bp_track_take_checkpoint(BpTrack *track)
{
    BpHost *host = track->code->host;
    BpTrackCheckpoint *all = track->checkpoints;
    if (track->n_checkpoints == BP_N_CHECKPOINTS) {
        BpTrackCheckpoint oldest = all[0];
        guint32 gone = all[1].n_overwrites;
        memmove(all, all + 1, --track->n_checkpoints * sizeof *all);
        all[track->n_checkpoints] = oldest;
        host->n_overwrites -= gone;
        if (gone)
            memmove(host->journal, host->journal + gone, host->n_overwrites * sizeof *host->journal);
        for (guint i = 0; i < track->n_checkpoints; i++)
            all[i].n_overwrites -= gone;
    }
    BpTrackCheckpoint *checkpoint = &all[track->n_checkpoints++];
    checkpoint->fall = track->fall;
    checkpoint->mood = track->mood;
    checkpoint->purity = track->purity;
    checkpoint->n_overwrites = host->n_overwrites;
    memcpy(checkpoint->state, track->state, track->code->size.n_state_words * sizeof(BpBits));
    memcpy(checkpoint->models, host->models, host->changing_size);
}

/* Returns the statement that has failed, or NULL. */
BP_HOT const BpBlame *run_function(BpStretch *stretch, BpTrack *track, guint index)
{
    const BpPeriodFunction *function = &track->code->functions[index];
    guint32 failure =
        function->code(track->code->host, track->state, track->next, stretch->held, stretch->sim->circuit->images,
                       (BpMemo *const *)function->memos->pdata, track->now);
    return failure ? &g_array_index(function->blames, BpBlame, failure - 1) : NULL;
}

/* A history that another variant has made needs checking. */
static guint32 unrest_under(const BpTrack *track, guint variant)
{
    const BpTrackMood *mood = &track->mood;
    return mood->variant != variant ? track->code->size.n_periods : mood->unrest;
}

/* The functions before the sharp one, which is the last if there is one. */
static guint count_variants(const BpDomainCode *domain)
{
    return domain->n_functions - (domain->cadence.domain.sharp_variant != 0);
}

static gboolean wants_sharp(const BpStretch *stretch, const BpTrack *track, guint failed, const BpBlame *blame)
{
    guint sharp = count_variants(track->code);
    if (sharp == track->code->n_functions || failed == sharp || track->code->host->failed ||
        blame->kind == BP_GUARD_CALM)
        return FALSE;
    const BpCellFacts *cell = bp_cell_facts(stretch->build->facts, blame->cell);
    return cell->sharp_precision > cell->precision;
}

BP_HOT const BpBlame *try_variant(BpStretch *stretch, BpTrack *track, guint variant)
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
static const BpBlame *try_others(BpStretch *stretch, BpTrack *track, guint failed, const BpBlame *blame)
{
    const BpDomainCode *domain = track->code;
    BpRefusal *refusal = &track->refusal;
    BpTrackMood *mood = &track->mood;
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
BP_HOT const BpBlame *run_period(BpStretch *stretch, BpTrack *track)
{
    if (!track->code->functions->variant)
        return run_function(stretch, track, 0);
    guint variant = track->mood.patience ? track->mood.variant : 0;
    track->mood.patience -= track->mood.patience > 0;
    const BpBlame *blame = try_variant(stretch, track, variant);
    return G_LIKELY(!blame) ? NULL : try_others(stretch, track, variant, blame);
}

BP_HOT void check_purity(BpTrack *track, BpBits exposed)
{
    BpBits unknown = 0;
    BP_FOR_EACH_ITEM (const BpDoubtfulWord, word, track->doubtful)
        unknown |= track->state[word->place] ? bp_doubt_mark(word->cell) : 0;
    track->purity.tainted = (track->purity.tainted | exposed) & unknown;
    if (!track->purity.tainted)
        track->purity.last_clean = track->fall;
}

const BpBlame *bp_track_blame_taint(BpTrack *track)
{
    track->taint = (BpBlame){BP_NO_ID, BP_GUARD_SAMPLE};
    BP_FOR_EACH_ITEM (const BpDoubtfulWord, word, track->doubtful)
        if (track->state[word->place] && (track->purity.tainted & bp_doubt_mark(word->cell)))
            track->taint.cell = word->cell;
    return &track->taint;
}

const BpBlame *bp_track_run_periods(BpStretch *stretch, BpTrack *track, BpTime limit)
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
        if (G_UNLIKELY(track->purity.tainted && !track->may_stay_tainted))
            return bp_track_blame_taint(track);
    }
}

void bp_track_go_back(BpStretch *stretch, BpTrack *track, gint64 fall)
{
    BpHost *host = track->code->host;
    const BpTrackCheckpoint *checkpoint = &track->checkpoints[track->n_checkpoints - 1];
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
    const BpBlame *failure = bp_track_run_periods(stretch, track, bp_cadence_start(&track->code->cadence, fall));
    g_assert(!failure);
    g_free(host->log);
    host->log = told.log;
    host->n_entries = told.n_entries;
    host->log_size = told.log_size;
}
