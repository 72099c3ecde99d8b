/* The short way to make a button or a key go to a screen. */
#pragma once

#include "editing/sheet.h"

/* Whether the widget can go to a screen when it is pressed. */
gboolean apsis_widget_can_link (const ApsisNode *widget);
/* The name of the screen that it goes to, or "". Borrowed. */
const char *apsis_widget_get_link (const ApsisNode *widget);
/* Makes each of @items that can go to @screen, or for "" to none. Their other actions stay. */
void apsis_edit_link (ApsisNode **project, const GPtrArray *items, const char *screen);

/* The screen's binding for the key with that name, or NULL. */
const ApsisSheetItem *apsis_sheet_find_key (const ApsisSheet *sheet, const char *key);
