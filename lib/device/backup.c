/* Saving, replacing and wiping a whole filesystem. */
#include "device/backup.h"

#include "base/files.h"
#include "base/limits.h"
#include "device/device-dialect.h"
#include "device/file-store.h"
#include "formats/storage-folder.h"
#include "link/baud.h"
#include "link/line.h"
#include "link/link-state.h"

typedef struct
{
  const char *path;
  gboolean quick;
  char **saved;
  const ApsisBackup *wanted; /* NULL for a wipe */
} Task;

static void
backup_clear (ApsisBackup *backup)
{
  g_bytes_unref (backup->image);
  apsis_storage_unref (backup->files);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (ApsisBackup, backup_clear)

static const ApsisBackupMethods *
methods (ApsisLink *link)
{
  return apsis_device_dialect (&link->target)->backup;
}

static gboolean
save (ApsisLink *link, const char *path, ApsisBackup *backup, GError **error)
{
  gboolean saved;

  link->timed_since = apsis_line_now (link);
  saved = methods (link)->save (link, path, backup, error);
  link->timed_since = 0;
  return saved;
}

double
apsis_backup_seconds (const ApsisTarget *target, guint baud)
{
  double bytes = apsis_target_limit (target, APSIS_LIMIT_STORAGE_BYTES);

  return bytes * 10 / baud
         * (apsis_command_set_has (apsis_command_set (target), APSIS_CMD_XMODEM_DOWNLOAD_FILESYSTEM) ? 1.1 : 2);
}

static gboolean
run_backup (ApsisLink *link, gpointer data, GError **error)
{
  g_auto (ApsisBackup) backup = { 0 };

  return save (link, ((Task *) data)->path, &backup, error);
}

gboolean
apsis_link_backup (ApsisLink *link, const char *path, ApsisTransferFlags flags, GError **error)
{
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_backup, &(Task){ .path = path }, error);
}

static gboolean
run_replace (ApsisLink *link, gpointer data, GError **error)
{
  Task *task = data;
  const char *extension = methods (link)->get_extension (link, task->wanted == NULL);
  g_autofree char *path = apsis_backup_make_path (&link->target, extension, error);
  g_auto (ApsisBackup) old = { 0 };

  if (path == NULL || !save (link, path, &old, error))
    return FALSE;
  *task->saved = g_steal_pointer (&path);
  link->epoch++;
  if (!apsis_link_unseal (link, error))
    return FALSE;
  if (task->wanted == NULL)
    return methods (link)->wipe (link, &old, error);
  return methods (link)->restore (link, task->path, task->wanted, &old, task->quick, error)
         && apsis_link_tidy (link, error);
}

gboolean
apsis_link_restore (ApsisLink *link, const char *path, ApsisTransferFlags flags, char **saved, GError **error)
{
  g_auto (ApsisBackup) wanted = { 0 };
  Task task = { .path = path, .quick = apsis_link_choose_transfer (link, flags), .saved = saved, .wanted = &wanted };

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    wanted.files = apsis_storage_read_whole_folder (path, error);
  else
    wanted.image = apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
  if (wanted.files == NULL && wanted.image == NULL)
    return FALSE;
  if (!methods (link)->prepare (link, &wanted, error))
    {
      g_prefix_error (error, "%s: ", path);
      return FALSE;
    }
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_replace, &task, error);
}

gboolean
apsis_link_wipe (ApsisLink *link, ApsisTransferFlags flags, char **saved, GError **error)
{
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_replace, &(Task){ .saved = saved }, error);
}
