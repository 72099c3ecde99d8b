/* The runtime's own text, cut down and renamed for one project, and the project's image. */
#pragma once

#include "export/code/template.h"

/* Fills in RUNTIME_STATE for the header, and RUNTIME_HEADERS, IMAGE, FIELDS, INSTRUCTIONS and RUNTIME for the source.
 */
void apsis_export_fill_c_runtime (ApsisForm *form, const ApsisHostPlan *plan);
