/* A self-test in progress, and each dialect's part in it. */
#pragma once

#include "device/device-dialect.h"
#include "device/selftest.h"

typedef enum
{
  APSIS_AGREES,
  APSIS_DIFFERS,
  APSIS_UNCHECKED
} ApsisVerdict;

typedef struct
{
  ApsisLink *link;
  const ApsisSelftestMethods *methods;
  ApsisSelftest *result;
  GString *report, *overrides;
} ApsisSelftestRun;

/* Script text, since the report quotes it for the reader to try. */
typedef struct
{
  const char *name, *script;
} ApsisTrial;

/* The two readings of such a command differ by two bytes. It is sent in the shorter form with a query behind it: a
 * display that wants the longer swallows that query, harmlessly, and does not answer it. */
typedef struct
{
  ApsisCommandId command;
  guint8 arguments[16];
  guint size;
  const char *readings[2];   /* the shorter and the longer */
  const char *parameters[2]; /* as an override, where one can say it */
  const char *before, *after;
} ApsisDispute;

struct ApsisSelftestMethods
{
  const char *opening; /* clears the screen, and sets what the trials take for granted */
  const ApsisTrial *trials;
  guint n_trials;
  const ApsisDispute *disputes;
  guint n_disputes;
  /* Drafts an echo of APSIS_SELFTEST_MARK. */
  void (*draft_mark) (ApsisLink *link);
  /* Reads the next message, and tells whether it is the module type or that echo. */
  gboolean (*read_answer) (ApsisLink *link, gboolean *is_type, gboolean *is_mark, GError **error);
  /* The disputed points that are not a command's length. */
  gboolean (*try_others) (ApsisSelftestRun *run, GError **error);
};

#define APSIS_SELFTEST_MARK "!"

void apsis_selftest_record (ApsisSelftestRun *run, ApsisVerdict verdict, const char *subject, const char *detail);
/* Sends script text that is known to be right for the display. */
gboolean apsis_selftest_send (ApsisSelftestRun *run, const char *text, GError **error);
void apsis_selftest_add_override (ApsisSelftestRun *run, ApsisCommandId command, const char *parameters);
/* Reads a part of a screen that stands still, until two readings agree. */
ApsisSurface *apsis_selftest_read_area (ApsisSelftestRun *run, ApsisRect area, GError **error);
