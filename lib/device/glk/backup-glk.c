/* A GLK's backup, which is an image of its flash. */
#include "device/glk/backup-glk.h"

#include "base/files.h"
#include "device/device-files.h"
#include "device/file-store.h"
#include "device/glk/download-glk.h"
#include "device/glk/transfer-glk.h"
#include "device/restore-files.h"
#include "formats/image.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"
#include "link/restart.h"
#include "link/unit-memory.h"

#define WIPING (10 * G_TIME_SPAN_SECOND)

static gsize
image_size (ApsisLink *link)
{
  return apsis_target_limit (&link->target, APSIS_LIMIT_STORAGE_BYTES);
}

/* Wiping 16 KB erases the settings too. */
static const char *
get_extension (ApsisLink *link, gboolean before_wipe)
{
  return before_wipe && apsis_link_has_command (link, APSIS_CMD_READ_SETTINGS) ? ".ebin" : ".bin";
}

/* It takes @activity, and the progress from @from on. */
static GBytes *
download_image (ApsisLink *link, gboolean twice, char *activity, double from, GError **error)
{
  g_autoptr (GBytes) xmodem = NULL;
  g_autoptr (GBytes) plain = NULL;
  ApsisDownload download = { .size = image_size (link), .twice = twice };

  if (apsis_link_has_command (link, APSIS_CMD_XMODEM_DOWNLOAD_FILESYSTEM))
    apsis_glk_xmodem_download_filesystem (apsis_link_writer (link));
  download.xmodem = xmodem = apsis_bytes_take (link->draft);
  apsis_glk_download_filesystem (apsis_link_writer (link));
  download.plain = plain = apsis_bytes_take (link->draft);
  apsis_line_stage (link, activity, from, 1, apsis_download_cost (link, &download));
  return apsis_transfer_download (link, &download, error);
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

      if (!apsis_link_has_command (link, APSIS_CMD_READ_SETTINGS))
        return apsis_fail_null (
            error, G_IO_ERROR_NOT_SUPPORTED,
            _ ("Only a display with 16 KB can be saved as an .ebin. Use a name that ends in .bin."));
      apsis_glk_read_settings (apsis_link_writer (link));
      command = apsis_bytes_take (link->draft);
      settings = apsis_link_ask_twice (link, command, -1, error);
      if (settings == NULL)
        return NULL;
      apsis_append_bytes (out, settings);
    }
  image = download_image (link, TRUE, g_strdup (_ ("Saving a backup")), 0, error);
  apsis_append_bytes (out, image);
  return image != NULL ? apsis_bytes_take (out) : NULL;
}

static gboolean
save (ApsisLink *link, const char *path, ApsisBackup *saved, GError **error)
{
  saved->image = read_image (link, apsis_file_has_extension (path, "ebin"), error);
  return saved->image != NULL && apsis_file_write (path, saved->image, error);
}

/* The image alone, without the settings of an .ebin. */
static GBytes *
check_image (ApsisLink *link, GBytes *file, GError **error)
{
  gsize size = g_bytes_get_size (file);
  g_autoptr (ApsisStorage) files = NULL;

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

static gboolean
prepare (ApsisLink *link, ApsisBackup *wanted, GError **error)
{
  g_autoptr (GBytes) file = g_steal_pointer (&wanted->image);

  if (file == NULL)
    return apsis_flash_check (&link->target, wanted->files, error);
  wanted->image = check_image (link, file, error);
  return wanted->image != NULL;
}

/* The ways of sending, from the quickest to the surest. */
typedef enum
{
  BY_XMODEM,
  BY_STREAM,
  BY_ECHO,
} Way;

static gboolean
write_image_once (ApsisLink *link, GBytes *image, Way way, GError **error)
{
  static gboolean (*const transfers[]) (ApsisLink *, GBytes *, GError **) = {
    [BY_XMODEM] = apsis_transfer_xmodem, [BY_STREAM] = apsis_transfer_stream, [BY_ECHO] = apsis_transfer_echo
  };
  g_autoptr (GBytes) stored = NULL;

  if (!apsis_link_restart_before_upload (link, error))
    return FALSE;
  apsis_line_stage (link, g_strdup (_ ("Sending the filesystem")), 0, 0.85, image_size (link));
  (way == BY_XMODEM ? apsis_glk_xmodem_upload_filesystem
                    : apsis_glk_upload_filesystem) (apsis_link_writer (link), (gint64) g_bytes_get_size (image));
  if (!transfers[way](link, image, error))
    return FALSE;
  stored = download_image (link, FALSE, g_strdup (_ ("Checking the filesystem")), 0.85, error);
  return stored != NULL && (g_bytes_equal (stored, image) || apsis_line_fail_garbled (link, error));
}

static gboolean
write_image (ApsisLink *link, GBytes *image, gboolean quick, GError **error)
{
  g_autoptr (GError) failure = NULL;

  Way first = !quick ? BY_ECHO : apsis_link_has_quirk (link, APSIS_QUIRK_XMODEM_FROM_128) ? BY_STREAM : BY_XMODEM;

  for (guint tries = 1; !write_image_once (link, image, MIN (first + tries - 1, BY_ECHO), &failure); tries++)
    if (failure->code != APSIS_TRANSFER_REFUSED)
      {
        if (!apsis_line_may_retry (tries, &failure))
          return apsis_line_pass_on (error, &failure);
      }
    else if (tries < APSIS_LINE_TRIES)
      g_clear_error (&failure);
    else
      return apsis_link_fail_locked (error);
  g_hash_table_remove_all (link->scrap);
  return TRUE;
}

/* The image that has just been saved holds whatever the directory names. */
static gboolean
write_files (ApsisLink *link, const ApsisStorage *files, gboolean quick, GError **error)
{
  g_autoptr (GPtrArray) present = apsis_link_list_files (link, error);
  g_autoptr (ApsisStorage) saved = apsis_storage_new ();

  for (guint i = 0; present != NULL && i < present->len; i++)
    apsis_storage_put_text (saved, ((ApsisFileInfo *) present->pdata[i])->name, "");
  return present != NULL && apsis_link_restore_files (link, files, saved, quick, error);
}

static gboolean
restore (ApsisLink *link, const char *path, const ApsisBackup *wanted, const ApsisBackup *saved, gboolean quick,
         GError **error)
{
  if (wanted->image == NULL)
    return write_files (link, wanted->files, quick, error);
  if (apsis_image_is_virtual (wanted->image) != apsis_image_is_virtual (saved->image))
    return apsis_fail (
        error, G_IO_ERROR_INVALID_DATA,
        _ ("A real display and a virtual one cannot use each other’s 256 KB images, so “%s” was not sent."), path);
  return write_image (link, wanted->image, quick, error);
}

static gboolean
wipe (ApsisLink *link, const ApsisBackup *saved, GError **error)
{
  g_autoptr (GPtrArray) left = NULL;

  apsis_glk_wipe_filesystem (apsis_link_writer (link));
  if (!apsis_link_send_draft (link, error))
    return FALSE;
  link->delays = WIPING;
  left = apsis_link_list_files (link, error);
  if (left == NULL || (left->len > 0 && !apsis_link_fail_locked (error)))
    return FALSE;
  if (!apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K))
    return apsis_link_restart_after_deletes (link, error);
  link->deleted = FALSE;
  apsis_link_remark (
      link,
      _ ("This firmware’s wipe also erases the saved settings, such as the baud rate. The backup, an .ebin, holds them, but no known command writes them back. Switch the display off and on before anything more is stored on it."));
  return TRUE;
}

const ApsisBackupMethods apsis_glk_backup_methods = {
  .get_extension = get_extension,
  .save = save,
  .prepare = prepare,
  .restore = restore,
  .wipe = wipe,
};
