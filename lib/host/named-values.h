/* A runtime's variables, by the names and in the words that people use. */
#pragma once

#include "program/program.h"

/* A variable, or one place of an array. */
typedef struct
{
  const ApsisVariable *variable;
  guint index;
} ApsisPlace;

/* “volts” or “amps[1]”, in any letter case. Fails for a name that has no value. */
gboolean apsis_place_find (const ApsisProgram *program, const char *name, ApsisPlace *place, GError **error);
char *apsis_place_dup_name (ApsisPlace place);

/* A value that has been read for a place, and can be set. */
typedef struct
{
  gboolean is_text;
  const char *text; /* borrowed; NULL is unknown */
  double numbers[APSIS_MAX_INPUTS];
} ApsisValue;

/* As apsis_variable_parse(), and for text too. NULL and “--” are unknown. A label with a number format shows what is no
 * number as text. */
gboolean apsis_value_parse (ApsisPlace place, const char *text, ApsisValue *value, GError **error);

void apsis_place_set (ApsisRt *rt, ApsisPlace place, const ApsisValue *value);
/* NAN while it is unknown, or holds text. */
double apsis_place_get_number (ApsisRt *rt, ApsisPlace place);
/* As a person writes it; NULL while it is unknown. */
char *apsis_place_dup_value (ApsisRt *rt, ApsisPlace place);

/* Returns the name of NAME=VALUE, or NULL. Spaces around the sign belong to neither. */
char *apsis_split_assignment (const char *pair, const char **value);
