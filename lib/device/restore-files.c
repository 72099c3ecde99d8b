/* Restoring a filesystem file by file. */
#include "device/restore-files.h"

#include "device/device-dialect.h"
#include "device/device-files.h"
#include "device/file-store.h"
#include "link/line.h"

#define SYSTEM_FOLDER "SYSTEM/"
#define MAX_ROUNDS 4

typedef struct
{
  ApsisLink *link;
  const ApsisStorage *files;
  ApsisStorage *expendable; /* what the backup holds, and what has been written since */
  gboolean xmodem;
} Restoring;

static gboolean
is_system_file (const char *name)
{
  return g_ascii_strncasecmp (name, SYSTEM_FOLDER, strlen (SYSTEM_FOLDER)) == 0;
}

static gboolean
check_expendable (const Restoring *restoring, const char *name, GError **error)
{
  return apsis_storage_get (restoring->expendable, name) != NULL
         || apsis_fail (
             error, G_IO_ERROR_EXISTS,
             _ ("The display has a file “%s” that the backup does not hold, so it was left there. Try again."), name);
}

static gboolean
delete_others (const Restoring *restoring, GError **error)
{
  g_autoptr (GPtrArray) present = apsis_link_list_files (restoring->link, error);

  for (guint i = 0; present != NULL && i < present->len; i++)
    {
      const char *name = ((ApsisFileInfo *) present->pdata[i])->name;

      if (is_system_file (name) || apsis_storage_get (restoring->files, name) != NULL)
        continue;
      if (!check_expendable (restoring, name, error) || !apsis_link_delete_file (restoring->link, name, error))
        return FALSE;
    }
  return present != NULL;
}

static gboolean
restore_file (const Restoring *restoring, const char *given, double from, double to, GError **error)
{
  ApsisLink *link = restoring->link;
  g_autofree char *name = apsis_link_file_methods (link, NULL)->check_name (link, given, error);
  GBytes *contents = apsis_storage_get (restoring->files, given);
  ApsisFileState state;

  if (name == NULL || !apsis_link_inspect (link, name, contents, &state, error))
    return FALSE;
  if (state.same || (state.exists && is_system_file (name)))
    return TRUE;
  if (state.exists && !check_expendable (restoring, name, error))
    return FALSE;
  apsis_storage_put (restoring->expendable, name, contents);
  return apsis_link_store (link, name, contents, restoring->xmodem, from, to, error);
}

static gboolean
run_round (const Restoring *restoring, GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (restoring->files);
  double count = g_strv_length (names);

  if (!delete_others (restoring, error))
    return FALSE;
  for (guint i = 0; names[i] != NULL; i++)
    if (!restore_file (restoring, names[i], i / count, (i + 1) / count, error))
      return FALSE;
  return TRUE;
}

/* Noise in a command can harm a file that has already been checked, so only a round with no fault at all counts. */
gboolean
apsis_link_restore_files (ApsisLink *link, const ApsisStorage *files, const ApsisStorage *saved, gboolean xmodem,
                          GError **error)
{
  g_autoptr (ApsisStorage) expendable = apsis_storage_copy (saved);
  Restoring restoring = { .link = link, .files = files, .expendable = expendable, .xmodem = xmodem };

  for (guint round = 0; round < MAX_ROUNDS; round++)
    {
      guint faults = link->faults;

      if (!run_round (&restoring, error))
        return FALSE;
      if (link->faults == faults)
        return TRUE;
    }
  return apsis_line_fail_garbled (link, error);
}
