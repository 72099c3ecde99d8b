/* Context menus. */
#pragma once

#include <gtk/gtk.h>

/* Pops @model up at a point of @box, a GtkBox, which keeps the menu for the next time. */
void apsis_context_menu_show (GtkWidget *box, GMenuModel *model, double x, double y);
