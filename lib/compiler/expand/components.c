/* Questions about a project's components: which can be placed, and what their parameters are for. */
#include "compiler/expand/components.h"

#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"
#include "compiler/expand/placeholders.h"
#include "compiler/widget-class.h"
#include "project/tree.h"

typedef struct
{
  ApsisNode *screen;
  ApsisExtent extent;
} Measured;

static void
measured_free (gpointer data)
{
  apsis_node_unref (((Measured *) data)->screen);
  g_free (data);
}

struct ApsisComponents
{
  ApsisNode *project;
  GHashTable *by_name; /* folded */
  GHashTable *screens; /* Measured, by uid */
  GHashTable *extents; /* by component; NULL while that is being measured */
};

ApsisComponents *
apsis_components_new (const ApsisNode *project)
{
  ApsisComponents *components = g_new (ApsisComponents, 1);

  *components = (ApsisComponents){ .project = apsis_node_ref (project),
                                   .by_name = apsis_string_set_new (),
                                   .screens = g_hash_table_new_full (NULL, NULL, NULL, measured_free),
                                   .extents = g_hash_table_new_full (NULL, NULL, NULL, g_free) };
  for (guint i = apsis_node_count (project, "components"); i-- > 0;)
    {
      const ApsisNode *component = apsis_node_child (project, "components", i);

      g_hash_table_insert (components->by_name, apsis_name_fold (apsis_node_name (component)), (gpointer) component);
    }
  return components;
}

void
apsis_components_free (ApsisComponents *components)
{
  g_hash_table_unref (components->extents);
  g_hash_table_unref (components->by_name);
  g_hash_table_unref (components->screens);
  apsis_node_unref (components->project);
  g_free (components);
}

const ApsisNode *
apsis_components_find (ApsisComponents *components, const ApsisNode *instance)
{
  g_autofree char *folded = apsis_name_fold (apsis_node_text (instance, "component"));

  return *folded != '\0' ? g_hash_table_lookup (components->by_name, folded) : NULL;
}

static void
add_extent (ApsisExtent *sum, ApsisExtent more)
{
  sum->widgets = MIN (sum->widgets + more.widgets, APSIS_MAX_PLACED_WIDGETS + 1);
  sum->parts = MIN (sum->parts + more.parts, APSIS_MAX_PLACED_PARTS + 1);
  sum->depth = MAX (sum->depth, more.depth);
}

static void
add_placed (ApsisComponents *components, const ApsisNode *instance, ApsisExtent *sum)
{
  const ApsisNode *component = apsis_components_find (components, instance);
  gpointer known = NULL;
  ApsisExtent inner;

  if (component == NULL)
    return;
  if (g_hash_table_lookup_extended (components->extents, component, NULL, &known) && known == NULL)
    {
      sum->state = APSIS_COMPONENT_CIRCULAR;
      return;
    }
  inner = apsis_components_measure (components, component);
  if (inner.state == APSIS_COMPONENT_SOUND)
    add_extent (sum, inner);
  else if (sum->state == APSIS_COMPONENT_SOUND)
    sum->state = APSIS_COMPONENT_SPOILT;
}

ApsisExtent
apsis_components_measure (ApsisComponents *components, const ApsisNode *component)
{
  const ApsisExtent *known = g_hash_table_lookup (components->extents, component);
  g_autoptr (GPtrArray) nodes = known == NULL ? apsis_tree_collect (component, NULL) : NULL;
  ApsisExtent sum = { .state = APSIS_COMPONENT_SOUND };

  if (known != NULL)
    return *known;
  g_hash_table_insert (components->extents, (gpointer) component, NULL);
  for (guint i = 0; i < nodes->len; i++)
    {
      add_extent (&sum, (ApsisExtent){ .widgets = apsis_node_has_role (nodes->pdata[i], "widget"), .parts = 1 });
      if (apsis_widget_is (nodes->pdata[i], APSIS_WIDGET_INSTANCE))
        add_placed (components, nodes->pdata[i], &sum);
    }
  sum.depth++;
  if (sum.state == APSIS_COMPONENT_SOUND && sum.depth > APSIS_MAX_COMPONENT_DEPTH)
    sum.state = APSIS_COMPONENT_TOO_DEEP;
  if (sum.state == APSIS_COMPONENT_SOUND
      && (sum.widgets > APSIS_MAX_PLACED_WIDGETS || sum.parts > APSIS_MAX_PLACED_PARTS))
    sum.state = APSIS_COMPONENT_TOO_LARGE;
  g_hash_table_insert (components->extents, (gpointer) component, g_memdup2 (&sum, sizeof sum));
  return sum;
}

ApsisExtent
apsis_components_measure_screen (ApsisComponents *components, const ApsisNode *screen)
{
  gpointer key = GUINT_TO_POINTER (apsis_node_uid (screen));
  const Measured *known = g_hash_table_lookup (components->screens, key);
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();
  ApsisExtent sum = { .state = APSIS_COMPONENT_SOUND };

  if (known != NULL && known->screen == screen)
    return known->extent;
  apsis_collect_widgets (screen, TRUE, widgets);
  for (guint i = 0; i < widgets->len; i++)
    if (apsis_widget_is (widgets->pdata[i], APSIS_WIDGET_INSTANCE))
      add_placed (components, widgets->pdata[i], &sum);
  g_hash_table_insert (components->screens, key,
                       g_memdup2 (&(Measured){ .screen = apsis_node_ref (screen), .extent = sum }, sizeof (Measured)));
  return sum;
}

char *
apsis_component_state_describe (ApsisComponentState state)
{
  if (state == APSIS_COMPONENT_CIRCULAR)
    return g_strdup (_ ("It contains itself, directly or through another component. Take that instance out."));
  if (state == APSIS_COMPONENT_TOO_DEEP)
    return g_strdup_printf (_ ("Components lie in it more than %d deep. Detach some of them."),
                            APSIS_MAX_COMPONENT_DEPTH);
  return g_strdup_printf (_ ("Its components come to more than %d widgets, or %d parts of any sort. Place fewer."),
                          APSIS_MAX_PLACED_WIDGETS, APSIS_MAX_PLACED_PARTS);
}

gboolean
apsis_component_contains (const ApsisNode *project, const ApsisNode *outer, const ApsisNode *inner)
{
  g_autoptr (ApsisComponents) components = apsis_components_new (project);
  g_autoptr (GPtrArray) reached = g_ptr_array_new ();

  g_ptr_array_add (reached, (gpointer) outer);
  for (guint i = 0; i < reached->len; i++)
    {
      g_autoptr (GPtrArray) widgets = g_ptr_array_new ();

      if (apsis_node_uid (reached->pdata[i]) == apsis_node_uid (inner))
        return TRUE;
      apsis_collect_widgets (reached->pdata[i], TRUE, widgets);
      for (guint j = 0; j < widgets->len; j++)
        {
          const ApsisNode *next = apsis_widget_is (widgets->pdata[j], APSIS_WIDGET_INSTANCE)
                                      ? apsis_components_find (components, widgets->pdata[j])
                                      : NULL;

          if (next != NULL && !g_ptr_array_find (reached, next, NULL))
            g_ptr_array_add (reached, (gpointer) next);
        }
    }
  return FALSE;
}

/* An expression's parameter is as often a name before an index as it is all of it. */
static gboolean
fills (const ApsisNode *node, const ApsisProperty *property, const char *name)
{
  const char *text = apsis_node_get_template (node, property->name);
  gboolean whole = FALSE;
  g_autofree char *head = NULL;

  if (text == NULL && (property->type == APSIS_PROPERTY_TEXT || property->type == APSIS_PROPERTY_REFERENCE))
    text = apsis_node_text (node, property->name);
  if (text != NULL && property->flags & APSIS_PROPERTY_EXPRESSION)
    text = head = g_strndup (text, strcspn (text, "["));
  return text != NULL && apsis_placeholders_mention (text, name, &whole) && whole;
}

/* @asked holds the parameters that the search has been through, by component. */
static const ApsisProperty *
find_property (const ApsisNode *project, const ApsisNode *component, const char *name, GHashTable *asked)
{
  g_autoptr (GPtrArray) nodes = NULL;
  const ApsisProperty *found = NULL;

  if (component == NULL || g_hash_table_size (asked) > 1000
      || !g_hash_table_add (asked, g_strdup_printf ("%u %s", apsis_node_uid (component), name)))
    return NULL;
  nodes = apsis_tree_collect (component, NULL);
  for (guint i = 0; i < nodes->len && found == NULL; i++)
    {
      const ApsisNode *node = nodes->pdata[i];

      for (guint j = 0; apsis_widget_is (node, APSIS_WIDGET_INSTANCE) && j < apsis_node_count (node, "with"); j++)
        {
          const ApsisNode *argument = apsis_node_child (node, "with", j);

          if (found == NULL && fills (argument, apsis_kind_find (apsis_node_kind (argument), "value"), name))
            found = find_property (project,
                                   apsis_node_child_named (project, "components", apsis_node_text (node, "component")),
                                   apsis_node_name (argument), asked);
        }
      for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
        if (found == NULL && !apsis_node_has_role (node, "argument") && fills (node, property, name))
          found = property;
    }
  return found;
}

const ApsisProperty *
apsis_parameter_find_property (const ApsisNode *project, const ApsisNode *component, const char *name)
{
  g_autoptr (GHashTable) asked = apsis_string_set_new ();

  return find_property (project, component, name, asked);
}

const char *
apsis_instance_get_argument (const ApsisNode *instance, const ApsisNode *parameter)
{
  const ApsisNode *argument = apsis_node_child_named (instance, "with", apsis_node_name (parameter));

  return apsis_node_text (argument != NULL ? argument : parameter, "value");
}

void
apsis_arguments_map (const ApsisNode *project, ApsisNode **node, ApsisArgumentFunc func, gconstpointer data)
{
  gboolean instance = apsis_widget_is (*node, APSIS_WIDGET_INSTANCE);
  const char *list = instance ? "with" : "parameters";
  const ApsisNode *component =
      apsis_node_child_named (project, "components", apsis_node_text (*node, instance ? "component" : "name"));

  for (guint i = 0; i < apsis_node_count (*node, list); i++)
    {
      g_autoptr (ApsisNode) pair = apsis_node_ref (apsis_node_child (*node, list, i));
      const ApsisProperty *property = apsis_parameter_find_property (project, component, apsis_node_name (pair));
      g_autofree char *value = property != NULL ? func (property, apsis_node_text (pair, "value"), data) : NULL;

      if (value == NULL)
        continue;
      apsis_node_set_text (&pair, "value", value);
      apsis_node_set_child (node, list, i, pair);
    }
}
