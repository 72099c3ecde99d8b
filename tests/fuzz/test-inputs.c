/* Runs every fuzz target, without a fuzzer, on its seeds and on the hard inputs that are kept in inputs/TARGET. */
#include "formats/storage-folder.h"
#include "formats/storage.h"
#include "fuzz.h"

static void
every_target_takes_its_seeds (void **state)
{
  for (guint i = 0; fuzz_target (i) != NULL; i++)
    {
      g_autoptr (GPtrArray) seeds = fuzz_seeds (fuzz_target (i));
      g_autoptr (GBytes) nothing = g_bytes_new (NULL, 0);

      assert_true (seeds->len > 0);
      fuzz_target (i)->run (nothing);
      /* The emulators have hundreds, which their own suites cover. */
      for (guint k = 0; k < seeds->len; k += 1 + seeds->len / 20)
        fuzz_target (i)->run (seeds->pdata[k]);
    }
}

static void
kept_inputs_break_nothing (void **state)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisStorage) inputs = apsis_storage_read_folder (test_source ("tests/fuzz/inputs"), &error);
  g_auto (GStrv) paths = NULL;

  assert_no_error (error);
  paths = apsis_storage_list (inputs);
  for (char **path = paths; *path != NULL; path++)
    {
      g_autofree char *name = g_path_get_dirname (*path);
      guint i = 0;

      while (fuzz_target (i) != NULL && !g_str_equal (fuzz_target (i)->name, name))
        i++;
      assert_non_null (fuzz_target (i));
      print_message ("%s\n", *path);
      fuzz_target (i)->run (apsis_storage_get (inputs, *path));
    }
}

int
main (void)
{
  const struct CMUnitTest tests[] = {
    cmocka_unit_test (every_target_takes_its_seeds),
    cmocka_unit_test (kept_inputs_break_nothing),
  };

  return cmocka_run_group_tests (tests, NULL, NULL);
}
