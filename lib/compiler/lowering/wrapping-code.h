/* The code of a label that wraps. */
#pragma once

#include "compiler/lowering/drawing-code.h"
#include "program/formats.h"

/* Draws the lowering's piece, whose binding has .lines. It shows @number in @format while that is known, and otherwise
 * @text. The format is for one line. */
void apsis_lower_wrapping (ApsisLowering *lowering, ApsisCode *code, const ApsisTextFormat *format, ApsisTerm number,
                           ApsisTerm text);
