/* Opening a device by its path, and saying why that cannot be done. */
#include "transport/transport-device.h"

#include "base/error.h"
#include "base/i18n.h"
#include "transport/transport-serial.h"
#include "transport/transport-terminal.h"

#include <errno.h>
#include <grp.h>
#include <sys/stat.h>

static gpointer
explain_permission (const char *port, GError **error)
{
  struct stat status;
  struct group entry, *group = NULL;
  char buffer[4096];

  if (stat (port, &status) == 0 && status.st_gid != 0)
    getgrgid_r (status.st_gid, &entry, buffer, sizeof buffer, &group);
  if (group == NULL)
    return apsis_fail_null (error, G_IO_ERROR_PERMISSION_DENIED,
                            _ ("You have no permission to use %s. Ask the administrator for access to it."), port);
  return apsis_fail_null (
      error, G_IO_ERROR_PERMISSION_DENIED,
      _ ("You have no permission to use %s. Join the group “%s” with “sudo usermod -aG %s $USER”, then log out and in again."),
      port, group->gr_name, group->gr_name);
}

gpointer
apsis_transport_fail_device (const char *port, int code, GError **error)
{
  if (code == EACCES || code == EPERM)
    return explain_permission (port, error);
  if (code == EBUSY || code == EWOULDBLOCK)
    return apsis_transport_fail_busy (port, error);
  if (code == ENOENT || code == ENODEV || code == ENXIO || code == EIO)
    return apsis_transport_fail_missing (port, error);
  if (code == ENOTTY)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_ARGUMENT, _ ("%s is not a serial port."), port);
  return apsis_fail_null (error, g_io_error_from_errno (code), _ ("Could not open %s: %s."), port, g_strerror (code));
}

ApsisTransport *
apsis_transport_open_device (const char *port, GError **error)
{
  /* libserialport 0.1.1 refuses links such as those in /dev/serial/by-id. */
  g_autofree char *device = realpath (port, NULL);
  ApsisTransport *self;
  struct stat status;

  if (device == NULL || stat (device, &status) != 0)
    return apsis_transport_fail_device (port, errno, error);
  if (!S_ISCHR (status.st_mode))
    return apsis_transport_fail_device (port, ENOTTY, error);
  self = apsis_transport_open_serial (port, device);
  if (self == NULL && errno == ENOTTY)
    self = apsis_transport_open_terminal (port, device);
  return self != NULL ? self : apsis_transport_fail_device (port, errno, error);
}
