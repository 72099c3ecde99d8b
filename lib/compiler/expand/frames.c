/* Going into an instance: its parameters, and the names, ids and places of its widgets. */
#include "compiler/expand/frames.h"

#include "base/files.h"
#include "compiler/expand/placeholders.h"
#include "compiler/expand/wording.h"
#include "compiler/values/expression.h"
#include "compiler/widget-place.h"
#include "project/script-names.h"

static void
bind_arguments (ApsisExpansion *expansion, ApsisFrame *frame)
{
  frame->n_arguments = apsis_node_count (frame->component, "parameters");
  frame->arguments = g_new (ApsisArgument, frame->n_arguments);
  for (guint i = 0; i < frame->n_arguments; i++)
    {
      const ApsisNode *parameter = apsis_node_child (frame->component, "parameters", i);
      const ApsisNode *given = apsis_node_child_named (frame->instance, "with", apsis_node_name (parameter));

      frame->arguments[i] =
          apsis_expand_argument (expansion, parameter, given != NULL ? apsis_node_text (given, "value") : NULL);
    }
  for (guint i = 0; i < apsis_node_count (frame->instance, "with"); i++)
    {
      const char *name = apsis_node_name (apsis_node_child (frame->instance, "with", i));

      if (apsis_node_child_named (frame->component, "parameters", name) == NULL)
        apsis_expansion_report (expansion, APSIS_SEVERITY_WARNING, "parameter",
                                _ ("The component “%s” has no parameter “%s”, so that has no effect."),
                                apsis_node_name (frame->component), name);
    }
}

static const ApsisNode *
find_component (ApsisExpansion *expansion, const ApsisNode *instance)
{
  const ApsisNode *component = apsis_components_find (expansion->components, instance);

  if (component == NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "broken-reference",
                            _ ("There is no component “%s”. Choose another, or add it."),
                            apsis_node_text (instance, "component"));
  else if (expansion->too_many
           || apsis_components_measure (expansion->components, component).state != APSIS_COMPONENT_SOUND)
    {
      expansion->n_unsettled++;
      return NULL;
    }
  return component;
}

static int
side_of (const ApsisNode *placed, const ApsisNode *component, const char *key)
{
  return apsis_node_int (apsis_node_is_set (placed, key) ? placed : component, key);
}

gboolean
apsis_frame_enter (ApsisExpansion *expansion, ApsisFrame *frame, const ApsisNode *instance, const ApsisNode *placed)
{
  const ApsisNode *component = find_component (expansion, instance);
  gsize n_ids;
  const gint32 *ids = apsis_node_ints (placed, "ids", &n_ids);

  if (component == NULL)
    return FALSE;
  *frame = (ApsisFrame){
    .outer = expansion->frame,
    .instance = instance,
    .component = component,
    .uid = apsis_node_uid (placed),
    .prefix = g_strconcat (apsis_node_name (placed), "_", NULL),
    .ids = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof (gint32)), ids, n_ids),
    .from = apsis_rect (0, 0, apsis_node_int (component, "width"), apsis_node_int (component, "height")),
    .to = apsis_rect (apsis_node_int (placed, "x"), apsis_node_int (placed, "y"), side_of (placed, component, "width"),
                      side_of (placed, component, "height")),
  };
  bind_arguments (expansion, frame);
  expansion->frame = frame;
  return TRUE;
}

void
apsis_frame_leave (ApsisExpansion *expansion, ApsisFrame *frame)
{
  expansion->frame = frame->outer;
  for (guint i = 0; i < frame->n_arguments; i++)
    apsis_argument_clear (&frame->arguments[i]);
  g_free (frame->arguments);
  g_free (frame->prefix);
  g_array_unref (frame->ids);
}

ApsisNode *
apsis_frame_derive (ApsisExpansion *expansion, const ApsisNode *source)
{
  guint64 key = (guint64) expansion->frame->uid << 32 | apsis_node_uid (source);
  guint uid = GPOINTER_TO_UINT (g_hash_table_lookup (expansion->uids, &key));
  ApsisNode *node = apsis_node_derive (source, uid, expansion->detaching ? 0 : apsis_node_uid (source));

  if (uid == 0)
    g_hash_table_insert (expansion->uids, g_memdup2 (&key, sizeof key), GUINT_TO_POINTER (apsis_node_uid (node)));
  return node;
}

static gint32
id_in (const ApsisFrame *frame, gint32 slot)
{
  return slot >= 0 && (guint) slot < frame->ids->len ? g_array_index (frame->ids, gint32, slot) : -1;
}

static void
give_ids (const ApsisFrame *frame, ApsisNode **widget)
{
  gsize count = 0;
  const gint32 *slots =
      apsis_widget_is (*widget, APSIS_WIDGET_INSTANCE) ? apsis_node_ints (*widget, "ids", &count) : NULL;
  g_autofree gint32 *ids = g_new (gint32, count);

  for (gsize i = 0; i < count; i++)
    ids[i] = id_in (frame, slots[i]);
  if (count > 0)
    apsis_node_set_ints (widget, "ids", ids, count);
  if (apsis_node_has (*widget, "id"))
    apsis_node_set_int (widget, "id", id_in (frame, apsis_node_int (*widget, "id")));
}

/* A name that is made from parameters is already the instance's own. */
static void
give_name (const ApsisExpansion *expansion, ApsisNode **widget, const ApsisNode *source)
{
  const char *written = apsis_node_name (source);
  g_autofree char *name = NULL;

  if (*written == '\0' || apsis_has_placeholders (written))
    return;
  if (apsis_node_has (*widget, "variable") && !apsis_node_is_set (*widget, "variable")
      && apsis_node_child_named (expansion->project, "variables", written) != NULL)
    apsis_node_set_text (widget, "variable", written);
  name = g_strconcat (expansion->frame->prefix, written, NULL);
  apsis_node_set_text (widget, "name", name);
}

/* An instance is stretched with the one around it, even if it has the size of its component. */
static void
give_size (ApsisExpansion *expansion, ApsisNode **instance)
{
  const ApsisFrame *frame = expansion->frame;
  const ApsisNode *component = apsis_components_find (expansion->components, *instance);

  if (component != NULL && frame->from.width != frame->to.width)
    apsis_node_set_int (instance, "width", side_of (*instance, component, "width"));
  if (component != NULL && frame->from.height != frame->to.height)
    apsis_node_set_int (instance, "height", side_of (*instance, component, "height"));
}

void
apsis_frame_place (ApsisExpansion *expansion, ApsisNode **widget, const ApsisNode *source)
{
  give_name (expansion, widget, source);
  give_ids (expansion->frame, widget);
  if (apsis_widget_is (*widget, APSIS_WIDGET_INSTANCE))
    give_size (expansion, widget);
  if (!apsis_widget_is (*widget, APSIS_WIDGET_GROUP))
    apsis_widget_carry (widget, expansion->frame->from, expansion->frame->to);
}

/* Whether @name is that of one of @holder's widgets, or of one within an instance there. */
static gboolean
is_own_name (const ApsisNode *holder, const char *name)
{
  for (guint i = 0; i < apsis_node_count (holder, "widgets"); i++)
    {
      const ApsisNode *widget = apsis_node_child (holder, "widgets", i);
      const char *own = apsis_node_name (widget);
      gsize length = strlen (own);

      if (apsis_widget_is (widget, APSIS_WIDGET_GROUP) ? is_own_name (widget, name)
          : apsis_widget_is (widget, APSIS_WIDGET_INSTANCE)
              ? length > 0 && g_ascii_strncasecmp (name, own, length) == 0 && name[length] == '_'
              : length > 0 && apsis_names_match (own, name))
        return TRUE;
    }
  return FALSE;
}

/* The project's variables come first, then the widgets of the innermost component. */
static const char *
prefix_for (const ApsisExpansion *expansion, const char *name)
{
  if (apsis_node_child_named (expansion->project, "variables", name) != NULL)
    return "";
  for (const ApsisFrame *frame = expansion->frame; frame != NULL; frame = frame->outer)
    if (is_own_name (frame->component, name))
      return frame->prefix;
  return "";
}

static char *
rename_in_expression (const ApsisExpansion *expansion, const char *text)
{
  GString *out = g_string_new (NULL);
  const char *done = text, *at = text;

  for (const char *start = apsis_expression_next_name (&at); start != NULL; start = apsis_expression_next_name (&at))
    {
      g_autofree char *name = g_strndup (start, at - start);
      g_autofree char *prefix = g_strdup (prefix_for (expansion, name));

      /* An expression knows a widget by its identifier too. */
      g_string_append (g_string_append_len (out, done, start - done), g_strdelimit (prefix, " -", '_'));
      done = start;
    }
  return g_string_free (g_string_append (out, done), FALSE);
}

static char *
rename_in_script (const ApsisFrame *frame, const char *text)
{
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();
  char *source = g_strdup (text);

  apsis_collect_widgets (frame->component, TRUE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    {
      const char *name = apsis_node_name (widgets->pdata[i]);
      g_autofree char *full = g_strconcat (frame->prefix, name, NULL);
      g_autofree char *before = source;

      source = *name != '\0' ? apsis_script_rename (before, "widget", name, full) : g_strdup (before);
    }
  return source;
}

char *
apsis_frame_rename (const ApsisExpansion *expansion, const ApsisProperty *property, const char *text)
{
  if (property->flags & APSIS_PROPERTY_SCRIPT)
    return rename_in_script (expansion->frame, text);
  if (g_strcmp0 (property->refers, "widget") == 0 && *prefix_for (expansion, text) != '\0')
    return g_strconcat (prefix_for (expansion, text), text, NULL);
  return property->flags & APSIS_PROPERTY_EXPRESSION ? rename_in_expression (expansion, text) : g_strdup (text);
}
