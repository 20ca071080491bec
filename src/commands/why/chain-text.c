#include "commands/why/chain-report.h"

enum {
    DEEPEST_INDENT = 32,
    MOST_NAMES = 8,
};

/* A line that is still to be written. */
typedef struct {
    BpCause cause;
    guint depth;
} Entry;

typedef struct {
    const BpChain *chain;
    BpChainStyle style;
    GString *text;
    guint8 *shown; /* by reason */
    guint n_lines;
    gboolean cut;
} Page;

/* Always in nanoseconds, so that times can be compared by eye, and with a waveform's. */
static void append_time(GString *text, BpTime time)
{
    g_string_append_printf(text, "%" G_GINT64_FORMAT, time / BP_NS);
    if (time % BP_NS >= 100)
        g_string_append_printf(text, ".%d", (int)(time % BP_NS / 100));
    g_string_append(text, " ns");
}

static const char *beginning(const Page *page)
{
    if (!page->chain->began)
        return "power-on";
    return page->style.beginning ? page->style.beginning : "before the script";
}

static void append_pin(GString *text, const BpTerminal *pin, gboolean with_part)
{
    const BpComponent *component = pin->component;
    if (!component->chip.part)
        g_string_append_printf(text, "%s (%s)", component->ref, pin->label);
    else if (with_part)
        g_string_append_printf(text, "%s.%s (%s %s)", component->ref, pin->label, bp_part_name(component->chip.part),
                               bp_terminal_name(pin));
    else
        g_string_append_printf(text, "%s.%s (%s)", component->ref, pin->label, bp_terminal_name(pin));
}

static void append_marks(GString *text, const BpOrigin *origin)
{
    if (origin && origin->patch)
        g_string_append_printf(text, " [patch %s]", origin->patch);
    if (origin && origin->basis != BP_BASIS_DRAWING)
        g_string_append_printf(text, " [%s]", bp_basis_name(origin->basis));
}

static void append_when(GString *text, const BpStoring *storing)
{
    append_time(text, storing->time);
    if (storing->cycle.kind == BP_CYCLE_IDLE)
        return;
    g_string_append(text, ", in ");
    bp_cycle_append_request(&storing->cycle, text);
}

static void append_stored(const Page *page, const BpReason *reason)
{
    GString *text = page->text;
    const BpCellType *type = page->chain->board->circuit.cells[reason->cell].type;
    if (reason->bit >= 0)
        g_string_append_printf(text, "bit %d of ", reason->bit);
    if (reason->address >= 0)
        g_string_append_printf(text, "%s %X in ", type->n_words ? "word" : "register", (guint)reason->address);
    else
        g_string_append_printf(text, "%s in ", reason->name ? reason->name : "what is held");
    g_string_append(text, reason->component->ref);
    if (reason->bit >= 0)
        g_string_append_printf(text, " = %c", bp_level_char(reason->level));
    if (type->read_only && reason->component->chip.image) {
        g_string_append(text, ", from its image");
    } else if (type->read_only && reason->component->chip.missing_image) {
        g_string_append_printf(text, ": its image %s was not found", reason->component->chip.missing_image);
    } else if (type->read_only) {
        g_string_append(text, ": it has no image");
    } else if (reason->storing) {
        g_string_append(text,
                        reason->bit >= 0 && (type->logic || type->n_words) ? ", stored at " : ", last written at ");
        append_when(text, reason->storing);
    } else {
        g_string_append_printf(text, ", not written since %s", beginning(page));
    }
}

static void append_output(GString *text, const BpReason *reason)
{
    const BpComponent *component = reason->component;
    append_pin(text, reason->pin, TRUE);
    if (reason->level == BP_Z)
        g_string_append(text, " is off");
    else
        g_string_append_printf(text, " drives %c", bp_level_char(reason->level));
    if (reason->heading != reason->level)
        g_string_append_printf(text, ", and has not yet had time to go to %c", bp_level_char(reason->heading));
    if (component->kind == BP_COMPONENT_DEVICE && reason->level == BP_X)
        g_string_append_printf(text, ": %s",
                               component->unknown_cause ? component->unknown_cause : "a device's data is unknown");
    if (component->chip.missing_image && bp_part_kind(component->chip.part) == BP_KIND_PROGRAMMABLE)
        g_string_append_printf(text, ": its image %s was not found", component->chip.missing_image);
}

static void append_response(const Page *page, const BpReason *reason)
{
    GString *text = page->text;
    const BpComponent *component = reason->component;
    gboolean responder = bp_cycle_responder(&page->chain->cycle, component) != NULL;
    g_string_append_printf(text, "%s (%s) ", component->ref,
                           component->chip.part        ? bp_part_name(component->chip.part)
                           : component->device.marking ? component->device.marking
                                                       : "device");
    if (component == page->chain->board->cpu->component)
        g_string_append(text, "is the CPU, and makes the cycle");
    else if (reason->level == BP_X && component->device.maybe)
        g_string_append(text, "may have responded: it is on the data bus, and is not simulated");
    else if (reason->level == BP_X)
        g_string_append(text, "may have responded: an unknown level decides it");
    else if (reason->level == BP_HIGH)
        g_string_append(text, responder ? "responded" : "drove the data bus");
    else
        g_string_append(text, "did not respond");
    if (component->kind == BP_COMPONENT_CHIP && !component->chip.fitted)
        g_string_append(text, ": the socket is empty");
    if (reason->storing) {
        g_string_append(text, ", and stored at ");
        append_time(text, reason->storing->time);
    }
}

static void append_inner(const Page *page, const BpReason *reason)
{
    static const char *const enables[] = {"is not enabled", "is enabled", "may be enabled"};
    GString *text = page->text;
    const char *ref = reason->component->ref;
    if (reason->kind == BP_REASON_ENABLE)
        g_string_append_printf(text, "%s %s", ref, enables[reason->level]);
    else if (reason->kind == BP_REASON_ADDRESS && reason->address < 0)
        g_string_append_printf(text, "the address at %s is unknown", ref);
    else if (reason->kind == BP_REASON_ADDRESS)
        g_string_append_printf(text, "the address at %s is %X", ref, (guint)reason->address);
    else if (reason->kind == BP_REASON_STROBE && reason->level == BP_LOW)
        g_string_append_printf(text, "%s has no strobe", ref);
    else
        g_string_append_printf(text, "%s's %s at ", ref, reason->kind == BP_REASON_DATA ? "data" : "strobe");
    if (reason->kind == BP_REASON_DATA || (reason->kind == BP_REASON_STROBE && reason->level != BP_LOW))
        append_time(text, reason->time);
}

static void append_source(const Page *page, const BpReason *reason)
{
    GString *text = page->text;
    const BpBoard *board = page->chain->board;
    char level = bp_level_char(reason->level);
    if (reason->kind == BP_REASON_SOURCE) {
        g_string_append_printf(text, "%s%s", board->cells[reason->cell].name, reason->level == BP_Z ? " is over" : "");
        append_marks(text, board->cells[reason->cell].origin);
    } else if (reason->kind == BP_REASON_SUPPLY) {
        g_string_append(text, bp_board_net_name(board, reason->net));
    } else if (reason->kind == BP_REASON_PULL_UP) {
        g_string_append(text, "the pull-up inside ");
        append_pin(text, reason->pin, TRUE);
    } else if (reason->kind == BP_REASON_SCRIPT) {
        g_string_append_printf(text, "the script drives %c (%s)", level, reason->statement->text);
    } else if (reason->kind == BP_REASON_OPEN) {
        BpComponentKind kind = reason->component->kind;
        g_string_append_printf(text, "%s %s is %s", kind == BP_COMPONENT_CHIP ? "socket" : bp_component_kind_name(kind),
                               reason->component->ref,
                               kind == BP_COMPONENT_CHIP     ? "empty"
                               : kind == BP_COMPONENT_JUMPER ? "not fitted"
                                                             : "open");
    } else if (reason->component) {
        g_string_append_printf(text, "a fault in %s", reason->component->ref);
    } else if (reason->causes->len) {
        g_string_append(text, "a fault bridges it to another net");
    } else {
        g_string_append_printf(text, "a fault holds it at %c", level);
    }
}

static const BpOrigin *doubtful_origin(const BpReason *reason)
{
    const BpComponent *component = reason->component;
    const BpOrigin *origins[] = {reason->pin ? reason->pin->origin : NULL, component ? component->changed : NULL,
                                 component ? component->origin : NULL};
    for (guint i = 0; i < G_N_ELEMENTS(origins); i++)
        if (origins[i] && (origins[i]->patch || origins[i]->basis != BP_BASIS_DRAWING))
            return origins[i];
    return NULL;
}

static void append_reason(const Page *page, const BpReason *reason)
{
    GString *text = page->text;
    gboolean marks = !page->chain->provenance.wholly_inferred;
    if (reason->kind == BP_REASON_OUTPUT || reason->kind == BP_REASON_CPU) {
        g_string_append(text, reason->kind == BP_REASON_CPU ? "the CPU's " : "");
        append_output(text, reason);
    } else if (reason->kind == BP_REASON_STORED) {
        append_stored(page, reason);
    } else if (reason->kind == BP_REASON_RESPONSE) {
        append_response(page, reason);
    } else if (reason->kind >= BP_REASON_ENABLE) {
        append_inner(page, reason);
    } else {
        append_source(page, reason);
    }
    if (marks && (reason->kind < BP_REASON_ENABLE || reason->kind == BP_REASON_RESPONSE))
        append_marks(text, doubtful_origin(reason));
    for (guint i = 0; reason->via && i < reason->via->len; i++) {
        const BpComponent *tie = g_ptr_array_index(reason->via, i);
        g_string_append_printf(text, "%s %s %s", i ? " and" : ", through", bp_component_kind_name(tie->kind), tie->ref);
        append_marks(text, !marks ? NULL : tie->changed ? tie->changed : tie->origin);
    }
}

/* Returns the reason whose causes come next: a net's only driver shares its line. */
static const BpReason *append_net(const Page *page, const BpCause *cause, gboolean in_full)
{
    GString *text = page->text;
    const BpReason *net = cause->reason;
    const char *name = bp_board_net_name(page->chain->board, net->net);
    if (net->net <= BP_NET_VCC) {
        g_string_append_printf(text, cause->pin ? "tied to %s" : "%s is a supply rail", name);
        return NULL;
    }
    g_string_append_printf(text, "%s = %c since ", name, bp_level_char(net->level));
    if (net->since == page->chain->began)
        g_string_append(text, beginning(page));
    else
        append_time(text, net->since);
    if (cause->pin && net->level == BP_Z)
        g_string_append_printf(text, ", read as %c", bp_level_char(cause->read));
    if (!in_full)
        return net;
    if (net->fight) {
        g_string_append(text, ": a fight");
    } else if (net->level == BP_Z) {
        g_string_append(text, ": nothing drives it");
    } else if (net->causes->len == 1) {
        g_string_append(text, ": ");
        append_reason(page, bp_reason_cause(net, 0)->reason);
        return bp_reason_cause(net, 0)->reason;
    }
    return net;
}

/* Returns the reason whose causes belong below the line, or NULL. */
static const BpReason *append_entry(Page *page, const BpCause *cause)
{
    GString *text = page->text;
    const BpReason *reason = cause->reason;
    g_string_append(text, cause->spare ? "or " : "");
    if (cause->pin) {
        append_pin(text, cause->pin, FALSE);
        if (cause->pin->origin != cause->pin->component->origin && !page->chain->provenance.wholly_inferred)
            append_marks(text, cause->pin->origin);
        g_string_append(text, ": ");
    }
    gboolean again = reason && page->shown[reason->index] && reason->causes->len;
    const BpReason *parent = reason;
    if (!reason)
        g_string_append_printf(text, "not connected, read as %c", bp_level_char(cause->read));
    else if (reason->kind == BP_REASON_NET)
        parent = append_net(page, cause, !again && !cause->spare);
    else
        append_reason(page, reason);
    if (cause->pin && reason && reason->kind == BP_REASON_FAULT)
        g_string_append_printf(text, " makes it read %c", bp_level_char(cause->read));
    if (cause->spare || (again && parent)) {
        g_string_append(text, cause->spare ? ", which alone would suffice" : " (see above)");
        return NULL;
    }
    if (reason)
        page->shown[reason->index] = TRUE;
    return parent;
}

/* The CPU's pin, if the reason is a buffer that only the CPU works and that passes that pin on. */
static const BpTerminal *buffered_cpu_pin(const Page *page, const BpReason *reason)
{
    const BpCellType *type =
        reason->kind == BP_REASON_OUTPUT ? page->chain->board->circuit.cells[reason->cell].type : NULL;
    const BpTerminal *passed = NULL;
    for (guint i = 0; type && type->kind == BP_KIND_BUFFER && i < reason->causes->len; i++) {
        const BpCause *cause = bp_reason_cause(reason, i);
        const BpReason *source = cause->pin && cause->reason && cause->reason->causes->len == 1
                                     ? bp_reason_cause(cause->reason, 0)->reason
                                     : NULL;
        if (!source || (source->kind != BP_REASON_CPU && source->kind != BP_REASON_SUPPLY))
            return NULL;
        if (bp_part_pin(reason->component->chip.part, cause->pin->number)->data)
            passed = source->pin;
    }
    return passed;
}

/* What a short chain does without. */
static gboolean is_detail(const Page *page, const BpCause *cause, const BpReason *parent)
{
    const BpReason *reason = cause->reason;
    if (!reason || !page->style.most_lines)
        return FALSE;
    if (reason->kind == BP_REASON_ADDRESS)
        return reason->address >= 0;
    gboolean tied = reason->kind == BP_REASON_NET && reason->net <= BP_NET_VCC;
    return parent->causes->len > 1 && !cause->spare && (tied || page->shown[reason->index]);
}

static void push_causes(const Page *page, GArray *stack, const BpReason *parent, guint depth)
{
    /* "did not respond" needs no "is not enabled" below it. */
    const BpReason *only = parent->causes->len == 1 ? bp_reason_cause(parent, 0)->reason : NULL;
    if (parent->kind == BP_REASON_RESPONSE && only && only->component == parent->component &&
        only->time == parent->time && only->kind != BP_REASON_OUTPUT && !page->shown[only->index]) {
        page->shown[only->index] = TRUE;
        parent = only;
    }
    for (guint i = parent->causes->len; i-- > 0;) {
        const BpCause *cause = bp_reason_cause(parent, i);
        if (!is_detail(page, cause, parent))
            g_array_append_vals(stack, &(Entry){*cause, depth}, 1);
    }
}

static void begin_line(Page *page, guint depth)
{
    g_string_append_printf(page->text, "%*s", (int)(page->style.indent + 2 * MIN(depth, DEEPEST_INDENT)), "");
    page->n_lines++;
}

static gboolean is_full(const Page *page)
{
    return page->style.most_lines && page->n_lines >= page->style.most_lines;
}

static void append_tree(Page *page, BpReason *root, guint depth)
{
    g_autoptr(GArray) stack = g_array_new(FALSE, FALSE, sizeof(Entry));
    g_array_append_vals(stack, &(Entry){{.reason = root}, depth}, root ? 1 : 0);
    while (stack->len && !is_full(page)) {
        Entry entry = g_array_index(stack, Entry, stack->len - 1);
        g_array_set_size(stack, stack->len - 1);
        begin_line(page, entry.depth);
        const BpReason *parent = append_entry(page, &entry.cause);
        const BpTerminal *passed = parent && page->style.most_lines ? buffered_cpu_pin(page, parent) : NULL;
        if (passed)
            g_string_append_printf(page->text, ", from the CPU's %s", bp_terminal_name(passed));
        g_string_append_c(page->text, '\n');
        if (parent && !passed)
            push_causes(page, stack, parent, entry.depth + 1);
    }
    page->cut |= stack->len > 0;
}

/* The halves of a chip store apart, but those that did so at one moment share a heading. */
static void append_storings(Page *page)
{
    const GPtrArray *storings = page->chain->storings;
    g_autoptr(GPtrArray) headings = g_ptr_array_new_with_free_func(g_free);
    for (guint i = 0; i < storings->len; i++) {
        const BpStoring *storing = g_ptr_array_index(storings, i);
        GString *heading = g_string_new(NULL);
        g_string_printf(heading, "How %s stored at ", storing->component->ref);
        append_when(heading, storing);
        g_ptr_array_add(headings, g_string_free(heading, FALSE));
    }
    for (guint i = 0; i < storings->len; i++) {
        const char *heading = g_ptr_array_index(headings, i);
        guint first = 0;
        g_ptr_array_find_with_equal_func(headings, heading, g_str_equal, &first);
        if (first < i)
            continue;
        g_string_append_c(page->text, '\n');
        begin_line(page, 0);
        g_string_append_printf(page->text, "%s:\n", heading);
        for (guint j = i; j < storings->len; j++) {
            const BpStoring *storing = g_ptr_array_index(storings, j);
            if (g_str_equal(g_ptr_array_index(headings, j), heading)) {
                append_tree(page, storing->strobes, 1);
                append_tree(page, storing->data, 1);
            }
        }
    }
}

char *bp_chain_text(const BpChain *chain, BpChainStyle style)
{
    g_autofree guint8 *shown = g_new0(guint8, chain->reasons->len + 1);
    Page page = {.chain = chain, .style = style, .text = g_string_new(NULL), .shown = shown};
    for (guint i = 0; i < chain->roots->len; i++)
        append_tree(&page, g_ptr_array_index(chain->roots, i), 0);
    if (page.cut) {
        begin_line(&page, 0);
        g_string_append(page.text, "... (`why` prints the rest)\n");
    }
    if (!style.most_lines)
        append_storings(&page);
    return g_string_free(page.text, FALSE);
}

char *bp_chain_heading(const BpChain *chain)
{
    GString *text = g_string_new("At ");
    append_time(text, chain->time);
    g_string_append(text, chain->at_cycle ? ", the sampling edge of " : ", the end of the script");
    if (chain->at_cycle)
        bp_cycle_append_line(&chain->cycle, text);
    return g_string_free(text, FALSE);
}

static void append_names(GString *text, const char *before, const GPtrArray *names, const char *after)
{
    if (!names->len)
        return;
    g_string_append_printf(text, "%s%s", text->len ? "; " : "", before);
    for (guint i = 0; i < MIN(names->len, MOST_NAMES); i++)
        g_string_append_printf(text, "%s%s", i ? ", " : "", (const char *)g_ptr_array_index(names, i));
    if (names->len > MOST_NAMES)
        g_string_append_printf(text, " and %u more", names->len - MOST_NAMES);
    g_string_append(text, after);
}

char *bp_provenance_text(const BpProvenance *provenance)
{
    GString *text = g_string_new(provenance->wholly_inferred ? "a board that is wholly inferred" : NULL);
    if (!provenance->wholly_inferred)
        append_names(text, "inferred wiring (", provenance->inferred, ")");
    append_names(text, "wiring from a table (", provenance->tabled, ")");
    append_names(text, provenance->patches->len > 1 ? "patches " : "patch ", provenance->patches, "");
    if (!provenance->wholly_inferred)
        append_names(text, "ideal sources that no drawing shows (", provenance->ideal, ")");
    return g_string_free(text, !text->len);
}
