/* Numbers as people and spreadsheets spell them. */
#pragma once

#include "base/csv.h"

gboolean apsis_csv_is_number (const char *cell);
/* Rewrites the numbers among the rows' cells. Fails where the file does not tell what a comma in one means. */
gboolean apsis_csv_normalise_numbers (ApsisCsv *csv, char separator, GError **error);
