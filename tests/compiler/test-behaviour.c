/* What an exported project does by itself: actions, keys, toggles, start-up settings, and changing screens. */
#include "bundle/preview.h"
#include "support/designs.h"
#include "support/panels.h"

static const char *const scripted[] = { "GLT240128 8.3", "GLT240128 8.6", "GTT35A" };

#define BUTTON "{'type': 'button', 'name': 'go', 'text': 'Go', "

static void
assert_shows (ApsisEmulator *emulator, const ApsisBundle *bundle, guint screen)
{
  g_autoptr (ApsisSurface) expected = apsis_bundle_render (bundle, bundle->screens->pdata[screen], FALSE);

  assert_same_surface (apsis_emulator_get_screen (emulator), expected);
  design_assert_calm (emulator);
}

/* The messages since the last call, without a GTT's replies: "screen 1, press 0". */
static void
assert_heard (ApsisEmulator *emulator, const char *expected)
{
  static const char *const phases[] = { "press", "release", "move" };
  g_autoptr (GBytes) output = apsis_emulator_take_output (emulator);
  g_autoptr (GString) heard = g_string_new (NULL);
  ApsisReader reader = apsis_reader_for_bytes (output);
  ApsisMessage message;

  for (gsize at = 0;
       at < reader.size
       && apsis_message_decode (apsis_emulator_get_target (emulator), reader.data + at, reader.size - at, &message);
       at += message.size)
    if (message.type != APSIS_MESSAGE_REPLY)
      g_string_append_printf (heard, "%s%s %u", heard->len > 0 ? ", " : "",
                              message.type == APSIS_MESSAGE_SCREEN ? "screen" : phases[message.phase], message.id);
  assert_string_equal (heard->str, expected);
}

static void
a_button_changes_screens_and_nothing_of_the_last_stays (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (scripted); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (
          scripted[i],
          "'images': [{'name': 'blink', 'file': 'frame.png', 'frames': [{'file': 'dot.png'}]}], 'screens': [{'name': 'home', 'widgets': [" BUTTON
          "'on-release': [{'goto': 'two'}]}, {'type': 'slider', 'y': 40}, {'type': 'toggle', 'y': 60},"
          "{'type': 'animation', 'y': 80, 'image': 'blink'}, {'type': 'label', 'y': 100, 'text': 'moving', 'scroll': 'left'}]},"
          "{'name': 'two', 'widgets': [{'type': 'button', 'x': 100, 'on-press': [{'goto': 'home'}]}]}]");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
      guint writes = apsis_emulator_get_status (emulator)->flash_writes;

      assert_heard (emulator, "screen 1");
      apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 5, 5);
      assert_pixels (apsis_emulator_get_screen (emulator), 4, 4, "##", "##");
      apsis_emulator_touch (emulator, APSIS_TOUCH_UP, 5, 5);
      assert_heard (emulator, "press 0, release 0, screen 2");
      apsis_emulator_advance (emulator, (gint64) 3 * G_USEC_PER_SEC);
      for (int y = 5; y < 70; y += 20)
        design_tap (emulator, 5, y);
      assert_heard (emulator, "");
      assert_shows (emulator, bundle, 1);
      design_tap (emulator, 105, 5);
      assert_shows (emulator, bundle, 0);
      assert_int_equal (apsis_emulator_get_status (emulator)->flash_writes, writes);
    }
}

static void
a_gtt_shows_the_next_screen_all_at_once (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      "GTT35A", "'screens': [{'widgets': [{'type': 'rectangle'}]}, {'background': '#0000ff', 'widgets': [" BUTTON
                "'x': 9}, {'type': 'bargraph', 'y': 50}]}]");
  g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
  ApsisReader reader = apsis_reader_for_bytes (((ApsisBundleScreen *) bundle->screens->pdata[1])->script);
  guint changes = 0;

  apsis_surface_take_damage (apsis_emulator_get_screen (emulator));
  for (gsize i = 0; i < reader.size; i++)
    {
      apsis_emulator_feed (emulator, reader.data + i, 1);
      changes += !apsis_rect_is_empty (apsis_surface_take_damage (apsis_emulator_get_screen (emulator)));
    }
  assert_int_equal (changes, 1);
  assert_shows (emulator, bundle, 1);
}

static void
actions_run_with_no_host (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (scripted); i++)
    {
      g_autofree char *members = g_strdup_printf (
          "'scripts': [{'name': 'dot', 'source': '%s(200, 100)'}], 'screens': [{'widgets': [" BUTTON
          "'on-press': [{'output': 2}, {'backlight': 77}, {'beep': 440, 'milliseconds': 30}, {'run': 'dot'}, {'set': 'Level', 'value': 50},"
          "{'send': 'hi', 'bytes': [13]}]}, {'type': 'bargraph', 'name': 'level', 'y': 30, 'width': 4, 'border': false}]}]",
          i == 2 ? "SetPixel" : "DrawPixel");
      g_autoptr (ApsisBundle) bundle = design_build (scripted[i], members);
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
      const ApsisEmulatorStatus *status = apsis_emulator_get_status (emulator);
      g_autoptr (GBytes) output = NULL;

      design_tap (emulator, 5, 5);
      output = apsis_emulator_take_output (emulator);
      assert_int_equal (status->outputs & 2, 2);
      assert_int_equal (status->brightness, 77);
      assert_int_equal (status->beep_hertz, 440);
      assert_pixels (apsis_emulator_get_screen (emulator), 199, 100, ".#.");
      assert_pixels (apsis_emulator_get_screen (emulator), 0, 30, "##..");
      assert_non_null (memmem (g_bytes_get_data (output, NULL), g_bytes_get_size (output),
                               i == 2 ? "hi\r" : "\361\003hi\r", i == 2 ? 3 : 5));
      design_assert_calm (emulator);
    }
}

/* One Delay lasts two seconds at most. */
static void
a_long_wait_takes_all_its_time (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (scripted); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          design_screen (scripted[i], BUTTON "'on-press': [{'wait': 5000}, {'backlight': 7}]}");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

      apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, 5, 5);
      apsis_emulator_advance (emulator, 4990000);
      assert_int_not_equal (apsis_emulator_get_status (emulator)->brightness, 7);
      apsis_emulator_advance (emulator, 20000);
      assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 7);
    }
}

static void
a_toggle_flips_reports_and_can_be_set (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (scripted); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_screen (
          scripted[i],
          "{'type': 'toggle', 'name': 't', 'style': 'button', 'when-on': [{'backlight': 10}], 'when-off': [{'backlight': 20}]}");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

      design_tap (emulator, 5, 5);
      assert_pixels (apsis_emulator_get_screen (emulator), 5, 5, "#");
      assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 10);
      design_tap (emulator, 5, 5);
      assert_shows (emulator, bundle, 0);
      assert_int_equal (apsis_emulator_get_status (emulator)->brightness, 20);
      design_set (emulator, bundle, "t", "On");
      design_tap (emulator, 5, 5);
      assert_heard (emulator, "screen 1, press 0, release 0, release 0");
    }
}

static void
a_slider_reports_its_ends (void **state)
{
  for (guint i = 0; i < 2 * G_N_ELEMENTS (scripted); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          design_screen (scripted[i / 2], i % 2 == 0 ? "{'type': 'slider', 'name': 's', 'width': 100, 'height': 12}"
                                                     : "{'type': 'slider', 'name': 's', 'width': 12, 'height': 100}");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
      const ApsisBinding *slider = design_binding (bundle, 0, "s");
      g_autoptr (GBytes) output = apsis_emulator_take_output (emulator);
      ApsisMessage message;

      g_clear_pointer (&output, g_bytes_unref);
      apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, i % 2 == 0 ? 94 : 5, 5);
      output = apsis_emulator_take_output (emulator);
      assert_true (
          apsis_message_decode (&bundle->target, g_bytes_get_data (output, NULL), g_bytes_get_size (output), &message));
      assert_int_equal (message.type, APSIS_MESSAGE_SLIDER);
      assert_in_range (100 * ((slider->vertical ? message.y : message.x) - slider->input_from)
                           / (slider->input_to - slider->input_from),
                       98, 102);
    }
}

#define KEYED                                                                                                                                          \
  "'screens': [{'name': 'home', 'widgets': [{'type': 'key', 'name': 'k', 'key': '%s', 'on-press': [%s{'goto': 'two'}, {'set': 'l', 'value': 'L'}]}]}," \
  " {'name': 'two', 'widgets': [{'type': 'label', 'name': 'l', 'height': 20}]}]"

static void
a_key_is_bound_on_its_screen_alone (void **state)
{
  static const char *const keyed[][2] = {
    { "GLK19264A-7T-1U 8.3", "up" }, { "GLK19264A-7T-1U 8.6", "up" }, { "GTT35A 2.2", "b" }, { "GTT35A", "b" }
  };

  for (guint i = 0; i < G_N_ELEMENTS (keyed); i++)
    {
      g_autofree char *members = g_strdup_printf (KEYED, keyed[i][1], i < 2 ? "{'led': 2, 'colour': 'red'}, " : "");
      g_autoptr (ApsisBundle) bundle = design_build (keyed[i][0], members);
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

      for (int step = 0; step < 4; step++)
        apsis_emulator_key (emulator, 1, step % 2 == 0);
      assert_heard (emulator, "screen 1, press 1, screen 2, press 1");
      assert_true (i >= 2 || apsis_emulator_get_status (emulator)->leds[1] == APSIS_LED_RED);
      assert_true (i >= 2 || apsis_surface_get (apsis_emulator_get_screen (emulator), 0, 10) == 1);
      design_assert_calm (emulator);
    }
}

static void
without_scripts_the_host_is_told_what_to_send (void **state)
{
  g_autofree char *members = g_strdup_printf (KEYED, "up", "{'output': 3}, ");
  g_autoptr (TestPanel) panel = test_panel_new (design_build ("GLK19264-7T-1U", members));

  assert_int_equal (design_binding (panel->bundle, 0, "k")->input_id, 1);
  apsis_virtual_display_key (panel->display, 1, TRUE);
  test_panel_wait (panel, 300);
  assert_memory_equal (panel->sent->data, "\xfe\x57\x03", 3);
  assert_string_equal (panel->events->str, "changed l L; key k down; screen two; ");
  assert_string_equal (test_panel_read (panel), "“L”");
}

static void
old_firmware_loses_its_regions_with_no_write_to_flash (void **state)
{
  g_autoptr (ApsisBundle) bundle =
      design_build ("GLT240128 5.0",
                    "'screens': [{'widgets': [" BUTTON "'x': 0}]}, {'widgets': [{'type': 'touch-region', 'x': 100}]}]");
  g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);
  guint writes = apsis_emulator_get_status (emulator)->flash_writes;

  design_tap (emulator, 5, 5);
  apsis_emulator_feed_bytes (emulator, ((ApsisBundleScreen *) bundle->screens->pdata[1])->script);
  design_tap (emulator, 5, 5);
  design_tap (emulator, 105, 5);
  assert_heard (emulator, "press 0, release 0, press 1, release 1");
  assert_int_equal (apsis_emulator_get_status (emulator)->flash_writes, writes);
}

static void
a_background_screen_is_shared (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (scripted); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (
          scripted[i],
          "'screens': [{'name': 'home', 'background-screen': 'bar'}, {'name': 'two', 'background-screen': 'bar', 'widgets': [{'type': 'button', 'x': 100}]},"
          "{'name': 'bar', 'widgets': [" BUTTON "'on-release': [{'goto': 'two'}]}]}]");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

      design_tap (emulator, 5, 5);
      design_tap (emulator, 5, 5);
      design_tap (emulator, 105, 5);
      assert_heard (emulator,
                    "screen 1, press 0, release 0, screen 2, press 0, release 0, screen 2, press 1, release 1");
      assert_shows (emulator, bundle, 1);
    }
}

static void
a_splash_screen_waits_and_goes_on (void **state)
{
  for (guint i = 0; i < G_N_ELEMENTS (scripted); i++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (
          scripted[i],
          "'screens': [{'on-enter': [{'wait': 500}, {'goto': 'two'}], 'widgets': [{'type': 'rectangle'}]}, {'name': 'two'}]");
      g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

      assert_pixels (apsis_emulator_get_screen (emulator), 0, 0, "##", "#.");
      assert_shows (emulator, bundle, 0);
      apsis_emulator_advance (emulator, G_USEC_PER_SEC);
      assert_shows (emulator, bundle, 1);
    }
}

/* “SEAL” stands for the design's four bytes, and “MARK” for the fingerprint of a GLK's files before them. */
static void
assert_sealed_bytes (const ApsisBundle *bundle, const char *file, const char *expected)
{
  g_autofree char *seal = apsis_hex_format ((const guint8 *) g_bytes_get_data (bundle->sealing, NULL) + 6, 4);
  g_autofree char *mark =
      apsis_hex_format ((const guint8 *) g_bytes_get_data (apsis_storage_get (bundle->files, file), NULL)
                            + g_bytes_get_size (bundle->startup) + 6,
                        4);
  g_autoptr (GString) text = g_string_new (expected);

  g_string_replace (text, "MARK", mark, 1);
  g_string_replace (text, "SEAL", seal, 1);
  assert_bytes (apsis_storage_get (bundle->files, file), text->str);
}

static void
start_up_settings_are_in_the_start_script (void **state)
{
  g_autoptr (ApsisBundle) glk = design_build (
      "GLT240128 8.6",
      "'startup': {'baud': 115200, 'flow-control': 'software', 'brightness': 200, 'contrast': 140, 'touches': 'press'}, 'screens': [{'widgets': [" BUTTON
      "'x': 0}]}]");
  g_autoptr (ApsisBundle) gtt = design_build (
      "GTT43A",
      "'startup': {'baud': '19200', 'flow-control': 'none', 'brightness': 200, 'keys': 'press-release'}, 'name': 'p', 'screens': [{'name': 'a'}]");
  g_autoptr (ApsisEmulator) emulator = design_power_up (glk);

  assert_sealed_bytes (
      glk, "script-0.bin",
      "fe 93 00 fe 3a 05 7b fe 3f 01 fe 99 c8 fe 50 8c fe 39 10 fe cc f8 00 04 00 MARK fe cc f8 00 06 00 SEAL 00 f3 fe 5d 01 00");
  assert_sealed_bytes (
      gtt, "AUTOEXEC",
      "fe 05 01 fe 3a 00 fe 99 c8 fe 4f 01 fe a5 01 fe 39 00 00 4b 00 fe cc 00 f8 00 06 SEAL 00 f3 fe 5d \"p\\screens\\a-1.bin\" 00");
  design_tap (emulator, 5, 5);
  assert_heard (emulator, "screen 1, press 0");
}

static void
the_start_screen_can_be_bitmap_1 (void **state)
{
  g_autoptr (ApsisBundle) bundle =
      design_build ("GLK12232-25-SM",
                    "'startup': {'start-bitmap': true}, 'screens': [{'widgets': [{'type': 'text', 'text': 'Hello'}]}]");
  g_autoptr (ApsisEmulator) emulator = design_power_up (bundle);

  apsis_emulator_power_cycle (emulator);
  assert_pixels (apsis_emulator_get_screen (emulator), 0, 3, "#####");
  assert_shows (emulator, bundle, 0);
}

static void
names_match_in_any_letter_case_beyond_ascii (void **state)
{
  g_autoptr (ApsisBundle) bundle = design_build (
      "GLT240128 8.6",
      "'fonts': [{'name': 'few', 'family': 'DejaVu Sans', 'characters': 'used'}],"
      "'screens': [{'name': 'Übersicht', 'on-enter': [{'set': 'ärger', 'value': 'Q'}, {'set': 'öl', 'value': 'überfüllt'}],"
      "'widgets': [{'type': 'label', 'name': 'Ärger', 'font': 'few', 'text': 'A'},"
      "{'type': 'indicator', 'name': 'Öl', 'y': 40, 'states': [{'name': 'leer'}, {'name': 'Überfüllt'}]}]}]");
  g_autoptr (ApsisBundle) twins = design_screen (
      "GLT240128 8.6", "{'type': 'label', 'name': 'Ärger'}, {'type': 'label', 'name': 'ärger', 'y': 40}");
  g_autofree char *problems = design_problems (bundle);
  g_autofree char *twin_problems = design_problems (twins);

  assert_string_equal (problems, "");
  assert_int_equal (apsis_coded_font_code (design_binding (bundle, 0, "Ärger")->font, 'Q'), 'Q');
  assert_ptr_equal (apsis_bundle_find_screen (bundle, "übersicht"), bundle->screens->pdata[0]);
  assert_null (strstr (twin_problems, "name-taken"));
  assert_int_equal (twins->program->variables->len, 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_button_changes_screens_and_nothing_of_the_last_stays),
    cmocka_unit_test (a_gtt_shows_the_next_screen_all_at_once),
    cmocka_unit_test (actions_run_with_no_host),
    cmocka_unit_test (a_long_wait_takes_all_its_time),
    cmocka_unit_test (a_toggle_flips_reports_and_can_be_set),
    cmocka_unit_test (a_slider_reports_its_ends),
    cmocka_unit_test (a_key_is_bound_on_its_screen_alone),
    cmocka_unit_test (without_scripts_the_host_is_told_what_to_send),
    cmocka_unit_test (old_firmware_loses_its_regions_with_no_write_to_flash),
    cmocka_unit_test (a_background_screen_is_shared),
    cmocka_unit_test (a_splash_screen_waits_and_goes_on),
    cmocka_unit_test (start_up_settings_are_in_the_start_script),
    cmocka_unit_test (the_start_screen_can_be_bitmap_1),
    cmocka_unit_test (names_match_in_any_letter_case_beyond_ascii),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
