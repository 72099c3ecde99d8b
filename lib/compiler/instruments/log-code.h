/* The code of a text window: keeping its lines, a row to an entry, and drawing them. */
#pragma once

#include "compiler/lowering/drawing-code.h"

/* A text window's piece has this as its data. Its binding's template draws one row. */
typedef struct
{
  gboolean is_short; /* it keeps fewer rows than can show */
  gboolean wraps;    /* a long line goes on in the next row; otherwise it is cut, with a mark */
  GBytes *clear;
} ApsisLog;

void apsis_log_free (ApsisLog *log);
/* The lines of @text: none if it is empty. A line end at its end starts none. */
GStrv apsis_log_split (const char *text);
/* A widget class's .draw. */
void apsis_log_draw (ApsisLowering *lowering, ApsisCode *code);
