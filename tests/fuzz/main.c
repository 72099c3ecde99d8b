/* libFuzzer's way in. $APSIS_FUZZ_TARGET picks the target, whose seeds are written to $APSIS_FUZZ_SEEDS if that is set;
 * without a target it lists them all. */
#include "base/files.h"
#include "fuzz.h"

int LLVMFuzzerInitialize (int *argc, char ***argv);
int LLVMFuzzerTestOneInput (const uint8_t *data, size_t size);

static const FuzzTarget *chosen;

/* GLib's own fatal warnings end in a signal that libFuzzer does not catch, and the input would be lost. */
static GLogWriterOutput
abort_on_warning (GLogLevelFlags level, const GLogField *fields, gsize n_fields, gpointer data)
{
  if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING))
    {
      g_log_writer_standard_streams (level, fields, n_fields, data);
      abort ();
    }
  return G_LOG_WRITER_HANDLED;
}

static void
write_seeds (const char *folder)
{
  g_autoptr (GPtrArray) seeds = fuzz_seeds (chosen);

  for (guint i = 0; i < seeds->len; i++)
    {
      g_autofree char *path = g_strdup_printf ("%s/seed-%u", folder, i);

      g_assert_true (apsis_file_write (path, seeds->pdata[i], NULL));
    }
}

int
LLVMFuzzerInitialize (int *argc, char ***argv)
{
  const char *name = g_getenv ("APSIS_FUZZ_TARGET"), *folder = g_getenv ("APSIS_FUZZ_SEEDS");

  for (guint i = 0; (chosen = fuzz_target (i)) != NULL && g_strcmp0 (chosen->name, name) != 0; i++)
    if (name == NULL)
      g_print ("%s\n", fuzz_target (i)->name);
  if (chosen == NULL && name != NULL)
    g_printerr ("There is no target called %s.\n", name);
  if (chosen == NULL)
    exit (name != NULL ? 2 : 0);
  g_log_set_writer_func (abort_on_warning, NULL, NULL);
  if (folder != NULL)
    write_seeds (folder);
  return 0;
}

int
LLVMFuzzerTestOneInput (const uint8_t *data, size_t size)
{
  g_autoptr (GBytes) input = g_bytes_new (data, size);

  chosen->run (input);
  return 0;
}
