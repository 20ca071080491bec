#include "engine/cycle/landing.h"

#include "engine/event/drive.h"
#include "engine/event/evaluate.h"
#include "engine/event/inspect.h"

#include <string.h>

/* A source's change, or with no cell the start of a domain's period. */
typedef struct {
    BpTime time;
    BpCellId cell;
    guint domain;
    BpBits mask;
    BpWord word;
    BpBits causes;
} Cue;

typedef struct {
    guint32 next; /* among the cues, while they are in the order of their cells */
    guint32 end;
    BpWord word;
    BpBits bits;
    guint8 route;
    bool played;
} Part;

typedef struct {
    BpStandIn stand_in;
    BpSim *sim;
    const BpBuild *build;
    GArray *cues;
    Part *parts; /* by cell */
} Landing;

/* A variable that was not kept may be anything, so it takes the level that comes after it. */
static void add_cues(Landing *landing, guint index, const BpLandingPoint *point)
{
    const BpDomainCode *domain = &landing->build->domains[index];
    guint32 first = landing->cues->len;
    BpBits later[BP_N_PLANES] = {0};
    g_array_set_size(landing->cues, first + domain->changes->len);
    for (guint32 i = domain->changes->len; i-- > 0;) {
        const BpSourceChange *change = &g_array_index(domain->changes, BpSourceChange, i);
        const BpHosted *model = domain->host->hosted[change->cell];
        Part *part = &landing->parts[change->cell];
        if (!part->end) {
            BpWord out = model ? model->out : BP_WORD(0);
            memcpy(later, (BpBits[]){out.value, out.unknown & ~out.value, bp_word_floating(out)}, sizeof later);
            part->end = first + i + 1;
        }
        for (guint plane = 0; plane < BP_N_PLANES; plane++) {
            BpBits live = change->live[plane];
            BpBits kept = live ? point->state[change->places[plane]] : 0;
            BP_FOR_EACH_BIT (bit, model && plane == BP_PLANE_FLOATING ? change->variables[plane] & ~live : 0) {
                guint with = bp_cell_facts(landing->build->layout->facts, change->cell)->floats_with[bit];
                kept |= (kept >> with & 1) << bit;
                live |= (live >> with & 1) << bit;
            }
            BpBits given = (change->mask & ~change->variables[plane]) | live;
            BpBits fallback = plane == BP_PLANE_UNKNOWN && !model ? ~change->mask : BP_ALL_BITS;
            later[plane] = (later[plane] & ~given & fallback) | ((change->levels[plane] | kept) & given);
        }
        BpWord word = {(later[BP_PLANE_VALUE] | later[BP_PLANE_FLOATING]) & ~later[BP_PLANE_UNKNOWN],
                       later[BP_PLANE_UNKNOWN] | later[BP_PLANE_FLOATING]};
        g_array_index(landing->cues, Cue, first + i) = (Cue){point->start + change->time,
                                                             change->cell,
                                                             index,
                                                             change->mask,
                                                             word,
                                                             bp_bits_count(change->causes) == 1 ? change->causes : 0};
        part->next = first + i;
        part->bits = change->mask;
    }
}

/* Returns the causes of the changes that it has taken. */
static BpBits take_cues(Landing *landing, Part *part, BpTime time)
{
    BpBits causes = 0;
    for (; part->next < part->end && g_array_index(landing->cues, Cue, part->next).time <= time; part->next++) {
        const Cue *cue = &g_array_index(landing->cues, Cue, part->next);
        part->word = bp_word_merge(part->word, cue->word, cue->mask);
        causes |= cue->causes;
    }
    return causes;
}

static void play_logic(Landing *landing, BpCellId id, BpWord in, BpBits changed)
{
    BpSim *sim = landing->sim;
    const BpLayout *layout = landing->build->layout;
    BpCellState *state = &sim->cells[id];
    Part *part = &landing->parts[id];
    gboolean stores = sim->circuit->cells[id].logic->n_state != 0;
    changed |=
        take_cues(landing, part, sim->queue->now + landing->build->domains[layout->cells[id].domain].cadence.tolerance);
    BpWord stored = stores ? part->word : BP_WORD(0);
    /* Such an X stands for a level that is passing through an open latch. */
    if (stored.unknown && !bp_cell_facts(layout->facts, id)->holds_unknown)
        stored = bp_word_merge(
            stored, bp_function_eval(&state->plan->next, bp_plan_pack(state->plan, in, in, bp_cell_stored(state))).word,
            stored.unknown);
    state->stored = (guint16)stored.value;
    state->stored_unknown = (guint16)stored.unknown;
    BpWord levels = bp_function_eval(&state->plan->output, bp_plan_pack(state->plan, in, in, stored)).word;
    bp_cell_drive_by_paths(sim, id, BP_ALL_BITS, bp_word_merge(levels, part->word, stores ? 0 : part->bits), changed);
}

static BpWord inputs_of(const BpSim *sim, BpCellId id)
{
    const BpCellState *state = &sim->cells[id];
    return bp_plan_read(state->plan, state->faulty ? bp_fault_inputs(sim, id, state->in) : state->in);
}

static gboolean evaluate(BpStandIn *stand_in, BpCellId id, gboolean afresh G_GNUC_UNUSED)
{
    Landing *landing = (Landing *)stand_in;
    BpCellState *state = &landing->sim->cells[id];
    if (!landing->parts[id].played)
        return FALSE;
    if (landing->build->layout->cells[id].duty == BP_DUTY_LOGIC) {
        BpWord in = inputs_of(landing->sim, id);
        BpBits changed = bp_word_differences(in, state->seen);
        state->seen = in;
        play_logic(landing, id, in, changed);
    }
    return TRUE;
}

static void forget_accesses(BpSim *sim, BpCellId id)
{
    const BpCellType *type = sim->circuit->cells[id].type;
    BpChip chip = bp_sim_chip(sim, id);
    g_autofree void *old = g_memdup2(chip.state, type->model->state_size);
    memset(chip.state, 0, type->model->state_size);
    type->model->power_on(&chip);
    if (type->programmable)
        type->model->memory->keep(type, chip.state, old);
    sim->cells[id].seen = BP_WORD_X;
    bp_cell_set_outputs(sim, id, bp_bits_low(type->n_outputs), BP_WORD_Z);
}

static void prepare_cell(Landing *landing, BpCellId id)
{
    BpSim *sim = landing->sim;
    const BpCellLayout *place = &landing->build->layout->cells[id];
    const BpCell *cell = &sim->circuit->cells[id];
    BpCellState *state = &sim->cells[id];
    Part *part = &landing->parts[id];
    part->route = state->route;
    part->played =
        place->duty == BP_DUTY_DORMANT || place->duty == BP_DUTY_MODEL || (place->duty == BP_DUTY_LOGIC && part->end);
    state->route = part->played ? BP_ROUTE_GENERAL : state->route;
    if (part->end)
        take_cues(landing, part, g_array_index(landing->cues, Cue, part->next).time);
    if (bp_layout_hosts(landing->build->layout, id)) {
        BpWord out = landing->build->domains[place->domain].host->hosted[id]->out;
        bp_cell_set_outputs(sim, id, bp_bits_low(cell->type->n_outputs), bp_word_merge(out, part->word, part->bits));
    } else if (place->duty == BP_DUTY_MEMORY) {
        landing->stand_in.frozen[id] = true;
        forget_accesses(sim, id);
    }
}

/* Empties the queue, and settles the board with its sources as they are at the start of their history. */
static void settle_at(Landing *landing, BpTime time)
{
    BpSim *sim = landing->sim;
    const BpCircuit *circuit = sim->circuit;
    bp_queue_init(memset(sim->queue, 0, sizeof(BpQueue)), circuit->most_events);
    sim->queue->now = time;
    sim->phase = BP_PHASE_SETTLING_NETS;
    for (BpNodeId node = 0; node < circuit->n_nodes; node++) {
        sim->nodes[node].fights = 0;
        sim->nodes[node].clash = 0;
    }
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        BpCellState *state = &sim->cells[id];
        state->pending = 0;
        state->next = state->out;
        if (!circuit->cells[id].logic)
            state->timers = 0;
    }
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        prepare_cell(landing, id);
    bp_sim_settle(sim);
    sim->phase = BP_PHASE_RUNNING;
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        BpDuty duty = landing->build->layout->cells[id].duty;
        const BpModel *model = circuit->cells[id].type->model;
        if (duty == BP_DUTY_CLOCK) {
            sim->cells[id].timers_out = 1;
            bp_cell_evaluate(sim, id, TRUE);
        } else if (duty == BP_DUTY_MEMORY && model->memory->take_up) {
            BpChip chip = bp_sim_chip(sim, id);
            model->memory->take_up(&chip);
        }
    }
}

static void release(Landing *landing, BpCellId id)
{
    BpSim *sim = landing->sim;
    const BpChipBank *bank = sim->circuit->cells[id].bank;
    if (bank && bank->leader == id && landing->parts[id].played)
        bp_bank_share_inputs(sim, bank);
    landing->parts[id].played = landing->stand_in.frozen[id] = false;
    sim->cells[id].route = landing->parts[id].route;
}

static void go_live(Landing *landing, guint domain)
{
    BpSim *sim = landing->sim;
    const BpHost *host = landing->build->domains[domain].host;
    for (const BpHosted *model = host->models; model < host->models + host->n_models; model++)
        bp_host_give(model, sim);
    bp_sim_spin(sim, sim->queue->now);
    for (BpCellId id = 0; id < sim->circuit->n_cells; id++) {
        const BpCell *cell = &sim->circuit->cells[id];
        const BpCellLayout *place = &landing->build->layout->cells[id];
        if (place->domain != domain || (place->duty == BP_DUTY_DORMANT && !place->is_hosted_gate))
            continue;
        release(landing, id);
        const guint8 *refreshed =
            place->duty == BP_DUTY_MEMORY ? host->states[cell->bank ? cell->bank->leader : id] : NULL;
        if (refreshed)
            cell->type->model->memory->keep(cell->type, sim->models + cell->state_offset, refreshed);
        if (host->hosted[id])
            sim->cells[id].seen = inputs_of(sim, id);
    }
    for (const BpHosted *model = host->models; model < host->models + host->n_models; model++)
        bp_host_give_pending(model, sim);
}

static void follow_cue(Landing *landing, const Cue *cue)
{
    BpSim *sim = landing->sim;
    if (cue->cell == BP_NO_ID) {
        bp_sim_spin(sim, cue->time);
        go_live(landing, cue->domain);
        return;
    }
    BpCellState *state = &sim->cells[cue->cell];
    bp_sim_spin(sim, cue->time);
    if (landing->build->layout->cells[cue->cell].duty == BP_DUTY_LOGIC) {
        bp_sim_enqueue(sim, cue->cell);
        return;
    }
    BpBits bits = bp_cell_retarget(sim, state, cue->mask, cue->word);
    if (bits)
        bp_queue_schedule(sim->queue, &state->pending, BP_EVENT_OUTPUT, cue->cell, bits, 1);
}

static gint compare_cues(gconstpointer left, gconstpointer right)
{
    const Cue *a = left;
    const Cue *b = right;
    return (a->time > b->time) - (a->time < b->time);
}

/* A register is reminded of a change that its clock has not brought; a model's is set going a picosecond ahead. */
static GArray *list_in_time_order(const Landing *landing, const BpLandingPoint *points)
{
    GArray *order = g_array_new(FALSE, FALSE, sizeof(Cue));
    for (guint32 i = 0; i < landing->cues->len; i++) {
        Cue cue = g_array_index(landing->cues, Cue, i);
        BpDuty duty = landing->build->layout->cells[cue.cell].duty;
        cue.time += duty == BP_DUTY_LOGIC ? landing->build->domains[cue.domain].cadence.tolerance : -1;
        if (duty != BP_DUTY_CLOCK && i && g_array_index(landing->cues, Cue, i - 1).cell == cue.cell)
            g_array_append_val(order, cue);
    }
    for (guint i = 0; i < landing->build->n_domains; i++)
        g_array_append_vals(order, &(Cue){.time = points[i].start, .cell = BP_NO_ID, .domain = i}, 1);
    g_array_sort(order, compare_cues);
    return order;
}

void bp_land(BpSim *sim, const BpBuild *build, const BpLandingPoint *points)
{
    g_autoptr(GArray) cues = g_array_new(FALSE, FALSE, sizeof(Cue));
    g_autofree Part *parts = g_new0(Part, sim->circuit->n_cells);
    g_autofree bool *frozen = g_new0(bool, sim->circuit->n_cells);
    Landing landing = {{evaluate, frozen}, sim, build, cues, parts};
    BpTime first = BP_FOREVER;
    for (guint i = 0; i < build->n_domains; i++) {
        add_cues(&landing, i, &points[i]);
        first = MIN(first, points[i].start - build->domains[i].cadence.period * build->domains[i].size.n_periods);
    }
    g_autoptr(GArray) order = list_in_time_order(&landing, points);
    sim->stand_in = &landing.stand_in;
    settle_at(&landing, first);
    BP_FOR_EACH_ITEM (const Cue, cue, order)
        follow_cue(&landing, cue);
    for (BpCellId id = 0; id < sim->circuit->n_cells; id++) {
        if (build->layout->cells[id].duty == BP_DUTY_DORMANT) {
            release(&landing, id);
            bp_sim_enqueue(sim, id);
        }
    }
    sim->stand_in = NULL;
}
