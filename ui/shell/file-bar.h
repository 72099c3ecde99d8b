/* Looks after a project's file: the actions file.save, file.save-as and file.reload, the question before closing, the
 * copy for recovery, and a bar that appears when the file changes on disk. */
#pragma once

#include "workspace/recovery.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_FILE_BAR (apsis_file_bar_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFileBar, apsis_file_bar, APSIS, FILE_BAR, AdwBin)

GtkWidget *apsis_file_bar_new (ApsisWorkspace *workspace);
/* If not, it asks the user, and destroys the window once that is safe. */
gboolean apsis_file_bar_may_close (ApsisFileBar *self);

gboolean apsis_file_bar_recover (ApsisFileBar *self, ApsisDraft *draft, GError **error);

/* What to call a document: by its file, or else by the project's name. */
char *apsis_document_dup_title (ApsisDocument *document);
