/* The Design page's keys. */
#pragma once

#include <gtk/gtk.h>

void apsis_design_shortcuts_add (GtkWidget *page, GtkWidget *canvas);
