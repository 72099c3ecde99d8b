/* The code that draws with pens, at places that may be known only when the program runs. */
#pragma once

#include "compiler/widgets/menus/pens.h"

#define ARGUMENT(index) apsis_load (apsis_argument (index))
#define LET(code, term) apsis_load (apsis_code_let (code, term))

/* @variable gives the decimals and the unit, and may be NULL for text. */
ApsisCode *apsis_pens_format (const ApsisPens *pens, ApsisLowering *lowering, int room, const ApsisVariable *variable);
void apsis_code_box (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, ApsisTerm x, ApsisTerm y,
                     ApsisTerm width, ApsisTerm height);
void apsis_code_rect (ApsisLowering *lowering, ApsisCode *code, ApsisColour colour, ApsisRect rect);
/* Clears a cell to the pen's paper. */
void apsis_code_cell (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm pen, ApsisTerm x,
                      ApsisTerm y, ApsisTerm width);
/* Writes what was fitted last, in a cell whose top is @y. In colour the same step must have cleared a cell. */
void apsis_code_write (const ApsisPens *pens, ApsisLowering *lowering, ApsisCode *code, ApsisTerm pen, ApsisTerm x,
                       ApsisTerm y);
/* Shows a picture that the piece has kept. */
void apsis_code_picture (ApsisLowering *lowering, ApsisCode *code, ApsisTerm id, ApsisTerm x, ApsisTerm y);
