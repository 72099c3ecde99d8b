/* Lists what an import could not carry over. */
#pragma once

#include <adwaita.h>

/* @notes are strings about the file at @path. */
void apsis_import_dialog_present (GtkWindow *parent, const char *path, const GPtrArray *notes);
