/* Commands to bytes. */
#pragma once

#include "protocol/command-set.h"

/* Appends a command whose row and arguments are known only at run time; writer.h has the typed way. An argument
 * that does not fit is an error, and nothing is appended. */
gboolean apsis_encode_call (const ApsisCommandSet *set, GByteArray *out, const ApsisCall *call, GError **error);

/* Appends one value, as a parameter or as a field of a reply. */
gboolean apsis_encode_param (const ApsisParam *param, const ApsisArg *arg, ApsisByteOrder order, GByteArray *out,
                             GError **error);
