#include "engine/cycle/teller.h"

#include "engine/event/inspect.h"
#include "engine/event/state.h"

#include <string.h>

enum {
    MOST_HELD_BACK = 256, /* changes of a bundle */
    GROUP_BYTES = BP_WATCH_GROUP / 8,
};

typedef struct {
    BpNetId net;
    BpWord *word; /* its node's */
    guint bit;
    GPtrArray *observers; /* those that hear of one net at a time */
} Watched;

/* How the nets of a group make up a bundle. */
typedef struct {
    BpBits lanes;
    guint32 places[BP_WATCH_GROUP]; /* by net of the group: its bits in the bundle */
    guint32 table[GROUP_BYTES][256];
} Feed;

typedef struct {
    BpObserver *observer;
    guint32 value;
    guint32 unknown;
    guint n_changes;
    BpBundleChange changes[MOST_HELD_BACK];
    Feed feeds[]; /* by group */
} Bundle;

typedef struct {
    BpWord levels;  /* as last told */
    BpWord entered; /* as the stretch began */
    BpBits single;  /* the nets that have observers of their own */
    BpBits unshown; /* those whose nodes lag behind */
    Bundle *widest; /* the bundle that has most of its nets, or NULL */
    BpBits own;     /* the nets that concern only that bundle */
} Group;

struct BpTeller {
    BpSim *sim;
    const BpBuild *build;
    BpStretchOwner *owner;
    BpTime tolerance;
    BpTime entered;
    gboolean away;
    guint n_watched;
    Watched *watched;
    guint n_groups;
    Group *groups;
    GPtrArray *bundles; /* those after the first `n_bundles` are spare */
    guint n_bundles;
};

BpTeller *bp_teller_new(BpSim *sim, const BpBuild *build, BpStretchOwner *owner)
{
    const GArray *nets = build->layout->watched;
    guint n_groups = (nets->len + BP_WATCH_GROUP - 1) / BP_WATCH_GROUP;
    BpTeller *teller = g_new(BpTeller, 1);
    *teller = (BpTeller){.sim = sim,
                         .build = build,
                         .owner = owner,
                         .n_watched = nets->len,
                         .watched = g_new(Watched, nets->len),
                         .n_groups = n_groups,
                         .groups = g_new0(Group, n_groups),
                         .bundles = g_ptr_array_new_with_free_func(g_free)};
    for (guint i = 0; i < build->n_domains; i++)
        teller->tolerance = MAX(teller->tolerance, build->domains[i].cadence.tolerance);
    for (guint i = 0; i < nets->len; i++) {
        BpNetId id = (BpNetId)g_array_index(nets, BpWatchedNet, i).net;
        const BpCircuitNet *net = &sim->circuit->nets[id];
        teller->watched[i] = (Watched){id, &sim->nodes[net->node].word, net->bit, g_ptr_array_new()};
    }
    return teller;
}

void bp_teller_free(BpTeller *teller)
{
    for (guint i = 0; i < teller->n_watched; i++)
        g_ptr_array_unref(teller->watched[i].observers);
    g_ptr_array_unref(teller->bundles);
    g_free(teller->watched);
    g_free(teller->groups);
    g_free(teller);
}

/* Bundles */

static guint32 gather(const Feed *feed, BpBits lanes)
{
    G_STATIC_ASSERT(GROUP_BYTES == 4);
    return feed->table[0][lanes & 0xFF] | feed->table[1][lanes >> 8 & 0xFF] | feed->table[2][lanes >> 16 & 0xFF] |
           feed->table[3][lanes >> 24 & 0xFF];
}

/* Stretches are many and observers seldom change, so the table is nearly always right already. */
static void connect_lane(Feed *feed, guint lane, guint32 places)
{
    if (feed->places[lane] == places)
        return;
    feed->places[lane] = places;
    feed->lanes = (feed->lanes & ~BP_BIT(lane)) | (places ? BP_BIT(lane) : 0);
    guint32 *table = feed->table[lane / 8];
    for (guint byte = 1; byte < 256; byte++)
        table[byte] = table[byte & (byte - 1)] | feed->places[(lane & ~7U) + bp_bits_first(byte)];
}

static gboolean watches(const BpTeller *teller, const BpWatch *watch, BpNetId id)
{
    const BpCircuitNet *net = &teller->sim->circuit->nets[id];
    return (watch->watched[net->node] & BP_BIT(net->bit)) != 0;
}

static void connect_bundle(BpTeller *teller, const BpWatch *watch)
{
    if (teller->n_bundles == teller->bundles->len)
        g_ptr_array_add(teller->bundles, g_malloc0(sizeof(Bundle) + teller->n_groups * sizeof(Feed)));
    Bundle *bundle = teller->bundles->pdata[teller->n_bundles++];
    bundle->observer = watch->observer;
    bundle->value = bundle->unknown = 0;
    for (guint i = 0; i < teller->n_watched; i++) {
        BpNetId net = teller->watched[i].net;
        guint32 places = 0;
        for (guint bit = watches(teller, watch, net) ? watch->observer->bundle_size : 0; bit-- > 0;)
            places |= (guint32)(watch->observer->bundle[bit] == net) << bit;
        connect_lane(&bundle->feeds[i / BP_WATCH_GROUP], i % BP_WATCH_GROUP, places);
    }
    for (guint i = 0; i < teller->n_groups; i++) {
        bundle->value |= gather(&bundle->feeds[i], teller->groups[i].levels.value);
        bundle->unknown |= gather(&bundle->feeds[i], teller->groups[i].levels.unknown);
    }
}

static void tell_bundle(Bundle *bundle)
{
    if (bundle->n_changes)
        bundle->observer->bundle_changed(bundle->observer, bundle->changes, bundle->n_changes);
    bundle->n_changes = 0;
}

/* `flips` has the bits that change in each plane of the group's levels. */
BP_HOT void feed_bundle(Bundle *bundle, guint group, BpWord flips, BpTime time)
{
    const Feed *feed = &bundle->feeds[group];
    bundle->value ^= gather(feed, flips.value);
    if (G_UNLIKELY(flips.unknown))
        bundle->unknown ^= gather(feed, flips.unknown);
    bundle->changes[bundle->n_changes++] = (BpBundleChange){time, bundle->value, bundle->unknown};
    if (G_UNLIKELY(bundle->n_changes == MOST_HELD_BACK))
        tell_bundle(bundle);
}

/* Entering and leaving */

static void show_levels(BpTeller *teller, guint group, BpWord levels, BpBits lanes)
{
    const Watched *watched = teller->watched + (gsize)group * BP_WATCH_GROUP;
    BP_FOR_EACH_BIT (lane, lanes)
        *watched[lane].word = bp_word_merge(*watched[lane].word, bp_word_fill(bp_word_level(levels, (guint)lane)),
                                            BP_BIT(watched[lane].bit));
}

static void connect_nets(BpTeller *teller, const BpWatch *watch)
{
    for (guint i = 0; i < teller->n_watched; i++) {
        if (!watches(teller, watch, teller->watched[i].net))
            continue;
        g_ptr_array_add(teller->watched[i].observers, watch->observer);
        teller->groups[i / BP_WATCH_GROUP].single |= BP_BIT(i % BP_WATCH_GROUP);
    }
}

static void find_widest(BpTeller *teller, guint index)
{
    Group *group = &teller->groups[index];
    BpBits heard = group->single;
    BpBits shared = group->single;
    BpBits widest = 0;
    group->widest = NULL;
    for (guint i = 0; i < teller->n_bundles; i++) {
        Bundle *bundle = teller->bundles->pdata[i];
        BpBits lanes = bundle->feeds[index].lanes;
        shared |= heard & lanes;
        heard |= lanes;
        if (bp_bits_count(lanes) > bp_bits_count(widest)) {
            widest = lanes;
            group->widest = bundle;
        }
    }
    group->own = widest & ~shared;
}

static void tell_sure_part(const BpTeller *teller, BpSurePart part)
{
    BP_FOR_EACH_ITEM (const BpWatch, watch, teller->sim->watches)
        if (watch->observer->sure_part_changed)
            watch->observer->sure_part_changed(watch->observer, part);
}

void bp_teller_enter(BpTeller *teller, const BpTime *starts)
{
    for (guint i = 0; i < teller->build->n_domains; i++) {
        BpLook look = teller->build->domains[i].size.look;
        if (look.length)
            tell_sure_part(teller, (BpSurePart){teller->sim->queue->now, starts[i] + look.phase, look.length});
    }
    for (guint i = 0; i < teller->n_watched; i++) {
        Group *group = &teller->groups[i / BP_WATCH_GROUP];
        group->levels = group->entered = bp_word_merge(
            group->levels, bp_word_fill(bp_sim_level(teller->sim, teller->watched[i].net)), BP_BIT(i % BP_WATCH_GROUP));
        group->single = 0;
        g_ptr_array_set_size(teller->watched[i].observers, 0);
    }
    teller->n_bundles = 0;
    BP_FOR_EACH_ITEM (const BpWatch, watch, teller->sim->watches)
        if (watch->is_outside && !watch->observer->is_event_only)
            (watch->observer->bundle_changed ? connect_bundle : connect_nets)(teller, watch);
    for (guint i = 0; i < teller->n_groups; i++)
        find_widest(teller, i);
    teller->entered = teller->sim->queue->now;
    teller->away = TRUE;
}

void bp_teller_leave(BpTeller *teller)
{
    for (guint i = 0; i < teller->n_groups; i++)
        show_levels(teller, i, teller->groups[i].entered,
                    bp_bits_low(MIN(teller->n_watched - i * BP_WATCH_GROUP, BP_WATCH_GROUP)));
    teller->away = FALSE;
    tell_sure_part(teller, (BpSurePart){.from = teller->sim->queue->now});
}

/* Telling */

/* Before anyone else may look at the run. */
static void catch_up(BpTeller *teller)
{
    for (guint i = 0; i < teller->n_groups; i++) {
        show_levels(teller, i, teller->groups[i].levels, teller->away ? teller->groups[i].unshown : 0);
        teller->groups[i].unshown = 0;
    }
    for (guint i = 0; i < teller->n_bundles; i++)
        tell_bundle(teller->bundles->pdata[i]);
}

BP_HOT BpWord flips_of(const Group *group, const BpLogEntry *entry)
{
    return (BpWord){(group->levels.value ^ entry->levels.value) & entry->mask,
                    (group->levels.unknown ^ entry->levels.unknown) & entry->mask};
}

BP_HOT void flip(Group *group, BpWord flips)
{
    group->levels.value ^= flips.value;
    group->levels.unknown ^= flips.unknown;
    group->unshown |= flips.value | flips.unknown;
}

static void tell_nets(BpTeller *teller, const BpLogEntry *entry)
{
    Group *group = &teller->groups[entry->index];
    const Watched *watched = teller->watched + (gsize)entry->index * BP_WATCH_GROUP;
    BpWord flips = flips_of(group, entry);
    flip(group, flips);
    for (guint i = 0; i < teller->n_bundles; i++) {
        Bundle *bundle = teller->bundles->pdata[i];
        if ((flips.value | flips.unknown) & bundle->feeds[entry->index].lanes)
            feed_bundle(bundle, entry->index, flips, teller->sim->queue->now);
    }
    catch_up(teller);
    BP_FOR_EACH_BIT (lane, (flips.value | flips.unknown) & group->single) {
        for (guint i = 0; i < watched[lane].observers->len; i++) {
            BpObserver *observer = watched[lane].observers->pdata[i];
            observer->net_changed(observer, teller->sim, watched[lane].net, bp_word_level(group->levels, (guint)lane));
        }
    }
}

/* Of what a domain has logged before the stretch began, only a gun's level may be news. */
static void tell_late(BpTeller *teller, const BpLogEntry *entry)
{
    const BpWatchedNet *nets = BP_ITEMS(teller->build->layout->watched, const BpWatchedNet);
    if (entry->cell != BP_NO_ID)
        return;
    BpLogEntry late = *entry;
    BP_FOR_EACH_BIT (lane, entry->mask)
        if (nets[entry->index * BP_WATCH_GROUP + lane].pixels.length == 0)
            late.mask &= ~BP_BIT(lane);
    tell_nets(teller, &late);
}

static void tell_entry(BpTeller *teller, const BpLogEntry *entry)
{
    if (teller->away)
        teller->sim->queue->now = entry->time;
    if (entry->cell == BP_NO_ID) {
        tell_nets(teller, entry);
    } else {
        catch_up(teller);
        teller->owner->signalled(teller->owner, entry->cell, entry->index, entry->note);
    }
}

/* Takes the entries from number `next` and up to `limit`, for as long as each concerns only the widest bundle of its
 * group. Returns the number of the first that it leaves. */
static BP_OUT_OF_LINE guint32 take_bundled(Group *groups, const BpHost *host, guint32 next, BpTime limit)
{
    const BpLogEntry *entry = host->log + next;
    for (const BpLogEntry *end = host->log + host->n_entries; entry < end; entry++) {
        if (entry->time > limit || entry->cell != BP_NO_ID)
            break;
        Group *group = &groups[entry->index];
        BpWord flips = flips_of(group, entry);
        if ((flips.value | flips.unknown) & ~group->own)
            break;
        if (!(flips.value | flips.unknown))
            continue;
        flip(group, flips);
        feed_bundle(group->widest, entry->index, flips, entry->time);
    }
    return (guint32)(entry - host->log);
}

/* The domain whose entry comes next, and the times of that and of the next in any other domain. */
typedef struct {
    guint domain;
    BpTime time;
    BpTime rival;
} Turn;

static Turn next_turn(const BpBuild *build, const guint32 *n_told)
{
    Turn turn = {0, BP_FOREVER, BP_FOREVER};
    for (guint i = 0; i < build->n_domains; i++) {
        const BpHost *host = build->domains[i].host;
        BpTime time = n_told[i] < host->n_entries ? host->log[n_told[i]].time : BP_FOREVER;
        if (time < turn.time)
            turn = (Turn){i, time, turn.time};
        else
            turn.rival = MIN(turn.rival, time);
    }
    return turn;
}

static void drop_entries(BpHost *host, guint32 count)
{
    host->n_entries -= count;
    if (count)
        memmove(host->log, host->log + count, host->n_entries * sizeof *host->log);
}

BpTime bp_teller_tell(BpTeller *teller, BpTime limit)
{
    guint32 n_told[BP_MAX_DOMAINS] = {0};
    gboolean ending = FALSE;
    for (Turn turn; (turn = next_turn(teller->build, n_told)).time <= limit;) {
        const BpHost *host = teller->build->domains[turn.domain].host;
        guint32 first = n_told[turn.domain];
        if (turn.time <= teller->entered) {
            tell_late(teller, &host->log[n_told[turn.domain]++]);
            continue;
        }
        if (teller->away && !teller->sim->paused)
            n_told[turn.domain] = take_bundled(teller->groups, host, first, MIN(limit, turn.rival - 1));
        if (n_told[turn.domain] > first)
            continue;
        tell_entry(teller, &host->log[n_told[turn.domain]++]);
        if (G_UNLIKELY(teller->sim->paused || !teller->away) && !ending) {
            ending = TRUE;
            limit = turn.time + teller->tolerance;
        }
    }
    catch_up(teller);
    for (guint i = 0; i < teller->build->n_domains; i++)
        drop_entries(teller->build->domains[i].host, n_told[i]);
    return limit;
}

void bp_teller_correct(BpTeller *teller)
{
    for (guint i = 0; i < teller->n_watched; i++) {
        BpLevel level = bp_sim_level(teller->sim, teller->watched[i].net);
        if (level != bp_word_level(teller->groups[i / BP_WATCH_GROUP].levels, i % BP_WATCH_GROUP))
            tell_nets(teller, &(BpLogEntry){.index = i / BP_WATCH_GROUP,
                                            .mask = BP_BIT(i % BP_WATCH_GROUP),
                                            .levels = bp_word_fill(level)});
    }
}
