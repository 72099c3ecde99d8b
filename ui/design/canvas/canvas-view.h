/* Zooming and scrolling the canvas. */
#pragma once

#include "design/canvas/canvas.h"
#include "editing/drag.h"

graphene_point_t apsis_canvas_to_display (ApsisCanvas *self, graphene_point_t in_view);
void apsis_canvas_scroll_to (ApsisCanvas *self, double origin_x, double origin_y);
/* Brings the zoom and the scrollbars up to date with the widget's size and the sheet. */
void apsis_canvas_update_view (ApsisCanvas *self);
void apsis_canvas_init_view (ApsisCanvas *self);
void apsis_canvas_set_adjustment (ApsisCanvas *self, ApsisAxis axis, GtkAdjustment *adjustment);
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
