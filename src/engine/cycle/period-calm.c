/* What the symbolic simulation takes for granted about control nets, and the guards that check it: that a calm one
 * keeps its level, and that any other changes only at the phases at which its chip has been seen to. */
#include "engine/cycle/period.h"

#include <string.h>

static BpCellPin driver_of(const BpBusView *bus)
{
    return BP_ITEMS(bus->drivers, const BpBusDriver)->pin;
}

static gboolean is_exact(const BpPeriod *period, BpCellPin pin)
{
    return (period->wiring->cells[pin.cell].exact & BP_BIT(pin.bit)) != 0;
}

/* It is made in the history too, where it counts only after a change of variant. */
static void add_guard(BpPeriod *period, guint32 culprit, BpGuardKind kind, BpLit fails)
{
    BpCycleStatement guard = {
        .action = BP_WORK_GUARD, .time = MAX(period->now, 0), .cell = culprit, .index = kind, .when = fails};
    if (fails != BP_FALSE && g_hash_table_add(period->guards, GUINT_TO_POINTER(fails)))
        g_array_append_val(period->program->statements, guard);
}

void bp_period_guard_calm(BpPeriod *period, BpNetId net, BpLit fails)
{
    add_guard(period, net, BP_GUARD_CALM, fails);
}

static BpSymbol keep_calm(BpPeriod *period, const BpBusView *bus, BpBusState *state, BpSymbol level)
{
    BpCalm calm = period->variant->calm[bus->net];
    gboolean is_open = calm == BP_CALM_STEADY && (period->now < 0 || !state->is_kept);
    /* An X of an inexact decoder is seldom a real change, so it is passed on as it is. */
    if (level.unknown != BP_FALSE &&
        (is_open || (!is_exact(period, driver_of(bus)) && (calm != BP_CALM_STEADY || level.unknown == BP_TRUE))))
        return level;
    if (is_open) {
        state->is_kept = TRUE;
        return state->kept = level;
    }
    BpSymbol kept = calm == BP_CALM_STEADY ? state->kept : bp_symbol_known(calm == BP_CALM_HIGH);
    if (!period->settling)
        bp_period_guard_calm(period, bus->net,
                             bp_or(period->graph, level.unknown, bp_symbol_differ(period->graph, kept, level)));
    return kept;
}

static gboolean is_plain(BpSymbol level)
{
    return level.unknown == BP_FALSE && level.floating == BP_FALSE;
}

/* Early in the history the net is not yet at its real level, so its changes may not be real ones either. */
static BpSymbol keep_to_phases(BpPeriod *period, const BpBusView *bus, BpSymbol before, BpSymbol level)
{
    BpGraph *graph = period->graph;
    if (bus->drivers->len != 1 || !is_plain(before) || !is_plain(level) || before.value == level.value)
        return level;
    BpCellPin driver = driver_of(bus);
    if (!is_exact(period, driver) || bp_cell_facts(period->layout->facts, driver.cell)->has_any_phase ||
        !(period->wiring->cells[driver.cell].strobing & BP_BIT(driver.bit)) ||
        period->now <= period->wiring->reaches[bp_pin_index(period->layout, driver)] - period->program->history)
        return level;
    guint edges = bp_facts_edges_at(period->layout->facts, driver.cell, period->strobe_cycle, period->now);
    BpLit value = !edges                       ? before.value
                  : !(edges & BP_BIT(BP_LOW))  ? bp_or(graph, before.value, level.value)
                  : !(edges & BP_BIT(BP_HIGH)) ? bp_and(graph, before.value, level.value)
                                               : level.value;
    add_guard(period, driver.cell, BP_GUARD_PHASE, bp_xor(graph, value, level.value));
    return bp_symbol_known(value);
}

void bp_period_keep_steady(BpPeriod *period, BpCellId id, const BpSymbol *before)
{
    guint32 control = bp_control_of_cell(period->layout->circuit, id);
    BpCellSymbols *state = &period->cells[id];
    guint n = bp_period_cell(period, id)->logic->n_state;
    if (!period->variant || period->variant->calm[control] == BP_CALM_NOT)
        return;
    bp_period_guard_calm(period, control, bp_symbols_differ(period->graph, before, state->source, bp_bits_low(n)));
    memcpy(state->source, before, n * sizeof *before);
}

BpSymbol bp_period_restrain(BpPeriod *period, const BpBusView *bus, BpBusState *state, BpSymbol level)
{
    if (!period->variant)
        return level;
    if (period->variant->calm[bus->net] != BP_CALM_NOT)
        level = keep_calm(period, bus, state, level);
    return period->settling ? level : keep_to_phases(period, bus, state->level, level);
}
