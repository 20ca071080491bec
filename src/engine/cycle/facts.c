#include "engine/cycle/facts.h"

#include <math.h>
#include <string.h>

enum {
    /* A phase is rounded where it is seen and where it is simulated, and a register's history is played late. */
    EDGE_TOLERANCE = 3 * BP_PHASE_TOLERANCE,
};

static GArray *zeroed(gsize item_size, guint count)
{
    return g_array_set_size(g_array_sized_new(FALSE, TRUE, (guint)item_size, count + 1), count);
}

BpFacts *bp_facts_new(const BpCircuit *circuit)
{
    BpFacts *facts = g_new(BpFacts, 1);
    *facts = (BpFacts){zeroed(sizeof(BpDomain), 0),
                       zeroed(sizeof(BpCellFacts), circuit->n_cells),
                       zeroed(sizeof(BpNetFacts), circuit->n_nets),
                       zeroed(1, circuit->n_ties),
                       zeroed(sizeof(BpSlot), 0),
                       zeroed(sizeof(BpBeat), 0),
                       zeroed(sizeof(BpVariant) + bp_n_controls(circuit), 0),
                       zeroed(sizeof(BpStrobeEdge), 0)};
    return facts;
}

BpFacts *bp_facts_copy(const BpFacts *facts)
{
    BpFacts *copy = g_new(BpFacts, 1);
    *copy = (BpFacts){g_array_copy(facts->domains),  g_array_copy(facts->cells), g_array_copy(facts->nets),
                      g_array_copy(facts->ties),     g_array_copy(facts->slots), g_array_copy(facts->beats),
                      g_array_copy(facts->variants), g_array_copy(facts->edges)};
    return copy;
}

void bp_facts_arrays(const BpFacts *facts, GArray *arrays[BP_FACTS_N_ARRAYS])
{
    GArray *all[BP_FACTS_N_ARRAYS] = {facts->domains, facts->cells, facts->nets,     facts->ties,
                                      facts->slots,   facts->beats, facts->variants, facts->edges};
    memcpy(arrays, all, sizeof all);
}

void bp_facts_free(BpFacts *facts)
{
    if (!facts)
        return;
    GArray *arrays[BP_FACTS_N_ARRAYS];
    bp_facts_arrays(facts, arrays);
    for (guint i = 0; i < BP_FACTS_N_ARRAYS; i++)
        g_array_unref(arrays[i]);
    g_free(facts);
}

gboolean bp_facts_equal(const BpFacts *a, const BpFacts *b)
{
    GArray *left[BP_FACTS_N_ARRAYS];
    GArray *right[BP_FACTS_N_ARRAYS];
    bp_facts_arrays(a, left);
    bp_facts_arrays(b, right);
    for (guint i = 0; i < BP_FACTS_N_ARRAYS; i++) {
        gsize size = (gsize)left[i]->len * g_array_get_element_size(left[i]);
        if (left[i]->len != right[i]->len || (size && memcmp(left[i]->data, right[i]->data, size) != 0))
            return FALSE;
    }
    return TRUE;
}

BpVariant *bp_variant_new(const BpFacts *facts, guint domain)
{
    BpVariant *variant = g_malloc0(g_array_get_element_size(facts->variants));
    variant->domain = (guint8)domain;
    return variant;
}

BpVariant *bp_variant_copy(const BpFacts *facts, const BpVariant *variant)
{
    return g_memdup2(variant, g_array_get_element_size(facts->variants));
}

static const BpVariant *variant_at(const BpFacts *facts, guint index)
{
    return (const BpVariant *)(facts->variants->data + (gsize)index * g_array_get_element_size(facts->variants));
}

guint bp_facts_functions(const BpFacts *facts, guint domain, const BpVariant *variants[BP_MAX_VARIANTS])
{
    guint n = bp_facts_variants(facts, domain, variants);
    guint32 sharp = g_array_index(facts->domains, BpDomain, domain).sharp_variant;
    if (sharp)
        variants[n++] = variants[sharp - 1];
    return n;
}

guint bp_facts_variants(const BpFacts *facts, guint domain, const BpVariant *variants[BP_MAX_VARIANTS])
{
    guint n = 0;
    for (guint i = 0; i < facts->variants->len; i++)
        if (variant_at(facts, i)->domain == domain)
            variants[n++] = variant_at(facts, i);
    return n;
}

void bp_facts_set_variants(BpFacts *facts, guint domain, const BpVariant *const *variants, guint n)
{
    guint at = 0;
    while (at < facts->variants->len && variant_at(facts, at)->domain < domain)
        at++;
    while (at < facts->variants->len && variant_at(facts, at)->domain == domain)
        g_array_remove_index(facts->variants, at);
    for (guint i = 0; i < n; i++)
        g_array_insert_vals(facts->variants, at + i, variants[i], 1);
}

void bp_cell_facts_see(BpCellFacts *facts, BpWord outputs, guint n_outputs)
{
    BpBits all = bp_bits_low(n_outputs);
    BpBits floating = bp_word_floating(outputs);
    facts->seen[BP_LOW] |= all & ~outputs.unknown & ~outputs.value;
    facts->seen[BP_HIGH] |= all & ~outputs.unknown & outputs.value;
    facts->seen[BP_X] |= all & outputs.unknown & ~outputs.value;
    facts->seen[BP_Z] |= all & floating;
    /* By a group's first output: the first of those that now part from it. */
    guint8 deserter[BP_CELL_MAX_PINS] = {0};
    for (guint bit = 0; bit < n_outputs; bit++) {
        guint first = facts->floats_with[bit];
        if (!((floating >> bit ^ floating >> first) & 1))
            continue;
        deserter[first] = deserter[first] ? deserter[first] : (guint8)bit;
        facts->floats_with[bit] = deserter[first];
    }
}

BpBits bp_cell_facts_steady(const BpCellFacts *facts)
{
    BpBits once = 0;
    BpBits twice = 0;
    for (guint level = 0; level < G_N_ELEMENTS(facts->seen); level++) {
        twice |= once & facts->seen[level];
        once |= facts->seen[level];
    }
    return ~twice;
}

BpCadence bp_cadence_of(const BpCircuit *circuit, const BpDomain *domain)
{
    const BpClockRate *rate = circuit->cells[domain->clock].type->clock;
    gboolean whole = (unsigned __int128)rate->fraction * domain->n_clocks % rate->denominator == 0;
    return (BpCadence){*rate, *domain, bp_clock_span(rate, domain->n_clocks), whole ? 0 : BP_PHASE_TOLERANCE};
}

gint64 bp_cadence_fall(const BpCadence *cadence, gint64 aligned, BpTime time)
{
    gint64 n = cadence->domain.n_clocks;
    gint64 fall = bp_clock_last_fall(&cadence->rate, time - cadence->domain.offset);
    return fall - ((fall - aligned) % n + n) % n;
}

double bp_strobe_cycle(const BpCircuit *circuit, const BpFacts *facts, guint domain)
{
    BpCadence cadence = bp_domain_cadence(circuit, facts, domain);
    guint32 n_clocks = 0;
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        guint32 own = bp_cell_facts(facts, id)->domain == domain ? bp_cell_facts(facts, id)->n_clocks : 0;
        if (own)
            n_clocks = !n_clocks || n_clocks == own ? own : cadence.domain.n_clocks;
    }
    return bp_cadence_span(&cadence, n_clocks ? n_clocks : cadence.domain.n_clocks);
}

/* The first that is not before that phase of that cell. */
static guint find_edge(const BpFacts *facts, BpCellId cell, BpTime phase)
{
    guint low = 0;
    for (guint high = facts->edges->len; low < high;) {
        guint middle = (low + high) / 2;
        const BpStrobeEdge *edge = &g_array_index(facts->edges, BpStrobeEdge, middle);
        if (edge->cell < cell || (edge->cell == cell && edge->phase < phase))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static BpTime phase_in(double cycle, BpTime time)
{
    return llround((double)time - floor((double)time / cycle) * cycle);
}

/* A period starts in a lull, so no edge is near the end of a cycle. */
static guint edges_near(const BpFacts *facts, BpCellId cell, BpTime phase, BpTime tolerance)
{
    guint levels = 0;
    for (guint i = find_edge(facts, cell, phase - tolerance); i < facts->edges->len; i++) {
        const BpStrobeEdge *edge = &g_array_index(facts->edges, BpStrobeEdge, i);
        if (edge->cell != cell || edge->phase > phase + tolerance)
            break;
        levels |= (guint)BP_BIT(edge->level);
    }
    return levels;
}

guint bp_facts_edges_at(const BpFacts *facts, BpCellId cell, double cycle, BpTime time)
{
    return edges_near(facts, cell, phase_in(cycle, time), EDGE_TOLERANCE);
}

void bp_facts_add_edge(BpFacts *facts, BpStrobeEdge edge, double cycle)
{
    edge.phase = phase_in(cycle, edge.phase);
    if (!(edges_near(facts, edge.cell, edge.phase, BP_PHASE_TOLERANCE) & BP_BIT(edge.level)))
        g_array_insert_val(facts->edges, find_edge(facts, edge.cell, edge.phase), edge);
}
