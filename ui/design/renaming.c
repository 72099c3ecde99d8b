/* Giving a screen or a widget the name that was typed for it. */
#include "design/renaming.h"

#include "base/i18n.h"
#include "editing/stacking.h"
#include "project/tree.h"
#include "workspace/caption-names.h"

/* Why @node cannot be called @name, or NULL. Widgets may have no name, and may share one across screens. */
static char *
check_name (const ApsisNode *root, const ApsisNode *node, const char *name)
{
  gboolean widget = apsis_node_has_role (node, "widget");
  const ApsisNode *scope = widget ? apsis_widget_find_holder (root, apsis_node_uid (node)) : root;
  const ApsisNode *other = apsis_tree_find_named (scope, apsis_node_kind (node)->role, name);

  if (*name == '\0')
    return widget ? NULL : g_strdup (_ ("A screen needs a name."));
  if (other == NULL || other == node)
    return NULL;
  if (apsis_node_has_role (scope, "component"))
    return g_strdup_printf (_ ("The name “%s” is taken."), name);
  return g_strdup_printf (widget ? _ ("This screen already has a widget called “%s”.")
                                 : _ ("There is already a screen called “%s”."),
                          name);
}

void
apsis_rename_node (ApsisWorkspace *workspace, guint uid, const char *typed)
{
  ApsisDocument *document = apsis_workspace_get_document (workspace);
  const ApsisNode *node = apsis_workspace_find (workspace, uid);
  g_autofree char *name = g_strstrip (g_strdup (typed));
  g_autofree char *objection = NULL;

  apsis_caption_names_release (document, uid);
  if (node == NULL || g_str_equal (name, apsis_node_name (node)))
    return;
  objection = check_name (apsis_document_get_root (document), node, name);
  if (objection != NULL)
    {
      apsis_workspace_toast (workspace, "%s", objection);
      return;
    }
  apsis_document_begin (document, _ ("Rename"));
  apsis_document_set (document, uid, "name", g_variant_new_string (name));
  apsis_document_commit (document);
}
