/* The examples: they compile cleanly, and their touches and keys lead to every screen. */
#include "support/panels.h"
#include "support/support.h"

#include "bundle/preview.h"
#include "compiler/compiler.h"
#include "project/json.h"

/* The background screen, which is never shown by itself. */
#define FRAME "frame"

static ApsisBundle *
compile (const char *name)
{
  g_autofree char *relative = g_strdup_printf ("data/examples/%s/%s.apsis", name, name);
  g_autofree char *folder = g_path_get_dirname (test_source (relative));
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), test_source (relative), &error);
  ApsisBundle *bundle;

  assert_no_error (error);
  bundle = apsis_compiler_run (compiler, project, folder, &error);
  assert_no_error (error);
  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      if (problem->severity != APSIS_SEVERITY_NOTE)
        fail_msg ("%s: %s", name, problem->message);
    }
  assert_true (bundle->screens->len >= 5);
  return bundle;
}

/* The screen whose picture the emulator shows, or NULL. */
static const ApsisBundleScreen *
recognise (const ApsisBundle *bundle, const GPtrArray *pictures, ApsisEmulator *emulator)
{
  for (guint i = 0; i < pictures->len; i++)
    if (apsis_surface_equal (pictures->pdata[i], apsis_emulator_get_screen (emulator)))
      return bundle->screens->pdata[i];
  return NULL;
}

static void
tap (ApsisEmulator *emulator, const ApsisBundleScreen *screen, const char *name)
{
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      ApsisRect box = apsis_bundle_screen_box (screen, binding->node);

      if (!g_str_equal (binding->name, name))
        continue;
      apsis_emulator_touch (emulator, APSIS_TOUCH_DOWN, box.x + box.width / 2, box.y + box.height / 2);
      apsis_emulator_settle (emulator);
      apsis_emulator_touch (emulator, APSIS_TOUCH_UP, box.x + box.width / 2, box.y + box.height / 2);
      apsis_emulator_settle (emulator);
      return;
    }
  fail_msg ("Screen %s has no %s", screen->name, name);
}

static void
go_to (const ApsisBundle *bundle, const GPtrArray *pictures, ApsisEmulator *emulator, const ApsisBundleScreen *screen)
{
  g_autofree char *button = g_strconcat ("to_", screen->name, NULL);
  const ApsisBundleScreen *from = recognise (bundle, pictures, emulator);

  assert_non_null (from);
  tap (emulator, from, button);
  assert_ptr_equal (recognise (bundle, pictures, emulator), screen);
}

/* From every screen to every screen, with not one byte from a host. */
static void
touches_alone_reach_every_screen (void **state)
{
  g_autoptr (ApsisBundle) bundle = compile (*state);
  g_autoptr (ApsisEmulator) emulator = apsis_emulator_new (&bundle->target);
  g_autoptr (GPtrArray) pictures = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_surface_unref);
  g_auto (GStrv) warnings = NULL;
  guint count = bundle->screens->len - 1;

  assert_ptr_equal (apsis_bundle_find_screen (bundle, FRAME), bundle->screens->pdata[count]);
  for (guint i = 0; i < count; i++)
    g_ptr_array_add (pictures, apsis_bundle_render (bundle, bundle->screens->pdata[i], FALSE));
  assert_true (apsis_emulator_load (emulator, bundle->files, NULL));
  apsis_emulator_power_cycle (emulator);
  apsis_emulator_settle (emulator);
  assert_same_surface (apsis_emulator_get_screen (emulator), pictures->pdata[0]);
  for (guint from = 0; from < count; from++)
    for (guint to = from + 1; to < count; to++)
      {
        go_to (bundle, pictures, emulator, bundle->screens->pdata[from]);
        go_to (bundle, pictures, emulator, bundle->screens->pdata[to]);
      }
  warnings = apsis_emulator_take_warnings (emulator);
  if (warnings[0] != NULL)
    fail_msg ("%s", warnings[0]);
}

/* The screen to which a key leads from @index. */
static int
press_key (const ApsisBundle *bundle, guint index, guint key)
{
  g_autoptr (TestPanel) panel = test_panel_new (apsis_bundle_ref ((ApsisBundle *) bundle));

  apsis_host_show (panel->host, bundle->screens->pdata[index]);
  test_panel_wait (panel, 2000);
  apsis_virtual_display_key (panel->display, key, TRUE);
  test_panel_wait (panel, 50);
  return apsis_rt_screen (apsis_host_get_runtime (panel->host));
}

static guint64
follow_keys (const ApsisBundle *bundle, guint index, guint64 reached)
{
  const ApsisBundleScreen *screen = bundle->screens->pdata[index];

  reached |= 1U << index;
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      int next = binding->input == APSIS_INPUT_KEY ? press_key (bundle, index, binding->input_id) : -1;

      if (next >= 0 && (reached & 1U << next) == 0)
        reached = follow_keys (bundle, next, reached);
    }
  return reached;
}

/* These displays have no scripts, so it is the host's tables that must lead everywhere. */
static void
keys_reach_every_screen (void **state)
{
  g_autoptr (ApsisBundle) bundle = compile (*state);
  guint count = bundle->screens->len - 1;

  assert_ptr_equal (apsis_bundle_find_screen (bundle, FRAME), bundle->screens->pdata[count]);
  for (guint from = 0; from < count; from++)
    assert_int_equal (follow_keys (bundle, from, 0), (1U << count) - 1);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    { .name = "controller", .test_func = touches_alone_reach_every_screen, .initial_state = "controller" },
    { .name = "thermostat", .test_func = touches_alone_reach_every_screen, .initial_state = "thermostat" },
    { .name = "server", .test_func = keys_reach_every_screen, .initial_state = "server" },
    { .name = "meter", .test_func = keys_reach_every_screen, .initial_state = "meter" },
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
