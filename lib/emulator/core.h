/* The state that only the emulator's common part sees. */
#pragma once

#include "base/limits.h"
#include "emulator/machine.h"

typedef struct
{
  GBytes *bytes;
  gsize offset;
  gboolean from_host; /* it is no stored script, but the contents of a checked packet */
} ApsisScriptFrame;

struct ApsisEmulatorCore
{
  const ApsisEmulatorClass *class;
  ApsisDecoder *input;
  GHashTable *handlers;  /* by row */
  gboolean shares_files; /* they are copied before the first change */
  GHashTable *decoded;
  gsize decoded_bytes;
  char *read_failure;
  GPtrArray *warnings;
  GHashTable *warning_counts; /* by text */
  ApsisScriptFrame scripts[APSIS_MAX_SCRIPT_DEPTH];
  guint depth;
  guint spent;     /* the work that scripts have done since the host or the user last did anything */
  gsize from_host; /* how many of the waiting bytes the host sent */
  gsize script_bytes;
  gboolean resetting;
  gint64 held_until;
  gint64 wake, repeat_at; /* 0 for never */
  guint held_key;
};

void apsis_emulator_power_up (ApsisEmulator *self);
