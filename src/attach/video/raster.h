/* One frame as it came down the monitor's cable, and the picture that it makes. */
#pragma once

#include "attach/video/picture.h"
#include "engine/event/sim.h"
#include "netlist/netlist.h"

/* What a bundle of taps did in a frame. The taps are the guns' nets in order. */
typedef struct {
    BpBundleChange top;
    GArray *changes; /* BpBundleChange */
} BpTrace;

typedef struct {
    BpTime start;
    BpTime end;
} BpSpan;

typedef struct {
    const BpVideo *video;
    guint64 number; /* from 0, of the whole frames seen */
    BpSpan sync;    /* the vertical sync before it, whose end is its top */
    BpTime bottom;  /* where the next vertical sync starts */
    guint n_bundles;
    BpTrace *traces;    /* one for each bundle, and then one for the blanking net, which is empty if there is none */
    GArray *pulses;     /* BpSpan: the line pulses, at least two */
    GArray *sure_parts; /* BpSurePart: where the compiled engine has vouched for the guns */
} BpFrame;

/* The copy shares the traces' changes, which nothing alters once a frame is whole. */
BpFrame *bp_frame_copy(const BpFrame *frame);
void bp_frame_clear(BpFrame *frame);
void bp_frame_free(BpFrame *copy);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(BpFrame, bp_frame_free)

/* In picoseconds. */
double bp_video_pixel_time(const BpVideo *video);
double bp_frame_line_time(const BpFrame *frame);

/* The unblanked area, turned as the board says; all that is outside the sync pulses if the whole frame is blanked.
 * `n_unknown` receives the number of pixels whose colour is unknown, which form a magenta chequerboard. */
BpPicture *bp_frame_draw(const BpFrame *frame, guint *n_unknown, GError **error);
