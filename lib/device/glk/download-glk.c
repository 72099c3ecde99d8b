/* The host's side of a GLK's downloads: in one piece, echoed, or by XModem. */
#include "device/glk/download-glk.h"

#include "device/glk/transfer-glk.h"
#include "link/bus.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/link-glk.h"
#include "link/query.h"
#include "link/unit-memory.h"

#define SIZE_BYTES 4
#define PACKET (APSIS_XMODEM_HEADER + APSIS_XMODEM_BLOCK + 2)
/* A display that sends in one piece never pauses for so long after the first byte. */
#define HESITATION (400 * G_TIME_SPAN_MILLISECOND)
/* From this size on, a checksum that saves the second reading is worth trying a command that nobody has confirmed. */
#define LARGE 0x4000

/* The size that comes first is outside every checksum, so it must be the one that is known. */
static gboolean
begin (ApsisLink *link, GBytes *command, gsize size, GError **error)
{
  guint8 head[SIZE_BYTES] = { 0 };
  ApsisReader reader = apsis_reader (head, sizeof head);

  return apsis_transfer_begin (link, command, head, sizeof head, error)
         && (apsis_reader_uint (&reader, sizeof head, APSIS_LITTLE_ENDIAN) == size
             || apsis_line_fail_garbled (link, error));
}

/* The first block may have any number. */
static gboolean
receive_blocks (ApsisLink *link, const ApsisDownload *download, GByteArray *file, GError **error)
{
  guint8 packet[PACKET] = { 0 }, request = APSIS_XMODEM_GO, number = 0;

  if (!begin (link, download->xmodem, download->size, error))
    return FALSE;
  for (; file->len < download->size; request = APSIS_XMODEM_ACK)
    {
      if (!apsis_line_write (link, &request, 1, error)
          || !apsis_line_read (link, packet, sizeof packet, APSIS_LINE_PATIENCE, error))
        return FALSE;
      number = file->len == 0 ? packet[1] : number + 1;
      if (packet[1] != number || apsis_crc16 (packet + APSIS_XMODEM_HEADER, sizeof packet - APSIS_XMODEM_HEADER) != 0)
        return apsis_line_fail_garbled (link, error);
      g_byte_array_append (file, packet + APSIS_XMODEM_HEADER, APSIS_XMODEM_BLOCK);
    }
  g_byte_array_set_size (file, download->size);
  apsis_line_log (link, APSIS_FROM_DISPLAY, file->data, file->len, _ ("File data, by XModem"));
  return apsis_transfer_exchange (link, &request, 1, APSIS_XMODEM_END, error)
         && apsis_line_write (link, (guint8[]){ APSIS_XMODEM_ACK }, 1, error);
}

/* Nothing may follow the command, since a display that wants echoes would take it for one. */
static gboolean
receive_either (ApsisLink *link, const ApsisDownload *download, GByteArray *file, GError **error)
{
  gboolean echoed = apsis_link_has_quirk (link, APSIS_QUIRK_ECHOED_DOWNLOAD);

  g_byte_array_set_size (file, download->size);
  if (!begin (link, download->plain, download->size, error)
      || !apsis_line_read (link, file->data, 1, APSIS_LINE_PATIENCE, error))
    return FALSE;
  if (!echoed && link->inbox->len == 0 && apsis_line_receive (link, apsis_line_now (link) + HESITATION, error) < 0)
    return FALSE;
  echoed |= link->inbox->len == 0;
  if (!echoed && !apsis_line_read (link, file->data + 1, file->len - 1, APSIS_LINE_PATIENCE, error))
    return FALSE;
  for (gsize i = 0; echoed && i < file->len; i++)
    if ((i > 0 && !apsis_line_read (link, file->data + i, 1, APSIS_LINE_PATIENCE, error))
        || !apsis_transfer_exchange (link, file->data + i, 1, APSIS_ECHO_ACCEPT, error))
      return FALSE;
  apsis_line_log (link, APSIS_FROM_DISPLAY, file->data, file->len, _ ("File data"));
  apsis_link_learn_quirk (link, APSIS_QUIRK_ECHOED_DOWNLOAD, echoed);
  return TRUE;
}

static GBytes *
receive (ApsisLink *link, const ApsisDownload *download,
         gboolean (*method) (ApsisLink *, const ApsisDownload *, GByteArray *, GError **), GError **error)
{
  g_autoptr (GError) failure = NULL;

  for (guint tries = 1;; tries++)
    {
      g_autoptr (GByteArray) file = g_byte_array_new ();

      if (method (link, download, file, &failure))
        return apsis_bytes_take (file);
      apsis_transfer_abandon (link);
      if (!apsis_line_may_retry (tries, &failure))
        break;
    }
  apsis_line_pass_on (error, &failure);
  return NULL;
}

static GBytes *
ask (ApsisLink *link, const ApsisDownload *download, gboolean twice, GError **error)
{
  g_autoptr (GBytes) reply =
      (twice ? apsis_link_ask_twice : apsis_link_ask_sized) (link, download->plain, (gssize) download->size, error);

  if (reply == NULL)
    return NULL;
  if (twice && (guint8) download->size != 1 && apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K))
    apsis_link_learn_quirk (link, APSIS_QUIRK_WRONG_DOWNLOAD_SIZE,
                            *(const guint8 *) g_bytes_get_data (reply, NULL) == 1);
  return g_bytes_new_from_bytes (reply, SIZE_BYTES, g_bytes_get_size (reply) - SIZE_BYTES);
}

static gboolean
may_be_echoed (ApsisLink *link, gsize size)
{
  if (apsis_link_knows_quirk (link, APSIS_QUIRK_ECHOED_DOWNLOAD))
    return size > 0 && apsis_link_has_quirk (link, APSIS_QUIRK_ECHOED_DOWNLOAD);
  return size > 1 && !apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K);
}

static GBytes *
read_plain (ApsisLink *link, const ApsisDownload *download, GError **error)
{
  g_autoptr (GBytes) first = NULL;
  g_autoptr (GBytes) second = NULL;

  if (!may_be_echoed (link, download->size))
    return ask (link, download, download->twice, error);
  first = receive (link, download, receive_either, error);
  /* With echoes, the display has checked each byte. */
  if (first == NULL || !download->twice || apsis_link_has_quirk (link, APSIS_QUIRK_ECHOED_DOWNLOAD))
    return g_steal_pointer (&first);
  second = ask (link, download, FALSE, error);
  if (second == NULL || g_bytes_equal (first, second))
    return g_steal_pointer (&second);
  link->faults++;
  return ask (link, download, TRUE, error);
}

static GBytes *
read_blocks (ApsisLink *link, const ApsisDownload *download, GError **error)
{
  return receive (link, download, receive_blocks, error);
}

static gboolean
prefers_xmodem (ApsisLink *link, const ApsisDownload *download)
{
  return g_bytes_get_size (download->xmodem) > 0
         && (link->plain_download_fails || apsis_link_has_quirk (link, APSIS_QUIRK_ECHOED_DOWNLOAD)
             || (download->twice && download->size >= LARGE));
}

gsize
apsis_download_cost (ApsisLink *link, const ApsisDownload *download)
{
  return prefers_xmodem (link, download) ? download->size * PACKET / APSIS_XMODEM_BLOCK
                                         : download->size * (1 + download->twice);
}

GBytes *
apsis_transfer_download (ApsisLink *link, const ApsisDownload *download, GError **error)
{
  gboolean xmodem = prefers_xmodem (link, download);
  g_autoptr (GError) failure = NULL;
  GBytes *file;

  if (apsis_link_is_on_bus (link))
    return apsis_bus_fail_long_reply (error);
  file = (xmodem ? read_blocks : read_plain) (link, download, &failure);
  if (file != NULL)
    return file;
  if (g_bytes_get_size (download->xmodem) == 0 || !apsis_line_may_retry (0, &failure))
    {
      apsis_line_pass_on (error, &failure);
      return NULL;
    }
  file = (xmodem ? read_plain : read_blocks) (link, download, error);
  if (file != NULL)
    link->plain_download_fails = !xmodem;
  return file;
}
