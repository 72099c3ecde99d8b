/* A terminal that libserialport refuses, such as a pseudo-terminal. */
#include "transport/transport.h"

/* The kernel's own definitions allow any rate; they cannot stand beside <termios.h>. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

static gssize
terminal_read (ApsisTransport *self, void *data, gsize size)
{
  return read (self->fd, data, size);
}

static gssize
terminal_write (ApsisTransport *self, const void *data, gsize size)
{
  return write (self->fd, data, size);
}

/* Programs that know only the classic codes can then still read the rate. */
static tcflag_t
code_of (guint baud)
{
  static const guint classic[][2] = {
    { 9600, B9600 }, { 19200, B19200 }, { 38400, B38400 }, { 57600, B57600 }, { 115200, B115200 }
  };

  for (guint i = 0; i < G_N_ELEMENTS (classic); i++)
    if (classic[i][0] == baud)
      return classic[i][1];
  return BOTHER;
}

static gboolean
terminal_set_baud (ApsisTransport *self, guint baud)
{
  struct termios2 raw = {
    .c_cflag = CS8 | CREAD | CLOCAL | code_of (baud), .c_ispeed = baud, .c_ospeed = baud, .c_cc[VMIN] = 1
  };

  return ioctl (self->fd, TCSETS2, &raw) == 0;
}

static void
terminal_close (ApsisTransport *self)
{
  close (self->fd);
}

gboolean
apsis_transport_open_terminal (ApsisTransport *self, const char *device)
{
  static const ApsisTransportClass class = {
    .read = terminal_read, .write = terminal_write, .set_baud = terminal_set_baud, .close = terminal_close
  };
  int code;

  self->fd = open (device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
  if (self->fd < 0)
    return FALSE;
  if (isatty (self->fd) && flock (self->fd, LOCK_EX | LOCK_NB) == 0)
    {
      self->class = &class;
      return TRUE;
    }
  code = errno;
  close (self->fd);
  errno = code;
  return FALSE;
}
