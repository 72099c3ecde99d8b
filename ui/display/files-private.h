/* What the parts of the files view share. */
#pragma once

#include "display/files-view.h"
#include "live/job.h"

struct _ApsisFilesView
{
  AdwBin parent_instance;
  ApsisWorkspace *workspace;
  GPtrArray *files; /* ApsisFileInfo, one for each row; NULL until they are listed */
  char *name;       /* of the selected file, or NULL */
  GBytes *contents; /* the selected file's, once it is read */

  GtkListBox *list;
  GtkLabel *empty, *usage, *file_name;
  GtkLevelBar *usage_bar;
  GtkStack *preview;
  GtkPicture *picture;
  GtkTextView *text;
};

/* Lists the files again: if the view shows. It does so anyway whenever it appears. */
void apsis_files_view_refresh (ApsisFilesView *self);
void apsis_files_view_install_file_actions (GtkWidgetClass *widget_class);
void apsis_files_view_install_backup_actions (GtkWidgetClass *widget_class);
/* Starts a job after which, succeed or fail, the list is out of date. */
void apsis_files_view_change (ApsisFilesView *self, const ApsisJob *job);
