/* A serial port, through libserialport, with what that library leaves undone. */
#include "transport/transport-serial.h"

#include "transport/descriptor.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <termios.h>

typedef struct
{
  ApsisDescriptor descriptor;
  struct sp_port *port;
} Serial;

static int
serial_set_baud (ApsisTransport *self, guint baud)
{
  return sp_set_baudrate (((Serial *) self)->port, (int) baud) == SP_OK ? 0 : apsis_descriptor_explain_baud ();
}

/* The library's own RTS/CTS setting puts the flag in the wrong field. */
static void
set_handshake (struct sp_port *port, int fd, gboolean wanted)
{
  enum sp_signal signals = 0;
  struct termios settings;

  if (tcgetattr (fd, &settings) != 0)
    return;
  settings.c_cflag &= ~CRTSCTS;
  if (wanted && sp_get_signals (port, &signals) == SP_OK && signals & SP_SIG_CTS)
    settings.c_cflag |= CRTSCTS;
  tcsetattr (fd, TCSANOW, &settings);
}

static void
serial_set_handshake (ApsisTransport *transport, gboolean wanted)
{
  Serial *self = (Serial *) transport;

  set_handshake (self->port, self->descriptor.fd, wanted);
}

static void
serial_close (ApsisTransport *transport)
{
  Serial *self = (Serial *) transport;

  /* Closing would otherwise wait for as long as CTS holds bytes back. */
  serial_set_handshake (transport, FALSE);
  ioctl (self->descriptor.fd, TIOCNXCL);
  apsis_descriptor_clear (&self->descriptor);
  sp_close (self->port);
  sp_free_port (self->port);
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
configure (struct sp_port *port, int fd)
{
  fcntl (fd, F_SETFD, FD_CLOEXEC);
  if (flock (fd, LOCK_EX | LOCK_NB) != 0)
    return FALSE;
  /* Unless flow control is set, XON and XOFF stay on and swallow two byte values. */
  if (sp_set_bits (port, 8) != SP_OK || sp_set_parity (port, SP_PARITY_NONE) != SP_OK
      || sp_set_stopbits (port, 1) != SP_OK || sp_set_flowcontrol (port, SP_FLOWCONTROL_NONE) != SP_OK)
    return FALSE;
  ioctl (fd, TIOCEXCL);
  set_handshake (port, fd, FALSE);
  /* A GTT talks only while it sees RTS. */
  sp_set_rts (port, SP_RTS_ON);
  lower_latency (fd);
  return TRUE;
}

ApsisTransport *
apsis_transport_open_serial (const char *port, const char *device)
{
  static const ApsisTransportClass class = { .read = apsis_descriptor_read,
                                             .write = apsis_descriptor_write,
                                             .close = serial_close,
                                             .set_baud = serial_set_baud,
                                             .set_handshake = serial_set_handshake,
                                             .expect = apsis_descriptor_expect };
  struct sp_port *found;
  int fd, code;

  if (sp_get_port_by_name (device, &found) != SP_OK)
    {
      errno = ENOTTY;
      return NULL;
    }
  if (sp_open (found, SP_MODE_READ_WRITE) == SP_OK && sp_get_port_handle (found, &fd) == SP_OK && configure (found, fd))
    {
      Serial *self = apsis_transport_new (&class, sizeof *self, port);

      self->descriptor.fd = fd;
      self->port = found;
      return &self->descriptor.transport;
    }
  code = errno;
  sp_close (found);
  sp_free_port (found);
  errno = code;
  return NULL;
}
