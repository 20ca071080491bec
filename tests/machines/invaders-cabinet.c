/* Space Invaders on Midway's mother board, with the demo in place of the game. */
#include "support/machine.h"

#define CABINET "netlists/invaders/cabinet.xml"

enum {
    WIDTH = 224,
    HEIGHT = 256,
    SHOWN_LINES = 223,
};

typedef gboolean (*Pattern)(guint line, guint pixel);

static gboolean in_sprite(const guint8 rows[8], guint line, guint pixel)
{
    return line < 8 && pixel < 8 && (rows[line] >> pixel & 1);
}

/* What roms/demo-program.txt draws, once RIGHT1 has moved the lamp by a line. */
static gboolean demo_pattern(guint line, guint pixel)
{
    static const guint8 moth[] = {0x36, 0x7F, 0xBE, 0x08, 0x08, 0xBE, 0x7F, 0x36};
    static const guint8 lamp[] = {0x00, 0x31, 0x79, 0xFF, 0xFF, 0x79, 0x31, 0x00};
    gboolean lit = pixel == 16 || in_sprite(lamp, line - 109, pixel - 24);
    for (guint i = 0; i < 16; i++)
        lit |= in_sprite(moth, line - 16 - 12 * i, pixel - 64 - 9 * i);
    return lit;
}

/* Page 7 of Midway's test procedure: one on, two off, three on and ten off. */
static gboolean stripe_pattern(guint line G_GNUC_UNUSED, guint pixel)
{
    return "#..###.........."[pixel % 16] == '#';
}

/* In the cabinet the first line is at the left, and runs upwards. */
static void assert_picture(const char *path, Pattern is_lit)
{
    BpTestPicture picture = bp_test_picture(path);
    g_assert_cmpuint(picture.width, ==, WIDTH);
    g_assert_cmpuint(picture.height, ==, HEIGHT);
    for (guint x = 0; x < WIDTH; x++)
        for (guint y = 0; y < HEIGHT; y++)
            g_assert_cmphex(bp_test_pixel(&picture, x, y), ==,
                            x < SHOWN_LINES && is_lit(x, HEIGHT - 1 - y) ? 0xFFFFFF : 0);
}

static void test_demo(void)
{
    const char *path = bp_test_printf("%s/demo.png", bp_test_folder());
    const BpTestRun *run =
        bp_test_run("run", CABINET, "--romset", "demo", "--corner", "max", "--frame", path, "-e",
                    "close FIRE1; boot; wait until rise SHOT; close RIGHT1; wait 100us;"
                    "expect level(SAUCER SHOT AMPLIFIER STEP1..STEP4) == 16;"
                    "wait until rise INT; expect VBLANK 1; open FIRE1; wait 1ms; open RIGHT1;"
                    "wait until rise INT; expect level(V1 V2 V4 V8 V16 V32 V64 V128) == 80; wait 100us;"
                    "expect level(SAUCER SHOT AMPLIFIER STEP1..STEP4) == 24; wait until rise VBLANK; wait 2ms");
    bp_assert_status(run, 0);
    bp_assert_contains(run->err, "frame rate 60.000 Hz, 260 lines");
    bp_assert_lacks(run->err, "timing");
    bp_assert_lacks(run->err, "fight");
    assert_picture(path, demo_pattern);
}

static void test_stripes(void)
{
    const char *path = bp_test_printf("%s/stripes.png", bp_test_folder());
    const BpTestRun *run =
        bp_test_run("run", CABINET, "--romset", "demo", "--with", "no-rom-h", "--for", "66ms", "--frame", path);
    bp_assert_status(run, 0);
    assert_picture(path, stripe_pattern);
}

static void test_bus(void)
{
    const BpTestRun *run =
        bp_test_run("run", CABINET, "--romset", "demo", "-e",
                    "w 2400 5A; w 2401 C3; r 6400 5A; expect only G8 G9 G10 G11 G12 G13 G14 G15;"
                    "r E401 C3; expect only H8 H9 H10 H11 H12 H13 H14 H15; r 4800 36; expect only G1;"
                    "out 24 77; r 2424 77; ack 0 CF; wait until rise V64; ack 0 D7");
    bp_assert_status(run, 0);
}

static char *data_read(const char *board, const char *romset)
{
    g_autoptr(GString) script = g_string_new(
        "each bit in 0..C; w (2000 | 1 << bit) (bit + 1); done; each bit in 0..C; r (6000 | 1 << bit); done;"
        "each n in 0..1F; out 4 (n * 4D & FF); out 2 n; in (3 | n << 2); done;");
    g_auto(GStrv) switches = g_strsplit(
        "COIN START1 START2 FIRE1 LEFT1 RIGHT1 FIRE2 LEFT2 RIGHT2 TILT DIP1 DIP2 DIP3 DIP4 DIP5 DIP6 DIP7 DIP8", " ",
        -1);
    for (GStrv name = switches; *name; name++)
        g_string_append_printf(script, "close %s; in 0; in 1; in 2; open %s\n", *name, *name);
    const BpTestRun *run = bp_test_run("run", board, "--romset", romset, "-e", script->str);
    bp_assert_status(run, 0);
    g_autoptr(GRegex) responders = g_regex_new(" [^ ]+$", G_REGEX_MULTILINE, 0, NULL);
    return g_regex_replace_literal(responders, run->out, -1, 0, "", 0, NULL);
}

static void test_reads_as_the_reconstruction_does(void)
{
    g_autofree char *ours = data_read(CABINET, "demo");
    g_autofree char *theirs = data_read("netlists/invaders/machine.xml", "test-card");
    bp_assert_contains(ours, "R 7000 0D\n");
    g_assert_cmpstr(ours, ==, theirs);
}

/* Each of the two patches that are on by default is needed, for the reason that it gives. */
static void test_patches(void)
{
    const char *writes = "each n in 0..1F; out 4 FF; done; each addr in 2000..203F; r addr 00; done";
    bp_assert_status(bp_test_run("run", CABINET, "--romset", "demo", "-e", writes), 0);
    bp_assert_status(bp_test_run("run", CABINET, "--romset", "demo", "--without", "short-writes-ignored", "-e", writes),
                     1);
    bp_assert_status(bp_test_run("run", CABINET, "--romset", "demo", "--without", "carry-spikes", "-e",
                                 "expect frequency HBLANK 15.6kHz"),
                     1);
}

/* Blue Shark's drawing has two 74161s in cascade, whose carry is RESET, and MAME allows 255 frames too. On the game
 * board alone, a frame can be as short as a pulse on V128. */
static void test_watchdog_count(void)
{
    const char *frame = "set V128 1; wait 1us; set V128 0; wait 1us";
    const char *out = "set A8..A10 port; wait 1us; set SAMPLE 1; wait 1us; set SAMPLE 0; wait 1us";
    const char *script = bp_test_printf("set SAMPLE 0; set V128 0; wait 20us;"
                                        "each n in 1..FE; %s; expect RESET 0; done; each port in 6; %s; done;"
                                        "each n in 1..FE; %s; expect RESET 0; done; each port in 0..5 7; %s; done;"
                                        "%s; expect RESET 1; %s; expect RESET 0",
                                        frame, out, frame, out, frame, frame);
    bp_assert_status(bp_test_run("run", "netlists/invaders/game-board.xml", "-e", script), 0);
}

/* The mother board gives it one count in each frame, and the CPU's write clears it. */
static void test_watchdog_in_the_cabinet(void)
{
    const char *script = "wait 34ms; expect stored(game.F4) == 2; out 5 0; expect stored(game.F4) == 2;"
                         "out 6 0; expect stored(game.F4) == 0";
    bp_assert_status(bp_test_run("run", CABINET, "--romset", "demo", "-e", script), 0);
}

/* The program writes to port 3 as it starts, and then hangs. MAME starts it again after 255 of its frames. Here the
 * first count comes at line 128, and the reset lasts from the 255th count to the next. */
static void test_watchdog_restarts_the_program(void)
{
    if (!g_test_slow()) {
        g_test_skip("it runs only with -m slow");
        return;
    }
    const char *image = bp_test_write(NULL, "hang.txt", "0000: D3 03 ; OUT 3\n0002: C3 02 00 ; JMP 2\n");
    const BpTestRun *run = bp_test_run("run", CABINET, "--romset", "demo", "--image", bp_test_printf("H1=%s", image),
                                       "--fast", "--for", "4.3s", "--bus-log", "-", "--log-only", "out 03");
    bp_assert_status(run, 0);
    g_auto(GStrv) starts = g_strsplit(run->out, "\n", -1);
    g_assert_cmpuint(g_strv_length(starts), ==, 3);
    g_assert_cmpfloat_with_epsilon(g_ascii_strtod(starts[1], NULL) / 1e9, (255 + 128.0 / 260) / 60, 0.001);
}

/* The claims that take whole frames run only with -m slow. */
static void test_claims(void)
{
    static const char *const quick[] = {"C7*", "B*", "D5*", "E5*", "E6*", "I4", "I6"};
    for (guint i = 0; i < (g_test_slow() ? 1 : G_N_ELEMENTS(quick)); i++)
        bp_assert_status(bp_test_run("check", CABINET, "frequencies", "cabinet", "--romset", "demo", "--brief",
                                     "--claim", g_test_slow() ? "*" : quick[i]),
                         0);
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/invaders-cabinet/demo", test_demo);
    g_test_add_func("/invaders-cabinet/stripes", test_stripes);
    g_test_add_func("/invaders-cabinet/bus", test_bus);
    g_test_add_func("/invaders-cabinet/reconstruction", test_reads_as_the_reconstruction_does);
    g_test_add_func("/invaders-cabinet/patches", test_patches);
    g_test_add_func("/invaders-cabinet/watchdog/count", test_watchdog_count);
    g_test_add_func("/invaders-cabinet/watchdog/in-the-cabinet", test_watchdog_in_the_cabinet);
    g_test_add_func("/invaders-cabinet/watchdog/restarts-the-program", test_watchdog_restarts_the_program);
    g_test_add_func("/invaders-cabinet/claims", test_claims);
    return g_test_run();
}
