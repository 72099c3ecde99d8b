/* Edits a menu's items as a tree, with the form of the selected one below it. */
#include "inspector/tree-editor.h"

#include "base/i18n.h"
#include "inspector/form.h"
#include "widgets/widgets.h"

#define INDENT 16

#define APSIS_TYPE_TREE_EDITOR (apsis_tree_editor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTreeEditor, apsis_tree_editor, APSIS, TREE_EDITOR, GtkBox)

struct _ApsisTreeEditor
{
  GtkBox parent_instance;

  ApsisWorkspace *workspace;
  guint uid, selected;
  const char *list;
  const ApsisProperty *property;
  ApsisNode *shown; /* the holder, as the rows show it */
  GArray *uids;     /* of the rows */
  GtkListBox *rows;
  AdwBin *card;
  guint in_card;
  gboolean filling;
};

G_DEFINE_FINAL_TYPE (ApsisTreeEditor, apsis_tree_editor, GTK_TYPE_BOX)

gboolean
apsis_property_is_tree (const ApsisProperty *property)
{
  const ApsisProperty *inner = property->type == APSIS_PROPERTY_LIST && property->family->style == APSIS_FAMILY_SINGLE
                                   ? apsis_kind_find (property->family->kinds[0], property->name)
                                   : NULL;

  return inner != NULL && inner->family == property->family;
}

/* Where a step would put the selected item. */
typedef struct
{
  guint parent;
  int index;
} Spot;

/* FALSE where the step leads nowhere. */
static gboolean
find_spot (ApsisTreeEditor *self, const char *action, Spot *spot)
{
  ApsisPlace place, outer;
  int count;

  if (self->shown == NULL || self->selected == 0 || apsis_tree_find (self->shown, self->selected, &place) == NULL)
    return FALSE;
  count = (int) apsis_node_count (place.parent, self->list);
  *spot = (Spot){ .parent = apsis_node_uid (place.parent), .index = (int) place.index };
  if (g_str_equal (action, "tree.indent"))
    {
      if (place.index > 0)
        *spot = (Spot){ apsis_node_uid (apsis_node_child (place.parent, self->list, place.index - 1)), -1 };
      return place.index > 0;
    }
  if (g_str_equal (action, "tree.outdent"))
    {
      apsis_tree_find (self->shown, spot->parent, &outer);
      if (outer.parent != NULL)
        *spot = (Spot){ apsis_node_uid (outer.parent), (int) outer.index + 1 };
      return outer.parent != NULL;
    }
  spot->index += g_str_equal (action, "tree.lower") - g_str_equal (action, "tree.raise");
  return spot->index >= 0 && spot->index < count;
}

static const struct
{
  const char *action, *icon, *label;
} tools[] = {
  { .action = "tree.add", .icon = "list-add-symbolic", .label = N_ ("Add an Item") },
  { .action = "tree.raise", .icon = "go-up-symbolic", .label = N_ ("Move Up") },
  { .action = "tree.lower", .icon = "go-down-symbolic", .label = N_ ("Move Down") },
  { .action = "tree.outdent", .icon = "format-indent-less-symbolic", .label = N_ ("Take It Out of Its Submenu") },
  { .action = "tree.indent", .icon = "format-indent-more-symbolic", .label = N_ ("Put It Into the Item Above") },
  { .action = "tree.remove", .icon = "user-trash-symbolic", .label = N_ ("Remove") },
};

static void
show_selected (ApsisTreeEditor *self)
{
  Spot spot;

  for (guint i = 1; i < G_N_ELEMENTS (tools); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), tools[i].action, find_spot (self, tools[i].action, &spot));
  if (self->in_card == self->selected)
    return;
  self->in_card = self->selected;
  adw_bin_set_child (self->card,
                     self->selected != 0 ? apsis_property_form_new (self->workspace, &self->selected, 1) : NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->card), self->selected != 0);
}

/* Rows are filled afresh and not replaced, so that the focus stays where it is. */
static void
fill_row (ApsisTreeEditor *self, guint index, const ApsisNode *item, int depth)
{
  GtkListBoxRow *row = gtk_list_box_get_row_at_index (self->rows, (int) index);
  GtkWidget *box = row != NULL ? gtk_list_box_row_get_child (row) : gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  if (row == NULL)
    {
      gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "hexpand", TRUE, "ellipsize",
                                                   PANGO_ELLIPSIZE_END, NULL));
      gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                                   (const char *[]){ "dim-label", "caption", NULL }, NULL));
      gtk_list_box_append (self->rows, box);
    }
  gtk_widget_set_margin_start (box, depth * INDENT);
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_first_child (box)), apsis_node_text (item, "text"));
  gtk_label_set_text (GTK_LABEL (gtk_widget_get_last_child (box)),
                      apsis_node_is_set (item, self->list) ? "▾" : apsis_node_text (item, "variable"));
  if (apsis_node_uid (item) == self->selected)
    gtk_list_box_select_row (self->rows, GTK_LIST_BOX_ROW (gtk_widget_get_parent (box)));
}

static void
fill_rows (ApsisTreeEditor *self, const ApsisNode *holder, int depth)
{
  for (guint i = 0; i < apsis_node_count (holder, self->list); i++)
    {
      const ApsisNode *item = apsis_node_child (holder, self->list, i);
      guint uid = apsis_node_uid (item);

      fill_row (self, self->uids->len, item, depth);
      g_array_append_val (self->uids, uid);
      fill_rows (self, item, depth + 1);
    }
}

static void
refresh (ApsisTreeEditor *self)
{
  const ApsisNode *holder = apsis_workspace_find (self->workspace, self->uid);
  GtkListBoxRow *spare;

  if (holder == NULL || holder == self->shown)
    return;
  g_clear_pointer (&self->shown, apsis_node_unref);
  self->shown = apsis_node_ref (holder);
  if (apsis_tree_find (holder, self->selected, NULL) == NULL)
    self->selected = 0;
  self->filling = TRUE;
  gtk_list_box_unselect_all (self->rows);
  g_array_set_size (self->uids, 0);
  fill_rows (self, holder, 0);
  while ((spare = gtk_list_box_get_row_at_index (self->rows, (int) self->uids->len)) != NULL)
    gtk_list_box_remove (self->rows, GTK_WIDGET (spare));
  self->filling = FALSE;
  gtk_widget_set_visible (GTK_WIDGET (self->rows), self->uids->len > 0);
  show_selected (self);
}

static void
on_row_selected (ApsisTreeEditor *self, GtkListBoxRow *row)
{
  if (self->filling || row == NULL)
    return;
  self->selected = g_array_index (self->uids, guint, gtk_list_box_row_get_index (row));
  show_selected (self);
}

static void
add_item (ApsisTreeEditor *self, ApsisDocument *document)
{
  g_autoptr (ApsisNode) item = apsis_node_new (self->property->family->kinds[0]);
  Spot spot = { .parent = self->uid, .index = -1 };

  if (find_spot (self, "tree.add", &spot))
    spot.index++;
  apsis_node_set_text (&item, "text", _ ("Item"));
  apsis_document_insert (document, spot.parent, self->list, spot.index, item);
  self->selected = apsis_node_uid (item);
}

static void
on_tool (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisTreeEditor *self = APSIS_TREE_EDITOR (widget);
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  g_autofree char *label = g_strdup_printf (_ ("Change %s"), _ (self->property->label));
  gboolean adds = g_str_equal (action, "tree.add");
  Spot spot;

  refresh (self);
  apsis_document_begin (document, label);
  if (adds)
    add_item (self, document);
  else if (g_str_equal (action, "tree.remove"))
    apsis_document_remove (document, self->selected);
  else if (find_spot (self, action, &spot))
    apsis_document_move (document, self->selected, spot.parent, self->list, spot.index);
  apsis_document_commit (document);
  refresh (self);
  if (adds && self->selected != 0)
    apsis_property_form_focus (APSIS_PROPERTY_FORM (adw_bin_get_child (self->card)), "text");
}

GtkWidget *
apsis_tree_editor_new (ApsisWorkspace *workspace, guint uid, const ApsisProperty *property)
{
  g_autofree char *name = g_strconcat ("field-", property->name, NULL);
  ApsisTreeEditor *self =
      g_object_new (APSIS_TYPE_TREE_EDITOR, "name", name, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 4, NULL);
  GtkWidget *bar = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 0);

  self->workspace = g_object_ref (workspace);
  self->uid = uid;
  self->property = property;
  self->list = property->name;
  gtk_box_append (GTK_BOX (bar), g_object_new (GTK_TYPE_LABEL, "label", _ (property->label), "xalign", 0.0, "hexpand",
                                               TRUE, "ellipsize", PANGO_ELLIPSIZE_END, "css-classes",
                                               (const char *[]){ "field-label", NULL }, NULL));
  for (guint i = 0; i < G_N_ELEMENTS (tools); i++)
    gtk_box_append (GTK_BOX (bar), apsis_tool_button_new (tools[i].icon, _ (tools[i].label), tools[i].action, NULL));
  gtk_box_prepend (GTK_BOX (self), bar);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self->rows), GTK_ACCESSIBLE_PROPERTY_LABEL, _ (property->label), -1);
  g_signal_connect_object (workspace, "preview-changed", G_CALLBACK (refresh), self, G_CONNECT_SWAPPED);
  refresh (self);
  return GTK_WIDGET (self);
}

static void
apsis_tree_editor_dispose (GObject *object)
{
  APSIS_TREE_EDITOR (object)->filling = TRUE;
  G_OBJECT_CLASS (apsis_tree_editor_parent_class)->dispose (object);
}

static void
apsis_tree_editor_finalize (GObject *object)
{
  ApsisTreeEditor *self = APSIS_TREE_EDITOR (object);

  g_clear_pointer (&self->shown, apsis_node_unref);
  g_array_unref (self->uids);
  g_object_unref (self->workspace);
  G_OBJECT_CLASS (apsis_tree_editor_parent_class)->finalize (object);
}

static void
apsis_tree_editor_class_init (ApsisTreeEditorClass *class)
{
  G_OBJECT_CLASS (class)->dispose = apsis_tree_editor_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_tree_editor_finalize;
  for (guint i = 0; i < G_N_ELEMENTS (tools); i++)
    gtk_widget_class_install_action (GTK_WIDGET_CLASS (class), tools[i].action, NULL, on_tool);
}

static void
apsis_tree_editor_init (ApsisTreeEditor *self)
{
  self->uids = g_array_new (FALSE, FALSE, sizeof (guint));
  self->rows = g_object_new (GTK_TYPE_LIST_BOX, "css-classes", (const char *[]){ "tree", NULL }, NULL);
  self->card =
      g_object_new (ADW_TYPE_BIN, "visible", FALSE, "css-classes", (const char *[]){ "card", "item", NULL }, NULL);
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->rows));
  gtk_box_append (GTK_BOX (self), GTK_WIDGET (self->card));
  g_signal_connect_swapped (self->rows, "row-selected", G_CALLBACK (on_row_selected), self);
}
