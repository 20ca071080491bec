/* Static RAMs and ROMs in the symbolic simulation, by the rules of parts/memory/static-memory.c. */
#include "engine/cycle/period.h"

#include <string.h>

enum {
    SPELL_SELECTION = BP_SPELL_OWN, /* the outputs may be turning on or off */
    SPELL_LEAVING,                  /* the outputs stay as they are, until they turn off */
    SPELL_ADDRESS,                  /* has no length: a new address reaches the outputs */
    SPELL_STRETCH,                  /* a stretch of a write is too young to store */
    SPELL_YOUNG,                    /* or to have seen its data let go */
};

enum {
    FEW_SPELLS = 6,
};

/* A write takes data that was let go no longer ago than this. */
#define RELEASE_TIME (BP_MEMORY_CHARGE_TIME / 2)

/* Writing */

static void end_stretch(BpPeriod *period, BpCellId id, BpLit ends)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    BpCellSymbols *state = &period->cells[id];
    const BpMemoryRules *rules = &state->memory->rules;
    BpLit stores = bp_and(graph, ends, bp_not(bp_period_within(period, state->memory, SPELL_STRETCH, period->now)));
    if (stores != BP_FALSE && period->now < 0) {
        state->memory->past_stores =
            bp_or(graph, state->memory->past_stores, bp_and(graph, stores, state->memory->has_read));
        g_array_append_vals(state->memory->stores, &(BpStoreTime){period->now, stores, 0}, 1);
        state->memory->n_old_words = period->program->inputs->len;
    }
    if (stores == BP_FALSE || period->now < 0)
        return;
    BpInterval lasting = bp_period_just_before(period);
    bp_period_fetch(period, id, cell->type->address_inputs, lasting);
    lasting.from -= rules->glitch;
    bp_period_fetch(period, id, cell->type->data_inputs, lasting);
    const BpMoment *last = bp_moment_at(state->memory->inputs, period->now - 1);
    const BpMoment *earlier = bp_moment_at(state->memory->inputs, period->now - RELEASE_TIME);
    BpBits active = bp_wiring_active_inputs(period->wiring, id) & ~period->wiring->cells[id].pulled_inputs;
    BpSymbol data[8];
    BpLit released[8] = {0};
    for (guint i = 0; i < cell->type->n_outputs; i++) {
        guint bit = rules->address_bits + i;
        if (active & ~cell->floats_known & BP_BIT(bit))
            released[i] = bp_not(bp_symbol_drives(graph, last->bits[bit]));
        data[i] = bp_symbol_mux(graph, released[i],
                                bp_period_read_pin(period, (BpCellPin){id, bit}, earlier->bits[bit]), state->seen[bit]);
    }
    BpLit any_released = bp_any(graph, released, G_N_ELEMENTS(released));
    BpLit unsteady = bp_period_data_moved(period, id, period->now - rules->glitch, period->now - 1);
    if (any_released != BP_FALSE) {
        BpLit longer =
            bp_or(graph, bp_period_within(period, state->memory, SPELL_YOUNG, period->now),
                  bp_period_data_moved(period, id, period->now - RELEASE_TIME - rules->glitch, period->now - 1));
        unsteady = bp_or(graph, unsteady, bp_and(graph, any_released, longer));
    }
    bp_period_store(period, id, stores, state->seen, data, unsteady);
    bp_period_unfetch(period, id);
}

/* A pulled address must be steady for all of a write. */
static void guard_address(BpPeriod *period, BpCellId id)
{
    BpMemoryState *memory = period->cells[id].memory;
    BpBits pulled = period->wiring->cells[id].pulled_inputs & bp_period_cell(period, id)->type->address_inputs;
    BpLit was_writing = memory->conditions[BP_MEMORY_WRITING].value;
    BpSymbol address[BP_CELL_MAX_PINS];
    if (!pulled || was_writing == BP_FALSE || period->now < 0)
        return;
    BpTime since = g_array_index(memory->states, BpMoment, memory->states->len - 1).time;
    bp_period_probe_inputs(period, id, pulled,
                           (BpInterval){MAX(since, -1) - period->cadence.tolerance, bp_period_just_before(period).to},
                           address);
    BpLit moves = bp_symbols_unknown(period->graph, address, pulled);
    bp_period_guard(period, id, BP_GUARD_SAMPLE, bp_and(period->graph, was_writing, moves));
}

void bp_period_finish_memory(BpPeriod *period, BpCellId id)
{
    if (!bp_period_cell(period, id)->type->read_only)
        guard_address(period, id);
}

static void follow_write(BpPeriod *period, BpCellId id, BpSymbol writing, BpLit address_moved)
{
    BpGraph *graph = period->graph;
    const BpCellType *type = bp_period_cell(period, id)->type;
    BpMemoryState *memory = period->cells[id].memory;
    BpLit was_writing = memory->conditions[BP_MEMORY_WRITING].value;
    if (type->programmable)
        bp_period_guard(period, id, BP_GUARD_ACCESS, bp_or(graph, writing.value, writing.unknown));
    if (type->read_only)
        return;
    bp_period_guard(period, id, BP_GUARD_STROBE, writing.unknown);
    BpBits address = type->address_inputs & ~period->wiring->cells[id].pulled_inputs;
    bp_period_guard(period, id, BP_GUARD_SAMPLE,
                    bp_and(graph, writing.value, bp_symbols_unknown(graph, period->cells[id].in, address)));
    if (period->cells[id].changed >> memory->rules.first_control)
        guard_address(period, id);
    end_stretch(period, id, bp_and(graph, was_writing, bp_or(graph, bp_not(writing.value), address_moved)));
    BpLit begins = bp_and(graph, writing.value, bp_or(graph, bp_not(was_writing), address_moved));
    bp_memory_note_spell(memory, (BpSpell){period->now, period->now + memory->rules.glitch, begins, SPELL_STRETCH, 0});
    bp_memory_note_spell(
        memory, (BpSpell){period->now, period->now + RELEASE_TIME + memory->rules.glitch, begins, SPELL_YOUNG, 0});
}

/* Reading */

/* What the outputs come to with these inputs, once all access times have passed. */
static void find_levels(BpPeriod *period, BpCellId id, const BpSymbol *in, BpSymbol *levels)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    const BpMemoryRules *rules = &period->cells[id].memory->rules;
    BpSymbol conditions[BP_MEMORY_CAS + 1];
    bp_period_memory_conditions(period, id, in, conditions);
    BpSymbol reading = conditions[BP_MEMORY_READING];
    BpSymbol writing = cell->type->read_only ? bp_symbol_of(BP_LOW) : conditions[BP_MEMORY_WRITING];
    bp_period_load(period, id, in, levels);
    for (guint bit = 0; bit < cell->type->n_outputs; bit++) {
        gboolean passes = rules->bipolar && !cell->type->read_only &&
                          cell->input_nets[rules->address_bits + bit] != cell->output_nets[bit];
        BpSymbol data = bp_symbol_mux(graph, writing.value, passes ? in[rules->address_bits + bit] : bp_symbol_of(BP_X),
                                      levels[bit]);
        BpLit unknown = bp_and(graph, reading.value, bp_or(graph, data.unknown, writing.unknown));
        levels[bit] = (BpSymbol){data.value ^ (BpLit)(rules->inverted >> bit & 1),
                                 bp_or(graph, unknown, reading.unknown), bp_not(reading.value)};
        levels[bit] = bp_symbol_same(reading, bp_symbol_of(BP_LOW)) ? bp_symbol_of(BP_Z) : levels[bit];
    }
}

/* A MOS part's outputs are X from `lead` after any change that bears on them. */
static void show_outputs(BpPeriod *period, BpCellId id, BpTime lead)
{
    BpGraph *graph = period->graph;
    const BpCellType *type = bp_period_cell(period, id)->type;
    const BpMemoryState *memory = period->cells[id].memory;
    const BpMoment *moment = bp_moment_at(memory->inputs, period->now - lead);
    gboolean begins = FALSE;
    gboolean ends = FALSE;
    BpLit busy[SPELL_LEAVING + 1] = {BP_FALSE};
    BP_FOR_EACH_ITEM (const BpSpell, spell, memory->spells) {
        begins |= spell->kind <= SPELL_ADDRESS && spell->from == period->now;
        ends |= spell->kind <= SPELL_LEAVING && spell->to == period->now;
        if (spell->kind <= SPELL_LEAVING && spell->from <= period->now && period->now < spell->to)
            busy[spell->kind] = bp_or(graph, busy[spell->kind], spell->happened);
    }
    if (!begins && !ends && !period->settling)
        return;
    BpSymbol in[BP_CELL_MAX_PINS];
    BpSymbol levels[8];
    for (guint bit = 0; bit < type->n_inputs; bit++)
        in[bit] = bp_period_read_pin(period, (BpCellPin){id, bit}, moment->bits[bit]);
    find_levels(period, id, in, levels);
    if (period->wiring->cells[id].veiled) {
        BpSymbol conditions[BP_MEMORY_CAS + 1];
        bp_period_memory_conditions(period, id, in, conditions);
        BpLit reads = bp_or(graph, conditions[BP_MEMORY_READING].value, conditions[BP_MEMORY_READING].unknown);
        BP_FOR_EACH_BIT (bit, period->wiring->cells[id].veiled)
            bp_period_set_veil(period, (BpCellPin){id, (guint32)bit},
                               bp_or(graph, reads, bp_or(graph, busy[SPELL_SELECTION], busy[SPELL_LEAVING])));
    }
    BP_FOR_EACH_BIT (bit, period->layout->cells[id].heard) {
        BpSymbol level = levels[bit];
        level.unknown = bp_or(graph, bp_or(graph, level.unknown, busy[SPELL_SELECTION]),
                              bp_and(graph, busy[BP_SPELL_ACCESS], bp_not(level.floating)));
        level.unknown = period->wiring->cells[id].fine ? level.unknown : bp_graph_at_most(graph, level.unknown);
        level.value = busy[BP_SPELL_ACCESS] == BP_TRUE ? BP_FALSE : level.value;
        if (type->open_collector & BP_BIT(bit))
            level = bp_symbol_open_collector(graph, level);
        level = bp_symbol_mux(graph, bp_and(graph, busy[SPELL_LEAVING], bp_not(level.unknown)),
                              period->pins[bp_pin_index(period->layout, (BpCellPin){id, (guint32)bit})].level, level);
        bp_period_set(period, (BpCellPin){id, (guint32)bit}, level.unknown == BP_TRUE ? bp_symbol_of(BP_X) : level,
                      period->pins[bp_pin_index(period->layout, (BpCellPin){id, (guint32)bit})].level.unknown == BP_TRUE
                          ? BP_BLUR_ENDS
                      : begins == ends ? BP_BLUR_NONE
                      : begins         ? BP_BLUR_BEGINS
                                       : BP_BLUR_ENDS);
    }
    /* The nets must hear of that now, and not with whatever comes next. */
    if (!period->settling && period->listed_buses->len)
        bp_period_attend(period, id, period->now + period->round, !period->round);
}

/* As join_neighbours in period-soft.c does. */
static void end_together(BpMemoryState *memory, BpSpell *spell)
{
    spell->soonest_end = spell->to;
    BP_FOR_EACH_ITEM (BpSpell, older, memory->spells)
        if (memory->spells->len > FEW_SPELLS && older->kind == spell->kind && older->to < spell->to &&
            spell->to - older->soonest_end <= BP_JOINING_TIME)
            older->to = spell->to;
}

static void disturb(BpPeriod *period, BpCellId id, BpSpell spell, BpTime lead)
{
    BpMemoryState *memory = period->cells[id].memory;
    BpTime longest = spell.to;
    BP_FOR_EACH_BIT (bit, memory->rules.bipolar ? 0 : period->layout->cells[id].heard)
        longest = MAX(longest, 2 * bp_pin_delay(period->layout, (BpCellPin){id, (guint32)bit}, spell.to) - spell.to);
    spell.from = period->now + lead;
    spell.to = period->now + MAX(longest, lead + 1);
    if (spell.happened != BP_FALSE && spell.kind != SPELL_LEAVING && !memory->rules.bipolar &&
        !period->wiring->cells[id].fine)
        end_together(memory, &spell);
    bp_memory_note_spell(memory, spell);
    if (spell.happened != BP_FALSE && !memory->rules.bipolar) {
        bp_period_wake(period, id, spell.from, 0);
        bp_period_wake(period, id, spell.to, 0);
    }
}

/* An address that becomes X makes the data X for as long as it stays so, and the access starts when it is known again.
 */
static BpLit restarts_access(BpPeriod *period, BpCellId id, BpTime lead)
{
    BpGraph *graph = period->graph;
    const BpCellSymbols *state = &period->cells[id];
    BpBits changed = period->settling ? 0 : state->changed & bp_period_cell(period, id)->type->address_inputs;
    BpBits soft = 0;
    BpLit restarts = BP_FALSE;
    BP_FOR_EACH_BIT (bit, changed) {
        if (!bp_wiring_bus(period->wiring, bp_wiring_input(period->wiring, id, (guint)bit))->has_soft_driver ||
            state->jumps[bit] != BP_FALSE)
            continue;
        soft |= BP_BIT(bit);
        if (state->edge != BP_BLUR_BEGINS && state->seen[bit].unknown != state->in[bit].unknown)
            restarts = bp_or(graph, restarts, state->seen[bit].unknown);
    }
    if (changed) {
        g_array_append_vals(state->memory->spells,
                            &(BpSpell){period->now + lead, period->now + lead, BP_FALSE, SPELL_ADDRESS, 0}, 1);
        bp_period_wake(period, id, period->now + lead, 0);
    }
    return bp_or(graph, restarts, bp_period_inputs_differ(period, id, changed & ~soft));
}

void bp_period_evaluate_static(BpPeriod *period, BpCellId id, const BpSymbol *conditions)
{
    BpGraph *graph = period->graph;
    const BpCellType *type = bp_period_cell(period, id)->type;
    BpCellSymbols *state = &period->cells[id];
    BpMemoryState *memory = state->memory;
    const BpMemoryRules *rules = &memory->rules;
    BpTime lead = rules->bipolar ? 0 : MAX(MIN(MIN(rules->hold, rules->off), rules->enable), 1);
    BpLit moves[BP_MEMORY_WRITING + 1];
    BpLit active[BP_MEMORY_WRITING + 1];
    for (guint i = 0; i <= BP_MEMORY_WRITING; i++) {
        moves[i] = period->settling ? BP_FALSE : bp_symbol_differ(graph, memory->conditions[i], conditions[i]);
        if (bp_graph_gate(graph, moves[i])->is_data)
            moves[i] =
                bp_and(graph, moves[i], bp_period_inputs_differ(period, id, BP_ALL_BITS << rules->first_control));
        active[i] = bp_or(graph, conditions[i].value, conditions[i].unknown);
    }
    BpLit address_moved = bp_period_inputs_differ(period, id, type->address_inputs);
    BpLit passes = moves[BP_MEMORY_WRITING];
    if (rules->bipolar && active[BP_MEMORY_WRITING] != BP_FALSE)
        passes =
            bp_or(graph, passes,
                  bp_and(graph, active[BP_MEMORY_WRITING], bp_period_inputs_differ(period, id, type->data_inputs)));
    if (!period->settling)
        follow_write(period, id, conditions[BP_MEMORY_WRITING], address_moved);
    if (period->wiring->cells[id].pulled)
        return;
    if (period->now < 0 && !type->read_only)
        memory->has_read =
            bp_or(graph, bp_and(graph, active[BP_MEMORY_READING], bp_not(conditions[BP_MEMORY_WRITING].value)),
                  period->settling ? BP_FALSE : bp_and(graph, memory->has_read, bp_not(address_moved)));
    BpLit enables = bp_and(graph, active[BP_MEMORY_READING], bp_or(graph, moves[BP_MEMORY_READING], passes));
    disturb(period, id,
            (BpSpell){0, rules->access, rules->bipolar ? address_moved : restarts_access(period, id, lead),
                      BP_SPELL_ACCESS, 0},
            lead);
    disturb(period, id,
            (BpSpell){0, rules->select, bp_and(graph, moves[BP_MEMORY_SELECTED], active[BP_MEMORY_SELECTED]),
                      BP_SPELL_ACCESS, 0},
            lead);
    disturb(period, id, (BpSpell){0, rules->enable, enables, BP_SPELL_ACCESS, 0}, lead);
    if (!rules->bipolar) {
        BpLit leaves = bp_and(graph, moves[BP_MEMORY_READING], bp_not(active[BP_MEMORY_READING]));
        /* To show the old data for longer costs a choice of words, unless it is certain. */
        gboolean holds = (leaves == BP_TRUE || period->wiring->cells[id].fine) && rules->off > lead;
        if (holds)
            disturb(period, id, (BpSpell){0, rules->off, leaves, SPELL_LEAVING, 0}, lead);
        disturb(period, id, (BpSpell){0, rules->off, leaves, SPELL_SELECTION, 0}, holds ? rules->off : lead);
        show_outputs(period, id, lead);
    } else if (period->settling || (state->changed & type->address_inputs) || moves[BP_MEMORY_READING] != BP_FALSE ||
               enables != BP_FALSE) {
        BpSymbol levels[8];
        gboolean only_address = moves[BP_MEMORY_READING] == BP_FALSE && enables == BP_FALSE;
        memcpy(memory->conditions, conditions, sizeof memory->conditions);
        find_levels(period, id, state->in, levels);
        bp_period_send_when_valid(period, id, levels, only_address ? rules->access : MIN(rules->access, rules->enable),
                                  bp_or(graph, bp_and(graph, address_moved, active[BP_MEMORY_READING]),
                                        bp_or(graph, moves[BP_MEMORY_READING], enables)));
    }
}
