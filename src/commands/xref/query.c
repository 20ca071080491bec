#include "commands/xref/query.h"

#include "commands/xref/coverage.h"
#include "commands/xref/words.h"

enum {
    MOST_RUNS = 4,
};

typedef struct {
    const BpXref *xref;
    BpXrefAnswer *answer;
    gboolean may_be_direct; /* the range starts in a page that may be the direct one */
} Query;

static void add_user(const Query *query, BpXrefUser user)
{
    g_array_append_val(query->answer->users, user);
}

static gboolean is_asked(const Query *query, guint address)
{
    return address >= query->answer->range.first && address <= query->answer->range.last;
}

static void add_seen(const Query *query, BpUserKind kind, const BpXrefSite *site, const BpXrefAccess *access,
                     BpXrefMirrors *mirrors)
{
    g_autofree char *bank = bp_xref_bank_text(query->xref, access->bank);
    BpAddressList list = {.text = g_string_new(NULL), .most = MOST_RUNS};
    guint64 count = 0;
    gboolean is_exact = TRUE;
    gboolean is_all = TRUE;
    gboolean by_mirror = TRUE;
    if (bank)
        g_string_append_printf(list.text, "%s:", bank);
    for (int address = -1; (address = bp_xref_access_next(access, (guint)(address + 1))) >= 0;) {
        gboolean matches = bp_xref_mirrors_contain(mirrors, (BpLocation){access->bank, (guint16)address});
        gboolean marked = matches && bp_xref_access_is_marked(access, (guint16)address);
        if (matches)
            bp_address_list_add(&list, (guint)address);
        for (guint i = 0; matches && i < access->n_counted; i++)
            count += access->addresses[i] == address ? access->counts[i] : 0;
        count += marked != FALSE;
        is_exact &= !marked;
        is_all &= matches;
        by_mirror &= !matches || !is_asked(query, (guint)address);
    }
    bp_address_list_end(&list);
    char *addresses = g_string_free(list.text, !list.count);
    if (addresses)
        add_user(query, (BpXrefUser){kind, site, .addresses = addresses, .count = is_all ? access->total : count,
                                     .evidence = is_exact || is_all ? BP_EVIDENCE_SEEN : BP_EVIDENCE_SEEN_UNCOUNTED,
                                     .by_mirror = by_mirror});
}

/* The operand of an instruction whose direct page is not known, if that page were the range's. */
static gboolean guess_operand(const Query *query, const BpXrefSite *site, BpXrefKind kind, BpLocation *location)
{
    BpXrefSite guess = *site;
    return query->may_be_direct && !site->count && site->effect.length && site->direct_page < 0 &&
           site->effect.operand < 0 &&
           bp_instruction_effect(query->xref->set, site->bytes, site->effect.length, site->location.address,
                                 query->answer->range.first & 0xFF00, &guess.effect) &&
           bp_xref_operand(query->xref, &guess, kind, location);
}

static void add_found(const Query *query, BpUserKind user_kind, const BpXrefSite *site, BpXrefKind kind,
                      BpXrefMirrors *mirrors)
{
    const BpXref *xref = query->xref;
    BpLocation operand;
    gboolean is_sure = bp_xref_operand(xref, site, kind, &operand);
    if (!is_sure && !guess_operand(query, site, kind, &operand))
        return;
    gboolean by_mirror = TRUE;
    for (guint i = 0; i < site->effect.width; i++)
        by_mirror &= !is_asked(query, (guint16)(operand.address + i));
    for (guint i = 0; i < site->effect.width; i++) {
        BpLocation byte =
            bp_xref_reduce(xref->space, kind, (BpLocation){site->location.bank, (guint16)(operand.address + i)});
        if (!bp_xref_mirrors_contain(mirrors, byte))
            continue;
        is_sure &= !bp_xref_is_vague(xref->space, kind, byte);
        add_user(query,
                 (BpXrefUser){user_kind, site, .addresses = bp_xref_location_text(xref, kind, byte),
                              .evidence = is_sure ? BP_EVIDENCE_FOUND : BP_EVIDENCE_POSSIBLE, .by_mirror = by_mirror});
        return;
    }
}

static void add_accesses(const Query *query, BpUserKind user_kind, BpXrefKind kind)
{
    const GPtrArray *sites = query->xref->sites;
    g_autoptr(BpXrefMirrors) mirrors = bp_xref_mirrors_new(query->xref->space, kind, &query->answer->range);
    for (guint i = 0; i < sites->len; i++) {
        const BpXrefSite *site = g_ptr_array_index(sites, i);
        for (const BpXrefAccess *access = site->accesses; access; access = access->next)
            if (access->kind == kind)
                add_seen(query, user_kind, site, access, mirrors);
    }
    for (guint i = 0; i < sites->len; i++)
        add_found(query, user_kind, g_ptr_array_index(sites, i), kind, mirrors);
}

/* Within a range, one instruction's leading to another is of no interest. */
static void add_references(const Query *query, BpXrefMirrors *mirrors, gboolean seen)
{
    const BpXref *xref = query->xref;
    for (guint i = 0; i < xref->references->len; i++) {
        const BpXrefReference *reference = &g_array_index(xref->references, BpXrefReference, i);
        const BpXrefTransfer *transfer = reference->transfer;
        if ((transfer->count != 0) != seen || !bp_xref_mirrors_contain(mirrors, transfer->to) ||
            (transfer->way == BP_XREF_NEXT && bp_xref_mirrors_contain(mirrors, reference->from->location)))
            continue;
        BpEvidence evidence = seen                                                        ? BP_EVIDENCE_SEEN
                              : bp_xref_is_vague(xref->space, BP_XREF_READ, transfer->to) ? BP_EVIDENCE_POSSIBLE
                                                                                          : BP_EVIDENCE_FOUND;
        add_user(query, (BpXrefUser){BP_USER_LEADS_HERE, reference->from, transfer->way,
                                     bp_xref_location_text(xref, BP_XREF_READ, transfer->to), evidence, transfer->count,
                                     FALSE});
    }
}

static gboolean covers(const BpXrefSite *site, BpLocation location)
{
    return (guint16)(location.address - site->location.address) < site->effect.length &&
           bp_bank_may_match(site->location.bank, location.bank);
}

static void add_code(const Query *query)
{
    const BpXref *xref = query->xref;
    g_autoptr(BpXrefMirrors) mirrors = bp_xref_mirrors_new(xref->space, BP_XREF_READ, &query->answer->range);
    add_references(query, mirrors, TRUE);
    add_references(query, mirrors, FALSE);
    for (guint i = 0; i < xref->sites->len; i++) {
        const BpXrefSite *site = g_ptr_array_index(xref->sites, i);
        gboolean is_here = FALSE;
        for (guint j = 0; j < site->effect.length; j++)
            is_here |= bp_xref_mirrors_contain(
                mirrors, (BpLocation){site->location.bank, (guint16)(site->location.address + j)});
        if (is_here)
            add_user(query, (BpXrefUser){BP_USER_IS_HERE, site, .addresses = g_strdup(""), .count = site->count,
                                         .evidence = site->count ? BP_EVIDENCE_SEEN : BP_EVIDENCE_FOUND});
    }
}

static gboolean is_in_user(const GArray *users, BpLocation location)
{
    for (guint i = 0; i < users->len; i++)
        if (covers(g_array_index(users, BpXrefUser, i).site, location))
            return TRUE;
    return FALSE;
}

static void add_pointers(const Query *query, const BpBankCoverage *coverage)
{
    const BpXref *xref = query->xref;
    guint wanted = query->answer->range.first;
    int before = -1;
    for (guint address = coverage->first; address <= coverage->last; address++) {
        BpLocation start = {coverage->bank, (guint16)(address - 1)};
        int byte = coverage->uses[address] & BP_BYTE_ROM
                       ? bp_xref_rom(xref->space, (BpLocation){coverage->bank, (guint16)address}).byte
                       : -1;
        if (before >= 0 && byte >= 0 &&
            (guint)(xref->set->big_endian ? before << 8 | byte : byte << 8 | before) == wanted &&
            !is_in_user(query->answer->users, start))
            g_array_append_val(query->answer->pointers, start);
        before = byte;
    }
}

/* Once the program is known to have set a direct page, other pages are not guessed at. */
static gboolean may_be_direct_page(const BpXref *xref, int page)
{
    gboolean has_set_one = FALSE;
    for (guint i = 0; i < xref->sites->len; i++) {
        int own = ((const BpXrefSite *)g_ptr_array_index(xref->sites, i))->direct_page;
        if (own == page)
            return TRUE;
        has_set_one |= own > 0;
    }
    return !has_set_one;
}

static void clear_user(gpointer user)
{
    g_free(((BpXrefUser *)user)->addresses);
}

BpXrefAnswer *bp_xref_ask(const BpXref *xref, const GPtrArray *coverage, const BpAddressRange *range, gboolean is_port)
{
    BpXrefAnswer *answer = g_new(BpXrefAnswer, 1);
    *answer = (BpXrefAnswer){*range, is_port, g_array_new(FALSE, FALSE, sizeof(BpXrefUser)),
                             g_array_new(FALSE, FALSE, sizeof(BpLocation))};
    g_array_set_clear_func(answer->users, clear_user);
    Query query = {xref, answer, may_be_direct_page(xref, range->first & 0xFF00)};
    add_accesses(&query, BP_USER_WRITES, is_port ? BP_XREF_OUT : BP_XREF_WRITE);
    add_accesses(&query, BP_USER_READS, is_port ? BP_XREF_IN : BP_XREF_READ);
    if (!is_port)
        add_code(&query);
    for (guint i = 0; i < coverage->len && !is_port && range->first == range->last; i++)
        add_pointers(&query, g_ptr_array_index(coverage, i));
    return answer;
}

void bp_xref_answer_free(BpXrefAnswer *answer)
{
    g_array_unref(answer->users);
    g_array_unref(answer->pointers);
    g_free(answer);
}
