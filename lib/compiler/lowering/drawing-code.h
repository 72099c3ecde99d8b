/* The code that draws a widget's value. */
#pragma once

#include "bundle/binding-code.h"
#include "compiler/build.h"

/* What the lowering's piece shows. */
typedef struct
{
  ApsisReference reference;
  const ApsisVariable *variable;
  gboolean has_number, has_text; /* with both, the text counts unless it is unknown */
  ApsisTerm number, text;
} ApsisReading;

/* Gives the piece's own name a place in the program, for its value or its events. NULL if it needs none. */
ApsisStore *apsis_lower_own_name (ApsisLowering *lowering, const ApsisPiece *piece);
/* FALSE, with an error if that is not NULL, if its "variable" is not one that it can show; all is then unknown. */
gboolean apsis_lower_reading (ApsisLowering *lowering, ApsisReading *reading, GError **error);
/* The text that stands for each of a boolean's or a choice's values. */
ApsisTerm apsis_choice_text (ApsisLowering *lowering, const ApsisVariable *variable, ApsisTerm value);

/* Makes the build's emitters append to @code, and returns the output that was in use. */
GByteArray *apsis_lower_into (ApsisLowering *lowering, ApsisCode *code);
/* Constant commands, in steps that the display has room for. */
void apsis_lower_steps (ApsisLowering *lowering, ApsisCode *code, const guint8 *data, gsize size);
/* Appends what draws the lowering's piece: its class's code, or else its binding's. */
void apsis_lower_drawing (ApsisLowering *lowering, ApsisCode *code);

/* Completes the build's piece with the bytes that show it at first, and on the canvas. */
void apsis_piece_show_values (ApsisBuild *build);
/* Appends the bytes with which a display on its own makes @piece show @value, as a person writes it. */
void apsis_piece_put_value (ApsisBuild *build, const ApsisPiece *piece, const char *value, GByteArray *out);
