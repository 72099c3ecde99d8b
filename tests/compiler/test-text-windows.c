/* Text windows on the runtime: the glass must equal a design that has those lines from the start. */
#include "support/bench-rig.h"

static const char *const all_displays[] = { "GLT240128 5.0", "GLT240128 8.2", "GLT240128 8.6",
                                            "GTT35A 2.0",    "GTT43A",        NULL };

#define EACH_DISPLAY for (const char *const *display = all_displays; *display != NULL; display++)
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}, {'name': 'other'}]"
#define WINDOW(rest) "{'type': 'text-window', 'name': 'w', 'x': 8, 'y': 8, 'width': 60, 'height': 61, " rest "}"

static void
lines_are_kept_through_a_flood_and_a_change_of_screen (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, HOME (WINDOW ("'text': 'first'")));
    g_autoptr (GString) flood = g_string_new (NULL);

    bench_set_text (bench, "w", 0, "a\n\nb");
    bench_set_text (bench, "w", 0, NULL);
    bench_assert_like (bench, HOME (WINDOW ("'text': ['first', 'a', '', 'b']")));
    for (int i = 0; i < 1000; i++)
      g_string_append_printf (flood, "%d\n", i);
    bench_set_text (bench, "w", 0, flood->str);
    apsis_rt_show (bench->rt, 1);
    bench_set_text (bench, "w", 0, "away");
    apsis_rt_show (bench->rt, 0);
    bench_set_text (bench, "w", 0, "back");
    bench_assert_like (bench,
                       HOME (WINDOW ("'text': ['993', '994', '995', '996', '997', '998', '999', 'away', 'back']")));
  }
}

/* The built-in font has ten characters to a row, and rows of eight pixels. */
static void
a_long_line_is_wrapped_or_shows_that_it_is_cut (void **state)
{
  static const char *const displays[] = { "GLT240128 5.0", "GLT240128 8.6" };

  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (Bench) wraps = bench_new (displays[i], HOME (WINDOW ("'long-lines': 'wrap', 'text': 'abcdefghijkl'")));
      g_autoptr (Bench) cuts = bench_new (displays[i], HOME (WINDOW ("'long-lines': 'cut'")));

      bench_set_text (wraps, "w", 0,
                      "0123\t456\xFF"
                      "789°°abcdefg°°xyz\r");
      bench_assert_like (wraps, HOME (WINDOW ("'text': ['abcdefghij', 'kl', '0123456789', '°°abcdefg°', '°xyz']")));
      bench_set_text (cuts, "w", 0, "0123456789\n0123456789A");
      bench_assert_like (cuts, HOME (WINDOW ("'text': ['0123456789', '01234567..']")));
    }
}

static void
a_variable_adds_a_line_each_time_that_it_is_set (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (
        *display,
        "'variables': [{'name': 'note', 'type': 'text', 'sample': 'sample'}], " HOME (WINDOW ("'variable': 'note'")));

    bench_set_text (bench, "note", 0, "same");
    bench_set_text (bench, "note", 0, "same");
    bench_assert_like (bench, HOME (WINDOW ("'text': ['same', 'same']")));
  }
}

static void
padding_keeps_the_text_from_the_edges (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, HOME (WINDOW ("'padding': 5, 'background': '#000080'")));

    bench_set_text (bench, "w", 0, "1\n2\n3\n4\n5\n6\n7\n8\nMMMMMMMMMMMM");
    bench_assert_like (
        bench,
        HOME ("{'type': 'rectangle', 'x': 8, 'y': 8, 'width': 60, 'height': 61, 'filled': true, 'colour': '#000080'},"
              "{'type': 'text-window', 'x': 13, 'y': 13, 'width': 50, 'height': 51, 'background': '#000080',"
              " 'text': ['1', '2', '3', '4', '5', '6', '7', '8', 'MMMMMMMMMMMM']}"));
  }
}

static void
an_action_adds_a_line_with_or_without_a_host (void **state)
{
#define ADDER ", {'type': 'touch-region', 'x': 100, 'on-press': [{'set': 'w', 'value': 'more'}]}"
  static const char *const displays[] = { "GLT240128 8.6", "GTT35A" };

  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (Bench) bench = bench_new (displays[i], HOME (WINDOW ("'text': 'first'") ADDER));
      g_autoptr (ApsisEmulator) alone = design_power_up (bench->bundle);

      bench_tap (bench, 102, 2);
      design_tap (alone, 102, 2);
      bench_assert_like (bench, HOME (WINDOW ("'text': ['first', 'more']")));
      assert_same_surface (apsis_emulator_get_screen (alone), apsis_emulator_get_screen (bench->emulator));
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (lines_are_kept_through_a_flood_and_a_change_of_screen),
    cmocka_unit_test (a_long_line_is_wrapped_or_shows_that_it_is_cut),
    cmocka_unit_test (a_variable_adds_a_line_each_time_that_it_is_set),
    cmocka_unit_test (padding_keeps_the_text_from_the_edges),
    cmocka_unit_test (an_action_adds_a_line_with_or_without_a_host),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
