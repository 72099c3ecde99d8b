/* The canvas’s gestures: what a press, a drag and a click select or change. */
#pragma once

#include "design/canvas/canvas.h"

/* The selection's ApsisHandle at the present zoom. */
GArray *apsis_canvas_dup_handles (ApsisCanvas *self);
/* The pixels that the rubber band covers. */
ApsisRect apsis_canvas_get_band (ApsisCanvas *self);
/* What a click would select, or NULL. @frame, if not NULL, gets what apsis_sheet_hit() gives. */
const ApsisSheetItem *apsis_canvas_find_item (ApsisCanvas *self, gboolean *frame);
/* Sets the cursor and the outline for what is under the pointer. */
void apsis_canvas_hover (ApsisCanvas *self);
/* The primary button has gone down; and it has come up again without a drag. */
void apsis_canvas_press (ApsisCanvas *self);
void apsis_canvas_click (ApsisCanvas *self);
/* Notes where the pointer is, and carries a drag there. */
void apsis_canvas_track (ApsisCanvas *self, double x, double y);
/* Ends the gesture, and without @keep takes back what it did. */
void apsis_canvas_end_gesture (ApsisCanvas *self, gboolean keep);
/* The display's pixel under the pointer. FALSE while the pointer is elsewhere. */
gboolean apsis_canvas_get_pointer (ApsisCanvas *self, int *x, int *y);
