/* A virtual GTT's checked packets: a start byte, a length, one command and a CRC-32. */
#include "emulator/gtt/gtt-packets.h"

#include "emulator/gtt/gtt-text-handlers.h"
#include "emulator/interpreter.h"

#include <zlib.h>

/* It also is the id of the answer. */
#define START 251
#define HEADER 3
#define CHECKSUM 4
#define TIMEOUT APSIS_MILLISECONDS (500)

enum
{
  GOOD,
  DAMAGED,
  STALLED,
};

static void
finish (Gtt *self, guint8 verdict)
{
  apsis_gtt_send (self, START, &verdict, 1);
  g_clear_pointer (&self->packet, g_byte_array_unref);
  self->packet_due = 0;
  self->base.raw = NULL;
}

static void
await_more (Gtt *self)
{
  self->packet_due = self->base.now + TIMEOUT;
  apsis_emulator_wake_at (&self->base, self->packet_due);
}

static gsize
receive (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Gtt *self = (Gtt *) emulator;
  GByteArray *packet = g_byte_array_append (self->packet, data, 1);
  ApsisReader reader = apsis_reader (packet->data + 1, packet->len - 1);
  gsize length = apsis_reader_uint (&reader, 2, APSIS_BIG_ENDIAN);
  g_autoptr (GBytes) command = NULL;
  gboolean good;

  await_more (self);
  if (packet->len < HEADER + length + CHECKSUM)
    return 1;
  apsis_reader_take (&reader, length);
  good = apsis_reader_uint (&reader, CHECKSUM, APSIS_BIG_ENDIAN) == crc32_z (0, packet->data, HEADER + length);
  if (good)
    {
      command = g_bytes_new (packet->data + HEADER, length);
      apsis_emulator_run_bytes (emulator, command);
    }
  finish (self, good ? GOOD : DAMAGED);
  return 1;
}

void
apsis_gtt_take_loose_bytes (ApsisEmulator *emulator, const guint8 *data, gsize size)
{
  Gtt *self = (Gtt *) emulator;
  gboolean possible =
      apsis_command_set_has (emulator->commands, APSIS_CMD_SET_COMMS_FLAGS) && apsis_emulator_reads_line (emulator);
  const guint8 *start = possible ? memchr (data, START, size) : NULL;
  g_autoptr (GBytes) rest = NULL;

  apsis_gtt_text (emulator, data, start != NULL ? (gsize) (start - data) : size);
  if (start == NULL)
    return;
  rest = g_bytes_new (start, data + size - start);
  apsis_emulator_unread (emulator, rest);
  self->packet = g_byte_array_new ();
  emulator->raw = receive;
  await_more (self);
}

void
apsis_gtt_tick_packet (Gtt *self)
{
  if (apsis_emulator_is_due (&self->base, self->packet_due))
    finish (self, STALLED);
}
