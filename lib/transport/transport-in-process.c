/* A virtual display in this process, on its own clock, which may be simulated. */
#include "transport/transport-in-process.h"

#include "virtual/virtual-client.h"

typedef struct
{
  ApsisTransport transport;
  ApsisVirtualClient *client;
  ApsisVirtualDisplay *display; /* the client's */
} InProcess;

static gssize
in_process_read (ApsisTransport *transport, void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  return apsis_virtual_client_read (((InProcess *) transport)->client, data, size, deadline, cancellable);
}

static gssize
in_process_write (ApsisTransport *transport, const void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  return apsis_virtual_client_write (((InProcess *) transport)->client, data, size, deadline, cancellable);
}

static int
in_process_set_baud (ApsisTransport *transport, guint baud)
{
  return apsis_virtual_client_set_baud (((InProcess *) transport)->client, baud) ? 0 : APSIS_TRANSPORT_GONE;
}

static gint64
in_process_now (ApsisTransport *transport)
{
  return apsis_virtual_display_get_time (((InProcess *) transport)->display);
}

static void
in_process_close (ApsisTransport *transport)
{
  apsis_virtual_client_free (((InProcess *) transport)->client);
}

static ApsisVirtualDisplay *
find_or_make (const char *port, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (port, ":", 3);
  ApsisVirtualDisplay *display = apsis_virtual_port_find (port);
  ApsisTarget target;

  if (display != NULL)
    return display;
  if (strchr (port, '#') != NULL)
    return apsis_transport_fail_missing (port, error);
  if (!apsis_target_init (&target, parts[1], parts[2], error))
    return NULL;
  return apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IN_PROCESS, error);
}

ApsisTransport *
apsis_transport_open_in_process (const char *port, GError **error)
{
  static const ApsisTransportClass class = { .read = in_process_read,
                                             .write = in_process_write,
                                             .close = in_process_close,
                                             .set_baud = in_process_set_baud,
                                             .now = in_process_now };
  g_autoptr (ApsisVirtualDisplay) display = find_or_make (port, error);
  ApsisVirtualClient *client;
  InProcess *self;
  gboolean busy;

  if (display == NULL)
    return NULL;
  client = apsis_virtual_client_new (display, &busy);
  if (client == NULL)
    return busy ? apsis_transport_fail_busy (port, error) : apsis_transport_fail_missing (port, error);
  self = apsis_transport_new (&class, sizeof *self, port);
  self->client = client;
  self->display = display;
  return &self->transport;
}
