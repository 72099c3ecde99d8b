/* The tables of generated C. */
#pragma once

#include "export/code/template.h"

/* Fills the parts of the C templates that hold tables and their sizes. */
void apsis_export_fill_c_tables (ApsisForm *form, const ApsisHostPlan *plan);
