/* The code that draws a menu. All that a slot shows but its value follows from a key: its item times KEY_PENS, plus
 * its pen. */
#include "compiler/widgets/menus/menu-drawing.h"

#include "compiler/values/sayings.h"
#include "compiler/widgets/menus/menu-state.h"
#include "compiler/widgets/menus/row-moving.h"
#include "program/table.h"

#define KEY_PENS 8
#define SLOT ARGUMENT (0)

/* A slow display would flicker if a reading took its whole row with it. */
gboolean
apsis_menu_splits_rows (const ApsisMenu *menu, const ApsisBuild *build)
{
  return !build->in_colour && menu->types >= 1U << APSIS_MENU_READ_OUT;
}

static ApsisTerm
key_of (const ApsisMenuState *state, ApsisTerm slot)
{
  const ApsisMenu *menu = state->menu;
  ApsisTerm item, pen;
  ApsisCode *code;

  if (!apsis_lower_routine (state->lowering, "key", 1, &code))
    return apsis_call (code, slot);
  if (menu->titled || menu->headed)
    {
      apsis_code_if (code, apsis_less (SLOT, state->scroll.headed));
      apsis_code_result (code, apsis_plus (apsis_times (apsis_load (state->level), KEY_PENS), APSIS_PEN_HEADING));
      apsis_code_end (code);
    }
  item = LET (code, apsis_menu_item_at (state, apsis_scroll_position (&state->scroll, SLOT)));
  apsis_code_return_if (code, apsis_not (item));
  pen = apsis_equal (item, apsis_load (state->current));
  if (apsis_menu_has (menu, APSIS_MENU_STEPPED))
    pen = apsis_multiply (pen, apsis_choose (apsis_load (state->editing), apsis_constant (APSIS_PEN_EDITING),
                                             apsis_constant (APSIS_PEN_CURSOR)));
  if (menu->conditional)
    pen = apsis_add (pen,
                     apsis_times (apsis_is (apsis_menu_standing_of (state, item), APSIS_MENU_DISABLED), APSIS_PEN_DIM));
  if (state->lowering->piece->disabled)
    pen = apsis_constant (APSIS_PEN_DIM);
  apsis_code_result (code, apsis_add (apsis_times (item, KEY_PENS), pen));
  return apsis_call (code, slot);
}

static ApsisCode *
write_fitting (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  ApsisLowering *lowering = state->lowering;
  const ApsisVariable *variable;
  ApsisCode *code, *format;

  if (item->type < APSIS_MENU_READ_OUT)
    return NULL;
  variable = apsis_menu_refer (state, item).store->declaration->variable;
  format = apsis_pens_format (&state->menu->rows.pens, lowering, item->room, variable);
  code = apsis_code_new (lowering->codes, 1);
  if (variable->type == APSIS_VARIABLE_NUMBER)
    apsis_code_result (code, apsis_fit_number (format, ARGUMENT (0)));
  else
    apsis_code_result (code, apsis_fit_text (format, variable->choices != NULL
                                                         ? apsis_choice_text (lowering, variable, ARGUMENT (0))
                                                         : apsis_lower_saying (lowering, variable, ARGUMENT (0))));
  return code;
}

/* The routines for a row and for its value take its top, and its key, which they take apart. */
typedef struct
{
  ApsisTerm y, item, pen;
} Row;

static Row
begin_row (ApsisCode *code, ApsisTerm y, ApsisTerm key)
{
  ApsisTerm pens = apsis_constant (KEY_PENS);

  return (Row){ .y = y,
                .item = LET (code, apsis_floor (apsis_divide (key, pens))),
                .pen = LET (code, apsis_modulo (key, pens)) };
}

/* What is edited is highlighted, with this much on either side. */
static int
margin_of (const ApsisMenu *menu)
{
  return menu->rows.padding * 2 / 3;
}

static void
clear_behind (const ApsisMenuState *state, ApsisCode *code, const Row *row, ApsisTerm width)
{
  const ApsisMenu *menu = state->menu;
  int margin = margin_of (menu);

  apsis_code_cell (&menu->rows.pens, state->lowering, code, row->pen,
                   apsis_subtract (apsis_constant (menu->right - margin), width), row->y,
                   apsis_plus (width, 2 * margin));
}

static ApsisTerm
room_of (const ApsisMenuState *state, ApsisTerm item)
{
  ApsisCode *table = apsis_table_new (state->lowering->codes);

  for (guint i = 0; i < state->menu->items->len; i++)
    apsis_table_add_byte (table, apsis_menu_item (state->menu, i)->room);
  return apsis_table_byte (table, item);
}

static void
draw_value (const ApsisMenuState *state, ApsisCode *code, Row row)
{
  const ApsisMenu *menu = state->menu;
  gboolean steps = apsis_menu_has (menu, APSIS_MENU_STEPPED);
  ApsisTerm edited = apsis_is (row.pen, APSIS_PEN_EDITING), value = apsis_menu_value_of (state, row.item), width;

  apsis_code_return_if (code, apsis_less (apsis_menu_type_of (state, row.item), apsis_constant (APSIS_MENU_READ_OUT)));
  if (apsis_menu_splits_rows (menu, state->lowering->build))
    {
      apsis_code_if (code, apsis_in_mode (APSIS_RT_UPDATE));
      clear_behind (state, code, &row, room_of (state, row.item));
      apsis_code_end (code);
    }
  value = steps ? apsis_choose (edited, apsis_load (state->pending), value) : value;
  width = LET (code, apsis_call_with (apsis_menu_look_up (state, "fitting", write_fitting, row.item), &value, 1));
  if (steps)
    {
      Row lit = { .y = row.y, .pen = apsis_constant (APSIS_PEN_EDITED) };

      apsis_code_if (code, edited);
      clear_behind (state, code, &lit, width);
      apsis_code_end (code);
      row.pen = apsis_add (row.pen, edited);
    }
  apsis_code_write (&menu->rows.pens, state->lowering, code, row.pen,
                    apsis_subtract (apsis_constant (menu->right), width), row.y);
}

static ApsisCode *
write_label (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  return apsis_table_for_text (state->lowering->codes, item->label);
}

static int
sign_offset (const ApsisRows *rows)
{
  return (rows->pens.height - rows->sign_size + 1) / 2;
}

static void
draw_heading (const ApsisMenuState *state, ApsisCode *code, const Row *row)
{
  const ApsisRows *rows = &state->menu->rows;
  int x = rows->box.x + rows->padding, indent = rows->sign_size + rows->padding / 2;
  int y = apsis_rows_heading_top (rows);

  apsis_code_if (code, apsis_is (row->pen, APSIS_PEN_HEADING));
  apsis_rows_draw_heading (rows, state->lowering, code);
  apsis_code_write (&rows->pens, state->lowering, code, row->pen,
                    apsis_choose (row->item, apsis_constant (x + indent), apsis_constant (x)), apsis_constant (y));
  if (state->menu->headed)
    {
      apsis_code_if (code, row->item);
      apsis_code_picture (state->lowering, code, apsis_constant (state->menu->signs[APSIS_PEN_HEADING]),
                          apsis_constant (x), apsis_constant (MAX (y + sign_offset (rows), rows->box.y)));
      apsis_code_end (code);
    }
  apsis_code_return (code);
  apsis_code_end (code);
}

static void
draw_sign (const ApsisMenuState *state, ApsisCode *code, const Row *row)
{
  const ApsisMenu *menu = state->menu;
  ApsisCode *table = apsis_table_new (state->lowering->codes);

  for (ApsisPen pen = 0; pen <= APSIS_PEN_EDITING; pen++)
    apsis_table_add_word (table, menu->signs[pen]);
  apsis_code_if (code, apsis_or (apsis_less (apsis_constant (APSIS_PEN_CURSOR), row->pen),
                                 apsis_is (apsis_menu_type_of (state, row->item), APSIS_MENU_SUBMENU)));
  apsis_code_picture (state->lowering, code, apsis_table_word (table, row->pen), apsis_constant (menu->sign_x),
                      apsis_plus (row->y, sign_offset (&menu->rows)));
  apsis_code_end (code);
}

static void
write_row (const ApsisMenuState *state, ApsisCode *code)
{
  const ApsisMenu *menu = state->menu;
  const ApsisRows *rows = &menu->rows;
  gboolean split = apsis_menu_splits_rows (menu, state->lowering->build);
  ApsisTerm key = LET (code, key_of (state, SLOT));
  Row row;

  if (split)
    {
      apsis_code_op_with (code, APSIS_RT_OP_KEY, key);
      apsis_code_return_if (code, apsis_in_mode (APSIS_RT_PROBE));
    }
  apsis_code_store (code, apsis_argument (0), apsis_scroll_top_of (&state->scroll, SLOT));
  row = begin_row (code, ARGUMENT (0), key);
  apsis_code_do (code, apsis_fit_text (apsis_pens_format (&rows->pens, state->lowering, rows->box.width, NULL),
                                       apsis_text_from (apsis_menu_look_up (state, "label", write_label, row.item))));
  if (menu->titled || menu->headed)
    draw_heading (state, code, &row);
  apsis_code_cell (&rows->pens, state->lowering, code, row.pen, apsis_constant (rows->box.x), row.y,
                   apsis_constant (rows->box.width));
  apsis_code_return_if (code, apsis_not (key));
  apsis_code_write (&rows->pens, state->lowering, code, row.pen, apsis_constant (rows->box.x + rows->padding), row.y);
  if (menu->sign_x > 0)
    draw_sign (state, code, &row);
  if (!split && menu->types >= 1U << APSIS_MENU_READ_OUT)
    draw_value (state, code, row);
}

/* A value goes by the key with which its row was drawn, so that it never lands in another item's row. */
static void
draw_value_alone (const ApsisMenuState *state, ApsisCode *code, int slot)
{
  ApsisLowering *lowering = state->lowering;
  ApsisCode *routine;

  if (apsis_lower_routine (lowering, "value", 2, &routine))
    {
      apsis_code_return_if (
          routine, apsis_not (apsis_equal (ARGUMENT (1),
                                           apsis_clamp (ARGUMENT (1), 0, state->menu->items->len * KEY_PENS - 1))));
      draw_value (state, routine, begin_row (routine, ARGUMENT (0), ARGUMENT (1)));
    }
  apsis_code_do (
      code, apsis_call (routine, apsis_scroll_top_of (&state->scroll, apsis_constant (slot)),
                        lowering->whole ? apsis_shown (lowering->item - 1) : key_of (state, apsis_constant (slot))));
}

void
apsis_menu_draw (ApsisLowering *lowering, ApsisCode *code)
{
  ApsisMenuState state = apsis_menu_state_get (lowering);
  gboolean split = apsis_menu_splits_rows (state.menu, lowering->build);
  int area = apsis_scroll_draw_bar (&state.scroll, code);
  ApsisCode *routine;

  lowering->needs_host = TRUE;
  if (lowering->area == 0 && lowering->look == 0)
    apsis_menu_keep_settled (&state);
  if (area < 0)
    return;
  if (split && area % 2 == 1)
    {
      draw_value_alone (&state, code, area / 2);
      return;
    }
  if (apsis_lower_routine (lowering, "row", 1, &routine))
    write_row (&state, routine);
  apsis_code_do (code, apsis_call (routine, apsis_constant (split ? area / 2 : area)));
  if (split && lowering->whole)
    apsis_code_op_counted (code, APSIS_RT_OP_STALE, lowering->item + 1);
}
