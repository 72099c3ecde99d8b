/* A virtual GTT's file commands. Where the vendor does not say, it takes the likeliest reading: CRC-32, a listing of
 * one name to a line with a backslash after folders, and XModem with 16-bit checksums. */
#include "emulator/gtt/gtt-card-handlers.h"

#include "base/files.h"
#include "base/limits.h"
#include "emulator/emulator-files.h"
#include "protocol/replies.h"

#include <zlib.h>

#define MAX_FILE (32 << 20)
#define UPLOAD_TIMEOUT APSIS_MILLISECONDS (10000)

static GBytes *
find_file (Gtt *self, const ApsisCall *call)
{
  g_autofree char *path = apsis_gtt_dup_text (call, 0);

  return apsis_storage_get (self->base.files, path);
}

static gsize
free_space (Gtt *self)
{
  return APSIS_MAX_CARD_BYTES - MIN (apsis_storage_size (self->base.files), APSIS_MAX_CARD_BYTES);
}

static int
get_size (Gtt *self, const ApsisCall *call)
{
  GBytes *file = find_file (self, call);

  return file != NULL ? REPLY (APSIS_GTT_SUCCESS, (gint64) g_bytes_get_size (file)) : APSIS_GTT_FILE_NOT_FOUND;
}

static int
get_free_space (Gtt *self, const ApsisCall *call)
{
  return REPLY (APSIS_GTT_SUCCESS, (gint64) free_space (self));
}

static int
get_crc (Gtt *self, const ApsisCall *call)
{
  GBytes *file = find_file (self, call);
  guint32 crc = file != NULL ? crc32_z (0, g_bytes_get_data (file, NULL), g_bytes_get_size (file)) : 0;

  return file != NULL ? REPLY (APSIS_GTT_SUCCESS, QUIRK (OTHER_CHECKSUM) ? ~crc : crc) : APSIS_GTT_FILE_NOT_FOUND;
}

/* @path is clean, and @folder as the host typed it. */
static gboolean
lies_below (const char *path, const char *folder)
{
  g_autofree char *clean = apsis_storage_clean_path (folder);
  g_autofree char *start = apsis_name_fold (clean != NULL ? clean : "..");
  g_autofree char *folded = apsis_name_fold (path);

  return *start == '\0' || (g_str_has_prefix (folded, start) && folded[strlen (start)] == '/');
}

/* The paths of the files below the folder that the first argument names. @depth gets the number of its parts. */
static GPtrArray *
files_below (Gtt *self, const ApsisCall *call, guint *depth)
{
  g_autofree char *folder = apsis_gtt_dup_text (call, 0);
  g_autofree char *clean = apsis_storage_clean_path (folder);
  g_auto (GStrv) paths = apsis_storage_list (self->base.files);
  GPtrArray *found = g_ptr_array_new_with_free_func (g_free);

  *depth = clean == NULL || *clean != '\0';
  for (const char *at = clean; at != NULL && *at != '\0'; at++)
    *depth += *at == '/';
  for (char **path = paths; *path != NULL; path++)
    if (lies_below (*path, folder))
      g_ptr_array_add (found, g_strdup (*path));
  return found;
}

static gboolean
move_file (Gtt *self, const char *from, const char *to)
{
  return apsis_emulator_store (&self->base, to, apsis_storage_get (self->base.files, from))
         && apsis_emulator_store (&self->base, from, NULL);
}

/* Nothing is replaced, and a folder cannot go into itself. */
static int
move (Gtt *self, const ApsisCall *call)
{
  guint depth;
  g_autoptr (GPtrArray) paths = files_below (self, call, &depth);
  g_autofree char *from = apsis_gtt_dup_text (call, 0);
  g_autofree char *typed = apsis_gtt_dup_text (call, 1);
  g_autofree char *to = apsis_storage_clean_path (typed);

  if (find_file (self, call) == NULL && (depth == 0 || paths->len == 0))
    return APSIS_GTT_FILE_NOT_FOUND;
  if (to == NULL || apsis_storage_get (self->base.files, to) != NULL || apsis_storage_has_folder (self->base.files, to)
      || lies_below (to, from))
    return APSIS_GTT_BAD_PARAMETERS;
  if (paths->len == 0)
    return move_file (self, from, to) ? APSIS_GTT_SUCCESS : APSIS_GTT_BAD_PARAMETERS;
  for (guint i = 0; i < paths->len; i++)
    {
      g_auto (GStrv) parts = g_strsplit (paths->pdata[i], "/", (int) depth + 1);
      g_autofree char *path = g_build_filename (to, parts[depth], NULL);

      if (!move_file (self, paths->pdata[i], path))
        return APSIS_GTT_BAD_PARAMETERS;
    }
  return APSIS_GTT_SUCCESS;
}

static GBytes *
widen_listing (GString *text)
{
  gsize size = 0;
  char *wide;

  g_string_replace (text, "\\", "", 0);
  for (gsize i = 0; i < text->len; i++)
    if (text->str[i] == '\n')
      text->str[i] = '\0';
  wide = g_convert (text->str, (gssize) text->len, "UTF-16LE", "UTF-8", NULL, &size, NULL);
  return g_bytes_new_take (wide, size);
}

static int
list (Gtt *self, const ApsisCall *call)
{
  guint depth;
  g_autoptr (GPtrArray) paths = files_below (self, call, &depth);
  g_autoptr (GString) text = g_string_new (NULL);
  g_autofree char *last = NULL;
  g_autoptr (GBytes) listing = NULL;

  for (guint i = 0; i < paths->len && text->len < 60000; i++)
    {
      g_auto (GStrv) parts = g_strsplit (paths->pdata[i], "/", -1);

      if (g_strcmp0 (parts[depth], last) != 0)
        g_string_append_printf (text, "%s%s\n", parts[depth], parts[depth + 1] != NULL ? "\\" : "");
      g_free (last);
      last = g_strdup (parts[depth]);
    }
  listing = QUIRK (UTF16_LISTING) ? widen_listing (text) : apsis_bytes_from_text (text->str);
  return depth > 0 && paths->len == 0 && !QUIRK (LENIENT_LISTING)
             ? APSIS_GTT_FILE_NOT_FOUND
             : apsis_gtt_reply (self, call, (GttReply){ .numbers = { APSIS_GTT_SUCCESS }, .bytes = listing });
}

/* A folder of the virtual card comes into being with its first file. */
static int
make_folder (Gtt *self, const ApsisCall *call)
{
  g_autofree char *text = apsis_gtt_dup_text (call, 0);
  g_autofree char *clean = apsis_storage_clean_path (text);

  return clean != NULL && find_file (self, call) == NULL ? APSIS_GTT_SUCCESS : APSIS_GTT_BAD_PARAMETERS;
}

static int
delete_folder (Gtt *self, const ApsisCall *call)
{
  guint depth;
  g_autoptr (GPtrArray) paths = files_below (self, call, &depth);

  if (paths->len > 0 && ARG (1) == 0)
    return APSIS_GTT_BAD_PARAMETERS;
  for (guint i = 0; i < paths->len; i++)
    apsis_emulator_store (&self->base, paths->pdata[i], NULL);
  return APSIS_GTT_SUCCESS;
}

static int
write_file (Gtt *self, const ApsisCall *call)
{
  g_autofree char *path = apsis_gtt_dup_text (call, 0);
  g_autoptr (GByteArray) data = g_byte_array_new ();
  g_autoptr (GBytes) contents = NULL;
  gsize start = call->args[1].number, end = start + call->args[2].size;

  apsis_append_bytes (data, find_file (self, call));
  if (start > data->len || end > MAX_FILE || call->args[2].size > free_space (self)
      || (end == start && QUIRK (NO_EMPTY_WRITE)))
    return APSIS_GTT_BAD_PARAMETERS;
  g_byte_array_set_size (data, MAX (data->len, end));
  if (end > start)
    memcpy (data->data + start, call->args[2].data, end - start);
  contents = g_byte_array_free_to_bytes (g_steal_pointer (&data));
  return apsis_emulator_store (&self->base, path, contents) ? APSIS_GTT_SUCCESS : APSIS_GTT_BAD_PARAMETERS;
}

static int
read_file (Gtt *self, const ApsisCall *call)
{
  GBytes *file = find_file (self, call);
  gsize size = file != NULL ? g_bytes_get_size (file) : 0, start = MIN ((gsize) call->args[1].number, size);
  g_autoptr (GBytes) part =
      file != NULL ? g_bytes_new_from_bytes (file, start, MIN ((gsize) MIN (ARG (2), 0xFFF0), size - start)) : NULL;

  return file != NULL ? apsis_gtt_reply (self, call, (GttReply){ .numbers = { APSIS_GTT_SUCCESS }, .bytes = part })
                      : APSIS_GTT_FILE_NOT_FOUND;
}

static int
delete_file (Gtt *self, const ApsisCall *call)
{
  g_autofree char *path = apsis_gtt_dup_text (call, 0);

  return apsis_emulator_store (&self->base, path, NULL) ? APSIS_GTT_SUCCESS : APSIS_GTT_FILE_NOT_FOUND;
}

void
apsis_gtt_end_upload (Gtt *self)
{
  g_clear_pointer (&self->upload.path, g_free);
  g_clear_pointer (&self->upload.data, g_byte_array_unref);
  g_clear_pointer (&self->upload.packet, g_byte_array_unref);
  self->upload.due = 0;
  self->base.raw = NULL;
}

static gsize
receive (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Gtt *self = (Gtt *) emulator;
  GByteArray *packet = g_byte_array_append (self->upload.packet, data, 1), *file = self->upload.data;
  gboolean ended = packet->data[0] != APSIS_XMODEM_START, good;

  self->upload.due = emulator->now + UPLOAD_TIMEOUT;
  if (!ended && packet->len < APSIS_XMODEM_BLOCK + 5)
    return 1;
  if (ended)
    {
      g_autoptr (GBytes) contents = g_bytes_new (file->data, MIN (file->len, self->upload.size));

      good = data[0] == APSIS_XMODEM_END && file->len >= self->upload.size
             && apsis_emulator_store (emulator, self->upload.path, contents);
    }
  else
    good = file->len < self->upload.size && packet->data[1] == (guint8) (file->len / APSIS_XMODEM_BLOCK + 1)
           && apsis_crc16 (packet->data + 3, APSIS_XMODEM_BLOCK + 2) == 0;
  apsis_append_u8 (emulator->output, good ? APSIS_XMODEM_ACK : APSIS_XMODEM_NAK);
  if (good && !ended)
    g_byte_array_append (file, packet->data + 3, APSIS_XMODEM_BLOCK);
  g_byte_array_set_size (packet, 0);
  if (ended)
    apsis_gtt_end_upload (self);
  return 1;
}

static int
start_upload (Gtt *self, const ApsisCall *call)
{
  g_autofree char *typed = apsis_gtt_dup_text (call, 0);
  g_autofree char *path = apsis_storage_clean_path (typed);

  if (path == NULL || call->args[1].number > (gint64) MIN (MAX_FILE, free_space (self)))
    return APSIS_GTT_BAD_PARAMETERS;
  self->upload.path = g_steal_pointer (&path);
  self->upload.size = call->args[1].number;
  self->upload.data = g_byte_array_new ();
  self->upload.packet = g_byte_array_new ();
  self->upload.due = self->base.now + UPLOAD_TIMEOUT;
  apsis_emulator_wake_at (&self->base, self->upload.due);
  self->base.raw = receive;
  REPLY (APSIS_GTT_SUCCESS);
  apsis_append_u8 (self->base.output, APSIS_XMODEM_GO);
  return GTT_DONE;
}

const GttHandler apsis_gtt_card_handlers[] = {
  { APSIS_CMD_FILE_SYSTEM_GET_FILE_SIZE, .run = get_size },
  { APSIS_CMD_FILE_SYSTEM_TEST_METHOD, .run = get_size },
  { APSIS_CMD_FILE_SYSTEM_GET_FREE_SPACE, .run = get_free_space },
  { APSIS_CMD_FILE_SYSTEM_MOVE, .run = move },
  { APSIS_CMD_FILE_SYSTEM_GET_CRC, .run = get_crc },
  { APSIS_CMD_FILE_SYSTEM_GET_FILES, .run = list },
  { APSIS_CMD_FILE_SYSTEM_CREATE_FOLDER, .run = make_folder },
  { APSIS_CMD_FILE_SYSTEM_DELETE_FOLDER, .run = delete_folder },
  { APSIS_CMD_FILE_SYSTEM_FILE_WRITE, .run = write_file },
  { APSIS_CMD_FILE_SYSTEM_FILE_READ, .run = read_file },
  { APSIS_CMD_FILE_SYSTEM_FILE_DELETE, .run = delete_file },
  { APSIS_CMD_FILE_SYSTEM_START_XMODEM_UPLOAD, .run = start_upload },
  { 0 },
};
