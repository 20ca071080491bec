/* Levels on demand. Most outputs only lead to something that samples them, so they are not simulated instant by
 * instant. The sampler probes its net instead, and each chip on the way back probes its own inputs, earlier by its
 * delays, until the records of simulated nets are reached. A probe covers a span of time, and gives X if the level may
 * change in it. */
#include "engine/cycle/period.h"

#include "engine/event/state.h"

#include <string.h>

typedef struct {
    BpInterval span;
    guint64 bus;
    BpSymbol level;
} Probe;

static guint hash_probe(gconstpointer key)
{
    const Probe *probe = key;
    return (guint)((guint64)probe->span.from * 1000003 + (guint64)probe->span.to * 8191 + probe->bus * 31);
}

static gboolean same_probe(gconstpointer left, gconstpointer right)
{
    return memcmp(left, right, offsetof(Probe, level)) == 0;
}

GHashTable *bp_probes_new(void)
{
    return g_hash_table_new_full(hash_probe, same_probe, g_free, NULL);
}

/* Records */

void bp_period_record(BpPeriod *period, BpRecording *trace, BpCellId driver, BpSymbol level, BpLit jump)
{
    trace->records = trace->records ? trace->records : g_array_new(FALSE, FALSE, sizeof(BpRecord));
    if (period->settling)
        g_array_set_size(trace->records, 0);
    /* Where the clock's edges wander, a change just after a probe may really have come before it. */
    if (trace->records->len && period->now <= trace->probed_until && period->cadence.tolerance) {
        BpSymbol before = g_array_index(trace->records, BpRecord, trace->records->len - 1).level;
        bp_period_guard(period, driver, BP_GUARD_STROBE, bp_symbol_differ(period->graph, before, level));
    }
    g_array_append_vals(trace->records, &(BpRecord){period->now, level, jump}, 1);
}

/* The last by that time, or else the first. */
static const BpRecord *record_at(const GArray *records, BpTime time)
{
    const BpRecord *record = BP_ITEMS(records, const BpRecord);
    for (guint n = records->len; n > 1; n -= n / 2)
        record += record[n / 2].time <= time ? n / 2 : 0;
    return record;
}

const BpMoment *bp_moment_at(const GArray *moments, BpTime time)
{
    const BpMoment *moment = BP_ITEMS(moments, const BpMoment);
    for (guint n = moments->len; n > 1; n -= n / 2)
        moment += moment[n / 2].time <= time ? n / 2 : 0;
    return moment;
}

/* Whether any of a source's bits that are data has changed at that moment. All of them share this one condition. In the
 * period a register is simply taken to change whenever it is clocked. */
static BpLit data_has_moved(BpPeriod *period, BpCellId id, const BpMoment *moment)
{
    const BpCell *cell = bp_period_cell(period, id);
    BpBits data = period->cells[id].source_bits & ~bp_wiring_steering_bits(period->wiring, id);
    BpLit moved = bp_symbols_differ(period->graph, moment[-1].bits, moment->bits, data);
    gboolean is_always_clocked =
        cell->logic && cell->logic->n_clocks && period->wiring->cells[id].streamed && period->cells[id].has_fixed_clock;
    if (cell->logic && (moment->time >= 0 || is_always_clocked))
        return bp_graph_at_most(period->graph, moved);
    return bp_graph_summary(period->graph, moved);
}

static BpSymbol probe_source(BpPeriod *period, BpCellId id, guint bit, BpInterval span)
{
    const GArray *moments = period->cells[id].moments;
    const BpMoment *moment = bp_moment_at(moments, span.to);
    gboolean steers = (bp_wiring_steering_bits(period->wiring, id) & BP_BIT(bit)) != 0;
    BpSymbol level = moment->bits[bit];
    for (; moment > BP_ITEMS(moments, const BpMoment) && moment->time > span.from; moment--) {
        if (bp_symbol_same(moment[-1].bits[bit], moment->bits[bit]))
            continue;
        BpLit moved = steers ? bp_symbol_differ(period->graph, moment[-1].bits[bit], moment->bits[bit])
                             : data_has_moved(period, id, moment);
        level.unknown = bp_or(period->graph, level.unknown, moved);
    }
    return span.from < -period->program->history ? bp_symbol_of(BP_X) : level;
}

/* `reach` is for how long the start of the history leaves the records in doubt. */
static BpSymbol probe_trace(BpPeriod *period, BpRecording *trace, gboolean is_soft, BpTime reach, BpInterval span)
{
    BpGraph *graph = period->graph;
    if (!trace->records)
        return bp_symbol_of(BP_X);
    const BpRecord *record = record_at(trace->records, span.to);
    BpSymbol level = record->level;
    if (span.from < reach - period->program->history && (trace->records->len > 1 || !bp_lit_is_constant(level.value)))
        return bp_symbol_of(BP_X);
    trace->probed_until = MAX(trace->probed_until, span.to);
    for (; record > BP_ITEMS(trace->records, const BpRecord) && record->time > span.from; record--) {
        BpLit moved = is_soft ? bp_or(graph, record[-1].level.unknown, record->jump)
                              : bp_symbol_differ(graph, record[-1].level, record->level);
        level.unknown = bp_or(graph, level.unknown, bp_graph_summary(graph, moved));
    }
    return level;
}

static gboolean trace_moves(const BpRecording *trace, BpInterval span)
{
    return trace->records && record_at(trace->records, span.to) != record_at(trace->records, span.from);
}

/* Whether something may move at all */

BpInterval bp_interval_before(BpInterval span, BpTime longest, BpTime shortest)
{
    return (BpInterval){span.from - longest, span.to - shortest};
}

static gboolean is_pulled(const BpPeriod *period, BpCellPin pin)
{
    return (period->wiring->cells[pin.cell].pulled & BP_BIT(pin.bit)) != 0;
}

static BpInterval span_behind(const BpPeriod *period, BpCellPin pin, BpInterval span)
{
    return bp_interval_before(span, bp_longest_delay(period->layout, pin), 1);
}

/* The inputs that may have changed the stored bits behind an output, with their paths. */
static BpBits stored_moves(const BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpCell *cell = bp_period_cell(period, pin.cell);
    const GArray *moments = period->cells[pin.cell].moments;
    BpBits stored = cell->logic && moments ? cell->logic->support[pin.bit] >> BP_STATE_SHIFT : 0;
    BpBits causes = 0;
    if (!stored)
        return 0;
    const BpMoment *last = bp_moment_at(moments, span.to);
    for (const BpMoment *moment = bp_moment_at(moments, span.from); moment++ < last;)
        BP_FOR_EACH_BIT (bit, stored)
            if (!bp_symbol_same(moment[-1].bits[bit], moment->bits[bit]))
                causes |= moment->causes ? moment->causes : bp_cell_strobes(cell) | cell->logic->asynchronous;
    return causes;
}

static gboolean driver_moves(BpPeriod *period, const BpBusDriver *driver, BpInterval span)
{
    BpCellPin pin = driver->pin;
    if (!is_pulled(period, pin))
        return trace_moves(&bp_period_pin(period, driver)->trace, span);
    const BpCellType *type = bp_period_cell(period, pin.cell)->type;
    BpBits inputs = bp_wiring_inputs_behind(period->wiring, pin);
    BpBits enables = type->logic ? inputs & type->logic->enables : inputs & ~type->address_inputs;
    BpInterval behind = span_behind(period, pin, span);
    if (bp_period_moving_inputs(period, pin.cell, enables, behind))
        return TRUE;
    if (driver->veiled || (enables && bp_period_may_drive(period, pin, span) == BP_FALSE))
        return FALSE;
    return stored_moves(period, pin, behind) || bp_period_moving_inputs(period, pin.cell, inputs & ~enables, behind);
}

static gboolean bus_moves(BpPeriod *period, guint32 index, BpInterval span)
{
    const BpBusView *bus = bp_wiring_bus(period->wiring, index);
    if (!bus->is_pulled)
        return trace_moves(&period->buses[index].trace, span);
    Probe key = {span, (guint64)1 << 32 | index, {0}};
    const Probe *known = g_hash_table_lookup(period->probes, &key);
    if (known)
        return (gboolean)known->level.value;
    gboolean moves = bus->through != BP_NO_ID && bus_moves(period, bus->through, span);
    BP_FOR_EACH_ITEM (const BpBusDriver, driver, bus->drivers)
        moves = moves || driver_moves(period, driver, span);
    key.level.value = (BpLit)moves;
    if (span.to <= period->now)
        g_hash_table_add(period->probes, g_memdup2(&key, sizeof key));
    return moves;
}

BpBits bp_period_moving_inputs(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span)
{
    BpBits moving = 0;
    BP_FOR_EACH_BIT (bit, inputs) {
        guint32 bus = bp_wiring_input(period->wiring, id, (guint)bit);
        moving |= bus != BP_NO_ID && bus_moves(period, bus, span) ? BP_BIT(bit) : 0;
    }
    return moving;
}

BpLit bp_period_may_change(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span)
{
    BpLit changes = BP_FALSE;
    BP_FOR_EACH_BIT (bit, inputs) {
        guint32 bus = bp_wiring_input(period->wiring, id, (guint)bit);
        if (changes != BP_TRUE && bus != BP_NO_ID && bus_moves(period, bus, span))
            changes = bp_or(period->graph, changes, bp_period_probe(period, bus, span).unknown);
    }
    return changes;
}

static BpSymbol probe_driver(BpPeriod *period, const BpBusDriver *driver, BpInterval span);

static BpLit may_give_unknown(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpCell *cell = bp_period_cell(period, pin.cell);
    const GArray *moments = period->cells[pin.cell].moments;
    BpInterval behind = span_behind(period, pin, span);
    BpLit unknown = bp_period_may_be_unknown(period, pin.cell, bp_wiring_inputs_behind(period->wiring, pin), behind);
    BpBits stored = cell->logic->support[pin.bit] >> BP_STATE_SHIFT;
    for (const BpMoment *moment = stored ? bp_moment_at(moments, behind.from) : NULL;
         moment && moment <= bp_moment_at(moments, behind.to); moment++)
        unknown = bp_or(period->graph, unknown, bp_symbols_unknown(period->graph, moment->bits, stored));
    return unknown;
}

static BpLit recorded_unknown(BpPeriod *period, BpCellPin input, const BpRecording *trace, BpInterval span)
{
    BpLit unknown = span.from < -period->program->history;
    for (const BpRecord *record = record_at(trace->records, span.from); record <= record_at(trace->records, span.to);
         record++)
        unknown = bp_or(period->graph, unknown, bp_period_read_pin(period, input, record->level).unknown);
    return unknown;
}

static gboolean is_always_on(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpCellType *type = bp_period_cell(period, pin.cell)->type;
    if ((type->open_collector & BP_BIT(pin.bit)) || period->layout->sim->cells[pin.cell].faulty)
        return FALSE;
    return !(type->three_state & BP_BIT(pin.bit)) ||
           (!(type->logic->enables & ~bp_bits_low(type->n_inputs)) &&
            !(type->logic->enables & bp_wiring_active_inputs(period->wiring, pin.cell)) &&
            bp_period_may_drive(period, pin, span) == BP_TRUE);
}

/* Plain gates make no X by changing. Anything else is probed in the usual way. */
static BpLit may_be_unknown(BpPeriod *period, BpCellPin input, BpInterval span)
{
    guint32 index = bp_wiring_input(period->wiring, input.cell, input.bit);
    if (index == BP_NO_ID)
        return period->cells[input.cell].in[input.bit].unknown;
    const BpBusView *bus = bp_wiring_bus(period->wiring, index);
    gboolean is_pulled_up =
        bus->undriven[BP_Z] == BP_HIGH ||
        (bus->undriven[BP_Z] == BP_Z && (bp_period_cell(period, input.cell)->floats_known & BP_BIT(input.bit)));
    gboolean is_plain = bus->is_pulled && bus->through == BP_NO_ID && !bus->rails;
    BP_FOR_EACH_ITEM (const BpBusDriver, driver, bus->drivers) {
        const BpCellType *type = bp_period_cell(period, driver->pin.cell)->type;
        gboolean is_shared = (type->open_collector & BP_BIT(driver->pin.bit)) && is_pulled_up;
        is_plain &= type->logic && !driver->veiled &&
                    (is_shared || (bus->drivers->len == 1 && is_always_on(period, driver->pin, span)));
    }
    if (!bus->is_pulled && !bus->has_soft_driver && period->buses[index].trace.records)
        return recorded_unknown(period, input, &period->buses[index].trace, span);
    if (!is_plain)
        return bp_period_read_pin(period, input, bp_period_probe(period, index, span)).unknown;
    BpLit unknown = BP_FALSE;
    BP_FOR_EACH_ITEM (const BpBusDriver, driver, bus->drivers)
        unknown = bp_or(period->graph, unknown,
                        is_pulled(period, driver->pin) ? may_give_unknown(period, driver->pin, span)
                                                       : probe_driver(period, driver, span).unknown);
    return unknown;
}

BpLit bp_period_may_be_unknown(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span)
{
    BpLit unknown = BP_FALSE;
    BP_FOR_EACH_BIT (bit, inputs)
        unknown = bp_or(period->graph, unknown, may_be_unknown(period, (BpCellPin){id, (guint32)bit}, span));
    return unknown;
}

/* Logic */

/* When a chip's inputs must be steady, for an output to be so. Delays are inertial: a change that is too `late` to
 * arrive may still withdraw one that came shortly before it, and the inputs must then have been steady for longer. */
typedef struct {
    BpInterval span;
    BpInterval wider;
    BpInterval late;
    BpLit is_withdrawn; /* an input has changed late */
} Causes;

/* `window` is the shortest delay and the longest. */
static Causes causes_of(BpInterval span, const BpTime window[2])
{
    BpInterval causes = bp_interval_before(span, window[1], window[0]);
    return (Causes){causes, {MIN(causes.from, causes.to - window[1]), causes.to}, {causes.to, span.to}, BP_FALSE};
}

/* An input that the output does not depend on may still choose its delay, by changing with one that it does. */
static Causes find_causes(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpCell *cell = bp_period_cell(period, pin.cell);
    BpBits inputs = bp_wiring_inputs_behind(period->wiring, pin);
    BpInterval behind = span_behind(period, pin, (BpInterval){span.from, span.to + 1});
    BpBits moving = bp_period_moving_inputs(period, pin.cell, inputs, behind);
    BpBits movers = moving | stored_moves(period, pin, behind);
    if (!movers)
        return (Causes){.span = {span.to - 1, span.to - 1}};
    movers |=
        bp_period_moving_inputs(period, pin.cell, bp_inputs_that_choose_delay(cell, pin.bit, movers) & ~inputs, behind);
    BpTime window[2];
    bp_logic_window(cell, pin.bit, movers, window);
    for (guint i = 0; i < 2; i++)
        window[i] = MAX(bp_pin_delay(period->layout, pin, window[i]), 1);
    Causes causes = causes_of(span, window);
    causes.is_withdrawn = bp_period_may_change(period, pin.cell, moving, causes.late);
    BP_FOR_EACH_BIT (bit, stored_moves(period, pin, causes.late) ? cell->logic->support[pin.bit] >> BP_STATE_SHIFT : 0)
        causes.is_withdrawn =
            bp_or(period->graph, causes.is_withdrawn, probe_source(period, pin.cell, (guint)bit, causes.late).unknown);
    return causes;
}

/* `word` gets the inputs and the stored bits in `wanted`. An open latch's are what its data is. */
static void probe_word(BpPeriod *period, BpCellId id, BpBits wanted, BpInterval span, BpSymbol word[64])
{
    const BpCell *cell = bp_period_cell(period, id);
    BpBits stored = wanted >> BP_STATE_SHIFT;
    gboolean is_open = (period->wiring->cells[id].pulled_inputs & cell->logic->asynchronous) != 0;
    BP_FOR_EACH_BIT (bit, stored) {
        word[BP_STATE_SHIFT + bit] = probe_source(period, id, (guint)bit, span);
        wanted |= is_open ? cell->logic->state_support[bit] : 0;
    }
    bp_period_probe_inputs(period, id, wanted & bp_bits_low(cell->type->n_inputs), span, word);
    BpSymbol passed[BP_LOGIC_MAX_RESULTS];
    if (is_open)
        bp_symbols_eval(period->graph, &cell->logic->next, word, stored, passed);
    BP_FOR_EACH_BIT (bit, is_open ? stored : 0)
        word[BP_STATE_SHIFT + bit] = passed[bit];
}

static BpSymbol evaluate(BpPeriod *period, BpCellPin pin, BpBits wanted, BpInterval span)
{
    const BpLogic *logic = bp_period_cell(period, pin.cell)->logic;
    BpSymbol word[64];
    BpSymbol levels[BP_LOGIC_MAX_RESULTS];
    for (guint bit = 0; bit < 64; bit++)
        word[bit] = bp_symbol_of(BP_X);
    probe_word(period, pin.cell, wanted & logic->support[pin.bit], span, word);
    bp_symbols_eval(period->graph, &logic->output, word, BP_BIT(pin.bit), levels);
    return levels[pin.bit];
}

BpLit bp_period_may_drive(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpLogic *logic = bp_period_cell(period, pin.cell)->logic;
    if (!logic)
        return bp_period_memory_may_drive(period, pin, span);
    BpTime window[2];
    bp_logic_window(bp_period_cell(period, pin.cell), pin.bit, logic->enables & bp_bits_low(BP_LOGIC_MAX_INPUTS),
                    window);
    BpInterval causes = bp_interval_before(span, bp_pin_delay(period->layout, pin, window[1]), 1);
    return bp_symbol_drives(period->graph, evaluate(period, pin, logic->enables, causes));
}

static BpSymbol probe_logic(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    Causes causes = find_causes(period, pin, span);
    BpSymbol level = evaluate(period, pin, BP_ALL_BITS, causes.span);
    if (causes.is_withdrawn != BP_FALSE && causes.wider.from < causes.span.from && level.unknown != BP_TRUE) {
        BpLit was_moving = evaluate(period, pin, BP_ALL_BITS, causes.wider).unknown;
        level.unknown = bp_or(period->graph, level.unknown, bp_and(period->graph, causes.is_withdrawn, was_moving));
    }
    return level;
}

static BpSymbol probe_pulled(BpPeriod *period, BpCellPin pin, BpInterval span)
{
    const BpCell *cell = bp_period_cell(period, pin.cell);
    if ((cell->type->three_state & BP_BIT(pin.bit)) && bp_period_may_drive(period, pin, span) == BP_FALSE)
        return bp_symbol_of(BP_Z);
    BpSymbol level = cell->logic ? probe_logic(period, pin, span) : bp_period_probe_memory(period, pin, span);
    level.unknown = bp_graph_at_most(period->graph, level.unknown);
    if (cell->type->open_collector & BP_BIT(pin.bit))
        level = bp_symbol_open_collector(period->graph, level);
    return level.unknown == BP_TRUE ? bp_symbol_of(BP_X) : level;
}

/* Nets */

static BpSymbol probe_driver(BpPeriod *period, const BpBusDriver *driver, BpInterval span)
{
    BpCellPin pin = driver->pin;
    BpPinState *state = bp_period_pin(period, driver);
    if (is_pulled(period, pin) && driver->veiled)
        return (BpSymbol){BP_TRUE, bp_period_may_drive(period, pin, span), BP_TRUE};
    if (is_pulled(period, pin))
        return probe_pulled(period, pin, span);
    if (bp_wiring_computes(period->wiring, pin.cell))
        return probe_trace(period, &state->trace, state->is_soft || driver->veiled,
                           period->wiring->reaches[bp_pin_index(period->layout, pin)], span);
    state->trace.probed_until = MAX(state->trace.probed_until, span.to);
    return probe_source(period, pin.cell, pin.bit, span);
}

static BpSymbol probe_drivers(BpPeriod *period, const BpBusView *bus, BpInterval span)
{
    g_autofree BpSymbol *levels = g_new(BpSymbol, bus->drivers->len + 1);
    for (guint i = 0; i < bus->drivers->len; i++)
        levels[i] = probe_driver(period, &g_array_index(bus->drivers, BpBusDriver, i), span);
    BpSymbol far = bus->through == BP_NO_ID ? bp_symbol_of(BP_Z) : bp_period_probe(period, bus->through, span);
    return bp_period_bus_level(period, bus, levels, far);
}

static gboolean is_one_source(const BpPeriod *period, const BpBusView *bus)
{
    BpCellId first = bus->drivers->len ? BP_ITEMS(bus->drivers, const BpBusDriver)->pin.cell : BP_NO_ID;
    return first != BP_NO_ID && period->layout->cells[first].duty == BP_DUTY_MODEL && bus->drivers->len == 1 &&
           !(period->wiring->cells[first].steering & BP_BIT(BP_ITEMS(bus->drivers, const BpBusDriver)->pin.bit));
}

BpSymbol bp_period_probe(BpPeriod *period, guint32 index, BpInterval span)
{
    const BpBusView *bus = bp_wiring_bus(period->wiring, index);
    Probe probe = {span, index, {0}};
    const Probe *known = g_hash_table_lookup(period->probes, &probe);
    if (known)
        return known->level;
    probe.level = bus->is_pulled || is_one_source(period, bus)
                      ? probe_drivers(period, bus, span)
                      : probe_trace(period, &period->buses[index].trace, bus->has_soft_driver, bus->reach, span);
    g_hash_table_add(period->probes, g_memdup2(&probe, sizeof probe));
    return probe.level;
}

void bp_period_probe_inputs(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span, BpSymbol *in)
{
    BP_FOR_EACH_BIT (bit, inputs) {
        BpCellPin input = {id, (guint32)bit};
        guint32 bus = bp_wiring_input(period->wiring, id, input.bit);
        in[bit] = bus == BP_NO_ID
                      ? period->cells[id].in[bit]
                      : bp_period_read_pin(period, input,
                                           bp_period_as_fed(period, input, bp_period_probe(period, bus, span)));
    }
}

/* Sampling */

BpInterval bp_period_just_before(const BpPeriod *period)
{
    return (BpInterval){period->now - 1 - period->cadence.tolerance, period->now - 1 + 2 * period->cadence.tolerance};
}

void bp_period_fetch(BpPeriod *period, BpCellId id, BpBits inputs, BpInterval span)
{
    BpCellSymbols *state = &period->cells[id];
    BP_FOR_EACH_BIT (bit, inputs & period->wiring->cells[id].pulled_inputs) {
        BpSymbol level = bp_period_probe(period, bp_wiring_input(period->wiring, id, (guint)bit), span);
        bp_period_feed(period, (BpCellPin){id, (guint32)bit}, level);
        state->seen[bit] = state->in[bit];
    }
}

void bp_period_unfetch(BpPeriod *period, BpCellId id)
{
    BpCellSymbols *state = &period->cells[id];
    BP_FOR_EACH_BIT (bit, period->wiring->cells[id].pulled_inputs)
        state->nets[bit] = state->in[bit] = state->seen[bit] = bp_symbol_of(BP_X);
}
