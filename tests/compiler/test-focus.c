/* The focus, by which keys work a screen's buttons, toggles and sliders. */
#include "support/entry-designs.h"

#include "bundle/preview.h"
#include "editing/retarget.h"

#define SEVEN "GLK19264A-7T-1U"
#define VARIABLES                                                                                                      \
  "'variables': [{'name': 'hit', 'value': 0}, {'name': 'on', 'type': 'boolean', 'value': false},"                      \
  "{'name': 'level', 'min': 0, 'max': 10, 'step': 2, 'value': 4}], "
#define AT(x, y) "'x': " #x ", 'y': " #y ", 'width': 40, 'height': 20"
#define BUTTON(x, y, number, rest)                                                                                     \
  "{'type': 'button', " AT (x, y) ", 'on-release': [{'set': 'hit', 'to': '" #number "'}]" rest "}"
#define HOME(widgets) VARIABLES "'screens': [{'name': 'home', 'widgets': [" widgets "]}]"
/* In no order: 1 2 3 above 4 5 6. */
#define GRID(second)                                                                                                   \
  HOME (BUTTON (110, 36, 6, "") "," BUTTON (10, 7, 1, "") "," BUTTON (10, 36, 4, "") "," BUTTON (                      \
      60, 6, 2, second) "," BUTTON (110, 6, 3, "") "," BUTTON (60, 36, 5, ""))
#define HITS(number) "key centre; expect hit=" #number ";"

static void
play (const char *display, const char *members, const char *steps)
{
  g_autoptr (ApsisBundle) bundle = entry_build (display, members);

  entry_play (bundle, steps);
}

static void
arrows_move_it_and_centre_presses (void **state)
{
  for (const char *const *display = (const char *[]){ SEVEN, "GLK19264-7T-1U 8.0", NULL }; *display != NULL; display++)
    play (*display, GRID (""),
          HITS (1) "key right;" HITS (2) "key down;" HITS (5) "key down;" HITS (2) "key right; key right;" HITS (
              4) "key up; key left;" HITS (6));
  play ("GLK24064-16-1U", GRID (""),
        "key h; key h; key o; expect hit=3; key d; key o; expect hit=2; key p; key o; expect hit=3");
  play (SEVEN, "'startup': {'keys': 'press'}," GRID (""), "key down;" HITS (4));
}

static void
it_skips_what_is_hidden_or_disabled (void **state)
{
  play (SEVEN, GRID (", 'enabled-if': 'on'"),
        "key right;" HITS (3) "set on=true; key left;" HITS (2) "set on=false;" HITS (3));
  play (SEVEN, GRID (", 'visible-if': 'on'"), "key right;" HITS (3) "key left;" HITS (1));
  play (SEVEN, HOME (BUTTON (10, 6, 1, ", 'enabled-if': 'on'")), "key right;" HITS (0) "set on=true;" HITS (1));
  play (SEVEN,
        HOME (BUTTON (10, 6, 1, ", 'visible-if': 'not on'") "," BUTTON (10, 6, 2, ", 'visible-if': 'on'") "," BUTTON (
            60, 6, 3, "")),
        HITS (1) "set on=true;" HITS (2) "set on=false;" HITS (1));
}

static void
a_key_that_the_screen_binds_comes_first (void **state)
{
  play (SEVEN,
        HOME ("{'type': 'key', 'key': 'right', 'on-press': [{'set': 'hit', 'to': '9'}]}," BUTTON (
            10, 6, 1, "") "," BUTTON (60, 6, 2, "")),
        "key right; expect hit=9;" HITS (1) "key down;" HITS (2));
}

static void
toggles_and_sliders_take_keys (void **state)
{
  play (SEVEN,
        HOME ("{'type': 'toggle', 'variable': 'on', " AT (10, 6) "}, {'type': 'slider', 'variable': 'level', " AT (
            10, 36) "}"),
        "key centre; expect on=true; key down; key right; expect level=6; key left; key left; expect level=2;"
        "press key right; wait 2; release; expect level=10; key up; key centre; expect on=false");
}

static void
a_popup_opens_on_its_first_control (void **state)
{
  play (SEVEN,
        VARIABLES "'screens': [{'name': 'home', 'widgets': [" BUTTON (10, 6, 1, "") "," BUTTON (
            60, 6, 2, "") "]},"
                          "{'name': 'ask', 'popup': true, 'x': 40, 'y': 20, 'widgets': [" BUTTON (
                              50, 30, 3, "") "," BUTTON (100, 30, 4, "") "]}]",
        "key right; show ask; key right;" HITS (4) "back;" HITS (2) "show ask;" HITS (3));
}

static void
a_press_and_its_release_go_to_one_button (void **state)
{
  g_autoptr (TestPanel) panel =
      test_panel_new (entry_build (SEVEN, HOME (BUTTON (10, 6, 1, ", 'name': 'jog'") "," BUTTON (60, 6, 2, ""))));

  apsis_virtual_display_key (panel->display, 4, TRUE);
  test_panel_wait (panel, 100);
  assert_string_equal (panel->events->str, "button jog down; ");
  entry_press (panel, "right");
  apsis_virtual_display_key (panel->display, 4, FALSE);
  test_panel_wait (panel, 100);
  assert_string_equal (panel->events->str, "button jog down; changed hit 1; button jog up; ");
}

static ApsisPixel
pixel_at (TestPanel *panel, int x, int y)
{
  g_autoptr (ApsisSurface) glass = apsis_virtual_display_dup_screen (panel->display);

  return apsis_surface_get (glass, x, y);
}

static void
its_mark_shows_and_leaves_nothing_behind (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (entry_build (SEVEN, GRID ("")));
  g_autoptr (ApsisSurface) canvas = apsis_bundle_render (panel->bundle, panel->bundle->screens->pdata[0], FALSE);
  g_autoptr (ApsisSurface) glass = NULL;

  assert_true (panel->bundle->program->needs_host);
  assert_true (pixel_at (panel, 8, 15) == 1 && pixel_at (panel, 58, 15) == 0);
  g_byte_array_set_size (panel->sent, 0);
  entry_press (panel, "right");
  assert_in_range (panel->sent->len, 10, 190);
  assert_true (pixel_at (panel, 8, 15) == 0 && pixel_at (panel, 58, 15) == 1);
  entry_press (panel, "left");
  glass = apsis_virtual_display_dup_screen (panel->display);
  assert_same_surface (glass, canvas);
}

static void
a_touch_screen_has_none_until_a_key_moves_it (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (entry_build ("GTT43A", GRID ("")));

  entry_press (panel, "r");
  assert_null (strstr (panel->events->str, "changed"));
  assert_int_equal (pixel_at (panel, 6, 15), 0);
  entry_press (panel, "i");
  assert_int_equal (pixel_at (panel, 6, 15), 0x343C);
  assert_glass_is_true (panel);
  play ("GTT43A", GRID (""), "key i; key i; key r; expect hit=2; tap 20 45; expect hit=4; key r; expect hit=2");
  play ("GTT43A", "'entry': {'focus': 'no'}," GRID (""), "key i; key r; expect hit=0");
}

static void
the_keys_of_a_design_without_variables_stay_its_hosts (void **state)
{
  g_autoptr (TestPanel) panel = test_panel_new (entry_build (
      "GTT43A", "'screens': [{'name': 'home', 'widgets': [{'type': 'button', 'name': 'go', " AT (10, 7) "}]}]"));

  entry_press (panel, "i");
  entry_press (panel, "r");
  assert_string_equal (panel->events->str, "key i down; key r down; ");
  assert_int_equal (pixel_at (panel, 6, 15), 0);
}

static void
a_touch_design_is_retargeted_to_keys (void **state)
{
  g_autoptr (ApsisNode) project =
      design_project ("GTT43A", "'entry': {'keys': ['1'], 'background': '#202020'}," GRID (""));
  ApsisTarget target = test_target (SEVEN, NULL);
  g_autoptr (ApsisBundle) bundle = NULL;
  g_autofree char *problems = NULL;

  apsis_project_retarget (&project, &target, FALSE, NULL);
  bundle = design_compile (project);
  problems = design_problems (bundle);
  assert_null (strstr (problems, "error"));
  entry_play (bundle, "key down;" HITS (4));
}

int
main (int argc, char **argv)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (arrows_move_it_and_centre_presses),
    cmocka_unit_test (it_skips_what_is_hidden_or_disabled),
    cmocka_unit_test (a_key_that_the_screen_binds_comes_first),
    cmocka_unit_test (toggles_and_sliders_take_keys),
    cmocka_unit_test (a_popup_opens_on_its_first_control),
    cmocka_unit_test (a_press_and_its_release_go_to_one_button),
    cmocka_unit_test (its_mark_shows_and_leaves_nothing_behind),
    cmocka_unit_test (a_touch_screen_has_none_until_a_key_moves_it),
    cmocka_unit_test (the_keys_of_a_design_without_variables_stay_its_hosts),
    cmocka_unit_test (a_touch_design_is_retargeted_to_keys),
  };

  if (argc > 1)
    cmocka_set_test_filter (argv[1]);
  return cmocka_run_group_tests (tests, NULL, NULL);
}
