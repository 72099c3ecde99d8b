/* Following a new name into the places that are no references: parameters' values, placeholders and expressions. */
#pragma once

#include "project/node.h"

/* The project kind's .follow_rename. */
void apsis_project_follow_rename (ApsisNode **project, const ApsisNode *old, const char *name);
/* The parameters and the arguments whose value names @resource: a colour, a font, a picture. The array borrows them. */
GPtrArray *apsis_find_arguments_naming (const ApsisNode *project, const ApsisNode *resource);
