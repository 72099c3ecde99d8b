/* Keeps the unsaved text of script files in the store of unsaved work, where it outlasts a crash. */
#pragma once

#include "scripts/scripts-page.h"

/* Between these two, a file's unsaved text is kept. */
void apsis_script_draft_keep (ApsisScriptSource *source);
void apsis_script_draft_drop (ApsisScriptSource *source);
/* Opens the files whose changes an earlier run has left. */
void apsis_script_drafts_recover (ApsisScriptsPage *self);
