/* Colours and shapes, as commands or as baked pixels. */
#include "compiler/paint/paint.h"

/* A figure that takes more filled rectangles than these is quicker on the wire as a stored picture. */
#define MAX_RUNS 16
/* From this luminance up, a colour is a set pixel: so pure green and mid grey are, and pure red and blue are not. */
#define LIT 100

ApsisColour
apsis_colour (const ApsisNode *node, const char *name)
{
  const char *text = apsis_node_text (node, name);
  guint32 number;

  if (*text != '#')
    return g_str_equal (text, "on") ? APSIS_ON : g_str_equal (text, "off") ? APSIS_OFF : 0;
  number = (guint32) g_ascii_strtoull (text + 1, NULL, 16);
  return strlen (text) == 7 ? APSIS_OFF | number : number >> 8 | number << 24;
}

gboolean
apsis_colour_is_lit (ApsisColour colour)
{
  return apsis_luminance (colour) >= LIT;
}

ApsisPixel
apsis_colour_pixel (const ApsisBuild *build, ApsisColour colour)
{
  return build->gtt ? apsis_pixel_from_rgb (colour) : (ApsisPixel) apsis_colour_is_lit (colour);
}

gboolean
apsis_colour_shows (const ApsisBuild *build, ApsisColour colour)
{
  return colour >> 24 > (build->gtt ? 0 : 127);
}

ApsisColour
apsis_colour_against (const ApsisBuild *build, ApsisColour colour)
{
  return apsis_luminance (colour) >= (build->gtt ? 190 : LIT) ? APSIS_OFF : APSIS_ON;
}

ApsisSurface *
apsis_bake (ApsisBuild *build, ApsisRect box, ApsisArtFunc art, gconstpointer data)
{
  build->raster = apsis_scene_beneath (build, box);
  build->raster_box = box;
  art (build, data);
  return g_steal_pointer (&build->raster);
}

void
apsis_paint (ApsisBuild *build, ApsisRect box, ApsisBake bake, ApsisArtFunc art, gconstpointer data)
{
  g_autoptr (ApsisSurface) baked = NULL;
  guint start = build->out->len;

  box = apsis_rect_intersect (box, build->screen);
  if (apsis_rect_is_empty (box))
    return;
  build->must_bake = bake == APSIS_BAKE_ALWAYS;
  build->never_bake = bake == APSIS_BAKE_NEVER;
  if (!build->must_bake)
    art (build, data);
  if (!build->must_bake)
    return;
  if (build->never_bake)
    apsis_report (build, APSIS_SEVERITY_NOTE, "baked",
                  _ ("No command draws this, so it is stored as a picture all the same."));
  g_byte_array_set_size (build->out, start);
  baked = apsis_bake (build, box, art, data);
  apsis_emit_surface (build, box.x, box.y, baked, NULL, NULL);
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
  if (apsis_rect_is_empty (box))
    return;
  if (build->gtt)
    apsis_emit (build, "FillRectangle", APSIS_BOX (box));
  else
    apsis_emit (build, "DrawFilledRectangle", apsis_colour_pixel (build, colour), APSIS_CORNERS (box));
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

/* Whether commands are to draw in @colour; if so, a GTT has been given it. */
static gboolean
begin_commands (ApsisBuild *build, ApsisColour colour)
{
  build->must_bake |= build->gtt && colour >> 24 != 0xFF;
  if (build->gtt && !build->must_bake)
    apsis_emit (build, "SetDrawingColor", APSIS_RGB (colour));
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

/* The display's own command for it, or NULL. */
static const char *
command_for (const ApsisBuild *build, const ApsisShape *shape)
{
  static const char *const names[][2][2] = {
    { { "DrawRectangle", "DrawFilledRectangle" }, { "DrawRectangle", "FillRectangle" } },
    { { "DrawRoundedRectangle", "DrawFilledRoundedRectangle" }, { "DrawRoundedRectangle", "FillRoundedRectangle" } },
    { { "DrawEllipse", "DrawFilledEllipse" }, { "DrawEllipse", "FillEllipse" } },
    { { "DrawLine", "" }, { "DrawLine", "FillTriangle" } },
  };
  guint row = shape->type == APSIS_SHAPE_RECTANGLE ? shape->radius > 0 : shape->type == APSIS_SHAPE_ELLIPSE ? 2 : 3;
  const char *name = names[row][build->gtt][shape->thickness == 0];

  if (shape->type == APSIS_SHAPE_ARC || shape->thickness > 1 || !apsis_build_has (build, name))
    return NULL;
  /* An ellipse is given by its middle pixel, and a GLK has no coordinates outside its screen. */
  if (shape->type == APSIS_SHAPE_ELLIPSE && (shape->box.width % 2 == 0 || shape->box.height % 2 == 0))
    return NULL;
  return build->gtt || apsis_rect_covers (build->screen, apsis_shape_bounds (shape)) ? name : NULL;
}

static void
emit_lines (ApsisBuild *build, const ApsisShape *shape)
{
  const int *points = shape->points, *second = points + (shape->n_points > 1 ? 2 : 0);

  apsis_emit (build, "DrawLine", points[0], points[1], second[0], second[1]);
  for (gsize i = 2; i < shape->n_points; i++)
    apsis_emit (build, "ContinueLine", points[2 * i], points[2 * i + 1]);
  if (shape->type == APSIS_SHAPE_TRIANGLE)
    apsis_emit (build, "ContinueLine", points[0], points[1]);
}

static void
emit_shape (ApsisBuild *build, const char *command, const ApsisShape *shape, ApsisColour colour)
{
  ApsisRect box = shape->box;
  const int *p = shape->points;
  int radius = MIN (shape->radius, (MIN (box.width, box.height) - 1) / 2);
  gboolean erases = !build->gtt && apsis_colour_pixel (build, colour) == 0
                    && (shape->type != APSIS_SHAPE_RECTANGLE || shape->radius > 0);

  if (erases)
    apsis_emit (build, "SetDrawingColour", 0);
  if (shape->type == APSIS_SHAPE_ELLIPSE)
    apsis_emit (build, command, box.x + box.width / 2, box.y + box.height / 2, box.width / 2, box.height / 2);
  else if (shape->type == APSIS_SHAPE_TRIANGLE && shape->thickness == 0)
    apsis_emit (build, command, p[0], p[1], p[2], p[3], p[4], p[5]);
  else if (shape->type != APSIS_SHAPE_RECTANGLE)
    emit_lines (build, shape);
  else if (build->gtt && shape->radius > 0)
    apsis_emit (build, command, APSIS_BOX (box), radius);
  else if (build->gtt)
    apsis_emit (build, command, APSIS_BOX (box));
  else if (shape->radius > 0)
    apsis_emit (build, command, APSIS_CORNERS (box), radius);
  else
    apsis_emit (build, command, apsis_colour_pixel (build, colour), APSIS_CORNERS (box));
  if (erases)
    apsis_emit (build, "SetDrawingColour", 1);
}

void
apsis_paint_shape (ApsisBuild *build, const ApsisShape *shape, ApsisColour colour)
{
  ApsisRect area = apsis_rect_intersect (apsis_shape_bounds (shape), build->screen);
  const char *command = build->raster == NULL ? command_for (build, shape) : NULL;
  g_autoptr (ApsisSurface) stencil = NULL;

  if (!apsis_colour_shows (build, colour) || apsis_rect_is_empty (area))
    return;
  if (build->raster != NULL && build->gtt)
    apsis_shape_blend (shape, build->raster, build->raster_box, colour);
  else if (command == NULL)
    {
      stencil = apsis_shape_stencil (shape, area);
      apsis_paint_stencil (build, area.x, area.y, stencil, colour);
    }
  else if (begin_commands (build, colour))
    emit_shape (build, command, shape, colour);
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
