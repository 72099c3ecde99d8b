/* A column of rows that scrolls, with a heading and a scroll bar. */
#include "compiler/widgets/menus/rows.h"

#include "compiler/widgets/menus/row-moving.h"
#include "compiler/widgets/menus/signs.h"
#include "compiler/widgets/menus/stepping.h"

#include <math.h>

/* Turning a page sends every row again, which with more of them would take too long on a slow line. */
#define USUAL_SLOTS 8
#define MOST_SLOTS 32
/* Rows are made lower than a finger would like, for there to be so many if it has them. */
#define FEW_SLOTS 3

static void
choose_slots (ApsisRows *rows, ApsisBuild *build, int height, int font_height, int few)
{
  int own = apsis_node_int (build->piece->source, "row-height");
  int tight = font_height + (build->in_colour ? font_height / 2 : 3);
  int wanted =
      apsis_build_can (build, APSIS_CAN_TOUCH) ? MAX (font_height + (build->in_colour ? 22 : 9), tight) : tight;

  if (own > 0)
    {
      rows->pitch = MAX (own, font_height + 1);
      rows->slots = MIN (height / rows->pitch, MOST_SLOTS);
      return;
    }
  rows->slots = CLAMP (height / wanted, MIN (height / tight, few), USUAL_SLOTS);
  rows->slots = MAX (rows->slots, height > font_height);
  rows->pitch = height / MAX (rows->slots, 1);
}

static void
place_bar (ApsisRows *rows, const ApsisBuild *build)
{
  gboolean touch = apsis_build_can (build, APSIS_CAN_TOUCH);
  int thumb = build->in_colour ? 6 : 3, gap = build->in_colour ? 4 : 1;
  int width = touch ? MIN (rows->sign_size * (build->in_colour ? 3 : 2) + 1, rows->box.width / 4) : thumb;
  int button = touch ? MIN (rows->pens.height, rows->box.height / 3) : 0;

  width = MAX (width, thumb);
  rows->bar = apsis_rect_band (rows->box, APSIS_TOWARD_LEFT, 0, width);
  rows->box.width -= width + gap;
  rows->buttons[0] = apsis_rect_band (rows->bar, APSIS_TOWARD_DOWN, 0, button);
  rows->buttons[1] = apsis_rect_band (rows->bar, APSIS_TOWARD_UP, 0, button);
  button += button > 0 && build->in_colour ? gap : 0;
  rows->track = apsis_rect (rows->bar.x + (width - thumb) / 2, rows->bar.y + button, thumb,
                            MAX (rows->bar.height - 2 * button, 1));
}

static void
paint_frame (const ApsisRows *rows, ApsisBuild *build)
{
  g_autoptr (GArray) lines = g_array_new (FALSE, FALSE, sizeof (ApsisRect));

  for (int slot = 1; build->in_colour && slot < rows->slots; slot++)
    g_array_append_vals (lines,
                         &(ApsisRect){ .x = rows->box.x + rows->padding,
                                       .y = rows->box.y + slot * rows->pitch - 1,
                                       .width = rows->box.width - 2 * rows->padding,
                                       .height = 1 },
                         1);
  apsis_pens_paint_frame (&rows->pens, build, lines);
}

gboolean
apsis_rows_init (ApsisRows *rows, ApsisBuild *build, const char *text, guint least, guint most)
{
  ApsisRect inside = apsis_inside_frame (build);
  int font_height = apsis_measure_in_looks (build, "").height;
  gboolean usable = apsis_pens_init (&rows->pens, build, text);

  rows->padding = build->in_colour ? font_height * 2 / 3 : 3;
  choose_slots (rows, build, inside.height, font_height, (int) CLAMP (most, least, FEW_SLOTS));
  rows->sign_size = MIN (apsis_sign_size (font_height), (rows->pitch - 2) | 1);
  if (!usable || rows->slots < (int) least || inside.width < 2 * rows->padding + 5 * rows->sign_size)
    {
      if (usable)
        apsis_report_too_small (build);
      apsis_pens_paint_frame (&rows->pens, build, NULL);
      return FALSE;
    }
  /* In colour a line lies between two rows. */
  rows->pens.height = rows->pitch - (build->in_colour ? 1 : 0);
  rows->box = inside;
  rows->box.height = (rows->slots - 1) * rows->pitch + rows->pens.height;
  rows->box.y += (inside.height - rows->box.height) / 2;
  if ((int) most > rows->slots)
    place_bar (rows, build);
  for (guint i = 0; i < 4 && !apsis_rect_is_empty (rows->buttons[0]); i++)
    rows->arrows[i / 2][i % 2] =
        apsis_keep_sign_button (build, &rows->pens, i / 2 == 0 ? APSIS_SIGN_UP : APSIS_SIGN_DOWN,
                                i % 2 == 0 ? APSIS_PEN_DIM : APSIS_PEN_PLAIN, rows->buttons[0]);
  paint_frame (rows, build);
  apsis_take_operator (build);
  return TRUE;
}

void
apsis_rows_add_areas (const ApsisRows *rows, ApsisBuild *build, guint each)
{
  /* Beside a pop-up that hides its rows, a scroll bar would stand there for nothing. */
  if (!apsis_rect_is_empty (rows->bar))
    apsis_piece_add_area (build->piece, apsis_rect_union (rows->box, rows->bar));
  for (guint i = 0; i < rows->slots * each; i++)
    apsis_piece_add_area (build->piece, apsis_rect_band (rows->box, APSIS_TOWARD_DOWN, (int) (i / each) * rows->pitch,
                                                         rows->pens.height));
}

/* In another language or theme a widget may have another number of slots, and then scrolls on its own there. */
static char *
name_purpose (const ApsisRows *rows)
{
  return g_strdup_printf ("scroll %d", rows->slots);
}

ApsisScroll
apsis_scroll_get (ApsisLowering *lowering, const ApsisRows *rows, guint most, ApsisTerm headed)
{
  g_autofree char *purpose = name_purpose (rows);
  ApsisCell cells =
      apsis_lower_memory (lowering, lowering->piece->source, purpose, apsis_cell_type_for (most), 3, NULL);

  return (ApsisScroll){ .rows = rows,
                        .lowering = lowering,
                        .top = cells,
                        .count = apsis_cell_after (cells, 1),
                        .position = apsis_cell_after (cells, 2),
                        .headed = headed };
}

void
apsis_scroll_watch (const ApsisScroll *scroll, const ApsisCode *routine)
{
  g_autofree char *purpose = name_purpose (scroll->rows);

  apsis_lower_watching (scroll->lowering, purpose, routine);
}

/* How many rows show at once. */
static ApsisTerm
room_of (const ApsisScroll *scroll)
{
  return apsis_subtract (apsis_constant (scroll->rows->slots), scroll->headed);
}

ApsisTerm
apsis_scroll_position (const ApsisScroll *scroll, ApsisTerm slot)
{
  return apsis_subtract (apsis_add (apsis_load (scroll->top), slot), scroll->headed);
}

static void
scroll_to (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm top)
{
  ApsisTerm last = apsis_subtract (apsis_load (scroll->count), room_of (scroll));

  apsis_code_store (code, scroll->top, apsis_clamp (apsis_minimum (top, last), 0, INFINITY));
}

void
apsis_scroll_follow (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm count, ApsisTerm position)
{
  ApsisTerm top = apsis_load (scroll->top);
  ApsisTerm moved =
      apsis_and (apsis_known (position), apsis_not (apsis_equal (position, apsis_load (scroll->position))));
  ApsisTerm lowest = apsis_plus (apsis_subtract (position, room_of (scroll)), 1);

  apsis_code_store (code, scroll->count, count);
  if (!apsis_rect_is_empty (scroll->rows->bar))
    scroll_to (scroll, code, apsis_choose (moved, apsis_maximum (apsis_minimum (top, position), lowest), top));
  apsis_code_store (code, scroll->position, position);
}

void
apsis_scroll_reveal (const ApsisScroll *scroll, ApsisCode *code)
{
  apsis_code_store (code, scroll->position, apsis_constant (NAN));
}

static void
draw_thumb (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm hidden)
{
  const ApsisRows *rows = scroll->rows;
  ApsisRect track = rows->track;
  ApsisTerm share =
      apsis_floor (apsis_divide (apsis_times (room_of (scroll), track.height), apsis_load (scroll->count)));
  ApsisTerm size = LET (code, apsis_clamp (share, MIN (2 * track.width, track.height), INFINITY));
  ApsisTerm way = apsis_multiply (apsis_subtract (apsis_constant (track.height), size), apsis_load (scroll->top));

  apsis_code_rect (scroll->lowering, code, rows->pens.faint,
                   scroll->lowering->build->in_colour ? track : apsis_rect (track.x + 1, track.y, 1, track.height));
  apsis_code_box (scroll->lowering, code, rows->pens.inks[APSIS_PEN_DIM], apsis_constant (track.x),
                  apsis_plus (apsis_floor (apsis_divide (way, hidden)), track.y), apsis_constant (track.width), size);
}

int
apsis_scroll_draw_bar (const ApsisScroll *scroll, ApsisCode *code)
{
  const ApsisRows *rows = scroll->rows;
  ApsisLowering *lowering = scroll->lowering;
  ApsisTerm top = apsis_load (scroll->top), hidden;

  if (apsis_rect_is_empty (rows->bar) || lowering->area > 0)
    return (int) lowering->area - !apsis_rect_is_empty (rows->bar);
  apsis_scroll_move_rows (scroll, code);
  hidden = LET (code, apsis_subtract (apsis_load (scroll->count), room_of (scroll)));
  /* In colour the track wipes out the thumb. */
  if (!lowering->build->in_colour)
    apsis_code_rect (lowering, code, rows->pens.papers[APSIS_PEN_PLAIN], rows->bar);
  apsis_code_if (code, apsis_less (apsis_constant (0), hidden));
  draw_thumb (scroll, code, hidden);
  for (guint i = 0; i < 2 && !apsis_rect_is_empty (rows->buttons[i]); i++)
    apsis_code_picture (lowering, code,
                        apsis_choose (i == 0 ? top : apsis_less (top, hidden), apsis_constant (rows->arrows[i][TRUE]),
                                      apsis_constant (rows->arrows[i][FALSE])),
                        apsis_constant (rows->buttons[i].x), apsis_constant (rows->buttons[i].y));
  if (lowering->build->in_colour)
    {
      apsis_code_else (code);
      apsis_code_rect (lowering, code, rows->pens.papers[APSIS_PEN_PLAIN], rows->bar);
    }
  apsis_code_end (code);
  return -1;
}

int
apsis_rows_heading_top (const ApsisRows *rows)
{
  return rows->box.y - (rows->pens.height > rows->pens.font_height ? 1 : 0);
}

void
apsis_rows_draw_heading (const ApsisRows *rows, ApsisLowering *lowering, ApsisCode *code)
{
  ApsisRect cell = apsis_rect_band (rows->box, APSIS_TOWARD_DOWN, 0, rows->pens.height);
  int gap = cell.height > rows->pens.font_height + 5 ? 1 : 0;

  apsis_code_cell (&rows->pens, lowering, code, apsis_constant (APSIS_PEN_HEADING), apsis_constant (cell.x),
                   apsis_constant (cell.y), apsis_constant (cell.width));
  /* In colour its ink sets it apart. */
  if (!lowering->build->in_colour)
    apsis_code_rect (lowering, code, rows->pens.faint, apsis_rect_band (cell, APSIS_TOWARD_UP, gap, 1));
}

/* The upper half of the scroll bar goes a page up, and the lower half a page down. One row stays in sight. */
static void
answer_bar (const ApsisScroll *scroll, ApsisCode *code, ApsisCell anchor, ApsisCell held)
{
  ApsisRect bar = scroll->rows->bar;
  int middle = bar.y + bar.height / 2;
  ApsisTerm page = apsis_clamp (apsis_plus (room_of (scroll), -1), 1, INFINITY);
  ApsisTerm upper = apsis_less (APSIS_CONTROL_Y, apsis_constant (middle));

  apsis_code_if (code,
                 apsis_and (apsis_at_most (apsis_constant (bar.x), APSIS_CONTROL_X), apsis_is_press_or_repeat ()));
  apsis_code_repeat_while_held (code);
  apsis_code_store (code, anchor, apsis_constant (NAN));
  apsis_code_store (code, held, apsis_constant (NAN));
  scroll_to (scroll, code, apsis_add (apsis_load (scroll->top), apsis_choose (upper, apsis_negate (page), page)));
  apsis_code_result (code, apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
}

/* A finger that has moved by a whole row is dragging, and chooses nothing. */
static void
answer_drag (const ApsisScroll *scroll, ApsisCode *code, ApsisCell anchor, ApsisCell held)
{
  int pitch = scroll->rows->pitch;
  ApsisTerm way =
      LET (code, apsis_divide (apsis_subtract (apsis_load (anchor), APSIS_CONTROL_Y), apsis_constant (pitch)));
  ApsisTerm steps = LET (code, apsis_choose (apsis_less (way, apsis_constant (0)),
                                             apsis_negate (apsis_floor (apsis_negate (way))), apsis_floor (way)));

  apsis_code_if (code, apsis_and (steps, apsis_not (apsis_phase_is (APSIS_RT_CANCEL))));
  scroll_to (scroll, code, apsis_add (apsis_load (scroll->top), steps));
  apsis_code_store (code, anchor, apsis_subtract (apsis_load (anchor), apsis_times (steps, pitch)));
  apsis_code_store (code, held, apsis_constant (NAN));
  apsis_code_end (code);
}

void
apsis_scroll_answer (const ApsisScroll *scroll, ApsisCode *code, const ApsisCode *point, const ApsisCode *choose)
{
  const ApsisRows *rows = scroll->rows;
  const ApsisPiece *piece = scroll->lowering->piece;
  ApsisCell anchor = apsis_lower_memory (scroll->lowering, piece->source, "anchor", APSIS_CELL_NUMBER, 1, NULL);
  ApsisCell held = apsis_lower_memory (scroll->lowering, piece->source, "held", APSIS_CELL_BYTE, 1, NULL);
  ApsisTerm slot =
      apsis_floor (apsis_divide (apsis_plus (APSIS_CONTROL_Y, -rows->box.y), apsis_constant (rows->pitch)));
  ApsisTerm inside =
      apsis_equal (APSIS_CONTROL_X, apsis_clamp (APSIS_CONTROL_X, piece->box.x, apsis_rect_right (piece->box)));

  if (!apsis_rect_is_empty (rows->bar))
    answer_bar (scroll, code, anchor, held);
  apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
  apsis_code_store (code, anchor, APSIS_CONTROL_Y);
  apsis_code_store (code, held, apsis_clamp (slot, 0, rows->slots - 1));
  if (point != NULL)
    apsis_code_do (code, apsis_call (point, apsis_load (held)));
  apsis_code_end (code);
  answer_drag (scroll, code, anchor, held);
  apsis_code_if (code,
                 apsis_and (apsis_phase_is (APSIS_RT_RELEASE), apsis_and (apsis_known (apsis_load (held)), inside)));
  apsis_code_do (code, apsis_call (choose, apsis_load (held)));
  apsis_code_end (code);
}

/* A key that is held stops at the end. Pressed there, it leads on to another control if there is one. */
ApsisTerm
apsis_scroll_steer (const ApsisScroll *scroll, ApsisCode *code, ApsisTerm step)
{
  ApsisTerm count = apsis_load (scroll->count), now = apsis_load (scroll->position);
  ApsisTerm next = LET (code, apsis_choose (apsis_known (now), apsis_add (now, step), apsis_load (scroll->top)));
  ApsisTerm within = apsis_modulo (next, count), pressed = apsis_phase_is (APSIS_RT_PRESS);
  gboolean shared = scroll->lowering->shares_focus, wraps = apsis_node_bool (scroll->lowering->piece->source, "wrap");

  apsis_scroll_reveal (scroll, code);
  apsis_code_if (code, apsis_not (wraps ? apsis_or (apsis_equal (next, within), apsis_and (pressed, count))
                                        : apsis_equal (next, within)));
  apsis_code_result (code,
                     shared ? apsis_choose (pressed, apsis_constant (APSIS_RT_PASSED), apsis_constant (APSIS_RT_TAKEN))
                            : apsis_constant (APSIS_RT_TAKEN));
  apsis_code_end (code);
  return wraps ? within : next;
}
