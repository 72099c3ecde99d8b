/* The display with handles and guides over it, on which widgets are drawn, moved and resized. It is a GtkScrollable.
 *
 * Signals: "view-changed" after a zoom or a scroll; "pointer-moved"; "edit-requested" for a double click on a widget or
 * Enter; "menu-requested" (x, y). */
#pragma once

#include "design/editor.h"

#define APSIS_TYPE_CANVAS (apsis_canvas_get_type ())
G_DECLARE_FINAL_TYPE (ApsisCanvas, apsis_canvas, APSIS, CANVAS, GtkWidget)

GtkWidget *apsis_canvas_new (ApsisEditor *editor);
