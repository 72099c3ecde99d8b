/* What can be pressed: a button, a touch region that has no look, and a key. */
#include "compiler/glk/glk-controls.h"
#include "compiler/gtt/gtt-artwork.h"
#include "compiler/gtt/gtt-controls.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

typedef struct
{
  ApsisTextBlock text;
  ApsisColour background;
  const ApsisNode *source;
  ApsisImage *image;
  gboolean tinted; /* the picture's set pixels take the text's colour */
  ApsisRect icon;
} Look;

static void
paint_look (ApsisBuild *build, gconstpointer data)
{
  const Look *look = data;
  const ApsisNode *node = build->piece->node;
  ApsisRect box = build->piece->box;
  int radius = apsis_node_int (node, "radius"), border = apsis_node_int (node, "border");
  ApsisColour border_colour = apsis_colour (node, "border-colour");

  if (look->image == NULL || !look->image->has_slices)
    {
      apsis_paint_box (build, box, radius, 0, look->background);
      if (border > 0 && border_colour != look->background)
        apsis_paint_box (build, box, radius, border, border_colour);
    }
  if (look->tinted)
    apsis_paint_stencil (build, look->icon.x + (look->icon.width - look->image->width) / 2,
                         look->icon.y + (look->icon.height - look->image->height) / 2, look->image->frames[0].surface,
                         look->text.colour);
  else if (look->image != NULL)
    apsis_paint_image (build, look->icon, look->image, 0, look->source);
  apsis_paint_text (build, &look->text);
}

/* A picture that leaves room beside it stands to the left of the text; a larger one lies behind, and gives FALSE. */
static gboolean
place_icon (Look *look, ApsisRect inside)
{
  int gap = look->text.font->height / 3 + 1, width = apsis_text_measure (&look->text).width;
  int room = inside.width - look->image->width - gap, both;

  if (*look->text.text == '\0' || look->image->has_slices || (width > room && 2 * look->image->width > inside.width))
    return *look->text.text == '\0';
  width = CLAMP (width, 0, MAX (room, 0));
  both = look->image->width + gap + width;
  look->icon = apsis_rect (inside.x + (inside.width - both) / 2, look->icon.y, look->image->width, look->icon.height);
  look->text.box = apsis_rect (look->icon.x + look->icon.width + gap, inside.y, width, inside.height);
  return TRUE;
}

/* The caller releases its .image. */
static Look
make_look (ApsisBuild *build, const ApsisNode *node, gboolean pressed)
{
  ApsisRect box = build->piece->box, inside = apsis_rect_inset (box, apsis_node_int (node, "border"));
  gboolean own_picture = pressed && apsis_node_is_set (node, "pressed-image");
  Look look = { .text = apsis_widget_text (build, inside),
                .background = apsis_colour (node, pressed ? "pressed-background" : "background"),
                .source = apsis_image_node (build, own_picture ? "pressed-image" : "image"),
                .icon = box };

  look.image = apsis_build_image_for (build, look.source, box);
  if (pressed && !own_picture && look.image != NULL && look.image->has_slices)
    g_clear_pointer (&look.image, apsis_image_unref);
  if (pressed)
    look.text.colour = apsis_colour (node, "pressed-colour");
  /* Its words could not be read on a pattern. */
  if (build->piece->disabled && !build->in_colour)
    {
      look.background = APSIS_OFF;
      look.text.colour = APSIS_ON;
    }
  look.text.wrap = TRUE;
  look.text.on_solid =
      look.image == NULL && apsis_colour_shows (build, look.background) && apsis_colour_is_lit (look.background);
  look.tinted =
      !build->in_colour && look.image != NULL && !look.image->has_slices && !apsis_node_is_set (node, "pressed-image");
  if (look.image != NULL && place_icon (&look, inside) && !look.tinted && !apsis_node_is_set (node, "pressed-image"))
    apsis_colour_shape (build, &look.image, box, look.text.colour);
  return look;
}

static void
emit_glk_button (ApsisBuild *build, int id, const Look *up, const Look *down)
{
  /* Each look must wipe out the other. */
  gboolean wipes = down == NULL
                   || (apsis_colour_shows (build, up->background) && apsis_colour_shows (build, down->background)
                       && !(up->image != NULL && up->image->has_slices) && down->tinted == up->tinted
                       && (down->image == NULL || down->tinted));
  ApsisBake bake = wipes ? apsis_widget_bake (build->piece->node) : APSIS_BAKE_ALWAYS;
  g_autoptr (GBytes) released = apsis_paint_apart (build, build->piece->box, bake, paint_look, up);
  g_autoptr (GBytes) pressed =
      down != NULL ? apsis_paint_apart (build, build->piece->box, bake, paint_look, down) : NULL;
  ApsisBinding *binding = build->piece->binding;

  apsis_append_bytes (build->out, released);
  binding->looks[APSIS_PHASE_RELEASE] = pressed != NULL ? g_steal_pointer (&released) : NULL;
  binding->looks[APSIS_PHASE_PRESS] = g_steal_pointer (&pressed);
  if (apsis_alone_begin (build))
    apsis_emit_glk_region (build, id, binding->looks);
  apsis_alone_end (build);
}

static void
emit_gtt_button (ApsisBuild *build, int id, const Look *up, const Look *down)
{
  ApsisRect box = apsis_rect_intersect (build->piece->box, build->screen);
  int slots[2] = { [APSIS_PHASE_RELEASE] = apsis_keep_baked (build, paint_look, up) };

  slots[APSIS_PHASE_PRESS] = down != NULL ? apsis_keep_baked (build, paint_look, down) : slots[APSIS_PHASE_RELEASE];
  for (ApsisPhase phase = APSIS_PHASE_PRESS; down != NULL && phase <= APSIS_PHASE_RELEASE; phase++)
    {
      apsis_template_begin (build);
      build->dialect->artwork->draw_kept_bitmap (build, slots[phase], box.x, box.y);
      apsis_template_end (build, &build->piece->binding->looks[phase]);
    }
  build->dialect->artwork->draw_kept_bitmap (build, slots[APSIS_PHASE_RELEASE], box.x, box.y);
  if (apsis_alone_begin (build))
    apsis_emit_gtt_region (build, id, slots[APSIS_PHASE_RELEASE], slots[APSIS_PHASE_PRESS]);
  apsis_alone_end (build);
}

static void
emit_bare_glk_region (ApsisBuild *build, int id)
{
  apsis_emit_glk_region (build, id, (GBytes *[2]){ NULL });
}

static void
emit_bare_gtt_region (ApsisBuild *build, int id)
{
  apsis_emit_gtt_region (build, id, APSIS_SLOT_EMPTY, APSIS_SLOT_EMPTY);
}

static const struct
{
  void (*button) (ApsisBuild *build, int id, const Look *up, const Look *down);
  void (*bare_region) (ApsisBuild *build, int id);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .button = emit_glk_button, .bare_region = emit_bare_glk_region },
  [APSIS_DIALECT_GTT] = { .button = emit_gtt_button, .bare_region = emit_bare_gtt_region },
};

static void
compile_button (ApsisBuild *build, const ApsisNode *node)
{
  int id = apsis_region_begin (build, APSIS_INPUT_BUTTON);
  Look up = make_look (build, node, FALSE), down = make_look (build, node, TRUE);

  apsis_text_check (build, &up.text);
  if (id < 0)
    apsis_paint (build, build->piece->box, apsis_widget_bake (node), paint_look, &up);
  else
    ways[build->dialect->id].button (build, id, &up,
                                     apsis_node_bool (node, "feedback") && !build->piece->disabled ? &down : NULL);
  g_clear_pointer (&up.image, apsis_image_unref);
  g_clear_pointer (&down.image, apsis_image_unref);
}

static void
compile_region (ApsisBuild *build, const ApsisNode *node)
{
  int id = apsis_region_begin (build, APSIS_INPUT_BUTTON);

  if (id >= 0 && apsis_alone_begin (build))
    ways[build->dialect->id].bare_region (build, id);
  apsis_alone_end (build);
}

static void
answer_touch (ApsisLowering *lowering, ApsisCode *code)
{
  apsis_lower_press_and_release (lowering, code, APSIS_RT_NONE);
}

static void
answer_key (ApsisLowering *lowering, ApsisCode *code)
{
  apsis_lower_press_and_release (lowering, code, (int) lowering->piece->binding->input_id);
}

static void
report_unknown_key (ApsisBuild *build, const char *name)
{
  const ApsisModel *model = build->target.model;
  g_autoptr (GString) names = g_string_new (NULL);

  for (guint i = 0; model->keypad != NULL && i < model->keypad->n_keys; i++)
    g_string_append_printf (names, "%s%s", i > 0 ? ", " : "", model->keypad->keys[i].name);
  if (model->keypad == NULL)
    apsis_report_error (build, "unsupported", _ ("A %s has no keys. Use a button in its place."), model->name);
  else
    apsis_report_error (build, "unsupported", _ ("A %s has no key “%s”. Its keys are: %s."), model->name, name,
                        names->str);
}

static void
compile_key (ApsisBuild *build, const ApsisNode *node)
{
  const ApsisKey *key = apsis_model_find_key (build->target.model, apsis_node_text (node, "key"));
  ApsisBinding *binding;

  if (key == NULL)
    {
      report_unknown_key (build, apsis_node_text (node, "key"));
      return;
    }
  binding = apsis_bind (build, APSIS_VALUE_NONE, -1);
  binding->input = APSIS_INPUT_KEY;
  binding->input_id = key->index;
  build->piece->listens = APSIS_RT_BY_KEY;
  if (apsis_alone_begin (build))
    build->dialect->controls->bind_key (build, key);
  apsis_alone_end (build);
}

static void
keep_contrast (ApsisNode **widget, const ApsisNode *old)
{
  static const char *const looks[] = { "colour",         "background",         "border-colour",
                                       "pressed-colour", "pressed-background", "border" };
  gboolean bare = apsis_colour (old, "background") == 0;

  for (guint i = 0; !bare && i < G_N_ELEMENTS (looks); i++)
    apsis_node_set (widget, looks[i], NULL);
}

/* clang-format off */
const ApsisKind apsis_button_kind = {
  WIDGET_KIND ("button", N_ ("Button"), N_ ("Shows that it is pressed, tells the host, and carries out actions."),
               .compile = compile_button, .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_TAPPED | APSIS_WIDGET_CAPTIONED,
               .answer = answer_touch, .pool = APSIS_POOL_REGIONS, .needs = APSIS_CAN_TOUCH, .named = TRUE,
               .colour = "{'width': <110>, 'height': <44>, 'radius': <8>, 'border': <0>, 'background': <'#3584e4'>,"
                         " 'pressed-background': <'#1a5fb4'>, 'pressed-colour': <'on'>}",
               .keep_contrast = keep_contrast,
               /* Translators: this must fit a small box, so use at most 8 letters. */
               .brief = NC_ ("brief", "Button")),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (56, 19),
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("What it says."), IN_TEXT, .flags = APSIS_PROPERTY_MULTILINE),
    PRESS_PROPERTIES,
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", SOLID),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", CLEAR),
    PROPERTY (INT, "border", N_ ("Border"), N_ ("Its thickness in pixels; 0 for none."), IN_LOOK, RANGE (0, 100, 1)),
    COLOUR_PROPERTY ("border-colour", N_ ("Border colour"), N_ ("Of the border."), "on", CLEAR),
    RADIUS_PROPERTY (3, .needs = 0),
    IMAGE_PROPERTY ("image", N_ ("Picture"), N_ ("An icon; or a 9-slice, which becomes its whole face.")),
    PROPERTY (BOOL, "feedback", N_ ("Pressed look"), N_ ("Whether it changes while it is pressed."), IN_LOOK,
              .default_number = TRUE),
    COLOUR_PROPERTY ("pressed-colour", N_ ("Pressed colour"), N_ ("Of the text, while it is pressed."), "off", SOLID),
    COLOUR_PROPERTY ("pressed-background", N_ ("Pressed background"), N_ ("Fills it while it is pressed."), "on",
                     CLEAR),
    IMAGE_PROPERTY ("pressed-image", N_ ("Pressed picture"), N_ ("Its picture while it is pressed.")),
    BAKE_PROPERTY,
    ID_PROPERTY,
    END_WIDGET,
  },
};

const ApsisKind apsis_touch_region_kind = {
  WIDGET_KIND ("touch-region", N_ ("Touch region"), N_ ("An invisible area that answers touches."),
               .compile = compile_region,
               .answer = answer_touch, .pool = APSIS_POOL_REGIONS, .needs = APSIS_CAN_TOUCH, .named = TRUE,
               .colour = "{'width': <80>, 'height': <60>}",
               .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_INVISIBLE),
  .properties = (const ApsisProperty[]){ BOX_PROPERTIES (32, 24), PRESS_PROPERTIES, ID_PROPERTY, END_WIDGET },
};

const ApsisKind apsis_key_kind = {
  WIDGET_KIND ("key", N_ ("Key"), N_ ("What one of the keypad’s keys does on this screen."), .compile = compile_key,
               .answer = answer_key,
               .needs = APSIS_CAN_KEYPAD,
               .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_PLACELESS | APSIS_WIDGET_KEY),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    PROPERTY (TEXT, "key", N_ ("Key"), N_ ("Its name on the model’s keypad, such as “up” or “a”."),
              .flags = APSIS_PROPERTY_REQUIRED),
    PRESS_PROPERTIES,
    END_WIDGET,
  },
};
/* clang-format on */
