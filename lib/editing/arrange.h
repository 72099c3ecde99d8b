/* Edits of a screen's widgets. Each changes *@project, which starts as the project of the sheet that @items
 * (ApsisSheetItem, from the bottom up) belong to. An edit that has nothing to do leaves the pointer as it is. */
#pragma once

#include "editing/snap.h"

void apsis_edit_move (ApsisNode **project, const GPtrArray *items, int dx, int dy);
/* Moves and stretches them as @from becomes @to. */
void apsis_edit_reshape (ApsisNode **project, const GPtrArray *items, ApsisRect from, ApsisRect to);

typedef enum
{
  APSIS_LINE_UP_START,
  APSIS_LINE_UP_MIDDLE,
  APSIS_LINE_UP_END,
} ApsisLineUp;

/* Lines several up with each other, and a single one with @bounds. */
void apsis_edit_align (ApsisNode **project, const GPtrArray *items, ApsisRect bounds, ApsisAxis axis, ApsisLineUp how);
/* Makes the gaps between three or more equal, to within a pixel. The outer two stay. */
void apsis_edit_distribute (ApsisNode **project, const GPtrArray *items, ApsisAxis axis);
/* Gives all the width or the height of the largest. */
void apsis_edit_same_size (ApsisNode **project, const GPtrArray *items, ApsisAxis axis);

/* Whether all have @flag, which is "locked" or "hidden". */
gboolean apsis_items_have_flag (const GPtrArray *items, const char *flag);
void apsis_edit_set_flag (ApsisNode **project, const GPtrArray *items, const char *flag, gboolean value);

/* On a polyline, removes the point within @reach of (@x, @y), or else adds one there. FALSE for other widgets. */
gboolean apsis_edit_toggle_point (ApsisNode **project, const ApsisSheetItem *item, double x, double y, double reach);
