#include "engine/cycle/both-engines.h"

#include <string.h>

const char *bp_engines_command(const char *arguments)
{
    return bp_test_printf("XDG_CACHE_HOME=\"$PWD/cache\" \"$BUSPROBE\" run --json %s", arguments);
}

const BpTestRun *bp_engines_run(const char *folder, const char *arguments)
{
    const BpTestRun *run = bp_test_shell(folder, bp_engines_command(arguments));
    bp_assert_status(run, 0);
    return run;
}

gint64 bp_engines_figure(const BpTestRun *run, const char *name)
{
    const char *key = bp_test_printf("\"%s\"", name);
    bp_assert_contains(run->out, key);
    return g_ascii_strtoll(strchr(strstr(run->out, key), ':') + 1, NULL, 10);
}

/* Returns the first four columns of a line, and moves on to the next. The caller frees them. */
static char *take_cycle(const char **text)
{
    const char *start = *text;
    const char *end = start;
    for (guint n_spaces = 0; *end && *end != '\n' && (*end != ' ' || ++n_spaces < 4);)
        end++;
    for (*text = end; **text && *(*text)++ != '\n';)
        continue;
    return g_strndup(start, (gsize)(end - start));
}

void bp_assert_same_cycles(const char *folder, const char *log, const char *expected, guint n_cycles)
{
    const char *ours = bp_test_read(bp_test_printf("%s/%s", folder, log));
    const char *theirs = bp_test_read(bp_test_printf("%s/%s", folder, expected));
    guint count = 0;
    for (; *ours || *theirs; count++) {
        g_autofree char *cycle = take_cycle(&ours);
        g_autofree char *expected_cycle = take_cycle(&theirs);
        char *rest;
        char *expected_rest;
        gint64 error = g_ascii_strtoll(cycle, &rest, 10) - g_ascii_strtoll(expected_cycle, &expected_rest, 10);
        /* A picosecond's difference may round to another nanosecond. */
        if (ABS(error) > 1 || strcmp(rest, expected_rest) != 0)
            g_assert_cmpstr(cycle, ==, expected_cycle);
    }
    g_assert_cmpuint(count, >=, n_cycles);
}

/* A picosecond's difference may round a sample the other way. The headers are compared in the same way. */
static void assert_same_sound(const char *folder)
{
    g_autofree char *ours = NULL;
    g_autofree char *theirs = NULL;
    gsize sizes[2];
    if (!g_file_get_contents(bp_test_printf("%s/expected/sound.wav", folder), &theirs, &sizes[0], NULL))
        return;
    g_assert_true(g_file_get_contents(bp_test_printf("%s/out/sound.wav", folder), &ours, &sizes[1], NULL));
    g_assert_cmpuint(sizes[1], ==, sizes[0]);
    for (gsize i = 0; i + 1 < sizes[0]; i += 2) {
        int sample = (gint8)ours[i + 1] * 256 + (guint8)ours[i];
        int expected = (gint8)theirs[i + 1] * 256 + (guint8)theirs[i];
        g_assert_cmpint(ABS(sample - expected), <=, 1);
    }
}

const BpTestRun *bp_assert_engines_agree(const char *folder, const char *arguments, double share)
{
    bp_assert_status(bp_test_shell(folder, "mkdir out"), 0);
    bp_engines_run(folder, bp_test_printf("%s --bus-log event.log", arguments));
    bp_assert_status(bp_test_shell(folder, "mv out expected && mkdir out"), 0);
    const BpTestRun *run = bp_engines_run(folder, bp_test_printf("%s --bus-log fast.log --fast", arguments));
    bp_assert_same_cycles(folder, "fast.log", "event.log", 1000);
    bp_assert_status(bp_test_shell(folder, "diff -r -x sound.wav out expected"), 0);
    assert_same_sound(folder);
    double compiled = (double)bp_engines_figure(run, "compiled_ns") / (double)bp_engines_figure(run, "time_ns");
    g_test_message("%.0f%% compiled", 100 * compiled);
    g_assert_cmpfloat(compiled, >=, share);
    return run;
}
