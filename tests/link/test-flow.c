/* Pacing the stream, and finding the place again. */
#include "support/rig.h"

#include "device/device-settings.h"
#include "device/screenshot.h"

static void
test_flood_does_not_overrun (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", "8.2");
  g_autoptr (ApsisSurface) screen = NULL;

  assert_works (apsis_link_change_baud (rig->link, 115200, &error));
  assert_works (send_bytes (rig, "41*3000 fe 64 00 00 f0 80 cc*3840", &error));
  screen = apsis_link_read_screen (rig->link, NULL);
  assert_pixels (screen, 232, 126, "##..##..", "##..##..");
  assert_int_equal (test_counters (rig->display).overruns, 0);
  assert_int_equal (test_status (rig->display).flow, APSIS_FLOW_SOFTWARE);
  g_clear_pointer (&rig->link, apsis_link_free);
  assert_int_equal (test_status (rig->display).flow, APSIS_FLOW_NONE);
}

static void
test_command_longer_than_the_buffer (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);

  assert_works (apsis_link_change_baud (rig->link, 115200, &error));
  assert_works (send_bytes (rig, "fe fb 32 00 fe cc 00 00 00 01 5a*255 21 fe cd fe 00 02 00", &error));
  assert_contains (rig->events->str, "0x5A 0x21");
  assert_int_equal (test_counters (rig->display).overruns, 0);
  assert_fails (send_bytes (rig, "fe 6c 00", &error), "middle of a command");
  assert_fails (send_bytes (rig, "fe 24 03 00 01 00 00 00 00", &error), "file transfer");
}

static void
test_keys_are_kept_apart_from_replies (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", "8.0");
  g_autofree char *data = NULL;

  assert_works (apsis_link_set_setting (rig->link, "customer-data", "BCD", FALSE, &error));
  for (guint key = 1; key <= 2; key++)
    {
      apsis_virtual_display_key (rig->display, key, TRUE);
      apsis_virtual_display_key (rig->display, key, FALSE);
    }
  data = apsis_link_get_setting (rig->link, "customer-data", NULL);
  assert_string_equal (data, "BCD");
  assert_string_equal (rig->events->str, "Key up pressed;Key right pressed;");
  assert_contains (rig->log->str, "→ ReadCustomerData();\tFE 35\n");
  assert_contains (rig->log->str, "← Key up pressed\t42\n");
}

static void
test_place_is_found_again (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);
  gsize room;

  /* In the middle of an upload, as a program that was killed leaves it. */
  test_display_feed (rig->display, "fe 5e 05 00 64 00 00 00 08");
  assert_works (reopen (rig, (ApsisLinkOptions){ .baud = 19200 }, &error));
  /* In the middle of a string. */
  test_display_feed (rig->display, "fe 2e 00");
  assert_works (apsis_link_get_free_space (rig->link, &room, &error));
  assert_int_equal (test_status (rig->display).power_ups, 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_flood_does_not_overrun),
    cmocka_unit_test (test_command_longer_than_the_buffer),
    cmocka_unit_test (test_keys_are_kept_apart_from_replies),
    cmocka_unit_test (test_place_is_found_again),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
