/* The table of variables. Its cells are the inspector's fields. */
#include "behaviour/variable-table.h"

#include "base/i18n.h"
#include "compiler/values/value-kinds.h"
#include "editing/variables.h"
#include "inspector/field.h"
#include "inspector/inspector.h"
#include "widgets/list-rows.h"
#include "widgets/widgets.h"
#include "workspace/title.h"

#define MOST_USES 200
#define HEADING_PADDING 16

#define APSIS_TYPE_VARIABLE_TABLE (apsis_variable_table_get_type ())
G_DECLARE_FINAL_TYPE (ApsisVariableTable, apsis_variable_table, APSIS, VARIABLE_TABLE, AdwBin)

struct _ApsisVariableTable
{
  AdwBin parent_instance;

  ApsisWorkspace *workspace;
  GtkStack *stack;
  GtkBox *tools, *side;
  GtkColumnView *table;
  GtkSingleSelection *selection;
  GtkStringList *uids; /* in decimal */
  ApsisInspector *inspector;
  GtkLabel *uses_title;
  GtkListBox *uses;
};

G_DEFINE_FINAL_TYPE (ApsisVariableTable, apsis_variable_table, ADW_TYPE_BIN)

static guint
uid_of (gpointer item)
{
  return item != NULL ? (guint) g_ascii_strtoull (gtk_string_object_get_string (item), NULL, 10) : 0;
}

static const ApsisNode *
find_selected (ApsisVariableTable *self)
{
  return apsis_workspace_find (self->workspace, uid_of (gtk_single_selection_get_selected_item (self->selection)));
}

static void
add_use (ApsisVariableTable *self, const ApsisNode *node)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  const ApsisNode *widget = apsis_tree_ancestor (root, apsis_node_uid (node), "widget");
  const ApsisNode *screen = apsis_tree_ancestor (root, apsis_node_uid (node), "screen");
  g_autofree char *title = apsis_widget_title (widget != NULL ? widget : screen != NULL ? screen : node);
  g_autofree char *detail = g_strconcat (_ (apsis_node_kind (node)->label), screen != NULL ? " · " : "",
                                         screen != NULL ? apsis_node_name (screen) : "", NULL);
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_HORIZONTAL, 8);

  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0, "hexpand", TRUE,
                                               "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  gtk_box_append (GTK_BOX (box), g_object_new (GTK_TYPE_LABEL, "label", detail, "ellipsize", PANGO_ELLIPSIZE_END,
                                               "css-classes", (const char *[]){ "dim-label", "caption", NULL }, NULL));
  g_object_set_data (G_OBJECT (box), "uid", GUINT_TO_POINTER (apsis_node_uid (node)));
  gtk_list_box_append (self->uses, box);
}

static void
on_use_activated (ApsisVariableTable *self, GtkListBoxRow *row)
{
  apsis_workspace_reveal (self->workspace,
                          GPOINTER_TO_UINT (g_object_get_data (G_OBJECT (gtk_list_box_row_get_child (row)), "uid")));
}

static void
show_selected (ApsisVariableTable *self)
{
  const ApsisNode *variable = self->inspector != NULL ? find_selected (self) : NULL;
  g_autoptr (GPtrArray) uses = NULL;
  g_autofree char *title = NULL;
  GtkWidget *row;

  if (variable == NULL)
    return;
  uses = apsis_tree_find_uses (apsis_workspace_get_root (self->workspace), "variable", apsis_node_name (variable));
  title = g_strdup_printf (apsis_ngettext ("%u use", "%u uses", uses->len), uses->len);
  apsis_inspector_set_node (self->inspector, apsis_node_uid (variable));
  gtk_label_set_text (self->uses_title, uses->len > 0 ? title : _ ("No widget or condition uses it"));
  while ((row = gtk_widget_get_first_child (GTK_WIDGET (self->uses))) != NULL)
    gtk_list_box_remove (self->uses, row);
  for (guint i = 0; i < MIN (uses->len, MOST_USES); i++)
    add_use (self, uses->pdata[i]);
}

/* Only the rows from the first that differs are made again. */
static void
update (ApsisVariableTable *self)
{
  const ApsisNode *root = apsis_workspace_get_root (self->workspace);
  guint count = apsis_node_count (root, "variables"), shown = g_list_model_get_n_items (G_LIST_MODEL (self->uids));
  g_autoptr (GPtrArray) rest = g_ptr_array_new_null_terminated (1, g_free, TRUE);
  guint same = 0;

  for (guint i = 0; i < count; i++)
    {
      g_autofree char *uid = g_strdup_printf ("%u", apsis_node_uid (apsis_node_child (root, "variables", i)));

      if (same == i && g_strcmp0 (uid, gtk_string_list_get_string (self->uids, i)) == 0)
        same++;
      else
        g_ptr_array_add (rest, g_steal_pointer (&uid));
    }
  gtk_string_list_splice (self->uids, same, shown - same, (const char *const *) rest->pdata);
  gtk_stack_set_visible_child_name (self->stack, count > 0 ? "table" : "empty");
  show_selected (self);
}

static void
on_compiled (ApsisVariableTable *self)
{
  if (gtk_widget_get_mapped (GTK_WIDGET (self)))
    update (self);
}

static void
select_variable (ApsisVariableTable *self, guint uid)
{
  ApsisPlace place;
  const ApsisNode *node = apsis_tree_find (apsis_workspace_get_root (self->workspace), uid, &place);

  if (node == NULL || !apsis_node_has_role (node, "variable"))
    return;
  update (self);
  gtk_single_selection_set_selected (self->selection, place.index);
  gtk_widget_activate_action (gtk_widget_get_last_child (GTK_WIDGET (self->table)), "list.scroll-to-item", "u",
                              place.index);
}

static void
on_add (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisVariableTable *self = APSIS_VARIABLE_TABLE (widget);
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  const ApsisNode *root = apsis_document_get_root (document);
  const ApsisNode *original = g_str_equal (action, "variables.duplicate") ? find_selected (self) : NULL;
  g_autoptr (ApsisNode) variable =
      original != NULL ? apsis_node_duplicate (original) : apsis_variable_node_new (root, "value", NULL);
  g_autofree char *name = apsis_tree_unique_name (root, "variable", apsis_node_name (variable));

  apsis_node_set_text (&variable, "name", name);
  apsis_document_begin (document, _ ("Add Variable"));
  apsis_document_insert (document, apsis_node_uid (root), "variables",
                         original != NULL ? (int) gtk_single_selection_get_selected (self->selection) + 1 : -1,
                         variable);
  apsis_document_commit (document);
  select_variable (self, apsis_node_uid (variable));
  apsis_inspector_focus (self->inspector, "name");
}

static void
on_remove (GtkWidget *widget, const char *action, GVariant *parameter)
{
  ApsisVariableTable *self = APSIS_VARIABLE_TABLE (widget);
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  const ApsisNode *variable = find_selected (self);
  g_autofree char *message = NULL;

  if (variable == NULL)
    return;
  message = g_strdup_printf (_ ("Variable “%s” was deleted."), apsis_node_name (variable));
  apsis_document_begin (document, _ ("Delete Variable"));
  apsis_document_remove (document, apsis_node_uid (variable));
  apsis_document_commit (document);
  apsis_workspace_toast_action (self->workspace, message, _ ("_Undo"), "win.undo");
}

static void
on_move (GtkWidget *widget, const char *action, GVariant *step)
{
  ApsisVariableTable *self = APSIS_VARIABLE_TABLE (widget);
  ApsisDocument *document = apsis_workspace_get_document (self->workspace);
  const ApsisNode *root = apsis_document_get_root (document);
  int index = (int) gtk_single_selection_get_selected (self->selection) + g_variant_get_int32 (step);
  guint uid = find_selected (self) != NULL ? apsis_node_uid (find_selected (self)) : 0;

  if (uid == 0 || index < 0 || index >= (int) apsis_node_count (root, "variables"))
    return;
  apsis_document_begin (document, _ ("Reorder"));
  apsis_document_move (document, uid, apsis_node_uid (root), "variables", index);
  apsis_document_commit (document);
  select_variable (self, uid);
}

/* A text has no minimum. */
static void
refresh_cell (ApsisField *field)
{
  const ApsisNode *node = apsis_field_get_node (field);

  if (node == NULL)
    return;
  gtk_widget_set_visible (
      GTK_WIDGET (field),
      apsis_variable_kind.offers (node, field->property, apsis_workspace_get_target (field->workspace)));
  apsis_field_refresh (field);
}

static void
on_cell_entered (GtkListItem *item, GtkEventController *focus)
{
  ApsisVariableTable *self = APSIS_VARIABLE_TABLE (
      gtk_widget_get_ancestor (gtk_event_controller_get_widget (focus), APSIS_TYPE_VARIABLE_TABLE));

  gtk_single_selection_set_selected (self->selection, gtk_list_item_get_position (item));
}

static void
on_bind (ApsisVariableTable *self, GtkListItem *item, GObject *factory)
{
  guint uid = uid_of (gtk_list_item_get_item (item));
  g_autoptr (GArray) uids = g_array_append_val (g_array_new (FALSE, FALSE, sizeof uid), uid);
  GtkEventController *focus;
  ApsisField *field = APSIS_FIELD (gtk_list_item_get_child (item));

  /* GTK 4.8 binds a row again when it is selected, and a new field would not have the focus. */
  if (field != NULL && g_array_index (field->uids, guint, 0) == uid)
    return;
  gtk_list_item_set_child (item, NULL);
  if (apsis_workspace_find (self->workspace, uid) == NULL)
    return;
  field = apsis_field_new (self->workspace, uids, g_object_get_data (factory, "property"));
  focus = gtk_event_controller_focus_new ();
  g_signal_connect_object (focus, "enter", G_CALLBACK (on_cell_entered), item, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->workspace, "preview-changed", G_CALLBACK (refresh_cell), field, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (field), focus);
  apsis_field_make_compact (field);
  gtk_list_item_set_child (item, GTK_WIDGET (field));
  refresh_cell (field);
}

static void
add_column (ApsisVariableTable *self, const char *key, int width)
{
  const ApsisProperty *property = apsis_kind_find (&apsis_variable_kind, key);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  g_autoptr (GtkColumnViewColumn) column = gtk_column_view_column_new (_ (property->label), factory);
  g_autoptr (PangoLayout) heading = gtk_widget_create_pango_layout (GTK_WIDGET (self), _ (property->label));
  int heading_width;

  pango_layout_get_pixel_size (heading, &heading_width, NULL);
  g_object_set_data (G_OBJECT (factory), "property", (gpointer) property);
  g_signal_connect_object (factory, "bind", G_CALLBACK (on_bind), self, G_CONNECT_SWAPPED);
  g_object_set (column, "fixed-width", MAX (width, heading_width + HEADING_PADDING), "expand", TRUE, "resizable", TRUE,
                NULL);
  gtk_column_view_append_column (self->table, column);
}

GtkWidget *
apsis_variable_table_new (ApsisWorkspace *workspace)
{
  static const struct
  {
    const char *key;
    int width;
  } columns[] = { { "name", 140 },    { "type", 130 }, { "min", 80 },    { "max", 80 },
                  { "decimals", 80 }, { "unit", 60 },  { "value", 100 }, { "sample", 100 } };

  ApsisVariableTable *self = g_object_new (APSIS_TYPE_VARIABLE_TABLE, NULL);

  self->workspace = g_object_ref (workspace);
  self->inspector = APSIS_INSPECTOR (apsis_inspector_new_for_node (workspace));
  gtk_box_prepend (self->side, GTK_WIDGET (self->inspector));
  for (guint i = 0; i < G_N_ELEMENTS (columns); i++)
    add_column (self, columns[i].key, columns[i].width);
  gtk_box_append (self->tools,
                  apsis_tool_button_new ("edit-copy-symbolic", _ ("Duplicate"), "variables.duplicate", NULL));
  gtk_box_append (self->tools,
                  apsis_tool_button_new ("go-up-symbolic", _ ("Move Up"), "variables.move", g_variant_new_int32 (-1)));
  gtk_box_append (self->tools, apsis_tool_button_new ("go-down-symbolic", _ ("Move Down"), "variables.move",
                                                      g_variant_new_int32 (1)));
  gtk_box_append (self->tools,
                  apsis_tool_button_new ("user-trash-symbolic", _ ("Delete Variable"), "variables.remove", NULL));
  g_signal_connect (self, "map", G_CALLBACK (update), NULL);
  g_signal_connect_object (workspace, "compiled", G_CALLBACK (on_compiled), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (workspace, "reveal", G_CALLBACK (select_variable), self, G_CONNECT_SWAPPED);
  return GTK_WIDGET (self);
}

static void
apsis_variable_table_dispose (GObject *object)
{
  APSIS_VARIABLE_TABLE (object)->inspector = NULL;
  G_OBJECT_CLASS (apsis_variable_table_parent_class)->dispose (object);
}

static void
apsis_variable_table_finalize (GObject *object)
{
  g_object_unref (APSIS_VARIABLE_TABLE (object)->workspace);
  G_OBJECT_CLASS (apsis_variable_table_parent_class)->finalize (object);
}

static void
apsis_variable_table_class_init (ApsisVariableTableClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = apsis_variable_table_dispose;
  G_OBJECT_CLASS (class)->finalize = apsis_variable_table_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, "/app/apsis/ui/behaviour/variable-table.ui");
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, stack);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, tools);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, side);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, table);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, selection);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, uids);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, uses_title);
  gtk_widget_class_bind_template_child (widget_class, ApsisVariableTable, uses);
  gtk_widget_class_bind_template_callback (widget_class, show_selected);
  gtk_widget_class_bind_template_callback (widget_class, on_use_activated);
  gtk_widget_class_install_action (widget_class, "variables.add", NULL, on_add);
  gtk_widget_class_install_action (widget_class, "variables.duplicate", NULL, on_add);
  gtk_widget_class_install_action (widget_class, "variables.remove", NULL, on_remove);
  gtk_widget_class_install_action (widget_class, "variables.move", "i", on_move);
}

static void
apsis_variable_table_init (ApsisVariableTable *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  apsis_list_box_take_slow_clicks (self->uses);
}
