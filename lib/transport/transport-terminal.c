/* A terminal that libserialport refuses, such as a pseudo-terminal. */
#include "transport/transport-terminal.h"

#include "transport/descriptor.h"

/* The kernel's own definitions allow any rate; they cannot stand beside <termios.h>. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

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

static int
terminal_set_baud (ApsisTransport *self, guint baud)
{
  struct termios2 raw = {
    .c_cflag = CS8 | CREAD | CLOCAL | code_of (baud), .c_ispeed = baud, .c_ospeed = baud, .c_cc[VMIN] = 1
  };

  return ioctl (((ApsisDescriptor *) self)->fd, TCSETS2, &raw) == 0 ? 0 : apsis_descriptor_explain_baud ();
}

static void
terminal_close (ApsisTransport *transport)
{
  ApsisDescriptor *self = (ApsisDescriptor *) transport;

  apsis_descriptor_clear (self);
  close (self->fd);
}

ApsisTransport *
apsis_transport_open_terminal (const char *port, const char *device)
{
  static const ApsisTransportClass class = { .read = apsis_descriptor_read,
                                             .write = apsis_descriptor_write,
                                             .close = terminal_close,
                                             .set_baud = terminal_set_baud,
                                             .expect = apsis_descriptor_expect };
  int fd = open (device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC), code;

  if (fd < 0)
    return NULL;
  if (isatty (fd) && flock (fd, LOCK_EX | LOCK_NB) == 0)
    {
      ApsisDescriptor *self = apsis_transport_new (&class, sizeof *self, port);

      self->fd = fd;
      return &self->transport;
    }
  code = errno;
  close (fd);
  errno = code;
  return NULL;
}
