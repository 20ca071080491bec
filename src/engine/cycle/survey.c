#include "engine/cycle/survey.h"

#include "engine/cycle/wiring.h"
#include "engine/event/inspect.h"
#include "engine/event/state.h"

#include <string.h>

enum {
    MOST_NEEDS = 8192, /* of one domain */
    MOST_GATES_ON_THE_WAY = 5,
};

typedef struct {
    BpTime changed;
    BpLevel level;
    guint32 stored; /* the two planes of a register's bits */
    gboolean is_register;
    guint8 rested_at; /* a bit for each level that it has kept for a whole period */
    gboolean is_stored;
    gboolean has_moved;
    gboolean is_strobe;
    gboolean shows_register;
    guint domain;
} Net;

typedef struct {
    BpCadence cadence;
    BpTime history;
    double strobe_cycle;
    GArray *nets;      /* its controls: see bp_n_controls */
    GHashTable *needs; /* from the GBytes of those nets' BpCalm to a count */
    guint8 *row;       /* the same for one period */
    gint64 fall;
    BpTime end; /* of that period; BP_FOREVER while paused */
    BpRefusal refusal;
} Domain;

struct BpSurvey {
    BpObserver observer;
    BpSim *sim;
    BpFacts *facts;
    Net *nets;
    Domain domains[BP_MAX_DOMAINS];
    guint64 n_uncovered;
};

static gboolean is_stored(const BpCircuit *circuit, BpNetId net)
{
    return circuit->nets[net].n_drivers && circuit->cells[circuit->nets[net].drivers->cell].logic &&
           circuit->cells[circuit->nets[net].drivers->cell].logic->n_state;
}

/* Whether the net leads to a clock, a strobe, an enable or a select. */
static gboolean steers(const BpCircuit *circuit, BpNetId id, guint hops)
{
    const BpCircuitNet *net = &circuit->nets[id];
    for (const BpCellPin *pin = net->readers; pin < net->readers + net->n_readers; pin++) {
        const BpCell *cell = &circuit->cells[pin->cell];
        BpBits controls = ~cell->type->data_inputs & ~cell->type->address_inputs;
        if (cell->logic && cell->type->kind != BP_KIND_MULTIPLEXER)
            controls = bp_cell_strobes(cell) | cell->logic->enables;
        if (controls & BP_BIT(pin->bit))
            return TRUE;
        for (guint bit = 0; cell->logic && bp_type_decodes(cell->type) && hops && bit < cell->type->n_outputs; bit++)
            if (cell->output_nets[bit] != BP_NO_ID && (cell->logic->support[bit] & BP_BIT(pin->bit)) &&
                steers(circuit, cell->output_nets[bit], hops - 1))
                return TRUE;
    }
    return FALSE;
}

/* Addresses and data are left out: they are calm only as long as a program stays in one loop. So is a gate that is
 * only sampled, since a guard would have to follow all its changes. */
static gboolean is_control(const BpCircuit *circuit, BpNetId id)
{
    const BpCircuitNet *net = &circuit->nets[id];
    const BpCell *driver = net->n_drivers == 1 ? &circuit->cells[net->drivers->cell] : NULL;
    if (driver && (driver->type->strobe_outputs & BP_BIT(net->drivers->bit)))
        return steers(circuit, id, MOST_GATES_ON_THE_WAY);
    if (!driver || !driver->logic)
        return FALSE;
    const BpCellType *type = driver->type;
    if (bp_type_decodes(type))
        return type->n_inputs > 1 && steers(circuit, id, MOST_GATES_ON_THE_WAY);
    return type->kind == BP_KIND_FLIP_FLOP || type->kind == BP_KIND_COUNTER ||
           (type->kind == BP_KIND_REGISTER && !type->three_state);
}

static void look_at(BpSurvey *survey, guint32 control)
{
    const BpCircuit *circuit = bp_sim_circuit(survey->sim);
    Net *net = &survey->nets[control];
    const BpCellState *cell = &survey->sim->cells[bp_control_driver(circuit, control)];
    if (control < circuit->n_nets)
        net->level = bp_sim_level(survey->sim, control);
    else if (net->is_register)
        net->stored = cell->stored | (guint32)cell->stored_unknown << 16;
    else
        net->level = bp_word_floating(cell->out) & 1 ? BP_HIGH : BP_LOW;
}

/* Nothing tells of their changes, so they are looked at once a period. They come last in the list. */
static void look_at_cells(BpSurvey *survey, const Domain *domain)
{
    for (guint i = domain->nets->len; i-- > 0;) {
        guint32 control = g_array_index(domain->nets, BpNetId, i);
        Net *net = &survey->nets[control];
        if (control < bp_sim_circuit(survey->sim)->n_nets)
            break;
        Net before = *net;
        look_at(survey, control);
        net->changed = net->level == before.level && net->stored == before.stored ? net->changed : domain->end - 1;
    }
}

static BpCalm judge(Net *net, BpTime start, BpTime history)
{
    if (net->changed >= start || net->level > BP_HIGH)
        return BP_CALM_NOT;
    if (net->is_register)
        return net->changed >= start - history ? BP_CALM_NOT : BP_CALM_STEADY;
    if (net->changed >= start - history)
        return BP_CALM_STEADY;
    net->rested_at |= (guint8)BP_BIT(net->level);
    /* Otherwise each count of a counter would be a need of its own. */
    if (net->is_stored && bp_bits_count(net->rested_at) > 1)
        return BP_CALM_STEADY;
    return net->level == BP_HIGH ? BP_CALM_HIGH : BP_CALM_LOW;
}

static gboolean covers(const BpVariant *variant, const Domain *domain)
{
    for (guint i = 0; i < domain->nets->len; i++)
        if (!bp_calm_covers(variant->calm[g_array_index(domain->nets, BpNetId, i)], domain->row[i]))
            return FALSE;
    return TRUE;
}

/* The code takes a net that may glitch to do so, and so may refuse a period in which it has been calm. */
static void heed_refusal(Domain *domain)
{
    const BpRefusal *refusal = &domain->refusal;
    for (guint i = 0; i < domain->nets->len; i++) {
        BpNetId net = g_array_index(domain->nets, BpNetId, i);
        if (refusal->before)
            domain->row[i] = (guint8)bp_calm_join(domain->row[i], refusal->before->calm[net]);
        for (guint k = 0; k < refusal->n_tried; k++)
            if (refusal->culprits[k] == net && bp_calm_covers(refusal->tried[k]->calm[net], domain->row[i]))
                domain->row[i] = BP_CALM_NOT;
    }
    domain->refusal = (BpRefusal){0};
}

static void count_period(BpSurvey *survey, guint index)
{
    Domain *domain = &survey->domains[index];
    BpTime start = bp_cadence_start(&domain->cadence, domain->fall);
    look_at_cells(survey, domain);
    for (guint i = 0; i < domain->nets->len; i++)
        domain->row[i] = (guint8)judge(&survey->nets[g_array_index(domain->nets, BpNetId, i)], start, domain->history);
    if (domain->refusal.n_tried)
        heed_refusal(domain);
    const BpVariant *variants[BP_MAX_VARIANTS];
    for (guint i = bp_facts_variants(survey->facts, index, variants); i-- > 0;)
        if (covers(variants[i], domain))
            return;
    g_autoptr(GBytes) key = g_bytes_new(domain->row, domain->nets->len);
    gsize count = GPOINTER_TO_SIZE(g_hash_table_lookup(domain->needs, key));
    if (count || g_hash_table_size(domain->needs) < MOST_NEEDS)
        g_hash_table_insert(domain->needs, g_steal_pointer(&key), GSIZE_TO_POINTER(count + 1));
    survey->n_uncovered++;
}

static void count_ended_periods(BpSurvey *survey, guint index)
{
    Domain *domain = &survey->domains[index];
    while (domain->end <= bp_sim_now(survey->sim)) {
        count_period(survey, index);
        domain->fall += domain->cadence.domain.n_clocks;
        domain->end = bp_cadence_start(&domain->cadence, domain->fall + domain->cadence.domain.n_clocks);
    }
}

static void on_change(BpObserver *observer, BpSim *sim, BpNetId id, BpLevel level)
{
    BpSurvey *survey = (BpSurvey *)observer;
    Net *net = &survey->nets[id];
    count_ended_periods(survey, net->domain);
    const Domain *domain = &survey->domains[net->domain];
    if (net->is_strobe && domain->end < BP_FOREVER && level <= BP_HIGH) {
        BpTime phase = bp_sim_now(sim) - bp_cadence_start(&domain->cadence, domain->fall);
        bp_facts_add_edge(survey->facts, (BpStrobeEdge){phase, bp_control_driver(bp_sim_circuit(sim), id), level},
                          domain->strobe_cycle);
    }
    net->changed = bp_sim_now(sim);
    net->level = level;
    net->has_moved = TRUE;
    if (net->shows_register)
        survey->nets[bp_control_of_cell(bp_sim_circuit(sim), bp_control_driver(bp_sim_circuit(sim), id))].changed =
            net->changed;
}

/* Of the gate that drives a control net. */
static BpBits gate_inputs(const BpCircuit *circuit, BpNetId net)
{
    const BpCellPin *pin = circuit->nets[net].drivers;
    const BpCell *cell = &circuit->cells[pin->cell];
    return !cell->logic || cell->logic->n_state ? 0
                                                : cell->logic->support[pin->bit] & bp_bits_low(cell->type->n_inputs);
}

static gboolean is_decoded_setting(const BpSurvey *survey, BpNetId id, guint hops)
{
    const BpCircuit *circuit = bp_sim_circuit(survey->sim);
    if (!hops-- || !is_control(circuit, id))
        return TRUE;
    if (!circuit->cells[circuit->nets[id].drivers->cell].logic)
        return FALSE;
    BP_FOR_EACH_BIT (bit, gate_inputs(circuit, id)) {
        BpNetId input = circuit->cells[circuit->nets[id].drivers->cell].input_nets[bit];
        if (input != BP_NO_ID && (survey->nets[input].has_moved || !is_decoded_setting(survey, input, hops)))
            return FALSE;
    }
    return TRUE;
}

gboolean bp_survey_is_setting(const BpSurvey *survey, BpNetId net)
{
    return net < bp_sim_circuit(survey->sim)->n_nets && is_decoded_setting(survey, net, MOST_GATES_ON_THE_WAY);
}

static gboolean may_be_steady(const BpSurvey *survey, const BpWiring *wiring, BpCellId id)
{
    const BpLogic *logic = bp_sim_circuit(survey->sim)->cells[id].logic;
    const BpCellFacts *facts = bp_cell_facts(survey->facts, id);
    return logic && logic->n_state && !wiring->cells[id].streamed && !(facts->periodic & ~facts->presumed) &&
           !(wiring->cells[id].pulled_inputs & logic->asynchronous);
}

/* Its bits may change and change back within a period. */
static void watch_register(BpSurvey *survey, BpCellId id, guint domain)
{
    const BpCircuit *circuit = bp_sim_circuit(survey->sim);
    const BpCell *cell = &circuit->cells[id];
    for (guint bit = 0; cell->logic && bit < cell->type->n_outputs; bit++) {
        BpNetId net = cell->output_nets[bit];
        if (net == BP_NO_ID || !is_control(circuit, net))
            continue;
        survey->nets[net].shows_register = TRUE;
        survey->nets[net].domain = domain;
        bp_sim_watch_net(survey->sim, &survey->observer, net);
    }
}

/* Every variant leaves free what the first does. */
static void start_domain(BpSurvey *survey, const BpWiring *wiring, BpTime history)
{
    guint index = wiring->domain;
    const BpCircuit *circuit = bp_sim_circuit(survey->sim);
    const BpVariant *variants[BP_MAX_VARIANTS];
    guint n_variants = bp_facts_variants(survey->facts, index, variants);
    Domain *domain = &survey->domains[index];
    *domain = (Domain){.cadence = bp_domain_cadence(circuit, survey->facts, index),
                       .history = history,
                       .strobe_cycle = bp_strobe_cycle(circuit, survey->facts, index),
                       .nets = g_array_new(FALSE, FALSE, sizeof(BpNetId)),
                       .needs = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL),
                       .row = g_new(guint8, bp_n_controls(circuit)),
                       .end = BP_FOREVER};
    for (BpNetId id = 0; id < circuit->n_nets && history; id++) {
        const BpCircuitNet *net = &circuit->nets[id];
        if (!is_control(circuit, id) || bp_cell_facts(survey->facts, net->drivers->cell)->domain != index ||
            ((wiring->cells[net->drivers->cell].streamed | wiring->cells[net->drivers->cell].pulled) &
             BP_BIT(net->drivers->bit)) ||
            (n_variants && variants[0]->calm[id] == BP_CALM_NOT))
            continue;
        g_array_append_val(domain->nets, id);
        survey->nets[id] = (Net){.is_stored = is_stored(circuit, id), .domain = index};
        bp_sim_watch_net(survey->sim, &survey->observer, id);
        const BpCell *driver = &circuit->cells[net->drivers->cell];
        BP_FOR_EACH_BIT (bit, n_variants ? 0 : gate_inputs(circuit, id))
            if (driver->input_nets[bit] != BP_NO_ID)
                bp_sim_watch_net(survey->sim, &survey->observer, driver->input_nets[bit]);
    }
    for (BpCellId id = 0; id < circuit->n_cells && history; id++) {
        BP_FOR_EACH_BIT (bit, wiring->cells[id].strobing) {
            BpNetId net = circuit->cells[id].output_nets[bit];
            survey->nets[net].is_strobe = circuit->nets[net].n_drivers == 1;
            survey->nets[net].domain = index;
            bp_sim_watch_net(survey->sim, &survey->observer, net);
        }
        guint32 control = bp_control_of_cell(circuit, id);
        survey->nets[control].is_register = may_be_steady(survey, wiring, id);
        if ((bp_is_bus_master(circuit->cells[id].type) || survey->nets[control].is_register) &&
            bp_cell_facts(survey->facts, id)->domain == index &&
            !(n_variants && variants[0]->calm[control] == BP_CALM_NOT)) {
            g_array_append_val(domain->nets, control);
            watch_register(survey, id, index);
        }
    }
}

BpSurvey *bp_survey_new(BpSim *sim, const BpFacts *facts, const GArray *watched, const BpTime *histories)
{
    BpSurvey *survey = g_new(BpSurvey, 1);
    *survey = (BpSurvey){.observer = {.net_changed = on_change, .is_event_only = TRUE},
                         .sim = sim,
                         .facts = bp_facts_copy(facts),
                         .nets = g_new0(Net, bp_n_controls(bp_sim_circuit(sim)))};
    bp_sim_add_observer(sim, &survey->observer);
    BpLayout *layout = bp_layout_new(sim, facts, watched);
    for (guint i = 0; i < facts->domains->len; i++) {
        g_autoptr(BpWiring) wiring = bp_wiring_new(layout, i);
        start_domain(survey, wiring, histories[i]);
    }
    bp_layout_free(layout);
    return survey;
}

void bp_survey_free(BpSurvey *survey)
{
    if (!survey)
        return;
    bp_sim_remove_observer(survey->sim, &survey->observer);
    for (guint i = 0; i < survey->facts->domains->len; i++) {
        g_array_unref(survey->domains[i].nets);
        g_hash_table_unref(survey->domains[i].needs);
        g_free(survey->domains[i].row);
    }
    bp_facts_free(survey->facts);
    g_free(survey->nets);
    g_free(survey);
}

void bp_survey_resume(BpSurvey *survey, guint index, gint64 aligned, const BpRefusal *refusal)
{
    Domain *domain = &survey->domains[index];
    BpTime now = bp_sim_now(survey->sim);
    if (!domain->history || domain->end < BP_FOREVER || now < 2 * domain->cadence.period)
        return;
    domain->fall = bp_cadence_fall(&domain->cadence, aligned, now);
    domain->end = bp_cadence_start(&domain->cadence, domain->fall + domain->cadence.domain.n_clocks);
    domain->refusal = refusal ? *refusal : (BpRefusal){0};
    BP_FOR_EACH_ITEM (const BpNetId, id, domain->nets) {
        survey->nets[*id].changed = -BP_FOREVER;
        look_at(survey, *id);
    }
}

void bp_survey_pause(BpSurvey *survey)
{
    for (guint i = 0; i < survey->facts->domains->len; i++) {
        count_ended_periods(survey, i);
        survey->domains[i].end = BP_FOREVER;
    }
}

static void clear_need(gpointer need)
{
    g_free(((BpNeed *)need)->variant);
}

static gint most_frequent_first(gconstpointer left, gconstpointer right)
{
    const BpNeed *a = left;
    const BpNeed *b = right;
    return (a->count < b->count) - (a->count > b->count);
}

GArray *bp_survey_needs(const BpSurvey *survey, guint index)
{
    const Domain *domain = &survey->domains[index];
    GArray *needs = g_array_new(FALSE, FALSE, sizeof(BpNeed));
    GHashTableIter iterator;
    gpointer key;
    gpointer count;
    g_array_set_clear_func(needs, clear_need);
    for (g_hash_table_iter_init(&iterator, domain->needs); g_hash_table_iter_next(&iterator, &key, &count);) {
        const guint8 *row = g_bytes_get_data(key, NULL);
        BpNeed need = {bp_variant_new(survey->facts, index), GPOINTER_TO_SIZE(count)};
        for (guint i = 0; i < domain->nets->len; i++)
            need.variant->calm[g_array_index(domain->nets, BpNetId, i)] = row[i];
        g_array_append_val(needs, need);
    }
    g_array_sort(needs, most_frequent_first);
    return needs;
}

void bp_survey_correct(const BpSurvey *survey, BpFacts *facts)
{
    const BpCircuit *circuit = bp_sim_circuit(survey->sim);
    for (BpNetId net = 0; net < circuit->n_nets; net++)
        if (survey->nets[net].has_moved && survey->nets[net].is_stored)
            bp_cell_facts_stop_presuming(bp_cell_facts(facts, bp_control_driver(circuit, net)));
    g_array_append_vals(g_array_set_size(facts->edges, 0), survey->facts->edges->data, survey->facts->edges->len);
}

guint64 bp_survey_n_uncovered(const BpSurvey *survey)
{
    return survey->n_uncovered;
}
