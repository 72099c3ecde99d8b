/* The bar over the canvas while a component is edited in place. */
#include "design/reuse/component-bar.h"

#include "base/i18n.h"

static void
update (GtkWidget *bar, ApsisWorkspace *workspace)
{
  const ApsisNode *component =
      apsis_workspace_get_path (workspace)->len > 0 ? apsis_workspace_get_holder (workspace) : NULL;
  g_autoptr (GPtrArray) uses = NULL;
  g_autofree char *text = NULL;

  gtk_widget_set_visible (bar, component != NULL);
  if (component == NULL)
    return;
  uses = apsis_tree_find_uses (apsis_workspace_get_root (workspace), "component", apsis_node_name (component));
  text = g_strdup_printf (apsis_ngettext ("Editing component “%s”, which has %u instance",
                                          "Editing component “%s”, which has %u instances", uses->len),
                          apsis_node_name (component), uses->len);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (bar)), text);
}

static void
on_moved (GtkWidget *bar, GParamSpec *spec, ApsisWorkspace *workspace)
{
  update (bar, workspace);
}

GtkWidget *
apsis_component_bar_new (ApsisWorkspace *workspace)
{
  GtkWidget *bar = g_object_new (GTK_TYPE_BOX, "spacing", 12, "name", "component-bar", "visible", FALSE, "halign",
                                 GTK_ALIGN_CENTER, "valign", GTK_ALIGN_START, NULL);

  gtk_widget_add_css_class (bar, "stage-hint");
  gtk_box_append (GTK_BOX (bar), g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append (GTK_BOX (bar), g_object_new (GTK_TYPE_BUTTON, "label", _ ("Done"), "action-name", "component.leave",
                                               "focus-on-click", FALSE, NULL));
  g_signal_connect_object (workspace, "notify::screen", G_CALLBACK (on_moved), bar, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), bar, G_CONNECT_SWAPPED);
  return bar;
}
