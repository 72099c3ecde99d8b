/* Whose files are whose: what deploy saves, what it takes for its own, and what Live leaves alone. */
#include "base/files.h"
#include "deploy/card-deploy.h"
#include "deploy/sync.h"
#include "export/export.h"
#include "formats/storage-folder.h"
#include "support/displays.h"

#include <glib/gstdio.h>

#define DESIGN(x)                                                                                                      \
  "'screens': [ { 'name': 'home', 'widgets': [ { 'type': 'button', 'x': 10, 'y': 10, 'width': 24, 'height': 12,"       \
  "'on-release': [ { 'goto': 'next' } ] } ] },"                                                                        \
  "{ 'name': 'next', 'widgets': [ { 'type': 'rectangle', 'x': " #x ", 'y': 50, 'width': 9, 'height': 9 } ] } ]"
#define THEIRS "fe 58 \"theirs\""

static void
put (ApsisStorage *files, const char *name, const char *bytes)
{
  g_autoptr (GBytes) contents = test_bytes (bytes);

  apsis_storage_put (files, name, contents);
}

/* As on another computer. */
static void
forget_own_files (void)
{
  g_unlink (test_path (g_get_user_data_dir (), "apsis/stored-files"));
}

typedef struct
{
  gboolean armed;
  guint skip, length;
  guint changed;
} Burst;

static void
arm (const ApsisPlan *plan, gpointer burst)
{
  ((Burst *) burst)->armed = TRUE;
}

static gboolean
garble (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  Burst *burst = data;

  if (!to_host || !burst->armed || burst->changed == burst->length)
    return TRUE;
  if (burst->skip > 0)
    burst->skip--;
  else
    bytes->data[0] ^= 1 + burst->changed++ * 37 % 255;
  return TRUE;
}

/* The noise starts after the plan, which is when the copy is made. */
static void
test_noise_while_saving_their_start_script (void **state)
{
  static const char *const kinds[][3] = { { "GLT240128", "8.6", "script-0.bin" }, { "GTT35A", "2.7", "AUTOEXEC" } };

  for (guint kind = 0; kind < G_N_ELEMENTS (kinds); kind++)
    {
      ApsisTarget target = test_target (kinds[kind][0], kinds[kind][1]);
      g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, "'screens': [ { 'name': 'home' } ]", NULL);
      g_autoptr (ApsisStorage) theirs = apsis_storage_new ();
      guint successes = 0;

      put (theirs, kinds[kind][2], THEIRS);
      for (guint i = 0; i < 150; i++)
        {
          Burst burst = { .skip = i / 3 * 3, .length = (guint[]){ 1, 30, 150 }[i % 3] };
          g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, theirs);
          g_autoptr (ApsisLink) link = test_link_open (display);
          g_autoptr (GError) error = NULL;
          g_autoptr (ApsisPlan) plan = NULL;
          g_autoptr (GBytes) copy = NULL;
          const char *folder;

          apsis_virtual_display_set_filter (display, garble, &burst);
          plan = apsis_link_deploy_full (link, bundle, 0, arm, &burst, &error);
          assert_true (burst.changed > 0);
          assert_true (plan == NULL || test_display_holds (display, bundle->files));
          successes += plan != NULL;
          if (test_display_holds (display, theirs))
            continue;
          folder = plan != NULL ? plan->saved : strstr (error->message, g_get_user_data_dir ());
          assert_non_null (folder);
          copy = test_read (folder, kinds[kind][2]);
          assert_bytes (copy, THEIRS);
          assert_true (apsis_folder_remove (folder, NULL));
        }
      assert_true (successes >= 50);
    }
}

static void
test_foreign_files_are_named (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) bundle = test_bundle_compile (&target, DESIGN (1), NULL);
  const char *card = test_folder ();
  g_autoptr (ApsisPlan) plan = NULL;
  g_autofree char *warning = NULL;

  test_write (card, "AUTOEXEC", "theirs", -1);
  plan = apsis_card_plan (card, bundle, NULL);
  warning = apsis_plan_describe_foreign (plan);
  assert_string_equal (
      warning, "1 file that Apsis did not put there will be replaced or removed: AUTOEXEC. A copy is saved first.");
}

static void
assert_all_ours (const char *card, const ApsisBundle *bundle)
{
  g_autoptr (ApsisStorage) files = apsis_storage_read_folder (card, NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&bundle->target, files);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisPlan) mounted = apsis_card_plan (card, bundle, NULL);
  g_autoptr (ApsisPlan) linked = apsis_link_plan (link, bundle, NULL);

  assert_true (mounted->needs_notice && linked->needs_notice);
  assert_int_equal (mounted->n_foreign, 0);
  assert_int_equal (linked->n_foreign, 0);
}

static void
test_an_exported_card_is_ours (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) old = test_bundle_compile (&target, DESIGN (2), NULL);
  g_autoptr (ApsisBundle) new = test_bundle_compile (&target, DESIGN (3), NULL);
  const char *out = test_folder (), *card = test_folder ();

  forget_own_files ();
  assert_true (apsis_export (old, out, NULL, NULL, NULL));
  assert_all_ours (test_path (out, "card"), new);

  assert_true (apsis_export_to_card (old, card, NULL, NULL, NULL));
  forget_own_files ();
  assert_all_ours (card, new);
}

static void
test_a_card_that_fails_halfway_says_so (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) old = test_bundle_compile (&target, DESIGN (4), NULL);
  g_autoptr (ApsisBundle) new = test_bundle_compile (&target, DESIGN (5), NULL);
  g_autoptr (ApsisPlan) plan = NULL;
  g_autoptr (GError) error = NULL;
  const char *card = test_folder ();

  put (old->files, "last.bin", "01");
  put (new->files, "last.bin", "02");
  apsis_plan_free (apsis_card_deploy (card, old, NULL));
  /* The new file would wait under this name. */
  test_write (card, "last.bin.new~/obstacle", "", -1);
  assert_null (apsis_card_deploy (card, new, &error));
  assert_error_says (error, "will start with “UPDATE UNFINISHED”");
  assert_true (apsis_folder_remove (test_path (card, "last.bin.new~"), NULL));
  forget_own_files ();
  plan = apsis_card_deploy (card, old, NULL);
  assert_true (plan->has_notice);
  assert_int_equal (plan->n_foreign, 0);
}

static void
test_live_leaves_the_stored_design_whole (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) old = test_bundle_compile (&target, DESIGN (6), NULL);
  g_autoptr (ApsisBundle) new = test_bundle_compile (&target, DESIGN (70), NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, old->files);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisSync) sync = apsis_sync_new (link);
  g_autoptr (ApsisStorage) card = NULL;

  put (new->files, "seal.bin", "01");
  put (new->seals, "seal.bin", "00");
  assert_true (apsis_sync_run (sync, new, new->screens->pdata[0], NULL));
  apsis_virtual_display_touch (display, APSIS_TOUCH_DOWN, 15, 15);
  apsis_virtual_display_touch (display, APSIS_TOUCH_UP, 15, 15);
  apsis_virtual_display_wait (display, G_USEC_PER_SEC);
  assert_true (test_display_shows (display, new, 1));
  assert_true (test_display_holds (display, old->files));
  card = test_display_dup_files (display);
  assert_null (apsis_storage_get (card, "seal.bin"));
}

static void
test_live_does_not_tidy_away_what_was_deployed_since (void **state)
{
  ApsisTarget target = test_target ("GTT35A", NULL);
  g_autoptr (ApsisBundle) deployed = test_bundle_compile (&target, DESIGN (7), NULL);
  g_autoptr (ApsisBundle) edited = test_bundle_compile (&target, "'screens': [ { 'name': 'home' } ]", NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&target, NULL);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisSync) sync = apsis_sync_new (link);

  assert_true (apsis_sync_show (sync, deployed, deployed->screens->pdata[0], FALSE, NULL));
  apsis_plan_free (apsis_link_deploy (link, deployed, 0, NULL));
  assert_true (apsis_sync_show (sync, edited, edited->screens->pdata[0], FALSE, NULL));
  assert_true (test_display_holds (display, deployed->files));
}

/* Another computer has changed a byte of @name, which the record of the last deploy cannot know. */
static ApsisPlan *
redeploy_after_change (const ApsisBundle *new, const char *name, ApsisTransferFlags flags, GBytes **theirs)
{
  g_autoptr (ApsisBundle) old = test_bundle_compile (&new->target, DESIGN (1), NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&new->target, NULL);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisStorage) files = NULL;
  GByteArray *changed = g_bytes_unref_to_array (g_bytes_ref (apsis_storage_get (old->files, name)));
  ApsisPlan *plan;

  apsis_plan_free (apsis_link_deploy (link, old, 0, NULL));
  changed->data[changed->len - 1] ^= 1;
  *theirs = g_byte_array_free_to_bytes (changed);
  files = test_display_dup_files (display);
  apsis_storage_put (files, name, *theirs);
  assert_true (apsis_emulator_load (apsis_virtual_display_lock (display), files, NULL));
  apsis_virtual_display_unlock (display);
  plan = apsis_link_deploy (link, new, flags, NULL);
  assert_true (test_display_holds (display, new->files));
  return plan;
}

static void
test_the_record_hides_no_foreign_change (void **state)
{
  ApsisTarget target = test_target ("GLT240128", "8.6");
  g_autoptr (ApsisBundle) new = test_bundle_compile (&target, DESIGN (2), NULL);
  g_autoptr (GBytes) replaced = NULL, beside = NULL;
  g_autoptr (ApsisPlan) quick = redeploy_after_change (new, "script-2.bin", 0, &replaced);
  g_autoptr (ApsisPlan) whole = redeploy_after_change (new, "script-1.bin", APSIS_TRANSFER_READ_ALL, &beside);
  g_autoptr (GBytes) copy = NULL;

  assert_true (quick->n_believed > 0);
  assert_non_null (quick->saved);
  copy = test_read (quick->saved, "script-2.bin");
  assert_true (g_bytes_equal (copy, replaced));
  assert_int_equal (whole->n_believed, 0);
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_noise_while_saving_their_start_script),
    cmocka_unit_test (test_foreign_files_are_named),
    cmocka_unit_test (test_an_exported_card_is_ours),
    cmocka_unit_test (test_a_card_that_fails_halfway_says_so),
    cmocka_unit_test (test_live_leaves_the_stored_design_whole),
    cmocka_unit_test (test_live_does_not_tidy_away_what_was_deployed_since),
    cmocka_unit_test (test_the_record_hides_no_foreign_change),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
