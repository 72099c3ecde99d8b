/* Taking a project's fonts and pictures along to another folder. */
#pragma once

#include "project/node.h"

/* Copies the files that the nodes below @root name, from the folder @from to the same places below @to. One from
 * outside @from goes to `assets/`, and one whose place is taken by a different file gets another name; the paths in
 * @root then change. Absolute paths, and those of missing files, stay as they are. */
gboolean apsis_project_carry_files (ApsisNode **root, const char *from, const char *to, GError **error);

/* Copies one file into `assets/` below @folder in the same way, and gives its path from @folder. */
char *apsis_project_take_file (const char *source, const char *folder, GError **error);
/* Carries one file as the first does, and gives its new path; NULL if it needs no carrying, or that fails. */
char *apsis_project_carry_file (const char *path, const char *from, const char *to);
gboolean apsis_folders_differ (const char *one, const char *other);
