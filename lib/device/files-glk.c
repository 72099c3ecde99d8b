/* The files in a GLK's flash. */
#include "device/filesystem.h"
#include "formats/flash.h"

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

static GBytes *
ask_twice (ApsisLink *link, const char *name, GError **error)
{
  g_autoptr (GBytes) command = NULL;

  apsis_link_draft (link, name);
  command = apsis_bytes_take (link->draft);
  return apsis_link_ask_twice (link, command, -1, error);
}

/* An entry is the first page, the type and id, and a size of twice their width. */
static GPtrArray *
list (ApsisLink *link, GError **error)
{
  g_autoptr (GBytes) reply = ask_twice (link, "GetDirectory", error);
  guint width = apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) ? 1 : 2,
        bits = width == 1 ? SMALL_ID_BITS : LARGE_ID_BITS;
  GPtrArray *files;
  ApsisReader reader;

  if (reply == NULL)
    return NULL;
  files = apsis_file_list_new ();
  reader = apsis_reader_for_bytes (reply);
  for (guint count = apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN); count > 0; count--)
    {
      guint page = apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN),
            kind = apsis_reader_uint (&reader, width, APSIS_LITTLE_ENDIAN);
      gsize size = apsis_reader_uint (&reader, 2 * width, APSIS_LITTLE_ENDIAN);

      if (page != 0 && kind >> bits < APSIS_N_FILE_TYPES
          && size < apsis_target_limit (&link->target, APSIS_LIMIT_STORAGE_BYTES))
        apsis_file_list_add (files, apsis_file_name (kind >> bits, kind & ((1 << bits) - 1)), size);
    }
  return files;
}

static gboolean
get_free_space (ApsisLink *link, gsize *bytes, GError **error)
{
  g_autoptr (GBytes) reply = ask_twice (link, "GetFreeSpace", error);
  ApsisReader reader;

  if (reply == NULL)
    return FALSE;
  reader = apsis_reader_for_bytes (reply);
  *bytes = apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN);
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

  if (apsis_link_has (link, "XmodemDownloadFile"))
    apsis_link_draft (link, "XmodemDownloadFile", slot.id, slot.type);
  xmodem = apsis_bytes_take (link->draft);
  apsis_link_draft (link, "DownloadFile", slot.type, slot.id);
  return apsis_transfer_download (link, (gssize) size, twice, xmodem, error);
}

static GBytes *
read_file (ApsisLink *link, const char *name, gsize size, GError **error)
{
  return download (link, name, size, TRUE, error);
}

/* One reading will do: noise can make a file seem different, but hardly the same. */
static gboolean
compare (ApsisLink *link, const char *name, GBytes *contents, ApsisFileState *state, GError **error)
{
  g_autoptr (GBytes) stored = download (link, name, state->size, FALSE, error);

  if (stored == NULL)
    return FALSE;
  state->same = contents != NULL && g_bytes_equal (stored, contents);
  state->crc = apsis_crc32 (stored);
  return TRUE;
}

static gboolean
move (ApsisLink *link, const char *from, const char *to, GError **error)
{
  apsis_link_draft (link, "MoveFile", slot_of (from).type, slot_of (from).id, slot_of (to).type, slot_of (to).id);
  return apsis_link_send_draft (link, error);
}

static gboolean
remove_file (ApsisLink *link, const char *name, GError **error)
{
  apsis_link_draft (link, "DeleteFile", slot_of (name).type, slot_of (name).id);
  return apsis_link_send_draft (link, error);
}

static gboolean
upload (ApsisLink *link, Slot slot, GBytes *contents, gboolean xmodem, GError **error)
{
  if (xmodem)
    apsis_link_draft (link, "XmodemUploadFile", slot.id, slot.type, (int) g_bytes_get_size (contents));
  else
    apsis_link_draft (link, apsis_file_type_upload (slot.type), slot.id, (int) g_bytes_get_size (contents));
  return (xmodem ? apsis_transfer_xmodem : apsis_transfer_echo) (link, contents, error);
}

/* The display does not say why. TRUE if it is worth another try. */
static gboolean
explain_refusal (ApsisLink *link, const char *name, gsize size, GError **error)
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
  return cost <= room || remove_file (link, name, error);
}

static gboolean
write_file (ApsisLink *link, const char *name, GBytes *contents, gboolean xmodem, GError **error)
{
  g_autoptr (GError) failure = NULL;

  xmodem = xmodem && apsis_link_has (link, "XmodemUploadFile");
  for (guint tries = 0; tries < APSIS_LINE_TRIES; tries++)
    {
      if (upload (link, slot_of (name), contents, xmodem && tries == 0, &failure))
        return TRUE;
      if (!g_error_matches (failure, G_IO_ERROR, APSIS_TRANSFER_REFUSED))
        return apsis_line_pass_on (error, &failure);
      g_clear_error (&failure);
      if (!explain_refusal (link, name, g_bytes_get_size (contents), error))
        return FALSE;
    }
  return apsis_link_fail_locked (error);
}

const ApsisFilesystem apsis_glk_filesystem = {
  .check_name = check_name,
  .list = list,
  .get_free_space = get_free_space,
  .find = find,
  .compare = compare,
  .read = read_file,
  .write = write_file,
  .move = move,
  .remove = remove_file,
};
