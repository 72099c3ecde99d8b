/* Turns the pointer’s and the keys’ events on the canvas into gestures. */
#include "design/canvas/canvas-input.h"

#include "design/canvas/canvas-gesture.h"
#include "design/canvas/canvas-private.h"
#include "design/reuse/component-actions.h"

static void
refresh (ApsisCanvas *self)
{
  apsis_canvas_track (self, self->pointer.x, self->pointer.y);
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
    apsis_canvas_press (self);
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
    apsis_canvas_click (self);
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
  item = apsis_canvas_find_item (self, NULL);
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

/* One step back each time: the drag, the tool, then the selection, which goes to its group first, and then the
 * component. */
static void
escape (ApsisCanvas *self)
{
  const ApsisSheetItem *sole = apsis_editor_get_sole (self->editor);
  guint count;

  apsis_workspace_get_selection (self->editor->workspace, &count);
  if (self->gesture != GESTURE_NONE)
    apsis_canvas_end_gesture (self, FALSE);
  else if (self->editor->tool != NULL)
    apsis_editor_set_tool (self->editor, NULL);
  else if (count > 0 || !apsis_editor_leave (self->editor))
    apsis_workspace_select (self->editor->workspace, sole != NULL && sole->group != NULL ? sole->group->uid : 0);
}

/* A key event tells the modifiers as they were before it. */
static gboolean
note_key (ApsisCanvas *self, guint key, GdkModifierType state, gboolean down)
{
  GdkModifierType mask = key == GDK_KEY_Shift_L || key == GDK_KEY_Shift_R       ? GDK_SHIFT_MASK
                         : key == GDK_KEY_Control_L || key == GDK_KEY_Control_R ? GDK_CONTROL_MASK
                         : key >= GDK_KEY_Meta_L && key <= GDK_KEY_Alt_R        ? GDK_ALT_MASK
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
  else if (self->moved != NULL && gdk_keyval_to_lower (key) == GDK_KEY_d && state & GDK_CONTROL_MASK)
    {
      self->copy_asked = TRUE;
      refresh (self);
    }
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
    apsis_canvas_hover (self);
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
