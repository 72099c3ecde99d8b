/* Searching a plain project for the instance that made a node. */
#include "compiler/expand/origins.h"

#include "project/tree.h"

/* That is the outermost node on the way to @uid whose child was made from a component's. */
guint
apsis_expanded_find_source (const ApsisNode *plain, guint uid, guint *origin)
{
  g_autoptr (GArray) trail = NULL;
  const ApsisNode *node = apsis_tree_trace (plain, uid, &trail);
  guint source = uid;

  if (origin != NULL)
    *origin = node != NULL ? apsis_node_origin (node) : 0;
  for (guint i = 0; i < trail->len; i++)
    {
      const ApsisNode *parent = g_array_index (trail, ApsisPlace, i).parent;

      if (apsis_node_origin (node) != 0 && !apsis_node_has_role (node, "font"))
        source = apsis_node_uid (parent);
      node = parent;
    }
  return source;
}
