/* The frame of a screen's script on a GTT. */
#pragma once

#include "compiler/dialect-table.h"

extern const ApsisScreenOps apsis_gtt_screen_ops;
