/* Run mode: an export on a virtual display, with the runtime as its host. */
#include "session/run.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/i18n.h"
#include "session/overhearing.h"
#include "session/scenario/recorder.h"

#define MAX_HEX_BYTES 16
#define TICK_MILLISECONDS 15
/* Questions and answers in one go. A line that is ideal answers at once. */
#define MOST_EXCHANGES 200

struct _ApsisRun
{
  GObject parent_instance;
  ApsisVirtualDisplay *display;
  ApsisBundle *bundle;
  ApsisHost *host; /* NULL without a program */
  gboolean begun;  /* the host has; after another program it leaves that one's pixels until it is needed */
  const ApsisBundleScreen *screen, *base;
  ApsisVirtualState state;
  GByteArray *message; /* as much of it as the host has been fed */
  ApsisOverhearing overhearing;
  ApsisFeeder *feeder;
  ApsisRecorder *recorder;
  gint64 told, next_step, interval;
  guint timer;
};

G_DEFINE_FINAL_TYPE (ApsisRun, apsis_run, G_TYPE_OBJECT)

static guint event_signal, screen_signal, values_signal, warning_signal;

static gboolean
is_host (ApsisRun *self)
{
  return self->host != NULL && self->timer != 0 && !self->state.has_client;
}

static void
tell_event (gpointer self, const char *line, const guint8 *bytes, gsize size)
{
  g_autofree char *hex = apsis_hex_format (bytes, MIN (size, MAX_HEX_BYTES));

  g_signal_emit (self, event_signal, 0, line, hex);
}

static gboolean
take_events (ApsisRun *self)
{
  gboolean any = FALSE;

  for (ApsisEvent event; apsis_host_next_event (self->host, &event); any = TRUE)
    {
      g_autofree char *line = apsis_event_format (&event);

      if (self->recorder != NULL)
        apsis_recorder_hear (self->recorder, &event, g_get_monotonic_time ());
      tell_event (self, line, self->message->data, any ? 0 : self->message->len);
    }
  return any;
}

/* Gives whether there were events. */
static gboolean
hear (ApsisRun *self, GBytes *answers)
{
  ApsisReader reader = apsis_reader_for_bytes (answers);
  gboolean any = FALSE;

  for (gsize i = 0; i < reader.size; i++)
    {
      g_byte_array_append (self->message, reader.data + i, 1);
      apsis_host_feed (self->host, reader.data + i, 1);
      any |= take_events (self);
      if (apsis_host_get_runtime (self->host)->n_input == 0)
        g_byte_array_set_size (self->message, 0);
    }
  return any;
}

static void
notice_screen (ApsisRun *self)
{
  const ApsisBundleScreen *screen = apsis_host_get_screen (self->host), *base = apsis_host_get_base (self->host);

  if (screen == NULL || (screen == self->screen && base == self->base))
    return;
  self->screen = screen;
  self->base = base;
  g_signal_emit (self, screen_signal, 0);
}

/* Carries bytes both ways until none are left. @changed is whether values may have. */
static void
exchange (ApsisRun *self, gboolean changed)
{
  changed |= take_events (self);
  for (guint i = 0; i < MOST_EXCHANGES; i++)
    {
      g_autoptr (GBytes) output = apsis_host_take_output (self->host);
      g_autoptr (GBytes) answers = apsis_virtual_display_exchange (self->display, output);

      if (g_bytes_get_size (answers) == 0)
        break;
      changed |= hear (self, answers);
    }
  notice_screen (self);
  if (changed)
    g_signal_emit (self, values_signal, 0);
}

/* A display that can run the design by itself is to be seen doing so. */
static gboolean
can_join (ApsisRun *self)
{
  return apsis_target_can (&self->bundle->target, APSIS_CAN_SCRIPTS) && !self->bundle->program->needs_host;
}

static void
begin (ApsisRun *self)
{
  g_autoptr (GBytes) nothing = g_bytes_new (NULL, 0);

  if (self->begun)
    return;
  self->begun = TRUE;
  g_bytes_unref (apsis_virtual_display_exchange (self->display, nothing));
  g_byte_array_set_size (self->message, 0);
  if (can_join (self))
    apsis_host_join (self->host);
  else
    apsis_host_start (self->host);
}

static gboolean
set_value (gpointer data, const char *name, const char *text, GError **error)
{
  ApsisRun *self = data;
  ApsisElement element;
  ApsisValue value;

  if (!apsis_element_find (self->bundle->program, name, &element, error)
      || !apsis_value_parse (element, text, &value, error))
    return FALSE;
  begin (self);
  if (self->recorder != NULL)
    apsis_recorder_set (self->recorder, element, text, g_get_monotonic_time ());
  apsis_host_set_element (self->host, element, &value);
  take_events (self);
  return TRUE;
}

static gboolean
on_tick (gpointer data)
{
  ApsisRun *self = data;
  gint64 now = g_get_monotonic_time (), gone = (now - self->told) / G_TIME_SPAN_MILLISECOND;
  gboolean steps = now >= self->next_step && self->state.powered && !apsis_feeder_is_idle (self->feeder);
  g_autofree char *warning = NULL;

  self->told += gone * G_TIME_SPAN_MILLISECOND;
  if (!is_host (self))
    return G_SOURCE_CONTINUE;
  if (steps)
    {
      self->next_step = MAX (self->next_step, now - self->interval / 2) + self->interval;
      warning = apsis_feeder_step (self->feeder, set_value, self);
    }
  if (warning != NULL)
    g_signal_emit (self, warning_signal, 0, warning);
  apsis_host_tick (self->host, (guint) MIN (gone, G_MAXINT));
  if (self->recorder != NULL && apsis_host_count_events (self->host) > 0)
    apsis_recorder_note_timer (self->recorder, g_get_monotonic_time ());
  exchange (self, steps);
  return G_SOURCE_CONTINUE;
}

static void
renew_host (ApsisRun *self)
{
  g_clear_pointer (&self->recorder, apsis_recorder_free);
  g_clear_pointer (&self->host, apsis_host_free);
  self->host = self->bundle->program != NULL ? apsis_host_new (self->bundle) : NULL;
  self->begun = FALSE;
}

static void
on_changed (ApsisRun *self)
{
  gboolean had_client = self->state.has_client;

  self->state = apsis_virtual_display_get_state (self->display);
  if (self->state.has_client && !had_client)
    {
      apsis_overhearing_clear (&self->overhearing);
      self->overhearing.screen = self->host != NULL && can_join (self) ? self->base : NULL;
    }
  if (!had_client || !is_host (self))
    return;
  renew_host (self);
  if (can_join (self))
    begin (self);
  exchange (self, TRUE);
}

static void
on_said (ApsisRun *self, GBytes *bytes)
{
  if (apsis_virtual_display_get_state (self->display).has_client && !self->state.has_client)
    on_changed (self);
  if (is_host (self))
    exchange (self, FALSE);
  else
    apsis_overhear (&self->overhearing, self->bundle, bytes, tell_event, self);
}

static void
on_operation (const ApsisOperation *operation, gpointer data)
{
  ApsisRun *self = data;

  if (!is_host (self))
    return;
  begin (self);
  exchange (self, FALSE);
  if (self->recorder != NULL)
    apsis_recorder_operate (self->recorder, operation, g_get_monotonic_time ());
}

static void
drop_display (ApsisRun *self)
{
  if (self->display == NULL)
    return;
  g_signal_handlers_disconnect_by_data (self->display, self);
  apsis_virtual_display_watch (self->display, NULL, NULL);
  g_clear_object (&self->display);
}

static gboolean
load (ApsisRun *self, const ApsisBundle *bundle, GError **error)
{
  g_autoptr (GBytes) no_settings = g_bytes_new (NULL, 0);
  ApsisVirtualDisplay *display;
  ApsisEmulator *emulator;
  gboolean loaded;

  if (self->display != NULL && apsis_target_equal (apsis_virtual_display_get_target (self->display), &bundle->target))
    {
      emulator = apsis_virtual_display_lock (self->display);
      loaded = apsis_emulator_load (emulator, bundle->files, error)
               && apsis_emulator_load_settings (emulator, no_settings, error);
      apsis_virtual_display_unlock (self->display);
      if (loaded)
        apsis_virtual_display_set_powered (self->display, TRUE);
      return loaded;
    }
  display = apsis_virtual_display_new (&bundle->target, bundle->files, APSIS_VIRTUAL_IDEAL, error);
  if (display == NULL)
    return FALSE;
  drop_display (self);
  self->display = display;
  apsis_virtual_display_watch (display, on_operation, self);
  g_signal_connect_object (display, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (display, "said", G_CALLBACK (on_said), self, G_CONNECT_SWAPPED);
  return TRUE;
}

gboolean
apsis_run_start (ApsisRun *self, ApsisBundle *bundle, GError **error)
{
  g_autoptr (ApsisBundle) old = NULL;

  apsis_run_stop (self);
  if (!load (self, bundle, error))
    return FALSE;
  old = self->bundle;
  self->bundle = apsis_bundle_ref (bundle);
  self->state = apsis_virtual_display_get_state (self->display);
  self->screen = self->base = bundle->screens->len > 0 ? bundle->screens->pdata[0] : NULL;
  self->told = self->next_step = g_get_monotonic_time ();
  self->timer = g_timeout_add (TICK_MILLISECONDS, on_tick, self);
  apsis_overhearing_clear (&self->overhearing);
  apsis_feeder_restart (self->feeder, bundle->program);
  renew_host (self);
  if (is_host (self))
    {
      begin (self);
      exchange (self, FALSE);
    }
  g_signal_emit (self, screen_signal, 0);
  return TRUE;
}

void
apsis_run_stop (ApsisRun *self)
{
  g_clear_handle_id (&self->timer, g_source_remove);
  if (self->display != NULL)
    apsis_virtual_display_set_powered (self->display, FALSE);
}

ApsisVirtualDisplay *
apsis_run_get_display (ApsisRun *self)
{
  return self->display;
}

ApsisBundle *
apsis_run_get_bundle (ApsisRun *self)
{
  return self->bundle;
}

ApsisFeeder *
apsis_run_get_feeder (ApsisRun *self)
{
  return self->feeder;
}

void
apsis_run_set_rate (ApsisRun *self, double steps)
{
  self->interval = (gint64) (G_TIME_SPAN_SECOND / CLAMP (steps, 0.01, 100));
  self->next_step = g_get_monotonic_time () + self->interval;
}

const ApsisBundleScreen *
apsis_run_get_screen (ApsisRun *self)
{
  return self->screen;
}

gboolean
apsis_run_shows (ApsisRun *self, const ApsisVariable *variable)
{
  for (guint i = 0; i < variable->items->len; i++)
    {
      guint index = g_array_index (variable->items, ApsisItemPlace, i).screen;
      const ApsisBundleScreen *screen = index < self->bundle->screens->len ? self->bundle->screens->pdata[index] : NULL;

      if (screen != NULL && (screen == self->screen || screen == self->base))
        return TRUE;
    }
  return FALSE;
}

/* NULL goes back. */
static void
navigate (ApsisRun *self, const ApsisBundleScreen *screen)
{
  g_autofree char *line = screen != NULL ? g_strconcat ("show ", screen->name, NULL) : g_strdup ("back");

  if (!is_host (self))
    return;
  begin (self);
  if (self->recorder != NULL)
    apsis_recorder_order (self->recorder, line, g_get_monotonic_time ());
  if (screen != NULL)
    apsis_host_show (self->host, screen);
  else
    apsis_host_back (self->host);
  exchange (self, TRUE);
}

void
apsis_run_show (ApsisRun *self, const ApsisBundleScreen *screen)
{
  navigate (self, screen);
}

void
apsis_run_back (ApsisRun *self)
{
  navigate (self, NULL);
}

gboolean
apsis_run_set (ApsisRun *self, const char *name, const char *value, GError **error)
{
  if (!is_host (self))
    return apsis_fail (error, G_IO_ERROR_BUSY, "%s",
                       self->state.has_client ? _ ("Another program has the port open, and sets the values.")
                                              : _ ("The display is switched off."));
  if (!set_value (self, name, value, error))
    return FALSE;
  exchange (self, TRUE);
  return TRUE;
}

char *
apsis_run_dup_value (ApsisRun *self, ApsisElement element)
{
  return self->host != NULL && g_ptr_array_find (self->bundle->program->variables, element.variable, NULL)
             ? apsis_element_dup_value (apsis_host_get_runtime (self->host), element)
             : NULL;
}

void
apsis_run_record (ApsisRun *self)
{
  if (self->recorder != NULL || !is_host (self))
    return;
  self->recorder = apsis_recorder_new (self->host, g_get_monotonic_time ());
}

char *
apsis_run_end_recording (ApsisRun *self)
{
  char *text = self->recorder != NULL ? apsis_recorder_dup_text (self->recorder, g_get_monotonic_time ()) : NULL;

  g_clear_pointer (&self->recorder, apsis_recorder_free);
  return text;
}

static void
apsis_run_finalize (GObject *object)
{
  ApsisRun *self = APSIS_RUN (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  drop_display (self);
  g_clear_pointer (&self->recorder, apsis_recorder_free);
  g_clear_pointer (&self->host, apsis_host_free);
  g_clear_pointer (&self->bundle, apsis_bundle_unref);
  apsis_feeder_free (self->feeder);
  apsis_overhearing_clear (&self->overhearing);
  g_byte_array_unref (self->message);
  G_OBJECT_CLASS (apsis_run_parent_class)->finalize (object);
}

static void
apsis_run_class_init (ApsisRunClass *class)
{
  GType type = G_TYPE_FROM_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_run_finalize;
  event_signal = g_signal_new ("event", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 2, G_TYPE_STRING,
                               G_TYPE_STRING);
  screen_signal = g_signal_new ("screen", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  values_signal = g_signal_new ("values", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  warning_signal =
      g_signal_new ("warning", type, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
}

static void
apsis_run_init (ApsisRun *self)
{
  self->message = g_byte_array_new ();
  self->feeder = apsis_feeder_new ();
  self->interval = 100 * G_TIME_SPAN_MILLISECOND;
}

ApsisRun *
apsis_run_new (void)
{
  return g_object_new (APSIS_TYPE_RUN, NULL);
}
