/* Small helpers for lists. */
#pragma once

#include <adwaita.h>

/* Keeps the placeholder. */
void apsis_list_box_clear (GtkListBox *list);
/* GTK forgets a press on a row once it has lasted longer than a double click may. With this, its release still
 * activates the row. For lists whose rows hold no buttons. */
void apsis_list_box_take_slow_clicks (GtkListBox *list);
/* Shows @text, or hides the label for NULL. */
void apsis_label_show (GtkLabel *label, const char *text);
