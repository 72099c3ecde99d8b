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

typedef enum
{
  APSIS_ORDER_FRONT,
  APSIS_ORDER_FORWARD,
  APSIS_ORDER_BACKWARD,
  APSIS_ORDER_BACK,
} ApsisOrder;

/* Each stays in its group. */
void apsis_edit_order (ApsisNode **project, const GPtrArray *items, ApsisOrder order);
/* Puts them into the screen or group @holder, just below its widget @below, or on top for 0. Does nothing when @holder
 * is one of them or inside one. */
void apsis_edit_restack (ApsisNode **project, const GPtrArray *items, guint holder, guint below);
/* The uid of the new group, which lies where the topmost of them did; 0 if there are none, or it would nest too deeply.
 */
guint apsis_edit_group (ApsisNode **project, const GPtrArray *items);
/* Dissolves the groups among them, and returns the selection of what is left. */
GArray *apsis_edit_ungroup (ApsisNode **project, const GPtrArray *items);

/* Whether all have @flag, which is "locked" or "hidden". */
gboolean apsis_items_have_flag (const GPtrArray *items, const char *flag);
void apsis_edit_set_flag (ApsisNode **project, const GPtrArray *items, const char *flag, gboolean value);
/* A group goes with its last member. */
void apsis_edit_delete (ApsisNode **project, const GPtrArray *items);

/* Adds @child to the list of the node @holder. An @index of -1 is the end. */
void apsis_edit_insert (ApsisNode **project, guint holder, const char *list, int index, const ApsisNode *child);
/* On a polyline, removes the point within @reach of (@x, @y), or else adds one there. FALSE for other widgets. */
gboolean apsis_edit_toggle_point (ApsisNode **project, const ApsisSheetItem *item, double x, double y, double reach);

/* The screen or the component that the widget @uid lies in; NULL if there is no such widget. */
const ApsisNode *apsis_widget_find_holder (const ApsisNode *project, guint uid);
