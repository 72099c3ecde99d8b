/* The library's host: names for values and events, joining, orders, and the settings. */
#include "support/designs.h"
#include "support/panels.h"
#include "support/running.h"

#include "host/host-outputs.h"
#include "host/orders.h"

/* Screens 1 and 2; labels 0 "temp" and 1 "status" on the first, and 2 "note" on the second. */
#define PANEL test_source ("tests/export/hosts/panel.apsis")

#define SUPPLY                                                                                                         \
  "'variables': [{'name': 'amps', 'type': 'number', 'count': 2, 'max': 5, 'decimals': 2},"                             \
  " {'name': 'limit', 'type': 'number', 'min': 0, 'max': 30, 'decimals': 1, 'value': 24},"                             \
  " {'name': 'mode', 'type': 'choice', 'choices': ['CV', 'CC'], 'value': 'CV'},"                                       \
  " {'name': 'owner', 'type': 'text', 'length': 8}],"                                                                  \
  "'scripts': [{'name': 'dot', 'source': 'DrawPixel(239, 127);'}],"                                                    \
  "'screens': [{'name': 'home', 'widgets': [{'type': 'label', 'variable': 'amps[0]'},"                                 \
  " {'type': 'label', 'variable': 'amps[1]', 'y': 20},"                                                                \
  " {'type': 'button', 'name': 'less', 'y': 60, 'on-release': [{'set': 'limit', 'to': 'limit - 0.5'},"                 \
  "  {'set': 'amps[1]', 'to': '2'}]}]}]"

/* It has joined a display that navigates by itself. */
static TestPanel *
join (const char *model, const char *firmware)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, model, firmware, NULL);
  TestPanel *panel = test_panel_new_holding (bundle, bundle);

  test_panel_wait (panel, 50);
  apsis_host_join (panel->host);
  test_panel_settle (panel);
  g_string_truncate (panel->events, 0);
  g_byte_array_set_size (panel->sent, 0);
  return panel;
}

static void
feed (TestPanel *panel, const char *text)
{
  g_autoptr (GBytes) bytes = test_bytes (text);

  for (gsize i = 0; i < g_bytes_get_size (bytes); i++)
    apsis_host_feed (panel->host, (const guint8 *) g_bytes_get_data (bytes, NULL) + i, 1);
  test_panel_wait (panel, 0);
}

static void
assert_value (ApsisHost *host, const char *name, const char *expected)
{
  g_autofree char *line = g_strconcat ("get ", name, NULL), *answer = NULL;

  assert_true (apsis_host_obey (host, line, &answer, NULL));
  assert_string_equal (answer + strlen (name) + 1, expected);
}

static void
assert_refused (ApsisHost *host, const char *line, const char *says)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *answer = NULL;

  assert_false (apsis_host_obey (host, line, &answer, &error));
  assert_error_says (error, says);
}

static void
obey (TestPanel *panel, const char *line)
{
  g_autoptr (GError) error = NULL;

  apsis_host_obey (panel->host, line, NULL, &error);
  assert_no_error (error);
  test_panel_settle (panel);
}

static void
a_value_waits_for_its_screen (void **state)
{
  g_autoptr (TestPanel) panel = join ("GLT240128", "8.6");

  test_panel_set (panel, "note", "þ\a!");
  assert_byte_array (panel->sent, "");
  test_panel_set (panel, "temp", "61.25");
  assert_byte_array (panel->sent, "fe 2e 00 \"61.3 \" b0 \"C\" 00");
  test_panel_tap (panel, 30, 110);
  /* The display's own script takes its time. */
  test_panel_wait (panel, 500);
  assert_string_equal (panel->events->str, "button setup down; button setup up; screen settings; ");
  assert_string_equal (test_panel_read (panel), "“!”, “ready”, “Back”");
}

static void
a_start_value_is_sent_once_after_joining (void **state)
{
  g_autoptr (TestPanel) panel = join ("GLT240128", "8.6");

  test_panel_set (panel, "status", "idle");
  test_panel_set (panel, "status", "idle");
  assert_byte_array (panel->sent, "fe 2e 01 \"idle\" 00");
}

static void
a_chart_comes_back_with_its_history (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (test_bundle_from_file (PANEL, "GTT43A", NULL, NULL));
  g_autoptr (ApsisSurface) empty = apsis_virtual_display_dup_screen (panel->display), before = NULL, after = NULL;

  test_panel_set (panel, "trend", "7 1e9");
  test_panel_set (panel, "trend", "80 9");
  before = apsis_virtual_display_dup_screen (panel->display);
  assert_false (apsis_surface_equal (before, empty));
  obey (panel, "show settings");
  obey (panel, "back");
  after = apsis_virtual_display_dup_screen (panel->display);
  assert_same_surface (after, before);
}

static void
a_text_window_scrolls_on_every_firmware (void **state)
{
  for (const char *const *firmware = (const char *const[]){ "8.0", "8.6", NULL }; *firmware != NULL; firmware++)
    {
      g_autoptr (TestPanel) panel = test_panel_new (test_bundle_from_file (PANEL, "GLT240128", *firmware, NULL));

      obey (panel, "show settings");
      test_panel_set (panel, "log", "a");
      assert_contains (test_panel_read (panel), "“none”, “ready”, “a”");
      test_panel_set (panel, "log", "b\nc\nþd\n");
      assert_contains (test_panel_read (panel), "“none”, “c”, “d”");
    }
}

static void
events_have_names (void **state)
{
  g_autoptr (TestPanel) panel = join ("GTT43A", NULL);

  feed (panel, "fc 87 00 02 00 00  fc 87 00 02 01 09  fc 5f 00 01 fe");
  feed (panel, "fc a5 00 02 00 42  fc 87 00 05 00 01 00 00 07  fc ff 00 03 \"ok\" 00");
  assert_string_equal (panel->events->str, "toggle pump on; button 9 up; key b down; touch 256 7 down; data 6F 6B; ");
  assert_value (panel->host, "PUMP", "true");
}

static void
what_an_action_sends_is_no_other_event (void **state)
{
  g_autoptr (TestPanel) panel = join ("GLT240128", "8.6");

  feed (panel, "f1 05 \"ST\" b0 01 fe f0 02");
  assert_string_equal (panel->events->str, "data 53 54 B0 01 FE; screen settings; ");
}

static void
without_scripts_the_host_navigates_and_toggles (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (test_bundle_from_file (PANEL, "GLT240128", "8.0", NULL));

  test_panel_tap (panel, 20, 80);
  test_panel_tap (panel, 20, 80);
  test_panel_tap (panel, 30, 110);
  /* The press leaves the screen, and the release is still that button's. */
  test_panel_tap (panel, 30, 110);
  assert_string_equal (panel->events->str, "toggle pump on; toggle pump off; button setup down; button setup up; "
                                           "screen settings; button back down; screen home; button back up; ");
}

static void
values_are_set_and_read_by_name (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (design_build ("GLT240128 8.6", SUPPLY));

  assert_value (panel->host, "amps[1]", "--");
  obey (panel, "AMPS[ 1 ] = 1,25");
  obey (panel, "amps[0]=70");
  obey (panel, "owner=a = b");
  assert_value (panel->host, "amps[1]", "1.25");
  assert_value (panel->host, "amps[0]", "5");
  assert_value (panel->host, "owner", "a = b");
  assert_string_equal (test_panel_read (panel), "“5.00”, “1.25”");
  obey (panel, "amps[0]=--");
  assert_string_equal (test_panel_read (panel), "“--”, “1.25”");
  assert_refused (panel->host, "amps=1", "not one of amps[0] to amps[1]");
  assert_refused (panel->host, "amps[2]=1", "not one of amps[0] to amps[1]");
  assert_refused (panel->host, "limit[0]=1", "no array");
  assert_refused (panel->host, "mode=CX", "Its states are: CV, CC.");
  assert_refused (panel->host, "owner=\xff", "not UTF-8");
}

static void
changes_are_events (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (design_build ("GLT240128 8.6", SUPPLY));
  g_autoptr (GString) lines = g_string_new (NULL);
  g_autoptr (GBytes) tap = test_bytes ("01 0a 46 02 0a 46");
  ApsisEvent event;

  test_panel_wait (panel, 100);
  test_panel_tap (panel, 10, 70);
  assert_string_equal (panel->events->str, "button less down; changed limit 23.5; changed amps[1] 2; button less up; ");
  test_panel_set (panel, "amps[1]", "0");
  apsis_host_feed (panel->host, g_bytes_get_data (tap, NULL), g_bytes_get_size (tap));
  while (apsis_host_next_event (panel->host, &event))
    {
      g_autofree char *line = apsis_event_format_json (&event);

      g_string_append (lines, event.type == APSIS_EVENT_CHANGED ? line : "");
    }
  assert_string_equal (lines->str,
                       "{\"event\":\"changed\",\"screen\":\"home\",\"variable\":\"limit\",\"value\":23.0}"
                       "{\"event\":\"changed\",\"screen\":\"home\",\"variable\":\"amps\",\"index\":1,\"value\":2.0}");
}

static void
orders_reach_the_display (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (design_build ("GLK19264A-7T-1U 8.6", "'screens': [{'name': 'home'}]"));
  g_autoptr (TestPanel) other = test_panel_new (design_build ("GLT240128 8.0", SUPPLY));
  g_autoptr (ApsisSurface) glass = NULL;
  ApsisEmulatorStatus status;

  obey (panel, "led 2 red");
  obey (panel, "Backlight  40");
  obey (panel, "beep 440 120");
  status = apsis_virtual_display_get_state (panel->display).status;
  assert_int_equal (status.leds[1], APSIS_LED_RED);
  assert_int_equal (status.brightness, 40);
  assert_int_equal (status.beep_hertz, 440);
  assert_int_equal (status.beep_milliseconds, 120);
  test_panel_cycle_power (panel);
  test_panel_wait (panel, 3000);
  status = apsis_virtual_display_get_state (panel->display).status;
  assert_int_equal (status.leds[1], APSIS_LED_RED);
  assert_int_equal (status.brightness, 40);

  obey (other, "output 3 on");
  obey (other, "run dot");
  glass = apsis_virtual_display_dup_screen (other->display);
  assert_int_equal (apsis_virtual_display_get_state (other->display).status.outputs, 4);
  assert_pixels (glass, 238, 127, ".#");

  assert_refused (panel->host, "led 4 red", "has no LED 4");
  assert_refused (panel->host, "led 1 blue", "not “blue”");
  assert_refused (panel->host, "led red", "like “led 1 red”");
  assert_refused (panel->host, "backlight 256", "0 to 255");
  assert_refused (panel->host, "output 1 1", "“on” or “off”");
  assert_refused (panel->host, "run nothing", "no script called “nothing”");
  assert_refused (panel->host, "jump", "neither NAME=VALUE");
}

static void
settings_come_back_only_whole (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build ("GLT240128 8.6", SUPPLY);
  g_autoptr (ApsisHost) first = apsis_host_new (bundle), second = apsis_host_new (bundle);
  g_autoptr (GBytes) block = NULL, part = NULL;
  g_autoptr (GError) error = NULL;

  assert_true (apsis_host_set (first, "limit", "7.5", NULL) && apsis_host_set (first, "mode", "cc", NULL)
               && apsis_host_set (first, "amps[0]", "1", NULL));
  block = apsis_host_save (first, NULL);
  part = g_bytes_new_from_bytes (block, 0, g_bytes_get_size (block) - 1);
  assert_false (apsis_host_restore (second, part, &error));
  assert_error_says (error, "damaged");
  assert_value (second, "limit", "24");
  assert_true (apsis_host_restore (second, block, NULL));
  assert_value (second, "limit", "7.5");
  assert_value (second, "mode", "CC");
  assert_value (second, "amps[0]", "--");
}

static void
a_release_belongs_to_the_button_that_was_pressed (void **state)
{
  static const char *const firmwares[] = { "8.3", "8.6" };

  for (guint i = 0; i < G_N_ELEMENTS (firmwares); i++)
    {
      g_autoptr (TestPanel) panel = join ("GLT240128", firmwares[i]);

      test_panel_tap (panel, 10, 110);
      test_panel_wait (panel, 200);
      g_string_truncate (panel->events, 0);
      test_panel_tap (panel, 10, 110);
      test_panel_tap (panel, 8, 74);
      test_panel_tap (panel, 8, 74);
      assert_string_equal (panel->events->str,
                           "button back down; screen home; button back up; toggle pump on; toggle pump off; ");
      assert_false (apsis_host_get_runtime (panel->host)->hosted);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_value_waits_for_its_screen),
    cmocka_unit_test (a_start_value_is_sent_once_after_joining),
    cmocka_unit_test (a_chart_comes_back_with_its_history),
    cmocka_unit_test (a_text_window_scrolls_on_every_firmware),
    cmocka_unit_test (events_have_names),
    cmocka_unit_test (what_an_action_sends_is_no_other_event),
    cmocka_unit_test (without_scripts_the_host_navigates_and_toggles),
    cmocka_unit_test (values_are_set_and_read_by_name),
    cmocka_unit_test (changes_are_events),
    cmocka_unit_test (orders_reach_the_display),
    cmocka_unit_test (settings_come_back_only_whole),
    cmocka_unit_test (a_release_belongs_to_the_button_that_was_pressed),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
