/* A serial port, through libserialport, with what that library leaves undone. */
#include "transport/transport.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>

/* The library gives 0 both for “nothing yet” and for an unplugged port; the caller has polled, so it can tell. */
static gssize
serial_read (ApsisTransport *self, void *data, gsize size)
{
  return sp_nonblocking_read (self->handle, data, size);
}

static gssize
serial_write (ApsisTransport *self, const void *data, gsize size)
{
  return sp_nonblocking_write (self->handle, data, size);
}

static gboolean
serial_set_baud (ApsisTransport *self, guint baud)
{
  return sp_set_baudrate (self->handle, (int) baud) == SP_OK;
}

/* The library's own RTS/CTS setting puts the flag in the wrong field. */
static void
serial_set_handshake (ApsisTransport *self, gboolean wanted)
{
  enum sp_signal signals = 0;
  struct termios settings;

  if (tcgetattr (self->fd, &settings) != 0)
    return;
  settings.c_cflag &= ~CRTSCTS;
  if (wanted && sp_get_signals (self->handle, &signals) == SP_OK && signals & SP_SIG_CTS)
    settings.c_cflag |= CRTSCTS;
  tcsetattr (self->fd, TCSANOW, &settings);
}

static void
serial_close (ApsisTransport *self)
{
  /* Closing would otherwise wait for as long as CTS holds bytes back. */
  serial_set_handshake (self, FALSE);
  ioctl (self->fd, TIOCNXCL);
  sp_close (self->handle);
  sp_free_port (self->handle);
}

/* A USB adapter otherwise holds each byte back for 16 ms. */
static void
lower_latency (int fd)
{
  struct serial_struct driver;

  if (ioctl (fd, TIOCGSERIAL, &driver) != 0)
    return;
  driver.flags |= ASYNC_LOW_LATENCY;
  ioctl (fd, TIOCSSERIAL, &driver);
}

static gboolean
configure (ApsisTransport *self)
{
  struct sp_port *port = self->handle;

  sp_get_port_handle (port, &self->fd);
  fcntl (self->fd, F_SETFD, FD_CLOEXEC);
  if (flock (self->fd, LOCK_EX | LOCK_NB) != 0)
    return FALSE;
  /* Unless flow control is set, XON and XOFF stay on and swallow two byte values. */
  if (sp_set_bits (port, 8) != SP_OK || sp_set_parity (port, SP_PARITY_NONE) != SP_OK
      || sp_set_stopbits (port, 1) != SP_OK || sp_set_flowcontrol (port, SP_FLOWCONTROL_NONE) != SP_OK)
    return FALSE;
  ioctl (self->fd, TIOCEXCL);
  serial_set_handshake (self, FALSE);
  /* A GTT talks only while it sees RTS. */
  sp_set_rts (port, SP_RTS_ON);
  lower_latency (self->fd);
  return TRUE;
}

gboolean
apsis_transport_open_serial (ApsisTransport *self, const char *device)
{
  static const ApsisTransportClass class = { .read = serial_read,
                                             .write = serial_write,
                                             .set_baud = serial_set_baud,
                                             .set_handshake = serial_set_handshake,
                                             .close = serial_close };
  struct sp_port *port;
  int code;

  if (sp_get_port_by_name (device, &port) != SP_OK)
    {
      errno = ENOTTY;
      return FALSE;
    }
  self->handle = port;
  if (sp_open (port, SP_MODE_READ_WRITE) == SP_OK && configure (self))
    {
      self->class = &class;
      return TRUE;
    }
  code = errno;
  sp_close (port);
  sp_free_port (port);
  errno = code;
  return FALSE;
}
