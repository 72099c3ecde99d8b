/* Writing a scenario from what is done to a running panel. */
#include "session/scenario/recorder.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/values/scope.h"
#include "compiler/widgets/widget-list.h"
#include "host/scenario.h"
#include "project/expression-names.h"
#include "project/tree.h"

/* A press that is shorter does not repeat, and a change that comes sooner needs no wait. */
#define SHORT (400 * G_TIME_SPAN_MILLISECOND)
#define WAIT_UNIT (100 * G_TIME_SPAN_MILLISECOND)
#define DRAG_PIXELS 3

struct ApsisRecorder
{
  ApsisHost *host;
  GPtrArray *lines;
  guint first_set;                   /* the lines from here on only set values */
  const ApsisBundleScreen *expected; /* by the lines so far */
  GPtrArray *changed;                /* the names of variables, since the last step */
  GHashTable *watched;               /* the folded names of the variables that conditions test */
  gint64 stepped;
  gint64 counted; /* a timer may have run since then, and no wait says so */
  gint64 fired;   /* when something last happened by itself, if that was after .counted */
  char *held;     /* what is being pressed, in a step's words */
  gboolean held_written;
  ApsisOperation press, last;
  gint64 pressed;
  gboolean off;
};

static void
watch_names (GHashTable *watched, ApsisScope *scope, const char *condition)
{
  const char *at = condition;
  const ApsisDeclaration *whole = *condition != '\0' ? apsis_scope_find (scope, condition) : NULL;

  if (whole != NULL)
    g_hash_table_add (watched, apsis_name_fold (whole->variable->name));
  for (const char *start = apsis_expression_next_name (&at); start != NULL; start = apsis_expression_next_name (&at))
    {
      g_autofree char *name = g_strndup (start, at - start);
      const ApsisDeclaration *found = apsis_scope_find (scope, name);

      if (found != NULL)
        g_hash_table_add (watched, apsis_name_fold (found->variable->name));
    }
}

/* What such a variable has been matters, not only what it is: an alarm is armed again, or the focus moves on. */
static GHashTable *
find_watched (const ApsisNode *project)
{
  g_autoptr (ApsisScope) scope = apsis_scope_new (project);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (project, NULL);
  GHashTable *watched = apsis_string_set_new ();

  for (guint i = 0; i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      if ((property->flags & APSIS_PROPERTY_EXPRESSION) != 0 && g_str_has_suffix (property->name, "-if"))
        watch_names (watched, scope, apsis_node_text (nodes->pdata[i], property->name));
  return watched;
}

static gboolean
is_watched (ApsisRecorder *self, const ApsisVariable *variable)
{
  g_autofree char *folded = apsis_name_fold (variable->name);

  return g_hash_table_contains (self->watched, folded);
}

ApsisRecorder *
apsis_recorder_new (ApsisHost *host, gint64 now)
{
  ApsisRecorder *self = g_new0 (ApsisRecorder, 1);

  self->host = host;
  self->lines = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  self->changed = g_ptr_array_new_with_free_func (g_free);
  self->watched = find_watched (apsis_host_get_bundle (host)->project);
  self->stepped = self->counted = now;
  return self;
}

void
apsis_recorder_free (ApsisRecorder *self)
{
  g_ptr_array_unref (self->lines);
  g_ptr_array_unref (self->changed);
  g_hash_table_unref (self->watched);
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
add_wait (ApsisRecorder *self, gint64 microseconds)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  add (self,
       g_strconcat ("wait ", g_ascii_formatd (text, sizeof text, "%.1f", (double) microseconds / G_TIME_SPAN_SECOND),
                    NULL));
}

/* A pause is kept if something happened in it by itself. Values do not put a timeout off, so they do not end a pause;
 * other steps do, and keep it if an action is waiting, which will go on that much sooner. */
static void
add_pause (ApsisRecorder *self, gboolean ends, gint64 now)
{
  gboolean fired = self->fired > self->counted;

  /* A screen's time runs from the step that opened it. */
  if (!fired && apsis_host_get_screen (self->host) != self->expected)
    self->counted = self->stepped;
  if (fired)
    add_wait (self, self->fired - self->counted + CLAMP (now - self->fired, WAIT_UNIT, 2 * WAIT_UNIT));
  else if (ends && apsis_host_get_runtime (self->host)->sleeper != 0 && now - self->counted >= WAIT_UNIT)
    add_wait (self, now - self->counted);
  if (fired || ends)
    self->counted = now;
}

static void
add_expectations (ApsisRecorder *self, gboolean ends_pause, gint64 now)
{
  const ApsisBundleScreen *screen = apsis_host_get_screen (self->host);

  if (self->held != NULL)
    return;
  add_pause (self, ends_pause, now);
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
  self->stepped = now;
}

/* A press becomes a tap at its end, unless something has had to be written meanwhile. */
static void
write_press (ApsisRecorder *self)
{
  if (self->held != NULL && !self->held_written)
    add (self, g_strconcat ("press ", self->held, NULL));
  self->held_written = self->held != NULL;
}

static gboolean
has_moved (ApsisRecorder *self)
{
  return ABS (self->last.x - self->press.x) + ABS (self->last.y - self->press.y) > DRAG_PIXELS;
}

static void
write_move (ApsisRecorder *self)
{
  g_autofree char *line = g_strdup_printf ("move %d %d", self->last.x, self->last.y);

  write_press (self);
  if (!g_str_equal (line, self->lines->pdata[self->lines->len - 1]))
    add (self, g_steal_pointer (&line));
}

void
apsis_recorder_note_timer (ApsisRecorder *self, gint64 now)
{
  self->fired = now;
}

void
apsis_recorder_hear (ApsisRecorder *self, const ApsisEvent *event, gint64 now)
{
  g_autofree char *name = NULL;
  ApsisElement element = { .variable = event->variable, .index = event->index };

  if (event->type == APSIS_EVENT_CHANGED
      || ((event->type == APSIS_EVENT_TOGGLE || event->type == APSIS_EVENT_SLIDER) && event->widget != NULL
          && apsis_element_find (apsis_host_get_bundle (self->host)->program, event->widget, &element, NULL)))
    name = apsis_element_dup_name (element);
  if (name == NULL && event->type != APSIS_EVENT_SCREEN)
    return;
  /* An action may have read the values so far. */
  self->first_set = self->lines->len;
  /* A display that runs the design by itself has timers of its own. */
  if (now - self->stepped > SHORT)
    self->fired = now;
  if (name != NULL && self->held != NULL && has_moved (self) && is_watched (self, element.variable))
    write_move (self);
  if (name != NULL && !g_ptr_array_find_with_equal_func (self->changed, name, g_str_equal, NULL))
    g_ptr_array_add (self->changed, g_steal_pointer (&name));
}

void
apsis_recorder_order (ApsisRecorder *self, const char *line, gint64 now)
{
  add_expectations (self, TRUE, now);
  write_press (self);
  add (self, g_strdup (line));
}

/* Of the values that a slider or a signal runs through, only the last counts; but a chart or a condition takes them
 * all. */
void
apsis_recorder_set (ApsisRecorder *self, ApsisElement element, const char *value, gint64 now)
{
  g_autofree char *name = apsis_element_dup_name (element);
  g_autofree char *start = g_strconcat ("set ", name, "=", NULL);
  g_autofree char *quoted = apsis_scenario_quote (value != NULL ? value : "--", FALSE);
  gboolean replaces = !element.variable->appends && !is_watched (self, element.variable);

  add_expectations (self, FALSE, now);
  write_press (self);
  for (guint i = self->lines->len; replaces && i-- > self->first_set;)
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
  if (namesakes == 1 && !apsis_host_is_editing (self->host) && apsis_kind_name_is (found->kind, APSIS_WIDGET_TAPPED)
      && g_regex_match_simple ("^(?!key$)\\pL[\\w.-]*$", found->name, G_REGEX_CASELESS, 0))
    return g_strdup (found->name);
  return g_strdup_printf ("%d %d", x, y);
}

static void
end_press (ApsisRecorder *self, gint64 now)
{
  gboolean key = self->press.type == APSIS_OPERATION_KEY;
  gboolean brief = now - self->pressed < SHORT;

  if (!has_moved (self) && brief && !self->held_written)
    add (self, g_strconcat (key ? "" : "tap ", self->held, NULL));
  else
    {
      write_press (self);
      if (has_moved (self))
        write_move (self);
      else if (!brief)
        {
          add_wait (self, now - self->pressed);
          /* How often a held control repeats depends on the moment. */
          g_ptr_array_set_size (self->changed, 0);
        }
      add (self, g_strdup ("release"));
    }
  g_clear_pointer (&self->held, g_free);
  self->held_written = FALSE;
  self->stepped = self->counted = now;
}

static void
switch_power (ApsisRecorder *self, gboolean on, gint64 now)
{
  if (!self->off)
    add_expectations (self, TRUE, now);
  self->off = !on;
  if (!on)
    return;
  add (self, g_strdup ("power-cycle"));
  /* That step waits for the host by itself. */
  self->stepped = self->counted = now + 3 * G_TIME_SPAN_SECOND;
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
      add_expectations (self, TRUE, now);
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

  add_expectations (self, TRUE, now);
  for (guint i = 0; i < self->lines->len; i++)
    g_string_append_printf (text, "%s\n", (const char *) self->lines->pdata[i]);
  return g_string_free (text, FALSE);
}
