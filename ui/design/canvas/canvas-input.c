/* What the pointer and the keys do on the canvas. */
#include "design/canvas/canvas-private.h"

#include "base/i18n.h"
#include "editing/arrange.h"
#include "editing/clipboard.h"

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
static const ApsisSheetItem *
find_item (ApsisCanvas *self, gboolean *frame)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  const ApsisSheetItem *leaf = find_leaf (self, frame);

  return self->modifiers & GDK_CONTROL_MASK ? leaf : apsis_sheet_pick (self->editor->sheet, leaf, selection);
}

static void
hover (ApsisCanvas *self)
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
        item = find_item (self, NULL);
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

/* With Alt, it is a copy that moves. */
static void
begin_move (ApsisCanvas *self, graphene_point_t from)
{
  ApsisEditor *editor = self->editor;
  g_autoptr (GArray) selection = apsis_editor_dup_selection (editor);
  gboolean copying = (self->modifiers & GDK_ALT_MASK) != 0;

  apsis_workspace_begin_gesture (editor->workspace, copying ? _ ("Duplicate") : _ ("Move"));
  if (copying)
    {
      g_autoptr (GPtrArray) items = apsis_sheet_movable (apsis_editor_get_sheet (editor), selection);
      g_autoptr (ApsisNode) project = apsis_node_ref (editor->sheet->project);

      g_array_unref (selection);
      selection = apsis_edit_duplicate (&project, items, 0);
      apsis_document_set_root (apsis_workspace_get_document (editor->workspace), project);
      apsis_editor_select (editor, selection);
    }
  self->drag = apsis_drag_new_move (apsis_editor_get_sheet (editor), selection, from.x, from.y);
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
    begin_move (self, from);
  else
    self->gesture = GESTURE_BAND;
}

static void
carry_edit (ApsisCanvas *self)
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
carry_band (ApsisCanvas *self)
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
  if (self->gesture == GESTURE_EDIT)
    carry_edit (self);
  else if (self->gesture == GESTURE_BAND)
    carry_band (self);
  else if (self->gesture == GESTURE_PAN)
    apsis_canvas_scroll_to (self, self->pressed_origin.x + x - self->pressed.x,
                            self->pressed_origin.y + y - self->pressed.y);
  else if (self->gesture == GESTURE_NONE)
    hover (self);
  if (self->gesture != GESTURE_NONE)
    gtk_widget_queue_draw (GTK_WIDGET (self));
  g_signal_emit_by_name (self, "pointer-moved");
}

static void
refresh (ApsisCanvas *self)
{
  apsis_canvas_track (self, self->pointer.x, self->pointer.y);
}

void
apsis_canvas_end_gesture (ApsisCanvas *self, gboolean keep)
{
  g_autoptr (GArray) earlier = g_steal_pointer (&self->earlier_selection);
  Gesture gesture = self->gesture;
  guint added = self->added;

  self->gesture = GESTURE_NONE;
  self->added = 0;
  g_clear_pointer (&self->drag, apsis_drag_free);
  if (gesture == GESTURE_EDIT && keep && added != 0)
    apsis_editor_finish_adding (self->editor, added);
  else if (gesture == GESTURE_EDIT)
    apsis_workspace_end_gesture (self->editor->workspace, keep);
  if (!keep && earlier != NULL && (gesture == GESTURE_BAND || added != 0))
    apsis_editor_select (self->editor, earlier);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

/* A press selects at once, so that a drag can follow. Taking out of the selection waits for the release. */
static void
press (ApsisCanvas *self)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  const ApsisSheetItem *item;

  self->gesture = GESTURE_PRESSED;
  self->earlier_selection = g_array_copy (selection);
  self->on_handle = self->editor->tool == NULL && find_handle (self, &self->handle);
  self->pressed_uid = 0;
  if (self->editor->tool != NULL || self->on_handle)
    return;
  item = find_item (self, &self->on_frame);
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

static void
click (ApsisCanvas *self)
{
  g_autoptr (GArray) selection = apsis_editor_dup_selection (self->editor);
  graphene_point_t at = apsis_canvas_to_display (self, self->pressed);

  if (self->editor->tool != NULL)
    apsis_editor_add (self->editor, self->editor->tool, &at);
  else if (self->clicks > 1 && !(self->modifiers & GDK_SHIFT_MASK) && (self->on_handle || self->was_selected))
    double_click (self);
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

static void
note_modifiers (ApsisCanvas *self, gpointer controller)
{
  self->modifiers = gtk_event_controller_get_current_event_state (controller);
}

static void
on_drag_begin (GtkGestureSingle *gesture, double x, double y, ApsisCanvas *self)
{
  guint button = gtk_gesture_single_get_current_button (gesture);

  gtk_widget_grab_focus (GTK_WIDGET (self));
  if (self->gesture != GESTURE_NONE || apsis_workspace_in_gesture (self->editor->workspace))
    return;
  note_modifiers (self, gesture);
  self->pointer = self->pressed = GRAPHENE_POINT_INIT (x, y);
  self->pressed_origin = self->origin;
  if (button == GDK_BUTTON_MIDDLE || (button == GDK_BUTTON_PRIMARY && self->space_held))
    {
      self->gesture = GESTURE_PAN;
      gtk_widget_set_cursor_from_name (GTK_WIDGET (self), "grabbing");
    }
  else if (button == GDK_BUTTON_PRIMARY && apsis_editor_get_sheet (self->editor) != NULL)
    press (self);
  else
    return;
  /* On a touch screen the scrolled window would take the drag away. */
  if (gtk_gesture_single_get_current_sequence (gesture) != NULL)
    gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
}

static void
on_drag_update (GtkGesture *gesture, double dx, double dy, ApsisCanvas *self)
{
  note_modifiers (self, gesture);
  if (self->gesture != GESTURE_NONE)
    apsis_canvas_track (self, self->pressed.x + dx, self->pressed.y + dy);
}

static void
on_drag_end (GtkGesture *gesture, double dx, double dy, ApsisCanvas *self)
{
  gboolean clicked;

  if (self->gesture == GESTURE_NONE)
    return;
  on_drag_update (gesture, dx, dy, self);
  clicked = self->gesture == GESTURE_PRESSED;
  apsis_canvas_end_gesture (self, TRUE);
  if (clicked)
    click (self);
  refresh (self);
}

static void
on_drag_cancel (ApsisCanvas *self)
{
  apsis_canvas_end_gesture (self, FALSE);
}

static void
on_button (GtkGestureSingle *gesture, int clicks, double x, double y, ApsisCanvas *self)
{
  const ApsisSheetItem *item;

  self->clicks = clicks;
  if (gtk_gesture_single_get_current_button (gesture) != GDK_BUTTON_SECONDARY || self->gesture != GESTURE_NONE
      || apsis_editor_get_sheet (self->editor) == NULL)
    return;
  self->pointer = GRAPHENE_POINT_INIT (x, y);
  item = find_item (self, NULL);
  if (item == NULL || !apsis_workspace_is_selected (self->editor->workspace, item->uid))
    apsis_workspace_select (self->editor->workspace, item != NULL ? item->uid : 0);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  gtk_gesture_set_state (GTK_GESTURE (gesture), GTK_EVENT_SEQUENCE_CLAIMED);
  g_signal_emit_by_name (self, "menu-requested", x, y);
}

static void
on_motion (GtkEventController *controller, double x, double y, ApsisCanvas *self)
{
  self->has_pointer = TRUE;
  if (self->gesture != GESTURE_NONE)
    return;
  note_modifiers (self, controller);
  apsis_canvas_track (self, x, y);
}

static void
on_leave (ApsisCanvas *self)
{
  self->has_pointer = FALSE;
  if (self->gesture == GESTURE_NONE)
    refresh (self);
}

/* One step back each time: the drag, the tool, then the selection, which goes to its group first. */
static void
escape (ApsisCanvas *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);

  if (self->gesture != GESTURE_NONE)
    apsis_canvas_end_gesture (self, FALSE);
  else if (self->editor->tool != NULL)
    apsis_editor_set_tool (self->editor, NULL);
  else
    apsis_workspace_select (self->editor->workspace, sole != NULL && sole->group != NULL ? sole->group->uid : 0);
}

/* A key event tells the modifiers as they were before it. */
static gboolean
note_key (ApsisCanvas *self, guint key, GdkModifierType state, gboolean down)
{
  GdkModifierType mask = key == GDK_KEY_Shift_L || key == GDK_KEY_Shift_R       ? GDK_SHIFT_MASK
                         : key == GDK_KEY_Control_L || key == GDK_KEY_Control_R ? GDK_CONTROL_MASK
                         : key == GDK_KEY_Alt_L || key == GDK_KEY_Meta_L        ? GDK_ALT_MASK
                                                                                : 0;

  self->modifiers = down ? state | mask : state & ~mask;
  if (key == GDK_KEY_space)
    self->space_held = down;
  if (mask != 0 || key == GDK_KEY_space)
    refresh (self);
  return key == GDK_KEY_space;
}

static gboolean
on_key_pressed (ApsisCanvas *self, guint key, guint code, GdkModifierType state)
{
  gboolean enter =
      (key == GDK_KEY_Return || key == GDK_KEY_KP_Enter) && !(state & gtk_accelerator_get_default_mod_mask ());

  if (key == GDK_KEY_Escape)
    escape (self);
  else if (enter && self->editor->tool != NULL)
    apsis_editor_add (self->editor, self->editor->tool, NULL);
  else if (enter && self->gesture == GESTURE_NONE)
    g_signal_emit_by_name (self, "edit-requested");
  else
    return note_key (self, key, state, TRUE) || self->gesture != GESTURE_NONE;
  return GDK_EVENT_STOP;
}

static void
on_key_released (ApsisCanvas *self, guint key, guint code, GdkModifierType state)
{
  note_key (self, key, state, FALSE);
}

static void
on_focus_changed (ApsisCanvas *self)
{
  self->space_held = FALSE;
}

static void
on_tool_changed (ApsisCanvas *self)
{
  if (self->gesture == GESTURE_NONE)
    hover (self);
}

void
apsis_canvas_init_input (ApsisCanvas *self)
{
  GtkGesture *drag = gtk_gesture_drag_new (), *button = gtk_gesture_click_new ();
  GtkEventController *motion = gtk_event_controller_motion_new (), *keys = gtk_event_controller_key_new ();

  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (drag), 0);
  gtk_gesture_single_set_button (GTK_GESTURE_SINGLE (button), 0);
  g_signal_connect (drag, "drag-begin", G_CALLBACK (on_drag_begin), self);
  g_signal_connect (drag, "drag-update", G_CALLBACK (on_drag_update), self);
  g_signal_connect (drag, "drag-end", G_CALLBACK (on_drag_end), self);
  g_signal_connect_swapped (drag, "cancel", G_CALLBACK (on_drag_cancel), self);
  g_signal_connect (button, "pressed", G_CALLBACK (on_button), self);
  g_signal_connect (motion, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (motion, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect_swapped (keys, "key-pressed", G_CALLBACK (on_key_pressed), self);
  g_signal_connect_swapped (keys, "key-released", G_CALLBACK (on_key_released), self);
  g_signal_connect (self, "notify::has-focus", G_CALLBACK (on_focus_changed), NULL);
  g_signal_connect_object (self->editor, "notify::tool", G_CALLBACK (on_tool_changed), self, G_CONNECT_SWAPPED);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (drag));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (button));
  gtk_widget_add_controller (GTK_WIDGET (self), motion);
  gtk_widget_add_controller (GTK_WIDGET (self), keys);
  gtk_gesture_group (button, drag);
}
