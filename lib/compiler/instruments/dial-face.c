/* A gauge's layout and pixels. */
#include "compiler/instruments/dial-face.h"

#include "compiler/instruments/zones.h"
#include "compiler/paint/beneath.h"
#include "compiler/paint/paint.h"
#include "compiler/paint/text-width.h"

#include <math.h>

/* Of the radius: how far under the middle a needle's read-out begins, at most. */
#define READOUT_DROP 0.42
#define SMOOTH_NEEDLE 0.82
#define TRACK_ALPHA 0x48000000U

/* A part of a ring. Its radii are those of its innermost and outermost pixels. */
typedef struct
{
  double from, to, inner, outer;
} Sector;

void
apsis_dial_point (const ApsisDial *dial, double part, double distance, int point[2])
{
  double angle = (part - 0.5) * dial->sweep;

  point[0] = dial->x + (int) lround (distance * sin (angle));
  point[1] = dial->y - (int) lround (distance * cos (angle));
}

static ApsisRect
around (const ApsisDial *dial, int radius)
{
  return apsis_rect (dial->x - radius, dial->y - radius, 2 * radius + 1, 2 * radius + 1);
}

static int
zone_width (const ApsisBuild *build, const ApsisDial *dial)
{
  if (!apsis_node_is_set (dial->node, "zones"))
    return 0;
  return MAX (dial->radius / (!dial->is_arc ? 9 : build->in_colour ? 20 : 12), 2);
}

/* How far under the middle the top of the read-out lies best. An arc has its middle free. */
static int
readout_drop (const ApsisDial *dial, int radius, int height)
{
  double dip = -cos (dial->sweep / 2);

  if (dial->is_arc)
    return dip > 0.2 ? -height / 2 : (int) (radius * MAX (dip, 0)) + 1 - height;
  return MAX (MAX (radius / 10, 1) + 2, (int) ceil (radius * MIN (dip * 0.85, READOUT_DROP)));
}

void
apsis_dial_lay_out (ApsisBuild *build, ApsisDial *dial, int readout_height)
{
  ApsisRect box = build->piece->box;
  double below = MAX (-cos (dial->sweep / 2), 0.12), beside = dial->sweep < G_PI ? sin (dial->sweep / 2) : 1;
  int radius = (int) MIN ((box.width - 1) / (2 * beside), (box.height - 2) / (1 + below)), depth, zones;

  while (readout_height > 0 && radius > 0
         && radius + readout_drop (dial, radius, readout_height) + readout_height > box.height)
    radius--;
  depth = (int) ceil (radius * (1 + below));
  if (readout_height > 0)
    depth = MAX (depth, radius + readout_drop (dial, radius, readout_height) + readout_height - 1);
  dial->x = box.x + (box.width - 1) / 2;
  dial->y = box.y + radius + (box.height - 1 - depth) / 2;
  dial->radius = radius;
  dial->hub = MAX (radius / 10, 1);
  zones = zone_width (build, dial);
  dial->track_outer = radius - zones - (!build->in_colour ? 3 : zones > 0 ? 2 : 0);
  dial->track_inner = dial->track_outer - MAX (radius / 6, 3) + 1;
}

/* How much of a pixel the sector covers, from 0 to 1. */
static double
sector_cover (const ApsisDial *dial, const Sector *sector, int x, int y)
{
  double distance = hypot (x - dial->x, y - dial->y),
         across = MIN (distance - sector->inner, sector->outer - distance) + 1;
  double part = across > 0 ? atan2 (x - dial->x, dial->y - y) / dial->sweep + 0.5 : 0;
  double along = MIN (part - sector->from, sector->to - part) * dial->sweep * distance + 0.5;

  return CLAMP (across, 0, 1) * CLAMP (along, 0, 1);
}

static ApsisRect
sector_bounds (const ApsisDial *dial, const Sector *sector)
{
  const int pieces = 32;
  ApsisRect bounds = { 0 };
  int point[2];

  for (int i = 0; i <= 2 * pieces + 1; i++)
    {
      apsis_dial_point (dial, sector->from + (sector->to - sector->from) * (i >> 1) / pieces,
                        i % 2 == 0 ? sector->inner : sector->outer, point);
      bounds = apsis_rect_union (bounds, apsis_rect (point[0], point[1], 1, 1));
    }
  return apsis_rect_intersect (apsis_rect_inset (bounds, -2 - dial->radius / 200), dial->box);
}

static void
blend_pixel (const ApsisDial *dial, ApsisSurface *picture, int x, int y, ApsisColour colour, double cover)
{
  guint alpha = (guint) lround (cover * (colour >> 24));
  ApsisPixel *pixel = &picture->pixels[(gsize) (y - dial->box.y) * picture->width + x - dial->box.x];

  if (picture->format == APSIS_FORMAT_MONO)
    *pixel = alpha >= 128 ? apsis_colour_is_lit (colour) : *pixel;
  else if (alpha > 0)
    *pixel = apsis_pixel_from_rgb (apsis_rgb_mix (apsis_pixel_to_rgb (picture->format, *pixel), colour, alpha));
}

/* With a @zone, only the pixels of its pattern. */
static ApsisRect
blend_sector (const ApsisBuild *build, const ApsisDial *dial, ApsisSurface *picture, Sector sector, ApsisColour colour,
              const ApsisNode *zone)
{
  ApsisRect area = sector_bounds (dial, &sector);

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      if (zone == NULL || apsis_zone_has_pixel (build, zone, x, y))
        blend_pixel (dial, picture, x, y, colour, sector_cover (dial, &sector, x, y));
  return area;
}

ApsisRect
apsis_dial_blend_arc (const ApsisDial *dial, ApsisSurface *picture, double from, double to)
{
  return blend_sector (NULL, dial, picture, (Sector){ from, to, dial->track_inner, dial->track_outer },
                       apsis_colour (dial->node, "needle-colour"), NULL);
}

ApsisRect
apsis_dial_blend_needle (const ApsisDial *dial, ApsisSurface *picture, double part)
{
  double angle = (part - 0.5) * dial->sweep, right = sin (angle), up = cos (angle);
  double length = dial->radius * SMOOTH_NEEDLE, root = MAX (dial->hub * 0.5, 1), tip = 0.6;
  ApsisColour colour = apsis_colour (dial->node, "needle-colour");
  ApsisRect area;
  int end[2];

  apsis_dial_point (dial, part, length, end);
  area = apsis_rect_inset (apsis_rect_from_corners (dial->x, dial->y, end[0], end[1]), -(int) root - 2);
  area = apsis_rect_intersect (area, dial->box);
  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++)
      {
        double along = (x - dial->x) * right + (dial->y - y) * up,
               aside = fabs ((x - dial->x) * up - (dial->y - y) * right);
        double inside = MIN (root + (tip - root) * along / length - aside, MIN (along, length - along));

        blend_pixel (dial, picture, x, y, colour, CLAMP (inside + 0.5, 0, 1));
      }
  return area;
}

static void
paint_zones (ApsisBuild *build, const ApsisDial *dial)
{
  int outer = dial->radius - (!build->in_colour && !dial->is_arc);
  Sector sector = { .inner = outer - zone_width (build, dial) + 1, .outer = outer };

  for (guint i = 0; i < apsis_node_count (dial->node, "zones"); i++)
    {
      const ApsisNode *zone = apsis_node_child (dial->node, "zones", i);

      if (apsis_zone_parts (zone, apsis_range_of (dial->node), &sector.from, &sector.to))
        blend_sector (build, dial, build->raster, sector,
                      build->in_colour ? apsis_colour (zone, "colour") : apsis_colour (dial->node, "colour"), zone);
    }
}

/* Returns the radius at which the ticks begin. */
static int
paint_rim (ApsisBuild *build, const ApsisDial *dial)
{
  ApsisColour colour = apsis_colour (dial->node, "colour"),
              faint = (colour >> 24) * (TRACK_ALPHA >> 24) / 255 << 24 | (colour & 0xFFFFFF);
  int rim = build->in_colour ? MAX (dial->radius / 14, 1) : 1, zones = zone_width (build, dial);

  if (build->in_colour && dial->is_arc)
    blend_sector (build, dial, build->raster, (Sector){ 0, 1, dial->track_inner, dial->track_outer }, faint, NULL);
  else if (build->in_colour && zones > 0)
    blend_sector (build, dial, build->raster, (Sector){ 0, 1, dial->radius - zones + 1, dial->radius }, faint, NULL);
  else
    apsis_paint_shape (build,
                       &(ApsisShape){ .type = APSIS_SHAPE_ARC,
                                      .box = around (dial, dial->is_arc ? dial->radius - zones : dial->radius),
                                      .thickness = rim,
                                      .sweep = dial->sweep },
                       colour);
  paint_zones (build, dial);
  if (dial->is_arc)
    return dial->track_inner - 3;
  return !build->in_colour ? dial->radius : dial->radius - (zones > 0 ? zones + 2 : 2 * rim);
}

static void
paint_tick (ApsisBuild *build, const ApsisDial *dial, double part, int start, int length, int thickness)
{
  ApsisColour colour = apsis_colour (dial->node, "colour");
  double half = thickness / 2.0 / (dial->sweep * MAX (start - length / 2.0, 1));
  int ends[4];

  if (dial->way == APSIS_DIAL_PICTURES)
    {
      blend_sector (build, dial, build->raster, (Sector){ part - half, part + half, start - length, start }, colour,
                    NULL);
      return;
    }
  apsis_dial_point (dial, part, start, ends);
  apsis_dial_point (dial, part, start - length, ends + 2);
  apsis_paint_shape (
      build, &(ApsisShape){ .type = APSIS_SHAPE_POLYLINE, .points = ends, .n_points = 2, .thickness = thickness },
      colour);
}

/* As far out as it can lie within @radius. An outline font's line is much higher than its digits. */
static ApsisRect
place_number (const ApsisDial *dial, ApsisTextFont *font, const ApsisTick *tick, int radius)
{
  double angle = (tick->part - 0.5) * dial->sweep, distance = radius;
  int width = apsis_text_width (font, tick->text), middle[2];
  double half_height = font->height * (font->face != NULL ? 0.3 : 0.45);

  while (distance > 0
         && hypot (fabs (distance * sin (angle)) + width / 2.0, fabs (distance * cos (angle)) + half_height)
                > radius + 0.5)
    distance -= 0.5;
  apsis_dial_point (dial, tick->part, distance, middle);
  return apsis_rect (middle[0] - (width - 1) / 2, middle[1] - (font->height - 1) / 2, width, font->height);
}

static gboolean
numbers_collide (const ApsisDial *dial, ApsisTextFont *font, const ApsisTicks *ticks, guint stride, int radius)
{
  for (guint i = 0; i < ticks->count; i += stride)
    for (guint j = 0; j < i; j += stride)
      {
        ApsisRect place = place_number (dial, font, &ticks->ticks[i], radius);

        place = apsis_rect (place.x - font->height / 4, place.y, place.width + font->height / 2, place.height);
        if (apsis_rect_overlaps (place, place_number (dial, font, &ticks->ticks[j], radius)))
          return TRUE;
      }
  return FALSE;
}

/* Where they would touch, only every second tick has one, or every third; and at the least the two ends. */
static void
paint_numbers (ApsisBuild *build, const ApsisDial *dial, int radius)
{
  g_autofree ApsisTicks *ticks = g_new (ApsisTicks, 1);
  ApsisTextFont *font = apsis_widget_font (build);
  guint gaps = MAX (apsis_node_int (dial->node, "ticks"), 2) - 1, stride = 0;

  do
    apsis_ticks_even (build, ticks, apsis_range_of (dial->node), gaps + 1, ++stride);
  while (stride < gaps && (gaps % stride != 0 || numbers_collide (dial, font, ticks, stride, radius)));
  for (guint i = 0; i <= gaps; i += stride)
    {
      ApsisRect place = place_number (dial, font, &ticks->ticks[i], radius), box = build->piece->box;

      apsis_paint_words (build, font, ticks->ticks[i].text, MAX (place.x, box.x),
                         MAX (MIN (place.y, box.y + box.height - place.height), box.y),
                         apsis_colour (dial->node, "colour"));
    }
}

void
apsis_paint_dial_face (ApsisBuild *build, gconstpointer data)
{
  const ApsisDial *dial = data;
  int gaps = apsis_node_int (dial->node, "ticks") - 1, parts = apsis_node_int (dial->node, "minor-ticks") + 1;
  int start = paint_rim (build, dial), thickness = build->in_colour ? MAX (dial->radius / 28, 1) : 1;
  int length = dial->is_arc ? MAX (dial->radius / 16, 1) : MAX (dial->radius / 7, 2);
  /* Without colour, the ticks begin at the rim and cross the zones. */
  int crossed = !build->in_colour && !dial->is_arc ? zone_width (build, dial) : 0;

  if (dial->way == APSIS_DIAL_PICTURES && !dial->is_arc)
    length = MAX (dial->radius / 10, 2);
  length = crossed > 0 ? crossed + 2 : length;
  for (int i = 0; gaps > 0 && i <= gaps * parts; i++)
    if (i % parts == 0)
      paint_tick (build, dial, (double) i / (gaps * parts), start, length, thickness);
    else
      paint_tick (build, dial, (double) i / (gaps * parts), start, length / 2, 1);
  if (apsis_node_bool (dial->node, "numbers"))
    paint_numbers (build, dial, start - (gaps > 0 ? length + 3 : crossed));
  if (!dial->is_arc)
    apsis_paint_disc (build, around (dial, dial->hub), 0, apsis_colour (dial->node, "needle-colour"));
}

static gboolean
column_is_clear (const ApsisDial *dial, const ApsisSurface *face, const ApsisSurface *beneath, int x, int top,
                 int height)
{
  for (int y = top; y < top + height; y++)
    if (!apsis_rect_contains (dial->box, x, y)
        || apsis_surface_get (face, x - dial->box.x, y - dial->box.y)
               != apsis_surface_get (beneath, x - dial->box.x, y - dial->box.y)
        || (dial->is_arc && sector_cover (dial, &(Sector){ 0, 1, dial->track_inner - 1, dial->track_outer }, x, y) > 0))
      return FALSE;
  return TRUE;
}

ApsisRect
apsis_dial_find_room (ApsisBuild *build, const ApsisDial *dial, int width, int height)
{
  g_autoptr (ApsisSurface) face = apsis_bake (build, dial->box, apsis_paint_dial_face, dial, NULL);
  g_autoptr (ApsisSurface) beneath = apsis_scene_beneath (build, dial->box);
  /* The top and the bottom of an outline font's line are empty. */
  int slack = build->in_colour ? height / 6 : 0;
  ApsisRect best = { 0 };

  for (int top = MAX (dial->y + readout_drop (dial, dial->radius, height), dial->box.y);
       best.width < width && top + height <= dial->box.y + dial->box.height; top++)
    {
      int half = 0;

      while (column_is_clear (dial, face, beneath, dial->x - half, top + slack, height - 2 * slack)
             && column_is_clear (dial, face, beneath, dial->x + half, top + slack, height - 2 * slack))
        half++;
      if (2 * half - 1 > best.width)
        best = apsis_rect (dial->x - half + 1, top, 2 * half - 1, height);
    }
  return best;
}
