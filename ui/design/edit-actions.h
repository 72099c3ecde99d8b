/* The Design page's actions that change the project, and the clipboard. */
#pragma once

#include "design/editor.h"

/* Adds them to @actions, and keeps each enabled while it has something to work on. */
void apsis_edit_actions_add (ApsisEditor *editor, GActionMap *actions);
