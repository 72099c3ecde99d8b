/* Opens the installed manual. */
#pragma once

#include <gtk/gtk.h>

/* Hands its first page to the desktop, or says why it cannot. */
void apsis_manual_open (GtkWindow *window);
