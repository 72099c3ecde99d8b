/* The Behaviour page, which puts its two views together. */
#include "behaviour/behaviour-page.h"

#include "base/i18n.h"
#include "behaviour/map-view.h"
#include "behaviour/variable-table.h"

static void
on_reveal (GtkStack *stack)
{
  gtk_stack_set_visible_child_name (stack, "variables");
}

GtkWidget *
apsis_behaviour_page_new (ApsisWorkspace *workspace)
{
  GtkWidget *page = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "name", "behaviour-views", NULL);

  gtk_stack_add_titled (stack, apsis_variable_table_new (workspace), "variables", _ ("Variables"));
  gtk_stack_add_titled (stack, apsis_map_view_new (workspace), "map", _ ("Map of the Screens"));
  gtk_box_append (GTK_BOX (page), g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", stack, "halign", GTK_ALIGN_CENTER,
                                                "margin-top", 6, "margin-bottom", 6, NULL));
  gtk_box_append (GTK_BOX (page), gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (GTK_BOX (page), GTK_WIDGET (stack));
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (on_reveal), stack, G_CONNECT_SWAPPED);
  return page;
}
