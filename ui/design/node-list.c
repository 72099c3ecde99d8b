/* The list that screens and layers share: its model, selection, renaming, and drag and drop. */
#include "design/node-list.h"

#include "base/i18n.h"
#include "design/context-menu.h"
#include "design/renaming.h"

#define MANY_ROWS 50

typedef struct
{
  ApsisEditor *editor;
  GMenuModel *menu;
  GtkListView *view;
  GListStore *store; /* plain objects, each with a uid */
  GArray *uids;
  GtkSelectionModel *selection;
  gboolean updating;
  GHashTable *rows; /* uid to the row that shows it now */
  guint renaming;
  GtkWidget *entry; /* the field of the row being renamed, once that shows */
} ApsisNodeListPrivate;

G_DEFINE_ABSTRACT_TYPE_WITH_PRIVATE (ApsisNodeList, apsis_node_list, GTK_TYPE_BOX)
#define PRIVATE(self) ((ApsisNodeListPrivate *) apsis_node_list_get_instance_private (self))

static const char *const drop_classes[] = { "drop-above", "drop-into", "drop-below" };

static guint
uid_of (gpointer object)
{
  return GPOINTER_TO_UINT (g_object_get_data (object, "uid"));
}

guint
apsis_node_list_uid_of (GtkWidget *widget)
{
  while (widget != NULL && uid_of (widget) == 0)
    widget = gtk_widget_get_parent (widget);
  return widget != NULL ? uid_of (widget) : 0;
}

ApsisEditor *
apsis_node_list_get_editor (ApsisNodeList *self)
{
  return PRIVATE (self)->editor;
}

static gboolean
find_position (ApsisNodeListPrivate *priv, guint uid, guint *position)
{
  for (*position = 0; *position < priv->uids->len; (*position)++)
    if (g_array_index (priv->uids, guint, *position) == uid)
      return TRUE;

  return FALSE;
}

static void end_renaming (ApsisNodeList *self, gboolean keep);

/* GTK makes a row anew for each new item, which takes it far longer than filling one. */
static void
reuse_items (ApsisNodeList *self, const GArray *uids, guint first, guint count)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  g_autoptr (GList) rows = NULL;

  if (priv->renaming != 0)
    end_renaming (self, FALSE);
  for (guint i = first; i < first + count; i++)
    {
      g_autoptr (GObject) item = g_list_model_get_item (G_LIST_MODEL (priv->store), i);

      g_object_set_data (item, "uid", GUINT_TO_POINTER (g_array_index (uids, guint, i)));
    }
  rows = g_hash_table_get_values (priv->rows);
  g_hash_table_remove_all (priv->rows);
  for (const GList *row = rows; row != NULL; row = row->next)
    {
      gpointer uid = GUINT_TO_POINTER (uid_of (g_object_get_data (row->data, "item")));

      g_object_set_data (row->data, "uid", uid);
      g_hash_table_insert (priv->rows, uid, row->data);
    }
}

/* Rows at either end that stay the same are kept, and with them the focus and the scroll position. */
void
apsis_node_list_set_rows (ApsisNodeList *self, const GArray *uids)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  g_autoptr (GArray) old = priv->uids;
  g_autoptr (GPtrArray) added = g_ptr_array_new_with_free_func (g_object_unref);
  guint head = 0, tail = 0, common = MIN (old->len, uids->len), first, reused;
  GHashTableIter iter;
  gpointer uid, row;

  while (head < common && g_array_index (old, guint, head) == g_array_index (uids, guint, head))
    head++;
  while (head + tail < common
         && g_array_index (old, guint, old->len - 1 - tail) == g_array_index (uids, guint, uids->len - 1 - tail))
    tail++;
  reused = common - head - tail >= MANY_ROWS ? common - head - tail : 0;
  first = head;
  head += reused;
  for (guint i = head; i < uids->len - tail; i++)
    {
      g_ptr_array_add (added, g_object_new (G_TYPE_OBJECT, NULL));
      g_object_set_data (added->pdata[i - head], "uid", GUINT_TO_POINTER (g_array_index (uids, guint, i)));
    }
  priv->uids = g_array_copy ((GArray *) uids);
  priv->updating = TRUE;
  if (old->len > head + tail)
    g_list_store_splice (priv->store, head, old->len - head - tail, NULL, 0);
  if (reused > 0)
    reuse_items (self, uids, first, reused);
  if (added->len > 0)
    g_list_store_splice (priv->store, head, 0, added->pdata, added->len);
  priv->updating = FALSE;
  for (g_hash_table_iter_init (&iter, priv->rows); g_hash_table_iter_next (&iter, &uid, &row);)
    APSIS_NODE_LIST_GET_CLASS (self)->fill_row (self, row, GPOINTER_TO_UINT (uid));
}

void
apsis_node_list_set_selected (ApsisNodeList *self, const guint *uids, guint count)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  g_autoptr (GtkBitset) wanted = gtk_bitset_new_empty ();
  g_autoptr (GtkBitset) all = gtk_bitset_new_range (0, priv->uids->len);
  g_autoptr (GtkBitset) present = gtk_selection_model_get_selection (priv->selection);
  guint position, last = GTK_INVALID_LIST_POSITION;

  for (guint i = 0; i < count; i++)
    if (find_position (priv, uids[i], &position))
      {
        gtk_bitset_add (wanted, position);
        last = position;
      }
  if (gtk_bitset_equals (wanted, present))
    return;
  priv->updating = TRUE;
  if (GTK_IS_SINGLE_SELECTION (priv->selection))
    gtk_single_selection_set_selected (GTK_SINGLE_SELECTION (priv->selection), last);
  else
    gtk_selection_model_set_selection (priv->selection, wanted, all);
  priv->updating = FALSE;
  if (last != GTK_INVALID_LIST_POSITION && gtk_widget_get_height (GTK_WIDGET (priv->view)) > 0)
    gtk_widget_activate_action (GTK_WIDGET (priv->view), "list.scroll-to-item", "u", last);
}

static void
on_selection_changed (ApsisNodeList *self)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  g_autoptr (GArray) uids = apsis_selection_new ();

  if (priv->updating)
    return;
  for (guint i = 0; i < priv->uids->len; i++)
    if (gtk_selection_model_is_selected (priv->selection, i))
      g_array_append_val (uids, g_array_index (priv->uids, guint, i));
  APSIS_NODE_LIST_GET_CLASS (self)->selected (self, uids);
}

static void
end_renaming (ApsisNodeList *self, gboolean keep)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  GtkWidget *entry = g_steal_pointer (&priv->entry);
  guint uid = priv->renaming;

  priv->renaming = 0;
  if (entry == NULL)
    return;
  if (keep)
    apsis_rename_node (priv->editor->workspace, uid, gtk_editable_get_text (GTK_EDITABLE (entry)));
  gtk_widget_show (gtk_widget_get_prev_sibling (entry));
  /* It stays in the row, hidden: this may be a call from one of its own signals. */
  gtk_widget_hide (entry);
}

static void
leave_entry (ApsisNodeList *self, gboolean keep)
{
  GtkWidget *row = g_hash_table_lookup (PRIVATE (self)->rows, GUINT_TO_POINTER (PRIVATE (self)->renaming));

  end_renaming (self, keep);
  if (row != NULL)
    gtk_widget_grab_focus (gtk_widget_get_parent (row));
}

static void
on_entry_activated (ApsisNodeList *self)
{
  leave_entry (self, TRUE);
}

static gboolean
on_entry_escaped (GtkWidget *entry, GVariant *arguments, gpointer self)
{
  leave_entry (self, FALSE);
  return TRUE;
}

static void
on_focus_moved (ApsisNodeList *self, GParamSpec *spec, GtkRoot *root)
{
  GtkWidget *focus = gtk_root_get_focus (root), *entry = PRIVATE (self)->entry;

  if (entry != NULL && focus != NULL && !gtk_widget_is_ancestor (focus, entry))
    end_renaming (self, TRUE);
}

static GtkWidget *
entry_after (ApsisNodeList *self, GtkWidget *title)
{
  GtkWidget *entry = gtk_widget_get_next_sibling (title);
  GtkEventController *keys;

  if (GTK_IS_ENTRY (entry))
    return entry;
  entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 3, "max-width-chars", 3, "hexpand", TRUE, NULL);
  keys = gtk_shortcut_controller_new ();
  gtk_shortcut_controller_add_shortcut (GTK_SHORTCUT_CONTROLLER (keys),
                                        gtk_shortcut_new (gtk_keyval_trigger_new (GDK_KEY_Escape, 0),
                                                          gtk_callback_action_new (on_entry_escaped, self, NULL)));
  gtk_widget_add_controller (entry, keys);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Name"), -1);
  g_signal_connect_swapped (entry, "activate", G_CALLBACK (on_entry_activated), self);
  gtk_box_insert_child_after (GTK_BOX (gtk_widget_get_parent (title)), entry, title);
  return entry;
}

void
apsis_node_list_rename (ApsisNodeList *self, guint uid)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  GtkWidget *row = g_hash_table_lookup (priv->rows, GUINT_TO_POINTER (uid));
  const ApsisNode *node;
  GtkWidget *title, *entry;

  end_renaming (self, TRUE);
  node = apsis_workspace_find (priv->editor->workspace, uid);
  if (row == NULL || node == NULL)
    return;
  title = g_object_get_data (G_OBJECT (row), "title");
  entry = entry_after (self, title);
  gtk_editable_set_text (GTK_EDITABLE (entry), apsis_node_name (node));
  gtk_widget_hide (title);
  gtk_widget_show (entry);
  gtk_widget_grab_focus (entry);
  priv->renaming = uid;
  priv->entry = entry;
}

static gboolean
rename_activated (GtkWidget *self, GdkFrameClock *clock, gpointer uid)
{
  apsis_node_list_rename (APSIS_NODE_LIST (self), GPOINTER_TO_UINT (uid));
  return G_SOURCE_REMOVE;
}

/* Not at once, because the row takes the focus after a double click. */
static void
on_activated (ApsisNodeList *self, guint position)
{
  gtk_widget_add_tick_callback (GTK_WIDGET (self), rename_activated,
                                GUINT_TO_POINTER (g_array_index (PRIVATE (self)->uids, guint, position)), NULL);
}

static GtkWidget *
row_of (gpointer controller)
{
  return gtk_event_controller_get_widget (controller);
}

static GdkContentProvider *
on_drag_prepare (GtkDragSource *source, double x, double y, ApsisNodeList *self)
{
  g_autoptr (GdkPaintable) live = gtk_widget_paintable_new (row_of (source));
  g_autoptr (GdkPaintable) picture = gdk_paintable_get_current_image (live);

  if (PRIVATE (self)->entry != NULL)
    return NULL;
  gtk_drag_source_set_icon (source, picture, (int) x, (int) y);
  return gdk_content_provider_new_typed (G_TYPE_UINT, uid_of (row_of (source)));
}

static ApsisDropPlace
drop_place (ApsisNodeList *self, GtkWidget *row, double y)
{
  const ApsisNode *node = apsis_workspace_find (PRIVATE (self)->editor->workspace, uid_of (row));
  double part = y / MAX (gtk_widget_get_height (row), 1);

  if (node != NULL && apsis_node_has_role (node, "widget") && apsis_node_has (node, "widgets") && part > 0.25
      && part < 0.75)
    return APSIS_DROP_INTO;
  return part < 0.5 ? APSIS_DROP_ABOVE : APSIS_DROP_BELOW;
}

static void
on_drop_leave (GtkDropTarget *target)
{
  for (gsize i = 0; i < G_N_ELEMENTS (drop_classes); i++)
    gtk_widget_remove_css_class (row_of (target), drop_classes[i]);
}

static gboolean
is_own_row (ApsisNodeList *self, const GValue *value)
{
  guint position;

  return value != NULL && find_position (PRIVATE (self), g_value_get_uint (value), &position);
}

static GdkDragAction
on_drop_motion (GtkDropTarget *target, double x, double y, ApsisNodeList *self)
{
  on_drop_leave (target);
  if (!is_own_row (self, gtk_drop_target_get_value (target)))
    return 0;
  gtk_widget_add_css_class (row_of (target), drop_classes[drop_place (self, row_of (target), y)]);
  return GDK_ACTION_MOVE;
}

static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, ApsisNodeList *self)
{
  on_drop_leave (target);
  if (!is_own_row (self, value))
    return FALSE;
  APSIS_NODE_LIST_GET_CLASS (self)->dropped (self, g_value_get_uint (value), uid_of (row_of (target)),
                                             drop_place (self, row_of (target), y));
  return TRUE;
}

static void
on_right_click (GtkGesture *gesture, int clicks, double x, double y, ApsisNodeList *self)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  guint position;

  gtk_gesture_set_state (gesture, GTK_EVENT_SEQUENCE_CLAIMED);
  gtk_widget_translate_coordinates (row_of (gesture), GTK_WIDGET (self), x, y, &x, &y);
  if (find_position (priv, uid_of (row_of (gesture)), &position)
      && !gtk_selection_model_is_selected (priv->selection, position))
    gtk_selection_model_select_item (priv->selection, position, TRUE);
  apsis_context_menu_show (GTK_WIDGET (self), priv->menu, x, y);
}

static void
on_menu_key (GtkWidget *widget, const char *action, GVariant *parameter)
{
  GtkWidget *focus = gtk_root_get_focus (gtk_widget_get_root (widget));
  double x = 0, y = 0;

  if (focus != NULL)
    gtk_widget_translate_coordinates (focus, widget, gtk_widget_get_width (focus) / 2.0, gtk_widget_get_height (focus),
                                      &x, &y);
  apsis_context_menu_show (widget, PRIVATE (APSIS_NODE_LIST (widget))->menu, x, y);
}

static void
on_setup (ApsisNodeList *self, GtkListItem *item)
{
  GtkLabel *title;
  GtkWidget *row = APSIS_NODE_LIST_GET_CLASS (self)->create_row (self, &title);
  GtkEventController *source = g_object_new (GTK_TYPE_DRAG_SOURCE, "actions", GDK_ACTION_MOVE, NULL);
  GtkEventController *click = g_object_new (GTK_TYPE_GESTURE_CLICK, "button", GDK_BUTTON_SECONDARY, NULL);
  GtkDropTarget *target = gtk_drop_target_new (G_TYPE_UINT, GDK_ACTION_MOVE);

  gtk_drop_target_set_preload (target, TRUE);
  g_signal_connect (source, "prepare", G_CALLBACK (on_drag_prepare), self);
  g_signal_connect (click, "pressed", G_CALLBACK (on_right_click), self);
  g_signal_connect (target, "motion", G_CALLBACK (on_drop_motion), self);
  g_signal_connect (target, "leave", G_CALLBACK (on_drop_leave), NULL);
  g_signal_connect (target, "drop", G_CALLBACK (on_drop), self);
  gtk_widget_add_controller (row, source);
  gtk_widget_add_controller (row, click);
  gtk_widget_add_controller (row, GTK_EVENT_CONTROLLER (target));
  g_object_set_data (G_OBJECT (row), "title", title);
  gtk_list_item_set_child (item, row);
}

static void
on_bind (ApsisNodeList *self, GtkListItem *item)
{
  GtkWidget *row = gtk_list_item_get_child (item);
  guint uid = uid_of (gtk_list_item_get_item (item));

  g_object_set_data (G_OBJECT (row), "item", gtk_list_item_get_item (item));
  g_object_set_data (G_OBJECT (row), "uid", GUINT_TO_POINTER (uid));
  g_hash_table_insert (PRIVATE (self)->rows, GUINT_TO_POINTER (uid), row);
  gtk_accessible_update_relation (GTK_ACCESSIBLE (gtk_widget_get_parent (row)), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                  g_object_get_data (G_OBJECT (row), "title"), NULL, -1);
  APSIS_NODE_LIST_GET_CLASS (self)->fill_row (self, row, uid);
}

static void
on_unbind (ApsisNodeList *self, GtkListItem *item)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  GtkWidget *row = gtk_list_item_get_child (item);

  if (priv->renaming == uid_of (row))
    end_renaming (self, FALSE);
  if (g_hash_table_lookup (priv->rows, GUINT_TO_POINTER (uid_of (row))) == row)
    g_hash_table_remove (priv->rows, GUINT_TO_POINTER (uid_of (row)));
}

void
apsis_node_list_setup (ApsisNodeList *self, ApsisEditor *editor, const char *label, GMenuModel *menu)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();

  priv->editor = g_object_ref (editor);
  priv->menu = g_object_ref (menu);
  priv->selection =
      g_object_new (APSIS_NODE_LIST_GET_CLASS (self)->several ? GTK_TYPE_MULTI_SELECTION : GTK_TYPE_SINGLE_SELECTION,
                    "model", priv->store, NULL);
  g_signal_connect_swapped (factory, "setup", G_CALLBACK (on_setup), self);
  g_signal_connect_swapped (factory, "bind", G_CALLBACK (on_bind), self);
  g_signal_connect_swapped (factory, "unbind", G_CALLBACK (on_unbind), self);
  g_signal_connect_swapped (priv->selection, "selection-changed", G_CALLBACK (on_selection_changed), self);
  priv->view = GTK_LIST_VIEW (gtk_list_view_new (priv->selection, factory));
  g_signal_connect_swapped (priv->view, "activate", G_CALLBACK (on_activated), self);
  g_signal_connect_object (apsis_workspace_get_window (editor->workspace), "notify::focus-widget",
                           G_CALLBACK (on_focus_moved), self, G_CONNECT_SWAPPED);
  gtk_widget_add_css_class (GTK_WIDGET (priv->view), "navigation-sidebar");
  gtk_accessible_update_property (GTK_ACCESSIBLE (priv->view), GTK_ACCESSIBLE_PROPERTY_LABEL, label, -1);
  gtk_box_append (GTK_BOX (self), g_object_new (GTK_TYPE_SCROLLED_WINDOW, "child", priv->view, "hscrollbar-policy",
                                                GTK_POLICY_NEVER, "hexpand", TRUE, "vexpand", TRUE, NULL));
}

static void
apsis_node_list_finalize (GObject *object)
{
  ApsisNodeListPrivate *priv = PRIVATE (APSIS_NODE_LIST (object));

  g_hash_table_unref (priv->rows);
  g_array_unref (priv->uids);
  g_object_unref (priv->store);
  g_object_unref (priv->menu);
  g_object_unref (priv->editor);
  G_OBJECT_CLASS (apsis_node_list_parent_class)->finalize (object);
}

static void
apsis_node_list_class_init (ApsisNodeListClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->finalize = apsis_node_list_finalize;
  gtk_widget_class_install_action (widget_class, "menu.popup", NULL, on_menu_key);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_F10, GDK_SHIFT_MASK, "menu.popup", NULL);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Menu, 0, "menu.popup", NULL);
}

static void
apsis_node_list_init (ApsisNodeList *self)
{
  ApsisNodeListPrivate *priv = PRIVATE (self);

  priv->store = g_list_store_new (G_TYPE_OBJECT);
  priv->uids = apsis_selection_new ();
  priv->rows = g_hash_table_new (NULL, NULL);
  gtk_widget_add_css_class (GTK_WIDGET (self), "node-list");
  gtk_widget_set_hexpand (GTK_WIDGET (self), FALSE);
}
