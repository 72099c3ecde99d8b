/* The host's end of a virtual display's in-process port. */
#include "virtual/virtual-client.h"

#include "virtual/virtual-clock.h"
#include "virtual/virtual-state.h"

struct ApsisVirtualClient
{
  ApsisVirtualDisplay *display;
  ApsisHostPort settings;
};

G_LOCK_DEFINE_STATIC (ports);
static GHashTable *ports; /* name → GWeakRef */

char *
apsis_virtual_port_publish (ApsisVirtualDisplay *display)
{
  static guint count;
  GWeakRef *weak = g_new (GWeakRef, 1);
  char *name;

  g_weak_ref_init (weak, display);
  G_LOCK (ports);
  if (ports == NULL)
    ports = g_hash_table_new (g_str_hash, g_str_equal);
  name = g_strdup_printf ("virtual:%s#%u", display->target.model->name, ++count);
  g_hash_table_insert (ports, name, weak);
  G_UNLOCK (ports);
  return name;
}

void
apsis_virtual_port_withdraw (const char *name)
{
  gpointer weak;

  G_LOCK (ports);
  g_hash_table_steal_extended (ports, name, NULL, &weak);
  G_UNLOCK (ports);
  g_weak_ref_clear (weak);
  g_free (weak);
}

ApsisVirtualDisplay *
apsis_virtual_port_find (const char *name)
{
  ApsisVirtualDisplay *display;
  GWeakRef *weak;

  G_LOCK (ports);
  weak = ports != NULL ? g_hash_table_lookup (ports, name) : NULL;
  display = weak != NULL ? g_weak_ref_get (weak) : NULL;
  G_UNLOCK (ports);
  return display;
}

ApsisVirtualClient *
apsis_virtual_client_new (ApsisVirtualDisplay *display, gboolean *busy)
{
  ApsisEmulator *emulator = apsis_virtual_display_lock (display);
  ApsisVirtualClient *self = NULL;

  *busy = display->client != NULL;
  if (display->plugged && !*busy)
    {
      self = display->client = g_new0 (ApsisVirtualClient, 1);
      self->display = g_object_ref (display);
      self->settings.baud = apsis_emulator_get_status (emulator)->baud;
      apsis_wire_write (display->wire, &self->settings, NULL, 0);
    }
  apsis_virtual_display_unlock (display);
  return self;
}

static gboolean
is_connected (ApsisVirtualClient *self)
{
  return self->display->client == self;
}

void
apsis_virtual_client_free (ApsisVirtualClient *self)
{
  apsis_virtual_display_lock (self->display);
  if (is_connected (self))
    self->display->client = NULL;
  apsis_virtual_display_unlock (self->display);
  g_object_unref (self->display);
  g_free (self);
}

gboolean
apsis_virtual_client_set_baud (ApsisVirtualClient *self, guint baud)
{
  gboolean connected;

  apsis_virtual_display_lock (self->display);
  connected = is_connected (self);
  self->settings.baud = baud;
  if (connected)
    apsis_wire_write (self->display->wire, &self->settings, NULL, 0);
  apsis_virtual_display_unlock (self->display);
  return connected;
}

static void
on_cancelled (GCancellable *cancellable, ApsisVirtualDisplay *display)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&display->mutex);

  g_cond_broadcast (&display->stirred);
}

static gsize
count_answers (ApsisVirtualDisplay *display)
{
  return display->answers->len;
}

static gsize
count_room (ApsisVirtualDisplay *display)
{
  return APSIS_VIRTUAL_MAX_BACKLOG - MIN (apsis_wire_backlog (display->wire), APSIS_VIRTUAL_MAX_BACKLOG);
}

/* Waits until @count gives more than 0, and returns as the reading and writing do. */
static gssize
await (ApsisVirtualClient *self, gsize (*count) (ApsisVirtualDisplay *), gint64 deadline, GCancellable *cancellable)
{
  ApsisVirtualDisplay *display = self->display;
  gulong handler =
      cancellable != NULL ? g_cancellable_connect (cancellable, G_CALLBACK (on_cancelled), display, NULL) : 0;
  gssize result;

  g_mutex_lock (&display->mutex);
  while (is_connected (self) && count (display) == 0 && !g_cancellable_is_cancelled (cancellable)
         && apsis_virtual_clock_wait (display, deadline))
    continue;
  result = is_connected (self) ? (gssize) count (display) : -1;
  g_mutex_unlock (&display->mutex);
  g_cancellable_disconnect (cancellable, handler);
  return result;
}

gssize
apsis_virtual_client_read (ApsisVirtualClient *self, void *data, gsize size, gint64 deadline, GCancellable *cancellable)
{
  gssize count = await (self, count_answers, deadline, cancellable);
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->display->mutex);

  if (count <= 0 || !is_connected (self))
    return count == 0 ? 0 : -1;
  count = MIN (count, (gssize) size);
  memcpy (data, self->display->answers->data, count);
  g_byte_array_remove_range (self->display->answers, 0, count);
  return count;
}

gssize
apsis_virtual_client_write (ApsisVirtualClient *self, const void *data, gsize size, gint64 deadline,
                            GCancellable *cancellable)
{
  gssize count = await (self, count_room, deadline, cancellable);

  if (count <= 0)
    return count;
  apsis_virtual_display_lock (self->display);
  count = is_connected (self) ? MIN (count, (gssize) size) : -1;
  if (count > 0)
    apsis_wire_write (self->display->wire, &self->settings, data, count);
  apsis_virtual_display_unlock (self->display);
  return count;
}
