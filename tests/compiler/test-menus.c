/* Menus: what they show, what keys and touches do to them, and what that costs. */
#include "support/child.h"
#include "support/operator.h"
#include "support/running.h"

#define SUPPLY "tests/compiler/menus/supply.apsis"
#define KEYS "GLK19264A-7T-1U 8.6"
#define EACH(...)                                                                                                      \
  for (const char *const *display = (const char *const[]){ __VA_ARGS__, NULL }; *display != NULL; display++)
#define VARIABLES                                                                                                      \
  "'variables': [{'name': 'n', 'min': 0, 'max': 9, 'decimals': 0, 'value': 5}, {'name': 'hits', 'value': 0},"          \
  " {'name': 'on', 'type': 'boolean', 'value': true}, {'name': 'far', 'decimals': 2},"                                 \
  " {'name': 'owner', 'type': 'text', 'value': 'Ann'}], "
#define MENU(keys, items)                                                                                              \
  VARIABLES "'screens': [{'name': 'home', 'widgets': [{'type': 'menu', " keys ", 'items': [" items "]}]}]"
#define THREE_ROWS "'width': 120, 'height': 30"
#define COUNTS "'on-select': [{'set': 'hits', 'to': 'hits + 1'}]"
#define NAMED(name) "{'text': '" name "', 'name': '" name "'}"
#define FIVE NAMED ("One") "," NAMED ("Two") "," NAMED ("Three") "," NAMED ("Four") "," NAMED ("Five")

/* The name of the item that the key in the middle chooses. */
static void
assert_cursor (TestPanel *panel, const char *name)
{
  g_autofree char *expected = g_strdup_printf ("button %s down; button %s up; ", name, name);

  g_string_truncate (panel->events, 0);
  operator_press (panel, "centre");
  assert_string_equal (panel->events->str, expected);
}

static void
it_scrolls_with_its_cursor (void **state)
{
  EACH (KEYS, "GLK19264-7T-1U 8.0")
  {
    g_autoptr (TestPanel) panel = operator_start (*display, MENU (THREE_ROWS, FIVE));

    assert_reads (panel, "One|Two|Three");
    operator_press (panel, "up");
    assert_cursor (panel, "One");
    operator_press (panel, "down down down");
    assert_reads (panel, "Two|Three|Four");
    assert_cursor (panel, "Four");
    operator_press (panel, "down down up up");
    assert_reads (panel, "Three|Four|Five");
    assert_cursor (panel, "Three");
    operator_press (panel, "up");
    assert_reads (panel, "Two|Three|Four");
  }
}

static void
only_a_fresh_press_wraps_round (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, MENU (THREE_ROWS ", 'wrap': true", FIVE));

  operator_hold (panel, "down", 1400);
  assert_cursor (panel, "Five");
  operator_press (panel, "down");
  assert_cursor (panel, "One");
  operator_press (panel, "up");
  assert_reads (panel, "Three|Four|Five");
}

static void
an_edit_counts_only_once_it_is_accepted (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, MENU (THREE_ROWS, "{'text': 'N', 'variable': 'n', " COUNTS "}"));

  operator_press (panel, "centre");
  operator_hold (panel, "up", 2000);
  assert_reads (panel, "N|9");
  test_panel_set (panel, "n", "2");
  assert_reads (panel, "N|9");
  operator_press (panel, "left");
  assert_reads (panel, "N|2");
  assert_string_equal (panel->events->str, "");
  operator_press (panel, "centre down down down right centre");
  assert_reads (panel, "N|0");
  assert_string_equal (panel->events->str, "changed n 0; changed hits 1; ");
}

static void
an_unknown_value_is_edited_from_0 (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, MENU (THREE_ROWS, "{'text': 'Far', 'variable': 'far'}"));

  assert_reads (panel, "Far|--");
  operator_press (panel, "centre down down centre");
  assert_reads (panel, "Far|-0.02");
}

static void
a_number_is_never_cut (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (
      KEYS, MENU ("'width': 80, 'height': 10", "{'text': 'Far', 'variable': 'far', 'read-only': true}"));

  test_panel_set (panel, "far", "12345.67");
  assert_reads (panel, "Far|12345.67");
  test_panel_set (panel, "far", "1234567.89");
  assert_reads (panel, "Far|1234568");
  test_panel_set (panel, "far", "1234567890");
  assert_reads (panel, "Far|##");
}

static void
items_come_and_go_under_the_cursor (void **state)
{
  g_autoptr (TestPanel) panel =
      operator_start (KEYS, MENU (THREE_ROWS, "{'text': 'One', 'name': 'One', 'visible-if': 'n > 3'}, " NAMED (
                                                  "Two") ", {'text': 'Three', 'name': 'Three', 'visible-if': 'on'},"
                                                         " {'text': 'Four', 'name': 'Four', 'enabled-if': 'n > 3'}"));

  operator_press (panel, "down down");
  test_panel_set (panel, "n", "0");
  assert_reads (panel, "Two|Three|Four");
  assert_cursor (panel, "Three");
  test_panel_set (panel, "on", "false");
  assert_reads (panel, "Two|Four");
  g_string_truncate (panel->events, 0);
  operator_press (panel, "centre");
  assert_string_equal (panel->events->str, "");
  test_panel_set (panel, "n", "4");
  assert_cursor (panel, "Four");
}

static void
what_is_forbidden_closes (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (
      KEYS,
      MENU (THREE_ROWS, NAMED ("One") ", {'text': 'Service', 'enabled-if': 'on', 'items': [{'text': 'Deep', 'items': ["
                                      "{'text': 'N', 'variable': 'n'}]}]}"));

  operator_press (panel, "down centre right centre up");
  assert_reads (panel, "Deep|N|6");
  test_panel_set (panel, "on", "false");
  assert_reads (panel, "One|Service");
  test_panel_set (panel, "on", "true");
  operator_press (panel, "centre centre");
  assert_reads (panel, "Deep|N|5");
  assert_string_equal (panel->events->str, "");
}

static void
a_finger_chooses_drags_and_pages (void **state)
{
  EACH ("GLT240128 8.6", "GLT240128 8.0", "GTT70A", "GTT35A 2.0")
  {
    g_autoptr (TestPanel) panel =
        operator_start (*display, MENU ("'width': 200, 'height': 96, 'row-height': 30", FIVE));

    test_panel_tap (panel, 50, 48);
    assert_string_equal (panel->events->str, "button Two down; button Two up; ");
    g_string_truncate (panel->events, 0);
    operator_drag (panel, 50, 80, 50, 40);
    assert_reads (panel, "Two|Three|Four");
    operator_drag (panel, 50, 48, 230, 48);
    test_panel_tap (panel, 192, 85);
    assert_reads (panel, "Three|Four|Five");
    test_panel_tap (panel, 192, 10);
    assert_reads (panel, "One|Two|Three");
    assert_string_equal (panel->events->str, "");
  }
}

static void
text_and_touches_open_an_editor (void **state)
{
  g_autoptr (TestPanel) keys =
      operator_start (KEYS, MENU (THREE_ROWS, "{'text': 'Who', 'variable': 'owner', " COUNTS "}"));
  g_autoptr (TestPanel) touch =
      operator_start ("GLT240128", MENU (THREE_ROWS, "{'text': 'N', 'variable': 'n', " COUNTS "}"));

  assert_reads (keys, "Who|Ann");
  operator_press (keys, "centre");
  assert_int_equal (apsis_host_get_runtime (keys->host)->n_layers, 2);
  assert_string_equal (keys->events->str, "");

  test_panel_tap (touch, 20, 15);
  entry_tap_text (touch, "7");
  assert_string_equal (touch->events->str, "");
  entry_tap_text (touch, "✓");
  assert_string_equal (touch->events->str, "changed n 7; changed hits 1; ");
  assert_reads (touch, "N|7");
}

static void
a_disabled_menu_does_nothing (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, MENU (THREE_ROWS ", 'enabled-if': 'on'", FIVE));

  test_panel_set (panel, "on", "false");
  operator_press (panel, "down centre");
  assert_null (strstr (panel->events->str, "button"));
  test_panel_set (panel, "on", "true");
  assert_cursor (panel, "One");
}

/* A filled rectangle is FE 78, a colour and two corners; the cursor FE 79; a font FE 31, and the built-in one is
 * stored as 3. The second row is lines 10 to 19, and its value ends at column 116. */
static void
a_reading_sends_only_itself (void **state)
{
  g_autoptr (TestPanel) panel =
      operator_start (KEYS, MENU (THREE_ROWS, NAMED ("One") ", {'text': 'N', 'variable': 'n', 'read-only': true}"));
  g_autoptr (GBytes) expected = test_bytes ("fe 78 00 67 0a 76 13  fe 79 6f 0c  fe 31 03 00  38");

  test_panel_set (panel, "n", "8");
  assert_true (panel->sent->len >= g_bytes_get_size (expected));
  assert_memory_equal (panel->sent->data, g_bytes_get_data (expected, NULL), g_bytes_get_size (expected));
  assert_in_range (panel->sent->len, 16, 24);
}

static void
a_step_and_a_scroll_meet_their_marks (void **state)
{
  EACH ("GLK19264A-7T-1U", "GLK19264-7T-1U")
  {
    g_autoptr (TestPanel) panel = test_panel_new (test_bundle_from_file (test_source (SUPPLY), *display, NULL, NULL));

    operator_press (panel, "centre");
    /* Six of its nine items show. */
    for (int row = 1; row < 9; row++)
      {
        g_byte_array_set_size (panel->sent, 0);
        operator_press (panel, "down");
        assert_in_range (panel->sent->len, 40, row < 6 ? 190 : 400);
      }
  }
}

/* With a heading, values, and a text that lies over the rows or beside them. */
static char *
design_long_menu (const char *type, int row_height, int text_x)
{
  g_autoptr (GString) items = g_string_new (NULL), rows = g_string_new (NULL);

  for (int i = 0; i < 20; i++)
    {
      g_string_append_printf (items, "%s{'text': 'Item number %d', 'variable': 'n', 'read-only': %s}", i > 0 ? "," : "",
                              i, i % 3 == 0 ? "true" : "false");
      g_string_append_printf (rows, "%s'Row number %d'", i > 0 ? "," : "", i);
    }
  return g_strdup_printf (
      "'variables': [{'name': 'n', 'min': 0, 'max': 19, 'decimals': 0, 'value': 0},"
      " {'name': 'rows', 'type': 'text', 'count': 20, 'value': [%s]}], 'screens': [{'name': 'home', 'widgets': ["
      "{'type': '%s', 'title': 'Title', 'width': %d, 'height': %d, 'row-height': %d, %s%s%s},"
      " {'type': 'text', 'text': 'X', 'x': %d, 'y': 40}]}]",
      rows->str, type, row_height * 20, row_height * 12 + 7, row_height,
      *type == 'm' ? "'items': [" : "'rows': 'rows', 'variable': 'n'", *type == 'm' ? items->str : "",
      *type == 'm' ? "]" : "", text_x * row_height);
}

static void
many_rows_scroll_within_the_mark (void **state)
{
  EACH ("GTT70A", "GLK240128-25 8.6")
  for (guint i = 0; i < 4; i++)
    {
      gboolean overlaid = i >= 2;
      g_autofree char *design = design_long_menu (i % 2 == 0 ? "menu" : "list",
                                                  g_str_has_prefix (*display, "GTT") ? 30 : 10, overlaid ? 12 : 22);
      g_autoptr (TestPanel) panel = operator_start (*display, design);

      for (int press = 0; press < 2 * 19; press++)
        {
          g_byte_array_set_size (panel->sent, 0);
          operator_press (panel, press < 19 ? "i" : "d");
          assert_in_range (panel->sent->len, 40, overlaid ? G_MAXINT : 400);
          assert_glass_is_true (panel);
        }
    }
}

/* At 19200 baud these come faster than the rows can be drawn. */
static void
hurried_keys_leave_nothing_behind (void **state)
{
  static const char *const keys[] = { "up", "down", "down", "up", "down", "centre", "left" };
  g_autoptr (TestPanel) panel = test_panel_new (test_bundle_from_file (test_source (SUPPLY), NULL, NULL, NULL));
  g_autoptr (GRand) dice = g_rand_new_with_seed (1);

  for (int round = 0; round < 150; round++)
    {
      if (apsis_host_get_screen (panel->host) != panel->bundle->screens->pdata[1])
        apsis_host_show (panel->host, panel->bundle->screens->pdata[1]);
      for (int i = 0; i < 6; i++)
        {
          const char *key = keys[g_rand_int_range (dice, 0, G_N_ELEMENTS (keys))];

          for (int down = TRUE; down >= FALSE; down--)
            apsis_virtual_display_key (panel->display, apsis_model_find_key (panel->bundle->target.model, key)->index,
                                       down);
          apsis_host_set (panel->host, "volts", g_rand_boolean (dice) ? "8" : "28.8", NULL);
          test_panel_wait (panel, g_rand_int_range (dice, 2, 70));
        }
      test_panel_wait (panel, 200);
      assert_true (test_panel_settle (panel) >= 0);
      assert_glass_is_true (panel);
    }
}

/* A key, the focus, the menu, the variable and the chart's history are each a call deeper. */
static void
it_may_edit_what_a_chart_records (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (
      KEYS,
      VARIABLES "'screens': [{'name': 'home', 'widgets': [{'type': 'menu', " THREE_ROWS ", 'items': [{'text': 'N',"
                " 'variable': 'n', 'visible-if': '1 < (1 + (1 + (1 + (1 + (1 + (1 + (1 + (1 + n))))))))'}]},"
                " {'type': 'stepper', 'variable': 'n', 'y': 40},"
                " {'type': 'strip-chart', 'variable': 'n', 'x': 130, 'width': 50, 'height': 30}]}]");

  operator_press (panel, "centre up centre down right");
  assert_events (panel, "changed n 6; changed n 7; ");
}

static void
its_characters_are_in_its_font (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (
      KEYS, "'fonts': [{'name': 'few', 'characters': 'used', 'size': 7}], " MENU (
                THREE_ROWS ", 'font': 'few'", "{'text': 'Più', 'items': [{'text': 'Größe', 'variable': 'on'}]}"));

  operator_press (panel, "centre centre");
  assert_reads (panel, "Più|Größe|Off");
}

static void
problems_name_the_item (void **state)
{
  static const struct
  {
    const char *design, *says;
  } cases[] = {
    { MENU (THREE_ROWS, "{'text': 'A', 'variable': 'nope'}"),
      "error expression: Menu at 0, 0 on screen “home”: Menu item “A”: " },
    { MENU (THREE_ROWS, "{'text': 'A', 'items': [{'text': 'B', 'visible-if': 'n >'}]}"), "Menu item “B”: " },
    { MENU (THREE_ROWS, "{'text': 'A', 'variable': 'n', 'items': [{'text': 'B'}]}"), "both a variable and items" },
    { MENU (THREE_ROWS, "{'text': 'A', 'on-select': [{'goto': 'nowhere'}]}"), "“nowhere”" },
    { MENU (THREE_ROWS, "{'text': 'Far more than a row has room for'}"), "warning clipped-text" },
    { MENU (THREE_ROWS, ""), "It has no items yet." },
    { MENU ("'width': 120, 'height': 5", FIVE), "It is too small for its font." },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    operator_assert_problem (KEYS, cases[i].design, cases[i].says);
}

static void
the_scenarios_pass (void **state)
{
  static const char *const runs[][4] = {
    { "supply.apsis", "keys.scenario", "GLK19264A-7T-1U", "8.6" },
    { "supply.apsis", "keys.scenario", "GLK19264-7T-1U", "8.0" },
    { "oven.apsis", "touch.scenario", "GLT240128", "8.6" },
    { "oven.apsis", "touch.scenario", "GLT240128", "8.0" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (runs); i++)
    {
      g_autoptr (TestChild) child =
          test_child_cli (test_source ("tests/compiler/menus"), "test", runs[i][0], runs[i][1], "--wire", "--model",
                          runs[i][2], "--firmware", runs[i][3]);

      assert_int_equal (test_child_finish (child, 0), 0);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (it_scrolls_with_its_cursor),
    cmocka_unit_test (only_a_fresh_press_wraps_round),
    cmocka_unit_test (an_edit_counts_only_once_it_is_accepted),
    cmocka_unit_test (an_unknown_value_is_edited_from_0),
    cmocka_unit_test (a_number_is_never_cut),
    cmocka_unit_test (items_come_and_go_under_the_cursor),
    cmocka_unit_test (what_is_forbidden_closes),
    cmocka_unit_test (a_finger_chooses_drags_and_pages),
    cmocka_unit_test (text_and_touches_open_an_editor),
    cmocka_unit_test (a_disabled_menu_does_nothing),
    cmocka_unit_test (a_reading_sends_only_itself),
    cmocka_unit_test (a_step_and_a_scroll_meet_their_marks),
    cmocka_unit_test (many_rows_scroll_within_the_mark),
    cmocka_unit_test (hurried_keys_leave_nothing_behind),
    cmocka_unit_test (it_may_edit_what_a_chart_records),
    cmocka_unit_test (its_characters_are_in_its_font),
    cmocka_unit_test (problems_name_the_item),
    cmocka_unit_test (the_scenarios_pass),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
