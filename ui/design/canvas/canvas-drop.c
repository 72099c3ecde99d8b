/* Dropping on the canvas: a widget from the palette, which shows and snaps before it is let go, and picture files. */
#include "design/canvas/canvas-drop.h"

#include "design/canvas/canvas-gesture.h"
#include "design/canvas/canvas-private.h"
#include "design/canvas/canvas-view.h"
#include "design/palette.h"
#include "design/picture-intake.h"
#include "design/reuse/component-actions.h"
#include "design/reuse/component-shelf.h"
#include "editing/layout.h"

#include <math.h>

static void
begin_carrying (ApsisCanvas *self, const ApsisKind *kind, double x, double y)
{
  graphene_point_t at = apsis_canvas_to_display (self, GRAPHENE_POINT_INIT (x, y));
  g_autoptr (GArray) selection = NULL;
  ApsisRect box;

  self->earlier_selection = apsis_editor_dup_selection (self->editor);
  self->gesture = GESTURE_EDIT;
  self->modifiers = 0;
  self->added = apsis_editor_begin_adding (self->editor, kind, (int) floorf (at.x), (int) floorf (at.y));
  selection = apsis_editor_dup_selection (self->editor);
  box = apsis_editor_get_sole (self->editor)->box;
  self->drag = apsis_drag_new_move (self->editor->sheet, selection, box.x + box.width / 2.0, box.y + box.height / 2.0);
}

static GdkDragAction
on_motion (GtkDropTarget *target, double x, double y, ApsisCanvas *self)
{
  const GValue *value = gtk_drop_target_get_value (target);

  if (apsis_editor_get_sheet (self->editor) == NULL)
    return 0;
  if (value != NULL && !apsis_workspace_in_gesture (self->editor->workspace))
    {
      const ApsisKind *kind = g_value_get_boxed (value);

      if (!apsis_kind_suits (kind, apsis_workspace_get_target (self->editor->workspace)))
        return 0;
      begin_carrying (self, kind, x, y);
    }
  apsis_canvas_track (self, x, y);
  return GDK_ACTION_COPY;
}

static void
on_leave (ApsisCanvas *self)
{
  apsis_canvas_end_gesture (self, FALSE);
}

static gboolean
on_drop (GtkDropTarget *target, const GValue *value, double x, double y, ApsisCanvas *self)
{
  int column, row;

  if (on_motion (target, x, y, self) == 0)
    return FALSE;
  apsis_canvas_get_pointer (self, &column, &row);
  if (apsis_rect_contains (apsis_editor_get_sheet (self->editor)->bounds, column, row))
    apsis_editor_pull_inside (self->editor);
  gtk_widget_grab_focus (GTK_WIDGET (self));
  apsis_canvas_end_gesture (self, TRUE);
  return TRUE;
}

static gboolean
on_files_dropped (ApsisCanvas *self, const GValue *value, double x, double y)
{
  graphene_point_t at = apsis_canvas_to_display (self, GRAPHENE_POINT_INIT (x, y));

  return apsis_editor_add_files (self->editor, g_value_get_boxed (value), &at);
}

static gboolean
on_component_dropped (ApsisCanvas *self, const GValue *value, double x, double y)
{
  graphene_point_t at = apsis_canvas_to_display (self, GRAPHENE_POINT_INIT (x, y));
  const ApsisNode *own = apsis_workspace_find (self->editor->workspace, apsis_node_uid (g_value_get_boxed (value)));

  gtk_widget_grab_focus (GTK_WIDGET (self));
  return own != NULL && apsis_editor_place_component (self->editor, own, &at);
}

void
apsis_canvas_init_drop (ApsisCanvas *self)
{
  GtkDropTarget *widgets = gtk_drop_target_new (APSIS_TYPE_TOOL, GDK_ACTION_COPY);
  GtkDropTarget *files = gtk_drop_target_new (GDK_TYPE_FILE_LIST, GDK_ACTION_COPY);
  GtkDropTarget *components = gtk_drop_target_new (APSIS_TYPE_COMPONENT, GDK_ACTION_COPY);

  g_signal_connect_swapped (components, "drop", G_CALLBACK (on_component_dropped), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (components));
  gtk_drop_target_set_preload (widgets, TRUE);
  g_signal_connect (widgets, "motion", G_CALLBACK (on_motion), self);
  g_signal_connect_swapped (widgets, "leave", G_CALLBACK (on_leave), self);
  g_signal_connect (widgets, "drop", G_CALLBACK (on_drop), self);
  g_signal_connect_swapped (files, "drop", G_CALLBACK (on_files_dropped), self);
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (widgets));
  gtk_widget_add_controller (GTK_WIDGET (self), GTK_EVENT_CONTROLLER (files));
}
