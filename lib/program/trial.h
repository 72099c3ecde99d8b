/* Running one routine at once, to learn what it sends. This is how a script comes to show a value just as a host would.
 */
#pragma once

#include "program/code.h"

/* Links @codes, runs @init (which may be NULL), and then @routine as a fresh item on a display that answers the
 * operator by itself. Appends its bytes to @out, which may be NULL. Gives its result, or NAN if it cannot be linked. */
double apsis_code_try (ApsisCode *init, ApsisCode *routine, ApsisDialect dialect, GByteArray *out);
