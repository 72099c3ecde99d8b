/* The canvas's fields, for the files that it is made of. A point "in the view" is in the widget's coordinates; any
 * other is the display's. */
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
  GArray *moved;       /* the uids that a move began with; NULL in any other gesture */
  gboolean copying;    /* it is copies of them that move */
  gboolean copy_asked; /* by Ctrl+D, for the rest of the gesture */
};
