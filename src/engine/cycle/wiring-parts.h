/* What the wiring's files share. */
#pragma once

#include "engine/cycle/wiring.h"

typedef enum {
    BP_THROUGH_GATES,   /* to an output, past the stored bits */
    BP_THROUGH_LATCHES, /* and through open latches, but not through memories */
    BP_THROUGH_STROBES, /* and through clocks and clears */
} BpPassage;

/* wiring.c */

/* The inputs on which an output depends. */
BpBits bp_wiring_inputs_through(const BpWiring *wiring, BpCellPin pin, BpPassage passage);

/* wiring-buses.c */

void bp_wiring_connect_buses(BpWiring *wiring);

/* wiring-outputs.c */

BpBits bp_wiring_edge_inputs(const BpWiring *wiring, BpCellId id);
/* The buses must have been connected. */
void bp_wiring_mark_outputs(BpWiring *wiring);

/* wiring-pulled.c */

/* Finds the pulled outputs too. It must be done again whenever more outputs have become exact or fine. */
void bp_wiring_find_soft(BpWiring *wiring);
