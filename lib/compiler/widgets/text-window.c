/* A log: each value is a new line at the bottom, and the older ones move up. */
#include "compiler/instruments/log-code.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"
#include "target/quirks.h"

/* With its "history" off it keeps so many rows, for lines that come faster than they are drawn. */
#define SHORT_ROWS 4
/* Room for a few characters that take more than one byte. */
#define SPARE_BYTES 4
/* The alphabets from Greek on. */
#define BEYOND_LATIN 0x370

enum
{
  LONG_LINES_AUTO,
  LONG_LINES_WRAP,
  LONG_LINES_CUT
};

static void
bind_glk_window (ApsisBuild *build, int id, const ApsisTextBlock *block)
{
  ApsisBinding *binding = build->piece->binding;
  ApsisRect box = block->box;
  gboolean absolute = apsis_target_has_quirk (&build->target, APSIS_QUIRK_ABSOLUTE_CURSOR);

  apsis_glk_init_text_window (apsis_out (build), id, APSIS_CORNERS (box), block->font->id, 0, block->spacing,
                              box.height);
  apsis_glk_clear_text_window (apsis_out (build), id);
  apsis_glk_set_text_window (apsis_out (build), id);
  apsis_glk_set_cursor_coordinate (apsis_out (build), absolute ? box.x : 0,
                                   (absolute ? box.y : 0) + MAX (box.height - block->font->height, 0));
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

  binding->by_row = TRUE;
  build->piece->bounds = apsis_rect_union (box, apsis_rect_from_corners (box.x, top.from, box.x, bottom.from));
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

/* As many as a row of rather narrow characters takes. A line that needs more is cut, or wrapped, a little early. */
static guint
count_row_bytes (const ApsisBinding *binding)
{
  static const char common[] = " etaoinsrhl0";
  int usual = MAX (apsis_measures_width (binding->measures, common), 1);
  guint count = (binding->room * strlen (common) + usual - 1) / usual, wide = 0;
  gboolean even = apsis_measures_width (binding->measures, "i") == apsis_measures_width (binding->measures, "m");

  for (guint i = 0; i < binding->measures->glyphs->len; i++)
    {
      gunichar character = g_array_index (binding->measures->glyphs, ApsisGlyphWidth, i).character;

      wide = character >= BEYOND_LATIN && g_unichar_isalpha (character) ? wide + 1 : wide;
    }
  /* A few Greek letters are only symbols. */
  return MIN ((wide > 12 ? 2 * count : even ? count : count * 5 / 4) + SPARE_BYTES, APSIS_RT_LONGEST_LINE);
}

static void
describe_log (ApsisBuild *build, const ApsisTextBlock *block)
{
  const ApsisNode *node = build->piece->node;
  ApsisBinding *binding = build->piece->binding;
  int pitch = block->font->height + block->spacing;
  guint showing =
      binding->by_row ? MAX ((block->box.height + block->spacing) / pitch, 1) : (block->box.height - 1) / pitch + 1;
  guint long_lines = apsis_node_choice (node, "long-lines");
  g_auto (GStrv) lines = apsis_log_split (block->text);
  g_auto (GStrv) known = apsis_widget_list_known_texts (build);
  ApsisLog *log = g_new (ApsisLog, 1);

  *log = (ApsisLog){ .wraps = long_lines == LONG_LINES_WRAP || (long_lines == LONG_LINES_AUTO && binding->id >= 0),
                     .clear = g_bytes_new (build->piece->setup->data, build->piece->setup->len) };
  binding->depth = showing;
  binding->max_bytes = count_row_bytes (binding);
  for (char **line = known; *line != NULL; line++)
    if (apsis_measures_width (binding->measures, *line) <= binding->room)
      binding->max_bytes = MAX (binding->max_bytes, MIN (strlen (*line), APSIS_RT_LONGEST_LINE));
  if (!apsis_node_bool (node, "history") && !binding->by_row)
    binding->depth = MIN (showing, MAX (SHORT_ROWS, g_strv_length (lines)));
  log->is_short = binding->depth < showing;
  build->piece->data = log;
  build->piece->free_data = (GDestroyNotify) apsis_log_free;
}

static void
paint_background (ApsisBuild *build, gconstpointer node)
{
  apsis_paint_box (build, build->piece->box, 0, 0, apsis_colour_or (build, node, "background", APSIS_OFF));
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisRect box = apsis_rect_inset (build->piece->box, apsis_node_int (node, "padding"));
  ApsisTextBlock block = apsis_widget_text (build, apsis_rect_intersect (box, build->screen));
  gboolean native = apsis_build_has (build, APSIS_CMD_INIT_TEXT_WINDOW);
  int id;

  if (apsis_rect_is_empty (box))
    apsis_report_error (build, "too-small", _ ("Its padding leaves no room for text. Make it larger."));
  if (apsis_rect_is_empty (block.box) || !apsis_font_takes_values (build, block.font))
    return;
  id = native ? apsis_widget_id (build) : -1;
  if (native && id < 0)
    return;
  block.align = 0;
  apsis_bind (build, APSIS_VALUE_TEXT, id)->appends = build->piece->scrolls = TRUE;
  apsis_bind_font (build, block.font, block.box.width);
  if (!native || apsis_node_is_set (node, "padding"))
    apsis_paint (build, build->piece->box, APSIS_BAKE_NEVER, paint_background, node);
  ways[build->dialect->id].bind (build, id, &block);
  describe_log (build, &block);
  block.box =
      apsis_rect (0, 0, ((const ApsisLog *) build->piece->data)->wraps ? G_MAXINT16 : block.box.width, G_MAXINT16);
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
               .declare = declare, .draw = apsis_log_draw, .shows = SHOWS (TEXT), .pool = APSIS_POOL_WINDOWS, .named = TRUE,
               .colour = "{'width': <220>, 'height': <100>, 'background': <'#182028'>, 'padding': <6>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (96, 31),
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("The lines that it shows at first."), IN_TEXT,
              .flags = APSIS_PROPERTY_MULTILINE),
    VARIABLE_PROPERTIES,
    PHRASES_PROPERTY (IN_VALUE),
    HISTORY_PROPERTY,
    PROPERTY (CHOICE, "long-lines", N_ ("Long lines"),
              N_ ("Left to itself, a GLK from firmware 8.3 wraps them, and the others cut them."), IN_TEXT, .format = 2,
              CHOICES ({ "auto", N_ ("Automatic") }, { "wrap", N_ ("Wrap") }, { "cut", N_ ("Cut, with a mark") })),
    PROPERTY (INT, "padding", N_ ("Padding"), N_ ("The pixels between its edges and the text."), IN_LOOK,
              RANGE (0, 100, 0), .flags = APSIS_PROPERTY_VERTICAL, .format = 2),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the text."), "on", IN_COLOUR),
    COLOUR_PROPERTY ("background", N_ ("Background"), N_ ("Fills the box."), "off", IN_COLOUR),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
