/* A way to move bytes to and from a display: a serial port, a terminal or a socket. */
#pragma once

#include <gio/gio.h>

typedef struct ApsisTransport ApsisTransport;

typedef struct
{
  /* As read() and write(), and never waiting. */
  gssize (*read) (ApsisTransport *self, void *data, gsize size);
  gssize (*write) (ApsisTransport *self, const void *data, gsize size);
  /* NULL where the rate is set elsewhere. */
  gboolean (*set_baud) (ApsisTransport *self, guint baud);
  /* Heeds CTS from now on, if the display is driving it; or stops heeding it. May be NULL. */
  void (*set_handshake) (ApsisTransport *self, gboolean wanted);
  void (*close) (ApsisTransport *self);
} ApsisTransportClass;

struct ApsisTransport
{
  const ApsisTransportClass *class;
  int fd;           /* to poll */
  gpointer handle;  /* the class's own */
  GObject *display; /* a virtual display that lives as long as the transport, or NULL */
};

/* @port is as in ApsisLinkOptions. */
ApsisTransport *apsis_transport_open (const char *port, GCancellable *cancellable, GError **error);
void apsis_transport_free (ApsisTransport *self);

/* These open @device, which has no links in its path, or fail and set errno. For a device that libserialport does not
 * know, the first sets ENOTTY. */
gboolean apsis_transport_open_serial (ApsisTransport *self, const char *device);
gboolean apsis_transport_open_terminal (ApsisTransport *self, const char *device);
