/* The names that copies and new buttons get. */
#pragma once

#include "project/node.h"

/* Renames the widgets of @screen, which is @clip or lies in it, whose names @rivals has, and makes the references in
 * @clip follow. The new names are claimed from @taken. Both sets come from apsis_tree_gather_names(). */
void apsis_copies_rename (ApsisNode **clip, const ApsisNode *screen, GHashTable *rivals, GHashTable *taken);

/* What host code should call @button, going by its text: a name that no other widget of @project has, nor a variable.
 */
char *apsis_button_name_for_caption (const ApsisNode *project, const ApsisNode *button);
