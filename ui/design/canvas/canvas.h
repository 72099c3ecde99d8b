/* The display with handles and guides over it, on which widgets are drawn, moved and resized. It is a GtkScrollable.
 *
 * Signals: "view-changed" after a zoom or a scroll; "pointer-moved"; "edit-requested" for a double click on a widget or
 * Enter; "menu-requested" (x, y). */
#pragma once

#include "design/editor.h"

#define APSIS_TYPE_CANVAS (apsis_canvas_get_type ())
G_DECLARE_FINAL_TYPE (ApsisCanvas, apsis_canvas, APSIS, CANVAS, GtkWidget)

GtkWidget *apsis_canvas_new (ApsisEditor *editor);

/* How many of the window's pixels one of the display's takes. */
double apsis_canvas_get_zoom (ApsisCanvas *self);
/* About the pointer if that is on the canvas, and else about the middle. */
void apsis_canvas_set_zoom (ApsisCanvas *self, double zoom);
/* To the next larger or smaller zoom that looks sharp. */
void apsis_canvas_zoom_step (ApsisCanvas *self, gboolean in);
/* Fits the screen and what lies near it, and keeps doing so until the user zooms or scrolls. */
void apsis_canvas_fit (ApsisCanvas *self);
/* As large as the real display, going by what the monitor says of its size. */
void apsis_canvas_zoom_physical (ApsisCanvas *self);
/* Scrolls as little as it takes to show @box. */
void apsis_canvas_reveal (ApsisCanvas *self, ApsisRect box);

/* Where a box of the display's pixels lies on the canvas. */
graphene_rect_t apsis_canvas_box_to_view (ApsisCanvas *self, ApsisRect box);
/* The display's pixel under the pointer. FALSE while the pointer is elsewhere. */
gboolean apsis_canvas_get_pointer (ApsisCanvas *self, int *x, int *y);
