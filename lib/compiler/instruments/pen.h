/* Drawing commands whose coordinates are worked out when the program runs. Each appends to a routine, and none clips.
 */
#pragma once

#include "compiler/paint/colour.h"

typedef struct
{
  ApsisTerm x, y;
} ApsisPenPoint;

ApsisWriter apsis_pen_writer (const ApsisBuild *build, ApsisCode *code);
/* Gives the last parameters of @command, which was appended last, these values. */
void apsis_pen_fill_in (ApsisCode *code, const ApsisCommand *command, const ApsisTerm *terms, guint count);
#define APSIS_PEN_FILL_IN(code, command, ...)                                                                          \
  apsis_pen_fill_in (code, command, (ApsisTerm[]){ __VA_ARGS__ },                                                      \
                     sizeof ((ApsisTerm[]){ __VA_ARGS__ }) / sizeof (ApsisTerm))

/* The pixel that lies @along in one direction of @area and @across in another, each counted from 0 at the edge. */
ApsisPenPoint apsis_pen_point (ApsisRect area, ApsisToward first, ApsisTerm along, ApsisToward second,
                               ApsisTerm across);

/* Sets the colour of lines and boxes. A GLK's must be left “on”. */
void apsis_pen_colour (const ApsisBuild *build, ApsisCode *code, ApsisColour colour);
void apsis_pen_line (const ApsisBuild *build, ApsisCode *code, const ApsisPenPoint *from, const ApsisPenPoint *to);
/* Fills the part of @area that lies from @start for @length pixels, at least 1, in that direction. It sets the colour.
 */
void apsis_pen_band (const ApsisBuild *build, ApsisCode *code, ApsisRect area, ApsisToward toward, ApsisTerm start,
                     ApsisTerm length, ApsisColour colour);
/* Its top left corner, and its size. */
void apsis_band_terms (ApsisRect area, ApsisToward toward, ApsisTerm start, ApsisTerm length, ApsisTerm box[4]);
/* @box is x, y, width and height. Only a GLK takes @colour from here. */
void apsis_pen_box (const ApsisBuild *build, ApsisCode *code, const ApsisTerm box[4], gboolean filled,
                    ApsisColour colour);

/* The one of @count whole numbers that @index picks, from as small a table as holds them. */
ApsisTerm apsis_pick (ApsisCodes *codes, const int *values, guint count, ApsisTerm index);
