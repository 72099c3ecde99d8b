/* The frame of a screen's script on a GLK. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisScreenOps apsis_glk_screen_ops;
