/* The desktop's clipboard, for widgets, pictures and plain text. */
#pragma once

#include "design/editor.h"

/* @items are of the current sheet. */
void apsis_editor_copy (ApsisEditor *self, const GPtrArray *items);
/* Pastes widgets, or else makes a picture or a text of what the clipboard holds. It finishes later. */
void apsis_editor_paste (ApsisEditor *self);
