/* The host's side of a GLK's uploads: echo, and both kinds of XModem. */
#include "device/glk/transfer-glk.h"

#include "link/bus.h"
#include "link/flow.h"
#include "link/line.h"
#include "link/link-glk.h"
#include "link/query.h"
#include "link/unit-memory.h"

/* A file's last bytes may take long to reach the flash. */
#define COMMITTING (3 * G_TIME_SPAN_SECOND)
/* Microseconds. What answers sooner is a program on this machine, which needs the processor itself. */
#define QUICK_ROUND_TRIP 500
/* Echoes between two writes. */
#define STREAM_STEP 16

gboolean
apsis_transfer_begin (ApsisLink *link, GBytes *command, guint8 *answer, gsize size, GError **error)
{
  return apsis_flow_ready (link, error)
         && apsis_link_begin_exchange (link, g_bytes_get_data (command, NULL), g_bytes_get_size (command), FALSE, error)
         && apsis_bus_await_reply (link, APSIS_LINE_PATIENCE, error)
         && apsis_line_read (link, answer, size, APSIS_LINE_PATIENCE, error);
}

static gboolean
begin_upload (ApsisLink *link, guint8 accepted, guint8 refused, GError **error)
{
  g_autoptr (GBytes) command = apsis_bytes_take (link->draft);
  guint8 answer;

  apsis_unit_drop_files (link);
  if (!apsis_transfer_begin (link, command, &answer, 1, error))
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

  return (expected == 0 || apsis_bus_await_reply (link, APSIS_LINE_PATIENCE, error))
         && apsis_line_read (link, &answer, 1, APSIS_LINE_PATIENCE, error)
         && (answer == expected || apsis_line_fail_garbled (link, error));
}

gboolean
apsis_transfer_exchange (ApsisLink *link, const guint8 *data, gsize size, guint8 expected, GError **error)
{
  return apsis_line_write (link, data, size, error) && read_answer (link, expected, error);
}

/* Left alone, the display would wait for its watchdog, and restart. */
gboolean
apsis_transfer_abandon (ApsisLink *link)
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
    return apsis_transfer_abandon (link);
  /* A byte travels with the confirmation of the one before it, which makes one round trip for each. */
  for (gsize i = 0; i < size; i++)
    {
      const guint8 pair[] = { APSIS_ECHO_ACCEPT, data[i] };

      if (!echo (link, pair + (i == 0), 2 - (i == 0), &round_trip, error))
        return apsis_transfer_abandon (link);
    }
  return apsis_line_write (link, (guint8[]){ APSIS_ECHO_ACCEPT }, 1, error)
         && finish_upload (link, contents, _ ("File data, each byte echoed and confirmed"));
}

/* The confirmations go ahead of the echoes, as far as the buffer allows. Only the last makes the display keep the file,
 * and that one waits for them all. Should the display drop out, the rest is harmless: a confirmation follows each byte,
 * and is no command. */
gboolean
apsis_transfer_stream (ApsisLink *link, GBytes *contents, GError **error)
{
  gsize size, sent = 0, window = apsis_flow_window (&link->target) / 2;
  const guint8 *data = g_bytes_get_data (contents, &size);
  g_autoptr (GByteArray) out = g_byte_array_new ();

  if (!begin_upload (link, APSIS_ECHO_ACCEPT, APSIS_ECHO_REFUSE, error))
    return apsis_transfer_abandon (link);
  for (gsize echoed = 0; echoed < size; echoed++)
    {
      g_byte_array_set_size (out, 0);
      for (; echoed % STREAM_STEP == 0 && sent < MIN (size, echoed + window); sent++)
        g_byte_array_append (out, (guint8[]){ APSIS_ECHO_ACCEPT, data[sent] } + (sent == 0), 2 - (sent == 0));
      if (!apsis_line_write (link, out->data, out->len, error) || !read_answer (link, data[echoed], error))
        return apsis_transfer_abandon (link);
    }
  return apsis_line_write (link, (guint8[]){ APSIS_ECHO_ACCEPT }, 1, error)
         && finish_upload (link, contents, _ ("File data, each byte echoed and confirmed"));
}

static gboolean
send_first_block (ApsisLink *link, const GByteArray *packet, GError **error)
{
  guint8 answer;

  if (!apsis_line_write (link, packet->data, packet->len, error)
      || !apsis_line_read (link, &answer, 1, APSIS_LINE_PATIENCE, error))
    return FALSE;
  link->first_block_refused = answer == APSIS_XMODEM_NAK;
  return answer == APSIS_XMODEM_ACK || apsis_line_fail_garbled (link, error);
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
  if (!old && index == 0)
    return send_first_block (link, packet, error);
  if (!old)
    return apsis_transfer_exchange (link, packet->data, packet->len, APSIS_XMODEM_ACK, error);
  return apsis_transfer_exchange (link, packet->data + (index > 0), APSIS_XMODEM_HEADER - (index > 0), APSIS_XMODEM_ACK,
                                  error)
         && apsis_transfer_exchange (link, packet->data + APSIS_XMODEM_HEADER, packet->len - APSIS_XMODEM_HEADER,
                                     APSIS_XMODEM_ACK, error);
}

gboolean
apsis_transfer_xmodem (ApsisLink *link, GBytes *contents, GError **error)
{
  gsize size;
  const guint8 *data = g_bytes_get_data (contents, &size);

  if (!begin_upload (link, apsis_target_can (&link->target, APSIS_CAN_IMAGE_16K) ? APSIS_XMODEM_ACK : APSIS_XMODEM_GO,
                     APSIS_XMODEM_NAK, error))
    return apsis_transfer_abandon (link);
  for (gsize i = 0; i * APSIS_XMODEM_BLOCK < size; i++)
    if (!send_block (link, data, size, i, error))
      return apsis_transfer_abandon (link);
  return apsis_transfer_exchange (link, (guint8[]){ APSIS_XMODEM_END }, 1, APSIS_XMODEM_ACK, error)
             ? finish_upload (link, contents, _ ("File data, by XModem"))
             : apsis_transfer_abandon (link);
}
