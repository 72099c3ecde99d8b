/* What the views of colours, looks and languages have in common. */
#include "reuse/view-parts.h"

#include "base/i18n.h"
#include "compiler/problems.h"
#include "workspace/steps.h"

GtkBox *
apsis_view_tools_new (void)
{
  return g_object_new (GTK_TYPE_BOX, "spacing", 6, "name", "view-tools", NULL);
}

GtkWidget *
apsis_view_add_button (GtkBox *box, const char *label, const char *action)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", label, "action-name", action, NULL);

  gtk_box_append (box, button);
  return button;
}

GtkWidget *
apsis_view_empty_new (const char *icon, const char *title, const char *description)
{
  return g_object_new (ADW_TYPE_STATUS_PAGE, "icon-name", icon, "title", title, "description", description, "vexpand",
                       TRUE, NULL);
}

GtkWidget *
apsis_view_scroller_new (GtkWidget *content)
{
  GtkWidget *styled = g_object_new (ADW_TYPE_BIN, "css-name", "inspector", "child", content, NULL);

  gtk_widget_add_css_class (content, "view-content");
  return g_object_new (GTK_TYPE_SCROLLED_WINDOW, "vexpand", TRUE, "hexpand", TRUE, "child",
                       g_object_new (GTK_TYPE_VIEWPORT, "scroll-to-focus", TRUE, "child", styled, NULL), NULL);
}

void
apsis_field_follow (ApsisField *field)
{
  g_signal_connect_object (field->workspace, "preview-changed", G_CALLBACK (apsis_field_refresh), field,
                           G_CONNECT_SWAPPED);
}

void
apsis_view_release_focus (GtkWidget *widget)
{
  if (gtk_widget_get_focus_child (widget) != NULL && gtk_widget_get_root (widget) != NULL)
    gtk_root_set_focus (gtk_widget_get_root (widget), NULL);
}

void
apsis_view_list_uids (GString *text, const ApsisNode *project, const char *list)
{
  for (guint i = 0; i < apsis_node_count (project, list); i++)
    g_string_append_printf (text, "%u ", apsis_node_uid (apsis_node_child (project, list, i)));
}

void
apsis_edition_put_first (ApsisWorkspace *workspace, guint uid)
{
  ApsisDocument *document = apsis_workspace_get_document (workspace);
  ApsisPlace place;

  if (apsis_tree_find (apsis_document_get_root (document), uid, &place) == NULL)
    return;
  apsis_document_begin (document, _ ("Reorder"));
  apsis_document_move (document, uid, apsis_node_uid (place.parent), place.list, 0);
  apsis_document_commit (document);
}

void
apsis_edition_delete (ApsisWorkspace *workspace, guint uid)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (workspace));
  const ApsisNode *node = apsis_tree_find (project, uid, NULL);
  g_autofree char *subject = node != NULL ? apsis_describe_node (node) : NULL;
  /* Translators: %s is something like “Theme “dark””. */
  g_autofree char *message = node != NULL ? g_strdup_printf (_ ("%s was deleted."), subject) : NULL;

  if (node != NULL && apsis_tree_replace (&project, uid, NULL))
    apsis_workspace_apply_telling (workspace, _ ("Delete"), project, message);
}
