/* Shapes, as commands or as baked pixels. */
#include "compiler/paint/paint.h"

#include "compiler/dialect-table.h"
#include "compiler/paint/beneath.h"
#include "compiler/paint/stencil.h"
#include "compiler/paint/stored-pictures.h"
#include "compiler/problems.h"

/* A figure that takes more filled rectangles than these is quicker on the wire as a stored picture. */
#define MAX_RUNS 16

/* How much of its own colour a disabled control keeps, of 255. */
#define FADED 96

static void emit_runs (ApsisBuild *build, int left, int top, const ApsisSurface *stencil, ApsisColour colour);

static ApsisSurface *
paint_on (ApsisBuild *build, ApsisSurface *surface, ApsisArtFunc art, gconstpointer data)
{
  build->raster = surface;
  art (build, data);
  return g_steal_pointer (&build->raster);
}

static ApsisSurface *
paint_on_plain (ApsisBuild *build, ApsisPixel pixel, ApsisArtFunc art, gconstpointer data)
{
  ApsisSurface *surface =
      apsis_surface_new (apsis_target_format (&build->target), build->raster_box.width, build->raster_box.height);

  apsis_surface_fill (surface, apsis_surface_bounds (surface), pixel);
  return paint_on (build, surface, art, data);
}

/* Over something that changes, only the pixels that the artwork more than half covers are its own. */
static ApsisSurface *
find_mask (ApsisBuild *build, ApsisArtFunc art, gconstpointer data)
{
  g_autoptr (ApsisSurface) mask = apsis_scene_unsteady (build, build->raster_box);
  g_autoptr (ApsisSurface) on_black = mask != NULL ? paint_on_plain (build, 0, art, data) : NULL;
  g_autoptr (ApsisSurface) on_white =
      mask != NULL ? paint_on_plain (build, build->in_colour ? G_MAXUINT16 : 1, art, data) : NULL;
  gboolean holes = FALSE;

  for (gsize i = 0; mask != NULL && i < (gsize) mask->width * mask->height; i++)
    {
      int black = apsis_luminance (apsis_pixel_to_rgb (on_black->format, on_black->pixels[i]));
      int white = apsis_luminance (apsis_pixel_to_rgb (on_white->format, on_white->pixels[i]));

      mask->pixels[i] = mask->pixels[i] == 0 || ABS (white - black) < 128;
      holes |= mask->pixels[i] == 0;
    }
  build->piece->see_through |= holes;
  return holes ? g_steal_pointer (&mask) : NULL;
}

ApsisSurface *
apsis_bake (ApsisBuild *build, ApsisRect box, ApsisArtFunc art, gconstpointer data, ApsisSurface **mask)
{
  ApsisSurface *surface = apsis_scene_beneath (build, box);
  g_autoptr (ApsisSurface) beneath = build->piece->disabled && build->in_colour ? apsis_surface_copy (surface) : NULL;

  build->raster_box = box;
  paint_on (build, surface, art, data);
  for (gsize i = 0; beneath != NULL && i < (gsize) box.width * box.height; i++)
    surface->pixels[i] =
        apsis_pixel_from_rgb (apsis_rgb_mix (apsis_pixel_to_rgb (beneath->format, beneath->pixels[i]),
                                             apsis_pixel_to_rgb (surface->format, surface->pixels[i]), FADED));
  if (mask != NULL)
    *mask = find_mask (build, art, data);
  return surface;
}

/* For a display that has no masks. */
static void
emit_masked_pixels (ApsisBuild *build, ApsisRect box, const ApsisSurface *surface, const ApsisSurface *mask)
{
  build->never_bake = TRUE;
  for (ApsisPixel lit = 0; lit < 2; lit++)
    {
      g_autoptr (ApsisSurface) stencil = apsis_surface_copy (mask);

      for (gsize i = 0; i < (gsize) box.width * box.height; i++)
        stencil->pixels[i] &= surface->pixels[i] == lit;
      emit_runs (build, box.x, box.y, stencil, lit ? APSIS_ON : APSIS_OFF);
    }
}

void
apsis_paint (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data)
{
  g_autoptr (ApsisSurface) baked = NULL;
  g_autoptr (ApsisSurface) mask = NULL;
  guint start = build->out->len;

  box = apsis_rect_intersect (box, build->screen);
  if (apsis_rect_is_empty (box))
    return;
  build->must_bake = bake == APSIS_BAKE_ALWAYS || build->piece->disabled;
  build->never_bake = bake == APSIS_BAKE_NEVER && !build->piece->disabled;
  if (!build->must_bake)
    art (build, data);
  if (!build->must_bake)
    return;
  if (build->never_bake)
    apsis_report (build, APSIS_SEVERITY_NOTE, "baked",
                  _ ("No command draws this, so it is stored as a picture all the same."));
  g_byte_array_set_size (build->out, start);
  baked = apsis_bake (build, box, art, data, &mask);
  if (mask != NULL && !build->in_colour && !apsis_build_can (build, APSIS_CAN_MASKS))
    emit_masked_pixels (build, box, baked, mask);
  else
    apsis_emit_surface (build, box.x, box.y, baked, mask, NULL);
}

GBytes *
apsis_paint_apart (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data)
{
  GByteArray *out = apsis_build_redirect (build, g_byte_array_new ());

  apsis_paint (build, box, bake, art, data);
  return g_byte_array_free_to_bytes (apsis_build_redirect (build, out));
}

static void
emit_fill (ApsisBuild *build, ApsisRect box, ApsisColour colour)
{
  box = apsis_rect_intersect (box, build->screen);
  if (!apsis_rect_is_empty (box))
    build->dialect->artwork->fill (build, box, colour);
}

static gboolean
row_is_set (const ApsisSurface *stencil, int x, int y, int width)
{
  for (int i = 0; i < width; i++)
    if (apsis_surface_get (stencil, x + i, y) == 0)
      return FALSE;
  return TRUE;
}

/* Covers the set pixels with rectangles, each as wide and then as high as it can be. */
static void
emit_runs (ApsisBuild *build, int left, int top, const ApsisSurface *stencil, ApsisColour colour)
{
  g_autoptr (ApsisSurface) remaining = apsis_surface_copy (stencil);
  guint count = 0;

  for (int y = 0; y < stencil->height; y++)
    for (int x = 0; x < stencil->width; x++)
      {
        ApsisRect run = apsis_rect (x, y, 1, 1);

        if (apsis_surface_get (remaining, x, y) == 0)
          continue;
        if (++count > MAX_RUNS && !build->never_bake)
          {
            build->must_bake = TRUE;
            return;
          }
        while (apsis_surface_get (remaining, x + run.width, y) != 0)
          run.width++;
        while (row_is_set (stencil, x, y + run.height, run.width))
          run.height++;
        apsis_surface_fill (remaining, run, 0);
        emit_fill (build, apsis_rect_move (run, left, top), colour);
      }
}

/* Whether commands are to draw in @colour; if so, the display has been given it. */
static gboolean
begin_commands (ApsisBuild *build, ApsisColour colour)
{
  build->must_bake |= build->in_colour && colour >> 24 != 0xFF;
  if (!build->must_bake && build->dialect->artwork->use_colour != NULL)
    build->dialect->artwork->use_colour (build, colour);
  return !build->must_bake;
}

void
apsis_paint_stencil (ApsisBuild *build, int x, int y, const ApsisSurface *stencil, ApsisColour colour)
{
  if (!apsis_colour_shows (build, colour))
    return;
  if (build->raster != NULL)
    apsis_surface_stamp (build->raster, x - build->raster_box.x, y - build->raster_box.y, stencil,
                         apsis_colour_pixel (build, colour));
  else if (begin_commands (build, colour))
    emit_runs (build, x, y, stencil, colour);
}

static gboolean
has_command (ApsisBuild *build, const ApsisShape *shape)
{
  if (shape->type == APSIS_SHAPE_ARC || shape->thickness > 1)
    return FALSE;
  /* An ellipse is given by its middle pixel. */
  if (shape->type == APSIS_SHAPE_ELLIPSE && (shape->box.width % 2 == 0 || shape->box.height % 2 == 0))
    return FALSE;
  return build->dialect->artwork->can_draw_shape (build, shape);
}

void
apsis_emit_lines (ApsisBuild *build, const ApsisShape *shape)
{
  const int *points = shape->points, *second = points + (shape->n_points > 1 ? 2 : 0);

  apsis_cmd_draw_line (apsis_out (build), points[0], points[1], second[0], second[1]);
  for (gsize i = 2; i < shape->n_points; i++)
    apsis_cmd_continue_line (apsis_out (build), points[2 * i], points[2 * i + 1]);
  if (shape->type == APSIS_SHAPE_TRIANGLE)
    apsis_cmd_continue_line (apsis_out (build), points[0], points[1]);
}

/* With only two colours, a disabled control's shapes have every other pixel of their own, and the rest clear. */
static void
thin_out (ApsisBuild *build, ApsisRect area, ApsisSurface *stencil)
{
  apsis_paint_stencil (build, area.x, area.y, stencil, APSIS_OFF);
  for (int y = 0; y < area.height; y++)
    for (int x = (area.x + area.y + y) % 2; x < area.width; x += 2)
      apsis_surface_set (stencil, x, y, 0);
}

void
apsis_paint_shape (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour)
{
  ApsisRect area = apsis_rect_intersect (apsis_shape_bounds (shape), build->screen);
  g_autoptr (ApsisSurface) stencil = NULL;

  if (!apsis_colour_shows (build, colour) || apsis_rect_is_empty (area))
    return;
  if (build->raster != NULL && build->in_colour)
    apsis_shape_blend (shape, build->raster, build->raster_box, colour);
  else if (build->raster != NULL || !has_command (build, shape))
    {
      stencil = apsis_shape_stencil (shape, area);
      if (build->piece->disabled && !build->in_colour)
        thin_out (build, area, stencil);
      apsis_paint_stencil (build, area.x, area.y, stencil, colour);
    }
  else if (begin_commands (build, colour))
    build->dialect->artwork->draw_shape (build, shape, colour);
}

void
apsis_paint_box (ApsisBuild *build, ApsisRect box, int radius, int thickness, ApsisColour colour)
{
  apsis_paint_shape (
      build, &(ApsisShape){ .type = APSIS_SHAPE_RECTANGLE, .box = box, .radius = radius, .thickness = thickness },
      colour);
}

void
apsis_paint_disc (ApsisBuild *build, ApsisRect box, int thickness, ApsisColour colour)
{
  apsis_paint_shape (build, &(ApsisShape){ .type = APSIS_SHAPE_ELLIPSE, .box = box, .thickness = thickness }, colour);
}
