/* A self-test in progress. */
#pragma once

#include "device/filesystem.h"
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
  ApsisSelftest *result;
  GString *report, *overrides;
} ApsisSelftestRun;

void apsis_selftest_record (ApsisSelftestRun *run, ApsisVerdict verdict, const char *subject, const char *detail);
/* Sends script text that is known to be right for the display. */
gboolean apsis_selftest_send (ApsisSelftestRun *run, const char *text, GError **error);
gboolean apsis_selftest_disputes (ApsisSelftestRun *run, GError **error);
