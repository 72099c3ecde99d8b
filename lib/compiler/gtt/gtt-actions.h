/* What actions become on a GTT. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisActionOps apsis_gtt_action_ops;
