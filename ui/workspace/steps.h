/* Making a changed project the document's, and asking for a name. */
#pragma once

#include "widgets/dialogs.h"
#include "workspace/workspace.h"

/* As one undo step called @label. Does nothing in the middle of a drag. */
void apsis_workspace_apply (ApsisWorkspace *self, const char *label, const ApsisNode *project);
/* The same, and then says @message beside an Undo button. */
void apsis_workspace_apply_telling (ApsisWorkspace *self, const char *label, const ApsisNode *project,
                                    const char *message);

/* Asks @question with an entry that holds @suggestion, and takes no empty answer. @func gets the text, and as its data
 * a copy of @detail, which may be NULL. */
void apsis_ask_for_name (gpointer owner, const ApsisQuestion *question, const char *suggestion, ApsisAnswerFunc func,
                         const char *detail);
