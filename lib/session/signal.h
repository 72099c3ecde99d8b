/* Made-up values for a variable, as they change with time. */
#pragma once

#include "program/program.h"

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
/* The range that suits @variable; where it has none, around its sample, or else 0 to 100. */
void apsis_signal_range (const ApsisVariable *variable, double *minimum, double *maximum);
/* A value for apsis_host_set(), with as many decimals as the variable has, or as the range calls for. */
char *apsis_signal_format (const ApsisVariable *variable, double level);
/* The same for all of a chart's traces. Each @index of an array has a phase of its own. */
char *apsis_signal_value (const ApsisVariable *variable, guint index, ApsisSource source, guint step);
