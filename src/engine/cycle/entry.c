#include "engine/cycle/entry.h"

#include "engine/event/inspect.h"
#include "engine/event/state.h"

#include <string.h>

BpCellHistory *bp_entry_history_new(BpSim *sim, const BpBuild *build)
{
    BpCellHistory *history = bp_cell_history_new(sim);
    for (const BpDomainCode *domain = build->domains; domain < build->domains + build->n_domains; domain++) {
        BpCellId last = BP_NO_ID;
        BP_FOR_EACH_ITEM (const BpSourceChange, change, domain->changes) {
            BpCellTrackKind kind = build->layout->cells[change->cell].duty != BP_DUTY_LOGIC ? BP_CELL_TRACK_OUTPUTS
                                   : sim->circuit->cells[change->cell].logic->n_state       ? BP_CELL_TRACK_STORED
                                                                                            : BP_CELL_TRACK_HEADING;
            if (change->cell != last)
                bp_cell_history_track(history, change->cell, kind, change->mask);
            last = change->cell;
        }
    }
    return history;
}

typedef struct {
    const BpCellTrack *track;
    const BpSourceChange *first;
    const BpSourceChange *end;
    BpTime start; /* of the period */
    BpTime tolerance;
    BpBits *state;
} Source;

static BpBits may_be_unknown(const BpSourceChange *change)
{
    return change->variables[BP_PLANE_UNKNOWN] | change->levels[BP_PLANE_UNKNOWN];
}

/* Returns the bits that are not at a level that the change allows. */
static BpBits take_levels(const Source *source, const BpSourceChange *change)
{
    BpWord word = bp_track_word_at(source->track, source->start + change->time + source->tolerance);
    BpBits planes[BP_N_PLANES] = {word.value, word.unknown & ~word.value, bp_word_floating(word)};
    BpBits matter[BP_N_PLANES] = {~word.unknown, BP_ALL_BITS, ~planes[BP_PLANE_UNKNOWN]};
    BpBits wrong = 0;
    for (guint plane = 0; plane < BP_N_PLANES; plane++) {
        wrong |= (planes[plane] ^ change->levels[plane]) & matter[plane] & ~change->variables[plane];
        if (plane == BP_PLANE_UNKNOWN && change->shares_unknown && change->live[plane] &&
            (planes[plane] & change->mask))
            source->state[change->places[plane]] = change->live[plane];
        else if (change->live[plane])
            source->state[change->places[plane]] = planes[plane] & change->live[plane];
    }
    return wrong & change->mask & ~change->levels[BP_PLANE_UNKNOWN];
}

/* Returns the bits that have changed at no time that the code allows. One that changes while it may be X becomes X. */
static BpBits explain(const Source *source, BpTime time, BpBits moved)
{
    for (const BpSourceChange *change = source->end; change-- > source->first && moved;) {
        BpTime late = time - source->start - change->time;
        if (ABS(late) <= source->tolerance && change != source->first) {
            moved &= ~change->mask;
        } else if (late > 0) {
            if (change->live[BP_PLANE_UNKNOWN])
                source->state[change->places[BP_PLANE_UNKNOWN]] |=
                    (change->shares_unknown && (moved & change->mask) ? BP_ALL_BITS : moved & change->mask) &
                    change->live[BP_PLANE_UNKNOWN];
            if (moved & change->mask & ~may_be_unknown(change))
                break;
            moved &= ~change->mask;
        }
    }
    return moved;
}

static BpBits fit_source(const Source *source)
{
    BpBits wrong = 0;
    for (const BpSourceChange *change = source->first; change < source->end; change++)
        wrong |= take_levels(source, change);
    const BpSighting *sightings = BP_ITEMS(source->track->sightings, const BpSighting);
    for (guint i = 1; i < source->track->sightings->len; i++)
        if (sightings[i].time > source->start + source->first->time + source->tolerance)
            wrong |= explain(source, sightings[i].time, bp_word_differences(sightings[i].word, sightings[i - 1].word));
    return wrong;
}

BpFit bp_entry_fit(const BpBuild *build, guint index, const BpCellHistory *history, BpFacts *facts, BpBits *state,
                   BpCellId *culprit)
{
    const BpDomainCode *domain = &build->domains[index];
    const BpSourceChange *end = BP_ITEMS(domain->changes, const BpSourceChange) + domain->changes->len;
    Source source = {BP_ITEMS(history->tracks, const BpCellTrack),
                     NULL,
                     BP_ITEMS(domain->changes, const BpSourceChange),
                     history->until,
                     domain->cadence.tolerance,
                     state};
    BpFit fit = BP_FIT_GOOD;
    for (guint i = 0; i < index; i++)
        for (guint k = 0; k < build->domains[i].changes->len; k++)
            source.track += !k || g_array_index(build->domains[i].changes, BpSourceChange, k).cell !=
                                      g_array_index(build->domains[i].changes, BpSourceChange, k - 1).cell;
    for (; source.end < end; source.track++) {
        for (source.first = source.end; source.end < end && source.end->cell == source.first->cell;)
            source.end++;
        BpBits wrong = fit_source(&source);
        if (!wrong)
            continue;
        BpCellFacts *cell = bp_cell_facts(facts, *culprit = source.first->cell);
        if (wrong & cell->periodic & ~cell->presumed & ~source.first->variables[BP_PLANE_VALUE])
            return BP_FIT_ASKEW;
        if (wrong & cell->presumed & ~source.first->variables[BP_PLANE_VALUE])
            bp_cell_facts_stop_presuming(cell);
        fit = BP_FIT_UNUSUAL;
        if (source.track->kind == BP_CELL_TRACK_OUTPUTS)
            bp_cell_facts_see(cell, history->sim->cells[*culprit].out,
                              history->sim->circuit->cells[*culprit].type->n_outputs);
        else
            cell->holds_unknown |= (source.track->word.unknown & ~source.track->word.value & wrong) != 0;
    }
    return fit;
}

static gboolean is_moved(const BpLayout *layout, BpNetId net)
{
    return layout->nets[net].use != BP_NET_HELD;
}

static gboolean has_same_contacts(const BpBuild *build, const BpFacts *facts)
{
    const BpCircuit *circuit = build->layout->circuit;
    for (BpTieId tie = 0; tie < circuit->n_ties; tie++)
        if (facts->ties->data[tie] != build->facts->ties->data[tie] &&
            (is_moved(build->layout, circuit->ties[tie].nets[0]) ||
             is_moved(build->layout, circuit->ties[tie].nets[1])))
            return FALSE;
    for (BpNetId net = 0; net < circuit->n_nets; net++)
        if (bp_net_facts(facts, net)->driven != bp_net_facts(build->facts, net)->driven && is_moved(build->layout, net))
            return FALSE;
    return TRUE;
}

static gboolean is_ready(const BpBuild *build, BpSim *sim, const BpFacts *facts, BpCellId id)
{
    const BpCell *cell = &sim->circuit->cells[id];
    BpDuty duty = build->layout->cells[id].duty;
    if (duty == BP_DUTY_DORMANT)
        return build->layout->cells[id].is_hosted_gate ||
               (!sim->cells[id].pending && (cell->logic || !sim->cells[id].timers));
    if (duty != BP_DUTY_MEMORY)
        return TRUE;
    BpChip chip = bp_sim_chip(sim, id);
    const BpMemoryHooks *hooks = cell->type->model->memory;
    return !(hooks->is_busy && hooks->is_busy(&chip)) &&
           bp_cell_facts(facts, id)->holds_unknown <= bp_cell_facts(build->facts, id)->holds_unknown;
}

gboolean bp_entry_is_clear(const BpBuild *build, BpSim *sim, BpFacts *facts, BpBits *held, BpCellId *culprit)
{
    const BpLayout *layout = build->layout;
    gboolean clear = has_same_contacts(build, facts);
    *culprit = BP_NO_ID;
    memset(held, 0, layout->n_held_words * sizeof *held);
    BP_FOR_EACH_ITEM (const BpNetId, net, layout->held) {
        BpLevel level = bp_sim_level(sim, *net);
        guint32 index = layout->nets[*net].held_index;
        bp_net_facts(facts, *net)->seen |= (guint8)BP_BIT(level);
        clear &= bp_net_facts(build->facts, *net)->seen >> level & 1;
        for (guint plane = 0; plane < 2 && index != BP_NO_ID; plane++)
            held[index / 64 * 2 + plane] |= (BpBits)(level >> plane & 1) << index % 64;
    }
    for (BpCellId id = 0; id < sim->circuit->n_cells && clear; id++) {
        clear = is_ready(build, sim, facts, id);
        *culprit = clear ? BP_NO_ID : id;
    }
    return clear;
}
