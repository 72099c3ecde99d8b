/* The table of each dialect. */
#pragma once

#include "compiler/dialect-table.h"

const ApsisDialectTable *apsis_dialect_table (ApsisDialect dialect);
