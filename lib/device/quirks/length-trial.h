/* Finding out how long a display takes a disputed command to be. */
#pragma once

#include "device/quirks/trials.h"

#define APSIS_TRIAL_MARK "!"

/* The command is sent in its shorter form with a query behind it: a display that wants the longer swallows that query,
 * harmlessly, and does not answer it. */
typedef struct
{
  ApsisQuirk quirk;
  gboolean longer; /* which form the quirk is */
  ApsisCommandId command;
  guint8 arguments[16];
  guint size;
  const char *before, *after; /* script text */
  const char *mark;           /* script text that echoes APSIS_TRIAL_MARK */
  /* Reads the next message, and tells whether it is the module type or that echo. */
  gboolean (*read_answer) (ApsisLink *link, gboolean *is_type, gboolean *is_mark, GError **error);
} ApsisLengthTrial;

gboolean apsis_try_length (ApsisLink *link, const ApsisLengthTrial *trial, GError **error);
