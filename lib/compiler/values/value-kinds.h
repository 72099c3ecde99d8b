/* The kinds of a project's variables, and of the looks that a widget takes on a condition. */
#pragma once

#include "project/node.h"

#define APSIS_MAX_ARRAY 1000

/* clang-format off */
#define PHRASES_PROPERTY(...) \
  PROPERTY (TEXTS, "phrases", N_ ("Phrases"), \
            N_ ("The texts that a host may send in a script that needs shaping, such as Arabic, Hebrew or Thai."), \
            .format = 2, __VA_ARGS__)
/* clang-format on */

/* Their roles are "variable" and "when". */
extern const ApsisKind apsis_variable_kind, apsis_when_kind;
extern const ApsisFamily apsis_variable_family, apsis_when_family;
