/* The files on the connected display, and its filesystem as a whole. */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_FILES_VIEW (apsis_files_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFilesView, apsis_files_view, APSIS, FILES_VIEW, AdwBin)

GtkWidget *apsis_files_view_new (ApsisWorkspace *workspace);
