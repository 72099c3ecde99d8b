/* What lies beside a bar graph. */
#include "compiler/instruments/bar-scale.h"

#include "compiler/instruments/pen.h"
#include "compiler/instruments/zones.h"
#include "compiler/values/expression.h"
#include "compiler/widgets/widget.h"

static int
zone_depth (const ApsisBuild *build, const ApsisBarScale *scale)
{
  return !apsis_node_is_set (scale->node, "zones") ? 0 : build->in_colour ? 6 : 4;
}

static int
marker_depth (const ApsisBuild *build)
{
  return build->in_colour ? 6 : 3;
}

static ApsisRect
shorten (ApsisRect box, ApsisToward toward, int margin)
{
  return apsis_rect_band (box, toward, margin, apsis_rect_length (box, toward) - 2 * margin);
}

static ApsisToward
ruler_side (const ApsisBarScale *scale)
{
  return scale->toward % 2 == 0 ? APSIS_TOWARD_DOWN : APSIS_TOWARD_RIGHT;
}

void
apsis_bar_scale_lay_out (ApsisBuild *build, ApsisBarScale *scale, int margin)
{
  const ApsisNode *node = scale->node;
  ApsisToward side = ruler_side (scale), other = (side + 2) % 4;
  gboolean numbers = apsis_node_bool (node, "numbers");
  ApsisRect box = build->piece->box;

  *scale->ruler =
      (ApsisRuler){ .font = numbers ? apsis_widget_font (build) : NULL,
                    .rise = scale->toward,
                    .side = side,
                    .colour = numbers || apsis_node_is_set (node, "ticks") || apsis_node_is_set (node, "zones")
                                  ? apsis_widget_ink (build, "scale-colour")
                                  : APSIS_ON };
  if (apsis_node_is_set (node, "marker"))
    {
      scale->lane = apsis_rect_beside (box, other, -marker_depth (build), marker_depth (build));
      box = shorten (apsis_rect_without (box, other, marker_depth (build) + 1), scale->toward,
                     MAX (marker_depth (build) - 1 - margin, 0));
    }
  if (numbers || apsis_node_is_set (node, "ticks"))
    apsis_ruler_divide (build, scale->ruler, apsis_range_of (node), apsis_node_int (node, "ticks"),
                        MAX (apsis_rect_length (box, scale->toward) - 2 * margin, 1));
  scale->frame = apsis_rect_without (box, side,
                                     zone_depth (build, scale) + apsis_ruler_depth (build, scale->ruler)
                                         + (build->in_colour && scale->ruler->ticks.count > 0));
  scale->span = shorten (scale->frame, scale->toward, margin);
}

static void
paint_zone (ApsisBuild *build, const ApsisBarScale *scale, const ApsisNode *zone)
{
  int gap = 1 + build->in_colour;
  ApsisRect strip = apsis_rect_beside (scale->span, scale->ruler->side, gap, zone_depth (build, scale) - gap), area;
  g_autoptr (ApsisSurface) stencil = NULL;
  double from, to;

  if (!apsis_zone_parts (zone, apsis_range_of (scale->node), &from, &to))
    return;
  area = apsis_rect_union (apsis_span_line (strip, scale->toward, from), apsis_span_line (strip, scale->toward, to));
  area = apsis_rect_intersect (area, build->screen);
  stencil = apsis_surface_new (APSIS_FORMAT_MONO, area.width, area.height);
  for (int y = 0; y < area.height; y++)
    for (int x = 0; x < area.width; x++)
      apsis_surface_set (stencil, x, y, apsis_zone_has_pixel (build, zone, area.x + x, area.y + y));
  apsis_paint_stencil (build, area.x, area.y, stencil, apsis_colour_or (build, zone, "colour", scale->ruler->colour));
}

static void
paint_scale (ApsisBuild *build, gconstpointer data)
{
  const ApsisBarScale *scale = data;

  for (guint i = 0; i < apsis_node_count (scale->node, "zones"); i++)
    paint_zone (build, scale, apsis_node_child (scale->node, "zones", i));
  apsis_paint_ruler (build, scale->ruler, scale->span, zone_depth (build, scale) + build->in_colour, build->piece->box);
}

static gboolean
lower_marker (ApsisLowering *lowering, const ApsisBarScale *scale, ApsisTerm *term, GError **error)
{
  g_autoptr (ApsisVariable) number = apsis_variable_new ("", APSIS_VARIABLE_NUMBER);
  gboolean is_text;

  return apsis_lower_value (lowering, apsis_node_text (scale->node, "marker"),
                            &(ApsisDeclaration){ .variable = number, .holds_number = TRUE }, term, &is_text, error);
}

static void
paint_nothing (ApsisBuild *build, gconstpointer data)
{
}

static void
prepare_marker (ApsisBuild *build, ApsisBarScale *scale)
{
  g_autoptr (ApsisLowering) lowering = apsis_lowering_new (build->scope, NULL, APSIS_MOMENT_START);
  g_autoptr (ApsisSurface) beneath = NULL;
  g_autoptr (GError) error = NULL;
  ApsisTerm term;

  if (!lower_marker (lowering, scale, &term, &error))
    {
      build->piece->reusable = FALSE;
      apsis_report_error (build, "expression", "%s", error->message);
    }
  if (error != NULL || !apsis_rect_covers (build->screen, scale->lane))
    return;
  apsis_template_begin (build);
  if (build->in_colour)
    {
      beneath = apsis_bake (build, scale->lane, paint_nothing, NULL, NULL);
      build->dialect->artwork->draw_kept_bitmap (
          build, build->dialect->artwork->keep_picture (build, beneath, NULL, NULL, NULL), scale->lane.x,
          scale->lane.y);
    }
  else
    build->dialect->artwork->fill (build, scale->lane, APSIS_OFF);
  apsis_template_end (build, &scale->clear_lane);
}

void
apsis_bar_scale_paint (ApsisBuild *build, ApsisBarScale *scale)
{
  ApsisRange range = apsis_range_of (scale->node);
  ApsisRect box = build->piece->box;
  ApsisToward side = scale->ruler->side;
  int depth = apsis_rect_length (apsis_rect_union (scale->frame, apsis_rect_beside (box, side, -1, 1)), side)
              - apsis_rect_length (scale->frame, side);

  apsis_check_zones (build, &range);
  apsis_paint (build, apsis_rect_beside (box, side, -depth, depth), APSIS_BAKE_AUTO, paint_scale, scale);
  if (!apsis_rect_is_empty (scale->lane))
    prepare_marker (build, scale);
}

/* A triangle that points at the bar. A GLK fills it a row at a time. */
void
apsis_bar_scale_draw (ApsisLowering *lowering, const ApsisBarScale *scale, ApsisCode *code)
{
  const ApsisBuild *build = lowering->build;
  ApsisRange range = apsis_range_of (scale->node);
  int length = apsis_rect_length (scale->span, scale->toward), depth = marker_depth (build);
  int start = (apsis_rect_length (scale->lane, scale->toward) - length) / 2;
  ApsisToward outwards = (ruler_side (scale) + 2) % 4;
  ApsisPenPoint corners[3];
  ApsisTerm value, place;

  if (scale->clear_lane == NULL || !lower_marker (lowering, scale, &value, NULL))
    return;
  apsis_code_put (code, scale->clear_lane);
  value = apsis_load (apsis_code_let (code, value));
  apsis_code_return_if (code, apsis_not (apsis_known (value)));
  place =
      apsis_load (apsis_code_let (code, apsis_spread (value, range.minimum, range.maximum, start, start + length - 1)));
  corners[0] = apsis_pen_point (scale->lane, scale->toward, place, outwards, apsis_constant (0));
  for (int row = build->in_colour ? depth - 1 : 0; row < depth; row++)
    {
      corners[1] =
          apsis_pen_point (scale->lane, scale->toward, apsis_plus (place, -row), outwards, apsis_constant (row));
      corners[2] =
          apsis_pen_point (scale->lane, scale->toward, apsis_plus (place, row), outwards, apsis_constant (row));
      if (!build->in_colour)
        apsis_pen_line (build, code, &corners[1], &corners[2]);
    }
  if (!build->in_colour)
    return;
  apsis_pen_colour (build, code, apsis_colour (scale->node, "marker-colour"));
  APSIS_PEN_FILL_IN (code, apsis_gtt_fill_triangle (apsis_pen_writer (build, code), 0, 0, 0, 0, 0, 0), corners[0].x,
                     corners[0].y, corners[1].x, corners[1].y, corners[2].x, corners[2].y);
}
