/* The kinds of a project's variables, and of the looks that a widget takes on a condition. */
#pragma once

#include "project/node.h"

#define APSIS_MAX_ARRAY 1000

/* Their roles are "variable" and "when". */
extern const ApsisKind apsis_variable_kind, apsis_when_kind;
extern const ApsisFamily apsis_variable_family, apsis_when_family;
