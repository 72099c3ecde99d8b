/* A drop-down whose items are made when it opens, so that they are never out of date.
 *
 * Signals: "fill" (), when items are to be added; "picked" (the item's id). */
#pragma once

#include <adwaita.h>

#define APSIS_TYPE_PICKER (apsis_picker_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPicker, apsis_picker, APSIS, PICKER, AdwBin)

/* With @icon it is a plain button with a menu, and shows no value. @label is its accessible name. */
ApsisPicker *apsis_picker_new (const char *label, const char *icon);
/* @id may be NULL, and then no item is ticked. */
void apsis_picker_set_value (ApsisPicker *self, const char *id, const char *text);
/* @prefix is a widget to show before the text; it and @detail may be NULL. Returns the item's row. */
GtkWidget *apsis_picker_add (ApsisPicker *self, const char *id, const char *text, const char *detail,
                             GtkWidget *prefix);
