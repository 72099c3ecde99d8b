/* What can be done with the whole filesystem: back up, restore and wipe. */
#pragma once

#include "display/files-view.h"

void apsis_files_view_install_backup_actions (GtkWidgetClass *widget_class);
