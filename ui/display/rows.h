/* Small helpers for the lists of the Display page. */
#pragma once

#include <adwaita.h>

/* A row whose title and subtitle (or NULL) are plain text. */
AdwActionRow *apsis_plain_row_new (const char *title, const char *subtitle);
/* Keeps the placeholder. */
void apsis_list_box_clear (GtkListBox *list);
/* Shows @text, or hides the label for NULL. */
void apsis_label_show (GtkLabel *label, const char *text);
