/* The widgets that hide part of a label. A number must not run under one, or it would be read as another. */
#pragma once

#include "compiler/paint/colour.h"

/* A ground whose colour is not known, such as a picture. */
#define APSIS_MOTLEY 1U

/* The one colour that a widget fills its box with: 0 if it leaves it as it is, or APSIS_MOTLEY. */
ApsisColour apsis_widget_ground (const ApsisNode *node);

/* ApsisRect, for each widget of these screens in the order of drawing: its box if that always hides what is beneath,
 * and else an empty one. */
GArray *apsis_covers_gather (const GPtrArray *layers);
/* Those of @all after @index that may lie on @label; NULL for none. */
GArray *apsis_covers_select (const GArray *all, guint index, const ApsisNode *label);
/* These two take NULL. */
gboolean apsis_covers_equal (const GArray *one, const GArray *other);
/* How wide a text can be in @line, at @align from 0 for the left, before part of it is hidden; 0 if none ever is. */
int apsis_covers_leave_room (const GArray *covers, ApsisRect line, guint align);
