#include "engine/cycle/emit.h"

#include "engine/cycle/placement.h"

#define NUMBER "%" G_GUINT64_FORMAT
#define TIME "t + %" G_GINT64_FORMAT

typedef struct {
    GString *text;
    const BpProgram *program;
    const BpWords *words;
    const BpPlacements *placements;
    const BpHost *host;
} Emitter;

/* An operand as text. */
typedef struct {
    char text[24];
} Name;

static void emit_preamble(GString *text)
{
    g_string_append_printf(text,
                           "typedef unsigned long long word;\n"
                           "typedef long long moment;\n"
                           "#define AT(type, offset) (*(type *)(h + (offset)))\n"
                           "#define RARE(condition) __builtin_expect(!!(condition), 0)\n"
                           "typedef void (*call)(char *, char *, moment, unsigned);\n"
                           "typedef int (*slot)(char *, char *, moment, word);\n"
                           "typedef void (*store)(char *, unsigned, unsigned short);\n"
                           "typedef void (*watch)(char *, moment, unsigned, word, word, word);\n"
                           "static inline int refresh(unsigned *row, unsigned *longest, moment now, unsigned limit)\n"
                           "{\n"
                           "unsigned tick = (unsigned)(now >> %d) + 1, wait = *row ? tick - *row : 0;\n"
                           /* A variant that has failed may have left a later tick of this period. */
                           "if (RARE(wait > limit)) return *row - tick > limit;\n"
                           "if (RARE(wait > *longest)) *longest = wait;\n"
                           "*row = tick;\n"
                           "return 0;\n"
                           "}\n",
                           BP_REFRESH_TICK_SHIFT);
    g_string_append_printf(
        text,
        "struct entry { word key; const word *results; };\n"
        "struct memo { struct entry *entries; word shift; const word *(*find)(struct memo *, word); };\n"
        "static inline __attribute__((always_inline)) word look_up(struct memo *memo, word key)\n"
        "{\n"
        "struct entry *entry = memo->entries + (key * " NUMBER "ull >> memo->shift);\n"
        "return (__UINTPTR_TYPE__)(RARE(entry->key != key) ? memo->find(memo, key) : entry->results);\n"
        "}\n",
        (guint64)BP_MEMO_MULTIPLIER);
}

static const BpOp *op_at(const Emitter *emitter, BpOpId id)
{
    return &g_array_index(emitter->words->ops, BpOp, id);
}

static Name name_of(const Emitter *emitter, BpOpId id)
{
    Name name;
    if (op_at(emitter, id)->kind == BP_OP_CONSTANT)
        g_snprintf(name.text, sizeof name.text, NUMBER "ull", op_at(emitter, id)->number);
    else
        g_snprintf(name.text, sizeof name.text, "v%u", id);
    return name;
}

static guint offset_of(const Emitter *emitter, const void *member)
{
    return (guint)((const char *)member - (const char *)emitter->host);
}

static void emit_input(const Emitter *emitter, const BpOp *op)
{
    const BpInputWord *word = &g_array_index(emitter->program->inputs, BpInputWord, op->number);
    const BpHosted *model = emitter->host->hosted[word->cell];
    switch (word->kind) {
    case BP_INPUT_STATE:
        g_string_append_printf(emitter->text, "s[%u]",
                               g_array_index(emitter->program->changes, BpSourceChange, word->index / BP_N_PLANES)
                                   .places[word->index % BP_N_PLANES]);
        break;
    case BP_INPUT_HELD:
        g_string_append_printf(emitter->text, "held[%u]", word->index);
        break;
    case BP_INPUT_PORT:
        g_string_append_printf(
            emitter->text, "AT(word, %u)",
            offset_of(emitter, word->index == BP_PLANE_VALUE ? &model->out.value : &model->out.unknown));
        break;
    case BP_INPUT_LOAD:
        g_string_append_printf(emitter->text, "%s[%uu + %s]", word->from_image ? "images" : "memory", word->index,
                               name_of(emitter, op->a).text);
        break;
    case BP_INPUT_CONE:
        g_string_append_printf(emitter->text, "look_up(memos[%u], %s)", word->index, name_of(emitter, op->a).text);
        break;
    case BP_INPUT_RESULTS:
        g_string_append_printf(emitter->text, "((const word *)(__UINTPTR_TYPE__)%s)[%u]", name_of(emitter, op->a).text,
                               word->index);
        break;
    }
}

static void emit_block(const Emitter *emitter, BpBlockId block);

static void emit_arm(const Emitter *emitter, BpOpId id, guint arm)
{
    g_string_append(emitter->text, "{\n");
    emit_block(emitter, bp_block_arm(emitter->placements, id, arm));
    g_string_append_printf(emitter->text, "v%u = %s;\n}\n", id,
                           name_of(emitter, arm ? op_at(emitter, id)->b : op_at(emitter, id)->a).text);
}

static void emit_branch(const Emitter *emitter, BpOpId id)
{
    const BpOp *op = op_at(emitter, id);
    guint arm = emitter->placements->lazy[id] == 2;
    g_string_append_printf(emitter->text, "0;\nif (%s) ",
                           name_of(emitter, op->kind == BP_OP_SELECT ? op->c
                                            : arm                    ? op->a
                                                                     : op->b)
                               .text);
    emit_arm(emitter, id, arm);
    if (op->kind == BP_OP_SELECT) {
        g_string_append(emitter->text, "else ");
        emit_arm(emitter, id, 1);
    }
}

static void emit_op(const Emitter *emitter, BpOpId id)
{
    static const char *const signs[] = {
        [BP_OP_AND] = "&",   [BP_OP_OR] = "|",     [BP_OP_XOR] = "^",     [BP_OP_BOTH] = "&",
        [BP_OP_LEFT] = "<<", [BP_OP_RIGHT] = ">>", [BP_OP_DIFFERS] = "!="};
    const BpOp *op = op_at(emitter, id);
    Name a = name_of(emitter, op->a);
    Name b = name_of(emitter, op->b);
    g_string_append_printf(emitter->text, "word v%u = ", id);
    if (emitter->placements->lazy[id]) {
        emit_branch(emitter, id);
        return;
    }
    if (op->kind == BP_OP_INPUT || op->kind == BP_OP_LOAD)
        emit_input(emitter, op);
    else if (op->kind == BP_OP_SPREAD)
        g_string_append_printf(emitter->text, "-%s", a.text);
    else if (op->kind == BP_OP_SELECT)
        g_string_append_printf(emitter->text, "%s ? %s : %s", name_of(emitter, op->c).text, a.text, b.text);
    else if (op->kind == BP_OP_LEFT || op->kind == BP_OP_RIGHT || op->kind == BP_OP_DIFFERS)
        g_string_append_printf(emitter->text, "%s %s " NUMBER "ull", a.text, signs[op->kind], op->number);
    else
        g_string_append_printf(emitter->text, "%s %s %s", a.text, signs[op->kind], b.text);
    g_string_append(emitter->text, ";\n");
}

static void emit_block(const Emitter *emitter, BpBlockId block)
{
    const GArray *ops = emitter->placements->blocks[block];
    for (guint i = 0; ops && i < ops->len; i++)
        emit_op(emitter, g_array_index(ops, BpOpId, i));
}

static void emit_condition(const Emitter *emitter, const BpJob *job)
{
    const BpCycleStatement *statement = job->statement;
    const BpHosted *model = statement->action == BP_WORK_CALL ? emitter->host->hosted[statement->cell] : NULL;
    BpTime latest = statement->time + emitter->host->tolerance;
    if (statement->action == BP_WORK_SLOT) {
        const BpHosted *owner = emitter->host->hosted[statement->cell];
        g_string_append_printf(emitter->text, "if (AT(moment, %u) <= " TIME, offset_of(emitter, &owner->due), latest);
        if (owner->wire_inputs)
            g_string_append_printf(emitter->text, " || AT(moment, %u) <= " TIME,
                                   offset_of(emitter, &emitter->host->due), latest);
        g_string_append(emitter->text, ") {\n");
        return;
    }
    g_string_append_printf(emitter->text,
                           statement->action == BP_WORK_GUARD || statement->action == BP_WORK_VERDICT ? "if (RARE(%s)"
                                                                                                      : "if (%s",
                           name_of(emitter, job->when).text);
    if (model && statement->index)
        g_string_append_printf(emitter->text, " || AT(moment, %u) <= " TIME, offset_of(emitter, &model->timer_due),
                               latest);
    /* It comes last, so that a change counts as left out only if there is no call. */
    if (model && job->also)
        g_string_append_printf(emitter->text,
                               model->catch_up ? " || (%s && --AT(int, %u) < 0)" : " || (%s && !AT(int, %u))",
                               name_of(emitter, job->also).text, offset_of(emitter, &model->rest_left));
    g_string_append(emitter->text, ") {\n");
}

static void emit_call(const Emitter *emitter, const BpJob *job)
{
    const BpCycleStatement *statement = job->statement;
    const BpHosted *model = emitter->host->hosted[statement->cell];
    const BpBits *members[BP_MOST_WORDS] = {&model->chip.in.value,     &model->chip.in.unknown,
                                            &model->chip.before.value, &model->chip.before.unknown,
                                            &model->chip.floating,     &model->unanswered};
    const BpBits *wires[BP_MOST_WORDS] = {&model->wires_read.value, &model->wires_read.unknown,
                                          &model->wires_read.value, &model->wires_read.unknown, &model->wires_floating};
    for (guint i = 0; i < statement->n_words; i++) {
        g_string_append_printf(emitter->text, "AT(word, %u) = %s", offset_of(emitter, members[i]),
                               name_of(emitter, job->words[i]).text);
        if (model->wire_inputs && wires[i])
            g_string_append_printf(emitter->text, " & " NUMBER "ull | AT(word, %u)", ~model->wire_inputs,
                                   offset_of(emitter, wires[i]));
        g_string_append(emitter->text, ";\n");
    }
    g_string_append_printf(emitter->text, "AT(call, %u)(h, h + %u, " TIME ", %u);\nif (RARE(AT(int, %u))) ",
                           offset_of(emitter, &model->call), offset_of(emitter, model), statement->time,
                           statement->round, offset_of(emitter, &emitter->host->failed));
}

static void emit_refresh(const Emitter *emitter, const BpJob *job)
{
    const BpCycleStatement *statement = job->statement;
    const guint8 *state = emitter->host->states[statement->cell];
    BpMemoryRules rules;
    bp_cell_memory_rules(&emitter->host->layout->circuit->cells[statement->cell], &rules);
    g_string_append_printf(
        emitter->text, "if (RARE(refresh(&AT(unsigned, %u) + %s, &AT(unsigned, %u), " TIME ", %u))) ",
        offset_of(emitter, state + rules.refreshed_offset), name_of(emitter, job->words[0]).text,
        offset_of(emitter, state + rules.longest_wait_offset), statement->time, bp_refresh_tick(rules.refresh_time));
}

/* Returns whether the text now waits for the statement that hands over. */
static gboolean emit_action(const Emitter *emitter, const BpJob *job)
{
    const BpCycleStatement *statement = job->statement;
    const BpHost *host = emitter->host;
    guint32 offset;
    switch (statement->action) {
    case BP_WORK_GROUP:
        return FALSE;
    case BP_WORK_GUARD:
        break;
    case BP_WORK_DOUBT:
        g_string_append_printf(emitter->text, "next[%u] |= " NUMBER "ull;\n", emitter->program->n_state_words,
                               bp_doubt_mark(statement->cell));
        return FALSE;
    case BP_WORK_VERDICT:
        g_string_append_printf(emitter->text, "return %u + %s;\n",
                               emitter->program->statements->len + statement->index + 1,
                               name_of(emitter, job->words[0]).text);
        return FALSE;
    case BP_WORK_CALL:
        emit_call(emitter, job);
        break;
    case BP_WORK_SLOT:
        g_string_append_printf(emitter->text, "if (RARE(AT(slot, %u)(h, h + %u, " TIME ", " NUMBER "ull))) ",
                               offset_of(emitter, &host->slots[statement->round]),
                               offset_of(emitter, host->hosted[statement->cell]), statement->time, statement->mask);
        break;
    case BP_WORK_REFRESH:
        emit_refresh(emitter, job);
        break;
    case BP_WORK_STORE:
        bp_cell_words(&host->layout->circuit->cells[statement->cell], &offset);
        g_string_append_printf(emitter->text, "AT(store, %u)(h, %uu + %s, %s);\n", offset_of(emitter, &host->store),
                               offset, name_of(emitter, job->words[0]).text, name_of(emitter, job->words[1]).text);
        g_string_append_printf(emitter->text, "if (RARE(%s)) ", name_of(emitter, job->words[2]).text);
        break;
    case BP_WORK_WATCH:
        g_string_append_printf(emitter->text, "AT(watch, %u)(h, " TIME ", %u, " NUMBER "ull, %s, %s);\n",
                               offset_of(emitter, &host->watch), statement->time - statement->backdate,
                               statement->index, statement->mask, name_of(emitter, job->words[0]).text,
                               name_of(emitter, job->words[1]).text);
        return FALSE;
    }
    return TRUE;
}

guint32 bp_count_operations(const BpProgram *program)
{
    g_autoptr(BpWords) words = bp_words_new(program);
    g_autoptr(BpPlacements) placements = bp_placements_new(program, words);
    return placements->n_placed + words->jobs->len;
}

guint32 bp_emit_period(GString *text, const BpProgram *program, const BpHost *host)
{
    g_autoptr(BpWords) words = bp_words_new(program);
    g_autoptr(BpPlacements) placements = bp_placements_new(program, words);
    const Emitter emitter = {text, program, words, placements, host};
    emit_preamble(text);
    g_string_append_printf(text,
                           "unsigned " BP_PERIOD_CODE_NAME "(char *h, const word *restrict s, word *restrict next, "
                           "const word *restrict held, const unsigned short *restrict images, "
                           "struct memo *const *memos, moment t)\n"
                           "{\n"
                           "const unsigned short *memory = AT(unsigned short *, %u);\n",
                           offset_of(&emitter, &host->memory));
    for (const BpHosted *model = host->models; model < host->models + host->n_models; model++)
        if (model->catch_up)
            g_string_append_printf(text, "AT(int, %u) = AT(int, %u);\n", offset_of(&emitter, &model->rest_left_before),
                                   offset_of(&emitter, &model->rest_left));
    g_string_append_printf(text, "next[%u] = 0;\n", program->n_state_words);
    for (guint32 i = 0; i < words->jobs->len; i++) {
        const BpJob *job = &g_array_index(words->jobs, BpJob, i);
        emit_block(&emitter, bp_block_before(i));
        if (!job->statement) {
            g_string_append_printf(text, "next[%u] = %s;\n", job->place, name_of(&emitter, job->words[0]).text);
            continue;
        }
        emit_condition(&emitter, job);
        emit_block(&emitter, bp_block_body(i));
        if (emit_action(&emitter, job))
            g_string_append_printf(text, "return %u;\n", job->n_before + 1);
        if (job->statement->action != BP_WORK_GROUP)
            g_string_append(text, "}\n");
        const BpCycleStatement *head = g_array_index(words->jobs, BpJob, job->group).statement;
        if (head->action == BP_WORK_GROUP && i == job->group + head->index)
            g_string_append(text, "}\n");
    }
    g_string_append(text, "return 0;\n}\n");
    return placements->n_placed + words->jobs->len;
}
