/* Drawing one part of an LCD. */
#pragma once

#include "graphics/surface.h"

#include <gtk/gtk.h>

typedef struct
{
  ApsisSurface *surface;
  int width, height; /* of the whole, in device pixels */
  int scale;
  guint32 set, clear, gap; /* a monochrome panel's colours, as 0xRRGGBB */
  guint8 brightness;
} ApsisLcdLook;

static inline GdkRGBA
apsis_lcd_rgba (guint32 rgb)
{
  return (GdkRGBA){ .red = (float) (rgb >> 16 & 0xFF) / 255,
                    .green = (float) (rgb >> 8 & 0xFF) / 255,
                    .blue = (float) (rgb & 0xFF) / 255,
                    .alpha = 1 };
}

guint32 apsis_lcd_look_colour (const ApsisLcdLook *look, ApsisPixel pixel);
/* @area is in the surface's pixels. Neighbouring tiles meet exactly, on the edge of a device pixel. */
GskRenderNode *apsis_lcd_tile_new (const ApsisLcdLook *look, ApsisRect area);
