/* Types a widget's text where it stands: a field that hangs from the widget, while the display shows each letter in its
 * real font. It is an overlay child of what holds the canvas, and hidden while there is nothing to edit. */
#pragma once

#include "design/canvas/canvas.h"

#define APSIS_TYPE_TEXT_EDITOR (apsis_text_editor_get_type ())
G_DECLARE_FINAL_TYPE (ApsisTextEditor, apsis_text_editor, APSIS, TEXT_EDITOR, AdwBin)

GtkWidget *apsis_text_editor_new (ApsisEditor *editor, ApsisCanvas *canvas);
/* Starts on the selected widget. FALSE if that has no text. */
gboolean apsis_text_editor_start (ApsisTextEditor *self);
/* Where it belongs on the canvas. */
GdkRectangle apsis_text_editor_get_place (ApsisTextEditor *self);
