/* Noticing a display that has fallen silent while nothing is being sent. */
#include "support/rig.h"

#define SECOND G_TIME_SPAN_SECOND

static const struct
{
  const char *model;
  int seconds; /* within which its silence is told */
} kinds[] = { { "GLK19264-7T-1U", 6 }, { "GTT35A", 13 } };

static gboolean
supervise_for (Rig *rig, gint64 time, GError **error)
{
  gint64 end = apsis_link_get_time (rig->link) + time;

  while (apsis_link_get_time (rig->link) < end)
    if (!apsis_link_supervise (rig->link, -1, error))
      return FALSE;
  return TRUE;
}

static void
an_idle_line_costs_little_and_a_dead_one_is_told (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    {
      g_autoptr (Rig) rig = rig_new (kinds[i].model, NULL);
      ApsisWireCounters before = test_counters (rig->display), after;
      gint64 death;

      assert_works (supervise_for (rig, 100 * SECOND, &error));
      after = test_counters (rig->display);
      /* One per cent of 19200 baud. */
      assert_true (after.received - before.received + after.sent - before.sent < 1920);
      assert_string_equal (rig->events->str, "");

      apsis_virtual_display_set_powered (rig->display, FALSE);
      death = apsis_link_get_time (rig->link);
      assert_fails (supervise_for (rig, 100 * SECOND, &error), "stopped answering");
      assert_true (apsis_link_get_time (rig->link) - death < kinds[i].seconds * SECOND);

      apsis_virtual_display_set_powered (rig->display, TRUE);
      assert_works (supervise_for (rig, 5 * SECOND, &error));
    }
}

static void
a_lost_byte_is_no_dead_line (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (kinds); i++)
    for (guint place = 0; place < 16; place++)
      {
        g_autoptr (Rig) rig = rig_new (kinds[i].model, NULL);

        apsis_virtual_display_plan_fault (
            rig->display, &(ApsisFault){ .type = APSIS_FAULT_DROP, .to_host = place % 2 == 1, .after = place / 2 });
        assert_works (supervise_for (rig, 30 * SECOND, &error));
        assert_int_equal (test_counters (rig->display).faults, 1);
      }
}

static void
no_key_is_lost_to_a_question (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", "8.0");

  for (guint i = 0; i < 50; i++)
    {
      g_string_truncate (rig->events, 0);
      apsis_virtual_display_wait (rig->display, SECOND);
      apsis_virtual_display_key (rig->display, 1, TRUE);
      apsis_virtual_display_key (rig->display, 1, FALSE);
      apsis_virtual_display_wait (rig->display, (gint64) i * 20);
      assert_works (supervise_for (rig, SECOND / 10, &error));
      assert_string_equal (rig->events->str, "Key up pressed;");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (an_idle_line_costs_little_and_a_dead_one_is_told),
    cmocka_unit_test (a_lost_byte_is_no_dead_line),
    cmocka_unit_test (no_key_is_lost_to_a_question),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
