/* What the canvas's files share. A point "in the view" is in the widget's coordinates; any other is the display's. */
#pragma once

#include "design/canvas/canvas.h"
#include "editing/drag.h"
#include "widgets/lcd.h"

/* In the view: the side of a handle, how near to a thing the pointer must be, and how far snapping pulls. */
#define HANDLE_SIZE 8.0
#define POINTER_REACH 4.0
#define SNAP_REACH 6.0

typedef enum
{
  GESTURE_NONE,
  GESTURE_PRESSED, /* it has not moved far enough to be a drag */
  GESTURE_EDIT,
  GESTURE_BAND,
  GESTURE_PAN,
} Gesture;

struct _ApsisCanvas
{
  GtkWidget parent_instance;

  ApsisEditor *editor;
  ApsisLcd *lcd;

  double zoom;
  graphene_point_t origin; /* of the display, in the view */
  gboolean fitting, configuring;
  GtkAdjustment *adjustments[2];
  double scrolled, pinched_zoom;

  graphene_point_t pointer; /* in the view */
  gboolean has_pointer, space_held;
  GdkModifierType modifiers;
  guint hovered;

  Gesture gesture;
  gboolean told_of_background;
  graphene_point_t pressed, pressed_origin; /* in the view */
  int clicks;
  gboolean on_handle, on_frame, was_selected;
  ApsisHandle handle;
  guint pressed_uid, added;
  GArray *earlier_selection;
  ApsisDrag *drag;
};

graphene_point_t apsis_canvas_to_display (ApsisCanvas *self, graphene_point_t in_view);
void apsis_canvas_scroll_to (ApsisCanvas *self, double origin_x, double origin_y);
/* Brings the zoom and the scrollbars up to date with the widget's size and the sheet. */
void apsis_canvas_update_view (ApsisCanvas *self);
void apsis_canvas_init_view (ApsisCanvas *self);
void apsis_canvas_set_adjustment (ApsisCanvas *self, ApsisAxis axis, GtkAdjustment *adjustment);

/* The selection's ApsisHandle at the present zoom. */
GArray *apsis_canvas_dup_handles (ApsisCanvas *self);
/* The pixels that the rubber band covers. */
ApsisRect apsis_canvas_get_band (ApsisCanvas *self);
void apsis_canvas_init_input (ApsisCanvas *self);
void apsis_canvas_init_drop (ApsisCanvas *self);
/* Notes where the pointer is, and carries a drag there. */
void apsis_canvas_track (ApsisCanvas *self, double x, double y);
/* Ends the gesture, and without @keep takes back what it did. */
void apsis_canvas_end_gesture (ApsisCanvas *self, gboolean keep);

void apsis_canvas_draw_overlay (ApsisCanvas *self, GtkSnapshot *snapshot, const ApsisSheet *sheet);
