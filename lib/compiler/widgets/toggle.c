/* A switch that each press turns on or off. */
#include "compiler/glk/glk-controls.h"
#include "compiler/gtt/gtt-controls.h"
#include "compiler/hooks.h"
#include "compiler/values/store-code.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

typedef enum
{
  STYLE_SWITCH,
  STYLE_CHECKBOX,
  STYLE_BUTTON
} Style;

typedef struct
{
  gboolean on, unknown;
  Style style;
  ApsisRect mark;
  ApsisTextBlock text;
  ApsisColour fill;
  const ApsisNode *source;
  ApsisImage *image;
} Look;

/* After off and on. */
enum
{
  LOOK_UNKNOWN = 2,
  N_LOOKS
};

static const char *const action_lists[] = { "when-off", "when-on" };

static void
paint_mark (ApsisBuild *build, const Look *look)
{
  ApsisRect mark = look->mark;
  ApsisColour ink = apsis_colour_against (build, look->fill);
  int side = MIN (mark.width, mark.height), gap = MAX (side / 9, 2);
  int own_radius = apsis_node_int (build->piece->node, "radius");
  int radius = own_radius >= 0 ? own_radius : look->style == STYLE_SWITCH ? side / 2 : side / 6;
  int tick[] = { mark.x + side / 4,      mark.y + side / 2,     mark.x + side * 2 / 5,
                 mark.y + side * 7 / 10, mark.x + side * 3 / 4, mark.y + side * 3 / 10 };

  apsis_paint_box (build, mark, radius, 0, look->fill);
  if (apsis_colour_pixel (build, look->fill) == 0)
    apsis_paint_box (build, mark, radius, 1, APSIS_ON);
  if (look->style == STYLE_SWITCH && !look->unknown)
    apsis_paint_disc (
        build,
        apsis_rect_inset (apsis_rect_band (mark, look->on ? APSIS_TOWARD_LEFT : APSIS_TOWARD_RIGHT, 0, side), gap), 0,
        ink);
  else if (look->style == STYLE_CHECKBOX && look->on)
    apsis_paint_shape (
        build,
        &(ApsisShape){ .type = APSIS_SHAPE_POLYLINE, .points = tick, .n_points = 3, .thickness = MAX (side / 8, 1) },
        ink);
}

/* A dash in the middle of its mark; or where that has words on it, a row of dashes beneath them. */
static void
paint_dashes (ApsisBuild *build, const Look *look)
{
  ApsisRect mark = look->mark;
  ApsisColour ink = apsis_colour_against (build, look->fill);
  int side = MIN (mark.width, mark.height), thickness = MAX (side / 12, 1), length = MAX (side / 2, 1);
  int middle = mark.x + (mark.width - length) / 2;

  if (look->style != STYLE_BUTTON || *look->text.text == '\0')
    {
      apsis_paint_box (build, apsis_rect (middle, mark.y + (mark.height - thickness) / 2, length, thickness), 0, 0,
                       ink);
      return;
    }
  for (int x = middle - 3 * length / 2, i = 0; i < 3; i++, x += 3 * length / 2)
    apsis_paint_box (
        build, apsis_rect_intersect (apsis_rect (x, mark.y + mark.height - 3 * thickness, length, thickness), mark), 0,
        0, ink);
}

static void
paint_look (ApsisBuild *build, gconstpointer data)
{
  const Look *look = data;

  if (look->image != NULL)
    apsis_paint_image (build, look->mark, look->image, 0, look->source);
  else
    paint_mark (build, look);
  apsis_paint_text (build, &look->text);
  if (look->unknown)
    paint_dashes (build, look);
}

/* The caller releases its .image. */
static Look
make_look (ApsisBuild *build, const ApsisNode *node, gboolean on)
{
  ApsisRect box = build->piece->box;
  Look look = { .on = on,
                .style = apsis_node_choice (node, "style"),
                .mark = box,
                .text = apsis_widget_text (build, box),
                .fill = apsis_colour (node, on ? "on-colour" : "off-colour"),
                .source = apsis_image_node (build, on && apsis_node_is_set (node, "on-image") ? "on-image" : "image") };
  gboolean worded = apsis_node_is_set (node, "text") || apsis_node_is_set (node, "on-text");
  int width = MIN (look.style == STYLE_SWITCH ? box.height * 9 / 5 : box.height, box.width), gap = box.height / 4 + 1;

  if (on && apsis_node_is_set (node, "on-text"))
    look.text.text = apsis_node_text (node, "on-text");
  if (look.style != STYLE_BUTTON && (worded || (look.style == STYLE_CHECKBOX && look.source == NULL)))
    {
      look.mark = apsis_rect_band (box, APSIS_TOWARD_RIGHT, 0, width);
      look.text.box = apsis_rect_band (box, APSIS_TOWARD_RIGHT, width + gap, box.width - width - gap);
      look.text.align = 0;
    }
  look.image = apsis_build_image_for (build, look.source, look.mark);
  if (look.style != STYLE_BUTTON || !worded)
    apsis_colour_shape (build, &look.image, look.mark,
                        build->in_colour && apsis_node_is_set (node, on ? "on-colour" : "off-colour") ? look.fill : 0);
  if (look.style == STYLE_BUTTON && look.image == NULL && (on || !build->in_colour))
    {
      look.text.colour = apsis_colour_against (build, look.fill);
      look.text.on_solid = apsis_colour_is_lit (look.fill);
    }
  if (build->piece->disabled && !build->in_colour && look.style == STYLE_BUTTON)
    {
      look.fill = APSIS_OFF;
      look.text.colour = APSIS_ON;
      look.text.on_solid = FALSE;
    }
  if (on && build->in_colour && apsis_node_is_set (node, "on-text-colour"))
    look.text.colour = apsis_colour (node, "on-text-colour") | APSIS_OFF;
  apsis_text_check (build, &look.text);
  return look;
}

/* A GLK has no toggles. With scripts, each state makes the region a button that leads to the other. */
static void
bind_glk (ApsisBuild *build, int id, const Look looks[N_LOOKS])
{
  ApsisBinding *binding = build->piece->binding;
  /* Each look must wipe out the other. */
  gboolean wipes = looks[FALSE].image == NULL && looks[TRUE].image == NULL
                   && (looks[FALSE].style == STYLE_BUTTON || !apsis_node_is_set (build->piece->node, "on-text"));
  ApsisBake bake = wipes ? APSIS_BAKE_AUTO : APSIS_BAKE_ALWAYS;
  ApsisHook *hooks[2];

  for (int on = 0; on < 2; on++)
    g_ptr_array_add (binding->states, apsis_paint_apart (build, build->piece->box, bake, paint_look, &looks[on]));
  if (apsis_widget_variable (build) != NULL)
    binding->unknown = apsis_paint_apart (build, build->piece->box, bake, paint_look, &looks[LOOK_UNKNOWN]);
  if (!apsis_alone_begin (build))
    return;
  for (int on = 0; on < 2; on++)
    hooks[on] = apsis_hook_add (build, on ? APSIS_PHASE_PRESS : APSIS_PHASE_RELEASE, action_lists[on], NULL);
  if (!apsis_build_can (build, APSIS_CAN_SCRIPTS))
    apsis_emit_plain_region (build, id);
  else
    apsis_bind_alone (build, APSIS_VALUE_STATE);
  apsis_alone_end (build);
  for (int on = 0; binding->alone != NULL && on < 2; on++)
    {
      GBytes *region = NULL;

      apsis_template_begin (build);
      apsis_emit_scripted_region (build, id, hooks[!on], NULL);
      apsis_template_end (build, &region);
      g_ptr_array_add (binding->alone->states, region);
      apsis_append_bytes (hooks[on]->head, binding->states->pdata[on]);
      apsis_append_bytes (hooks[on]->head, region);
      apsis_put_region_report (build, hooks[on]->head, id, hooks[on]->phase);
    }
}

static void
emit_gtt_toggle (ApsisBuild *build, int id, ApsisRect box, const int slots[2])
{
  if (apsis_node_is_set (build->piece->node, "when-on") || apsis_node_is_set (build->piece->node, "when-off"))
    {
      const ApsisHook *off = apsis_hook_add (build, APSIS_PHASE_RELEASE, "when-off", NULL);
      const ApsisHook *on = apsis_hook_add (build, APSIS_PHASE_PRESS, "when-on", NULL);

      apsis_gtt_create_scripted_toggle_region (apsis_out (build), id, APSIS_BOX (box), slots[FALSE], slots[TRUE],
                                               apsis_gtt_hook_path (off), apsis_gtt_hook_path (on));
    }
  else
    apsis_gtt_create_toggle_region (apsis_out (build), id, APSIS_BOX (box), slots[FALSE], slots[TRUE]);
}

static void
bind_gtt (ApsisBuild *build, int id, const Look looks[N_LOOKS])
{
  ApsisBinding *binding = build->piece->binding;
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);
  int slots[2];

  for (int on = 0; on < 2; on++)
    {
      GBytes *look = NULL;

      slots[on] = apsis_keep_baked (build, paint_look, &looks[on]);
      apsis_template_begin (build);
      build->dialect->artwork->draw_kept_bitmap (build, slots[on], box.x, box.y);
      apsis_template_end (build, &look);
      g_ptr_array_add (binding->states, look);
    }
  if (apsis_widget_variable (build) != NULL)
    {
      int slot = apsis_keep_baked (build, paint_look, &looks[LOOK_UNKNOWN]);

      apsis_template_begin (build);
      build->dialect->artwork->draw_kept_bitmap (build, slot, box.x, box.y);
      apsis_template_end (build, &binding->unknown);
    }
  if (!apsis_alone_begin (build))
    return;
  emit_gtt_toggle (build, id, box, slots);
  apsis_alone_end (build);
  if (!apsis_build_needs (build, APSIS_CMD_SET_TOGGLE_STATE, APSIS_SEVERITY_WARNING,
                          _ ("With no host, its first press always turns it on.")))
    return;
  apsis_bind_alone (build, APSIS_VALUE_STATE);
  for (int on = 0; on < 2; on++)
    {
      GBytes *state = NULL;

      apsis_template_begin (build);
      apsis_gtt_set_toggle_state (apsis_out (build), id, on);
      apsis_template_end (build, &state);
      g_ptr_array_add (binding->alone->states, state);
    }
}

static const struct
{
  ApsisCommandId needs; /* besides a touch screen */
  void (*bind) (ApsisBuild *build, int id, const Look looks[N_LOOKS]);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .bind = bind_glk },
  [APSIS_DIALECT_GTT] = { .needs = APSIS_CMD_CREATE_TOGGLE_REGION, .bind = bind_gtt },
};

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisCommandId needs = ways[build->dialect->id].needs;
  gboolean possible =
      needs == APSIS_CMD_NONE || apsis_build_needs (build, needs, APSIS_SEVERITY_ERROR, _ ("Use two buttons."));
  int id = possible ? apsis_region_begin (build, APSIS_INPUT_TOGGLE) : -1;
  Look looks[N_LOOKS] = { make_look (build, node, FALSE), make_look (build, node, TRUE) };
  gboolean on = apsis_node_bool (node, "value");

  looks[LOOK_UNKNOWN] = looks[FALSE];
  looks[LOOK_UNKNOWN].unknown = TRUE;
  if (id >= 0)
    {
      ApsisBinding *binding = apsis_bind (build, APSIS_VALUE_STATE, id);

      binding->state_names = g_strsplit ("off on", " ", -1);
      binding->initial = on;
    }
  if (id < 0)
    apsis_paint (build, build->piece->box, APSIS_BAKE_AUTO, paint_look, &looks[on]);
  else
    ways[build->dialect->id].bind (build, id, looks);
  for (guint i = 0; i < LOOK_UNKNOWN; i++)
    g_clear_pointer (&looks[i].image, apsis_image_unref);
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  declaration->variable->type = APSIS_VARIABLE_BOOLEAN;
  apsis_declaration_set_start (declaration, apsis_node_bool (node, "value") ? "on" : "off");
}

/* A host flips it at each press. A display on its own has done that, and reports a press for on and a release for off.
 */
static void
answer (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisNode *node = lowering->piece->source;
  ApsisTerm pressed = apsis_phase_is (APSIS_RT_PRESS), on;
  ApsisReading reading;

  if (!apsis_lower_reading (lowering, &reading, NULL))
    return;
  apsis_code_if (code, apsis_or (pressed, apsis_and (apsis_not (apsis_hosted ()), apsis_phase_is (APSIS_RT_RELEASE))));
  on = apsis_load (apsis_code_let (
      code, apsis_choose (apsis_hosted (), apsis_not (apsis_spread (reading.number, 0, 1, 0, 1)), pressed)));
  if (reading.variable->kind != NULL)
    apsis_code_do (code, apsis_call (reading.reference.store->set, reading.reference.index, on));
  else
    apsis_code_change (code, &reading.reference, on);
  for (guint i = 0; i < G_N_ELEMENTS (action_lists); i++)
    if (apsis_node_is_set (node, action_lists[i]))
      {
        apsis_code_if (code, apsis_is (on, i));
        apsis_code_act (code, apsis_lower_action_list (lowering, node, action_lists[i]));
        apsis_code_end (code);
      }
  apsis_code_event (code, APSIS_RT_EVENT_TOGGLE, apsis_lower_event_name (lowering), apsis_constant (APSIS_RT_NONE), on);
  apsis_code_end (code);
}

static void
keep_contrast (ApsisNode **widget, const ApsisNode *old)
{
  apsis_node_set (widget, "on-colour", NULL);
  apsis_node_set (widget, "off-colour", NULL);
}

/* clang-format off */
const ApsisKind apsis_toggle_kind = {
  WIDGET_KIND ("toggle", N_ ("Toggle"), N_ ("A switch that each press turns on or off."), .compile = compile,
               .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_TAPPED | APSIS_WIDGET_SWITCH,
               .declare = declare, .answer = answer, .shows = SHOWS (BOOLEAN),
               .pool = APSIS_POOL_REGIONS, .needs = APSIS_CAN_TOUCH, .named = TRUE,
               .colour = "{'width': <150>, 'height': <32>, 'on-colour': <'#3584e4'>, 'off-colour': <'#485868'>}",
               .keep_contrast = keep_contrast,
               /* Translators: this must fit a small box, so use at most 8 letters. */
               .brief = NC_ ("brief", "Toggle")),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (81, 15),
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("What it says."), IN_TEXT),
    PROPERTY (TEXT, "on-text", N_ ("Text when on"), N_ ("Says something else while it is on."), IN_TEXT),
    VARIABLE_PROPERTIES,
    PROPERTY (BOOL, "value", N_ ("On"), N_ ("Whether it is on at first."), IN_VALUE),
    ACTIONS_PROPERTY ("when-on", N_ ("When turned on"), N_ ("What happens when a press turns it on.")),
    ACTIONS_PROPERTY ("when-off", N_ ("When turned off"), N_ ("What happens when a press turns it off.")),
    PROPERTY (CHOICE, "style", N_ ("Style"), N_ ("What it looks like."), IN_LOOK,
              CHOICES ({ "switch", N_ ("Switch") }, { "checkbox", N_ ("Check box") }, { "button", N_ ("Button") })),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", SOLID),
    COLOUR_PROPERTY ("on-colour", N_ ("On colour"), N_ ("When it is on."), "on", SOLID),
    COLOUR_PROPERTY ("off-colour", N_ ("Off colour"), N_ ("When it is off."), "off", SOLID),
    COLOUR_PROPERTY ("on-text-colour", N_ ("Text colour when on"), N_ ("With none, one that suits the style."), "none",
                     CLEAR, IN_COLOUR),
    PROPERTY (INT, "radius", N_ ("Corner radius"), N_ ("−1 is what suits the style."), IN_LOOK, RANGE (-1, 1000, -1), .unset = N_ ("Auto")),
    IMAGE_PROPERTY ("image", N_ ("Picture"), N_ ("Takes the place of the switch.")),
    IMAGE_PROPERTY ("on-image", N_ ("Picture when on"), N_ ("Its picture while it is on.")),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
