/* A chain of reasons as an indented tree, or as JSON. */
#pragma once

#include "commands/why/chain.h"

#include <json-glib/json-glib.h>

typedef struct {
    guint indent; /* spaces before each line */
    /* 0 for the whole chain. Otherwise it is cut to about so many lines, and leaves out repeats, rails, the CPU's
     * buffers, a memory's address pins and how bits came to be stored. */
    guint most_lines;
    const char *beginning; /* what to call the time before the chain began; NULL for "before the script" */
} BpChainStyle;

/* Whole lines; empty if the chain has no roots. The caller frees the text. */
char *bp_chain_text(const BpChain *chain, BpChainStyle style);
/* "At 7000 ns, the sampling edge of R C000 5A U4". The caller frees it. */
char *bp_chain_heading(const BpChain *chain);
/* "inferred wiring (U3, U4); patch ic2-data-pin", or NULL if the chain rests on drawings alone. The caller frees it. */
char *bp_provenance_text(const BpProvenance *provenance);

/* These add members to the object being built: "roots", "reasons" and "storings"; `member`. */
void bp_chain_add_json(const BpChain *chain, JsonBuilder *json);
void bp_provenance_add_json(const BpProvenance *provenance, const char *member, JsonBuilder *json);
