/* A line of text that a host or an action changes. */
#include "base/text.h"
#include "base/writing.h"
#include "compiler/gtt/gtt-artwork.h"
#include "compiler/paint/covers.h"
#include "compiler/widgets/label-lines.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"
#include "target/quirks.h"

#include <math.h>

static void
bind_glk_label (ApsisBuild *build, int id, const ApsisTextBlock *block, gboolean lit_background)
{
  const ApsisNode *node = build->piece->node;
  ApsisBinding *binding = build->piece->binding;
  guint scroll = apsis_node_choice (node, "scroll");
  gboolean copies_glyphs = lit_background && apsis_target_has_quirk (&build->target, APSIS_QUIRK_PLAIN_LABEL);
  int font = copies_glyphs ? apsis_build_inverse_font (build, block->font) : block->font->id;

  if (scroll > 0 && apsis_build_has (build, APSIS_CMD_INIT_SCROLLING_LABEL))
    {
      apsis_glk_init_scrolling_label (apsis_out (build), id, APSIS_CORNERS (block->box), block->valign, scroll - 1,
                                      font, lit_background, 0, apsis_node_int (node, "scroll-delay"));
      apsis_template_begin (build);
      apsis_glk_update_label (apsis_out (build), id, "");
      apsis_template_end (build, &binding->pause);
      apsis_template_begin (build);
      apsis_glk_init_label (apsis_out (build), id, 0, 0, 0, 0, 0, 0, block->font->id, 0, 0);
      apsis_template_end (build, &binding->removal);
    }
  else
    apsis_glk_init_label (apsis_out (build), id, APSIS_CORNERS (block->box), block->valign, block->align, font,
                          lit_background, 0);
  apsis_template_begin (build);
  apsis_glk_update_label (apsis_out (build), id, "");
  apsis_template_end_before_nul (build);
}

/* Where the firmware has no labels: a cleared box, and text. */
static void
bind_glk_text (ApsisBuild *build, const ApsisTextBlock *block, gboolean lit_background)
{
  ApsisBinding *binding = build->piece->binding;
  int height = block->font->height;
  int y = CLAMP (block->box.y + MAX (block->box.height - height, 0) * (int) block->valign / 2, 0,
                 MAX (build->screen.height - height, 0));
  ApsisRect cleared =
      apsis_rect_intersect (apsis_rect_union (block->box, apsis_rect (block->box.x, y, 1, height)), build->screen);

  build->piece->bounds = cleared;
  apsis_template_begin (build);
  apsis_glk_draw_filled_rectangle (apsis_out (build), lit_background, APSIS_CORNERS (cleared));
  if (lit_background)
    apsis_glk_set_box_space_mode (apsis_out (build), 1);
  apsis_glk_set_font (apsis_out (build),
                      lit_background ? apsis_build_inverse_font (build, block->font) : block->font->id);
  apsis_template_slot (build, apsis_glk_set_cursor_coordinate (apsis_out (build), 0, y), "x",
                       (ApsisSlot){ .from = block->box.x, .to = (int) block->align });
  apsis_template_end (build, &binding->before);
  apsis_template_begin (build);
  if (lit_background)
    apsis_glk_set_box_space_mode (apsis_out (build), 0);
  apsis_template_end (build, &binding->after);
}

static void
paint_background (ApsisBuild *build, gconstpointer colour)
{
  apsis_paint_box (build, build->piece->box, 0, 0, *(const ApsisColour *) colour);
}

/* With the Latin letters that lean out the farthest. */
static ApsisLabelRoom
find_room (ApsisBuild *build, const ApsisTextBlock *block)
{
  g_auto (GStrv) texts = apsis_widget_list_known_texts (build);
  g_autofree char *joined = g_strjoinv ("", texts);
  g_autofree char *clusters = apsis_phrases_list_characters (block->font->phrases);
  g_autofree char *known =
      g_strconcat (joined, build->piece->binding->unit, apsis_text_needs_shaping (joined) ? clusters : "",
                   build->piece->binding->decimals < 0 ? "fj" : "", NULL);

  if (apsis_node_is_set (build->piece->node, "rotation"))
    return (ApsisLabelRoom){ .box = block->box, .valign = block->valign };
  return apsis_label_find_room (build, block, known);
}

static void
bind_gtt_label (ApsisBuild *build, int id, const ApsisTextBlock *block, ApsisColour background)
{
  static const int justifications[] = { 0, 2, 1 };
  int inset = apsis_target_has_quirk (&build->target, APSIS_QUIRK_INSET_LABEL) ? APSIS_LABEL_INSET : 0;
  ApsisLabelRoom room = find_room (build, block);
  ApsisRect box = apsis_rect (room.box.x - inset, room.box.y - inset, room.box.width + inset, room.box.height + inset);
  g_autofree char *before = g_strnfill (room.before, ' ');
  g_autofree char *behind = g_strnfill (room.behind, ' ');

  build->piece->bounds = apsis_rect_union (build->piece->bounds, room.box);
  apsis_paint (build, block->box, APSIS_BAKE_AUTO, paint_background, &background);
  apsis_emit_font (build, block->font);
  apsis_gtt_create_label (apsis_out (build), id, APSIS_BOX (box), apsis_node_int (build->piece->node, "rotation"),
                          justifications[room.valign], justifications[block->align], block->font->id,
                          APSIS_RGB (block->colour));
  apsis_template_begin (build);
  apsis_gtt_update_label_utf8 (apsis_out (build), id, before);
  apsis_template_end_before_nul (build);
  g_bytes_unref (build->piece->binding->after);
  build->piece->binding->after = g_bytes_new (behind, room.behind + 1);
}

/* Firmware 2.0 has no labels: the box is painted again, and the text is printed in a window of one line. */
static void
bind_gtt_text (ApsisBuild *build, const ApsisTextBlock *block, ApsisColour background)
{
  ApsisRect box = block->box;
  int height = MIN (block->font->height, box.height);

  apsis_template_clear_label (build, box, background);
  apsis_template_print_line (
      build, block, apsis_rect (box.x, box.y + (box.height - height) * (int) block->valign / 2, box.width, height));
}

static void
bind_glk (ApsisBuild *build, int id, const ApsisTextBlock *block, ApsisColour background)
{
  gboolean scrolls = id >= 0 && apsis_node_is_set (build->piece->node, "scroll")
                     && apsis_build_has (build, APSIS_CMD_INIT_SCROLLING_LABEL);

  apsis_bind_font (build, block->font, scrolls ? 0 : block->box.width);
  if (id >= 0)
    bind_glk_label (build, id, block, !apsis_colour_is_lit (block->colour));
  else
    bind_glk_text (build, block, !apsis_colour_is_lit (block->colour));
}

/* The longest line that the box holds at such an angle. */
static int
room_along (const ApsisTextBlock *block, int degrees)
{
  double across = fabs (cos (degrees * G_PI / 180)), down = fabs (sin (degrees * G_PI / 180));

  if (degrees % 90 == 0)
    return degrees % 180 == 0 ? block->box.width : block->box.height;
  return MAX ((int) MIN ((block->box.width - block->font->height * down) / across,
                         (block->box.height - block->font->height * across) / down),
              1);
}

static void
bind_gtt (ApsisBuild *build, int id, const ApsisTextBlock *block, ApsisColour background)
{
  apsis_bind_font (build, block->font,
                   id >= 0 ? room_along (block, apsis_node_int (build->piece->node, "rotation")) : block->box.width);
  if (id >= 0)
    bind_gtt_label (build, id, block, background);
  else
    bind_gtt_text (build, block, background);
}

static const struct
{
  ApsisCommandId command; /* makes a label; where the firmware lacks it, .bind gets the id -1 */
  gboolean turns;         /* labels can be turned */
  void (*bind) (ApsisBuild *build, int id, const ApsisTextBlock *block, ApsisColour background);
} ways[] = {
  [APSIS_DIALECT_GLK] = { .command = APSIS_CMD_INIT_LABEL, .bind = bind_glk },
  [APSIS_DIALECT_GTT] = { .command = APSIS_CMD_CREATE_LABEL, .turns = TRUE, .bind = bind_gtt },
};

static gboolean
can_show (ApsisBuild *build, const ApsisTextBlock *block)
{
  if (block->wrap
      && (apsis_node_is_set (build->piece->node, "scroll") || apsis_node_is_set (build->piece->node, "rotation")))
    apsis_report_warning (build, "unsupported", _ ("A label that wraps neither scrolls nor turns."));
  if (apsis_node_is_set (build->piece->node, "scroll"))
    apsis_build_needs (build, APSIS_CMD_INIT_SCROLLING_LABEL, APSIS_SEVERITY_WARNING, _ ("The label stands still."));
  if (!ways[build->dialect->id].turns && apsis_node_is_set (build->piece->node, "rotation"))
    apsis_report_warning (build, "unsupported", _ ("Only a GTT can turn a label. This one stays upright."));
  if (ways[build->dialect->id].turns && apsis_node_is_set (build->piece->node, "rotation"))
    apsis_build_needs (build, APSIS_CMD_CREATE_LABEL, APSIS_SEVERITY_WARNING, _ ("The text stays upright."));
  return !apsis_rect_is_empty (block->box) && apsis_font_takes_values (build, block->font);
}

static void
check_text (ApsisBuild *build, const ApsisNode *node, ApsisTextBlock block)
{
  const ApsisBinding *binding = build->piece->binding;
  g_autofree char *needed =
      g_strconcat (binding->decimals >= 0 ? "0123456789-" : "", binding->decimals > 0 ? "." : "", binding->unit, NULL);
  g_autofree char *text = NULL;
  g_auto (GStrv) known = apsis_widget_list_known_texts (build);
  double number;
  const char *first = apsis_node_is_set (node, "text") ? block.text : apsis_node_text (node, "sample");
  gboolean fixed = apsis_piece_has_fixed_text (build->piece);

  if (fixed || apsis_node_is_set (node, "variable"))
    first = fixed ? block.text : "";
  text = !fixed && binding->decimals >= 0 && apsis_number_parse (first, &number)
             ? apsis_binding_format (binding, number)
             : g_strdup (first);
  /* Text that moves or is turned may be longer than the box is wide. */
  block.text = text;
  if ((binding->font != NULL && binding->room == 0) || apsis_node_int (node, "rotation") % 180 != 0)
    block.box = apsis_rect (0, 0, G_MAXINT16, G_MAXINT16);
  apsis_text_check (build, &block);
  for (char **other = known; *other != NULL; other++)
    {
      block.text = *other;
      if (strcmp (*other, first) != 0)
        apsis_text_check (build, &block);
    }
  block.box = apsis_rect (0, 0, G_MAXINT16, G_MAXINT16);
  block.text = needed;
  apsis_text_check (build, &block);
}

/* Its digits may be the widest ones. */
static int
number_width (const ApsisBinding *binding, double number)
{
  char digits[G_ASCII_DTOSTR_BUF_SIZE];
  g_autofree char *format = g_strdup_printf ("%%.%df", MAX (binding->decimals, 0));

  g_strdelimit (g_ascii_formatd (digits, sizeof digits, format, number), "012345679", '8');
  return apsis_measures_width (binding->measures, digits) + apsis_measures_width (binding->measures, binding->unit);
}

static int
widest_of (const ApsisBinding *binding, GStrv texts, gboolean are_numbers)
{
  int widest = 0;
  double number;

  for (char **text = texts; text != NULL && *text != NULL; text++)
    widest = MAX (widest, are_numbers && apsis_number_parse (*text, &number)
                              ? number_width (binding, number)
                              : apsis_measures_width (binding->measures, *text));
  return widest;
}

/* By its choices, its range or its samples, or else all its room; 0 for a label that only has words of its own. */
static int
widest_value (ApsisBuild *build)
{
  const ApsisBinding *binding = build->piece->binding;
  g_autoptr (ApsisDeclaration) own = apsis_declare_widget (build->piece->node, binding->name);
  const ApsisDeclaration *shown = apsis_widget_variable (build);
  const ApsisVariable *variable = (shown != NULL ? shown : own)->variable;
  gboolean is_number = variable->type == APSIS_VARIABLE_NUMBER;

  if (variable->captions != NULL)
    return widest_of (binding, variable->captions, FALSE);
  if (is_number && isfinite (variable->minimum) && isfinite (variable->maximum))
    return MAX (number_width (binding, variable->minimum), number_width (binding, variable->maximum));
  if (variable->samples != NULL)
    return widest_of (binding, variable->samples, is_number);
  return shown == NULL && !is_number && apsis_node_is_set (build->piece->node, "text") ? 0 : binding->room;
}

/* Notes what its values reach over, and how far a number can before it is hidden. */
static void
measure_values (ApsisBuild *build, const ApsisTextBlock *block)
{
  ApsisPiece *piece = build->piece;
  ApsisRect box = block->box, line = box;
  int width;

  if (piece->binding->room == 0 || apsis_piece_has_fixed_text (piece) || apsis_node_is_set (piece->node, "rotation"))
    return;
  if (!block->wrap && block->font->height < box.height)
    line = apsis_rect (box.x, box.y + (box.height - block->font->height) * (int) block->valign / 2, box.width,
                       block->font->height);
  /* Most text leaves the top and bottom of an outline font's line empty. */
  if (block->font->height >= 10)
    line = apsis_rect (line.x, line.y + block->font->height / 5, line.width, line.height - block->font->height / 5 * 2);
  width = MIN (widest_value (build), box.width);
  piece->widest = apsis_rect (box.x + (box.width - width) * (int) block->align / 2, line.y, width, line.height);
  piece->number_room = apsis_covers_leave_room (piece->covers, line, block->align);
}

static ApsisRect
settle_box (ApsisBuild *build)
{
  ApsisTextBlock block = apsis_widget_text (build, build->piece->box);
  g_auto (GStrv) known = NULL;
  int height = block.font->height;

  block.wrap = apsis_node_bool (build->piece->node, "wrap");
  block.spacing = APSIS_LABEL_LINE_SPACING;
  known = block.wrap ? apsis_widget_list_known_texts (build) : NULL;
  for (char **text = known; text != NULL && *text != NULL; text++)
    {
      block.text = *text;
      height = MAX (height, apsis_text_measure (&block).height);
    }
  if (build->piece->box.height == 0)
    build->piece->box.height = height + 2;
  return apsis_rect_intersect (build->piece->box, build->screen);
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisTextBlock block = apsis_widget_text (build, settle_box (build));
  ApsisColour background = apsis_widget_text_colours (build, &block);
  gboolean wraps = apsis_node_bool (node, "wrap");
  gboolean native = !wraps && apsis_widget_is_native (build, ways[build->dialect->id].command);
  int id = native ? apsis_widget_id (build) : -1;
  ApsisBinding *binding;

  block.wrap = wraps;
  block.spacing = APSIS_LABEL_LINE_SPACING;
  if (!can_show (build, &block) || (native && id < 0))
    return;
  binding = apsis_bind (build, APSIS_VALUE_TEXT, id);
  binding->decimals = (int) apsis_node_choice (node, "format") - 1;
  if (!apsis_number_parse (block.text, &binding->initial))
    binding->initial = 0;
  g_free (binding->unit);
  binding->unit = g_strdup (apsis_node_text (node, "unit"));
  if (wraps)
    apsis_bind_lines (build, &block, background);
  else
    ways[build->dialect->id].bind (build, id, &block, background);
  check_text (build, node, block);
  measure_values (build, &block);
}

/* One with a number format and no text is a reading, and is unknown at first. */
static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  gboolean numeric = apsis_node_choice (node, "format") > 0;

  declaration->variable->type = numeric ? APSIS_VARIABLE_NUMBER : APSIS_VARIABLE_TEXT;
  declaration->variable->decimals = (int) apsis_node_choice (node, "format") - 1;
  declaration->holds_text = TRUE;
  g_free (declaration->variable->unit);
  declaration->variable->unit = g_strdup (apsis_node_text (node, "unit"));
  if (!numeric || apsis_node_is_set (node, "text"))
    apsis_declaration_set_start (declaration, apsis_node_text (node, "text"));
}

/* clang-format off */
const ApsisKind apsis_label_kind = {
  WIDGET_KIND ("label", N_ ("Label"), N_ ("A line of text or a number that changes."), .compile = compile,
               .declare = declare, .shows = SHOWS (NUMBER) | SHOWS (BOOLEAN) | SHOWS (CHOICE) | SHOWS (TEXT),
               .pool = APSIS_POOL_LABELS, .named = TRUE, .colour = "{'width': <120>, 'height': <28>}",
               /* Translators: this must fit a small box, so use at most 8 letters. */
               .brief = NC_ ("brief", "Label")),
  .properties = (const ApsisProperty[]){
    NAME_PROPERTY,
    POSITION_PROPERTIES,
    PROPERTY (INT, "width", N_ ("Width"), N_ ("In pixels."), IN_PLACE, RANGE (1, APSIS_MAX_COORDINATE, 60),
              .flags = APSIS_PROPERTY_HORIZONTAL),
    PROPERTY (INT, "height", N_ ("Height"), N_ ("In pixels; 0 is what its contents take."), IN_PLACE,
              RANGE (0, APSIS_MAX_COORDINATE, 0), .flags = APSIS_PROPERTY_VERTICAL, .unset = N_ ("Auto")),
    FONT_PROPERTY,
    PROPERTY (TEXT, "text", N_ ("Text"), N_ ("What it shows at first."), IN_TEXT),
    ALIGN_PROPERTIES ("middle"),
    PROPERTY (BOOL, "wrap", N_ ("Wrap"), N_ ("Breaks text into as many lines as its height holds."), IN_TEXT,
              .format = 2),
    VARIABLE_PROPERTIES,
    PHRASES_PROPERTY (IN_VALUE),
    PROPERTY (CHOICE, "format", N_ ("Numbers"), N_ ("How many decimals a number is shown with."), IN_VALUE,
              CHOICES ({ "text", N_ ("As they come") }, { "0", "0" }, { "0.0", "0.0" }, { "0.00", "0.00" },
                       { "0.000", "0.000" }, { "0.0000", "0.0000" }), .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (TEXT, "unit", N_ ("Unit"), N_ ("Follows a number; begin it with a space if you want one."), IN_VALUE,
              .flags = APSIS_PROPERTY_OPTIONAL),
    TEXT_LOOK_PROPERTIES,
    PROPERTY (INT, "rotation", N_ ("Rotation"), N_ ("Degrees clockwise."), IN_LOOK, RANGE (-360, 360, 0), IN_COLOUR),
    PROPERTY (CHOICE, "scroll", N_ ("Scroll"), N_ ("Moves the text, on a GLK with firmware 8.6."), IN_LOOK,
              CHOICES ({ "none", N_ ("None") }, { "left", N_ ("To the left") }, { "right", N_ ("To the right") },
                       { "bounce", N_ ("To and fro") }), .needs = APSIS_CAN_SCROLLING_LABELS),
    PROPERTY (INT, "scroll-delay", N_ ("Scroll delay"), N_ ("Milliseconds for each step."), IN_LOOK,
              RANGE (10, 65535, 300), .needs = APSIS_CAN_SCROLLING_LABELS),
    ID_PROPERTY,
    END_WIDGET,
  },
};
/* clang-format on */
