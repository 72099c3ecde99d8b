/* Changing the choices of a variable or a widget. */
#pragma once

#include "project/node.h"

/* Gives the node @uid these @choices. A new one that stands where one has gone is that one renamed: start values,
 * samples, comparisons, actions and translations follow it. */
void apsis_edit_set_choices (ApsisNode **project, guint uid, const char *const *choices);
