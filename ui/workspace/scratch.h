/* Where a project that has no file yet keeps its fonts and pictures: a folder of its own under `apsis/unsaved` in the
 * user's state folder, from which saving takes them along. */
#pragma once

#include <glib.h>

/* The path of a new one, which is not made yet. */
char *apsis_scratch_new (void);

/* Makes @folder, and marks it as in use. NULL unless it is one of these. */
typedef struct ApsisScratch ApsisScratch;
ApsisScratch *apsis_scratch_hold (const char *folder);
/* Removes the folder. */
void apsis_scratch_free (ApsisScratch *scratch);

/* Removes those that a crash has left, unless they are among @wanted. */
void apsis_scratch_sweep (GPtrArray *wanted);
