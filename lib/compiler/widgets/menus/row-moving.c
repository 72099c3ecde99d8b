/* Moving a column's rows on the glass. */
#include "compiler/widgets/menus/row-moving.h"

#include "compiler/entry/focus-marks.h"
#include "compiler/instruments/pen.h"

/* So many rows are sent again within 400 bytes, and the host is spared the code. */
#define FEW_IN_COLOUR 5
#define FEW_IN_MONO 8

/* What lies on the rows would move with them. */
static gboolean
is_overlaid (const ApsisLowering *lowering, ApsisRect box)
{
  const GPtrArray *parts = lowering->build->scene->parts;

  for (guint i = parts->len; i-- > 0;)
    {
      const ApsisPart *part = parts->pdata[i];

      if (g_ptr_array_find (part->pieces, lowering->piece, NULL))
        break;
      if (apsis_rect_overlaps (part->bounds, box) && !apsis_focus_surrounds (part, box))
        return TRUE;
    }
  return FALSE;
}

static gboolean
can_move (const ApsisScroll *scroll)
{
  const ApsisBuild *build = scroll->lowering->build;
  const ApsisRows *rows = scroll->rows;

  return scroll->lowering->whole && !apsis_rect_is_empty (rows->bar)
         && rows->slots > (build->in_colour ? FEW_IN_COLOUR : FEW_IN_MONO)
         && apsis_build_has (build, build->in_colour ? APSIS_CMD_SCROLL : APSIS_CMD_SCROLL_SCREEN)
         && !is_overlaid (scroll->lowering, rows->box);
}

static ApsisTerm
top_of (const ApsisRows *rows, ApsisTerm slot)
{
  return apsis_plus (apsis_times (slot, rows->pitch), rows->box.y);
}

ApsisTerm
apsis_scroll_top_of (const ApsisScroll *scroll, ApsisTerm slot)
{
  if (!can_move (scroll))
    return top_of (scroll->rows, slot);
  return apsis_choose (apsis_in_mode (APSIS_RT_PROBE), apsis_constant (0), top_of (scroll->rows, slot));
}

/* In colour, the place that is left empty has lost the line between two rows. */
static void
move_pixels (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm step)
{
  const ApsisRows *rows = scroll->rows;
  const ApsisBuild *build = scroll->lowering->build;
  ApsisWriter out = apsis_pen_writer (build, code);
  ApsisRect box = rows->box;
  ApsisTerm top = top_of (rows, scroll->headed), pixels = apsis_times (step, -rows->pitch);
  ApsisTerm below_line =
      apsis_choose (apsis_is (step, 1), apsis_constant (rows->slots - 1), apsis_plus (scroll->headed, 1));

  if (!build->in_colour)
    {
      APSIS_PEN_FILL_IN (code, apsis_glk_scroll_screen (out, APSIS_CORNERS (box), 0, 0), top,
                         apsis_constant (apsis_rect_right (box)), apsis_constant (apsis_rect_bottom (box)),
                         apsis_constant (0), pixels);
      return;
    }
  apsis_gtt_set_background_drawing_color (out, APSIS_RGB (rows->pens.papers[APSIS_PEN_PLAIN]));
  APSIS_PEN_FILL_IN (code, apsis_gtt_scroll (out, APSIS_BOX (box), 0, 0), top, apsis_constant (box.width),
                     apsis_subtract (apsis_constant (box.y + box.height), top), apsis_constant (0), pixels);
  apsis_code_box (scroll->lowering, code, rows->pens.faint, apsis_constant (box.x + rows->padding),
                  apsis_plus (top_of (rows, below_line), -1), apsis_constant (box.width - 2 * rows->padding),
                  apsis_constant (1));
}

/* They move one by one, beginning at the end towards which they go. */
static void
move_items (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm step)
{
  guint count = apsis_piece_count_items (scroll->lowering->piece) - 1, each = count / scroll->rows->slots;
  guint own = scroll->lowering->item;
  ApsisTerm first = apsis_plus (apsis_times (scroll->headed, each), own + 1), last = apsis_constant (own + count);
  ApsisCell to = apsis_code_let (code, apsis_choose (apsis_is (step, 1), first, last));
  ApsisTerm from = apsis_add (apsis_load (to), apsis_times (step, each));

  apsis_code_while (code, apsis_and (apsis_at_most (first, from), apsis_at_most (from, last)));
  apsis_code_moved (code, from, apsis_load (to));
  apsis_code_store (code, to, apsis_add (apsis_load (to), step));
  apsis_code_end (code);
}

void
apsis_scroll_move_rows (const ApsisScroll *scroll, ApsisCode *code)
{
  ApsisTerm top = apsis_load (scroll->top), step;
  ApsisCell drawn;

  if (!can_move (scroll))
    return;
  drawn = apsis_lower_memory (scroll->lowering, scroll->lowering->piece->source, "top that was drawn",
                              APSIS_CELL_NUMBER, 1, NULL);
  step = LET (code, apsis_subtract (top, apsis_load (drawn)));
  apsis_code_op_with (code, APSIS_RT_OP_NOTE, top);
  apsis_code_store (code, drawn, top);
  apsis_code_if (code, apsis_and (apsis_and (apsis_in_mode (APSIS_RT_UPDATE), apsis_hosted ()),
                                  apsis_is (apsis_multiply (step, step), 1)));
  move_pixels (scroll, code, step);
  move_items (scroll, code, step);
  apsis_code_end (code);
}
