/* What a dialect's emulator builds on. The common part owns the input, the running scripts, the clock and key repeat,
 * and calls a handler for each command. */
#pragma once

#include "emulator/emulator.h"
#include "protocol/decoder.h"

typedef void (*ApsisHandlerFunc) (ApsisEmulator *emulator, const ApsisCall *call);

/* Serves every row of that name. */
typedef struct
{
  const char *name;
  ApsisHandlerFunc run;
} ApsisHandler;

/* Consumes at least one of the bytes, and says how many. */
typedef gsize (*ApsisRawFunc) (ApsisEmulator *emulator, const guint8 *data, gsize size);

typedef enum
{
  APSIS_KEY_PRESS,
  APSIS_KEY_RELEASE,
  APSIS_KEY_REPEAT,
} ApsisKeyEvent;

typedef struct
{
  gsize size;                          /* of the dialect's structure, which begins with an ApsisEmulator */
  const ApsisHandler *const *handlers; /* tables that end with a NULL name; the list ends with NULL */
  /* Optional: the handler for a row that no table names, or NULL. */
  ApsisHandlerFunc (*fallback) (const ApsisCommand *command);

  void (*init) (ApsisEmulator *emulator);
  void (*finalize) (ApsisEmulator *emulator);
  void (*power_up) (ApsisEmulator *emulator);
  gboolean (*load) (ApsisEmulator *emulator, const ApsisStorage *files, GError **error);
  ApsisStorage *(*dup_files) (ApsisEmulator *emulator);
  /* Both optional. */
  GBytes *(*dup_settings) (ApsisEmulator *emulator);
  gboolean (*load_settings) (ApsisEmulator *emulator, GBytes *settings, GError **error);

  void (*text) (ApsisEmulator *emulator, const guint8 *data, gsize size);
  /* Optional: is given every call, to run @handler or not, and to do what all commands share. */
  void (*dispatch) (ApsisEmulator *emulator, const ApsisCall *call, ApsisHandlerFunc handler);
  void (*touch) (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y);
  void (*key) (ApsisEmulator *emulator, guint index, ApsisKeyEvent event);
  /* The clock reading at which @tick next has work, or -1. @tick must move it past the present. */
  gint64 (*next_tick) (ApsisEmulator *emulator);
  void (*tick) (ApsisEmulator *emulator);
} ApsisEmulatorClass;

const ApsisEmulatorClass *apsis_glk_emulator_class (void);
const ApsisEmulatorClass *apsis_gtt_emulator_class (void);

typedef struct ApsisEmulatorCore ApsisEmulatorCore;

/* Before @power_up, the screen is cleared, @raw and key repeat are off, and @status is zero but for its counters. */
struct ApsisEmulator
{
  ApsisTarget target;
  const ApsisCommandSet *commands;
  ApsisSurface *screen;
  ApsisEmulatorStatus status;
  GByteArray *output;                   /* to the host */
  gint64 now;                           /* the clock */
  ApsisRawFunc raw;                     /* while set, it gets the input in place of the decoder */
  gint64 repeat_delay, repeat_interval; /* a held key repeats while the interval is not 0 */
  ApsisEmulatorCore *core;
};

void apsis_emulator_warn (ApsisEmulator *emulator, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Holds back the commands that follow. */
void apsis_emulator_delay (ApsisEmulator *emulator, gint64 time);
/* @script runs before any other input, once the handler has returned. @name is for warnings. */
void apsis_emulator_run_script (ApsisEmulator *emulator, GBytes *script, const char *name);
gboolean apsis_emulator_in_script (ApsisEmulator *emulator);
/* A power cycle that keeps the output and the host's waiting input; it happens once the handler has returned. */
void apsis_emulator_reset (ApsisEmulator *emulator);
void apsis_emulator_beep (ApsisEmulator *emulator, guint hertz, guint milliseconds);

/* NULL when @command has none. */
ApsisHandlerFunc apsis_emulator_find_handler (ApsisDialect dialect, const ApsisCommand *command);
