/* Saying what a display holds after a deploy that did not finish. */
#pragma once

#include <gio/gio.h>

/* Two are set when the line went dead between them. */
typedef enum
{
  APSIS_OUTCOME_UNTOUCHED = 0,
  APSIS_OUTCOME_OLD = 1 << 0,
  APSIS_OUTCOME_NOTICE = 1 << 1,
  APSIS_OUTCOME_NEW = 1 << 2,
} ApsisOutcome;

/* Adds that to the message of @error, and also @saved, the folder of someone else's files, unless it is NULL. */
void apsis_outcome_explain (GError **error, ApsisOutcome outcome, const char *saved);
