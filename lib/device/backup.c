/* Saving, replacing and wiping a whole filesystem. */
#include "device/backup.h"

#include "base/files.h"
#include "base/limits.h"
#include "device/device-dialect.h"
#include "device/file-store.h"
#include "link/baud.h"
#include "link/link-state.h"

typedef struct
{
  const char *path;
  gboolean xmodem;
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
run_backup (ApsisLink *link, gpointer data, GError **error)
{
  g_auto (ApsisBackup) backup = { 0 };

  return methods (link)->save (link, ((Task *) data)->path, &backup, error);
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

  if (path == NULL || !methods (link)->save (link, path, &old, error))
    return FALSE;
  *task->saved = g_steal_pointer (&path);
  link->epoch++;
  if (!apsis_link_unseal (link, error))
    return FALSE;
  if (task->wanted == NULL)
    return methods (link)->wipe (link, &old, error);
  return methods (link)->restore (link, task->path, task->wanted, &old, task->xmodem, error);
}

gboolean
apsis_link_restore (ApsisLink *link, const char *path, ApsisTransferFlags flags, char **saved, GError **error)
{
  g_auto (ApsisBackup) wanted = { 0 };
  Task task = { .path = path, .xmodem = flags & APSIS_TRANSFER_XMODEM, .saved = saved, .wanted = &wanted };

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    wanted.files = apsis_storage_read_folder (path, error);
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
