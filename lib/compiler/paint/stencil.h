/* The pixels of a shape: hard, as the displays draw, or smooth for baked colour. */
#pragma once

#include "compiler/paint/colour.h"

typedef enum
{
  APSIS_SHAPE_RECTANGLE,
  APSIS_SHAPE_ELLIPSE,
  APSIS_SHAPE_ARC,
  APSIS_SHAPE_POLYLINE,
  APSIS_SHAPE_TRIANGLE,
} ApsisShapeType;

typedef struct
{
  ApsisShapeType type;
  int thickness; /* 0 fills it */
  ApsisRect box; /* of the first three; their outline lies inside it */
  int radius;
  double sweep;      /* of an arc, in radians, on both sides of the top together */
  const int *points; /* of the last two: x, y pairs */
  gsize n_points;
} ApsisShape;

ApsisRect apsis_shape_bounds (const ApsisShape *shape);
/* Monochrome, of the size of @area. */
ApsisSurface *apsis_shape_stencil (const ApsisShape *shape, ApsisRect area);
/* With smooth edges, on an RGB565 surface that lies at @place. */
void apsis_shape_blend (const ApsisShape *shape, ApsisSurface *surface, ApsisRect place, ApsisColour colour);
