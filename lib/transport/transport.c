/* Choosing a transport for a port's name, and saying why it cannot be opened. */
#include "transport/transport.h"

#include "base/error.h"
#include "base/i18n.h"
#include "virtual/virtual-display.h"

#include <errno.h>
#include <grp.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/stat.h>

#define CONNECT_SECONDS 10

static gssize
socket_read (ApsisTransport *self, void *data, gsize size)
{
  return recv (self->fd, data, size, MSG_DONTWAIT);
}

static gssize
socket_write (ApsisTransport *self, const void *data, gsize size)
{
  return send (self->fd, data, size, MSG_DONTWAIT | MSG_NOSIGNAL);
}

static void
socket_close (ApsisTransport *self)
{
  g_object_unref (self->handle);
}

static gboolean
open_socket (ApsisTransport *self, const char *port, GCancellable *cancellable, GError **error)
{
  static const ApsisTransportClass class = { .read = socket_read, .write = socket_write, .close = socket_close };
  g_autoptr (GSocketConnectable) address = g_network_address_parse_uri (port, 0, NULL);
  g_autoptr (GSocketClient) client = g_socket_client_new ();
  GSocket *socket;

  if (address == NULL || g_network_address_get_port (G_NETWORK_ADDRESS (address)) == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("“%s” is not of the form tcp://HOST:PORT."), port);
  g_socket_client_set_enable_proxy (client, FALSE);
  g_socket_client_set_timeout (client, CONNECT_SECONDS);
  self->handle = g_socket_client_connect (client, address, cancellable, error);
  if (self->handle == NULL)
    {
      g_prefix_error (error, _ ("Could not reach the serial server %s: "), port);
      return FALSE;
    }
  socket = g_socket_connection_get_socket (self->handle);
  /* The echo transfer waits for every byte. */
  g_socket_set_option (socket, IPPROTO_TCP, TCP_NODELAY, 1, NULL);
  self->fd = g_socket_get_fd (socket);
  self->class = &class;
  return TRUE;
}

static gboolean
explain_permission (const char *port, GError **error)
{
  struct stat status;
  struct group entry, *group = NULL;
  char buffer[4096];

  if (stat (port, &status) == 0 && status.st_gid != 0)
    getgrgid_r (status.st_gid, &entry, buffer, sizeof buffer, &group);
  if (group == NULL)
    return apsis_fail (error, G_IO_ERROR_PERMISSION_DENIED,
                       _ ("You have no permission to use %s. Ask the administrator for access to it."), port);
  return apsis_fail (
      error, G_IO_ERROR_PERMISSION_DENIED,
      _ ("You have no permission to use %s. Join the group “%s” with “sudo usermod -aG %s $USER”, then log out and in again."),
      port, group->gr_name, group->gr_name);
}

static gboolean
explain (const char *port, int code, GError **error)
{
  if (code == EACCES || code == EPERM)
    return explain_permission (port, error);
  if (code == EBUSY || code == EWOULDBLOCK)
    return apsis_fail (
        error, G_IO_ERROR_BUSY,
        _ ("%s is busy: another program is using it. Close that program. ModemManager also holds a new port for some seconds."),
        port);
  if (code == ENOENT || code == ENODEV || code == ENXIO || code == EIO)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("There is no port %s. Check that the display is plugged in."),
                       port);
  if (code == ENOTTY)
    return apsis_fail (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("%s is not a serial port."), port);
  return apsis_fail (error, g_io_error_from_errno (code), _ ("Could not open %s: %s."), port, g_strerror (code));
}

static gboolean
open_device (ApsisTransport *self, const char *port, GError **error)
{
  /* libserialport 0.1.1 refuses links such as those in /dev/serial/by-id. */
  g_autofree char *device = realpath (port, NULL);
  struct stat status;

  if (device == NULL || stat (device, &status) != 0)
    return explain (port, errno, error);
  if (!S_ISCHR (status.st_mode))
    return explain (port, ENOTTY, error);
  return apsis_transport_open_serial (self, device) || (errno == ENOTTY && apsis_transport_open_terminal (self, device))
         || explain (port, errno, error);
}

static gboolean
open_virtual (ApsisTransport *self, const char *port, GError **error)
{
  g_auto (GStrv) parts = g_strsplit (port, ":", 3);
  ApsisVirtualDisplay *display;
  ApsisTarget target;

  if (!apsis_target_init (&target, parts[1], parts[2], error))
    return FALSE;
  display = apsis_virtual_display_new (&target, NULL, APSIS_VIRTUAL_IDEAL, error);
  self->display = (GObject *) display;
  return display != NULL && open_device (self, apsis_virtual_display_get_port (display), error);
}

ApsisTransport *
apsis_transport_open (const char *port, GCancellable *cancellable, GError **error)
{
  ApsisTransport *self = g_new0 (ApsisTransport, 1);
  gboolean opened;

  if (g_str_has_prefix (port, "tcp://"))
    opened = open_socket (self, port, cancellable, error);
  else if (g_str_has_prefix (port, "virtual:"))
    opened = open_virtual (self, port, error);
  else
    opened = open_device (self, port, error);
  if (!opened)
    g_clear_pointer (&self, apsis_transport_free);
  return self;
}

void
apsis_transport_free (ApsisTransport *self)
{
  if (self->class != NULL)
    self->class->close (self);
  g_clear_object (&self->display);
  g_free (self);
}
