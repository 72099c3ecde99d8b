/* Taking the colours out of a project, so that it comes out as the same design written flat would. */
#pragma once

#include "assets/asset-cache.h"

/* Adds to @losses, which may be NULL, a sentence for each thing that colour alone told apart. Without @assets the
 * pictures stay as they are. */
void apsis_project_make_mono (ApsisNode **project, ApsisAssets *assets, GPtrArray *losses);
