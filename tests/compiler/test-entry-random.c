/* Whatever an operator does to an editor, over a slow line and with alarms and restarts between, the glass equals the
 * picture of the state, and a variable changes only with an event. APSIS_SEED chooses other random numbers. */
#include "support/entry-designs.h"

#define ROUNDS 6
#define DEEDS 25
#define NOTICING 3000

static const char *const edited[] = { "volts", "amps", "count", "mode", "gas", "owner" };

static void
operate (TestPanel *panel, GRand *rand)
{
  const ApsisModel *model = panel->bundle->target.model;
  gboolean by_touch = model->touch && (model->keypad == NULL || g_rand_int_range (rand, 0, 4) > 0);
  int x = g_rand_int_range (rand, 0, model->width), y = g_rand_int_range (rand, 0, model->height);
  guint key = by_touch ? 0 : model->keypad->keys[g_rand_int_range (rand, 0, (int) model->keypad->n_keys)].index;

  for (int down = 1; down >= 0; down--)
    {
      if (by_touch)
        apsis_virtual_display_touch (panel->display, down ? APSIS_TOUCH_DOWN : APSIS_TOUCH_UP, x, y);
      else
        apsis_virtual_display_key (panel->display, key, down);
      test_panel_wait (panel, g_rand_int_range (rand, 0, 12) == 0 ? 800 : g_rand_int_range (rand, 0, 80));
    }
}

static void
do_a_deed (TestPanel *panel, GRand *rand)
{
  const ApsisRt *rt = apsis_host_get_runtime (panel->host);
  gboolean alarmed = g_str_equal (apsis_host_get_screen (panel->host)->name, "alarm");
  int dice = g_rand_int_range (rand, 0, 40);

  if (rt->n_layers == 1)
    apsis_host_show (panel->host, apsis_bundle_find_screen (panel->bundle, edited[dice % G_N_ELEMENTS (edited)]));
  else if (alarmed && dice < 20)
    apsis_host_back (panel->host);
  else if (dice < 2)
    apsis_host_show (panel->host, apsis_bundle_find_screen (panel->bundle, "alarm"));
  else if (dice == 2)
    test_panel_cycle_power (panel);
  else
    operate (panel, rand);
}

static char *
describe_values (TestPanel *panel)
{
  ApsisRt *rt = apsis_host_get_runtime (panel->host);
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < panel->bundle->program->variables->len; i++)
    {
      const ApsisVariable *variable = panel->bundle->program->variables->pdata[i];

      for (guint index = 0; index < MAX (variable->count, 1); index++)
        if (variable->get != 0)
          g_string_append_printf (text, "%g ", apsis_rt_get (rt, variable->get, (int) index));
        else
          g_string_append_printf (text, "'%s' ", apsis_rt_get_text (rt, variable->get_text, (int) index));
    }
  return g_string_free (text, FALSE);
}

static void
editors_never_lie (void **state)
{
  static const char *const displays[] = { "GLK19264A-7T-1U", "GLK19264-7T-1U 8.0", "GLK240128-25",    "GLK12232-16",
                                          "GLT240128 8.6",   "GLT24064 8.0",       "GLT12232-SM-USB", "GTT35A",
                                          "GTT38A 2.0" };
  g_autoptr (GRand) rand =
      g_rand_new_with_seed (g_getenv ("APSIS_SEED") != NULL ? g_ascii_strtoull (g_getenv ("APSIS_SEED"), NULL, 10) : 1);
  guint n_changes = 0;

  for (guint i = 0; i < G_N_ELEMENTS (displays); i++)
    {
      g_autoptr (TestPanel) panel = test_panel_new (entry_build (displays[i], entry_design));

      for (int deed = 1; deed <= ROUNDS * DEEDS; deed++)
        {
          g_autofree char *before = describe_values (panel), *after = NULL;

          g_string_truncate (panel->events, 0);
          do_a_deed (panel, rand);
          after = describe_values (panel);
          assert_int_equal (!g_str_equal (before, after), strstr (panel->events->str, "changed") != NULL);
          n_changes += !g_str_equal (before, after);
          if (deed % DEEDS != 0)
            continue;
          test_panel_wait (panel, NOTICING);
          assert_true (test_panel_settle (panel) >= 0);
          assert_glass_is_true (panel);
        }
    }
  assert_true (n_changes >= 5);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (editors_never_lie) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
