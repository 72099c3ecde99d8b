/* The page for the firmware engineer. It is English, and the same in every locale. */
#pragma once

#include "export/code/code-names.h"

/* Adds report.html. */
void apsis_export_add_report (ApsisStorage *files, const ApsisHostPlan *plan);
