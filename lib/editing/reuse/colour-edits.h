/* Naming colours, and themes. Like the edits of arrange.h, each changes *@project. A name here has no “@”; a colour or
 * a theme is renamed with apsis_document_set(). For what a name stands for, see apsis_colour_resolve(). */
#pragma once

#include "project/node.h"

/* How many keys and parameters have @colour, such as "#3584e4" or "@accent". */
guint apsis_project_count_colour (const ApsisNode *project, const char *colour);
/* Adds @colour under @name, and with @everywhere makes all its uses that name. Fails on a name that is empty or taken.
 */
gboolean apsis_edit_name_colour (ApsisNode **project, const char *colour, const char *name, gboolean everywhere,
                                 GError **error);
/* What @name is in the theme with the uid @theme. With 0, or in the first theme if that has no value of its own, it is
 * the project's colour that changes. A NULL @colour takes the theme's own value away. */
void apsis_edit_set_colour (ApsisNode **project, guint theme, const char *name, const char *colour);
/* Its uses get the value that it has at the start. */
void apsis_edit_remove_colour (ApsisNode **project, const char *name);
/* Adds a theme called @name, or that with a number, with the colours of the theme @like (0 for the project's). A
 * project that had none first gets one for how it looks now. Returns its uid; 0 if there is no room for more. */
guint apsis_edit_add_theme (ApsisNode **project, const char *name, guint like);
