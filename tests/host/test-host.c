/* The library's host, byte for byte. Generated code is held against it in test-host-code.c. */
#include "support/running.h"
#include "support/support.h"

#include "host/host.h"

/* Screens 1 and 2; labels 0 "temp" and 1 "status" on the first, and 2 "note" on the second. */
static ApsisHost *
open_host (const char *model, const char *firmware)
{
  g_autoptr (ApsisBundle) bundle =
      test_bundle_from_file (test_source ("tests/export/hosts/panel.apsis"), model, firmware, NULL);

  return apsis_host_new (bundle);
}

static void
feed (ApsisHost *host, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  for (gsize i = 0; i < g_bytes_get_size (bytes); i++)
    apsis_host_feed (host, (const guint8 *) g_bytes_get_data (bytes, NULL) + i, 1);
}

#define assert_sent(host, expected)                                                                                    \
  G_STMT_START                                                                                                         \
  {                                                                                                                    \
    g_autoptr (GBytes) sent = apsis_host_take_output (host);                                                           \
    assert_bytes (sent, expected);                                                                                     \
  }                                                                                                                    \
  G_STMT_END

static void
assert_events (ApsisHost *host, const char *expected)
{
  g_autoptr (GString) lines = g_string_new (NULL);
  ApsisEvent event;

  while (apsis_host_next_event (host, &event))
    {
      g_autofree char *line = apsis_event_format (&event);

      g_string_append_printf (lines, "%s%s", lines->len > 0 ? "; " : "", line);
    }
  assert_string_equal (lines->str, expected);
}

static void
a_value_waits_for_its_screen (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GLT240128", "8.6");

  assert_true (apsis_host_set (host, "temp", "61.25", NULL));
  assert_true (apsis_host_set (host, "note", "þ\a!", NULL));
  assert_sent (host, "");
  feed (host, "f0 01");
  assert_sent (host, "fe 2e 00 \"61.3 \" b0 \"C\" 00");
  feed (host, "81 a1 f0 02");
  assert_sent (host, "fe 2e 02 \"!\" 00");
  assert_events (host, "screen home; button setup down; button setup up; screen settings");
  feed (host, "f0 63");
  assert_true (apsis_host_set (host, "note", "x", NULL));
  assert_sent (host, "");
  assert_events (host, "screen 99");
}

static void
a_late_report_does_not_misplace_values (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GLT240128", "8.6");

  apsis_host_start (host);
  apsis_host_show (host, apsis_host_find_home (host, "note"));
  assert_sent (host, "fe 5d 01 00 fe 5d 02 00");
  feed (host, "f0 01");
  assert_true (apsis_host_set (host, "status", "a", NULL));
  assert_true (apsis_host_set (host, "note", "b", NULL));
  assert_sent (host, "fe 2e 02 \"b\" 00");
}

static void
a_chart_comes_back_with_its_history (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GTT43A", NULL);

  assert_true (apsis_host_set (host, "trend", "7 1e9", NULL));
  feed (host, "fc ff 00 09 \"screen 1\" 00");
  assert_true (apsis_host_set (host, "trend", "8 9", NULL));
  assert_sent (host, "fe 76 00 02 00 07 00 64  fe 76 00 02 00 08 00 09");
  feed (host, "fc ff 00 09 \"screen 2\" 00");
  assert_true (apsis_host_set (host, "trend", "1 2", NULL));
  assert_sent (host, "");
  feed (host, "fc ff 00 09 \"screen 1\" 00");
  assert_sent (host, "fe 76 00 02 00 07 00 64  fe 76 00 02 00 08 00 09  fe 76 00 02 00 01 00 02");
}

static void
without_history_a_chart_keeps_one_value (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_source ("tests/export/hosts/panel.apsis"), "GTT43A",
                                                          NULL, "\"traces\"", "\"history\": false, \"traces\"", NULL);
  g_autoptr (ApsisHost) host = apsis_host_new (bundle);

  assert_true (apsis_host_set (host, "trend", "1 2", NULL));
  assert_true (apsis_host_set (host, "trend", "3 4", NULL));
  feed (host, "fc ff 00 09 \"screen 1\" 00");
  assert_sent (host, "fe 76 00 02 00 03 00 04");
}

/* For each of its two lines: a cleared box, the font, the cursor, the text. */
static void
before_text_windows_the_host_scrolls (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GLT240128", "8.0");

  apsis_host_show (host, apsis_host_find_home (host, "log"));
  g_bytes_unref (apsis_host_take_output (host));
  assert_true (apsis_host_set (host, "log", "a", NULL));
  assert_sent (host, "fe 78 00 04 28 67 2e fe 31 03 fe 79 04 28 \"ready\""
                     "fe 78 00 04 30 67 36 fe 31 03 fe 79 04 30 \"a\"");
  assert_true (apsis_host_set (host, "log", "b\nc\nþd\n", NULL));
  assert_sent (host, "fe 78 00 04 28 67 2e fe 31 03 fe 79 04 28 \"c\""
                     "fe 78 00 04 30 67 36 fe 31 03 fe 79 04 30 \"d\"");
}

static void
events_have_names (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GTT43A", NULL);

  feed (host, "fc ff 00 09 \"screen 1\" 00  fc 87 00 02 00 00  fc 87 00 02 01 09  fc 5f 00 01 fe");
  feed (host, "fc a5 00 02 00 42  fc 87 00 05 00 01 00 00 07  fc ff 00 03 \"ok\" 00");
  assert_events (host, "screen home; toggle pump on; button 9 up; key b down; touch 256 7 down; data 6F 6B");
  assert_string_equal (apsis_host_get (host, "PUMP"), "1");
}

static void
what_an_action_sends_is_no_other_event (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GLT240128", "8.6");

  feed (host, "f0 01 f1 05 \"ST\" b0 01 fe f0 02");
  assert_events (host, "screen home; data 53 54 B0 01 FE; screen settings");
}

static void
a_number_is_never_cut_to_another (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GLT240128", "8.6");

  feed (host, "f0 01");
  assert_true (apsis_host_set (host, "temp", "-123456789012345", NULL));
  assert_sent (host, "fe 2e 00 \"-- \" b0 \"C\" 00");
}

static void
without_scripts_the_host_navigates_and_toggles (void **state)
{
  g_autoptr (ApsisHost) host = open_host ("GLT240128", "8.0");

  apsis_host_start (host);
  feed (host, "80 a0 80 a0 81 a1");
  assert_events (host,
                 "screen home; toggle pump on; toggle pump off; button setup down; button setup up; screen settings");
  /* The press leaves the screen, and the release is still that button's. */
  feed (host, "82 a2");
  assert_events (host, "button back down; screen home; button back up");
  assert_string_equal (apsis_host_get_screen (host)->name, "home");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_value_waits_for_its_screen),
    cmocka_unit_test (a_late_report_does_not_misplace_values),
    cmocka_unit_test (a_chart_comes_back_with_its_history),
    cmocka_unit_test (without_history_a_chart_keeps_one_value),
    cmocka_unit_test (before_text_windows_the_host_scrolls),
    cmocka_unit_test (events_have_names),
    cmocka_unit_test (what_an_action_sends_is_no_other_event),
    cmocka_unit_test (a_number_is_never_cut_to_another),
    cmocka_unit_test (without_scripts_the_host_navigates_and_toggles),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
