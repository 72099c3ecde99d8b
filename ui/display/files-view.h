/* The files on the connected display, and its filesystem as a whole. */
#pragma once

#include "live/job.h"
#include "workspace/workspace.h"

#define APSIS_TYPE_FILES_VIEW (apsis_files_view_get_type ())
G_DECLARE_FINAL_TYPE (ApsisFilesView, apsis_files_view, APSIS, FILES_VIEW, AdwBin)

GtkWidget *apsis_files_view_new (ApsisWorkspace *workspace);

/* Lists the files again: if the view shows. It does so anyway whenever it appears. */
void apsis_files_view_refresh (ApsisFilesView *self);
/* Starts a job after which, succeed or fail, the list is out of date. */
void apsis_files_view_change (ApsisFilesView *self, const ApsisJob *job);
