/* Host code in C. It is English, and the same in every locale. */
#pragma once

#include "export/code/code-names.h"

/* Adds host/NAME.h and host/NAME.c, and the same two in arduino/NAME/src. */
void apsis_export_add_c (ApsisStorage *files, const ApsisHostPlan *plan);
