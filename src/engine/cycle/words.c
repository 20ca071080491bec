#include "engine/cycle/words.h"

#include <string.h>

enum {
    FEWEST_SELECTED = 2, /* lanes that make a choice between words worth while */
    FEWEST_ALIKE = 3,
    MOST_CUBE_DEPTH = 16,
};

/* Where a gate's value is to be had. */
typedef struct {
    BpOpId op;
    guint8 bit;
    guint8 inverted;
    guint8 in_word; /* and not by itself */
} Home;

typedef struct {
    const BpProgram *program;
    const BpGraph *graph;
    GArray *ops;
    GHashTable *known; /* a BpOp's bytes to its id */
    Home *homes;       /* by gate */
    BpOpId *inputs;    /* by input word */
    guint32 limit;     /* the statements that will have been done */
} Merger;

static const BpOp *op_at(const Merger *merger, BpOpId id)
{
    return &g_array_index(merger->ops, BpOp, id);
}

static BpOpId add(Merger *merger, BpOp op)
{
    const guint64 key[] = {op.kind, op.a, op.b, op.c, op.number};
    g_autoptr(GBytes) bytes = g_bytes_new(key, sizeof key);
    gpointer found;
    if (!op.bits && merger->ops->len)
        return 0;
    if (g_hash_table_lookup_extended(merger->known, bytes, NULL, &found))
        return GPOINTER_TO_UINT(found);
    if (merger->ops->len)
        op.after =
            MAX(MAX(op.after, op_at(merger, op.a)->after), MAX(op_at(merger, op.b)->after, op_at(merger, op.c)->after));
    g_hash_table_insert(merger->known, g_steal_pointer(&bytes), GUINT_TO_POINTER(merger->ops->len));
    g_array_append_val(merger->ops, op);
    return merger->ops->len - 1;
}

static BpOpId constant(Merger *merger, BpBits number)
{
    return add(merger, (BpOp){.kind = BP_OP_CONSTANT, .number = number, .bits = number});
}

static BpOpId binary(Merger *merger, BpOpKind kind, BpOpId a, BpOpId b)
{
    BpBits left = op_at(merger, a)->bits;
    BpBits right = op_at(merger, b)->bits;
    gboolean narrows = kind == BP_OP_AND || kind == BP_OP_BOTH;
    if (!narrows && (!a || !b))
        return a | b;
    return add(merger, (BpOp){.kind = kind, .a = a, .b = b, .bits = narrows ? left & right : left | right});
}

static BpOpId masked(Merger *merger, BpOpId a, BpBits mask)
{
    return op_at(merger, a)->bits & ~mask ? binary(merger, BP_OP_AND, a, constant(merger, mask)) : a;
}

static BpOpId flipped(Merger *merger, BpOpId a, BpBits flips)
{
    const BpOp op = *op_at(merger, a);
    if (op.kind == BP_OP_CONSTANT)
        return constant(merger, op.number ^ flips);
    if (op.kind == BP_OP_XOR && op_at(merger, op.b)->kind == BP_OP_CONSTANT)
        return flipped(merger, op.a, flips ^ op_at(merger, op.b)->number);
    return binary(merger, BP_OP_XOR, a, constant(merger, flips));
}

static BpOpId shifted(Merger *merger, BpOpId a, int by)
{
    BpBits bits = op_at(merger, a)->bits;
    if (!by)
        return a;
    return add(merger, (BpOp){.kind = by > 0 ? BP_OP_LEFT : BP_OP_RIGHT,
                              .a = a,
                              .number = (BpBits)ABS(by),
                              .bits = by > 0 ? bits << by : bits >> -by});
}

static BpOpId differs(Merger *merger, BpOpId a, BpBits number)
{
    return add(merger, (BpOp){.kind = BP_OP_DIFFERS, .a = a, .number = number, .bits = 1});
}

static BpOpId select_between(Merger *merger, BpOpId condition, BpOpId then, BpOpId otherwise)
{
    return add(merger, (BpOp){.kind = BP_OP_SELECT,
                              .a = then,
                              .b = otherwise,
                              .c = condition,
                              .bits = op_at(merger, then)->bits | op_at(merger, otherwise)->bits});
}

static BpOpId gather(Merger *merger, const BpLit *lanes, BpBits which);
static BpOpId scalar(Merger *merger, BpLit lit);

static BpOpId gather_lanes(Merger *merger, BpLanes lanes)
{
    return gather(merger, bp_graph_lanes(merger->graph, lanes), bp_bits_low(lanes.n));
}

static BpOpId input_word(Merger *merger, guint32 index)
{
    const BpInputWord *word = &g_array_index(merger->program->inputs, BpInputWord, index);
    BpOp op = {.kind = BP_OP_INPUT, .number = index, .bits = BP_ALL_BITS, .after = word->after};
    if (merger->inputs[index] && op_at(merger, merger->inputs[index])->after <= merger->limit)
        return merger->inputs[index];
    if (word->kind == BP_INPUT_STATE) {
        op.bits = g_array_index(merger->program->changes, BpSourceChange, word->index / BP_N_PLANES)
                      .live[word->index % BP_N_PLANES];
    } else if (word->kind == BP_INPUT_RESULTS) {
        op.kind = BP_OP_LOAD;
        op.a = input_word(merger, index - word->index - 1);
    } else if (word->kind == BP_INPUT_LOAD || word->kind == BP_INPUT_CONE) {
        guint32 limit = merger->limit;
        merger->limit = MIN(limit, word->made);
        op = (BpOp){.kind = BP_OP_LOAD,
                    .a = gather_lanes(merger, word->lanes),
                    .number = index,
                    .bits = word->bits,
                    .after = word->after};
        merger->limit = limit;
    }
    return merger->inputs[index] = add(merger, op);
}

/* NULL if the gate's value is not yet to be had. */
static const Home *home_of(Merger *merger, BpLit lit)
{
    const BpGraphGate *gate = bp_graph_gate(merger->graph, lit);
    Home *home = &merger->homes[lit >> 1];
    if (gate->kind == BP_GATE_INPUT)
        *home = (Home){input_word(merger, gate->a), (guint8)gate->b, FALSE, TRUE};
    return home->op && op_at(merger, home->op)->after <= merger->limit ? home : NULL;
}

/* Single bits */

/* Some bits of one word at given levels. */
typedef struct {
    BpOpId op;
    BpBits mask;
    BpBits levels;
} Cube;

static gboolean narrow_cube(Merger *merger, BpLit lit, guint depth, Cube *cube)
{
    const BpGraphGate *gate = bp_graph_gate(merger->graph, lit);
    const Home *home = home_of(merger, lit);
    if (!home || !home->in_word)
        return gate->kind == BP_GATE_AND && !(lit & 1) && depth < MOST_CUBE_DEPTH &&
               narrow_cube(merger, gate->a, depth + 1, cube) && narrow_cube(merger, gate->b, depth + 1, cube);
    BpBits level = (BpBits) !((lit & 1) ^ home->inverted) << home->bit;
    if ((cube->op && cube->op != home->op) || (cube->mask & BP_BIT(home->bit) & (cube->levels ^ level)))
        return FALSE;
    *cube = (Cube){home->op, cube->mask | BP_BIT(home->bit), cube->levels | level};
    return TRUE;
}

static BpOpId work_out_alone(Merger *merger, BpLit lit)
{
    const BpGraphGate *gate = bp_graph_gate(merger->graph, lit);
    Cube cube = {0, 0, 0};
    g_assert(gate->kind != BP_GATE_INPUT);
    if (gate->kind == BP_GATE_ANY)
        return differs(merger, gather_lanes(merger, (BpLanes){gate->a, gate->b}), 0);
    if (gate->kind == BP_GATE_AND && narrow_cube(merger, lit, 0, &cube))
        return flipped(merger, differs(merger, masked(merger, cube.op, cube.mask), cube.levels), 1);
    BpOpId a = scalar(merger, gate->a);
    BpOpId b = scalar(merger, gate->b);
    if (gate->kind == BP_GATE_MUX)
        return select_between(merger, scalar(merger, gate->c), a, b);
    return binary(merger, gate->kind == BP_GATE_AND ? BP_OP_BOTH : BP_OP_XOR, a, b);
}

/* As 0 or 1. */
static BpOpId scalar(Merger *merger, BpLit lit)
{
    if (bp_lit_is_constant(lit))
        return constant(merger, lit);
    if (!home_of(merger, lit)) {
        BpOpId op = work_out_alone(merger, lit & ~1U);
        merger->homes[lit >> 1] = (Home){op, 0, FALSE, FALSE};
    }
    Home home = merger->homes[lit >> 1];
    return flipped(merger, masked(merger, shifted(merger, home.op, -home.bit), 1), (lit & 1) ^ home.inverted);
}

/* Words */

/* Whether the lane is a choice by `selector`, and between what. */
static gboolean chooses(const BpGraph *graph, BpLit lit, BpLit selector, BpLit *then, BpLit *otherwise)
{
    const BpGraphGate *gate = bp_graph_gate(graph, lit);
    BpLit own = gate->a >> 1 == selector >> 1 ? gate->a : gate->b;
    BpLit other = gate->a >> 1 == selector >> 1 ? gate->b : gate->a;
    if (gate->kind == BP_GATE_MUX) {
        own = gate->c;
        *then = gate->a;
        *otherwise = gate->b;
    } else if (gate->kind == BP_GATE_AND) {
        *then = own == selector ? other : BP_FALSE;
        *otherwise = own == selector ? BP_FALSE : other;
    } else if (gate->kind == BP_GATE_XOR) {
        *then = bp_not(other);
        *otherwise = other;
    } else {
        return FALSE;
    }
    *then ^= lit & 1;
    *otherwise ^= lit & 1;
    return own >> 1 == selector >> 1;
}

static void settle_in(Merger *merger, const BpLit *lanes, BpBits group, BpOpId op, gboolean as_literals)
{
    BP_FOR_EACH_BIT (bit, group)
        merger->homes[lanes[bit] >> 1] = (Home){op, (guint8)bit, (guint8)(as_literals && (lanes[bit] & 1)), TRUE};
}

/* Those of the lanes that one signal chooses for, with the first, become a choice between two words. */
static BpBits merge_choices(Merger *merger, const BpLit *lanes, BpBits open)
{
    const BpGraphGate *first = bp_graph_gate(merger->graph, lanes[bp_bits_first(open)]);
    BpLit then[64];
    BpLit otherwise[64];
    BpLit best = BP_FALSE;
    BpBits group = 0;
    for (guint side = 0; side < 2 && first->kind != BP_GATE_ANY; side++) {
        BpLit selector = (first->kind == BP_GATE_MUX ? first->c : side ? first->b : first->a) & ~1U;
        BpBits members = 0;
        BP_FOR_EACH_BIT (bit, open)
            members |= chooses(merger->graph, lanes[bit], selector, &then[bit], &otherwise[bit]) ? BP_BIT(bit) : 0;
        if (bp_bits_count(members) > bp_bits_count(group)) {
            group = members;
            best = selector;
        }
    }
    if (bp_bits_count(group) < FEWEST_SELECTED)
        return 0;
    BP_FOR_EACH_BIT (bit, group)
        chooses(merger->graph, lanes[bit], best, &then[bit], &otherwise[bit]);
    BpOpId a = gather(merger, then, group);
    BpOpId b = gather(merger, otherwise, group);
    settle_in(merger, lanes, group, select_between(merger, scalar(merger, best), a, b), TRUE);
    return group;
}

/* Those of the lanes that have the shape of the first become one operation on words. */
static BpBits merge_alike(Merger *merger, const BpLit *lanes, BpBits open)
{
    const BpGraph *graph = merger->graph;
    const BpGraphGate *first = bp_graph_gate(graph, lanes[bp_bits_first(open)]);
    BpLit operands[3][64];
    BpBits group = 0;
    BP_FOR_EACH_BIT (bit, open) {
        const BpGraphGate *gate = bp_graph_gate(graph, lanes[bit]);
        if (gate->shape != first->shape || gate->kind != first->kind || gate->kind == BP_GATE_ANY)
            continue;
        gboolean swap =
            gate->kind != BP_GATE_MUX && bp_graph_gate(graph, gate->a)->shape > bp_graph_gate(graph, gate->b)->shape;
        operands[0][bit] = swap ? gate->b : gate->a;
        operands[1][bit] = swap ? gate->a : gate->b;
        operands[2][bit] = gate->c;
        group |= BP_BIT(bit);
    }
    if (bp_bits_count(group) < FEWEST_ALIKE)
        return 0;
    BpOpId a = gather(merger, operands[0], group);
    BpOpId b = gather(merger, operands[1], group);
    BpOpId op = binary(merger, first->kind == BP_GATE_AND ? BP_OP_AND : BP_OP_XOR, a, b);
    if (first->kind == BP_GATE_MUX)
        op = binary(merger, BP_OP_XOR, b, binary(merger, BP_OP_AND, op, gather(merger, operands[2], group)));
    settle_in(merger, lanes, group, op, FALSE);
    return group;
}

static void house_lanes(Merger *merger, const BpLit *lanes, BpBits which)
{
    BpBits open = 0;
    BP_FOR_EACH_BIT (bit, which) {
        const Home *home = home_of(merger, lanes[bit]);
        gboolean repeats = FALSE;
        BP_FOR_EACH_BIT (earlier, open)
            repeats |= lanes[earlier] >> 1 == lanes[bit] >> 1;
        open |= repeats || (home && home->in_word) ? 0 : BP_BIT(bit);
    }
    while (open) {
        BpBits done = merge_choices(merger, lanes, open);
        done = done ? done : merge_alike(merger, lanes, open);
        if (!done)
            scalar(merger, lanes[bp_bits_first(open)]);
        open &= done ? ~done : open - 1;
    }
}

/* The word whose bits in `which` are those lanes, and whose others are 0. */
static BpOpId gather(Merger *merger, const BpLit *lanes, BpBits which)
{
    BpBits flips = 0;
    BP_FOR_EACH_BIT (bit, which) {
        flips |= lanes[bit] == BP_TRUE ? BP_BIT(bit) : 0;
        which &= bp_lit_is_constant(lanes[bit]) ? ~BP_BIT(bit) : BP_ALL_BITS;
    }
    house_lanes(merger, lanes, which);
    Home homes[64];
    BP_FOR_EACH_BIT (bit, which) {
        homes[bit] = merger->homes[lanes[bit] >> 1];
        flips |= (BpBits)((lanes[bit] & 1) ^ homes[bit].inverted) << bit;
    }
    BpOpId word = 0;
    while (which) {
        guint first = bp_bits_first(which);
        Home home = homes[first];
        BpBits copies = 0;
        BpBits in_line = 0;
        BP_FOR_EACH_BIT (bit, which) {
            copies |= homes[bit].op == home.op && homes[bit].bit == home.bit ? BP_BIT(bit) : 0;
            in_line |= homes[bit].op == home.op && homes[bit].bit + first == home.bit + bit ? BP_BIT(bit) : 0;
        }
        BpBits mask = bp_bits_count(copies) >= FEWEST_ALIKE ? copies : in_line;
        BpOpId part = shifted(merger, home.op, (mask == in_line ? (int)first : 0) - home.bit);
        if (mask != in_line)
            part = add(merger, (BpOp){.kind = BP_OP_SPREAD, .a = masked(merger, part, 1), .bits = BP_ALL_BITS});
        word = binary(merger, BP_OP_OR, word, masked(merger, part, mask));
        which &= ~mask;
    }
    return flipped(merger, word, flips);
}

/* Jobs */

typedef struct {
    BpTime time;
    BpJob job;
    BpLanes lanes;
} TimedJob;

static gint compare_jobs(gconstpointer left, gconstpointer right)
{
    const TimedJob *a = left;
    const TimedJob *b = right;
    return (a->time > b->time) - (a->time < b->time);
}

static GArray *list_jobs(const BpProgram *program)
{
    GArray *jobs = g_array_new(FALSE, FALSE, sizeof(TimedJob));
    BP_FOR_EACH_ITEM (const BpCycleStatement, statement, program->statements)
        g_array_append_vals(jobs, &(TimedJob){.time = statement->time, .job = {.statement = statement}}, 1);
    for (guint32 i = 0; i < program->changes->len * BP_N_PLANES; i++) {
        const BpSourceChange *change = &g_array_index(program->changes, BpSourceChange, i / BP_N_PLANES);
        TimedJob job = {change->time + program->period,
                        {.place = change->places[i % BP_N_PLANES]},
                        g_array_index(program->inputs, BpInputWord, i).lanes};
        if (change->live[i % BP_N_PLANES])
            g_array_append_val(jobs, job);
    }
    g_array_sort(jobs, compare_jobs);
    guint32 n_before = 0;
    guint32 head = 0;
    guint32 end = 0;
    for (guint32 i = 0; i < jobs->len; i++) {
        BpJob *job = &g_array_index(jobs, TimedJob, i).job;
        job->n_before = n_before;
        job->group = i < end ? head : i;
        n_before += job->statement != NULL;
        if (job->statement && job->statement->action == BP_WORK_GROUP) {
            head = i;
            end = i + 1 + job->statement->index;
        }
    }
    return jobs;
}

static guint count_variable(const BpGraph *graph, BpLanes lanes)
{
    guint n = 0;
    for (guint i = 0; i < lanes.n; i++)
        n += !bp_lit_is_constant(bp_graph_lanes(graph, lanes)[i]);
    return n;
}

/* The widest words go first, so that narrower ones can be taken out of them. */
static void merge_jobs(Merger *merger, GArray *jobs)
{
    static const guint widths[] = {65, 8, 4, 2, 0};
    for (guint pass = 1; pass < G_N_ELEMENTS(widths); pass++) {
        BP_FOR_EACH_ITEM (TimedJob, timed, jobs) {
            const BpCycleStatement *statement = timed->job.statement;
            merger->limit = g_array_index(jobs, TimedJob, timed->job.group).job.n_before;
            for (guint i = 0; i < (statement ? statement->n_words : 1); i++) {
                BpLanes lanes = statement ? statement->words[i] : timed->lanes;
                guint width = count_variable(merger->graph, lanes);
                if (width < widths[pass - 1] && width >= widths[pass])
                    timed->job.words[i] = gather_lanes(merger, lanes);
            }
        }
    }
    BP_FOR_EACH_ITEM (TimedJob, timed, jobs) {
        merger->limit = g_array_index(jobs, TimedJob, timed->job.group).job.n_before;
        timed->job.when = scalar(merger, timed->job.statement ? timed->job.statement->when : BP_TRUE);
        timed->job.also = scalar(merger, timed->job.statement ? timed->job.statement->also : BP_FALSE);
    }
}

BpWords *bp_words_new(const BpProgram *program)
{
    BpWords *words = g_new(BpWords, 1);
    *words = (BpWords){g_array_new(FALSE, FALSE, sizeof(BpOp)), g_array_new(FALSE, FALSE, sizeof(BpJob))};
    g_autoptr(GHashTable) known =
        g_hash_table_new_full(g_bytes_hash, g_bytes_equal, (GDestroyNotify)g_bytes_unref, NULL);
    g_autofree Home *homes = g_new0(Home, program->graph->n_gates);
    g_autofree BpOpId *inputs = g_new0(BpOpId, program->inputs->len);
    g_autoptr(GArray) jobs = list_jobs(program);
    Merger merger = {program, program->graph, words->ops, known, homes, inputs, 0};
    constant(&merger, 0);
    merge_jobs(&merger, jobs);
    BP_FOR_EACH_ITEM (const TimedJob, timed, jobs)
        g_array_append_val(words->jobs, timed->job);
    return words;
}

void bp_words_free(BpWords *words)
{
    g_array_unref(words->ops);
    g_array_unref(words->jobs);
    g_free(words);
}
