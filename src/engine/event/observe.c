/* Observers, and the findings that they hear of. */
#include "engine/event/state.h"

#define FOR_FIRST_WATCHES(watch, sim, count)                                                                           \
    for (BpWatch *watch = (BpWatch *)(void *)(sim)->watches->data, *watch##_end = watch + (count);                     \
         watch < watch##_end; watch++)
#define FOR_EACH_WATCH(watch, sim) FOR_FIRST_WATCHES (watch, sim, (sim)->watches->len)
/* Muting stops only the telling. Observers may still come and go. */
#define FOR_EACH_LISTENER(watch, sim) FOR_FIRST_WATCHES (watch, sim, (sim)->muted ? 0 : (sim)->watches->len)

void bp_sim_add_observer(BpSim *sim, BpObserver *observer)
{
    BpWatch watch = {observer, NULL, false};
    g_array_append_val(sim->watches, watch);
}

void bp_sim_remove_observer(BpSim *sim, BpObserver *observer)
{
    for (guint i = sim->watches->len; i-- > 0;) {
        BpWatch *watch = &g_array_index(sim->watches, BpWatch, i);
        if (watch->observer == observer) {
            g_free(watch->watched);
            g_array_remove_index(sim->watches, i);
        }
    }
    for (BpNodeId node = 0; node < sim->circuit->n_nodes; node++) {
        sim->watched_nets[node] = 0;
        FOR_EACH_WATCH (watch, sim)
            sim->watched_nets[node] |= watch->watched ? watch->watched[node] : 0;
    }
}

void bp_observer_watch_net(BpSim *sim, BpObserver *observer, BpNetId id)
{
    const BpCircuitNet *net = &sim->circuit->nets[id];
    FOR_EACH_WATCH (watch, sim) {
        if (watch->observer != observer)
            continue;
        if (!watch->watched)
            watch->watched = g_new0(BpBits, sim->circuit->n_nodes);
        watch->watched[net->node] |= BP_BIT(net->bit);
        sim->watched_nets[net->node] |= BP_BIT(net->bit);
    }
}

void bp_sim_watch_net(BpSim *sim, BpObserver *observer, BpNetId net)
{
    bp_clock_replay_stop(sim);
    bp_observer_watch_net(sim, observer, net);
    FOR_EACH_WATCH (watch, sim)
        watch->is_outside |= watch->observer == observer;
}

void bp_sim_watch_stores(BpSim *sim, BpCellId cell)
{
    bp_clock_replay_stop(sim);
    sim->watched_stores[cell] = true;
}

void bp_sim_tell_nets(BpSim *sim, BpNodeId node, BpBits changed)
{
    const BpNetId *nets = sim->circuit->nodes[node].nets;
    FOR_EACH_LISTENER (watch, sim)
        BP_FOR_EACH_BIT (bit, watch->watched ? watch->watched[node] & changed : 0)
            watch->observer->net_changed(watch->observer, sim, nets[bit],
                                         bp_word_level(sim->nodes[node].word, (guint)bit));
}

void bp_sim_tell_store(BpSim *sim, const BpStoreEvent *event)
{
    FOR_EACH_LISTENER (watch, sim)
        if (watch->observer->stored)
            watch->observer->stored(watch->observer, sim, event);
}

void bp_event_signal(const BpChip *chip, guint signal)
{
    FOR_EACH_LISTENER (watch, chip->sim)
        if (watch->observer->signalled)
            watch->observer->signalled(watch->observer, chip->sim, chip->cell, signal);
}

void bp_sim_report(BpSim *sim, BpFinding finding)
{
    if (sim->phase != BP_PHASE_RUNNING)
        return;
    sim->n_reports++;
    if (sim->muted)
        return;
    finding.time = sim->queue->now;
    finding.count = 1;
    bp_findings_add(sim->findings, &finding);
    FOR_EACH_LISTENER (watch, sim)
        if (watch->observer->found)
            watch->observer->found(watch->observer, sim, &finding);
}
