/* The display's end of a pseudo-terminal. */
#include "virtual/virtual-port.h"

#include "base/error.h"
#include "base/i18n.h"

/* The kernel's own termios, because only that carries any baud rate. It cannot be included beside <termios.h>. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define MAX_UNSENT (16 << 20)

struct ApsisVirtualPort
{
  int master;
  int slave;         /* held open, so that a client's leaving does not hang up the terminal */
  int notify, watch; /* tell of clients; without them there is taken to be one */
  guint clients;
  const char *device;
  GByteArray *unsent;
};

static gboolean
open_pair (ApsisVirtualPort *self, guint baud)
{
  struct termios2 settings;
  char name[64];

  self->master = posix_openpt (O_RDWR | O_NOCTTY | O_CLOEXEC | O_NONBLOCK);
  if (self->master < 0 || grantpt (self->master) != 0 || unlockpt (self->master) != 0
      || ptsname_r (self->master, name, sizeof name) != 0)
    return FALSE;
  self->device = g_intern_string (name);
  self->slave = open (name, O_RDWR | O_NOCTTY | O_CLOEXEC);
  if (self->slave < 0 || ioctl (self->slave, TCGETS2, &settings) != 0)
    return FALSE;
  settings.c_iflag = settings.c_oflag = settings.c_lflag = 0;
  settings.c_cflag = CS8 | CREAD | CLOCAL | (baud == 19200 ? B19200 : baud == 115200 ? B115200 : BOTHER);
  settings.c_ispeed = settings.c_ospeed = baud;
  return ioctl (self->slave, TCSETS2, &settings) == 0;
}

static void
watch_clients (ApsisVirtualPort *self)
{
  g_autofree char *folder = g_path_get_dirname (self->device);

  self->notify = inotify_init1 (IN_CLOEXEC | IN_NONBLOCK);
  self->watch = inotify_add_watch (self->notify, self->device, IN_OPEN | IN_CLOSE);
  /* The kernel merges equal events that follow each other. Those of the folder come between, and keep them apart. */
  inotify_add_watch (self->notify, folder, IN_OPEN | IN_CLOSE);
}

ApsisVirtualPort *
apsis_virtual_port_new (guint baud, GError **error)
{
  ApsisVirtualPort *self = g_new (ApsisVirtualPort, 1);

  *self = (ApsisVirtualPort){ .master = -1, .slave = -1, .notify = -1, .unsent = g_byte_array_new () };
  if (!open_pair (self, baud))
    {
      int cause = errno;

      apsis_virtual_port_free (self);
      return apsis_fail_null (error, g_io_error_from_errno (cause), _ ("Could not make a pseudo-terminal: %s"),
                              g_strerror (cause));
    }
  watch_clients (self);
  return self;
}

void
apsis_virtual_port_free (ApsisVirtualPort *port)
{
  const int fds[] = { port->slave, port->master, port->notify };

  for (guint i = 0; i < G_N_ELEMENTS (fds); i++)
    if (fds[i] >= 0)
      close (fds[i]);
  g_byte_array_unref (port->unsent);
  g_free (port);
}

const char *
apsis_virtual_port_get_device (ApsisVirtualPort *port)
{
  return port->device;
}

gboolean
apsis_virtual_port_has_client (ApsisVirtualPort *port)
{
  return port->watch < 0 || port->clients > 0;
}

void
apsis_virtual_port_prepare (ApsisVirtualPort *port, gboolean reading, struct pollfd *fds)
{
  fds[0] = (struct pollfd){ .fd = port->master,
                            .events = (short) ((reading ? POLLIN : 0) | (port->unsent->len > 0 ? POLLOUT : 0)) };
  fds[1] = (struct pollfd){ .fd = port->notify, .events = POLLIN };
}

static void
count_clients (ApsisVirtualPort *self)
{
  _Alignas(struct inotify_event) char events[4096];
  gboolean left = FALSE;
  gssize size;
  while ((size = read (self->notify, events, sizeof events)) > 0)
    for (const char *at = events; at < events + size;)
      {
        const struct inotify_event *event = (const struct inotify_event *) at;

        if (event->mask & IN_Q_OVERFLOW)
          self->watch = -1;
        else if (event->wd == self->watch && event->mask & IN_OPEN)
          self->clients++;
        else if (event->wd == self->watch && self->clients > 0)
          left |= --self->clients == 0;
        at += sizeof *event + event->len;
      }
  /* As on a real port, the next client finds neither the last one's answers nor its claim to be the only one. */
  if (left)
    {
      g_byte_array_set_size (self->unsent, 0);
      ioctl (self->slave, TCFLSH, TCIFLUSH);
    }
  if (left && self->clients == 0)
    ioctl (self->slave, TIOCNXCL);
}

gsize
apsis_virtual_port_read (ApsisVirtualPort *port, guint8 *data, gsize size, ApsisHostPort *settings)
{
  struct termios2 terminal = { 0 };
  gssize got;
  /* Bytes count as sent with the settings that follow them. A change that comes with no bytes must date from before
   * the read, or it could overtake some. */
  ioctl (port->slave, TCGETS2, &terminal);
  got = size > 0 ? read (port->master, data, size) : 0;
  if (got > 0)
    ioctl (port->slave, TCGETS2, &terminal);
  count_clients (port);
  *settings = (ApsisHostPort){ .baud = terminal.c_ospeed,
                               .rts_cts = (terminal.c_cflag & CRTSCTS) != 0,
                               .xon_xoff = (terminal.c_iflag & IXON) != 0 };
  return MAX (got, 0);
}

void
apsis_virtual_port_write (ApsisVirtualPort *port, const guint8 *data, gsize size)
{
  gssize written;

  if (apsis_virtual_port_has_client (port) && port->unsent->len < MAX_UNSENT)
    g_byte_array_append (port->unsent, data, size);
  written = port->unsent->len > 0 ? write (port->master, port->unsent->data, port->unsent->len) : 0;
  if (written > 0)
    g_byte_array_remove_range (port->unsent, 0, written);
}
