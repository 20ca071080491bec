#include "attach/video/raster.h"

#include <math.h>

#define MAX_SIDE 4096
#define KNOWN_COLOUR_BITS 10
/* Line pulses are in step if they are a line apart, give or take this share of one. */
#define LOCK_RANGE 0.02

/* Where the picture is in the frame. Times count from the start of a line. */
typedef struct {
    GArray *lines; /* BpSpan: each line's sync pulse, seen or not; the last is below the frame */
    guint first_line;
    guint height;
    guint width;
    BpSpan lit;
    double first_sample;
} Layout;

/* A trace as it is played back. */
typedef struct {
    const BpBundleChange *now;
    const BpBundleChange *next;
    const BpBundleChange *end;
} Cursor;

typedef enum {
    NOT_WORKED_OUT,
    DARK,
    LIT,
    UNKNOWN,
} Glow;

typedef struct {
    guint32 value; /* of the first bundle */
    guint32 unknown;
    BpPixel pixel;
    guint8 glow; /* a Glow */
} Colour;

typedef struct {
    const BpFrame *frame;
    Cursor *cursors; /* by trace */
    const BpSurePart *sure_part;
    double pixel; /* its length */
    Colour known[1 << KNOWN_COLOUR_BITS];
} Beam;

static BpSpan span_at(const GArray *spans, guint index)
{
    return g_array_index(spans, BpSpan, index);
}

static Cursor start_of(const BpTrace *trace)
{
    const BpBundleChange *first = trace->changes->len ? &g_array_index(trace->changes, BpBundleChange, 0) : &trace->top;
    return (Cursor){&trace->top, first, first + trace->changes->len};
}

static gboolean changes_before(const Cursor *cursor, BpTime time)
{
    return cursor->next < cursor->end && cursor->next->time < time;
}

static BpLevel level_of(const BpBundleChange *change, guint tap)
{
    return bp_word_level((BpWord){change->value, change->unknown}, tap);
}

double bp_video_pixel_time(const BpVideo *video)
{
    return (double)video->pixel_rate.seconds * BP_SECOND / (double)video->pixel_rate.cycles;
}

static gint compare_times(gconstpointer a, gconstpointer b)
{
    return (*(const BpTime *)a > *(const BpTime *)b) - (*(const BpTime *)a < *(const BpTime *)b);
}

static gboolean in_step(BpTime interval, double line)
{
    return fabs((double)interval - line) <= LOCK_RANGE * line;
}

/* The mean of the intervals that are close to the median. */
double bp_frame_line_time(const BpFrame *frame)
{
    g_autoptr(GArray) intervals = g_array_new(FALSE, FALSE, sizeof(BpTime));
    for (guint i = 1; i < frame->pulses->len; i++) {
        BpTime interval = span_at(frame->pulses, i).start - span_at(frame->pulses, i - 1).start;
        g_array_append_val(intervals, interval);
    }
    g_array_sort(intervals, compare_times);
    guint middle = intervals->len / 2;
    double median = (double)g_array_index(intervals, BpTime, middle);
    BpTime sum = 0;
    guint count = 0;
    for (guint i = 0; i < intervals->len; i++) {
        if (in_step(g_array_index(intervals, BpTime, i), median)) {
            sum += g_array_index(intervals, BpTime, i);
            count++;
        }
    }
    return (double)sum / MAX(count, 1);
}

static void add_line(GArray *lines, BpSpan pulse, double shift)
{
    BpSpan shifted = {pulse.start + llround(shift), pulse.end + llround(shift)};
    g_array_append_val(lines, shifted);
}

/* The line oscillator follows the pulses that are in step with a neighbour, and runs free where there are none. */
static GArray *find_lines(const BpFrame *frame, double line)
{
    GArray *lines = g_array_new(FALSE, FALSE, sizeof(BpSpan));
    const GArray *pulses = frame->pulses;
    BpSpan last = span_at(pulses, 0);
    for (guint i = 0; i < pulses->len; i++) {
        BpSpan pulse = span_at(pulses, i);
        if (!(i > 0 && in_step(pulse.start - span_at(pulses, i - 1).start, line)) &&
            !(i + 1 < pulses->len && in_step(span_at(pulses, i + 1).start - pulse.start, line)))
            continue;
        double missed = lines->len ? round((double)(pulse.start - last.start) / line) - 1
                                   : ceil((double)(pulse.start - frame->sync.end) / line);
        for (int back = (int)missed; back >= 0; back--)
            add_line(lines, pulse, -back * line);
        last = pulse;
    }
    for (guint on = 1; !lines->len || span_at(lines, lines->len - 1).start < frame->bottom; on++)
        add_line(lines, last, on * line);
    return lines;
}

static gboolean blanks(const BpVideo *video, BpLevel level)
{
    return level == (video->blank_active_high ? BP_HIGH : BP_LOW);
}

/* The stretches of the frame in which the blanking net lets the beam through. */
static GArray *find_unblanked(const BpFrame *frame, gboolean heed_blanking)
{
    GArray *spans = g_array_new(FALSE, FALSE, sizeof(BpSpan));
    Cursor cursor = start_of(&frame->traces[frame->n_bundles]);
    gboolean lit = !heed_blanking || !blanks(frame->video, level_of(cursor.now, 0));
    BpSpan span = {frame->sync.end, frame->bottom};
    for (; heed_blanking && changes_before(&cursor, frame->bottom); cursor.next++) {
        if (lit != blanks(frame->video, level_of(cursor.next, 0)))
            continue;
        lit = !lit;
        if (lit)
            span.start = cursor.next->time;
        else
            g_array_append_vals(spans, &(BpSpan){span.start, cursor.next->time}, 1);
    }
    if (lit)
        g_array_append_val(spans, span);
    return spans;
}

/* From the first unblanked moment of a line to its last, leaving out spikes. */
static BpSpan lit_part(const Layout *layout, guint line, const GArray *unblanked, double pixel)
{
    BpSpan pulse = span_at(layout->lines, line);
    BpTime line_end = span_at(layout->lines, line + 1).start;
    BpSpan lit = {0, 0};
    for (guint i = 0; i < unblanked->len && span_at(unblanked, i).start < line_end; i++) {
        BpTime start = MAX(span_at(unblanked, i).start, pulse.end) - pulse.start;
        BpTime end = MIN(span_at(unblanked, i).end, line_end) - pulse.start;
        if ((double)(end - start) > 0.75 * pixel)
            lit = (BpSpan){lit.end ? lit.start : start, end};
    }
    return lit;
}

/* Keeps the lines from the first to the last that are at least half as wide as the widest. */
static gboolean crop(const BpFrame *frame, Layout *layout, gboolean heed_blanking)
{
    double pixel = bp_video_pixel_time(frame->video);
    g_autoptr(GArray) unblanked = find_unblanked(frame, heed_blanking);
    guint n_lines = layout->lines->len - 1;
    g_autofree BpSpan *parts = g_new(BpSpan, n_lines + 1);
    BpTime widest = 0;
    for (guint line = 0; line < n_lines; line++) {
        parts[line] = lit_part(layout, line, unblanked, pixel);
        widest = MAX(widest, parts[line].end - parts[line].start);
    }
    for (guint line = 0; widest && line < n_lines; line++) {
        if (2 * (parts[line].end - parts[line].start) < widest)
            continue;
        if (!layout->height) {
            layout->first_line = line;
            layout->lit = parts[line];
        }
        layout->height = line - layout->first_line + 1;
        layout->lit = (BpSpan){MIN(layout->lit.start, parts[line].start), MAX(layout->lit.end, parts[line].end)};
    }
    layout->width = (guint)MIN(round((double)(layout->lit.end - layout->lit.start) / pixel), MAX_SIDE + 1);
    return widest > 0;
}

/* Narrows the layout to the video's area, if it has one. */
static gboolean keep_area(const BpVideo *video, Layout *layout, GError **error)
{
    BpVideoArea area = video->area;
    if (!area.width)
        return TRUE;
    if (area.left + area.width > layout->width || area.top + area.height > layout->height)
        return bp_fail_at(error, video->origin->place, "the area does not fit in the picture, which is %u x %u",
                          layout->width, layout->height);
    double pixel = bp_video_pixel_time(video);
    layout->lit.start += llround(area.left * pixel);
    layout->lit.end = layout->lit.start + llround(area.width * pixel);
    layout->first_line += area.top;
    layout->width = area.width;
    layout->height = area.height;
    return TRUE;
}

/* A sum of unit vectors. */
typedef struct {
    double cosines;
    double sines;
} Phases;

static void add_phases(const BpFrame *frame, const Layout *layout, const BpTrace *trace, Phases *sum)
{
    double pixel = bp_video_pixel_time(frame->video);
    guint line = 0;
    for (Cursor cursor = start_of(trace); changes_before(&cursor, frame->bottom); cursor.now = cursor.next++) {
        while (span_at(layout->lines, line + 1).start <= cursor.next->time)
            line++;
        BpTime along = cursor.next->time - span_at(layout->lines, line).start;
        if (along < layout->lit.start || along > layout->lit.end)
            continue;
        double angle = 2 * G_PI * (double)(along - layout->lit.start) / pixel;
        guint n_taps =
            bp_bits_count((cursor.now->value ^ cursor.next->value) | (cursor.now->unknown ^ cursor.next->unknown));
        sum->cosines += n_taps * cos(angle);
        sum->sines += n_taps * sin(angle);
    }
}

/* The cable carries no pixel clock, so the middle of a pixel is taken to be opposite the mean phase at which the guns
 * change. The edge of the unblanked area counts as one such change. */
static double find_first_sample(const BpFrame *frame, const Layout *layout)
{
    if (frame->video->sample)
        return (double)(layout->lit.start + frame->video->sample);
    Phases sum = {1, 0};
    for (guint i = 0; i < frame->n_bundles; i++)
        add_phases(frame, layout, &frame->traces[i], &sum);
    return (double)layout->lit.start +
           bp_video_pixel_time(frame->video) * (0.5 + atan2(sum.sines, sum.cosines) / (2 * G_PI));
}

static void move_beam(Beam *beam, BpTime to)
{
    for (Cursor *cursor = beam->cursors; cursor <= beam->cursors + beam->frame->n_bundles; cursor++)
        while (changes_before(cursor, to + 1))
            cursor->now = cursor->next++;
}

/* From 0 to 1, or NAN. A net that floats passes no current. */
static double gun_brightness(const Beam *beam, const BpGun *gun, guint tap)
{
    double lit = 0;
    double all = 0;
    for (guint i = 0; i < gun->nets->len; i++, tap++) {
        BpLevel level = level_of(beam->cursors[tap / BP_BUNDLE_NETS].now, tap % BP_BUNDLE_NETS);
        if (level == BP_X)
            return NAN;
        lit += level == (gun->active_high ? BP_HIGH : BP_LOW) ? gun->weights[i] : 0;
        all += gun->weights[i];
    }
    return lit / MAX(all, 1);
}

static Glow mix_guns(const Beam *beam, BpPixel *pixel)
{
    const BpVideo *video = beam->frame->video;
    double sums[BP_GUN_WHITE + 1] = {0};
    for (guint i = 0, tap = 0; i < video->guns->len; i++) {
        const BpGun *gun = g_ptr_array_index(video->guns, i);
        sums[gun->colour] += gun_brightness(beam, gun, tap);
        tap += gun->nets->len;
    }
    guint8 bytes[BP_GUN_WHITE];
    Glow glow = DARK;
    for (guint colour = 0; colour < BP_GUN_WHITE; colour++) {
        double brightness = sums[colour] + sums[BP_GUN_WHITE];
        if (isnan(brightness))
            return UNKNOWN;
        glow = brightness > 0 ? LIT : glow;
        bytes[colour] = (guint8)lround(255 * CLAMP(brightness, 0, 1));
    }
    *pixel = (BpPixel){bytes[BP_GUN_RED], bytes[BP_GUN_GREEN], bytes[BP_GUN_BLUE]};
    return glow;
}

/* FALSE if the colour is unknown. A frame has few colours, so they are kept if one bundle decides them. */
static gboolean beam_colour(Beam *beam, BpPixel *pixel)
{
    const BpVideo *video = beam->frame->video;
    BpLevel blanking = level_of(beam->cursors[beam->frame->n_bundles].now, 0);
    if (video->blank && blanks(video, blanking))
        return TRUE;
    const BpBundleChange *guns = beam->cursors->now;
    Colour *colour = &beam->known[(guint32)(guns->value * 0x9E3779B1U) >> (32 - KNOWN_COLOUR_BITS)];
    if (!colour->glow || colour->value != guns->value || colour->unknown != guns->unknown ||
        beam->frame->n_bundles > 1) {
        *colour = (Colour){.value = guns->value, .unknown = guns->unknown};
        colour->glow = mix_guns(beam, &colour->pixel);
    }
    *pixel = colour->pixel;
    return colour->glow == DARK || (colour->glow == LIT && blanking != BP_X);
}

/* Whether the beam is between two parts for which the compiled engine vouches, and the guns differ in those. */
static gboolean is_unsure(Beam *beam, BpTime time)
{
    const BpFrame *frame = beam->frame;
    const BpSurePart *last = &g_array_index(frame->sure_parts, BpSurePart, frame->sure_parts->len - 1);
    while (beam->sure_part < last && beam->sure_part[1].from <= time)
        beam->sure_part++;
    if (!beam->sure_part->length)
        return FALSE;
    double along = (double)(time - beam->sure_part->start);
    double into = along - floor(along / beam->pixel) * beam->pixel;
    if (into <= (double)beam->sure_part->length)
        return FALSE;
    BpSpan gap = {time - llround(into) + beam->sure_part->length, time + llround(beam->pixel - into)};
    for (const Cursor *cursor = beam->cursors; cursor < beam->cursors + frame->n_bundles; cursor++)
        if (cursor->now->time > gap.start || changes_before(cursor, gap.end))
            return !frame->video->blank || !blanks(frame->video, level_of(beam->cursors[frame->n_bundles].now, 0));
    return FALSE;
}

static BpPicture *scan(const BpFrame *frame, const Layout *layout, guint *n_unknown)
{
    g_autoptr(BpPicture) picture = bp_picture_new(layout->width, layout->height);
    g_autofree Cursor *cursors = g_new(Cursor, frame->n_bundles + 1);
    g_autofree BpTime *samples = g_new(BpTime, layout->width);
    Beam beam = {.frame = frame,
                 .cursors = cursors,
                 .sure_part = &g_array_index(frame->sure_parts, BpSurePart, 0),
                 .pixel = bp_video_pixel_time(frame->video)};
    for (guint i = 0; i <= frame->n_bundles; i++)
        cursors[i] = start_of(&frame->traces[i]);
    /* Blanking may lead the guns, and so cut the last pixel short of its middle. */
    for (guint x = 0; x < layout->width; x++)
        samples[x] = MIN(llround(layout->first_sample + x * bp_video_pixel_time(frame->video)), layout->lit.end - 1);
    *n_unknown = 0;
    for (guint y = 0; y < layout->height; y++) {
        BpTime line_start = span_at(layout->lines, layout->first_line + y).start;
        for (guint x = 0; x < layout->width; x++) {
            BpTime time = line_start + samples[x];
            BpPixel *pixel = &picture->pixels[y * layout->width + x];
            move_beam(&beam, time);
            if (time < frame->sync.end || time >= frame->bottom ||
                (!is_unsure(&beam, time) && beam_colour(&beam, pixel)))
                continue;
            guint8 shade = (x ^ y) & 1 ? 96 : 255;
            *pixel = (BpPixel){shade, 0, shade};
            ++*n_unknown;
        }
    }
    return bp_picture_turn(picture, frame->video->rotate);
}

BpPicture *bp_frame_draw(const BpFrame *frame, guint *n_unknown, GError **error)
{
    double line = bp_frame_line_time(frame);
    if ((double)(frame->bottom - frame->sync.end) > MAX_SIDE * line) {
        bp_fail(error, BP_ERROR_LIMIT, "the frame has more than %d lines; check the sync nets of <video>", MAX_SIDE);
        return NULL;
    }
    g_autoptr(GArray) lines = find_lines(frame, line);
    Layout layout = {.lines = lines};
    if (!frame->video->blank || !crop(frame, &layout, TRUE))
        crop(frame, &layout, FALSE);
    if (!layout.width || layout.width > MAX_SIDE) {
        bp_fail_at(error, frame->video->origin->place, "a line must have 1 to %d pixels; check pixel-rate", MAX_SIDE);
        return NULL;
    }
    if (!keep_area(frame->video, &layout, error))
        return NULL;
    layout.first_sample = find_first_sample(frame, &layout);
    return scan(frame, &layout, n_unknown);
}
