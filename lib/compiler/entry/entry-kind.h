/* The property table of a project's "entry": how its editors look, and what its keys mean. */
#pragma once

#include "project/kind.h"

extern const ApsisFamily apsis_entry_family;
