/* A GTT's backup, which is a folder with the files of its card. */
#include "device/gtt/backup-gtt.h"

#include "device/device-files.h"
#include "device/gtt/files-gtt.h"
#include "device/restore-files.h"
#include "formats/storage-folder.h"
#include "link/line.h"
#include "protocol/decoder.h"

/* Bytes of commands and replies. */
#define FILE_COST 100

static const char *
get_extension (ApsisLink *link, gboolean before_wipe)
{
  return "";
}

static ApsisStorage *
read_files (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) list = apsis_link_list_files (link, error);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  double total = 0, done = 0;

  for (guint i = 0; list != NULL && i < list->len; i++)
    total += (double) ((ApsisFileInfo *) list->pdata[i])->size + FILE_COST;
  link->timed_since = apsis_line_now (link);
  for (guint i = 0; list != NULL && i < list->len; i++)
    {
      const ApsisFileInfo *file = list->pdata[i];
      double from = done / total;
      g_autoptr (GBytes) contents = NULL;

      done += (double) file->size + FILE_COST;
      apsis_line_stage (link, g_strdup_printf (_ ("Saving %s"), file->name), from, done / total, file->size);
      contents = apsis_gtt_file_methods.read (link, file->name, file->size, error);
      if (contents == NULL)
        return NULL;
      if (apsis_storage_get (files, file->name) != NULL || !apsis_storage_put (files, file->name, contents))
        return apsis_fail_null (
            error, G_IO_ERROR_EXISTS,
            _ ("“%s” cannot be saved, since another name on the card differs from it only in letter case."),
            file->name);
    }
  return list != NULL ? g_steal_pointer (&files) : NULL;
}

static gboolean
check_listed (ApsisLink *link, const ApsisStorage *files, const char *path, GError **error)
{
  g_autofree char *name = apsis_storage_clean_path (path);
  ApsisFileState state;

  if (name == NULL || *name == '\0' || apsis_storage_get (files, name) != NULL)
    return TRUE;
  return apsis_gtt_file_methods.find (link, name, &state, error)
         && (!state.exists
             || apsis_fail (
                 error, G_IO_ERROR_INVALID_DATA,
                 _ ("The display has “%s”, but does not list it, so a backup would not be complete. Put the display in mass-storage mode or take out its card, and copy the files."),
                 name));
}

/* Nothing says how many files there are. But those that every card has, and those that its start script names, must
 * have been listed if they are there. */
static gboolean
check_complete (ApsisLink *link, const ApsisStorage *files, GError **error)
{
  GBytes *start = apsis_storage_get (files, "AUTOEXEC");
  ApsisReader reader = start != NULL ? apsis_reader_for_bytes (start) : apsis_reader ((const guint8 *) "", 0);
  ApsisItem item;

  for (gsize at = 0; apsis_decode (link->commands, reader.data + at, reader.size - at, &item); at += item.size)
    for (guint i = 0; item.type == APSIS_ITEM_CALL && i < apsis_params_count (item.call.command->params); i++)
      if (item.call.command->params[i].type == APSIS_PARAM_STRING
          && item.call.command->params[i].refers != APSIS_REFERS_NOTHING
          && g_utf8_validate ((const char *) item.call.args[i].data, -1, NULL)
          && !check_listed (link, files, (const char *) item.call.args[i].data, error))
        return FALSE;
  return check_listed (link, files, "AUTOEXEC", error) && check_listed (link, files, "SYSTEM/touchcal.dat", error);
}

/* A restore would put any other file of the folder on the card as well. */
static gboolean
check_folder (const char *path, const ApsisStorage *files, GError **error)
{
  g_autoptr (ApsisStorage) present =
      g_file_test (path, G_FILE_TEST_IS_DIR) ? apsis_storage_read_folder (path, error) : apsis_storage_new ();
  g_auto (GStrv) names = present != NULL ? apsis_storage_list (present) : NULL;

  for (char **name = names; name != NULL && *name != NULL; name++)
    if (apsis_storage_get (files, *name) == NULL)
      return apsis_fail (error, G_IO_ERROR_EXISTS,
                         _ ("“%s” holds “%s”, which is not on the card. Give the backup a folder of its own."), path,
                         *name);
  return names != NULL;
}

static gboolean
save (ApsisLink *link, const char *path, ApsisBackup *saved, GError **error)
{
  saved->files = read_files (link, error);
  return saved->files != NULL && check_complete (link, saved->files, error) && check_folder (path, saved->files, error)
         && apsis_storage_write_folder (saved->files, path, error);
}

static gboolean
prepare (ApsisLink *link, ApsisBackup *wanted, GError **error)
{
  if (wanted->files == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_DIRECTORY, _ ("A GTT is restored from a folder of files."));
  /* The backup may have been made after a transfer that was cut off. */
  for (const char *const *name = apsis_card_working_names; *name != NULL; name++)
    apsis_storage_remove (wanted->files, *name);
  return TRUE;
}

static gboolean
restore (ApsisLink *link, const char *path, const ApsisBackup *wanted, const ApsisBackup *saved, gboolean quick,
         GError **error)
{
  return apsis_link_restore_files (link, wanted->files, saved->files, FALSE, error);
}

static gboolean
wipe (ApsisLink *link, const ApsisBackup *saved, GError **error)
{
  g_autoptr (ApsisStorage) none = apsis_storage_new ();

  return apsis_link_restore_files (link, none, saved->files, FALSE, error);
}

const ApsisBackupMethods apsis_gtt_backup_methods = {
  .get_extension = get_extension,
  .save = save,
  .prepare = prepare,
  .restore = restore,
  .wipe = wipe,
};
