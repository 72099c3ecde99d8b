/* Naming instances. */
#include "compiler/expand/instance-names.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/widget-class.h"
#include "project/tree.h"

typedef struct
{
  GHashTable *taken;
  guint count;
} Naming;

static gboolean
lacks_name (const ApsisNode *node)
{
  return apsis_widget_is (node, APSIS_WIDGET_INSTANCE) && *apsis_node_name (node) == '\0';
}

static void
give_name (ApsisNode **node, gpointer data)
{
  Naming *naming = data;

  while (lacks_name (*node))
    {
      g_autofree char *stem = apsis_text_identifier (apsis_node_text (*node, "component"));
      g_autofree char *name = g_strdup_printf ("%s%u", stem, ++naming->count);

      if (g_hash_table_add (naming->taken, apsis_name_fold (name)))
        apsis_node_set_text (node, "name", name);
    }
}

void
apsis_project_name_instances (ApsisNode **project)
{
  static const char *const lists[] = { "screens", "components" };
  g_autoptr (GHashTable) taken = NULL;
  Naming naming;

  if (!apsis_node_holds_any (*project, APSIS_QUESTION_UNNAMED, lacks_name))
    return;
  taken = apsis_string_set_new ();
  apsis_tree_gather_names (*project, "widget", taken);
  naming = (Naming){ .taken = taken };
  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < apsis_node_count (*project, lists[i]); j++)
      {
        g_autoptr (ApsisNode) holder = apsis_node_ref (apsis_node_child (*project, lists[i], j));

        apsis_tree_map (&holder, give_name, &naming);
        apsis_node_set_child (project, lists[i], j, holder);
      }
}
