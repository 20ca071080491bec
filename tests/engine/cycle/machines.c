/* The compiled engine against the event engine, on the shipped machines: bus cycles and frames, with a switch that
 * closes and opens on the way. */
#include "engine/cycle/both-engines.h"

typedef struct {
    const char *name;
    const char *board;
    const char *coin;
    double share; /* of the run that must be compiled */
    gboolean slow;
} Machine;

/* A row with a share of 0 has a demo whose code would be too long, and shows only that the attempt does no harm. */
static const Machine machines[] = {
    {"defender", "defender/machine --romset demo", "RIGHT_COIN", 0.25, FALSE},
    {"invaders", "invaders/machine --romset test-card", "COIN", 0, TRUE},
    {"moon-patrol", "moon-patrol/machine --romset demo", "COIN-A", 0.1, FALSE},
    {"robotron", "williams/cabinet --romset demo", "MOVE_UP", 0.25, FALSE},
    {"defender-cabinet", "defender/cabinet --romset demo --wav out/sound.wav", "RIGHT_COIN", 0.05, TRUE},
    {"invaders-cabinet", "invaders/cabinet --romset demo", "COIN", 0.25, FALSE},
    {"moon-patrol-cabinet", "moon-patrol/cabinet --romset demo --wav out/sound.wav", "COIN-A", 0, TRUE},
};

static void test_a_machine(gconstpointer data)
{
    const Machine *machine = data;
    if (machine->slow && !g_test_slow()) {
        g_test_skip("this machine runs only with -m slow");
        return;
    }
    const char *folder = bp_test_folder();
    bp_test_write(
        folder, "script",
        bp_test_printf("boot; wait 31ms; close %s; wait 13ms; open %s; wait 16ms", machine->coin, machine->coin));
    bp_assert_engines_agree(
        folder, bp_test_printf("%s --script script --frames out --frame out/last.png", machine->board), machine->share);
}

static void test_moon_patrol_sound(void)
{
    const char *folder = bp_test_folder();
    bp_test_write(folder, "script",
                  "set D0..D7 00; boot; wait 30ms; set D0..D7 01; wait 1ms; set D0..D7 81; wait 120ms");
    bp_assert_engines_agree(folder, "moon-patrol/sound-board --romset demo --script script --wav out/sound.wav", 0.25);
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(machines); i++) {
        g_autofree char *path = g_strconcat("/machines/", machines[i].name, NULL);
        g_test_add_data_func(path, &machines[i], test_a_machine);
    }
    g_test_add_func("/machines/moon-patrol-sound", test_moon_patrol_sound);
    return g_test_run();
}
