/* Check boxes for the themes and languages that an export or a deploy keeps. The choice lasts as long as the workspace,
 * so that both keep the same. It is hidden where there is nothing to choose. Signal: "changed". */
#pragma once

#include "workspace/workspace.h"

#define APSIS_TYPE_EDITION_CHOOSER (apsis_edition_chooser_get_type ())
G_DECLARE_FINAL_TYPE (ApsisEditionChooser, apsis_edition_chooser, APSIS, EDITION_CHOOSER, GtkGrid)

ApsisEditionChooser *apsis_edition_chooser_new (ApsisWorkspace *workspace);
/* The project's bundle with only those. */
ApsisBundle *apsis_edition_chooser_dup_bundle (ApsisEditionChooser *self);
