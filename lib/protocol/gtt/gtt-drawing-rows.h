/* GTT command rows: shapes and the screen. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_drawing_rows[];
extern const ApsisCommand apsis_gtt_screen_rows[];
