/* The lines of a case file, and the display that they act on. */
#pragma once

#include "support/cases.h"
#include "support/support.h"

typedef struct
{
  const char *file;
  int number;
  char *word, *rest;
} CaseLine;

typedef struct
{
  ApsisEmulator *emulator;
  gboolean bytewise;
  GBytes *sent;
  GPtrArray *rows; /* the ApsisCommand that `is` has confirmed */
  GPtrArray *warnings;
  int left;
  int colours[128]; /* pixels by letter, or -1 */
  gboolean checked, checked_pixels;
} CaseRun;

void case_run_start (CaseRun *run, const ApsisTarget *target);
void case_run_step (CaseRun *run, const CaseLine *line);
/* Fails at @line for what the case left unchecked. */
void case_run_finish (CaseRun *run, const CaseLine *line);
void case_run_clear (CaseRun *run);
