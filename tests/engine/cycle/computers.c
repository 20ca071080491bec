/* The compiled engine against the event engine, on small computers. */
#include "engine/cycle/both-engines.h"
#include "support/counting.h"

#include <string.h>

static void test_a_core(gconstpointer part)
{
    bp_assert_engines_agree(bp_test_folder(), bp_test_printf("'%s' --for 20ms", bp_test_counter(part).board), 0.5);
}

static void test_pages(void)
{
    bp_assert_engines_agree(bp_test_folder(), bp_test_printf("'%s' --for 12ms", bp_test_paged_computer()), 0.5);
}

/* The 6850's clock is unrelated to the CPU's. */
static void test_a_terminal(void)
{
    const char *folder = bp_test_folder();
    bp_test_write(folder, "dialogue",
                  "boot; await \"Ok\"; wait 10ms; type \"both engines\\r\"; await \"engines\"; await \"Ok\"; wait 5ms");
    bp_assert_engines_agree(
        folder, bp_test_printf("'%s' --serial U2 --script dialogue", bp_test_source("tests/attach/serial/echo.xml")),
        0.3);
}

/* Each move of the switch lands the board and enters the code again, at another point of the gates' delays. */
static void test_gated_interrupts(gconstpointer options)
{
    const char *folder = bp_test_folder();
    g_autoptr(GString) script = g_string_new("boot; wait 60ms\n");
    for (guint i = 0; i < 40; i++)
        g_string_append(script, "close MUTE; wait 1009us; open MUTE; wait 2003us\n");
    bp_test_write(folder, "script", script->str);
    const BpTestRun *run = bp_assert_engines_agree(
        folder,
        bp_test_printf("'%s' --script script %s", bp_test_source("tests/engine/cycle/gated-interrupts.xml"),
                       (const char *)options),
        0.85);
    g_assert_cmpint(bp_engines_figure(run, "handovers"), <, 20);
}

/* A state that either engine saved goes on alike under either. */
static void test_saved_states(gconstpointer part)
{
    static const char *const engines[] = {"", "--fast"};
    const char *folder = bp_test_folder();
    const char *board = bp_test_counter(part).board;
    for (guint saver = 0; saver < G_N_ELEMENTS(engines); saver++) {
        bp_engines_run(folder, bp_test_printf("'%s' --for 7654321ns --save state.json %s", board, engines[saver]));
        for (guint resumer = 0; resumer < G_N_ELEMENTS(engines); resumer++) {
            const char *log = bp_test_printf("%u%u.log", saver, resumer);
            const BpTestRun *run =
                bp_engines_run(folder, bp_test_printf("'%s' --resume state.json --for 8ms --bus-log %s %s", board, log,
                                                      engines[resumer]));
            bp_assert_same_cycles(folder, log, "00.log", 1000);
            if (resumer)
                g_assert_cmpint(bp_engines_figure(run, "compiled_ns"), >, 2000000);
        }
    }
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    for (const char *const *part = bp_test_counter_parts; *part; part++) {
        g_autofree char *core = g_strconcat("/computers/cores/", *part, NULL);
        g_autofree char *states = g_strconcat("/computers/saved-states/", *part, NULL);
        g_test_add_data_func(core, *part, test_a_core);
        if (g_test_slow() || strcmp(*part, "Z80") == 0)
            g_test_add_data_func(states, *part, test_saved_states);
    }
    g_test_add_func("/computers/pages", test_pages);
    g_test_add_func("/computers/a-terminal", test_a_terminal);
    g_test_add_data_func("/computers/gated-interrupts/whole-period", "", test_gated_interrupts);
    g_test_add_data_func("/computers/gated-interrupts/odd-period", "--with odd-clock", test_gated_interrupts);
    g_test_add_data_func("/computers/gated-interrupts/watched", "--wav out/sound.wav", test_gated_interrupts);
    return g_test_run();
}
