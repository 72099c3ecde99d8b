/* Made-up values for a widget, as they change with time. */
#pragma once

#include "bundle/binding.h"

typedef enum
{
  APSIS_SOURCE_HAND,
  APSIS_SOURCE_SINE,
  APSIS_SOURCE_RAMP,
  APSIS_SOURCE_NOISE,
  APSIS_SOURCE_COLUMN, /* of a table; add the column's index */
} ApsisSource;

/* How many steps a sine or a ramp takes to repeat. */
#define APSIS_SIGNAL_PERIOD 50

/* From 0 to 1, and the same for the same arguments. Each @trace has a phase of its own. */
double apsis_signal_level (ApsisSource source, guint step, guint trace);
/* The range that suits @binding; for a label, around its number in the design. 0 to 100 where it has none. */
void apsis_signal_range (const ApsisBinding *binding, double *minimum, double *maximum);
/* A value for apsis_host_set(), with as many decimals as the range calls for. */
char *apsis_signal_format (const ApsisBinding *binding, double level);
/* The same for all of a binding's traces. */
char *apsis_signal_value (const ApsisBinding *binding, ApsisSource source, guint step);
