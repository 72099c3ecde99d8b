/* Sliders while a host runs: following a finger, steps, and their looks. */
#include "support/bench-rig.h"

#include <math.h>

static const char *const all_displays[] = { "GLT240128 5.0", "GLT240128 8.2", "GLT240128 8.6",
                                            "GTT35A 2.0",    "GTT43A",        NULL };

#define EACH_DISPLAY for (const char *const *display = all_displays; *display != NULL; display++)
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
/* The middle of its knob runs from 15 to 115. */
#define SLIDER(rest) "{'type': 'slider', 'name': 's', 'x': 10, 'y': 20, 'width': 111, 'height': 11, " rest "}"

static void
it_follows_a_finger (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, HOME (SLIDER ("'value': 0")));

    g_string_truncate (bench->events, 0);
    bench_touch (bench, APSIS_TOUCH_DOWN, 40, 25);
    bench_assert_like (bench, HOME (SLIDER ("'value': 25")));
    bench_touch (bench, APSIS_TOUCH_MOVE, 90, 80);
    bench_assert_like (bench, HOME (SLIDER ("'value': 75")));
    bench_touch (bench, APSIS_TOUCH_MOVE, 200, 80);
    bench_touch (bench, APSIS_TOUCH_UP, 200, 80);
    assert_string_equal (bench->events->str, "slider s 25;slider s 75;slider s 100;");
  }
}

static void
a_glk_shows_the_knob_anywhere (void **state)
{
  g_autoptr (Bench) bench =
      bench_new ("GLT240128 5.0", HOME ("{'type': 'slider', 'name': 's', 'width': 3, 'height': 9, 'max': 6}"));

  bench_set (bench, "s", 0, 2);
  test_assert_pixels (apsis_emulator_get_screen (bench->emulator), 0, 0,
                      (const char *[]){ "###", "#.#", "#.#", "#.#", "###", "###", "###", "#.#", "###", NULL }, "knob",
                      0);
  bench_set (bench, "s", 0, NAN);
  test_assert_pixels (apsis_emulator_get_screen (bench->emulator), 0, 3,
                      (const char *[]){ "#.#", "#.#", "#.#", "#.#", NULL }, "no knob", 0);
}

static void
it_keeps_to_its_variables_steps (void **state)
{
  static const struct
  {
    const char *keys;
    double value;
  } cases[] = { { "'min': 1, 'max': 31, 'step': 4", 13 },
                { "'min': 0, 'max': 3, 'decimals': 1", 1.1 },
                { "'min': 0, 'max': 3, 'decimals': 2, 'step': 0.25", 1 } };

  EACH_DISPLAY
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *design =
          g_strdup_printf ("'variables': [{'name': 'v', %s}], " HOME (SLIDER ("'variable': 'v'")), cases[i].keys);
      g_autoptr (Bench) bench = bench_new (*display, design);

      bench_tap (bench, 52, 25);
      assert_true (bench_get (bench, "v", 0) == cases[i].value);
      assert_contains (bench->events->str, "changed v");
    }
}

static void
a_disabled_one_looks_it_and_stays (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, "'variables': [{'name': 'free', 'value': 1}], " HOME (
                                                       SLIDER ("'value': 30, 'enabled-if': 'free > 0'")));
    g_autoptr (ApsisSurface) enabled = apsis_surface_copy (apsis_emulator_get_screen (bench->emulator));

    bench_set (bench, "free", 0, 0);
    assert_false (apsis_surface_equal (enabled, apsis_emulator_get_screen (bench->emulator)));
    bench_tap (bench, 100, 25);
    assert_true (bench_get (bench, "s", 0) == 30);
    bench_set (bench, "s", 0, 90);
    bench_set (bench, "s", 0, 30);
    bench_set (bench, "free", 0, 1);
    assert_same_surface (apsis_emulator_get_screen (bench->emulator), enabled);
  }
}

static void
with_no_host_the_displays_own_slider_answers (void **state)
{
  static const char *const displays[] = { "GLT240128 8.6", "GTT35A 2.4", "GTT35A" };

  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (Bench) bench = bench_new (displays[i], HOME (SLIDER ("'value': 30")));
      g_autoptr (ApsisEmulator) alone = design_power_up (bench->bundle);

      design_tap (alone, 90, 25);
      bench_tap (bench, 90, 25);
      assert_same_surface (apsis_emulator_get_screen (alone), apsis_emulator_get_screen (bench->emulator));
      assert_false (bench->bundle->program->needs_host);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (it_follows_a_finger),
    cmocka_unit_test (a_glk_shows_the_knob_anywhere),
    cmocka_unit_test (it_keeps_to_its_variables_steps),
    cmocka_unit_test (a_disabled_one_looks_it_and_stays),
    cmocka_unit_test (with_no_host_the_displays_own_slider_answers),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
