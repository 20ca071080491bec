/* Reasons are a flat list that refers to itself by `id`, since they form a graph. */
#include "commands/why/chain-report.h"

#include "base/json.h"

static const char *const kind_names[] = {
    [BP_REASON_NET] = "net",       [BP_REASON_OUTPUT] = "output",     [BP_REASON_CPU] = "cpu",
    [BP_REASON_SOURCE] = "source", [BP_REASON_SUPPLY] = "supply",     [BP_REASON_PULL_UP] = "pull-up",
    [BP_REASON_SCRIPT] = "script", [BP_REASON_OPEN] = "open",         [BP_REASON_FAULT] = "fault",
    [BP_REASON_ENABLE] = "enable", [BP_REASON_ADDRESS] = "address",   [BP_REASON_STORED] = "stored",
    [BP_REASON_STROBE] = "strobe", [BP_REASON_RESPONSE] = "response", [BP_REASON_DATA] = "data",
};

static void add_time(JsonBuilder *json, const char *name, BpTime time)
{
    bp_json_add_double(json, name, (double)time / BP_NS);
}

static void add_level(JsonBuilder *json, const char *name, BpLevel level)
{
    bp_json_add_printf(json, name, "%c", bp_level_char(level));
}

static void add_pin(JsonBuilder *json, const BpTerminal *pin)
{
    bp_json_add_printf(json, "pin", "%s.%s", pin->component->ref, pin->label);
    bp_json_add_string(json, "pin_name", bp_terminal_name(pin));
}

static void add_when(JsonBuilder *json, const BpStoring *storing)
{
    g_autoptr(GString) cycle = g_string_new(NULL);
    if (storing->cycle.kind != BP_CYCLE_IDLE)
        bp_cycle_append_request(&storing->cycle, cycle);
    add_time(json, "stored_ns", storing->time);
    bp_json_add_string(json, "stored_in", cycle->len ? cycle->str : NULL);
}

/* `ids` gives each reason's place in the list, plus one. */
static void add_causes(JsonBuilder *json, const BpChain *chain, const BpReason *reason, const guint *ids)
{
    bp_json_begin_array(json, "causes");
    for (guint i = 0; i < reason->causes->len; i++) {
        const BpCause *cause = bp_reason_cause(reason, i);
        bp_json_begin_object(json, NULL);
        if (cause->reason && !cause->spare)
            bp_json_add_int(json, "id", ids[cause->reason->index] - 1);
        if (cause->pin || (cause->spare && cause->reason->pin))
            add_pin(json, cause->pin ? cause->pin : cause->reason->pin);
        if (cause->pin)
            add_level(json, "reads", cause->read);
        if (cause->reason && cause->reason->kind == BP_REASON_NET)
            bp_json_add_string(json, "net", bp_board_net_name(chain->board, cause->reason->net));
        if (cause->spare)
            bp_json_add_boolean(json, "spare", TRUE);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

static void add_details(JsonBuilder *json, const BpChain *chain, const BpReason *reason)
{
    if (reason->kind == BP_REASON_NET) {
        add_time(json, "since_ns", reason->since);
        bp_json_add_boolean(json, "fight", reason->fight);
    }
    if (reason->kind == BP_REASON_OUTPUT && reason->heading != reason->level)
        add_level(json, "heading", reason->heading);
    if (reason->kind == BP_REASON_SOURCE || reason->name)
        bp_json_add_string(json, "name", reason->name ? reason->name : chain->board->cells[reason->cell].name);
    if (reason->address >= 0)
        bp_json_add_printf(json, "address", "%X", (guint)reason->address);
    if (reason->bit >= 0)
        bp_json_add_int(json, "bit", reason->bit);
    if (reason->storing)
        add_when(json, reason->storing);
    if (reason->statement)
        bp_json_add_string(json, "statement", reason->statement->text);
    if (reason->component && reason->component->chip.missing_image && reason->level == BP_X)
        bp_json_add_string(json, "missing_image", reason->component->chip.missing_image);
    if (reason->via) {
        bp_json_begin_array(json, "through");
        for (guint i = 0; i < reason->via->len; i++)
            bp_json_add_string(json, NULL, ((const BpComponent *)g_ptr_array_index(reason->via, i))->ref);
        json_builder_end_array(json);
    }
}

static void add_reason(JsonBuilder *json, const BpChain *chain, const BpReason *reason, const guint *ids)
{
    bp_json_begin_object(json, NULL);
    bp_json_add_int(json, "id", ids[reason->index] - 1);
    bp_json_add_string(json, "kind", kind_names[reason->kind]);
    add_time(json, "time_ns", reason->time);
    if (reason->net != BP_NO_ID)
        bp_json_add_string(json, "net", bp_board_net_name(chain->board, reason->net));
    if (reason->component)
        bp_json_add_string(json, "chip", reason->component->ref);
    if (reason->pin)
        add_pin(json, reason->pin);
    if (reason->kind != BP_REASON_ADDRESS && reason->kind != BP_REASON_DATA)
        add_level(json, "level", reason->level);
    add_details(json, chain, reason);
    add_causes(json, chain, reason, ids);
    json_builder_end_object(json);
}

void bp_chain_add_json(const BpChain *chain, JsonBuilder *json)
{
    g_autoptr(GPtrArray) reasons = bp_chain_walk(chain);
    g_autofree guint *ids = g_new0(guint, chain->reasons->len + 1);
    for (guint i = 0; i < reasons->len; i++)
        ids[((const BpReason *)g_ptr_array_index(reasons, i))->index] = i + 1;
    bp_json_begin_array(json, "roots");
    for (guint i = 0; i < chain->roots->len; i++)
        bp_json_add_int(json, NULL, ids[((const BpReason *)g_ptr_array_index(chain->roots, i))->index] - 1);
    json_builder_end_array(json);
    bp_json_begin_array(json, "reasons");
    for (guint i = 0; i < reasons->len; i++)
        add_reason(json, chain, g_ptr_array_index(reasons, i), ids);
    json_builder_end_array(json);
    bp_json_begin_array(json, "storings");
    for (guint i = 0; i < chain->storings->len; i++) {
        const BpStoring *storing = g_ptr_array_index(chain->storings, i);
        bp_json_begin_object(json, NULL);
        bp_json_add_string(json, "chip", storing->component->ref);
        add_when(json, storing);
        bp_json_add_int(json, "strobe", ids[storing->strobes->index] - 1);
        if (storing->data)
            bp_json_add_int(json, "data", ids[storing->data->index] - 1);
        json_builder_end_object(json);
    }
    json_builder_end_array(json);
}

void bp_provenance_add_json(const BpProvenance *provenance, const char *member, JsonBuilder *json)
{
    bp_json_begin_object(json, member);
    bp_json_add_string(json, "basis", bp_basis_name(provenance->basis));
    bp_json_add_boolean(json, "wholly_inferred", provenance->wholly_inferred);
    bp_json_add_strings(json, "inferred", provenance->inferred);
    bp_json_add_strings(json, "table", provenance->tabled);
    bp_json_add_strings(json, "ideal_sources", provenance->ideal);
    bp_json_add_strings(json, "patches", provenance->patches);
    json_builder_end_object(json);
}
