/* The Design page's actions that change the project, and the clipboard. */
#pragma once

#include "design/editor.h"

/* Adds them to @actions, and keeps each enabled while it has something to work on. */
void apsis_edit_actions_add (ApsisEditor *editor, GActionMap *actions);

/* @items are of the current sheet. */
void apsis_editor_copy (ApsisEditor *self, const GPtrArray *items);
/* Pastes widgets, or else makes a picture or a text of what the clipboard holds. It finishes later. */
void apsis_editor_paste (ApsisEditor *self);
