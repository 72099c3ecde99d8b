/* The host's side of a running project. data/host holds the same rules in C99 and Python. */
#include "host/host.h"

#include "base/bytes.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "formats/flash.h"
#include "protocol/writer.h"

#include <math.h>

/* What the widgets of one name share. */
typedef struct
{
  GPtrArray *bindings; /* borrowed, from every screen */
  char *text;          /* NULL until it is set */
} Value;

struct ApsisHost
{
  ApsisBundle *bundle;
  GHashTable *values;                /* a folded name to its Value */
  GHashTable *memories;              /* a binding of the showing screen to its previous numbers */
  GHashTable *histories;             /* a binding that appends to a GPtrArray of its values, the newest last */
  const ApsisBundleScreen *screen;   /* the one that bytes sent now will meet */
  const ApsisBundleScreen *reported; /* the one that messages arriving now come from */
  guint awaited;                     /* screens that were asked for and have not reported yet */

  struct
  {
    const ApsisBundleScreen *screen;
    ApsisMessageType type;
    guint id;
  } held; /* the last press, since its release belongs to the same screen */

  GByteArray *input, *output;
  GQueue events;
};

static void
value_free (gpointer data)
{
  Value *value = data;

  g_ptr_array_unref (value->bindings);
  g_free (value->text);
  g_free (value);
}

static Value *
find_value (ApsisHost *host, const char *name)
{
  g_autofree char *folded = apsis_name_fold (name);

  return g_hash_table_lookup (host->values, folded);
}

static void
add_binding (gpointer data, gpointer user_data)
{
  const ApsisBinding *binding = data;
  ApsisHost *host = user_data;
  Value *value = find_value (host, binding->name);

  if (value == NULL)
    {
      value = g_new0 (Value, 1);
      value->bindings = g_ptr_array_new ();
      g_hash_table_insert (host->values, apsis_name_fold (binding->name), value);
    }
  /* The screens above a background screen may share its bindings. */
  if (!g_ptr_array_find (value->bindings, data, NULL))
    g_ptr_array_add (value->bindings, data);
}

ApsisHost *
apsis_host_new (ApsisBundle *bundle)
{
  ApsisHost *host = g_new0 (ApsisHost, 1);

  host->bundle = apsis_bundle_ref (bundle);
  host->values = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, value_free);
  host->memories = g_hash_table_new_full (NULL, NULL, NULL, g_free);
  host->histories = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) g_ptr_array_unref);
  host->input = g_byte_array_new ();
  host->output = g_byte_array_new ();
  for (guint i = 0; i < bundle->screens->len; i++)
    g_ptr_array_foreach (((ApsisBundleScreen *) bundle->screens->pdata[i])->bindings, add_binding, host);
  return host;
}

void
apsis_host_free (ApsisHost *host)
{
  if (host == NULL)
    return;
  g_queue_clear_full (&host->events, g_free);
  g_byte_array_unref (host->input);
  g_byte_array_unref (host->output);
  g_hash_table_unref (host->memories);
  g_hash_table_unref (host->histories);
  g_hash_table_unref (host->values);
  apsis_bundle_unref (host->bundle);
  g_free (host);
}

GBytes *
apsis_host_screen_bytes (const ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  const ApsisCommandSet *set = apsis_command_set (&bundle->target);
  g_autoptr (GByteArray) call = g_byte_array_new ();
  g_autofree char *file = NULL;
  GBytes *stored;
  const char *path;
  guint id;

  if (!apsis_target_can (&bundle->target, APSIS_CAN_SCRIPTS)
      || !apsis_symbols_find (bundle->symbols, APSIS_REFERS_SCRIPT, screen->name, &id, &path))
    return g_bytes_ref (screen->script);
  /* One of the user's scripts may have the same name. */
  file = path != NULL ? g_strdup (path) : apsis_file_name (APSIS_FILE_SCRIPT, id);
  stored = apsis_storage_get (bundle->files, file);
  if (stored == NULL || !g_bytes_equal (stored, screen->script))
    return g_bytes_ref (screen->script);
  if (apsis_target_can (&bundle->target, APSIS_CAN_CARD))
    apsis_gtt_run_script (apsis_writer (set, call), path);
  else
    apsis_glk_run_script (apsis_writer (set, call), id);
  return apsis_bytes_take (call);
}

static void
send_value (ApsisHost *host, const ApsisBinding *binding, const char *text)
{
  double *memory = g_hash_table_lookup (host->memories, binding);

  if (memory == NULL)
    {
      memory = g_new (double, APSIS_MAX_INPUTS);
      for (guint i = 0; i < APSIS_MAX_INPUTS; i++)
        memory[i] = NAN;
      g_hash_table_insert (host->memories, (gpointer) binding, memory);
    }
  if (binding->type != APSIS_VALUE_NONE)
    apsis_binding_put (binding, host->bundle->target.model->dialect, text, memory, host->output, NULL);
}

static void
send_history (ApsisHost *host, const ApsisBinding *binding)
{
  const GPtrArray *history = g_hash_table_lookup (host->histories, binding);
  g_autoptr (GString) lines = g_string_new (NULL);

  for (guint i = 0; history != NULL && i < history->len; i++)
    if (binding->type == APSIS_VALUE_TEXT)
      g_string_append_printf (lines, "%s\n", (const char *) history->pdata[i]);
    else
      send_value (host, binding, history->pdata[i]);
  if (lines->len > 0)
    send_value (host, binding, lines->str);
}

/* What appends is sent only to a @fresh screen, since another has it already. */
static void
send_kept_values (ApsisHost *host, gboolean fresh)
{
  const GPtrArray *bindings = host->screen->bindings;

  for (guint i = 0; i < bindings->len; i++)
    {
      const ApsisBinding *binding = bindings->pdata[i];
      const Value *value = find_value (host, binding->name);

      if (binding->appends && fresh)
        send_history (host, binding);
      else if (!binding->appends && value->text != NULL)
        send_value (host, binding, value->text);
    }
}

static void
add_to_history (ApsisHost *host, const ApsisBinding *binding, const char *text)
{
  GPtrArray *history = g_hash_table_lookup (host->histories, binding);
  g_auto (GStrv) lines = binding->type == APSIS_VALUE_TEXT ? apsis_binding_split_lines (text) : NULL;

  if (history == NULL)
    {
      history = g_ptr_array_new_with_free_func (g_free);
      g_hash_table_insert (host->histories, (gpointer) binding, history);
      for (char **line = binding->first_lines; line != NULL && *line != NULL; line++)
        g_ptr_array_add (history, g_strdup (*line));
    }
  if (lines == NULL)
    g_ptr_array_add (history, g_strdup (text));
  for (char **line = lines; line != NULL && *line != NULL; line++)
    g_ptr_array_add (history, g_strdup (*line));
  if (history->len > binding->depth)
    g_ptr_array_remove_range (history, 0, history->len - binding->depth);
}

/* @shown_by is a widget that shows the value already, or NULL. */
static void
store (ApsisHost *host, Value *value, const char *text, const ApsisBinding *shown_by)
{
  char *copy = g_strdup (text);

  g_free (value->text);
  value->text = copy;
  for (guint i = 0; i < value->bindings->len; i++)
    if (((const ApsisBinding *) value->bindings->pdata[i])->appends)
      add_to_history (host, value->bindings->pdata[i], copy);
  for (guint i = 0; host->screen != NULL && i < host->screen->bindings->len; i++)
    {
      const ApsisBinding *binding = host->screen->bindings->pdata[i];

      if (binding == shown_by || !g_ptr_array_find (value->bindings, binding, NULL))
        continue;
      if (binding->first_lines != NULL)
        send_history (host, binding);
      else
        send_value (host, binding, copy);
    }
}

static void
emit (ApsisHost *host, const ApsisEvent *event)
{
  g_queue_push_tail (&host->events, g_memdup2 (event, sizeof *event));
}

static void
enter (ApsisHost *host, const ApsisBundleScreen *screen)
{
  host->screen = screen;
  g_hash_table_remove_all (host->memories);
  if (screen != NULL)
    send_kept_values (host, TRUE);
}

void
apsis_host_assume (ApsisHost *host, const ApsisBundleScreen *screen)
{
  host->reported = screen;
  enter (host, screen);
}

void
apsis_host_show (ApsisHost *host, const ApsisBundleScreen *screen)
{
  g_autoptr (GBytes) bytes = apsis_host_screen_bytes (host->bundle, screen);

  apsis_append_bytes (host->output, bytes);
  enter (host, screen);
  if (apsis_target_can (&host->bundle->target, APSIS_CAN_SCRIPTS))
    {
      host->awaited++;
      return;
    }
  host->reported = screen;
  emit (host, &(ApsisEvent){ .type = APSIS_EVENT_SCREEN, .screen = screen->name, .id = screen->id });
}

void
apsis_host_start (ApsisHost *host)
{
  host->awaited = 0;
  if (!apsis_target_can (&host->bundle->target, APSIS_CAN_SCRIPTS))
    apsis_append_bytes (host->output, host->bundle->startup);
  if (host->bundle->screens->len > 0)
    apsis_host_show (host, host->bundle->screens->pdata[0]);
}

const ApsisBundleScreen *
apsis_host_get_screen (ApsisHost *host)
{
  return host->screen;
}

gboolean
apsis_host_set (ApsisHost *host, const char *name, const char *text, GError **error)
{
  g_autoptr (GByteArray) trial = g_byte_array_new ();
  Value *value = find_value (host, name);
  gboolean settable = FALSE;

  if (value == NULL)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, _ ("The project has no live widget called “%s”."), name);
  for (guint i = 0; i < value->bindings->len; i++)
    {
      const ApsisBinding *binding = value->bindings->pdata[i];

      if (binding->type == APSIS_VALUE_NONE)
        continue;
      if (!apsis_binding_put (binding, host->bundle->target.model->dialect, text, NULL, trial, error))
        return FALSE;
      settable = TRUE;
    }
  if (!settable)
    return apsis_fail (error, G_IO_ERROR_NOT_SUPPORTED, _ ("“%s” has no value that can be set on this display."), name);
  store (host, value, text, NULL);
  return TRUE;
}

const char *
apsis_host_get (ApsisHost *host, const char *name)
{
  const Value *value = find_value (host, name);

  return value != NULL ? value->text : NULL;
}

static gboolean
holds (const ApsisBundleScreen *screen, const Value *value)
{
  for (guint i = 0; screen != NULL && i < value->bindings->len; i++)
    if (g_ptr_array_find (screen->bindings, value->bindings->pdata[i], NULL))
      return TRUE;
  return FALSE;
}

const ApsisBundleScreen *
apsis_host_find_home (ApsisHost *host, const char *name)
{
  const Value *value = find_value (host, name);
  const ApsisBundleScreen *screen = host->screen;

  for (guint i = 0; value != NULL && !holds (screen, value); i++)
    screen = host->bundle->screens->pdata[i];
  return value != NULL ? screen : NULL;
}

static void
handle_screen (ApsisHost *host, ApsisEvent *event)
{
  gboolean asked = host->awaited > 0;

  host->reported = NULL;
  for (guint i = 0; i < host->bundle->screens->len; i++)
    {
      const ApsisBundleScreen *screen = host->bundle->screens->pdata[i];

      if (screen->id == event->id)
        host->reported = screen;
    }
  host->awaited -= asked;
  /* A display that was still starting has lost the values that followed the request, so they are sent again. */
  if (asked && host->reported != NULL && host->reported == host->screen)
    send_kept_values (host, FALSE);
  else if (host->awaited == 0)
    enter (host, host->reported);
  event->screen = host->reported != NULL ? host->reported->name : NULL;
  emit (host, event);
}

/* The topmost widget that sends such a message. */
static const ApsisBinding *
find_input (const ApsisBundleScreen *screen, const ApsisMessage *message)
{
  static const ApsisMessageType types[] = {
    [APSIS_INPUT_BUTTON] = APSIS_MESSAGE_REGION,
    [APSIS_INPUT_TOGGLE] = APSIS_MESSAGE_REGION,
    [APSIS_INPUT_SLIDER] = APSIS_MESSAGE_SLIDER,
    [APSIS_INPUT_KEY] = APSIS_MESSAGE_KEY,
  };

  for (guint i = screen != NULL ? screen->bindings->len : 0; i-- > 0;)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->input != APSIS_INPUT_NONE && types[binding->input] == message->type
          && binding->input_id == message->id)
        return binding;
    }
  return NULL;
}

static gboolean
is_on (ApsisHost *host, const ApsisBinding *toggle)
{
  const char *text = apsis_host_get (host, toggle->name);
  g_autoptr (GByteArray) kept = g_byte_array_new ();
  g_autoptr (GBytes) bytes = NULL;

  if (text == NULL || toggle->type != APSIS_VALUE_STATE
      || !apsis_binding_put (toggle, host->bundle->target.model->dialect, text, NULL, kept, NULL))
    return toggle->initial > toggle->minimum;
  bytes = apsis_bytes_take (kept);
  return !g_bytes_equal (bytes, toggle->states->pdata[0]);
}

/* Completes the event of a toggle or slider, and keeps its new value. FALSE if the message changes nothing. */
static gboolean
take_value (ApsisHost *host, const ApsisBinding *binding, const ApsisMessage *message, ApsisEvent *event)
{
  int travel = binding->input_to - binding->input_from;
  g_autofree char *text = NULL;

  if (binding->input == APSIS_INPUT_SLIDER)
    {
      double part =
          travel != 0 ? (double) ((binding->vertical ? message->y : message->x) - binding->input_from) / travel : 0;

      event->value = binding->minimum + CLAMP (part, 0, 1) * (binding->maximum - binding->minimum);
    }
  else
    {
      if (binding->host_driven && !event->down)
        return FALSE;
      event->type = APSIS_EVENT_TOGGLE;
      event->down = binding->host_driven ? !is_on (host, binding) : event->down;
      event->value = event->down;
    }
  text = apsis_number_format (event->value);
  store (host, find_value (host, binding->name), text, binding->host_driven ? NULL : binding);
  return TRUE;
}

static void
react (ApsisHost *host, const ApsisReaction *reaction)
{
  if (reaction->before != NULL)
    apsis_append_bytes (host->output, reaction->before);
  if (reaction->screen >= 0 && (guint) reaction->screen < host->bundle->screens->len)
    apsis_host_show (host, host->bundle->screens->pdata[reaction->screen]);
  if (reaction->after != NULL)
    apsis_append_bytes (host->output, reaction->after);
}

static void
handle_input (ApsisHost *host, const ApsisMessage *message, ApsisEvent *event)
{
  const ApsisBundleScreen *screen = host->reported != NULL ? host->reported : host->screen;
  const ApsisBinding *binding;
  gboolean has_value;

  if (!event->down && host->held.screen != NULL && host->held.type == message->type && host->held.id == message->id)
    screen = host->held.screen;
  binding = find_input (screen, message);
  has_value = binding != NULL && (binding->input == APSIS_INPUT_TOGGLE || binding->input == APSIS_INPUT_SLIDER);
  host->held.screen = event->down && !has_value ? screen : NULL;
  host->held.type = message->type;
  host->held.id = message->id;
  /* People are slow: a report that is missing by now was lost. */
  host->awaited = 0;

  event->screen = screen != NULL ? screen->name : NULL;
  event->widget = binding != NULL ? binding->name : NULL;
  if (has_value && !take_value (host, binding, message, event))
    return;
  emit (host, event);
  if (binding != NULL && binding->host_driven && screen == host->screen)
    react (host, &binding->reactions[event->down ? APSIS_PHASE_PRESS : APSIS_PHASE_RELEASE]);
}

void
apsis_host_feed_message (ApsisHost *host, const ApsisMessage *message)
{
  ApsisEvent event;

  if (!apsis_event_from_message (&host->bundle->target, message, &event))
    return;
  if (event.type == APSIS_EVENT_SCREEN)
    {
      if (apsis_target_can (&host->bundle->target, APSIS_CAN_SCRIPTS))
        handle_screen (host, &event);
    }
  else if (event.type == APSIS_EVENT_TOUCH || event.type == APSIS_EVENT_DATA)
    {
      event.screen = host->reported != NULL ? host->reported->name : NULL;
      emit (host, &event);
    }
  else
    handle_input (host, message, &event);
}

void
apsis_host_feed (ApsisHost *host, const void *data, gsize size)
{
  ApsisMessage message;
  guint used = 0;

  g_byte_array_append (host->input, data, size);
  while (used < host->input->len
         && apsis_message_decode (&host->bundle->target, host->input->data + used, host->input->len - used, &message))
    {
      apsis_host_feed_message (host, &message);
      used += message.size;
    }
  g_byte_array_remove_range (host->input, 0, used);
}

gboolean
apsis_host_next_event (ApsisHost *host, ApsisEvent *event)
{
  g_autofree ApsisEvent *oldest = g_queue_pop_head (&host->events);

  if (oldest != NULL)
    *event = *oldest;
  return oldest != NULL;
}

GBytes *
apsis_host_take_output (ApsisHost *host)
{
  return apsis_bytes_take (host->output);
}
