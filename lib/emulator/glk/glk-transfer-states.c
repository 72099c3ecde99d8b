/* The display's side of the echo transfer and of both kinds of XModem. */
#include "emulator/glk/glk-transfer-states.h"

#include "emulator/emulator-files.h"
#include "formats/image.h"

#define WATCHDOG APSIS_MILLISECONDS (2100)

enum
{
  WANTS_START,
  WANTS_COUNT,
  WANTS_DATA,
  WANTS_VERDICT,
  WANTS_LAST_ACK,
};

void
apsis_glk_end_transfer (Glk *self)
{
  g_free (self->transfer.name);
  g_clear_pointer (&self->transfer.data, g_byte_array_unref);
  g_clear_pointer (&self->transfer.packet, g_byte_array_unref);
  self->transfer = (GlkTransfer){ 0 };
  self->base.raw = NULL;
}

static GlkTransfer *
restart_timeout (Glk *self)
{
  self->transfer.due = self->base.now + WATCHDOG;
  apsis_emulator_wake_at (&self->base, self->transfer.due);
  return &self->transfer;
}

static void
begin (Glk *self, ApsisRawFunc raw, const char *name, gsize size)
{
  self->transfer = (GlkTransfer){ .name = g_strdup (name),
                                  .size = size,
                                  .data = g_byte_array_new (),
                                  .packet = g_byte_array_new (),
                                  .first_block = QUIRK (XMODEM_FROM_128) ? 128 : 1 };
  self->base.raw = raw;
  restart_timeout (self);
}

static void
install_image (Glk *self, GBytes *image)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisStorage) files = apsis_image_decode (image, NULL, &error);
  g_autoptr (ApsisStorage) empty = apsis_storage_new ();

  if (files == NULL || !apsis_emulator_load (&self->base, files, &error))
    {
      apsis_emulator_warn (&self->base, "%s", error->message);
      apsis_emulator_share (&self->base, empty);
    }
  if (g_bytes_get_size (image) == apsis_target_limit (&self->base.target, APSIS_LIMIT_STORAGE_BYTES))
    self->base.image = g_bytes_ref (image);
  self->base.status.flash_writes++;
}

static void
commit (Glk *self)
{
  g_autoptr (GBytes) contents = g_bytes_new (self->transfer.data->data, self->transfer.size);

  if (self->transfer.name != NULL)
    apsis_emulator_store (&self->base, self->transfer.name, contents);
  else
    install_image (self, contents);
  apsis_glk_end_transfer (self);
}

static gsize
receive_echoed (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Glk *self = (Glk *) emulator;
  GlkTransfer *transfer = restart_timeout (self);

  if (transfer->state != WANTS_VERDICT)
    {
      apsis_append_u8 (transfer->data, data[0]);
      glk_send (self, data[0], 1);
      transfer->state = WANTS_VERDICT;
    }
  else if (data[0] != APSIS_ECHO_ACCEPT)
    apsis_glk_end_transfer (self);
  else if (transfer->data->len == transfer->size)
    commit (self);
  else
    transfer->state = WANTS_DATA;
  return 1;
}

static void
refuse (Glk *self)
{
  glk_send (self, APSIS_XMODEM_NAK, 1);
  apsis_glk_end_transfer (self);
}

/* Takes a byte after the start byte. The 16 KB firmware has one start byte in all, counts the blocks down, and
 * acknowledges each count. */
static void
continue_block (Glk *self, guint8 byte)
{
  GlkTransfer *transfer = &self->transfer;
  gboolean old = apsis_target_can (&self->base.target, APSIS_CAN_IMAGE_16K);
  GByteArray *packet = g_byte_array_append (transfer->packet, &byte, 1);
  gboolean whole = packet->len == APSIS_XMODEM_BLOCK + 4;
  guint8 count = old ? (transfer->size + APSIS_XMODEM_BLOCK - 1) / APSIS_XMODEM_BLOCK - transfer->blocks
                     : transfer->blocks + transfer->first_block;

  if (!whole && !(old && packet->len == 2))
    return;
  if (packet->data[0] != count || packet->data[1] != 255 - count
      || (whole && apsis_crc16 (packet->data + 2, APSIS_XMODEM_BLOCK + 2) != 0))
    {
      refuse (self);
      return;
    }
  if (whole)
    {
      g_byte_array_append (transfer->data, packet->data + 2, APSIS_XMODEM_BLOCK);
      g_byte_array_set_size (packet, 0);
      transfer->blocks++;
      transfer->state = old ? WANTS_COUNT : WANTS_START;
    }
  glk_send (self, APSIS_XMODEM_ACK, 1);
}

static gsize
receive_xmodem (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Glk *self = (Glk *) emulator;
  GlkTransfer *transfer = restart_timeout (self);

  if (transfer->data->len >= transfer->size && data[0] == APSIS_XMODEM_END)
    {
      glk_send (self, APSIS_XMODEM_ACK, 1);
      if (QUIRK (XMODEM_PADS))
        transfer->size = transfer->data->len;
      commit (self);
    }
  else if (transfer->data->len >= transfer->size || (transfer->state == WANTS_START && data[0] != APSIS_XMODEM_START))
    refuse (self);
  else if (transfer->state == WANTS_START)
    transfer->state = WANTS_COUNT;
  else
    continue_block (self, data[0]);
  return 1;
}

static gboolean
has_room (Glk *self, const char *name, gsize size)
{
  g_autoptr (ApsisStorage) after = NULL;
  g_autoptr (GBytes) blank = NULL;

  if (self->base.status.locks & GLK_LOCK_FILES || size == 0
      || size > apsis_target_limit (&self->base.target, APSIS_LIMIT_STORAGE_BYTES))
    return FALSE;
  if (name == NULL)
    return TRUE;
  after = apsis_storage_copy (self->base.files);
  blank = g_bytes_new_take (g_malloc0 (size), size);
  return apsis_storage_put (after, name, blank) && apsis_flash_check (&self->base.target, after, NULL);
}

void
apsis_glk_receive (Glk *self, const char *name, gsize size, gboolean xmodem)
{
  if (QUIRK (NO_OVERWRITE) && name != NULL && apsis_storage_get (self->base.files, name) != NULL)
    {
      glk_send (self, xmodem ? APSIS_XMODEM_NAK : APSIS_ECHO_REFUSE, 1);
      return;
    }
  if (self->deleted)
    apsis_emulator_warn (
        &self->base, _ ("An upload follows a delete with no restart between them, which can damage the filesystem."));
  if (!has_room (self, name, size))
    {
      apsis_emulator_warn (&self->base,
                           _ ("An upload was refused: there is no room or no such id, or the filesystem is locked."));
      glk_send (self, xmodem ? APSIS_XMODEM_NAK : APSIS_ECHO_REFUSE, 1);
      return;
    }
  glk_send (self,
            !xmodem                                                      ? APSIS_ECHO_ACCEPT
            : apsis_target_can (&self->base.target, APSIS_CAN_IMAGE_16K) ? APSIS_XMODEM_ACK
                                                                         : APSIS_XMODEM_GO,
            1);
  begin (self, xmodem ? receive_xmodem : receive_echoed, name, size);
}

static gsize
send_block (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Glk *self = (Glk *) emulator;
  GlkTransfer *transfer = restart_timeout (self);
  gsize start = (gsize) transfer->blocks * APSIS_XMODEM_BLOCK;

  if (transfer->state == WANTS_LAST_ACK || data[0] != (transfer->blocks == 0 ? APSIS_XMODEM_GO : APSIS_XMODEM_ACK))
    apsis_glk_end_transfer (self);
  else if (start >= transfer->size)
    {
      glk_send (self, APSIS_XMODEM_END, 1);
      transfer->state = WANTS_LAST_ACK;
    }
  else
    apsis_xmodem_pack (emulator->output, transfer->first_block + transfer->blocks++, transfer->data->data + start,
                       transfer->size - start);
  return 1;
}

void
apsis_glk_send_xmodem (Glk *self, GBytes *contents)
{
  if (contents == NULL)
    {
      glk_send (self, APSIS_XMODEM_NAK, 1);
      return;
    }
  glk_send (self, g_bytes_get_size (contents), 4);
  begin (self, send_block, NULL, g_bytes_get_size (contents));
  apsis_append_bytes (self->transfer.data, contents);
}

/* The upload's protocol with the ends changed: the host echoes each byte, and the display confirms it. */
static gsize
await_echo (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Glk *self = (Glk *) emulator;
  GlkTransfer *transfer = restart_timeout (self);
  gboolean right = data[0] == transfer->data->data[transfer->blocks++];

  glk_send (self, right ? APSIS_ECHO_ACCEPT : APSIS_ECHO_REFUSE, 1);
  if (right && transfer->blocks < transfer->size)
    glk_send (self, transfer->data->data[transfer->blocks], 1);
  else
    apsis_glk_end_transfer (self);
  return 1;
}

void
apsis_glk_send_echoed (Glk *self, GBytes *contents)
{
  begin (self, await_echo, NULL, g_bytes_get_size (contents));
  apsis_append_bytes (self->transfer.data, contents);
  glk_send (self, self->transfer.data->data[0], 1);
}
