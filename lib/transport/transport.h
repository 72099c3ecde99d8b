/* A way to move bytes to and from a display. It waits by itself, and has the clock that deadlines go by.
 * Times are in microseconds. */
#pragma once

#include <gio/gio.h>

typedef struct ApsisTransport ApsisTransport;

/* What reading, writing and setting the rate give instead of a count. */
enum
{
  APSIS_TRANSPORT_GONE = -1,
  APSIS_TRANSPORT_REFUSED = -2,
};

typedef struct
{
  /* These wait for the first byte to pass. They give the number that did, 0 at the deadline or when cancelled, or
   * APSIS_TRANSPORT_GONE. */
  gssize (*read) (ApsisTransport *self, void *data, gsize size, gint64 deadline, GCancellable *cancellable);
  gssize (*write) (ApsisTransport *self, const void *data, gsize size, gint64 deadline, GCancellable *cancellable);
  /* Releases what the class holds, but not @self. */
  void (*close) (ApsisTransport *self);

  /* Each of the others may be NULL. */

  /* Gives 0, or why not. NULL where the rate is set elsewhere. */
  int (*set_baud) (ApsisTransport *self, guint baud);
  void (*set_handshake) (ApsisTransport *self, gboolean wanted);
  void (*expect) (ApsisTransport *self, gint64 time, GCancellable *cancellable);
  /* NULL for the monotonic clock. */
  gint64 (*now) (ApsisTransport *self);
} ApsisTransportClass;

/* The first member of each class's own structure. */
struct ApsisTransport
{
  const ApsisTransportClass *class;
  char *port;
  guint bits_per_byte, bits_per_second;
};

/* For a class: @size bytes of zeros that begin with a transport, whose bytes are framed as on a serial line. */
gpointer apsis_transport_new (const ApsisTransportClass *class, gsize size, const char *port);
/* For a class: these set @error, and yield NULL. */
gpointer apsis_transport_fail_missing (const char *port, GError **error);
gpointer apsis_transport_fail_busy (const char *port, GError **error);

void apsis_transport_free (ApsisTransport *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisTransport, apsis_transport_free)

gint64 apsis_transport_now (ApsisTransport *self);
/* How long so many bytes take to cross. */
gint64 apsis_transport_byte_time (ApsisTransport *self, gsize bytes);

/* These give the number of bytes that passed, 0 at the deadline, or -1 with G_IO_ERROR_BROKEN_PIPE or _CANCELLED. Once
 * cancelled, nothing is read, but what can be written without waiting still is. */
gssize apsis_transport_read (ApsisTransport *self, void *data, gsize size, gint64 deadline, GCancellable *cancellable,
                             GError **error);
gssize apsis_transport_write (ApsisTransport *self, const void *data, gsize size, gint64 deadline,
                              GCancellable *cancellable, GError **error);
/* Where waking up is slow, waits until there is something to read or @time is just past, and is awake around it. */
void apsis_transport_expect (ApsisTransport *self, gint64 time, GCancellable *cancellable);

gboolean apsis_transport_can_set_baud (ApsisTransport *self);
/* Where the rate is set elsewhere, this only takes note of it. */
gboolean apsis_transport_set_baud (ApsisTransport *self, guint baud, GError **error);
/* Heeds CTS from now on, if there is one and the display is driving it; or stops heeding it. */
void apsis_transport_set_handshake (ApsisTransport *self, gboolean wanted);
