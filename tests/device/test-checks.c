/* Screenshots and the self-test. */
#include "support/rig.h"

#include "device/screenshot.h"
#include "device/selftest.h"

static void
test_screenshot (void **state)
{
  g_autoptr (Rig) rig = rig_new ("GTT38A", "2.4");
  g_autoptr (ApsisSurface) before = apsis_virtual_display_dup_screen (rig->display);
  g_autoptr (ApsisSurface) after = NULL;
  g_autoptr (ApsisSurface) read = NULL;
  g_autoptr (ApsisSurface) marked = NULL;
  guint different;

  assert_works (send_bytes (rig, "fe 63 10 80 f0 fe 78 00 0a 00 64 00 03 00 02", &error));
  after = apsis_virtual_display_dup_screen (rig->display);
  read = apsis_link_read_screen (rig->link, NULL);
  assert_same_surface (read, after);
  marked = apsis_screenshot_compare (before, read, &different);
  assert_int_equal (different, 6);
  assert_int_not_equal (apsis_surface_get (marked, 10, 100), apsis_surface_get (marked, 9, 100));
}

static void
test_selftest_agrees_with_the_emulator (void **state)
{
  static const struct
  {
    const char *model, *firmware;
    guint agreed, unchecked;
  } cases[] = { { "GLT240128", "8.6", 23, 1 }, { "GLK12232-25-SM", "5.0", 2, 5 }, { "GTT35A", "2.7", 18, 0 } };

  for (guint i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (Rig) rig = rig_new (cases[i].model, cases[i].firmware);
      g_autoptr (ApsisSelftest) result = NULL;
      g_autoptr (ApsisStorage) after = NULL;

      assert_works (put_bytes (rig, "bitmap-9.bin", "08 01 a5", &error));
      assert_works ((result = apsis_link_selftest (rig->link, &error)) != NULL);
      if (result->n_differed > 0 || result->n_agreed != cases[i].agreed || result->n_unchecked != cases[i].unchecked)
        fail_msg ("%s", result->report);
      after = test_display_dup_files (rig->display);
      assert_int_equal (apsis_storage_count (after), 1);
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (test_screenshot),
    cmocka_unit_test (test_selftest_agrees_with_the_emulator),
  };

  test_use_own_data_folder ();
  return cmocka_run_group_tests (tests, NULL, NULL);
}
