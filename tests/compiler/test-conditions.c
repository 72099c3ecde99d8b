/* Conditions and pop-ups: the glass must equal a plain design of what ought to show. */
#include "support/bench-rig.h"

#include "bundle/preview.h"

#define EACH_DISPLAY for (const char *const *display = bench_touch_displays; *display != NULL; display++)
#define HOME(widgets) "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
#define VARIABLES "'variables': [{'name': 'n', 'value': 0}, {'name': 'hits', 'value': 0}], "
#define LABEL(x, y, rest) "{'type': 'label', 'x': " #x ", 'y': " #y ", 'width': 50, 'height': 20, " rest "}"
#define BUTTON(rest) "{'type': 'button', 'x': 120, 'y': 70, 'width': 60, 'height': 30, 'text': 'Go'" rest "}"
#define COUNTS ", 'on-release': [{'set': 'hits', 'to': 'hits + 1'}]"
#define BENEATH                                                                                                        \
  "{'type': 'line', 'x': 0, 'y': 0, 'x2': 200, 'y2': 120}, {'type': 'text', 'x': 100, 'y': 74, 'text': 'Beneath it all'}"
#define ABOVE "{'type': 'rectangle', 'x': 150, 'y': 60, 'width': 50, 'height': 20}"
#define FAR "{'type': 'text', 'x': 0, 'y': 100, 'text': 'Far away from it'}"

static void
what_lies_beneath_and_above_is_right_afterwards (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench =
        bench_new (*display, VARIABLES HOME (BENEATH "," BUTTON (", 'visible-if': 'n > 0'" COUNTS) "," ABOVE));

    for (int round = 0; round < 2; round++)
      {
        bench_assert_like (bench, HOME (BENEATH "," ABOVE));
        bench_tap (bench, 130, 90);
        assert_true (bench_get (bench, "hits", 0) == round);
        bench_set (bench, "n", 0, 1);
        bench_assert_like (bench, HOME (BENEATH "," BUTTON ("") "," ABOVE));
        bench_tap (bench, 130, 90);
        assert_true (bench_get (bench, "hits", 0) == round + 1);
        bench_assert_like (bench, HOME (BENEATH "," BUTTON ("") "," ABOVE));
        bench_set (bench, "n", 0, 0);
      }
  }
}

static void
a_condition_repaints_its_own_area (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, VARIABLES HOME (FAR "," BUTTON (", 'visible-if': 'n > 0'")));
    ApsisSurface *glass = apsis_emulator_get_screen (bench->emulator);

    for (int shown = 1; shown >= 0; shown--)
      {
        apsis_surface_take_damage (glass);
        bench_set (bench, "n", 0, shown);
        assert_true (apsis_rect_covers (apsis_rect (120, 70, 60, 30), apsis_surface_take_damage (glass)));
      }
  }
}

static void
a_disabled_control_looks_it_and_does_nothing (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (
        *display, VARIABLES HOME ("{'type': 'group', 'enabled-if': 'n > 0', 'widgets': [" BUTTON (COUNTS) "]}"));
    g_autoptr (ApsisSurface) disabled = apsis_surface_copy (apsis_emulator_get_screen (bench->emulator));

    bench_touch (bench, APSIS_TOUCH_DOWN, 130, 90);
    assert_same_surface (apsis_emulator_get_screen (bench->emulator), disabled);
    bench_touch (bench, APSIS_TOUCH_UP, 130, 90);
    assert_true (bench_get (bench, "hits", 0) == 0);
    bench_set (bench, "n", 0, 1);
    bench_assert_like (bench, HOME (BUTTON ("")));
    assert_false (apsis_surface_equal (apsis_emulator_get_screen (bench->emulator), disabled));
    /* It is disabled under the finger. */
    bench_touch (bench, APSIS_TOUCH_DOWN, 130, 90);
    bench_set (bench, "n", 0, 0);
    bench_touch (bench, APSIS_TOUCH_UP, 130, 90);
    assert_true (bench_get (bench, "hits", 0) == 0);
    assert_same_surface (apsis_emulator_get_screen (bench->emulator), disabled);
  }
}

static void
the_first_when_that_holds_counts (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (
        *display,
        VARIABLES HOME (
            LABEL (4, 4, "'variable': 'n', 'when': [{'if': 'n > 8', 'inverse': true}, {'if': 'n > 4', 'unit': '!'}]")));

    bench_set (bench, "n", 0, 9);
    bench_assert_like (bench, HOME (LABEL (4, 4, "'text': '9', 'inverse': true")));
    bench_set (bench, "n", 0, 5);
    bench_assert_like (bench, HOME (LABEL (4, 4, "'text': '5!'")));
    bench_set (bench, "n", 0, 1);
    bench_assert_like (bench, HOME (LABEL (4, 4, "'text': '1'")));
  }
}

#define CLOSE                                                                                                          \
  "{'type': 'button', 'x': 100, 'y': 34, 'width': 40, 'height': 24, 'text': 'OK', 'on-release': [{'back': true}]}"
#define PLAIN_CLOSE "{'type': 'button', 'x': 100, 'y': 34, 'width': 40, 'height': 24, 'text': 'OK'}"
#define ALARM                                                                                                                                                          \
  VARIABLES "'screens': [{'name': 'home', 'widgets': [" LABEL (4, 4, "'variable': 'n'") "," LABEL (                                                                    \
      40, 40,                                                                                                                                                          \
      "'variable': 'n', 'align': 'right'") "," BUTTON (COUNTS) "]},"                                                                                                   \
                                                               " {'name': 'alarm', 'popup': true, 'open-if': 'n > 100', 'x': 70, 'y': 30, 'width': 130, 'height': 80," \
                                                               " 'widgets': [" CLOSE "]}]"

static void
a_popup_shields_what_is_beneath (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, ALARM);

    bench_set (bench, "n", 0, 88);
    bench_set (bench, "n", 0, 10101);
    assert_string_equal (bench_screen (bench), "alarm");
    bench_set (bench, "n", 0, 20202);
    /* The reading outside is live, and the one that is partly covered shows nothing. */
    bench_assert_like (bench, HOME (LABEL (4, 4, "'text': '20202'") "," PLAIN_CLOSE));
    bench_tap (bench, 130, 90);
    assert_true (bench_get (bench, "hits", 0) == 0);
    bench_tap (bench, 110, 40);
    assert_string_equal (bench_screen (bench), "home");
    bench_assert_like (bench, HOME (LABEL (4, 4, "'text': '20202'") "," LABEL (
                                  40, 40, "'text': '20202', 'align': 'right'") "," BUTTON ("")));
    bench_set (bench, "n", 0, 300);
    assert_string_equal (bench_screen (bench), "home");
    bench_set (bench, "n", 0, 0);
    bench_set (bench, "n", 0, 300);
    assert_string_equal (bench_screen (bench), "alarm");
  }
}

static void
an_alarm_under_the_finger_stops_a_jog_and_starts_nothing (void **state)
{
  static const struct
  {
    const char *press;
    double hits;
  } cases[] = { { "{'beep': 880}", 5 }, { "{'set': 'hits', 'to': '1'}", 0 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *members = g_strdup_printf (
          VARIABLES "'screens': [{'name': 'home', 'widgets': [" BUTTON (
              ", 'on-press': [%s], 'on-release': [{'set': 'hits', 'to': '0'}]") "]},"
                                                                                " {'name': 'alarm', 'popup': true, 'open-if': 'n > 0'}]",
          cases[i].press);
      g_autoptr (Bench) bench = bench_new ("GLT240128 8.6", members);

      bench_set (bench, "hits", 0, 5);
      bench_touch (bench, APSIS_TOUCH_DOWN, 130, 90);
      bench_set (bench, "n", 0, 1);
      bench_touch (bench, APSIS_TOUCH_UP, 130, 90);
      assert_true (bench_get (bench, "hits", 0) == cases[i].hits);
    }
}

static void
a_popup_comes_back_after_a_restart (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, ALARM);

    bench_set (bench, "n", 0, 101);
    bench_wait (bench, 100);
    bench_restart (bench);
    bench_wait (bench, 3000);
    assert_contains (bench->events->str, "restarted;");
    bench_assert_like (bench, HOME (LABEL (4, 4, "'text': '101'") "," PLAIN_CLOSE));
  }
}

static void
controls_can_take_turns (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GLK19264A-7T-1U",
      VARIABLES HOME (
          "{'type': 'key', 'key': 'up', 'name': 'on', 'enabled-if': 'n == 0', 'on-press': [{'set': 'n', 'to': '1'}]},"
          "{'type': 'key', 'key': 'up', 'name': 'off', 'enabled-if': 'n == 1', 'on-press': [{'set': 'n', 'to': '0'}]}"));

  for (int press = 1; press < 4; press++)
    {
      bench_press (bench, "up");
      assert_true (bench_get (bench, "n", 0) == press % 2);
    }
}

#define TANK(value)                                                                                                    \
  "{'type': 'bargraph', 'name': 'tank', 'x': 4, 'y': 4, 'width': 90, 'height': 30, 'value': " #value "}, "             \
  "{'type': 'line', 'x': 50, 'y': 0, 'x2': 50, 'y2': 40}, " BUTTON (", 'on-release': [{'set': 'tank', 'value': 20}]")

static void
a_line_over_a_bar_outlasts_its_values (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (Bench) bench = bench_new (*display, HOME (TANK (90)));
    g_autoptr (ApsisEmulator) alone = design_power_up (bench->bundle);

    bench_set (bench, "tank", 0, 10);
    bench_assert_like (bench, HOME (TANK (10)));
    bench_tap (bench, 130, 90);
    bench_assert_like (bench, HOME (TANK (20)));
    design_tap (alone, 130, 90);
    if (apsis_target_can (&bench->bundle->target, APSIS_CAN_SCRIPTS))
      assert_same_surface (apsis_emulator_get_screen (alone), apsis_emulator_get_screen (bench->emulator));
  }
}

static void
an_idle_screen_goes_back (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GLK19264A-7T-1U",
      "'screens': [{'name': 'home', 'widgets': [{'type': 'key', 'key': 'down', 'on-press': [{'goto': 'setup'}]}]},"
      " {'name': 'setup', 'timeout': 10, 'widgets': []}]");

  bench_press (bench, "down");
  bench_wait (bench, 9000);
  bench_press (bench, "up");
  bench_wait (bench, 9000);
  assert_string_equal (bench_screen (bench), "setup");
  bench_wait (bench, 1100);
  assert_string_equal (bench_screen (bench), "home");
}

static void
thirty_screens_of_twelve_buttons_fit (void **state)
{
  g_autoptr (GString) members = g_string_new ("'screens': [");
  g_autoptr (ApsisEmulator) alone = NULL;
  g_autoptr (Bench) bench = NULL;

  for (int i = 0; i < 30; i++)
    {
      g_string_append_printf (members, "%s{'name': 's%d', 'widgets': [", i > 0 ? "," : "", i);
      for (int j = 0; j < 12; j++)
        {
          g_string_append_printf (
              members,
              "%s{'type': 'button', 'name': 'b%d_%d', 'text': '%d.%d', 'x': %d, 'y': %d, 'width': 56, 'height': 38",
              j > 0 ? "," : "", i, j, i, j, j % 4 * 60, j / 4 * 42);
          if (j < 4)
            g_string_append_printf (members, ", 'on-release': [{'goto': 's%d'}]", (i + 1 + 7 * j) % 30);
          g_string_append_c (members, '}');
        }
      g_string_append (members, "]}");
    }
  g_string_append_c (members, ']');
  bench = bench_new ("GLT240128 8.6", members->str);
  alone = design_power_up (bench->bundle);
  for (int step = 0, screen = 0; step < 60; step++)
    {
      g_autoptr (ApsisSurface) expected = NULL;

      screen = (screen + 1 + 7 * (step % 4)) % 30;
      expected = apsis_bundle_render (bench->bundle, bench->bundle->screens->pdata[screen], FALSE);
      design_tap (alone, step % 4 * 60 + 5, 5);
      bench_tap (bench, step % 4 * 60 + 5, 5);
      assert_same_surface (apsis_emulator_get_screen (alone), expected);
      assert_same_surface (apsis_emulator_get_screen (bench->emulator), expected);
    }
  design_assert_calm (alone);
}

static void
a_held_button_puts_a_timeout_off (void **state)
{
  g_autoptr (Bench) bench = bench_new (
      "GTT43A",
      VARIABLES "'screens': [{'name': 'home', 'widgets': [" BUTTON (
          ", 'on-release': [{'goto': 'jog'}]") "]},"
                                               " {'name': 'jog', 'timeout': 5, 'widgets': [" BUTTON (COUNTS) "]}]");

  bench_tap (bench, 130, 80);
  bench_touch (bench, APSIS_TOUCH_DOWN, 130, 80);
  bench_wait (bench, 20000);
  bench_touch (bench, APSIS_TOUCH_UP, 130, 80);
  assert_true (bench_get (bench, "hits", 0) == 1);
  /* A release that is never reported. */
  bench_touch (bench, APSIS_TOUCH_DOWN, 130, 80);
  bench_wait (bench, 64000);
  assert_string_equal (bench_screen (bench), "jog");
  bench_wait (bench, 2000);
  assert_string_equal (bench_screen (bench), "home");
}

static void
an_alarm_that_is_crowded_out_comes_back (void **state)
{
  g_autoptr (GString) members = g_string_new (
      "'variables': [{'name': 'f', 'type': 'boolean', 'count': 8, 'value': false}], 'screens': [{'name': 'home'}");
  g_autoptr (GString) seen = g_string_new (NULL);
  g_autoptr (Bench) bench = NULL;

  for (int i = 0; i < 8; i++)
    g_string_append_printf (members, ", {'name': '%d', 'popup': true, 'open-if': 'f[%d]', 'width': 50, 'height': 20}",
                            i, i);
  bench = bench_new ("GLT240128 8.6", g_string_append_c (members, ']')->str);
  for (int i = 0; i < 8; i++)
    bench_set (bench, "f", i, 1);
  /* This one is over before there is room for it. */
  bench_set (bench, "f", 1, 0);
  for (int i = 0; i < 8; i++)
    {
      g_string_append_printf (seen, "%s ", bench_screen (bench));
      apsis_rt_back (bench->rt);
      bench_wait (bench, 100);
    }
  assert_string_equal (seen->str, "7 2 0 6 5 4 3 home ");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (what_lies_beneath_and_above_is_right_afterwards),
    cmocka_unit_test (a_condition_repaints_its_own_area),
    cmocka_unit_test (a_disabled_control_looks_it_and_does_nothing),
    cmocka_unit_test (the_first_when_that_holds_counts),
    cmocka_unit_test (a_popup_shields_what_is_beneath),
    cmocka_unit_test (an_alarm_under_the_finger_stops_a_jog_and_starts_nothing),
    cmocka_unit_test (a_popup_comes_back_after_a_restart),
    cmocka_unit_test (controls_can_take_turns),
    cmocka_unit_test (a_line_over_a_bar_outlasts_its_values),
    cmocka_unit_test (an_idle_screen_goes_back),
    cmocka_unit_test (thirty_screens_of_twelve_buttons_fit),
    cmocka_unit_test (a_held_button_puts_a_timeout_off),
    cmocka_unit_test (an_alarm_that_is_crowded_out_comes_back),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
