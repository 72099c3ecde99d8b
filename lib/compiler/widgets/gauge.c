/* A dial with a needle. No display has one, so each position is a state: the stored face, and the needle on it. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

#include <math.h>

typedef struct
{
  const ApsisNode *node;
  int x, y, radius, hub;
  double sweep;
} Dial;

/* @part runs from 0 to 1 along the scale. */
static void
point_at (const Dial *dial, double part, double distance, int point[2])
{
  double angle = (part - 0.5) * dial->sweep;

  point[0] = dial->x + (int) lround (distance * sin (angle));
  point[1] = dial->y - (int) lround (distance * cos (angle));
}

static ApsisRect
around (const Dial *dial, int radius)
{
  return apsis_rect (dial->x - radius, dial->y - radius, 2 * radius + 1, 2 * radius + 1);
}

static void
paint_face (ApsisBuild *build, gconstpointer data)
{
  const Dial *dial = data;
  ApsisColour colour = apsis_colour (dial->node, "colour");
  int ticks = apsis_node_int (dial->node, "ticks"), rim = build->in_colour ? MAX (dial->radius / 14, 1) : 1,
      gap = build->in_colour ? 2 * rim : 0, ends[4];

  apsis_paint_shape (
      build,
      &(ApsisShape){
          .type = APSIS_SHAPE_ARC, .box = around (dial, dial->radius), .thickness = rim, .sweep = dial->sweep },
      colour);
  for (int i = 0; ticks > 1 && i < ticks; i++)
    {
      point_at (dial, (double) i / (ticks - 1), dial->radius - gap, ends);
      point_at (dial, (double) i / (ticks - 1), dial->radius - gap - MAX (dial->radius / 7, 2), ends + 2);
      apsis_paint_shape (
          build,
          &(ApsisShape){ .type = APSIS_SHAPE_POLYLINE, .points = ends, .n_points = 2, .thickness = MAX (rim / 2, 1) },
          colour);
    }
}

static void
emit_needle (ApsisBuild *build, const Dial *dial, double part)
{
  ApsisColour colour = apsis_colour (dial->node, "needle-colour");
  int points[6] = { 0, 0, dial->x, dial->y };
  ApsisShape needle = { .type = APSIS_SHAPE_POLYLINE, .points = points, .n_points = 2, .thickness = 1 };

  point_at (dial, part, dial->radius * 0.78, points);
  if (build->in_colour)
    {
      point_at (dial, part - G_PI_2 / dial->sweep, dial->hub * 0.6, points + 2);
      point_at (dial, part + G_PI_2 / dial->sweep, dial->hub * 0.6, points + 4);
      needle = (ApsisShape){ .type = APSIS_SHAPE_TRIANGLE, .points = points, .n_points = 3 };
    }
  build->must_bake = FALSE;
  build->never_bake = TRUE;
  apsis_paint_shape (build, &needle, colour);
}

static void
paint_still_parts (ApsisBuild *build, gconstpointer data)
{
  const Dial *dial = data;

  paint_face (build, dial);
  apsis_paint_disc (build, around (dial, dial->hub), 0, apsis_colour (dial->node, "needle-colour"));
}

/* The largest dial that the box holds. */
static Dial
lay_out (const ApsisNode *node, ApsisRect box)
{
  double sweep = apsis_node_int (node, "sweep") * G_PI / 180, below = MAX (-cos (sweep / 2), 0.12),
         beside = sweep < G_PI ? sin (sweep / 2) : 1;
  int radius = (int) MIN ((box.width - 1) / (2 * beside), (box.height - 2) / (1 + below));

  return (Dial){ .node = node,
                 .x = box.x + (box.width - 1) / 2,
                 .y = box.y + radius + (box.height - 1 - (int) ceil (radius * (1 + below))) / 2,
                 .radius = radius,
                 .hub = MAX (radius / 10, 1),
                 .sweep = sweep };
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);
  Dial dial = lay_out (node, build->piece->box);
  int steps = apsis_node_int (node, "steps"), face;

  ApsisBinding *binding;
  if (dial.radius < 5)
    apsis_report_error (build, "too-small", _ ("It has no room for a dial. Make it larger."));
  if (dial.radius < 5 || apsis_rect_is_empty (box))
    return;
  face = apsis_keep_baked (build, paint_still_parts, &dial);
  binding = apsis_bind (build, APSIS_VALUE_STATE, -1);
  apsis_template_begin (build);
  build->dialect->artwork->draw_kept_bitmap (build, face, box.x, box.y);
  apsis_template_end (build, &binding->unknown);
  for (int i = 0; i <= steps; i++)
    {
      GBytes *state = NULL;

      apsis_template_begin (build);
      build->dialect->artwork->draw_kept_bitmap (build, face, box.x, box.y);
      emit_needle (build, &dial, (double) i / steps);
      apsis_template_end (build, &state);
      g_ptr_array_add (binding->states, state);
    }
}

/* clang-format off */
const ApsisKind apsis_gauge_kind = {
  WIDGET_KIND ("gauge", N_ ("Gauge"), N_ ("A dial whose needle shows a number."), .compile = compile,
               .shows = SHOWS (NUMBER), .named = TRUE,
               .mono = "{'sample': <'60'>}",
               .colour = "{'width': <131>, 'height': <104>, 'sample': <'60'>, 'colour': <'#8090a0'>, 'ticks': <11>,"
                         " 'needle-colour': <'#ff7800'>, 'steps': <100>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (39, 31),
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    VALUE_PROPERTY,
    PROPERTY (INT, "steps", N_ ("Steps"), N_ ("How finely the needle moves; each step adds to the host code."),
              IN_VALUE, RANGE (2, 250, 40)),
    PROPERTY (INT, "sweep", N_ ("Sweep"), N_ ("The degrees from minimum to maximum."), IN_LOOK, RANGE (60, 330, 240)),
    PROPERTY (INT, "ticks", N_ ("Ticks"), N_ ("The marks on the scale, both ends included."), IN_LOOK,
              RANGE (0, 101, 5)),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the scale."), "on", CLEAR),
    COLOUR_PROPERTY ("needle-colour", N_ ("Needle colour"), N_ ("Of the needle."), "on", SOLID),
    END_WIDGET,
  },
};
/* clang-format on */
