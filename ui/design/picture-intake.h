/* Putting picture files on the screen. Each becomes one of the project's pictures, and a widget that shows it. */
#pragma once

#include "design/editor.h"

/* @at is a point of the display, or NULL for a free place. FALSE if none of them could be added; a toast says why. */
gboolean apsis_editor_add_files (ApsisEditor *self, GSList *files, const graphene_point_t *at);
void apsis_editor_add_texture (ApsisEditor *self, GdkTexture *texture);
/* Asks for a file for the selected widget, if that shows a picture and has none. @owner is a widget of the window. */
gboolean apsis_editor_ask_for_picture (ApsisEditor *self, GtkWidget *owner);
