/* What the views of colours, looks and languages have in common. */
#pragma once

#include "inspector/field.h"

/* A row of buttons over a view. */
GtkBox *apsis_view_tools_new (void);
GtkWidget *apsis_view_add_button (GtkBox *box, const char *label, const char *action);
GtkWidget *apsis_view_empty_new (const char *icon, const char *title, const char *description);
/* Scrolls @content, and gives its fields the inspector's style. */
GtkWidget *apsis_view_scroller_new (GtkWidget *content);
/* It follows the document by itself. */
void apsis_field_follow (ApsisField *field);
/* Takes the focus out of @widget, so that what is half typed is set before the widget's children go. */
void apsis_view_release_focus (GtkWidget *widget);
/* Appends the uids of the project's @list, to tell when a view has to be laid out again. */
void apsis_view_list_uids (GString *text, const ApsisNode *project, const char *list);
/* Makes the theme or language @uid the one at the start. */
void apsis_edition_put_first (ApsisWorkspace *workspace, guint uid);
/* Deletes it, with a toast. */
void apsis_edition_delete (ApsisWorkspace *workspace, guint uid);
