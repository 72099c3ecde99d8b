/* A chart in the plainest way: each axis is a line with its two ends written, and each plot has the rest of the box. */
#include "emulator/gtt/objects/plot-objects.h"

#include "emulator/gtt/objects/data-objects.h"
#include "emulator/gtt/objects/label-objects.h"
#include "emulator/gtt/objects/list-objects.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/gtt/objects/picture-objects.h"
#include "emulator/interpreter.h"

#include <math.h>

/* Bits of an axis's mode. */
#define FINDS_MINIMUM 1
#define FINDS_MAXIMUM 2
#define VALUES_PER_COMMAND 16

typedef struct
{
  double low, high;
} Range;

static void
created (Gtt *self, GttObject *object)
{
  apsis_gtt_warn_of_guesses (self);
}

static const GttValue *
values_of (Gtt *self, const GttObject *plot, guint *count)
{
  const GttValue *values = apsis_gtt_data_get (apsis_gtt_referent (self, plot, GTT_PLOT_DATA, GTT_DATA_SET), count);

  apsis_emulator_add_cost (&self->base, *count / VALUES_PER_COMMAND);
  return values;
}

/* Plots with no axis share a range that holds all their values. */
static Range
range_of (Gtt *self, const GttObject *children, const GttObject *axis)
{
  int mode = axis != NULL ? apsis_gtt_int (axis, GTT_AXIS_MODE) : FINDS_MINIMUM | FINDS_MAXIMUM;
  Range data = { INFINITY, -INFINITY }, range = { 0, 0 };

  if (axis != NULL)
    range = (Range){ apsis_gtt_property_get (axis, GTT_AXIS_MINIMUM).number,
                     apsis_gtt_property_get (axis, GTT_AXIS_MAXIMUM).number };
  for (guint i = 0; mode != 0 && i < apsis_gtt_list_count (children) && !apsis_emulator_is_spent (&self->base); i++)
    {
      const GttObject *plot = apsis_gtt_list_get (self, children, i, GTT_PLOT);
      guint count = 0;
      const GttValue *values = plot != NULL && apsis_gtt_referent (self, plot, GTT_PLOT_VERTICAL_AXIS, GTT_AXIS) == axis
                                   ? values_of (self, plot, &count)
                                   : NULL;

      for (guint j = 0; j < count; j++)
        data = (Range){ MIN (data.low, values[j].number), MAX (data.high, values[j].number) };
    }
  range.low = mode & FINDS_MINIMUM && isfinite (data.low) ? data.low : range.low;
  range.high = mode & FINDS_MAXIMUM && isfinite (data.high) ? data.high : range.high;
  return range;
}

static gboolean
is_upright (const GttObject *axis)
{
  return apsis_gtt_int (axis, GTT_AXIS_ORIENTATION) == 0;
}

/* The way from the edge that it is docked to, inwards. */
static ApsisToward
inwards (const GttObject *axis)
{
  if (apsis_gtt_int (axis, GTT_AXIS_DOCK) == 0)
    return is_upright (axis) ? APSIS_TOWARD_RIGHT : APSIS_TOWARD_UP;
  return is_upright (axis) ? APSIS_TOWARD_LEFT : APSIS_TOWARD_DOWN;
}

/* Takes the axis's band out of @rest. */
static ApsisRect
take_band (const GttObject *axis, ApsisRect *rest)
{
  int length = apsis_rect_length (*rest, inwards (axis)), size = MIN (apsis_gtt_int (axis, GTT_AXIS_SIZE), length);
  ApsisRect band = apsis_rect_band (*rest, inwards (axis), 0, size);

  *rest = apsis_rect_band (*rest, inwards (axis), size, length - size);
  return band;
}

static void
draw_axis (Gtt *self, const GttObject *children, const GttObject *axis, ApsisRect band, ApsisRect area)
{
  gboolean upright = is_upright (axis);
  Range range = range_of (self, children, axis);
  guint count;
  const GttValue *labels =
      apsis_gtt_data_get (apsis_gtt_referent (self, axis, GTT_AXIS_LABELS, GTT_TEXT_DATA_SET), &count);

  band = upright ? apsis_rect (band.x, area.y, band.width, area.height)
                 : apsis_rect (area.x, band.y, area.width, band.height);
  if (apsis_rect_is_empty (band))
    return;
  apsis_surface_fill (self->base.canvas,
                      apsis_rect_band (band, inwards (axis), apsis_rect_length (band, inwards (axis)) - 1, 1),
                      apsis_gtt_colour_of (axis, GTT_AXIS_COLOUR));
  for (int last = FALSE; last <= TRUE && (upright || count > 0); last++)
    {
      const GttValue number = { .type = GTT_VALUE_FLOAT, .number = last ? range.high : range.low };
      g_auto (GttValue) text =
          apsis_gtt_value_convert (count > 0 ? &labels[last ? count - 1 : 0] : &number, GTT_VALUE_TEXT);
      GttAlignment along = last == upright ? GTT_ALIGN_START : GTT_ALIGN_END;
      const GttPen pen = { .font = GTT_AXIS_FONT,
                           .size = GTT_AXIS_FONT_SIZE,
                           .colour = GTT_AXIS_COLOUR,
                           .across = upright ? GTT_ALIGN_CENTRE : along,
                           .down = upright ? along : GTT_ALIGN_CENTRE };
      ApsisRect old = apsis_surface_narrow_clip (self->base.canvas, band);

      apsis_gtt_write (self, axis, &pen, band, text.text);
      apsis_surface_set_clip (self->base.canvas, old);
    }
}

static int
scale (double value, Range range, int length)
{
  return range.high != range.low ? (int) lround (CLAMP ((value - range.low) / (range.high - range.low), 0, 1) * length)
                                 : 0;
}

/* The values fill the width once there are as many as their set's length. */
static void
draw_plot (Gtt *self, const GttObject *children, const GttObject *plot, ApsisRect area)
{
  const GttObject *set = apsis_gtt_referent (self, plot, GTT_PLOT_DATA, GTT_DATA_SET);
  Range range = range_of (self, children, apsis_gtt_referent (self, plot, GTT_PLOT_VERTICAL_AXIS, GTT_AXIS));
  ApsisPixel colour = apsis_gtt_colour_of (plot, plot->class->type << 8);
  guint count;
  const GttValue *values = values_of (self, plot, &count);
  int places = MAX ((int) count, set != NULL ? apsis_gtt_int (set, GTT_DATA_LENGTH) : 0), x = 0, y = 0;

  for (int i = 0; i < (int) count; i++)
    if (plot->class->type == GTT_BAR_PLOT)
      {
        int left = apsis_scale_value (i, 0, places, area.width),
            width = apsis_scale_value (i + 1, 0, places, area.width) - left;

        apsis_surface_fill (self->base.canvas,
                            apsis_rect_band (apsis_rect_band (area, APSIS_TOWARD_RIGHT, left, width - (width > 2)),
                                             APSIS_TOWARD_UP, 0, scale (values[i].number, range, area.height)),
                            colour);
      }
    else
      {
        int next_x = area.x + apsis_scale_value (i, 0, places - 1, area.width - 1);
        int next_y = apsis_rect_bottom (area) - scale (values[i].number, range, area.height - 1);

        apsis_draw_line (self->base.canvas, i > 0 ? x : next_x, i > 0 ? y : next_y, next_x, next_y, colour);
        x = next_x;
        y = next_y;
      }
}

static void
draw (Gtt *self, GttObject *object, ApsisRect box)
{
  const GttObject *children = apsis_gtt_referent (self, object, GTT_CHART_CHILDREN, GTT_LIST);
  guint count = apsis_gtt_list_count (children);
  ApsisRect area = box, rest = box;

  apsis_surface_fill (self->base.canvas, box, apsis_gtt_colour_of (object, GTT_CHART_BACKGROUND));
  apsis_gtt_paint_behind (self, object, GTT_CHART_BEHIND, box);
  for (guint i = 0; i < count; i++)
    if (apsis_gtt_list_get (self, children, i, GTT_AXIS) != NULL)
      take_band (apsis_gtt_list_get (self, children, i, GTT_AXIS), &area);
  for (guint i = 0; i < count && !apsis_rect_is_empty (area) && !apsis_emulator_is_spent (&self->base); i++)
    {
      const GttObject *child = apsis_gtt_list_get (self, children, i, GTT_VISUAL);

      if (child != NULL && apsis_gtt_object_is (child, GTT_AXIS))
        draw_axis (self, children, child, take_band (child, &rest), area);
      else if (child != NULL && apsis_gtt_object_is (child, GTT_PLOT))
        draw_plot (self, children, child, area);
    }
}

static gboolean
shows (Gtt *self, const GttObject *object, const GttObject *other)
{
  const GttObject *children = apsis_gtt_referent (self, object, GTT_CHART_CHILDREN, GTT_LIST);

  apsis_emulator_add_cost (&self->base, apsis_gtt_list_count (children) / VALUES_PER_COMMAND);
  for (guint i = 0; i < apsis_gtt_list_count (children); i++)
    {
      const GttObject *child = apsis_gtt_list_get (self, children, i, GTT_VISUAL);

      if (child != NULL
          && (child == other || apsis_gtt_referent (self, child, GTT_PLOT_DATA, GTT_BASE) == other
              || apsis_gtt_referent (self, child, GTT_AXIS_LABELS, GTT_BASE) == other))
        return TRUE;
    }
  return other == children;
}

const GttObjectClass apsis_gtt_chart_class = {
  .type = GTT_CHART, .parent = GTT_VISUAL, .created = created, .draw = draw, .shows = shows
};
const GttObjectClass apsis_gtt_axis_class = { .type = GTT_AXIS, .parent = GTT_VISUAL };
const GttObjectClass apsis_gtt_line_plot_class = { .type = GTT_LINE_PLOT, .parent = GTT_PLOT };
const GttObjectClass apsis_gtt_bar_plot_class = { .type = GTT_BAR_PLOT, .parent = GTT_PLOT };
