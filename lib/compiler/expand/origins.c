/* Searching a plain project for the instance that made a node. */
#include "compiler/expand/origins.h"

/* The first node on the way down to @uid whose child was made from a component's. */
static const ApsisNode *
search (const ApsisNode *node, guint uid, guint *origin)
{
  if (apsis_node_uid (node) == uid)
    {
      *origin = apsis_node_origin (node);
      return node;
    }
  for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
    {
      guint count;
      const ApsisNode *const *children = apsis_node_children (node, property, &count);

      for (guint i = 0; i < count; i++)
        {
          const ApsisNode *found = search (children[i], uid, origin);

          if (found != NULL)
            return apsis_node_origin (children[i]) != 0 && !apsis_node_has_role (children[i], "font") ? node : found;
        }
    }
  return NULL;
}

guint
apsis_expanded_find_source (const ApsisNode *plain, guint uid, guint *origin)
{
  guint made_from = 0;
  const ApsisNode *found = search (plain, uid, &made_from);

  if (origin != NULL)
    *origin = made_from;
  return found != NULL ? apsis_node_uid (found) : uid;
}
