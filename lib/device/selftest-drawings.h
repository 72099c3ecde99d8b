/* What the self-test draws in each dialect. */
#pragma once

#include "device/device-dialect.h"

/* Script text, since the report quotes it for the reader to try. */
typedef struct
{
  const char *name, *script;
} ApsisDrawing;

struct ApsisSelftestMethods
{
  const char *opening; /* clears the screen, and sets what the drawings take for granted */
  const ApsisDrawing *drawings;
  guint n_drawings;
};
