/* Where a GLK's made files sit among the ids. Each has a seat that follows from what it is for, not from how many came
 * before it, so that an edit leaves the others where they are and a redeploy need not send them again. */
#pragma once

#include "compiler/build.h"

/* The ids to try first, counted down from the highest. If both are taken, the search goes on downward from the second.
 */
typedef struct
{
  guint first, second;
} ApsisSeat;

/* For one of the two scripts or pictures of the control that is being compiled. */
ApsisSeat apsis_control_seat (const ApsisBuild *build, guint which);
ApsisSeat apsis_backdrop_seat (const ApsisBundleScreen *screen);
ApsisSeat apsis_editor_seat (void);
/* For any other file. @digest is that of its contents. */
ApsisSeat apsis_file_seat (const ApsisBuild *build, ApsisFileType type, const char *digest);
