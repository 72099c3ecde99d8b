/* The files in a GLK's flash. */
#include "device/glk/files-glk.h"

#include "device/file-store.h"
#include "device/glk/bus-files-glk.h"
#include "device/glk/download-glk.h"
#include "device/glk/upload-glk.h"
#include "formats/bitmap.h"
#include "formats/flash.h"
#include "formats/font.h"
#include "link/bus.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"
#include "link/unit-memory.h"

#define SMALL_ID_BITS 7
#define LARGE_ID_BITS 12

static char *
check_name (ApsisLink *link, const char *name, GError **error)
{
  ApsisFlashSlot slot;

  return apsis_flash_parse_name (&link->target, name, &slot.type, &slot.id, error)
             ? apsis_file_name (slot.type, slot.id)
             : NULL;
}

/* A GLK draws whatever it is given, and a damaged file can hang it. */
static gboolean
check_format (const ApsisTarget *target, const char *name, GBytes *contents, GError **error)
{
  g_autoptr (GBytes) reordered = NULL;
  g_autoptr (ApsisSurface) picture = NULL;
  g_autoptr (ApsisFont) font = NULL;
  g_autoptr (GArray) frames = NULL;
  ApsisFileType type = 0;
  ApsisSlices slices;
  guint id;

  apsis_file_name_parse (name, &type, &id);
  if (g_bytes_get_size (contents) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("A GLK cannot keep an empty file."));
  if (type == APSIS_FILE_ANIMATION && apsis_target_has_quirk (target, APSIS_QUIRK_INTERLEAVED_ANIMATION))
    contents = reordered = apsis_animation_reorder (contents, FALSE);
  if (type == APSIS_FILE_FONT)
    font = apsis_font_decode (contents, error);
  else if (type == APSIS_FILE_ANIMATION)
    frames = apsis_animation_decode (contents, error);
  else if (type == APSIS_FILE_NINE_SLICE || type == APSIS_FILE_NINE_SLICE_MASK)
    picture = apsis_nine_slice_decode (contents, &slices, error);
  else if (type != APSIS_FILE_SCRIPT)
    picture = apsis_bitmap_decode (contents, error);
  /* Any bytes begin like a bitmap. One that came by XModem may have padding. */
  if (picture != NULL
      && g_bytes_get_size (contents) > (gsize) picture->width * picture->height / 8 + 2 * APSIS_XMODEM_BLOCK)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                       _ ("It is far longer than the picture of %d × %d pixels that it would be."), picture->width,
                       picture->height);
  return type == APSIS_FILE_SCRIPT || font != NULL || frames != NULL || picture != NULL;
}

static gboolean
check_contents (ApsisLink *link, const char *name, GBytes *contents, GError **error)
{
  if (contents == NULL)
    return TRUE;
  if (g_bytes_get_size (contents) > apsis_flash_capacity (&link->target))
    return apsis_fail (error, APSIS_LINK_FULL, _ ("“%s” is larger than the display’s whole filesystem."), name);
  if (check_format (&link->target, name, contents, error))
    return TRUE;
  g_prefix_error (error, _ ("This cannot be stored as %s: "), name);
  return FALSE;
}

/* An entry is the first page, the type and id, and a size of twice their width. */
static GPtrArray *
read_directory (ApsisLink *link, gboolean twice, GError **error)
{
  guint width = apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) ? 1 : 2;
  guint bits = width == 1 ? SMALL_ID_BITS : LARGE_ID_BITS;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  GPtrArray *files;
  ApsisReader reader;

  apsis_glk_get_directory (apsis_link_writer (link));
  if (!(twice ? apsis_link_ask_draft_twice : apsis_link_ask_draft) (link, fields, error))
    return NULL;
  files = apsis_file_list_new ();
  reader = apsis_reader (fields[1].data, fields[1].size);
  while (apsis_reader_left (&reader) >= (gsize) 4 * width)
    {
      guint page = apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN);
      guint kind = apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN);
      gsize size = apsis_reader_uint (&reader, 2 * width, APSIS_LITTLE_ENDIAN);

      /* Any other entry is unused, or erased flash. A backup is an image, so it holds those too. */
      if (page != 0 && kind >> bits < APSIS_N_FILE_TYPES
          && size < apsis_target_limit (&link->target, APSIS_LIMIT_STORAGE_BYTES))
        apsis_file_list_add (files, apsis_file_name (kind >> bits, kind & ((1 << bits) - 1)), size);
    }
  return files;
}

static gboolean
is_as_recorded (ApsisLink *link, const GPtrArray *files)
{
  for (guint i = 0; i < files->len; i++)
    {
      const ApsisFileInfo *file = files->pdata[i];
      ApsisRecordedFile recorded;

      if (!apsis_unit_get_file (link, file->name, &recorded) || recorded.size != file->size)
        return FALSE;
    }
  return files->len == apsis_unit_count_files (link);
}

/* The unit's record stands in for the second reading, and is dropped if it is out of date. */
static GPtrArray *
list (ApsisLink *link, GError **error)
{
  g_autoptr (GPtrArray) files = NULL;

  if (apsis_unit_count_files (link) > 0)
    {
      files = read_directory (link, FALSE, error);
      if (files == NULL || is_as_recorded (link, files))
        return g_steal_pointer (&files);
      apsis_unit_drop_files (link);
    }
  return read_directory (link, TRUE, error);
}

static gboolean
get_free_space (ApsisLink *link, gsize *bytes, GError **error)
{
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];

  apsis_glk_get_free_space (apsis_link_writer (link));
  if (!apsis_link_ask_draft_twice (link, fields, error))
    return FALSE;
  *bytes = fields[0].number;
  return TRUE;
}

static gboolean
find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error)
{
  g_autoptr (GPtrArray) files = NULL;
  const ApsisFileInfo *file;

  if (apsis_link_is_on_bus (link))
    return apsis_bus_find_file (link, name, state, error);
  files = list (link, error);
  file = files != NULL ? apsis_file_list_find (files, name) : NULL;
  *state = (ApsisFileState){ .exists = file != NULL, .size = file != NULL ? file->size : 0 };
  return files != NULL;
}

static GBytes *
download_any (ApsisLink *link, ApsisFlashSlot slot, gsize size, gboolean twice, GError **error)
{
  g_autoptr (GBytes) xmodem = NULL;
  g_autoptr (GBytes) plain = NULL;

  if (apsis_link_has_command (link, APSIS_CMD_XMODEM_DOWNLOAD_FILE))
    apsis_glk_xmodem_download_file (apsis_link_writer (link), slot.id, slot.type);
  xmodem = apsis_bytes_take (link->draft);
  apsis_glk_download_file (apsis_link_writer (link), slot.type, slot.id);
  plain = apsis_bytes_take (link->draft);
  return apsis_transfer_download (
      link, &(ApsisDownload){ .plain = plain, .xmodem = xmodem, .size = size, .twice = twice }, error);
}

/* A mask that is in the directory, and that no way of downloading gives, shows the quirk. */
static GBytes *
download_first_mask (ApsisLink *link, const char *name, gsize size, gboolean twice, GError **error)
{
  g_autoptr (GError) failure = NULL;
  GBytes *file = download_any (link, apsis_flash_slot (name), size, twice, &failure);
  ApsisFileState state = { 0 };

  if (file == NULL && failure->code != APSIS_LINK_NO_ANSWER && failure->code != APSIS_LINK_GARBLED)
    apsis_line_pass_on (error, &failure);
  else if (file != NULL
           || (find (link, name, &state, error) && (state.size == size || apsis_line_pass_on (error, &failure))))
    apsis_link_learn_quirk (link, APSIS_QUIRK_NO_MASK_DOWNLOAD, file == NULL);
  return file;
}

/* Sets @file to NULL for one that the display does not hand out. */
static gboolean
download (ApsisLink *link, const char *name, gsize size, gboolean twice, GBytes **file, GError **error)
{
  gboolean mask = apsis_flash_slot (name).type >= APSIS_FILE_BITMAP_MASK;

  *file = NULL;
  if (mask && !apsis_link_knows_quirk (link, APSIS_QUIRK_NO_MASK_DOWNLOAD))
    *file = download_first_mask (link, name, size, twice, error);
  else if (!mask || !apsis_link_has_quirk (link, APSIS_QUIRK_NO_MASK_DOWNLOAD))
    *file = download_any (link, apsis_flash_slot (name), size, twice, error);
  return *file != NULL || (mask && apsis_link_has_quirk (link, APSIS_QUIRK_NO_MASK_DOWNLOAD));
}

static GBytes *
read_file (ApsisLink *link, const char *name, gsize size, GError **error)
{
  GBytes *file;

  if (!download (link, name, size, TRUE, &file, error) || file != NULL)
    return file;
  return apsis_fail_null (
      error, G_IO_ERROR_NOT_SUPPORTED,
      _ ("This display does not hand out masks, so no copy of %s can be saved. To replace it, back up the whole display and delete that file."),
      name);
}

/* An old file may differ from the new in one bit, which noise could turn. */
static gboolean
compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  g_autoptr (GBytes) stored = NULL;

  if (apsis_link_is_on_bus (link))
    return apsis_fail (
        error, G_IO_ERROR_NOT_SUPPORTED,
        _ ("The display already has %s, and over I²C no copy of it can be saved. Delete it first, or use the serial or USB port."),
        name);
  if (!download (link, name, state->size, TRUE, &stored, error))
    return FALSE;
  state->unreadable = stored == NULL;
  state->same = stored != NULL && contents != NULL && g_bytes_equal (stored, contents);
  state->crc = stored != NULL ? apsis_crc32 (stored) : 0;
  return TRUE;
}

/* A download shows by itself if the size is wrong, and the directory is slow to read. A mask has gone by echo, which
 * counts where there is no download. */
static gboolean
check_written (ApsisLink *link, const char *name, GBytes *contents, GError **error)
{
  g_autoptr (GBytes) stored = NULL;
  ApsisFileState state;

  if (apsis_link_is_on_bus (link))
    return apsis_bus_check_written (link, name, error);
  if (!download (link, name, g_bytes_get_size (contents), FALSE, &stored, error))
    return FALSE;
  if (stored != NULL)
    return g_bytes_equal (stored, contents) || apsis_link_fail_differs (error);
  link->n_unread++;
  return find (link, name, &state, error)
         && (state.size == g_bytes_get_size (contents) || apsis_link_fail_differs (error));
}

static gboolean
fail_unchanged (const char *name, GError **error)
{
  return apsis_link_fail_locked (error);
}

static gboolean
move (ApsisLink *link, const char *from, const char *to, GError **error)
{
  apsis_glk_move_file (apsis_link_writer (link), apsis_flash_slot (from).type, apsis_flash_slot (from).id,
                       apsis_flash_slot (to).type, apsis_flash_slot (to).id);
  return apsis_link_send_draft (link, error);
}

static gboolean
remove_file (ApsisLink *link, const char *name, GError **error)
{
  apsis_glk_delete_file (apsis_link_writer (link), apsis_flash_slot (name).type, apsis_flash_slot (name).id);
  return apsis_link_send_draft (link, error);
}

const ApsisFileMethods apsis_glk_file_methods = {
  .check_name = check_name,
  .check_contents = check_contents,
  .list = list,
  .get_free_space = get_free_space,
  .find = find,
  .compare = compare,
  .read = read_file,
  .readings = 2,
  .write = apsis_glk_write_file,
  .check_written = check_written,
  .move = move,
  .remove = remove_file,
  .fail_unchanged = fail_unchanged,
};
