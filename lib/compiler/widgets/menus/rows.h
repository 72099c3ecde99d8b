/* What a menu and a list share: a column of rows that scrolls, with a heading and a scroll bar.
 *
 * A slot is a place on the screen, counted from the top; a position is a row among all that there are to show. */
#pragma once

#include "compiler/widgets/menus/pen-code.h"

typedef struct
{
  ApsisPens pens;
  ApsisRect box; /* of all the slots, without the scroll bar */
  int slots, pitch;
  int padding, sign_size;
  ApsisRect bar, track, buttons[2]; /* empty where there are none */
  int arrows[2][2];                 /* by button, and by whether it can go on */
} ApsisRows;

/* Lays the present widget out, and paints its frame. It has no scroll bar if @most rows, a heading among them, have
 * room. FALSE, after reporting, if it has no room for @least slots. */
gboolean apsis_rows_init (ApsisRows *rows, ApsisBuild *build, const char *text, guint least, guint most);
/* Makes the piece an item for the scroll bar, if it has one, and then @each items for each slot. */
void apsis_rows_add_areas (const ApsisRows *rows, ApsisBuild *build, guint each);

/* Where a widget's rows have got to. */
typedef struct
{
  const ApsisRows *rows;
  ApsisLowering *lowering;
  ApsisCell top, count, position; /* the last is the cursor's, or unknown */
  ApsisTerm headed;               /* 1 while the first slot is a heading, and else 0 */
} ApsisScroll;

ApsisScroll apsis_scroll_get (ApsisLowering *lowering, const ApsisRows *rows, guint most, ApsisTerm headed);
/* Has @routine, which follows the cursor, run whenever something has changed. */
void apsis_scroll_watch (const ApsisScroll *scroll, const ApsisCode *routine);
/* The position that @slot shows, unless that is the heading's. */
ApsisTerm apsis_scroll_position (const ApsisScroll *scroll, ApsisTerm slot);
/* Keeps @count and @position, and scrolls to a cursor that has moved. */
void apsis_scroll_follow (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm count, ApsisTerm position);
/* Has that scroll to the cursor even if it has not moved. */
void apsis_scroll_reveal (const ApsisScroll *scroll, ApsisCode *code);

/* For a class's .draw. Draws the scroll bar if that is the present area, and gives -1; else which of the others it is.
 */
int apsis_scroll_draw_bar (const ApsisScroll *scroll, ApsisCode *code);
/* The top of the cell in which a heading is written, which keeps it clear of its line. */
int apsis_rows_heading_top (const ApsisRows *rows);
/* Clears the first slot as a heading. */
void apsis_rows_draw_heading (const ApsisRows *rows, ApsisLowering *lowering, ApsisCode *code);

/* For a class's .answer. A drag or the scroll bar scrolls. @point, which may be NULL, is called with the slot that is
 * pressed, and @choose with the one that is tapped. */
void apsis_scroll_answer (const ApsisScroll *scroll, ApsisCode *code, const ApsisCode *point, const ApsisCode *choose);
/* For a class's .steer: the position to which @step, 1 or -1, leads. At an end the routine returns. */
ApsisTerm apsis_scroll_steer (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm step);

/* clang-format off */
#define ROW_PROPERTIES \
  PROPERTY (BOOL, "wrap", N_ ("Wraps round"), N_ ("Whether a key leads from the last row to the first, and back."), \
            IN_ACTIONS), \
  FONT_PROPERTY, \
  PROPERTY (TEXT, "title", N_ ("Title"), N_ ("A heading that stays above the rows."), IN_TEXT), \
  PROPERTY (INT, "row-height", N_ ("Row height"), N_ ("In pixels; 0 suits the font, and on a touch screen a finger."), \
            IN_LOOK, RANGE (0, 1000, 0), .flags = APSIS_PROPERTY_VERTICAL, .unset = N_ ("Auto"))
/* clang-format on */
