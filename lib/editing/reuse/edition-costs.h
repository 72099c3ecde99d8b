/* What each theme and each language adds to a project, for the storage meter. */
#pragma once

#include "compiler/compiler.h"

typedef struct
{
  const ApsisNode *node; /* the theme or the language, borrowed from the project */
  gsize stored;          /* bytes of files on the display */
  gsize program;         /* bytes of tables in the host code */
} ApsisEditionCost;

/* ApsisEditionCost, the themes first: what would be saved without each. The only one of its sort costs nothing. @total,
 * which may be NULL, gets the sizes of the whole. This compiles the project once for each, so keep it off the main
 * thread. */
GArray *apsis_project_measure_editions (ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                                        ApsisEditionCost *total, GError **error);
