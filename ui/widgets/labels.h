/* Text for labels, and labels for tables. */
#pragma once

#include <gtk/gtk.h>

/* Shows @error, or for NULL hides @label. */
void apsis_label_show_error (GtkLabel *label, const GError *error);
/* A label for the cell of a table. */
void apsis_grid_put (GtkGrid *grid, int column, int row, const char *text, const char *style);
/* "904 bytes", "757.1 kB" */
char *apsis_format_bytes (gsize bytes);
