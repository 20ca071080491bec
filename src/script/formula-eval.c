#include "script/formula.h"

#include "bench/follower.h"
#include "bench/registers.h"
#include "script/address-space.h"

#include <string.h>

#define UNKNOWN_TRUTH ((BpWord){0, 1})

/* What the probes have seen, for a report. The last cycle is described once, however often it is asked about. */
typedef struct {
    GString *values;
    GString *asides; /* about the cycle */
    gboolean responders;
    gboolean cells;
    gboolean previous;
} Notes;

typedef struct {
    BpFormulaInputs in;
    Notes *notes; /* NULL if nobody wants a report */
} Context;

static BpWord eval(const BpFormula *expr, const Context *context);

BpLevel bp_word_truth(BpWord word)
{
    return word.value & ~word.unknown ? BP_HIGH : word.unknown ? BP_X : BP_LOW;
}

static BpWord from_truth(BpLevel truth)
{
    return truth == BP_X ? UNKNOWN_TRUTH : BP_WORD(truth);
}

static BpLevel negate(BpLevel truth)
{
    return truth == BP_X ? BP_X : truth == BP_LOW ? BP_HIGH : BP_LOW;
}

static BpLevel both(BpLevel a, BpLevel b)
{
    return a == BP_LOW || b == BP_LOW ? BP_LOW : a == BP_X || b == BP_X ? BP_X : BP_HIGH;
}

static BpLevel either(BpLevel a, BpLevel b)
{
    return negate(both(negate(a), negate(b)));
}

/* A floating bit is known not to be a 0 or a 1. */
static BpLevel equal(BpWord a, BpWord b)
{
    BpBits unknown = (a.unknown & ~a.value) | (b.unknown & ~b.value);
    return bp_word_differences(a, b) & ~unknown ? BP_LOW : unknown ? BP_X : BP_HIGH;
}

static BpWord shift(BpWord word, BpWord by, gboolean left)
{
    if (by.unknown || by.value > 63)
        return by.unknown ? BP_WORD_X : BP_WORD(0);
    return left ? (BpWord){word.value << by.value, word.unknown << by.value}
                : (BpWord){word.value >> by.value, word.unknown >> by.value};
}

static BpWord arithmetic(BpFormulaOp op, guint64 a, guint64 b)
{
    switch (op) {
    case BP_FORMULA_LESS:
        return BP_WORD(a < b);
    case BP_FORMULA_AT_MOST:
        return BP_WORD(a <= b);
    case BP_FORMULA_GREATER:
        return BP_WORD(a > b);
    case BP_FORMULA_AT_LEAST:
        return BP_WORD(a >= b);
    case BP_FORMULA_ADD:
        return BP_WORD(a + b);
    case BP_FORMULA_SUBTRACT:
        return BP_WORD(a - b);
    case BP_FORMULA_MULTIPLY:
        return BP_WORD(a * b);
    case BP_FORMULA_DIVIDE:
        return b ? BP_WORD(a / b) : BP_WORD_X;
    default:
        return b ? BP_WORD(a % b) : BP_WORD_X;
    }
}

static BpWord binary(BpFormulaOp op, BpWord a, BpWord b)
{
    BpBits unknown = a.unknown | b.unknown;
    BpBits ones = (a.value & ~a.unknown) | (b.value & ~b.unknown);
    switch (op) {
    case BP_FORMULA_OR:
        return from_truth(either(bp_word_truth(a), bp_word_truth(b)));
    case BP_FORMULA_AND:
        return from_truth(both(bp_word_truth(a), bp_word_truth(b)));
    case BP_FORMULA_EQUAL:
        return from_truth(equal(a, b));
    case BP_FORMULA_UNEQUAL:
        return from_truth(negate(equal(a, b)));
    case BP_FORMULA_IDENTICAL:
        return BP_WORD(!bp_word_differences(a, b));
    case BP_FORMULA_BIT_OR:
        return (BpWord){ones, unknown & ~ones};
    case BP_FORMULA_BIT_XOR:
        return (BpWord){(a.value ^ b.value) & ~unknown, unknown};
    case BP_FORMULA_BIT_AND:
        return (BpWord){a.value & b.value, unknown & (a.value | a.unknown) & (b.value | b.unknown)};
    case BP_FORMULA_SHIFT_LEFT:
    case BP_FORMULA_SHIFT_RIGHT:
        return shift(a, b, op == BP_FORMULA_SHIFT_LEFT);
    default:
        return unknown ? BP_WORD_X : arithmetic(op, a.value, b.value);
    }
}

void bp_word_append_hex(GString *text, BpWord word, guint n_bits)
{
    for (guint digit = (n_bits + 3) / 4; digit-- > 0;) {
        BpBits mask = (BpBits)15 << 4 * digit & bp_bits_low(n_bits);
        if (word.unknown & mask)
            g_string_append_c(text, (bp_word_floating(word) & mask) == mask ? 'z' : 'x');
        else
            g_string_append_c(text, "0123456789ABCDEF"[(word.value & mask) >> 4 * digit]);
    }
}

static void say_once(GString *notes, const char *text)
{
    if (!strstr(notes->str, text))
        g_string_append(notes, text);
}

static BpWord note(const Context *context, const char *what, BpWord value, guint n_bits)
{
    if (context->notes) {
        g_autoptr(GString) text = g_string_new(NULL);
        g_string_printf(text, "; %s was ", what);
        bp_word_append_hex(text, value, n_bits);
        say_once(context->notes->values, text->str);
    }
    return value;
}

static void describe_cycle(GString *text, const BpBusCycle *cycle, gboolean with_cells)
{
    for (guint i = 0; i < cycle->n_responders; i++) {
        const BpResponder *responder = &cycle->responders[i];
        g_string_append_printf(text, "%s%s%s", i ? ", " : "", responder->uncertain ? "perhaps " : "",
                               responder->component->ref);
        if (with_cells && responder->address >= 0)
            g_string_append_printf(text, "[%X]", responder->address);
    }
    g_string_append_printf(text, "%s %s %04X", cycle->n_responders ? "" : "nobody",
                           bp_cycle_kind_writes(cycle->cpu.kind) ? "took the write to" : "answered the read of",
                           bp_cycle_address(cycle));
}

static void note_cycle(Notes *notes, const BpFormula *expr, const BpBusCycle *cycle)
{
    notes->responders = TRUE;
    notes->previous |= expr->op == BP_FORMULA_SAME_CELL;
    notes->cells |= expr->op == BP_FORMULA_SAME_CELL || expr->op == BP_FORMULA_CELL;
    for (guint i = 0; i < expr->n_components; i++) {
        g_autofree char *aside = g_strdup_printf(", while %s drove the data bus", expr->components[i]->ref);
        if (!bp_cycle_responder(cycle, expr->components[i]) && bp_cycle_selected(cycle, expr->components[i]) == BP_HIGH)
            say_once(notes->asides, aside);
    }
    if (expr->bystander) {
        g_autofree char *aside = g_strdup_printf(
            ", but %s can never respond, since it neither reaches the data bus nor stores on a write; ask about its "
            "pins with \"during\"",
            expr->bystander->ref);
        say_once(notes->asides, aside);
    }
    if (expr->op == BP_FORMULA_FIGHT)
        say_once(notes->asides, cycle->fight || cycle->clashing ? ", with a fight" : ", with no fight");
}

static BpWord read_stored(const BpFormula *expr, const Context *context)
{
    const BpSim *sim = bp_bench_sim(context->in.bench);
    const BpBoard *board = bp_bench_board(context->in.bench);
    const BpCellType *type = board->circuit.cells[expr->cell].type;
    if (expr->field)
        return note(context, expr->name, bp_sim_field(sim, expr->cell, expr->field),
                    expr->field->bits ? expr->field->bits : expr->field->size * (type->logic ? 1 : 8));
    if (expr->left) {
        BpWord address = eval(expr->left, context);
        gboolean exists = !address.unknown && address.value < type->n_words;
        if (context->notes && !exists && !address.unknown) {
            g_autofree char *text = g_strdup_printf("; %s has no word %" G_GINT64_MODIFIER "X, only 0 to %X",
                                                    expr->name, address.value, type->n_words - 1);
            say_once(context->notes->values, text);
            return BP_WORD_X;
        }
        return note(context, expr->name, exists ? bp_sim_load(sim, expr->cell, (guint32)address.value) : BP_WORD_X,
                    type->word_bits);
    }
    const BpPlacement *placement = &board->placements[expr->components[0]->index];
    BpWord all = {0, 0};
    guint n_bits = 0;
    for (BpCellId cell = expr->cell; cell < placement->first_cell + placement->n_cells && n_bits < 48; cell++) {
        const BpLogic *logic = board->circuit.cells[cell].logic;
        BpWord word = logic ? bp_sim_logic_word(sim, cell) : BP_WORD(0);
        all.value |= word.value >> BP_STATE_SHIFT << n_bits;
        all.unknown |= word.unknown >> BP_STATE_SHIFT << n_bits;
        n_bits += logic ? logic->n_state : 0;
    }
    return note(context, expr->name, all, n_bits);
}

/* Where the chip did not respond there is no cell, which equals no number. */
static BpWord cell_reached(const BpFormula *expr, const BpBusCycle *cycle)
{
    const BpResponder *responder = expr->n_components    ? bp_cycle_responder(cycle, expr->components[0])
                                   : cycle->n_responders ? cycle->responders
                                                         : NULL;
    if (!responder)
        return expr->bystander ? BP_WORD_X : BP_WORD_Z;
    return responder->uncertain || responder->address < 0 ? BP_WORD_X : BP_WORD((BpBits)responder->address);
}

static BpLevel same_cell(const BpBoard *board, const BpBusCycle *a, const BpBusCycle *b)
{
    if (a->cpu.kind == BP_CYCLE_IDLE || bp_cycle_is_uncertain(a) || bp_cycle_is_uncertain(b))
        return BP_X;
    BpLevel same = a->n_responders && a->n_responders == b->n_responders ? BP_HIGH : BP_LOW;
    for (guint i = 0; i < a->n_responders && same != BP_LOW; i++) {
        const BpResponder *first = &a->responders[i];
        const BpResponder *second = &b->responders[i];
        gboolean has_cells = board->circuit.cells[first->cell].type->address_inputs != 0;
        gboolean lost =
            has_cells && first->component->kind != BP_COMPONENT_DEVICE && (first->address < 0 || second->address < 0);
        if (first->cell != second->cell || (!lost && first->address != second->address))
            same = BP_LOW;
        else if (lost)
            same = BP_X;
    }
    return same;
}

static BpLevel responded(const BpResponder *responder)
{
    return !responder ? BP_LOW : responder->uncertain ? BP_X : BP_HIGH;
}

/* With no chips, that nobody responded. */
static BpLevel only(const BpFormula *expr, const BpBusCycle *cycle)
{
    BpLevel truth = BP_HIGH;
    for (guint i = 0; i < expr->n_components; i++)
        truth = both(truth, expr->components[i] == expr->bystander
                                ? BP_X
                                : responded(bp_cycle_responder(cycle, expr->components[i])));
    for (guint i = 0; i < cycle->n_responders; i++) {
        gboolean listed = FALSE;
        for (guint j = 0; j < expr->n_components; j++)
            listed |= expr->components[j] == cycle->responders[i].component;
        truth = listed ? truth : both(truth, negate(responded(&cycle->responders[i])));
    }
    return truth;
}

static BpWord probe_responders(const BpFormula *expr, const Context *context, const BpBusCycle *cycle)
{
    BpLevel truth = BP_LOW;
    if (context->notes)
        note_cycle(context->notes, expr, cycle);
    switch (expr->op) {
    case BP_FORMULA_CELL:
        return cell_reached(expr, cycle);
    case BP_FORMULA_SAME_CELL:
        return from_truth(
            same_cell(bp_bench_board(context->in.bench), bp_bench_previous_cycle(context->in.bench), cycle));
    case BP_FORMULA_SELECTED:
        /* A list that is full may have had no room for the chip. */
        if (expr->bystander || cycle->n_responders == BP_MAX_RESPONDERS || cycle->n_drivers == BP_MAX_BUS_DRIVERS)
            truth = BP_X;
        for (guint i = 0; i < expr->n_components; i++)
            truth = either(truth, bp_cycle_selected(cycle, expr->components[i]));
        return from_truth(truth);
    case BP_FORMULA_FIGHT:
        return bp_cycle_is_uncertain(cycle) ? UNKNOWN_TRUTH : BP_WORD(cycle->fight || cycle->clashing);
    default:
        return from_truth(only(expr, cycle));
    }
}

static const BpBusCycle *last_cycle(const BpFormulaInputs *in)
{
    return in->moment && in->moment->cycle ? in->moment->cycle : bp_bench_last_cycle(in->bench);
}

static BpWord probe_cycle(const BpFormula *expr, const Context *context)
{
    const BpBusCycle *cycle = last_cycle(&context->in);
    if (cycle->cpu.kind == BP_CYCLE_IDLE) {
        if (context->notes)
            say_once(context->notes->values, "; there has been no bus cycle");
        return BP_WORD_X;
    }
    gboolean asks_before = expr->op == BP_FORMULA_SAME_CELL && bp_bench_previous_cycle(context->in.bench)->untraced;
    if ((cycle->untraced || asks_before) && (expr->op < BP_FORMULA_DATA || expr->op > BP_FORMULA_WRITING)) {
        if (context->notes)
            say_once(context->notes->values, "; the compiled engine made the cycle, and does not say who took part");
        return BP_WORD_X;
    }
    switch (expr->op) {
    case BP_FORMULA_DURING:
        return note(context, expr->name, bp_bench_sampled_levels(context->in.bench, expr->nets, expr->n_nets),
                    expr->n_nets);
    case BP_FORMULA_DATA:
        return note(context, "the data", context->in.lenient ? bp_cycle_sure_data(cycle) : bp_cycle_data(cycle), 8);
    case BP_FORMULA_ADDRESS:
        return note(context, "the address", BP_WORD(bp_cycle_address(cycle)), 16);
    case BP_FORMULA_WRITING:
        return BP_WORD(bp_cycle_kind_writes(cycle->cpu.kind) ? 1 : 0);
    default:
        return probe_responders(expr, context, cycle);
    }
}

static BpWord peek(const BpFormula *expr, const Context *context)
{
    BpWord address = eval(expr->left, context);
    if (address.unknown & 0xFFFF)
        return BP_WORD_X;
    /* Nothing here changes the bench. */
    BpMachine machine = bp_bench_machine((BpBench *)context->in.bench);
    g_autoptr(BpAddressSpace) own = context->in.space ? NULL : bp_address_space_new(&machine);
    BpAddressSpace *space = own ? own : context->in.space;
    BpLocation location = {bp_formula_bank(expr->left), (guint16)address.value};
    BpWord word = BP_WORD(0);
    for (guint i = 0; i < expr->n_bytes; i++) {
        BpWord byte = bp_address_space_peek(space, (BpLocation){location.bank, (guint16)(location.address + i)});
        guint place = 8 * (bp_cpu_is_big_endian(machine.board->cpu) ? expr->n_bytes - 1 - i : i);
        word = (BpWord){word.value | byte.value << place, word.unknown | byte.unknown << place};
    }
    if (!context->notes)
        return word;
    g_autofree char *where = bp_location_text(machine.board->netlist, location);
    g_autofree char *what = g_strdup_printf("the %s at %s", expr->n_bytes == 1 ? "byte" : "word", where);
    note(context, what, word, 8 * expr->n_bytes);
    const char *trouble = bp_address_space_trouble(space);
    g_autofree char *cause = trouble && word.unknown ? g_strconcat(", because ", trouble, NULL) : NULL;
    if (cause)
        say_once(context->notes->values, cause);
    return word;
}

static BpWord probe_bank(const BpFormula *expr, const Context *context)
{
    const BpMoment *moment = context->in.moment;
    BpMachine machine = bp_bench_machine((BpBench *)context->in.bench);
    BpBankState bank = !moment                                         ? bp_machine_bank(&machine)
                       : expr->left && expr->left->op == BP_FORMULA_PC ? moment->instruction.bank
                                                                       : moment->bank;
    if (expr->op == BP_FORMULA_IN_BANK)
        return from_truth(bp_bank_matches(expr->bank, bank)     ? BP_HIGH
                          : bp_bank_may_match(expr->bank, bank) ? BP_X
                                                                : BP_LOW);
    guint32 bits = expr->bank.known;
    guint first = bp_bits_first(bits);
    return note(context, expr->name, (BpWord){(bank.value & bits) >> first, (~bank.known & bits) >> first},
                bp_bits_count(bits));
}

static BpWord probe_program(const BpFormula *expr, const Context *context)
{
    const BpMoment *moment = context->in.moment;
    BpSim *sim = bp_bench_sim(context->in.bench);
    const BpMaster *cpu = bp_bench_board(context->in.bench)->cpu;
    switch (expr->op) {
    case BP_FORMULA_PEEK:
        return peek(expr, context);
    case BP_FORMULA_REGISTER:
        return note(context, expr->field->name,
                    BP_WORD(bp_cpu_register(cpu, bp_sim_chip(sim, cpu->cell).state, expr->field)),
                    8 * expr->field->size);
    case BP_FORMULA_PC:
        if (context->in.no_instruction)
            return note(context, "pc", BP_WORD(G_MAXUINT16 + 1), 17);
        if (context->in.moment_only)
            return moment->cycle->cpu.cause.activity ? note(context, "pc", BP_WORD(moment->instruction.address), 16)
                                                     : BP_WORD_X;
        if (!bp_bench_has_booted(context->in.bench))
            return note(context, "pc", BP_WORD_X, 16);
        return note(context, "pc", BP_WORD(bp_cpu_pc(cpu, bp_sim_chip(sim, cpu->cell).state)), 16);
    case BP_FORMULA_TIME:
        return BP_WORD((BpBits)((moment ? moment->time : bp_sim_now(sim)) / BP_NS));
    default:
        return probe_bank(expr, context);
    }
}

static gboolean is_in_moment(BpFormulaOp op)
{
    return op < BP_FORMULA_LEVEL || (op >= BP_FORMULA_PC && op <= BP_FORMULA_TIME) ||
           (op >= BP_FORMULA_DATA && op <= BP_FORMULA_WRITING);
}

gboolean bp_formula_fits_moment(const BpFormula *expr)
{
    return !expr ||
           (is_in_moment(expr->op) && bp_formula_fits_moment(expr->left) && bp_formula_fits_moment(expr->right));
}

gboolean bp_formula_has(const BpFormula *expr, BpFormulaOp first, BpFormulaOp last)
{
    return expr && ((expr->op >= first && expr->op <= last) || bp_formula_has(expr->left, first, last) ||
                    bp_formula_has(expr->right, first, last));
}

static BpWord eval(const BpFormula *expr, const Context *context)
{
    if (context->in.moment_only && expr->op == BP_FORMULA_IDENTICAL)
        return UNKNOWN_TRUTH;
    if (context->in.moment_only && !is_in_moment(expr->op))
        return BP_WORD_X;
    if (expr->op >= BP_FORMULA_DURING)
        return probe_cycle(expr, context);
    if (expr->op >= BP_FORMULA_PEEK)
        return probe_program(expr, context);
    switch (expr->op) {
    case BP_FORMULA_NUMBER:
        return expr->number;
    case BP_FORMULA_VARIABLE:
        return context->in.variables[expr->variable];
    case BP_FORMULA_LEVEL:
        return note(context, expr->name, bp_sim_levels(bp_bench_sim(context->in.bench), expr->nets, expr->n_nets),
                    expr->n_nets);
    case BP_FORMULA_STORED:
        return read_stored(expr, context);
    case BP_FORMULA_NOT:
        return from_truth(negate(bp_word_truth(eval(expr->left, context))));
    case BP_FORMULA_COMPLEMENT:
        return binary(BP_FORMULA_BIT_XOR, eval(expr->left, context), BP_WORD(BP_ALL_BITS));
    case BP_FORMULA_NEGATE:
        return binary(BP_FORMULA_SUBTRACT, BP_WORD(0), eval(expr->left, context));
    default: {
        BpWord left = eval(expr->left, context);
        BpWord right = eval(expr->right, context);
        if (context->in.lenient && (expr->op == BP_FORMULA_EQUAL || expr->op == BP_FORMULA_UNEQUAL)) {
            left.value &= ~left.unknown;
            right.value &= ~right.unknown;
        }
        return binary(expr->op, left, right);
    }
    }
}

BpWord bp_formula_eval_on(const BpFormula *expr, const BpFormulaInputs *inputs, GString *seen)
{
    const BpBench *bench = inputs->bench;
    if (!seen)
        return eval(expr, &(Context){*inputs, NULL});
    g_autoptr(GString) values = g_string_new(NULL);
    g_autoptr(GString) asides = g_string_new(NULL);
    Notes notes = {.values = values, .asides = asides};
    BpWord value = eval(expr, &(Context){*inputs, &notes});
    g_string_append(seen, seen->len && (notes.responders || values->len) ? "; " : "");
    if (notes.previous && bp_bench_previous_cycle(bench)->cpu.kind == BP_CYCLE_IDLE) {
        g_string_append(seen, "there was no cycle before the one in which ");
    } else if (notes.previous) {
        describe_cycle(seen, bp_bench_previous_cycle(bench), TRUE);
        g_string_append(seen, ", then ");
    }
    if (notes.responders)
        describe_cycle(seen, last_cycle(inputs), notes.cells);
    g_string_append_printf(seen, "%s%s", asides->str,
                           values->str + (notes.responders || !values->len ? 0 : strlen("; ")));
    return value;
}

BpWord bp_formula_eval(const BpFormula *expr, const BpBench *bench, const BpWord *variables, GString *seen)
{
    return bp_formula_eval_on(expr, &(BpFormulaInputs){.bench = bench, .variables = variables}, seen);
}

void bp_formula_subjects(const BpFormula *expr, GArray *nets, GPtrArray *components)
{
    if (!expr)
        return;
    if (nets)
        g_array_append_vals(nets, expr->nets, expr->n_nets);
    for (guint i = 0; components && i < expr->n_components; i++)
        g_ptr_array_add(components, (gpointer)expr->components[i]);
    bp_formula_subjects(expr->left, nets, components);
    bp_formula_subjects(expr->right, nets, components);
}
