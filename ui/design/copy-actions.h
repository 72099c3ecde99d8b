/* Duplicating widgets: once, at the last offset, or as a grid. */
#pragma once

#include "design/editor.h"

/* Adds "duplicate", "repeat" (columns, rows and the two gaps) and "ask-repeat", which asks for those. */
void apsis_copy_actions_add (ApsisEditor *editor, GActionMap *actions);
/* The selection @copies was just made from what lay in the box @from. Duplicating it then repeats the way from there to
 * wherever it has been moved. */
void apsis_editor_note_copies (ApsisEditor *editor, ApsisRect from, const GArray *copies);
