/* One screen as an editor sees it: its widgets, where each lies, and which of them a pointer means.
 *
 * A selection is a GArray of uids (guint). Points are in the display's pixels, with fractions: pixel 3 runs from 3.0 to
 * 4.0. */
#pragma once

#include "bundle/bundle.h"

typedef struct ApsisSheetItem ApsisSheetItem;

struct ApsisSheetItem
{
  const ApsisNode *node;
  guint uid;
  const ApsisSheetItem *group; /* the one that holds it, or NULL */
  guint depth;
  ApsisRect box;           /* empty for one that is hidden or has no place */
  gboolean locked, hidden; /* itself, or through a group */
};

/* Reference counted. It never changes: an edit gives a new project, and that a new sheet. */
typedef struct
{
  ApsisBundle *bundle;
  const ApsisNode *project, *screen;
  const ApsisBundleScreen *compiled;
  ApsisRect bounds; /* the display's */
  GPtrArray *items; /* ApsisSheetItem, from the bottom up, each group before its members */
  GHashTable *by_uid;
  /* Within an instance: the group that the bundle has for it, and where on the display the sheet's 0, 0 lies. */
  const ApsisNode *placed;
  int x, y;
} ApsisSheet;

/* NULL if @bundle lacks the screen with that uid. */
ApsisSheet *apsis_sheet_new (ApsisBundle *bundle, guint screen);
/* For editing a component in place, through its @instance on that screen. The sheet's .screen is the component, its
 * items are that one's widgets, and all its boxes count from the instance's corner, .bounds too. @instance may also be
 * what apsis_sheet_placed_uid() gives. NULL if there is no such instance, or its component is missing. */
ApsisSheet *apsis_sheet_new_within (ApsisBundle *bundle, guint screen, guint instance);
/* The uid that the bundle has for an item: its own, unless the sheet is within an instance. */
guint apsis_sheet_placed_uid (const ApsisSheet *sheet, guint uid);
ApsisSheet *apsis_sheet_ref (ApsisSheet *sheet);
void apsis_sheet_unref (ApsisSheet *sheet);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisSheet, apsis_sheet_unref)

/* NULL when it is not on this screen. */
const ApsisSheetItem *apsis_sheet_find (const ApsisSheet *sheet, guint uid);
/* The selected items from the bottom up, but for those in a selected group. The array borrows them. */
GPtrArray *apsis_sheet_selected (const ApsisSheet *sheet, const GArray *selection);
/* The same without the locked ones. */
GPtrArray *apsis_sheet_movable (const ApsisSheet *sheet, const GArray *selection);

static inline const ApsisSheetItem *
apsis_item_at (const GPtrArray *items, guint index)
{
  return items->pdata[index];
}

/* The box around an array of items. */
ApsisRect apsis_sheet_items_box (const GPtrArray *items);
/* What a lone widget is aligned to: the display, or the component that is being edited. */
ApsisRect apsis_sheet_frame (const ApsisSheet *sheet);
/* The box around the display and every widget. */
ApsisRect apsis_sheet_extent (const ApsisSheet *sheet);

/* Every widget and group that is in no group, and neither locked nor hidden. */
GArray *apsis_sheet_all (const ApsisSheet *sheet);
/* Where a new widget of @box's size covers no other, as near to the top left as can be; failing that, in the middle. */
ApsisRect apsis_sheet_free_place (const ApsisSheet *sheet, ApsisRect box);

/* How far right and down a copy lies from its original. */
int apsis_sheet_copy_offset (const ApsisSheet *sheet);

/* Whether it is selected, or lies in a group that is. */
gboolean apsis_sheet_item_within (const ApsisSheetItem *item, const GArray *selection);

GArray *apsis_selection_new (void);
gboolean apsis_selection_has (const GArray *selection, guint uid);
/* Adds @uid, or takes it out if it is there. */
void apsis_selection_toggle (GArray *selection, guint uid);
