/* Taking statements out of a finished program and putting others in, with all that counts statements kept right. */
#include "engine/cycle/program.h"

static gint earliest_first(gconstpointer left, gconstpointer right)
{
    const BpInsertion *a = left;
    const BpInsertion *b = right;
    return (a->before > b->before) - (a->before < b->before);
}

/* The group has all the statements that follow it. */
static void close_group(BpProgram *program, guint32 head)
{
    GArray *statements = program->statements;
    BpCycleStatement *group = &g_array_index(statements, BpCycleStatement, head);
    group->index = statements->len - head - 1;
    if (!head && program->checks_history)
        return;
    g_autoptr(GArray) whens = g_array_new(FALSE, FALSE, sizeof(BpLit));
    for (guint32 i = 1; i <= group->index; i++)
        g_array_append_val(whens, group[i].when);
    group->when = bp_graph_plain_any(program->graph, BP_ITEMS(whens, BpLit), whens->len);
    if (!group->index)
        g_array_set_size(statements, head);
}

void bp_program_revise(BpProgram *program, const guint8 *is_dropped, GArray *insertions)
{
    g_autoptr(GArray) old = program->statements;
    GArray *statements = program->statements = g_array_new(FALSE, FALSE, sizeof(BpCycleStatement));
    g_autofree guint32 *counts = g_new0(guint32, old->len + 1);
    g_array_sort(insertions, earliest_first);
    guint32 head = 0;
    guint32 last_member = G_MAXUINT32;
    for (guint32 i = 0, k = 0; i <= old->len; i++) {
        const BpCycleStatement *statement = i < old->len ? &g_array_index(old, BpCycleStatement, i) : NULL;
        for (; k < insertions->len && g_array_index(insertions, BpInsertion, k).before == i; k++) {
            BpCycleStatement added = g_array_index(insertions, BpInsertion, k).statement;
            added.time = i ? g_array_index(old, BpCycleStatement, i - 1).time : 0;
            g_array_append_val(statements, added);
        }
        if (!statement)
            break;
        if (statement->action == BP_WORK_GROUP) {
            head = statements->len;
            last_member = i + statement->index;
        }
        g_array_append_vals(statements, statement, !is_dropped[i]);
        if (i == last_member)
            close_group(program, head);
        counts[i + 1] = is_dropped[i] || statement->action == BP_WORK_GROUP ? counts[i] : statements->len;
    }
    BP_FOR_EACH_ITEM (BpInputWord, word, program->inputs) {
        word->after = counts[word->after];
        word->made = counts[MIN(word->made, old->len)];
    }
}
