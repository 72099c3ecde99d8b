/* What a host says to a GLK besides drawing. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisLineOps apsis_glk_line_ops;
