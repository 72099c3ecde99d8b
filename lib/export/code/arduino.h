/* arduino/NAME: what makes the C code a library, with an example sketch for a serial line and one for I²C. */
#pragma once

#include "export/code/code-names.h"

void apsis_export_add_arduino (ApsisStorage *files, const ApsisHostPlan *plan);
