/* Dynamic RAMs in the symbolic simulation, after parts/memory/dynamic-memory.c. The column is taken once, at the end of
 * the time in which it may still come. An access that began before the history gives X. */
#include "engine/cycle/period.h"

enum {
    SPELL_EARLY = BP_SPELL_OWN, /* a write now counts as one that began with the access */
    SPELL_HURRIED,              /* a column has been taken before its time */
};

typedef struct {
    BpLit begins;
    BpLit ends;
} Edges;

static Edges edges_of(BpPeriod *period, const BpMemoryState *memory, const BpSymbol *conditions, guint which)
{
    BpLit was = memory->conditions[which].value;
    BpLit is = conditions[which].value;
    return (Edges){bp_and(period->graph, is, bp_not(was)), bp_and(period->graph, was, bp_not(is))};
}

static void take_row(BpPeriod *period, BpCellId id, BpLit begins, BpLit cas_first)
{
    BpGraph *graph = period->graph;
    const BpCell *cell = bp_period_cell(period, id);
    BpMemoryState *memory = period->cells[id].memory;
    const BpMemoryRules *rules = &memory->rules;
    const BpSymbol *in = period->cells[id].in;
    for (guint bit = 0; bit < rules->address_bits; bit++)
        memory->address[bit] = bp_symbol_mux(graph, begins, in[bit], memory->address[bit]);
    bp_memory_note_spell(memory, (BpSpell){period->now, period->now + rules->access, begins, BP_SPELL_ACCESS, 0});
    if (!rules->refresh_rows || (cell->bank && cell->bank->leader != id))
        return;
    BpLit row[32];
    guint width = bp_bits_first(rules->refresh_rows);
    for (guint bit = 0; bit < width; bit++)
        row[bit] = in[bit].value;
    bp_period_guard(period, id, BP_GUARD_SAMPLE,
                    bp_and(graph, begins, bp_symbols_unknown(graph, in, bp_bits_low(width))));
    bp_period_guard(period, id, BP_GUARD_ACCESS, rules->refresh_counter ? bp_and(graph, begins, cas_first) : BP_FALSE);
    bp_period_do(period, (BpCycleStatement){.action = BP_WORK_REFRESH,
                                            .cell = id,
                                            .when = begins,
                                            .n_words = 1,
                                            .words = {bp_graph_keep_lanes(graph, row, width)}});
}

static void take_column(BpPeriod *period, BpCellId id)
{
    BpGraph *graph = period->graph;
    BpMemoryState *memory = period->cells[id].memory;
    const BpMemoryRules *rules = &memory->rules;
    const BpSymbol *in = period->cells[id].in;
    BpLit opens = memory->opening;
    BpLit writes = bp_and(graph, opens, memory->writes);
    /* The address matters only to this access, which leaves the old one out of it. */
    BpSymbol address[32];
    BpSymbol data[8];
    for (guint bit = 0; bit < rules->address_bits + rules->column_bits; bit++) {
        address[bit] =
            bit < rules->address_bits ? memory->address[bit] : in[rules->column_shift + bit - rules->address_bits];
        memory->address[bit] = bp_symbol_mux(graph, opens, address[bit], memory->address[bit]);
    }
    bp_period_load(period, id, address, data);
    for (guint bit = 0; bit < bp_period_cell(period, id)->type->n_outputs; bit++)
        memory->data[bit] =
            bp_symbol_mux(graph, bp_or(graph, opens, bp_not(memory->showing)), data[bit], memory->data[bit]);
    if (writes != BP_FALSE)
        bp_period_store(period, id, writes, address, in + rules->address_bits,
                        bp_period_data_moved(period, id, memory->opened, period->now));
    memory->showing = bp_mux(graph, opens, bp_not(memory->writes), memory->showing);
    memory->opening = BP_FALSE;
}

static void open_column(BpPeriod *period, BpCellId id, BpLit opens, BpLit writing)
{
    BpGraph *graph = period->graph;
    BpMemoryState *memory = period->cells[id].memory;
    const BpMemoryRules *rules = &memory->rules;
    BpPinState *output = &period->pins[period->layout->cells[id].first_pin];
    /* The last access's output must have gone. */
    bp_period_guard(period, id, BP_GUARD_ACCESS,
                    bp_and(graph, opens, bp_symbol_differ(graph, output->level, output->heading)));
    /* Of two columns that may be on their way, the first is taken early; its address must not move meanwhile. */
    if (memory->opening != BP_FALSE) {
        bp_memory_note_spell(
            memory, (BpSpell){period->now, memory->opened + rules->column_late + 1, memory->opening, SPELL_HURRIED, 0});
        take_column(period, id);
    }
    memory->opening = opens;
    memory->writes = writing;
    memory->opened = period->now;
    memory->open = bp_or(graph, memory->open, opens);
    bp_memory_note_spell(memory, (BpSpell){period->now, period->now + rules->cas_access, opens, BP_SPELL_ACCESS, 0});
    bp_memory_note_spell(memory, (BpSpell){period->now, period->now + rules->write_late + 1, opens, SPELL_EARLY, 0});
    if (rules->column_late)
        bp_period_wake(period, id, period->now + rules->column_late, 0);
}

static void begin_write(BpPeriod *period, BpCellId id, BpLit begins)
{
    BpGraph *graph = period->graph;
    BpMemoryState *memory = period->cells[id].memory;
    BpLit early = bp_period_within(period, memory, SPELL_EARLY, period->now);
    memory->writes = bp_or(graph, memory->writes, begins);
    bp_period_guard(period, id, BP_GUARD_ACCESS, bp_and(graph, bp_and(graph, begins, memory->opening), bp_not(early)));
    begins = bp_and(graph, begins, bp_not(memory->opening));
    bp_period_store(period, id, begins, memory->address, period->cells[id].in + memory->rules.address_bits, BP_FALSE);
    memory->showing = bp_and(graph, memory->showing, bp_not(bp_and(graph, begins, early)));
    /* In the history the old word is no longer there to be read. */
    BpLit spoils = period->now < 0 ? BP_TRUE : bp_period_within(period, memory, BP_SPELL_ACCESS, period->now);
    for (guint bit = 0; bit < bp_period_cell(period, id)->type->n_outputs; bit++)
        memory->data[bit].unknown = bp_or(graph, memory->data[bit].unknown, bp_and(graph, begins, spoils));
}

static void show(BpPeriod *period, BpCellId id, BpLit reading)
{
    const BpMemoryState *memory = period->cells[id].memory;
    BpLit shown = bp_and(period->graph, memory->showing, reading);
    BpSymbol levels[8];
    for (guint bit = 0; bit < bp_period_cell(period, id)->type->n_outputs; bit++) {
        BpSymbol data = memory->data[bit];
        data.value ^= (BpLit)(memory->rules.inverted >> bit & 1);
        levels[bit] = bp_symbol_mux(period->graph, shown, data, bp_symbol_of(BP_Z));
    }
    period->cells[id].edge = BP_BLUR_NONE;
    bp_period_send_when_valid(period, id, levels, 1, BP_TRUE);
}

static void start(BpPeriod *period, BpCellId id, const BpSymbol *conditions)
{
    BpMemoryState *memory = period->cells[id].memory;
    for (guint bit = 0; bit < G_N_ELEMENTS(memory->address); bit++)
        memory->address[bit] = memory->data[bit % G_N_ELEMENTS(memory->data)] = bp_symbol_of(BP_X);
    memory->open = memory->showing =
        bp_or(period->graph, conditions[BP_MEMORY_CAS].value, conditions[BP_MEMORY_CAS].unknown);
    show(period, id, BP_TRUE);
}

void bp_period_evaluate_dram(BpPeriod *period, BpCellId id, const BpSymbol *conditions)
{
    BpGraph *graph = period->graph;
    BpCellSymbols *state = &period->cells[id];
    BpMemoryState *memory = state->memory;
    if (period->settling) {
        start(period, id, conditions);
        return;
    }
    const BpCellType *type = bp_period_cell(period, id)->type;
    BpLit unsettled = bp_period_within(period, memory, SPELL_HURRIED, period->now);
    if (unsettled != BP_FALSE)
        bp_period_guard(period, id, BP_GUARD_SAMPLE,
                        bp_and(graph, unsettled, bp_period_inputs_differ(period, id, type->address_inputs)));
    gboolean takes = memory->opening != BP_FALSE && period->now >= memory->opened + memory->rules.column_late;
    if (!(state->changed >> memory->rules.first_control) && !takes)
        return;
    bp_period_guard(period, id, BP_GUARD_STROBE, bp_symbols_unknown(graph, conditions, bp_bits_low(BP_MEMORY_CAS + 1)));
    Edges ras = edges_of(period, memory, conditions, BP_MEMORY_RAS);
    Edges cas = edges_of(period, memory, conditions, BP_MEMORY_CAS);
    Edges reading = edges_of(period, memory, conditions, BP_MEMORY_READING);
    BpLit row_open = conditions[BP_MEMORY_RAS].value;
    /* A select is taken with the column; here it must simply stay. */
    BpLit select_moves =
        bp_xor(graph, conditions[BP_MEMORY_SELECTED].value, memory->conditions[BP_MEMORY_SELECTED].value);
    bp_period_guard(period, id, BP_GUARD_ACCESS,
                    bp_and(graph, select_moves, bp_and(graph, memory->open, bp_not(cas.ends))));
    if (ras.begins != BP_FALSE)
        take_row(period, id, ras.begins,
                 bp_and(graph, memory->conditions[BP_MEMORY_CAS].value, conditions[BP_MEMORY_CAS].value));
    bp_period_guard(period, id, BP_GUARD_ACCESS, bp_and(graph, cas.ends, memory->opening));
    memory->open = bp_and(graph, memory->open, conditions[BP_MEMORY_CAS].value);
    memory->showing = bp_and(graph, memory->showing, conditions[BP_MEMORY_CAS].value);
    BpLit writes = bp_and(graph, edges_of(period, memory, conditions, BP_MEMORY_WRITING).begins,
                          bp_and(graph, memory->open, row_open));
    BpLit opens = bp_and(graph, cas.begins, row_open);
    if (writes != BP_FALSE)
        begin_write(period, id, writes);
    if (opens != BP_FALSE)
        open_column(period, id, opens, conditions[BP_MEMORY_WRITING].value);
    if (memory->opening != BP_FALSE && period->now >= memory->opened + memory->rules.column_late)
        take_column(period, id);
    BpLit enables = bp_and(graph, reading.begins, bp_or(graph, memory->showing, memory->opening));
    bp_memory_note_spell(memory,
                         (BpSpell){period->now, period->now + memory->rules.enable, enables, BP_SPELL_ACCESS, 0});
    show(period, id, conditions[BP_MEMORY_READING].value);
}
