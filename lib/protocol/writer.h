/* Typed emitters: a function for each command, which the build derives from its row.
 *
 *   ApsisWriter out = apsis_writer (set, bytes);
 *
 *   apsis_glk_draw_rectangle (out, colour, x1, y1, x2, y2);
 *   apsis_gtt_draw_rectangle (out, x, y, width, height);
 *   apsis_cmd_draw_line (out, x1, y1, x2, y2);      for either dialect, where both mean the same by it
 *
 * There is an argument for each parameter that is not fixed: a whole number, a float, a `const char *` for STRING, UTF8
 * and TEXT, and a `GBytes *` for the rest (for NUMBER, with the type byte first). Numbers are clamped to their range.
 * The bytes follow the target's own row, which its firmware chooses and its model file may have changed; that row is
 * returned. A command that the target lacks is the caller's mistake: ask apsis_command_set_has() first. */
#pragma once

#include "protocol/command-set.h"

/* Older compilers only warn of a wrong name or type. */
#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#pragma GCC diagnostic error "-Wincompatible-pointer-types"
#pragma GCC diagnostic error "-Wint-conversion"

/* Where commands go. A plain value, which owns nothing. */
typedef struct
{
  const ApsisCommandSet *set;
  GByteArray *bytes;
  /* Told of each command once it has been appended; or NULL. */
  void (*wrote) (gpointer data, const ApsisCommand *command);
  gpointer data;
} ApsisWriter;

static inline ApsisWriter
apsis_writer (const ApsisCommandSet *set, GByteArray *bytes)
{
  return (ApsisWriter){ .set = set, .bytes = bytes };
}

typedef union
{
  gint64 number;
  float real;
  const char *text;
  GBytes *bytes;
} ApsisWriterArg;

/* @value as an argument for @param, whose type says which member counts. Its data is borrowed. */
ApsisArg apsis_writer_convert (const ApsisParam *param, ApsisWriterArg value);

/* For the emitters alone. @dialects has a bit for each ApsisDialect that the arguments are meant for. */
const ApsisCommand *apsis_writer_put (ApsisWriter out, guint dialects, ApsisCommandId id, guint n_values,
                                      const ApsisWriterArg *values);

#include "protocol/command-emitters.h"
