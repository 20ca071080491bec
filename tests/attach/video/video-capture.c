/* The monitor, fed a signal that the test makes: lines of 40 pixels at 1 MHz, and 16 lines to a frame. */
#include "attach/video/video-capture.h"

#include "support/rig.h"

enum {
    LINE = 40,
    LINES = 16,
    SYNC_LINES = 3,
    LEFT = 8,
    TOP = 5,
    WIDTH = 24,
    HEIGHT = 9,
};

typedef enum {
    SEPARATE,
    PLAIN,     /* composite, with no line pulses during the vertical sync */
    INVERTED,  /* composite by exclusive or */
    BROADCAST, /* composite, with equalising and broad pulses at twice the line rate */
} SyncKind;

typedef struct {
    SyncKind sync;
    const char *attributes;
    guint gun_lag; /* in ns: how long the guns change after the blanking does */
} Signal;

static gboolean composite(SyncKind kind, guint line, guint x)
{
    gboolean vertical = line < SYNC_LINES;
    if (kind == BROADCAST && vertical)
        return x % (LINE / 2) < 17;
    if (kind == BROADCAST && (line == SYNC_LINES || line == LINES - 1))
        return x % (LINE / 2) < 2;
    return kind == INVERTED ? vertical != (x < 3) : vertical || x < 3;
}

/* The levels of R0, R1 and G, whose gun is active low. */
static const char *guns_at(guint x, guint y)
{
    static const char *const cycle[] = {"001", "101", "011", "110"};
    if (y == 2 && x == 3)
        return "zzz";
    return y == 4 && x == 5 ? "x00" : cycle[(x + y) % 4];
}

static BpPixel colour_at(guint x, guint y)
{
    static const BpPixel cycle[] = {{0, 0, 0}, {85, 0, 0}, {170, 0, 0}, {255, 255, 0}};
    if (y == 2 && x == 3)
        return cycle[0];
    return y == 4 && x == 5 ? (BpPixel){96, 0, 96} : cycle[(x + y) % 4];
}

/* The blue gun stays dark. It puts R0 at the end of one bundle, and the other taps in the next. */
static BpRig *rig_for(const Signal *signal)
{
    const char *blue =
        signal->sync == INVERTED ? "<gun colour='blue' nets='B1..B16'/><gun colour='blue' nets='B1..B15'/>" : "";
    return bp_rig_new(bp_test_printf("<connector ref='J1'><wire pins='1..7' nets='H V C BLANK R0 R1 G'/></connector>"
                                     "<connector ref='J2'><wire pins='1..16' nets='B1..B16'/></connector>"
                                     "<video %s pixel-rate='1MHz' %s>%s<gun colour='red' nets='R0 R1'/>"
                                     "<gun colour='green' nets='G' active='low'/></video>",
                                     signal->sync == SEPARATE ? "hsync='H' vsync='V'" : "sync='C' sync-active='low'",
                                     signal->attributes, blue),
                      BP_CORNER_TYP, NULL);
}

static void send(BpRig *rig, const Signal *signal, guint n_lines)
{
    for (guint pixel = 0; pixel < n_lines * LINE; pixel++) {
        guint line = (pixel / LINE + LINES - 6) % LINES;
        guint x = pixel % LINE;
        gboolean lit = x - LEFT < WIDTH && line - TOP < HEIGHT;
        bp_rig_set_value(rig, "H V C BLANK",
                         (x < 3) | (line < SYNC_LINES) << 1 | !composite(signal->sync, line, x) << 2 | !lit << 3);
        bp_rig_wait(rig, signal->gun_lag);
        /* Spikes, as from a ripple counter's decoders. */
        bp_rig_set(rig, "R0 R1 G", "110");
        if (x == 36 && line >= SYNC_LINES)
            bp_rig_set(rig, "H V C BLANK", "1100");
        bp_rig_wait(rig, 30);
        if (x == 36 && line >= SYNC_LINES)
            bp_rig_set(rig, "H V C BLANK", "0011");
        bp_rig_set(rig, "R0 R1 G", lit ? guns_at(x - LEFT, line - TOP) : "001");
        bp_rig_wait(rig, 970 - signal->gun_lag);
    }
}

static BpPicture *receive(const Signal *signal, guint *n_unknown)
{
    BpRig *rig = rig_for(signal);
    g_autoptr(BpVideoCapture) capture = bp_video_capture_new(rig->sim, rig->board->netlist->video, NULL);
    send(rig, signal, 2 * LINES + 7);
    const BpFrame *frame = bp_video_capture_finish(capture, NULL);
    g_assert_nonnull(frame);
    g_assert_cmpfloat_with_epsilon(bp_frame_line_time(frame), LINE * BP_US, 1);
    return bp_frame_draw(frame, n_unknown, NULL);
}

static void assert_pixel(const BpPicture *picture, guint x, guint y, BpPixel expected)
{
    g_assert_cmpmem(&picture->pixels[y * picture->width + x], sizeof expected, &expected, sizeof expected);
}

static void test_kinds_of_sync(void)
{
    for (SyncKind sync = SEPARATE; sync <= BROADCAST; sync++) {
        for (guint lag = 0; lag <= 400; lag += 400) {
            guint n_unknown = 0;
            g_autoptr(BpPicture) picture = receive(&(Signal){sync, "blank='BLANK'", lag}, &n_unknown);
            g_assert_cmpuint(picture->width, ==, WIDTH);
            g_assert_cmpuint(picture->height, ==, HEIGHT);
            g_assert_cmpuint(n_unknown, ==, 1);
            for (guint i = 0; i < WIDTH * HEIGHT; i++)
                assert_pixel(picture, i % WIDTH, i / WIDTH, colour_at(i % WIDTH, i / WIDTH));
        }
    }
}

/* The guns change as each pixel starts, so the monitor looks about 500 ns into it. */
static guint count_unknown_if_sure_from(BpTime start)
{
    const Signal signal = {PLAIN, "blank='BLANK'", 0};
    BpRig *rig = rig_for(&signal);
    g_autoptr(BpVideoCapture) capture = bp_video_capture_new(rig->sim, rig->board->netlist->video, NULL);
    BpObserver *observer = (BpObserver *)capture;
    BpTime now = bp_sim_now(rig->sim);
    guint n_unknown = 0;
    observer->sure_part_changed(observer, (BpSurePart){now, now + start, 200 * BP_NS});
    send(rig, &signal, 2 * LINES + 7);
    g_autoptr(BpPicture) picture = bp_frame_draw(bp_video_capture_finish(capture, NULL), &n_unknown, NULL);
    g_assert_nonnull(picture);
    return n_unknown;
}

static void test_sure_part(void)
{
    g_assert_cmpuint(count_unknown_if_sure_from(400 * BP_NS), ==, 1);
    g_assert_cmpuint(count_unknown_if_sure_from(700 * BP_NS), ==, (guint)WIDTH * HEIGHT);
}

static void test_no_blanking(void)
{
    guint n_unknown = 0;
    g_autoptr(BpPicture) picture = receive(&(Signal){PLAIN, "", 0}, &n_unknown);
    g_assert_cmpuint(picture->width, ==, LINE - 3);
    g_assert_cmpuint(picture->height, ==, LINES - SYNC_LINES);
    assert_pixel(picture, LEFT - 3 + 5, TOP - SYNC_LINES + 4, (BpPixel){255, 0, 255});
}

static void test_rotation(void)
{
    /* Where the unknown pixel, 5 from the left and 4 from the top, comes to lie. */
    static const guint cases[][4] = {{90, HEIGHT, 4, 5}, {180, WIDTH, 18, 4}, {270, HEIGHT, 4, 18}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint n_unknown = 0;
        Signal signal = {SEPARATE, bp_test_printf("blank='BLANK' rotate='%u'", cases[i][0]), 0};
        g_autoptr(BpPicture) picture = receive(&signal, &n_unknown);
        g_assert_cmpuint(picture->width, ==, cases[i][1]);
        assert_pixel(picture, cases[i][2], cases[i][3], colour_at(5, 4));
        /* The top right corner of the unturned picture. */
        assert_pixel(picture, i == 0 ? HEIGHT - 1 : 0, i == 0 ? WIDTH - 1 : i == 1 ? HEIGHT - 1 : 0, colour_at(23, 0));
    }
}

static void test_area(void)
{
    guint n_unknown = 0;
    g_autoptr(BpPicture) picture = receive(&(Signal){PLAIN, "blank='BLANK' area='2 1 22 5'", 400}, &n_unknown);
    g_assert_cmpuint(picture->width, ==, 22);
    g_assert_cmpuint(picture->height, ==, 5);
    for (guint y = 0; y < 5; y++)
        for (guint x = 0; x < 22; x++)
            if (x != 3 || y != 3)
                assert_pixel(picture, x, y, colour_at(x + 2, y + 1));
    g_assert_cmpuint(n_unknown, ==, 1);
    g_assert_null(receive(&(Signal){PLAIN, "blank='BLANK' area='2 1 23 5'", 0}, &n_unknown));
    g_assert_null(receive(&(Signal){PLAIN, "blank='BLANK' area='2 5 22 5'", 0}, &n_unknown));
}

/* The guns spike to yellow from 400 to 430 ns into each pixel, and before that they show the last pixel. */
static void test_sample(void)
{
    const struct {
        const char *attributes;
        BpPixel second;
    } cases[] = {
        {"blank='BLANK' sample='390ns'", colour_at(0, 0)},
        {"blank='BLANK' sample='415ns'", {255, 255, 0}},
        {"blank='BLANK' sample='440ns'", colour_at(1, 0)},
    };
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        guint n_unknown = 0;
        g_autoptr(BpPicture) picture = receive(&(Signal){PLAIN, cases[i].attributes, 400}, &n_unknown);
        assert_pixel(picture, 1, 0, cases[i].second);
    }
}

static void test_no_frame(void)
{
    static const struct {
        guint n_lines;
        const char *message;
    } cases[] = {{0, "no line sync"}, {5, "no vertical sync"}, {LINES, "takes two vertical syncs"}};
    for (guint i = 0; i < G_N_ELEMENTS(cases); i++) {
        Signal signal = {SEPARATE, "", 0};
        BpRig *rig = rig_for(&signal);
        g_autoptr(BpVideoCapture) capture = bp_video_capture_new(rig->sim, rig->board->netlist->video, NULL);
        send(rig, &signal, cases[i].n_lines);
        GError *error = NULL;
        g_assert_null(bp_video_capture_finish(capture, &error));
        bp_assert_fails(error, cases[i].message);
    }
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/video-capture/kinds-of-sync", test_kinds_of_sync);
    g_test_add_func("/video-capture/no-blanking", test_no_blanking);
    g_test_add_func("/video-capture/rotation", test_rotation);
    g_test_add_func("/video-capture/area", test_area);
    g_test_add_func("/video-capture/sample", test_sample);
    g_test_add_func("/video-capture/sure-part", test_sure_part);
    g_test_add_func("/video-capture/no-frame", test_no_frame);
    return g_test_run();
}
