/* The projects that were opened or saved lately. */
#pragma once

#include <glib.h>

void apsis_recent_add (const char *path);
void apsis_recent_remove (const char *path);
/* Paths, newest first, without those of files that have gone. */
GStrv apsis_recent_list (void);
/* For showing, with the home folder as "~". */
char *apsis_describe_path (const char *path);
