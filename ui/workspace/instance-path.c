/* The way from a screen into a component. */
#include "workspace/instance-path.h"

#include "compiler/widget-class.h"
#include "project/tree.h"

static const ApsisNode *
component_of (const ApsisNode *project, const ApsisNode *widget)
{
  return widget != NULL && apsis_widget_is (widget, APSIS_WIDGET_INSTANCE)
             ? apsis_node_child_named (project, "components", apsis_node_text (widget, "component"))
             : NULL;
}

const ApsisNode *
apsis_instance_path_follow (GArray *path, const ApsisNode *project, const ApsisNode *screen)
{
  const ApsisNode *holder = screen;

  for (guint i = 0; i < path->len; i++)
    {
      const ApsisNode *component =
          holder != NULL ? component_of (project, apsis_tree_find (holder, g_array_index (path, guint, i), NULL))
                         : NULL;

      if (component != NULL)
        holder = component;
      else
        g_array_set_size (path, i);
    }
  return holder;
}

static gboolean
descend (GArray *path, const ApsisNode *project, const ApsisNode *holder, const ApsisNode *wanted, GHashTable *seen)
{
  g_autoptr (GPtrArray) widgets = apsis_tree_collect (holder, "widget");

  for (guint i = 0; i < widgets->len; i++)
    {
      const ApsisNode *component = component_of (project, widgets->pdata[i]);
      guint uid = apsis_node_uid (widgets->pdata[i]);

      if (component == NULL || !g_hash_table_add (seen, (gpointer) component))
        continue;
      g_array_append_val (path, uid);
      if (component == wanted || descend (path, project, component, wanted, seen))
        return TRUE;
      g_array_set_size (path, path->len - 1);
    }
  return FALSE;
}

const ApsisNode *
apsis_instance_path_find (GArray *path, const ApsisNode *project, const ApsisNode *screen, const ApsisNode *component)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  g_array_set_size (path, 0);
  if (screen != NULL && descend (path, project, screen, component, seen))
    return screen;
  for (guint i = 0; i < apsis_node_count (project, "screens"); i++)
    if (descend (path, project, apsis_node_child (project, "screens", i), component, seen))
      return apsis_node_child (project, "screens", i);
  return NULL;
}
