/* The pixels of a shape: hard, as the displays draw, or smooth for baked colour. */
#include "compiler/paint/stencil.h"

#include <cairo.h>
#include <math.h>

/* Of the figures whose smooth pixels are kept: how many, and the pixels of each. */
#define MOST_KEPT 64
#define LARGEST_KEPT 16384

ApsisRect
apsis_shape_bounds (const ApsisShape *shape)
{
  ApsisRect bounds = shape->box;

  for (gsize i = 0; i < shape->n_points; i++)
    bounds = apsis_rect_union (bounds, apsis_rect (shape->points[2 * i], shape->points[2 * i + 1], 1, 1));
  return shape->n_points > 0 ? apsis_rect_inset (bounds, -(shape->thickness / 2)) : bounds;
}

static void
draw_figure (ApsisSurface *stencil, const ApsisShape *shape, ApsisRect box, int inset, gboolean filled,
             ApsisPixel pixel)
{
  box = apsis_rect_inset (box, inset);
  if (apsis_rect_is_empty (box))
    return;
  if (shape->type == APSIS_SHAPE_RECTANGLE)
    apsis_draw_rectangle (stencil, box, MAX (shape->radius - inset, 0), filled, pixel);
  else
    apsis_draw_ellipse (stencil, box, filled, pixel);
}

static void
cut_arc (ApsisSurface *stencil, ApsisRect box, double sweep)
{
  for (int y = 0; y < stencil->height; y++)
    for (int x = 0; x < stencil->width; x++)
      if (fabs (atan2 (x - box.x - (box.width - 1) / 2.0, box.y + (box.height - 1) / 2.0 - y)) > sweep / 2)
        apsis_surface_set (stencil, x, y, 0);
}

/* A thick line is thin ones side by side, with a square at each bend. */
static void
draw_lines (ApsisSurface *stencil, const ApsisShape *shape, ApsisRect area)
{
  gsize n_lines = shape->type == APSIS_SHAPE_TRIANGLE || shape->n_points == 1 ? shape->n_points : shape->n_points - 1;
  int low = -((shape->thickness - 1) / 2);

  for (gsize i = 0; shape->n_points > 0 && i < n_lines; i++)
    {
      const int *from = shape->points + 2 * i, *to = shape->points + 2 * ((i + 1) % shape->n_points);
      gboolean steep = ABS (to[1] - from[1]) > ABS (to[0] - from[0]);

      for (int k = low; k < low + shape->thickness; k++)
        apsis_draw_line (stencil, from[0] - area.x + k * steep, from[1] - area.y + k * !steep,
                         to[0] - area.x + k * steep, to[1] - area.y + k * !steep, 1);
      if (i > 0 || shape->type == APSIS_SHAPE_TRIANGLE)
        apsis_surface_fill (
            stencil, apsis_rect (from[0] - area.x + low, from[1] - area.y + low, shape->thickness, shape->thickness),
            1);
    }
}

ApsisSurface *
apsis_shape_stencil (const ApsisShape *shape, ApsisRect area)
{
  ApsisSurface *stencil = apsis_surface_new (APSIS_FORMAT_MONO, area.width, area.height);
  ApsisRect box = apsis_rect_move (shape->box, -area.x, -area.y);
  int corners[6];

  if (shape->type == APSIS_SHAPE_TRIANGLE && shape->thickness == 0)
    {
      for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
        corners[i] = shape->points[i] - (i % 2 == 0 ? area.x : area.y);
      apsis_draw_triangle (stencil, corners, TRUE, 1);
    }
  else if (shape->type >= APSIS_SHAPE_POLYLINE)
    draw_lines (stencil, shape, area);
  else
    {
      draw_figure (stencil, shape, box, 0, shape->thickness != 1, 1);
      if (shape->thickness > 1)
        draw_figure (stencil, shape, box, shape->thickness, TRUE, 0);
    }
  if (shape->type == APSIS_SHAPE_ARC)
    cut_arc (stencil, box, shape->sweep);
  return stencil;
}

static void
trace_figure (cairo_t *cairo, const ApsisShape *shape, double inset)
{
  double x = shape->box.x + inset, y = shape->box.y + inset, width = shape->box.width - 2 * inset,
         height = shape->box.height - 2 * inset;
  double radius = CLAMP (shape->radius - inset, 0, MIN (width, height) / 2),
         half = shape->type == APSIS_SHAPE_ARC ? shape->sweep / 2 : G_PI;

  if (width <= 0 || height <= 0)
    return;
  cairo_new_sub_path (cairo);
  cairo_save (cairo);
  if (shape->type == APSIS_SHAPE_RECTANGLE)
    for (int corner = 0; corner < 4; corner++)
      cairo_arc (cairo, corner == 0 || corner == 3 ? x + width - radius : x + radius,
                 corner < 2 ? y + height - radius : y + radius, radius, corner * G_PI_2, (corner + 1) * G_PI_2);
  else
    {
      cairo_translate (cairo, x + width / 2, y + height / 2);
      cairo_scale (cairo, width / 2, height / 2);
      cairo_arc (cairo, 0, 0, 1, -G_PI_2 - half, -G_PI_2 + half);
    }
  cairo_restore (cairo);
}

static void
cover (cairo_t *cairo, const ApsisShape *shape)
{
  cairo_set_line_width (cairo, MAX (shape->thickness, 1));
  cairo_set_line_cap (cairo, CAIRO_LINE_CAP_ROUND);
  cairo_set_line_join (cairo, CAIRO_LINE_JOIN_ROUND);
  cairo_set_fill_rule (cairo, CAIRO_FILL_RULE_EVEN_ODD);
  if (shape->type <= APSIS_SHAPE_ELLIPSE)
    {
      trace_figure (cairo, shape, 0);
      if (shape->thickness > 0)
        trace_figure (cairo, shape, shape->thickness);
      cairo_fill (cairo);
      return;
    }
  if (shape->type == APSIS_SHAPE_ARC)
    trace_figure (cairo, shape, shape->thickness / 2.0);
  /* Through the middles of the pixels, or for an even thickness along their edges. */
  for (gsize i = 0; i < shape->n_points; i++)
    {
      double shift = shape->thickness > 0 && shape->thickness % 2 == 0 ? 1 : 0.5;

      cairo_line_to (cairo, shape->points[2 * i] + shift, shape->points[2 * i + 1] + shift);
    }
  if (shape->type == APSIS_SHAPE_TRIANGLE)
    cairo_close_path (cairo);
  if (shape->thickness == 0)
    cairo_fill_preserve (cairo);
  cairo_stroke (cairo);
}

static cairo_surface_t *
coverage_new (const ApsisShape *shape, ApsisRect area)
{
  cairo_surface_t *coverage = cairo_image_surface_create (CAIRO_FORMAT_A8, area.width, area.height);
  cairo_t *cairo = cairo_create (coverage);

  cairo_translate (cairo, -area.x, -area.y);
  cover (cairo, shape);
  cairo_destroy (cairo);
  cairo_surface_flush (coverage);
  return coverage;
}

/* A screen has the same few figures many times, and a drag draws them again at each step. The caller gets a reference.
 */
static cairo_surface_t *
recall_figure (const ApsisShape *shape)
{
  static GPrivate kept = G_PRIVATE_INIT ((GDestroyNotify) g_hash_table_unref);
  const int sizes[] = { (int) shape->type, shape->box.width, shape->box.height, shape->radius, shape->thickness };
  g_autoptr (GBytes) key = g_bytes_new (sizes, sizeof sizes);
  GHashTable *figures = g_private_get (&kept);
  ApsisShape at_origin = *shape;

  if (figures == NULL)
    {
      figures = g_hash_table_new_full (g_bytes_hash, g_bytes_equal, (GDestroyNotify) g_bytes_unref,
                                       (GDestroyNotify) cairo_surface_destroy);
      g_private_set (&kept, figures);
    }
  if (!g_hash_table_contains (figures, key))
    {
      if (g_hash_table_size (figures) == MOST_KEPT)
        g_hash_table_remove_all (figures);
      at_origin.box.x = at_origin.box.y = 0;
      g_hash_table_insert (figures, g_bytes_ref (key), coverage_new (&at_origin, at_origin.box));
    }
  return cairo_surface_reference (g_hash_table_lookup (figures, key));
}

void
apsis_shape_blend (const ApsisShape *shape, ApsisSurface *surface, ApsisRect place, ApsisColour colour)
{
  ApsisRect area = apsis_rect_intersect (apsis_shape_bounds (shape), place);
  gboolean kept = shape->type <= APSIS_SHAPE_ELLIPSE && !apsis_rect_is_empty (area)
                  && (gint64) shape->box.width * shape->box.height <= LARGEST_KEPT;
  ApsisRect covered = kept ? shape->box : area;
  cairo_surface_t *coverage = kept ? recall_figure (shape) : coverage_new (shape, area);

  for (int y = 0; y < area.height; y++)
    {
      const guint8 *row = cairo_image_surface_get_data (coverage)
                          + (gsize) (area.y - covered.y + y) * cairo_image_surface_get_stride (coverage) + area.x
                          - covered.x;
      ApsisPixel *pixels = surface->pixels + (gsize) (area.y - place.y + y) * surface->width + area.x - place.x;

      for (int x = 0; x < area.width; x++)
        {
          guint alpha = row[x] * (colour >> 24) / 255;

          if (alpha > 0)
            pixels[x] = apsis_pixel_from_rgb (
                alpha == 255 ? colour
                             : apsis_rgb_mix (apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, pixels[x]), colour, alpha));
        }
    }
  cairo_surface_destroy (coverage);
}
