/* Puts the Assets page's views together. Each is built when it is first shown. */
#include "reuse/asset-views.h"

#include "assets/assets-page.h"
#include "base/i18n.h"
#include "reuse/language-view.h"
#include "reuse/look-view.h"
#include "reuse/theme-view.h"

static const struct
{
  const char *name, *title;
  const char *roles[2]; /* of the nodes that it shows */

  GtkWidget *(*create) (ApsisWorkspace *workspace);
} views[] = {
  { .name = "files",
    .title = N_ ("Fonts and Pictures"),
    .roles = { "font", "image" },
    .create = apsis_assets_page_new },
  { .name = "themes",
    .title = N_ ("Colours and Themes"),
    .roles = { "colour", "theme" },
    .create = apsis_theme_view_new },
  { .name = "looks", .title = N_ ("Looks"), .roles = { "look", "look" }, .create = apsis_look_view_new },
  { .name = "languages",
    .title = N_ ("Languages"),
    .roles = { "language", "language" },
    .create = apsis_language_view_new },
};

static void
build_shown (GtkStack *stack, GParamSpec *spec, ApsisWorkspace *workspace)
{
  AdwBin *bin = ADW_BIN (gtk_stack_get_visible_child (stack));

  for (gsize i = 0; bin != NULL && adw_bin_get_child (bin) == NULL && i < G_N_ELEMENTS (views); i++)
    if (g_str_equal (views[i].name, gtk_stack_get_visible_child_name (stack)))
      adw_bin_set_child (bin, views[i].create (workspace));
}

/* A view that is built during the signal would not hear it. */
static void
on_reveal (GtkStack *stack, guint uid, ApsisWorkspace *workspace)
{
  const ApsisNode *root = apsis_workspace_get_root (workspace);

  for (gsize i = 0; i < G_N_ELEMENTS (views); i++)
    if (apsis_tree_ancestor (root, uid, views[i].roles[0]) != NULL
        || apsis_tree_ancestor (root, uid, views[i].roles[1]) != NULL)
      {
        gboolean built = adw_bin_get_child (ADW_BIN (gtk_stack_get_child_by_name (stack, views[i].name))) != NULL;

        gtk_stack_set_visible_child_name (stack, views[i].name);
        if (!built)
          g_signal_emit_by_name (workspace, "reveal", uid);
        return;
      }
}

static void
stop_building (GtkStack *stack, ApsisWorkspace *workspace)
{
  g_signal_handlers_disconnect_by_func (stack, build_shown, workspace);
}

GtkWidget *
apsis_asset_views_new (ApsisWorkspace *workspace)
{
  GtkBox *page = GTK_BOX (gtk_box_new (GTK_ORIENTATION_VERTICAL, 0));
  GtkStack *stack = g_object_new (GTK_TYPE_STACK, "vexpand", TRUE, "name", "asset-views", "hhomogeneous", FALSE,
                                  "vhomogeneous", FALSE, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (views); i++)
    gtk_stack_add_titled (stack, adw_bin_new (), views[i].name, _ (views[i].title));
  gtk_box_append (page, g_object_new (GTK_TYPE_STACK_SWITCHER, "stack", stack, "halign", GTK_ALIGN_CENTER, "name",
                                      "asset-switcher", NULL));
  gtk_box_append (page, gtk_separator_new (GTK_ORIENTATION_HORIZONTAL));
  gtk_box_append (page, GTK_WIDGET (stack));
  g_signal_connect (stack, "notify::visible-child", G_CALLBACK (build_shown), workspace);
  g_signal_connect_object (workspace, "closed", G_CALLBACK (stop_building), stack, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (on_reveal), stack, G_CONNECT_SWAPPED);
  build_shown (stack, NULL, workspace);
  return GTK_WIDGET (page);
}
