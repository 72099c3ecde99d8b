/* Host code in Python. It is English, and the same in every locale. */
#pragma once

#include "export/code/code-names.h"

/* Adds host/NAME.py. */
void apsis_export_add_python (ApsisStorage *files, const ApsisHostPlan *plan);
