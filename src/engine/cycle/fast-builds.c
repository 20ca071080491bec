/* When to study the board and to compile it, at first and again. These choices affect speed alone. */
#include "engine/cycle/fast-state.h"

#include "base/error.h"
#include "engine/cycle/entry.h"
#include "engine/cycle/variants.h"
#include "engine/event/state.h"

#include <math.h>
#include <string.h>

enum {
    MOST_FRESH_STARTS = 3,
    EXCESS_PER_EVENT = 500, /* operations that are worth an event of patience */
    MOST_SURVEYED_PERIODS = 18000,
    EVENTS_PER_OPERATION = 500,         /* in the time that the compiler takes */
    LARGEST_DEAR_FUNCTION = 20000,      /* a larger one is optimised less */
    EVENTS_AFTER_GIVING_UP = 250000000, /* a quarter of those before the next attempt */
};

/* Of the first variant and of the last, for the sake of precision. */
#define MOST_GROWTH 1.15
#define MOST_GROWTH_OF_WIDEST 1.6

void bp_fast_drop_build(BpFast *fast)
{
    if (fast->build)
        bp_sim_remove_observer(fast->sim, &fast->observer);
    g_clear_pointer(&fast->survey, bp_survey_free);
    g_clear_pointer(&fast->stretch, bp_stretch_free);
    g_clear_pointer(&fast->history, bp_cell_history_free);
    g_clear_pointer(&fast->build, bp_build_free);
}

void bp_fast_resume_survey(BpFast *fast, const BpStretchEnd *end)
{
    for (guint i = 0; fast->survey && i < fast->facts->domains->len; i++)
        if (fast->aligned[i] >= 0)
            bp_survey_resume(fast->survey, i, fast->aligned[i], end && end->domain == i ? &end->refusal : NULL);
}

static void list_histories(const BpBuild *build, BpTime histories[BP_MAX_DOMAINS])
{
    for (guint i = 0; i < BP_MAX_DOMAINS; i++)
        histories[i] = build->domains[i].functions->variant ? build->domains[i].size.history : 0;
}

static void use_build(BpFast *fast, BpBuild *build)
{
    bp_fast_drop_build(fast);
    fast->build = build;
    fast->history = bp_entry_history_new(fast->sim, build);
    fast->stretch = bp_stretch_new(fast->sim, build, fast->options.owner, fast->history);
    fast->disturbed = fast->sim->queue->now;
    fast->waste = fast->debt = fast->n_misses = 0;
    fast->n_askew = fast->n_handovers = 0;
    fast->patience = BP_EVENTS_TO_START;
    BpTime histories[BP_MAX_DOMAINS];
    list_histories(build, histories);
    for (guint i = 0; i < build->n_domains; i++) {
        const BpDomainCode *domain = &build->domains[i];
        for (guint k = 0; k < domain->n_functions; k++)
            fast->patience += (guint64)EVENTS_PER_OPERATION * MIN(domain->size.n_operations[k], LARGEST_DEAR_FUNCTION);
    }
    fast->patience *= MAX(fast->report.n_builds, 2) / 2;
    if (BP_ITEMS(build->facts->domains, BpDomain)->n_fresh_starts < MOST_FRESH_STARTS)
        bp_stretch_limit_excess(fast->stretch, (double)fast->patience * EXCESS_PER_EVENT);
    fast->survey =
        build->facts->variants->len ? bp_survey_new(fast->sim, build->facts, fast->watched, histories) : NULL;
    memset(fast->costs, 0, bp_fast_n_costs(fast) * sizeof *fast->costs);
    bp_sim_add_observer(fast->sim, &fast->observer);
    BP_FOR_EACH_ITEM (const BpNetId, net, build->layout->held)
        bp_sim_watch_net(fast->sim, &fast->observer, *net);
}

const BpObserver *bp_fast_monitor(const BpFast *fast)
{
    BP_FOR_EACH_ITEM (const BpWatch, watch, fast->sim->watches)
        if (watch->observer->pixels && watch->observer->pixels->offset)
            return watch->observer;
    return NULL;
}

static void note_sample_phases(BpFast *fast)
{
    const BpObserver *monitor = bp_fast_monitor(fast);
    for (guint i = 0; monitor && monitor->sampled && i < fast->facts->domains->len; i++) {
        BpCadence cadence = bp_domain_cadence(fast->sim->circuit, fast->facts, i);
        BpTime *known = &g_array_index(fast->facts->domains, BpDomain, i).sample_phase;
        double pixel = monitor->pixels->length;
        if (fast->aligned[i] < 0)
            continue;
        double phase = (double)(monitor->sampled - bp_cadence_start(&cadence, fast->aligned[i]));
        if (!*known || fabs(remainder(phase - (double)*known, pixel)) > 2 * BP_PHASE_TOLERANCE)
            *known = llround(phase - (floor(phase / pixel) - 1) * pixel);
    }
}

static void give_up(BpFast *fast, GError *obstacle)
{
    g_clear_error(&fast->obstacle);
    fast->obstacle = obstacle;
    fast->waste = fast->debt = 0;
    fast->patience = 4 * MAX(fast->patience, EVENTS_AFTER_GIVING_UP);
}

/* If that fails, the old build is still right, and is kept if it has been of some use. */
static void make_build(BpFast *fast)
{
    GError *obstacle = NULL;
    BpTime now = fast->sim->queue->now;
    g_atomic_int_set(&fast->is_compiling, TRUE);
    bp_learner_look(fast->learner, fast->facts);
    note_sample_phases(fast);
    fast->request.events_per_us = (double)(fast->sim->n_events - fast->first_event) * BP_US /
                                  (double)(now - fast->started - fast->report.compiled + 1);
    BpBuild *build = bp_build_new(&fast->request, fast->facts, fast->build, &obstacle);
    fast->report.n_builds++;
    g_clear_error(&fast->obstacle);
    if (build) {
        use_build(fast, build);
        return;
    }
    if (fast->build && fast->report.compiled > (now - fast->started) / 10) {
        for (BpCellId id = 0; id < fast->sim->circuit->n_cells; id++) {
            bp_cell_facts(fast->facts, id)->precision = bp_cell_facts(fast->build->facts, id)->precision;
            bp_cell_facts(fast->facts, id)->sharp_precision = bp_cell_facts(fast->build->facts, id)->sharp_precision;
        }
    } else {
        bp_fast_drop_build(fast);
        if (obstacle->code == BP_ERROR_LIMIT)
            bp_build_save_refusal(&fast->request, obstacle);
    }
    give_up(fast, obstacle);
}

static void improve_variants(BpFast *fast)
{
    g_atomic_int_set(&fast->is_compiling, TRUE);
    bp_survey_pause(fast->survey);
    bp_survey_correct(fast->survey, fast->facts);
    bp_learner_look(fast->learner, fast->facts);
    for (guint i = 0; i < fast->facts->domains->len; i++)
        bp_variants_choose(&fast->request, fast->facts, i, fast->survey, !fast->build);
}

void bp_fast_go_on_surveying(BpFast *fast, BpTime until)
{
    BpTime now = fast->sim->queue->now;
    bp_sim_run(fast->sim, CLAMP(fast->survey_end, now, MIN(until, now + BP_FAST_SLICE)));
    bp_learner_digest(fast->learner, fast->facts, fast->aligned);
    if (fast->sim->queue->now < fast->survey_end)
        return;
    bp_learner_foresee(fast->learner, fast->facts);
    improve_variants(fast);
    g_clear_pointer(&fast->survey, bp_survey_free);
    make_build(fast);
}

static gboolean draw_facts(BpFast *fast, const BpTime *shortest, GError **obstacle)
{
    g_autoptr(BpFacts) facts = bp_facts_new(fast->sim->circuit);
    if (!bp_profile_conclude(fast->profile, shortest, facts, fast->aligned, obstacle))
        return FALSE;
    memcpy(fast->trying, fast->aligned, sizeof fast->trying);
    bp_facts_free(fast->facts);
    fast->facts = g_steal_pointer(&facts);
    note_sample_phases(fast);
    bp_learner_replay(fast->learner, fast->facts, fast->aligned);
    bp_learner_look(fast->learner, fast->facts);
    bp_learner_foresee(fast->learner, fast->facts);
    return TRUE;
}

/* Returns whether any domain has variants. */
static gboolean find_histories(const BpFast *fast, BpTime *histories)
{
    gboolean is_wanted = FALSE;
    for (guint i = 0; i < fast->facts->domains->len; i++)
        is_wanted |= (histories[i] = bp_variants_wanted(&fast->request, fast->facts, i)) > 0;
    return is_wanted;
}

static BpTime length_of_survey(const BpFast *fast, const BpTime *histories)
{
    BpTime longest = 0;
    for (guint i = 0; i < fast->facts->domains->len; i++)
        if (histories[i])
            longest = MAX(longest, bp_domain_cadence(fast->sim->circuit, fast->facts, i).period);
    return MIN(fast->survey_time, MOST_SURVEYED_PERIODS * longest);
}

/* It counts every period, whatever variants there are. */
static void start_survey(BpFast *fast, const BpTime *histories)
{
    g_autoptr(BpFacts) bare = bp_facts_copy(fast->facts);
    g_array_set_size(bare->variants, 0);
    fast->survey = bp_survey_new(fast->sim, bare, fast->watched, histories);
    fast->survey_end = fast->sim->queue->now + length_of_survey(fast, histories);
    bp_fast_resume_survey(fast, NULL);
}

/* A large domain does best with a period as long as its history, and is watched for longer. */
void bp_fast_conclude_profile(BpFast *fast)
{
    GError *obstacle = NULL;
    BpTime histories[BP_MAX_DOMAINS] = {0};
    gboolean found = draw_facts(fast, histories, &obstacle);
    gboolean is_large = found && find_histories(fast, histories);
    if (is_large)
        is_large = (found = draw_facts(fast, histories, &obstacle)) && find_histories(fast, histories);
    g_clear_pointer(&fast->profile, bp_profile_free);
    bp_learner_forget(fast->learner, FALSE);
    if (!found) {
        give_up(fast, obstacle);
    } else if (!is_large) {
        make_build(fast);
    } else {
        start_survey(fast, histories);
    }
}

/* The variants were chosen for what the program did at first, and most periods now need one of the larger ones. */
void bp_fast_start_afresh(BpFast *fast)
{
    BpTime histories[BP_MAX_DOMAINS];
    list_histories(fast->build, histories);
    BP_ITEMS(fast->facts->domains, BpDomain)->n_fresh_starts++;
    bp_fast_drop_build(fast);
    start_survey(fast, histories);
}

static void start_profile(BpFast *fast)
{
    bp_fast_drop_build(fast);
    bp_learner_forget(fast->learner, TRUE);
    g_clear_error(&fast->obstacle);
    fast->profile = bp_profile_new(fast->sim);
    if (!fast->profile)
        give_up(fast, g_error_new_literal(G_FILE_ERROR, 0, "it has no clock"));
}

static gboolean watches_guns(const BpFast *fast)
{
    BP_FOR_EACH_ITEM (const BpWatchedNet, item, fast->watched)
        if (item->pixels.length > 0)
            return TRUE;
    return FALSE;
}

/* Raises the cell's precision in every variant, unless that makes them too much larger. */
static gboolean raise_everywhere(BpFast *fast, BpCellFacts *cell, BpPrecision precision)
{
    guint8 before = cell->precision;
    BpVariantSizes plain = bp_variants_measure(&fast->request, fast->facts, cell->domain);
    cell->precision = (guint8)precision;
    BpVariantSizes raised = bp_variants_measure(&fast->request, fast->facts, cell->domain);
    if (raised.first <= MOST_GROWTH * plain.first && raised.last <= MOST_GROWTH_OF_WIDEST * plain.last)
        return TRUE;
    cell->precision = before;
    return FALSE;
}

static void raise_in_sharp(BpFast *fast, BpCellFacts *cell, BpPrecision precision)
{
    guint8 before = cell->sharp_precision;
    cell->sharp_precision = (guint8)precision;
    if (bp_variants_choose_sharp(&fast->request, fast->facts, cell->domain))
        return;
    cell->sharp_precision = before;
    cell->is_too_dear = TRUE;
    bp_variants_choose_sharp(&fast->request, fast->facts, cell->domain);
}

/* What would slow every period goes into the sharp function alone. */
static void raise_precision(BpFast *fast, BpCellFacts *cell, BpGuardKind kind, BpPrecision precision)
{
    const BpVariant *variants[BP_MAX_VARIANTS];
    /* A half measure makes the guns more often X, not less. */
    if (kind == BP_GUARD_WATCH && watches_guns(fast) && bp_facts_variants(fast->facts, cell->domain, variants))
        raise_in_sharp(fast, cell, BP_PRECISION_EXACT);
    else if (cell->sharp_precision || !raise_everywhere(fast, cell, precision))
        raise_in_sharp(fast, cell, precision);
}

/* Where the code was not precise enough, the next will be more so. The last step is dear, so it waits until nothing
 * else has been learnt. */
static void sharpen(BpFast *fast)
{
    BpPrecision most = bp_facts_equal(fast->facts, fast->build->facts) ? BP_PRECISION_EXACT : BP_PRECISION_FINE;
    for (gsize i = 0; i < bp_fast_n_costs(fast) - BP_N_GUARD_KINDS; i++) {
        BpCellId id = (BpCellId)(i / BP_N_GUARD_KINDS);
        BpCellFacts *cell = bp_cell_facts(fast->facts, id);
        BpGuardKind kind = i % BP_N_GUARD_KINDS;
        BpPrecision reached = MAX(cell->precision, cell->sharp_precision);
        /* A write to a palette really does change the guns in mid-pixel, so they must cost more. */
        if (fast->costs[i] <= fast->waste / (kind == BP_GUARD_WATCH ? 5 : 16))
            continue;
        cell->has_any_phase |= kind == BP_GUARD_PHASE && most == BP_PRECISION_EXACT;
        if (kind == BP_GUARD_CROSSING || kind == BP_GUARD_CALM || kind == BP_GUARD_MODEL || kind == BP_GUARD_PHASE ||
            kind == BP_GUARD_ACCESS || reached >= most || cell->is_too_dear)
            continue;
        /* The X may be a real one, which the next code will allow for. */
        if (cell->holds_unknown != bp_cell_facts(fast->build->facts, id)->holds_unknown)
            continue;
        raise_precision(fast, cell, kind, kind == BP_GUARD_SAMPLE ? (BpPrecision)(reached + 1) : most);
    }
}

void bp_fast_reconsider(BpFast *fast)
{
    if (fast->build && fast->n_askew <= fast->waste / 2) {
        if (fast->survey)
            bp_survey_correct(fast->survey, fast->facts);
        sharpen(fast);
        if (fast->survey && (!bp_facts_equal(fast->facts, fast->build->facts) ||
                             bp_survey_n_uncovered(fast->survey) > fast->n_handovers / 8))
            improve_variants(fast);
        if (!bp_facts_equal(fast->facts, fast->build->facts)) {
            make_build(fast);
        } else {
            fast->patience *= 2;
        }
        return;
    }
    start_profile(fast);
}

/* Other watched nets or faults call for other code. */
void bp_fast_follow_request(BpFast *fast, const BpFastRequest *request, const GArray *watched)
{
    if (fast->key && watched->len == fast->watched->len && fast->n_faults == fast->sim->head->n_faults &&
        request->options.checks_answers == fast->request.options.checks_answers &&
        (!watched->len || memcmp(watched->data, fast->watched->data, watched->len * sizeof(BpWatchedNet)) == 0))
        return;
    gboolean had_build = fast->build != NULL;
    bp_fast_drop_build(fast);
    g_array_append_vals(g_array_set_size(fast->watched, 0), watched->data, watched->len);
    fast->n_faults = fast->sim->head->n_faults;
    fast->request.options = request->options;
    g_free(fast->key);
    fast->request.key = fast->key = bp_build_key(&fast->request, fast->salt);
    GError *refusal = NULL;
    BpBuild *build = bp_build_load(&fast->request, &refusal);
    if (build) {
        g_clear_pointer(&fast->profile, bp_profile_free);
        bp_facts_free(fast->facts);
        fast->facts = bp_facts_copy(build->facts);
        memset(fast->aligned, 0xFF, sizeof fast->aligned);
        use_build(fast, build);
    } else if (refusal) {
        g_clear_pointer(&fast->profile, bp_profile_free);
        give_up(fast, refusal);
    } else if (had_build) {
        make_build(fast);
    }
}
