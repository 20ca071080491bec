/* docs/machines/findings.md is what `check` prints, and every verdict in it is the one that its claim expects. */
#include "support/support.h"

/* The trials take minutes, so what they add is compared only with -m slow. */
static GStrv split_page(const char *page)
{
    if (g_test_slow())
        return g_strsplit(page, "\n", -1);
    g_autoptr(GRegex) added = g_regex_new(" --try-patches|; patch(es)? [^;|]* \\(found by trial\\)", 0, 0, NULL);
    g_autoptr(GRegex) alone = g_regex_new("patch(es)? [^;|]* \\(found by trial\\)", 0, 0, NULL);
    g_autofree char *shorter = g_regex_replace_literal(added, page, -1, 0, "", 0, NULL);
    g_autofree char *plain = g_regex_replace_literal(alone, shorter, -1, 0, "the drawings alone", 0, NULL);
    return g_strsplit(plain, "\n", -1);
}

static void test_the_page_is_current(void)
{
    const BpTestRun *run = bp_test_shell(NULL, g_test_slow() ? "tests/machines/refresh-findings"
                                                             : "tests/machines/refresh-findings --quick");
    bp_assert_status(run, 0);
    g_auto(GStrv) fresh = split_page(run->out);
    g_auto(GStrv) kept = split_page(bp_test_read(bp_test_source("docs/machines/findings.md")));
    for (guint i = 0; fresh[i] || kept[i]; i++)
        g_assert_cmpstr(fresh[i], ==, kept[i]);
    bp_assert_lacks(run->out, "(unexpected)");
}

static void test_every_statement_has_a_verdict(void)
{
    const struct {
        char letter;
        guint count;
    } lists[] = {{'D', 15}, {'P', 10}, {'W', 11}, {'I', 8}, {'M', 15}};
    const char *page = bp_test_read(bp_test_source("docs/machines/findings.md"));
    for (guint i = 0; i < G_N_ELEMENTS(lists); i++)
        for (guint number = 1; number <= lists[i].count; number++)
            bp_assert_contains(page, bp_test_printf("\n| %c%u ", lists[i].letter, number));
}

int main(int argc, char **argv)
{
    bp_test_init(&argc, &argv);
    g_test_add_func("/findings/current", test_the_page_is_current);
    g_test_add_func("/findings/complete", test_every_statement_has_a_verdict);
    return g_test_run();
}
