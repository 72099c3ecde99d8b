/* Laying a program's code out as an image. */
#pragma once

#include "program/code.h"

/* @roots are ApsisCode, of which the first is the table of the image's fields. Only what they lead to is kept, and
 * @addresses gets the place of each; one that is NULL gets 0. Call it once. It fails for a term that is too long, or
 * calls that need more than the runtime's stack. */
GBytes *apsis_codes_link (ApsisCodes *codes, const GPtrArray *roots, ApsisRtAddress *addresses, GError **error);
