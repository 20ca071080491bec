#include "commands/check/journal.h"

#include "base/codec.h"

void bp_piece_begin(BpPiece *piece)
{
    piece->findings = bp_findings_new();
    bp_provenance_init(&piece->rests_on);
}

void bp_piece_clear(BpPiece *piece)
{
    bp_findings_free(piece->findings);
    bp_provenance_clear(&piece->rests_on);
    bp_run_account_clear(&piece->runs);
    *piece = (BpPiece){0};
}

static void carry_names(BpCodec *codec, const char *member, GPtrArray *names)
{
    guint count = bp_codec_enter_list(codec, member, names->len, G_MAXUINT);
    for (guint i = 0; i < count; i++) {
        const char *name = bp_codec_text(codec, NULL, bp_codec_reads(codec) ? "" : g_ptr_array_index(names, i));
        if (bp_codec_reads(codec))
            g_ptr_array_add(names, (gpointer)g_intern_string(name));
    }
    bp_codec_leave(codec);
}

static void carry_provenance(BpCodec *codec, BpProvenance *provenance)
{
    bp_codec_enter(codec, "rests_on");
    carry_names(codec, "inferred", provenance->inferred);
    carry_names(codec, "tabled", provenance->tabled);
    carry_names(codec, "ideal", provenance->ideal);
    carry_names(codec, "patches", provenance->patches);
    bp_codec_leave(codec);
}

static void carry_case(BpCodec *codec, BpCase *kept, const BpScript *script)
{
    const BpStatement *first = bp_script_statement(script, 0);
    guint32 culprit = kept->culprit ? (guint32)(kept->culprit - first) + 1 : 0;
    bp_codec_integer(codec, "culprit", &culprit, sizeof culprit);
    kept->script = script;
    kept->culprit = culprit && culprit <= script->statements->len ? first + culprit - 1 : NULL;
    guint count = bp_codec_enter_list(codec, "variables", script->variables->len, BP_MAX_VARIABLES);
    for (guint i = 0; i < count; i++)
        bp_codec_word(codec, NULL, &kept->variables[i]);
    bp_codec_leave(codec);
}

static void carry_finding(BpCodec *codec, BpFinding *finding)
{
    bp_codec_enter(codec, NULL);
    BP_CODEC_MEMBER(codec, finding, kind);
    BP_CODEC_MEMBER(codec, finding, cell);
    BP_CODEC_MEMBER(codec, finding, other);
    BP_CODEC_MEMBER(codec, finding, check);
    BP_CODEC_MEMBER(codec, finding, clock);
    if (bp_codec_has(codec, "what", finding->what != NULL))
        finding->what = g_intern_string(bp_codec_text(codec, "what", finding->what));
    BP_CODEC_MEMBER(codec, finding, time);
    BP_CODEC_MEMBER(codec, finding, net);
    BP_CODEC_MEMBER(codec, finding, pin);
    BP_CODEC_MEMBER(codec, finding, actual);
    BP_CODEC_MEMBER(codec, finding, limit);
    BP_CODEC_MEMBER(codec, finding, address);
    BP_CODEC_MEMBER(codec, finding, count);
    bp_codec_leave(codec);
}

static void carry_piece(BpCodec *codec, BpPiece *piece, const BpScript *script)
{
    static const char *const verdicts[] = {
        [BP_VERDICT_HOLDS] = "holds", [BP_VERDICT_REFUTED] = "refuted", [BP_VERDICT_UNDECIDED] = "undecided"};
    BP_CODEC_MEMBER(codec, piece, final);
    BP_CODEC_MEMBER(codec, &piece->tally, n_runs);
    for (guint verdict = 0; verdict < BP_N_VERDICTS; verdict++) {
        if (!bp_codec_has(codec, verdicts[verdict], piece->tally.counts[verdict] > 0))
            continue;
        bp_codec_enter(codec, verdicts[verdict]);
        bp_codec_integer(codec, "count", &piece->tally.counts[verdict], sizeof(guint64));
        carry_case(codec, &piece->tally.firsts[verdict], script);
        bp_codec_leave(codec);
    }
    piece->dated = !bp_codec_has(codec, "rests_on", TRUE);
    if (!piece->dated)
        carry_provenance(codec, &piece->rests_on);
    g_autoptr(GArray) findings = bp_findings_list(piece->findings);
    guint count = bp_codec_enter_list(codec, "findings", findings->len, G_MAXUINT);
    for (guint i = 0; i < count; i++) {
        BpFinding finding = bp_codec_reads(codec) ? (BpFinding){0} : g_array_index(findings, BpFinding, i);
        carry_finding(codec, &finding);
        if (bp_codec_reads(codec))
            bp_findings_add(piece->findings, &finding);
    }
    bp_codec_leave(codec);
}

gboolean bp_piece_recall(BpPiece *piece, const BpJournal *journal, const char *key, const BpScript *script)
{
    g_autoptr(JsonObject) object = bp_journal_find(journal, key);
    if (!object)
        return FALSE;
    g_autoptr(BpCodec) codec = bp_codec_new_reader(object);
    BpPiece read = {0};
    bp_piece_begin(&read);
    carry_piece(codec, &read, script);
    if (bp_codec_failure(codec))
        bp_piece_clear(&read);
    else
        *piece = read;
    return !bp_codec_failure(codec);
}

void bp_piece_keep(BpPiece *piece, BpJournal *journal, const char *key, const BpScript *script)
{
    if (!journal)
        return;
    g_autoptr(JsonObject) object = json_object_new();
    g_autoptr(BpCodec) codec = bp_codec_new_writer(object);
    carry_piece(codec, piece, script);
    bp_journal_add(journal, key, object);
}
