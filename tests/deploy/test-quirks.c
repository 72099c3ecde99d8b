/* The examples on displays that read the manuals in another way, of which Apsis is not told. Each must look and
 * behave as on a display without quirks. */
#include "deploy/adapt.h"
#include "device/backup.h"
#include "device/selftest.h"
#include "host/host.h"
#include "link/unit-memory.h"
#include "project/json.h"
#include "project/project-target.h"
#include "support/displays.h"
#include "support/panels.h"

#define N_MIXES 2
#define SEED 18
#define BOOT_TIME (8 * G_USEC_PER_SEC)
#define STEP_TIME (2 * G_USEC_PER_SEC)

typedef struct
{
  const char *name, *model, *firmware;
} Example;

static const Example examples[] = {
  { "controller", "GLT240128", NULL },
  { "server", "GLK19264A-7T-1U", NULL },
  { "meter", "GLK12232-25-SM", NULL },
  { "thermostat", "GTT43A", NULL },
};

typedef struct
{
  ApsisVirtualDisplay *display;
  ApsisLink *link;
  char *what;
} Unit;

static void
unit_clear (Unit *unit)
{
  apsis_link_free (unit->link);
  g_object_unref (unit->display);
  g_free (unit->what);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Unit, unit_clear)

/* The user, who does as the progress says. */
static void
on_progress (const char *activity, double fraction, gpointer display)
{
  const ApsisKeypad *keypad = apsis_virtual_display_get_target (display)->model->keypad;

  for (guint i = 0; keypad != NULL && i < keypad->n_keys; i++)
    {
      g_autofree char *request = g_strdup_printf ("Press the key “%s”", keypad->keys[i].name);

      if (activity != NULL && g_str_has_prefix (activity, request))
        {
          apsis_virtual_display_key (display, keypad->keys[i].index, TRUE);
          apsis_virtual_display_key (display, keypad->keys[i].index, FALSE);
        }
    }
}

static gboolean
on_restart (gpointer display)
{
  apsis_virtual_display_set_powered (display, TRUE);
  return TRUE;
}

static void
check (const Unit *unit, const char *step, const GError *error)
{
  if (error != NULL)
    fail_msg ("%s, %s: %s", unit->what, step, error->message);
}

static void
reconnect (Unit *unit, const ApsisTarget *target)
{
  const ApsisLinkOptions options = {
    .port = apsis_virtual_display_get_port (unit->display),
    .expected = *target,
    .attended = TRUE,
    .observer = { .progress = on_progress, .ask_restart = on_restart, .data = unit->display },
  };
  g_autoptr (GError) error = NULL;

  g_clear_pointer (&unit->link, apsis_link_free);
  unit->link = apsis_link_open (&options, NULL, &error);
  check (unit, "connecting", error);
}

static Unit
unit_new (const ApsisTarget *plain, ApsisQuirks quirks)
{
  g_autofree char *names = apsis_quirks_describe (quirks);
  ApsisTarget target = *plain;
  Unit unit = { .what = g_strdup_printf ("%s with [%s]", plain->model->name, names) };

  target.quirks = quirks;
  unit.display = test_simulated_display_new (&target, NULL);
  reconnect (&unit, plain);
  return unit;
}

static ApsisBundle *
compile (const Example *example)
{
  g_autofree char *folder = g_build_filename (g_getenv ("APSIS_SOURCE"), "data", "examples", example->name, NULL);
  g_autofree char *path = g_strdup_printf ("%s/%s.apsis", folder, example->name);
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, NULL);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  ApsisTarget target = test_target (example->model, example->firmware);

  apsis_project_set_target (&project, &target);
  return apsis_compiler_run (compiler, project, folder, NULL);
}

static void
look (Unit *unit, GPtrArray *sights)
{
  apsis_virtual_display_wait (unit->display, STEP_TIME);
  g_ptr_array_add (sights, apsis_virtual_display_dup_screen (unit->display));
}

static void
walk_by_touch (Unit *unit, const ApsisBundleScreen *screen, GPtrArray *sights)
{
  for (guint i = 0; i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];
      ApsisRect box = apsis_bundle_screen_box (screen, binding->node);

      if (!g_str_has_prefix (binding->name, "to_"))
        continue;
      apsis_virtual_display_touch (unit->display, APSIS_TOUCH_DOWN, box.x + box.width / 2, box.y + box.height / 2);
      apsis_virtual_display_wait (unit->display, STEP_TIME);
      apsis_virtual_display_touch (unit->display, APSIS_TOUCH_UP, box.x + box.width / 2, box.y + box.height / 2);
      look (unit, sights);
    }
}

static void
walk_by_keys (Unit *unit, const ApsisModel *model, GPtrArray *sights)
{
  static const char *const keys[] = { "down", "down", "down", "down", "up", "up" };

  for (guint i = 0; i < G_N_ELEMENTS (keys); i++)
    {
      apsis_virtual_display_key (unit->display, apsis_model_find_key (model, keys[i])->index, TRUE);
      apsis_virtual_display_key (unit->display, apsis_model_find_key (model, keys[i])->index, FALSE);
      look (unit, sights);
    }
}

static void
walk_by_host (Unit *unit, const ApsisBundle *given, GPtrArray *sights)
{
  g_autoptr (ApsisBundle) bundle = apsis_link_adapt (unit->link, given, NULL, NULL);

  for (guint i = 0; i < bundle->screens->len; i++)
    {
      g_autoptr (GBytes) bytes = apsis_host_screen_bytes (bundle, bundle->screens->pdata[i]);

      assert_true (apsis_link_send (unit->link, bytes, NULL) && apsis_link_drain (unit->link, NULL));
      look (unit, sights);
    }
}

/* What the glass shows after a power cycle, and then after each step. */
static GPtrArray *
walk (Unit *unit, const ApsisBundle *bundle)
{
  GPtrArray *sights = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_surface_unref);

  apsis_virtual_display_set_powered (unit->display, TRUE);
  apsis_virtual_display_wait (unit->display, BOOT_TIME);
  look (unit, sights);
  if (!apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS))
    walk_by_host (unit, bundle, sights);
  else if (bundle->target.model->keypad != NULL && apsis_model_find_key (bundle->target.model, "down") != NULL)
    walk_by_keys (unit, bundle->target.model, sights);
  else
    walk_by_touch (unit, bundle->screens->pdata[0], sights);
  return sights;
}

static void
assert_walks (Unit *unit, const ApsisBundle *bundle, const GPtrArray *expected)
{
  g_autoptr (GPtrArray) sights = walk (unit, bundle);

  for (guint i = 0; i < expected->len; i++)
    if (!apsis_surface_equal (sights->pdata[i], expected->pdata[i]))
      fail_msg ("%s: the glass differs after step %u", unit->what, i);
}

static guint
deploy (Unit *unit, const ApsisBundle *bundle)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = apsis_link_deploy (unit->link, bundle, 0, &error);

  check (unit, "deploying", error);
  return plan->n_changes;
}

static void
back_up_and_restore (Unit *unit, const ApsisBundle *bundle)
{
  static guint serial;
  g_autofree char *path = g_strdup_printf ("%s/backup-%u.bin", test_folder (), serial++);
  g_autoptr (ApsisBundle) other = test_bundle_compile (&bundle->target, "'screens': [ { 'name': 'empty' } ]", NULL);
  g_autofree char *saved = NULL;
  g_autoptr (GError) error = NULL;

  reconnect (unit, &bundle->target);
  apsis_link_backup (unit->link, path, 0, &error);
  check (unit, "backing up", error);
  deploy (unit, other);
  apsis_link_restore (unit->link, path, 0, &saved, &error);
  check (unit, "restoring", error);
}

static void
try_quirks (const ApsisBundle *bundle, ApsisQuirks quirks, gboolean restores, const GPtrArray *expected)
{
  g_auto (Unit) unit = unit_new (&bundle->target, quirks);

  assert_int_not_equal (deploy (&unit, bundle), 0);
  if (deploy (&unit, bundle) != 0)
    fail_msg ("%s: a second deploy changes files", unit.what);
  assert_walks (&unit, bundle, expected);
  if (!restores)
    return;
  back_up_and_restore (&unit, bundle);
  assert_walks (&unit, bundle, expected);
}

static void
test_example (void **state)
{
  g_autoptr (ApsisBundle) bundle = compile (*state);
  g_auto (Unit) plain = unit_new (&bundle->target, 0);
  ApsisQuirks possible = apsis_target_possible_quirks (&bundle->target);
  g_autoptr (GRand) random = g_rand_new_with_seed (SEED);
  g_autoptr (GPtrArray) expected = NULL;
  guint n_moves = 0;

  deploy (&plain, bundle);
  expected = walk (&plain, bundle);
  for (guint i = 1; i < expected->len; i++)
    n_moves += !apsis_surface_equal (expected->pdata[i - 1], expected->pdata[i]);
  assert_true (n_moves >= 3);
  for (ApsisQuirk quirk = 0; quirk < APSIS_N_QUIRKS; quirk++)
    if (possible & APSIS_QUIRK_BIT (quirk))
      try_quirks (bundle, APSIS_QUIRK_BIT (quirk), !apsis_quirk_row (quirk)->compiled, expected);
  for (guint i = 0; i < N_MIXES; i++)
    try_quirks (bundle, g_rand_int (random) & possible, TRUE, expected);
}

/* Firmware 8.1 and 8.2 have no scratchpad, so a running host downloads the design's seal. */
static void
test_a_host_runs_with_either_download (void **state)
{
  ApsisTarget target = test_target ("GLT240128", "8.2");
  g_autoptr (ApsisBundle) bundle = compile (&(Example){ "pump", "GLT240128", "8.2" });
  g_autoptr (ApsisBundle) other = test_bundle_compile (&target, "'screens': [ { 'name': 'empty' } ]", NULL);

  for (guint i = 0; i < 4; i++)
    {
      gboolean holds_it = i < 2;
      g_autoptr (TestPanel) panel = test_panel_new_holding (bundle, bundle);

      target.quirks = i % 2 * APSIS_QUIRK_BIT (APSIS_QUIRK_ECHOED_DOWNLOAD);
      g_object_unref (panel->display);
      panel->display = test_simulated_display_new (&target, (holds_it ? bundle : other)->files);
      apsis_host_start (panel->host);
      test_panel_wait (panel, 8000);
      assert_int_equal (strstr (panel->events->str, "mismatch") == NULL, holds_it);
      assert_null (strstr (panel->events->str, "lost"));
      if (holds_it)
        assert_glass_is_true (panel);
    }
}

static void
test_selftest_names_each_quirk (void **state)
{
  /* Nothing that a display answers shows these. */
  const ApsisQuirks hidden = APSIS_QUIRK_BIT (APSIS_QUIRK_FEW_KEY_IDS) | APSIS_QUIRK_BIT (APSIS_QUIRK_SLOW_READING);
  ApsisTarget targets[] = { test_target ("GLT240128", NULL), test_target ("GLK19264A-7T-1U", NULL),
                            test_target ("GLK12232-25-SM", NULL), test_target ("GTT35A", NULL) };
  ApsisQuirks tried = hidden;

  for (guint i = 0; i < G_N_ELEMENTS (targets); i++)
    for (ApsisQuirk quirk = 0; quirk < APSIS_N_QUIRKS; quirk++)
      if (apsis_target_possible_quirks (&targets[i]) & ~tried & APSIS_QUIRK_BIT (quirk))
        {
          g_auto (Unit) unit = unit_new (&targets[i], APSIS_QUIRK_BIT (quirk));
          g_autoptr (GError) error = NULL;
          g_autoptr (ApsisSelftest) result = apsis_link_selftest (unit.link, &error);

          check (&unit, "the self-test", error);
          if (result->quirks != APSIS_QUIRK_BIT (quirk))
            fail_msg ("%s: the self-test finds [%s]", unit.what, apsis_quirks_describe (result->quirks));
          assert_contains (result->report, apsis_quirk_row (quirk)->name);
          tried |= APSIS_QUIRK_BIT (quirk);
        }
  assert_int_equal (tried, APSIS_QUIRK_BIT (APSIS_N_QUIRKS) - 1);
}

static void
test_manual_lists_them (void **state)
{
  g_autofree char *path = g_build_filename (g_getenv ("APSIS_SOURCE"), "docs", "displays.md", NULL);
  g_autofree char *table = apsis_quirks_reference ();
  g_autofree char *manual = NULL;

  assert_true (g_file_get_contents (path, &manual, NULL, NULL));
  if (strstr (manual, table) == NULL)
    fail_msg ("Replace the table in docs/displays.md by what `apsis-cli reference quirks` prints.");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    { "controller", test_example, .initial_state = (void *) &examples[0] },
    { "server", test_example, .initial_state = (void *) &examples[1] },
    { "meter", test_example, .initial_state = (void *) &examples[2] },
    { "thermostat", test_example, .initial_state = (void *) &examples[3] },
    cmocka_unit_test (test_a_host_runs_with_either_download),
    cmocka_unit_test (test_selftest_names_each_quirk),
    cmocka_unit_test (test_manual_lists_them),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
