/* GTT command rows: bitmaps, 9-slices and animations. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_gtt_picture_rows[];
extern const ApsisCommand apsis_gtt_animation_rows[];
