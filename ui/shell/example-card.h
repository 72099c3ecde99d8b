/* A button for one example, with a picture of its start screen. */
#pragma once

#include <gtk/gtk.h>

/* It activates @action with @name. The picture is drawn on another thread, and appears a moment later. */
GtkWidget *apsis_example_card_new (const char *name, const char *action);
