/* Restoring a filesystem file by file. */
#include "device/restore-files.h"

#include "device/device-dialect.h"
#include "device/device-files.h"
#include "device/file-store.h"
#include "link/line.h"
#include "link/unit-memory.h"

#define SYSTEM_FOLDER "SYSTEM/"
#define MAX_ROUNDS 4

typedef struct
{
  ApsisLink *link;
  const ApsisStorage *files;
  ApsisStorage *expendable; /* what the backup holds, and what has been written since */
  gboolean quick;
  GString *left_out;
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
      if (!check_expendable (restoring, name, error) || !apsis_link_erase (restoring->link, name, error))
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
  g_autoptr (GError) failure = NULL;
  ApsisFileState state;

  if (name == NULL || !apsis_link_inspect (link, name, contents, &state, error))
    return FALSE;
  if (state.same || (state.exists && is_system_file (name)))
    return TRUE;
  if (state.exists && !check_expendable (restoring, name, error))
    return FALSE;
  apsis_storage_put (restoring->expendable, name, contents);
  if (apsis_link_store (link, name, contents, restoring->quick, from, to, &failure))
    return TRUE;
  /* An empty script does what a missing one does. */
  if (g_bytes_get_size (contents) > 0 || failure->code != G_IO_ERROR_NOT_SUPPORTED)
    return apsis_line_pass_on (error, &failure);
  g_string_append_printf (restoring->left_out, "%s%s", restoring->left_out->len > 0 ? ", " : "", name);
  return !state.exists || apsis_link_erase (link, name, error);
}

static gboolean
restore_all (const Restoring *restoring, GError **error)
{
  g_auto (GStrv) names = apsis_storage_list (restoring->files);
  double count = g_strv_length (names);

  g_string_truncate (restoring->left_out, 0);
  for (guint i = 0; names[i] != NULL; i++)
    {
      g_hash_table_remove (restoring->link->scrap, names[i]);
      if (!restore_file (restoring, names[i], i / count, (i + 1) / count, error))
        return FALSE;
    }
  return TRUE;
}

/* A GLK must restart between a delete and an upload, so it deletes last unless it needs the room. */
static gboolean
run_round (const Restoring *restoring, GError **error)
{
  ApsisLink *link = restoring->link;
  g_autoptr (GError) failure = NULL;
  guint faults = link->faults;

  if (!apsis_target_can (&link->target, APSIS_CAN_CARD))
    {
      if (restore_all (restoring, &failure))
        return link->faults != faults || (apsis_link_erase_scrap (link, error) && delete_others (restoring, error));
      if (failure->code != APSIS_LINK_FULL)
        return apsis_line_pass_on (error, &failure);
    }
  return apsis_link_erase_scrap (link, error) && delete_others (restoring, error) && restore_all (restoring, error);
}

static void
tell_left_out (const Restoring *restoring)
{
  g_autofree char *text = g_strdup_printf (_ ("This display cannot make empty files, so these were left out: %s"),
                                           restoring->left_out->str);

  if (restoring->left_out->len > 0)
    apsis_link_remark (restoring->link, text);
}

/* Noise in a command can harm a file that has already been checked, so only a round with no fault at all counts. */
gboolean
apsis_link_restore_files (ApsisLink *link, const ApsisStorage *files, const ApsisStorage *saved, gboolean quick,
                          GError **error)
{
  g_autoptr (ApsisStorage) expendable = apsis_storage_copy (saved);
  g_autoptr (GString) left_out = g_string_new (NULL);
  Restoring restoring = {
    .link = link, .left_out = left_out, .files = files, .expendable = expendable, .quick = quick
  };

  for (guint round = 0; round < MAX_ROUNDS; round++)
    {
      guint faults = link->faults;

      if (!run_round (&restoring, error))
        return FALSE;
      if (link->faults != faults)
        continue;
      tell_left_out (&restoring);
      return TRUE;
    }
  return apsis_line_fail_garbled (link, error);
}
