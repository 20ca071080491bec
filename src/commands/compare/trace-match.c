#include "commands/compare/trace-match.h"

#include <string.h>

static gboolean is_wanted(const BpMatchOptions *options, char letter, guint address)
{
    for (guint i = 0; i < options->filters->len; i++) {
        const BpTrigger *filter = &g_array_index(options->filters, BpTrigger, i);
        BP_FOR_EACH_BIT (kind, filter->kinds)
            if (bp_cycle_kind_letter(kind) == letter && address >= filter->range.first && address <= filter->range.last)
                return TRUE;
    }
    return !options->filters->len && strchr(options->letters, letter);
}

static BpTraceItem *item_at(BpTraceMatch *match, guint offset)
{
    while (match->n_read <= match->base + offset) {
        BpTraceItem *item = &match->ahead[match->n_read++ % BP_MATCH_LOOKAHEAD];
        item->kind = BP_TRACE_END;
        while (!match->error && bp_trace_file_next(match->file, item, &match->error) && item->kind == BP_TRACE_CYCLE &&
               !is_wanted(&match->options, item->letter, item->address))
            continue;
    }
    return &match->ahead[(match->base + offset) % BP_MATCH_LOOKAHEAD];
}

static guint furthest(const BpTraceMatch *match)
{
    return bp_bits_last(match->alive);
}

const BpTraceItem *bp_trace_match_awaited(BpTraceMatch *match)
{
    return item_at(match, furthest(match));
}

static void move_on(BpTraceMatch *match, guint64 alive)
{
    for (match->alive = alive; !(match->alive & 1) || furthest(match) == BP_MATCH_LOOKAHEAD - 1; match->alive >>= 1)
        match->base++;
    if (bp_trace_match_awaited(match)->kind == BP_TRACE_END)
        match->state = match->error ? BP_MATCH_FAILED : BP_MATCH_TRACE_ENDED;
}

void bp_trace_match_init(BpTraceMatch *match, BpTraceFile *file, const BpMatchOptions *options, const BpCpuType *cpu)
{
    *match = (BpTraceMatch){.file = file, .options = *options, .set = bp_instruction_set(cpu)};
    move_on(match, 1);
}

void bp_trace_match_clear(BpTraceMatch *match)
{
    g_clear_error(&match->error);
}

static void note_data(BpMatchPair *pair, const BpBusCycle *cycle)
{
    BpWord taken = bp_cycle_data(cycle);
    BpWord sure = bp_cycle_sure_data(cycle);
    bp_cycle_format_data(cycle, pair->data);
    if (*pair->data == 'Z' || (taken.unknown & ~taken.value & 0xFF))
        return;
    pair->floating = (guint8)sure.unknown;
    if (pair->floating)
        g_snprintf(pair->data, sizeof pair->data, "%02X", cycle->cpu.data);
}

static void add_pair(BpTraceMatch *match, const BpBusCycle *cycle, BpBankState bank, const BpTraceItem *item)
{
    BpMatchPair *pair = &match->pairs[match->n_pairs++ % BP_MATCH_HISTORY];
    *pair = (BpMatchPair){.cycle = cycle->cpu,
                          .bank = bank,
                          .bytes = {cycle->cpu.data},
                          .n_bytes = 1,
                          .detour = match->detour,
                          .item = *item};
    if (item->kind == BP_TRACE_CYCLE)
        note_data(pair, cycle);
    match->last_compared = cycle->cpu.start;
}

typedef enum {
    DIFFERENT,
    SAME_BUT_FLOATING,
    SAME_IF_KNOWN,
    SAME,
} Likeness;

static gboolean is_same_place(const BpBusCycle *cycle, const BpTraceItem *item)
{
    /* An acknowledge has no address to speak of. */
    return item->kind == BP_TRACE_CYCLE && item->letter == bp_cycle_kind_letter(cycle->cpu.kind) &&
           (item->letter == 'A' || item->address == bp_cycle_address(cycle));
}

static Likeness likeness(const BpTraceMatch *match, const BpBusCycle *cycle, const BpTraceItem *item)
{
    if (!is_same_place(cycle, item))
        return DIFFERENT;
    if (cycle->cpu.cause.role == BP_ROLE_DUMMY)
        return SAME;
    if (item->data == BP_TRACE_ANY_DATA)
        return SAME_IF_KNOWN;
    char data[3];
    if (item->data == BP_TRACE_NOBODY) {
        bp_cycle_format_data(cycle, data);
        return *data == 'Z' ? SAME : *data == 'X' ? SAME_IF_KNOWN : DIFFERENT;
    }
    BpWord taken = bp_cycle_data(cycle);
    BpWord sure = bp_cycle_sure_data(cycle);
    guint unknown = taken.unknown & ~taken.value & 0xFF;
    guint differing = (taken.value ^ (guint)item->data) & ~unknown & 0xFF;
    if (differing)
        return match->options.ignores_floating && !(differing & ~sure.unknown) ? SAME_BUT_FLOATING : DIFFERENT;
    return unknown ? SAME_IF_KNOWN : SAME;
}

/* An emulator may log any of the dummy reads or none, so every reading of the log so far is kept. */
static void take_cycle(BpTraceMatch *match, const BpBusCycle *cycle, BpBankState bank)
{
    gboolean is_dummy = cycle->cpu.cause.role == BP_ROLE_DUMMY;
    if (!is_wanted(&match->options, bp_cycle_kind_letter(cycle->cpu.kind), bp_cycle_address(cycle))) {
        match->n_left_out += !is_dummy;
        return;
    }
    guint64 alive = is_dummy ? match->alive : 0;
    Likeness best = DIFFERENT;
    const BpTraceItem *nearest = bp_trace_match_awaited(match);
    BP_FOR_EACH_BIT (offset, match->alive) {
        const BpTraceItem *item = item_at(match, (guint)offset);
        Likeness found = likeness(match, cycle, item);
        alive |= found == DIFFERENT ? 0 : BP_BIT(offset + 1);
        nearest = found >= best && is_same_place(cycle, item) ? item : nearest;
        best = MAX(best, found);
    }
    if (!is_dummy) {
        add_pair(match, cycle, bank, nearest);
        match->n_agreed += best != DIFFERENT;
        match->n_unknown += best == SAME_IF_KNOWN;
        match->n_floating += best == SAME_BUT_FLOATING;
    }
    if (alive)
        move_on(match, alive);
    else
        match->state = BP_MATCH_DIFFERS;
}

/* While its CPU waits for an interrupt, MAME may list the instruction again and again, or the one after it. */
static void skip_waiting(BpTraceMatch *match, guint16 address)
{
    const BpMatchPair *last = bp_trace_match_pair(match, 0);
    BpEffect effect;
    if (!last || !bp_instruction_effect(match->set, last->bytes, last->n_bytes, last->cycle.address, -1, &effect) ||
        effect.flow != BP_FLOW_WAIT)
        return;
    for (const BpTraceItem *item; match->state == BP_MATCH_RUNNING && (item = item_at(match, 0));) {
        if (item->kind != BP_TRACE_LOOP &&
            (item->address == address || (guint16)(item->address - last->cycle.address) > effect.length))
            return;
        move_on(match, 2);
    }
}

static void take_opcode(BpTraceMatch *match, const BpBusCycle *cycle, BpBankState bank)
{
    if (match->detour.kind != BP_CYCLE_IDLE)
        skip_waiting(match, cycle->cpu.address);
    if (match->state != BP_MATCH_RUNNING)
        return;
    BpTraceItem *item = item_at(match, 0);
    add_pair(match, cycle, bank, item);
    match->fetching = TRUE;
    if (item->kind == BP_TRACE_INSTRUCTION && item->address != cycle->cpu.address) {
        match->state = BP_MATCH_DIFFERS;
        return;
    }
    *(item->kind == BP_TRACE_LOOP ? &match->n_folded : &match->n_agreed) += 1;
    if (item->kind != BP_TRACE_LOOP || !--item->count)
        move_on(match, 2);
}

void bp_trace_match_take(BpTraceMatch *match, const BpBusCycle *cycle, BpBankState bank)
{
    const BpCycleCause *cause = &cycle->cpu.cause;
    BpMatchPair *last = (BpMatchPair *)bp_trace_match_pair(match, 0);
    match->fetching &= cause->activity == BP_ACTIVITY_INSTRUCTION && cause->role != BP_ROLE_OPCODE;
    if (match->fetching && cause->role == BP_ROLE_OPERAND && last->n_bytes < BP_INSTRUCTION_MAX_BYTES)
        last->bytes[last->n_bytes++] = cycle->cpu.data;
    if (match->state != BP_MATCH_RUNNING)
        return;
    if (match->detour.kind == BP_CYCLE_IDLE &&
        (cause->activity == BP_ACTIVITY_INTERRUPT || (cause->activity == BP_ACTIVITY_RESET && last)))
        match->detour = cycle->cpu;
    gboolean is_code = cause->role == BP_ROLE_OPCODE || cause->role == BP_ROLE_OPERAND;
    if (bp_trace_file_is_bus_log(match->file))
        take_cycle(match, cycle, bank);
    else if (cause->role == BP_ROLE_OPCODE)
        take_opcode(match, cycle, bank);
    if (!bp_trace_file_is_bus_log(match->file) && is_code && cycle->cpu.unknown & ~cycle->cpu.data)
        match->n_unknown++;
    if (cause->role == BP_ROLE_OPCODE)
        match->detour.kind = BP_CYCLE_IDLE;
}
