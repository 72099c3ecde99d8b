/* An operator at a test panel. */
#include "support/operator.h"

/* In milliseconds. */
#define PRESS 40

TestPanel *
operator_start (const char *display, const char *members)
{
  return test_panel_new (entry_build (display, members));
}

void
operator_assert_problem (const char *display, const char *members, const char *words)
{
  g_autoptr (ApsisBundle) bundle = design_build (display, members);
  g_autofree char *problems = design_problems (bundle);

  if (strstr (problems, words) == NULL)
    fail_msg ("No problem says “%s”:\n%s", words, problems);
}

static void
settle (TestPanel *panel)
{
  test_panel_wait (panel, PRESS);
  assert_true (test_panel_settle (panel) >= 0);
}

void
operator_hold (TestPanel *panel, const char *key, guint milliseconds)
{
  const ApsisKey *found = apsis_model_find_key (panel->bundle->target.model, key);

  assert_non_null (found);
  apsis_virtual_display_key (panel->display, found->index, TRUE);
  test_panel_wait (panel, milliseconds);
  apsis_virtual_display_key (panel->display, found->index, FALSE);
  settle (panel);
}

void
operator_press (TestPanel *panel, const char *keys)
{
  g_auto (GStrv) names = g_strsplit (keys, " ", -1);

  for (char **name = names; *name != NULL; name++)
    operator_hold (panel, *name, PRESS);
}

void
operator_drag (TestPanel *panel, int x1, int y1, int x2, int y2)
{
  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_DOWN, x1, y1);
  test_panel_wait (panel, PRESS);
  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_MOVE, x2, y2);
  test_panel_wait (panel, PRESS);
  apsis_virtual_display_touch (panel->display, APSIS_TOUCH_UP, x2, y2);
  settle (panel);
}

char *
operator_read (TestPanel *panel)
{
  GString *text = g_string_new (test_panel_read (panel));

  g_string_replace (text, "”, “", "|", 0);
  g_string_replace (text, "“", "", 0);
  g_string_replace (text, "”", "", 0);
  return g_string_free (text, FALSE);
}
