/* A display's files, and their backups. */
#include "support/rig.h"

#include "base/bytes.h"
#include "base/files.h"
#include "device/backup.h"
#include "device/stored-file.h"
#include "formats/image.h"

static void
check_files (const char *model, const char *firmware, const char *name, const char *other)
{
  g_autoptr (Rig) rig = rig_new (model, firmware);
  g_autoptr (GPtrArray) files = NULL;
  g_autoptr (GBytes) contents = NULL;

  assert_works (put_bytes (rig, name, "10 02 fe 11 13 ff", &error) && put_bytes (rig, other, "08 01 00", &error));
  assert_fails (apsis_link_move_file (rig->link, name, other, &error), "already has");
  assert_works (apsis_link_delete_file (rig->link, other, &error)
                && apsis_link_move_file (rig->link, name, other, &error));
  assert_fails (apsis_link_get_file (rig->link, name, &error), "has no file");
  assert_fails (apsis_link_get_file (rig->link, "../x", &error), "../x");
  files = apsis_link_list_files (rig->link, NULL);
  assert_int_equal (files->len, 1);
  assert_string_equal (((ApsisFileInfo *) files->pdata[0])->name, other);
  contents = apsis_link_get_file (rig->link, other, NULL);
  assert_bytes (contents, "10 02 fe 11 13 ff");
}

static void
test_files (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLT240128", NULL);
  g_autoptr (GBytes) bitmap = test_bytes ("04 02 96");
  g_autoptr (ApsisSurface) preview =
      apsis_stored_file_preview (apsis_link_get_target (rig->link), "bitmap-2.bin", bitmap);

  check_files ("GLK12232-25-SM", "5.0", "bitmap-3.bin", "bitmap-127.bin");
  check_files ("GLT240128", "8.6", "bitmap-3.bin", "bitmap-mask-1000.bin");
  check_files ("GTT50A", "2.7", "a b/é.bin", "deep/er/file.bin");
  assert_fails (put_bytes (rig, "font-3", "01 02 03", &error), "cannot be stored as font-3.bin");
  assert_pixels (preview, 0, 0, "#..#", ".##.");
}

static void
test_sample_image_is_cloned (void **state)
{
  const char *sample = test_sample ("glk/GLK19264-7T-1U.ebin"), *copy = test_path (test_folder (), "copy.ebin");
  g_autoptr (GBytes) original = apsis_file_read (sample, G_MAXSIZE, NULL);

  for (guint xmodem = 0; xmodem < 2; xmodem++)
    {
      g_autoptr (Rig) rig = rig_new ("GLK19264-7T-1U", "5.9");
      g_autoptr (GBytes) again = NULL;
      g_autofree char *saved = NULL;

      assert_works (apsis_link_restore (rig->link, sample, xmodem ? 0 : APSIS_TRANSFER_FAST | APSIS_TRANSFER_ECHO,
                                        &saved, &error));
      assert_works (apsis_link_backup (rig->link, copy, 0, &error));
      again = apsis_file_read (copy, G_MAXSIZE, NULL);
      assert_int_equal (g_bytes_get_size (again), 16851);
      assert_memory_equal ((const char *) g_bytes_get_data (again, NULL) + 467,
                           (const char *) g_bytes_get_data (original, NULL) + 467, APSIS_IMAGE_SIZE);
      assert_contains (rig->log->str, xmodem ? "by XModem" : "echoed and confirmed");
    }
}

static void
test_putting_saves_what_it_replaces (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GLK12232-25-SM", "8.0");
  g_autoptr (GBytes) new = test_bytes ("08 01 0f");
  g_autoptr (GBytes) old = NULL;
  g_autofree char *saved = NULL;

  assert_works (put_bytes (rig, "bitmap-1", "08 01 a5", &error));
  assert_fails (put_bytes (rig, "bitmap-1", "05 07 20 7e 00*600", &error), "far longer than the picture of 5 × 7");
  assert_works (apsis_link_put_file (rig->link, "bitmap-1", new, 0, &saved, &error));
  old = test_read (saved, "bitmap-1.bin");
  assert_bytes (old, "08 01 a5");
}

static void
test_mistakes_on_a_card_are_named (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT35A", "2.7");
  g_autoptr (ApsisStorage) files = NULL;
  const char *folder = test_folder ();

  assert_works (put_bytes (rig, "a/b.txt", "01", &error));
  assert_fails (put_bytes (rig, "a/b.txt/c", "02", &error), "does not take that name");
  assert_fails (put_bytes (rig, "a", "02", &error), "does not take that name");
  assert_fails (apsis_link_move_file (rig->link, "a/b.txt", "A/B.TXT", &error), "are one file");
  files = test_display_dup_files (rig->display);
  assert_int_equal (apsis_storage_count (files), 1);

  assert_works (apsis_link_backup (rig->link, folder, 0, &error));
  assert_works (apsis_link_backup (rig->link, folder, 0, &error));
  assert_works (apsis_link_delete_file (rig->link, "a/b.txt", &error));
  assert_fails (apsis_link_backup (rig->link, folder, 0, &error), "holds “a/b.txt”, which is not on the card");
}

static void
check_wipe (const char *model, const char *firmware, const char *name)
{
  g_autoptr (Rig) rig = rig_new (model, firmware);
  g_autoptr (ApsisStorage) before = NULL;
  g_autofree char *saved = NULL;
  g_autofree char *saved_again = NULL;

  assert_works (put_bytes (rig, name, "08 01 a5", &error));
  before = test_display_dup_files (rig->display);
  assert_fails (apsis_link_restore (rig->link, test_write (test_folder (), "short.bin", "x", 1), 0, &saved, &error),
                "short.bin: ");
  assert_works (apsis_link_wipe (rig->link, APSIS_TRANSFER_FAST, &saved, &error));
  assert_false (test_display_holds (rig->display, before));
  assert_works (
      apsis_link_restore (rig->link, saved, APSIS_TRANSFER_XMODEM | APSIS_TRANSFER_FAST, &saved_again, &error));
  assert_true (test_display_holds (rig->display, before));
}

static void
test_wipe_is_undone_by_its_backup (void **state)
{
  check_wipe ("GLK12232-25-SM", "8.0", "bitmap-9.bin");
  check_wipe ("GLT240128", "8.6", "script-9.bin");
  check_wipe ("GTT35A", "2.7", "folder/file.bin");
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_files),
    cmocka_unit_test (test_putting_saves_what_it_replaces),
    cmocka_unit_test (test_mistakes_on_a_card_are_named),
    cmocka_unit_test (test_sample_image_is_cloned),
    cmocka_unit_test (test_wipe_is_undone_by_its_backup),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
