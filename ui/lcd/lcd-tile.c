/* Drawing one part of an LCD. GTK 4.8 smooths every texture that it scales, so the scaling is done here. */
#include "lcd/lcd-tile.h"

#define GAPS_FROM_ZOOM 3
/* Below this zoom, pixels of unequal width would show. */
#define UNEVEN_FROM_ZOOM 4

guint32
apsis_lcd_look_colour (const ApsisLcdLook *look, ApsisPixel pixel)
{
  guint32 rgb;

  if (look->surface == NULL || look->surface->format == APSIS_FORMAT_MONO)
    return pixel != 0 ? look->set : look->clear;
  rgb = apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, pixel);
  return look->brightness == 255 ? rgb : apsis_rgb_mix (0, rgb, 20 + look->brightness * 235 / 255);
}

/* The device pixel at which pixel @at of @count begins, when all of them span @length. */
static int
edge (int at, int count, int length)
{
  return (int) (((gint64) at * length + count / 2) / count);
}

/* How much of pixel @source lies in device pixel @device, in units of which a device pixel has @count. */
static gint64
share (int source, int device, int count, int length)
{
  return MIN ((gint64) (source + 1) * length, (gint64) (device + 1) * count)
         - MAX ((gint64) source * length, (gint64) device * count);
}

/* The mean colour of what device pixel (@x, @y) covers. */
static guint32
average (const ApsisLcdLook *look, int x, int y)
{
  const ApsisSurface *surface = look->surface;
  int left = (int) ((gint64) x * surface->width / look->width),
      top = (int) ((gint64) y * surface->height / look->height);
  gint64 red = 0, green = 0, blue = 0, total = (gint64) surface->width * surface->height, tall, wide;

  for (int row = top; (tall = share (row, y, surface->height, look->height)) > 0; row++)
    for (int column = left; (wide = share (column, x, surface->width, look->width)) > 0; column++)
      {
        guint32 rgb = apsis_lcd_look_colour (look, apsis_surface_get (surface, column, row));

        if (tall * wide == total)
          return rgb;
        red += tall * wide * (rgb >> 16);
        green += tall * wide * (rgb >> 8 & 0xFF);
        blue += tall * wide * (rgb & 0xFF);
      }
  return (guint32) (red / total << 16 | green / total << 8 | blue / total);
}

/* @area is in device pixels if @averaged, and otherwise in the surface's. */
static cairo_surface_t *
make_image (const ApsisLcdLook *look, ApsisRect area, gboolean averaged)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, area.width, area.height);
  guint32 *out = (guint32 *) cairo_image_surface_get_data (image);

  for (int y = area.y; out != NULL && y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      *out++ =
          0xFF000000
          | (averaged ? average (look, x, y) : apsis_lcd_look_colour (look, apsis_surface_get (look->surface, x, y)));
  cairo_surface_mark_dirty (image);
  return image;
}

static void
paint_image (cairo_t *cr, const ApsisLcdLook *look, ApsisRect area, ApsisRect device, gboolean averaged)
{
  ApsisRect source = averaged ? device : area;
  cairo_surface_t *image = make_image (look, source, averaged);

  cairo_save (cr);
  cairo_translate (cr, device.x, device.y);
  cairo_scale (cr, (double) device.width / source.width, (double) device.height / source.height);
  cairo_set_source_surface (cr, image, 0, 0);
  cairo_pattern_set_filter (cairo_get_source (cr), CAIRO_FILTER_NEAREST);
  cairo_pattern_set_extend (cairo_get_source (cr), CAIRO_EXTEND_PAD);
  cairo_paint (cr);
  cairo_restore (cr);
  cairo_surface_destroy (image);
}

static void
paint_gaps (cairo_t *cr, const ApsisLcdLook *look, ApsisRect area, ApsisRect device)
{
  int zoom = look->width / look->surface->width, gap = MAX (zoom / 10, 1);
  GdkRGBA colour = apsis_lcd_rgba (look->gap);
  /* A gap cannot be thinner than a device pixel, so a thinner one is drawn fainter. */
  colour.alpha = MIN ((float) zoom / 16, 0.7F);
  gdk_cairo_set_source_rgba (cr, &colour);
  for (int x = 1; x <= area.width; x++)
    cairo_rectangle (cr, device.x + edge (x, area.width, device.width) - gap, device.y, gap, device.height);
  cairo_fill (cr);
  for (int y = 1; y <= area.height; y++)
    cairo_rectangle (cr, device.x, device.y + edge (y, area.height, device.height) - gap, device.width, gap);
  cairo_fill (cr);
}

GskRenderNode *
apsis_lcd_tile_new (const ApsisLcdLook *look, ApsisRect area)
{
  const ApsisSurface *surface = look->surface;
  int left = edge (area.x, surface->width, look->width), top = edge (area.y, surface->height, look->height);
  ApsisRect device = apsis_rect (left, top, edge (area.x + area.width, surface->width, look->width) - left,
                                 edge (area.y + area.height, surface->height, look->height) - top);
  int zoom = look->width / surface->width;
  gboolean averaged =
      zoom < UNEVEN_FROM_ZOOM && (look->width % surface->width != 0 || look->height % surface->height != 0);
  float scale = (float) look->scale;
  GskRenderNode *node;
  cairo_t *cr;

  if (apsis_rect_is_empty (device))
    return gsk_container_node_new (NULL, 0);
  node =
      gsk_cairo_node_new (&GRAPHENE_RECT_INIT (left / scale, top / scale, device.width / scale, device.height / scale));
  cr = gsk_cairo_node_get_draw_context (node);
  cairo_scale (cr, 1 / scale, 1 / scale);
  cairo_rectangle (cr, device.x, device.y, device.width, device.height);
  cairo_clip (cr);
  paint_image (cr, look, area, device, averaged);
  if (!averaged && zoom >= GAPS_FROM_ZOOM && surface->format == APSIS_FORMAT_MONO)
    paint_gaps (cr, look, area, device);
  cairo_destroy (cr);
  return node;
}
