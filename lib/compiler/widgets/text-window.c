/* A log: each value is a new line at the bottom, and the older ones move up. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

#define MAX_BYTES 200

static void
bind_glk_window (ApsisBuild *build, int id, const ApsisTextBlock *block)
{
  ApsisBinding *binding = build->piece->binding;
  ApsisRect box = block->box;

  binding->font = apsis_coded_font_ref (block->font->coded);
  apsis_glk_init_text_window (apsis_out (build), id, APSIS_CORNERS (box), block->font->id, 0, block->spacing,
                              box.height);
  apsis_glk_clear_text_window (apsis_out (build), id);
  apsis_glk_set_text_window (apsis_out (build), id);
  apsis_glk_set_cursor_coordinate (apsis_out (build), 0, MAX (box.height - block->font->height, 0));
  apsis_glk_set_text_window (apsis_out (build), 0);
  apsis_template_begin (build);
  apsis_glk_set_text_window (apsis_out (build), id);
  apsis_glk_auto_scroll_on (apsis_out (build));
  apsis_append_u8 (build->out, '\n');
  apsis_template_end (build, &binding->before);
  apsis_template_begin (build);
  apsis_glk_auto_scroll_off (apsis_out (build));
  apsis_glk_set_text_window (apsis_out (build), 0);
  apsis_template_end (build, &binding->after);
}

/* Older firmware scrolls only the whole screen, so the host keeps the lines, and draws each in a cleared box. */
static void
bind_glk_lines (ApsisBuild *build, const ApsisTextBlock *block)
{
  ApsisBinding *binding = build->piece->binding;
  ApsisRect box = block->box;
  int height = block->font->height, pitch = height + block->spacing;
  ApsisSlot top = { .from = MAX (box.y + box.height - height, 0), .to = -pitch };
  ApsisSlot bottom = { .from = MIN (top.from + height, build->screen.height) - 1, .to = -pitch };
  const ApsisCommand *clear;

  binding->font = apsis_coded_font_ref (block->font->coded);
  binding->room = box.width;
  binding->depth = MAX ((box.height + block->spacing) / pitch, 1);
  binding->first_lines = *block->text != '\0' ? apsis_binding_split_lines (block->text) : g_new0 (char *, 1);
  build->piece->bounds = apsis_rect_union (box, apsis_rect_from_corners (box.x, top.from, box.x, bottom.from));
  apsis_glk_draw_filled_rectangle (apsis_out (build), 0, APSIS_CORNERS (box));
  apsis_template_begin (build);
  clear = apsis_glk_draw_filled_rectangle (apsis_out (build), 0, box.x, 0, apsis_rect_right (box), 0);
  apsis_template_slot (build, clear, "y1", top);
  apsis_template_slot (build, clear, "y2", bottom);
  apsis_glk_set_font (apsis_out (build), block->font->id);
  apsis_template_slot (build, apsis_glk_set_cursor_coordinate (apsis_out (build), box.x, 0), "y", top);
  apsis_template_end (build, &binding->before);
}

static void
bind_glk (ApsisBuild *build, int id, const ApsisTextBlock *block)
{
  if (id >= 0)
    bind_glk_window (build, id, block);
  else
    bind_glk_lines (build, block);
}

/* A GTT has no such object: its area is scrolled, and the line is printed in a window of its own. */
static void
bind_gtt_window (ApsisBuild *build, int id, const ApsisTextBlock *block)
{
  ApsisColour background = apsis_colour (build->piece->node, "background");
  ApsisRect box = block->box;

  apsis_gtt_set_drawing_color (apsis_out (build), APSIS_RGB (background));
  apsis_gtt_fill_rectangle (apsis_out (build), APSIS_BOX (box));
  apsis_template_begin (build);
  apsis_gtt_set_background_drawing_color (apsis_out (build), APSIS_RGB (background));
  apsis_gtt_scroll (apsis_out (build), APSIS_BOX (box), 0, -block->font->height - block->spacing);
  apsis_template_print_line (build, block,
                             apsis_rect_band (box, APSIS_TOWARD_UP, 0, MIN (block->font->height, box.height)));
}

static const struct
{
  /* @id is -1 where the firmware has no text windows. */
  void (*bind) (ApsisBuild *build, int id, const ApsisTextBlock *block);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .bind = bind_glk },
  [APSIS_DIALECT_GTT] = { .bind = bind_gtt_window },
};

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisTextBlock block = apsis_widget_text (build, apsis_rect_intersect (build->piece->box, build->screen));
  ApsisTextFont alone; /* a GTT prints a value in one font */
  gboolean native = apsis_build_has (build, APSIS_CMD_INIT_TEXT_WINDOW);
  ApsisBinding *binding;
  int id;

  if (apsis_rect_is_empty (block.box) || !apsis_font_takes_values (build, block.font))
    return;
  id = native ? apsis_widget_id (build) : -1;
  if (native && id < 0)
    return;
  binding = apsis_bind (build, APSIS_VALUE_TEXT, id);
  binding->appends = TRUE;
  binding->max_bytes = MAX_BYTES;
  if (apsis_node_bool (node, "history"))
    binding->depth = (block.box.height - 1) / (block.font->height + block.spacing) + 1;
  ways[build->dialect->id].bind (build, id, &block);
  if (*block.text != '\0')
    apsis_binding_put_text (binding, build->dialect->id, block.text, build->out);
  alone = *block.font;
  alone.fallback = NULL;
  block.font = &alone;
  block.box = apsis_rect (0, 0, binding->room > 0 ? binding->room : G_MAXINT16, G_MAXINT16);
  apsis_text_check (build, &block);
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  declaration->variable->type = APSIS_VARIABLE_TEXT;
  declaration->variable->appends = TRUE;
}

/* clang-format off */
const ApsisKind apsis_text_window_kind = {
  WIDGET_KIND ("text-window", N_ ("Text window"), N_ ("A log: each new line moves the older ones up."),
               .compile = compile,
               .declare = declare, .shows = SHOWS (TEXT), .pool = APSIS_POOL_WINDOWS, .named = TRUE,
               .colour = "{'width': <220>, 'height': <100>, 'background': <'#182028'>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (96, 31),
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("The lines that it shows at first."), IN_TEXT,
              .flags = APSIS_PROPERTY_MULTILINE),
    VARIABLE_PROPERTIES,
    HISTORY_PROPERTY,
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", IN_COLOUR),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
