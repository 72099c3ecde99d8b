/* A runtime's variables, by the names and in the words that people use. */
#pragma once

#include "program/program.h"

/* A variable, or one place of an array. */
typedef struct
{
  const ApsisVariable *variable;
  guint index;
} ApsisElement;

/* “volts” or “amps[1]”, in any letter case. Fails for a name that has no value. */
gboolean apsis_element_find (const ApsisProgram *program, const char *name, ApsisElement *element, GError **error);
char *apsis_element_dup_name (ApsisElement element);

/* A value that has been read for a element, and can be set. */
typedef struct
{
  gboolean is_text;
  const char *text; /* borrowed; NULL is unknown */
  double numbers[APSIS_MAX_INPUTS];
} ApsisValue;

/* As apsis_variable_parse(), and for text too. NULL and “--” are unknown. A label with a number format shows what is no
 * number as text. Text that needs shaping is refused unless it is one of the variable's phrases; the rest is composed
 * when it is set. */
gboolean apsis_value_parse (ApsisElement element, const char *text, ApsisValue *value, GError **error);

void apsis_element_set (ApsisRt *rt, ApsisElement element, const ApsisValue *value);
/* NAN while it is unknown, or holds text. */
double apsis_element_get_number (ApsisRt *rt, ApsisElement element);
/* As a person writes it; NULL while it is unknown. */
char *apsis_element_dup_value (ApsisRt *rt, ApsisElement element);

/* Returns the name of NAME=VALUE, or NULL. Spaces around the sign belong to neither. */
char *apsis_split_assignment (const char *pair, const char **value);
