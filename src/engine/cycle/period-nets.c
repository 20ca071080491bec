/* From the levels that cells want, through inertial delays and the resolution of nets, to their readers' inputs. */
#include "engine/cycle/period.h"

#include "engine/event/state.h"

#include <string.h>

enum {
    /* An output that may change more often than this in BP_FLURRY_TIME is no longer followed exactly. */
    MOST_CHANGES = 24,
    FEW_CHANGES = 2, /* the same for an output that need not be exact */
};

void bp_arrivals_add(BpGraph *graph, BpArrivals *arrivals, BpTime delay, BpLit applies)
{
    guint at = 0;
    if (applies == BP_FALSE)
        return;
    while (at < arrivals->n && arrivals->at[at].delay < delay)
        at++;
    if (at == arrivals->n || arrivals->at[at].delay != delay) {
        g_assert(arrivals->n < BP_MOST_ARRIVALS);
        memmove(&arrivals->at[at + 1], &arrivals->at[at], (arrivals->n++ - at) * sizeof(BpArrival));
        arrivals->at[at] = (BpArrival){delay, at ? arrivals->at[at - 1].arrived : BP_FALSE};
    }
    for (; at < arrivals->n; at++)
        arrivals->at[at].arrived = bp_or(graph, arrivals->at[at].arrived, applies);
}

static BpBlur joined(BpBlur a, BpBlur b)
{
    return a == b ? a : BP_BLUR_NONE;
}

void bp_period_list_bus(BpPeriod *period, guint32 bus, BpBlur edge, guint laps)
{
    BpBusState *state = &period->buses[bus];
    if (bp_wiring_bus(period->wiring, bus)->is_pulled)
        return;
    state->edge = state->listed ? joined(state->edge, edge) : edge;
    state->laps = state->listed ? MAX(state->laps, laps) : laps;
    if (!state->listed)
        g_array_append_val(period->listed_buses, bus);
    state->listed = TRUE;
}

void bp_period_list_cell(BpPeriod *period, BpCellId cell)
{
    if (!period->cells[cell].listed)
        g_array_append_val(period->listed_cells, cell);
    period->cells[cell].listed = TRUE;
}

/* `index` may be that of a veil. */
static void reach(BpPeriod *period, BpCellId cell, guint32 index, BpPendingLevel level)
{
    GArray *buses = period->wiring->buses_of_pin[index % period->layout->n_pins];
    gboolean is_probed = FALSE;
    if (bp_symbol_same(period->pins[index].level, level.level) && !period->settling)
        return;
    gboolean may_jump = index < period->layout->n_pins && !period->pins[index].is_soft && !period->settling;
    for (guint i = 0; buses && i < buses->len; i++) {
        guint32 bus = g_array_index(buses, guint32, i);
        BpLit *jump = &period->buses[bus].jump;
        is_probed |= bp_wiring_bus(period->wiring, bus)->is_pulled;
        if (bp_symbol_same(period->pins[index].level, level.level) || bp_wiring_bus(period->wiring, bus)->is_pulled)
            continue;
        if (may_jump && bp_wiring_bus(period->wiring, bus)->has_soft_driver)
            *jump =
                bp_or(period->graph, *jump, bp_symbol_differ(period->graph, period->pins[index].level, level.level));
        bp_period_list_bus(period, bus, level.edge, level.laps);
    }
    period->pins[index].level = level.level;
    if (is_probed)
        bp_period_record(period, &period->pins[index].trace, cell, level.level, BP_FALSE);
}

void bp_period_set(BpPeriod *period, BpCellPin pin, BpSymbol level, BpBlur edge)
{
    guint32 index = bp_pin_index(period->layout, pin);
    period->pins[index].heading = level;
    reach(period, pin.cell, index, (BpPendingLevel){period->now, level, edge, 0});
}

void bp_period_set_veil(BpPeriod *period, BpCellPin pin, BpLit drives)
{
    guint32 index = bp_pin_index(period->layout, pin) + period->layout->n_pins;
    period->pins[index].heading = (BpSymbol){BP_TRUE, drives, BP_TRUE};
    reach(period, pin.cell, index, (BpPendingLevel){period->now, period->pins[index].heading, BP_BLUR_NONE, 0});
}

void bp_period_arrive(BpPeriod *period, BpCellId cell)
{
    for (guint32 i = 0; i < 2 * bp_period_cell(period, cell)->type->n_outputs; i++) {
        guint32 index = period->layout->cells[cell].first_pin + i / 2 + i % 2 * period->layout->n_pins;
        GArray *pending = period->pins[index].pending;
        if (period->pins[index].stirs)
            reach(period, cell, index, bp_period_soft_level(period, &period->pins[index]));
        if (pending && pending->len && BP_ITEMS(pending, BpPendingLevel)->time == period->now) {
            reach(period, cell, index, *BP_ITEMS(pending, BpPendingLevel));
            g_array_remove_index(pending, 0);
        }
    }
}

/* An output's new heading. */
typedef struct {
    BpCellPin pin;
    BpSymbol level;
    BpLit changes;
    BpArrivals arrivals;
    gboolean blurred; /* it is X from the first arrival to the last */
    BpBlur edge;
    guint laps;
} Turn;

/* If the heading changes, all that is pending is dropped, and the output stays as it is until the new level arrives.
 * Where an X leaves it open whether that happens, the output is X unless it makes no difference. */
static void plan_turn(BpPeriod *period, BpPinState *pin, const Turn *turn)
{
    BpGraph *graph = period->graph;
    g_autoptr(GArray) old = g_steal_pointer(&pin->pending);
    guint n_old = old ? old->len : 0;
    BpLit unsure = bp_or(graph, pin->heading.unknown, turn->level.unknown);
    BpSymbol future = pin->level;
    BpSymbol either = pin->level;
    BpSymbol last = pin->level;
    pin->pending = g_array_new(FALSE, FALSE, sizeof(BpPendingLevel));
    for (guint i = 0, k = 0; i < n_old || k < turn->arrivals.n;) {
        const BpPendingLevel *was = i < n_old ? &g_array_index(old, BpPendingLevel, i) : NULL;
        BpTime due = k < turn->arrivals.n ? period->now + turn->arrivals.at[k].delay : BP_FOREVER;
        BpPendingLevel next = {due, turn->level,
                               !turn->blurred ? turn->edge
                               : k            ? BP_BLUR_ENDS
                                              : BP_BLUR_BEGINS,
                               turn->laps};
        if (was && was->time <= due) {
            next.edge = was->time == due ? joined(next.edge, was->edge) : was->edge;
            next.laps = was->time == due ? MAX(next.laps, was->laps) : was->laps;
            next.time = was->time;
            future = was->level;
            either = unsure == BP_FALSE ? either : bp_symbol_merge(graph, either, future);
            i++;
        }
        k += next.time == due;
        if (k < turn->arrivals.n) {
            BpSymbol held = bp_symbol_mux(graph, unsure, either, pin->level);
            next.level = !k              ? held
                         : turn->blurred ? bp_symbol_merge(graph, held, turn->level)
                                         : bp_symbol_mux(graph, turn->arrivals.at[k - 1].arrived, turn->level, held);
        }
        if (i < n_old || k < turn->arrivals.n)
            next.level = bp_symbol_mux(graph, turn->changes, next.level, future);
        if (bp_symbol_same(next.level, last))
            continue;
        last = next.level;
        g_array_append_val(pin->pending, next);
        bp_period_attend(period, turn->pin.cell, next.time, 0);
    }
    pin->heading = turn->level;
}

/* Within a burst of changes the output is X once, from the first to the last, if any of them happens. */
static void plan_burst(BpPeriod *period, BpPinState *pin, BpCellId cell, const BpPendingLevel ends[2])
{
    BpGraph *graph = period->graph;
    BpPendingLevel first = ends[0];
    BpPendingLevel last = ends[1];
    first.level = bp_symbol_merge(graph, pin->level, last.level);
    BP_FOR_EACH_ITEM (const BpPendingLevel, pending, pin->pending) {
        first.time = pending->edge == BP_BLUR_ENDS ? first.time : MIN(first.time, pending->time);
        first.level = bp_symbol_merge(graph, first.level, pending->level);
        last.time = MAX(last.time, pending->time);
    }
    g_array_set_size(pin->pending, 0);
    if (first.time < BP_FOREVER && !bp_symbol_same(first.level, pin->level)) {
        last.time += first.time == last.time;
        g_array_append_val(pin->pending, first);
        bp_period_attend(period, cell, first.time, 0);
    }
    g_array_append_val(pin->pending, last);
    bp_period_attend(period, cell, last.time, 0);
    pin->heading = last.level;
}

/* Returns whether it has taken the change. */
static gboolean join_burst(BpPeriod *period, BpPinState *state, BpCellPin pin, BpSymbol level,
                           const BpArrivals *arrivals)
{
    const BpCellWiring *wiring = &period->wiring->cells[pin.cell];
    gboolean exact = ((wiring->exact | wiring->cyclic) & BP_BIT(pin.bit)) != 0;
    bp_pin_state_forget_flurry(state, period->now);
    if (!state->pending || !state->pending->len || (wiring->cyclic & BP_BIT(pin.bit)) ||
        (state->n_changes <= (exact ? MOST_CHANGES : FEW_CHANGES) && state->level.unknown != BP_TRUE))
        return FALSE;
    BpTime soonest = period->now + bp_pin_delay(period->layout, pin, arrivals->at[0].delay);
    BpTime latest = period->now + bp_pin_delay(period->layout, pin, arrivals->at[arrivals->n - 1].delay);
    const BpPendingLevel ends[] = {
        {period->cells[pin.cell].edge == BP_BLUR_ENDS ? BP_FOREVER : soonest, level, BP_BLUR_BEGINS, 0},
        {latest, level, BP_BLUR_ENDS, 0}};
    plan_burst(period, state, pin.cell, ends);
    return TRUE;
}

static void send(BpPeriod *period, guint32 index, BpCellPin pin, BpSymbol level, const BpArrivals *arrivals)
{
    BpGraph *graph = period->graph;
    BpPinState *state = &period->pins[index];
    const BpCellWiring *wiring = &period->wiring->cells[pin.cell];
    if (period->settling) {
        state->heading = level;
        reach(period, pin.cell, index, (BpPendingLevel){period->now, level, BP_BLUR_NONE, 0});
        return;
    }
    if (bp_symbol_same(state->heading, level) || join_burst(period, state, pin, level, arrivals))
        return;
    Turn turn;
    turn.changes = bp_symbol_differ(graph, state->heading, level);
    if (turn.changes == BP_FALSE)
        return;
    turn.pin = pin;
    turn.level = level;
    turn.edge = period->cells[pin.cell].edge;
    turn.laps = wiring->cyclic & BP_BIT(pin.bit) ? period->cells[pin.cell].laps + 1 : 0;
    if (turn.laps > wiring->laps) {
        bp_period_guard(period, pin.cell, BP_GUARD_LOOP, turn.changes);
        return;
    }
    turn.arrivals.n = 0;
    BpLit earlier = BP_FALSE;
    for (guint i = 0; i < arrivals->n && earlier != turn.changes; i++) {
        BpLit arrived = i + 1 == arrivals->n ? turn.changes : bp_and(graph, turn.changes, arrivals->at[i].arrived);
        BpTime delay = MAX(bp_pin_delay(period->layout, pin, arrivals->at[i].delay), 1);
        turn.arrivals.n -=
            turn.arrivals.n && arrived != earlier && turn.arrivals.at[turn.arrivals.n - 1].delay == delay;
        if (arrived != earlier || arrivals->is_vague)
            turn.arrivals.at[turn.arrivals.n++] = (BpArrival){delay, arrivals->at[i].arrived};
        earlier = arrived;
    }
    state->n_changes += turn.arrivals.n;
    turn.blurred = turn.arrivals.n > 1 && (!(wiring->exact & BP_BIT(pin.bit)) || state->n_changes > MOST_CHANGES);
    if (turn.blurred) {
        turn.arrivals.at[1] = turn.arrivals.at[turn.arrivals.n - 1];
        turn.arrivals.n = 2;
    }
    plan_turn(period, state, &turn);
}

void bp_period_send(BpPeriod *period, BpCellPin pin, BpSymbol level, const BpArrivals *arrivals)
{
    guint32 index = bp_pin_index(period->layout, pin);
    if (bp_period_cell(period, pin.cell)->type->open_collector & BP_BIT(pin.bit))
        level = bp_symbol_open_collector(period->graph, level);
    send(period, index, pin, level, arrivals);
}

void bp_period_send_veil(BpPeriod *period, BpCellPin pin, BpLit drives, const BpArrivals *arrivals)
{
    send(period, bp_pin_index(period->layout, pin) + period->layout->n_pins, pin, (BpSymbol){BP_TRUE, drives, BP_TRUE},
         arrivals);
}

/* Nets */

static BpSymbol as_driven(const BpPeriod *period, BpCellPin pin, BpSymbol level)
{
    const BpSim *sim = period->layout->sim;
    if (sim->cells[pin.cell].faulty && bp_word_floating(bp_fault_outputs(sim, pin.cell, BP_WORD(0))) & BP_BIT(pin.bit))
        return bp_symbol_of(BP_Z);
    /* A model's open collector comes as it is on the pin. */
    if (bp_period_cell(period, pin.cell)->type->open_collector & BP_BIT(pin.bit))
        level.value = BP_FALSE;
    return level;
}

/* Two drivers that are on at once give X, unless they can only agree. */
static BpSymbol drive_together(BpGraph *graph, BpSymbol sum, BpSymbol more)
{
    BpLit both = bp_and(graph, bp_not(sum.floating), bp_not(more.floating));
    BpLit clash = sum.value == more.value ? BP_FALSE : both;
    BpLit value = sum.floating == BP_TRUE ? more.value : bp_mux(graph, more.floating, sum.value, more.value);
    return (BpSymbol){value, bp_or(graph, bp_or(graph, sum.unknown, more.unknown), clash),
                      bp_and(graph, sum.floating, more.floating)};
}

BpSymbol bp_period_bus_level(BpPeriod *period, const BpBusView *bus, const BpSymbol *levels, BpSymbol far)
{
    BpGraph *graph = period->graph;
    const BpBusDriver *drivers = BP_ITEMS(bus->drivers, const BpBusDriver);
    BpSymbol sum = bp_symbol_of(BP_Z);
    for (guint i = 0; i < bus->drivers->len; i++)
        if (as_driven(period, drivers[i].pin, levels[i]).unknown == BP_TRUE)
            return bp_symbol_of(BP_X);
    BP_FOR_EACH_BIT (rail, bus->rails)
        sum = drive_together(graph, sum, bp_symbol_of((BpLevel)rail));
    for (guint i = 0; i < bus->drivers->len; i++)
        sum = drive_together(graph, sum, as_driven(period, drivers[i].pin, levels[i]));
    BpSymbol idle = bp_symbol_of(bus->undriven[BP_Z]);
    if (bus->through != BP_NO_ID) {
        BpSymbol driven =
            bp_symbol_mux(graph, far.value, bp_symbol_of(bus->undriven[BP_HIGH]), bp_symbol_of(bus->undriven[BP_LOW]));
        idle = bp_symbol_mux(graph, far.floating, idle, driven);
        idle.unknown = bp_or(graph, idle.unknown, far.unknown);
    }
    if (sum.unknown == BP_TRUE)
        return bp_symbol_of(BP_X);
    BpSymbol level = bp_symbol_mux(graph, sum.floating, idle, bp_symbol_known(sum.value));
    level.unknown = bp_or(graph, level.unknown, sum.unknown);
    return level;
}

static BpSymbol bus_level(BpPeriod *period, const BpBusView *bus)
{
    BpSymbol *levels = g_newa(BpSymbol, bus->drivers->len + 1);
    for (guint i = 0; i < bus->drivers->len; i++)
        levels[i] = bp_period_pin(period, &g_array_index(bus->drivers, BpBusDriver, i))->level;
    return bp_period_bus_level(period, bus, levels,
                               bus->through == BP_NO_ID ? bp_symbol_of(BP_Z) : period->buses[bus->through].level);
}

BpSymbol bp_period_read_pin(BpPeriod *period, BpCellPin input, BpSymbol level)
{
    const BpCell *cell = bp_period_cell(period, input.cell);
    BpBits bit = BP_BIT(input.bit);
    return bp_symbol_read(period->graph, level,
                          cell->floats_high & bit    ? BP_HIGH
                          : cell->floats_known & bit ? BP_LOW
                                                     : BP_X);
}

BpSymbol bp_period_as_fed(const BpPeriod *period, BpCellPin input, BpSymbol level)
{
    const BpSim *sim = period->layout->sim;
    if (!sim->cells[input.cell].faulty)
        return level;
    BpLevel forced = bp_word_level(bp_fault_inputs(sim, input.cell, BP_WORD_X), input.bit);
    return forced == BP_X ? level : bp_symbol_of(forced);
}

void bp_period_feed(BpPeriod *period, BpCellPin input, BpSymbol level)
{
    BpCellSymbols *state = &period->cells[input.cell];
    level = bp_period_as_fed(period, input, level);
    state->nets[input.bit] = level;
    state->in[input.bit] = bp_period_read_pin(period, input, level);
}

static void tell_readers(BpPeriod *period, const BpBusView *bus, const BpBusState *state, BpLit jump)
{
    BP_FOR_EACH_ITEM (const BpCellPin, input, bus->readers) {
        BpCellSymbols *reader = &period->cells[input->cell];
        if (period->wiring->cells[input->cell].pulled_inputs & BP_BIT(input->bit))
            continue;
        bp_period_feed(period, *input, state->level);
        if (bp_symbol_same(reader->in[input->bit], reader->seen[input->bit]) && !period->settling)
            continue;
        reader->edge = reader->changed ? joined(reader->edge, state->edge) : state->edge;
        reader->laps = MAX(reader->laps, state->laps);
        reader->jumps[input->bit] = bp_or(period->graph, reader->jumps[input->bit], jump);
        reader->changed |= BP_BIT(input->bit);
        bp_period_list_cell(period, input->cell);
    }
}

static gboolean crosses(const BpPeriod *period, guint32 index)
{
    const BpLayout *layout = period->layout;
    BpNetId net = bp_wiring_bus(period->wiring, index)->net;
    for (; net != BP_NO_ID && period->wiring->bus_of_net[net] == index; net = layout->nets[net].next)
        if (layout->nets[net].crosses)
            return TRUE;
    return FALSE;
}

void bp_period_resolve(BpPeriod *period)
{
    for (guint i = 0; i < period->listed_buses->len; i++) {
        guint32 index = g_array_index(period->listed_buses, guint32, i);
        const BpBusView *bus = bp_wiring_bus(period->wiring, index);
        BpBusState *state = &period->buses[index];
        BpSymbol before = state->level;
        BpLit jump = state->jump;
        state->jump = BP_FALSE;
        state->listed = FALSE;
        state->level = bp_period_restrain(period, bus, state, bus_level(period, bus));
        if (bp_symbol_same(before, state->level) && state->trace.records)
            continue;
        bp_period_record(period, &state->trace, bus->drivers->len ? BP_ITEMS(bus->drivers, BpBusDriver)->pin.cell : 0,
                         state->level, jump);
        if (bus->follower != BP_NO_ID)
            bp_period_list_bus(period, bus->follower, state->edge, state->laps);
        if (bus->drivers->len && crosses(period, index))
            bp_period_guard(
                period, BP_ITEMS(bus->drivers, BpBusDriver)->pin.cell, BP_GUARD_CROSSING,
                bp_or(period->graph, state->level.unknown, bp_symbol_differ(period->graph, before, state->level)));
        tell_readers(period, bus, state, jump);
    }
    g_array_set_size(period->listed_buses, 0);
}
