/* The canvas’s gestures: what a press, a drag and a click select or change. */
#include "design/canvas/canvas-gesture.h"

#include "base/i18n.h"
#include "design/canvas/canvas-private.h"
#include "design/canvas/canvas-view.h"
#include "design/copy-actions.h"
#include "design/reuse/component-actions.h"
#include "editing/arrange.h"
#include "editing/clipboard.h"
#include "editing/picking.h"

#include <math.h>

/* A press that moves less, in the view, is a click. */
#define DRAG_THRESHOLD 3

GArray *
apsis_canvas_dup_handles (ApsisCanvas *self)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);

  return apsis_handles_new (apsis_editor_get_sheet (self->editor), selection, 1.5 * HANDLE_SIZE / self->zoom);
}

ApsisRect
apsis_canvas_get_band (ApsisCanvas *self)
{
  graphene_point_t from = apsis_canvas_to_display (self, self->pressed),
                   to = apsis_canvas_to_display (self, self->pointer);

  return apsis_rect_from_corners ((int) floorf (from.x), (int) floorf (from.y), (int) floorf (to.x),
                                  (int) floorf (to.y));
}

gboolean
apsis_canvas_get_pointer (ApsisCanvas *self, int *x, int *y)
{
  graphene_point_t at = apsis_canvas_to_display (self, self->pointer);

  *x = (int) floorf (at.x);
  *y = (int) floorf (at.y);
  return self->has_pointer;
}

static gboolean
find_handle (ApsisCanvas *self, ApsisHandle *found)
{
  g_autoptr (GArray) handles = apsis_canvas_dup_handles (self);
  graphene_point_t at = apsis_canvas_to_display (self, self->pointer);
  const ApsisHandle *handle = apsis_handles_find (handles, at.x, at.y, (HANDLE_SIZE / 2 + 2) / self->zoom);

  if (handle != NULL)
    *found = *handle;
  return handle != NULL;
}

static const ApsisSheetItem *
find_leaf (ApsisCanvas *self, gboolean *frame)
{
  graphene_point_t at = apsis_canvas_to_display (self, self->pointer);

  return apsis_sheet_hit (apsis_editor_get_sheet (self->editor), at.x, at.y, POINTER_REACH / self->zoom, frame);
}

/* What a click would select. Ctrl reaches into groups. */
const ApsisSheetItem *
apsis_canvas_find_item (ApsisCanvas *self, gboolean *frame)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  const ApsisSheetItem *leaf = find_leaf (self, frame);

  return self->modifiers & GDK_CONTROL_MASK ? leaf : apsis_sheet_pick (self->editor->sheet, leaf, selection);
}

void
apsis_canvas_hover (ApsisCanvas *self)
{
  static const char *const resizers[3][3] = { { "nw-resize", "n-resize", "ne-resize" },
                                              { "w-resize", "crosshair", "e-resize" },
                                              { "sw-resize", "s-resize", "se-resize" } };
  const ApsisSheetItem *item = NULL;
  const char *cursor = NULL;
  ApsisHandle handle;

  if (self->space_held)
    cursor = "grab";
  else if (self->editor->tool != NULL)
    cursor = "crosshair";
  else if (self->has_pointer && apsis_editor_get_sheet (self->editor) != NULL)
    {
      if (find_handle (self, &handle))
        cursor = resizers[handle.side[APSIS_AXIS_Y] + 1][handle.side[APSIS_AXIS_X] + 1];
      else
        item = apsis_canvas_find_item (self, NULL);
    }
  if (g_strcmp0 (cursor, gtk_widget_get_cursor (GTK_WIDGET (self)) != NULL
                             ? gdk_cursor_get_name (gtk_widget_get_cursor (GTK_WIDGET (self)))
                             : NULL)
      != 0)
    gtk_widget_set_cursor_from_name (GTK_WIDGET (self), cursor);
  if (self->hovered != (item != NULL ? item->uid : 0))
    gtk_widget_queue_draw (GTK_WIDGET (self));
  self->hovered = item != NULL ? item->uid : 0;
}

static gboolean
wants_copy (ApsisCanvas *self)
{
  return self->copy_asked || (self->modifiers & GDK_ALT_MASK) != 0;
}

/* Starts to move the widgets of .moved, or copies of them. */
static void
begin_move (ApsisCanvas *self)
{
  ApsisEditor *editor = self->editor;
  g_autoptr (GArray) selection = g_array_ref (self->moved);
  graphene_point_t from = apsis_canvas_to_display (self, self->pressed);

  self->copying = wants_copy (self);
  apsis_workspace_begin_gesture (editor->workspace, self->copying ? _ ("Duplicate") : _ ("Move"));
  if (self->copying)
    {
      g_autoptr (GPtrArray) items = apsis_sheet_movable (apsis_editor_get_sheet (editor), selection);
      g_autoptr (ApsisNode) project = apsis_node_ref (editor->sheet->project);
      ApsisRect box = apsis_sheet_items_box (items);

      g_array_unref (selection);
      selection = apsis_edit_duplicate (&project, items, 0);
      apsis_document_set_root (apsis_workspace_get_document (editor->workspace), project);
      apsis_editor_note_copies (editor, box, selection);
    }
  apsis_editor_select (editor, selection);
  gtk_widget_set_cursor_from_name (GTK_WIDGET (self), self->copying ? "copy" : NULL);
  self->drag = apsis_drag_new_move (apsis_editor_get_sheet (editor), selection, from.x, from.y);
}

/* Many window managers take a press that comes with Alt, but none takes a key while the button is down. So a move
 * becomes a copy, and a move again, at any point on its way. */
static void
follow_copy_key (ApsisCanvas *self)
{
  if (self->moved == NULL || self->copying == wants_copy (self))
    return;
  g_clear_pointer (&self->drag, apsis_drag_free);
  apsis_workspace_end_gesture (self->editor->workspace, FALSE);
  begin_move (self);
}

static void
begin_drag (ApsisCanvas *self)
{
  ApsisEditor *editor = self->editor;
  g_autoptr (GArray) selection = apsis_editor_dup_selection (editor);
  graphene_point_t from = apsis_canvas_to_display (self, self->pressed);

  self->gesture = GESTURE_EDIT;
  self->hovered = 0;
  if (editor->tool != NULL)
    {
      self->added = apsis_editor_begin_adding (editor, editor->tool, (int) floorf (from.x), (int) floorf (from.y));
      self->drag = apsis_drag_new_draw (apsis_editor_get_sheet (editor), self->added, from.x, from.y);
    }
  else if (self->on_handle)
    {
      self->drag = apsis_drag_new_handle (apsis_editor_get_sheet (editor), selection, &self->handle, from.x, from.y);
      apsis_workspace_begin_gesture (editor->workspace, _ ("Resize"));
    }
  else if (self->pressed_uid != 0 && (self->was_selected || !self->on_frame))
    {
      self->moved = g_steal_pointer (&selection);
      begin_move (self);
    }
  else
    self->gesture = GESTURE_BAND;
}

static void
update_edit (ApsisCanvas *self)
{
  ApsisEditor *editor = self->editor;
  graphene_point_t at = apsis_canvas_to_display (self, self->pointer);
  gboolean unsnapped = (self->modifiers & GDK_CONTROL_MASK) != 0;
  ApsisSnap snap = { .reach = editor->snap && !unsnapped ? SNAP_REACH / self->zoom : 0,
                     .grid = unsnapped ? 0 : editor->grid };
  ApsisDragFlags flags = (self->modifiers & GDK_SHIFT_MASK ? APSIS_DRAG_CONSTRAIN : 0)
                         | (self->modifiers & GDK_ALT_MASK ? APSIS_DRAG_CENTRED : 0);
  g_autoptr (ApsisNode) project = apsis_drag_update (self->drag, at.x, at.y, &snap, flags);

  if (!apsis_node_equal (project, apsis_workspace_get_root (editor->workspace)))
    apsis_document_set_root (apsis_workspace_get_document (editor->workspace), project);
}

static void
update_band (ApsisCanvas *self)
{
  g_autoptr (GArray) selection = apsis_sheet_band (apsis_editor_get_sheet (self->editor), apsis_canvas_get_band (self));

  for (guint i = 0; self->modifiers & GDK_SHIFT_MASK && i < self->earlier_selection->len; i++)
    if (!apsis_selection_has (selection, g_array_index (self->earlier_selection, guint, i)))
      g_array_append_val (selection, g_array_index (self->earlier_selection, guint, i));
  apsis_editor_select (self->editor, selection);
}

void
apsis_canvas_track (ApsisCanvas *self, double x, double y)
{
  self->pointer = GRAPHENE_POINT_INIT (x, y);
  if (self->gesture == GESTURE_PRESSED
      && graphene_point_distance (&self->pointer, &self->pressed, NULL, NULL) >= DRAG_THRESHOLD)
    begin_drag (self);
  follow_copy_key (self);
  if (self->gesture == GESTURE_EDIT)
    update_edit (self);
  else if (self->gesture == GESTURE_BAND)
    update_band (self);
  else if (self->gesture == GESTURE_PAN)
    apsis_canvas_scroll_to (self, self->pressed_origin.x + x - self->pressed.x,
                            self->pressed_origin.y + y - self->pressed.y);
  else if (self->gesture == GESTURE_NONE)
    apsis_canvas_hover (self);
  if (self->gesture != GESTURE_NONE)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "pointer-moved");
}

void
apsis_canvas_end_gesture (ApsisCanvas *self, gboolean keep)
{
  g_autoptr (GArray) earlier = g_steal_pointer (&self->earlier_selection);
  g_autoptr (GArray) moved = g_steal_pointer (&self->moved);
  Gesture gesture = self->gesture;
  guint added = self->added;

  self->gesture = GESTURE_NONE;
  self->added = 0;
  self->copy_asked = FALSE;
  g_clear_pointer (&self->drag, apsis_drag_free);
  if (gesture == GESTURE_EDIT && keep && added != 0)
    apsis_editor_finish_adding (self->editor, added);
  else if (gesture == GESTURE_EDIT)
    apsis_workspace_end_gesture (self->editor->workspace, keep);
  if (!keep && earlier != NULL && (gesture == GESTURE_BAND || added != 0))
    apsis_editor_select (self->editor, earlier);
  else if (!keep && moved != NULL)
    apsis_editor_select (self->editor, moved);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* A press selects at once, so that a drag can follow. Taking out of the selection waits for the release. */
void
apsis_canvas_press (ApsisCanvas *self)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  const ApsisSheetItem *item;

  self->gesture = GESTURE_PRESSED;
  self->earlier_selection = g_array_copy (selection);
  self->on_handle = self->editor->tool == NULL && find_handle (self, &self->handle);
  self->pressed_uid = 0;
  if (self->editor->tool != NULL || self->on_handle)
    return;
  item = apsis_canvas_find_item (self, &self->on_frame);
  self->pressed_uid = item != NULL ? item->uid : 0;
  self->was_selected = apsis_selection_has (selection, self->pressed_uid);
  if (self->was_selected)
    return;
  if (!(self->modifiers & GDK_SHIFT_MASK))
    g_array_set_size (selection, 0);
  if (item != NULL)
    g_array_append_val (selection, item->uid);
  apsis_editor_select (self->editor, selection);
}

/* Goes one step into a group, adds or removes a point of a polyline, or edits the widget. */
static void
double_click (ApsisCanvas *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor), *item = find_leaf (self, NULL);
  g_autoptr (ApsisNode) project = apsis_node_ref (self->editor->sheet->project);
  graphene_point_t at = apsis_canvas_to_display (self, self->pointer);

  if (sole == NULL)
    return;
  while (item != NULL && item->group != sole)
    item = item->group;
  if (item != NULL)
    apsis_workspace_select (self->editor->workspace, item->uid);
  else if (apsis_edit_toggle_point (&project, sole, at.x, at.y, HANDLE_SIZE / self->zoom))
    apsis_editor_apply (self->editor, _ ("Change Points"), NULL, project, NULL);
  else
    g_signal_emit_by_name (self, "edit-requested");
}

/* A background screen's widget is edited there. A double click goes to it, and the first single one says so. */
static void
click_beneath (ApsisCanvas *self, graphene_point_t at)
{
  const ApsisNode *screen = NULL;
  guint uid = apsis_sheet_hit_beneath (self->editor->sheet, at.x, at.y, &screen);

  if (uid != 0 && self->clicks > 1)
    apsis_workspace_reveal (self->editor->workspace, uid);
  else if (uid != 0 && !self->told_of_background)
    apsis_workspace_toast (self->editor->workspace,
                           _ ("That is on the background screen “%s”. Double-click it to edit it there."),
                           apsis_node_name (screen));
  self->told_of_background |= uid != 0;
}

void
apsis_canvas_click (ApsisCanvas *self)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  graphene_point_t at = apsis_canvas_to_display (self, self->pressed);

  if (self->editor->tool != NULL)
    apsis_editor_add (self->editor, self->editor->tool, &at);
  else if (self->clicks > 1 && !(self->modifiers & GDK_SHIFT_MASK) && (self->on_handle || self->was_selected))
    double_click (self);
  else if (self->pressed_uid == 0 && !self->on_handle && self->clicks > 1 && self->editor->sheet->placed != NULL)
    apsis_editor_leave (self->editor);
  else if (self->pressed_uid == 0 && !self->on_handle)
    click_beneath (self, at);
  else if (self->pressed_uid != 0 && self->was_selected)
    {
      if (!(self->modifiers & GDK_SHIFT_MASK))
        g_array_set_size (selection, 0);
      apsis_selection_toggle (selection, self->pressed_uid);
      apsis_editor_select (self->editor, selection);
    }
}
