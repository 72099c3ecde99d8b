/* Keeps an open project’s unsaved changes in the store of unsaved work, where they outlast a crash. */
#pragma once

#include "workspace/project-draft.h"

/* Keeps a draft of a document while it has unsaved changes, about a second behind them. Signal "failed" (a message)
 * comes once when drafts cannot be written. */
#define APSIS_TYPE_RECOVERY (apsis_recovery_get_type ())
G_DECLARE_FINAL_TYPE (ApsisRecovery, apsis_recovery, APSIS, RECOVERY, GObject)

ApsisRecovery *apsis_recovery_new (ApsisDocument *document);
/* The user has closed the document: removes its draft. Call it before the last reference goes. */
void apsis_recovery_end (ApsisRecovery *self);

/* Makes the draft an undoable edit of @document, which has an ApsisRecovery. The draft's file stays until that has
 * written its own. */
gboolean apsis_draft_apply (ApsisDraft *draft, ApsisDocument *document, GError **error);
