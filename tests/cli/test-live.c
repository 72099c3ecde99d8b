/* apsis-cli set and monitor. */
#include "support/child.h"
#include "support/running.h"
#include "support/support.h"

#include "bundle/preview.h"
#include "device/screenshot.h"
#include "graphics/picture.h"
#include "target/quirks.h"

#include <signal.h>

#define PANEL test_source ("tests/export/hosts/panel.apsis")
#define ON(kind, display)                                                                                              \
  "--model", (kind)->model, "--firmware", (kind)->firmware, "--port", apsis_virtual_display_get_port (display)

typedef struct
{
  const char *model, *firmware;
} Kind;

static const Kind kinds[] = { { "GLT240128", "8.0" }, { "GLT240128", "8.6" }, { "GTT35A", "2.7" } };

static void
set_changes_widgets_by_name (void **state)
{
  for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, kind->model, kind->firmware, NULL);
      g_autoptr (ApsisBundle) expected =
          test_bundle_from_file (PANEL, kind->model, kind->firmware, "\"text\": \"0\"", "\"text\": \"21.5\"", "idle",
                                 "a=b", "\"off\"", "\"on\"", "\"none\"", "\"hi\"", NULL);
      g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
      g_autoptr (TestRun) first = test_cli (NULL, "set", PANEL, ON (kind, display), "Temp=21,5", "status=a=b");
      g_autoptr (TestRun) second =
          test_cli (NULL, "set", PANEL, ON (kind, display), "lamp=on", kind == kinds ? "--assume=home" : "--");
      g_autoptr (TestRun) third = NULL;

      assert_status (first, 0);
      assert_status (second, 0);
      test_display_await_screen (display, expected, "home");
      third = test_cli (NULL, "set", PANEL, ON (kind, display), "--screen", "settings", "note=hi");
      assert_status (third, 0);
      test_display_await_screen (display, expected, "settings");
    }
}

static void
set_knows_where_a_touch_has_led (void **state)
{
  for (const Kind *kind = kinds + 1; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, kind->model, kind->firmware, NULL);
      g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
      g_autoptr (TestRun) run = NULL;

      test_display_operate (display, bundle->screens->pdata[0], "setup");
      run = test_cli (NULL, "set", PANEL, ON (kind, display), "note=x", "lamp=on");
      assert_status (run, 1);
      assert_contains (run->err, "“lamp” is on screen “home”");
      test_display_await_screen (display, bundle, "settings");
    }
}

static void
set_refuses_a_display_with_another_design (void **state)
{
  for (const Kind *kind = kinds + 1; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    {
      g_autoptr (ApsisBundle) other =
          test_bundle_from_file (PANEL, kind->model, kind->firmware, "\"status\"", "\"rpm\"", NULL);
      g_autoptr (ApsisVirtualDisplay) display = test_display_holding (other);
      g_autoptr (ApsisVirtualDisplay) blank =
          apsis_virtual_display_new (&other->target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
      g_autoptr (TestRun) wrong = test_cli (NULL, "set", PANEL, ON (kind, display), "status=99");
      g_autoptr (TestRun) nothing = test_cli (NULL, "set", PANEL, ON (kind, blank), "status=99");

      assert_status (wrong, 1);
      assert_contains (wrong->err, "does not hold this project as it is now");
      test_display_await_screen (display, other, "home");
      assert_status (nothing, 1);
      assert_contains (nothing->err, "does not hold this project");
    }
}

static void
mistakes_are_found_before_the_port_is_opened (void **state)
{
  static const struct
  {
    const char *pair;
    int status;
    const char *says;
  } cases[] = {
    { "nothing=1", 1, "no live widget called “nothing”" },
    { "level=high", 1, "takes 1 number" },
    { "setup=1", 1, "no value" },
    { "level", 2, "not NAME=VALUE" },
    { "--screen=x", 1, "home, settings" },
  };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (TestRun) run = test_cli (test_folder (), "set", PANEL, "--port", "./absent", cases[i].pair);

      assert_status (run, cases[i].status);
      assert_contains (run->err, cases[i].says);
    }
}

static void
lines_may_end_in_any_way_and_lost_characters_are_named (void **state)
{
  g_autoptr (TestRun) run = test_run (
      NULL, "/bin/sh", "-c",
      "printf 'note=a中\\rnote=中b\\r\\nlevel=x\\n' | \"$APSIS_CLI\" set \"$0\" --port virtual:GLT240128", PANEL, NULL);

  assert_status (run, 1);
  assert_string_equal (
      run->err,
      "apsis-cli: “中” is left out of “note”. Add it to the characters of that widget’s font, and deploy again.\n"
      "apsis-cli: Line 3: “level” takes 1 number, not “x”.\n");
}

static void
await_event (TestChild *child, const char *expected)
{
  const char *line;

  do
    assert_non_null (line = test_child_hear (child));
  while (!g_str_equal (line, expected));
}

static void
set_follows_its_input_and_keeps_values (void **state)
{
  for (const Kind *kind = kinds; kind < kinds + G_N_ELEMENTS (kinds); kind++)
    {
      g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, kind->model, kind->firmware, NULL);
      g_autoptr (ApsisBundle) expected = test_bundle_from_file (PANEL, kind->model, kind->firmware, "\"value\": 1 ",
                                                                "\"value\": 99", "\"none\"", "\"kept\"", NULL);
      g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
      g_autoptr (TestChild) set = test_child_cli (NULL, "set", PANEL, ON (kind, display), "--events");

      test_child_say (set, "\357\273\277note = kept\r\n\n# a remark\nlevel=99");
      test_display_await_screen (display, expected, "home");
      test_display_operate (display, bundle->screens->pdata[0], "setup");
      await_event (set, "button setup up");
      test_display_await_screen (display, expected, "settings");
      test_child_say (set, "%sshow home", kind == kinds ? "level=wrong\n" : "");
      assert_int_equal (test_child_finish (set, 0), kind == kinds);
      test_display_await_screen (display, expected, "home");
    }
}

static void
monitor_prints_named_events (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (PANEL, kinds->model, kinds->firmware, NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_display_holding (bundle);
  g_autoptr (TestChild) monitor = test_child_cli (NULL, "monitor", PANEL, ON (kinds, display), "--json");

  assert_string_equal (test_child_hear (monitor), "{\"event\":\"screen\",\"screen\":\"home\",\"id\":1}");
  test_display_await_screen (display, bundle, "home");
  test_display_operate (display, bundle->screens->pdata[0], "pump");
  assert_string_equal (test_child_hear (monitor),
                       "{\"event\":\"toggle\",\"screen\":\"home\",\"widget\":\"pump\",\"id\":0,\"on\":true}");
  test_display_operate (display, bundle->screens->pdata[0], "setup");
  test_display_await_screen (display, bundle, "settings");
  assert_int_equal (test_child_finish (monitor, SIGINT), 0);
}

/* A key that is pressed while the connection is being made is not heard, so it is pressed again and again. */
static gpointer
press_keys (gpointer display)
{
  while (g_object_get_data (display, "heard") == NULL)
    {
      apsis_virtual_display_key (display, 1, TRUE);
      apsis_virtual_display_key (display, 1, FALSE);
      g_usleep (400 * G_TIME_SPAN_MILLISECOND);
    }
  return NULL;
}

static void
monitor_needs_no_project (void **state)
{
  ApsisTarget target = test_target ("GLK19264-7T-1U", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  GThread *finger = g_thread_new ("finger", press_keys, display);
  g_autoptr (TestRun) run =
      test_cli (NULL, "monitor", "--port", apsis_virtual_display_get_port (display), "--count", "2");

  g_object_set_data (G_OBJECT (display), "heard", display);
  g_thread_join (finger);
  assert_status (run, 0);
  assert_contains (run->out, "key up down\n");
}

/* Against the program emulate, with the exported filesystem, as on a serial line. */
static void
the_dashboard_shows_this_machine (void **state)
{
  const char *folder = test_folder ();
  g_autoptr (ApsisBundle) expected =
      test_bundle_from_file (test_example_file ("server"), NULL, NULL, "\"sample\": \"atlas", "\"text\": \"atlas",
                             "atlas.lan", g_get_host_name (), NULL);
  const ApsisBundleScreen *screen = expected->screens->pdata[0];
  g_autoptr (ApsisSurface) rendered = apsis_bundle_render (expected, screen, FALSE), shown = NULL;
  g_autoptr (TestRun) export = test_cli (folder, "export", test_example_file ("server"), "-o", "out"), run = NULL;
  g_autoptr (TestChild) emulate =
      test_child_cli (folder, "emulate", "--model", "GLK19264-7T-1U", "--firmware", "8.0", "--storage",
                      "out/filesystem.bin", "--wire", "--strict", "--link", "port", "--screenshot", "shown.png");
  g_autoptr (ApsisPicture) picture = NULL;
  g_autoptr (GBytes) png = NULL;

  assert_non_null (test_child_hear (emulate));
  run = test_run (folder, "env", "ROUNDS=1", "sh", test_source ("data/examples/server/dashboard.sh"), "--port", "port",
                  NULL);
  assert_status (run, 0);
  assert_string_equal (run->err, "");
  assert_int_equal (test_child_finish (emulate, SIGTERM), 0);
  png = test_read (folder, "shown.png");
  picture = apsis_picture_decode (png, NULL);
  shown = apsis_picture_to_rgb565 (picture);
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      ApsisRect box = apsis_bundle_screen_box (screen, binding->node);
      guint differing = 0;

      for (int k = 0; k < box.width * box.height; k++)
        {
          int x = box.x + k % box.width, y = box.y + k / box.width;

          differing += (apsis_surface_get (shown, x, y) == 0) != apsis_surface_get (rendered, x, y);
        }
      if (g_str_equal (binding->name, "hostname"))
        assert_int_equal (differing, 0);
      else if (g_str_equal (binding->name, "uptime"))
        assert_int_not_equal (differing, 0);
    }
}

static void
a_deploy_asks_to_keep_quirks_only_if_it_does_not (void **state)
{
  const char *folder = test_folder ();
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = NULL;
  g_autoptr (TestRun) plain = NULL, keeping = NULL;

  target.quirks = APSIS_QUIRK_BIT (APSIS_QUIRK_WIDE_BUTTON);
  display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  test_write (
      folder, "p.apsis",
      "{\"apsis\": 2, \"display\": {\"model\": \"GLT240128\"}, \"screens\": [{\"name\": \"home\", \"widgets\": ["
      "{\"type\": \"button\", \"on-release\": [{\"goto\": \"home\"}]}]}]}",
      -1);
  plain = test_cli (folder, "deploy", "p.apsis", "--port", apsis_virtual_display_get_port (display));
  keeping = test_cli (folder, "deploy", "p.apsis", "--port", apsis_virtual_display_get_port (display), "--keep-quirks");
  assert_contains (plain->out, "quirks: wide-button.\nKeep its quirks in the project with --keep-quirks");
  assert_contains (keeping->out, "quirks: wide-button.\nThe quirks are now kept");
}

static void
a_kept_quirk_that_the_display_lacks_is_named_and_dropped (void **state)
{
  const char *folder = test_folder ();
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisVirtualDisplay) display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, NULL);
  const char *port = apsis_virtual_display_get_port (display);
  g_autoptr (TestRun) plain = NULL, refused = NULL, keeping = NULL, shown = NULL;

  test_write (folder, "p.apsis",
              "{\"apsis\": 2, \"display\": {\"model\": \"GLT240128\", \"quirks\": [\"wide-button\"]}, \"screens\": ["
              "{\"name\": \"home\", \"widgets\": [{\"type\": \"button\", \"on-release\": [{\"goto\": \"home\"}]}]}]}",
              -1);
  plain = test_cli (folder, "deploy", "p.apsis", "--port", port);
  refused = test_cli (folder, "set", "p.apsis", "--port", port, "show home");
  keeping = test_cli (folder, "deploy", "p.apsis", "--port", port, "--keep-quirks");
  shown = test_cli (folder, "set", "p.apsis", "--port", port, "show home");
  assert_contains (plain->out, "that this display lacks: wide-button.");
  assert_contains (refused->err, "that this display lacks: wide-button.");
  assert_status (keeping, 0);
  assert_status (shown, 0);
}

static void
an_animation_at_any_frame_compares_as_equal (void **state)
{
  g_autoptr (ApsisBundle) bundle = test_bundle_from_file (test_example_file ("controller"), NULL, NULL, NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&bundle->target);
  g_autoptr (ApsisSurface) still = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
  guint moved = 0;

  assert_true (apsis_emulator_load (emulator, bundle->files, NULL));
  apsis_emulator_power_cycle (emulator);
  for (int i = 0; i < 8; i++)
    {
      const ApsisSurface *glass;
      g_autoptr (ApsisSurface) expected = NULL;

      apsis_emulator_advance (emulator, 130 * G_TIME_SPAN_MILLISECOND);
      glass = apsis_emulator_get_screen (emulator);
      expected = apsis_screenshot_expect (bundle, bundle->screens->pdata[0], FALSE, glass);
      moved += !apsis_surface_equal (still, glass);
      assert_same_surface (expected, glass);
    }
  assert_true (moved > 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (set_changes_widgets_by_name),
    cmocka_unit_test (set_knows_where_a_touch_has_led),
    cmocka_unit_test (set_refuses_a_display_with_another_design),
    cmocka_unit_test (mistakes_are_found_before_the_port_is_opened),
    cmocka_unit_test (lines_may_end_in_any_way_and_lost_characters_are_named),
    cmocka_unit_test (set_follows_its_input_and_keeps_values),
    cmocka_unit_test (monitor_prints_named_events),
    cmocka_unit_test (monitor_needs_no_project),
    cmocka_unit_test (the_dashboard_shows_this_machine),
    cmocka_unit_test (a_deploy_asks_to_keep_quirks_only_if_it_does_not),
    cmocka_unit_test (a_kept_quirk_that_the_display_lacks_is_named_and_dropped),
    cmocka_unit_test (an_animation_at_any_frame_compares_as_equal),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
