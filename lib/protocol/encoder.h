/* Commands to bytes. */
#pragma once

#include "protocol/command-set.h"

/* Appends the command that the first of the variable arguments names, and returns its row:
 *
 *   apsis_encode (set, out, "DrawLine", 0, 0, 10, 10);
 *
 * There is an argument for each parameter that is not fixed: an int for a whole number, a double for FLOAT, a
 * `const char *` for STRING, UTF8 and TEXT, and a `GBytes *` for the rest (for NUMBER, with the type byte first).
 * Numbers are clamped to their range. A name that the target lacks is the caller's mistake. */
#define apsis_encode(set, out, ...) apsis_encode_counted (set, out, APSIS_COUNT_ARGS (__VA_ARGS__), __VA_ARGS__)

/* The same for arguments from outside: one that does not fit is an error, and nothing is appended. */
gboolean apsis_encode_call (const ApsisCommandSet *set, GByteArray *out, const ApsisCall *call, GError **error);

/* Appends one value, as a parameter or as a field of a reply. */
gboolean apsis_encode_param (const ApsisParam *param, const ApsisArg *arg, ApsisByteOrder order, GByteArray *out,
                             GError **error);

/* Fills @args from values that are given as for apsis_encode(). */
void apsis_args_collect (const ApsisParam *params, ApsisArg *args, va_list values);

const ApsisCommand *apsis_encode_counted (const ApsisCommandSet *set, GByteArray *out, guint n_args, const char *name,
                                          ...);
#define APSIS_COUNT_ARGS(...) APSIS_SIXTEENTH (__VA_ARGS__, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0, 0)
#define APSIS_SIXTEENTH(a, b, c, d, e, f, g, h, i, j, k, l, m, n, o, count, ...) count
