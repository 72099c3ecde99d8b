/* Small helpers for the lists of the Display page. */
#pragma once

#include <adwaita.h>

/* Keeps the placeholder. */
void apsis_list_box_clear (GtkListBox *list);
/* Shows @text, or hides the label for NULL. */
void apsis_label_show (GtkLabel *label, const char *text);
