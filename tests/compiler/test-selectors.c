/* Lists, choices and steppers. */
#include "support/operator.h"

#define KEYS "GLK19264A-7T-1U 8.6"
#define EACH_TOUCH_DISPLAY                                                                                             \
  for (const char *const *display = (const char *const[]){ "GLT240128 8.6", "GLT240128 8.0", "GTT70A", NULL };         \
       *display != NULL; display++)
#define HOME(widgets)                                                                                                  \
  "'variables': [{'name': 'rows', 'type': 'text', 'count': 300, 'length': 8}, {'name': 'many', 'value': 2},"           \
  " {'name': 'row', 'decimals': 0}, {'name': 'hits', 'value': 0},"                                                     \
  " {'name': 'heat', 'min': 20, 'max': 30, 'decimals': 1, 'step': 0.5, 'unit': 'C', 'value': 21},"                     \
  " {'name': 'fan', 'type': 'choice', 'choices': ['Slow', 'Mid', 'Fast'], 'value': 'Slow'}],"                          \
  "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
#define COUNTS(key) ", '" key "': [{'set': 'hits', 'to': 'hits + 1'}]"
#define LIST(keys) "{'type': 'list', 'rows': 'rows', 'variable': 'row', 'width': 120, 'height': 34" keys "}"
#define STEPPER(keys) "{'type': 'stepper', 'width': 180, 'height': 32" keys "}"
#define CHOICE(keys) "{'type': 'choice', 'height': 32, " keys "}"

static void
supply_rows (TestPanel *panel, const char *words)
{
  g_auto (GStrv) rows = g_strsplit (words, " ", -1);

  for (guint i = 0; rows[i] != NULL; i++)
    {
      g_autofree char *name = g_strdup_printf ("rows[%u]", i);

      test_panel_set (panel, name, rows[i]);
    }
}

static void
a_list_shows_what_the_host_supplies (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, HOME (LIST (COUNTS ("on-select"))));

  assert_reads (panel, "");
  operator_press (panel, "down centre");
  assert_events (panel, "");
  supply_rows (panel, "Ash Birch Cedar Elm Fir");
  assert_reads (panel, "Ash|Birch|Cedar");
  operator_press (panel, "down down centre");
  assert_events (panel, "changed row 0; changed row 1; changed hits 1; ");
  test_panel_set (panel, "row", "4");
  assert_reads (panel, "Cedar|Elm|Fir");
  operator_press (panel, "down");
  assert_events (panel, "");
  /* The row that is selected goes away. */
  test_panel_set (panel, "rows[4]", "");
  assert_reads (panel, "Birch|Cedar|Elm");
  operator_press (panel, "centre");
  assert_events (panel, "");
  test_panel_set (panel, "rows[299]", "Yew");
  test_panel_set (panel, "row", "299");
  assert_reads (panel, "Yew");
}

static void
a_count_says_how_many_rows_there_are (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, HOME (LIST (", 'count': 'many'")));

  supply_rows (panel, "Ash Birch Cedar");
  assert_reads (panel, "Ash|Birch");
  test_panel_set (panel, "many", "1000000");
  assert_reads (panel, "Ash|Birch|Cedar");
  test_panel_set (panel, "many", "-3");
  assert_reads (panel, "");
}

static void
scrolling_a_list_selects_nothing (void **state)
{
  EACH_TOUCH_DISPLAY
  {
    g_autoptr (TestPanel) panel = operator_start (
        *display,
        HOME ("{'type': 'list', 'name': 'tree', 'rows': 'rows', 'title': 'Trees', 'width': 200, 'height': 100,"
              " 'row-height': 30}"));

    supply_rows (panel, "Ash Birch Cedar Elm");
    operator_drag (panel, 50, 90, 50, 20);
    assert_reads (panel, "Trees|Cedar|Elm");
    entry_tap_text (panel, "Trees");
    assert_events (panel, "");
    entry_tap_text (panel, "Elm");
    assert_events (panel, "changed tree 3; button tree down; button tree up; ");
  }
}

static void
a_list_may_be_of_choices (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, HOME ("{'type': 'list', 'variable': 'fan'}"));

  assert_reads (panel, "Slow|Mid|Fast");
  operator_press (panel, "down");
  assert_events (panel, "changed fan Mid; ");
}

static void
a_stepper_honours_its_range_and_step (void **state)
{
  EACH_TOUCH_DISPLAY
  {
    g_autoptr (TestPanel) panel =
        operator_start (*display, HOME (STEPPER (", 'variable': 'heat', 'max': 22" COUNTS ("on-change"))));

    test_panel_tap (panel, 170, 16);
    assert_events (panel, "changed heat 21.5; changed hits 1; ");
    assert_reads (panel, "21.5C");
    test_panel_tap (panel, 170, 16);
    test_panel_tap (panel, 170, 16);
    assert_events (panel, "changed heat 22; changed hits 2; ");
    apsis_virtual_display_touch (panel->display, APSIS_TOUCH_DOWN, 10, 16);
    test_panel_wait (panel, 2000);
    apsis_virtual_display_touch (panel->display, APSIS_TOUCH_UP, 10, 16);
    test_panel_wait (panel, 100);
    assert_reads (panel, "20.0C");
  }
}

static void
a_stepper_stops_when_the_finger_leaves_it (void **state)
{
  g_autoptr (TestPanel) panel = operator_start ("GTT70A", HOME (STEPPER (", 'name': 'own'")));

  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_DOWN, 170, 16);
  test_panel_wait (panel, 100);
  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_MOVE, 170, 100);
  test_panel_wait (panel, 2000);
  assert_events (panel, "changed own 1; ");
}

static void
tenths_add_up (void **state)
{
  g_autoptr (TestPanel) panel =
      operator_start (KEYS, HOME (STEPPER (", 'name': 'own', 'step': 0.1, 'min': -1, 'max': 1")));

  operator_press (panel, "right right up");
  assert_events (panel, "changed own 0.1; changed own 0.2; changed own 0.3; ");
  operator_hold (panel, "left", 3000);
  assert_reads (panel, "-1.0");
}

static void
a_choice_has_segments_where_they_fit (void **state)
{
  EACH_TOUCH_DISPLAY
  {
    g_autoptr (TestPanel) wide = operator_start (*display, HOME (CHOICE ("'variable': 'fan', 'width': 210")));
    g_autoptr (TestPanel) narrow = operator_start (*display, g_str_has_prefix (*display, "GTT")
                                                                 ? HOME (CHOICE ("'variable': 'fan', 'width': 120"))
                                                                 : HOME (CHOICE ("'variable': 'fan', 'width': 76")));

    assert_reads (wide, "Slow|Mid|Fast");
    test_panel_tap (wide, 200, 16);
    test_panel_tap (wide, 200, 16);
    test_panel_tap (wide, 100, 16);
    assert_events (wide, "changed fan Fast; changed fan Mid; ");
    assert_glass_is_true (wide);

    assert_reads (narrow, "Slow");
    test_panel_tap (narrow, 8, 16);
    assert_reads (narrow, "Fast");
    entry_tap_text (narrow, "Fast");
    assert_events (narrow, "changed fan Fast; changed fan Slow; ");
  }
}

static void
keys_go_from_one_to_the_next (void **state)
{
  g_autoptr (TestPanel) panel =
      operator_start (KEYS, HOME ("{'type': 'choice', 'name': 'own', 'choices': ['A', 'B'], 'x': 4, 'y': 4},"
                                  "{'type': 'stepper', 'variable': 'heat', 'x': 4, 'y': 30}"));

  operator_press (panel, "right right centre down right");
  assert_events (panel, "changed own B; changed own A; changed heat 21.5; ");
}

static void
problems_say_what_to_do (void **state)
{
  static const struct
  {
    const char *design, *says;
  } cases[] = {
    { HOME ("{'type': 'list', 'rows': 'heat'}"), "a whole array of text, and “heat” is none" },
    { HOME ("{'type': 'list', 'rows': 'rows[1]'}"), "a whole array of text" },
    { HOME ("{'type': 'list', 'rows': 'rows', 'count': 'fan'}"), "Its count must be a number" },
    { HOME ("{'type': 'list', 'rows': 'rows', 'variable': 'nope'}"), "“nope”" },
    { HOME ("{'type': 'list', 'variable': 'fan[2]'}"), "error expression" },
    { HOME ("{'type': 'list'}"), "It has no rows yet." },
    { HOME ("{'type': 'choice'}"), "It has no choices yet." },
    { HOME ("{'type': 'choice', 'variable': 'heat'}"), "It cannot show “heat”" },
    { HOME ("{'type': 'choice', 'choices': ['A'], 'value': 'Z'}"), "error value" },
    { HOME ("{'type': 'choice', 'variable': 'fan', 'style': 'segments', 'width': 70}"), "Its segments have no room" },
    { HOME ("{'type': 'stepper', 'variable': 'fan'}"), "It cannot show “fan”" },
    { HOME ("{'type': 'stepper', 'variable': 'heat', 'width': 50}"), "have no room to show in full" },
    { HOME ("{'type': 'stepper', 'height': 6}"), "It is too small for its font." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    operator_assert_problem (KEYS, cases[i].design, cases[i].says);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_list_shows_what_the_host_supplies),
    cmocka_unit_test (a_count_says_how_many_rows_there_are),
    cmocka_unit_test (scrolling_a_list_selects_nothing),
    cmocka_unit_test (a_list_may_be_of_choices),
    cmocka_unit_test (a_stepper_honours_its_range_and_step),
    cmocka_unit_test (a_stepper_stops_when_the_finger_leaves_it),
    cmocka_unit_test (tenths_add_up),
    cmocka_unit_test (a_choice_has_segments_where_they_fit),
    cmocka_unit_test (keys_go_from_one_to_the_next),
    cmocka_unit_test (problems_say_what_to_do),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
