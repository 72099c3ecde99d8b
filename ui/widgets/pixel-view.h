/* Shows pixels as the display would, centred, at the largest whole zoom that fits; chequers mark what is transparent.
 *
 * Properties: "max-zoom"; "min-zoom", below which it is cut off and not shrunk (0 shrinks); "zoom", which if not 0
 * fixes the zoom and asks for the room; "glass", which fills the rest of the widget with the display's background.
 * Signal "draw" (a cairo_t) lets marks be drawn on top, in the widget's coordinates. */
#pragma once

#include "assets/assets.h"
#include "widgets/lcd.h"

#define APSIS_TYPE_PIXEL_VIEW (apsis_pixel_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPixelView, apsis_pixel_view, APSIS, PIXEL_VIEW, GtkWidget)

/* All are copied. @surface and @mask, which is set where the surface is opaque, may be NULL. */
void apsis_pixel_view_set_surface (ApsisPixelView *self, const ApsisSurface *surface, const ApsisSurface *mask,
                                   ApsisTint tint);
void apsis_pixel_view_set_frame (ApsisPixelView *self, const ApsisImageFrame *frame, ApsisTint tint);
void apsis_pixel_view_set_picture (ApsisPixelView *self, const ApsisPicture *picture);

/* Where the pixels lie in the widget, and how large one is. */
graphene_rect_t apsis_pixel_view_get_area (ApsisPixelView *self);
double apsis_pixel_view_get_zoom (ApsisPixelView *self);
/* From the widget's coordinates to the pixels'. */
graphene_point_t apsis_pixel_view_locate (ApsisPixelView *self, double x, double y);
/* Strokes the path as a mark that shows on any background. */
void apsis_stroke_mark (cairo_t *cr, gboolean strong);
