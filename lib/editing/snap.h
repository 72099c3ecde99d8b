/* Snapping to the screen, other widgets and a grid, and the guides and distances that show it. */
#pragma once

#include "editing/sheet.h"

typedef enum
{
  APSIS_AXIS_X,
  APSIS_AXIS_Y,
} ApsisAxis;

typedef struct
{
  double reach; /* how far edges, centres and equal gaps attract; 0 for not at all */
  int grid;     /* where nothing attracts, its pitch; 0 for none */
} ApsisSnap;

/* A line along an axis, between pixels or through their middles. */
typedef struct
{
  double x1, y1, x2, y2;
  int distance; /* the pixels that it measures; 0 for a guide */
} ApsisMark;

static inline int
apsis_rect_start (ApsisRect r, ApsisAxis axis)
{
  return axis == APSIS_AXIS_X ? r.x : r.y;
}

static inline int
apsis_rect_size (ApsisRect r, ApsisAxis axis)
{
  return axis == APSIS_AXIS_X ? r.width : r.height;
}

/* One past the last pixel. */
static inline int
apsis_rect_end (ApsisRect r, ApsisAxis axis)
{
  return apsis_rect_start (r, axis) + apsis_rect_size (r, axis);
}

/* The boxes (ApsisRect) that attract while @selection is dragged. The first is the display's. */
GArray *apsis_snap_targets (const ApsisSheet *sheet, const GArray *selection);
/* How much further to move @box. */
int apsis_snap_box (const ApsisSnap *snap, const GArray *targets, ApsisRect box, ApsisAxis axis);
/* Where an edge that is dragged to @edge, between two pixels, comes to lie. */
int apsis_snap_edge (const ApsisSnap *snap, const GArray *targets, double edge, ApsisAxis axis);
/* The same for the end of a line, which is a pixel. */
int apsis_snap_pixel (const ApsisSnap *snap, const GArray *targets, int pixel, ApsisAxis axis);

/* These append ApsisMark: a guide wherever @box lines up with a target, and the gap to its neighbour on each side. */
void apsis_snap_add_guides (const GArray *targets, ApsisRect box, GArray *marks);
void apsis_snap_add_distances (const GArray *targets, ApsisRect box, GArray *marks);
