/* What an operator cannot set: a value whose control is locked, or one beyond a range or its decimals. */
#include "support/operator.h"

#define TOUCH "GLT240128 8.6"
#define KEYS "GLK19264A-7T-1U 8.6"
#define HOME(widgets)                                                                                                  \
  "'variables': [{'name': 'lim', 'min': 0, 'max': 100, 'decimals': 0, 'value': 50},"                                   \
  " {'name': 'run', 'type': 'boolean', 'value': false}, {'name': 'hot', 'type': 'boolean', 'value': false},"           \
  " {'name': 'fine', 'min': 0.05, 'max': 0.95, 'decimals': 1, 'value': 0.8}],"                                         \
  "'screens': [{'name': 'home', 'widgets': [" widgets "]},"                                                            \
  " {'name': 'alarm', 'popup': true, 'open-if': 'hot', 'width': 30, 'height': 12,"                                     \
  " 'widgets': [{'type': 'text', 'text': 'HOT'}]}]"
#define MENU(items) "{'type': 'menu', 'width': 190, 'height': 64, 'items': [" items "]}"
#define LIMIT(keys) "{'text': 'Limit', 'variable': 'lim', 'editor': true" keys "}"
#define BUTTON(keys) "{'type': 'button', 'text': 'Limit', 'on-release': [{'edit': 'lim'}]" keys "}"
#define STEPPER(keys) "{'type': 'stepper', 'width': 180, 'height': 32, " keys "}"
#define LOCK ", 'enabled-if': 'not run'"
#define HIDE ", 'visible-if': 'not run'"

static gboolean
is_editing (TestPanel *panel)
{
  return strstr (test_panel_read (panel), "100") != NULL;
}

static void
an_edit_ends_when_its_opener_is_locked (void **state)
{
  static const struct
  {
    const char *design, *taps[3];
  } cases[] = {
    { HOME (MENU (LIMIT (LOCK))), { "Limit" } },
    { HOME (MENU ("{'text': 'More', 'items': [" LIMIT ("") "]" HIDE "}")), { "More", "Limit" } },
    { HOME (STEPPER ("'variable': 'lim'" LOCK)), { "50" } },
    { HOME (BUTTON (HIDE)), { "Limit" } },
    { HOME ("{'type': 'group', 'widgets': [" BUTTON ("") "]" LOCK "}"), { "Limit" } },
    { "'languages': [{'name': 'en'}, {'name': 'de'}]," HOME (BUTTON (LOCK)), { "Limit" } },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestPanel) panel = operator_start (TOUCH, cases[i].design);

      if (strstr (cases[i].design, "languages") != NULL)
        test_panel_set (panel, "language", "de");
      for (guint round = 0; round < 2; round++)
        {
          for (const char *const *tap = cases[i].taps; *tap != NULL; tap++)
            entry_tap_text (panel, *tap);
          entry_tap_text (panel, "7");
          assert_true (is_editing (panel));
          if (round > 0)
            break;
          test_panel_set (panel, "run", "true");
          assert_false (is_editing (panel));
          assert_glass_is_true (panel);
          test_panel_set (panel, "run", "false");
          assert_null (strstr (panel->events->str, "changed"));
        }
      entry_tap_text (panel, "✓");
      assert_contains (panel->events->str, "changed lim 7; ");
    }
}

static void
a_key_cannot_accept_for_a_locked_item (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (KEYS, HOME (MENU (LIMIT (LOCK))));

  operator_press (panel, "centre up");
  test_panel_set (panel, "run", "true");
  operator_press (panel, "centre");
  assert_events (panel, "");
}

static void
a_lock_closes_nothing_else (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (
      TOUCH, HOME (BUTTON (LOCK) ", {'type': 'button', 'text': 'Free', 'y': 50, 'on-release': [{'edit': 'lim'}]}"));

  entry_tap_text (panel, "Limit");
  test_panel_set (panel, "hot", "true");
  test_panel_set (panel, "run", "true");
  assert_contains (test_panel_read (panel), "HOT");
  assert_false (is_editing (panel));
  assert_glass_is_true (panel);

  g_clear_pointer (&panel, test_panel_free);
  panel = operator_start (
      TOUCH, HOME (BUTTON (LOCK) ", {'type': 'button', 'text': 'Free', 'y': 50, 'on-release': [{'edit': 'lim'}]}"));
  entry_tap_text (panel, "Limit");
  entry_tap_text (panel, "×");
  entry_tap_text (panel, "Free");
  test_panel_set (panel, "run", "true");
  entry_tap_text (panel, "7");
  entry_tap_text (panel, "✓");
  assert_contains (panel->events->str, "changed lim 7; ");
}

static void
a_dim_button_of_a_stepper_does_nothing (void **state)
{
  g_autoptr (TestPanel) panel = operator_start (TOUCH, HOME (STEPPER ("'variable': 'lim', 'min': 20, 'max': 40")));

  test_panel_tap (panel, 170, 16);
  assert_events (panel, "");
  test_panel_tap (panel, 10, 16);
  assert_events (panel, "changed lim 40; ");
  test_panel_set (panel, "lim", "5");
  test_panel_tap (panel, 10, 16);
  assert_events (panel, "");
  test_panel_tap (panel, 170, 16);
  assert_events (panel, "changed lim 20; ");
}

static void
the_ends_of_a_range_keep_to_the_decimals (void **state)
{
  static const char *const by_touch[] = {
    HOME (STEPPER ("'variable': 'fine'")),
    HOME ("{'type': 'slider', 'variable': 'fine', 'width': 180, 'height': 32}"),
    HOME ("{'type': 'button', 'width': 180, 'height': 32, 'on-release': [{'set': 'fine', 'to': 'fine + 0.5'}]}"),
    HOME ("{'type': 'button', 'width': 180, 'height': 32, 'on-release': [{'set': 'fine', 'value': 1}]}"),
  };
  static const char *const by_keys[] = {
    HOME (MENU ("{'text': 'Fine', 'variable': 'fine'}")),
    HOME (MENU ("{'text': 'Fine', 'variable': 'fine', 'editor': true}")),
  };

  for (guint i = 0; i < G_N_ELEMENTS (by_touch); i++)
    {
      g_autoptr (TestPanel) panel = operator_start (TOUCH, by_touch[i]);

      test_panel_tap (panel, 178, 16);
      test_panel_tap (panel, 178, 16);
      assert_contains (panel->events->str, "changed fine 0.9; ");
      assert_null (strstr (panel->events->str, "0.95"));
    }
  for (guint i = 0; i < G_N_ELEMENTS (by_keys); i++)
    {
      g_autoptr (TestPanel) panel = operator_start (KEYS, by_keys[i]);

      operator_press (panel, "centre up up up centre");
      assert_events (panel, "changed fine 0.9; ");
      operator_press (panel, "centre down down down down down down down down down down centre");
      assert_events (panel, "changed fine 0.1; ");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (an_edit_ends_when_its_opener_is_locked),
    cmocka_unit_test (a_key_cannot_accept_for_a_locked_item),
    cmocka_unit_test (a_lock_closes_nothing_else),
    cmocka_unit_test (a_dim_button_of_a_stepper_does_nothing),
    cmocka_unit_test (the_ends_of_a_range_keep_to_the_decimals),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
