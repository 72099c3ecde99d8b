/* The samples that a chart has at first: its "values", or for the canvas its "sample" or made-up ones. */
#pragma once

#include "compiler/instruments/chart.h"

/* As many as can leave a mark, and the one from which the oldest of those is reached. */
guint apsis_chart_count_showing (const ApsisChart *chart);
/* These give an array of int: for each sample, the oldest first, a level for each trace; or −1 where it is unknown. */
GArray *apsis_chart_first_levels (const ApsisChart *chart, ApsisMoment moment);
/* One sample, as a person writes it. */
GArray *apsis_chart_parse_levels (const ApsisChart *chart, const char *text);
