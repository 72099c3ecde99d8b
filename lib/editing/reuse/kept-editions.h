/* Cutting a project down to some of its themes and languages. */
#pragma once

#include "project/node.h"

/* Keeps only those of @list, "themes" or "languages", that @names gives with commas between them; the first of these
 * becomes the one at the start. One that an action or a condition names stays a choice, but looks like that first. */
gboolean apsis_project_keep_only (ApsisNode **project, const char *list, const char *names, GError **error);
/* The same for one or more of the list's own nodes. */
void apsis_project_keep_nodes (ApsisNode **project, const char *list, const GPtrArray *kept);
