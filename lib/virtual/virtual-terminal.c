/* The display's end of a pseudo-terminal. */
#include "virtual/virtual-terminal.h"

#include "base/error.h"
#include "base/i18n.h"

/* The kernel's own termios, because only that carries any baud rate. It cannot be included beside <termios.h>. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/eventfd.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/prctl.h>
#include <unistd.h>

#define MAX_UNSENT (16 << 20)
/* Waking from a sleep can take most of a byte's time at 115200 baud, so these last nanoseconds are spent awake. */
#define WAKING 70000

struct ApsisVirtualTerminal
{
  int master;        /* -1 while unplugged */
  int slave;         /* held open, so that a client's leaving does not hang up the terminal */
  int notify, watch; /* tell of clients; without them there is taken to be one */
  guint clients;
  int wake;
  gboolean punctual;         /* the waiting thread has been made so */
  const char *device, *link; /* interned */
  GByteArray *unsent;
};

static gboolean
open_pair (ApsisVirtualTerminal *self, guint baud)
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
watch_clients (ApsisVirtualTerminal *self)
{
  g_autofree char *folder = g_path_get_dirname (self->device);

  self->notify = inotify_init1 (IN_CLOEXEC | IN_NONBLOCK);
  self->watch = inotify_add_watch (self->notify, self->device, IN_OPEN | IN_CLOSE);
  /* The kernel merges equal events that follow each other. Those of the folder come between, and keep them apart. */
  inotify_add_watch (self->notify, folder, IN_OPEN | IN_CLOSE);
}

static void
remove_link (ApsisVirtualTerminal *self)
{
  g_autofree char *to = self->link != NULL ? g_file_read_link (self->link, NULL) : NULL;

  if (to != NULL && self->master >= 0 && g_str_equal (to, self->device))
    unlink (self->link);
}

static gboolean
make_link (ApsisVirtualTerminal *self, const char *path, GError **error)
{
  g_autofree char *old = g_file_read_link (path, NULL);

  if (old != NULL && g_str_has_prefix (old, "/dev/pts/"))
    unlink (path);
  if (symlink (self->device, path) == 0)
    return TRUE;
  if (errno == EEXIST)
    return apsis_fail (error, G_IO_ERROR_EXISTS, _ ("“%s” exists already. Choose another path for the link."), path);
  return apsis_fail (error, g_io_error_from_errno (errno), _ ("Could not make the link “%s”: %s"), path,
                     g_strerror (errno));
}

gboolean
apsis_virtual_terminal_set_link (ApsisVirtualTerminal *self, const char *path, GError **error)
{
  gboolean made;

  remove_link (self);
  made = self->master < 0 || make_link (self, path, error);
  self->link = made ? g_intern_string (path) : NULL;
  return made;
}

void
apsis_virtual_terminal_unplug (ApsisVirtualTerminal *self)
{
  const int fds[] = { self->slave, self->master, self->notify };

  remove_link (self);
  for (guint i = 0; i < G_N_ELEMENTS (fds); i++)
    if (fds[i] >= 0)
      close (fds[i]);
  self->slave = self->master = self->notify = -1;
  self->clients = 0;
  g_byte_array_set_size (self->unsent, 0);
}

gboolean
apsis_virtual_terminal_plug (ApsisVirtualTerminal *self, guint baud, GError **error)
{
  if (self->wake < 0 || !open_pair (self, baud))
    g_set_error (error, G_IO_ERROR, g_io_error_from_errno (errno), _ ("Could not make a pseudo-terminal: %s"),
                 g_strerror (errno));
  else
    {
      watch_clients (self);
      if (self->link == NULL || make_link (self, self->link, error))
        return TRUE;
    }
  apsis_virtual_terminal_unplug (self);
  return FALSE;
}

ApsisVirtualTerminal *
apsis_virtual_terminal_new (void)
{
  ApsisVirtualTerminal *self = g_new (ApsisVirtualTerminal, 1);

  *self = (ApsisVirtualTerminal){ .master = -1, .slave = -1, .notify = -1, .unsent = g_byte_array_new () };
  self->wake = eventfd (0, EFD_CLOEXEC | EFD_NONBLOCK);
  return self;
}

void
apsis_virtual_terminal_free (ApsisVirtualTerminal *self)
{
  apsis_virtual_terminal_unplug (self);
  if (self->wake >= 0)
    close (self->wake);
  g_byte_array_unref (self->unsent);
  g_free (self);
}

const char *
apsis_virtual_terminal_get_path (ApsisVirtualTerminal *self)
{
  return self->link != NULL ? self->link : self->device;
}

gboolean
apsis_virtual_terminal_has_client (ApsisVirtualTerminal *self)
{
  return self->watch < 0 || self->clients > 0;
}

void
apsis_virtual_terminal_wait (ApsisVirtualTerminal *self, GMutex *mutex, gboolean reading, gint64 until)
{
  struct pollfd fds[] = {
    { .fd = self->wake, .events = POLLIN },
    { .fd = self->master, .events = (short) ((reading ? POLLIN : 0) | (self->unsent->len > 0 ? POLLOUT : 0)) },
    { .fd = self->notify, .events = POLLIN },
  };
  gint64 left = until - g_get_monotonic_time () * 1000 - WAKING;
  struct timespec timeout = { .tv_sec = MAX (left, 0) / 1000000000, .tv_nsec = MAX (left, 0) % 1000000000 };
  eventfd_t count;

  /* The usual slack of a timer is most of a byte's time at 115200 baud. */
  if (!self->punctual)
    prctl (PR_SET_TIMERSLACK, 1000UL);
  self->punctual = TRUE;
  g_mutex_unlock (mutex);
  /* While awake, leave room for the kernel's worker that carries bytes through the pseudo-terminal. */
  if (until == 0)
    g_thread_yield ();
  if (ppoll (fds, G_N_ELEMENTS (fds), until == G_MAXINT64 ? NULL : &timeout, NULL) > 0 && fds[0].revents != 0)
    eventfd_read (self->wake, &count);
  g_mutex_lock (mutex);
}

void
apsis_virtual_terminal_wake (ApsisVirtualTerminal *self)
{
  eventfd_write (self->wake, 1);
}

static void
count_clients (ApsisVirtualTerminal *self)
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
apsis_virtual_terminal_read (ApsisVirtualTerminal *self, guint8 *data, gsize size, ApsisHostPort *settings)
{
  struct termios2 terminal = { 0 };
  gssize got;
  /* Bytes count as sent with the settings that follow them. A change that comes with no bytes must date from before
   * the read, or it could overtake some. */
  ioctl (self->slave, TCGETS2, &terminal);
  got = size > 0 ? read (self->master, data, size) : 0;
  if (got > 0)
    ioctl (self->slave, TCGETS2, &terminal);
  count_clients (self);
  *settings = (ApsisHostPort){ .baud = terminal.c_ospeed,
                               .rts_cts = (terminal.c_cflag & CRTSCTS) != 0,
                               .xon_xoff = (terminal.c_iflag & IXON) != 0 };
  return MAX (got, 0);
}

void
apsis_virtual_terminal_write (ApsisVirtualTerminal *self, const guint8 *data, gsize size)
{
  gssize written;

  if (apsis_virtual_terminal_has_client (self) && self->unsent->len < MAX_UNSENT)
    g_byte_array_append (self->unsent, data, size);
  written = self->unsent->len > 0 ? write (self->master, self->unsent->data, self->unsent->len) : 0;
  if (written > 0)
    g_byte_array_remove_range (self->unsent, 0, written);
}
