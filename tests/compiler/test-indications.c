/* What a widget shows must be its value: lamps, toggles, labels with other looks or under a neighbour, and scales. */
#include "support/bench-rig.h"
#include "support/operator.h"

#define GLT "GLT240128 8.6"
#define GTT "GTT43A"
#define EACH_DISPLAY for (const char *const *display = bench_touch_displays; *display != NULL; display++)
#define HOME(widgets)                                                                                                  \
  "'variables': [{'name': 'state', 'type': 'choice', 'choices': ['ok', 'warn', 'fault']},"                             \
  " {'name': 'pump', 'type': 'boolean'}, {'name': 'v', 'min': 0, 'max': 9999, 'decimals': 0},"                         \
  " {'name': 'few', 'min': 0, 'max': 9, 'decimals': 0}, {'name': 'any'}, {'name': 'small', 'sample': 7}],"             \
  "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
#define LAMP(variable, states)                                                                                         \
  "{'type': 'indicator', 'variable': '" variable "', 'width': 30, 'height': 30, 'states': [" states "]}"
#define RED(name) "{'name': '" name "', 'colour': '#ff0000'}"
#define GREEN(name) "{'name': '" name "', 'colour': '#00ff00'}"
#define BLUE(name) "{'name': '" name "', 'colour': '#0000ff'}"
#define ON_LIT(widget) "'screens': [{'name': 'home', 'background': 'on', 'widgets': [" widget "]}]"

static ApsisPixel
lamp_for (TestPanel *panel, const char *name, const char *value)
{
  g_autoptr (ApsisSurface) glass = NULL;

  test_panel_set (panel, name, value);
  glass = apsis_virtual_display_dup_screen (panel->display);
  return apsis_surface_get (glass, 15, 15);
}

static char *
problems_of (const char *display, const char *members)
{
  g_autoptr (ApsisBundle) bundle = design_build (display, members);

  return design_problems (bundle);
}

static void
assert_sound (const char *display, const char *members)
{
  g_autofree char *problems = problems_of (display, members);

  assert_null (strstr (problems, "warning"));
  assert_null (strstr (problems, "error"));
}

static void
states_follow_choices_by_name (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (
      GTT, "'languages': [{'name': 'en'}, {'name': 'de', 'texts': {'fault': 'ok', 'ok': 'gut'}}]," HOME (
               LAMP ("state", RED ("Fault") "," GREEN ("ok") "," BLUE ("warn"))));
  g_autoptr (TestPanel) boolean = operator_start (GTT, HOME (LAMP ("pump", GREEN ("on") "," RED ("off"))));

  assert_int_equal (lamp_for (panel, "state", "ok"), 0x07E0);
  assert_int_equal (lamp_for (panel, "state", "warn"), 0x001F);
  assert_int_equal (lamp_for (panel, "state", "fault"), 0xF800);
  assert_int_equal (lamp_for (panel, "language", "de"), 0xF800);
  assert_int_equal (lamp_for (boolean, "pump", "true"), 0x07E0);
  assert_int_equal (lamp_for (boolean, "pump", "false"), 0xF800);
}

static void
a_choice_does_not_take_the_state_of_another (void **state)
{
  static const char fewer[] = HOME (LAMP ("state", GREEN ("ok") "," RED ("fault")));
  static const char other_names[] = HOME (LAMP ("state", GREEN ("a") "," BLUE ("b") "," RED ("c")));
  g_autoptr (TestPanel) panel = operator_start (GTT, fewer);
  g_autoptr (TestPanel) by_place = operator_start (GTT, other_names);

  assert_int_equal (lamp_for (panel, "state", "fault"), 0xF800);
  assert_int_equal (lamp_for (panel, "state", "warn"), 0);
  operator_assert_problem (GTT, fewer, "None of its states is called “warn”");
  assert_int_equal (lamp_for (by_place, "state", "warn"), 0x001F);
  assert_sound (GTT, other_names);
}

static void
the_text_of_a_look_replaces_the_value (void **state)
{
  EACH_DISPLAY
  {
    g_autoptr (TestPanel) panel = operator_start (
        *display,
        HOME ("{'type': 'label', 'variable': 'v', 'width': 90, 'when': [{'if': 'v > 9', 'text': 'OVER'}]},"
              "{'type': 'label', 'variable': 'state', 'y': 30, 'width': 90, 'when': [{'if': 'v > 9', 'text': 'HOT'}]},"
              "{'type': 'label', 'name': 'own', 'y': 60, 'width': 90, 'when': [{'if': 'v > 9', 'text': 'OWN'}]}"));

    test_panel_set (panel, "state", "warn");
    test_panel_set (panel, "own", "fine");
    test_panel_set (panel, "v", "10");
    assert_reads (panel, "OVER|HOT|OWN");
    test_panel_set (panel, "v", "9");
    assert_reads (panel, "9|warn|fine");
  }
}

#define UNDER_A_BUTTON(keys) HOME ("{'type': 'label', 'y': 4, " keys "}, {'type': 'button', 'x': 18, 'text': 'OK'}")

static void
a_reading_that_may_be_covered_is_reported (void **state)
{
  static const char says[] = "Some of its values run into Button “OK”.";

  operator_assert_problem (GLT, UNDER_A_BUTTON ("'variable': 'v'"), says);
  operator_assert_problem (GTT, UNDER_A_BUTTON ("'variable': 'v'"), says);
  operator_assert_problem (GLT, UNDER_A_BUTTON ("'variable': 'any'"), says);
  operator_assert_problem (GLT, UNDER_A_BUTTON ("'variable': 'state'"), says);
  assert_sound (GLT, UNDER_A_BUTTON ("'variable': 'few'"));
  assert_sound (GLT, UNDER_A_BUTTON ("'variable': 'small'"));
}

static void
a_number_has_no_room_under_a_neighbour (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (GLT, UNDER_A_BUTTON ("'variable': 'any'"));

  test_panel_set (panel, "any", "123");
  assert_contains (test_panel_read (panel), "123");
  test_panel_set (panel, "any", "1234");
  assert_contains (test_panel_read (panel), "##");
  test_panel_set (panel, "any", "1.29");
  assert_contains (test_panel_read (panel), "1.3");
  assert_glass_is_true (panel);
}

static void
an_unknown_toggle_is_neither_on_nor_off (void **state)
{
  static const char *const designs[] = {
    HOME ("{'type': 'toggle', 'variable': 'pump', 'text': 'Pump', 'width': 140, 'height': 30}"),
    HOME ("{'type': 'toggle', 'variable': 'pump', 'style': 'checkbox'}"),
    HOME ("{'type': 'toggle', 'variable': 'pump', 'text': 'Pump', 'style': 'button', 'height': 30}"),
    "'variables': [{'name': 'pump', 'type': 'boolean', 'value': false}],"
    " 'screens': [{'widgets': [{'type': 'toggle', 'variable': 'pump'}]}]",
  };

  EACH_DISPLAY
  {
    for (guint i = 0; i < G_N_ELEMENTS (designs) && !g_str_has_suffix (*display, " 2.0"); i++)
      {
        g_autoptr (TestPanel) panel = operator_start (*display, designs[i]);
        g_autoptr (ApsisSurface) unknown = NULL;

        if (strstr (designs[i], "'value'") != NULL)
          test_panel_set (panel, "pump", "--");
        unknown = apsis_virtual_display_dup_screen (panel->display);
        for (const char *const *value = (const char *[]){ "false", "true", "--", NULL }; *value != NULL; value++)
          {
            g_autoptr (ApsisSurface) glass = NULL;

            test_panel_set (panel, "pump", *value);
            glass = apsis_virtual_display_dup_screen (panel->display);
            assert_int_equal (apsis_rect_is_empty (apsis_surface_difference (glass, unknown)), **value == '-');
            assert_glass_is_true (panel);
          }
      }
  }
}

static guint
count_dark (const char *members, ApsisRect area)
{
  g_autoptr (TestPanel) panel = operator_start (GLT, members);
  g_autoptr (ApsisSurface) glass = apsis_virtual_display_dup_screen (panel->display);
  guint count = 0;

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      count += apsis_surface_get (glass, x, y) == 0;
  return count;
}

static void
scales_can_be_read_on_a_lit_screen (void **state)
{
  static const char chart[] =
      ON_LIT ("{'type': 'strip-chart', 'width': 110, 'height': 60, 'numbers': true, 'title': 'Temp'}");

  assert_in_range (count_dark (chart, apsis_rect (0, 0, 110, 7)), 30, 300);
  assert_in_range (count_dark (chart, apsis_rect (0, 9, 17, 51)), 30, 400);
  assert_in_range (count_dark (ON_LIT ("{'type': 'bargraph', 'width': 100, 'height': 25, 'numbers': true}"),
                               apsis_rect (0, 18, 100, 7)),
                   30, 300);
  assert_sound (GLT, chart);
  operator_assert_problem (GTT, chart, "low-contrast");
  operator_assert_problem (
      GTT, ON_LIT ("{'type': 'bargraph', 'width': 200, 'height': 50, 'numbers': true, 'scale-colour': 'on'}"),
      "low-contrast");
  operator_assert_problem (GLT, ON_LIT ("{'type': 'gauge', 'width': 80, 'height': 64, 'numbers': true}"),
                           "low-contrast");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (states_follow_choices_by_name),
    cmocka_unit_test (a_choice_does_not_take_the_state_of_another),
    cmocka_unit_test (the_text_of_a_look_replaces_the_value),
    cmocka_unit_test (a_reading_that_may_be_covered_is_reported),
    cmocka_unit_test (a_number_has_no_room_under_a_neighbour),
    cmocka_unit_test (an_unknown_toggle_is_neither_on_nor_off),
    cmocka_unit_test (scales_can_be_read_on_a_lit_screen),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
