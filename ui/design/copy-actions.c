/* Duplicating widgets: once, at the last offset, or as a grid. */
#include "design/copy-actions.h"

#include "base/i18n.h"
#include "editing/clipboard.h"
#include "widgets/dialogs.h"
#include "workspace/caption-names.h"
#include "workspace/named-actions.h"

#define KEY "last-copies"
#define MAX_SIDE 100
#define MAX_GAP 1000

typedef struct
{
  ApsisRect from;
  guint first, count; /* of the copies */
} LastCopies;

void
apsis_editor_note_copies (ApsisEditor *editor, ApsisRect from, const GArray *copies)
{
  LastCopies last = { .from = from,
                      .first = copies->len > 0 ? g_array_index (copies, guint, 0) : 0,
                      .count = copies->len };

  g_object_set_data_full (G_OBJECT (editor), KEY, g_memdup2 (&last, sizeof last), g_free);
  for (guint i = 0; i < copies->len; i++)
    apsis_caption_names_adopt (apsis_workspace_get_document (editor->workspace),
                               apsis_workspace_find (editor->workspace, g_array_index (copies, guint, i)));
}

/* NULL when there is nothing to copy, or a drag is under way. */
static GPtrArray *
list_selected (ApsisEditor *editor)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (editor);

  if (selection->len == 0 || apsis_workspace_in_gesture (editor->workspace) || apsis_editor_get_sheet (editor) == NULL)
    return NULL;
  return apsis_sheet_selected (editor->sheet, selection);
}

static void
make_copies (ApsisEditor *editor, const char *label, const GPtrArray *items, const ApsisGrid *grid)
{
  g_autoptr (ApsisNode) project = apsis_node_ref (apsis_workspace_get_root (editor->workspace));
  g_autoptr (GError) error = NULL;
  g_autoptr (GArray) copies = apsis_edit_repeat (&project, items, grid, &error);
  ApsisRect from = apsis_sheet_items_box (items);

  if (copies == NULL)
    apsis_workspace_toast (editor->workspace, "%s", error->message);
  else if (copies->len > 0)
    {
      apsis_editor_apply (editor, label, NULL, project, copies);
      apsis_editor_note_copies (editor, from, copies);
    }
}

static void
on_duplicate (ApsisEditor *editor)
{
  g_autoptr (GPtrArray) items = list_selected (editor);
  const LastCopies *last = g_object_get_data (G_OBJECT (editor), KEY);
  ApsisGrid grid = { .columns = 2, .rows = 1 };
  ApsisRect box;

  if (items == NULL)
    return;
  box = apsis_sheet_items_box (items);
  if (last != NULL && last->count == items->len && apsis_workspace_is_selected (editor->workspace, last->first)
      && !apsis_rect_is_empty (box))
    {
      grid.across.x = box.x - last->from.x;
      grid.across.y = box.y - last->from.y;
    }
  if (grid.across.x == 0 && grid.across.y == 0)
    grid.across.x = grid.across.y = apsis_sheet_copy_offset (editor->sheet);
  make_copies (editor, _ ("Duplicate"), items, &grid);
}

static void
on_repeat (ApsisEditor *editor, GVariant *parameter)
{
  g_autoptr (GPtrArray) items = list_selected (editor);
  ApsisGrid grid = { 0 };
  int gap_x, gap_y;

  if (items == NULL)
    return;
  g_variant_get (parameter, "(iiii)", &grid.columns, &grid.rows, &gap_x, &gap_y);
  grid.across.x = apsis_sheet_items_box (items).width + gap_x;
  grid.down.y = apsis_sheet_items_box (items).height + gap_y;
  make_copies (editor, _ ("Repeat"), items, &grid);
  g_object_set_data (G_OBJECT (editor), KEY, NULL);
}

static int
read_row (GtkGrid *form, int row)
{
  GtkSpinButton *spin = GTK_SPIN_BUTTON (gtk_grid_get_child_at (form, 1, row));

  gtk_spin_button_update (spin);
  return gtk_spin_button_get_value_as_int (spin);
}

static void
on_answered (gpointer window, const char *answer, gpointer form)
{
  gtk_widget_activate_action (window, "design.repeat", "(iiii)", read_row (form, 0), read_row (form, 1),
                              read_row (form, 2), read_row (form, 3));
}

static void
add_row (GtkGrid *form, int row, const char *name, const char *title, int least, int most, int value)
{
  GtkWidget *spin = gtk_spin_button_new_with_range (least, most, 1);

  gtk_spin_button_set_value (GTK_SPIN_BUTTON (spin), value);
  gtk_widget_set_name (spin, name);
  gtk_accessible_update_property (GTK_ACCESSIBLE (spin), GTK_ACCESSIBLE_PROPERTY_LABEL, title, -1);
  gtk_grid_attach (form, g_object_new (GTK_TYPE_LABEL, "label", title, "xalign", 0.0f, "hexpand", TRUE, NULL), 0, row,
                   1, 1);
  gtk_grid_attach (form, spin, 1, row, 1, 1);
}

static void
on_ask_repeat (ApsisEditor *editor)
{
  GtkGrid *form = g_object_ref_sink (g_object_new (GTK_TYPE_GRID, "row-spacing", 6, "column-spacing", 12, NULL));
  const ApsisQuestion question = {
    .heading = _ ("Repeat"),
    .body = _ ("Lays out a row, a column or a grid of copies. The selection is its first cell."),
    .accept = _ ("_Repeat"),
    .extra = GTK_WIDGET (form)
  };
  int gap = apsis_editor_get_sheet (editor) != NULL ? apsis_sheet_copy_offset (editor->sheet) : 0;

  add_row (form, 0, "columns", _ ("Columns"), 1, MAX_SIDE, 3);
  add_row (form, 1, "rows", _ ("Rows"), 1, MAX_SIDE, 1);
  add_row (form, 2, "gap-x", _ ("Gap between columns"), -MAX_GAP, MAX_GAP, gap);
  add_row (form, 3, "gap-y", _ ("Gap between rows"), -MAX_GAP, MAX_GAP, gap);
  apsis_ask (apsis_workspace_get_window (editor->workspace), &question, on_answered, form, g_object_unref);
}

static const struct
{
  const char *name, *parameter;
  GCallback func;
} entries[] = {
  { .name = "duplicate", .func = G_CALLBACK (on_duplicate) },
  { .name = "repeat", .parameter = "(iiii)", .func = G_CALLBACK (on_repeat) },
  { .name = "ask-repeat", .func = G_CALLBACK (on_ask_repeat) },
};

static void
update_enabled (ApsisWorkspace *workspace, GActionMap *actions)
{
  guint count;

  apsis_workspace_get_selection (workspace, &count);
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    apsis_action_set_enabled (actions, entries[i].name, count > 0);
}

void
apsis_copy_actions_add (ApsisEditor *editor, GActionMap *actions)
{
  for (gsize i = 0; i < G_N_ELEMENTS (entries); i++)
    {
      g_autoptr (GSimpleAction) action =
          g_simple_action_new (entries[i].name, (const GVariantType *) entries[i].parameter);

      g_signal_connect_object (action, "activate", entries[i].func, editor, G_CONNECT_SWAPPED);
      g_action_map_add_action (actions, G_ACTION (action));
    }
  g_signal_connect_object (editor->workspace, "selection-changed", G_CALLBACK (update_enabled), actions, 0);
  update_enabled (editor->workspace, actions);
}
