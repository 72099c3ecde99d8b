/* The table of pages. Each is built when it is first shown. */
#include "shell/pages.h"

#include "assets/file-watch.h"
#include "base/i18n.h"
#include "behaviour/behaviour-page.h"
#include "design/design-page.h"
#include "display/display-page.h"
#include "reuse/asset-views.h"
#include "run/run-page.h"
#include "scripts/scripts-page.h"

typedef struct
{
  const char *name;
  const char *title; /* NULL keeps it out of the switcher */
  const char *icon;

  GtkWidget *(*create) (ApsisWorkspace *workspace);
} Page;

static const Page pages[] = {
  {
      .name = "design",
      .title = N_ ("Design"),
      .icon = "apsis-page-design-symbolic",
      .create = apsis_design_page_new,
  },
  {
      .name = "behaviour",
      .title = N_ ("Behaviour"),
      .icon = "apsis-page-behaviour-symbolic",
      .create = apsis_behaviour_page_new,
  },
  {
      .name = "scripts",
      .title = N_ ("Scripts"),
      .icon = "apsis-page-scripts-symbolic",
      .create = apsis_scripts_page_new,
  },
  {
      .name = "assets",
      .title = N_ ("Assets"),
      .icon = "apsis-page-assets-symbolic",
      .create = apsis_asset_views_new,
  },
  {
      .name = "display",
      .title = N_ ("Display"),
      .icon = "apsis-page-display-symbolic",
      .create = apsis_display_page_new,
  },
  {
      /* The header's Run button shows it. */
      .name = "run",
      .create = apsis_run_page_new,
  },
};

static void
build (AdwViewStack *stack, ApsisWorkspace *workspace, const Page *page)
{
  AdwBin *bin = ADW_BIN (adw_view_stack_get_child_by_name (stack, page->name));

  if (adw_bin_get_child (bin) == NULL && page->create != NULL)
    adw_bin_set_child (bin, page->create (workspace));
}

/* The stack cannot hand the focus to a page that is not built yet, and GTK would then give it to the header bar. */
static void
bring_focus (AdwViewStack *stack)
{
  GtkRoot *root = gtk_widget_get_root (GTK_WIDGET (stack));
  GtkWidget *page = adw_view_stack_get_visible_child (stack), *focus = root != NULL ? gtk_root_get_focus (root) : NULL;

  if (focus == NULL || !gtk_widget_is_ancestor (focus, GTK_WIDGET (stack)) || gtk_widget_is_ancestor (focus, page))
    return;
  gtk_root_set_focus (root, NULL);
  gtk_widget_child_focus (page, GTK_DIR_TAB_FORWARD);
}

static void
on_page_changed (AdwViewStack *stack, GParamSpec *spec, ApsisWorkspace *workspace)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (g_str_equal (pages[i].name, apsis_workspace_get_page (workspace)))
      build (stack, workspace, &pages[i]);
}

void
apsis_pages_add (AdwViewStack *stack, ApsisWorkspace *workspace)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    adw_view_stack_add_titled_with_icon (stack, adw_bin_new (), pages[i].name,
                                         pages[i].title != NULL ? _ (pages[i].title) : NULL, pages[i].icon);
  g_signal_connect_object (workspace, "notify::page", G_CALLBACK (on_page_changed), stack, G_CONNECT_SWAPPED);
  on_page_changed (stack, NULL, workspace);
  apsis_assets_watch_files (workspace, stack);
  g_object_bind_property (workspace, "page", stack, "visible-child-name",
                          G_BINDING_BIDIRECTIONAL | G_BINDING_SYNC_CREATE);
  g_signal_connect_object (workspace, "notify::page", G_CALLBACK (bring_focus), stack, G_CONNECT_SWAPPED);
}

void
apsis_pages_build_all (AdwViewStack *stack, ApsisWorkspace *workspace)
{
  for (guint i = 0; i < G_N_ELEMENTS (pages); i++)
    if (pages[i].title != NULL)
      build (stack, workspace, &pages[i]);
}
