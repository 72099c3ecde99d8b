/* Check boxes for the themes and languages that an export or a deploy keeps. */
#include "dialogs/edition-chooser.h"

#include "base/i18n.h"
#include "editing/reuse/kept-editions.h"

struct _ApsisEditionChooser
{
  GtkGrid parent_instance;

  ApsisWorkspace *workspace;
  GHashTable *left_out; /* uids; the workspace's */
  ApsisCompiler *compiler;
};

G_DEFINE_FINAL_TYPE (ApsisEditionChooser, apsis_edition_chooser, GTK_TYPE_GRID)

static guint changed_signal;

/* All of them, if none would be left. */
static GPtrArray *
list_kept (ApsisEditionChooser *self, const char *list)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  GPtrArray *kept = g_ptr_array_new ();

  for (int all = 0; all < 2 && kept->len == 0; all++)
    for (guint i = 0; i < apsis_node_count (root, list); i++)
      if (all
          || !g_hash_table_contains (self->left_out,
                                     GUINT_TO_POINTER (apsis_node_uid (apsis_node_child (root, list, i)))))
        g_ptr_array_add (kept, (gpointer) apsis_node_child (root, list, i));
  return kept;
}

ApsisBundle *
apsis_edition_chooser_dup_bundle (ApsisEditionChooser *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  g_autoptr (ApsisNode) project = apsis_node_ref (root);

  for (const char *const *list = (const char *[]){ "themes", "languages", NULL }; *list != NULL; list++)
    {
      g_autoptr (GPtrArray) kept = list_kept (self, *list);

      if (kept->len < apsis_node_count (root, *list))
        apsis_project_keep_nodes (&project, *list, kept);
    }
  return project == root
             ? apsis_bundle_ref (apsis_workspace_get_bundle (self->workspace))
             : apsis_compiler_run (self->compiler, project,
                                   apsis_document_get_folder (apsis_workspace_get_document (self->workspace)), NULL);
}

/* The last one that is kept cannot be left out. */
static void
take_row (ApsisEditionChooser *self, GtkWidget *row)
{
  GtkWidget *last = NULL;
  guint count = 0;

  for (GtkWidget *slot = gtk_widget_get_first_child (row); slot != NULL; slot = gtk_widget_get_next_sibling (slot))
    {
      GtkWidget *box = gtk_widget_get_first_child (slot);
      gpointer uid = g_object_get_data (G_OBJECT (box), "uid");

      gtk_widget_set_sensitive (box, TRUE);
      if (!gtk_check_button_get_active (GTK_CHECK_BUTTON (box)))
        g_hash_table_add (self->left_out, uid);
      else
        {
          g_hash_table_remove (self->left_out, uid);
          last = box;
          count++;
        }
    }
  if (count == 1)
    gtk_widget_set_sensitive (last, FALSE);
}

static void
on_toggled (ApsisEditionChooser *self, GtkWidget *box)
{
  take_row (self, gtk_widget_get_ancestor (box, GTK_TYPE_FLOW_BOX));
  g_signal_emit (self, changed_signal, 0);
}

static void
add_row (ApsisEditionChooser *self, int row, const char *list, const char *title)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  g_autoptr (GPtrArray) kept = list_kept (self, list);
  GtkWidget *boxes;

  if (apsis_node_count (root, list) < 2)
    return;
  boxes = g_object_new (GTK_TYPE_FLOW_BOX, "selection-mode", GTK_SELECTION_NONE, "hexpand", TRUE, "halign",
                        GTK_ALIGN_START, "min-children-per-line", MIN (apsis_node_count (root, list), 4), NULL);
  for (guint i = 0; i < apsis_node_count (root, list); i++)
    {
      const ApsisNode *node = apsis_node_child (root, list, i);
      GtkWidget *box = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", apsis_node_name (node), "active",
                                     g_ptr_array_find (kept, node, NULL), NULL);

      g_object_set_data (G_OBJECT (box), "uid", GUINT_TO_POINTER (apsis_node_uid (node)));
      g_signal_connect_swapped (box, "toggled", G_CALLBACK (on_toggled), self);
      gtk_flow_box_append (GTK_FLOW_BOX (boxes),
                           g_object_new (GTK_TYPE_FLOW_BOX_CHILD, "child", box, "focusable", FALSE, NULL));
    }
  take_row (self, boxes);
  gtk_grid_attach (GTK_GRID (self), g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, NULL), 0, row, 1, 1);
  gtk_grid_attach (GTK_GRID (self), boxes, 1, row, 1, 1);
  gtk_widget_show (GTK_WIDGET (self));
}

ApsisEditionChooser *
apsis_edition_chooser_new (ApsisWorkspace *workspace)
{
  ApsisEditionChooser *self =
      g_object_new (APSIS_TYPE_EDITION_CHOOSER, "column-spacing", 12, "visible", FALSE, "tooltip-text",
                    _ ("What is left out takes no room. Export and deploy with the same choice."), NULL);

  self->workspace = g_object_ref (workspace);
  if (g_object_get_data (G_OBJECT (workspace), "left-out") == NULL)
    g_object_set_data_full (G_OBJECT (workspace), "left-out", g_hash_table_new (NULL, NULL),
                            (GDestroyNotify) g_hash_table_unref);
  self->left_out = g_object_get_data (G_OBJECT (workspace), "left-out");
  add_row (self, 0, "themes", _ ("Themes"));
  add_row (self, 1, "languages", _ ("Languages"));
  return self;
}

static void
apsis_edition_chooser_finalize (GObject *object)
{
  apsis_compiler_free (APSIS_EDITION_CHOOSER (object)->compiler);
  g_object_unref (APSIS_EDITION_CHOOSER (object)->workspace);
  G_OBJECT_CLASS (apsis_edition_chooser_parent_class)->finalize (object);
}

static void
apsis_edition_chooser_class_init (ApsisEditionChooserClass *class)
{
  G_OBJECT_CLASS (class)->finalize = apsis_edition_chooser_finalize;
  changed_signal =
      g_signal_new ("changed", APSIS_TYPE_EDITION_CHOOSER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
apsis_edition_chooser_init (ApsisEditionChooser *self)
{
  self->compiler = apsis_compiler_new ();
}
