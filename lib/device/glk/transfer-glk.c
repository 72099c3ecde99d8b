/* The host's side of a GLK's transfers: echo, and both kinds of XModem. */
#include "device/glk/transfer-glk.h"

#include "link/flow.h"
#include "link/line.h"
#include "link/link-glk.h"
#include "link/query.h"

#define XMODEM_HEADER 3
#define XMODEM_PACKET (XMODEM_HEADER + APSIS_XMODEM_BLOCK + 2)
/* A file's last bytes may take long to reach the flash. */
#define COMMITTING (3 * G_TIME_SPAN_SECOND)
/* Microseconds. What answers sooner is a program on this machine, which needs the processor itself. */
#define QUICK_ROUND_TRIP 500

static gboolean
begin (ApsisLink *link, GBytes *command, guint8 *answer, gsize size, GError **error)
{
  return apsis_flow_ready (link, error)
         && apsis_link_begin_exchange (link, g_bytes_get_data (command, NULL), g_bytes_get_size (command), FALSE, error)
         && apsis_line_read (link, answer, size, APSIS_LINE_PATIENCE, error);
}

static gboolean
begin_upload (ApsisLink *link, guint8 accepted, guint8 refused, GError **error)
{
  g_autoptr (GBytes) command = apsis_bytes_take (link->draft);
  guint8 answer;

  if (!begin (link, command, &answer, 1, error))
    return FALSE;
  apsis_line_log (link, APSIS_FROM_DISPLAY, &answer, 1,
                  answer == accepted ? _ ("Upload accepted") : _ ("Upload refused"));
  if (answer == accepted)
    return TRUE;
  if (answer != refused)
    return apsis_line_fail_garbled (link, error);
  /* Noise may have made a refusal of an acceptance. */
  link->lost = TRUE;
  return apsis_fail (error, APSIS_TRANSFER_REFUSED, _ ("The display refuses the upload."));
}

static gboolean
read_answer (ApsisLink *link, guint8 expected, GError **error)
{
  guint8 answer;

  return apsis_line_read (link, &answer, 1, APSIS_LINE_PATIENCE, error)
         && (answer == expected || apsis_line_fail_garbled (link, error));
}

static gboolean
exchange (ApsisLink *link, const guint8 *data, gsize size, guint8 expected, GError **error)
{
  return apsis_line_write (link, data, size, error) && read_answer (link, expected, error);
}

/* Left alone, the display would wait for its watchdog, and restart. */
static gboolean
abandon (ApsisLink *link)
{
  static const guint8 refusals[] = { APSIS_ECHO_REFUSE, APSIS_ECHO_REFUSE };

  link->lost = TRUE;
  apsis_line_log (link, APSIS_TO_DISPLAY, refusals, sizeof refusals, _ ("Transfer abandoned"));
  apsis_line_write (link, refusals, sizeof refusals, NULL);
  return FALSE;
}

/* Every upload is read back next, and that waits for the flash. */
static gboolean
finish_upload (ApsisLink *link, GBytes *contents, const char *text)
{
  apsis_line_log (link, APSIS_TO_DISPLAY, g_bytes_get_data (contents, NULL), g_bytes_get_size (contents), text);
  link->delays = COMMITTING;
  link->unconfirmed = 0;
  return TRUE;
}

/* Waking for each echo would add a tenth to a round trip of a millisecond, so the link is awake when it is due.
 * @round_trip follows the shortest times: it drops at once, and rises slowly. */
static gboolean
echo (ApsisLink *link, const guint8 *data, gsize size, gint64 *round_trip, GError **error)
{
  gint64 sent = apsis_line_now (link);

  if (!apsis_line_write (link, data, size, error))
    return FALSE;
  if (*round_trip > QUICK_ROUND_TRIP && *round_trip < APSIS_LINE_PATIENCE)
    apsis_line_expect (link, sent + *round_trip);
  if (!read_answer (link, data[size - 1], error))
    return FALSE;
  *round_trip = MIN (apsis_line_now (link) - sent, *round_trip + 2);
  return TRUE;
}

gboolean
apsis_transfer_echo (ApsisLink *link, GBytes *contents, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);
  gint64 round_trip = APSIS_LINE_PATIENCE;

  if (!begin_upload (link, APSIS_ECHO_ACCEPT, APSIS_ECHO_REFUSE, error))
    return abandon (link);
  /* A byte travels with the confirmation of the one before it, which makes one round trip for each. */
  for (gsize i = 0; i < size; i++)
    {
      const guint8 pair[] = { APSIS_ECHO_ACCEPT, data[i] };

      if (!echo (link, pair + (i == 0), 2 - (i == 0), &round_trip, error))
        return abandon (link);
    }
  return apsis_line_write (link, (guint8[]){ APSIS_ECHO_ACCEPT }, 1, error)
         && finish_upload (link, contents, _ ("File data, each byte echoed and confirmed"));
}

/* The 16 KB firmware has one start byte in all, counts the blocks down, and acknowledges each count. */
static gboolean
send_block (ApsisLink *link, const guint8 *data, gsize size, gsize index, GError **error)
{
  gboolean old = apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K);
  gsize blocks = (size + APSIS_XMODEM_BLOCK - 1) / APSIS_XMODEM_BLOCK, start = index * APSIS_XMODEM_BLOCK;
  g_autoptr (GByteArray) packet = g_byte_array_new ();

  apsis_xmodem_pack (packet, old ? blocks - index : index + 1, data + start, size - start);
  apsis_line_advance (link, APSIS_XMODEM_BLOCK - 1);
  if (!old)
    return exchange (link, packet->data, packet->len, APSIS_XMODEM_ACK, error);
  return exchange (link, packet->data + (index > 0), XMODEM_HEADER - (index > 0), APSIS_XMODEM_ACK, error)
         && exchange (link, packet->data + XMODEM_HEADER, packet->len - XMODEM_HEADER, APSIS_XMODEM_ACK, error);
}

gboolean
apsis_transfer_xmodem (ApsisLink *link, GBytes *contents, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);

  if (!begin_upload (link, apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) ? APSIS_XMODEM_ACK : APSIS_XMODEM_GO,
                     APSIS_XMODEM_NAK, error))
    return abandon (link);
  for (gsize i = 0; i * APSIS_XMODEM_BLOCK < size; i++)
    if (!send_block (link, data, size, i, error))
      return abandon (link);
  return exchange (link, (guint8[]){ APSIS_XMODEM_END }, 1, APSIS_XMODEM_ACK, error)
             ? finish_upload (link, contents, _ ("File data, by XModem"))
             : abandon (link);
}

/* The size that comes first is outside every checksum, so it must be the one that is known. */
static gboolean
receive_blocks (ApsisLink *link, GBytes *command, gsize size, GByteArray *file, GError **error)
{
  guint8 packet[XMODEM_PACKET] = { 0 }, request = APSIS_XMODEM_GO;
  ApsisReader reader = apsis_reader (packet, 4);

  if (!begin (link, command, packet, 4, error))
    return FALSE;
  if (apsis_reader_uint (&reader, 4, APSIS_LITTLE_ENDIAN) != size)
    return apsis_line_fail_garbled (link, error);
  for (; file->len < size; request = APSIS_XMODEM_ACK)
    {
      if (!apsis_line_write (link, &request, 1, error)
          || !apsis_line_read (link, packet, sizeof packet, APSIS_LINE_PATIENCE, error))
        return FALSE;
      if (packet[1] != (guint8) (file->len / APSIS_XMODEM_BLOCK + 1)
          || apsis_crc16 (packet + XMODEM_HEADER, sizeof packet - XMODEM_HEADER) != 0)
        return apsis_line_fail_garbled (link, error);
      g_byte_array_append (file, packet + XMODEM_HEADER, APSIS_XMODEM_BLOCK);
    }
  g_byte_array_set_size (file, size);
  apsis_line_log (link, APSIS_FROM_DISPLAY, file->data, file->len, _ ("File data, by XModem"));
  return exchange (link, &request, 1, APSIS_XMODEM_END, error)
         && apsis_line_write (link, (guint8[]){ APSIS_XMODEM_ACK }, 1, error);
}

GBytes *
apsis_transfer_download (ApsisLink *link, gsize size, gboolean twice, GBytes *xmodem, GError **error)
{
  g_autoptr (GBytes) command = apsis_bytes_take (link->draft);
  g_autoptr (GByteArray) file = g_byte_array_new ();
  g_autoptr (GError) failure = NULL;
  g_autoptr (GBytes) reply =
      (twice ? apsis_link_ask_twice : apsis_link_ask_sized) (link, command, (gssize) size, &failure);

  if (reply != NULL)
    return g_bytes_new_from_bytes (reply, 4, g_bytes_get_size (reply) - 4);
  /* Nobody has reported whether the 256 KB firmware sends its plain downloads as the older one does. */
  if (xmodem == NULL || g_bytes_get_size (xmodem) == 0 || !apsis_line_may_retry (0, &failure))
    {
      apsis_line_pass_on (error, &failure);
      return NULL;
    }
  if (receive_blocks (link, xmodem, size, file, error))
    return apsis_bytes_take (file);
  abandon (link);
  return NULL;
}
