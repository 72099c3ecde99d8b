/* Script text, such as `DrawLine(0, 0, 10, 10);`, to bytes. */
#pragma once

#include "protocol/command-set.h"
#include "protocol/script/symbols.h"

/* @text is UTF-8 and @symbols may be NULL. An error begins "LINE:COLUMN: ", both from 1. */
GBytes *apsis_script_assemble (const ApsisCommandSet *set, const char *text, const ApsisSymbols *symbols,
                               GError **error);

/* Where a statement stands in the text, and which bytes it gave. */
typedef struct
{
  guint line;
  gsize offset, size;
} ApsisStatement;

/* Also appends an ApsisStatement to @statements for each. */
GBytes *apsis_script_assemble_listed (const ApsisCommandSet *set, const char *text, const ApsisSymbols *symbols,
                                      GArray *statements, GError **error);

/* The place of an error of apsis_script_assemble(), and the rest of its message, borrowed. */
const char *apsis_script_error_place (const GError *error, guint *line, guint *column);
