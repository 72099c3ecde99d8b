/* A backup is whole or it fails, and nothing goes that it does not hold. */
#include "support/rig.h"

#include "base/files.h"
#include "device/backup.h"
#include "virtual/virtual-store.h"

#include <unistd.h>

/* Changes every reply that holds @from, so that two readings agree on the lie. */
typedef struct
{
  const char *from, *to; /* of one length, and differing in the last byte */
  gsize matched;
  guint n_lies; /* after so many it tells the truth */
} Lie;

static gboolean
tell_lie (gboolean to_host, guint64 index, GByteArray *bytes, gpointer data)
{
  Lie *lie = data;

  if (!to_host || lie->n_lies == 0)
    return TRUE;
  lie->matched = bytes->data[0] == (guint8) lie->from[lie->matched] ? lie->matched + 1 : 0;
  if (lie->from[lie->matched] == '\0')
    {
      bytes->data[0] = lie->to[lie->matched - 1];
      lie->matched = 0;
      lie->n_lies--;
    }
  return TRUE;
}

static void
test_unreadable_listing_fails_the_backup (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
  g_autoptr (ApsisStorage) before = NULL;
  const char *const lies[][2] = {
    { "fonts", "fontz" }, { "fonts", "font\xe9" }, { "fonts", "font?" }, { "a.ttf", "a.ttg" }
  };

  assert_works (put_bytes (rig, "fonts/a.ttf", "01", &error) && put_bytes (rig, "other", "02", &error));
  before = test_display_dup_files (rig->display);
  for (guint i = 0; i < G_N_ELEMENTS (lies); i++)
    {
      Lie lie = { .from = lies[i][0], .to = lies[i][1], .n_lies = G_MAXUINT };
      g_autofree char *saved = NULL;

      apsis_virtual_display_set_filter (rig->display, tell_lie, &lie);
      assert_fails (apsis_link_backup (rig->link, test_folder (), 0, &error), "cannot be listed in full");
      assert_fails (apsis_link_wipe (rig->link, 0, &saved, &error), "but cannot open it");
      apsis_virtual_display_set_filter (rig->display, NULL, NULL);
      assert_null (saved);
      assert_true (test_display_holds (rig->display, before));
    }
}

/* The name "x" turns into an empty line in both readings that the backup takes. */
static void
test_only_what_the_backup_holds_is_destroyed (void **state)
{
  const char *folder = test_folder ();

  test_write (folder, "x", "new", -1);
  for (guint restoring = 0; restoring < 2; restoring++)
    {
      g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
      Lie lie = { .from = "\nx", .to = "\n\n", .n_lies = 2 };
      g_autoptr (GBytes) kept = NULL;
      g_autofree char *saved = NULL;

      assert_works (put_bytes (rig, "a", "01", &error) && put_bytes (rig, "x", "02", &error));
      apsis_virtual_display_set_filter (rig->display, tell_lie, &lie);
      assert_fails (restoring ? apsis_link_restore (rig->link, folder, 0, &saved, &error)
                              : apsis_link_wipe (rig->link, 0, &saved, &error),
                    "a file “x” that the backup does not hold");
      apsis_virtual_display_set_filter (rig->display, NULL, NULL);
      kept = apsis_link_get_file (rig->link, "x", NULL);
      assert_bytes (kept, "02");
    }
}

static void
test_line_that_always_changes_a_byte (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
  Lie lie = { .from = "data", .to = "datb", .n_lies = G_MAXUINT };

  assert_works (put_bytes (rig, "a", "\"data\"", &error));
  apsis_virtual_display_set_filter (rig->display, tell_lie, &lie);
  assert_fails (apsis_link_get_file (rig->link, "a", &error), "garbled");
  apsis_virtual_display_set_filter (rig->display, NULL, NULL);
}

static void
check_card_is_refused (const ApsisStorage *files, const char *words)
{
  ApsisTarget target = test_target ("GTT35A", "2.7");
  g_autoptr (Rig) rig = rig_new_for (test_simulated_display_new (&target, files));

  assert_fails (apsis_link_backup (rig->link, test_folder (), 0, &error), words);
}

static void
test_card_past_the_limits_is_not_half_saved (void **state)
{
  g_autoptr (ApsisStorage) deep = apsis_storage_new ();
  g_autoptr (ApsisStorage) wide = apsis_storage_new ();
  g_autoptr (GString) path = g_string_new ("file");

  for (guint i = 0; i < 65; i++)
    g_string_prepend (path, "d/");
  assert_true (apsis_storage_put_text (deep, path->str, "x"));
  check_card_is_refused (deep, "nested too deeply");
  for (guint i = 0; i < 400; i++)
    {
      g_string_printf (path, "%0200u", i);
      assert_true (apsis_storage_put_text (wide, path->str, "x"));
    }
  check_card_is_refused (wide, "too many files");
}

static void
test_backup_with_an_unfinished_file_restores (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
  const char *folder = test_folder ();
  g_autoptr (GBytes) contents = NULL;
  g_autofree char *saved = NULL;

  test_write (folder, "APSIS.TMP", "half", -1);
  test_write (folder, "AUTOEXEC", "whole", -1);
  assert_works (apsis_link_restore (rig->link, folder, 0, &saved, &error));
  contents = apsis_link_get_file (rig->link, "AUTOEXEC", NULL);
  assert_bytes (contents, "\"whole\"");
  assert_fails (put_bytes (rig, "apsis.tmp", "01", &error), "Choose another name");
}

static void
test_wiping_16_kb_saves_the_settings (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", "5.9");
  g_autoptr (GBytes) backup = NULL;
  g_autofree char *saved = NULL;

  assert_works (apsis_link_wipe (rig->link, 0, &saved, &error));
  assert_true (g_str_has_suffix (saved, ".ebin"));
  backup = apsis_file_read (saved, G_MAXSIZE, NULL);
  assert_int_equal (g_bytes_get_size (backup), 16851);
}

static void
test_later_copy_does_not_replace_the_first (void **state)
{
  ApsisTarget target = test_target ("GTT35A", "2.7");
  g_autoptr (ApsisStorage) files = apsis_storage_new ();
  g_autoptr (GBytes) first = NULL;
  g_autoptr (GBytes) second = NULL;
  g_autofree char *saved = NULL;

  apsis_storage_put_text (files, "a", "theirs");
  assert_works (apsis_backup_replaced (&target, files, &saved, &error));
  apsis_storage_put_text (files, "a", "ours");
  apsis_storage_put_text (files, "b", "more");
  assert_works (apsis_backup_replaced (&target, files, &saved, &error));
  first = test_read (saved, "a");
  second = test_read (saved, "b");
  assert_bytes (first, "\"theirs\"");
  assert_bytes (second, "\"more\"");
}

static void
test_restore_refuses_what_it_would_leave_out (void **state)
{
  static const char *const cases[][2] = { { "A.TXT", "only in letter case" },
                                          { "a:b", "of that name" },
                                          { "link", "It is a link" } };
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
  g_autoptr (ApsisStorage) before = NULL;

  assert_works (put_bytes (rig, "kept", "01", &error));
  before = test_display_dup_files (rig->display);
  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      const char *folder = test_folder ();
      g_autofree char *saved = NULL;

      test_write (folder, "a.txt", "a", -1);
      if (g_str_equal (cases[i][0], "link"))
        assert_int_equal (symlink ("a.txt", test_path (folder, "link")), 0);
      else
        test_write (folder, cases[i][0], "b", -1);
      assert_fails (apsis_link_restore (rig->link, folder, 0, &saved, &error), cases[i][1]);
      assert_true (test_display_holds (rig->display, before));
    }
}

static void
test_working_names_are_refused (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");

  assert_works (put_bytes (rig, "mine", "01", &error));
  for (const char *const *name = (const char *[]){ "APSIS.TMP", "apsis.new", "/Apsis.Run", NULL }; *name != NULL;
       name++)
    {
      assert_fails (put_bytes (rig, *name, "01", &error), "Choose another name");
      assert_fails (apsis_link_move_file (rig->link, "mine", *name, &error), "Choose another name");
    }
}

static void
test_wiping_256_kb_ends_with_a_restart (void **state)
{
  g_autoptr (Rig) resets = rig_new ("GLT240128", "8.6"), asks = rig_new ("GLT240128", "8.3");
  g_autofree char *saved = NULL, *other = NULL;

  assert_works (apsis_link_wipe (resets->link, 0, &saved, &error));
  assert_contains (strstr (resets->log->str, "WipeFilesystem"), "Reset");
  assert_works (apsis_link_wipe (asks->link, 0, &other, &error));
  assert_contains (asks->log->str, "Switch the display off and on");
}

static void
test_kept_file_takes_the_name_of_a_folder (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
  const char *folder = test_folder ();
  g_autoptr (ApsisVirtualStore) store = apsis_virtual_store_open (rig->display, folder, TRUE, NULL);
  static const char *const names[] = { "a/b", "a", "a/b/c" };

  assert_works (reopen (rig, (ApsisLinkOptions){ 0 }, &error));
  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autoptr (GBytes) kept = NULL;

      assert_works ((i == 0 || apsis_link_delete_file (rig->link, names[i - 1], &error))
                    && put_bytes (rig, names[i], "07", &error) && apsis_virtual_store_save (store, &error));
      kept = test_read (folder, names[i]);
      assert_bytes (kept, "07");
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_unreadable_listing_fails_the_backup),
    cmocka_unit_test (test_only_what_the_backup_holds_is_destroyed),
    cmocka_unit_test (test_line_that_always_changes_a_byte),
    cmocka_unit_test (test_card_past_the_limits_is_not_half_saved),
    cmocka_unit_test (test_backup_with_an_unfinished_file_restores),
    cmocka_unit_test (test_wiping_16_kb_saves_the_settings),
    cmocka_unit_test (test_later_copy_does_not_replace_the_first),
    cmocka_unit_test (test_restore_refuses_what_it_would_leave_out),
    cmocka_unit_test (test_working_names_are_refused),
    cmocka_unit_test (test_wiping_256_kb_ends_with_a_restart),
    cmocka_unit_test (test_kept_file_takes_the_name_of_a_folder),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
