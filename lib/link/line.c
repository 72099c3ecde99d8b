/* Reading and writing bytes within time limits, and telling the observer. */
#include "link/line.h"

#include "link/bus.h"

#define WRITE_PATIENCE (10 * G_TIME_SPAN_SECOND)
#define REPORT_INTERVAL (50 * G_TIME_SPAN_MILLISECOND)
/* The pace is not judged by less. */
#define SETTLING G_TIME_SPAN_SECOND

gint64
apsis_line_now (ApsisLink *link)
{
  return apsis_transport_now (link->transport);
}

gint64
apsis_line_time (ApsisLink *link, gsize bytes)
{
  return apsis_transport_byte_time (link->transport, bytes);
}

gboolean
apsis_line_fail_silent (ApsisLink *link, GError **error)
{
  link->lost = TRUE;
  return apsis_fail (error, APSIS_LINK_NO_ANSWER,
                     _ ("The display on %s stopped answering. Check its power and its cable."), link->port);
}

gboolean
apsis_line_fail_garbled (ApsisLink *link, GError **error)
{
  link->lost = TRUE;
  return apsis_fail (error, APSIS_LINK_GARBLED,
                     _ ("The answers of the display on %s are garbled. Check its cable, or use a lower baud rate."),
                     link->port);
}

gboolean
apsis_line_may_retry (guint tries, GError **error)
{
  if (tries >= APSIS_LINE_TRIES
      || !(g_error_matches (*error, G_IO_ERROR, APSIS_LINK_NO_ANSWER)
           || g_error_matches (*error, G_IO_ERROR, APSIS_LINK_GARBLED)))
    return FALSE;
  g_clear_error (error);
  return TRUE;
}

gboolean
apsis_line_pass_on (GError **error, GError **failure)
{
  g_propagate_error (error, g_steal_pointer (failure));
  return FALSE;
}

gboolean
apsis_line_write (ApsisLink *link, const void *data, gsize size, GError **error)
{
  link->wire_free = MAX (link->wire_free, apsis_line_now (link)) + apsis_line_time (link, size);
  link->sent += size;
  link->unconfirmed += size;
  for (gsize done = 0; done < size;)
    {
      gssize written = apsis_transport_write (link->transport, (const guint8 *) data + done, size - done,
                                              apsis_line_now (link) + WRITE_PATIENCE, link->cancellable, error);

      if (written <= 0)
        {
          link->lost = TRUE;
          return written == 0 && apsis_line_fail_silent (link, error);
        }
      done += written;
    }
  /* Nothing is queued for a bus. */
  if (apsis_link_is_on_bus (link))
    link->wire_free = apsis_line_now (link);
  return TRUE;
}

/* Passes on a transport's @failure, and yields FALSE. */
static gboolean
fail_as_transport (ApsisLink *link, GError *failure, GError **error)
{
  link->lost |= g_error_matches (failure, G_IO_ERROR, APSIS_LINK_UNPLUGGED);
  return apsis_line_pass_on (error, &failure);
}

gssize
apsis_line_fetch (ApsisLink *link, gint64 deadline, gboolean in_reply, GError **error)
{
  guint8 buffer[4096];
  GError *failure = NULL;
  gssize size;

  apsis_bus_prepare_read (link, in_reply);
  size = apsis_transport_read (link->transport, buffer, sizeof buffer, deadline, link->cancellable, &failure);
  if (size < 0)
    fail_as_transport (link, failure, error);
  else
    g_byte_array_append (link->inbox, buffer, size);
  return size;
}

gssize
apsis_line_receive (ApsisLink *link, gint64 deadline, GError **error)
{
  return apsis_line_fetch (link, deadline, FALSE, error);
}

gboolean
apsis_line_pause (ApsisLink *link, gint64 deadline, GError **error)
{
  do
    if (apsis_line_receive (link, deadline, error) < 0)
      return FALSE;
  while (apsis_line_now (link) < deadline);
  return TRUE;
}

gboolean
apsis_line_read (ApsisLink *link, guint8 *data, gsize size, gint64 patience, GError **error)
{
  while (link->inbox->len < size)
    {
      gssize got = apsis_line_fetch (link, MAX (link->wire_free, apsis_line_now (link)) + link->round_trip + patience,
                                     TRUE, error);

      if (got <= 0)
        {
          link->lost = TRUE;
          return got == 0 && apsis_line_fail_silent (link, error);
        }
      apsis_line_advance (link, got);
    }
  if (size > 0)
    memcpy (data, link->inbox->data, size);
  g_byte_array_remove_range (link->inbox, 0, size);
  link->wire_free = 0;
  return TRUE;
}

void
apsis_line_expect (ApsisLink *link, gint64 expected)
{
  if (link->inbox->len == 0)
    apsis_transport_expect (link->transport, expected, link->cancellable);
}

gboolean
apsis_line_set_baud (ApsisLink *link, guint baud, GError **error)
{
  GError *failure = NULL;

  if (!apsis_transport_set_baud (link->transport, baud, &failure))
    return fail_as_transport (link, failure, error);
  link->baud = baud;
  return TRUE;
}

void
apsis_line_log (ApsisLink *link, ApsisDirection direction, const void *data, gsize size, const char *text)
{
  if (link->observer.traffic != NULL)
    link->observer.traffic (direction, data, size, text, link->observer.data);
}

void
apsis_line_stage (ApsisLink *link, char *activity, double from, double to, gsize total)
{
  g_free (link->activity);
  link->activity = activity;
  link->from = from;
  link->to = to;
  link->total = MAX (total, 1);
  link->done = 0;
  link->reported = 0;
  apsis_line_advance (link, 0);
}

static char *
describe_progress (ApsisLink *link, double fraction)
{
  gint64 spent = apsis_line_now (link) - link->timed_since;
  double left;

  if (link->timed_since == 0 || spent < SETTLING || fraction <= 0)
    return g_strdup (link->activity);
  left = (double) spent / G_TIME_SPAN_SECOND * (1 - fraction) / fraction;
  if (left >= 100)
    return g_strdup_printf (_ ("%s, about %.0f min left"), link->activity, left / 60);
  return g_strdup_printf (_ ("%s, about %.0f s left"), link->activity, MAX (left, 1));
}

void
apsis_line_advance (ApsisLink *link, gsize steps)
{
  g_autofree char *text = NULL;
  double fraction;

  link->done = MIN (link->done + steps, link->total);
  if (link->observer.progress == NULL || link->activity == NULL
      || apsis_line_now (link) < link->reported + REPORT_INTERVAL)
    return;
  link->reported = apsis_line_now (link);
  fraction = link->from + (link->to - link->from) * (double) link->done / (double) link->total;
  text = describe_progress (link, fraction);
  link->observer.progress (text, fraction, link->observer.data);
}
