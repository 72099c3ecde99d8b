/* A log: each value is a new line at the bottom, and the older ones move up. */
#include "compiler/widgets/widget.h"

#define MAX_BYTES 200

static void
bind_glk_window (ApsisBuild *build, int id, const ApsisTextBlock *block)
{
  ApsisBinding *binding = build->piece->binding;
  ApsisRect box = block->box;

  binding->font = apsis_coded_font_ref (block->font->coded);
  apsis_emit (build, "InitTextWindow", id, APSIS_CORNERS (box), block->font->id, 0, block->spacing, box.height);
  apsis_emit (build, "ClearTextWindow", id);
  apsis_emit (build, "SetTextWindow", id);
  apsis_emit (build, "SetCursorCoordinate", 0, MAX (box.height - block->font->height, 0));
  apsis_emit (build, "SetTextWindow", 0);
  apsis_template_begin (build);
  apsis_emit (build, "SetTextWindow", id);
  apsis_emit (build, "AutoScrollOn");
  apsis_append_u8 (build->out, '\n');
  apsis_template_end (build, &binding->before);
  apsis_template_begin (build);
  apsis_emit (build, "AutoScrollOff");
  apsis_emit (build, "SetTextWindow", 0);
  apsis_template_end (build, &binding->after);
}

/* A GTT has no such object: its area is scrolled, and the line is printed in a window of its own. */
static void
bind_gtt_window (ApsisBuild *build, const ApsisTextBlock *block, ApsisColour background)
{
  ApsisRect box = block->box;

  apsis_emit (build, "SetDrawingColor", APSIS_RGB (background));
  apsis_emit (build, "FillRectangle", APSIS_BOX (box));
  apsis_template_begin (build);
  apsis_emit (build, "SetBackgroundDrawingColor", APSIS_RGB (background));
  apsis_emit (build, "Scroll", APSIS_BOX (box), 0, -block->font->height - block->spacing);
  apsis_template_print_line (build, block,
                             apsis_rect_band (box, APSIS_TOWARD_UP, 0, MIN (block->font->height, box.height)));
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisTextBlock block = apsis_widget_text (build, apsis_rect_intersect (build->piece->box, build->screen));
  ApsisTextFont alone; /* a GTT prints a value in one font */
  ApsisBinding *binding;
  int id = -1;

  if (apsis_rect_is_empty (block.box) || !apsis_font_takes_values (build, block.font))
    return;
  if (!build->gtt)
    {
      id = apsis_build_needs (build, "InitTextWindow", APSIS_SEVERITY_ERROR, _ ("Use a label for each line."))
               ? apsis_widget_id (build)
               : -1;
      if (id < 0)
        return;
    }
  binding = apsis_bind (build, APSIS_VALUE_TEXT, id);
  binding->appends = TRUE;
  binding->max_bytes = MAX_BYTES;
  if (build->gtt)
    bind_gtt_window (build, &block, apsis_colour (node, "background"));
  else
    bind_glk_window (build, id, &block);
  if (*block.text != '\0')
    apsis_binding_put_text (binding, build->target.model->dialect, block.text, build->out);
  alone = *block.font;
  alone.fallback = NULL;
  block.font = &alone;
  block.box = apsis_rect (0, 0, G_MAXINT16, G_MAXINT16);
  apsis_text_check (build, &block);
}

/* clang-format off */
const ApsisKind apsis_text_window_kind = {
  WIDGET_KIND ("text-window", N_ ("Text window"), N_ ("A log: each new line moves the older ones up."),
               .compile = compile, .pool = APSIS_POOL_WINDOWS, .needs = APSIS_CAN_SCRIPTS, .named = TRUE,
               .colour = "{'width': <220>, 'height': <100>, 'background': <'#182028'>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (96, 31),
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("The lines that it shows at first."), IN_TEXT,
              .flags = APSIS_PROPERTY_MULTILINE),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", IN_COLOUR),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
