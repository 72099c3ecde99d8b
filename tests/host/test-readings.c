/* The ways in which a display could show a wrong reading, each with what it must show instead. */
#include "bundle/preview.h"
#include "support/designs.h"
#include "support/panels.h"

#define TWO_SCREENS                                                                                                        \
  "'screens': [{'name': 'home', 'widgets': [{'type': 'label', 'name': 'a', 'format': '0.0', 'sample': 61.5, 'width': 90}," \
  " {'type': 'strip-chart', 'name': 'c', 'y': 30, 'width': 200, 'height': 40},"                                            \
  " {'type': 'gauge', 'name': 'g', 'x': 120, 'y': 80, 'steps': 8},"                                                        \
  " {'type': 'button', 'y': 100, 'on-press': [{'goto': 'next'}]}]},"                                                       \
  " {'name': 'next', 'widgets': [{'type': 'text', 'text': 'Next', 'x': 20, 'y': 40}]}]"

#define IN_FONT(characters)                                                                                            \
  "'fonts': [{'name': 'f', 'family': 'DejaVu Sans', 'size': 14, 'characters': '" characters                            \
  "'}], 'screens': [{'widgets':"                                                                                       \
  " [{'type': 'label', 'name': 'a', 'font': 'f', 'format': '0.0', 'unit': ' V', 'width': 120}]}]"

static const char *const displays[] = { "GLT240128 8.0", "GLT240128 8.1", "GLT240128 8.3",
                                        "GLT240128 8.6", "GTT35A",        NULL };

#define FOR_EACH_DISPLAY(display) for (const char *const *display = displays; *display != NULL; display++)

static void
assert_shown (TestPanel *panel, const char *name, const char *value, const char *expected)
{
  test_panel_set (panel, name, value);
  assert_string_equal (test_panel_read (panel), expected);
}

/* A GLK's built-in font has 6 pixels to a character, so 50 pixels hold 8 and 30 hold 5. A GTT's is wider. */
static void
a_number_is_whole_or_marked (void **state)
{
  FOR_EACH_DISPLAY (display)
  {
    gboolean gtt = g_str_has_prefix (*display, "GTT");
    g_autoptr (TestPanel) panel = test_panel_new (
        design_screen (*display, "{'type': 'label', 'name': 'a', 'format': '0.00', 'width': 50, 'align': 'centre'}"));

    assert_shown (panel, "a", "-1234.5", gtt ? "“-1235”" : "“-1234.50”");
    assert_shown (panel, "a", "-12.375", gtt ? "“-12.4”" : "“-12.38”");
    assert_shown (panel, "a", "1234567", gtt ? "“##”" : "“1234567”");
    assert_shown (panel, "a", "-123456789012345", "“##”");
    assert_shown (panel, "a", NULL, "“--”");
  }
}

static void
a_number_has_its_sign_in_a_font_of_digits (void **state)
{
  FOR_EACH_DISPLAY (display)
  {
    g_autoptr (TestPanel) panel = test_panel_new (design_build (*display, IN_FONT ("48-57")));

    assert_shown (panel, "a", "-18", "“-18.0 V”");
  }
}

static void
a_unit_is_never_cut_and_cut_text_shows_it (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (
      design_screen ("GLT240128 8.6", "{'type': 'label', 'name': 'a', 'format': '0', 'unit': ' mA', 'width': 30},"
                                      "{'type': 'label', 'name': 'b', 'y': 20, 'width': 30}"));
  g_autoptr (GError) error = NULL;

  assert_shown (panel, "a", "10", "“10 mA”");
  assert_shown (panel, "a", "100", "“## mA”");
  assert_shown (panel, "b", "123456", "“## mA”, “123..”");
  assert_false (apsis_host_set (panel->host, "a", "1,234", &error));
  assert_error_says (error, "could mark decimals or thousands");
}

static void
a_range_that_cannot_fit_is_warned_of (void **state)
{
  g_autoptr (ApsisBundle) bundle =
      design_build ("GLT240128 8.6", "'variables': [{'name': 'v', 'min': 0, 'max': 100, 'decimals': 0, 'unit': ' mA'}],"
                                     "'screens': [{'widgets': [{'type': 'label', 'variable': 'v', 'width': 30}]}]");
  g_autofree char *problems = design_problems (bundle);

  assert_contains (problems, "warning clipped-text: ");
  assert_contains (problems, "Some values of “v” have no room");
}

static void
set_readings (TestPanel *panel, int round)
{
  g_autofree char *value = g_strdup_printf ("%d", round * 37 % 100);

  for (const char *name = "a\0c\0g\0"; *name != '\0'; name += 2)
    assert_true (apsis_host_set (panel->host, name, value, NULL));
}

static void
values_on_the_wire_do_not_spoil_a_new_screen (void **state)
{
  FOR_EACH_DISPLAY (display)
  for (int joins = 0; joins < 2; joins++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (*display, TWO_SCREENS);
      g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, bundle);
      g_autoptr (ApsisSurface) clean = apsis_bundle_render (bundle, bundle->screens->pdata[1], FALSE), glass = NULL;

      (joins && apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS) ? apsis_host_join
                                                                      : apsis_host_start) (panel->host);
      test_panel_wait (panel, 1000);
      for (int round = 0; round < 20; round++)
        set_readings (panel, round);
      test_panel_wait (panel, 2);
      test_panel_tap (panel, 10, 110);
      glass = apsis_virtual_display_dup_screen (panel->display);
      assert_same_surface (glass, clean);
    }
}

static void
an_unheard_restart_is_mended_within_three_seconds (void **state)
{
  FOR_EACH_DISPLAY (display)
  {
    g_autoptr (TestPanel) panel = test_panel_new (design_build (*display, TWO_SCREENS));

    assert_shown (panel, "a", "20", "“20.0”");
    test_panel_cycle_power (panel);
    panel->deaf = TRUE;
    test_panel_wait (panel, 20);
    panel->deaf = FALSE;
    assert_null (strstr (test_panel_read (panel), "61.5"));
    test_panel_wait (panel, 2980);
    assert_contains (panel->events->str, "restarted; ");
    assert_string_equal (test_panel_read (panel), "“20.0”");
    assert_glass_is_true (panel);
  }
}

/* 7A is a GLT240128's module type, and also a coordinate of a touch whose first byte is lost. */
static void
a_stray_byte_does_not_hide_a_restart (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (design_build ("GLT240128 8.1", TWO_SCREENS));

  assert_shown (panel, "a", "20", "“20.0”");
  test_panel_cycle_power (panel);
  apsis_host_feed (panel->host, (const guint8 *) "\x7A", 1);
  test_panel_wait (panel, 3000);
  assert_contains (panel->events->str, "restarted; ");
  assert_string_equal (test_panel_read (panel), "“20.0”");
}

static void
assert_nothing_is_drawn (ApsisBundle *bundle, const ApsisBundle *held)
{
  g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, held);
  g_autoptr (ApsisSurface) before = NULL, after = NULL;

  test_panel_wait (panel, 100);
  before = apsis_virtual_display_dup_screen (panel->display);
  apsis_host_start (panel->host);
  assert_true (apsis_host_set (panel->host, "a", "1", NULL));
  apsis_host_show (panel->host, bundle->screens->pdata[0]);
  test_panel_wait (panel, 3000);
  assert_true (apsis_host_set (panel->host, "a", "2", NULL));
  test_panel_wait (panel, 3000);
  after = apsis_virtual_display_dup_screen (panel->display);
  assert_string_equal (panel->events->str, "mismatch; ");
  assert_same_surface (after, before);
}

static void
another_design_gets_no_value (void **state)
{
  static const char *const changes[][2] = {
    { "'name': 'a'", "'name': 'pressure'" },
    { "'x': 120", "'x': 130" },
  };

  FOR_EACH_DISPLAY (display)
  {
    g_autoptr (ApsisBundle) bundle = design_build (*display, TWO_SCREENS);
    g_autoptr (ApsisBundle) digits = design_build (*display, IN_FONT ("48-57"));
    g_autoptr (ApsisBundle) letters = design_build (*display, IN_FONT ("48-90"));

    assert_nothing_is_drawn (bundle, NULL);
    assert_nothing_is_drawn (letters, digits);
    /* Without scripts the host carries the screens, and relies only on the fonts and pictures. */
    for (guint i = 0; apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS) && i < G_N_ELEMENTS (changes); i++)
      {
        g_autoptr (GString) text = g_string_new (TWO_SCREENS);
        g_autoptr (ApsisBundle) other = NULL;

        g_string_replace (text, changes[i][0], changes[i][1], 1);
        other = design_build (*display, text->str);
        assert_nothing_is_drawn (bundle, other);
      }
  }
}

static void
nothing_is_overrun_at_any_rate (void **state)
{
  /* 115200 baud with no flow control, with software's, and with hardware's where the firmware has that. */
  static const char *const settings[] = { "fe 39 10", "fe 39 10 fe 3a 05 7b", "fe 39 10 fe 3f 02" };

  FOR_EACH_DISPLAY (display)
  for (guint i = 0; i < G_N_ELEMENTS (settings); i++)
    {
      g_autoptr (TestPanel) panel = test_panel_new (design_build (*display, TWO_SCREENS));
      gboolean gtt = g_str_has_prefix (*display, "GTT");
      g_autoptr (GBytes) bytes =
          test_bytes (gtt ? (i == 0 ? "fe 3a 00" : "fe 3a 01") : settings[i == 2 && display < displays + 2 ? 0 : i]);

      apsis_virtual_display_feed (panel->display, bytes);
      assert_int_equal (apsis_virtual_display_get_state (panel->display).status.baud, 115200);
      for (int round = 0; round < 300; round++)
        {
          set_readings (panel, round);
          test_panel_wait (panel, round % 2);
        }
      apsis_host_show (panel->host, panel->bundle->screens->pdata[1]);
      apsis_host_back (panel->host);
      assert_true (test_panel_settle (panel) >= 0);
      assert_glass_is_true (panel);
    }
}

/* The disabled toggle lies on a bar, so firmware without masks greys it dot by dot. */
static void
a_long_look_is_paced (void **state)
{
  for (guint fast = 0; fast < 2; fast++)
    {
      g_autofree char *members = g_strdup_printf (
          "'startup': {'baud': %d}, 'screens': [{'widgets': [{'type': 'bargraph', 'name': 'a', 'width': 100, 'height': 50},"
          " {'type': 'toggle', 'width': 90, 'height': 40, 'enabled-if': 'a > 5'}]}]",
          fast ? 115200 : 19200);
      g_autoptr (TestPanel) panel = test_panel_new (design_build ("GLT240128 8.0", members));

      test_panel_set (panel, "a", "2");
      test_panel_wait (panel, 3000);
      assert_string_equal (panel->events->str, "");
      assert_glass_is_true (panel);
    }
}

static void
what_an_action_sends_is_data (void **state)
{
  static const char *const texts[][2] = { { "screen off", "data 73 63 72 65 65 6E 20 6F 66 66; " },
                                          { "screen 2", "data 73 63 72 65 65 6E 20 32; " } };

  for (guint i = 0; i < 2 * G_N_ELEMENTS (texts); i++)
    {
      g_autofree char *widgets = g_strdup_printf (
          "{'type': 'label', 'name': 'a'}, {'type': 'button', 'y': 50, 'on-press': [{'send': '%s'}]}", texts[i / 2][0]);
      g_autoptr (ApsisBundle) bundle = design_screen ("GTT35A", widgets);
      g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, bundle);

      (i % 2 == 0 ? apsis_host_join : apsis_host_start) (panel->host);
      test_panel_wait (panel, 200);
      test_panel_tap (panel, 10, 55);
      assert_contains (panel->events->str, texts[i / 2][1]);
      assert_shown (panel, "a", "on", "“on”");
    }
}

static void
a_line_over_a_reading_is_drawn_again (void **state)
{
  FOR_EACH_DISPLAY (display)
  {
    g_autoptr (TestPanel) panel = test_panel_new (design_screen (
        *display, "{'type': 'bargraph', 'name': 'b', 'width': 100, 'height': 10, 'border': false, 'value': 100},"
                  "{'type': 'strip-chart', 'name': 'c', 'y': 20, 'width': 100, 'frame': false},"
                  "{'type': 'line', 'x1': 80, 'y1': 0, 'x2': 80, 'y2': 60}"));
    g_autoptr (ApsisSurface) glass = NULL;

    test_panel_set (panel, "b", "10");
    for (int i = 0; i < 3; i++)
      test_panel_set (panel, "c", "0");
    glass = apsis_virtual_display_dup_screen (panel->display);
    assert_pixels (glass, 74, 5, "......#..");
    assert_pixels (glass, 74, 30, "......#..");
  }
}

static void
a_chart_invents_no_first_sample (void **state)
{
  FOR_EACH_DISPLAY (display)
  {
    g_autoptr (TestPanel) panel = test_panel_new (
        design_screen (*display, "{'type': 'strip-chart', 'name': 'c', 'width': 40, 'height': 30, 'frame': false}"));
    g_autoptr (ApsisSurface) empty = apsis_virtual_display_dup_screen (panel->display), glass = NULL;
    ApsisRect drawn;

    test_panel_set (panel, "c", "100");
    test_panel_set (panel, "c", "100");
    glass = apsis_virtual_display_dup_screen (panel->display);
    drawn = apsis_surface_difference (glass, empty);
    assert_int_equal (drawn.y, 0);
    assert_int_equal (drawn.height, 1);
  }
}

static void
the_line_carries_only_what_is_needed (void **state)
{
  for (const char *const *display = displays; !g_str_has_prefix (*display, "GTT"); display++)
    {
      g_autoptr (TestPanel) panel = test_panel_new (design_build (*display, TWO_SCREENS));
      g_autoptr (GBytes) output = NULL;

      for (int i = 1; i <= 2000; i++)
        {
          g_autofree char *value = g_strdup_printf ("%d", i);

          apsis_host_set (panel->host, "a", value, NULL);
        }
      assert_in_range (test_panel_settle (panel), 1, 250);
      assert_string_equal (test_panel_read (panel), "“2000.0”");
      apsis_host_set (panel->host, "a", "2000.04", NULL);
      output = apsis_host_take_output (panel->host);
      assert_bytes (output, "");
      g_byte_array_set_size (panel->sent, 0);
      test_panel_wait (panel, 10000);
      /* 2 % of 19200 baud for ten seconds. */
      assert_in_range (panel->sent->len, 1, 384);
    }
}

/* It cannot know that the display has drawn its start text again. */
static void
a_host_that_hears_nothing_writes_straight_through (void **state)
{
  for (const char *const *display = (const char *[]){ "GLT240128 8.6", "GTT35A", NULL }; *display != NULL; display++)
    {
      g_autoptr (ApsisBundle) bundle = design_build (
          *display,
          "'screens': [{'widgets': [{'type': 'label', 'name': 'a', 'format': '0.0', 'text': '61.0', 'width': 90},"
          " {'type': 'label', 'name': 'b', 'text': 'Idle', 'y': 40, 'width': 90}]}]");
      g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, bundle);

      panel->deaf = TRUE;
      apsis_host_start (panel->host);
      for (int round = 0; round < 2; round++)
        {
          test_panel_wait (panel, 3000);
          assert_string_equal (test_panel_read (panel), "“61.0”, “Idle”");
          test_panel_set (panel, "a", "20");
          assert_string_equal (test_panel_read (panel), "“20.0”, “Idle”");
          test_panel_set (panel, "b", "Run");
          assert_string_equal (test_panel_read (panel), "“20.0”, “Run”");
          test_panel_cycle_power (panel);
        }
    }
}

static void
text_is_marked_as_cut_however_narrow_its_label (void **state)
{
  FOR_EACH_DISPLAY (display)
  for (int width = 6; width <= 22; width += 4)
    {
      g_autofree char *label = g_strdup_printf ("{'type': 'label', 'name': 'a', 'width': %d}", width);
      g_autoptr (TestPanel) panel = test_panel_new (design_screen (*display, label));

      test_panel_set (panel, "a", "12345");
      assert_true (g_regex_match_simple ("^“[0-9]*(…|\\.\\.|>|-|\\.)”$", test_panel_read (panel), 0, 0));
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (a_number_is_whole_or_marked),
    cmocka_unit_test (a_number_has_its_sign_in_a_font_of_digits),
    cmocka_unit_test (a_unit_is_never_cut_and_cut_text_shows_it),
    cmocka_unit_test (a_range_that_cannot_fit_is_warned_of),
    cmocka_unit_test (values_on_the_wire_do_not_spoil_a_new_screen),
    cmocka_unit_test (an_unheard_restart_is_mended_within_three_seconds),
    cmocka_unit_test (a_stray_byte_does_not_hide_a_restart),
    cmocka_unit_test (another_design_gets_no_value),
    cmocka_unit_test (nothing_is_overrun_at_any_rate),
    cmocka_unit_test (a_long_look_is_paced),
    cmocka_unit_test (what_an_action_sends_is_data),
    cmocka_unit_test (a_line_over_a_reading_is_drawn_again),
    cmocka_unit_test (a_chart_invents_no_first_sample),
    cmocka_unit_test (the_line_carries_only_what_is_needed),
    cmocka_unit_test (a_host_that_hears_nothing_writes_straight_through),
    cmocka_unit_test (text_is_marked_as_cut_however_narrow_its_label),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
