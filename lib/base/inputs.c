/* The files that an operation reads. */
#include "base/inputs.h"

#include "base/error.h"
#include "base/i18n.h"

#include <glib/gstdio.h>

struct ApsisInputs
{
  GHashTable *ids;
};

ApsisInputs *
apsis_inputs_new (void)
{
  ApsisInputs *inputs = g_new (ApsisInputs, 1);

  inputs->ids = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  return inputs;
}

void
apsis_inputs_free (ApsisInputs *inputs)
{
  if (inputs != NULL)
    g_hash_table_unref (inputs->ids);
  g_free (inputs);
}

/* NULL unless @path leads to an ordinary file. GFile would resolve “link/..” by its spelling, and name another one. */
static char *
identify (const char *path)
{
  GStatBuf status;

  if (path == NULL || g_stat (path, &status) != 0 || !S_ISREG (status.st_mode))
    return NULL;
  return g_strdup_printf ("%llu %llu", (unsigned long long) status.st_dev, (unsigned long long) status.st_ino);
}

void
apsis_inputs_add (ApsisInputs *inputs, const char *path)
{
  char *id = identify (path);

  if (id != NULL)
    g_hash_table_add (inputs->ids, id);
}

void
apsis_inputs_add_tree (ApsisInputs *inputs, const char *path)
{
  g_autoptr (GDir) dir = path != NULL ? g_dir_open (path, 0, NULL) : NULL;
  const char *name;

  apsis_inputs_add (inputs, path);
  while (dir != NULL && (name = g_dir_read_name (dir)) != NULL)
    {
      g_autofree char *child = g_build_filename (path, name, NULL);

      if (!g_file_test (child, G_FILE_TEST_IS_SYMLINK))
        apsis_inputs_add_tree (inputs, child);
    }
}

gboolean
apsis_inputs_has (const ApsisInputs *inputs, const char *path)
{
  g_autofree char *id = inputs != NULL ? identify (path) : NULL;

  return id != NULL && g_hash_table_contains (inputs->ids, id);
}

gboolean
apsis_inputs_check (const ApsisInputs *inputs, const char *path, GError **error)
{
  return !apsis_inputs_has (inputs, path)
         || apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT,
                        _ ("“%s” is one of the inputs, and is never replaced. Write the result somewhere else."), path);
}
