/* The scales of charts, dials and bars: their ticks, and the numbers on those. */
#pragma once

#include "compiler/paint/text-block.h"

#define APSIS_MAX_TICKS 101

typedef struct
{
  double minimum, maximum;
} ApsisRange;

typedef struct
{
  double part;   /* from 0 at the start of the scale to 1 at its end */
  char text[28]; /* empty if it has no number */
} ApsisTick;

typedef struct
{
  guint count;
  ApsisTick ticks[APSIS_MAX_TICKS];
} ApsisTicks;

/* A widget's "min" and "max"; if those are not in order, 1 apart. */
ApsisRange apsis_range_of (const ApsisNode *widget);
/* Clamped to 0 and 1. */
double apsis_range_part (ApsisRange range, double value);

/* So many, the ends included. Every @stride-th has its number. */
void apsis_ticks_even (const ApsisBuild *build, ApsisTicks *ticks, ApsisRange range, guint count, guint stride);
/* At most @most, at round values, and by preference at both ends too. Where that leaves under three, at the ends only.
 */
void apsis_ticks_round (const ApsisBuild *build, ApsisTicks *ticks, ApsisRange range, guint most);
/* At most @most round times, back from 0 at the end of a scale that spans @seconds. */
void apsis_ticks_in_time (const ApsisBuild *build, ApsisTicks *ticks, double seconds, guint most);
int apsis_ticks_widest (const ApsisTicks *ticks, ApsisTextFont *font);

/* A straight scale along one side of a box. */
typedef struct
{
  ApsisTicks ticks;
  ApsisTextFont *font; /* NULL for no numbers */
  ApsisToward rise;    /* from its start to its end */
  ApsisToward side;    /* from the box to its numbers */
  ApsisColour colour;
} ApsisRuler;

/* Chooses ticks whose numbers have room in @length pixels: @count of them, or with 0 round ones. */
void apsis_ruler_divide (const ApsisBuild *build, ApsisRuler *ruler, ApsisRange range, guint count, int length);
void apsis_ruler_divide_time (const ApsisBuild *build, ApsisRuler *ruler, double seconds, int length);
void apsis_ruler_divide_count (const ApsisBuild *build, ApsisRuler *ruler, double samples, int length);
/* The room that it takes beside its box. */
int apsis_ruler_depth (const ApsisBuild *build, const ApsisRuler *ruler);
/* The row or column of @span at which @part lies. */
ApsisRect apsis_span_line (ApsisRect span, ApsisToward rise, double part);
/* What lies from @gap pixels beyond that side of @box, for @depth pixels. */
ApsisRect apsis_rect_beside (ApsisRect box, ApsisToward side, int gap, int depth);
/* @box, less @depth pixels at that side. */
ApsisRect apsis_rect_without (ApsisRect box, ApsisToward side, int depth);
/* For an ApsisArtFunc. It runs along @span, @gap pixels away from it, and its numbers stay within @limit. */
void apsis_paint_ruler (ApsisBuild *build, const ApsisRuler *ruler, ApsisRect span, int gap, ApsisRect limit);
/* For an ApsisArtFunc: one line of text, with its top left corner there. */
void apsis_paint_words (ApsisBuild *build, ApsisTextFont *font, const char *text, int x, int y, ApsisColour colour);
