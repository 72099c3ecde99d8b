/* Saving, replacing and wiping a whole filesystem. */
#include "device/backup.h"

#include "base/files.h"
#include "base/limits.h"
#include "device/filesystem.h"
#include "formats/image.h"

#define WIPING (10 * G_TIME_SPAN_SECOND)
#define SYSTEM_FOLDER "SYSTEM/"

typedef struct
{
  const char *path;
  gboolean xmodem;
  char **saved;
  /* What is to be restored is one of these; for a wipe, neither. */
  GBytes *image;
  ApsisStorage *files;
} Task;

char *
apsis_backup_folder (void)
{
  return g_build_filename (g_get_user_data_dir (), "apsis", "backups", NULL);
}

/* Named after the display and the time. */
static char *
make_backup_path (const ApsisTarget *target, const char *extension, GError **error)
{
  g_autofree char *folder = apsis_backup_folder ();
  g_autoptr (GDateTime) now = g_date_time_new_now_local ();
  g_autofree char *time = g_date_time_format (now, "%Y-%m-%d-%H%M%S");
  /* Several units may be programmed at once. */
  g_autofree char *path =
      g_strdup_printf ("%s/%s-%s-%06x%s", folder, target->model->name, time, g_random_int () >> 8, extension);

  return apsis_folder_make (folder, error) ? g_steal_pointer (&path) : NULL;
}

gboolean
apsis_backup_replaced (const ApsisTarget *target, const ApsisStorage *files, char **saved, GError **error)
{
  if (apsis_storage_count (files) == 0)
    return TRUE;
  *saved = make_backup_path (target, "-replaced", error);
  return *saved != NULL && apsis_folder_make (*saved, error) && apsis_storage_write_folder (files, *saved, error);
}

static gsize
image_size (ApsisLink *link)
{
  return apsis_target_limit (&link->target, APSIS_LIMIT_STORAGE_BYTES);
}

static GBytes *
download_image (ApsisLink *link, gboolean twice, GError **error)
{
  g_autoptr (GBytes) xmodem = NULL;

  if (apsis_link_has (link, "XmodemDownloadFilesystem"))
    apsis_link_draft (link, "XmodemDownloadFilesystem");
  xmodem = apsis_bytes_take (link->draft);
  apsis_link_draft (link, "DownloadFilesystem");
  return apsis_transfer_download (link, -1, twice, xmodem, error);
}

static GBytes *
read_image (ApsisLink *link, gboolean with_settings, GError **error)
{
  g_autoptr (GByteArray) out = g_byte_array_new ();
  g_autoptr (GBytes) image = NULL;

  if (with_settings)
    {
      g_autoptr (GBytes) command = NULL;
      g_autoptr (GBytes) settings = NULL;

      if (!apsis_link_has (link, "ReadSettings"))
        return apsis_fail_null (
            error, G_IO_ERROR_NOT_SUPPORTED,
            _ ("Only a display with 16 KB can be saved as an .ebin. Use a name that ends in .bin."));
      apsis_link_draft (link, "ReadSettings");
      command = apsis_bytes_take (link->draft);
      settings = apsis_link_ask_twice (link, command, -1, error);
      if (settings == NULL)
        return NULL;
      apsis_append_bytes (out, settings);
    }
  apsis_line_stage (link, g_strdup (_ ("Saving a backup")), 0, 1, 2 * image_size (link));
  image = download_image (link, TRUE, error);
  apsis_append_bytes (out, image);
  return image != NULL ? apsis_bytes_take (out) : NULL;
}

static ApsisStorage *
read_files (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) list = apsis_link_list_files (link, error);
  g_autoptr (ApsisStorage) files = apsis_storage_new ();

  for (guint i = 0; list != NULL && i < list->len; i++)
    {
      const ApsisFileInfo *file = list->pdata[i];
      g_autoptr (GBytes) contents = NULL;

      apsis_line_stage (link, g_strdup_printf (_ ("Saving %s"), file->name), (double) i / list->len,
                        (i + 1.0) / list->len, file->size);
      contents = apsis_link_filesystem (link, NULL)->read (link, file->name, file->size, error);
      if (contents == NULL)
        return NULL;
      apsis_storage_put (files, file->name, contents);
    }
  return list != NULL ? g_steal_pointer (&files) : NULL;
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

/* @image gets a GLK's. */
static gboolean
save (ApsisLink *link, const char *path, GBytes **image, GError **error)
{
  g_autoptr (ApsisStorage) files = NULL;

  if (!apsis_link_is_gtt (link))
    {
      *image = read_image (link, apsis_file_has_extension (path, "ebin"), error);
      return *image != NULL && apsis_file_write (path, *image, error);
    }
  files = read_files (link, error);
  return files != NULL && check_folder (path, files, error) && apsis_folder_make (path, error)
         && apsis_storage_write_folder (files, path, error);
}

static gboolean
run_backup (ApsisLink *link, gpointer data, GError **error)
{
  g_autoptr (GBytes) image = NULL;

  return save (link, ((Task *) data)->path, &image, error);
}

gboolean
apsis_link_backup (ApsisLink *link, const char *path, ApsisTransferFlags flags, GError **error)
{
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_backup, &(Task){ .path = path }, error);
}

static gboolean
write_image_once (ApsisLink *link, GBytes *image, gboolean xmodem, GError **error)
{
  g_autoptr (GBytes) stored = NULL;

  apsis_line_stage (link, g_strdup (_ ("Sending the filesystem")), 0, 0.85, image_size (link));
  apsis_link_draft (link, xmodem ? "XmodemUploadFilesystem" : "UploadFilesystem", (int) g_bytes_get_size (image));
  if (!(xmodem ? apsis_transfer_xmodem : apsis_transfer_echo) (link, image, error))
    return FALSE;
  apsis_line_stage (link, g_strdup (_ ("Checking the filesystem")), 0.85, 1, image_size (link));
  stored = download_image (link, FALSE, error);
  return stored != NULL && (g_bytes_equal (stored, image) || apsis_line_fail_garbled (link, error));
}

static gboolean
write_image (ApsisLink *link, GBytes *image, gboolean xmodem, GError **error)
{
  g_autoptr (GError) failure = NULL;

  for (guint tries = 1; !write_image_once (link, image, xmodem && tries == 1, &failure); tries++)
    if (failure->code != APSIS_TRANSFER_REFUSED)
      {
        if (!apsis_line_may_retry (tries, &failure))
          return apsis_line_pass_on (error, &failure);
      }
    else if (tries < APSIS_LINE_TRIES)
      g_clear_error (&failure);
    else
      return apsis_link_fail_locked (error);
  return TRUE;
}

static gboolean
is_system_file (const char *name)
{
  return g_ascii_strncasecmp (name, SYSTEM_FOLDER, strlen (SYSTEM_FOLDER)) == 0;
}

/* Makes the display's files those of @files, one by one. */
static gboolean
write_files (ApsisLink *link, const ApsisStorage *files, gboolean xmodem, GError **error)
{
  g_autoptr (GPtrArray) old = apsis_link_list_files (link, error);
  g_auto (GStrv) names = apsis_storage_list (files);
  double count = g_strv_length (names);

  for (guint i = 0; old != NULL && i < old->len; i++)
    {
      const char *name = ((ApsisFileInfo *) old->pdata[i])->name;

      if (!is_system_file (name) && apsis_storage_get (files, name) == NULL
          && !apsis_link_delete_file (link, name, error))
        return FALSE;
    }
  for (guint i = 0; old != NULL && names[i] != NULL; i++)
    {
      g_autofree char *name = apsis_link_filesystem (link, NULL)->check_name (link, names[i], error);
      GBytes *contents = apsis_storage_get (files, names[i]);
      ApsisFileState state;

      if (name == NULL || !apsis_link_inspect (link, name, contents, &state, error))
        return FALSE;
      if (!state.same && !(state.exists && is_system_file (name))
          && !apsis_link_store (link, name, contents, xmodem, i / count, (i + 1) / count, error))
        return FALSE;
    }
  return old != NULL;
}

static gboolean
wipe_flash (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) left = NULL;

  apsis_link_draft (link, "WipeFilesystem");
  if (!apsis_link_send_draft (link, error))
    return FALSE;
  link->delays = WIPING;
  left = apsis_link_list_files (link, error);
  return left != NULL && (left->len == 0 || apsis_link_fail_locked (error));
}

static gboolean
run_replace (ApsisLink *link, gpointer data, GError **error)
{
  Task *task = data;
  g_autofree char *path = make_backup_path (&link->target, apsis_link_is_gtt (link) ? "" : ".bin", error);
  g_autoptr (ApsisStorage) none = apsis_storage_new ();
  g_autoptr (GBytes) old = NULL;

  if (path == NULL || !save (link, path, &old, error))
    return FALSE;
  *task->saved = g_steal_pointer (&path);
  link->epoch++;
  if (task->image != NULL && apsis_image_is_virtual (task->image) != apsis_image_is_virtual (old))
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("A real display and a virtual one cannot use each other’s 256 KB images, so “%s” was not sent."),
        task->path);
  if (task->image != NULL)
    return write_image (link, task->image, task->xmodem, error);
  if (task->files != NULL || apsis_link_is_gtt (link))
    return write_files (link, task->files != NULL ? task->files : none, task->xmodem, error);
  return wipe_flash (link, error);
}

/* The image alone, without the settings of an .ebin. */
static GBytes *
check_image (ApsisLink *link, GBytes *file, GError **error)
{
  gsize size = g_bytes_get_size (file);
  g_autoptr (ApsisStorage) files = NULL;

  if (apsis_link_is_gtt (link))
    return apsis_fail_null (error, G_IO_ERROR_NOT_DIRECTORY, _ ("A GTT is restored from a folder of files."));
  if (size < image_size (link)
      || size > image_size (link) + (apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) ? APSIS_IMAGE_SIZE / 2 : 0))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("It has %u bytes, but this display’s filesystem image has %u."), (guint) size,
                            (guint) image_size (link));
  if (apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) || apsis_image_is_virtual (file))
    {
      files = apsis_image_decode (file, NULL, error);
      if (files == NULL)
        return NULL;
    }
  return g_bytes_new_from_bytes (file, size - image_size (link), image_size (link));
}

gboolean
apsis_link_restore (ApsisLink *link, const char *path, ApsisTransferFlags flags, char **saved, GError **error)
{
  gboolean folder = g_file_test (path, G_FILE_TEST_IS_DIR), fits;
  g_autoptr (ApsisStorage) files = folder ? apsis_storage_read_folder (path, error) : NULL;
  g_autoptr (GBytes) file = folder ? NULL : apsis_file_read (path, APSIS_MAX_FILE_BYTES, error);
  g_autoptr (GBytes) image = file != NULL ? check_image (link, file, error) : NULL;
  Task task = { .path = path, .xmodem = flags & APSIS_TRANSFER_XMODEM, .saved = saved, .image = image, .files = files };

  if (files == NULL && file == NULL)
    return FALSE;
  fits = folder ? apsis_link_is_gtt (link) || apsis_flash_check (&link->target, files, error) : image != NULL;
  if (!fits)
    g_prefix_error (error, "%s: ", path);
  return fits && apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_replace, &task, error);
}

gboolean
apsis_link_wipe (ApsisLink *link, ApsisTransferFlags flags, char **saved, GError **error)
{
  return apsis_link_run_fast (link, flags & APSIS_TRANSFER_FAST, run_replace, &(Task){ .saved = saved }, error);
}
