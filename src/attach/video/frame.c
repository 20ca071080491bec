/* Keeping a frame after the monitor has moved on. */
#include "attach/video/raster.h"

BpFrame *bp_frame_copy(const BpFrame *frame)
{
    BpFrame *copy = g_memdup2(frame, sizeof *frame);
    copy->traces = g_memdup2(frame->traces, (frame->n_bundles + 1) * sizeof(BpTrace));
    for (guint i = 0; i <= frame->n_bundles; i++)
        g_array_ref(copy->traces[i].changes);
    copy->pulses = g_array_copy(frame->pulses);
    copy->sure_parts = g_array_copy(frame->sure_parts);
    return copy;
}

void bp_frame_clear(BpFrame *frame)
{
    for (guint i = 0; i <= frame->n_bundles; i++)
        g_array_unref(frame->traces[i].changes);
    g_free(frame->traces);
    g_array_unref(frame->pulses);
    g_array_unref(frame->sure_parts);
}

void bp_frame_free(BpFrame *copy)
{
    bp_frame_clear(copy);
    g_free(copy);
}
