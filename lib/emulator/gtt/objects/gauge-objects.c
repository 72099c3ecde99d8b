/* A needle on a plate. Nothing says where an angle of 0 points, so only the difference of the two angles counts: the
 * middle of the sweep points up, or from a pivot at an edge to the middle of the box. */
#include "emulator/gtt/objects/gauge-objects.h"

#include "emulator/gtt/gtt-picture-handlers.h"
#include "emulator/gtt/objects/label-objects.h"
#include "emulator/gtt/objects/object-properties.h"

#include <math.h>

#define USUAL_SWEEP 270
#define PIVOT_AT_PIXEL 9
#define STEPS 3600

typedef struct
{
  GttObject object;
  ApsisSurface *plate;
} Gauge;

/* The angle is in radians, clockwise from straight up. */
typedef struct
{
  int x, y;
  double angle;
} Needle;

static void
created (Gtt *self, GttObject *object)
{
  apsis_gtt_warn_of_guesses (self);
}

static void
clear (Gtt *self, GttObject *object)
{
  apsis_gtt_hold (self, &((Gauge *) object)->plate, NULL);
}

static void
load_plate (Gtt *self, GttObject *object, guint property)
{
  const char *path = apsis_gtt_text_of (object, GTT_GAUGE_PLATE);

  if (property != GTT_GAUGE_PLATE)
    return;
  clear (self, object);
  if (*path != '\0')
    apsis_gtt_load_picture (self, path, &((Gauge *) object)->plate);
  apsis_gtt_object_invalidate (self, object);
}

static Needle
place_needle (const GttObject *gauge, ApsisRect box)
{
  /* By NeedleLocation, in halves of the box. */
  static const int columns[] = { 1, 0, 1, 2, 0, 2, 0, 1, 2 }, rows[] = { 1, 0, 0, 0, 1, 1, 2, 2, 2 };
  int pivot = apsis_gtt_int (gauge, GTT_GAUGE_PIVOT);
  int sweep = apsis_gtt_int (gauge, GTT_GAUGE_END_ANGLE) - apsis_gtt_int (gauge, GTT_GAUGE_START_ANGLE);
  int step = apsis_scale_value (apsis_gtt_int (gauge, GTT_GAUGE_VALUE), apsis_gtt_int (gauge, GTT_GAUGE_MINIMUM),
                                apsis_gtt_int (gauge, GTT_GAUGE_MAXIMUM), STEPS);
  Needle needle = { .x = box.x + apsis_gtt_int (gauge, GTT_GAUGE_NEEDLE_X),
                    .y = box.y + apsis_gtt_int (gauge, GTT_GAUGE_NEEDLE_Y),
                    .angle = ((double) step / STEPS - 0.5) * (sweep != 0 ? sweep : USUAL_SWEEP) * G_PI / 180 };

  if (pivot >= PIVOT_AT_PIXEL)
    return needle;
  needle.x = box.x + (box.width - 1) * columns[pivot] / 2;
  needle.y = box.y + (box.height - 1) * rows[pivot] / 2;
  needle.angle += pivot > 0 ? atan2 (1 - columns[pivot], rows[pivot] - 1) : 0;
  return needle;
}

/* The corner that lies so far along the needle, and so far to its right. */
static void
put_corner (const Needle *needle, double along, double aside, int *point)
{
  point[0] = needle->x + (int) lround (along * sin (needle->angle) + aside * cos (needle->angle));
  point[1] = needle->y - (int) lround (along * cos (needle->angle) - aside * sin (needle->angle));
}

static void
draw_needle (Gtt *self, const GttObject *gauge, ApsisRect box)
{
  Needle needle = place_needle (gauge, box);
  int start = apsis_gtt_int (gauge, GTT_GAUGE_START_RADIUS), end = apsis_gtt_int (gauge, GTT_GAUGE_END_RADIUS);
  int hub = apsis_gtt_int (gauge, GTT_GAUGE_HUB_RADIUS), corners[8];
  double foot = MAX (apsis_gtt_int (gauge, GTT_GAUGE_NEEDLE_WIDTH) - 1, 0) / 2.0;
  double tip = MAX (apsis_gtt_int (gauge, GTT_GAUGE_TIP_WIDTH) - 1, 0) / 2.0;
  ApsisPixel colour = apsis_gtt_colour_of (gauge, GTT_GAUGE_NEEDLE_COLOUR);

  end = end != 0 ? end : MIN (box.width, box.height) * 2 / 5;
  put_corner (&needle, start, -foot, corners);
  put_corner (&needle, start, foot, corners + 2);
  put_corner (&needle, end, -tip, corners + 4);
  put_corner (&needle, end, tip, corners + 6);
  apsis_draw_triangle (self->base.canvas, corners, TRUE, colour);
  apsis_draw_triangle (self->base.canvas, corners + 2, TRUE, colour);
  if (hub > 0)
    apsis_draw_ellipse (self->base.canvas, apsis_rect (needle.x - hub, needle.y - hub, 2 * hub + 1, 2 * hub + 1), TRUE,
                        colour);
}

static void
draw (Gtt *self, GttObject *object, ApsisRect box)
{
  static const GttPen pen = { .font = GTT_GAUGE_FONT, .size = GTT_GAUGE_FONT_SIZE, .colour = GTT_GAUGE_LABEL_COLOUR };
  const ApsisSurface *plate = ((const Gauge *) object)->plate;
  ApsisRect label = apsis_rect (
      box.x + apsis_gtt_int (object, GTT_GAUGE_LABEL_BOX), box.y + apsis_gtt_int (object, GTT_GAUGE_LABEL_BOX + 1),
      apsis_gtt_int (object, GTT_GAUGE_LABEL_BOX + 2), apsis_gtt_int (object, GTT_GAUGE_LABEL_BOX + 3));

  apsis_surface_fill (self->base.canvas, box, apsis_gtt_colour_of (object, GTT_GAUGE_BACKGROUND));
  if (plate != NULL)
    apsis_surface_paste (self->base.canvas, box.x, box.y, plate, NULL, APSIS_OPAQUE);
  if (apsis_rect_is_empty (label))
    label = apsis_rect_band (box, APSIS_TOWARD_UP, 0, box.height / 3);
  apsis_gtt_write_value (self, object, &pen, label, GTT_GAUGE_LABEL, apsis_gtt_int (object, GTT_GAUGE_VALUE));
  draw_needle (self, object, box);
}

const GttObjectClass apsis_gtt_gauge_class = {
  .type = GTT_GAUGE,
  .parent = GTT_VISUAL,
  .size = sizeof (Gauge),
  .created = created,
  .clear = clear,
  .changed = load_plate,
  .draw = draw,
};
