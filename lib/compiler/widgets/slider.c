/* A knob that is dragged along a track. The program draws it, over the display's own slider where that answers alone.
 */
#include "compiler/entry/key-roles.h"
#include "compiler/instruments/pen.h"
#include "compiler/lowering/backdrop.h"
#include "compiler/values/grid.h"
#include "compiler/values/store-code.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

#include <math.h>

/* How much of its own colour a disabled one keeps, of 255. */
#define FADED 96
/* How many presses of a key cross one whose variable has no step. */
#define KEY_STEPS 20

typedef struct
{
  ApsisRect box;
  ApsisToward toward; /* from its minimum to its maximum */
  int knob, travel;   /* in pixels */
  double grain;       /* what its values are multiples of, unless its variable has a step; 0 for any */
  gboolean is_native;
  int beneath, track, fill, handle; /* a GTT's pictures; it may lack the third */
} Slider;

static void
paint_outline (ApsisBuild *build, gconstpointer data)
{
  const Slider *slider = data;

  apsis_paint_box (build, slider->box, 0, 0, APSIS_OFF);
  apsis_paint_box (build, slider->box, 0, 1, APSIS_ON);
}

/* A GLK's own slider starts at its minimum, its middle or its maximum; the type's lowest bit makes it vertical. */
static void
bind_glk (ApsisBuild *build, Slider *slider)
{
  static const int types[] = { 16, 64, 32 };
  ApsisBinding *binding = build->piece->binding;
  ApsisRect box = slider->box;
  int length = apsis_rect_length (box, slider->toward);
  double part = CLAMP ((binding->initial - binding->minimum) / (binding->maximum - binding->minimum), 0, 1);

  slider->knob = CLAMP (binding->vertical ? box.width : box.height, 1, MAX (length / 3, 1));
  slider->travel = length - slider->knob;
  binding->input_from = binding->vertical ? apsis_rect_bottom (box) - slider->knob / 2 : box.x + slider->knob / 2;
  binding->input_to = binding->input_from + (binding->vertical ? -slider->travel : slider->travel);
  apsis_paint (build, box, APSIS_BAKE_AUTO, paint_outline, slider);
  if (!slider->is_native)
    return;
  apsis_alone_begin (build);
  apsis_glk_create_slider (apsis_out (build), binding->id, types[lround (2 * part)] | binding->vertical,
                           APSIS_BOX (box), slider->knob, 0, slider->travel);
  apsis_alone_end (build);
}

static void
draw_glk (ApsisLowering *lowering, ApsisCode *code, ApsisTerm value, ApsisTerm position)
{
  const Slider *slider = lowering->piece->data;
  ApsisRect inside = apsis_rect_inset (slider->box, 1);
  ApsisTerm knob[4];

  if (apsis_rect_is_empty (inside))
    return;
  apsis_glk_draw_filled_rectangle (apsis_pen_writer (lowering->build, code), 0, APSIS_CORNERS (inside));
  apsis_code_return_if (code, apsis_not (apsis_known (value)));
  /* A disabled one is hollow, and leaves its dotted frame alone. */
  if (lowering->piece->disabled)
    apsis_band_terms (inside, slider->toward, position, apsis_constant (MAX (slider->knob - 2, 1)), knob);
  else
    apsis_band_terms (slider->box, slider->toward, position, apsis_constant (slider->knob), knob);
  if (!lowering->piece->disabled || slider->knob > 2)
    apsis_pen_box (lowering->build, code, knob, !lowering->piece->disabled, APSIS_ON);
}

static int
keep_part (ApsisBuild *build, const Slider *slider, const char *colour, gboolean is_knob)
{
  ApsisColour beneath = apsis_colour_beneath (build, slider->box), own = apsis_colour (build->piece->node, colour);
  /* The track is thinner than the knob, and ends beneath it. */
  int side = is_knob ? 0 : slider->knob / 3;

  return apsis_keep_pill (build, is_knob ? apsis_rect (0, 0, slider->knob, slider->knob) : slider->box,
                          apsis_rect (side, side, 2 * side, 2 * side), slider->knob,
                          build->piece->disabled ? APSIS_OFF | apsis_rgb_mix (beneath, own, FADED) : own, beneath);
}

static void
paint_nothing (ApsisBuild *build, gconstpointer data)
{
}

static void
bind_gtt (ApsisBuild *build, Slider *slider)
{
  ApsisBinding *binding = build->piece->binding;
  ApsisSlot scale = apsis_binding_scale (binding, G_MININT16, 2);
  int first = binding->vertical ? scale.to : scale.from, last = binding->vertical ? scale.from : scale.to;
  gboolean fills = apsis_build_has (build, APSIS_CMD_CREATE_FILLED_SLIDER)
                   || !apsis_build_has (build, APSIS_CMD_CREATE_SLIDER_REGION);
  ApsisRect box = slider->box;

  slider->knob = MIN (MIN (box.width, box.height), apsis_rect_length (box, slider->toward));
  slider->travel = apsis_rect_length (box, slider->toward) - slider->knob;
  slider->grain = (binding->maximum - binding->minimum) / (scale.to - scale.from);
  slider->track = keep_part (build, slider, "background", FALSE);
  slider->handle = keep_part (build, slider, "knob-colour", TRUE);
  slider->fill = fills ? keep_part (build, slider, "colour", FALSE) : -1;
  slider->beneath = apsis_keep_baked (build, paint_nothing, NULL);
  binding->input_from = scale.from;
  binding->input_to = scale.to;
  if (!slider->is_native)
    return;
  apsis_alone_begin (build);
  if (fills)
    apsis_gtt_create_filled_slider (apsis_out (build), binding->id, box.x, box.y, first, last, box.width, box.height,
                                    slider->knob, slider->knob, slider->track, slider->fill, slider->handle,
                                    !binding->vertical);
  else
    apsis_gtt_create_slider_region (apsis_out (build), binding->id, box.x, box.y, first, last, box.width, box.height,
                                    slider->knob, slider->knob, slider->track, slider->handle, !binding->vertical);
  apsis_alone_end (build);
  apsis_template_begin (build);
  apsis_template_slot (build, apsis_gtt_set_slider_value (apsis_out (build), binding->id, 0), "value", scale);
  apsis_template_end (build, &binding->before);
}

static void
put_nine_slice (ApsisLowering *lowering, ApsisCode *code, int id, ApsisTerm start, ApsisTerm length)
{
  const Slider *slider = lowering->piece->data;
  ApsisTerm box[4];

  apsis_band_terms (slider->box, slider->toward, start, length, box);
  apsis_pen_fill_in (code, apsis_gtt_draw_nine_slice (apsis_pen_writer (lowering->build, code), id, 0, 0, 0, 0), box,
                     4);
}

static void
draw_gtt (ApsisLowering *lowering, ApsisCode *code, ApsisTerm value, ApsisTerm position)
{
  const Slider *slider = lowering->piece->data;
  ApsisWriter out = apsis_pen_writer (lowering->build, code);

  if (slider->is_native)
    {
      apsis_code_if (code, apsis_not (apsis_hosted ()));
      apsis_code_put_slots (code, lowering->piece->binding, &value);
      apsis_code_end (code);
    }
  if (lowering->whole)
    apsis_lower_holding (lowering, code);
  apsis_gtt_display_bitmap (out, slider->beneath, slider->box.x, slider->box.y);
  apsis_gtt_draw_nine_slice (out, slider->track, APSIS_BOX (slider->box));
  apsis_code_return_if (code, apsis_not (apsis_known (value)));
  if (slider->fill >= 0)
    put_nine_slice (lowering, code, slider->fill, apsis_constant (0), apsis_plus (position, slider->knob));
  put_nine_slice (lowering, code, slider->handle, position, apsis_constant (slider->knob));
}

static const struct
{
  ApsisCommandId command;
  void (*bind) (ApsisBuild *build, Slider *slider);
  void (*draw) (ApsisLowering *lowering, ApsisCode *code, ApsisTerm value, ApsisTerm position);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .command = APSIS_CMD_CREATE_SLIDER, .bind = bind_glk, .draw = draw_glk },
  [APSIS_DIALECT_GTT] = { .command = APSIS_CMD_CREATE_SLIDER_REGION, .bind = bind_gtt, .draw = draw_gtt },
};

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisPiece *piece = build->piece;
  Slider *slider;

  if (apsis_region_begin (build, APSIS_INPUT_SLIDER) < 0)
    return;
  apsis_bind (build, APSIS_VALUE_NUMBER, -1)->vertical = piece->box.height > piece->box.width;
  piece->data = slider = g_new (Slider, 1);
  piece->free_data = g_free;
  *slider = (Slider){ .box = apsis_rect_intersect (piece->box, build->screen),
                      .toward = piece->binding->vertical ? APSIS_TOWARD_UP : APSIS_TOWARD_RIGHT,
                      .is_native = piece->answers_alone && apsis_build_has (build, ways[build->dialect->id].command) };
  ways[build->dialect->id].bind (build, slider);
}

static void
draw (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisBinding *binding = lowering->piece->binding;
  const Slider *slider = lowering->piece->data;
  ApsisReading reading;
  ApsisCell position;

  apsis_lower_reading (lowering, &reading, NULL);
  position =
      apsis_code_let (code, apsis_spread (reading.number, binding->minimum, binding->maximum, 0, slider->travel));
  ways[lowering->build->dialect->id].draw (lowering, code, reading.number, apsis_load (position));
}

static ApsisTerm
part_between (ApsisTerm place, int from, int to)
{
  return apsis_divide (apsis_plus (place, -from), apsis_constant (to != from ? to - from : 1));
}

static gboolean
has_own_step (const ApsisDeclaration *declaration)
{
  const ApsisVariable *variable = declaration->variable;

  return variable->kind == NULL && (variable->decimals >= 0 || apsis_node_is_set (declaration->node, "step"));
}

static ApsisTerm
confine (const ApsisBinding *binding, const ApsisVariable *variable, ApsisTerm value)
{
  ApsisEnds ends = apsis_ends_on_grid ((ApsisEnds){ .minimum = binding->minimum, .maximum = binding->maximum },
                                       variable->kind == NULL ? variable->decimals : -1);

  return apsis_keep_on_grid (variable, apsis_clamp (value, ends.minimum, ends.maximum));
}

/* The value under the finger, or the one that the display's own slider reports, at the nearest step. */
static ApsisTerm
value_asked_for (const ApsisPiece *piece, const ApsisDeclaration *declaration)
{
  const ApsisBinding *binding = piece->binding;
  const ApsisVariable *variable = declaration->variable;
  const Slider *slider = piece->data;
  gboolean has_step = has_own_step (declaration);
  double step = has_step ? variable->step : slider->grain;
  double origin = !has_step ? binding->minimum : isfinite (variable->minimum) ? variable->minimum : 0;
  int start = binding->vertical ? apsis_rect_bottom (slider->box) - slider->knob / 2 : slider->box.x + slider->knob / 2;
  int end = binding->vertical ? start - slider->travel : start + slider->travel;
  ApsisTerm place = binding->vertical ? APSIS_CONTROL_Y : APSIS_CONTROL_X, part = part_between (place, start, end),
            value;

  if (slider->is_native && (binding->input_from != start || binding->input_to != end))
    part = apsis_choose (apsis_phase_is (APSIS_RT_SLIDE), part_between (place, binding->input_from, binding->input_to),
                         part);
  value = apsis_plus (apsis_times (part, binding->maximum - binding->minimum), binding->minimum - origin);
  if (step > 0)
    value = apsis_times (apsis_round (apsis_divide (value, apsis_constant (step)), 0), step);
  return confine (binding, variable, apsis_plus (value, origin));
}

/* The host hears of each change, and also when @told holds. */
static void
move_to (ApsisLowering *lowering, ApsisCode *code, const ApsisReading *reading, ApsisTerm value, ApsisTerm told)
{
  ApsisTerm before = apsis_load (apsis_code_let (code, reading->number));

  if (reading->variable->kind != NULL)
    apsis_code_do (code, apsis_call (reading->reference.store->set, reading->reference.index, value));
  else
    apsis_code_change (code, &reading->reference, value);
  apsis_code_if (code, apsis_or (told, apsis_not (apsis_equal (before, reading->number))));
  apsis_code_event (code, APSIS_RT_EVENT_SLIDER, apsis_lower_event_name (lowering), apsis_constant (APSIS_RT_NONE),
                    reading->number);
  apsis_code_end (code);
}

/* A region's report has no place, and is some other screen's. */
static void
answer (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisTerm touched = apsis_and (apsis_and (apsis_hosted (), apsis_or (APSIS_CONTROL_X, APSIS_CONTROL_Y)),
                                 apsis_at_most (apsis_load (apsis_argument (0)), apsis_constant (APSIS_RT_MOVE)));
  ApsisReading reading;

  if (!apsis_lower_reading (lowering, &reading, NULL))
    return;
  lowering->needs_host |= !apsis_build_has (lowering->build, ways[lowering->build->dialect->id].command);
  apsis_code_if (code, apsis_or (apsis_phase_is (APSIS_RT_SLIDE), touched));
  move_to (lowering, code, &reading, value_asked_for (lowering->piece, reading.reference.store->declaration),
           apsis_or (apsis_phase_is (APSIS_RT_PRESS), apsis_phase_is (APSIS_RT_SLIDE)));
  apsis_code_end (code);
}

/* The two keys along it move it, and the others the focus. One that is unknown begins at its minimum. */
static void
steer (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisBinding *binding = lowering->piece->binding;
  ApsisTerm role = apsis_load (apsis_argument (1)), way, next;
  ApsisReading reading;
  double step = (binding->maximum - binding->minimum) / KEY_STEPS;

  if (!apsis_lower_reading (lowering, &reading, NULL))
    return;
  step = has_own_step (reading.reference.store->declaration) ? reading.variable->step : step;
  way = apsis_load (
      apsis_code_let (code, apsis_subtract (apsis_is (role, binding->vertical ? APSIS_ROLE_UP : APSIS_ROLE_RIGHT),
                                            apsis_is (role, binding->vertical ? APSIS_ROLE_DOWN : APSIS_ROLE_LEFT))));
  apsis_code_return_if (code, apsis_not (way));
  apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
  apsis_code_op (code, APSIS_RT_OP_REPEAT);
  apsis_code_end (code);
  next = apsis_round (apsis_add (reading.number, apsis_times (way, step)), 6);
  move_to (lowering, code, &reading,
           confine (binding, reading.variable,
                    apsis_choose (apsis_known (reading.number), next, apsis_constant (binding->minimum))),
           apsis_constant (FALSE));
}

/* clang-format off */
const ApsisKind apsis_slider_kind = {
  WIDGET_KIND ("slider", N_ ("Slider"), N_ ("A knob that is dragged to a number; upright if it is higher than wide."),
               .compile = compile,
               .draw = draw, .answer = answer, .steer = steer,
               .shows = SHOWS (NUMBER), .pool = APSIS_POOL_REGIONS, .needs = APSIS_CAN_TOUCH,
               .named = TRUE, .mono = "{'value': <50.0>}",
               .colour = "{'width': <200>, 'height': <31>, 'value': <50.0>, 'colour': <'#3584e4'>}",
               .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_DRAGGED),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (80, 13),
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    VALUE_PROPERTY,
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the filled part."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Of the empty part."), "#485868", IN_COLOUR),
    COLOUR_PROPERTY ("knob-colour", N_ ("Knob colour"), N_ ("Of the knob."), "on", IN_COLOUR),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
