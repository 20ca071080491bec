/* Memories in the symbolic simulation: what all kinds have in common. */
#include "engine/cycle/period.h"

#include "engine/event/state.h"

#include <string.h>

static guint address_width(const BpCell *cell)
{
    return bp_bits_first(cell->type->n_words);
}

static BpLanes value_lanes(BpPeriod *period, const BpSymbol *symbols, guint n)
{
    BpLit lanes[32];
    for (guint i = 0; i < n; i++)
        lanes[i] = symbols[i].value;
    return bp_graph_keep_lanes(period->graph, lanes, n);
}

static guint32 load_word(BpPeriod *period, BpCellId id, const BpSymbol *address, BpInputWord word, guint width)
{
    guint32 key[35] = {id, word.after, word.is_guarded ? G_MAXUINT32 : period->cells[id].memory->n_old_words};
    for (guint i = 0; i < width; i++)
        key[3 + i] = address[i].value;
    g_autoptr(GBytes) bytes = g_bytes_new(key, (3 + width) * sizeof *key);
    gpointer found;
    if (g_hash_table_lookup_extended(period->loads, bytes, NULL, &found))
        return GPOINTER_TO_UINT(found);
    word.lanes = value_lanes(period, address, width);
    guint32 index = bp_period_add_input(period, word);
    g_hash_table_insert(period->loads, g_steal_pointer(&bytes), GUINT_TO_POINTER(index));
    return index;
}

static void apply_faults(BpPeriod *period, BpCellId id, const BpSymbol *address, BpSymbol *data)
{
    guint n_faults;
    const BpFault *faults = bp_sim_faults(period->layout->sim, &n_faults);
    for (const BpFault *fault = faults; fault < faults + n_faults; fault++) {
        if (fault->kind != BP_FAULT_MEMORY_BIT || id - fault->first_cell >= fault->n_cells)
            continue;
        BpLit here = BP_TRUE;
        for (guint i = 0; i < address_width(bp_period_cell(period, id)) && fault->address >= 0; i++)
            here = bp_and(period->graph, here, address[i].value ^ !(fault->address >> i & 1));
        BP_FOR_EACH_BIT (bit, fault->outputs & bp_bits_low(bp_period_cell(period, id)->type->n_outputs))
            data[bit] = bp_symbol_mux(period->graph, here, bp_symbol_of(fault->level), data[bit]);
    }
}

static void load(BpPeriod *period, BpInputWord word, const BpSymbol *address, BpSymbol *data)
{
    BpGraph *graph = period->graph;
    BpCellId id = word.cell;
    const BpCell *cell = bp_period_cell(period, id);
    guint width = address_width(cell);
    word.from_image = !bp_cell_words(cell, &word.index);
    word.bits = bp_bits_low(cell->type->word_bits);
    word.bits |= bp_cell_facts(period->layout->facts, id)->holds_unknown ? word.bits << 8 : 0;
    word.bits |= word.from_image ? 0xFFFF : 0;
    BpLit lost = bp_symbols_unknown(graph, address, bp_bits_low(width));
    guint32 place = 0;
    gboolean baked = word.from_image && cell->type->n_words <= BP_LARGEST_BAKED_ROM;
    for (guint i = 0; i < width; i++) {
        baked &= bp_lit_is_constant(address[i].value);
        place |= (address[i].value & 1) << i;
    }
    guint32 index = load_word(period, id, address, word, width);
    for (guint bit = 0; bit < cell->type->n_outputs; bit++) {
        data[bit] = bp_symbol_known(bp_period_data_bit(period, index, bit));
        if (bp_cell_facts(period->layout->facts, id)->holds_unknown)
            data[bit].unknown = bp_period_control_bit(period, index, 8 + bit);
        if (baked)
            data[bit] = bp_symbol_of(
                bp_word_level(bp_memory_word_unpack(period->layout->circuit->images[word.index + place]), bit));
    }
    apply_faults(period, id, address, data);
    for (guint bit = 0; bit < cell->type->n_outputs; bit++)
        data[bit].unknown = bp_or(graph, data[bit].unknown, lost);
}

void bp_period_load(BpPeriod *period, BpCellId id, const BpSymbol *address, BpSymbol *data)
{
    load(period,
         (BpInputWord){.kind = BP_INPUT_LOAD,
                       .cell = id,
                       .after = period->cells[id].memory->stored_by,
                       .made = period->program->statements->len},
         address, data);
}

/* A store in the history has been made already, so the word that was there before it is lost. */
void bp_period_load_at(BpPeriod *period, BpCellId id, BpTime time, const BpSymbol *address, BpSymbol *data)
{
    BpInputWord word = {
        .kind = BP_INPUT_LOAD, .cell = id, .made = period->program->statements->len, .is_guarded = TRUE};
    BpLit is_lost = BP_FALSE;
    BP_FOR_EACH_ITEM (const BpStoreTime, store, period->cells[id].memory->stores) {
        if (store->time < 0)
            is_lost = store->time > time ? bp_or(period->graph, is_lost, store->happens) : is_lost;
        else if (store->time > time)
            word.made = MIN(word.made, store->statement);
        else
            word.after = store->statement + 1;
    }
    load(period, word, address, data);
    for (guint bit = 0; bit < bp_period_cell(period, id)->type->n_outputs; bit++)
        data[bit].unknown = bp_or(period->graph, data[bit].unknown, is_lost);
}

void bp_period_store(BpPeriod *period, BpCellId id, BpLit when, const BpSymbol *address, const BpSymbol *data,
                     BpLit unsteady)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    guint width = address_width(cell);
    guint n = cell->type->n_outputs;
    if (when == BP_FALSE || period->now < 0)
        return;
    BpLit lanes[16] = {0};
    BpLit doubt = bp_symbols_unknown(graph, address, bp_bits_low(width));
    BpBits active = bp_wiring_active_inputs(period->wiring, id) >> period->cells[id].memory->rules.address_bits;
    BpBits real = bp_cell_facts(period->layout->facts, id)->holds_unknown ? ~active : 0;
    doubt = bp_or(graph, doubt, bp_symbols_unknown(graph, data, bp_bits_low(n) & ~real));
    for (guint bit = 0; bit < n; bit++) {
        lanes[8 + bit] = real & BP_BIT(bit) ? data[bit].unknown : BP_FALSE;
        lanes[bit] = bp_and(graph, data[bit].value, bp_not(lanes[8 + bit]));
    }
    doubt = bp_or(graph, doubt, unsteady);
    if (doubt == BP_TRUE) {
        bp_period_guard(period, id, BP_GUARD_SAMPLE, when);
        return;
    }
    BpCycleStatement store = {.action = BP_WORK_STORE, .cell = id, .when = when, .n_words = 3};
    store.words[2] = bp_graph_keep_lanes(graph, &doubt, 1);
    store.words[0] = value_lanes(period, address, width);
    store.words[1] = bp_graph_keep_lanes(graph, lanes, G_N_ELEMENTS(lanes));
    g_array_append_vals(period->cells[id].memory->stores,
                        &(BpStoreTime){period->now, when, period->program->statements->len}, 1);
    bp_period_do(period, store);
    period->cells[id].memory->stored_by = period->program->statements->len;
}

void bp_memory_note_spell(BpMemoryState *memory, BpSpell spell)
{
    if (spell.happened != BP_FALSE && spell.to > spell.from)
        g_array_append_val(memory->spells, spell);
}

BpLit bp_period_within(BpPeriod *period, const BpMemoryState *memory, guint kind, BpTime time)
{
    BpLit within = BP_FALSE;
    BP_FOR_EACH_ITEM (const BpSpell, spell, memory->spells)
        if (spell->kind == kind && spell->from <= time && time < spell->to)
            within = bp_or(period->graph, within, spell->happened);
    return within;
}

BpLit bp_period_data_moved(BpPeriod *period, BpCellId id, BpTime since, BpTime until)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    const GArray *inputs = period->cells[id].memory->inputs;
    BpLit moved = BP_FALSE;
    for (guint i = inputs->len; i-- > 1 && g_array_index(inputs, BpMoment, i).time > since;) {
        const BpMoment *moment = &g_array_index(inputs, BpMoment, i);
        BpLit lanes[8];
        guint n = 0;
        BP_FOR_EACH_BIT (bit, moment->time <= until ? moment->causes & cell->type->data_inputs : 0) {
            BpLit differs = bp_period_input_differs(period, (BpCellPin){id, (guint32)bit}, moment[-1].bits[bit],
                                                    moment->bits[bit], moment->jumps[bit]);
            BpLit released = bp_not(bp_symbol_drives(graph, moment->bits[bit]));
            lanes[n++] = bp_and(graph, differs, cell->floats_known & BP_BIT(bit) ? BP_TRUE : bp_not(released));
        }
        moved = bp_or(graph, moved, bp_any(graph, lanes, n));
    }
    return moved;
}

void bp_period_memory_conditions(BpPeriod *period, BpCellId id, const BpSymbol *in, BpSymbol *conditions)
{
    const BpMemoryRules *rules = &period->cells[id].memory->rules;
    BpSymbol word[64] = {0};
    memcpy(word, in + rules->first_control,
           (bp_period_cell(period, id)->type->n_inputs - rules->first_control) * sizeof *word);
    bp_symbols_eval(period->graph, rules->conditions, word, bp_bits_low(BP_MEMORY_CAS + 1), conditions);
}

void bp_period_send_when_valid(BpPeriod *period, BpCellId id, const BpSymbol *levels, BpTime soonest, BpLit stirs)
{
    BpGraph *graph = period->graph;
    const BpMemoryState *memory = period->cells[id].memory;
    BpArrivals valid = {.n = 0};
    BpLit later = BP_FALSE;
    /* From the latest end of a spell back to the earliest. */
    for (BpTime limit = BP_FOREVER; later != BP_TRUE && valid.n < BP_MOST_ARRIVALS - 4;) {
        BpTime end = period->now + 1;
        BP_FOR_EACH_ITEM (const BpSpell, spell, memory->spells)
            end = spell->kind == BP_SPELL_ACCESS && spell->to < limit ? MAX(end, spell->to) : end;
        BpLit waits = end == period->now + 1 ? BP_TRUE : bp_period_within(period, memory, BP_SPELL_ACCESS, end - 1);
        bp_arrivals_add(graph, &valid, MAX(end - period->now, soonest), bp_and(graph, waits, bp_not(later)));
        later = bp_or(graph, later, waits);
        limit = end;
    }
    bp_period_guard(period, id, BP_GUARD_ACCESS, bp_not(later));
    BP_FOR_EACH_BIT (bit, period->layout->cells[id].heard) {
        BpSymbol level = levels[bit];
        BpArrivals arrivals = {.n = 0};
        BpLit blurs = memory->rules.dynamic ? BP_FALSE : level.unknown;
        BpLit driven = bp_not(bp_or(graph, level.floating, blurs));
        BpLit earlier = BP_FALSE;
        for (guint i = 0; i < valid.n && period->cells[id].edge != BP_BLUR_BEGINS; i++) {
            bp_arrivals_add(graph, &arrivals, valid.at[i].delay,
                            bp_and(graph, driven, bp_and(graph, valid.at[i].arrived, bp_not(earlier))));
            earlier = valid.at[i].arrived;
        }
        if (period->cells[id].edge != BP_BLUR_BEGINS)
            bp_arrivals_add(graph, &arrivals, memory->rules.off, bp_and(graph, level.floating, bp_not(blurs)));
        gboolean switches = memory->conditions[BP_MEMORY_READING].unknown != BP_FALSE;
        if (period->cells[id].edge != BP_BLUR_ENDS || !arrivals.n)
            bp_arrivals_add(graph, &arrivals, switches ? MIN(memory->rules.hold, memory->rules.off) : soonest,
                            arrivals.n ? blurs : BP_TRUE);
        if (period->wiring->cells[id].soft & BP_BIT(bit))
            bp_period_send_soft(period, (BpCellPin){id, (guint32)bit}, level, bp_graph_at_most(graph, stirs),
                                (BpTime[]){arrivals.at->delay, arrivals.at[arrivals.n - 1].delay});
        else
            bp_period_send(period, (BpCellPin){id, (guint32)bit}, level, &arrivals);
    }
}

void bp_period_evaluate_memory(BpPeriod *period, BpCellId id)
{
    const BpCellType *type = bp_period_cell(period, id)->type;
    BpCellSymbols *state = &period->cells[id];
    BpMemoryState *memory = state->memory;
    if (period->settling)
        g_array_set_size(memory->inputs, 0);
    if (state->changed || period->settling) {
        BpMoment moment = {period->now,
                           period->round,
                           state->edge,
                           state->changed,
                           bp_period_copy(period, state->nets, type->n_inputs),
                           NULL};
        if (state->changed & type->data_inputs) {
            BpLit *jumps = g_memdup2(state->jumps, type->n_inputs * sizeof *jumps);
            g_ptr_array_add(period->blocks, jumps);
            moment.jumps = jumps;
        }
        g_array_append_val(memory->inputs, moment);
    }
    guint n_kept = 0;
    BP_FOR_EACH_ITEM (const BpSpell, spell, memory->spells)
        if (spell->to >= period->now)
            g_array_index(memory->spells, BpSpell, n_kept++) = *spell;
    g_array_set_size(memory->spells, n_kept);
    BpSymbol conditions[BP_MEMORY_CAS + 1];
    if (period->settling || state->changed >> memory->rules.first_control)
        bp_period_memory_conditions(period, id, state->in, conditions);
    else
        memcpy(conditions, memory->conditions, sizeof conditions);
    if (memory->rules.dynamic)
        bp_period_evaluate_dram(period, id, conditions);
    else
        bp_period_evaluate_static(period, id, conditions);
    memcpy(memory->conditions, conditions, sizeof conditions);
    if (period->settling)
        g_array_set_size(memory->states, 0);
    if (period->settling || state->changed >> memory->rules.first_control)
        g_array_append_vals(
            memory->states,
            &(BpMoment){.time = period->now, .bits = bp_period_copy(period, conditions, G_N_ELEMENTS(conditions))}, 1);
}
