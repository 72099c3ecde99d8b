/* Finding things in a project by their names and texts. */
#include "editing/search.h"

#include "base/files.h"
#include "base/text.h"

static gboolean
holds (const char *text, const char *wanted)
{
  g_autofree char *folded = *text != '\0' ? apsis_name_fold (text) : NULL;

  return folded != NULL && strstr (folded, wanted) != NULL;
}

/* In the node itself, or in what belongs to it and is no widget: items, actions, conditions. */
static const char *
find_text (const ApsisNode *node, const char *wanted)
{
  const char *found = NULL;

  for (const ApsisProperty *property = apsis_node_kind (node)->properties; found == NULL && property->name != NULL;
       property++)
    {
      guint count;
      const ApsisNode *const *children = apsis_node_children (node, property, &count);

      if (property->type == APSIS_PROPERTY_TEXT && apsis_node_is_set (node, property->name)
          && holds (apsis_node_text (node, property->name), wanted))
        return apsis_node_text (node, property->name);
      for (guint i = 0; found == NULL && i < count && !g_str_equal (property->name, "widgets"); i++)
        found = find_text (children[i], wanted);
    }
  return found;
}

static void
search (const ApsisNode *node, const ApsisNode *holder, const char *wanted, GArray *matches)
{
  gboolean named = holds (apsis_node_name (node), wanted);
  ApsisMatch match = { .node = node, .holder = holder, .text = named ? NULL : find_text (node, wanted) };

  if (named || match.text != NULL)
    g_array_append_val (matches, match);
  for (guint i = 0; apsis_node_has (node, "widgets") && i < apsis_node_count (node, "widgets"); i++)
    search (apsis_node_child (node, "widgets", i), holder != NULL ? holder : node, wanted, matches);
}

GArray *
apsis_project_search (const ApsisNode *project, const char *wanted, guint first)
{
  g_autoptr (GArray) others = g_array_new (FALSE, FALSE, sizeof (ApsisMatch));
  GArray *matches = g_array_new (FALSE, FALSE, sizeof (ApsisMatch));
  g_autofree char *folded = apsis_name_fold (wanted);

  for (const ApsisProperty *list = apsis_node_kind (project)->properties; *folded != '\0' && list->name != NULL; list++)
    for (guint i = 0; list->type == APSIS_PROPERTY_LIST && i < apsis_node_count (project, list->name); i++)
      {
        const ApsisNode *child = apsis_node_child (project, list->name, i);

        search (child, NULL, folded, apsis_node_uid (child) == first ? matches : others);
      }
  return g_array_append_vals (matches, others->data, others->len);
}
