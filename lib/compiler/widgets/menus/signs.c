/* Arrows and other small signs, as stored pictures. */
#include "compiler/widgets/menus/signs.h"

#define SMALLEST 7

typedef struct
{
  ApsisSurface *surface;
  gboolean smooth;
  ApsisColour ink;
  int stroke;
} Sheet;

int
apsis_sign_size (int font_height)
{
  return MAX (font_height * 2 / 3, SMALLEST) | 1;
}

static void
draw_shape (const Sheet *sheet, const ApsisShape *shape)
{
  ApsisRect all = apsis_surface_bounds (sheet->surface);
  g_autoptr (ApsisSurface) stencil = sheet->smooth ? NULL : apsis_shape_stencil (shape, all);

  if (sheet->smooth)
    apsis_shape_blend (shape, sheet->surface, all, sheet->ink);
  else
    apsis_surface_stamp (sheet->surface, 0, 0, stencil, sheet->ink == APSIS_ON);
}

static void
draw_box (const Sheet *sheet, ApsisRect box, int radius, int thickness)
{
  draw_shape (sheet,
              &(ApsisShape){ .type = APSIS_SHAPE_RECTANGLE, .box = box, .radius = radius, .thickness = thickness });
}

/* Its tip is at @x, @y, and it points along @dx, @dy. It is a chevron in colour, and otherwise solid. */
static void
draw_arrow (const Sheet *sheet, int x, int y, int dx, int dy, int depth)
{
  int points[] = { x - depth * (dx + dy), y - depth * (dy + dx), x, y, x - depth * (dx - dy), y - depth * (dy - dx) };

  if (sheet->smooth)
    draw_shape (sheet, &(ApsisShape){
                           .type = APSIS_SHAPE_POLYLINE, .points = points, .n_points = 3, .thickness = sheet->stroke });
  for (int i = 0; !sheet->smooth && i <= depth; i++)
    draw_box (sheet,
              apsis_rect_from_corners (x - i * (dx + dy), y - i * (dy + dx), x - i * (dx - dy), y - i * (dy - dx)), 0,
              0);
}

static void
draw_lock (const Sheet *sheet, ApsisRect box)
{
  int margin = box.width / 7, shackle = box.height * 3 / 7;
  ApsisRect body = apsis_rect (box.x + margin, box.y + shackle, box.width - 2 * margin, box.height - shackle);
  int inset = sheet->smooth ? MAX (body.width / 6, 1) : 0;

  draw_box (sheet, apsis_rect (body.x + inset, box.y, body.width - 2 * inset, box.height), body.width / 2,
            sheet->stroke);
  draw_box (sheet, body, sheet->smooth ? 2 : 0, 0);
}

static void
draw_sign (const Sheet *sheet, ApsisSign sign, int size)
{
  static const int ways[][2] = { { 1, 0 }, { -1, 0 }, { 0, 1 }, { 0, -1 } };
  int x = sheet->surface->width / 2, y = sheet->surface->height / 2, half = size / 2 - (sheet->smooth ? 1 : 0);
  int bar = sheet->smooth ? sheet->stroke : sheet->stroke | 1, length = size - (bar + 1) % 2;

  if (sign <= APSIS_SIGN_UP)
    draw_arrow (sheet, x + ways[sign][0] * (half + 1) / 2, y + ways[sign][1] * (half + 1) / 2, ways[sign][0],
                ways[sign][1], half);
  for (int way = -1; sign == APSIS_SIGN_UP_DOWN && way <= 1; way += 2)
    draw_arrow (sheet, x, y + way * half, 0, way, half * 2 / 3);
  if (sign == APSIS_SIGN_MINUS || sign == APSIS_SIGN_PLUS)
    draw_box (sheet, apsis_rect (x - length / 2, y - bar / 2, length, bar), 0, 0);
  if (sign == APSIS_SIGN_PLUS)
    draw_box (sheet, apsis_rect (x - bar / 2, y - length / 2, bar, length), 0, 0);
  if (sign == APSIS_SIGN_LOCK)
    draw_lock (sheet, apsis_rect (x - size / 2, y - size / 2, size, size));
}

static Sheet
begin_sheet (const ApsisBuild *build, ApsisRect box, ApsisColour paper, int size)
{
  Sheet sheet = { .surface = apsis_surface_new (apsis_target_format (&build->target), box.width, box.height),
                  .smooth = build->in_colour,
                  .stroke = MAX (size / 6, 1) };

  apsis_surface_fill (sheet.surface, apsis_surface_bounds (sheet.surface), apsis_colour_pixel (build, paper));
  return sheet;
}

static int
keep_sheet (ApsisBuild *build, const Sheet *sheet)
{
  g_autoptr (ApsisSurface) surface = sheet->surface;

  return MAX (build->dialect->artwork->keep_picture (build, surface, NULL, NULL, NULL), 0);
}

int
apsis_keep_sign (ApsisBuild *build, const ApsisPens *pens, ApsisSign sign, ApsisPen pen, int size)
{
  Sheet sheet = begin_sheet (build, apsis_rect (0, 0, size, size), pens->papers[pen], size);

  sheet.ink = pens->inks[pen];
  draw_sign (&sheet, sign, size);
  return keep_sheet (build, &sheet);
}

/* With only two colours, a dim sign has every other pixel. */
static void
thin_out (const Sheet *sheet)
{
  for (int y = 0; y < sheet->surface->height; y++)
    for (int x = (y + sheet->surface->width / 2 + sheet->surface->height / 2) % 2; x < sheet->surface->width; x += 2)
      apsis_surface_set (sheet->surface, x, y, sheet->ink != APSIS_ON);
}

int
apsis_keep_sign_button (ApsisBuild *build, const ApsisPens *pens, ApsisSign sign, ApsisPen pen, ApsisRect box)
{
  int size = MIN (apsis_sign_size (pens->font_height), (MIN (box.width, box.height) - 1) | 1);
  Sheet sheet = begin_sheet (build, box, pens->papers[build->in_colour ? APSIS_PEN_PLAIN : pen], size);

  sheet.ink = pen == APSIS_PEN_CURSOR ? pens->papers[pen] : pens->faint;
  if (build->in_colour && pen != APSIS_PEN_DIM && !build->piece->disabled)
    draw_box (&sheet, apsis_surface_bounds (sheet.surface), apsis_node_int (build->piece->node, "radius") * 2 / 3, 0);
  sheet.ink = pens->inks[pen];
  draw_sign (&sheet, sign, size);
  if (!build->in_colour && (pen == APSIS_PEN_DIM || build->piece->disabled))
    thin_out (&sheet);
  return keep_sheet (build, &sheet);
}
