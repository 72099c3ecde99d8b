/* Finds the nodes of a screen or a project at once, however many it has. */
#include "workspace/node-index.h"

#include "project/tree.h"

void
apsis_node_index_clear (ApsisNodeIndex *index)
{
  g_clear_pointer (&index->holder, apsis_node_unref);
  g_clear_pointer (&index->nodes, g_hash_table_unref);
}

const ApsisNode *
apsis_node_index_find (ApsisNodeIndex *index, const ApsisNode *holder, guint uid)
{
  if (index->holder != holder)
    {
      g_autoptr (GPtrArray) nodes = apsis_tree_collect (holder, NULL);

      apsis_node_index_clear (index);
      index->holder = apsis_node_ref (holder);
      index->nodes = g_hash_table_new (NULL, NULL);
      for (guint i = 0; i < nodes->len; i++)
        g_hash_table_insert (index->nodes, GUINT_TO_POINTER (apsis_node_uid (nodes->pdata[i])), nodes->pdata[i]);
    }
  return g_hash_table_lookup (index->nodes, GUINT_TO_POINTER (uid));
}
