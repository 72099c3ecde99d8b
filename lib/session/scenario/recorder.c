/* Writing a scenario from what is done to a running panel. */
#include "session/scenario/recorder.h"

#include "base/files.h"
#include "base/text.h"
#include "host/scenario.h"

/* A press that is shorter does not repeat, and a change that comes sooner needs no wait. */
#define SHORT (400 * G_TIME_SPAN_MILLISECOND)
#define WAIT_MARGIN 0.2
#define DRAG_PIXELS 3

struct ApsisRecorder
{
  ApsisHost *host;
  GPtrArray *lines;
  guint first_set;                   /* the lines from here on only set values */
  const ApsisBundleScreen *expected; /* by the lines so far */
  GPtrArray *changed;                /* the names of variables, since the last step */
  gint64 stepped, heard;
  char *held; /* what is being pressed, in a step's words */
  ApsisOperation press, last;
  gint64 pressed;
  gboolean off;
};

ApsisRecorder *
apsis_recorder_new (ApsisHost *host, gint64 now)
{
  ApsisRecorder *self = g_new0 (ApsisRecorder, 1);

  self->host = host;
  self->lines = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  self->changed = g_ptr_array_new_with_free_func (g_free);
  self->stepped = self->heard = now;
  return self;
}

void
apsis_recorder_free (ApsisRecorder *self)
{
  g_ptr_array_unref (self->lines);
  g_ptr_array_unref (self->changed);
  g_free (self->held);
  g_free (self);
}

/* Takes @line. */
static void
add (ApsisRecorder *self, char *line)
{
  g_ptr_array_add (self->lines, line);
  self->first_set = self->lines->len;
}

static void
add_wait (ApsisRecorder *self, double seconds)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  add (self, g_strconcat ("wait ", g_ascii_formatd (text, sizeof text, "%.1f", seconds), NULL));
}

/* A pause is kept only if something happened in it by itself. */
static void
add_expectations (ApsisRecorder *self, gint64 now)
{
  const ApsisBundleScreen *screen = apsis_host_get_screen (self->host);

  if (self->held != NULL)
    return;
  if (self->heard - self->stepped > SHORT)
    add_wait (self, MIN ((double) (self->heard - self->stepped) / G_TIME_SPAN_SECOND + WAIT_MARGIN,
                         (double) (now - self->stepped) / G_TIME_SPAN_SECOND));
  if (screen != NULL && screen != self->expected)
    {
      g_autofree char *name = apsis_scenario_quote (screen->name, FALSE);

      add (self, g_strconcat ("expect screen ", name, NULL));
      self->expected = screen;
    }
  for (guint i = 0; i < self->changed->len; i++)
    {
      g_autofree char *value = NULL, *quoted = NULL;

      apsis_host_get (self->host, self->changed->pdata[i], &value, NULL);
      quoted = apsis_scenario_quote (value != NULL ? value : "--", FALSE);
      add (self, g_strconcat ("expect ", self->changed->pdata[i], "=", quoted, NULL));
    }
  g_ptr_array_set_size (self->changed, 0);
  self->stepped = self->heard = now;
}

void
apsis_recorder_hear (ApsisRecorder *self, const ApsisEvent *event, gint64 now)
{
  g_autofree char *name = NULL;
  ApsisElement element;

  if (event->type == APSIS_EVENT_CHANGED)
    name = apsis_element_dup_name ((ApsisElement){ .variable = event->variable, .index = event->index });
  else if ((event->type == APSIS_EVENT_TOGGLE || event->type == APSIS_EVENT_SLIDER) && event->widget != NULL
           && apsis_element_find (apsis_host_get_bundle (self->host)->program, event->widget, &element, NULL))
    name = apsis_element_dup_name (element);
  if (name != NULL || event->type == APSIS_EVENT_SCREEN)
    self->heard = now;
  if (name != NULL && !g_ptr_array_find_with_equal_func (self->changed, name, g_str_equal, NULL))
    g_ptr_array_add (self->changed, g_steal_pointer (&name));
}

void
apsis_recorder_order (ApsisRecorder *self, const char *line, gint64 now)
{
  add_expectations (self, now);
  add (self, g_strdup (line));
}

/* Of the values that a slider or a signal runs through, only the last counts; but a chart takes them all. */
void
apsis_recorder_set (ApsisRecorder *self, ApsisElement element, const char *value, gint64 now)
{
  g_autofree char *name = apsis_element_dup_name (element);
  g_autofree char *start = g_strconcat ("set ", name, "=", NULL);
  g_autofree char *quoted = apsis_scenario_quote (value != NULL ? value : "--", FALSE);

  add_expectations (self, now);
  for (guint i = self->lines->len; !element.variable->appends && i-- > self->first_set;)
    if (g_str_has_prefix (self->lines->pdata[i], start))
      g_ptr_array_remove_index (self->lines, i);
  g_ptr_array_add (self->lines, g_strconcat (start, quoted, NULL));
}

/* A name lasts when the widget is moved, but stands for its middle. */
static char *
describe_touch (ApsisRecorder *self, int x, int y)
{
  const ApsisBundleScreen *screen = apsis_host_get_screen (self->host);
  const ApsisBinding *found = NULL;
  guint namesakes = 0;

  for (guint i = 0; screen != NULL && i < screen->bindings->len; i++)
    {
      const ApsisBinding *binding = screen->bindings->pdata[i];

      if (binding->input != APSIS_INPUT_NONE
          && apsis_rect_contains (apsis_bundle_screen_box (screen, binding->node), x, y))
        found = binding;
    }
  for (guint i = 0; found != NULL && i < screen->bindings->len; i++)
    namesakes += ((const ApsisBinding *) screen->bindings->pdata[i])->input != APSIS_INPUT_NONE
                 && apsis_names_match (((const ApsisBinding *) screen->bindings->pdata[i])->name, found->name);
  if (namesakes == 1 && !apsis_host_is_editing (self->host)
      && (g_str_equal (found->kind, "button") || g_str_equal (found->kind, "toggle"))
      && g_regex_match_simple ("^(?!key$)\\pL[\\w.-]*$", found->name, G_REGEX_CASELESS, 0))
    return g_strdup (found->name);
  return g_strdup_printf ("%d %d", x, y);
}

static void
end_press (ApsisRecorder *self, gint64 now)
{
  g_autofree char *held = g_steal_pointer (&self->held);
  gboolean key = self->press.type == APSIS_OPERATION_KEY;
  gboolean moved = ABS (self->last.x - self->press.x) + ABS (self->last.y - self->press.y) > DRAG_PIXELS;

  if (!moved && now - self->pressed < SHORT)
    add (self, g_strconcat (key ? "" : "tap ", held, NULL));
  else
    {
      add (self, g_strconcat ("press ", held, NULL));
      if (moved)
        add (self, g_strdup_printf ("move %d %d", self->last.x, self->last.y));
      else
        add_wait (self, (double) (now - self->pressed) / G_TIME_SPAN_SECOND);
      add (self, g_strdup ("release"));
      /* How often a held control repeats depends on the moment. */
      if (!moved)
        g_ptr_array_set_size (self->changed, 0);
    }
  self->stepped = self->heard = now;
}

static void
switch_power (ApsisRecorder *self, gboolean on, gint64 now)
{
  if (!self->off)
    add_expectations (self, now);
  self->off = !on;
  if (!on)
    return;
  add (self, g_strdup ("power-cycle"));
  /* That step waits for the host by itself. */
  self->stepped = self->heard = now + 3 * G_TIME_SPAN_SECOND;
}

void
apsis_recorder_operate (ApsisRecorder *self, const ApsisOperation *operation, gint64 now)
{
  const ApsisKey *key = apsis_model_get_key (apsis_host_get_bundle (self->host)->target.model, operation->key);
  gboolean same = self->held != NULL && operation->type == self->press.type && operation->key == self->press.key;

  if (same && operation->phase != APSIS_TOUCH_DOWN)
    self->last = *operation;
  if (self->held != NULL && (same ? operation->phase == APSIS_TOUCH_UP : operation->phase == APSIS_TOUCH_DOWN))
    end_press (self, now);
  if (operation->type == APSIS_OPERATION_POWER)
    switch_power (self, operation->phase == APSIS_TOUCH_DOWN, now);
  else if (operation->phase == APSIS_TOUCH_DOWN && self->held == NULL && !self->off
           && (operation->type == APSIS_OPERATION_TOUCH || key != NULL))
    {
      add_expectations (self, now);
      self->press = self->last = *operation;
      self->pressed = now;
      self->held = operation->type == APSIS_OPERATION_KEY ? g_strconcat ("key ", key->name, NULL)
                                                          : describe_touch (self, operation->x, operation->y);
    }
}

char *
apsis_recorder_dup_text (ApsisRecorder *self, gint64 now)
{
  GString *text = g_string_new (NULL);

  add_expectations (self, now);
  for (guint i = 0; i < self->lines->len; i++)
    g_string_append_printf (text, "%s\n", (const char *) self->lines->pdata[i]);
  return g_string_free (text, FALSE);
}
