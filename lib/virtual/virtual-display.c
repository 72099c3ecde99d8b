/* An emulator behind a wire and a port: making it, handling it, and telling what it does. */
#include "virtual/virtual-display.h"

#include "virtual/virtual-clock.h"
#include "virtual/virtual-state.h"

#define MAX_WARNINGS 100
#define ANNOUNCE_INTERVAL 15000
/* In nanoseconds. As on the real clock, 0 is long ago. */
#define SIMULATED_START (G_TIME_SPAN_HOUR * 1000)

G_DEFINE_FINAL_TYPE (ApsisVirtualDisplay, apsis_virtual_display, G_TYPE_OBJECT)

static guint changed_signal, warning_signal, said_signal;

gboolean
apsis_virtual_display_has_client (ApsisVirtualDisplay *self)
{
  return self->plugged
         && (self->terminal != NULL ? apsis_virtual_terminal_has_client (self->terminal) : self->client != NULL);
}

static void
read_state (ApsisVirtualDisplay *self, ApsisVirtualState *state)
{
  memset (state, 0, sizeof *state);
  memcpy (&state->status, apsis_emulator_get_status (self->emulator), sizeof state->status);
  state->counters = *apsis_wire_get_counters (self->wire);
  state->options = *apsis_wire_get_options (self->wire);
  state->powered = apsis_wire_is_powered (self->wire);
  state->plugged = self->plugged;
  state->has_client = apsis_virtual_display_has_client (self);
}

void
apsis_virtual_display_notice_changes (ApsisVirtualDisplay *self)
{
  g_auto (GStrv) warnings = apsis_emulator_take_warnings (self->emulator);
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

void
apsis_virtual_display_unplug (ApsisVirtualDisplay *self)
{
  if (self->terminal != NULL)
    apsis_virtual_terminal_unplug (self->terminal);
  self->plugged = FALSE;
  self->client = NULL;
  g_byte_array_set_size (self->answers, 0);
  apsis_wire_clear (self->wire);
}

static gboolean
plug (ApsisVirtualDisplay *self, GError **error)
{
  guint baud = apsis_emulator_get_status (self->emulator)->baud;

  self->plugged = self->terminal == NULL || apsis_virtual_terminal_plug (self->terminal, baud, error);
  return self->plugged;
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
  g_cond_init (&self->stirred);
  self->simulated_time = SIMULATED_START;
  self->answers = g_byte_array_new ();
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

  apsis_virtual_clock_stop (self);
  if (self->name != NULL)
    apsis_virtual_port_withdraw (self->name);
  g_free (self->name);
  g_clear_pointer (&self->terminal, apsis_virtual_terminal_free);
  g_source_destroy (self->announcer);
  g_source_unref (self->announcer);
  apsis_wire_free (self->wire);
  apsis_emulator_free (self->emulator);
  g_ptr_array_unref (self->warnings);
  g_byte_array_unref (self->answers);
  g_clear_pointer (&self->own_answers, g_byte_array_unref);
  g_cond_clear (&self->stirred);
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
  self->simulated = (flags & APSIS_VIRTUAL_SIMULATED) != 0;
  self->emulator = apsis_emulator_new (target);
  apsis_emulator_follow_turns (self->emulator);
  self->wire = apsis_wire_new (self->emulator, apsis_virtual_clock_now (self));
  apsis_wire_set_options (self->wire, &(ApsisWireOptions){ .realistic = (flags & APSIS_VIRTUAL_WIRE) != 0 });
  if (files != NULL && !apsis_emulator_load (self->emulator, files, error))
    return NULL;
  if (files != NULL)
    apsis_emulator_power_cycle (self->emulator);
  if (flags & (APSIS_VIRTUAL_IN_PROCESS | APSIS_VIRTUAL_SIMULATED))
    self->name = apsis_virtual_port_publish (self);
  else
    self->terminal = apsis_virtual_terminal_new ();
  if (!plug (self, error))
    return NULL;
  apsis_virtual_clock_start (self);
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
  path = self->terminal != NULL ? apsis_virtual_terminal_get_path (self->terminal) : self->name;
  g_mutex_unlock (&self->mutex);
  return path;
}

gboolean
apsis_virtual_display_set_link (ApsisVirtualDisplay *self, const char *path, GError **error)
{
  gboolean made;

  g_return_val_if_fail (self->terminal != NULL, FALSE);
  apsis_virtual_display_lock (self);
  made = apsis_virtual_terminal_set_link (self->terminal, path, error);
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

gboolean
apsis_virtual_display_set_plugged (ApsisVirtualDisplay *self, gboolean plugged, GError **error)
{
  gboolean done = TRUE;

  apsis_virtual_display_lock (self);
  if (!plugged)
    apsis_virtual_display_unplug (self);
  else if (!self->plugged)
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

void
apsis_virtual_display_set_filter (ApsisVirtualDisplay *self, ApsisWireFilter filter, gpointer data)
{
  apsis_virtual_display_lock (self);
  apsis_wire_set_filter (self->wire, filter, data);
  apsis_virtual_display_unlock (self);
}

void
apsis_virtual_display_inject (ApsisVirtualDisplay *self, gboolean to_host, GBytes *noise)
{
  apsis_virtual_display_lock (self);
  apsis_wire_inject (self->wire, to_host, noise);
  apsis_virtual_display_unlock (self);
}
