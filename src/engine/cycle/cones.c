#include "engine/cycle/cones.h"

#include "engine/cycle/support.h"

#include <string.h>

enum {
    LEAST_DEPTH = 12,     /* a shallower gate is worked out as quickly as it is looked up */
    FEWEST_GATES = 60,    /* and so is a smaller cone */
    MOST_NEW_SIGNALS = 3, /* that one more result may bring to a cone */
    MOST_GUARDS = (1 << (BP_VERDICT_BITS - 1)) - 1,
};

#define UNUSED G_MAXUINT32

/* A gate that the code needs, or a guard's condition. */
typedef struct {
    BpLit lit;
    const BpSupport *support;
    guint32 deadline;  /* the statement that needs it */
    guint32 statement; /* of a guard; or UNUSED */
    gboolean in_history;
} Root;

typedef struct {
    const BpSupport *support;
    guint32 deadline;
    gboolean in_history;           /* it has only the guards that are looked at after a change of variant */
    GArray *results;               /* BpLit */
    GArray *guards[BP_N_VERDICTS]; /* statements: those about calm, and the others */
    GByteArray *bytes;
    guint32 key[BP_MOST_CONE_INPUTS]; /* its leaves, in the order of their words */
} Cone;

typedef struct {
    BpProgram *program;
    BpSupports *supports;
    guint32 n_gates;
    guint32 *deadlines;   /* by gate */
    guint32 *known_after; /* by gate: how many statements come before a cone can give it */
    guint32 *nodes;       /* by gate: its literal in the cone that is being written, or 0 */
    guint8 *is_cut;       /* by gate: a cone gives it */
    guint8 *is_taken;     /* by statement: a cone has it */
    GArray *cones;
} Cutter;

static BpCycleStatement *statement_at(const Cutter *cutter, guint32 index)
{
    return &g_array_index(cutter->program->statements, BpCycleStatement, index);
}

/* The first statement past the guards on the history. */
static guint32 end_of_history(const Cutter *cutter)
{
    return cutter->program->checks_history ? statement_at(cutter, 0)->index + 1 : 0;
}

/* What the code needs, and by when */

static void need(Cutter *cutter, BpLit lit, guint32 deadline)
{
    cutter->deadlines[lit >> 1] = MIN(cutter->deadlines[lit >> 1], deadline);
}

static void need_lanes(Cutter *cutter, BpLanes lanes, guint32 deadline)
{
    for (guint32 i = 0; i < lanes.n; i++)
        need(cutter, bp_graph_lanes(cutter->program->graph, lanes)[i], deadline);
}

static void need_state(Cutter *cutter)
{
    const BpProgram *program = cutter->program;
    for (guint32 i = 0; i < program->changes->len * BP_N_PLANES; i++) {
        BpTime time = g_array_index(program->changes, BpSourceChange, i / BP_N_PLANES).time + program->period;
        guint32 low = 0;
        for (guint32 high = program->statements->len; low < high;) {
            guint32 middle = (low + high) / 2;
            if (statement_at(cutter, middle)->time <= time)
                low = middle + 1;
            else
                high = middle;
        }
        need_lanes(cutter, g_array_index(program->inputs, BpInputWord, i).lanes, low);
    }
}

/* A guard on calm must fail before a model can complain of what follows from it. Any other may wait. */
static void list_guards(Cutter *cutter, GArray *roots)
{
    guint32 n = cutter->program->statements->len;
    guint32 next_call = n;
    for (guint32 i = n; i-- > 0;) {
        const BpCycleStatement *statement = statement_at(cutter, i);
        next_call = statement->action == BP_WORK_CALL ? i : next_call;
        if (statement->action == BP_WORK_GROUP)
            continue;
        const BpSupport *support = bp_support_of(cutter->supports, statement->when >> 1);
        if (statement->action == BP_WORK_GUARD && support && bp_support_depth(cutter->supports, statement->when >> 1)) {
            Root root = {statement->when, support, statement->index == BP_GUARD_CALM ? next_call : n, i,
                         i < end_of_history(cutter)};
            g_array_append_val(roots, root);
            continue;
        }
        need(cutter, statement->when, i);
        need(cutter, statement->also, i);
        for (guint k = 0; k < statement->n_words; k++)
            need_lanes(cutter, statement->words[k], i);
    }
}

/* Goes back from what is needed, as far as the gates that a cone could give. Those of that rank become roots. */
static void list_results(Cutter *cutter, guint32 rank, GArray *roots)
{
    const BpGraph *graph = cutter->program->graph;
    for (guint32 id = cutter->n_gates; --id > 0;) {
        guint32 deadline = cutter->deadlines[id];
        if (deadline == UNUSED)
            continue;
        const BpSupport *support = bp_support_of(cutter->supports, id);
        if (support && support->rank <= rank && bp_support_depth(cutter->supports, id) >= LEAST_DEPTH) {
            if (support->rank == rank)
                g_array_append_vals(roots, &(Root){2 * id, support, deadline, UNUSED, FALSE}, 1);
            continue;
        }
        if (cutter->is_cut[id])
            continue;
        BpLit operands[64];
        for (guint i = bp_graph_operands(graph, id, operands); i-- > 0;)
            need(cutter, operands[i], deadline);
        const BpInputWord *word = graph->gates[id].kind == BP_GATE_INPUT
                                      ? &g_array_index(cutter->program->inputs, BpInputWord, graph->gates[id].a)
                                      : NULL;
        if (word && word->kind == BP_INPUT_LOAD)
            need_lanes(cutter, word->lanes, MIN(deadline, word->made));
    }
}

/* Sorting the roots into cones */

static gint widest_first(gconstpointer left, gconstpointer right)
{
    const Root *a = left;
    const Root *b = right;
    return (a->support->n < b->support->n) - (a->support->n > b->support->n);
}

static guint verdict_of(const Cutter *cutter, guint32 statement)
{
    return statement_at(cutter, statement)->index != BP_GUARD_CALM;
}

/* What the cone would depend on with the root, or NULL if they do not go together. */
static const BpSupport *joint_support(Cutter *cutter, const Cone *cone, const Root *root)
{
    if (cone->in_history != root->in_history ||
        MAX(cone->support->after, root->support->after) > MIN(cone->deadline, root->deadline) ||
        (root->statement != UNUSED && cone->guards[verdict_of(cutter, root->statement)]->len == MOST_GUARDS))
        return NULL;
    const BpSupport *both = bp_support_union(cutter->supports, cone->support, root->support);
    guint32 n_before = MAX(cone->support->n_signals, root->support->n_signals);
    return both && both->n_signals <= n_before + MOST_NEW_SIGNALS ? both : NULL;
}

static void add_root(Cutter *cutter, guint first_cone, const Root *root)
{
    Cone *best = NULL;
    const BpSupport *support = root->support;
    guint32 least = G_MAXUINT32;
    for (guint i = first_cone; i < cutter->cones->len && least; i++) {
        Cone *cone = &g_array_index(cutter->cones, Cone, i);
        const BpSupport *both = joint_support(cutter, cone, root);
        if (!both || both->n - cone->support->n >= least)
            continue;
        least = both->n - cone->support->n;
        best = cone;
        support = both;
    }
    if (!best) {
        g_array_set_size(cutter->cones, cutter->cones->len + 1);
        best = &g_array_index(cutter->cones, Cone, cutter->cones->len - 1);
        *best =
            (Cone){.deadline = UNUSED,
                   .in_history = root->in_history,
                   .results = g_array_new(FALSE, FALSE, sizeof(BpLit)),
                   .guards = {g_array_new(FALSE, FALSE, sizeof(guint32)), g_array_new(FALSE, FALSE, sizeof(guint32))},
                   .bytes = g_byte_array_new()};
    }
    best->support = support;
    best->deadline = MIN(best->deadline, root->deadline);
    if (root->statement == UNUSED)
        g_array_append_val(best->results, root->lit);
    else
        g_array_append_val(best->guards[verdict_of(cutter, root->statement)], root->statement);
}

static void clear_cone(gpointer data)
{
    Cone *cone = data;
    g_array_unref(cone->results);
    g_array_unref(cone->guards[0]);
    g_array_unref(cone->guards[1]);
    g_byte_array_unref(cone->bytes);
}

/* Writing a cone down */

typedef struct {
    Cutter *cutter;
    Cone *cone;
    GArray *visited; /* gates */
    BpConeSize size;
    guint32 latest; /* when the last of its gates that another cone gives is known */
} Writer;

static guint32 write_gate(Writer *writer, BpConeGate gate)
{
    g_byte_array_append(writer->cone->bytes, (const guint8 *)&gate, sizeof gate);
    return 2 * (writer->size.n_inputs + ++writer->size.n_gates);
}

static guint32 write_literal(Writer *writer, BpLit lit)
{
    guint32 id = lit >> 1;
    guint32 *node = &writer->cutter->nodes[id];
    if (!id || *node)
        return *node ^ (lit & 1);
    const BpGraph *graph = writer->cutter->program->graph;
    BpLit in[64] = {0};
    guint n = bp_graph_operands(graph, id, in);
    for (guint i = 0; i < n; i++)
        in[i] = write_literal(writer, in[i]);
    BpGateKind kind = graph->gates[id].kind;
    *node = write_gate(writer, kind == BP_GATE_AND   ? (BpConeGate){in[1], BP_FALSE, in[0]}
                               : kind == BP_GATE_XOR ? (BpConeGate){bp_not(in[1]), in[1], in[0]}
                               : kind == BP_GATE_MUX ? (BpConeGate){in[0], in[1], in[2]}
                                                     : (BpConeGate){BP_TRUE, in[1], in[0]});
    for (guint i = 2; kind == BP_GATE_ANY && i < n; i++)
        *node = write_gate(writer, (BpConeGate){BP_TRUE, *node, in[i]});
    g_array_append_val(writer->visited, id);
    writer->latest = MAX(writer->latest, writer->cutter->known_after[id]);
    return *node ^ (lit & 1);
}

static gint by_word_and_bit(gconstpointer left, gconstpointer right, gpointer graph)
{
    guint32 ids[] = {*(const guint32 *)left, *(const guint32 *)right};
    guint64 places[2];
    for (guint i = 0; i < 2; i++) {
        const BpGraphGate *gate = &((const BpGraph *)graph)->gates[ids[i]];
        places[i] = gate->kind == BP_GATE_INPUT ? (guint64)gate->a << 6 | gate->b : (guint64)1 << 62 | ids[i];
    }
    return (places[0] > places[1]) - (places[0] < places[1]);
}

/* Returns whether the cone is to be kept. A small one is, if the code could not do its work in time. */
static gboolean write_cone(Cutter *cutter, Cone *cone)
{
    g_autoptr(GArray) visited = g_array_new(FALSE, FALSE, sizeof(guint32));
    g_autoptr(GArray) literals = g_array_new(FALSE, FALSE, sizeof(guint32));
    guint32 n = cone->support->n;
    Writer writer = {
        cutter, cone, visited, {n, 0, {cone->guards[0]->len, cone->guards[1]->len}, cone->results->len}, 0};
    memcpy(cone->key, cone->support->leaves, sizeof cone->key);
    g_qsort_with_data(cone->key, (gint)n, sizeof *cone->key, by_word_and_bit, cutter->program->graph);
    g_array_append_vals(visited, cone->key, n);
    for (guint32 i = 0; i < n; i++)
        cutter->nodes[cone->key[i]] = 2 * (i + 1);
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++)
        BP_FOR_EACH_ITEM (const guint32, guard, cone->guards[verdict])
            g_array_append_vals(literals, (guint32[]){write_literal(&writer, statement_at(cutter, *guard)->when)}, 1);
    BP_FOR_EACH_ITEM (const BpLit, result, cone->results)
        g_array_append_vals(literals, (guint32[]){write_literal(&writer, *result)}, 1);
    g_byte_array_prepend(cone->bytes, (const guint8 *)&writer.size, sizeof writer.size);
    g_byte_array_append(cone->bytes, (const guint8 *)literals->data, literals->len * (guint)sizeof(guint32));
    BP_FOR_EACH_ITEM (const guint32, id, visited)
        cutter->nodes[*id] = 0;
    guint32 first_use = cone->deadline;
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++)
        first_use = MIN(first_use, cone->guards[verdict]->len ? *BP_ITEMS(cone->guards[verdict], guint32) : UNUSED);
    return writer.size.n_gates >= FEWEST_GATES + n || writer.latest > first_use;
}

static gint lowest_first(gconstpointer left, gconstpointer right)
{
    return (*(const guint32 *)left > *(const guint32 *)right) - (*(const guint32 *)left < *(const guint32 *)right);
}

/* Returns as write_cone does. */
static gboolean settle_cone(Cutter *cutter, Cone *cone)
{
    g_array_sort(cone->results, lowest_first);
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++)
        g_array_sort(cone->guards[verdict], lowest_first);
    gboolean is_kept = write_cone(cutter, cone);
    for (guint32 i = 0; is_kept && i < cone->support->n; i++)
        need(cutter, 2 * cone->key[i], cone->support->after);
    BP_FOR_EACH_ITEM (const BpLit, result, cone->results)
        cutter->is_cut[*result >> 1] = (guint8)is_kept;
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++) {
        BP_FOR_EACH_ITEM (const guint32, guard, cone->guards[verdict]) {
            cutter->is_taken[*guard] = (guint8)is_kept;
            need(cutter, is_kept ? BP_FALSE : statement_at(cutter, *guard)->when, *guard);
        }
    }
    return is_kept;
}

static void find_cones_of_rank(Cutter *cutter, const GArray *guards, guint32 rank)
{
    g_autoptr(GArray) roots = g_array_new(FALSE, FALSE, sizeof(Root));
    BP_FOR_EACH_ITEM (const Root, guard, guards)
        g_array_append_vals(roots, guard, guard->support->rank == rank);
    list_results(cutter, rank, roots);
    g_array_sort(roots, widest_first);
    guint first = cutter->cones->len;
    BP_FOR_EACH_ITEM (const Root, root, roots)
        add_root(cutter, first, root);
    for (guint i = first; i < cutter->cones->len; i++) {
        const Cone *cone = &g_array_index(cutter->cones, Cone, i);
        BP_FOR_EACH_ITEM (const BpLit, result, cone->results)
            cutter->known_after[*result >> 1] = cone->support->after;
    }
    for (guint i = cutter->cones->len; i-- > first;)
        if (!settle_cone(cutter, &g_array_index(cutter->cones, Cone, i)))
            g_array_remove_index(cutter->cones, i);
}

/* Changing the program */

static guint32 add_input(BpProgram *program, BpInputWord word)
{
    g_array_append_val(program->inputs, word);
    return program->inputs->len - 1;
}

static void add_verdict(Cutter *cutter, const Cone *cone, guint verdict, guint32 word, GArray *insertions)
{
    BpProgram *program = cutter->program;
    const GArray *guards = cone->guards[verdict];
    BpLit lanes[BP_VERDICT_BITS];
    for (guint bit = 0; bit < BP_VERDICT_BITS; bit++)
        lanes[bit] =
            bp_graph_input(program->graph, (BpGraphInput){.word = word, .bit = verdict * BP_VERDICT_BITS + bit});
    guint32 before = cone->in_history ? 1 : MAX(cone->support->after, end_of_history(cutter));
    BpInsertion insertion = {verdict ? MAX(before, g_array_index(guards, guint32, guards->len - 1)) : before,
                             {.action = BP_WORK_VERDICT,
                              .index = program->blames->len,
                              .when = lanes[0],
                              .n_words = 1,
                              .words = {bp_graph_keep_lanes(program->graph, lanes + 1, BP_VERDICT_BITS - 1)}}};
    g_array_append_val(insertions, insertion);
    BP_FOR_EACH_ITEM (const guint32, guard, guards) {
        BpBlame blame = {statement_at(cutter, *guard)->cell, (BpGuardKind)statement_at(cutter, *guard)->index};
        g_array_append_val(program->blames, blame);
    }
}

static void look_up(Cutter *cutter, const Cone *cone, GArray *insertions)
{
    BpProgram *program = cutter->program;
    BpLit key[BP_MOST_CONE_INPUTS];
    for (guint32 i = 0; i < cone->support->n; i++)
        key[i] = 2 * cone->key[i];
    BpInputWord word = {.kind = BP_INPUT_CONE,
                        .index = program->cones->len,
                        .after = cone->support->after,
                        .made = cone->support->after,
                        .bits = BP_ALL_BITS,
                        .lanes = bp_graph_keep_lanes(program->graph, key, cone->support->n)};
    g_ptr_array_add(program->cones, g_bytes_new(cone->bytes->data, cone->bytes->len));
    guint32 first = add_input(program, word) + 1;
    guint32 bit = BP_N_VERDICTS * BP_VERDICT_BITS;
    for (guint32 i = 0; 64 * i < bit + cone->results->len; i++)
        add_input(program,
                  (BpInputWord){.kind = BP_INPUT_RESULTS, .index = i, .after = word.after, .bits = BP_ALL_BITS});
    for (guint32 i = 0; i < cone->results->len; i++, bit++)
        bp_graph_make_input(program->graph, g_array_index(cone->results, BpLit, i) >> 1, first + bit / 64, bit % 64);
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++)
        if (cone->guards[verdict]->len)
            add_verdict(cutter, cone, verdict, first, insertions);
}

void bp_program_cut_cones(BpProgram *program)
{
    guint32 n_gates = program->graph->n_gates;
    g_autoptr(BpSupports) supports = bp_supports_new(program);
    g_autofree guint32 *deadlines = memset(g_new(guint32, n_gates), 0xFF, n_gates * sizeof(guint32));
    g_autofree guint32 *known_after = g_new0(guint32, n_gates);
    g_autofree guint32 *nodes = g_new0(guint32, n_gates);
    g_autofree guint8 *is_cut = g_new0(guint8, n_gates);
    g_autofree guint8 *is_taken = g_new0(guint8, program->statements->len + 1);
    g_autoptr(GArray) cones = g_array_new(FALSE, FALSE, sizeof(Cone));
    g_autoptr(GArray) guards = g_array_new(FALSE, FALSE, sizeof(Root));
    g_autoptr(GArray) insertions = g_array_new(FALSE, FALSE, sizeof(BpInsertion));
    Cutter cutter = {program, supports, n_gates, deadlines, known_after, nodes, is_cut, is_taken, cones};
    g_array_set_clear_func(cones, clear_cone);
    need_state(&cutter);
    list_guards(&cutter, guards);
    for (guint32 rank = BP_MOST_RANK + 1; rank-- > 0;)
        find_cones_of_rank(&cutter, guards, rank);
    BP_FOR_EACH_ITEM (const Cone, cone, cones)
        look_up(&cutter, cone, insertions);
    bp_program_revise(program, is_taken, insertions);
}
