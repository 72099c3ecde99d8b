/* The runtime as the library uses it. */
#include "host/host.h"

#include "base/bytes.h"
#include "base/files.h"
#include "formats/flash.h"
#include "protocol/writer.h"
#include "runtime/parts.h"

G_STATIC_ASSERT ((int) APSIS_EVENT_MISMATCH == (int) APSIS_RT_EVENT_MISMATCH);

struct ApsisHost
{
  ApsisBundle *bundle;
  ApsisRt *rt;
  GByteArray *output;
  GQueue events; /* ApsisEvent, each owning its .text */
  char *text;    /* of the event that was taken last */
  GArray *ours; /* ApsisElement: since joining, those whose widgets no longer show an earlier host's value; else NULL */
};

static const ApsisBundleScreen *
screen_at (ApsisHost *host, int index)
{
  return index >= 0 && (guint) index < host->bundle->screens->len ? host->bundle->screens->pdata[index] : NULL;
}

static int
index_of (ApsisHost *host, const ApsisBundleScreen *screen)
{
  guint index;

  return g_ptr_array_find (host->bundle->screens, screen, &index) ? (int) index : APSIS_RT_NONE;
}

static void
on_write (void *context, const uint8_t *data, size_t size)
{
  g_byte_array_append (((ApsisHost *) context)->output, data, size);
}

static guint
find_input_id (const ApsisBundleScreen *screen, const char *name)
{
  for (guint i = screen != NULL ? screen->bindings->len : 0; i-- > 0;)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->input != APSIS_INPUT_NONE && apsis_names_match (binding->name, name))
        return binding->input_id;
    }
  return 0;
}

static void
on_event (void *context, const ApsisRtEvent *heard)
{
  ApsisHost *host = context;
  const ApsisBundleScreen *screen = screen_at (host, heard->screen);
  const ApsisVariable *variable = heard->name >= 0 ? host->bundle->program->variables->pdata[heard->name] : NULL;
  ApsisEvent event = { .type = (ApsisEventType) heard->type,
                       .screen = screen != NULL ? screen->name : NULL,
                       .widget = variable != NULL ? variable->name : NULL,
                       .id = MAX (heard->index, 0),
                       .down = heard->value != 0,
                       .value = heard->value,
                       .x = heard->x,
                       .y = heard->y,
                       .size = MIN (heard->size, APSIS_MAX_SENT) };

  if (event.size > 0)
    memcpy (event.data, heard->data, event.size);
  if (event.type == APSIS_EVENT_SCREEN && screen != NULL)
    event.id = screen->id;
  else if (event.type == APSIS_EVENT_KEY)
    {
      const ApsisKey *key = apsis_model_get_key (host->bundle->target.model, event.id);

      event.key = key != NULL ? key->name : NULL;
    }
  else if (event.type == APSIS_EVENT_CHANGED)
    {
      ApsisElement element = { .variable = variable, .index = event.id };
      char *text = apsis_element_dup_value (host->rt, element);

      event.variable = variable;
      event.index = element.index;
      event.value = apsis_element_get_number (host->rt, element);
      event.text = text != NULL ? text : g_strdup ("--");
    }
  else if (variable != NULL)
    event.id = find_input_id (screen, variable->name);
  g_queue_push_tail (&host->events, g_memdup2 (&event, sizeof event));
}

ApsisHost *
apsis_host_new (ApsisBundle *bundle)
{
  ApsisHost *host = g_new0 (ApsisHost, 1);

  host->bundle = apsis_bundle_ref (bundle);
  host->output = g_byte_array_new ();
  host->rt = apsis_runtime_new (bundle->program, on_write, on_event, host);
  apsis_rt_tick (host->rt, 0);
  return host;
}

void
apsis_host_free (ApsisHost *host)
{
  ApsisEvent event;

  if (host == NULL)
    return;
  while (apsis_host_next_event (host, &event))
    continue;
  apsis_runtime_free (host->rt);
  g_byte_array_unref (host->output);
  g_clear_pointer (&host->ours, g_array_unref);
  apsis_bundle_unref (host->bundle);
  g_free (host->text);
  g_free (host);
}

ApsisBundle *
apsis_host_get_bundle (ApsisHost *host)
{
  return host->bundle;
}

ApsisRt *
apsis_host_get_runtime (ApsisHost *host)
{
  return host->rt;
}

void
apsis_host_start (ApsisHost *host)
{
  apsis_rt_start (host->rt);
}

void
apsis_host_show (ApsisHost *host, const ApsisBundleScreen *screen)
{
  apsis_rt_show (host->rt, index_of (host, screen));
}

void
apsis_host_back (ApsisHost *host)
{
  apsis_rt_back (host->rt);
}

static void
join (ApsisHost *host, int screen, gboolean assumed)
{
  g_clear_pointer (&host->ours, g_array_unref);
  host->ours = g_array_new (FALSE, FALSE, sizeof (ApsisElement));
  apsis_rt_join (host->rt, screen, assumed);
}

void
apsis_host_join (ApsisHost *host)
{
  join (host, 0, FALSE);
}

void
apsis_host_assume (ApsisHost *host, const ApsisBundleScreen *screen)
{
  join (host, index_of (host, screen), TRUE);
}

const ApsisBundleScreen *
apsis_host_get_screen (ApsisHost *host)
{
  return host->rt->joining ? NULL : screen_at (host, apsis_rt_screen (host->rt));
}

const ApsisBundleScreen *
apsis_host_get_base (ApsisHost *host)
{
  return host->rt->joining || host->rt->n_layers == 0 ? NULL : screen_at (host, host->rt->layers[0]);
}

gboolean
apsis_host_is_editing (ApsisHost *host)
{
  return host->rt->n_layers > 0 && host->rt->layers[host->rt->n_layers - 1] != apsis_rt_screen (host->rt);
}

gboolean
apsis_host_is_open (ApsisHost *host, const ApsisBundleScreen *screen)
{
  for (guint i = 0; i < host->rt->n_layers; i++)
    if (screen_at (host, host->rt->layers[i]) == screen)
      return TRUE;
  return FALSE;
}

/* What an earlier host has drawn is not known, so the first value is sent even if it is the start value. */
static void
refresh (ApsisHost *host, ApsisElement element)
{
  for (guint i = 0; i < element.variable->items->len; i++)
    {
      ApsisItemPlace item = g_array_index (element.variable->items, ApsisItemPlace, i);

      if ((int) item.screen == host->rt->layers[0] && (item.index < 0 || (guint) item.index == element.index))
        apsis_rt_refresh (host->rt, item.item);
    }
}

static gboolean
make_ours (ApsisHost *host, ApsisElement element)
{
  for (guint i = 0; i < host->ours->len; i++)
    if (g_array_index (host->ours, ApsisElement, i).variable == element.variable
        && g_array_index (host->ours, ApsisElement, i).index == element.index)
      return FALSE;
  g_array_append_val (host->ours, element);
  return TRUE;
}

void
apsis_host_claim (ApsisHost *host, ApsisElement element)
{
  if (host->ours != NULL && make_ours (host, element) && !host->rt->joining)
    refresh (host, element);
  apsis_rt_insist (host->rt);
}

static gboolean
chooses_from (const ApsisHost *host, const ApsisVariable *variable, const char *list)
{
  const ApsisNode *source = host->bundle->source;

  return apsis_node_count (source, list) > 1 && variable->node == apsis_node_uid (apsis_node_child (source, list, 0));
}

void
apsis_host_set_element (ApsisHost *host, ApsisElement element, const ApsisValue *value)
{
  /* The display's own scripts have only the first theme and language, so a host that has joined them takes over. */
  if (host->ours != NULL && !host->rt->hosted && host->rt->verified && host->rt->n_layers > 0
      && (chooses_from (host, element.variable, "themes") || chooses_from (host, element.variable, "languages")))
    apsis_rt_take_over (host->rt);
  apsis_host_claim (host, element);
  apsis_element_set (host->rt, element, value);
}

gboolean
apsis_host_set (ApsisHost *host, const char *name, const char *text, GError **error)
{
  ApsisElement element;
  ApsisValue value;

  if (!apsis_element_find (host->bundle->program, name, &element, error)
      || !apsis_value_parse (element, text, &value, error))
    return FALSE;
  apsis_host_set_element (host, element, &value);
  return TRUE;
}

gboolean
apsis_host_get (ApsisHost *host, const char *name, char **value, GError **error)
{
  ApsisElement element;

  if (!apsis_element_find (host->bundle->program, name, &element, error))
    return FALSE;
  *value = apsis_element_dup_value (host->rt, element);
  return TRUE;
}

const ApsisBundleScreen *
apsis_host_find_home (ApsisHost *host, const ApsisVariable *variable)
{
  const ApsisBundleScreen *home = NULL;

  for (guint i = 0; i < variable->items->len; i++)
    {
      const ApsisBundleScreen *screen =
          screen_at (host, (int) g_array_index (variable->items, ApsisItemPlace, i).screen);

      if (screen != NULL && (home == NULL || apsis_host_is_open (host, screen)))
        home = screen;
    }
  return home;
}

void
apsis_host_feed (ApsisHost *host, const void *data, gsize size)
{
  gboolean joining = host->rt->joining;

  apsis_rt_feed (host->rt, data, size);
  if (!joining || host->rt->joining)
    return;
  for (guint i = 0; i < host->ours->len; i++)
    refresh (host, g_array_index (host->ours, ApsisElement, i));
  apsis_rt_settle (host->rt);
}

void
apsis_host_tick (ApsisHost *host, guint milliseconds)
{
  apsis_rt_tick (host->rt, milliseconds);
}

gboolean
apsis_host_next_event (ApsisHost *host, ApsisEvent *event)
{
  g_autofree ApsisEvent *oldest = g_queue_pop_head (&host->events);

  if (oldest == NULL)
    return FALSE;
  *event = *oldest;
  g_free (host->text);
  host->text = (char *) event->text;
  return TRUE;
}

guint
apsis_host_count_events (ApsisHost *host)
{
  return host->events.length;
}

GBytes *
apsis_host_take_output (ApsisHost *host)
{
  apsis_rt_flush (host->rt);
  return apsis_bytes_take (host->output);
}

gboolean
apsis_host_confirm (ApsisHost *host)
{
  ApsisRt *rt = host->rt;

  if (apsis_rt_is_busy (rt) || (rt->asking && !rt->wrong))
    return FALSE;
  if (rt->verified && !rt->wrong && rt->unconfirmed > 0)
    apsis_rt_mark (rt, true);
  return rt->wrong || !rt->verified || rt->unconfirmed == 0;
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

GBytes *
apsis_host_quiet_screen_bytes (const ApsisBundle *bundle, const ApsisBundleScreen *screen)
{
  return screen->drawn_size == g_bytes_get_size (screen->script)
             ? apsis_host_screen_bytes (bundle, screen)
             : g_bytes_new_from_bytes (screen->script, 0, screen->drawn_size);
}

GBytes *
apsis_host_prepare_to_leave (ApsisHost *host)
{
  ApsisRt *rt = host->rt;
  const ApsisBundleScreen *base = apsis_host_get_base (host);

  if (!rt->hosted || rt->wrong || !apsis_target_can (&host->bundle->target, APSIS_CAN_SCRIPTS))
    return NULL;
  /* A screen that waits and then goes on must still do so. */
  if (rt->sleeper != 0 && base->shown_size < g_bytes_get_size (base->script))
    return apsis_host_screen_bytes (host->bundle, base);
  return apsis_host_quiet_screen_bytes (host->bundle, base);
}

void
apsis_host_leave (ApsisHost *host, const ApsisBundleScreen *screen)
{
  host->rt->layers[0] = (int16_t) index_of (host, screen);
  apsis_rt_leave (host->rt);
}
