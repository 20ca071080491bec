#include "commands/xref/report.h"

#include "base/number.h"
#include "base/table.h"
#include "commands/xref/words.h"

enum {
    MOST_RUNS = 4,
    MOST_POINTERS = 24,
};

static GPtrArray *new_rows(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
}

/* The row takes the texts. */
#define ADD_ROW(rows, ...)                                                                                             \
    g_ptr_array_add(rows, g_memdup2((char *[]){__VA_ARGS__, NULL}, sizeof(char *[]){__VA_ARGS__, NULL}))

static char *number(guint64 count)
{
    return g_strdup_printf("%" G_GUINT64_FORMAT, count);
}

static char *times(guint64 count)
{
    return count ? number(count) : g_strdup("only found");
}

static char *label_or_nothing(const BpXref *xref, BpLocation location)
{
    char *label = bp_xref_label(xref, location, FALSE);
    return label ? label : g_strdup("");
}

static char *bank_name(const BpXref *xref, BpBankState bank)
{
    return bank.known ? bp_xref_bank_text(xref, bank) : g_strdup(xref->space->board->netlist->banks->len ? "any" : "");
}

static void write_section(const char *title, const char *const *headings, const GPtrArray *rows, FILE *stream)
{
    fprintf(stream, "\n%s:%s\n", title, rows->len ? "" : " none seen or found");
    if (rows->len)
        bp_table_write(headings, rows, FALSE, stream);
}

void bp_xref_write_basis(const BpXref *xref, const char *prefix, FILE *stream)
{
    for (guint i = 0; i < xref->runs->len; i++) {
        const BpXrefRun *run = &g_array_index(xref->runs, BpXrefRun, i);
        g_autofree char *from = bp_format_time(run->from);
        g_autofree char *until = bp_format_time(run->until);
        g_autofree char *command = g_strdelimit(g_strdup(run->command), "\n\r\033", ' ');
        fprintf(stream, "%sSeen: %" G_GUINT64_FORMAT " instructions from %s to %s of `%s`\n", prefix,
                run->n_instructions, from, until, command);
    }
    if (!xref->runs->len)
        fprintf(stream, "%sNothing was run.\n", prefix);
    fprintf(stream,
            "%sThe search of the other code met %u dead end%s (--table dead-ends), and does not know indexed "
            "accesses.\n",
            prefix, xref->dead_ends->len, xref->dead_ends->len == 1 ? "" : "s");
    g_autoptr(GPtrArray) limits = bp_xref_limits(xref);
    for (guint i = 0; i < limits->len; i++)
        fprintf(stream, "%s%s\n", prefix, (const char *)g_ptr_array_index(limits, i));
}

void bp_xref_write_summary(const BpXref *xref, const GPtrArray *coverage, FILE *stream)
{
    g_autoptr(GPtrArray) rows = new_rows();
    for (guint i = 0; i < coverage->len; i++) {
        const BpBankCoverage *bank = g_ptr_array_index(coverage, i);
        ADD_ROW(rows, bank_name(xref, bank->bank), g_strdup_printf("%04X..%04X", bank->first, bank->last),
                number(bp_bank_coverage_count(bank, BP_BYTE_ROM, 0)),
                number(bp_bank_coverage_count(bank, BP_BYTE_EXECUTED, 0)),
                number(bp_bank_coverage_count(bank, BP_BYTE_FOUND, BP_BYTE_EXECUTED)),
                number(bp_bank_coverage_count(bank, BP_BYTE_READ, 0)),
                number(bp_bank_coverage_count(bank, BP_BYTE_WRITTEN, 0)));
    }
    fputs("Bytes:\n", stream);
    bp_table_write((const char *[]){"Bank", "Addresses", "ROM", "Executed", "Only found", "Read", "Written", NULL},
                   rows, FALSE, stream);
}

static void write_transfers(const BpXref *xref, const char *title, guint ways, FILE *stream)
{
    g_autoptr(GPtrArray) rows = new_rows();
    for (guint i = 0; i < xref->references->len; i++) {
        const BpXrefReference *reference = &g_array_index(xref->references, BpXrefReference, i);
        const BpXrefTransfer *transfer = reference->transfer;
        if (ways >> transfer->way & 1)
            ADD_ROW(rows, bp_xref_location_text(xref, BP_XREF_READ, transfer->to), label_or_nothing(xref, transfer->to),
                    bp_xref_site_name(xref, reference->from), bp_xref_site_text(xref, reference->from, FALSE),
                    times(transfer->count));
    }
    write_section(title, (const char *[]){"To", "Label", "From", "Instruction", "Times", NULL}, rows, stream);
}

static void write_executed(const BpXref *xref, const GPtrArray *coverage, FILE *stream)
{
    const guint code = BP_BYTE_EXECUTED | BP_BYTE_FOUND;
    g_autoptr(GPtrArray) rows = new_rows();
    for (guint i = 0; i < coverage->len; i++) {
        const BpBankCoverage *bank = g_ptr_array_index(coverage, i);
        for (guint first = bank->first, end = first; first <= bank->last; first = end) {
            guint use = bank->uses[first] & BP_BYTE_EXECUTED ? BP_BYTE_EXECUTED : bank->uses[first] & code;
            while (end <= bank->last && (bank->uses[end] & (use == BP_BYTE_EXECUTED ? use : code)) == use)
                end++;
            if (use)
                ADD_ROW(rows, bank_name(xref, bank->bank), g_strdup_printf("%04X..%04X", first, end - 1),
                        label_or_nothing(xref, (BpLocation){bank->bank, (guint16)first}),
                        g_strdup(use == BP_BYTE_EXECUTED ? "executed" : "only found"));
        }
    }
    write_section("Code", (const char *[]){"Bank", "Addresses", "Label", "Use", NULL}, rows, stream);
}

typedef struct {
    BpXrefKind kind;
    BpLocation first;
    const BpXrefSite *site;
    const BpXrefAccess *access; /* NULL if it was only found */
} Use;

static int compare_uses(gconstpointer a, gconstpointer b)
{
    const Use *one = a;
    const Use *other = b;
    int order = one->kind != other->kind ? (int)one->kind - (int)other->kind
                                         : bp_xref_compare_banks(one->first.bank, other->first.bank);
    return order ? order : one->first.address - other->first.address;
}

static char *addresses_of(const BpXref *xref, const Use *use)
{
    GString *text = g_string_new(NULL);
    g_autofree char *first = bp_xref_location_text(xref, use->kind, use->first);
    BpAddressList list = {.text = text, .most = MOST_RUNS};
    for (int address = -1; use->access && (address = bp_xref_access_next(use->access, (guint)(address + 1))) >= 0;)
        bp_address_list_add(&list, (guint)address);
    for (guint i = 0; !use->access && i < use->site->effect.width; i++)
        bp_address_list_add(&list, (guint16)(use->first.address + i));
    bp_address_list_end(&list);
    return g_string_free(g_string_prepend(g_string_erase(text, 0, 4), first), FALSE);
}

static void write_accesses(const BpXref *xref, const char *title, BpXrefKind memory, BpXrefKind port, FILE *stream)
{
    g_autoptr(GArray) uses = g_array_new(FALSE, FALSE, sizeof(Use));
    for (guint i = 0; i < xref->sites->len; i++) {
        const BpXrefSite *site = g_ptr_array_index(xref->sites, i);
        Use found = {site->effect.port ? port : memory, .site = site};
        if (bp_xref_operand(xref, site, found.kind, &found.first))
            g_array_append_val(uses, found);
        for (const BpXrefAccess *access = site->accesses; access; access = access->next)
            if (access->kind == memory || access->kind == port)
                g_array_append_vals(
                    uses, &(Use){access->kind, {access->bank, (guint16)bp_xref_access_next(access, 0)}, site, access},
                    1);
    }
    g_array_sort(uses, compare_uses);
    g_autoptr(GPtrArray) rows = new_rows();
    for (guint i = 0; i < uses->len; i++) {
        const Use *use = &g_array_index(uses, Use, i);
        ADD_ROW(rows, bp_xref_site_name(xref, use->site), bp_xref_site_text(xref, use->site, FALSE),
                times(use->access ? use->access->total : 0), addresses_of(xref, use));
    }
    write_section(title, (const char *[]){"By", "Instruction", "Bytes", "Addresses", NULL}, rows, stream);
}

static void write_dead_ends(const BpXref *xref, FILE *stream)
{
    g_autoptr(GPtrArray) rows = new_rows();
    for (guint i = 0; i < xref->dead_ends->len; i++) {
        const BpXrefDeadEnd *end = &g_array_index(xref->dead_ends, BpXrefDeadEnd, i);
        ADD_ROW(rows, bp_xref_site_name(xref, end->site), bp_xref_site_text(xref, end->site, FALSE),
                times(end->site->count), g_strdup(bp_xref_stop_texts[end->stop]));
    }
    write_section("Dead ends of the search", (const char *[]){"At", "Instruction", "Times", "Cause", NULL}, rows,
                  stream);
}

void bp_xref_write_table(const BpXref *xref, const GPtrArray *coverage, BpXrefTable table, FILE *stream)
{
    if (table == BP_TABLE_CALLS)
        write_transfers(xref, "Calls and interrupts", 1U << BP_XREF_CALL | 1U << BP_XREF_TRAP | 1U << BP_XREF_VECTOR,
                        stream);
    else if (table == BP_TABLE_JUMPS)
        write_transfers(xref, "Jumps and branches taken", 1U << BP_XREF_JUMP, stream);
    else if (table == BP_TABLE_EXECUTED)
        write_executed(xref, coverage, stream);
    else if (table == BP_TABLE_READS)
        write_accesses(xref, "Reads of data", BP_XREF_READ, BP_XREF_IN, stream);
    else if (table == BP_TABLE_WRITES)
        write_accesses(xref, "Writes", BP_XREF_WRITE, BP_XREF_OUT, stream);
    else
        write_dead_ends(xref, stream);
}

static void write_subject(const BpXref *xref, const BpXrefAnswer *answer, FILE *stream)
{
    const BpAddressRange *range = &answer->range;
    BpXrefKind reads = answer->is_port ? BP_XREF_IN : BP_XREF_READ;
    BpLocation first = {range->bank, range->first};
    g_autofree char *start = bp_location_text(xref->space->board->netlist, first);
    const char *label = answer->is_port ? NULL : bp_labels_name(xref->labels, first);
    fprintf(stream, "%s%s", answer->is_port ? "port " : "", start);
    if (range->last != range->first) {
        fprintf(stream, "..%04X\n", range->last);
        return;
    }
    g_autofree char *reader = bp_xref_responders(xref->space, reads, bp_xref_reduce(xref->space, reads, first));
    g_autofree char *writer = bp_xref_responders(xref->space, reads + 1, bp_xref_reduce(xref->space, reads + 1, first));
    if (label)
        fprintf(stream, " (%s)", label);
    if (reader && g_strcmp0(reader, writer) == 0)
        fprintf(stream, " is in %s", reader);
    else if (reader && writer)
        fprintf(stream, " is read from %s, and written to %s", reader, writer);
    fputc('\n', stream);
}

static char *evidence_text(const BpXrefUser *user)
{
    if (user->evidence == BP_EVIDENCE_SEEN_UNCOUNTED)
        return g_strdup_printf("%" G_GUINT64_FORMAT " or more", user->count);
    return user->evidence == BP_EVIDENCE_POSSIBLE ? g_strdup("only found, perhaps") : times(user->count);
}

/* A latch may have a whole page of mirrors, which every direct operand of an unknown page then fits. Those are only
 * counted. */
static void write_users(const BpXref *xref, const BpXrefAnswer *answer, BpUserKind kind, FILE *stream)
{
    static const char *const titles[] = {"Written by", "Read by", "Reached from", "Code here"};
    g_autoptr(GPtrArray) rows = new_rows();
    guint n_guesses = 0;
    for (guint i = 0; i < answer->users->len; i++) {
        const BpXrefUser *user = &g_array_index(answer->users, BpXrefUser, i);
        if (user->kind == kind && user->by_mirror && user->evidence == BP_EVIDENCE_POSSIBLE)
            n_guesses++;
        else if (user->kind == kind)
            ADD_ROW(rows, bp_xref_site_name(xref, user->site), bp_xref_site_text(xref, user->site, FALSE),
                    g_strdup(kind == BP_USER_LEADS_HERE ? bp_xref_way_names[user->way] : ""), evidence_text(user),
                    g_strdup(user->addresses));
    }
    if (!rows->len && n_guesses)
        fprintf(stream, "\n%s:\n", titles[kind]);
    else if (rows->len || kind < (answer->is_port ? BP_USER_LEADS_HERE : BP_USER_IS_HERE))
        write_section(titles[kind], (const char *[]){"At", "Instruction", "Way", "Times", "Address", NULL}, rows,
                      stream);
    if (n_guesses)
        fprintf(stream, "%u instruction%s only found may reach a mirror, in some bank or direct page; see --json.\n",
                n_guesses, n_guesses == 1 ? "" : "s");
}

void bp_xref_write_answer(const BpXref *xref, const BpXrefAnswer *answer, FILE *stream)
{
    guint direct = 0;
    guint mirrored = 0;
    for (guint i = 0; i < answer->users->len; i++) {
        const BpXrefUser *user = &g_array_index(answer->users, BpXrefUser, i);
        *(user->by_mirror ? &mirrored : &direct) |= 1U << user->kind;
    }
    /* The callers of a routine come before the writers of a latch that lies under it. */
    guint last = direct ? mirrored & ~direct : 0;
    write_subject(xref, answer, stream);
    for (guint pass = 0; pass < 2; pass++)
        for (BpUserKind kind = 0; kind < BP_N_USER_KINDS; kind++)
            if ((last >> kind & 1) == pass)
                write_users(xref, answer, kind, stream);
    if (answer->pointers->len)
        fputs("\nThe ROMs also hold this address, perhaps by chance, at:", stream);
    for (guint i = 0; i < MIN(answer->pointers->len, MOST_POINTERS); i++) {
        g_autofree char *place =
            bp_xref_location_text(xref, BP_XREF_READ, g_array_index(answer->pointers, BpLocation, i));
        fprintf(stream, " %s", place);
    }
    if (answer->pointers->len > MOST_POINTERS)
        fprintf(stream, " and %u more places", answer->pointers->len - MOST_POINTERS);
    fputs(answer->pointers->len ? "\n" : "", stream);
}
