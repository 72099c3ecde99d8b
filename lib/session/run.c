/* Run mode: an export on a virtual display, with a host that feeds it values. */
#include "session/run.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/i18n.h"

#define MAX_HEX_BYTES 16

struct _ApsisRun
{
  GObject parent_instance;
  ApsisVirtualDisplay *display;
  ApsisBundle *bundle;
  ApsisHost *host;
  const ApsisBundleScreen *screen;
  ApsisVirtualState state;
  GByteArray *heard;    /* the start of a message */
  GHashTable *bindings; /* a name to its first ApsisBinding */
  GHashTable *sources;  /* a name to its ApsisSource */
  ApsisCsv *table;
  guint step, interval, timer;
};

G_DEFINE_FINAL_TYPE (ApsisRun, apsis_run, G_TYPE_OBJECT)

static guint event_signal, screen_signal, values_signal, warning_signal;

static gboolean
is_host (ApsisRun *self)
{
  return self->host != NULL && self->state.powered && !self->state.has_client;
}

static void
flush (ApsisRun *self)
{
  g_autoptr (GBytes) output = apsis_host_take_output (self->host);
  ApsisEvent event;

  /* What is left over comes from the host's own doings, and was not received. */
  while (apsis_host_next_event (self->host, &event))
    continue;

  if (is_host (self) && g_bytes_get_size (output) > 0)
    apsis_virtual_display_feed (self->display, output);
  if (self->screen != apsis_host_get_screen (self->host))
    {
      self->screen = apsis_host_get_screen (self->host);
      g_signal_emit (self, screen_signal, 0);
    }
  g_signal_emit (self, values_signal, 0);
}

static void
drive_from_table (ApsisRun *self, const char *name, guint column)
{
  guint row = self->step % self->table->rows->len;
  const char *cell = ((GStrv) self->table->rows->pdata[row])[column];
  g_autoptr (GError) error = NULL;
  g_autofree char *warning = NULL;
  if (*cell == '\0' || apsis_host_set (self->host, name, cell, &error))
    return;

  warning = g_strdup_printf (_ ("Line %u, column “%s”: %s"), g_array_index (self->table->lines, guint, row),
                             self->table->names[column], error->message);
  g_signal_emit (self, warning_signal, 0, warning);
}

static gboolean
on_step (gpointer data)
{
  ApsisRun *self = data;
  GHashTableIter iter;
  gpointer name, binding;

  g_hash_table_iter_init (&iter, self->bindings);
  while (g_hash_table_iter_next (&iter, &name, &binding))
    {
      ApsisSource source = apsis_run_get_source (self, name);
      g_autofree char *value = NULL;

      if (source >= APSIS_SOURCE_COLUMN)
        drive_from_table (self, name, source - APSIS_SOURCE_COLUMN);
      else if (source != APSIS_SOURCE_HAND)
        {
          value = apsis_signal_value (binding, source, self->step);
          apsis_host_set (self->host, name, value, NULL);
        }
    }
  self->step++;
  flush (self);
  return G_SOURCE_CONTINUE;
}

static void
schedule (ApsisRun *self)
{
  if (!is_host (self) || g_hash_table_size (self->sources) == 0)
    g_clear_handle_id (&self->timer, g_source_remove);
  else if (self->timer == 0)
    self->timer = g_timeout_add (self->interval, on_step, self);
}

static void
on_changed (ApsisRun *self)
{
  guint power_ups = self->state.status.power_ups;

  self->state = apsis_virtual_display_get_state (self->display);
  schedule (self);
  if (self->state.status.power_ups == power_ups)
    return;
  g_byte_array_set_size (self->heard, 0);
  /* A display that has scripts starts by itself, and is to be seen doing so. */
  if (!apsis_target_can (&self->bundle->target, APSIS_CAN_SCRIPTS))
    apsis_host_start (self->host);
  else if (self->bundle->screens->len > 0)
    apsis_host_assume (self->host, self->bundle->screens->pdata[0]);
  flush (self);
}

static void
report (ApsisRun *self, const ApsisMessage *message)
{
  g_autofree char *hex = apsis_hex_format (message->data, MIN (message->size, MAX_HEX_BYTES));
  g_autofree char *line = NULL;
  ApsisEvent event;

  apsis_host_feed_message (self->host, message);
  while (apsis_host_next_event (self->host, &event))
    {
      const char *bytes = line == NULL ? hex : "";

      g_free (line);
      line = apsis_event_format (&event);
      g_signal_emit (self, event_signal, 0, line, bytes);
    }
  /* Every command that a GTT carries out may be answered, which says nothing about the design. */
  if (line != NULL || message->type == APSIS_MESSAGE_REPLY)
    return;
  line = apsis_message_describe (&self->bundle->target, message);
  g_signal_emit (self, event_signal, 0, line, hex);
}

static void
on_said (ApsisRun *self, GBytes *bytes)
{
  ApsisMessage message;
  gsize used = 0;

  on_changed (self);
  apsis_append_bytes (self->heard, bytes);
  for (; used < self->heard->len
         && apsis_message_decode (&self->bundle->target, self->heard->data + used, self->heard->len - used, &message);
       used += message.size)
    report (self, &message);
  g_byte_array_remove_range (self->heard, 0, used);
  flush (self);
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
  if (self->display != NULL)
    g_signal_handlers_disconnect_by_data (self->display, self);
  g_clear_object (&self->display);
  self->display = display;
  self->state.status.power_ups = 0;
  g_signal_connect_object (display, "changed", G_CALLBACK (on_changed), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (display, "said", G_CALLBACK (on_said), self, G_CONNECT_SWAPPED);
  return TRUE;
}

static gboolean
has_gone (gpointer name, gpointer source, gpointer bindings)
{
  return !g_hash_table_contains (bindings, name);
}

static void
list_bindings (ApsisRun *self)
{
  g_hash_table_remove_all (self->bindings);
  for (guint i = self->bundle->screens->len; i-- > 0;)
    {
      const GPtrArray *bindings = ((const ApsisBundleScreen *) self->bundle->screens->pdata[i])->bindings;

      for (guint k = 0; k < bindings->len; k++)
        {
          ApsisBinding *binding = bindings->pdata[k];

          if (binding->type != APSIS_VALUE_NONE)
            g_hash_table_replace (self->bindings, binding->name, binding);
        }
    }
  g_hash_table_foreach_remove (self->sources, has_gone, self->bindings);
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
  g_clear_pointer (&self->host, apsis_host_free);
  self->host = apsis_host_new (bundle);
  self->screen = NULL;
  self->step = 0;
  list_bindings (self);
  on_changed (self);
  return TRUE;
}

void
apsis_run_stop (ApsisRun *self)
{
  if (self->display == NULL)
    return;
  apsis_virtual_display_set_powered (self->display, FALSE);
  on_changed (self);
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

const ApsisBundleScreen *
apsis_run_get_screen (ApsisRun *self)
{
  return self->screen;
}

void
apsis_run_show (ApsisRun *self, const ApsisBundleScreen *screen)
{
  if (!is_host (self))
    return;
  apsis_host_show (self->host, screen);
  flush (self);
}

gboolean
apsis_run_set (ApsisRun *self, const char *name, const char *value, GError **error)
{
  if (!is_host (self))
    return apsis_fail (error, G_IO_ERROR_BUSY, "%s",
                       self->state.powered ? _ ("Another program has the port open, and sets the values.")
                                           : _ ("The display is switched off."));
  if (!apsis_host_set (self->host, name, value, error))
    return FALSE;
  flush (self);
  return TRUE;
}

const char *
apsis_run_get (ApsisRun *self, const char *name)
{
  return self->host != NULL ? apsis_host_get (self->host, name) : NULL;
}

void
apsis_run_set_source (ApsisRun *self, const char *name, ApsisSource source)
{
  g_return_if_fail (source < APSIS_SOURCE_COLUMN + (self->table != NULL ? g_strv_length (self->table->names) : 0));
  if (source == APSIS_SOURCE_HAND)
    g_hash_table_remove (self->sources, name);
  else
    g_hash_table_insert (self->sources, g_strdup (name), GUINT_TO_POINTER (source));
  schedule (self);
}

ApsisSource
apsis_run_get_source (ApsisRun *self, const char *name)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (self->sources, name));
}

void
apsis_run_set_rate (ApsisRun *self, double steps)
{
  self->interval = (guint) (1000 / CLAMP (steps, 0.01, 100));
  g_clear_handle_id (&self->timer, g_source_remove);
  schedule (self);
}

GStrv
apsis_run_dup_names (ApsisRun *self)
{
  g_autofree char **names = (char **) g_hash_table_get_keys_as_array (self->bindings, NULL);

  return g_strdupv (names);
}

static gboolean
is_column (gpointer name, gpointer source, gpointer unused)
{
  return GPOINTER_TO_UINT (source) >= APSIS_SOURCE_COLUMN;
}

guint
apsis_run_set_table (ApsisRun *self, ApsisCsv *table)
{
  g_auto (GStrv) names = apsis_run_dup_names (self);
  guint matched = 0;

  g_hash_table_foreach_remove (self->sources, is_column, NULL);
  g_clear_pointer (&self->table, apsis_csv_free);
  self->table = table;
  self->step = 0;
  for (char **name = names; table != NULL && *name != NULL; name++)
    {
      int column = apsis_csv_find (table, *name);

      if (column >= 0)
        apsis_run_set_source (self, *name, APSIS_SOURCE_COLUMN + column);
      matched += column >= 0;
    }
  schedule (self);
  return matched;
}

const ApsisCsv *
apsis_run_get_table (ApsisRun *self)
{
  return self->table;
}

static void
apsis_run_finalize (GObject *object)
{
  ApsisRun *self = APSIS_RUN (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_object (&self->display);
  g_clear_pointer (&self->host, apsis_host_free);
  g_clear_pointer (&self->bundle, apsis_bundle_unref);
  g_clear_pointer (&self->table, apsis_csv_free);
  g_byte_array_unref (self->heard);
  g_hash_table_unref (self->bindings);
  g_hash_table_unref (self->sources);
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
  self->heard = g_byte_array_new ();
  self->bindings = g_hash_table_new (g_str_hash, g_str_equal);
  self->sources = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  self->interval = 100;
}

ApsisRun *
apsis_run_new (void)
{
  return g_object_new (APSIS_TYPE_RUN, NULL);
}
