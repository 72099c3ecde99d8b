/* The cells of the table of texts. */
#include "reuse/text-cells.h"

#include "base/i18n.h"
#include "widgets/widgets.h"
#include "workspace/steps.h"

#define COLUMN_WIDTH 180
#define MOST_USES_TOLD 8

typedef struct
{
  ApsisTextList *texts;
  char *original;
  guint language;
  char *shown; /* what the entry was last given, to tell whether the user has typed since */
} Cell;

static void
cell_free (gpointer data)
{
  Cell *cell = data;

  g_object_unref (cell->texts);
  g_free (cell->original);
  g_free (cell->shown);
  g_free (cell);
}

static Cell *
cell_of (gpointer widget)
{
  return g_object_get_data (widget, "cell");
}

static void
attach (GtkListItem *item, GtkWidget *widget, ApsisTextList *texts, guint language, void (*show) (GtkWidget *))
{
  Cell *cell = g_new (Cell, 1);

  *cell = (Cell){ .texts = g_object_ref (texts),
                  .original = g_strdup (gtk_string_object_get_string (gtk_list_item_get_item (item))),
                  .language = language,
                  .shown = g_strdup ("") };
  g_object_set_data_full (G_OBJECT (widget), "cell", cell, cell_free);
  g_signal_connect_object (texts, "updated", G_CALLBACK (show), widget, G_CONNECT_SWAPPED);
  show (widget);
  gtk_list_item_set_child (item, widget);
}

static void
show_original (GtkWidget *button)
{
  const Cell *cell = cell_of (button);
  const ApsisTextRow *row = apsis_text_list_find (cell->texts, cell->original);
  GtkWidget *label = gtk_button_get_child (GTK_BUTTON (button));
  g_autoptr (GString) uses = g_string_new (NULL);

  if (row == NULL)
    return;
  for (guint i = 0; i < MIN (row->uses->len, MOST_USES_TOLD); i++)
    {
      g_autofree char *use = apsis_text_use_describe (cell->texts->project, g_array_index (row->uses, ApsisTextUse, i));

      g_string_append_printf (uses, "%s%s", i > 0 ? "\n" : "", use);
    }
  gtk_label_set_text (GTK_LABEL (label), cell->original);
  apsis_set_css_class (label, "unused", row->uses->len == 0);
  apsis_set_tooltip (button, row->uses->len > 0 ? uses->str : _ ("Nothing uses this text any more."));
}

static void
go_to_use (GtkWidget *button)
{
  ApsisWorkspace *workspace = cell_of (button)->texts->workspace;
  const ApsisTextRow *row = apsis_text_list_find (cell_of (button)->texts, cell_of (button)->original);

  if (row != NULL && row->uses->len > 0)
    apsis_workspace_reveal (workspace, g_array_index (row->uses, ApsisTextUse, 0).node);
}

static void
bind_original (GObject *factory, GtkListItem *item, ApsisTextList *texts)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "xalign", 0.0, "ellipsize", PANGO_ELLIPSIZE_END, "single-line-mode", TRUE, NULL);
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "child", label, "has-frame", FALSE, NULL);

  g_signal_connect (button, "clicked", G_CALLBACK (go_to_use), NULL);
  attach (item, button, texts, 0, show_original);
}

static void
show_translation (GtkWidget *entry)
{
  Cell *cell = cell_of (entry);
  const ApsisTextRow *row = apsis_text_list_find (cell->texts, cell->original);
  int column = apsis_text_list_column (cell->texts, cell->language);
  g_autofree char *name = NULL;
  gboolean missing, unfit;

  if (row == NULL || column < 0)
    return;
  if (!g_str_equal (cell->shown, row->translations[column]))
    {
      g_free (cell->shown);
      cell->shown = g_strdup (row->translations[column]);
      if (!g_str_equal (cell->shown, gtk_editable_get_text (GTK_EDITABLE (entry))))
        gtk_editable_set_text (GTK_EDITABLE (entry), cell->shown);
    }
  missing = row->states[column] == APSIS_TEXT_MISSING;
  unfit = !missing && row->states[column] != APSIS_TEXT_FINE;
  name = g_strconcat (apsis_node_name (apsis_node_child (cell->texts->project, "languages", column)), ":",
                      cell->original, NULL);
  gtk_widget_set_name (entry, name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (entry), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_entry_set_placeholder_text (GTK_ENTRY (entry), missing ? _ ("Missing") : cell->original);
  apsis_set_css_class (entry, "warning", missing);
  /* Until the check is done, what did not fit is taken not to fit still. */
  if (!cell->texts->checked && !missing)
    return;
  apsis_set_css_class (entry, "error", unfit);
  gtk_entry_set_icon_from_icon_name (GTK_ENTRY (entry), GTK_ENTRY_ICON_SECONDARY,
                                     unfit ? "dialog-warning-symbolic" : NULL);
  apsis_set_tooltip (entry, unfit ? row->problems[column] : NULL);
}

static void
commit (GtkWidget *entry)
{
  Cell *cell = cell_of (entry);
  ApsisWorkspace *workspace = cell->texts->workspace;
  const char *typed = gtk_editable_get_text (GTK_EDITABLE (entry));
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (workspace));

  if (g_str_equal (typed, cell->shown) || apsis_tree_find (project, cell->language, NULL) == NULL)
    return;
  g_free (cell->shown);
  cell->shown = g_strdup (typed);
  apsis_edit_translate (&project, cell->language, cell->original, typed);
  apsis_workspace_apply (workspace, _ ("Translate"), project);
}

static GtkWidget *
find_cell (GtkWidget *widget, guint language, const char *original)
{
  const Cell *cell = cell_of (widget);
  GtkWidget *found = NULL;

  if (cell != NULL)
    return cell->language == language && g_str_equal (cell->original, original) ? widget : NULL;
  for (GtkWidget *child = gtk_widget_get_first_child (widget); child != NULL && found == NULL;
       child = gtk_widget_get_next_sibling (child))
    found = find_cell (child, language, original);
  return found;
}

static guint
find_position (GListModel *listed, const char *original)
{
  for (guint i = 0; i < g_list_model_get_n_items (listed); i++)
    {
      g_autoptr (GtkStringObject) item = g_list_model_get_item (listed, i);

      if (g_str_equal (gtk_string_object_get_string (item), original))
        return i;
    }
  return GTK_INVALID_LIST_POSITION;
}

/* Goes on to the next text of the language. The last one keeps the focus. */
static void
on_activate (GtkWidget *entry)
{
  GtkWidget *table = gtk_widget_get_ancestor (entry, GTK_TYPE_COLUMN_VIEW);
  GListModel *listed = G_LIST_MODEL (gtk_column_view_get_model (GTK_COLUMN_VIEW (table)));
  ApsisTextList *texts = cell_of (entry)->texts;
  guint language = cell_of (entry)->language, position = find_position (listed, cell_of (entry)->original);
  g_autoptr (GtkStringObject) next =
      g_list_model_get_item (listed, MIN (position + 1, g_list_model_get_n_items (listed) - 1));
  GtkWidget *below;

  commit (entry);
  /* If that has taken a row away, those after it are made again now, and not under the cursor. */
  apsis_text_list_update (texts);
  position = find_position (listed, gtk_string_object_get_string (next));
  if (position == GTK_INVALID_LIST_POSITION)
    return;
  gtk_widget_activate_action (gtk_widget_get_last_child (table), "list.scroll-to-item", "u", position);
  below = find_cell (table, language, gtk_string_object_get_string (next));
  if (below != NULL)
    gtk_widget_grab_focus (below);
}

static gboolean
on_key (GtkWidget *entry, guint key, guint code, GdkModifierType state)
{
  int position = gtk_editable_get_position (GTK_EDITABLE (entry));

  if (key == GDK_KEY_Return && (state & GDK_SHIFT_MASK) != 0)
    {
      gtk_editable_insert_text (GTK_EDITABLE (entry), "\n", 1, &position);
      gtk_editable_set_position (GTK_EDITABLE (entry), position);
      return GDK_EVENT_STOP;
    }
  if (key == GDK_KEY_Escape)
    gtk_editable_set_text (GTK_EDITABLE (entry), cell_of (entry)->shown);
  /* A command such as Save is to see what has been typed. */
  else if ((state & GDK_CONTROL_MASK) != 0 && strchr ("sSezwq", (int) MIN (key, 127)) != NULL)
    commit (entry);
  return GDK_EVENT_PROPAGATE;
}

static void
bind_translation (GObject *factory, GtkListItem *item, ApsisTextList *texts)
{
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "width-chars", 4, "enable-undo", FALSE, NULL);
  GtkWidget *text = GTK_WIDGET (gtk_editable_get_delegate (GTK_EDITABLE (entry)));
  GtkEventController *focus = gtk_event_controller_focus_new (), *keys = gtk_event_controller_key_new ();

  /* Ctrl+Z is the document's. */
  gtk_widget_action_set_enabled (text, "text.undo", FALSE);
  gtk_widget_action_set_enabled (text, "text.redo", FALSE);
  gtk_event_controller_set_propagation_phase (keys, GTK_PHASE_CAPTURE);
  g_signal_connect (entry, "activate", G_CALLBACK (on_activate), NULL);
  g_signal_connect_swapped (focus, "leave", G_CALLBACK (commit), entry);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key), entry);
  gtk_widget_add_controller (entry, focus);
  gtk_widget_add_controller (entry, keys);
  attach (item, entry, texts, GPOINTER_TO_UINT (g_object_get_data (factory, "language")), show_translation);
}

static GtkColumnViewColumn *
column_new (ApsisTextList *texts, const char *title, guint language, GCallback bind)
{
  GtkListItemFactory *factory = gtk_signal_list_item_factory_new ();
  GtkColumnViewColumn *column = gtk_column_view_column_new (title, factory);

  g_object_set_data (G_OBJECT (factory), "language", GUINT_TO_POINTER (language));
  g_signal_connect_object (factory, "bind", bind, texts, 0);
  g_object_set (column, "fixed-width", COLUMN_WIDTH, "expand", TRUE, "resizable", TRUE, NULL);
  return column;
}

GtkColumnViewColumn *
apsis_original_column_new (ApsisTextList *texts)
{
  return column_new (texts, _ ("Original"), 0, G_CALLBACK (bind_original));
}

GtkColumnViewColumn *
apsis_translation_column_new (ApsisTextList *texts, const ApsisNode *language)
{
  return column_new (texts, apsis_node_name (language), apsis_node_uid (language), G_CALLBACK (bind_translation));
}
