/* The list of layers. */
#include "design/layer-list.h"

#include "base/i18n.h"
#include "design/problem-list.h"
#include "editing/stacking.h"
#include "editing/variables.h"
#include "workspace/title.h"

struct _ApsisLayerList
{
  ApsisNodeList parent_instance;

  GHashTable *folded; /* the uids of the groups whose members are not listed */
  gboolean moved;
  guint n_rows, growing;
};

G_DEFINE_FINAL_TYPE (ApsisLayerList, apsis_layer_list, APSIS_TYPE_NODE_LIST)

#define INDENT 14
/* GTK makes widgets for a list's first rows whether they show or not, so those are added some at a time. */
#define MADE_ROWS 200
#define ROWS_AT_A_TIME 25
#define PAUSE_MILLISECONDS 100

typedef struct
{
  GtkWidget *fold, *icon, *title, *host, *problem, *lock, *eye;
} Row;

static ApsisEditor *
get_editor (gpointer self)
{
  return apsis_node_list_get_editor (self);
}

static gboolean
is_folded (ApsisLayerList *self, guint uid)
{
  return g_hash_table_contains (self->folded, GUINT_TO_POINTER (uid));
}

static void
add_rows (ApsisLayerList *self, const ApsisNode *holder, GArray *uids)
{
  for (guint i = apsis_node_count (holder, "widgets"); i-- > 0;)
    {
      const ApsisNode *widget = apsis_node_child (holder, "widgets", i);
      guint uid = apsis_node_uid (widget);

      g_array_append_val (uids, uid);
      if (apsis_node_has (widget, "widgets") && !is_folded (self, uid))
        add_rows (self, widget, uids);
    }
}

static void
show_selection (ApsisLayerList *self)
{
  guint count;
  const guint *uids = apsis_workspace_get_selection (get_editor (self)->workspace, &count);

  apsis_node_list_set_selected (APSIS_NODE_LIST (self), uids, count);
}

static void update (ApsisLayerList *self);

static void
grow (gpointer data)
{
  APSIS_LAYER_LIST (data)->growing = 0;
  update (data);
}

static void
update (ApsisLayerList *self)
{
  ApsisSheet *sheet = apsis_editor_get_sheet (get_editor (self));
  g_autoptr (GArray) uids = apsis_selection_new ();

  self->moved = FALSE;
  if (sheet != NULL)
    add_rows (self, sheet->screen, uids);
  g_clear_handle_id (&self->growing, g_source_remove);
  if (self->n_rows < MADE_ROWS && uids->len > MAX (self->n_rows + ROWS_AT_A_TIME, MADE_ROWS / 2))
    {
      g_array_set_size (uids, self->n_rows + ROWS_AT_A_TIME);
      self->growing = g_timeout_add_once (PAUSE_MILLISECONDS, grow, self);
    }
  self->n_rows = uids->len;
  apsis_node_list_set_rows (APSIS_NODE_LIST (self), uids);
  show_selection (self);
}

/* One edit may pass over several screens, and only the last is worth compiling. */
static void
on_moved (ApsisLayerList *self)
{
  self->moved = TRUE;
}

static void
on_preview_changed (ApsisLayerList *self)
{
  if (self->moved)
    update (self);
}

/* A selected member of a folded group unfolds it. */
static void
on_selection_changed (ApsisLayerList *self)
{
  const ApsisSheetItem *sole = g_hash_table_size (self->folded) > 0 ? apsis_editor_get_sole (get_editor (self)) : NULL;
  gboolean unfolded = FALSE;

  for (const ApsisSheetItem *group = sole != NULL ? sole->group : NULL; group != NULL; group = group->group)
    unfolded |= g_hash_table_remove (self->folded, GUINT_TO_POINTER (group->uid));
  if (unfolded)
    update (self);
  else
    show_selection (self);
}

static void
on_fold (GtkWidget *button, ApsisLayerList *self)
{
  gpointer uid = GUINT_TO_POINTER (apsis_node_list_uid_of (button));

  if (!g_hash_table_remove (self->folded, uid))
    g_hash_table_add (self->folded, uid);
  update (self);
}

static void
flip (ApsisLayerList *self, GtkWidget *button, const char *flag, const char *setting, const char *clearing)
{
  ApsisDocument *document = apsis_workspace_get_document (get_editor (self)->workspace);
  const ApsisNode *node = apsis_workspace_find (get_editor (self)->workspace, apsis_node_list_uid_of (button));

  if (node == NULL)
    return;
  apsis_document_begin (document, apsis_node_bool (node, flag) ? clearing : setting);
  apsis_document_set (document, apsis_node_uid (node), flag, g_variant_new_boolean (!apsis_node_bool (node, flag)));
  apsis_document_commit (document);
}

static void
on_lock (GtkWidget *button, ApsisLayerList *self)
{
  flip (self, button, "locked", _ ("Lock"), _ ("Unlock"));
}

static void
on_eye (GtkWidget *button, ApsisLayerList *self)
{
  flip (self, button, "hidden", _ ("Hide"), _ ("Show"));
}

/* The keyboard has shortcuts for these, and is spared three stops in every row. */
static GtkWidget *
button_new (ApsisNodeList *list, GCallback clicked)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "has-frame", FALSE, "focusable", FALSE, "focus-on-click", FALSE,
                                    "valign", GTK_ALIGN_CENTER, NULL);

  g_signal_connect (button, "clicked", clicked, list);
  return button;
}

static GtkWidget *
create_row (ApsisNodeList *list, GtkLabel **title)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 4);
  Row *row = g_new (Row, 1);

  gtk_box_append (GTK_BOX (box), row->fold = button_new (list, G_CALLBACK (on_fold)));
  gtk_box_append (GTK_BOX (box), row->icon = gtk_image_new ());
  gtk_box_append (GTK_BOX (box), row->title = g_object_new (GTK_TYPE_LABEL, "xalign", 0.0f, "hexpand", TRUE,
                                                            "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append (GTK_BOX (box), row->host = apsis_host_mark_new ());
  gtk_box_append (GTK_BOX (box), row->problem = gtk_image_new ());
  gtk_box_append (GTK_BOX (box), row->lock = button_new (list, G_CALLBACK (on_lock)));
  gtk_box_append (GTK_BOX (box), row->eye = button_new (list, G_CALLBACK (on_eye)));
  gtk_widget_set_size_request (row->icon, 22, -1);
  g_object_set_data_full (G_OBJECT (box), "parts", row, g_free);
  *title = GTK_LABEL (row->title);
  return box;
}

/* A @quiet button shows only in the row under the pointer. */
static void
fill_button (GtkWidget *button, const char *icon, const char *label, gboolean quiet)
{
  if (g_strcmp0 (gtk_button_get_icon_name (GTK_BUTTON (button)), icon) == 0)
    return;
  gtk_button_set_icon_name (GTK_BUTTON (button), icon);
  apsis_set_tooltip (button, label);
  gtk_accessible_update_property (GTK_ACCESSIBLE (button), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  apsis_set_css_class (button, "quiet", quiet);
}

/* The problems of a component's widget are told of the instance on the screen. */
static const ApsisProblem *
worst_problem (ApsisWorkspace *workspace, guint uid)
{
  const ApsisBundle *bundle = apsis_workspace_get_last_bundle (workspace);
  const ApsisProblem *worst = NULL;

  for (guint i = 0; i < bundle->problems->len; i++)
    {
      const ApsisProblem *problem = bundle->problems->pdata[i];

      if ((problem->node == uid || problem->origin == uid)
          && problem->severity > (worst != NULL ? worst->severity : APSIS_SEVERITY_NOTE))
        worst = problem;
    }
  return worst;
}

/* An instance has one row for all its widgets. What they need follows from its arguments, so they are judged as placed.
 */
static gboolean
needs_host (const ApsisSheet *sheet, const ApsisSheetItem *item)
{
  g_autoptr (ApsisScope) scope = apsis_scope_new (sheet->bundle->project);
  const gboolean instance = apsis_widget_is (item->node, APSIS_WIDGET_INSTANCE);
  const ApsisNode *placed =
      instance || sheet->placed != NULL
          ? apsis_tree_find (sheet->bundle->project, apsis_sheet_placed_uid (sheet, item->uid), NULL)
          : item->node;
  g_autoptr (GPtrArray) widgets = placed != NULL ? apsis_tree_collect (placed, "widget") : g_ptr_array_new ();

  for (guint i = 0; i < widgets->len && (i == 0 || instance); i++)
    if ((i == 0 || !apsis_node_bool (widgets->pdata[i], "hidden"))
        && apsis_widget_needs_host (scope, widgets->pdata[i]))
      return TRUE;
  return FALSE;
}

static void
fill_row (ApsisNodeList *list, GtkWidget *box, guint uid)
{
  ApsisSheet *sheet = apsis_editor_get_sheet (get_editor (list));
  const ApsisSheetItem *item = sheet != NULL ? apsis_sheet_find (sheet, uid) : NULL;
  const Row *row = g_object_get_data (G_OBJECT (box), "parts");
  const ApsisProblem *problem;
  g_autofree char *title = NULL;
  gboolean group, folded, locked, hidden;

  if (item == NULL)
    return;
  title = apsis_widget_title (item->node);
  problem = worst_problem (get_editor (list)->workspace, uid);
  group = apsis_node_has (item->node, "widgets");
  folded = is_folded (APSIS_LAYER_LIST (list), uid);
  locked = apsis_node_bool (item->node, "locked");
  hidden = apsis_node_bool (item->node, "hidden");
  gtk_widget_set_margin_start (group ? row->fold : row->icon, (int) MIN (item->depth, 5) * INDENT);
  gtk_widget_set_visible (row->fold, group);
  gtk_widget_set_visible (row->icon, !group);
  if (g_strcmp0 (gtk_image_get_icon_name (GTK_IMAGE (row->icon)), apsis_node_kind (item->node)->icon) != 0)
    gtk_image_set_from_icon_name (GTK_IMAGE (row->icon), apsis_node_kind (item->node)->icon);
  if (!g_str_equal (gtk_label_get_text (GTK_LABEL (row->title)), title))
    gtk_label_set_text (GTK_LABEL (row->title), title);
  apsis_set_css_class (row->title, "dim-label", item->hidden);
  gtk_widget_set_visible (row->host, sheet->compiled->needs_host && needs_host (sheet, item));
  gtk_widget_set_visible (row->problem, problem != NULL);
  if (problem != NULL)
    {
      apsis_severity_show (GTK_IMAGE (row->problem), problem->severity);
      apsis_set_tooltip (row->problem, problem->message);
    }
  fill_button (row->fold, folded ? "pan-end-symbolic" : "pan-down-symbolic", folded ? _ ("Expand") : _ ("Collapse"),
               FALSE);
  fill_button (row->lock, locked ? "changes-prevent-symbolic" : "changes-allow-symbolic",
               locked ? _ ("Unlock") : _ ("Lock"), !locked);
  fill_button (row->eye, hidden ? "view-conceal-symbolic" : "view-reveal-symbolic", hidden ? _ ("Show") : _ ("Hide"),
               !hidden);
}

static void
selected (ApsisNodeList *list, const GArray *uids)
{
  apsis_editor_select (get_editor (list), uids);
}

/* Dragging a selected row takes the whole selection along. The list runs against the order of the file. */
static void
dropped (ApsisNodeList *list, guint uid, guint onto, ApsisDropPlace where)
{
  ApsisSheet *sheet = apsis_editor_get_sheet (get_editor (list));
  g_autoptr (GArray) selection = apsis_editor_dup_selection (get_editor (list));
  g_autoptr (ApsisNode) project = apsis_node_ref (sheet->project);
  g_autoptr (GPtrArray) items = NULL;
  ApsisPlace place;
  const ApsisNode *target = apsis_tree_find (sheet->screen, onto, &place);

  if (target == NULL)
    return;
  if (!apsis_selection_has (selection, uid))
    {
      g_array_set_size (selection, 0);
      g_array_append_val (selection, uid);
    }
  items = apsis_sheet_selected (sheet, selection);
  if (where == APSIS_DROP_INTO
      || (where == APSIS_DROP_BELOW && apsis_node_has (target, "widgets")
          && !is_folded (APSIS_LAYER_LIST (list), onto)))
    apsis_edit_restack (&project, items, onto, 0);
  else if (where == APSIS_DROP_BELOW)
    apsis_edit_restack (&project, items, apsis_node_uid (place.parent), onto);
  else
    apsis_edit_restack (&project, items, apsis_node_uid (place.parent),
                        place.index + 1 < apsis_node_count (place.parent, "widgets")
                            ? apsis_node_uid (apsis_node_child (place.parent, "widgets", place.index + 1))
                            : 0);
  apsis_editor_apply (get_editor (list), _ ("Reorder"), NULL, project, selection);
}

GtkWidget *
apsis_layer_list_new (ApsisEditor *editor, GMenuModel *menu)
{
  ApsisLayerList *self = g_object_new (APSIS_TYPE_LAYER_LIST, NULL);

  apsis_node_list_setup (APSIS_NODE_LIST (self), editor, _ ("Layers"), menu);
  g_signal_connect_object (editor->workspace, "compiled", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "compiling", G_CALLBACK (update), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "notify::screen", G_CALLBACK (on_moved), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "preview-changed", G_CALLBACK (on_preview_changed), self,
                           G_CONNECT_SWAPPED);
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (on_selection_changed), self,
                           G_CONNECT_SWAPPED);
  /* The rows come with the first "compiled", so that a new window's canvas is painted before them. */
  return GTK_WIDGET (self);
}

static void
apsis_layer_list_dispose (GObject *object)
{
  g_clear_handle_id (&APSIS_LAYER_LIST (object)->growing, g_source_remove);
  G_OBJECT_CLASS (apsis_layer_list_parent_class)->dispose (object);
}

static void
apsis_layer_list_finalize (GObject *object)
{
  g_hash_table_unref (APSIS_LAYER_LIST (object)->folded);
  G_OBJECT_CLASS (apsis_layer_list_parent_class)->finalize (object);
}

static void
apsis_layer_list_class_init (ApsisLayerListClass *class)
{
  ApsisNodeListClass *list_class = APSIS_NODE_LIST_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_layer_list_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_layer_list_finalize;
  list_class->several = TRUE;
  list_class->create_row = create_row;
  list_class->fill_row = fill_row;
  list_class->selected = selected;
  list_class->dropped = dropped;
}

static void
apsis_layer_list_init (ApsisLayerList *self)
{
  self->folded = g_hash_table_new (NULL, NULL);
}
