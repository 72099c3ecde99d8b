/* What a host says to a GTT besides drawing. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisLineOps apsis_gtt_line_ops;
