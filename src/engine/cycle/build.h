/* A board's machine code, with the tables that running it takes: made afresh, or taken from the cache. */
#pragma once

#include "engine/cycle/cache.h"
#include "engine/cycle/emit.h"

typedef struct {
    BpTime history;
    guint32 n_state_words;
    guint32 n_periods;
    BpLook look;
    guint32 n_operations[BP_MAX_VARIANTS];
} BpCodeSize;

typedef struct {
    BpPeriodCode code;
    const BpVariant *variant; /* or NULL */
    GArray *blames;           /* BpBlame, by statement and then as the program has them */
    GPtrArray *memos;         /* BpMemo, by cone */
    GBytes *sum;              /* of its text */
    GBytes *object;
    BpLibraryCode *library;
} BpPeriodFunction;

typedef struct {
    BpCadence cadence;
    BpHost *host;
    BpCodeSize size;
    GArray *changes; /* BpSourceChange */
    guint n_functions;
    BpPeriodFunction functions[BP_MAX_VARIANTS];
} BpDomainCode;

typedef struct {
    BpFacts *facts; /* from which it was made */
    BpLayout *layout;
    guint n_domains;
    BpDomainCode domains[BP_MAX_DOMAINS];
    GHashTable *memos; /* by their cones, which functions may share */
    BpTime history;    /* the longest that a domain has */
} BpBuild;

typedef struct {
    BpSim *sim;
    const GArray *watched; /* BpWatchedNet */
    BpProgramOptions options;
    BpSignalRules rules;
    const char *compiler;
    guint32 most_plain_gates; /* a larger domain gets variants */
    double events_per_us;     /* what the event engine does */
    const char *key;          /* from bp_build_key */
} BpBuildRequest;

/* Sums up all that the code depends on, but the facts. `salt` tells boards apart that differ only within their models.
 * The caller frees it. */
char *bp_build_key(const BpBuildRequest *request, const char *salt);

/* It goes into the cache too. It shares any code of `old`, which may be NULL, that has not changed. The error is a
 * clause.
 */
BpBuild *bp_build_new(const BpBuildRequest *request, const BpFacts *facts, const BpBuild *old, GError **error);
/* Has the cache tell later runs that the board is not worth compiling, and why. */
void bp_build_save_refusal(const BpBuildRequest *request, const GError *obstacle);
/* NULL if the cache has none. The error is set if it has a refusal. */
BpBuild *bp_build_load(const BpBuildRequest *request, GError **error);
/* Between periods: keeps the memory that its memos take within bounds. */
void bp_build_trim_memos(const BpBuild *build);
void bp_build_free(BpBuild *build);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpBuild, bp_build_free)
