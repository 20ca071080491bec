#include "script/watch-state.h"

#include "bench/registers.h"

#include <string.h>

enum {
    MOST_WATCHES = 1000,
};

#define KIND(name) (1U << BP_CYCLE_##name)
/* How often the runner is asked whether to go on. */
#define SLICE (10 * BP_MS)

static void free_watch(gpointer data)
{
    BpWatch *watch = data;
    g_clear_pointer(&watch->nets, g_array_unref);
    g_clear_pointer(&watch->deadlines, g_array_unref);
    g_clear_pointer(&watch->offenders, g_hash_table_unref);
    g_free(watch);
}

/* `write ... if pc == X` asks for the instruction at X, which has not begun when an interrupt comes before it. A bare
 * condition, such as `always pc < 8000`, asks where the program is, and so does one about an acknowledge. */
static gboolean is_access_by_interrupt(const BpWatch *watch, const BpCycle *cycle)
{
    return cycle->cause.activity == BP_ACTIVITY_INTERRUPT && cycle->kind != BP_CYCLE_ACKNOWLEDGE &&
           watch->condition == watch->awaited.event.condition;
}

void bp_watchers_add_moment(BpWatchers *watchers, BpFormulaInputs *inputs)
{
    const BpProgramFollower *follower = &watchers->follower;
    gboolean has_cycle = watchers->cycle.cpu.kind != BP_CYCLE_IDLE;
    gboolean at_cycle = watchers->acting && watchers->acting->awaited.event.kinds && has_cycle;
    watchers->moment = (BpMoment){
        .cycle = has_cycle || watchers->running ? &watchers->cycle : NULL,
        .bank = at_cycle ? follower->bank : follower->bank_now,
        .instruction = follower->instruction,
        .time = at_cycle ? watchers->cycle.cpu.start : bp_machine_now(watchers->runner->machine),
    };
    inputs->moment = &watchers->moment;
    inputs->moment_only = watchers->running;
    inputs->no_instruction = at_cycle && is_access_by_interrupt(watchers->acting, &watchers->cycle.cpu);
}

static BpLevel test(BpWatchers *watchers, BpWatch *watch)
{
    if (!watch->condition)
        return BP_HIGH;
    watchers->acting = watch;
    BpFormulaInputs inputs = bp_runner_inputs(watchers->runner);
    inputs.variables = watch->owner ? watch->variables : inputs.variables;
    BpLevel truth = bp_word_truth(bp_formula_eval_on(watch->condition, &inputs, NULL));
    watchers->acting = NULL;
    return truth;
}

static void stop(BpWatchers *watchers)
{
    if (watchers->running)
        bp_machine_pause(watchers->runner->machine);
}

static void print_hit(BpWatchers *watchers, const BpWatch *watch)
{
    BpRunner *runner = watchers->runner;
    if (runner->watches_stop) {
        watchers->stopped_by = watchers->stopped ? watchers->stopped_by : watch->number;
        watchers->stopped = TRUE;
        stop(watchers);
    } else if (runner->report) {
        g_autoptr(GString) line = g_string_new(NULL);
        const BpEvent *event = &watch->awaited.event;
        if (!event->kinds)
            g_string_printf(line, "%" G_GINT64_FORMAT " %s %s", bp_machine_now(runner->machine) / BP_NS,
                            event->edge.level == BP_HIGH ? "rise" : "fall",
                            bp_board_net_name(runner->machine->board, event->edge.net));
        else
            bp_watchers_append_cycle(watchers, line);
        runner->report(runner, &(BpStep){watch->statement, BP_OUTCOME_PASSED, line->str, NULL});
    }
}

static void run_body(BpWatchers *watchers, BpWatch *watch)
{
    BpRunner *runner = watchers->runner;
    guint64 n_expected = runner->n_expected;
    bp_runner_run_block(runner, watch->statement + 1, watch->statement->n_body);
    watch->totals.n_tested += runner->n_expected != n_expected;
    runner->n_expected = n_expected;
}

static void expire_before(BpWatchers *watchers, BpWatch *expected, BpTime now)
{
    const GArray *deadlines = expected->deadlines;
    while (expected->n_expired < deadlines->len && g_array_index(deadlines, BpTime, expected->n_expired) < now)
        bp_watch_overdue(watchers, expected, g_array_index(deadlines, BpTime, expected->n_expired++));
}

static void fulfil(BpWatchers *watchers, BpWatch *expected, BpLevel truth)
{
    expire_before(watchers, expected, bp_runner_inputs(watchers->runner).moment->time);
    if (truth == BP_X)
        expected->n_perhaps = expected->deadlines->len;
    else
        expected->n_expired = expected->deadlines->len;
}

/* The event has happened, and `truth` is that of its condition. */
static void act(BpWatchers *watchers, BpWatch *watch, BpLevel matches, BpLevel truth)
{
    const BpStatement *statement = watch->statement;
    BpLevel happens = truth == BP_LOW ? BP_LOW : matches == BP_X ? BP_X : truth;
    watchers->acting = watch;
    if (!statement) {
        watchers->came = happens == BP_LOW || watchers->came == BP_HIGH ? watchers->came : happens;
        if (happens == BP_HIGH)
            stop(watchers);
    } else if (watch->owner) {
        if (happens != BP_LOW)
            fulfil(watchers, watch, happens);
    } else if (statement->action == BP_DO_ALWAYS || statement->action == BP_DO_NEVER) {
        watch->totals.n_events++;
        watch->totals.n_tested++;
        BpLevel holds = statement->action == BP_DO_ALWAYS || happens == BP_X ? happens : (BpLevel)(happens ^ 1);
        if (holds != BP_HIGH)
            bp_watch_miss(watchers, watch, statement, holds, watch->condition);
    } else if (happens != BP_LOW) {
        watch->totals.n_events++;
        if (statement->action == BP_DO_WATCH)
            print_hit(watchers, watch);
        else if (happens == BP_X)
            bp_watch_miss(watchers, watch, statement, BP_X, watch->condition);
        else
            run_body(watchers, watch);
    }
    watchers->acting = NULL;
}

/* What the moment alone says about a condition is often enough to rule the event out. */
static void occur(BpWatchers *watchers, BpWatch *watch, BpLevel matches)
{
    BpLevel harmless = watch->statement && watch->statement->action == BP_DO_ALWAYS ? BP_HIGH : BP_LOW;
    BpLevel truth = watchers->due->len ? BP_X : test(watchers, watch);
    if (!watchers->due->len && (watch->fits_moment || truth == harmless)) {
        act(watchers, watch, matches, truth);
        return;
    }
    for (guint i = 0; i < watchers->due->len; i++)
        if (g_array_index(watchers->due, BpDue, i).watch == watch)
            return;
    g_array_append_vals(watchers->due, &(BpDue){watch, matches}, 1);
    bp_machine_set_alarm(watchers->runner->machine, &watchers->listener, bp_machine_now(watchers->runner->machine));
}

void bp_watchers_catch_up(BpWatchers *watchers)
{
    if (!watchers->due->len)
        return;
    BpRunner *runner = watchers->runner;
    bp_bench_catch_up(runner->bench);
    g_clear_pointer(&runner->space, bp_address_space_free);
    for (guint i = 0; i < watchers->due->len; i++) {
        BpDue due = g_array_index(watchers->due, BpDue, i);
        act(watchers, due.watch, due.matches, test(watchers, due.watch));
    }
    g_array_set_size(watchers->due, 0);
    g_clear_pointer(&runner->space, bp_address_space_free);
}

static void expire(BpWatchers *watchers, BpTime now)
{
    for (guint i = watchers->expected->len; i-- > 0;) {
        BpWatch *expected = g_ptr_array_index(watchers->expected, i);
        expire_before(watchers, expected, now);
        if (expected->n_expired == expected->deadlines->len && !watchers->due->len)
            g_ptr_array_remove_index(watchers->expected, i);
    }
}

/* The expected events come first, so that none is met by the very event that makes it expected. */
static BpWatch *watch_at(const BpWatchers *watchers, guint n_expected, guint index)
{
    if (index < n_expected)
        return g_ptr_array_index(watchers->expected, index);
    index -= n_expected;
    return index < watchers->watches->len    ? g_ptr_array_index(watchers->watches, index)
           : index == watchers->watches->len ? watchers->awaiting
                                             : NULL;
}

static BpLevel matches_cycle(const BpAwaited *awaited, const BpBusCycle *cycle, BpBankState bank)
{
    if (!(awaited->event.kinds >> cycle->cpu.kind & 1))
        return BP_LOW;
    guint address = bp_cycle_address(cycle);
    if (address < awaited->range.first || address > awaited->range.last ||
        (awaited->event.opcodes && cycle->cpu.cause.role != BP_ROLE_OPCODE))
        return BP_LOW;
    return bp_bank_matches(awaited->range.bank, bank)     ? BP_HIGH
           : bp_bank_may_match(awaited->range.bank, bank) ? BP_X
                                                          : BP_LOW;
}

/* A core takes an unknown bit as 0. It takes a floating one as 1, as a real CPU mostly does, but code is not there. */
static void note_unknown(BpWatchers *watchers, const BpBusCycle *cycle)
{
    BpRole role = cycle->cpu.cause.role;
    BpWord data = bp_cycle_data(cycle);
    gboolean is_code = role == BP_ROLE_OPCODE || role == BP_ROLE_OPERAND;
    if (watchers->doubt || cycle->cpu.cause.activity == BP_ACTIVITY_NONE || role == BP_ROLE_DUMMY ||
        bp_cycle_kind_writes(cycle->cpu.kind) || !(data.unknown & (is_code ? 0xFF : ~data.value)))
        return;
    GString *text = g_string_new("the program read an unknown value, in ");
    bp_watchers_append_cycle(watchers, text);
    watchers->doubt = g_string_free(text, FALSE);
}

static void follow_instruction(BpWatchers *watchers, const BpCycle *cycle)
{
    BpRole role = cycle->cause.role;
    watchers->n_bytes =
        role == BP_ROLE_OPCODE || cycle->cause.activity != BP_ACTIVITY_INSTRUCTION ? 0 : watchers->n_bytes;
    gboolean is_next = role == BP_ROLE_OPCODE || (role == BP_ROLE_OPERAND && watchers->n_bytes);
    if (is_next && !cycle->unknown && watchers->n_bytes < BP_INSTRUCTION_MAX_BYTES)
        watchers->bytes[watchers->n_bytes++] = cycle->data;
}

static void on_cycle(BpProgramFollower *follower, const BpBusCycle *cycle)
{
    BpWatchers *watchers = BP_LISTENER_OWNER(follower, BpWatchers, follower);
    gboolean starts = cycle->cpu.cause.role == BP_ROLE_OPCODE;
    gboolean again = starts && cycle->cpu.address == watchers->refetch;
    watchers->refetch = starts ? -1 : watchers->refetch;
    watchers->running = TRUE;
    if (watchers->expected->len)
        expire(watchers, cycle->cpu.start);
    bp_cycle_copy(&watchers->cycle, cycle);
    follow_instruction(watchers, &cycle->cpu);
    note_unknown(watchers, cycle);
    watchers->account.n_cycles++;
    watchers->account.n_instructions += starts && !again;
    BpWatch *watch;
    for (guint i = 0, n_expected = watchers->expected->len; (watch = watch_at(watchers, n_expected, i)); i++) {
        BpLevel matches = matches_cycle(&watch->awaited, cycle, follower->bank);
        if (matches != BP_LOW && !watch->removed && (!again || watch->awaited.refetch))
            occur(watchers, watch, matches);
    }
    watchers->running = FALSE;
}

static BpLevel matches_net(const BpWatch *watch, BpNetId net, BpLevel level, BpLevel before)
{
    gboolean listed = FALSE;
    for (guint i = 0; watch->nets && i < watch->nets->len; i++)
        listed |= g_array_index(watch->nets, BpNetId, i) == net;
    if (!listed || watch->removed)
        return BP_LOW;
    if (watch->statement && watch->statement->expr)
        return BP_HIGH;
    BpLevel wanted = watch->awaited.event.edge.level;
    if (before == wanted || level == (wanted ^ 1))
        return BP_LOW;
    return level == BP_X || before == BP_X ? BP_X : BP_HIGH;
}

static void on_net(BpMachineListener *listener, BpNetId net, BpLevel level)
{
    BpWatchers *watchers = BP_LISTENER_OWNER(listener, BpWatchers, listener);
    BpLevel before = watchers->levels[net];
    level = watchers->levels[net] = level == BP_Z ? BP_HIGH : level;
    watchers->running = TRUE;
    if (watchers->expected->len)
        expire(watchers, bp_machine_now(watchers->runner->machine) - BP_EXPIRY_MARGIN);
    BpWatch *watch;
    for (guint i = 0, n_expected = watchers->expected->len; (watch = watch_at(watchers, n_expected, i)); i++) {
        BpLevel matches = matches_net(watch, net, level, before);
        if (matches != BP_LOW)
            occur(watchers, watch, matches);
    }
    watchers->running = FALSE;
}

static void on_alarm(BpMachineListener *listener)
{
    bp_watchers_catch_up(BP_LISTENER_OWNER(listener, BpWatchers, listener));
}

static void watch_net(BpWatchers *watchers, BpNetId net)
{
    BpLevel level = bp_machine_level(watchers->runner->machine, net);
    watchers->levels[net] = level == BP_Z ? BP_HIGH : level;
    bp_machine_watch(watchers->runner->machine, &watchers->listener, net);
}

static void watch_nets(BpWatchers *watchers, const BpWatch *watch)
{
    for (guint i = 0; watch->nets && i < watch->nets->len; i++)
        watch_net(watchers, g_array_index(watch->nets, BpNetId, i));
    for (guint i = 1; watch->statement && i <= watch->statement->n_body; i++)
        if (watch->statement[i].action == BP_DO_WAIT_FOR && !watch->statement[i].event.kinds)
            watch_net(watchers, watch->statement[i].event.edge.net);
}

void bp_watchers_attach(BpWatchers *watchers)
{
    BpMachine *machine = watchers->runner->machine;
    watchers->follower = (BpProgramFollower){.cycle = on_cycle};
    watchers->listener = (BpMachineListener){.net_changed = on_net, .alarm = on_alarm};
    watchers->stopped = FALSE;
    watchers->n_bytes = 0;
    watchers->refetch = -1;
    if (machine->board->cpu)
        bp_follower_attach(&watchers->follower, machine);
    else
        watchers->follower.bank_now = bp_machine_bank(machine);
    /* The bench has the last cycle only if its monitor was on. */
    const BpBusCycle *last = bp_bench_last_cycle(machine->bench);
    const BpCpuPort *port = machine->board->cpu ? bp_machine_model_state(machine, machine->board->cpu->cell) : NULL;
    watchers->cycle.cpu = (BpCycle){0};
    if (port && port->last.sampled == last->cpu.sampled)
        bp_cycle_copy(&watchers->cycle, last);
    follow_instruction(watchers, &watchers->cycle.cpu);
    watchers->follower.instruction.address = last->cpu.cause.pc;
    bp_machine_listen(machine, &watchers->listener);
    for (guint i = 0; i < watchers->watches->len; i++)
        watch_nets(watchers, g_ptr_array_index(watchers->watches, i));
}

void bp_watchers_detach(BpWatchers *watchers)
{
    g_clear_pointer(&watchers->runner->space, bp_address_space_free);
    g_array_set_size(watchers->due, 0);
    g_ptr_array_set_size(watchers->expected, 0);
    bp_follower_detach(&watchers->follower);
    bp_machine_stop_listening(watchers->runner->machine, &watchers->listener);
}

BpWatchers *bp_watchers_new(BpRunner *runner)
{
    BpWatchers *watchers = g_new0(BpWatchers, 1);
    watchers->runner = runner;
    watchers->watches = g_ptr_array_new_with_free_func(free_watch);
    watchers->expected = g_ptr_array_new_with_free_func(free_watch);
    watchers->due = g_array_new(FALSE, FALSE, sizeof(BpDue));
    watchers->levels = g_new0(guint8, runner->machine->board->circuit.n_nets);
    watchers->began = bp_machine_now(runner->machine);
    watchers->resets = bp_bench_resets(runner->bench);
    bp_watchers_attach(watchers);
    return watchers;
}

void bp_watchers_free(BpWatchers *watchers)
{
    bp_watchers_detach(watchers);
    g_ptr_array_unref(watchers->watches);
    g_ptr_array_unref(watchers->expected);
    g_array_unref(watchers->due);
    g_free(watchers->levels);
    g_free(watchers->doubt);
    bp_run_account_clear(&watchers->account);
    g_free(watchers);
}

gboolean bp_watchers_resolve(BpWatchers *watchers, const BpEvent *event, BpAwaited *awaited)
{
    *awaited = (BpAwaited){.event = *event, .range = {.last = 0xFFFF}};
    if (!event->first)
        return TRUE;
    BpFormulaInputs inputs = bp_runner_inputs(watchers->runner);
    BpWord first = bp_formula_eval_on(event->first, &inputs, NULL);
    BpWord last = event->last ? bp_formula_eval_on(event->last, &inputs, NULL) : first;
    BpBankState bank = bp_formula_bank(event->first);
    awaited->range = (BpAddressRange){bank.known || !event->last ? bank : bp_formula_bank(event->last),
                                      (guint16)first.value, (guint16)last.value};
    return !first.unknown && !last.unknown && first.value <= last.value && last.value <= 0xFFFF;
}

static gboolean fits_moment(const BpStatement *statement)
{
    BpAction action = statement->action;
    const BpEvent *event = &statement->event;
    gboolean fits = action != BP_DO_SHOW && (action < BP_DO_PEEK || action > BP_DO_REGISTERS) &&
                    bp_formula_fits_moment(statement->expr) && bp_formula_fits_moment(event->condition) &&
                    (bp_statement_stands(statement) ||
                     (bp_formula_fits_moment(event->first) && bp_formula_fits_moment(event->last)));
    for (guint i = 0; i < statement->n_items; i++)
        fits &= bp_formula_fits_moment(statement->items[i].value);
    return fits;
}

static BpWatch *new_watch(const BpStatement *statement, const BpAwaited *awaited)
{
    BpWatch *watch = g_new0(BpWatch, 1);
    watch->statement = watch->totals.statement = statement;
    watch->awaited = *awaited;
    watch->condition = statement && statement->expr ? statement->expr : awaited->event.condition;
    watch->fits_moment = bp_formula_fits_moment(watch->condition);
    for (guint i = 1; statement && i <= statement->n_body; i++)
        watch->fits_moment &= fits_moment(&statement[i]);
    if (statement && statement->expr) {
        watch->nets = g_array_new(FALSE, FALSE, sizeof(BpNetId));
        bp_formula_subjects(statement->expr, watch->nets, NULL);
    } else if (!awaited->event.kinds) {
        watch->nets = g_array_new(FALSE, FALSE, sizeof(BpNetId));
        g_array_append_val(watch->nets, awaited->event.edge.net);
    }
    return watch;
}

/* The cycles after which a condition may have changed. */
static guint changing_kinds(const BpFormula *condition)
{
    if (bp_formula_has(condition, BP_FORMULA_STORED, BP_FORMULA_STORED) ||
        bp_formula_has(condition, BP_FORMULA_REGISTER, BP_FORMULA_FIGHT) ||
        bp_formula_has(condition, BP_FORMULA_VARIABLE, BP_FORMULA_VARIABLE))
        return ~KIND(IDLE);
    return bp_formula_has(condition, BP_FORMULA_PEEK, BP_FORMULA_PEEK) ? KIND(WRITE) | KIND(OUT) : 0;
}

gboolean bp_watchers_add(BpWatchers *watchers, const BpStatement *statement, const BpAwaited *awaited)
{
    if (watchers->watches->len == MOST_WATCHES)
        return FALSE;
    BpWatch *watch = new_watch(statement, awaited);
    g_ptr_array_add(watchers->watches, watch);
    watch->number = watchers->watches->len;
    watch->began = bp_machine_now(watchers->runner->machine);
    watch->n_cycles_before = watchers->account.n_cycles;
    watch->n_instructions_before = watchers->account.n_instructions;
    watch_nets(watchers, watch);
    if (!statement->expr)
        return TRUE;
    watch->awaited.event.kinds = changing_kinds(statement->expr);
    if (!bp_formula_has(statement->expr, BP_FORMULA_DURING, BP_FORMULA_FIGHT) &&
        !bp_formula_has(statement->expr, BP_FORMULA_PC, BP_FORMULA_PC))
        g_array_append_vals(watchers->due, &(BpDue){watch, BP_HIGH}, 1);
    return TRUE;
}

const BpStatement *bp_watchers_statement(const BpWatchers *watchers, guint number, guint64 *n_events)
{
    const BpWatch *watch =
        number - 1 < watchers->watches->len ? g_ptr_array_index(watchers->watches, number - 1) : NULL;
    if (watch && n_events)
        *n_events = watch->totals.n_events;
    return watch && !watch->removed ? watch->statement : NULL;
}

guint bp_watchers_count(const BpWatchers *watchers)
{
    return watchers->watches->len;
}

void bp_watchers_remove(BpWatchers *watchers, guint number)
{
    ((BpWatch *)g_ptr_array_index(watchers->watches, number - 1))->removed = TRUE;
}

static gboolean expects_the_same(const BpWatch *expected, const BpStatement *statement, const BpAwaited *awaited,
                                 const BpWord *variables)
{
    gboolean same = expected->statement == statement && expected->awaited.range.first == awaited->range.first &&
                    expected->awaited.range.last == awaited->range.last;
    for (guint i = 0; same && i < statement->n_mentions; i++)
        same = !bp_word_differences(expected->variables[statement->mentions[i].variable],
                                    variables[statement->mentions[i].variable]);
    return same;
}

static BpOutcome expect_event(BpWatchers *watchers, const BpStatement *statement)
{
    BpRunner *runner = watchers->runner;
    BpAwaited awaited;
    BpWatch *expected = NULL;
    gboolean known = bp_watchers_resolve(watchers, &statement->event, &awaited);
    for (guint i = 0; known && i < watchers->expected->len && !expected; i++)
        if (expects_the_same(g_ptr_array_index(watchers->expected, i), statement, &awaited, runner->variables))
            expected = g_ptr_array_index(watchers->expected, i);
    if (!known || (!expected && watchers->expected->len == MOST_WATCHES)) {
        bp_watch_miss(watchers, watchers->acting, statement, BP_X, NULL);
        return BP_OUTCOME_UNDECIDED;
    }
    if (!expected) {
        expected = new_watch(statement, &awaited);
        expected->owner = watchers->acting;
        expected->deadlines = g_array_new(FALSE, FALSE, sizeof(BpTime));
        memcpy(expected->variables, runner->variables, sizeof expected->variables);
        g_ptr_array_add(watchers->expected, expected);
    }
    BpTime deadline = MIN(bp_runner_inputs(runner).moment->time + statement->time, BP_FOREVER);
    g_array_append_val(expected->deadlines, deadline);
    return BP_OUTCOME_PASSED;
}

gboolean bp_watchers_are_acting(const BpWatchers *watchers)
{
    return watchers->acting != NULL;
}

/* Text is made only for what is printed, since a block may be run millions of times. */
BpOutcome bp_watchers_perform(BpWatchers *watchers, const BpStatement *statement, gboolean *taken)
{
    BpRunner *runner = watchers->runner;
    BpAction action = statement->action;
    runner->n_expected += action == BP_DO_EXPECT || action == BP_DO_WAIT_FOR;
    if (action == BP_DO_WAIT_FOR)
        return expect_event(watchers, statement);
    gboolean asks = action == BP_DO_EXPECT || action == BP_DO_IF || action == BP_DO_WHERE;
    g_autoptr(GString) printed = runner->report && !asks && action != BP_DO_LET ? g_string_new(NULL) : NULL;
    BpOutcome outcome = bp_turn_perform(&(BpTurn){runner, runner->bench, runner->machine, statement, printed, NULL});
    *taken = outcome == BP_OUTCOME_PASSED;
    if (outcome == BP_OUTCOME_FAILED && action == BP_DO_IF)
        return BP_OUTCOME_PASSED;
    if (outcome != BP_OUTCOME_PASSED && outcome != BP_OUTCOME_SKIPPED)
        bp_watch_miss(watchers, watchers->acting, statement, outcome == BP_OUTCOME_FAILED ? BP_LOW : BP_X,
                      asks ? statement->expr : NULL);
    else if (printed && printed->len)
        runner->report(runner, &(BpStep){statement, outcome, printed->str, NULL});
    return outcome;
}

BpBenchStatus bp_watchers_run(BpWatchers *watchers, BpTime until)
{
    BpRunner *runner = watchers->runner;
    BpMachine *machine = runner->machine;
    gboolean may_stop = watchers->awaiting || runner->watches_stop;
    BpBenchStatus status;
    watchers->stopped = runner->goes_on && !runner->goes_on(runner);
    watchers->stopped_by = 0;
    g_clear_pointer(&runner->space, bp_address_space_free);
    do {
        BpTime end = runner->goes_on ? MIN(until, bp_machine_now(machine) + SLICE) : until;
        status = (may_stop ? bp_machine_run_a_little : bp_machine_run)(machine, end);
        bp_watchers_catch_up(watchers);
        watchers->stopped |= runner->goes_on && !runner->goes_on(runner);
    } while (status == BP_BENCH_DONE && bp_machine_now(machine) < until && !watchers->stopped &&
             !(watchers->awaiting && watchers->came == BP_HIGH));
    expire(watchers, bp_machine_now(machine) - BP_EXPIRY_MARGIN);
    return status;
}

BpBenchStatus bp_watchers_await(BpWatchers *watchers, const BpAwaited *awaited, BpTime deadline, BpLevel *came)
{
    watchers->awaiting = new_watch(NULL, awaited);
    watchers->came = BP_LOW;
    watch_nets(watchers, watchers->awaiting);
    BpBenchStatus status = bp_watchers_run(watchers, deadline);
    g_clear_pointer(&watchers->awaiting, free_watch);
    *came = watchers->came;
    return status;
}

gboolean bp_watchers_stopped(const BpWatchers *watchers, guint *number)
{
    if (number)
        *number = watchers->stopped_by;
    return watchers->stopped;
}

void bp_watchers_park(BpWatchers *watchers)
{
    BpMachine *machine = watchers->runner->machine;
    const BpMaster *cpu = machine->board->cpu;
    if (!bp_cpu_is_parked(machine))
        watchers->refetch = bp_cpu_pc(cpu, bp_machine_model_state(machine, cpu->cell));
    bp_cpu_park(machine);
}

const char *bp_watchers_doubt(const BpWatchers *watchers)
{
    return watchers->doubt;
}
