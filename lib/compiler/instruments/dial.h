/* A gauge, as this target makes it: the data of its piece. */
#pragma once

#include "compiler/instruments/scale.h"

/* So many steps of an arc have one picture together, so that the pictures of the steps between stay small. */
#define APSIS_DIAL_STRIDE 10

typedef enum
{
  APSIS_DIAL_NEEDLE,   /* a line, or in colour a triangle */
  APSIS_DIAL_SEGMENTS, /* an arc of small squares */
  APSIS_DIAL_PICTURES, /* a stored picture for each step, of a needle or of an arc */
} ApsisDialWay;

typedef struct
{
  const ApsisNode *node;
  ApsisDialWay way;
  gboolean is_arc;
  ApsisRect box; /* the part of it that is on the screen */
  int x, y, radius, hub;
  int track_inner, track_outer; /* of an arc */
  double sweep;                 /* in radians */
  int steps, face;              /* the second is the id of its picture */
  /* int, for each step: the points of a triangle; those of a line or a square, and whether any of it is on the screen;
   * or a picture's corner. */
  GArray *columns[6];
  gboolean covers_face; /* erasing a segment would erase more */
  char *stem;           /* what the paths of its pictures begin with */

  /* Its read-out, if .readout is not empty. */
  ApsisRect readout;
  GBytes *lettering; /* selects the font */
} ApsisDial;
