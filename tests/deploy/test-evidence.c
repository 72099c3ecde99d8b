/* What the manuals ask of a host, and what keeps deploying quick. */
#include "editing/reuse/starter-themes.h"
#include "export/export.h"
#include "host/host.h"
#include "support/displays.h"

#define N_CHANGES 1000

#define TWO_SCREENS                                                                                                    \
  "'screens': [ { 'name': 'a', 'widgets': [ { 'type': 'label', 'name': 'v', 'width': 40, 'height': 9 },"               \
  "{ 'type': 'bargraph', 'name': 'w', 'y': 12, 'width': 40, 'height': 6 } ] },"                                        \
  "{ 'name': 'b', 'widgets': [ { 'type': 'label', 'name': 'v', 'x': 9, 'width': 40, 'height': 9 } ] } ]"
/* With an id, as in every project that Apsis has saved. */
#define BUTTON(id, y, screen)                                                                                          \
  "{ 'type': 'button', 'name': 'b" #id "', 'id': " #id ", 'y': " #y ", 'width': 60, 'height': 20,"                     \
  "'on-release': [ { 'goto': '" screen "' } ] }"
#define SCREEN(name, widgets) "{ 'name': '" name "', 'widgets': [ " widgets " ] }"
#define LATER_SCREENS SCREEN ("b", BUTTON (2, 0, "c")) "," SCREEN ("c", BUTTON (3, 30, "a"))
#define BUTTONS(first) "'screens': [ " SCREEN ("a", first BUTTON (1, 0, "b")) "," LATER_SCREENS " ]"

static ApsisPlan *
deploy (ApsisLink *link, const ApsisBundle *bundle)
{
  g_autoptr (GError) error = NULL;
  ApsisPlan *plan = apsis_link_deploy (link, bundle, 0, &error);

  assert_no_error (error);
  return plan;
}

static void
exchange (ApsisHost *host, ApsisEmulator *emulator)
{
  for (;;)
    {
      g_autoptr (GBytes) sent = apsis_host_take_output (host);
      g_autoptr (GBytes) answer = NULL;

      if (g_bytes_get_size (sent) == 0)
        return;
      apsis_emulator_feed_bytes (emulator, sent);
      apsis_emulator_settle (emulator);
      answer = apsis_emulator_take_output (emulator);
      apsis_host_feed (host, g_bytes_get_data (answer, NULL), g_bytes_get_size (answer));
    }
}

static void
assert_spares_flash (const char *model, const char *firmware)
{
  ApsisTarget target = test_target (model, firmware);
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, TWO_SCREENS, NULL);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&target);
  g_autoptr (ApsisHost) host = apsis_host_new (bundle);
  g_autoptr (ApsisSurface) last = NULL;
  guint writes;

  assert_true (apsis_emulator_load (emulator, bundle->files, NULL));
  apsis_emulator_power_cycle (emulator);
  apsis_host_start (host);
  exchange (host, emulator);
  writes = apsis_emulator_get_status (emulator)->flash_writes;
  for (guint i = 0; i < N_CHANGES; i++)
    {
      g_autofree char *value = g_strdup_printf ("%u", i % 100);

      apsis_host_show (host, bundle->screens->pdata[i % 2]);
      assert_true (apsis_host_set (host, "v", value, NULL) && apsis_host_set (host, "w", value, NULL));
      exchange (host, emulator);
      assert_true (last == NULL || !apsis_surface_equal (last, apsis_emulator_get_screen (emulator)));
      g_clear_pointer (&last, apsis_surface_unref);
      last = apsis_surface_copy (apsis_emulator_get_screen (emulator));
    }
  assert_int_equal (apsis_emulator_get_status (emulator)->flash_writes, writes);
}

static void
test_running_writes_no_flash (void **state)
{
  static const char *const versions[] = { "8.1", "8.2", "8.3", "8.4", "8.5", "8.6" };

  assert_spares_flash ("GLK12232-25-SM", "5.0");
  assert_spares_flash ("GLK12232-25-SM", "8.0");
  for (guint i = 0; i < G_N_ELEMENTS (versions); i++)
    assert_spares_flash ("GLT240128", versions[i]);
}

static void
test_a_new_button_resends_little (void **state)
{
  ApsisTarget target = test_target ("GLT240128", NULL);
  g_autoptr (ApsisBundle) before = test_bundle_compile (&target, BUTTONS (""), NULL);
  g_autoptr (ApsisBundle) after = test_bundle_compile (&target, BUTTONS (BUTTON (4, 60, "c") ","), NULL);
  g_auto (GStrv) names = apsis_storage_list (before->files);
  guint n_changed = 0;

  for (char **name = names; *name != NULL; name++)
    {
      assert_non_null (apsis_storage_get (after->files, *name));
      n_changed += !g_bytes_equal (apsis_storage_get (before->files, *name), apsis_storage_get (after->files, *name));
    }
  /* The screen's script, its backdrop, and the one with the fingerprint. */
  assert_in_range (n_changed, 1, 3);
}

static void
test_a_round_trip_of_a_second (void **state)
{
  static const char *const models[] = { "GLT240128", "GTT35A" };

  for (guint i = 0; i < G_N_ELEMENTS (models); i++)
    {
      ApsisTarget target = test_target (models[i], NULL);
      g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, "'screens': [ { 'name': 'a' } ]", NULL);
      g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
      g_autoptr (ApsisLink) link = NULL;

      apsis_virtual_display_set_options (display, &(ApsisWireOptions){ .realistic = TRUE, .latency = G_USEC_PER_SEC });
      link = test_link_open (display);
      apsis_plan_free (deploy (link, bundle));
      assert_true (test_display_holds (display, bundle->files));
    }
}

static void
test_unlocking_runs_no_motor (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  g_autoptr (ApsisLink) link = apsis_link_open (
      &(ApsisLinkOptions){ .port = apsis_virtual_display_get_port (display), .unlock = TRUE }, NULL, NULL);

  assert_non_null (link);
  assert_int_equal (test_status (display).vibrations, 0);
}

static void
test_a_rate_that_would_lock_out_is_refused (void **state)
{
  ApsisTarget target = test_target ("GLK12232-25-SM", NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  g_autoptr (ApsisLink) link = test_link_open (display);
  gsize sent = apsis_link_get_bytes_sent (link);

  assert_false (apsis_link_change_baud (link, 300, NULL));
  assert_false (apsis_link_change_baud (link, 230400, NULL));
  assert_int_equal (apsis_link_get_bytes_sent (link), sent);
}

static void
test_a_gtt_gets_no_empty_files (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, BUTTONS (""), NULL);
  g_auto (GStrv) names = apsis_storage_list (bundle->files);

  for (char **name = names; *name != NULL; name++)
    assert_int_not_equal (g_bytes_get_size (apsis_storage_get (bundle->files, *name)), 0);
}

static void
test_flow_control_of_a_gtt (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisNode) project = apsis_project_new ("new", &target);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) old = apsis_compiler_run (compiler, project, NULL, NULL);
  g_autoptr (ApsisBundle) new = NULL;
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisPlan) first = deploy (link, old);
  g_autoptr (ApsisPlan) second = NULL;

  assert_contains (apsis_plan_advise (first), "three wires");
  apsis_project_add_starter_themes (&project);
  new = apsis_compiler_run (compiler, project, NULL, NULL);
  second = deploy (link, new);
  assert_null (apsis_plan_advise (second));
  apsis_virtual_display_set_powered (display, TRUE);
  apsis_virtual_display_wait (display, G_USEC_PER_SEC);
  assert_int_equal (test_status (display).flow, APSIS_FLOW_NONE);
}

static void
test_card_image_keeps_the_calibration (void **state)
{
  static const char calibration[] = "this unit's own calibration";
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, "'screens': [ { 'name': 'a' } ]", NULL);
  const ApsisExportOptions options = { .base = test_folder (), .card_image = TRUE };
  g_autofree char *tool = g_find_program_in_path ("mcopy");
  g_autoptr (ApsisStorage) files = NULL;
  g_autoptr (GError) error = NULL;
  GBytes *image;

  if (tool == NULL)
    skip ();
  assert_null (apsis_export_build (bundle, &options, NULL, NULL));
  test_write (options.base, "SYSTEM/touchcal.dat", calibration, -1);
  files = apsis_export_build (bundle, &options, NULL, &error);
  assert_no_error (error);
  image = apsis_storage_get (files, "card.img");
  assert_non_null (
      memmem (g_bytes_get_data (image, NULL), g_bytes_get_size (image), calibration, strlen (calibration)));
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_running_writes_no_flash),
    cmocka_unit_test (test_a_new_button_resends_little),
    cmocka_unit_test (test_a_round_trip_of_a_second),
    cmocka_unit_test (test_unlocking_runs_no_motor),
    cmocka_unit_test (test_a_rate_that_would_lock_out_is_refused),
    cmocka_unit_test (test_a_gtt_gets_no_empty_files),
    cmocka_unit_test (test_flow_control_of_a_gtt),
    cmocka_unit_test (test_card_image_keeps_the_calibration),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
