/* Expressions: names, name[i], numbers, 'text', true, false, + - * /, comparisons, and, or, not, and brackets. */
#pragma once

#include "compiler/values/lowering.h"
#include "project/expression-names.h"

#define APSIS_MAX_EXPRESSION 500

/* An error says what is wrong and at which character. The caller adds whose expression it is. */

gboolean apsis_lower_condition (ApsisLowering *lowering, const char *text, ApsisTerm *term, GError **error);
/* A value that suits @variable: a text if that holds only text or the expression is one, and else a number. */
gboolean apsis_lower_value (ApsisLowering *lowering, const char *text, const ApsisDeclaration *variable,
                            ApsisTerm *term, gboolean *is_text, GError **error);
/* “volts”, or “amps[i + 1]”. With @whole_array an array may go without an index, which is then 0. */
gboolean apsis_lower_reference (ApsisLowering *lowering, const char *text, gboolean whole_array,
                                ApsisReference *reference, GError **error);

/* For an editor. An expression is a value for the variable that @target refers to; or with NULL, a condition. */
gboolean apsis_check_expression (ApsisScope *scope, const char *text, const char *target, GError **error);
gboolean apsis_check_reference (ApsisScope *scope, const char *text, gboolean whole_array, GError **error);
