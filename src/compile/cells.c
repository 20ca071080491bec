/* Lays out the cells: their constants, their places in the run's state, their images, and each net's list of pins. */
#include "compile/draft.h"

#include "base/limits.h"

enum {
    MODEL_TIMERS = 16,
};

static void plan_logic(BpPlan *plan, const BpCellType *type)
{
    const BpLogic *logic = type->logic;
    plan->output = logic->output;
    plan->next = logic->next;
    plan->clocks = bp_bits_low(logic->n_clocks);
    plan->clock_shift = BP_STATE_SHIFT - logic->n_clocks;
    plan->asynchronous = logic->asynchronous;
    for (guint bit = 0; bit < type->n_outputs; bit++)
        plan->output_inputs |= logic->support[bit] & bp_bits_low(type->n_inputs);
    for (guint i = 0; i < type->n_checks; i++) {
        const BpCheck *check = &type->checks[i];
        plan->check_clocks |= check->kind == BP_CHECK_WIDTH ? 0 : BP_BIT(check->clock);
        plan->timed |= check->pins | plan->check_clocks;
        plan->longest_limit = MAX(plan->longest_limit, check->limit);
    }
}

/* `plans` maps types to the plans made so far. */
static const BpPlan *plan_for(BpBoard *board, GHashTable *plans, const BpCellType *type)
{
    BpPlan *plan = g_hash_table_lookup(plans, type);
    if (plan)
        return plan;
    plan = bp_board_new0(board, BpPlan, 1);
    *plan = (BpPlan){
        .open_collector = type->open_collector,
        .paths = type->paths,
        .last_path = type->n_paths ? type->paths + type->n_paths - 1 : NULL,
        .timed = type->timed_inputs,
        .exclusive = type->three_state & ~type->open_emitter,
        .floats_high = type->floats_high,
        .floats_known = type->floats_high | type->floats_low,
        .react = type->model ? type->model->react : NULL,
        .type = type,
    };
    if (type->logic)
        plan_logic(plan, type);
    g_hash_table_insert(plans, (gpointer)type, plan);
    return plan;
}

/* The netlist's <net> elements slow down whatever drives them. */
static const BpLag *find_lags(BpBoard *board, const BpCell *cell)
{
    BpLag *lags = NULL;
    for (guint bit = 0; bit < cell->type->n_outputs && cell->type->kind != BP_KIND_SOURCE; bit++) {
        if (cell->output_nets[bit] >= board->netlist->nets->len)
            continue;
        const BpNet *net = bp_netlist_net(board->netlist, cell->output_nets[bit]);
        if (!net->delay && !net->shortest_pulse)
            continue;
        lags = lags ? lags : bp_board_new0(board, BpLag, cell->type->n_outputs);
        lags[bit] = (BpLag){net->delay, net->shortest_pulse};
    }
    return lags;
}

static void lay_out_cell(BpBoard *board, BpCell *cell, const BpDraftCell *draft, const BpPlan *plan)
{
    BpCircuit *circuit = &board->circuit;
    const BpCellType *type = draft->type;
    *cell = (BpCell){
        .plan = plan,
        .logic = type->logic,
        .floats_high = plan->floats_high,
        .floats_known = plan->floats_known,
        .timed = plan->timed,
        .first_stamp = circuit->n_stamps,
        .type = type,
        .input_nets = draft->inputs,
        .output_nets = draft->outputs,
        .state_offset = circuit->model_state_size,
    };
    /* No output can move a rail. */
    for (guint bit = 0; bit < type->n_outputs; bit++)
        if (draft->outputs[bit] <= BP_NET_VCC)
            draft->outputs[bit] = BP_NO_ID;
    cell->lags = find_lags(board, cell);
    if (type->model)
        circuit->model_state_size += (guint32)(type->model->state_size + 15) & ~15U;
    circuit->n_stamps += cell->timed ? bp_bits_last(cell->timed) + 1 : 0;
    circuit->most_events += type->n_outputs + (type->model ? MODEL_TIMERS : 0);
}

static void copy_image(BpMemoryWord *words, const BpCellType *type, GBytes *image)
{
    gsize size = 0;
    const guint8 *bytes = image ? g_bytes_get_data(image, &size) : NULL;
    BpMemoryWord mask = (BpMemoryWord)bp_bits_low(type->word_bits);
    for (guint32 i = 0; i < type->n_words; i++)
        words[i] = i < size ? bytes[i] & mask : (BpMemoryWord)(mask << 8);
}

static gboolean lay_out_memory(BpBoard *board, GError **error)
{
    BpCircuit *circuit = &board->circuit;
    guint32 n_image_words = 0;
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        BpCell *cell = &circuit->cells[id];
        guint32 *total = cell->type->read_only ? &n_image_words : &circuit->n_memory_words;
        cell->memory_offset = *total;
        *total += cell->type->n_words;
        cell->copy_offset = circuit->n_memory_words;
        circuit->n_memory_words += cell->type->programmable ? cell->type->n_words : 0;
        if (n_image_words + circuit->n_memory_words > BP_MAX_MEMORY_WORDS) {
            bp_fail(error, BP_ERROR_LIMIT, "with %s the board has more than %u words of memory", board->cells[id].name,
                    BP_MAX_MEMORY_WORDS);
            return bp_error_locate(error, board->cells[id].origin->place);
        }
    }
    circuit->images = bp_board_new0(board, BpMemoryWord, n_image_words);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        if (cell->type->read_only)
            copy_image(circuit->images + cell->memory_offset, cell->type, board->cells[id].component->chip.image);
    }
    return TRUE;
}

typedef enum {
    INPUTS,
    OUTPUTS,
} Side;

/* With no `pins`, counts each net's pins on one side; with them, files each at its net's place. */
static void visit_pins(const BpCircuit *circuit, Side side, guint32 *places, BpCellPin *pins)
{
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpCell *cell = &circuit->cells[id];
        const BpNetId *nets = side == INPUTS ? cell->input_nets : cell->output_nets;
        for (guint bit = 0; bit < (side == INPUTS ? cell->type->n_inputs : cell->type->n_outputs); bit++) {
            if (nets[bit] == BP_NO_ID)
                continue;
            if (pins)
                pins[places[nets[bit]]] = (BpCellPin){id, bit};
            places[nets[bit]]++;
        }
    }
}

static void list_pins(BpBoard *board, Side side)
{
    BpCircuit *circuit = &board->circuit;
    g_autofree guint32 *places = g_new0(guint32, circuit->n_nets);
    visit_pins(circuit, side, places, NULL);
    guint32 total = 0;
    for (BpNetId id = 0; id < circuit->n_nets; id++)
        total += places[id];
    BpCellPin *pins = bp_board_new0(board, BpCellPin, total);
    for (guint32 id = 0, first = 0; id < circuit->n_nets; id++) {
        BpCircuitNet *net = &circuit->nets[id];
        guint32 count = places[id];
        *(side == INPUTS ? &net->readers : &net->drivers) = pins + first;
        *(side == INPUTS ? &net->n_readers : &net->n_drivers) = count;
        places[id] = first;
        first += count;
    }
    visit_pins(circuit, side, places, pins);
}

gboolean bp_draft_lay_out_cells(const BpDraft *draft, GError **error)
{
    BpBoard *board = draft->board;
    BpCircuit *circuit = &board->circuit;
    circuit->n_cells = draft->cells->len;
    circuit->cells = bp_board_new0(board, BpCell, circuit->n_cells);
    board->cells = bp_board_new0(board, BpCellInfo, circuit->n_cells);
    g_autoptr(GHashTable) plans = g_hash_table_new(NULL, NULL);
    for (BpCellId id = 0; id < circuit->n_cells; id++) {
        const BpDraftCell *cell = bp_draft_cell(draft, id);
        lay_out_cell(board, &circuit->cells[id], cell, plan_for(board, plans, cell->type));
        board->cells[id] = cell->info;
    }
    circuit->n_nets = draft->n_nets;
    circuit->nets = bp_board_new0(board, BpCircuitNet, circuit->n_nets);
    for (BpNetId net = 0; net < circuit->n_nets; net++)
        circuit->nets[net].supply = net == BP_NET_GND ? BP_LOW : net == BP_NET_VCC ? BP_HIGH : BP_Z;
    list_pins(board, INPUTS);
    list_pins(board, OUTPUTS);
    return lay_out_memory(board, error);
}
