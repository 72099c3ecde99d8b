/* A virtual display's port and power, and the signals that drive Run mode. */
#include "support/support.h"

#include "base/bytes.h"
#include "session/run.h"

#include <fcntl.h>
#include <math.h>
#include <poll.h>
#include <unistd.h>

#define PATIENCE_MILLISECONDS 60000

static int
open_port (ApsisVirtualDisplay *display)
{
  int port = open (apsis_virtual_display_get_port (display), O_RDWR | O_NOCTTY);

  assert_true (port >= 0);
  return port;
}

static int
ask (int port, const char *command)
{
  guint8 answer = 0;

  assert_int_equal (write (port, command, strlen (command)), strlen (command));
  assert_int_equal (poll (&(struct pollfd){ .fd = port, .events = POLLIN }, 1, PATIENCE_MILLISECONDS), 1);
  return read (port, &answer, 1) == 1 ? answer : -1;
}

static void
a_new_client_hears_nothing_old (void **state)
{
  ApsisTarget target = test_target ("GLK240128-25", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  int first = open_port (display), second = open_port (display);

  close (first);
  assert_true (apsis_virtual_display_get_state (display).has_client);
  apsis_virtual_display_key (display, 0, TRUE);
  apsis_virtual_display_key (display, 0, FALSE);
  assert_true (apsis_virtual_display_drain (display, G_TIME_SPAN_MINUTE));
  close (second);
  assert_false (apsis_virtual_display_get_state (display).has_client);
  first = open_port (display);
  assert_int_equal (ask (first, "\xFE\x37"), 0x72);
  close (first);
}

static void
a_replugged_display_keeps_its_link (void **state)
{
  ApsisTarget target = test_target ("GLK240128-25", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  const char *link = test_path (test_folder (), "port");
  int port;

  assert_true (apsis_virtual_display_set_link (display, link, NULL));
  port = open_port (display);
  apsis_virtual_display_plan_fault (display, &(ApsisFault){ .type = APSIS_FAULT_UNPLUG, .after = 3 });
  assert_int_equal (ask (port, "\xFE\x37"), 0x72);
  assert_int_equal (ask (port, "\xFE\x37"), -1);
  assert_false (g_file_test (link, G_FILE_TEST_IS_SYMLINK));
  close (port);

  assert_true (apsis_virtual_display_set_plugged (display, TRUE, NULL));
  apsis_virtual_display_set_powered (display, TRUE);
  port = open_port (display);
  assert_string_equal (apsis_virtual_display_get_port (display), link);
  assert_int_equal (ask (port, "\xFE\x37"), 0x72);
  close (port);
}

static void
keep_said (ApsisVirtualDisplay *display, GBytes *bytes, GByteArray *said)
{
  apsis_append_bytes (said, bytes);
}

static void
answers_are_not_taken_for_events (void **state)
{
  ApsisTarget target = test_target ("GLK240128-25", "8.6");
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  g_autoptr (GByteArray) said = g_byte_array_new ();
  int port = open_port (display);

  g_signal_connect (display, "said", G_CALLBACK (keep_said), said);
  assert_int_equal (ask (port, "\xFE\x37"), 0x72);
  assert_int_equal (write (port, "\xFE\xFF\x01\0", 4), 4);
  assert_int_equal (ask (port, "x"), 'x');
  apsis_virtual_display_key (display, 0, TRUE);
  assert_int_equal (ask (port, ""), 'A');
  apsis_virtual_display_announce (display);
  assert_byte_array (said, "\"xA\"");
  close (port);
}

static void
check_value (const ApsisVariable *variable, ApsisSource source, guint step, const char *expected)
{
  g_autofree char *value = apsis_signal_value (variable, 0, source, step);

  assert_string_equal (value, expected);
}

static void
signals_span_the_range (void **state)
{
  const ApsisVariable bar = { .minimum = -50, .maximum = 150, .decimals = -1, .n_inputs = 1 };
  const ApsisVariable chart = { .maximum = 1, .decimals = -1, .n_inputs = 2 };
  const ApsisVariable lamp = { .type = APSIS_VARIABLE_CHOICE,
                               .maximum = 1,
                               .choices = (char *[]){ "off", "on", NULL } };
  const ApsisVariable label = {
    .minimum = -INFINITY, .maximum = INFINITY, .samples = (char *[]){ "180", NULL }, .decimals = 1
  };
  double low = 1, high = 0;

  check_value (&bar, APSIS_SOURCE_RAMP, 0, "-50");
  check_value (&bar, APSIS_SOURCE_RAMP, 49, "150");
  check_value (&bar, APSIS_SOURCE_SINE, 50, "50");
  check_value (&bar, APSIS_SOURCE_SINE, 12, "150");
  check_value (&chart, APSIS_SOURCE_RAMP, 0, "0.00 0.35");
  check_value (&label, APSIS_SOURCE_RAMP, 0, "135.0");
  check_value (&label, APSIS_SOURCE_RAMP, 49, "225.0");
  check_value (&lamp, APSIS_SOURCE_RAMP, 24, "off");
  check_value (&lamp, APSIS_SOURCE_RAMP, 49, "on");
  for (guint step = 0; step < 1000; step++)
    {
      low = fmin (low, apsis_signal_level (APSIS_SOURCE_NOISE, step, 0));
      high = fmax (high, apsis_signal_level (APSIS_SOURCE_NOISE, step, 0));
    }
  assert_true (low >= 0 && low < 0.15 && high > 0.85 && high <= 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = { cmocka_unit_test (a_new_client_hears_nothing_old),
                                      cmocka_unit_test (a_replugged_display_keeps_its_link),
                                      cmocka_unit_test (answers_are_not_taken_for_events),
                                      cmocka_unit_test (signals_span_the_range) };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
