/* The tools: the usual widgets in a row, and all that the display can have behind “More”. A tool is clicked and then
 * used on the canvas, dragged there, or double-clicked. */
#pragma once

#include "design/editor.h"

/* What is dragged from the palette: a const ApsisKind. */
#define APSIS_TYPE_TOOL (apsis_tool_get_type ())
GType apsis_tool_get_type (void);

#define APSIS_TYPE_PALETTE (apsis_palette_get_type ())
G_DECLARE_FINAL_TYPE (ApsisPalette, apsis_palette, APSIS, PALETTE, GtkBox)

GtkWidget *apsis_palette_new (ApsisEditor *editor);
