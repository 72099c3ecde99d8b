/* Making and using looks. Like the edits of arrange.h, each changes *@project.
 *
 * While a widget has a look, apsis_node_is_set() tells whether a key is its own; setting that to NULL gives it back to
 * the look. A look is renamed with apsis_document_set(). */
#pragma once

#include "project/node.h"

/* @widget with the keys of its look, as the inspector is to show it. Any other node is given back as it is. */
ApsisNode *apsis_widget_dup_with_look (const ApsisNode *project, const ApsisNode *widget);

/* Moves the keys of the widget @uid that say how it looks to a new look called @name, or that with a number, and gives
 * it that. Returns the look's uid. */
guint apsis_edit_make_look (ApsisNode **project, guint uid, const char *name);
/* The widget gives up those of its own keys that the look has. With "" it keeps how it looks, as keys of its own. */
void apsis_edit_apply_look (ApsisNode **project, guint uid, const char *name);
/* Moves the widget's own keys to its look, so that all who share that follow. */
void apsis_edit_update_look (ApsisNode **project, guint uid);
/* Its widgets keep how they look. */
void apsis_edit_remove_look (ApsisNode **project, guint look);
