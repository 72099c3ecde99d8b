/* Code that fills boxes and writes text at places which are worked out as the program runs. */
#pragma once

#include "compiler/paint/colour.h"
#include "compiler/paint/fonts.h"

/* A key's face. On a monochrome display one that is not .filled is an outline. */
typedef struct
{
  ApsisColour colour, ground;
  int radius;
  gboolean filled;
} ApsisKeyFace;

/* Appends the bytes that fill @box, to the build's output. */
void apsis_editor_pen_fill (ApsisBuild *build, ApsisRect box, ApsisColour colour);
/* The same for a line one pixel thick, just inside @box. */
void apsis_editor_pen_frame (ApsisBuild *build, ApsisRect box, ApsisColour colour);

/* Routines of x, y, width and height. The second wipes out any other face of the same radius. */
ApsisCode *apsis_editor_pen_filler (ApsisLowering *lowering, ApsisColour colour);
ApsisCode *apsis_editor_pen_facer (ApsisLowering *lowering, ApsisKeyFace face);
/* A routine of x and y, which writes what was fitted last on a ground that has just been filled. It then writes the
 * text that @more fits, if that is not NULL. */
ApsisCode *apsis_editor_pen_writer (ApsisLowering *lowering, ApsisTextFont *font, ApsisColour colour,
                                    const ApsisTerm *more);
