/* Where a label's lines lie. */
#include "compiler/widgets/label-lines.h"

#include "compiler/gtt/gtt-artwork.h"

static void
add_slots (ApsisBuild *build, const ApsisCommand *cursor, const ApsisTextBlock *block, int top)
{
  apsis_template_slot (build, cursor, "x", (ApsisSlot){ .from = block->box.x, .to = (int) block->align });
  apsis_template_slot (build, cursor, "y", (ApsisSlot){ .from = top });
}

static void
bind_glk (ApsisBuild *build, const ApsisTextBlock *block, ApsisColour background)
{
  ApsisBinding *binding = build->piece->binding;
  gboolean lit = !apsis_colour_is_lit (block->colour);
  int font = lit ? apsis_build_inverse_font (build, block->font) : block->font->id;
  int top = MIN (block->box.y, MAX (build->screen.height - block->font->height, 0));

  build->piece->bounds = apsis_rect_intersect (
      apsis_rect_union (block->box, apsis_rect (block->box.x, top, 1, block->font->height)), build->screen);
  apsis_template_begin (build);
  apsis_glk_draw_filled_rectangle (apsis_out (build), lit, APSIS_CORNERS (build->piece->bounds));
  binding->lines.start = build->out->len;
  if (lit)
    apsis_glk_set_box_space_mode (apsis_out (build), 1);
  apsis_glk_set_font (apsis_out (build), font);
  add_slots (build, apsis_glk_set_cursor_coordinate (apsis_out (build), 0, 0), block, top);
  apsis_template_end (build, &binding->before);
  apsis_template_begin (build);
  if (lit)
    apsis_glk_set_box_space_mode (apsis_out (build), 0);
  apsis_template_end (build, &binding->after);
}

static void
paint_background (ApsisBuild *build, gconstpointer colour)
{
  apsis_paint_box (build, build->piece->box, 0, 0, *(const ApsisColour *) colour);
}

void
apsis_template_clear_label (ApsisBuild *build, ApsisRect box, ApsisColour background)
{
  int beneath = background >= APSIS_OFF ? -1 : apsis_keep_baked (build, paint_background, &background);

  apsis_template_begin (build);
  if (beneath >= 0)
    apsis_gtt_display_bitmap (apsis_out (build), beneath, box.x, box.y);
  else
    {
      apsis_gtt_set_drawing_color (apsis_out (build), APSIS_RGB (background));
      apsis_gtt_fill_rectangle (apsis_out (build), APSIS_BOX (box));
    }
}

static void
bind_gtt (ApsisBuild *build, const ApsisTextBlock *block, ApsisColour background)
{
  ApsisBinding *binding = build->piece->binding;

  apsis_template_clear_label (build, block->box, background);
  binding->lines.start = build->out->len;
  apsis_gtt_set_font_window (apsis_out (build), APSIS_BOX (block->box));
  apsis_emit_font (build, block->font);
  apsis_gtt_set_font_color (apsis_out (build), APSIS_RGB (block->colour));
  add_slots (build, apsis_gtt_set_cursor (apsis_out (build), 0, 0), block, block->box.y);
  apsis_gtt_print_utf8 (apsis_out (build), "");
  apsis_template_end_before_nul (build);
  apsis_template_begin (build);
  apsis_append_u8 (build->out, 0);
  build->dialect->screens->set_defaults (build);
  apsis_template_end (build, &binding->after);
}

void
apsis_bind_lines (ApsisBuild *build, const ApsisTextBlock *block, ApsisColour background)
{
  static void (*const ways[]) (ApsisBuild *, const ApsisTextBlock *, ApsisColour) = {
    [APSIS_DIALECT_GLK] = bind_glk,
    [APSIS_DIALECT_GTT] = bind_gtt,
  };
  ApsisBinding *binding = build->piece->binding;

  apsis_bind_font (build, block->font, block->box.width);
  binding->lines.pitch = block->font->height + APSIS_LABEL_LINE_SPACING;
  binding->lines.height = MAX (block->box.height + APSIS_LABEL_LINE_SPACING, binding->lines.pitch);
  binding->lines.count = binding->lines.height / binding->lines.pitch;
  binding->lines.valign = block->valign;
  binding->max_bytes = MIN (binding->max_bytes * binding->lines.count, APSIS_RT_LONGEST_LINE);
  ways[build->dialect->id](build, block, background);
}

/* How many spaces make up for @overhang. The last pixel of a blended edge is not missed. */
static int
count_spaces (int overhang, int space)
{
  return overhang > 1 && space > 0 ? (overhang + space - 1) / space : 0;
}

ApsisLabelRoom
apsis_label_find_room (const ApsisBuild *build, const ApsisTextBlock *block, const char *known)
{
  const ApsisTextFont *font = block->font;
  int space = apsis_typeface_advance (font->face, &font->style, ' '), left = 0, right = 0, beyond = 0;
  ApsisRect box = block->box, line = apsis_rect (box.x, box.y + (box.height - font->height) * (int) block->valign / 2,
                                                 box.width, font->height);
  ApsisLabelRoom room = { .box = box, .valign = block->valign };
  gboolean clipped = FALSE;

  for (const char *at = known; *at != '\0'; at = g_utf8_next_char (at))
    {
      ApsisRect ink =
          apsis_rect_move (apsis_typeface_ink (font->face, &font->style, g_utf8_get_char (at)), 0, font->ascent);

      if (!apsis_typeface_has_glyph (font->face, g_utf8_get_char (at)) || apsis_rect_is_empty (ink))
        continue;
      left = MAX (left, -ink.x);
      right = MAX (right, ink.x + ink.width - apsis_typeface_advance (font->face, &font->style, g_utf8_get_char (at)));
      beyond = MAX (beyond, MAX (-ink.y, ink.y + ink.height - font->height));
      clipped |= line.y + ink.y < box.y || line.y + ink.y + ink.height > box.y + box.height;
    }
  beyond = MIN (beyond, MIN (line.y, build->screen.height - line.y - line.height));
  if (clipped && beyond > 0 && box.height >= font->height)
    room = (ApsisLabelRoom){ .box = apsis_rect (box.x, line.y - beyond, box.width, line.height + 2 * beyond),
                             .valign = 1 };
  if (!apsis_typeface_has_glyph (font->face, ' '))
    return room;
  if (block->align == 0 && count_spaces (left, space) * space <= box.x)
    room.before = count_spaces (left, space);
  if (block->align == 2 && box.x + box.width + count_spaces (right, space) * space <= build->screen.width)
    room.behind = count_spaces (right, space);
  room.box.x -= room.before * space;
  room.box.width += (room.before + room.behind) * space;
  return room;
}
