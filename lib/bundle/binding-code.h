/* A binding's templates as bytecode: for a project's program, and for a trial that gives the bytes of one value. */
#pragma once

#include "bundle/binding.h"

/* These append to a routine. The first fills the slots in from @values, one for each input. */
void apsis_code_put_slots (ApsisCode *code, const ApsisBinding *binding, const ApsisTerm *values);
void apsis_code_put_state (ApsisCode *code, const ApsisBinding *binding, ApsisTerm value);
/* @fit fits a text or a number, and gives its width. @below counts the rows under it, where the binding is .by_row. */
void apsis_code_put_text (ApsisCode *code, const ApsisBinding *binding, ApsisTerm fit, ApsisTerm below);

/* Appends the bytes of the binding's template for a value as a person types it: a line of text, a number, a number for
 * each trace, or a state's name. Fails if it is none of those, or if only a program can draw the widget. */
gboolean apsis_binding_put (const ApsisBinding *binding, ApsisDialect dialect, const char *value, GByteArray *out,
                            GError **error);
