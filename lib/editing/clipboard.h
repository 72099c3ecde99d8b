/* Copying, pasting and duplicating widgets, and adding screens. Copied widgets travel as the text of a project that has
 * one screen, and all that they need: see reuse/clip-resources.h. */
#pragma once

#include "editing/sheet.h"

/* @folder is where the project's paths start from, or NULL. */
char *apsis_clipboard_copy (const ApsisSheet *sheet, const GPtrArray *items, const char *folder);
/* Whether @text seems meant as widgets, and is not just some text. */
gboolean apsis_clipboard_holds_widgets (const char *text);
/* Pastes on top of the sheet's screen: what apsis_clipboard_copy() made, a project's first screen, or one widget's
 * JSON. The files that they need are copied to @folder, never over different ones; without a folder they are used where
 * they are. A font, picture or script that the project has already is not added again. Returns the selection of the new
 * widgets. On failure *@project is as it was. */
GArray *apsis_clipboard_paste (ApsisNode **project, const ApsisSheet *sheet, const char *text, const char *folder,
                               GError **error);

/* Puts copies of @items just above the topmost of them, @offset pixels to the right and down. Returns their selection.
 */
GArray *apsis_edit_duplicate (ApsisNode **project, const GPtrArray *items, int offset);

typedef struct
{
  int columns, rows;

  struct
  {
    int x, y;
  } across, down; /* from one column to the next, and from one row to the next */
} ApsisGrid;

/* Fills a grid whose first cell is @items with copies of them, row by row. Returns the selection of the copies; fails
 * if there would be too many. */
GArray *apsis_edit_repeat (ApsisNode **project, const GPtrArray *items, const ApsisGrid *grid, GError **error);

/* Adds an empty screen, or a copy of @original, after the screen @after (0 for the end). Returns its uid. */
guint apsis_edit_add_screen (ApsisNode **project, const ApsisNode *original, guint after);
