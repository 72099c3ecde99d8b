/* Cancelling an edit when the control or the menu's item that began it is hidden or disabled. */
#pragma once

#include "compiler/entry/editor.h"

/* Whether it has a "visible-if" or an "enabled-if". */
gboolean apsis_node_is_guarded (const ApsisNode *node);

/* These write nothing for an editor that is not .guarded. The first takes its memory, and adds to its .open. */
void apsis_guard_lower (ApsisLowering *lowering, ApsisEditor *editor);
/* After @code has opened the editor: makes the edit depend on the conditions of @opener, and of all that holds that. */
void apsis_guard_watch (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code, const ApsisNode *opener);
/* Ends the routine if the edit has been cancelled. */
void apsis_guard_return_if_cancelled (const ApsisEditor *editor, ApsisCode *code);
/* At the start of one of the editor's items: has the editor closed if the edit has been cancelled. */
void apsis_guard_close_if_cancelled (ApsisLowering *lowering, const ApsisEditor *editor, ApsisCode *code);
