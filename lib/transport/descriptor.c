/* Reading, writing and waiting, for the transports that have a file descriptor. */
#include "transport/descriptor.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

/* Microseconds, on either side of an expected answer. They exceed the time that a sleeping processor takes to wake. */
#define ALERT 250

/* Holding on to a cancellable's descriptor saves making a new one for every wait. */
static void
hold (ApsisDescriptor *self, GCancellable *cancellable)
{
  g_cancellable_get_fd (cancellable);
  g_cancellable_release_fd (self->held);
  g_set_object (&self->held, cancellable);
}

void
apsis_descriptor_clear (ApsisDescriptor *self)
{
  hold (self, NULL);
}

/* Gives the events that have come, or 0 at the deadline or when cancelled. g_poll() counts whole milliseconds, and a
 * byte takes less than one. */
static int
wait_for (ApsisDescriptor *self, short events, gint64 deadline, GCancellable *cancellable)
{
  struct pollfd fds[] = { { .fd = self->fd, .events = events },
                          { .fd = g_cancellable_get_fd (cancellable), .events = POLLIN } };
  int ready;

  hold (self, cancellable);
  do
    {
      gint64 left = CLAMP (deadline - g_get_monotonic_time (), 0, G_TIME_SPAN_DAY);
      struct timespec timeout = { .tv_sec = left / G_USEC_PER_SEC, .tv_nsec = left % G_USEC_PER_SEC * 1000 };

      ready = ppoll (fds, G_N_ELEMENTS (fds), &timeout, NULL);
    }
  while ((ready < 0 && errno == EINTR) || (ready == 0 && g_get_monotonic_time () < deadline));
  g_cancellable_release_fd (cancellable);
  return g_cancellable_is_cancelled (cancellable) ? 0 : fds[0].revents;
}

gssize
apsis_descriptor_read (ApsisTransport *transport, void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  ApsisDescriptor *self = (ApsisDescriptor *) transport;
  gssize count;

  do
    {
      int events = wait_for (self, POLLIN, deadline, cancellable);

      if (events == 0)
        return 0;
      count = events & POLLIN ? read (self->fd, data, size) : 0;
    }
  while (count < 0 && (errno == EAGAIN || errno == EINTR));
  return count > 0 ? count : APSIS_TRANSPORT_GONE;
}

gssize
apsis_descriptor_write (ApsisTransport *transport, const void *data, gsize size, gint64 deadline,
                        GCancellable *cancellable)
{
  ApsisDescriptor *self = (ApsisDescriptor *) transport;

  for (;;)
    {
      gssize count = write (self->fd, data, size);
      int events;

      if (count > 0)
        return count;
      if (count < 0 && errno != EAGAIN && errno != EINTR)
        return APSIS_TRANSPORT_GONE;
      events = wait_for (self, POLLOUT, deadline, cancellable);
      if (events != POLLOUT)
        return events == 0 ? 0 : APSIS_TRANSPORT_GONE;
    }
}

void
apsis_descriptor_expect (ApsisTransport *transport, gint64 time, GCancellable *cancellable)
{
  ApsisDescriptor *self = (ApsisDescriptor *) transport;
  int events = wait_for (self, POLLIN, time - ALERT, cancellable);

  while (events == 0 && g_get_monotonic_time () < time + ALERT && !g_cancellable_is_cancelled (cancellable))
    {
      /* The kernel's worker that hands a terminal its bytes may be waiting for this processor. */
      g_thread_yield ();
      events = wait_for (self, POLLIN, 0, cancellable);
    }
}

int
apsis_descriptor_explain_baud (void)
{
  return errno == EIO || errno == ENODEV ? APSIS_TRANSPORT_GONE : APSIS_TRANSPORT_REFUSED;
}
