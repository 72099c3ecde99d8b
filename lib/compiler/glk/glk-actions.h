/* What actions become on a GLK. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisActionOps apsis_glk_action_ops;
