/* The editor of an expression, with completion and errors as it is typed. */
#pragma once

#include "inspector/field.h"

extern const ApsisEditor apsis_expression_editor;
