#include "engine/cycle/build.h"

#include "base/error.h"
#include "engine/event/state.h"

#include <string.h>

enum {
    MOST_OPERATIONS = 80000,
    MOST_WORTH_OPTIMISING = 12000,
    OPERATIONS_PER_EVENT = 45, /* of a long function, which take about a third as long */
    UNOPTIMISED_WEIGHT = 4,
    MOST_COMPILERS = 4, /* at once */
    PIECES_PER_DOMAIN = 2,
    PIECES_PER_FUNCTION = 4,
};

#define FOR_EACH_DOMAIN(type, domain, build)                                                                           \
    for (type *domain = (build)->domains; domain < (build)->domains + (build)->n_domains; domain++)

static BpBuild *start_build(const BpBuildRequest *request, const BpFacts *facts)
{
    BpBuild *build = g_new0(BpBuild, 1);
    build->facts = bp_facts_copy(facts);
    build->layout = bp_layout_new(request->sim, facts, request->watched);
    build->memos = g_hash_table_new_full(g_bytes_hash, g_bytes_equal, NULL, (GDestroyNotify)bp_memo_free);
    build->n_domains = facts->domains->len;
    for (guint i = 0; i < build->n_domains; i++) {
        const BpVariant *variants[BP_MAX_VARIANTS] = {NULL};
        guint n_variants = bp_facts_functions(build->facts, i, variants);
        BpDomainCode *domain = &build->domains[i];
        *domain = (BpDomainCode){
            .cadence = bp_domain_cadence(request->sim->circuit, facts, i),
            .host = bp_host_new(request->sim, build->layout, i, &request->rules),
            .changes = g_array_new(FALSE, FALSE, sizeof(BpSourceChange)),
            .n_functions = MAX(n_variants, 1),
        };
        for (guint k = 0; k < domain->n_functions; k++)
            domain->functions[k] = (BpPeriodFunction){.variant = variants[k],
                                                      .blames = g_array_new(FALSE, FALSE, sizeof(BpBlame)),
                                                      .memos = g_ptr_array_new()};
    }
    return build;
}

void bp_build_free(BpBuild *build)
{
    if (!build)
        return;
    FOR_EACH_DOMAIN (BpDomainCode, domain, build) {
        bp_host_free(domain->host);
        g_array_unref(domain->changes);
        for (guint i = 0; i < domain->n_functions; i++) {
            g_array_unref(domain->functions[i].blames);
            g_ptr_array_unref(domain->functions[i].memos);
            g_clear_pointer(&domain->functions[i].library, bp_code_close);
            g_clear_pointer(&domain->functions[i].object, g_bytes_unref);
            g_clear_pointer(&domain->functions[i].sum, g_bytes_unref);
        }
    }
    g_hash_table_unref(build->memos);
    bp_layout_free(build->layout);
    bp_facts_free(build->facts);
    g_free(build);
}

static void add_memo(BpBuild *build, BpPeriodFunction *function, GBytes *cone)
{
    BpMemo *memo = g_hash_table_lookup(build->memos, cone);
    if (!memo) {
        memo = bp_memo_new(cone);
        g_hash_table_insert(build->memos, memo->cone, memo);
    }
    g_ptr_array_add(function->memos, memo);
}

void bp_build_trim_memos(const BpBuild *build)
{
    GHashTableIter iterator;
    gpointer memo;
    for (g_hash_table_iter_init(&iterator, build->memos); g_hash_table_iter_next(&iterator, NULL, &memo);)
        bp_memo_trim(memo);
}

static gboolean link_code(BpBuild *build, GError **error)
{
    FOR_EACH_DOMAIN (BpDomainCode, domain, build) {
        build->history = MAX(build->history, (domain->cadence.period + 1) * domain->size.n_periods);
        for (guint i = 0; i < domain->n_functions; i++) {
            BpPeriodFunction *function = &domain->functions[i];
            if (!(function->library = bp_code_open(function->object, error)))
                return FALSE;
            function->code = (BpPeriodCode)(void (*)(void))bp_code_function(function->library, BP_PERIOD_CODE_NAME);
            if (!function->code)
                return bp_fail(error, BP_ERROR_IO, "the compiler has left out the code");
        }
    }
    return TRUE;
}

typedef struct {
    BpPeriodFunction *function;
    GString *text;
    guint32 n_operations;
    const char *compiler;
    GError *error;
} Job;

static void clear_job(gpointer data)
{
    Job *job = data;
    g_string_free(job->text, TRUE);
    g_clear_error(&job->error);
}

static Job write_function(BpPeriodFunction *function, const BpProgram *program, const BpHost *host)
{
    static const BpGuardKind kinds[] = {[BP_WORK_CALL] = BP_GUARD_MODEL,
                                        [BP_WORK_SLOT] = BP_GUARD_MODEL,
                                        [BP_WORK_STORE] = BP_GUARD_SAMPLE,
                                        [BP_WORK_REFRESH] = BP_GUARD_ACCESS,
                                        [BP_WORK_WATCH] = BP_GUARD_WATCH};
    BP_FOR_EACH_ITEM (const BpCycleStatement, statement, program->statements) {
        BpBlame blame = {statement->cell,
                         statement->action == BP_WORK_GUARD ? (BpGuardKind)statement->index : kinds[statement->action]};
        g_array_append_val(function->blames, blame);
    }
    g_array_append_vals(function->blames, program->blames->data, program->blames->len);
    Job job = {.function = function, .text = g_string_new(NULL)};
    job.n_operations = bp_emit_period(job.text, program, host);
    char *sum = g_compute_checksum_for_string(G_CHECKSUM_SHA256, job.text->str, (gssize)job.text->len);
    function->sum = g_bytes_new_take(sum, strlen(sum));
    return job;
}

static gboolean write_domain(BpBuild *build, guint index, const BpProgramOptions *options, GArray *jobs, GError **error)
{
    BpDomainCode *domain = &build->domains[index];
    BpProgramRequest request = {build->layout, index, options, .most_gates = BP_MOST_GATES,
                                .ends_sharp = domain->cadence.domain.sharp_variant != 0};
    request.n_variants = bp_facts_functions(build->facts, index, request.variants);
    g_autoptr(GPtrArray) programs = bp_programs_new(&request, error);
    if (!programs)
        return FALSE;
    const BpProgram *first = programs->pdata[0];
    g_array_append_vals(domain->changes, first->changes->data, first->changes->len);
    domain->size = (BpCodeSize){first->history, first->n_state_words, first->n_periods, first->look, {0}};
    for (guint i = 0; i < programs->len; i++) {
        Job job = write_function(&domain->functions[i], programs->pdata[i], domain->host);
        g_array_append_val(jobs, job);
        const GPtrArray *cones = ((const BpProgram *)programs->pdata[i])->cones;
        for (guint k = 0; k < cones->len; k++)
            add_memo(build, &domain->functions[i], cones->pdata[k]);
        domain->size.n_operations[i] = job.n_operations;
        if (job.n_operations > MOST_OPERATIONS)
            return bp_fail(error, BP_ERROR_LIMIT, "one period takes more than %d operations", MOST_OPERATIONS);
    }
    return TRUE;
}

/* The compiler's time grows faster than a function does, so a long one gets less of it. */
static BpEffort effort_for(guint32 n_operations)
{
    return n_operations <= MOST_WORTH_OPTIMISING       ? BP_EFFORT_FULL
           : n_operations <= 4 * MOST_WORTH_OPTIMISING ? BP_EFFORT_SOME
                                                       : BP_EFFORT_NONE;
}

static void do_job(gpointer data, gpointer unused G_GNUC_UNUSED)
{
    Job *job = data;
    job->function->object = bp_compile_text(job->compiler, job->text, effort_for(job->n_operations), &job->error);
}

static GBytes *find_object(const BpBuild *old, GBytes *sum)
{
    FOR_EACH_DOMAIN (const BpDomainCode, domain, old)
        for (guint i = 0; i < domain->n_functions; i++)
            if (g_bytes_equal(domain->functions[i].sum, sum))
                return g_bytes_ref(domain->functions[i].object);
    return NULL;
}

static gboolean compile(GArray *jobs, const char *compiler, const BpBuild *old, GError **error)
{
    GThreadPool *pool = g_thread_pool_new(do_job, NULL, MIN((gint)g_get_num_processors(), MOST_COMPILERS), FALSE, NULL);
    for (guint i = jobs->len; i-- > 0;) {
        Job *job = &g_array_index(jobs, Job, i);
        job->compiler = compiler;
        job->function->object = old ? find_object(old, job->function->sum) : NULL;
        if (!job->function->object)
            g_thread_pool_push(pool, job, NULL);
    }
    g_thread_pool_free(pool, FALSE, TRUE);
    BP_FOR_EACH_ITEM (Job, job, jobs) {
        if (job->error) {
            g_propagate_error(error, g_steal_pointer(&job->error));
            return FALSE;
        }
    }
    return TRUE;
}

static void add_array(GPtrArray *pieces, const GArray *array)
{
    g_ptr_array_add(pieces, g_bytes_new(array->data, (gsize)array->len * g_array_get_element_size((GArray *)array)));
}

static void fill_array(GArray *array, GBytes *piece)
{
    gsize size;
    const void *items = g_bytes_get_data(piece, &size);
    g_array_set_size(array, 0);
    g_array_append_vals(array, items, (guint)(size / g_array_get_element_size(array)));
}

/* Each cone says how long it is. */
static GBytes *join_cones(const GPtrArray *memos)
{
    GByteArray *all = g_byte_array_new();
    for (guint i = 0; i < memos->len; i++) {
        gsize size;
        const guint8 *bytes = g_bytes_get_data(((const BpMemo *)memos->pdata[i])->cone, &size);
        g_byte_array_append(all, bytes, (guint)size);
    }
    return g_byte_array_free_to_bytes(all);
}

static void add_memos(BpBuild *build, BpPeriodFunction *function, GBytes *piece)
{
    gsize total;
    const guint8 *bytes = g_bytes_get_data(piece, &total);
    for (gsize at = 0; at < total;) {
        BpConeSize size;
        memcpy(&size, bytes + at, sizeof size);
        g_autoptr(GBytes) cone = g_bytes_new(bytes + at, bp_cone_bytes(&size));
        add_memo(build, function, cone);
        at += bp_cone_bytes(&size);
    }
}

/* An entry holds the facts, the tables of each domain, and the code. */
static void save(const BpBuild *build, const char *key)
{
    g_autoptr(GPtrArray) pieces = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    GArray *arrays[BP_FACTS_N_ARRAYS];
    bp_facts_arrays(build->facts, arrays);
    for (guint i = 0; i < BP_FACTS_N_ARRAYS; i++)
        add_array(pieces, arrays[i]);
    FOR_EACH_DOMAIN (const BpDomainCode, domain, build) {
        g_ptr_array_add(pieces, g_bytes_new(&domain->size, sizeof domain->size));
        add_array(pieces, domain->changes);
        for (guint i = 0; i < domain->n_functions; i++) {
            add_array(pieces, domain->functions[i].blames);
            g_ptr_array_add(pieces, join_cones(domain->functions[i].memos));
            g_ptr_array_add(pieces, g_bytes_ref(domain->functions[i].sum));
            g_ptr_array_add(pieces, g_bytes_ref(domain->functions[i].object));
        }
    }
    bp_cache_save(key, pieces);
}

static gboolean is_worth_compiling(const BpBuild *build, const BpBuildRequest *request, GError **error)
{
    double operations_per_us = 0;
    FOR_EACH_DOMAIN (const BpDomainCode, domain, build) {
        guint32 size = domain->size.n_operations[0];
        guint32 weight = effort_for(size) == BP_EFFORT_FULL   ? 0
                         : effort_for(size) == BP_EFFORT_SOME ? 1
                                                              : UNOPTIMISED_WEIGHT;
        operations_per_us += size * weight * (double)BP_US / (double)domain->cadence.period;
    }
    return operations_per_us <= OPERATIONS_PER_EVENT * request->events_per_us ||
           bp_fail(error, BP_ERROR_LIMIT, "its code would be no faster than the event engine");
}

BpBuild *bp_build_new(const BpBuildRequest *request, const BpFacts *facts, const BpBuild *old, GError **error)
{
    g_autoptr(BpBuild) build = start_build(request, facts);
    g_autoptr(GArray) jobs = g_array_new(FALSE, FALSE, sizeof(Job));
    g_array_set_clear_func(jobs, clear_job);
    for (guint i = 0; i < build->n_domains; i++)
        if (!write_domain(build, i, &request->options, jobs, error))
            return NULL;
    if (!is_worth_compiling(build, request, error))
        return NULL;
    if (!compile(jobs, request->compiler, old, error) || !link_code(build, error))
        return NULL;
    save(build, request->key);
    return g_steal_pointer(&build);
}

void bp_build_save_refusal(const BpBuildRequest *request, const GError *obstacle)
{
    g_autoptr(GPtrArray) pieces = g_ptr_array_new_with_free_func((GDestroyNotify)g_bytes_unref);
    g_ptr_array_add(pieces, g_bytes_new(obstacle->message, strlen(obstacle->message) + 1));
    bp_cache_save(request->key, pieces);
}

BpBuild *bp_build_load(const BpBuildRequest *request, GError **error)
{
    g_autoptr(GPtrArray) pieces = bp_cache_load(request->key);
    if (pieces && pieces->len == 1)
        bp_fail(error, BP_ERROR_LIMIT, "%s", (const char *)g_bytes_get_data(pieces->pdata[0], NULL));
    g_autoptr(BpFacts) facts = bp_facts_new(request->sim->circuit);
    if (!pieces || pieces->len <= BP_FACTS_N_ARRAYS)
        return NULL;
    GBytes **piece = (GBytes **)pieces->pdata;
    GArray *arrays[BP_FACTS_N_ARRAYS];
    bp_facts_arrays(facts, arrays);
    for (guint i = 0; i < BP_FACTS_N_ARRAYS; i++)
        fill_array(arrays[i], *piece++);
    g_autoptr(BpBuild) build = start_build(request, facts);
    guint n_pieces = BP_FACTS_N_ARRAYS;
    FOR_EACH_DOMAIN (const BpDomainCode, domain, build)
        n_pieces += PIECES_PER_DOMAIN + PIECES_PER_FUNCTION * domain->n_functions;
    if (pieces->len != n_pieces)
        return NULL;
    FOR_EACH_DOMAIN (BpDomainCode, domain, build) {
        memcpy(&domain->size, g_bytes_get_data(*piece++, NULL), sizeof domain->size);
        fill_array(domain->changes, *piece++);
        for (guint i = 0; i < domain->n_functions; i++) {
            fill_array(domain->functions[i].blames, *piece++);
            add_memos(build, &domain->functions[i], *piece++);
            domain->functions[i].sum = g_bytes_ref(*piece++);
            domain->functions[i].object = g_bytes_ref(*piece++);
        }
    }
    return link_code(build, NULL) ? g_steal_pointer(&build) : NULL;
}
