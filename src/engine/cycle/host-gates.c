/* A gate between wires is hosted as a model with no state. See BpCellLayout. */
#include "engine/cycle/host-parts.h"

static gboolean has_one_source(const BpChip *chip, BpBits inputs)
{
    const BpCircuit *circuit = chip->sim->circuit;
    const BpNetId *nets = circuit->cells[chip->cell].input_nets;
    const BpCircuitNet *first = &circuit->nets[nets[bp_bits_first(inputs)]];
    BP_FOR_EACH_BIT (bit, inputs) {
        const BpCircuitNet *net = &circuit->nets[nets[bit]];
        if (net != first && (net->n_drivers > 1 || first->n_drivers > 1 || net->drivers->cell != first->drivers->cell))
            return FALSE;
    }
    return TRUE;
}

/* Each of two times may be out by the tolerance. Their order decides whether a pulse gets through, and by what path. */
static gboolean is_close_call(const BpHosted *gate)
{
    BpTime margin = 2 * bp_hosted_host(gate)->tolerance;
    BpTime now = gate->chip.now;
    gboolean is_close = now - gate->last_stirred <= margin || !has_one_source(&gate->chip, gate->chip.changed);
    for (guint i = 0; i < gate->n_wire_changes; i++)
        is_close |= gate->wire_changes[i].due - now <= margin;
    return margin && is_close;
}

void bp_hosted_gate_react(const BpChip *chip)
{
    BpHosted *gate = (BpHosted *)chip;
    if (!chip->changed)
        return;
    if (is_close_call(gate))
        bp_hosted_fail(gate, FALSE);
    gate->last_stirred = chip->now;
    bp_chip_drive_by_paths(chip, bp_bits_low(chip->type->n_outputs),
                           bp_function_eval(&gate->plan->output, chip->in).word);
}
