/* A serial server, over TCP. */
#include "transport/transport-tcp.h"

#include "base/error.h"
#include "base/i18n.h"

#include <gio/gnetworking.h>

#define CONNECT_SECONDS 10

typedef struct
{
  ApsisTransport transport;
  GSocketConnection *connection;
  GSocket *socket;
} Tcp;

/* FALSE at the deadline or when cancelled. */
static gboolean
wait_for (Tcp *self, GIOCondition condition, gint64 deadline, GCancellable *cancellable)
{
  for (;;)
    {
      gint64 left = MIN (deadline - g_get_monotonic_time (), G_TIME_SPAN_DAY);

      if (left <= 0 || g_cancellable_is_cancelled (cancellable))
        return FALSE;
      /* GLib rounds down to milliseconds. */
      if (g_socket_condition_timed_wait (self->socket, condition, left + 999, cancellable, NULL))
        return TRUE;
    }
}

static gssize
tcp_read (ApsisTransport *transport, void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  Tcp *self = (Tcp *) transport;

  do
    {
      g_autoptr (GError) error = NULL;
      gssize count = g_socket_receive_with_blocking (self->socket, data, size, FALSE, NULL, &error);

      if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
        return count > 0 ? count : APSIS_TRANSPORT_GONE;
    }
  while (wait_for (self, G_IO_IN, deadline, cancellable));
  return 0;
}

static gssize
tcp_write (ApsisTransport *transport, const void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  Tcp *self = (Tcp *) transport;

  do
    {
      g_autoptr (GError) error = NULL;
      gssize count = g_socket_send_with_blocking (self->socket, data, size, FALSE, NULL, &error);

      if (!g_error_matches (error, G_IO_ERROR, G_IO_ERROR_WOULD_BLOCK))
        return count > 0 ? count : APSIS_TRANSPORT_GONE;
    }
  while (wait_for (self, G_IO_OUT, deadline, cancellable));
  return 0;
}

static void
tcp_close (ApsisTransport *transport)
{
  g_object_unref (((Tcp *) transport)->connection);
}

ApsisTransport *
apsis_transport_open_tcp (const char *port, GCancellable *cancellable, GError **error)
{
  static const ApsisTransportClass class = { .read = tcp_read, .write = tcp_write, .close = tcp_close };
  g_autoptr (GSocketConnectable) address = g_network_address_parse_uri (port, 0, NULL);
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  GSocketConnection *connection;
  Tcp *self;

  if (address == NULL || g_network_address_get_port (G_NETWORK_ADDRESS (address)) == 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is not of the form tcp://HOST:PORT."), port);
  g_socket_client_set_enable_proxy (client, FALSE);
  g_socket_client_set_timeout (client, CONNECT_SECONDS);
  connection = g_socket_client_connect (client, address, cancellable, error);
  if (connection == NULL)
    {
      g_prefix_error (error, _ ("Could not reach the serial server %s: "), port);
      return NULL;
    }
  self = apsis_transport_new (&class, sizeof *self, port);
  self->connection = connection;
  self->socket = g_socket_connection_get_socket (connection);
  g_socket_set_timeout (self->socket, 0);
  /* The echo transfer waits for every byte. */
  g_socket_set_option (self->socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
  return &self->transport;
}
