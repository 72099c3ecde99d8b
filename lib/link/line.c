/* Reading and writing bytes within time limits, and telling the observer. */
#include "link/internal.h"

#include <errno.h>
#include <poll.h>

#define WRITE_PATIENCE (10 * G_TIME_SPAN_SECOND)
#define REPORT_INTERVAL (50 * G_TIME_SPAN_MILLISECOND)
#define BITS_PER_BYTE 10
/* Microseconds, on either side of an expected answer. They exceed the time that a sleeping processor takes to wake. */
#define ALERT 250

gint64
apsis_line_time (ApsisLink *link, gsize bytes)
{
  return (gint64) bytes * BITS_PER_BYTE * G_TIME_SPAN_SECOND / link->baud;
}

static gboolean
fail_unplugged (ApsisLink *link, GError **error)
{
  link->lost = TRUE;
  return apsis_fail (error, APSIS_LINK_UNPLUGGED,
                     _ ("The connection to %s is gone. Check that the display is plugged in."), link->port);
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

/* Gives the events that have come, 0 at the deadline, or -1 when cancelled. */
static int
wait_for (ApsisLink *link, short events, gint64 deadline, GError **error)
{
  struct pollfd fds[] = { { .fd = link->transport->fd, .events = events },
                          { .fd = g_cancellable_get_fd (link->cancellable), .events = POLLIN } };
  int ready;

  do
    {
      gint64 left = CLAMP (deadline - g_get_monotonic_time (), 0, G_TIME_SPAN_DAY);

      ready = ppoll (
          fds, 2, &(struct timespec){ .tv_sec = left / G_USEC_PER_SEC, .tv_nsec = left % G_USEC_PER_SEC * 1000 }, NULL);
    }
  while (ready < 0 && errno == EINTR);
  g_cancellable_release_fd (link->cancellable);
  if (!g_cancellable_is_cancelled (link->cancellable))
    return fds[0].revents;
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
  return -1;
}

gboolean
apsis_line_write (ApsisLink *link, const void *data, gsize size, GError **error)
{
  link->wire_free = MAX (link->wire_free, g_get_monotonic_time ()) + apsis_line_time (link, size);
  link->sent += size;
  link->unconfirmed += size;
  for (gsize done = 0; done < size;)
    {
      gssize written = link->transport->class->write (link->transport, (const guint8 *) data + done, size - done);
      int events;

      if (written > 0)
        {
          done += written;
          continue;
        }
      if (written < 0 && errno != EAGAIN && errno != EINTR)
        return fail_unplugged (link, error);
      events = wait_for (link, POLLOUT, g_get_monotonic_time () + WRITE_PATIENCE, error);
      if (events == POLLOUT)
        continue;
      link->lost = TRUE;
      return events == 0 ? apsis_line_fail_silent (link, error) : events > 0 && fail_unplugged (link, error);
    }
  return TRUE;
}

gssize
apsis_line_receive (ApsisLink *link, gint64 deadline, GError **error)
{
  guint8 buffer[4096];
  gssize size;

  do
    {
      int events = wait_for (link, POLLIN, deadline, error);

      if (events <= 0)
        return events;
      size = events & POLLIN ? link->transport->class->read (link->transport, buffer, sizeof buffer) : 0;
    }
  while (size < 0 && (errno == EAGAIN || errno == EINTR));
  if (size <= 0)
    {
      fail_unplugged (link, error);
      return -1;
    }
  g_byte_array_append (link->inbox, buffer, size);
  return size;
}

gboolean
apsis_line_pause (ApsisLink *link, gint64 deadline, GError **error)
{
  do
    if (apsis_line_receive (link, deadline, error) < 0)
      return FALSE;
  while (g_get_monotonic_time () < deadline);
  return TRUE;
}

gboolean
apsis_line_read (ApsisLink *link, guint8 *data, gsize size, gint64 patience, GError **error)
{
  while (link->inbox->len < size)
    {
      gssize got = apsis_line_receive (link, MAX (link->wire_free, g_get_monotonic_time ()) + patience, error);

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
  int events = link->inbox->len > 0 ? POLLIN : wait_for (link, POLLIN, expected - ALERT, NULL);

  while (events == 0 && g_get_monotonic_time () < expected + ALERT)
    {
      /* The kernel's worker that hands a terminal its bytes may be waiting for this processor. */
      g_thread_yield ();
      events = wait_for (link, POLLIN, 0, NULL);
    }
}

gboolean
apsis_line_set_baud (ApsisLink *link, guint baud, GError **error)
{
  const ApsisTransportClass *class = link->transport->class;

  if (class->set_baud != NULL && !class->set_baud (link->transport, baud))
    return errno == EIO || errno == ENODEV
               ? fail_unplugged (link, error)
               : apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("%s cannot run at %u baud."), link->port, baud);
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

void
apsis_line_advance (ApsisLink *link, gsize steps)
{
  link->done = MIN (link->done + steps, link->total);
  if (link->observer.progress == NULL || link->activity == NULL
      || g_get_monotonic_time () < link->reported + REPORT_INTERVAL)
    return;
  link->reported = g_get_monotonic_time ();
  link->observer.progress (link->activity,
                           link->from + (link->to - link->from) * (double) link->done / (double) link->total,
                           link->observer.data);
}
