/* Opening, saving and closing script files. */
#pragma once

#include "scripts/scripts-page.h"

/* Adds the actions script-file.*, and keeps the window from closing over unsaved files. */
void apsis_script_files_init (ApsisScriptsPage *self);
/* Opens the file unless it is open, and shows it. The source is borrowed. */
ApsisScriptSource *apsis_script_files_open (ApsisScriptsPage *self, const char *path, GError **error);
