/* A knob that is dragged along a track. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

/* A GLK's slider starts at its minimum, its middle or its maximum; the type's lowest bit makes it vertical. */
static const int glk_types[] = { 16, 64, 32 };

static void
bind_glk (ApsisBuild *build, int id, ApsisRect box)
{
  ApsisBinding *binding = apsis_bind (build, APSIS_VALUE_STATE, id);
  int length = binding->vertical ? box.height : box.width,
      knob = CLAMP (binding->vertical ? box.width : box.height, 1, MAX (length / 3, 1));
  double part = (binding->initial - binding->minimum) / (binding->maximum - binding->minimum);

  binding->input_from = binding->vertical ? apsis_rect_bottom (box) - knob / 2 : box.x + knob / 2;
  binding->input_to = binding->input_from + (length - knob) * (binding->vertical ? -1 : 1);
  if (part > 0 && part < 1 && part != 0.5)
    apsis_report (build, APSIS_SEVERITY_NOTE, "unsupported",
                  _ ("A GLK can put a slider only at its minimum, its middle or its maximum, and takes the nearest."));
  for (guint i = 0; i < G_N_ELEMENTS (glk_types); i++)
    {
      GBytes *state = NULL;

      apsis_template_begin (build);
      apsis_glk_create_slider (apsis_out (build), id, glk_types[i] | binding->vertical, APSIS_BOX (box), knob, 0,
                               length - knob);
      apsis_template_end (build, &state);
      g_ptr_array_add (binding->states, state);
    }
}

static void
bind_gtt (ApsisBuild *build, int id, ApsisRect box)
{
  const ApsisNode *node = build->piece->node;
  ApsisBinding *binding = apsis_bind (build, APSIS_VALUE_NUMBER, id);
  ApsisSlot scale = apsis_binding_scale (binding, G_MININT16, 2);
  ApsisColour beneath = apsis_colour_beneath (build, box), background = apsis_colour (node, "background");
  int knob = MIN (box.width, box.height), side = knob / 3;
  /* The track is thinner than the knob, and ends beneath it. */
  ApsisRect margin = apsis_rect (side, side, 2 * side, 2 * side);
  int track = apsis_keep_pill (build, box, margin, knob, background, beneath);
  int handle = apsis_keep_pill (build, apsis_rect (0, 0, knob, knob), (ApsisRect){ 0 }, knob,
                                apsis_colour (node, "knob-colour"), beneath);
  int first = binding->vertical ? scale.to : scale.from, last = binding->vertical ? scale.from : scale.to;
  if (apsis_build_has (build, APSIS_CMD_CREATE_FILLED_SLIDER))
    {
      int fill = apsis_keep_pill (build, box, margin, knob, apsis_colour (node, "colour"), beneath);

      apsis_gtt_create_filled_slider (apsis_out (build), id, box.x, box.y, first, last, box.width, box.height, knob,
                                      knob, track, fill, handle, !binding->vertical);
    }
  else
    apsis_gtt_create_slider_region (apsis_out (build), id, box.x, box.y, first, last, box.width, box.height, knob, knob,
                                    track, handle, !binding->vertical);
  binding->input_from = scale.from;
  binding->input_to = scale.to;
  apsis_template_begin (build);
  apsis_template_slot (build, apsis_gtt_set_slider_value (apsis_out (build), id, 0), "value", scale);
  apsis_template_end (build, &binding->before);
}

static const struct
{
  ApsisCommandId needs;
  void (*bind) (ApsisBuild *build, int id, ApsisRect box);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .needs = APSIS_CMD_CREATE_SLIDER, .bind = bind_glk },
  [APSIS_DIALECT_GTT] = { .needs = APSIS_CMD_CREATE_SLIDER_REGION, .bind = bind_gtt },
};

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);
  gboolean possible = !apsis_build_can (build, APSIS_CAN_TOUCH)
                      || apsis_build_needs (build, ways[build->dialect->id].needs, APSIS_SEVERITY_ERROR,
                                            _ ("Use two buttons and a bar graph."));
  int id = possible ? apsis_region_begin (build, APSIS_INPUT_SLIDER) : -1;

  if (id < 0)
    return;
  build->piece->binding->vertical = build->piece->box.height > build->piece->box.width;
  ways[build->dialect->id].bind (build, id, box);
}

static void
answer (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisBinding *binding = lowering->piece->binding;
  ApsisTerm part = apsis_clamp (
      apsis_divide (apsis_plus (binding->vertical ? APSIS_CONTROL_Y : APSIS_CONTROL_X, -binding->input_from),
                    apsis_constant (binding->input_to - binding->input_from)),
      0, 1);
  ApsisReading reading;

  if (!apsis_lower_reading (lowering, &reading, NULL))
    return;
  apsis_code_if (code, apsis_phase_is (APSIS_RT_SLIDE));
  apsis_code_change (code, &reading.reference,
                     apsis_plus (apsis_times (part, binding->maximum - binding->minimum), binding->minimum));
  apsis_code_event (code, APSIS_RT_EVENT_SLIDER, apsis_lower_event_name (lowering), apsis_constant (APSIS_RT_NONE),
                    reading.number);
  apsis_code_end (code);
}

/* clang-format off */
const ApsisKind apsis_slider_kind = {
  WIDGET_KIND ("slider", N_ ("Slider"), N_ ("A knob that is dragged to a number; upright if it is higher than wide."),
               .compile = compile,
               .answer = answer,
               .shows = SHOWS (NUMBER), .pool = APSIS_POOL_REGIONS, .needs = APSIS_CAN_TOUCH | APSIS_CAN_SCRIPTS,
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
