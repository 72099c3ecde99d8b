/* A menu's tree of items, laid out flat. */
#pragma once

#include "compiler/widgets/menus/rows.h"

/* An item's number is kept in a byte. */
#define APSIS_MAX_MENU_ITEMS 250

/* From APSIS_MENU_READ_OUT on they show a value. */
typedef enum
{
  APSIS_MENU_ACTION,
  APSIS_MENU_SUBMENU,
  APSIS_MENU_READ_OUT,
  APSIS_MENU_FLIPPED,
  APSIS_MENU_STEPPED, /* by keys in its row, and by touch in an editor */
  APSIS_MENU_ENTERED, /* in an editor */
} ApsisMenuItemType;

typedef struct
{
  const ApsisNode *node;
  ApsisMenuItemType type;
  guint parent, first_child, n_children;
  char *label; /* as much of its text as has room */
  int room;    /* for its value */
} ApsisMenuItem;

/* A menu's piece's data. */
typedef struct
{
  ApsisRows rows;
  GArray *items; /* ApsisMenuItem. The first is the menu itself, and those of one parent are in a row. */
  guint types;   /* a bit for each type among the others */
  gboolean conditional, titled, headed; /* the last if a submenu has a heading */
  int signs[APSIS_N_PENS];              /* the picture that goes with a row in each pen */
  int right, sign_x;                    /* where values end, and where signs begin; 0 if it has none */
} ApsisMenu;

ApsisMenu *apsis_menu_new (const ApsisNode *node, ApsisScope *scope, const ApsisTarget *target);
void apsis_menu_free (ApsisMenu *menu);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisMenu, apsis_menu_free)

static inline ApsisMenuItem *
apsis_menu_item (const ApsisMenu *menu, guint index)
{
  return &g_array_index (menu->items, ApsisMenuItem, index);
}

/* What the item shows; NULL if it names nothing that a menu can show. */
const ApsisVariable *apsis_menu_item_variable (ApsisScope *scope, const ApsisNode *item);
gboolean apsis_menu_item_opens_editor (const ApsisMenuItem *item, const ApsisTarget *target);
