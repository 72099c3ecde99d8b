/* Where the operator is in a menu, and the tables of its items. */
#pragma once

#include "compiler/widgets/menus/menu-items.h"

/* What an item's conditions make of it. */
enum
{
  APSIS_MENU_HIDDEN,
  APSIS_MENU_DISABLED,
  APSIS_MENU_ENABLED
};

typedef struct
{
  const ApsisMenu *menu;
  ApsisLowering *lowering;
  ApsisScroll scroll;
  ApsisCell level;   /* the item whose submenu is open, or 0 */
  ApsisCell wanted;  /* the item to which the cursor was moved, or 0 for the first */
  ApsisCell current; /* the item that has the cursor: that one, or while it is hidden a neighbour; or unknown */
  ApsisCell editing, pending; /* whether the current item is being edited, and what it is to become */
} ApsisMenuState;

/* Of the lowering's piece. */
ApsisMenuState apsis_menu_state_get (ApsisLowering *lowering);

static inline gboolean
apsis_menu_has (const ApsisMenu *menu, ApsisMenuItemType type)
{
  return menu->types >> type & 1;
}

/* These take an item's number. Unknown counts as the menu itself. */
ApsisTerm apsis_menu_type_of (const ApsisMenuState *state, ApsisTerm item);
ApsisTerm apsis_menu_parent_of (const ApsisMenuState *state, ApsisTerm item);
ApsisTerm apsis_menu_standing_of (const ApsisMenuState *state, ApsisTerm item);
/* A number or a text. */
ApsisTerm apsis_menu_value_of (const ApsisMenuState *state, ApsisTerm item);
/* The item at a position among those that show in the open submenu; or unknown. */
ApsisTerm apsis_menu_item_at (const ApsisMenuState *state, ApsisTerm position);

/* Gives a routine for an item, or NULL where it will not be called. */
typedef ApsisCode *(*ApsisMenuWriter) (const ApsisMenuState *state, const ApsisMenuItem *item);
/* The address that @writer gives for @item. The piece has one table for each @purpose. */
ApsisTerm apsis_menu_look_up (const ApsisMenuState *state, const char *purpose, ApsisMenuWriter writer, ApsisTerm item);
/* Of an item that shows a value. */
ApsisReference apsis_menu_refer (const ApsisMenuState *state, const ApsisMenuItem *item);

/* Has the current item and the scrolling worked out whenever something has changed, and the menu start on its first
 * item. Once for each screen. */
void apsis_menu_keep_settled (const ApsisMenuState *state);
