/* Host code in C. It is English, and the same in every locale. */
#pragma once

#include "export/code/code-names.h"

/* Adds host/NAME.h and host/NAME.c. */
void apsis_export_add_c (ApsisStorage *files, const ApsisHostPlan *plan);
/* The same two files, in @folder. */
void apsis_export_write_c (ApsisStorage *files, const ApsisHostPlan *plan, const char *folder, gboolean with_bus);
