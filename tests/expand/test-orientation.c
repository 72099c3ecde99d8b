/* Portrait and flipped: pictures, touches, deploy, live sync, export and the displays that cannot turn. */
#include "support/designs.h"
#include "support/displays.h"

#include "bundle/preview.h"
#include "deploy/sync.h"
#include "graphics/picture.h"
#include "project/json.h"

/* A white corner of 20 × 10, and a button near the far corner of a portrait GTT35A. */
#define SCREENS                                                                                                        \
  "'screens':[{'name':'home','widgets':[{'type':'rectangle','filled':true,'width':20,'height':10},"                    \
  "{'type':'ellipse','filled':true,'x':100,'y':200,'colour':'#f00','bake':'picture'},"                                 \
  "{'type':'touch-region','x':200,'y':210,'on-release':[{'goto':'next'}]}]},{'name':'next','background':'#00f'}]"

static const char *const ways[] = { "landscape", "portrait", "landscape-flipped", "portrait-flipped" };

static char *
project_text (const char *model, const char *firmware, const char *way)
{
  return design_json ("{'apsis':2,'name':'p','display':{'model':'%s','firmware':'%s','orientation':'%s'}," SCREENS "}",
                      model, firmware, way);
}

static ApsisBundle *
build (const char *model, const char *firmware, const char *way)
{
  g_autofree char *text = project_text (model, firmware, way);
  g_autoptr (ApsisNode) project = design_parse (text);

  return design_compile (project);
}

/* The display here is not told how it is mounted, so only the exported bytes can turn it. */
static void
the_glass_and_the_touches_turn (void **state)
{
  static const int corners[][2] = { { 0, 0 }, { 319, 0 }, { 319, 239 }, { 0, 239 } };
  static const int touches[][2] = { { 205, 215 }, { 104, 205 }, { 114, 24 }, { 215, 34 } };

  for (guint i = 0; i < G_N_ELEMENTS (ways); i++)
    {
      g_autoptr (ApsisBundle) bundle = build ("GTT35A", "2.5", ways[i]);
      g_autoptr (ApsisSurface) picture = apsis_bundle_render (bundle, bundle->screens->pdata[0], FALSE);
      ApsisTarget unturned = test_target ("GTT35A", "2.5");
      g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&unturned);

      assert_int_equal (picture->width, i % 2 == 0 ? 320 : 240);
      assert_int_equal (apsis_surface_get (picture, 19, 9), 0xFFFF);
      assert_int_equal (apsis_surface_get (picture, 110, 210), 0xF800);
      apsis_emulator_share (emulator, bundle->files);
      apsis_emulator_power_cycle (emulator);
      apsis_emulator_settle (emulator);
      for (guint j = 0; j < G_N_ELEMENTS (corners); j++)
        assert_int_equal (apsis_surface_get (apsis_emulator_get_screen (emulator), corners[j][0], corners[j][1]),
                          i == j ? 0xFFFF : 0);
      design_tap (emulator, touches[i][0], touches[i][1]);
      assert_int_equal (apsis_surface_get (apsis_emulator_get_screen (emulator), 160, 120), 0x001F);
    }
}

static void
a_display_that_cannot_turn_is_a_problem (void **state)
{
  g_autoptr (ApsisBundle) old = build ("GTT35A", "2.4", "portrait");
  g_autoptr (ApsisBundle) mono = build ("GLT240128", "8.6", "landscape-flipped");
  g_autofree char *of_old = design_problems (old);
  g_autofree char *of_mono = design_problems (mono);

  assert_contains (of_old, "error unsupported: Display: It cannot turn");
  assert_contains (of_mono, "error unsupported: Display: It cannot turn");
}

/* One display goes through them all, and back, without being switched off. */
static void
deploy_and_live_sync_turn_the_display (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  ApsisLink *link = test_link_open (display);
  ApsisSync *sync = apsis_sync_new (link);

  for (guint i = 1; i <= 2 * G_N_ELEMENTS (ways); i++)
    {
      g_autoptr (ApsisBundle) bundle = build ("GTT35A", "", ways[i % G_N_ELEMENTS (ways)]);
      g_autoptr (GError) error = NULL;
      g_autoptr (ApsisPlan) plan = NULL;

      if (i <= G_N_ELEMENTS (ways))
        plan = apsis_link_deploy (link, bundle, 0, &error);
      else if (apsis_sync_show (sync, bundle, bundle->screens->pdata[0], FALSE, &error))
        apsis_link_drain (link, &error);
      assert_no_error (error);
      assert_true (test_display_shows (display, bundle, 0));
    }
  apsis_sync_free (sync);
  apsis_link_free (link);
}

static void
assert_file_has (const char *folder, const char *name, const char *part)
{
  g_autoptr (GBytes) file = test_read (folder, name);
  g_autofree char *text = g_strndup (g_bytes_get_data (file, NULL), g_bytes_get_size (file));

  assert_contains (text, part);
}

static void
the_command_line_keeps_and_changes_it (void **state)
{
  const char *folder = test_folder ();
  g_autofree char *text = project_text ("GTT35A", "", "portrait");
  const char *path = test_write (folder, "p.apsis", text, -1);
  g_autoptr (TestRun) larger =
      test_cli (folder, "retarget", path, "--model", "GTT70A", "--scale", "-o", "larger.apsis");
  g_autoptr (TestRun) mono = test_cli (folder, "retarget", path, "--model", "GLT240128", "--scale", "-o", "mono.apsis");
  g_autoptr (TestRun) checked = test_cli (folder, "check", "mono.apsis");
  g_autoptr (TestRun) old = test_cli (folder, "check", path, "--firmware", "2.4");
  g_autoptr (TestRun) made =
      test_cli (folder, "new", "--model", "GTT43A", "--orientation", "portrait-flipped", "new.apsis");
  g_autoptr (TestRun) refused =
      test_cli (folder, "new", "--model", "GLT240128", "--orientation", "portrait", "no.apsis");
  g_autoptr (TestRun) exported = test_cli (folder, "export", path, "-o", "out");
  g_autoptr (TestRun) rendered = test_cli (folder, "render", path, "-o", "render.png");
  g_autoptr (TestRun) played =
      test_cli (folder, "play", "--model", "GTT35A", "--storage", "out/card", "-o", "play.png");
  g_autoptr (GBytes) render = test_read (folder, "render.png");
  g_autoptr (GBytes) play = test_read (folder, "play.png");

  assert_file_has (folder, "larger.apsis", "\"orientation\": \"portrait\"");
  assert_file_has (folder, "larger.apsis", "\"x\": 400, \"y\": 525");
  assert_status (checked, 0);
  assert_status (old, 1);
  assert_contains (old->err, "cannot turn");
  assert_file_has (folder, "new.apsis", "\"orientation\": \"portrait-flipped\"");
  assert_status (refused, 1);
  assert_true (g_bytes_equal (render, play));
}

static void
the_portrait_example_passes_its_scenario (void **state)
{
  const char *project = test_source ("data/examples/tanks/tanks.apsis");
  g_autoptr (TestRun) checked = test_cli (NULL, "check", project);
  g_autoptr (TestRun) run = test_cli (NULL, "test", project, test_source ("data/examples/tanks/tanks.scenario"));

  assert_null (strstr (checked->out, "warning"));
  assert_status (run, 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (the_glass_and_the_touches_turn),
    cmocka_unit_test (a_display_that_cannot_turn_is_a_problem),
    cmocka_unit_test (deploy_and_live_sync_turn_the_display),
    cmocka_unit_test (the_command_line_keeps_and_changes_it),
    cmocka_unit_test (the_portrait_example_passes_its_scenario),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
