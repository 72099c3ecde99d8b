/* An emulator that runs by the real clock on a thread of its own, and answers on a pseudo-terminal. */
#include "virtual/virtual-display.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/i18n.h"
#include "virtual/virtual-port.h"

#include <errno.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#define CHUNK 4096
/* Past this a host's writes block, as they do on a real port. */
#define MAX_BACKLOG (4 * CHUNK)
#define MAX_WARNINGS 100
#define ANNOUNCE_INTERVAL 15000
/* Waking from a sleep can take most of a byte's time at 115200 baud, so these last nanoseconds are spent awake. */
#define WAKING 70000
/* A host that waits for an echo sends its next byte within this time. A real display does not sleep through that. */
#define LISTENING 150000

struct _ApsisVirtualDisplay
{
  GObject parent_instance;
  ApsisTarget target;
  GThread *thread;
  GSource *announcer;
  int wake;

  GMutex mutex; /* guards all that follows */
  ApsisEmulator *emulator;
  ApsisWire *wire;
  ApsisVirtualPort *port;    /* NULL while unplugged */
  const char *device, *link; /* interned */
  gboolean quitting, idle, changed, announcing;
  gint64 announced, answered;
  ApsisVirtualState seen;
  GPtrArray *warnings;
};

G_DEFINE_FINAL_TYPE (ApsisVirtualDisplay, apsis_virtual_display, G_TYPE_OBJECT)

static guint changed_signal, warning_signal, said_signal;

static gint64
now (void)
{
  return g_get_monotonic_time () * 1000;
}

static void
read_state (ApsisVirtualDisplay *self, ApsisVirtualState *state)
{
  memset (state, 0, sizeof *state);
  memcpy (&state->status, apsis_emulator_get_status (self->emulator), sizeof state->status);
  state->counters = *apsis_wire_get_counters (self->wire);
  state->options = *apsis_wire_get_options (self->wire);
  state->powered = apsis_wire_is_powered (self->wire);
  state->plugged = self->port != NULL;
  state->has_client = self->port != NULL && apsis_virtual_port_has_client (self->port);
}

static void
notice_changes (ApsisVirtualDisplay *self)
{
  g_auto (GStrv) warnings = apsis_wire_take_warnings (self->wire);
  ApsisRect damage = apsis_surface_take_damage (apsis_emulator_get_screen (self->emulator));
  ApsisVirtualState state;

  for (char **warning = warnings; *warning != NULL && self->warnings->len < MAX_WARNINGS; warning++)
    if (!g_ptr_array_find_with_equal_func (self->warnings, *warning, g_str_equal, NULL))
      g_ptr_array_add (self->warnings, g_strdup (*warning));
  read_state (self, &state);
  self->changed |=
      !apsis_rect_is_empty (damage) || memcmp ((const char *) &state, (const char *) &self->seen, sizeof state) != 0;
  memcpy (&self->seen, &state, sizeof state);
  if (!self->announcing && (self->changed || self->warnings->len > 0))
    {
      self->announcing = TRUE;
      g_source_set_ready_time (self->announcer, self->announced + ANNOUNCE_INTERVAL);
    }
}

static void
remove_link (ApsisVirtualDisplay *self)
{
  g_autofree char *to = self->link != NULL ? g_file_read_link (self->link, NULL) : NULL;

  if (to != NULL && self->port != NULL && g_str_equal (to, self->device))
    unlink (self->link);
}

static gboolean
make_link (ApsisVirtualDisplay *self, const char *path, GError **error)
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

static void
unplug (ApsisVirtualDisplay *self)
{
  remove_link (self);
  g_clear_pointer (&self->port, apsis_virtual_port_free);
  apsis_wire_clear (self->wire);
}

static gboolean
plug (ApsisVirtualDisplay *self, GError **error)
{
  self->port = apsis_virtual_port_new (apsis_emulator_get_status (self->emulator)->baud, error);
  if (self->port == NULL)
    return FALSE;
  self->device = apsis_virtual_port_get_device (self->port);
  return self->link == NULL || make_link (self, self->link, error);
}

/* Brings the display up to the present. */
static void
serve (ApsisVirtualDisplay *self)
{
  g_autoptr (GByteArray) answers = g_byte_array_new ();
  gsize size = 0;

  apsis_wire_run (self->wire, now (), answers);
  if (self->port != NULL)
    {
      guint8 data[CHUNK];
      ApsisHostPort settings;

      size = apsis_virtual_port_read (self->port, data, apsis_wire_backlog (self->wire) < MAX_BACKLOG ? sizeof data : 0,
                                      &settings);
      apsis_wire_write (self->wire, &settings, data, size);
      apsis_wire_run (self->wire, now (), answers);
      apsis_virtual_port_write (self->port, answers->data, answers->len);
      if (size > 0)
        self->answered = 0;
      else if (answers->len > 0 && apsis_wire_get_options (self->wire)->latency > 0)
        self->answered = now ();
    }
  if (apsis_wire_take_unplug (self->wire))
    unplug (self);
  self->idle = size == 0 && apsis_wire_backlog (self->wire) == 0;
  notice_changes (self);
}

static gpointer
run_thread (gpointer data)
{
  ApsisVirtualDisplay *self = data;
  /* The usual slack of a timer is most of a byte's time at 115200 baud. */
  prctl (PR_SET_TIMERSLACK, 1000UL);
  g_mutex_lock (&self->mutex);
  while (!self->quitting)
    {
      struct pollfd fds[3] = { { .fd = self->wake, .events = POLLIN }, { .fd = -1 }, { .fd = -1 } };
      struct timespec timeout;
      eventfd_t count;
      gint64 next, wait;
      gboolean listening;

      serve (self);
      if (self->port != NULL)
        apsis_virtual_port_prepare (self->port, apsis_wire_backlog (self->wire) < MAX_BACKLOG, fds + 1);
      listening = now () < self->answered + LISTENING;
      next = listening ? 0 : apsis_wire_next_event (self->wire);
      g_mutex_unlock (&self->mutex);
      wait = next - now () - WAKING;
      wait = MAX (wait, 0);
      /* While awake, leave room for the kernel's worker that carries bytes through the pseudo-terminal. */
      if (listening)
        g_thread_yield ();
      timeout = (struct timespec){ .tv_sec = wait / 1000000000, .tv_nsec = wait % 1000000000 };
      if (ppoll (fds, G_N_ELEMENTS (fds), next == G_MAXINT64 ? NULL : &timeout, NULL) > 0 && fds[0].revents != 0)
        eventfd_read (self->wake, &count);
      g_mutex_lock (&self->mutex);
    }
  g_mutex_unlock (&self->mutex);
  return NULL;
}

void
apsis_virtual_display_announce (ApsisVirtualDisplay *self)
{
  g_autoptr (GPtrArray) warnings = NULL;
  g_autoptr (GBytes) said = NULL;
  gboolean changed;

  g_mutex_lock (&self->mutex);
  g_source_set_ready_time (self->announcer, -1);
  warnings = self->warnings;
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  said = apsis_wire_take_said (self->wire);
  changed = self->changed;
  self->changed = self->announcing = FALSE;
  self->announced = g_get_monotonic_time ();
  g_mutex_unlock (&self->mutex);

  if (g_bytes_get_size (said) > 0)
    g_signal_emit (self, said_signal, 0, said);
  if (changed)
    g_signal_emit (self, changed_signal, 0);
  for (guint i = 0; i < warnings->len; i++)
    g_signal_emit (self, warning_signal, 0, warnings->pdata[i]);
}

static gboolean
announce (gpointer weak)
{
  g_autoptr (ApsisVirtualDisplay) self = g_weak_ref_get (weak);

  if (self != NULL)
    apsis_virtual_display_announce (self);
  return self != NULL;
}

static gboolean
dispatch (GSource *source, GSourceFunc callback, gpointer data)
{
  return callback (data);
}

static void
weak_ref_free (gpointer weak)
{
  g_weak_ref_clear (weak);
  g_free (weak);
}

static void
apsis_virtual_display_init (ApsisVirtualDisplay *self)
{
  static GSourceFuncs funcs = { .dispatch = dispatch };
  GWeakRef *weak = g_new (GWeakRef, 1);

  g_mutex_init (&self->mutex);
  self->wake = eventfd (0, EFD_CLOEXEC | EFD_NONBLOCK);
  self->warnings = g_ptr_array_new_with_free_func (g_free);
  self->announcer = g_source_new (&funcs, sizeof (GSource));
  g_weak_ref_init (weak, self);
  g_source_set_callback (self->announcer, announce, weak, weak_ref_free);
  g_source_attach (self->announcer, g_main_context_get_thread_default ());
}

static void
apsis_virtual_display_finalize (GObject *object)
{
  ApsisVirtualDisplay *self = APSIS_VIRTUAL_DISPLAY (object);

  if (self->thread != NULL)
    {
      g_mutex_lock (&self->mutex);
      self->quitting = TRUE;
      apsis_virtual_display_unlock (self);
      g_thread_join (self->thread);
    }
  unplug (self);
  g_source_destroy (self->announcer);
  g_source_unref (self->announcer);
  apsis_wire_free (self->wire);
  apsis_emulator_free (self->emulator);
  g_ptr_array_unref (self->warnings);
  close (self->wake);
  g_mutex_clear (&self->mutex);
  G_OBJECT_CLASS (apsis_virtual_display_parent_class)->finalize (object);
}

static void
apsis_virtual_display_class_init (ApsisVirtualDisplayClass *class)
{
  GType type = G_TYPE_FROM_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_virtual_display_finalize;
  changed_signal = g_signal_new ("changed", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  warning_signal =
      g_signal_new ("warning", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
  said_signal = g_signal_new ("said", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_BYTES);
}

ApsisVirtualDisplay *
apsis_virtual_display_new (const ApsisTarget *target, const ApsisStorage *files, ApsisVirtualFlags flags,
                           GError **error)
{
  g_autoptr (ApsisVirtualDisplay) self = g_object_new (APSIS_TYPE_VIRTUAL_DISPLAY, NULL);

  self->target = *target;
  self->emulator = apsis_emulator_new (target);
  self->wire = apsis_wire_new (self->emulator, now ());
  apsis_wire_set_options (self->wire, &(ApsisWireOptions){ .realistic = (flags & APSIS_VIRTUAL_WIRE) != 0 });
  if (files != NULL && !apsis_emulator_load (self->emulator, files, error))
    return NULL;
  if (files != NULL)
    apsis_emulator_power_cycle (self->emulator);
  if (!plug (self, error))
    return NULL;
  self->thread = g_thread_new ("virtual-display", run_thread, self);
  return g_steal_pointer (&self);
}

const ApsisTarget *
apsis_virtual_display_get_target (ApsisVirtualDisplay *self)
{
  return &self->target;
}

const char *
apsis_virtual_display_get_port (ApsisVirtualDisplay *self)
{
  const char *path;

  g_mutex_lock (&self->mutex);
  path = self->link != NULL ? self->link : self->device;
  g_mutex_unlock (&self->mutex);
  return path;
}

ApsisEmulator *
apsis_virtual_display_lock (ApsisVirtualDisplay *self)
{
  g_mutex_lock (&self->mutex);
  serve (self);
  return self->emulator;
}

void
apsis_virtual_display_unlock (ApsisVirtualDisplay *self)
{
  g_mutex_unlock (&self->mutex);
  eventfd_write (self->wake, 1);
}

gboolean
apsis_virtual_display_drain (ApsisVirtualDisplay *self, gint64 timeout)
{
  gint64 deadline = g_get_monotonic_time () + timeout;

  for (;;)
    {
      gboolean busy = apsis_emulator_is_busy (apsis_virtual_display_lock (self));
      gboolean done = self->idle && !(busy && apsis_wire_is_powered (self->wire));

      apsis_virtual_display_unlock (self);
      if (done || g_get_monotonic_time () >= deadline)
        return done;
      g_usleep (1000);
    }
}

gboolean
apsis_virtual_display_set_link (ApsisVirtualDisplay *self, const char *path, GError **error)
{
  gboolean made;

  apsis_virtual_display_lock (self);
  remove_link (self);
  made = self->port == NULL || make_link (self, path, error);
  self->link = made ? g_intern_string (path) : NULL;
  self->changed = TRUE;
  apsis_virtual_display_unlock (self);
  return made;
}

void
apsis_virtual_display_set_options (ApsisVirtualDisplay *self, const ApsisWireOptions *options)
{
  apsis_virtual_display_lock (self);
  apsis_wire_set_options (self->wire, options);
  apsis_virtual_display_unlock (self);
}

ApsisVirtualState
apsis_virtual_display_get_state (ApsisVirtualDisplay *self)
{
  ApsisVirtualState state;

  apsis_virtual_display_lock (self);
  read_state (self, &state);
  apsis_virtual_display_unlock (self);
  return state;
}

ApsisSurface *
apsis_virtual_display_dup_screen (ApsisVirtualDisplay *self)
{
  ApsisSurface *screen = apsis_surface_copy (apsis_emulator_get_screen (apsis_virtual_display_lock (self)));

  apsis_virtual_display_unlock (self);
  return screen;
}

void
apsis_virtual_display_feed (ApsisVirtualDisplay *self, GBytes *bytes)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (self);

  if (apsis_wire_is_powered (self->wire))
    apsis_emulator_feed_bytes (emulator, bytes);
  apsis_virtual_display_unlock (self);
}

void
apsis_virtual_display_touch (ApsisVirtualDisplay *self, ApsisTouchPhase phase, int x, int y)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (self);

  if (apsis_wire_is_powered (self->wire))
    apsis_emulator_touch (emulator, phase, x, y);
  apsis_virtual_display_unlock (self);
}

void
apsis_virtual_display_key (ApsisVirtualDisplay *self, guint index, gboolean down)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (self);

  if (apsis_wire_is_powered (self->wire))
    apsis_emulator_key (emulator, index, down);
  apsis_virtual_display_unlock (self);
}

void
apsis_virtual_display_set_powered (ApsisVirtualDisplay *self, gboolean powered)
{
  apsis_virtual_display_lock (self);
  apsis_wire_set_powered (self->wire, powered);
  apsis_virtual_display_unlock (self);
}

gboolean
apsis_virtual_display_set_plugged (ApsisVirtualDisplay *self, gboolean plugged, GError **error)
{
  gboolean done = TRUE;

  apsis_virtual_display_lock (self);
  if (!plugged)
    unplug (self);
  else if (self->port == NULL)
    done = plug (self, error);
  apsis_virtual_display_unlock (self);
  return done;
}

void
apsis_virtual_display_plan_fault (ApsisVirtualDisplay *self, const ApsisFault *fault)
{
  apsis_virtual_display_lock (self);
  apsis_wire_plan_fault (self->wire, fault);
  apsis_virtual_display_unlock (self);
}
