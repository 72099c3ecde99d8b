/* Where the operator is in a menu, and the tables of its items. */
#include "compiler/widgets/menus/menu-state.h"

#include "compiler/values/expression.h"
#include "compiler/values/store-code.h"
#include "program/table.h"

#include <math.h>

/* The parent of what follows the last item. */
#define NO_ITEM 255

ApsisMenuState
apsis_menu_state_get (ApsisLowering *lowering)
{
  const ApsisMenu *menu = lowering->piece->data;
  const ApsisNode *node = lowering->piece->source;
  ApsisCell cells = apsis_lower_memory (lowering, node, "menu", APSIS_CELL_BYTE, 4, NULL);
  ApsisTerm headed = menu->titled || !menu->headed ? apsis_constant (menu->titled)
                                                   : apsis_less (apsis_constant (0), apsis_load (cells));
  ApsisMenuState state = { .menu = menu,
                           .lowering = lowering,
                           .scroll = apsis_scroll_get (lowering, &menu->rows, APSIS_MAX_MENU_ITEMS, headed),
                           .level = cells,
                           .wanted = apsis_cell_after (cells, 1),
                           .current = apsis_cell_after (cells, 2),
                           .editing = apsis_cell_after (cells, 3) };

  if (apsis_menu_has (menu, APSIS_MENU_STEPPED))
    state.pending = apsis_lower_memory (lowering, node, "pending", APSIS_CELL_NUMBER, 1, NULL);
  return state;
}

/* @offset is that of a guint in ApsisMenuItem. */
static ApsisTerm
read_field (const ApsisMenuState *state, const char *purpose, glong offset, ApsisTerm item)
{
  ApsisCode *table;

  if (apsis_lower_table (state->lowering, purpose, &table))
    {
      for (guint i = 0; i < state->menu->items->len; i++)
        apsis_table_add_byte (table, G_STRUCT_MEMBER (guint, apsis_menu_item (state->menu, i), offset));
      apsis_table_add_byte (table, NO_ITEM);
    }
  return apsis_table_byte (table, item);
}

#define READ_FIELD(state, field, item) read_field (state, #field, G_STRUCT_OFFSET (ApsisMenuItem, field), item)
G_STATIC_ASSERT (sizeof (ApsisMenuItemType) == sizeof (guint));

ApsisTerm
apsis_menu_type_of (const ApsisMenuState *state, ApsisTerm item)
{
  return READ_FIELD (state, type, item);
}

ApsisTerm
apsis_menu_parent_of (const ApsisMenuState *state, ApsisTerm item)
{
  return READ_FIELD (state, parent, item);
}

ApsisTerm
apsis_menu_look_up (const ApsisMenuState *state, const char *purpose, ApsisMenuWriter writer, ApsisTerm item)
{
  ApsisCode *table;

  if (apsis_lower_table (state->lowering, purpose, &table))
    for (guint i = 0; i < state->menu->items->len; i++)
      apsis_table_add_address (table, writer (state, apsis_menu_item (state->menu, i)));
  return apsis_table_word (table, item);
}

static gboolean
lower_condition (const ApsisMenuState *state, const ApsisMenuItem *item, const char *key, ApsisTerm *term)
{
  return item != apsis_menu_item (state->menu, 0) && apsis_node_is_set (item->node, key)
         && apsis_lower_condition (state->lowering, apsis_node_text (item->node, key), term, NULL);
}

static ApsisCode *
write_standing (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  ApsisCode *code = apsis_code_new (state->lowering->codes, 0);
  ApsisTerm condition;

  if (lower_condition (state, item, "visible-if", &condition))
    apsis_code_return_if (code, apsis_not (condition));
  apsis_code_result (
      code, lower_condition (state, item, "enabled-if", &condition)
                ? apsis_choose (condition, apsis_constant (APSIS_MENU_ENABLED), apsis_constant (APSIS_MENU_DISABLED))
                : apsis_constant (APSIS_MENU_ENABLED));
  return code;
}

ApsisTerm
apsis_menu_standing_of (const ApsisMenuState *state, ApsisTerm item)
{
  return state->menu->conditional
             ? apsis_call_with (apsis_menu_look_up (state, "standing", write_standing, item), NULL, 0)
             : apsis_constant (APSIS_MENU_ENABLED);
}

ApsisReference
apsis_menu_refer (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  ApsisReference reference;

  apsis_lower_reference (state->lowering, apsis_node_text (item->node, "variable"), FALSE, &reference, NULL);
  return reference;
}

static ApsisCode *
write_reading (const ApsisMenuState *state, const ApsisMenuItem *item)
{
  ApsisReference reference;
  ApsisCode *code;

  if (item->type < APSIS_MENU_READ_OUT)
    return NULL;
  reference = apsis_menu_refer (state, item);
  code = apsis_code_new (state->lowering->codes, 0);
  apsis_code_result (code, reference.store->declaration->holds_number ? apsis_read_number (state->lowering, &reference)
                                                                      : apsis_read_text (state->lowering, &reference));
  return code;
}

ApsisTerm
apsis_menu_value_of (const ApsisMenuState *state, ApsisTerm item)
{
  return apsis_call_with (apsis_menu_look_up (state, "reading", write_reading, item), NULL, 0);
}

/* Begins a loop over the items that show in the open submenu. */
static ApsisCell
begin_siblings (const ApsisMenuState *state, ApsisCode *code)
{
  ApsisTerm level = apsis_load (state->level);
  ApsisCell item = apsis_code_let (code, READ_FIELD (state, first_child, level));

  apsis_code_while (code, apsis_equal (apsis_menu_parent_of (state, apsis_load (item)), level));
  apsis_code_if (code, apsis_menu_standing_of (state, apsis_load (item)));
  return item;
}

static void
end_siblings (ApsisCode *code, ApsisCell item)
{
  apsis_code_end (code);
  apsis_code_store (code, item, apsis_plus (apsis_load (item), 1));
  apsis_code_end (code);
}

ApsisTerm
apsis_menu_item_at (const ApsisMenuState *state, ApsisTerm position)
{
  ApsisCode *code;

  if (apsis_lower_routine (state->lowering, "item at", 1, &code))
    {
      ApsisCell item = begin_siblings (state, code);

      apsis_code_if (code, apsis_is (ARGUMENT (0), 0));
      apsis_code_result (code, apsis_load (item));
      apsis_code_end (code);
      apsis_code_store (code, apsis_argument (0), apsis_plus (ARGUMENT (0), -1));
      end_siblings (code, item);
      apsis_code_result (code, apsis_constant (NAN));
    }
  return apsis_call (code, position);
}

/* A submenu closes when it, or one that leads to it, is hidden or disabled. */
static void
close_forbidden (const ApsisMenuState *state, ApsisCode *code)
{
  ApsisCell item = apsis_code_let (code, apsis_load (state->level));
  ApsisTerm parent = apsis_menu_parent_of (state, apsis_load (item));

  apsis_code_while (code, apsis_load (item));
  apsis_code_if (code,
                 apsis_less (apsis_menu_standing_of (state, apsis_load (item)), apsis_constant (APSIS_MENU_ENABLED)));
  apsis_code_store (code, state->wanted, apsis_load (item));
  apsis_code_store (code, state->level, parent);
  apsis_scroll_reveal (&state->scroll, code);
  apsis_code_end (code);
  apsis_code_store (code, item, parent);
  apsis_code_end (code);
}

static ApsisCode *
settling (const ApsisMenuState *state)
{
  ApsisTerm wanted = apsis_load (state->wanted), current = apsis_load (state->current);
  ApsisCell count, position, item;
  ApsisCode *code;

  if (!apsis_lower_routine (state->lowering, "settle", 2, &code))
    return code;
  count = apsis_argument (0);
  position = apsis_argument (1);
  if (state->menu->conditional && apsis_menu_has (state->menu, APSIS_MENU_SUBMENU))
    close_forbidden (state, code);
  item = begin_siblings (state, code);
  apsis_code_store (code, count, apsis_plus (apsis_load (count), 1));
  apsis_code_store (code, position, apsis_add (apsis_load (position), apsis_less (apsis_load (item), wanted)));
  end_siblings (code, item);
  if (state->menu->conditional)
    apsis_code_store (code, position, apsis_minimum (apsis_load (position), apsis_plus (apsis_load (count), -1)));
  apsis_code_store (code, state->current, apsis_menu_item_at (state, apsis_load (position)));
  /* An edit ends when its item is hidden or disabled. */
  if (state->menu->conditional && apsis_menu_has (state->menu, APSIS_MENU_STEPPED))
    apsis_code_store (code, state->editing,
                      apsis_and (apsis_and (apsis_load (state->editing), apsis_equal (current, wanted)),
                                 apsis_is (apsis_menu_standing_of (state, current), APSIS_MENU_ENABLED)));
  apsis_scroll_follow (&state->scroll, code, apsis_load (count), apsis_load (position));
  return code;
}

/* It keeps its place when the operator comes back from a screen that it led to. */
void
apsis_menu_keep_settled (const ApsisMenuState *state)
{
  ApsisCode *enter = state->lowering->enter;

  apsis_scroll_watch (&state->scroll, settling (state));
  if (enter == NULL)
    return;
  apsis_code_store (enter, state->editing, apsis_constant (0));
  apsis_code_if (enter, apsis_not (ARGUMENT (0)));
  apsis_code_store (enter, state->level, apsis_constant (0));
  apsis_code_store (enter, state->wanted, apsis_constant (0));
  apsis_scroll_reveal (&state->scroll, enter);
  apsis_code_end (enter);
}
