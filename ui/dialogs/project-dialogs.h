/* The dialogs that the header bar and the main menu open. */
#pragma once

#include "workspace/workspace.h"

void apsis_new_dialog_present (GtkWindow *parent);
void apsis_retarget_dialog_present (ApsisWorkspace *workspace);
void apsis_export_dialog_present (ApsisWorkspace *workspace);
void apsis_deploy_dialog_present (ApsisWorkspace *workspace);

/* If the project has errors, says that @heading cannot be done, offers to show the first, and gives FALSE. */
gboolean apsis_require_no_errors (ApsisWorkspace *workspace, const char *heading);
/* Shows @error, or for NULL hides @label. */
void apsis_label_show_error (GtkLabel *label, const GError *error);
/* A label for the cell of a table. */
void apsis_grid_put (GtkGrid *grid, int column, int row, const char *text, const char *style);
