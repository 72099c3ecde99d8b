/* Bars and sliders: a track, its fill, and perhaps a knob and a label. */
#include "emulator/gtt/objects/slider-objects.h"

#include "emulator/gtt/objects/label-objects.h"
#include "emulator/gtt/objects/object-properties.h"
#include "emulator/gtt/objects/picture-objects.h"

enum
{
  STYLE_SOLID,
  STYLE_NINE_SLICE,
  STYLE_BITMAP,
};

enum
{
  DIRECTION_HORIZONTAL,
  DIRECTION_VERTICAL,
};

enum
{
  ORIGIN_MIDDLE = 1,
  ORIGIN_OFFSET,
};

/* In the order of their properties. */
typedef enum
{
  FILL,
  TRACK,
  KNOB,
} Part;

typedef struct
{
  ApsisRect box;
  ApsisToward toward;
  int knob_width, knob_height; /* 0 if it has none */
  int inset, travel;           /* along it: where the minimum lies, and how far from there the maximum */
} Layout;

static int
style_of (const GttObject *slider)
{
  return MIN (apsis_gtt_int (slider, GTT_SLIDER_STYLE), STYLE_BITMAP);
}

static Layout
lay_out (Gtt *self, const GttObject *slider)
{
  Layout layout = { .box = apsis_gtt_object_box (slider) };
  int direction = apsis_gtt_int (slider, GTT_SLIDER_DIRECTION);
  gboolean upright =
      direction == DIRECTION_VERTICAL || (direction != DIRECTION_HORIZONTAL && layout.box.height > layout.box.width);
  ApsisRect picture =
      apsis_gtt_bitmap_bounds (apsis_gtt_referent (self, slider, GTT_SLIDER_BITMAPS + KNOB, GTT_BITMAP));
  int width = apsis_gtt_int (slider, GTT_SLIDER_KNOB_WIDTH), height = apsis_gtt_int (slider, GTT_SLIDER_KNOB_HEIGHT);
  int padding = 0;

  layout.toward = upright ? APSIS_TOWARD_UP : APSIS_TOWARD_RIGHT;
  if (apsis_gtt_int (slider, GTT_SLIDER_HAS_KNOB) != 0)
    {
      layout.knob_width = width > 0 ? width : picture.width;
      layout.knob_height = height > 0 ? height : picture.height;
    }
  if (apsis_gtt_int (slider, GTT_SLIDER_PADS_KNOB) != 0)
    padding = upright ? layout.knob_height : layout.knob_width;
  layout.inset = padding / 2;
  layout.travel = MAX (apsis_rect_length (layout.box, layout.toward) - padding, 1);
  return layout;
}

static int
place_of (const GttObject *slider, const Layout *layout, int value)
{
  return layout->inset
         + apsis_scale_value (value, apsis_gtt_int (slider, GTT_SLIDER_MINIMUM),
                              apsis_gtt_int (slider, GTT_SLIDER_MAXIMUM), layout->travel);
}

static int
place_of_origin (const GttObject *slider, const Layout *layout)
{
  switch (apsis_gtt_int (slider, GTT_SLIDER_ORIGIN))
    {
    case ORIGIN_MIDDLE:
      return layout->inset + layout->travel / 2;
    case ORIGIN_OFFSET:
      return place_of (slider, layout, apsis_gtt_int (slider, GTT_SLIDER_OFFSET));
    default:
      return 0;
    }
}

/* @width by @height, in the middle of @around. */
static ApsisRect
centred (ApsisRect around, int width, int height)
{
  return apsis_rect (around.x + (around.width - width) / 2, around.y + (around.height - height) / 2, width, height);
}

static ApsisRect
track_of (const GttObject *slider, const Layout *layout)
{
  int size = apsis_gtt_int (slider, GTT_SLIDER_TRACK_SIZE);
  ApsisRect box = layout->box;

  if (size == 0 || style_of (slider) == STYLE_BITMAP)
    return box;
  return layout->toward == APSIS_TOWARD_UP ? centred (box, size, box.height) : centred (box, box.width, size);
}

/* A bitmap lies at the corner of @whole and is cut to @area; a 9-slice is stretched to that. */
static void
paint_part (Gtt *self, const GttObject *slider, Part part, ApsisRect whole, ApsisRect area)
{
  static const guint colours[] = {
    [FILL] = GTT_SLIDER_FOREGROUND, [TRACK] = GTT_SLIDER_BACKGROUND, [KNOB] = GTT_SLIDER_KNOB_COLOUR
  };
  const GttObject *bitmap = apsis_gtt_referent (self, slider, GTT_SLIDER_BITMAPS + part, GTT_BITMAP);
  const GttObject *nine_slice = apsis_gtt_referent (self, slider, GTT_SLIDER_NINE_SLICES + part, GTT_NINE_SLICE);
  ApsisRect old;

  if (apsis_rect_is_empty (area))
    return;
  old = apsis_surface_narrow_clip (self->base.canvas, area);
  if (!(style_of (slider) == STYLE_BITMAP && apsis_gtt_bitmap_paint (self, bitmap, whole.x, whole.y))
      && !(style_of (slider) == STYLE_NINE_SLICE && apsis_gtt_nine_slice_paint (self, nine_slice, area)))
    apsis_surface_fill (self->base.canvas, area, apsis_gtt_colour_of (slider, colours[part]));
  apsis_surface_set_clip (self->base.canvas, old);
}

static void
draw (Gtt *self, GttObject *object, ApsisRect box)
{
  static const GttPen pen = { .font = GTT_SLIDER_FONT,
                              .size = GTT_SLIDER_FONT_SIZE,
                              .colour = GTT_SLIDER_LABEL_COLOUR };
  Layout layout = lay_out (self, object);
  int value = apsis_gtt_int (object, GTT_SLIDER_VALUE);
  int place = place_of (object, &layout, value), origin = place_of_origin (object, &layout);
  int length = layout.toward == APSIS_TOWARD_UP ? layout.knob_height : layout.knob_width;
  ApsisRect track = track_of (object, &layout);
  ApsisRect knob =
      centred (apsis_rect_band (box, layout.toward, place - length / 2, length), layout.knob_width, layout.knob_height);

  if (apsis_gtt_int (object, GTT_SLIDER_STYLE) > STYLE_BITMAP)
    apsis_gtt_warn_of_guesses (self);
  apsis_gtt_object_erase (self, object, box);
  apsis_gtt_paint_behind (self, object, GTT_SLIDER_BEHIND, box);
  paint_part (self, object, TRACK, box, track);
  paint_part (self, object, FILL, box,
              apsis_rect_band (track, layout.toward, MIN (origin, place), ABS (place - origin)));
  paint_part (self, object, KNOB, knob, knob);
  apsis_gtt_write_value (self, object, &pen,
                         apsis_gtt_int (object, GTT_SLIDER_LABEL_ON_KNOB) != 0 && length > 0 ? knob : box,
                         GTT_SLIDER_LABEL, value);
}

static gboolean
touch (Gtt *self, GttObject *object, ApsisTouchPhase phase, int x, int y)
{
  Layout layout = lay_out (self, object);
  int along = (layout.toward == APSIS_TOWARD_UP ? apsis_rect_bottom (layout.box) - y : x - layout.box.x) - layout.inset;
  int minimum = apsis_gtt_int (object, GTT_SLIDER_MINIMUM), span = apsis_gtt_int (object, GTT_SLIDER_MAXIMUM) - minimum;
  /* With no room around it, the last pixel is the maximum. */
  int moved = apsis_scale_value (along, 0, MAX (layout.travel - (layout.inset == 0), 1), ABS (span));

  if (apsis_gtt_int (object, GTT_SLIDER_TAKES_TOUCH) == 0)
    return FALSE;
  apsis_gtt_set_int (self, object, GTT_SLIDER_VALUE, minimum + (span < 0 ? -moved : moved));
  return TRUE;
}

const GttObjectClass apsis_gtt_slider_class = {
  .type = GTT_SLIDER, .parent = GTT_VISUAL, .draw = draw, .touch = touch
};
