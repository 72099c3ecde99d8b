/* The GLK's commands for shapes, charts and pictures. */
#pragma once

#include "protocol/command.h"

extern const ApsisCommand apsis_glk_drawing_rows[];
extern const ApsisCommand apsis_glk_chart_rows[];
extern const ApsisCommand apsis_glk_picture_rows[];
