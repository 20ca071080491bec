/* Supports, cones and memos, on random logic. The answers come from the test's own list of operations, which shares
 * nothing with the graph: one sample is worked out at a time, with C's operators. */
#include "engine/cycle/cones.h"

#include "engine/cycle/support.h"
#include "support/support.h"

enum {
    N_SEEDS = 40,
    N_SAMPLES = 150,
    N_INPUTS = 16,
    N_STEPS = 600, /* false, the inputs, and then the operations */
    N_STATEMENTS = 12,
    N_LANES = 24,
    MOST_OPERANDS = 5,
    PASSED = -1,
};

/* The input words. */
enum {
    STEERING,
    LATE, /* steers too, but is known only after some statements */
    DATA,
    N_WORDS,
    FIRST_LATE_INPUT = 11,
    FIRST_DATA_INPUT = 14,
    LATE_AFTER = N_STATEMENTS / 2,
};

/* An operand is twice an earlier step, plus 1 for its complement. */
typedef struct {
    BpGateKind kind;
    guint operands[MOST_OPERANDS];
} Step;

typedef struct {
    Step steps[N_STEPS];
    BpLit lits[N_STEPS];
    guint guards[N_STATEMENTS][2];      /* of an odd statement: it fails if both are true */
    guint lanes[N_STATEMENTS][N_LANES]; /* of an even one: the word that it logs */
    BpProgram program;
} Logic;

/* The steps come in thirds. Each may use one more input word than the one before. */
static guint pick_operand(GRand *random, guint step)
{
    static const gint32 n_inputs[] = {FIRST_LATE_INPUT, FIRST_DATA_INPUT, N_INPUTS};
    gint32 source = step <= N_INPUTS + 1 || g_rand_int_range(random, 0, 4) == 0
                        ? 1 + g_rand_int_range(random, 0, n_inputs[3 * step / N_STEPS])
                        : g_rand_int_range(random, MAX(N_INPUTS + 1, (gint32)step - 60), (gint32)step);
    return 2 * (guint)source + (guint)g_rand_boolean(random);
}

static guint pick_result(GRand *random, guint statement)
{
    return (guint)g_rand_int_range(random, 2 * (N_INPUTS + 1), 2 * (statement < LATE_AFTER ? N_STEPS / 3 : N_STEPS));
}

static BpLit lit_of(const Logic *logic, guint operand)
{
    return logic->lits[operand / 2] ^ operand % 2;
}

static void add_inputs(Logic *logic)
{
    for (guint word = 0; word < N_WORDS; word++) {
        BpInputWord input = {.kind = BP_INPUT_PORT, .cell = word, .after = word == LATE ? LATE_AFTER : 0};
        g_array_append_val(logic->program.inputs, input);
    }
    for (guint i = 0; i < N_INPUTS; i++) {
        guint32 word = i < FIRST_LATE_INPUT ? STEERING : i < FIRST_DATA_INPUT ? LATE : DATA;
        logic->lits[1 + i] = bp_graph_input(logic->program.graph, (BpGraphInput){word, i, word == LATE, word == DATA});
    }
}

static void add_steps(Logic *logic, GRand *random)
{
    BpGraph *graph = logic->program.graph;
    for (guint i = N_INPUTS + 1; i < N_STEPS; i++) {
        Step *step = &logic->steps[i];
        BpLit in[MOST_OPERANDS];
        step->kind = (BpGateKind)g_rand_int_range(random, BP_GATE_AND, BP_GATE_ANY + 1);
        for (guint k = 0; k < MOST_OPERANDS; k++) {
            step->operands[k] = pick_operand(random, i);
            in[k] = lit_of(logic, step->operands[k]);
        }
        logic->lits[i] = step->kind == BP_GATE_AND   ? bp_and(graph, in[0], in[1])
                         : step->kind == BP_GATE_XOR ? bp_xor(graph, in[0], in[1])
                         : step->kind == BP_GATE_MUX ? bp_mux(graph, in[0], in[1], in[2])
                                                     : bp_any(graph, in, MOST_OPERANDS);
    }
}

static BpGuardKind kind_of_guard(guint statement)
{
    return statement % 4 == 1 ? BP_GUARD_CALM : BP_GUARD_SAMPLE;
}

/* A statement's cell is its number, by which it can be told once others have been taken out. */
static void add_statements(Logic *logic, GRand *random)
{
    BpGraph *graph = logic->program.graph;
    for (guint i = 0; i < N_STATEMENTS; i++) {
        BpCycleStatement statement = {.action = i % 2 ? BP_WORK_GUARD : BP_WORK_WATCH, .cell = i, .when = BP_TRUE};
        BpLit lanes[N_LANES];
        for (guint k = 0; k < 2 && i % 2; k++) {
            logic->guards[i][k] = pick_result(random, i);
            statement.when = bp_and(graph, statement.when, lit_of(logic, logic->guards[i][k]));
            statement.index = kind_of_guard(i);
        }
        for (guint k = 0; k < N_LANES && i % 2 == 0; k++) {
            logic->lanes[i][k] = pick_result(random, i);
            lanes[k] = lit_of(logic, logic->lanes[i][k]);
        }
        if (i % 2 == 0)
            statement.words[statement.n_words++] = bp_graph_keep_lanes(graph, lanes, N_LANES);
        g_array_append_val(logic->program.statements, statement);
    }
}

static Logic *logic_new(GRand *random)
{
    Logic *logic = g_new0(Logic, 1);
    logic->program = (BpProgram){.graph = bp_graph_new(),
                                 .inputs = g_array_new(FALSE, FALSE, sizeof(BpInputWord)),
                                 .statements = g_array_new(FALSE, FALSE, sizeof(BpCycleStatement)),
                                 .changes = g_array_new(FALSE, FALSE, sizeof(BpSourceChange)),
                                 .cones = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref),
                                 .blames = g_array_new(FALSE, FALSE, sizeof(BpBlame))};
    add_inputs(logic);
    add_steps(logic, random);
    add_statements(logic, random);
    return logic;
}

static void logic_free(Logic *logic)
{
    bp_graph_free(logic->program.graph);
    g_array_unref(logic->program.inputs);
    g_array_unref(logic->program.statements);
    g_array_unref(logic->program.changes);
    g_ptr_array_unref(logic->program.cones);
    g_array_unref(logic->program.blames);
    g_free(logic);
}
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Logic, logic_free)

/* `levels` is by operand. */
static void work_out_steps(const Logic *logic, BpBits inputs, gboolean *levels)
{
    for (gsize i = 0; i < N_STEPS; i++) {
        const guint *in = logic->steps[i].operands;
        gboolean level = i >= 1 && i <= N_INPUTS && (inputs >> (i - 1) & 1);
        if (logic->steps[i].kind == BP_GATE_AND)
            level = levels[in[0]] && levels[in[1]];
        if (logic->steps[i].kind == BP_GATE_XOR)
            level = levels[in[0]] != levels[in[1]];
        if (logic->steps[i].kind == BP_GATE_MUX)
            level = levels[in[0]] ? levels[in[1]] : levels[in[2]];
        for (guint k = 0; k < MOST_OPERANDS && logic->steps[i].kind == BP_GATE_ANY; k++)
            level = level || levels[in[k]];
        levels[2 * i] = level;
        levels[2 * i + 1] = !level;
    }
}

/* Running a program as its generated code would */

typedef struct {
    const BpProgram *program;
    GPtrArray *memos;
    BpBits inputs;
    guint32 n_done; /* statements */
    guint8 *known;  /* by gate: 0, or 1 + its level */
} Run;

static const BpBits *look_up(BpMemo *memo, BpBits key)
{
    const BpMemoEntry *entry = &memo->entries[key * BP_MEMO_MULTIPLIER >> memo->shift];
    return entry->key == key ? entry->results : memo->find(memo, key);
}

static gboolean level_of(Run *run, BpLit lit);

static BpBits word_of(Run *run, BpLanes lanes)
{
    BpBits word = 0;
    for (guint32 i = 0; i < lanes.n; i++)
        word |= (BpBits)level_of(run, bp_graph_lanes(run->program->graph, lanes)[i]) << i;
    return word;
}

static BpBits input_word(Run *run, guint32 index)
{
    const BpInputWord *word = &g_array_index(run->program->inputs, BpInputWord, index);
    g_assert_cmpuint(word->after, <=, run->n_done);
    if (word->kind != BP_INPUT_RESULTS)
        return run->inputs;
    const BpInputWord *cone = word - word->index - 1;
    g_assert_cmpint(cone->kind, ==, BP_INPUT_CONE);
    return look_up(run->memos->pdata[cone->index], word_of(run, cone->lanes))[word->index];
}

static gboolean work_out_gate(Run *run, const BpGraphGate *gate)
{
    switch (gate->kind) {
    case BP_GATE_INPUT:
        return (gboolean)(input_word(run, gate->a) >> gate->b & 1);
    case BP_GATE_AND:
        return level_of(run, gate->a) & level_of(run, gate->b);
    case BP_GATE_XOR:
        return level_of(run, gate->a) ^ level_of(run, gate->b);
    case BP_GATE_MUX:
        return level_of(run, level_of(run, gate->c) ? gate->a : gate->b);
    case BP_GATE_ANY:
        return word_of(run, (BpLanes){gate->a, gate->b}) != 0;
    default:
        return FALSE;
    }
}

static gboolean level_of(Run *run, BpLit lit)
{
    if (!run->known[lit / 2])
        run->known[lit / 2] = (guint8)(1 + work_out_gate(run, bp_graph_gate(run->program->graph, lit)));
    return (run->known[lit / 2] == 2) != (lit % 2 == 1);
}

/* Returns the number of the guard that the statement reports, or PASSED. */
static gint run_guard(Run *run, const BpCycleStatement *statement)
{
    if (!level_of(run, statement->when))
        return PASSED;
    if (statement->action == BP_WORK_GUARD)
        return (gint)statement->cell;
    BpBits index = statement->index + word_of(run, statement->words[0]);
    g_assert_cmpuint(index, <, run->program->blames->len);
    const BpBlame *blame = &g_array_index(run->program->blames, BpBlame, index);
    g_assert_cmpint(blame->kind, ==, kind_of_guard(blame->cell));
    return (gint)blame->cell;
}

/* It goes on past a failure, so that every word is compared. */
static void check_sample(const Logic *logic, GPtrArray *memos, BpBits inputs)
{
    gboolean levels[2 * N_STEPS];
    work_out_steps(logic, inputs, levels);
    BpBits failing = 0;
    for (guint i = 1; i < N_STATEMENTS; i += 2)
        failing |= levels[logic->guards[i][0]] && levels[logic->guards[i][1]] ? BP_BIT(i) : 0;

    g_autofree guint8 *known = g_new0(guint8, logic->program.graph->n_gates);
    Run run = {&logic->program, memos, inputs, 0, known};
    BpBits reported = 0;
    guint n_logged = 0;
    for (; run.n_done < logic->program.statements->len; run.n_done++) {
        const BpCycleStatement *statement = &g_array_index(logic->program.statements, BpCycleStatement, run.n_done);
        if (statement->action != BP_WORK_WATCH) {
            gint guard = run_guard(&run, statement);
            reported |= guard == PASSED ? 0 : BP_BIT(guard);
            continue;
        }
        BpBits expected = 0;
        for (guint k = 0; k < N_LANES; k++)
            expected |= (BpBits)levels[logic->lanes[statement->cell][k]] << k;
        g_assert_cmphex(word_of(&run, statement->words[0]), ==, expected);
        n_logged++;
    }
    g_assert_cmpuint(n_logged, ==, N_STATEMENTS / 2);
    /* A cone reports only the first of its guards to fail, but no cone has an earlier one than the first of all. */
    g_assert_cmphex(reported & ~failing, ==, 0);
    g_assert_cmphex(reported & -reported, ==, failing & -failing);
}

static void test_cutting_changes_nothing(void)
{
    guint n_cones = 0;
    guint n_guards_taken = 0;
    for (guint32 seed = 1; seed <= N_SEEDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(Logic) logic = logic_new(random);
        g_autoptr(GPtrArray) memos = g_ptr_array_new_with_free_func((GDestroyNotify)bp_memo_free);
        g_test_message("seed %u", seed);
        bp_program_cut_cones(&logic->program);
        for (guint i = 0; i < logic->program.cones->len; i++)
            g_ptr_array_add(memos, bp_memo_new(logic->program.cones->pdata[i]));
        for (guint i = 0; i < N_SAMPLES; i++)
            check_sample(logic, memos, g_rand_int(random));
        n_cones += memos->len;
        n_guards_taken += logic->program.blames->len;
    }
    g_assert_cmpuint(n_cones, >, N_SEEDS);
    g_assert_cmpuint(n_guards_taken, >, N_SEEDS);
}

/* A step is the same whatever the inputs outside its support are. */
static void test_support_is_enough(void)
{
    for (guint32 seed = 1; seed <= N_SEEDS; seed++) {
        g_autoptr(GRand) random = g_rand_new_with_seed(seed);
        g_autoptr(Logic) logic = logic_new(random);
        g_autoptr(BpSupports) supports = bp_supports_new(&logic->program);
        for (guint step = 1; step < N_STEPS; step += 7) {
            const BpSupport *support = bp_support_of(supports, logic->lits[step] / 2);
            g_assert_true(support || (step > FIRST_DATA_INPUT && step <= N_INPUTS) || step >= 2 * N_STEPS / 3);
            if (!support)
                continue;
            BpBits kept = 0;
            for (guint32 i = 0; i < support->n; i++)
                kept |= BP_BIT(logic->program.graph->gates[support->leaves[i]].b);
            g_assert_cmphex(kept >> FIRST_DATA_INPUT, ==, 0);
            g_assert_cmpuint(support->after, ==, kept >> FIRST_LATE_INPUT ? LATE_AFTER : 0);
            gboolean levels[2][2 * N_STEPS];
            BpBits inputs = g_rand_int(random);
            work_out_steps(logic, inputs, levels[0]);
            work_out_steps(logic, inputs ^ ~kept, levels[1]);
            g_assert_cmpint(levels[0][2 * (gsize)step], ==, levels[1][2 * (gsize)step]);
        }
    }
}

/* A memo by itself */

enum {
    N_ADDED_BITS = 31,
    N_KEYS_TO_FILL = 70000,
};

/* The top input is a carry into the sum of the two numbers below it. The results are that sum and its complement.
 * One verdict's guards are the carries into each bit, and the other's are the bits of the sum. */
static GBytes *write_adder(void)
{
    BpConeSize size = {2 * N_ADDED_BITS + 1, 3 * N_ADDED_BITS, {N_ADDED_BITS, N_ADDED_BITS}, 2 * N_ADDED_BITS};
    BpConeGate gates[N_ADDED_BITS][3];
    guint32 literals[4][N_ADDED_BITS];
    guint32 carry = 2 * size.n_inputs;
    for (guint32 i = 0; i < N_ADDED_BITS; i++) {
        guint32 a = 2 * (1 + i);
        guint32 b = 2 * (1 + N_ADDED_BITS + i);
        guint32 differ = 2 * (size.n_inputs + 1 + 3 * i);
        gates[i][0] = (BpConeGate){b ^ 1, b, a};
        gates[i][1] = (BpConeGate){carry ^ 1, carry, differ};
        gates[i][2] = (BpConeGate){carry, a, differ};
        literals[0][i] = carry;
        literals[1][i] = literals[2][i] = differ + 2;
        literals[3][i] = differ + 3;
        carry = differ + 4;
    }
    GByteArray *bytes = g_byte_array_new();
    g_byte_array_append(bytes, (const guint8 *)&size, sizeof size);
    g_byte_array_append(bytes, (const guint8 *)gates, sizeof gates);
    g_byte_array_append(bytes, (const guint8 *)literals, sizeof literals);
    g_assert_cmpuint(bytes->len, ==, bp_cone_bytes(&size));
    return g_byte_array_free_to_bytes(bytes);
}

static BpBits verdict_on(BpBits guards)
{
    return guards ? 1 + 2 * (BpBits)bp_bits_first(guards) : 0;
}

static void check_sum(const BpBits *results, BpBits key)
{
    BpBits mask = bp_bits_low(N_ADDED_BITS);
    BpBits a = key & mask;
    BpBits b = key >> N_ADDED_BITS & mask;
    BpBits sum = (a + b + (key >> 2 * N_ADDED_BITS)) & mask;
    BpBits both = sum | (~sum & mask) << N_ADDED_BITS;
    g_assert_cmphex(results[0], ==, verdict_on(sum ^ a ^ b) | verdict_on(sum) << BP_VERDICT_BITS | both << 32);
    g_assert_cmphex(results[1], ==, both >> 32);
}

/* The same keys each time. */
static void check_sums(BpMemo *memo, guint n)
{
    g_autoptr(GRand) random = g_rand_new_with_seed(1);
    check_sum(look_up(memo, 0), 0);
    check_sum(look_up(memo, BP_ALL_BITS >> 1), BP_ALL_BITS >> 1);
    for (guint i = 2; i < n; i++) {
        BpBits key = (BpBits)g_rand_int(random) << 31;
        key ^= g_rand_int(random);
        check_sum(look_up(memo, key), key);
    }
}

static void test_memo_grows_and_forgets(void)
{
    g_autoptr(GBytes) adder = write_adder();
    BpMemo *memo = bp_memo_new(adder);
    const BpBits *first = look_up(memo, 0);
    check_sums(memo, 1000);
    bp_memo_trim(memo);
    g_assert_cmpuint(memo->count, ==, 1000);

    check_sums(memo, N_KEYS_TO_FILL);
    g_assert_cmpuint(memo->count, ==, N_KEYS_TO_FILL);
    g_assert_true(look_up(memo, 0) == first);

    bp_memo_trim(memo);
    g_assert_cmpuint(memo->count, ==, 0);
    check_sums(memo, 1000);
    check_sums(memo, 1000);
    g_assert_cmpuint(memo->count, ==, 1000);
    bp_memo_free(memo);
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/cones/support-is-enough", test_support_is_enough);
    g_test_add_func("/cones/cutting-changes-nothing", test_cutting_changes_nothing);
    g_test_add_func("/cones/memo-grows-and-forgets", test_memo_grows_and_forgets);
    return g_test_run();
}
