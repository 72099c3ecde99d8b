/* The files view’s fields, for the files that it is made of. */
#pragma once

#include "display/files-view.h"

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
