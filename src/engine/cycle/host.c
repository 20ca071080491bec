/* Making a host, and moving its models to and from the event engine. */
#include "engine/cycle/host-parts.h"
#include "engine/event/inspect.h"

#include <string.h>

static gboolean take_model(BpHosted *model, BpSim *sim)
{
    const BpCellState *state = &sim->cells[model->chip.cell];
    const BpEvent *events = sim->queue->events;
    model->chip.now = model->last_stirred = sim->queue->now;
    model->last_in = state->seen;
    model->chip.floating = bp_word_floating(state->in);
    model->wires_now = state->in;
    bp_hosted_read_wires(model);
    model->next = state->next;
    model->out = state->out;
    model->rest = model->rest_left = 0;
    model->due = model->instant = model->timer_due = model->touched = BP_FOREVER;
    model->soonest = model->pending;
    model->prompt = model->waiting = 0;
    model->n_wire_changes = model->timers_running = model->timers_out = 0;
    BP_FOR_EACH_BIT (bit, model->stamped)
        model->stamps[bit] = bp_cell_last_change(sim, model->chip.cell, (guint)bit);
    for (BpEventId id = state->pending; id; id = events[id].sibling)
        bp_hosted_schedule(model, events[id].mask & model->heard, events[id].due - model->chip.now);
    for (BpEventId id = model->chip.type->model ? state->timers : 0; id; id = events[id].sibling)
        BP_FOR_EACH_BIT (timer, events[id].mask)
            bp_host_for_chips.set_timer(&model->chip, (guint)timer, events[id].due);
    return bp_hosted_has_expected_levels(model);
}

static gsize state_size(const BpCell *cell)
{
    return cell->logic ? 0 : cell->type->model->state_size;
}

static gsize padded_state_size(const BpCell *cell)
{
    return (state_size(cell) + 15) & ~(gsize)15;
}

gboolean bp_host_take(BpHost *host, BpSim *sim)
{
    const BpCircuit *circuit = sim->circuit;
    gboolean fits = TRUE;
    host->failed = FALSE;
    host->n_entries = host->n_overwrites = 0;
    for (BpCellId id = 0; id < circuit->n_cells; id++)
        if (host->states[id])
            memcpy(host->states[id], sim->models + circuit->cells[id].state_offset, state_size(&circuit->cells[id]));
    BP_FOR_EACH_HOSTED (model, host)
        fits &= take_model(model, sim);
    bp_host_find_due(host);
    return fits && !host->failed;
}

static void give_changes(BpSim *sim, BpCellId id, const BpHostedChange *changes, guint count)
{
    for (const BpHostedChange *change = changes; change < changes + count; change++)
        bp_queue_schedule(sim->queue, &sim->cells[id].pending, BP_EVENT_OUTPUT, id, change->mask,
                          change->due - sim->queue->now);
}

void bp_host_give(const BpHosted *model, BpSim *sim)
{
    BpCellId id = model->chip.cell;
    BpCellState *state = &sim->cells[id];
    memcpy(sim->models + state->state_offset, model->chip.state, model->state_size);
    bp_hosted_catch_up(model, sim->models + state->state_offset);
    bp_cell_set_outputs(sim, id, bp_bits_low(model->chip.type->n_outputs),
                        bp_word_merge(model->next, model->out, model->heard));
    state->next = model->next;
    state->ignored = 0;
    BP_FOR_EACH_BIT (bit, model->stamped)
        bp_cell_stamp(sim, id, BP_BIT(bit), model->stamps[bit]);
}

void bp_host_give_pending(const BpHosted *model, BpSim *sim)
{
    BpCellId id = model->chip.cell;
    BpCellState *state = &sim->cells[id];
    BpTime now = sim->queue->now;
    give_changes(sim, id, model->pending + 1, (guint)(model->soonest - model->pending));
    give_changes(sim, id, model->wire_changes, model->n_wire_changes);
    BP_FOR_EACH_BIT (timer, model->timers_running)
        bp_queue_schedule(sim->queue, &state->timers, BP_EVENT_TIMER, id, BP_BIT(timer), model->timers[timer] - now);
}

static void set_up_inputs(BpHosted *model, const BpLayout *layout)
{
    const BpCell *cell = &layout->circuit->cells[model->chip.cell];
    const BpAttention *attention = &cell->type->attention;
    BpBits deciding = cell->type->address_inputs;
    for (guint i = 0; i < attention->n_accesses; i++)
        deciding |= attention->accesses[i].mask;
    model->plan = cell->plan;
    model->stamped = cell->timed & ~attention->data & ~attention->sampled;
    model->stale_inputs = attention->data;
    for (guint bit = 0; bit < cell->type->n_inputs; bit++) {
        BpNetUse use = cell->input_nets[bit] == BP_NO_ID ? BP_NET_HELD : layout->nets[cell->input_nets[bit]].use;
        model->wire_inputs |= use == BP_NET_WIRE ? BP_BIT(bit) : 0;
        model->stale_inputs |=
            use == BP_NET_ACTIVE ? BP_BIT(bit) & (attention->sampled | (attention->gated & ~deciding)) : 0;
    }
}

static void set_up_outputs(BpHosted *model, const BpLayout *layout)
{
    const BpCellFacts *facts = bp_cell_facts(layout->facts, model->chip.cell);
    const BpCellLayout *place = &layout->cells[model->chip.cell];
    model->pending[0].due = BP_FOREVER;
    model->soonest = model->pending;
    model->open_collector = model->chip.type->open_collector;
    model->heard = place->heard;
    model->wires = place->wires;
    model->moving = place->moving;
    model->lagging = model->chip.sim->cells[model->chip.cell].lagging ? BP_ALL_BITS : 0;
    model->unusual = model->wires | model->lagging;
    model->never_x = ~facts->seen[BP_X];
    model->plain = ~facts->seen[BP_X] & ~facts->seen[BP_Z];
    BP_FOR_EACH_BIT (first, model->moving & facts->seen[BP_Z] & model->never_x) {
        BpBits group = 0;
        BP_FOR_EACH_BIT (bit, model->moving & model->never_x)
            group |= facts->floats_with[bit] == first ? BP_BIT(bit) : 0;
        if (bp_bits_count(group) > 1)
            model->groups[model->n_groups++] = group;
    }
}

static void set_up_model(BpHost *host, BpHosted *model, BpSim *sim, BpCellId id)
{
    const BpCellType *type = sim->circuit->cells[id].type;
    host->hosted[id] = model;
    model->chip = (BpChip){.sim = sim, .host = &host->for_chips, .cell = id, .type = type, .state = host->states[id]};
    model->state_size = state_size(&sim->circuit->cells[id]);
    model->saved = g_malloc(sizeof(BpHosted) + model->state_size);
    model->react = type->model ? type->model->react : bp_hosted_gate_react;
    model->catch_up = type->model ? type->model->catch_up : NULL;
    set_up_inputs(model, host->layout);
    set_up_outputs(model, host->layout);
    bp_hosted_choose_call(model);
}

static gboolean has_state_here(const BpLayout *layout, guint domain, BpCellId id)
{
    const BpCell *cell = &layout->circuit->cells[id];
    BpMemoryRules rules;
    if (layout->cells[id].duty == BP_DUTY_MEMORY)
        return layout->cells[id].domain == domain && bp_cell_memory_rules(cell, &rules) && rules.refresh_rows &&
               (!cell->bank || cell->bank->leader == id);
    return layout->cells[id].domain == domain && bp_layout_hosts(layout, id);
}

BpHost *bp_host_new(BpSim *sim, const BpLayout *layout, guint domain, const BpSignalRules *rules)
{
    const BpCircuit *circuit = layout->circuit;
    guint n_models = 0;
    gsize size = 0;
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        n_models += has_state_here(layout, domain, id) && bp_layout_hosts(layout, id);
        size += has_state_here(layout, domain, id) ? padded_state_size(&circuit->cells[id]) : 0;
    }
    size += n_models * sizeof(BpHosted);
    BpHost *host = g_malloc0(sizeof(BpHost) + size);
    *host = (BpHost){
        .for_chips = bp_host_for_chips,
        .slots = {bp_host_slot, bp_host_prompt_slot},
        .store = bp_host_store,
        .watch = bp_host_log_nets,
        .tolerance = bp_domain_cadence(circuit, layout->facts, domain).tolerance,
        .memory = sim->memory,
        .layout = layout,
        .rules = *rules,
        .watch_places = g_new0(guint32, circuit->n_nets),
        .hosted = g_new0(BpHosted *, circuit->n_cells),
        .states = g_new0(guint8 *, circuit->n_cells),
        .changing_size = size,
    };
    for (guint32 i = 0; i < layout->watched->len; i++)
        host->watch_places[g_array_index(layout->watched, BpWatchedNet, i).net] = i;
    guint8 *state = (guint8 *)(host->models + n_models);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        if (!has_state_here(layout, domain, id))
            continue;
        host->states[id] = state;
        state += padded_state_size(&circuit->cells[id]);
        if (bp_layout_hosts(layout, id))
            set_up_model(host, &host->models[host->n_models++], sim, id);
    }
    BP_FOR_EACH_HOSTED (model, host)
        bp_hosted_find_clock(host, model);
    return host;
}

void bp_host_free(BpHost *host)
{
    if (!host)
        return;
    for (guint i = 0; i < host->n_models; i++)
        g_free(host->models[i].saved);
    g_free(host->journal);
    g_free(host->log);
    g_free(host->watch_places);
    g_free(host->hosted);
    g_free(host->states);
    g_free(host);
}
