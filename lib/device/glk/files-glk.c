/* The files in a GLK's flash. */
#include "device/glk/files-glk.h"

#include "device/file-store.h"
#include "device/glk/transfer-glk.h"
#include "formats/bitmap.h"
#include "formats/flash.h"
#include "formats/font.h"
#include "link/draft.h"
#include "link/line.h"
#include "link/query.h"

#define SMALL_ID_BITS 7
#define LARGE_ID_BITS 12

typedef struct
{
  ApsisFileType type;
  guint id;
} Slot;

static Slot
slot_of (const char *name)
{
  Slot slot = { 0 };

  apsis_file_name_parse (name, &slot.type, &slot.id);
  return slot;
}

static char *
check_name (ApsisLink *link, const char *name, GError **error)
{
  Slot slot;

  return apsis_flash_parse_name (&link->target, name, &slot.type, &slot.id, error)
             ? apsis_file_name (slot.type, slot.id)
             : NULL;
}

/* A GLK draws whatever it is given, and a damaged file can hang it. */
static gboolean
check_format (const char *name, GBytes *contents, GError **error)
{
  g_autoptr (ApsisSurface) picture = NULL;
  g_autoptr (ApsisFont) font = NULL;
  g_autoptr (GArray) frames = NULL;
  ApsisFileType type = 0;
  ApsisSlices slices;
  guint id;

  apsis_file_name_parse (name, &type, &id);
  if (g_bytes_get_size (contents) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("A GLK cannot keep an empty file."));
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
  if (g_bytes_get_size (contents) > apsis_flash_capacity (&link->target))
    return apsis_fail (error, APSIS_LINK_FULL, _ ("“%s” is larger than the display’s whole filesystem."), name);
  if (check_format (name, contents, error))
    return TRUE;
  g_prefix_error (error, _ ("This cannot be stored as %s: "), name);
  return FALSE;
}

/* An entry is the first page, the type and id, and a size of twice their width. */
static GPtrArray *
list (ApsisLink *link, GError **error)
{
  guint width = apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) ? 1 : 2;
  guint bits = width == 1 ? SMALL_ID_BITS : LARGE_ID_BITS;
  ApsisArg fields[APSIS_MAX_REPLY_FIELDS];
  GPtrArray *files;
  ApsisReader reader;

  apsis_glk_get_directory (apsis_link_writer (link));
  if (!apsis_link_ask_draft_twice (link, fields, error))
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
  g_autoptr (GPtrArray) files = list (link, error);
  const ApsisFileInfo *file = files != NULL ? apsis_file_list_find (files, name) : NULL;

  *state = (ApsisFileState){ .exists = file != NULL, .size = file != NULL ? file->size : 0 };
  return files != NULL;
}

static GBytes *
download (ApsisLink *link, const char *name, gsize size, gboolean twice, GError **error)
{
  g_autoptr (GBytes) xmodem = NULL;
  Slot slot = slot_of (name);

  if (apsis_link_has_command (link, APSIS_CMD_XMODEM_DOWNLOAD_FILE))
    apsis_glk_xmodem_download_file (apsis_link_writer (link), slot.id, slot.type);
  xmodem = apsis_bytes_take (link->draft);
  apsis_glk_download_file (apsis_link_writer (link), slot.type, slot.id);
  return apsis_transfer_download (link, size, twice, xmodem, error);
}

static GBytes *
read_file (ApsisLink *link, const char *name, gsize size, GError **error)
{
  return download (link, name, size, TRUE, error);
}

/* An old file may differ from the new in one bit, which noise could turn. */
static gboolean
compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  g_autoptr (GBytes) stored = read_file (link, name, state->size, error);

  if (stored == NULL)
    return FALSE;
  state->same = contents != NULL && g_bytes_equal (stored, contents);
  state->crc = apsis_crc32 (stored);
  return TRUE;
}

/* A download shows by itself if the size is wrong, and the directory is slow to read. */
static gboolean
check_written (ApsisLink *link, const char *name, GBytes *contents, GError **error)
{
  g_autoptr (GBytes) stored = download (link, name, g_bytes_get_size (contents), FALSE, error);

  return stored != NULL && (g_bytes_equal (stored, contents) || apsis_link_fail_differs (error));
}

static gboolean
fail_unchanged (const char *name, GError **error)
{
  return apsis_link_fail_locked (error);
}

static gboolean
move (ApsisLink *link, const char *from, const char *to, GError **error)
{
  apsis_glk_move_file (apsis_link_writer (link), slot_of (from).type, slot_of (from).id, slot_of (to).type,
                       slot_of (to).id);
  return apsis_link_send_draft (link, error);
}

static gboolean
remove_file (ApsisLink *link, const char *name, GError **error)
{
  apsis_glk_delete_file (apsis_link_writer (link), slot_of (name).type, slot_of (name).id);
  return apsis_link_send_draft (link, error);
}

static gboolean
upload (ApsisLink *link, Slot slot, GBytes *contents, gboolean xmodem, GError **error)
{
  static const ApsisCommand *(*const uploads[APSIS_N_FILE_TYPES]) (ApsisWriter, gint64, gint64) = {
    [APSIS_FILE_FONT] = apsis_glk_upload_font,
    [APSIS_FILE_BITMAP] = apsis_glk_upload_bitmap,
    [APSIS_FILE_SCRIPT] = apsis_glk_upload_script,
    [APSIS_FILE_NINE_SLICE] = apsis_glk_upload_nine_slice,
    [APSIS_FILE_ANIMATION] = apsis_glk_upload_animation,
    [APSIS_FILE_BITMAP_MASK] = apsis_glk_upload_bitmap_mask,
    [APSIS_FILE_NINE_SLICE_MASK] = apsis_glk_upload_nine_slice_mask,
  };

  if (xmodem)
    apsis_glk_xmodem_upload_file (apsis_link_writer (link), slot.id, slot.type, (gint64) g_bytes_get_size (contents));
  else
    uploads[slot.type](apsis_link_writer (link), slot.id, (gint64) g_bytes_get_size (contents));
  return (xmodem ? apsis_transfer_xmodem : apsis_transfer_echo) (link, contents, error);
}

/* The display does not say why. TRUE if it is worth another try. The old file goes only after a @repeated refusal,
 * since noise can make one. */
static gboolean
explain_refusal (ApsisLink *link, const char *name, gsize size, gboolean repeated, GError **error)
{
  g_autoptr (GPtrArray) files = list (link, error);
  const ApsisFileInfo *old = files != NULL ? apsis_file_list_find (files, name) : NULL;
  gsize room, cost = apsis_flash_cost (&link->target, size);

  if (files == NULL || !get_free_space (link, &room, error))
    return FALSE;
  if (old == NULL && files->len >= apsis_target_limit (&link->target, APSIS_LIMIT_FILES))
    return apsis_fail (
        error, APSIS_LINK_FULL,
        _ ("The display’s filesystem is full: it holds %u files, and has room for no more. Delete some."), files->len);
  if (cost > room + (old != NULL ? apsis_flash_cost (&link->target, old->size) : 0))
    return apsis_fail (error, APSIS_LINK_FULL,
                       _ ("The display’s filesystem is full: %u bytes are needed, and %u are free. Delete some files."),
                       (guint) cost, (guint) room);
  /* It may want room for the new file before it gives up the old. */
  return cost <= room || !repeated || remove_file (link, name, error);
}

static gboolean
write_file (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, GError **error)
{
  g_autoptr (GError) failure = NULL;

  xmodem = xmodem && apsis_link_has_command (link, APSIS_CMD_XMODEM_UPLOAD_FILE);
  for (guint tries = 0; tries < APSIS_LINE_TRIES; tries++)
    {
      if (upload (link, slot_of (name), contents, xmodem && tries == 0, &failure))
        return TRUE;
      if (!g_error_matches (failure, G_IO_ERROR, APSIS_TRANSFER_REFUSED))
        return apsis_line_pass_on (error, &failure);
      g_clear_error (&failure);
      if (!explain_refusal (link, name, g_bytes_get_size (contents), tries == 1, error))
        return FALSE;
    }
  return apsis_link_fail_locked (error);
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
  .write = write_file,
  .check_written = check_written,
  .move = move,
  .remove = remove_file,
  .fail_unchanged = fail_unchanged,
};
