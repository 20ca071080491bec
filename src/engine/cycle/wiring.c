#include "engine/cycle/wiring-parts.h"

#include "engine/event/state.h"

#include <math.h>

enum {
    RAS_CYCLE_ACCESSES = 4, /* a dynamic RAM's strobes last no longer than so many access times, or a guard fails */
};

/* In picoseconds a period: no more than rounding gives. */
#define MOST_PIXEL_DRIFT 1e-6

BpTime bp_pin_delay(const BpLayout *layout, BpCellPin pin, BpTime delay)
{
    const BpLag *lags = layout->circuit->cells[pin.cell].lags;
    delay += layout->sim->cells[pin.cell].faulty ? bp_fault_delay(layout->sim, pin.cell) : 0;
    return lags ? MAX(delay + lags[pin.bit].added, lags[pin.bit].least) : delay;
}

gboolean bp_wiring_computes(const BpWiring *wiring, BpCellId cell)
{
    const BpCellLayout *place = &wiring->layout->cells[cell];
    return place->domain == wiring->domain && (place->duty == BP_DUTY_LOGIC || place->duty == BP_DUTY_MEMORY);
}

BpBits bp_wiring_inputs_through(const BpWiring *wiring, BpCellPin pin, BpPassage passage)
{
    const BpCell *cell = &wiring->layout->circuit->cells[pin.cell];
    BpBits all = bp_bits_low(cell->type->n_inputs);
    if (!bp_wiring_computes(wiring, pin.cell))
        return 0;
    if (!cell->logic)
        return passage == BP_THROUGH_LATCHES ? 0 : all & ~cell->type->data_inputs;
    BpBits support = cell->logic->support[pin.bit];
    BpBits stored = support >> BP_STATE_SHIFT;
    BP_FOR_EACH_BIT (bit, passage == BP_THROUGH_GATES ? 0 : stored)
        support |= cell->logic->state_support[bit] & cell->logic->asynchronous & cell->type->data_inputs;
    return (support | (passage == BP_THROUGH_STROBES && stored ? bp_cell_strobes(cell) : 0)) & all;
}

BpBits bp_wiring_inputs_behind(const BpWiring *wiring, BpCellPin pin)
{
    const BpCell *cell = &wiring->layout->circuit->cells[pin.cell];
    BpBits inputs = bp_wiring_inputs_through(wiring, pin, BP_THROUGH_GATES);
    if (!cell->logic || !(wiring->cells[pin.cell].pulled_inputs & cell->logic->asynchronous))
        return inputs;
    BP_FOR_EACH_BIT (bit, cell->logic->support[pin.bit] >> BP_STATE_SHIFT)
        inputs |= cell->logic->state_support[bit] & bp_bits_low(cell->type->n_inputs);
    return inputs;
}

BpBits bp_inputs_that_choose_delay(const BpCell *cell, guint output, BpBits causes)
{
    BpBits earlier = 0;
    BpBits inputs = 0;
    for (const BpPath *path = cell->type->paths; path < cell->type->paths + cell->type->n_paths; path++) {
        if (!(path->to & BP_BIT(output)))
            continue;
        inputs = path->from & causes & ~earlier ? earlier : inputs;
        earlier |= path->from;
    }
    return inputs & bp_bits_low(cell->type->n_inputs);
}

BpBits bp_wiring_active_inputs(const BpWiring *wiring, BpCellId id)
{
    BpBits active = 0;
    for (guint bit = 0; bit < wiring->layout->circuit->cells[id].type->n_inputs; bit++)
        active |= bp_wiring_input(wiring, id, bit) != BP_NO_ID ? BP_BIT(bit) : 0;
    return active;
}

BpTime bp_longest_delay(const BpLayout *layout, BpCellPin pin)
{
    const BpCell *cell = &layout->circuit->cells[pin.cell];
    BpMemoryRules rules;
    BpTime delay = 0;
    if (layout->cells[pin.cell].duty == BP_DUTY_MEMORY && bp_cell_memory_rules(cell, &rules)) {
        delay = MAX(MAX(rules.access, rules.select), MAX(rules.enable, rules.off));
        delay = rules.dynamic ? RAS_CYCLE_ACCESSES * delay : MAX(delay, BP_MEMORY_CHARGE_TIME + rules.glitch);
    }
    for (guint i = 0; i < cell->type->n_paths && cell->logic; i++) {
        const BpPath *path = &cell->type->paths[i];
        if (path->to & BP_BIT(pin.bit))
            delay = MAX(MAX(delay, path->rise), MAX(path->fall, cell->type->three_state ? path->off : 0));
    }
    return bp_pin_delay(layout, pin, delay);
}

static const BpPixelTiming *find_pixels(const BpLayout *layout, guint domain)
{
    BpCadence cadence = bp_domain_cadence(layout->circuit, layout->facts, domain);
    double period = bp_cadence_span(&cadence, cadence.domain.n_clocks);
    BP_FOR_EACH_ITEM (const BpWatchedNet, item, layout->watched)
        if (item->pixels.length > 0 && bp_net_is_active_in(layout, (BpNetId)item->net, domain) &&
            fabs(remainder(period, item->pixels.length)) < MOST_PIXEL_DRIFT)
            return &item->pixels;
    return NULL;
}

static BpWiring *make_wiring(const BpLayout *layout, guint domain, gboolean is_sharp)
{
    const BpCircuit *circuit = layout->circuit;
    BpWiring *wiring = g_new(BpWiring, 1);
    *wiring = (BpWiring){layout,
                         domain,
                         g_array_new(FALSE, FALSE, sizeof(BpBusView)),
                         g_new(guint32, circuit->n_nets),
                         g_new(guint32, (gsize)BP_CELL_MAX_PINS * circuit->n_cells),
                         g_new0(GArray *, layout->n_pins),
                         g_new0(BpCellWiring, circuit->n_cells),
                         g_new0(BpTime, layout->n_pins + 1),
                         0,
                         find_pixels(layout, domain),
                         is_sharp};
    bp_wiring_connect_buses(wiring);
    bp_wiring_mark_outputs(wiring);
    return wiring;
}

BpWiring *bp_wiring_new(const BpLayout *layout, guint domain)
{
    return make_wiring(layout, domain, FALSE);
}

BpWiring *bp_wiring_new_sharp(const BpLayout *layout, guint domain)
{
    return make_wiring(layout, domain, TRUE);
}

void bp_wiring_free(BpWiring *wiring)
{
    BP_FOR_EACH_ITEM (BpBusView, bus, wiring->buses) {
        g_array_unref(bus->drivers);
        g_array_unref(bus->readers);
    }
    for (guint32 pin = 0; pin < wiring->layout->n_pins; pin++)
        g_clear_pointer(&wiring->buses_of_pin[pin], g_array_unref);
    g_array_unref(wiring->buses);
    g_free(wiring->buses_of_pin);
    g_free(wiring->bus_of_net);
    g_free(wiring->bus_of_input);
    g_free(wiring->cells);
    g_free(wiring->reaches);
    g_free(wiring);
}
