/* The folder of automatic backups. */
#include "device/backup-folder.h"

#include "base/files.h"
#include "formats/storage-folder.h"

char *
apsis_backup_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "apsis", "backups", NULL);
}

char *
apsis_backup_make_path (const ApsisTarget *target, const char *extension, GError **error)
{
  g_autofree char *folder = apsis_backup_folder ();
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *time = g_date_time_format (now, "%Y-%m-%d-%H%M%S");
  /* Several units may be programmed at once. */
  g_autofree char *path =
      g_strdup_printf ("%s/%s-%s-%06x%s", folder, target->model->name, time, g_random_int () >> 8, extension);

  return apsis_folder_make (folder, error) ? g_steal_pointer (&path) : NULL;
}

static gboolean
add_to_folder (const ApsisStorage *files, const char *folder, GError **error)
{
  g_autoptr (ApsisStorage) earlier = apsis_storage_read_folder (folder, error);
  g_autoptr (ApsisStorage) all = apsis_storage_copy (files);

  if (earlier == NULL)
    return FALSE;
  apsis_storage_merge (all, "", earlier);
  return apsis_storage_write_folder (all, folder, error);
}

gboolean
apsis_backup_replaced (const ApsisTarget *target, const ApsisStorage *files, char **saved, GError **error)
{
  g_autofree char *folder = NULL;

  if (apsis_storage_count (files) == 0)
    return TRUE;
  if (*saved != NULL)
    return add_to_folder (files, *saved, error);
  folder = apsis_backup_make_path (target, "-replaced", error);
  if (folder == NULL || !apsis_storage_write_folder (files, folder, error))
    return FALSE;
  *saved = g_steal_pointer (&folder);
  return TRUE;
}
