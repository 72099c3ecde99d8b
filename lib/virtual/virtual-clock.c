/* What keeps a virtual display running: a thread on the real clock, or whoever waits for it on simulated time. */
#include "virtual/virtual-clock.h"

#include "virtual/virtual-state.h"

#define NEVER G_MAXINT64
#define CHUNK 4096
#define MAX_ANSWERS (16 << 20)
/* A host that waits for an echo sends its next byte within so many nanoseconds. A real display does not sleep through
 * that. */
#define LISTENING 150000

gint64
apsis_virtual_clock_now (ApsisVirtualDisplay *self)
{
  return self->simulated ? self->simulated_time : g_get_monotonic_time () * 1000;
}

static gboolean
has_room (ApsisVirtualDisplay *self)
{
  return apsis_wire_backlog (self->wire) < APSIS_VIRTUAL_MAX_BACKLOG;
}

static gboolean
has_own_host (ApsisVirtualDisplay *self)
{
  return self->own_answers != NULL && !apsis_virtual_display_has_client (self);
}

/* Gives the number of bytes that came from the host. */
static gsize
serve_terminal (ApsisVirtualDisplay *self)
{
  guint8 data[CHUNK];
  ApsisHostPort settings;
  gsize size = apsis_virtual_terminal_read (self->terminal, data, has_room (self) ? sizeof data : 0, &settings);

  if (size > 0 || !has_own_host (self))
    apsis_wire_write (self->wire, &settings, data, size);
  apsis_wire_run (self->wire, apsis_virtual_clock_now (self), self->answers);
  apsis_virtual_terminal_write (self->terminal, self->answers->data, self->answers->len);
  if (size > 0)
    self->answered = 0;
  else if (self->answers->len > 0 && apsis_wire_get_options (self->wire)->latency > 0)
    self->answered = apsis_virtual_clock_now (self);
  return size;
}

void
apsis_virtual_clock_serve (ApsisVirtualDisplay *self)
{
  gsize size = 0;

  apsis_wire_run (self->wire, apsis_virtual_clock_now (self), self->answers);
  if (self->terminal != NULL && self->plugged)
    size = serve_terminal (self);
  if (has_own_host (self) && self->own_answers->len < MAX_ANSWERS)
    g_byte_array_append (self->own_answers, self->answers->data, self->answers->len);
  g_byte_array_set_size (self->answers, self->client != NULL ? MIN (self->answers->len, MAX_ANSWERS) : 0);
  if (apsis_wire_take_unplug (self->wire))
    apsis_virtual_display_unplug (self);
  self->idle = size == 0 && apsis_wire_backlog (self->wire) == 0;
  apsis_virtual_display_notice_changes (self);
}

static void
sleep_until (ApsisVirtualDisplay *self, gint64 microseconds)
{
  if (microseconds == NEVER)
    g_cond_wait (&self->stirred, &self->mutex);
  else
    g_cond_wait_until (&self->stirred, &self->mutex, microseconds);
}

gboolean
apsis_virtual_clock_wait (ApsisVirtualDisplay *self, gint64 deadline)
{
  gint64 next;

  if (apsis_virtual_clock_now (self) / 1000 >= deadline)
    return FALSE;
  next = MIN (apsis_wire_next_event (self->wire), deadline < NEVER / 1000 ? deadline * 1000 : NEVER);
  if (!self->simulated)
    sleep_until (self, deadline);
  else if (next == NEVER)
    /* Only another thread can end such a wait. */
    sleep_until (self, NEVER);
  else
    self->simulated_time = MAX (self->simulated_time, next);
  apsis_virtual_clock_serve (self);
  return TRUE;
}

static gpointer
run_thread (gpointer data)
{
  ApsisVirtualDisplay *self = data;

  g_mutex_lock (&self->mutex);
  while (!self->quitting)
    {
      gint64 next;

      apsis_virtual_clock_serve (self);
      g_cond_broadcast (&self->stirred);
      next = apsis_wire_next_event (self->wire);
      if (self->terminal == NULL)
        sleep_until (self, next == NEVER ? NEVER : (next + 999) / 1000);
      else
        apsis_virtual_terminal_wait (self->terminal, &self->mutex, has_room (self),
                                     apsis_virtual_clock_now (self) < self->answered + LISTENING ? 0 : next);
    }
  g_mutex_unlock (&self->mutex);
  return NULL;
}

void
apsis_virtual_clock_start (ApsisVirtualDisplay *self)
{
  if (!self->simulated)
    self->thread = g_thread_new ("virtual-display", run_thread, self);
}

void
apsis_virtual_clock_stop (ApsisVirtualDisplay *self)
{
  if (self->thread == NULL)
    return;
  g_mutex_lock (&self->mutex);
  self->quitting = TRUE;
  apsis_virtual_display_unlock (self);
  g_thread_join (g_steal_pointer (&self->thread));
}

ApsisEmulator *
apsis_virtual_display_lock (ApsisVirtualDisplay *self)
{
  g_mutex_lock (&self->mutex);
  apsis_virtual_clock_serve (self);
  return self->emulator;
}

void
apsis_virtual_display_unlock (ApsisVirtualDisplay *self)
{
  /* On simulated time there is no thread to notice what was done meanwhile. */
  if (self->simulated)
    apsis_virtual_clock_serve (self);
  g_cond_broadcast (&self->stirred);
  g_mutex_unlock (&self->mutex);
  if (self->terminal != NULL)
    apsis_virtual_terminal_wake (self->terminal);
}

gint64
apsis_virtual_display_get_time (ApsisVirtualDisplay *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->mutex);

  return apsis_virtual_clock_now (self) / 1000;
}

void
apsis_virtual_display_wait (ApsisVirtualDisplay *self, gint64 microseconds)
{
  gint64 deadline = apsis_virtual_display_get_time (self) + microseconds;

  apsis_virtual_display_lock (self);
  while (apsis_virtual_clock_wait (self, deadline))
    continue;
  apsis_virtual_display_unlock (self);
}

static gboolean
is_drained (ApsisVirtualDisplay *self)
{
  return self->idle && !(apsis_emulator_is_busy (self->emulator) && apsis_wire_is_powered (self->wire));
}

gboolean
apsis_virtual_display_drain (ApsisVirtualDisplay *self, gint64 timeout)
{
  gint64 deadline = apsis_virtual_display_get_time (self) + timeout;

  for (;;)
    {
      gboolean done;

      apsis_virtual_display_lock (self);
      done = is_drained (self);
      apsis_virtual_display_unlock (self);
      if (done || apsis_virtual_display_get_time (self) >= deadline)
        return done;
      apsis_virtual_display_wait (self, G_TIME_SPAN_MILLISECOND);
    }
}
