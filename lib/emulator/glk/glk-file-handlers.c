/* A virtual GLK's file commands. */
#include "emulator/glk/glk-file-handlers.h"

#include "emulator/emulator-files.h"
#include "emulator/glk/glk-transfer-states.h"
#include "formats/image.h"
#include "protocol/replies.h"

static gboolean
is_small (Glk *self)
{
  return apsis_target_can (&self->base.target, APSIS_CAN_IMAGE_16K);
}

static char *
name_of (int type, int id)
{
  return type < APSIS_N_FILE_TYPES ? apsis_file_name (type, id) : g_strdup_printf ("%d-%d", type, id);
}

static GBytes *
dup_image (Glk *self)
{
  GBytes *image = self->base.image != NULL ? g_bytes_ref (self->base.image)
                  : is_small (self)        ? apsis_image_encode (self->base.files, NULL, NULL)
                                           : NULL;

  return image != NULL ? image
                       : apsis_image_encode_virtual (
                           self->base.files, apsis_target_limit (&self->base.target, APSIS_LIMIT_STORAGE_BYTES));
}

static void
upload (Glk *self, const ApsisCall *call)
{
  static const ApsisCommandId uploads[APSIS_N_FILE_TYPES] = {
    [APSIS_FILE_FONT] = APSIS_CMD_UPLOAD_FONT,
    [APSIS_FILE_BITMAP] = APSIS_CMD_UPLOAD_BITMAP,
    [APSIS_FILE_SCRIPT] = APSIS_CMD_UPLOAD_SCRIPT,
    [APSIS_FILE_NINE_SLICE] = APSIS_CMD_UPLOAD_NINE_SLICE,
    [APSIS_FILE_ANIMATION] = APSIS_CMD_UPLOAD_ANIMATION,
    [APSIS_FILE_BITMAP_MASK] = APSIS_CMD_UPLOAD_BITMAP_MASK,
    [APSIS_FILE_NINE_SLICE_MASK] = APSIS_CMD_UPLOAD_NINE_SLICE_MASK,
  };
  ApsisFileType type = 0;
  g_autofree char *name = NULL;

  while (uploads[type] != self->base.command)
    type++;
  name = name_of (type, ARG (0));
  apsis_glk_receive (self, name, call->args[1].number, FALSE);
}

static gboolean
is_unreachable (Glk *self, int type)
{
  return QUIRK (NO_MASK_DOWNLOAD) && type >= APSIS_FILE_BITMAP_MASK;
}

static void
upload_xmodem (Glk *self, const ApsisCall *call)
{
  g_autofree char *name = name_of (ARG (1), ARG (0));

  if (is_unreachable (self, ARG (1)))
    glk_send (self, APSIS_XMODEM_NAK, 1);
  else
    apsis_glk_receive (self, name, call->args[2].number, TRUE);
}

static void
upload_image (Glk *self, const ApsisCall *call)
{
  apsis_glk_receive (self, NULL, call->args[0].number, self->base.command == APSIS_CMD_XMODEM_UPLOAD_FILESYSTEM);
}

static void
send_sized (Glk *self, GBytes *contents)
{
  guint32 size = contents != NULL ? g_bytes_get_size (contents) : 0;

  glk_send (self, QUIRK (WRONG_DOWNLOAD_SIZE) ? (size & ~0xFFU) | 1 : size, 4);
  if (QUIRK (ECHOED_DOWNLOAD) && size > 0)
    apsis_glk_send_echoed (self, contents);
  else
    apsis_append_bytes (self->base.output, contents);
}

static void
download (Glk *self, const ApsisCall *call)
{
  g_autofree char *name = name_of (ARG (0), ARG (1));

  send_sized (self, is_unreachable (self, ARG (0)) ? NULL : apsis_emulator_open (&self->base, name));
}

static void
download_xmodem (Glk *self, const ApsisCall *call)
{
  g_autofree char *name = name_of (ARG (1), ARG (0));

  apsis_glk_send_xmodem (self, is_unreachable (self, ARG (1)) ? NULL : apsis_emulator_open (&self->base, name));
}

static void
download_image (Glk *self, const ApsisCall *call)
{
  g_autoptr (GBytes) image = dup_image (self);

  (self->base.command == APSIS_CMD_XMODEM_DOWNLOAD_FILESYSTEM ? apsis_glk_send_xmodem : send_sized) (self, image);
}

static void
delete_file (Glk *self, const ApsisCall *call)
{
  g_autofree char *name = name_of (ARG (0), ARG (1));

  if (apsis_emulator_open (&self->base, name) != NULL)
    self->deleted |= apsis_emulator_store (&self->base, name, NULL);
}

static void
move_file (Glk *self, const ApsisCall *call)
{
  g_autofree char *from = name_of (ARG (0), ARG (1));
  g_autofree char *to = name_of (ARG (2), ARG (3));
  GBytes *contents = apsis_emulator_open (&self->base, from);
  g_autoptr (GError) error = NULL;
  ApsisFileType type;
  guint id;

  if (contents == NULL)
    return;
  if (apsis_storage_get (self->base.files, to) != NULL)
    apsis_emulator_warn (&self->base, _ ("“%s” was not moved, because “%s” exists."), from, to);
  else if (!apsis_flash_parse_name (&self->base.target, to, &type, &id, &error))
    apsis_emulator_warn (&self->base, "%s", error->message);
  else if (apsis_emulator_store (&self->base, to, contents))
    apsis_emulator_store (&self->base, from, NULL);
}

static void
get_free_space (Glk *self, const ApsisCall *call)
{
  gsize capacity = apsis_flash_capacity (&self->base.target),
        used = apsis_flash_used (&self->base.target, self->base.files);

  glk_send (self, capacity - MIN (used, capacity), 4);
}

static void
get_directory (Glk *self, const ApsisCall *call)
{
  g_auto (GStrv) names = apsis_storage_list (self->base.files);
  gsize page = 32;

  if (is_small (self))
    {
      g_autoptr (GBytes) image = dup_image (self);

      glk_send (self, 64, 1);
      g_byte_array_append (self->base.output, (const guint8 *) g_bytes_get_data (image, NULL) + 256, 256);
      return;
    }
  glk_send (self, g_strv_length (names), 2);
  for (char **name = names; *name != NULL; name++)
    {
      gsize size = g_bytes_get_size (apsis_storage_get (self->base.files, *name));
      ApsisFileType type;
      guint id = 0;

      apsis_file_name_parse (*name, &type, &id);

      glk_send (self, page, 2);
      glk_send (self, type << 12 | id, 2);
      glk_send (self, size, 4);
      page += apsis_flash_cost (&self->base.target, size) / 256;
    }
}

static void
wipe (Glk *self, const ApsisCall *call)
{
  g_autoptr (ApsisStorage) empty = apsis_storage_new ();

  apsis_emulator_share (&self->base, empty);
  self->deleted = TRUE;
  self->base.status.flash_writes++;
  /* The older manuals count the settings among what is erased. */
  if (is_small (self))
    g_ptr_array_set_size (self->base.saved, 0);
}

const GlkHandler apsis_glk_file_handlers[] = {
  { APSIS_CMD_UPLOAD_FONT, .run = upload },
  { APSIS_CMD_UPLOAD_BITMAP, .run = upload },
  { APSIS_CMD_UPLOAD_SCRIPT, .run = upload },
  { APSIS_CMD_UPLOAD_NINE_SLICE, .run = upload },
  { APSIS_CMD_UPLOAD_ANIMATION, .run = upload },
  { APSIS_CMD_UPLOAD_BITMAP_MASK, .run = upload },
  { APSIS_CMD_UPLOAD_NINE_SLICE_MASK, .run = upload },
  { APSIS_CMD_XMODEM_UPLOAD_FILE, .run = upload_xmodem },
  { APSIS_CMD_UPLOAD_FILESYSTEM, .run = upload_image },
  { APSIS_CMD_XMODEM_UPLOAD_FILESYSTEM, .run = upload_image },
  { APSIS_CMD_DOWNLOAD_FILE, .run = download },
  { APSIS_CMD_XMODEM_DOWNLOAD_FILE, .run = download_xmodem },
  { APSIS_CMD_DOWNLOAD_FILESYSTEM, .run = download_image },
  { APSIS_CMD_XMODEM_DOWNLOAD_FILESYSTEM, .run = download_image },
  { APSIS_CMD_DELETE_FILE, .run = delete_file, .locked_by = GLK_LOCK_FILES },
  { APSIS_CMD_MOVE_FILE, .run = move_file, .locked_by = GLK_LOCK_FILES },
  { APSIS_CMD_WIPE_FILESYSTEM, .run = wipe, .locked_by = GLK_LOCK_FILES },
  { APSIS_CMD_GET_FREE_SPACE, .run = get_free_space },
  { APSIS_CMD_GET_DIRECTORY, .run = get_directory },
  { 0 },
};
