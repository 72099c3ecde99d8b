/* Drawing one part of an LCD. GTK 4.8 smooths every texture that it scales, so the scaling is done here. */
#include "widgets/lcd-tile.h"

#include <math.h>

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
  /* Brightness is a share of the light, and a colour's numbers go roughly with the root of that. */
  return look->brightness == 255 ? rgb : apsis_rgb_mix (0, rgb, 20 + (guint) (235 * sqrt (look->brightness / 255.0)));
}

/* The device pixel at which pixel @at of @count begins, when all of them span @length. */
static int
edge (int at, int count, int length)
{
  return (int) (((gint64) at * length + count / 2) / count);
}

/* A colour's three channels in one number, each with room to be weighted twice. */
#define CHANNEL_BITS 21
#define WEIGHT_BITS 6

static guint64
spread (guint32 rgb)
{
  return (guint64) (rgb >> 16) << 2 * CHANNEL_BITS | (guint64) (rgb >> 8 & 0xFF) << CHANNEL_BITS | (rgb & 0xFF);
}

static guint32
gather (guint64 sum)
{
  sum >>= 2 * WEIGHT_BITS;
  return (guint32) ((sum >> 2 * CHANNEL_BITS & 0xFF) << 16 | (sum >> CHANNEL_BITS & 0xFF) << 8 | (sum & 0xFF));
}

/* How much of a device pixel one of the surface's covers, along one axis. */
typedef struct
{
  int device, source;
  guint weight;
} Share;

/* In order, for @n_devices from @first, which counts as 0. Each one's weights add up to 1 << WEIGHT_BITS. */
static GArray *
list_shares (int first, int n_devices, int count, int length)
{
  GArray *shares = g_array_new (FALSE, FALSE, sizeof (Share));

  for (int device = 0; device < n_devices; device++)
    {
      gint64 start = (gint64) (first + device) * count;
      guint given = 0;

      for (int source = (int) (start / length); given < 1 << WEIGHT_BITS; source++)
        {
          guint through = (MIN ((gint64) (source + 1) * length - start, count) << WEIGHT_BITS) / count;

          g_array_append_vals (shares, &(Share){ .device = device, .source = source, .weight = through - given }, 1);
          given = through;
        }
    }
  return shares;
}

static void
average_row (const ApsisLcdLook *look, int y, const GArray *shares, guint64 *row, int width)
{
  int known = -1;
  guint64 colour = 0;

  memset (row, 0, width * sizeof *row);
  for (guint i = 0; i < shares->len; i++)
    {
      const Share *share = &g_array_index (shares, Share, i);
      ApsisPixel pixel = apsis_surface_get (look->surface, share->source, y);

      if (pixel != known)
        colour = spread (apsis_lcd_look_colour (look, pixel));
      known = pixel;
      row[share->device] += colour * share->weight;
    }
}

/* Each of the @device pixels gets the mean colour of what it covers. */
static void
average (const ApsisLcdLook *look, ApsisRect device, guint32 *out)
{
  g_autoptr (GArray) across = list_shares (device.x, device.width, look->surface->width, look->width);
  g_autoptr (GArray) down = list_shares (device.y, device.height, look->surface->height, look->height);
  g_autofree guint64 *row = g_new (guint64, device.width);
  g_autofree guint64 *sums = g_new0 (guint64, device.width);

  for (guint i = 0; i < down->len; i++)
    {
      const Share *share = &g_array_index (down, Share, i);

      if (i == 0 || share->source != share[-1].source)
        average_row (look, share->source, across, row, device.width);
      for (int x = 0; x < device.width; x++)
        sums[x] += row[x] * share->weight;
      if (i + 1 < down->len && share[1].device == share->device)
        continue;
      for (int x = 0; x < device.width; x++)
        *out++ = 0xFF000000 | gather (sums[x]);
      memset (sums, 0, device.width * sizeof *sums);
    }
}

/* @area is in device pixels if @averaged, and otherwise in the surface's. */
static cairo_surface_t *
make_image (const ApsisLcdLook *look, ApsisRect area, gboolean averaged)
{
  cairo_surface_t *image = cairo_image_surface_create (CAIRO_FORMAT_RGB24, area.width, area.height);
  guint32 *out = (guint32 *) cairo_image_surface_get_data (image);

  if (out != NULL && averaged)
    average (look, area, out);
  else if (out != NULL)
    for (int y = area.y; y < area.y + area.height; y++)
      for (int x = area.x; x < area.x + area.width; x++)
        *out++ = 0xFF000000 | apsis_lcd_look_colour (look, apsis_surface_get (look->surface, x, y));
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
