/* Finds the page, the screen and the component that show a node. */
#include "workspace/workspace.h"

#include "base/i18n.h"
#include "workspace/instance-path.h"

static gboolean
lies_in_assets (const ApsisNode *root, guint uid)
{
  static const char *const roles[] = { "font", "image", "colour", "theme", "look", "language" };

  for (gsize i = 0; i < G_N_ELEMENTS (roles); i++)
    if (apsis_tree_ancestor (root, uid, roles[i]) != NULL)
      return TRUE;
  return FALSE;
}

/* FALSE for a component that is placed nowhere. */
static gboolean
go_to_holder (ApsisWorkspace *self, guint uid)
{
  const ApsisNode *root = apsis_workspace_get_root (self);
  const ApsisNode *screen = apsis_tree_ancestor (root, uid, "screen");
  const ApsisNode *component = apsis_tree_ancestor (root, uid, "component");
  g_autoptr (GArray) path = g_array_new (FALSE, FALSE, sizeof (guint));

  if (component != NULL && component == apsis_workspace_get_holder (self))
    return TRUE;
  if (component != NULL)
    screen = apsis_instance_path_find (path, root, apsis_workspace_find (self, apsis_workspace_get_screen (self)),
                                       component);
  if (screen != NULL)
    apsis_workspace_set_screen (self, apsis_node_uid (screen));
  apsis_workspace_set_path (self, path);
  return component == NULL || screen != NULL;
}

void
apsis_workspace_reveal (ApsisWorkspace *self, guint uid)
{
  const ApsisNode *root = apsis_workspace_get_root (self);
  const ApsisNode *widget = apsis_tree_ancestor (root, uid, "widget");
  const ApsisNode *node = apsis_tree_find (root, uid, NULL);

  if (node == NULL)
    return;
  if (apsis_node_has_role (node, "script"))
    apsis_workspace_show_page (self, "scripts");
  else if (apsis_node_has_role (node, "variable"))
    apsis_workspace_show_page (self, "behaviour");
  else if (lies_in_assets (root, uid))
    apsis_workspace_show_page (self, "assets");
  else if (go_to_holder (self, uid))
    {
      if (widget != NULL)
        uid = apsis_node_uid (widget);
      apsis_workspace_select (self, widget != NULL ? uid : 0);
      apsis_workspace_show_page (self, "design");
    }
  else
    apsis_workspace_toast (self, _ ("Component “%s” is on no screen. Place it, and then edit it there."),
                           apsis_node_name (apsis_tree_ancestor (root, uid, "component")));
  g_signal_emit_by_name (self, "reveal", uid);
}
