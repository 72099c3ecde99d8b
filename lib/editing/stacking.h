/* Edits of where widgets are in a screen's tree. They take *@project and @items as those of arrange.h do. */
#pragma once

#include "editing/sheet.h"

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

/* A group goes with its last member. */
void apsis_edit_delete (ApsisNode **project, const GPtrArray *items);

/* Adds @child to the list of the node @holder. An @index of -1 is the end. */
void apsis_edit_insert (ApsisNode **project, guint holder, const char *list, int index, const ApsisNode *child);
/* The screen or the component that the widget @uid lies in; NULL if there is no such widget. */
const ApsisNode *apsis_widget_find_holder (const ApsisNode *project, guint uid);
