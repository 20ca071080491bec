/* Keeps the score of the standing statements, and puts their moments into words. */
#include "script/watch-state.h"

#include "base/number.h"

enum {
    MOST_REPORTS = 10, /* of one statement's failures */
    MOST_OFFENDERS = 65536,
};

static const BpLabels *labels_of(const BpWatchers *watchers)
{
    return watchers->runner->script ? watchers->runner->script->labels : NULL;
}

static void append_instruction(const BpWatchers *watchers, GString *text)
{
    const BpBoard *board = watchers->runner->machine->board;
    const BpCycleCause *cause = &watchers->cycle.cpu.cause;
    BpLocation instruction = watchers->follower.instruction;
    static const char *const doers[] = {[BP_ACTIVITY_INSTRUCTION] = "",
                                        [BP_ACTIVITY_INTERRUPT] = "an interrupt at ",
                                        [BP_ACTIVITY_RESET] = "a reset at ",
                                        [BP_ACTIVITY_WAITING] = "a wait at "};
    g_string_append_printf(text, " by %s", doers[cause->activity]);
    bp_location_append(board->netlist, instruction, text);
    const char *label = bp_labels_name(labels_of(watchers), instruction);
    if (label)
        g_string_append_printf(text, " (%s)", label);
    g_autoptr(GString) code = g_string_new(NULL);
    BpLabelNaming naming = bp_labels_naming(labels_of(watchers), instruction.bank, cause->direct_page);
    if (watchers->n_bytes &&
        board->cpu->type->disassemble(watchers->bytes, watchers->n_bytes, cause->pc, &naming.naming, code))
        g_string_append_printf(text, " %s", code->str);
}

gboolean bp_watchers_append_cycle(const BpWatchers *watchers, GString *text)
{
    const BpCycle *cycle = &watchers->cycle.cpu;
    if (cycle->kind == BP_CYCLE_IDLE)
        return FALSE;
    g_string_append_printf(text, "%" G_GINT64_FORMAT " %c %04X ", cycle->start / BP_NS,
                           bp_cycle_kind_letter(cycle->kind), bp_cycle_address(&watchers->cycle));
    bp_word_append_hex(text, (BpWord){cycle->data, cycle->unknown}, 8);
    if (cycle->cause.activity != BP_ACTIVITY_NONE)
        append_instruction(watchers, text);
    return TRUE;
}

static guint hash_offender(gconstpointer key)
{
    const BpLocation *at = key;
    return at->address ^ at->bank.value << 16;
}

static gboolean is_same_offender(gconstpointer a, gconstpointer b)
{
    return bp_location_equal(*(const BpLocation *)a, *(const BpLocation *)b);
}

static void count_offender(BpWatch *watch, BpLocation instruction)
{
    if (!watch->offenders)
        watch->offenders = g_hash_table_new_full(hash_offender, is_same_offender, g_free, NULL);
    BpOffender *offender = g_hash_table_lookup(watch->offenders, &instruction);
    if (!offender && g_hash_table_size(watch->offenders) < MOST_OFFENDERS)
        g_hash_table_add(watch->offenders, offender = g_memdup2(&(BpOffender){instruction, 0}, sizeof *offender));
    if (offender)
        offender->count++;
}

/* Counts it, and returns whether it is one of the few that are put into words. */
static gboolean count_miss(BpWatchers *watchers, BpWatch *watch, gboolean failed)
{
    guint64 count = ++*(failed ? &watch->totals.n_failed : &watch->totals.n_unknown);
    return count <= (watchers->runner->report ? MOST_REPORTS : 1);
}

static void tell_miss(BpWatchers *watchers, const BpStatement *statement, gboolean failed, BpTime time,
                      const char *text)
{
    BpRunner *runner = watchers->runner;
    BpMiss *first = failed ? &watchers->account.failure : &watchers->account.doubt;
    if (!first->statement)
        *first = (BpMiss){statement, time, watchers->cycle.cpu, g_strdup(text)};
    if (runner->report)
        runner->report(runner, &(BpStep){statement, failed ? BP_OUTCOME_FAILED : BP_OUTCOME_UNDECIDED, NULL, text});
}

void bp_watch_miss(BpWatchers *watchers, BpWatch *watch, const BpStatement *statement, BpLevel truth,
                   const BpFormula *condition)
{
    gboolean failed = truth == BP_LOW && !watchers->doubt;
    if (watch->last_miss == watch->totals.n_events)
        return;
    watch->last_miss = watch->totals.n_events;
    const BpCycle *last = &watchers->cycle.cpu;
    if (failed && last->kind != BP_CYCLE_IDLE && last->cause.activity != BP_ACTIVITY_NONE &&
        last->cause.activity != BP_ACTIVITY_INTERRUPT)
        count_offender(watch, watchers->follower.instruction);
    if (!count_miss(watchers, watch, failed))
        return;
    BpTime now = bp_machine_now(watchers->runner->machine);
    g_autoptr(GString) text = g_string_new(NULL);
    g_autoptr(GString) cycle = g_string_new(NULL);
    gboolean has_cycle = bp_watchers_append_cycle(watchers, cycle);
    if (has_cycle && !watch->nets)
        g_string_printf(text, "in %s", cycle->str);
    else
        g_string_printf(text, "at %" G_GINT64_FORMAT " ns%s%s", now / BP_NS, has_cycle ? ", after " : "", cycle->str);
    BpFormulaInputs inputs = bp_runner_inputs(watchers->runner);
    if (condition)
        bp_formula_eval_on(condition, &inputs, text);
    for (guint i = 0; condition && i < statement->n_mentions; i++) {
        const BpMention *mention = &statement->mentions[i];
        BpWord value = inputs.variables[mention->variable];
        g_autofree char *opening = g_strdup_printf("; %.*s was ", (int)mention->length, mention->start);
        if (!strstr(text->str, opening))
            bp_word_append_hex(g_string_append(text, opening), value, g_bit_storage(value.value | value.unknown));
    }
    tell_miss(watchers, statement, failed, now, truth == BP_LOW && !failed ? watchers->doubt : text->str);
}

void bp_watch_overdue(BpWatchers *watchers, BpWatch *expected, BpTime deadline)
{
    gboolean perhaps = expected->n_expired <= expected->n_perhaps;
    gboolean failed = !perhaps && !watchers->doubt;
    if (!count_miss(watchers, expected->owner, failed))
        return;
    g_autofree char *text = g_strdup_printf(
        "it did not happen between %" G_GINT64_FORMAT " and %" G_GINT64_FORMAT " ns%s",
        (deadline - expected->statement->time) / BP_NS, deadline / BP_NS, perhaps ? ", but a value was unknown" : "");
    tell_miss(watchers, expected->statement, failed, bp_machine_now(watchers->runner->machine),
              watchers->doubt ? watchers->doubt : text);
}

static gboolean expects_anything(const BpStatement *head)
{
    for (guint i = 0; i <= head->n_body; i++)
        if (bp_statement_expects(&head[i]))
            return TRUE;
    return FALSE;
}

/* Why the statement has examined nothing; NULL if it has. The caller frees the text. */
static char *explain_idleness(const BpWatchers *watchers, const BpWatch *watch)
{
    const BpRunAccount *account = &watchers->account;
    const BpEvent *event = &watch->statement->event;
    guint64 n_cycles = account->n_cycles - watch->n_cycles_before;
    guint64 n_instructions = account->n_instructions - watch->n_instructions_before;
    BpTime length = bp_machine_now(watchers->runner->machine) - watch->began;
    gboolean about_cycles = watch->awaited.event.kinds && !(watch->nets && watch->nets->len);
    g_autofree char *time = bp_format_time(length);
    if (!length)
        return g_strdup("no time passed after it; let the board run with \"wait\"");
    if (about_cycles && (!n_cycles || (event->opcodes && !n_instructions)))
        return g_strdup_printf("the CPU ran no program in %s%s", time,
                               bp_machine_has_booted(watchers->runner->machine) ? "" : "; start it with \"boot\"");
    if (watch->statement->action != BP_DO_WHENEVER || watch->totals.n_tested > watch->totals.n_open)
        return NULL;
    return g_strdup_printf(watch->totals.n_open     ? "the run ended, after %s, before the time was up"
                           : watch->totals.n_events ? "it happened, but never reached an expectation in %s"
                                                    : "it never happened in %s",
                           time);
}

static BpWatchTotals sum_up(const BpWatch *watch)
{
    BpWatchTotals totals = watch->totals;
    totals.offenders = g_array_new(FALSE, FALSE, sizeof(BpOffender));
    GHashTableIter iter;
    gpointer offender;
    if (watch->offenders)
        g_hash_table_iter_init(&iter, watch->offenders);
    while (watch->offenders && g_hash_table_iter_next(&iter, &offender, NULL))
        g_array_append_vals(totals.offenders, offender, 1);
    bp_offenders_sort(totals.offenders);
    return totals;
}

static void conclude_watch(BpWatchers *watchers, const BpWatch *watch)
{
    BpRunner *runner = watchers->runner;
    BpWatchTotals totals = sum_up(watch);
    g_array_append_val(watchers->account.totals, totals);
    runner->n_expected++;
    g_autofree char *idle = explain_idleness(watchers, watch);
    const char *doubt = watchers->doubt ? watchers->doubt : idle;
    if (doubt && !totals.n_failed && !totals.n_unknown)
        tell_miss(watchers, watch->statement, FALSE, -1, doubt);
    if (runner->report && totals.n_failed + totals.n_unknown > MOST_REPORTS) {
        g_autofree char *text = g_strdup_printf("in all, it was false %" G_GUINT64_FORMAT
                                                " and unknown %" G_GUINT64_FORMAT " times in %" G_GUINT64_FORMAT,
                                                totals.n_failed, totals.n_unknown, totals.n_events);
        runner->report(runner, &(BpStep){watch->statement, totals.n_failed ? BP_OUTCOME_FAILED : BP_OUTCOME_UNDECIDED,
                                         NULL, text});
    }
}

BpOutcome bp_watchers_conclude(BpWatchers *watchers)
{
    BpRunner *runner = watchers->runner;
    BpRunAccount *account = &watchers->account;
    bp_watchers_catch_up(watchers);
    account->length = bp_machine_now(runner->machine) - watchers->began;
    account->n_resets = bp_bench_resets(runner->bench) - watchers->resets;
    account->compiled = bp_bench_accelerator(runner->bench) != NULL;
    account->totals = g_array_new(FALSE, FALSE, sizeof(BpWatchTotals));
    for (guint i = 0; i < watchers->expected->len; i++) {
        const BpWatch *expected = g_ptr_array_index(watchers->expected, i);
        expected->owner->totals.n_open += expected->deadlines->len - expected->n_expired;
    }
    for (guint i = 0; i < watchers->watches->len; i++) {
        const BpWatch *watch = g_ptr_array_index(watchers->watches, i);
        if (!watch->removed && expects_anything(watch->statement))
            conclude_watch(watchers, watch);
    }
    if (watchers->doubt && runner->reset_spoils && !account->doubt.statement && runner->script->statements->len)
        account->doubt = (BpMiss){bp_script_statement(runner->script, 0), -1, {0}, g_strdup(watchers->doubt)};
    const BpStatement *culprit = account->failure.statement ? account->failure.statement : account->doubt.statement;
    BpOutcome outcome = account->failure.statement ? BP_OUTCOME_FAILED
                        : culprit                  ? BP_OUTCOME_UNDECIDED
                                                   : BP_OUTCOME_PASSED;
    runner->culprit = runner->culprit ? runner->culprit : culprit;
    if (runner->account) {
        bp_run_account_clear(runner->account);
        *runner->account = *account;
        *account = (BpRunAccount){0};
    }
    return outcome;
}
