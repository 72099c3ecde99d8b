/* The editor of an expression, with completion and errors as it is typed. */
#pragma once

#include "inspector/field.h"

extern const ApsisFieldEditor apsis_expression_editor;
