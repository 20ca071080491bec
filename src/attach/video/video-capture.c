#include "attach/video/video-capture.h"

#include "engine/event/inspect.h"

#include <math.h>

/* Beyond any of these the vertical sync is lost, and the frame with it. They bound the memory. */
#define MAX_CHANGES (1U << 21)
#define MAX_PULSES (1U << 14)
#define MAX_FRAME_TIME (10 * BP_SECOND)

#define NOT_ACTIVE (-BP_FOREVER)

typedef struct {
    BpNetId net;
    BpTime since; /* when its pulse began, or NOT_ACTIVE */
} SyncInput;

/* What makes one trace. */
typedef struct {
    BpObserver observer;
    BpVideoCapture *capture;
    guint index;
    BpNetId nets[BP_BUNDLE_NETS];
    BpBundleChange last;
} Bundle;

struct BpVideoCapture {
    BpObserver observer;
    BpSim *sim;
    const BpVideo *video;
    BpViewer *viewer;
    BpTime shortest_pulse;

    BpPixelTiming pixels;
    BpTime line_start;   /* as the last sync pulse ended, or 0 */
    BpTime least_margin; /* between that and the end of the blanking */
    BpSurePart sure_part;
    guint n_bundles;
    Bundle *bundles; /* as a frame's traces */

    SyncInput line; /* or composite */
    SyncInput vertical;
    BpTime last_end; /* of a composite pulse */
    BpTime last_gap;
    BpTime usual_gap; /* between line pulses; 0 until two in a row have agreed */
    gboolean seen_line;
    gboolean seen_vertical;
    gboolean overflowed;

    gboolean recording;
    BpFrame present;
    BpFrame whole;
    guint64 n_frames;
};

static void lose_frame(BpVideoCapture *capture)
{
    capture->recording = FALSE;
    capture->overflowed = TRUE;
}

static void end_frame(BpVideoCapture *capture, BpTime bottom)
{
    BpFrame frame = capture->present;
    frame.bottom = bottom;
    frame.number = capture->n_frames++;
    capture->present = capture->whole;
    capture->whole = frame;
    if (capture->viewer)
        capture->viewer->frame_ended(capture->viewer, &capture->whole);
}

static void set_taps(BpBundleChange *change, guint32 taps, BpLevel level)
{
    BpWord word = bp_word_merge((BpWord){change->value, change->unknown}, bp_word_fill(level), taps);
    change->value = (guint32)word.value;
    change->unknown = (guint32)word.unknown;
}

/* A copy of an earlier frame may still have the old array. */
static void restart_trace(Bundle *bundle, BpTrace *trace)
{
    guint length = trace->changes->len;
    g_array_unref(trace->changes);
    trace->changes = g_array_sized_new(FALSE, FALSE, sizeof(BpBundleChange), length);
    bundle->last = (BpBundleChange){0};
    for (guint tap = 0; tap < bundle->observer.bundle_size; tap++)
        set_taps(&bundle->last, 1U << tap, bp_sim_level(bundle->capture->sim, bundle->nets[tap]));
    trace->top = bundle->last;
}

/* A vertical sync may come in several pieces, with no line pulse between them. */
static void take_vertical(BpVideoCapture *capture, BpSpan pulse)
{
    GArray *pulses = capture->present.pulses;
    while (pulses->len && g_array_index(pulses, BpSpan, pulses->len - 1).start >= pulse.start)
        g_array_set_size(pulses, pulses->len - 1);
    if (capture->recording && pulses->len < 2)
        pulse.start = capture->present.sync.start;
    else if (capture->recording)
        end_frame(capture, pulse.start);

    BpFrame *frame = &capture->present;
    frame->sync = pulse;
    g_array_set_size(frame->pulses, 0);
    g_array_append_val(g_array_set_size(frame->sure_parts, 0), capture->sure_part);
    for (guint i = 0; i <= frame->n_bundles; i++)
        restart_trace(&capture->bundles[i], &frame->traces[i]);
    capture->recording = capture->seen_vertical = TRUE;
}

static void take_line(BpVideoCapture *capture, BpSpan pulse)
{
    GArray *pulses = capture->present.pulses;
    capture->seen_line = TRUE;
    if (!capture->recording)
        return;
    if (pulses->len && pulse.start - g_array_index(pulses, BpSpan, pulses->len - 1).end < capture->shortest_pulse)
        g_array_index(pulses, BpSpan, pulses->len - 1).end = pulse.end;
    else if (pulses->len < MAX_PULSES)
        g_array_append_val(pulses, pulse);
    else
        lose_frame(capture);
}

/* A pulse is vertical if it takes up a good part of a line, as even a broadcast signal's half-line pulses do. */
static void take_composite(BpVideoCapture *capture, BpSpan pulse)
{
    BpTime width = pulse.end - pulse.start;
    BpTime gap = pulse.start - capture->last_end;
    if (gap > width) {
        if (ABS(gap - capture->last_gap) < gap / 20)
            capture->usual_gap = gap;
        capture->last_gap = gap;
    }
    capture->last_end = pulse.end;
    if (capture->usual_gap && width > capture->usual_gap * 2 / 5)
        take_vertical(capture, pulse);
    else
        take_line(capture, pulse);
}

/* The picture starts where the earliest line does. */
static void note_light(BpVideoCapture *capture, BpTime time)
{
    if (!capture->line_start || !capture->video->sample || time - capture->line_start >= capture->least_margin)
        return;
    capture->least_margin = time - capture->line_start;
    for (guint i = 0; i < capture->n_bundles; i++)
        capture->bundles[i].observer.sampled = time + capture->video->sample;
}

static void follow_sync(BpVideoCapture *capture, SyncInput *input, BpLevel level)
{
    BpSpan pulse = {input->since, bp_sim_now(capture->sim)};
    if (level == (capture->video->sync_active_high ? BP_HIGH : BP_LOW)) {
        input->since = pulse.start == NOT_ACTIVE ? pulse.end : pulse.start;
        return;
    }
    input->since = NOT_ACTIVE;
    if (pulse.start == NOT_ACTIVE || pulse.end - pulse.start < capture->shortest_pulse)
        return;
    capture->line_start = input == &capture->line ? pulse.end : capture->line_start;
    if (input == &capture->line && !capture->video->blank)
        note_light(capture, pulse.end);
    if (input == &capture->vertical)
        take_vertical(capture, pulse);
    else if (capture->video->sync)
        take_composite(capture, pulse);
    else
        take_line(capture, pulse);
}

static void on_sync(BpObserver *observer, BpSim *sim G_GNUC_UNUSED, BpNetId net, BpLevel level)
{
    BpVideoCapture *capture = (BpVideoCapture *)observer;
    if (net == capture->line.net)
        follow_sync(capture, &capture->line, level);
    if (net == capture->vertical.net)
        follow_sync(capture, &capture->vertical, level);
}

static void on_sure_part(BpObserver *observer, BpSurePart part)
{
    BpVideoCapture *capture = (BpVideoCapture *)observer;
    capture->sure_part = part;
    if (capture->recording && capture->present.sure_parts->len >= MAX_CHANGES)
        lose_frame(capture);
    else if (capture->recording)
        g_array_append_val(capture->present.sure_parts, part);
}

static void on_bundle(BpObserver *observer, const BpBundleChange *changes, guint count)
{
    Bundle *bundle = (Bundle *)observer;
    BpVideoCapture *capture = bundle->capture;
    GArray *trace = capture->present.traces[bundle->index].changes;
    for (guint i = 0; i < count && bundle->index == capture->n_bundles; i++)
        if (bp_word_level((BpWord){changes[i].value, changes[i].unknown}, 0) != capture->pixels.blanking)
            note_light(capture, changes[i].time);
    if (!capture->recording)
        return;
    if (trace->len + count > MAX_CHANGES || changes[count - 1].time - capture->present.sync.end > MAX_FRAME_TIME)
        lose_frame(capture);
    else
        g_array_append_vals(trace, changes, count);
    bundle->last = changes[count - 1];
}

static void on_tap(BpObserver *observer, BpSim *sim, BpNetId net, BpLevel level)
{
    const Bundle *bundle = (const Bundle *)observer;
    BpBundleChange change = {bp_sim_now(sim), bundle->last.value, bundle->last.unknown};
    guint32 taps = 0;
    for (guint tap = 0; tap < observer->bundle_size; tap++)
        taps |= (guint32)(bundle->nets[tap] == net) << tap;
    set_taps(&change, taps, level);
    on_bundle(observer, &change, 1);
}

static void connect_tap(Bundle *bundle, const BpNet *net)
{
    bundle->nets[bundle->observer.bundle_size++] = net->index;
    bp_sim_watch_net(bundle->capture->sim, &bundle->observer, net->index);
}

static guint count_taps(const BpVideo *video)
{
    guint count = 0;
    for (guint i = 0; i < video->guns->len; i++)
        count += ((const BpGun *)g_ptr_array_index(video->guns, i))->nets->len;
    return count;
}

/* The guns' changes count only as pixels, so the compiled engine need not time them exactly. */
static void connect_taps(BpVideoCapture *capture)
{
    const BpVideo *video = capture->video;
    capture->pixels =
        (BpPixelTiming){bp_video_pixel_time(video), video->sample, video->blank ? video->blank->index : BP_NO_ID,
                        video->blank_active_high ? BP_HIGH : BP_LOW};
    capture->n_bundles = (count_taps(video) + BP_BUNDLE_NETS - 1) / BP_BUNDLE_NETS;
    capture->bundles = g_new(Bundle, capture->n_bundles + 1);
    for (guint i = 0; i <= capture->n_bundles; i++) {
        Bundle *bundle = &capture->bundles[i];
        *bundle = (Bundle){.observer = {.net_changed = on_tap,
                                        .pixels = i < capture->n_bundles ? &capture->pixels : NULL,
                                        .bundle_changed = on_bundle,
                                        .bundle = bundle->nets},
                           .capture = capture,
                           .index = i};
        bp_sim_add_observer(capture->sim, &bundle->observer);
    }
    for (guint i = 0, tap = 0; i < video->guns->len; i++) {
        const BpGun *gun = g_ptr_array_index(video->guns, i);
        for (guint bit = 0; bit < gun->nets->len; bit++)
            connect_tap(&capture->bundles[tap++ / BP_BUNDLE_NETS], g_ptr_array_index(gun->nets, bit));
    }
    if (video->blank)
        connect_tap(&capture->bundles[capture->n_bundles], video->blank);
}

/* A pulse that is already under way is let pass, since its start is not known. */
static SyncInput connect_sync(BpVideoCapture *capture, const BpNet *net)
{
    if (net)
        bp_sim_watch_net(capture->sim, &capture->observer, net->index);
    return (SyncInput){net ? net->index : BP_NO_ID, NOT_ACTIVE};
}

static BpFrame empty_frame(const BpVideoCapture *capture)
{
    BpTrace *traces = g_new0(BpTrace, capture->n_bundles + 1);
    for (guint i = 0; i <= capture->n_bundles; i++)
        traces[i].changes = g_array_new(FALSE, FALSE, sizeof(BpBundleChange));
    return (BpFrame){
        .video = capture->video,
        .n_bundles = capture->n_bundles,
        .traces = traces,
        .pulses = g_array_new(FALSE, FALSE, sizeof(BpSpan)),
        .sure_parts = g_array_new(FALSE, FALSE, sizeof(BpSurePart)),
    };
}

BpVideoCapture *bp_video_capture_new(BpSim *sim, const BpVideo *video, BpViewer *viewer)
{
    BpVideoCapture *capture = g_new(BpVideoCapture, 1);
    *capture = (BpVideoCapture){
        .observer = {.net_changed = on_sync, .sure_part_changed = on_sure_part},
        .sim = sim,
        .video = video,
        .viewer = viewer,
        .shortest_pulse = llround(0.75 * bp_video_pixel_time(video)),
        .last_end = bp_sim_now(sim),
        .least_margin = BP_FOREVER,
    };
    bp_sim_add_observer(sim, &capture->observer);
    connect_taps(capture);
    capture->line = connect_sync(capture, video->sync ? video->sync : video->hsync);
    capture->vertical = connect_sync(capture, video->vsync);
    capture->present = empty_frame(capture);
    capture->whole = empty_frame(capture);
    return capture;
}

void bp_video_capture_free(BpVideoCapture *capture)
{
    bp_sim_remove_observer(capture->sim, &capture->observer);
    for (guint i = 0; i <= capture->n_bundles; i++)
        bp_sim_remove_observer(capture->sim, &capture->bundles[i].observer);
    bp_frame_clear(&capture->present);
    bp_frame_clear(&capture->whole);
    g_free(capture->bundles);
    g_free(capture);
}

const BpFrame *bp_video_capture_finish(BpVideoCapture *capture, GError **error)
{
    follow_sync(capture, capture->video->sync ? &capture->line : &capture->vertical, BP_Z);
    if (capture->n_frames)
        return &capture->whole;
    const char *missing = !capture->seen_line       ? "there was no line sync"
                          : !capture->seen_vertical ? "there was no vertical sync; run for longer"
                          : capture->overflowed     ? "the vertical syncs are too far apart"
                                                    : "that takes two vertical syncs; run for longer";
    bp_fail(error, BP_ERROR_INPUT, "the monitor saw no whole frame: %s", missing);
    return NULL;
}
