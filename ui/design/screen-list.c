/* The list of screens. */
#include "design/screen-list.h"

#include "base/i18n.h"
#include "design/problem-list.h"
#include "design/status-bar.h"
#include "design/thumbnail.h"
#include "workspace/named-actions.h"

struct _ApsisScreenList
{
  ApsisNodeList parent_instance;
};

G_DEFINE_FINAL_TYPE (ApsisScreenList, apsis_screen_list, APSIS_TYPE_NODE_LIST)

static const ApsisShortcut shortcuts[] = {
  { .keys = "F2", .action = "design.rename-screen", .title = N_ ("Rename the screen, in the list") },
  { .keys = "<Control>d", .action = "design.duplicate-screen", .title = N_ ("Duplicate the screen, in the list") },
  { .keys = "Delete KP_Delete", .action = "design.delete-screen", .title = N_ ("Delete the screen, in the list") },
  { 0 },
};

static ApsisWorkspace *
get_workspace (ApsisNodeList *list)
{
  return apsis_node_list_get_editor (list)->workspace;
}

static GtkWidget *
create_row (ApsisNodeList *list, GtkLabel **title)
{
  GtkWidget *row = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);
  GtkBox *words = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "valign", GTK_ALIGN_CENTER,
                                "hexpand", TRUE, NULL);

  *title = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0f, "ellipsize", PANGO_ELLIPSIZE_END, NULL);
  gtk_box_append (words, GTK_WIDGET (*title));
  gtk_box_append (words, g_object_new (GTK_TYPE_LABEL, "xalign", 0.0f, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                       (const char *[]){ "caption", "dim-label", "numeric", NULL }, NULL));
  gtk_box_append (GTK_BOX (row), apsis_thumbnail_new (apsis_node_list_get_editor (list)));
  gtk_box_append (GTK_BOX (row), GTK_WIDGET (words));
  gtk_box_append (GTK_BOX (row), apsis_host_mark_new ());
  return row;
}

static void
fill_row (ApsisNodeList *list, GtkWidget *row, guint uid)
{
  ApsisBundle *bundle = apsis_workspace_get_last_bundle (get_workspace (list));
  const ApsisBundleScreen *screen = apsis_bundle_get_screen (bundle, uid);
  const ApsisNode *node = apsis_workspace_find (get_workspace (list), uid);
  GtkWidget *words = gtk_widget_get_prev_sibling (gtk_widget_get_last_child (row));
  g_autofree char *cost = NULL;
  g_autofree char *note = NULL;

  if (node == NULL)
    return;
  apsis_thumbnail_set_screen (APSIS_THUMBNAIL (gtk_widget_get_first_child (row)), uid);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (words)), apsis_node_name (node));
  /* A large project's new screen is listed before it is compiled. */
  if (screen == NULL)
    {
      gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (words)), "");
      return;
    }
  cost = apsis_screen_cost_describe (bundle, screen);
  note = screen == bundle->screens->pdata[0] ? g_strdup (_ ("Start screen"))
         : screen->popup                     ? g_strdup (_ ("Pop-up"))
                                             : g_format_size (g_bytes_get_size (screen->script));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (words)), note);
  gtk_widget_set_visible (gtk_widget_get_last_child (row), screen->needs_host);
  apsis_set_tooltip (row, cost);
}

static void
selected (ApsisNodeList *list, const GArray *uids)
{
  if (uids->len > 0 && apsis_workspace_find (get_workspace (list), g_array_index (uids, guint, 0)) != NULL)
    apsis_workspace_set_screen (get_workspace (list), g_array_index (uids, guint, 0));
}

static void
dropped (ApsisNodeList *list, guint uid, guint onto, ApsisDropPlace where)
{
  const ApsisNode *screen = apsis_workspace_find (get_workspace (list), uid);
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (get_workspace (list)));
  ApsisPlace place;

  if (!apsis_tree_replace (&project, uid, NULL) || apsis_tree_find (project, onto, &place) == NULL)
    return;
  apsis_node_insert (&project, "screens", (int) place.index + (where == APSIS_DROP_BELOW), screen);
  apsis_editor_apply (apsis_node_list_get_editor (list), _ ("Move Screen"), NULL, project, NULL);
}

static void
update (ApsisNodeList *list)
{
  const ApsisNode *root = apsis_workspace_get_root (get_workspace (list));
  g_autoptr (GArray) uids = apsis_selection_new ();
  guint current = apsis_workspace_get_screen (get_workspace (list));

  for (guint i = 0; i < apsis_node_count (root, "screens"); i++)
    {
      guint uid = apsis_node_uid (apsis_node_child (root, "screens", i));

      g_array_append_val (uids, uid);
    }
  apsis_node_list_set_rows (list, uids);
  apsis_node_list_set_selected (list, &current, 1);
}

GtkWidget *
apsis_screen_list_new (ApsisEditor *editor, GMenuModel *menu)
{
  ApsisNodeList *list = g_object_new (APSIS_TYPE_SCREEN_LIST, NULL);

  apsis_node_list_setup (list, editor, _ ("Screens"), menu);
  apsis_shortcuts_add (GTK_WIDGET (list), APSIS_SHORTCUTS_FOCUSED, N_ ("Screens"), shortcuts);
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (update), list, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "compiling", G_CALLBACK (update), list, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "notify::screen", G_CALLBACK (update), list, G_CONNECT_SWAPPED);
  /* The rows come with the first "compiled", as the layers do. */
  return GTK_WIDGET (list);
}

static void
apsis_screen_list_class_init (ApsisScreenListClass *class)
{
  ApsisNodeListClass *list_class = APSIS_NODE_LIST_CLASS (class);

  list_class->create_row = create_row;
  list_class->fill_row = fill_row;
  list_class->selected = selected;
  list_class->dropped = dropped;
}

static void
apsis_screen_list_init (ApsisScreenList *self)
{
}
