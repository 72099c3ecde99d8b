/* Telling a display's events from the answers that are being waited for. */
#include "link/inbox.h"

#include "link/flow.h"
#include "link/line.h"

/* A message that stays incomplete for so long began with noise. */
#define STALE (500 * G_TIME_SPAN_MILLISECOND)

void
apsis_inbox_log (ApsisLink *link, const ApsisMessage *message)
{
  g_autofree char *text = link->observer.traffic != NULL ? apsis_message_describe (&link->target, message) : NULL;

  apsis_line_log (link, APSIS_FROM_DISPLAY, message->data, message->size, text);
}

void
apsis_inbox_hand_on (ApsisLink *link, const ApsisMessage *message)
{
  apsis_inbox_log (link, message);
  if (message->type == APSIS_MESSAGE_RESET)
    {
      link->flow_ours = link->stopped = link->remember = link->knows_remember = link->deleted = FALSE;
      link->faults++;
    }
  if (message->type == APSIS_MESSAGE_RESET || message->type == APSIS_MESSAGE_SCREEN)
    link->epoch++;
  if (link->observer.event != NULL)
    link->observer.event (message, link->observer.data);
}

gboolean
apsis_inbox_take_message (ApsisLink *link)
{
  ApsisMessage message = { .size = 1 };

  if (link->inbox->len == 0)
    return FALSE;
  if (link->dialect->take_flow_byte == NULL || !link->dialect->take_flow_byte (link, link->inbox->data[0]))
    {
      if (!apsis_message_decode (&link->target, link->inbox->data, link->inbox->len, &message))
        return FALSE;
      apsis_inbox_hand_on (link, &message);
    }
  g_byte_array_remove_range (link->inbox, 0, message.size);
  return TRUE;
}

gboolean
apsis_inbox_dispatch (ApsisLink *link)
{
  gboolean any = FALSE;

  while (apsis_inbox_take_message (link))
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
gboolean
apsis_inbox_await_more (ApsisLink *link, gint64 deadline, GError **error)
{
  int got = refill (link, deadline, error);

  if (got > 0 && apsis_line_now (link) < deadline + APSIS_LINE_PATIENCE)
    return TRUE;
  link->lost = TRUE;
  return got >= 0 && apsis_line_fail_silent (link, error);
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
