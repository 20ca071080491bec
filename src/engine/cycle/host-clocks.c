/* A clock that belongs to no domain is a model, and each of its edges is an instant. If its only reader has said that
 * it would merely count the next edges, the clock dozes: its instant is put off, and the edges are counted afterwards.
 */
#include "engine/cycle/host-parts.h"

enum {
    FEWEST_EDGES = 4, /* that are worth a doze */
};

void bp_hosted_find_clock(const BpHost *host, BpHosted *model)
{
    const BpCircuit *circuit = host->layout->circuit;
    const BpAttention *attention = &model->chip.type->attention;
    BpBits input = attention->restful & model->wire_inputs & ~attention->falls_only & ~model->stamped;
    if (!model->catch_up || !input || bp_bits_count(attention->restful) > 1)
        return;
    BpNetId id = circuit->cells[model->chip.cell].input_nets[bp_bits_first(input)];
    BpHosted *clock = host->hosted[circuit->nets[id].drivers->cell];
    if (clock->chip.type->model && clock->chip.type->model->next_edge && !clock->lagging &&
        circuit->nets[id].n_readers == 1 && !host->layout->nets[id].watched)
        model->clock = clock;
}

void bp_hosted_let_clock_doze(const BpHost *host, const BpHosted *model)
{
    BpHosted *clock = model->clock;
    if (model->rest_left < FEWEST_EDGES || model->timers_running || model->touched != BP_FOREVER ||
        clock->n_wire_changes != 1 || clock->timers_running != 1 || clock->instant != clock->timer_due ||
        clock->wire_changes->due != clock->instant)
        return;
    bp_hosted_before_changing(host, clock);
    clock->instant += (model->rest_left / 2 - 1) * clock->chip.type->clock->period;
    bp_hosted_find_due(clock);
}

static void flip_wire(BpHosted *clock, BpHosted *reader)
{
    clock->out.value ^= 1;
    clock->next.value ^= 1;
    reader->wires_now.value ^= reader->chip.type->attention.restful;
    reader->wires_seen.value ^= reader->chip.type->attention.restful;
    reader->wires_read.value ^= reader->chip.type->attention.restful;
}

void bp_hosted_rouse_clock(BpHost *host, BpHosted *model, BpTime end)
{
    BpHosted *clock = model->clock;
    BpTime due = clock->timer_due;
    gint32 n_edges = 0;
    bp_hosted_before_changing(host, clock);
    bp_hosted_before_changing(host, model);
    for (; due < end; n_edges++)
        due += clock->chip.type->model->next_edge(clock->chip.type, clock->chip.state);
    if (n_edges % 2)
        flip_wire(clock, model);
    model->rest_left -= n_edges;
    clock->timers[0] = clock->timer_due = clock->wire_changes->due = due;
    bp_hosted_find_instant(clock);
    host->due = MIN(host->due, due);
}

void bp_host_rouse_clocks(BpHost *host, BpTime end)
{
    BP_FOR_EACH_HOSTED (model, host)
        if (bp_hosted_has_dozing_clock(model))
            bp_hosted_rouse_clock(host, model, end);
}
