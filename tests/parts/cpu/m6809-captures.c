/* The 6809 core against logic-analyser captures of a real chip. docs/reference/cpus.md says where they come from.
 * The core gets each captured byte as its read data, and must put out the captured address, R/W, BA, BS and write data.
 */
#include "parts/cpu/m6809/core.h"
#include "support/support.h"

typedef struct {
    const char *file;
    guint n_cycles;
    gboolean from_reset;
    BpM6809Registers registers;
} Capture;

typedef struct {
    guint address, data, bs, ba, reads;
} Sample;

/* A capture that starts in mid-program shows its registers as it stacks or uses them. */
static const Capture captures[] = {
    {"posiBoot0xFFFE8k.fixed", 911, TRUE, {0}},
    {"posiBootDA15.txt",
     4333,
     FALSE,
     {.pc = 0xDA15, .x = 0xA900, .y = 0x8600, .u = 0xAAF4, .s = 0xAAE6, .a = 0, .b = 0x82, .cc = 0x80}},
    {"posiBootF105.txt", 2386, FALSE, {.pc = 0xF105, .s = 0x0900}},
};

static GArray *read_samples(const char *path)
{
    g_auto(GStrv) lines = g_strsplit(bp_test_read(path), "\n", -1);
    g_autoptr(GRegex) row = g_regex_new("^ +-?\\d+ +(\\w{4}) +(\\w\\w) +([01]) +([01]) +([01])", 0, 0, NULL);
    GArray *samples = g_array_new(FALSE, FALSE, sizeof(Sample));

    for (char **line = lines; *line; line++) {
        g_autoptr(GMatchInfo) match = NULL;
        guint columns[5];

        if (!g_regex_match(row, *line, 0, &match))
            continue;
        for (int i = 0; i < 5; i++)
            columns[i] = (guint)g_ascii_strtoull(bp_test_keep(g_match_info_fetch(match, i + 1)), NULL, 16);
        g_array_append_vals(samples, &(Sample){columns[0], columns[1], columns[2], columns[3], columns[4]}, 1);
    }
    return samples;
}

static char *describe(guint number, Sample sample)
{
    return g_strdup_printf("cycle %u: %c %04X %02X BS=%u BA=%u", number, sample.reads ? 'R' : 'W', sample.address,
                           sample.data, sample.bs, sample.ba);
}

static void test_capture(gconstpointer data)
{
    const Capture *capture = data;
    const char *path = bp_test_outside_data(bp_test_printf("6809Decoder/%s", capture->file));

    if (!path)
        return;

    g_autoptr(GArray) samples = read_samples(path);
    BpM6809 cpu = {.registers = capture->registers};
    Sample real = {0};

    if (capture->from_reset) {
        /* The capture starts one cycle before the vector. */
        bp_m6809_reset(&cpu);
        bp_m6809_step(&cpu, 0, 0);
        bp_m6809_step(&cpu, 0, 0);
    }
    g_assert_cmpuint(samples->len, >=, capture->n_cycles);
    for (guint i = 0; i < capture->n_cycles; i++) {
        BpAccess cycle = *bp_m6809_step(&cpu, (guint8)real.data, 0);
        gboolean reads = cycle.kind != BP_ACCESS_WRITE;

        real = g_array_index(samples, Sample, i);

        Sample ours = {cycle.address, reads ? real.data : cycle.data, (cycle.status & BP_M6809_BS) != 0,
                       (cycle.status & BP_M6809_BA) != 0, reads};

        g_assert_cmpstr(bp_test_keep(describe(i, ours)), ==, bp_test_keep(describe(i, real)));
    }
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    for (guint i = 0; i < G_N_ELEMENTS(captures); i++) {
        g_autofree char *name = g_strconcat("/m6809/captures/", captures[i].file, NULL);

        g_test_add_data_func(name, &captures[i], test_capture);
    }
    return g_test_run();
}
