/* Telling a display's events and flow control from the answers that are being waited for. */
#include "link/internal.h"

#define GLK_STOP 0xFE
#define GLK_RESUME 0xFF
#define GTT_HEADER 4
/* A message that stays incomplete for so long began with noise. */
#define STALE (500 * G_TIME_SPAN_MILLISECOND)

void
apsis_inbox_log (ApsisLink *link, const ApsisMessage *message)
{
  g_autofree char *text = link->observer.traffic != NULL ? apsis_message_describe (&link->target, message) : NULL;

  apsis_line_log (link, APSIS_FROM_DISPLAY, message->data, message->size, text);
}

static void
hand_on (ApsisLink *link, const ApsisMessage *message)
{
  apsis_inbox_log (link, message);
  if (message->type == APSIS_MESSAGE_RESET)
    {
      link->flow_ours = link->stopped = link->remember = FALSE;
      link->faults++;
    }
  if (message->type == APSIS_MESSAGE_RESET || message->type == APSIS_MESSAGE_SCREEN)
    link->epoch++;
  if (link->observer.event != NULL)
    link->observer.event (message, link->observer.data);
}

/* The stop byte is also the first of the two that announce a restart, and is acted on before the second can be known.
 */
static gboolean
take_flow_byte (ApsisLink *link, guint8 byte)
{
  static const guint8 restart[] = { GLK_STOP, APSIS_GLK_RESET_DONE };

  if (byte == APSIS_GLK_RESET_DONE && link->stopped)
    hand_on (link, &(ApsisMessage){ .type = APSIS_MESSAGE_RESET, .data = restart, .size = sizeof restart });
  else if (byte == GLK_STOP || (byte == GLK_RESUME && link->stopped))
    {
      link->stopped = byte == GLK_STOP;
      apsis_line_log (link, APSIS_FROM_DISPLAY, &byte, 1,
                      link->stopped ? _ ("Flow control: stop") : _ ("Flow control: resume"));
    }
  else
    return FALSE;
  return TRUE;
}

/* FALSE when the inbox does not begin with a whole message. */
static gboolean
take_message (ApsisLink *link)
{
  ApsisMessage message = { .size = 1 };

  if (link->inbox->len == 0)
    return FALSE;
  if (apsis_link_is_gtt (link) || !take_flow_byte (link, link->inbox->data[0]))
    {
      if (!apsis_message_decode (&link->target, link->inbox->data, link->inbox->len, &message))
        return FALSE;
      hand_on (link, &message);
    }
  g_byte_array_remove_range (link->inbox, 0, message.size);
  return TRUE;
}

gboolean
apsis_inbox_dispatch (ApsisLink *link)
{
  gboolean any = FALSE;

  while (take_message (link))
    any = TRUE;
  return any;
}

/* Gives 1 when the inbox has changed, 0 at the deadline, or -1. */
static int
refill (ApsisLink *link, gint64 deadline, GError **error)
{
  gint64 stale = link->inbox->len > 0 ? apsis_line_now (link) + STALE : G_MAXINT64;
  gssize got = apsis_line_receive (link, MIN (deadline, stale), error);

  if (got != 0 || stale >= deadline)
    return (int) MIN (got, 1);
  apsis_line_log (link, APSIS_FROM_DISPLAY, link->inbox->data, 1, _ ("Noise"));
  g_byte_array_remove_index (link->inbox, 0);
  return 1;
}

/* A display that never stops talking must not put off the deadline for ever. */
static gboolean
await_more (ApsisLink *link, gint64 deadline, GError **error)
{
  int got = refill (link, deadline, error);

  if (got > 0 && apsis_line_now (link) < deadline + APSIS_LINE_PATIENCE)
    return TRUE;
  link->lost = TRUE;
  return got >= 0 && apsis_line_fail_silent (link, error);
}

gboolean
apsis_inbox_await_signature (ApsisLink *link, gint64 deadline, GError **error)
{
  GByteArray *inbox = link->inbox;
  gboolean half = FALSE;

  /* An event may come between its two bytes, or be equal to the first. */
  while (!half || inbox->len == 0 || inbox->data[0] != link->signature[1])
    if (inbox->len > 0 && inbox->data[0] == link->signature[0])
      {
        ApsisMessage earlier;

        if (half && apsis_message_decode (&link->target, link->signature, 1, &earlier))
          hand_on (link, &earlier);
        half = TRUE;
        g_byte_array_remove_index (inbox, 0);
      }
    else if (!take_message (link) && !await_more (link, deadline, error))
      return FALSE;
  g_byte_array_remove_index (inbox, 0);
  apsis_line_log (link, APSIS_FROM_DISPLAY, link->signature, 2, _ ("Ready"));
  return TRUE;
}

GBytes *
apsis_inbox_await_reply (ApsisLink *link, guint id, const void *prefix, gsize prefix_size, gint64 deadline,
                         GError **error)
{
  for (;;)
    {
      ApsisMessage message;

      if (!apsis_message_decode (&link->target, link->inbox->data, link->inbox->len, &message))
        {
          if (!await_more (link, deadline + apsis_line_time (link, link->inbox->len), error))
            return NULL;
        }
      else if (message.size >= GTT_HEADER + prefix_size && message.data[1] == id
               && memcmp (message.data + GTT_HEADER, prefix, prefix_size) == 0)
        {
          GBytes *fields = g_bytes_new (message.data + GTT_HEADER, message.size - GTT_HEADER);

          apsis_inbox_log (link, &message);
          g_byte_array_remove_range (link->inbox, 0, message.size);
          return fields;
        }
      else
        take_message (link);
    }
}

gboolean
apsis_link_listen (ApsisLink *link, int milliseconds, GError **error)
{
  gint64 deadline = milliseconds < 0 ? G_MAXINT64 : apsis_line_now (link) + milliseconds * G_TIME_SPAN_MILLISECOND;
  int got = 1;

  if (!apsis_flow_ready (link, error))
    return FALSE;
  while (got > 0 && !apsis_inbox_dispatch (link))
    got = refill (link, deadline, error);
  return got >= 0;
}
