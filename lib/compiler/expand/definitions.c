/* The problems of what is designed once, whether or not anything uses it. */
#include "compiler/expand/definitions.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/expand/editions.h"
#include "project/tree.h"

static void
check_names (ApsisExpansion *expansion, const ApsisNode *holder, const char *list)
{
  g_autoptr (GHashTable) names = apsis_string_set_new ();

  for (guint i = 0; i < apsis_node_count (holder, list); i++)
    {
      expansion->subject = apsis_node_child (holder, list, i);
      if (*apsis_node_name (expansion->subject) == '\0')
        apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "unfinished", _ ("It has no name. Give it one."));
      else if (!g_hash_table_add (names, apsis_name_fold (apsis_node_name (expansion->subject))))
        apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "name-taken",
                                _ ("Another one has the same name. Rename one of them."));
    }
}

/* The compiler tells of those in widgets, which come before it. */
static void
check_unknown_keys (ApsisExpansion *expansion, const ApsisNode *holder, const char *list)
{
  for (guint i = 0; i < apsis_node_count (holder, list); i++)
    {
      GVariant *unknown = apsis_node_get_unknown (expansion->subject = apsis_node_child (holder, list, i));

      for (gsize j = 0; unknown != NULL && j < g_variant_n_children (unknown); j++)
        {
          const char *key;

          g_variant_get_child (unknown, j, "(&s&s)", &key, NULL);
          if (*key != '$')
            apsis_expansion_report (expansion, APSIS_SEVERITY_WARNING, "unknown-key",
                                    _ ("This Apsis does not know the key “%s”. It is kept, but has no effect."), key);
        }
    }
}

static void
check_colours (ApsisExpansion *expansion, const ApsisNode *holder, const char *list)
{
  for (guint i = 0; i < apsis_node_count (holder, list); i++)
    {
      const ApsisNode *node = expansion->subject = apsis_node_child (holder, list, i);

      for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
        {
          g_autoptr (GError) error = NULL;

          if (property->type == APSIS_PROPERTY_COLOUR
              && apsis_colour_resolve (expansion->project, expansion->theme, apsis_node_text (node, property->name),
                                       &error)
                     == NULL)
            apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "broken-reference", "%s", error->message);
          if (apsis_node_get_template (node, property->name) != NULL)
            apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "parameter",
                                    _ ("“%s” names a parameter, which only a component has. Give it a value."),
                                    property->name);
        }
    }
}

static gboolean
is_colour_used (const ApsisNode *project, const char *name)
{
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (project, NULL);

  for (guint i = 0; i < nodes->len; i++)
    for (const ApsisProperty *property = apsis_node_kind (nodes->pdata[i])->properties; property->name != NULL;
         property++)
      {
        const char *text = property->type == APSIS_PROPERTY_COLOUR || property->type == APSIS_PROPERTY_TEXT
                               ? apsis_node_text (nodes->pdata[i], property->name)
                               : "";

        if (*text == '@' && apsis_names_match (text + 1, name))
          return TRUE;
      }
  return FALSE;
}

/* One that only a theme has, and that nothing names, is most likely misspelt. */
static void
check_theme_colours (ApsisExpansion *expansion, const ApsisNode *theme)
{
  expansion->subject = theme;
  for (guint i = 0; i < apsis_node_count (theme, "colours"); i++)
    {
      const char *name = apsis_node_name (apsis_node_child (theme, "colours", i));

      if (apsis_node_child_named (expansion->project, "colours", name) == NULL
          && !is_colour_used (expansion->project, name))
        apsis_expansion_report (
            expansion, APSIS_SEVERITY_WARNING, "unknown-key",
            _ ("The project has no colour “%s”, so its value here has no effect. Correct the name, or add the colour."),
            name);
    }
}

static void
check_component (ApsisExpansion *expansion, const ApsisNode *component)
{
  ApsisComponentState state = apsis_components_measure (expansion->components, component).state;
  g_autofree char *sentence = NULL;

  check_names (expansion, component, "parameters");
  check_unknown_keys (expansion, component, "parameters");
  if (state == APSIS_COMPONENT_SOUND || state == APSIS_COMPONENT_SPOILT)
    return;
  sentence = apsis_component_state_describe (state);
  expansion->subject = component;
  apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, state == APSIS_COMPONENT_CIRCULAR ? "loop" : "too-large",
                          "%s", sentence);
}

void
apsis_check_definitions (ApsisExpansion *expansion, guint edition)
{
  static const char *const lists[] = { "colours", "themes", "looks", "languages", "components" };
  const ApsisNode *project = expansion->project;

  check_colours (expansion, project, "colours");
  check_colours (expansion, project, "looks");
  if (expansion->theme != NULL)
    check_colours (expansion, expansion->theme, "colours");
  for (guint i = 0; edition == 0 && i < G_N_ELEMENTS (lists); i++)
    {
      check_names (expansion, project, lists[i]);
      check_unknown_keys (expansion, project, lists[i]);
    }
  for (guint i = 0; edition == 0 && i < apsis_node_count (project, "themes"); i++)
    check_theme_colours (expansion, apsis_node_child (project, "themes", i));
  for (guint i = 0; edition == 0 && i < apsis_node_count (project, "components"); i++)
    check_component (expansion, apsis_node_child (project, "components", i));
  expansion->subject = project;
  if (edition == 0 && apsis_editions_count (project) > APSIS_MAX_EDITIONS)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "too-large",
                            _ ("Its themes times its languages are %u; the limit is %d. Take some out."),
                            apsis_editions_count (project), APSIS_MAX_EDITIONS);
}

gboolean
apsis_check_placed_too_many (ApsisExpansion *expansion)
{
  guint parts = 0;

  for (guint i = 0;
       apsis_node_is_set (expansion->project, "components") && i < apsis_node_count (expansion->project, "screens");
       i++)
    {
      const ApsisNode *screen = apsis_node_child (expansion->project, "screens", i);
      ApsisExtent extent = apsis_components_measure_screen (expansion->components, screen);
      g_autofree char *sentence = NULL;

      parts += extent.parts;
      if (extent.widgets <= APSIS_MAX_PLACED_WIDGETS && parts <= APSIS_MAX_PLACED_PARTS)
        continue;
      sentence = apsis_component_state_describe (APSIS_COMPONENT_TOO_LARGE);
      expansion->subject = extent.widgets > APSIS_MAX_PLACED_WIDGETS ? screen : expansion->project;
      apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "too-large", "%s", sentence);
      return TRUE;
    }
  return FALSE;
}
