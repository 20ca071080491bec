#include "engine/cycle/variants.h"

#include "engine/event/state.h"

#include <math.h>

enum {
    LARGEST_VARIANT = 50000, /* in operations: the event engine does better than a larger one */
    MINORITY_PERCENT = 2,    /* a net that rests at each level for more of the periods is not held at either */
    MOST_MODES = 2,
    N_TIERS = 4,
    MOST_RARE_TRIALS = 6,
    MOST_KEPT = BP_MAX_VARIANTS - 2, /* which leaves room for a new one and for the sharp function */
};

/* A tier sets free the nets that need it in more than this share of the periods. */
static const double tier_shares[N_TIERS] = {0.2, 0.04, 0.005, 0};

/* A further variant takes time to compile and room in the processor's caches, which is taken to slow the run so much.
 */
#define OVERHEAD 0.05
/* An old variant is worth keeping if it is smaller than this share of the widest. */
#define KEPT_SHARE 0.6
/* A variant that fails has done this much of its work. */
#define WASTED_SHARE 0.5
/* Another master gets variants of its own if it has the bus for this share of the periods. */
#define LEAST_MODE_SHARE 0.005
/* A shorter period runs more often, and so may have fewer gates in proportion. */
#define SHORT_PERIOD (500 * BP_NS)

typedef struct {
    BpVariant *variant;
    double size;    /* in operations; INFINITY if it is too large */
    double covered; /* periods */
} Tier;

typedef struct {
    const BpBuildRequest *request;
    BpLayout *layout;
    guint domain;
    const BpSurvey *survey;
    const GArray *needs;
    GPtrArray *chosen; /* BpVariant */
} Plan;

BpTime bp_variants_wanted(const BpBuildRequest *request, const BpFacts *facts, guint domain)
{
    BpLayout *layout = bp_layout_new(request->sim, facts, request->watched);
    BpTime period = bp_domain_cadence(layout->circuit, facts, domain).period;
    guint32 most_gates = (guint32)(request->most_plain_gates * MIN(period, SHORT_PERIOD) / SHORT_PERIOD);
    BpProgramRequest plain = {layout, domain, &request->options, .most_gates = most_gates};
    g_autoptr(GPtrArray) programs = bp_programs_new(&plain, NULL);
    BpTime history = programs ? 0 : bp_program_history(layout, domain);
    bp_layout_free(layout);
    return history;
}

static double measure_as(const Plan *plan, const BpVariant *variant, gboolean is_sharp)
{
    BpProgramRequest trial = {plan->layout,  plan->domain, &plan->request->options, {variant}, 1,
                              BP_MOST_GATES, is_sharp};
    g_autoptr(GPtrArray) programs = bp_programs_new(&trial, NULL);
    guint32 size = programs ? bp_count_operations(programs->pdata[0]) : G_MAXUINT32;
    return size <= LARGEST_VARIANT ? size : (double)INFINITY;
}

static double measure(const Plan *plan, const BpVariant *variant)
{
    return measure_as(plan, variant, FALSE);
}

BpVariantSizes bp_variants_measure(const BpBuildRequest *request, const BpFacts *facts, guint domain)
{
    const BpVariant *variants[BP_MAX_VARIANTS];
    guint n = bp_facts_variants(facts, domain, variants);
    Plan plan = {.request = request, .layout = bp_layout_new(request->sim, facts, request->watched), .domain = domain};
    BpVariantSizes sizes = {.first = n ? measure(&plan, variants[0]) : 0};
    sizes.last = n > 1 ? measure(&plan, variants[n - 1]) : sizes.first;
    bp_layout_free(plan.layout);
    return sizes;
}

gboolean bp_variants_choose_sharp(const BpBuildRequest *request, BpFacts *facts, guint domain)
{
    const BpVariant *variants[BP_MAX_VARIANTS];
    guint n = bp_facts_variants(facts, domain, variants);
    gboolean is_wanted = FALSE;
    BP_FOR_EACH_ITEM (const BpCellFacts, cell, facts->cells)
        is_wanted |= cell->domain == domain && cell->sharp_precision > cell->precision;
    Plan plan = {.request = request, .layout = bp_layout_new(request->sim, facts, request->watched), .domain = domain};
    while (is_wanted && n && !isfinite(measure_as(&plan, variants[n - 1], TRUE)))
        n--;
    bp_layout_free(plan.layout);
    g_array_index(facts->domains, BpDomain, domain).sharp_variant = is_wanted ? n : 0;
    return !is_wanted || n;
}

static void widen(const Plan *plan, BpVariant *variant, const BpVariant *other)
{
    for (guint32 i = 0; i < bp_n_controls(plan->layout->circuit); i++)
        variant->calm[i] = (guint8)bp_calm_join(variant->calm[i], other->calm[i]);
}

static gboolean covers(const Plan *plan, const BpVariant *wide, const BpVariant *narrow)
{
    for (guint32 i = 0; i < bp_n_controls(plan->layout->circuit); i++)
        if (!bp_calm_covers(wide->calm[i], narrow->calm[i]))
            return FALSE;
    return TRUE;
}

static double count_covered(const Plan *plan, const BpVariant *variant)
{
    double count = 0;
    BP_FOR_EACH_ITEM (const BpNeed, need, plan->needs)
        count += covers(plan, variant, need->variant) ? (double)need->count : 0;
    return count;
}

/* Modes. Code in which either of two masters may have the bus is long, so each gets variants of its own. A mode is a
 * variant that says who has the bus, and leaves all the nets free. */

static gboolean is_master(const BpCircuit *circuit, guint32 control)
{
    return control >= circuit->n_nets && bp_is_bus_master(circuit->cells[bp_control_driver(circuit, control)].type);
}

static BpVariant *mode_of(const Plan *plan, const BpVariant *need)
{
    BpVariant *mode = bp_variant_new(plan->layout->facts, plan->domain);
    for (guint32 i = plan->layout->circuit->n_nets; i < bp_n_controls(plan->layout->circuit); i++)
        mode->calm[i] = is_master(plan->layout->circuit, i) ? need->calm[i] : BP_CALM_NOT;
    return mode;
}

/* Whether the bus stays with one master, if the board has any. */
static gboolean is_settled(const Plan *plan, const BpVariant *need)
{
    const BpCircuit *circuit = plan->layout->circuit;
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        if (bp_is_bus_master(circuit->cells[id].type) && plan->layout->cells[id].domain == plan->domain &&
            need->calm[bp_control_of_cell(circuit, id)] < BP_CALM_LOW)
            return FALSE;
    return TRUE;
}

/* The most frequent that no chosen variant is in, or NULL. */
static BpVariant *next_mode(const Plan *plan, double fewest_periods)
{
    g_autoptr(GPtrArray) tried = g_ptr_array_new_with_free_func(g_free);
    const BpVariant *best = NULL;
    for (guint i = 0; i < plan->chosen->len; i++)
        g_ptr_array_add(tried, mode_of(plan, plan->chosen->pdata[i]));
    BP_FOR_EACH_ITEM (const BpNeed, need, plan->needs) {
        gboolean is_new = is_settled(plan, need->variant);
        for (guint i = 0; i < tried->len && is_new; i++)
            is_new = !covers(plan, tried->pdata[i], need->variant);
        if (!is_new)
            continue;
        BpVariant *mode = mode_of(plan, need->variant);
        double count = count_covered(plan, mode);
        g_ptr_array_add(tried, mode);
        best = count > fewest_periods ? mode : best;
        fewest_periods = MAX(fewest_periods, count);
    }
    return best ? bp_variant_copy(plan->layout->facts, best) : NULL;
}

/* Tiers */

/* `shares` are of the periods, by BpCalm. */
static BpCalm usual_calm(const double shares[BP_N_CALMS], double share)
{
    if (shares[BP_CALM_NOT] > share)
        return BP_CALM_NOT;
    if (MIN(shares[BP_CALM_LOW], shares[BP_CALM_HIGH]) > MIN(share, MINORITY_PERCENT / 100.0) ||
        shares[BP_CALM_STEADY] > share || shares[BP_CALM_LOW] + shares[BP_CALM_HIGH] == 0)
        return BP_CALM_STEADY;
    return shares[BP_CALM_LOW] > shares[BP_CALM_HIGH] ? BP_CALM_LOW : BP_CALM_HIGH;
}

/* A setting that has not moved may stay as long at its other level. */
static void make_tiers(const Plan *plan, const BpVariant *mode, Tier tiers[N_TIERS])
{
    guint32 n_controls = bp_n_controls(plan->layout->circuit);
    double total = count_covered(plan, mode);
    g_autofree double *shares = g_new0(double, (gsize)BP_N_CALMS *n_controls);
    BP_FOR_EACH_ITEM (const BpNeed, need, plan->needs) {
        if (!covers(plan, mode, need->variant))
            continue;
        for (guint32 control = 0; control < n_controls; control++)
            shares[control * BP_N_CALMS + need->variant->calm[control]] += (double)need->count / total;
    }
    for (guint i = 0; i < N_TIERS; i++) {
        BpVariant *variant = bp_variant_copy(plan->layout->facts, mode);
        for (guint32 control = 0; control < n_controls; control++) {
            if (is_master(plan->layout->circuit, control))
                continue;
            BpCalm calm = usual_calm(shares + (gsize)control * BP_N_CALMS, tier_shares[i]);
            variant->calm[control] =
                (guint8)(calm && bp_survey_is_setting(plan->survey, control) ? bp_calm_join(calm, BP_CALM_STEADY)
                                                                             : calm);
        }
        tiers[i] = (Tier){.variant = variant};
    }
}

/* In operations, if the tiers in `set` are tried in order, and then `last`. */
static double cost_of(const Tier *tiers, BpBits set, const Tier *last)
{
    double cost = 0;
    double covered = 0;
    double wasted = 0;
    BP_FOR_EACH_BIT (i, set) {
        cost += (tiers[i].covered - covered) * (tiers[i].size + wasted);
        covered = tiers[i].covered;
        wasted += WASTED_SHARE * tiers[i].size;
    }
    return cost + (last->covered - covered) * (last->size + wasted);
}

/* `old` is a variant that one of the tiers should cover, or NULL. */
static void choose_tiers(Plan *plan, const BpVariant *mode, const BpVariant *old, const Tier *widest)
{
    Tier tiers[N_TIERS];
    Tier last = {NULL, MIN(widest->size, 2.0 * LARGEST_VARIANT), count_covered(plan, mode)};
    BpBits usable = 0;
    make_tiers(plan, mode, tiers);
    for (guint i = 0; i < N_TIERS; i++) {
        if (old && covers(plan, mode, old))
            widen(plan, tiers[i].variant, old);
        tiers[i].covered = count_covered(plan, tiers[i].variant);
        /* A tier is not worth a trial if it could gain little over the last, or if the next is soon as good. */
        double gain = (tiers[i].covered - (usable ? tiers[bp_bits_last(usable)].covered : 0)) * last.size;
        if (tiers[i].covered < last.covered / 2 && i + 1 < N_TIERS)
            continue;
        if (usable && gain < OVERHEAD * widest->covered * tiers[bp_bits_first(usable)].size)
            continue;
        tiers[i].size = measure(plan, tiers[i].variant);
        usable |= isfinite(tiers[i].size) ? BP_BIT(i) : 0;
    }
    BpBits best = 0;
    double least = cost_of(tiers, 0, &last);
    for (BpBits set = usable; set; set = (set - 1) & usable) {
        double overhead = OVERHEAD * bp_bits_count(set) * widest->covered * tiers[bp_bits_first(set)].size;
        double cost = cost_of(tiers, set, &last) + overhead;
        best = cost < least ? set : best;
        least = MIN(least, cost);
    }
    for (guint i = 0; i < N_TIERS; i++)
        if (best & BP_BIT(i))
            g_ptr_array_add(plan->chosen, tiers[i].variant);
        else
            g_free(tiers[i].variant);
}

/* The variant for all other periods: one that takes nothing to be calm, or else one for all that has been seen. */
static Tier find_widest(const Plan *plan, const BpVariant *old)
{
    Tier widest = {bp_variant_new(plan->layout->facts, plan->domain), 0, 0};
    widest.covered = count_covered(plan, widest.variant);
    widest.size = measure(plan, widest.variant);
    if (isfinite(widest.size))
        return widest;
    g_free(widest.variant);
    widest.variant = bp_variant_copy(plan->layout->facts, old ? old : BP_ITEMS(plan->needs, BpNeed)->variant);
    BP_FOR_EACH_ITEM (const BpNeed, need, plan->needs)
        widen(plan, widest.variant, need->variant);
    widest.size = measure(plan, widest.variant);
    return widest;
}

/* The last of the old variants was the widest, and stays if the new one is much larger. */
static void keep_variants(Plan *plan, const BpVariant *const *old, guint n_old, double last_size, const Tier *widest)
{
    for (guint i = 0; i < MIN(n_old, MOST_KEPT); i++)
        if (i + 1 < n_old || last_size < KEPT_SHARE * widest->size)
            g_ptr_array_add(plan->chosen, bp_variant_copy(plan->layout->facts, old[i]));
}

/* For when all the needs together are too much: `base`, widened by each of the most frequent that it can bear. */
static void add_rare_variant(Plan *plan, const BpVariant *base)
{
    BpVariant *rare = bp_variant_copy(plan->layout->facts, base);
    guint n_trials = 0;
    BP_FOR_EACH_ITEM (const BpNeed, need, plan->needs) {
        if (n_trials == MOST_RARE_TRIALS || covers(plan, rare, need->variant))
            continue;
        n_trials++;
        BpVariant *wider = bp_variant_copy(plan->layout->facts, rare);
        widen(plan, wider, need->variant);
        gboolean is_bearable = isfinite(measure(plan, wider));
        g_free(is_bearable ? rare : wider);
        rare = is_bearable ? wider : rare;
    }
    if (covers(plan, base, rare))
        g_free(rare);
    else
        g_ptr_array_add(plan->chosen, rare);
}

void bp_variants_choose(const BpBuildRequest *request, BpFacts *facts, guint domain, const BpSurvey *survey,
                        gboolean afresh)
{
    g_autoptr(GArray) needs = bp_survey_needs(survey, domain);
    g_autoptr(GPtrArray) chosen = g_ptr_array_new_with_free_func(g_free);
    const BpVariant *old[BP_MAX_VARIANTS] = {NULL};
    guint n_old = bp_facts_variants(facts, domain, old);
    if (!needs->len && !n_old)
        return;
    Plan plan = {request, bp_layout_new(request->sim, facts, request->watched), domain, survey, needs, chosen};
    /* What has been learnt since may have made the old ones too large. */
    double last_size = n_old > 1 || (n_old && !afresh) ? measure(&plan, old[n_old - 1]) : 0;
    while (n_old > 1 && !isfinite(last_size))
        last_size = measure(&plan, old[--n_old - 1]);
    Tier widest = find_widest(&plan, n_old ? old[n_old - 1] : NULL);
    if (!afresh)
        keep_variants(&plan, old, n_old, last_size, &widest);
    for (guint i = 0; afresh && i < MOST_MODES; i++) {
        g_autofree BpVariant *mode = next_mode(&plan, LEAST_MODE_SHARE * widest.covered);
        guint n_before = chosen->len;
        /* With the old first variant, a program that has several phases does not go back and forth. */
        if (mode)
            choose_tiers(&plan, mode, n_old > 1 ? old[0] : NULL, &widest);
        if (chosen->len == n_before)
            break;
    }
    if (isfinite(widest.size) || !chosen->len)
        g_ptr_array_add(chosen, g_steal_pointer(&widest.variant));
    else if (!afresh)
        add_rare_variant(&plan, chosen->pdata[0]);
    g_free(widest.variant);
    bp_facts_set_variants(facts, domain, (const BpVariant *const *)chosen->pdata, chosen->len);
    bp_variants_choose_sharp(request, facts, domain);
    bp_layout_free(plan.layout);
}
