/* What each theme and each language costs, measured on another thread. */
#include "design/reuse/cost-button.h"

#include "base/i18n.h"
#include "compiler/problems.h"
#include "editing/reuse/edition-costs.h"
#include "widgets/labels.h"

typedef struct
{
  ApsisNode *project;
  char *folder;
  GArray *costs; /* or NULL */
  ApsisEditionCost total;
} Measuring;

static void
measuring_free (gpointer data)
{
  Measuring *measuring = data;

  apsis_node_unref (measuring->project);
  g_free (measuring->folder);
  g_clear_pointer (&measuring->costs, g_array_unref);
  g_free (measuring);
}

static void
measure (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  Measuring *measuring = data;
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();

  measuring->costs =
      apsis_project_measure_editions (compiler, measuring->project, measuring->folder, &measuring->total, NULL);
  g_task_return_boolean (task, TRUE);
}

static void
put_row (GtkGrid *grid, int row, const char *title, const ApsisEditionCost *cost, const char *style)
{
  g_autofree char *stored = apsis_format_bytes (cost->stored);
  g_autofree char *program = apsis_format_bytes (cost->program);

  apsis_grid_put (grid, 0, row, title, style);
  apsis_grid_put (grid, 1, row, stored, style);
  apsis_grid_put (grid, 2, row, program, style);
}

static void
on_measured (GObject *source, GAsyncResult *result, gpointer data)
{
  g_autoptr (GtkGrid) grid = data;
  const Measuring *measuring = g_task_get_task_data (G_TASK (result));
  int row = 1;

  gtk_grid_remove_row (grid, 0);
  apsis_grid_put (grid, 0, 0, _ ("Left out, it would save"), "dim-label");
  apsis_grid_put (grid, 1, 0, _ ("On the display"), "dim-label");
  apsis_grid_put (grid, 2, 0, _ ("In the host"), "dim-label");
  for (guint i = 0; measuring->costs != NULL && i < measuring->costs->len; i++)
    {
      const ApsisEditionCost *cost = &g_array_index (measuring->costs, ApsisEditionCost, i);
      g_autofree char *title = apsis_describe_node (cost->node);

      put_row (grid, row++, title, cost, NULL);
    }
  put_row (grid, row, _ ("The whole project"), &measuring->total, "heading");
  for (GtkWidget *cell = gtk_widget_get_first_child (GTK_WIDGET (grid)); cell != NULL;
       cell = gtk_widget_get_next_sibling (cell))
    gtk_label_set_ellipsize (GTK_LABEL (cell), PANGO_ELLIPSIZE_NONE);
}

static void
create_popup (GtkMenuButton *button, gpointer workspace)
{
  GtkGrid *grid = g_object_new (GTK_TYPE_GRID, "column-spacing", 18, "row-spacing", 4, "name", "edition-costs", NULL);
  g_autoptr (GTask) task = g_task_new (NULL, NULL, on_measured, g_object_ref_sink (grid));
  Measuring *measuring = g_new0 (Measuring, 1);

  measuring->project = apsis_node_ref (apsis_workspace_get_root (workspace));
  measuring->folder = g_strdup (apsis_document_get_folder (apsis_workspace_get_document (workspace)));
  gtk_grid_attach (grid, gtk_label_new (_ ("Measuring…")), 0, 0, 3, 1);
  gtk_menu_button_set_popover (button, g_object_new (GTK_TYPE_POPOVER, "child", grid, NULL));
  gtk_menu_button_set_direction (button, GTK_ARROW_UP);
  g_task_set_task_data (task, measuring, measuring_free);
  g_task_run_in_thread (task, measure);
}

static void
update (GtkWidget *button, ApsisWorkspace *workspace)
{
  const ApsisNode *root = apsis_workspace_get_root (workspace);

  gtk_widget_set_visible (button, apsis_node_count (root, "themes") > 1 || apsis_node_count (root, "languages") > 1);
}

GtkWidget *
apsis_cost_button_new (ApsisWorkspace *workspace)
{
  const char *help = _ ("What Each Theme and Language Costs");
  GtkWidget *button = g_object_new (GTK_TYPE_MENU_BUTTON, "icon-name", "pan-up-symbolic", "has-frame", FALSE, "name",
                                    "cost-button", "tooltip-text", help, "direction", GTK_ARROW_UP, NULL);

  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, help, -1);
  gtk_menu_button_set_create_popup_func (GTK_MENU_BUTTON (button), create_popup, g_object_ref (workspace),
                                         g_object_unref);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (update), button, G_CONNECT_SWAPPED);
  update (button, workspace);
  return button;
}
