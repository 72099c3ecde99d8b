/* Shows an ApsisSurface as the lit LCD. It is a GdkPaintable whose natural size is one pixel for each of the surface's,
 * so a GtkPicture can show it; a widget that draws by itself calls apsis_lcd_snapshot().
 *
 * It keeps what it drew at the last size and redraws only what changed, so use one for each place on the screen. */
#pragma once

#include "graphics/surface.h"

#include <gtk/gtk.h>

/* How a monochrome panel looks. A colour surface is shown as it is. */
typedef enum
{
  APSIS_TINT_YELLOW_GREEN,
  APSIS_TINT_GREY_WHITE,
  APSIS_TINT_WHITE_BLUE,
  APSIS_N_TINTS,
} ApsisTint;

/* Translated. */
const char *apsis_tint_title (ApsisTint tint);

#define APSIS_TYPE_LCD (apsis_lcd_get_type ())
G_DECLARE_FINAL_TYPE (ApsisLcd, apsis_lcd, APSIS, LCD, GObject)

/* @surface may be NULL. */
ApsisLcd *apsis_lcd_new (const ApsisSurface *surface, ApsisTint tint);
/* Copies @surface (NULL for none), and finds out by itself what changed. */
void apsis_lcd_set_surface (ApsisLcd *self, const ApsisSurface *surface);
/* The same for a caller who knows that nothing outside @damage changed. */
void apsis_lcd_update (ApsisLcd *self, const ApsisSurface *surface, ApsisRect damage);
/* Borrowed: the copy, or NULL. */
const ApsisSurface *apsis_lcd_get_surface (ApsisLcd *self);

void apsis_lcd_set_tint (ApsisLcd *self, ApsisTint tint);
/* Each from 0 to 255. They start at 255 and 128. */
void apsis_lcd_set_light (ApsisLcd *self, guint8 brightness, guint8 contrast);
/* How @pixel looks; that of 0 suits the glass around the pixels. */
GdkRGBA apsis_lcd_get_colour (ApsisLcd *self, ApsisPixel pixel);

/* Fills @bounds, whose corner is moved to the nearest device pixel. @scale is gtk_widget_get_scale_factor(). From
 * three device pixels for each of a monochrome display's, the gaps between them show. */
void apsis_lcd_snapshot (ApsisLcd *self, GtkSnapshot *snapshot, const graphene_rect_t *bounds, int scale);
