/* What all transports share: their clock, their byte time and their errors. */
#include "transport/transport.h"

#include "base/error.h"
#include "base/i18n.h"

#define SERIAL_BITS_PER_BYTE 10
#define FIRST_BAUD 19200

gpointer
apsis_transport_new (const ApsisTransportClass *class, gsize size, const char *port)
{
  ApsisTransport *self = g_malloc0 (size);

  *self = (ApsisTransport){
    .class = class, .port = g_strdup (port), .bits_per_byte = SERIAL_BITS_PER_BYTE, .bits_per_second = FIRST_BAUD
  };
  return self;
}

void
apsis_transport_free (ApsisTransport *self)
{
  self->class->close (self);
  g_free (self->port);
  g_free (self);
}

gpointer
apsis_transport_fail_missing (const char *port, GError **error)
{
  return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no port %s. Check that the display is plugged in."),
                          port);
}

gpointer
apsis_transport_fail_busy (const char *port, GError **error)
{
  return apsis_fail_null (
      error, G_IO_ERROR_BUSY,
      _ ("%s is busy: another program is using it. Close that program. ModemManager also holds a new port for some seconds."),
      port);
}

static gboolean
fail_gone (ApsisTransport *self, GError **error)
{
  return apsis_fail (error, G_IO_ERROR_BROKEN_PIPE,
                     _ ("The connection to %s is gone. Check that the display is plugged in."), self->port);
}

gint64
apsis_transport_now (ApsisTransport *self)
{
  return self->class->now != NULL ? self->class->now (self) : g_get_monotonic_time ();
}

gint64
apsis_transport_byte_time (ApsisTransport *self, gsize bytes)
{
  return (gint64) bytes * self->bits_per_byte * G_TIME_SPAN_SECOND / self->bits_per_second;
}

static gssize
explain_count (ApsisTransport *self, gssize count, GCancellable *cancellable, GError **error)
{
  if (count > 0 || (count == 0 && !g_cancellable_is_cancelled (cancellable)))
    return count;
  if (count == 0)
    g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("Cancelled."));
  else
    fail_gone (self, error);
  return -1;
}

gssize
apsis_transport_read (ApsisTransport *self, void *data, gsize size, gint64 deadline, GCancellable *cancellable,
                      GError **error)
{
  gssize count =
      g_cancellable_is_cancelled (cancellable) ? 0 : self->class->read (self, data, size, deadline, cancellable);

  return explain_count (self, count, cancellable, error);
}

gssize
apsis_transport_write (ApsisTransport *self, const void *data, gsize size, gint64 deadline, GCancellable *cancellable,
                       GError **error)
{
  return explain_count (self, self->class->write (self, data, size, deadline, cancellable), cancellable, error);
}

void
apsis_transport_expect (ApsisTransport *self, gint64 time, GCancellable *cancellable)
{
  if (self->class->expect != NULL)
    self->class->expect (self, time, cancellable);
}

gboolean
apsis_transport_can_set_baud (ApsisTransport *self)
{
  return self->class->set_baud != NULL;
}

gboolean
apsis_transport_set_baud (ApsisTransport *self, guint baud, GError **error)
{
  int result = apsis_transport_can_set_baud (self) ? self->class->set_baud (self, baud) : 0;

  if (result == APSIS_TRANSPORT_GONE)
    return fail_gone (self, error);
  if (result == APSIS_TRANSPORT_REFUSED)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("%s cannot run at %u baud."), self->port, baud);
  self->bits_per_second = baud;
  return TRUE;
}

void
apsis_transport_set_handshake (ApsisTransport *self, gboolean wanted)
{
  if (self->class->set_handshake != NULL)
    self->class->set_handshake (self, wanted);
}
