/* What can be done with one file: get, put, move, delete, and pull into the project. */
#pragma once

#include "display/files-view.h"

void apsis_files_view_install_file_actions (GtkWidgetClass *widget_class);
/* A file that is dropped on it is stored; a picture or a font is converted first. */
void apsis_files_view_accept_drops (ApsisFilesView *self);
