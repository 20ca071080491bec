/* When to enter the code, and what its hand-overs cost. These choices affect speed alone. */
#include "engine/cycle/fast-state.h"

#include "engine/cycle/entry.h"
#include "engine/event/inspect.h"
#include "engine/event/state.h"

#include <string.h>

enum {
    MOST_CELLS = 6000,
    MOST_WATCHED = 128,
    MOST_PLAIN_GATES = 12000, /* a smaller program gains less from variants than going back on a period costs */
    OPERATIONS_PER_SPARE_EVENT = 1000, /* one event among so many slows the run by about a tenth */
    SHORTEST_STRETCH = 8,              /* in histories: a shorter one is not worth its landing */
    LONGEST_REST = 1024,               /* likewise */
};

/* This is more than a frame of video. */
#define SURVEY_TIME (18 * BP_MS)
/* Resets last no longer than this, unless they are real ones. */
#define LONGEST_START_UP (2 * BP_MS)

static void on_held_net(BpObserver *observer, BpSim *sim, BpNetId net G_GNUC_UNUSED, BpLevel level G_GNUC_UNUSED)
{
    ((BpFast *)observer)->disturbed = sim->queue->now;
}

BpFast *bp_fast_new(BpSim *sim, const BpFastOptions *options, GError **error)
{
    char *compiler = bp_find_compiler(error);
    if (!compiler)
        return NULL;
    BpFast *fast = g_new(BpFast, 1);
    *fast = (BpFast){.observer = {.net_changed = on_held_net, .is_event_only = TRUE},
                     .sim = sim,
                     .options = *options,
                     .started = sim->queue->now,
                     .first_event = sim->n_events,
                     .salt = g_strdup(options->salt),
                     .compiler = compiler,
                     .watched = g_array_new(FALSE, FALSE, sizeof(BpWatchedNet)),
                     .learner = bp_learner_new(sim, options->switches)};
    fast->request = (BpBuildRequest){.sim = sim,
                                     .watched = fast->watched,
                                     .rules = options->rules,
                                     .compiler = compiler,
                                     .most_plain_gates = MOST_PLAIN_GATES};
    fast->survey_time = SURVEY_TIME;
    fast->costs = g_new0(guint64, bp_fast_n_costs(fast));
    fast->all_costs = g_new0(guint64, bp_fast_n_costs(fast));
    return fast;
}

void bp_fast_insist_on_variants(BpFast *fast, BpTime survey_time)
{
    fast->request.most_plain_gates = 0;
    fast->survey_time = survey_time;
}

void bp_fast_free(BpFast *fast)
{
    if (!fast)
        return;
    bp_fast_drop_build(fast);
    bp_profile_free(fast->profile);
    bp_learner_free(fast->learner);
    bp_facts_free(fast->facts);
    g_array_unref(fast->watched);
    g_clear_error(&fast->obstacle);
    g_free(fast->costs);
    g_free(fast->all_costs);
    g_free(fast->key);
    g_free(fast->salt);
    g_free(fast->compiler);
    g_free(fast);
}

static const char *find_obstacle(const BpFast *fast)
{
    const BpSim *sim = fast->sim;
    for (guint32 i = 0; i < sim->head->n_faults; i++)
        if (sim->head->faults[i].kind == BP_FAULT_BRIDGE || sim->head->faults[i].kind == BP_FAULT_IMAGE)
            return "it has a fault that joins two nets or changes an image";
    return sim->options.strict                  ? "a strict run needs the timing checks"
           : sim->options.holds_open_bus        ? "its buses hold their charge"
           : sim->circuit->n_cells > MOST_CELLS ? "it has too many chips"
                                                : NULL;
}

/* The nets that others watch. FALSE if there are too many for the compiled engine. */
static gboolean list_watched(const BpFast *fast, GArray *nets)
{
    const BpSim *sim = fast->sim;
    for (BpNodeId node = 0; node < sim->circuit->n_nodes && nets->len <= MOST_WATCHED; node++) {
        BP_FOR_EACH_BIT (bit, sim->watched_nets[node]) {
            BpWatchedNet item = {.net = sim->circuit->nodes[node].nets[bit]};
            guint n_observers = 0;
            BP_FOR_EACH_ITEM (const BpWatch, watch, sim->watches) {
                const BpObserver *observer = watch->observer;
                if (watch->is_outside && !observer->is_event_only && (watch->watched[node] & BP_BIT(bit)))
                    item.pixels = !n_observers++ && observer->pixels ? *observer->pixels : (BpPixelTiming){0};
            }
            g_array_append_vals(nets, &item, n_observers > 0);
        }
    }
    return nets->len <= MOST_WATCHED;
}

/* Running */

static void blame(BpFast *fast, BpCellId cell, BpGuardKind kind)
{
    fast->blame = (BpBlame){cell, kind};
    fast->is_blamed = TRUE;
}

static void count_events(BpFast *fast)
{
    guint64 events = fast->sim->n_events - fast->n_events;
    gsize index = (gsize)MIN(fast->blame.cell, fast->sim->circuit->n_cells) * BP_N_GUARD_KINDS + fast->blame.kind;
    fast->n_events = fast->sim->n_events;
    if (!fast->is_blamed && fast->build)
        return;
    fast->waste += events;
    fast->debt += events;
    fast->costs[index] += fast->build ? events : 0;
    fast->all_costs[index] += fast->build ? events : 0;
    fast->n_askew += fast->blame.kind == BP_GUARD_CROSSING ? events : 0;
}

static void forgive(BpFast *fast, BpTime compiled)
{
    for (const BpDomainCode *domain = fast->build->domains; domain < fast->build->domains + fast->build->n_domains;
         domain++)
        fast->debt -= MIN(fast->debt, (guint64)(compiled / domain->cadence.period) * domain->size.n_operations[0] /
                                          OPERATIONS_PER_SPARE_EVENT);
}

/* After a few misses in a row, each further one doubles the wait. */
static void miss(BpFast *fast, BpTime from)
{
    guint32 allowed = 4;
    for (guint i = 0; i < fast->build->n_domains; i++)
        allowed += fast->build->domains[i].cadence.domain.n_clocks;
    if (++fast->n_misses > allowed)
        fast->rest_until =
            from + fast->build->history * MIN(1 << MIN((fast->n_misses - allowed) / 2, 16U), LONGEST_REST);
}

static gint64 next_fall(const BpFast *fast, guint domain, BpTime from)
{
    const BpCadence *cadence = &fast->build->domains[domain].cadence;
    return bp_cadence_fall(cadence, fast->trying[domain], MAX(from - 1, 2 * cadence->period)) +
           cadence->domain.n_clocks;
}

static gboolean start_domain(BpFast *fast, guint domain, gint64 fall)
{
    BpCellId culprit = BP_NO_ID;
    BpFit fit = bp_entry_fit(fast->build, domain, fast->history, fast->facts, bp_stretch_state(fast->stretch, domain),
                             &culprit);
    if (fit == BP_FIT_ASKEW) {
        fast->trying[domain]++;
        if (fast->n_misses > 2 * fast->build->domains[domain].cadence.domain.n_clocks)
            blame(fast, culprit, BP_GUARD_CROSSING);
        return FALSE;
    }
    fast->aligned[domain] = fall;
    if (fit == BP_FIT_UNUSUAL && fast->n_misses > 1)
        blame(fast, culprit, BP_GUARD_MODEL);
    return fit == BP_FIT_GOOD && bp_stretch_start(fast->stretch, domain, fall);
}

/* Runs the event engine to the start of a period of each domain, the earliest first. */
static gboolean start_domains(BpFast *fast, BpTime from)
{
    guint n = fast->build->n_domains;
    for (BpBits waiting = bp_bits_low(n); waiting;) {
        guint first = 0;
        BpTime soonest = BP_FOREVER;
        BP_FOR_EACH_BIT (domain, waiting) {
            BpTime start =
                bp_cadence_start(&fast->build->domains[domain].cadence, next_fall(fast, (guint)domain, from));
            first = start < soonest ? (guint)domain : first;
            soonest = MIN(soonest, start);
        }
        if (bp_cell_history_run(fast->history, soonest) || !start_domain(fast, first, next_fall(fast, first, from)))
            return FALSE;
        waiting &= ~BP_BIT(first);
    }
    BpCellId culprit;
    bp_learner_look(fast->learner, fast->facts);
    if (fast->disturbed > from - fast->build->history)
        return FALSE;
    if (bp_entry_is_clear(fast->build, fast->sim, fast->facts, bp_stretch_held(fast->stretch), &culprit))
        return TRUE;
    blame(fast, culprit, BP_GUARD_ACCESS);
    return FALSE;
}

static void attempt(BpFast *fast, const BpFastRequest *request, BpTime until)
{
    BpSim *sim = fast->sim;
    BpTime length = fast->build->history;
    if (fast->history->until != sim->queue->now)
        bp_cell_history_restart(fast->history);
    bp_cell_history_forget_before(fast->history, sim->queue->now - 2 * length);
    BpTime from = MAX(MAX(fast->history->since, fast->disturbed) + length, sim->queue->now + 1);
    if (!start_domains(fast, from)) {
        bp_stretch_abandon(fast->stretch);
        bp_fast_resume_survey(fast, NULL);
        if (!sim->paused)
            miss(fast, sim->queue->now);
        return;
    }
    for (guint i = 0; i < fast->build->n_domains; i++) {
        BpHost *host = fast->build->domains[i].host;
        for (BpHosted *model = host->models; model < host->models + host->n_models; model++)
            model->logged = request->logged[model->chip.cell];
    }
    count_events(fast);
    bp_learner_digest(fast->learner, fast->facts, fast->aligned);
    BpTime entered = sim->queue->now;
    if (fast->survey)
        bp_survey_pause(fast->survey);
    BpStretchEnd end = bp_stretch_run(fast->stretch, until);
    bp_fast_resume_survey(fast, &end);
    BpTime gained = MAX(sim->queue->now - entered - end.run_again, 0);
    fast->report.compiled += gained;
    forgive(fast, gained);
    fast->is_blamed = FALSE;
    if (gained >= SHORTEST_STRETCH * length)
        fast->n_misses = 0;
    else if (!sim->paused)
        miss(fast, sim->queue->now);
    if (end.blame.cell == BP_NO_ID)
        return;
    fast->report.n_handovers++;
    fast->n_handovers++;
    blame(fast, end.blame.cell, end.blame.kind);
    bp_cell_history_run(fast->history, MAX(MIN(end.beyond, until), sim->queue->now));
}

static gboolean is_starting_up(const BpFast *fast, const BpFastRequest *request)
{
    const BpSim *sim = fast->sim;
    gboolean resetting = request->starting_up;
    for (BpCellId id = 0; id < sim->circuit->n_cells; id++)
        resetting |= sim->circuit->cells[id].type->kind == BP_KIND_SOURCE && !sim->circuit->cells[id].type->clock &&
                     sim->cells[id].pending;
    const BpObserver *monitor = fast->build ? NULL : bp_fast_monitor(fast);
    return (resetting && sim->queue->now < LONGEST_START_UP) ||
           (monitor && !monitor->sampled && sim->queue->now - fast->started < SURVEY_TIME);
}

static void step(BpFast *fast, const BpFastRequest *request, BpTime until)
{
    BpSim *sim = fast->sim;
    BpTime now = sim->queue->now;
    if (fast->profile) {
        bp_profile_run(fast->profile, until);
        if (bp_profile_is_complete(fast->profile))
            bp_fast_conclude_profile(fast);
    } else if (fast->survey && !fast->build) {
        bp_fast_go_on_surveying(fast, until);
    } else if (fast->build && bp_stretch_has_excess(fast->stretch)) {
        bp_fast_start_afresh(fast);
    } else if (!fast->obstacle && is_starting_up(fast, request)) {
        bp_sim_run(sim, MIN(until, now + 10 * BP_US));
        bp_learner_forget(fast->learner, FALSE);
    } else if ((!fast->build && !fast->obstacle) || fast->debt > fast->patience) {
        bp_fast_reconsider(fast);
    } else if (!fast->build || now < fast->rest_until) {
        bp_sim_run(sim, MIN(MIN(until, now + BP_FAST_SLICE), fast->build ? fast->rest_until : until));
    } else if (until - now < SHORTEST_STRETCH * fast->build->history) {
        bp_cell_history_run(fast->history, until);
    } else {
        attempt(fast, request, until);
    }
    g_atomic_int_set(&fast->is_compiling, FALSE);
    count_events(fast);
    if (fast->build)
        bp_learner_digest(fast->learner, fast->facts, fast->aligned);
    else if (!fast->profile)
        bp_learner_forget(fast->learner, FALSE);
}

gboolean bp_fast_run(BpFast *fast, const BpFastRequest *request, BpTime until)
{
    BpSim *sim = fast->sim;
    g_autoptr(GArray) watched = g_array_new(FALSE, FALSE, sizeof(BpWatchedNet));
    const char *obstacle = find_obstacle(fast);
    if (obstacle && !fast->obstacle)
        fast->obstacle = g_error_new_literal(G_FILE_ERROR, 0, obstacle);
    if (obstacle || sim->n_snapshots || until == sim->queue->now || !list_watched(fast, watched))
        return bp_sim_run(sim, MIN(until, sim->queue->now + BP_FAST_SLICE));
    bp_fast_follow_request(fast, request, watched);
    sim->paused = FALSE;
    fast->n_events = sim->n_events;
    for (guint64 limit = sim->n_events + BP_EVENTS_TO_START / 8;
         !sim->paused && sim->queue->now < until && sim->n_events < limit;) {
        step(fast, request, until);
        if (request->starting_up)
            break;
    }
    return sim->paused;
}

void bp_fast_catch_up(BpFast *fast)
{
    if (fast->stretch)
        bp_stretch_land(fast->stretch);
}

gboolean bp_fast_is_compiling(const BpFast *fast)
{
    return g_atomic_int_get(&fast->is_compiling);
}

BpFastReport bp_fast_report(const BpFast *fast)
{
    BpFastReport report = fast->report;
    gsize worst = 0;
    for (gsize i = 0; i < bp_fast_n_costs(fast); i++)
        worst = fast->all_costs[i] > fast->all_costs[worst] ? i : worst;
    report.obstacle = fast->obstacle ? fast->obstacle->message : NULL;
    report.has_blame = fast->all_costs[worst] > 0;
    report.blame = (BpBlame){
        worst / BP_N_GUARD_KINDS < fast->sim->circuit->n_cells ? (BpCellId)(worst / BP_N_GUARD_KINDS) : BP_NO_ID,
        worst % BP_N_GUARD_KINDS};
    return report;
}
