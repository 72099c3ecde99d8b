/* What a dialect's emulator builds on. The common part owns the input, the running scripts, the files, the clock and
 * key repeat, and finds a handler for each command. */
#pragma once

#include "base/i18n.h"
#include "emulator/emulator.h"
#include "graphics/lettering.h"
#include "protocol/decoder.h"

#define APSIS_MILLISECONDS(count) ((gint64) (count) *1000)
/* In a handler: the number that is its @index-th argument. */
#define ARG(index) ((int) call->args[index].number)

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
  gsize size; /* of the dialect's structure, which begins with an ApsisEmulator */
  /* The dialect's own handler for a row, or NULL; and the function that runs one. */
  gconstpointer (*find_handler) (const ApsisCommand *command);
  void (*dispatch) (ApsisEmulator *emulator, const ApsisCall *call, gconstpointer handler);

  /* The dialect's part of the structure is zero before @power_up, and @power_down frees what it holds. */
  void (*power_up) (ApsisEmulator *emulator);
  void (*power_down) (ApsisEmulator *emulator);
  void (*text) (ApsisEmulator *emulator, const guint8 *data, gsize size);
  void (*touch) (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y);
  void (*key) (ApsisEmulator *emulator, guint index, ApsisKeyEvent event);
  /* Does what is due, once a time that was given to apsis_emulator_wake_at() has come, and asks again for the rest. */
  void (*tick) (ApsisEmulator *emulator);
} ApsisEmulatorClass;

extern const ApsisEmulatorClass apsis_glk_emulator_class, apsis_gtt_emulator_class;

typedef struct ApsisEmulatorCore ApsisEmulatorCore;

struct ApsisEmulator
{
  ApsisTarget target;
  const ApsisCommandSet *commands;
  ApsisCommandId command;    /* the one being carried out, for a handler that serves several */
  ApsisSurface *screen;      /* the glass */
  gboolean follows_turns;    /* and so the target's orientation changes */
  ApsisSurface *canvas;      /* what commands draw on; it may be the glass itself */
  ApsisLettering *lettering; /* the characters that have been drawn; NULL unless they are watched */
  ApsisEmulatorStatus status;
  ApsisStorage *files;
  GBytes *image;      /* the filesystem image that was uploaded, until a file changes */
  GPtrArray *saved;   /* GBytes: the commands whose settings are in flash, which are run again at power-up */
  GByteArray *output; /* to the host */
  gboolean has_event; /* GLK: whether some of that is no answer to a query */
  gint64 now;         /* the clock */
  ApsisRawFunc raw;   /* while set, it gets the input in place of the decoder */
  gint64 repeat_delay, repeat_interval; /* a held key repeats while the interval is not 0 */
  ApsisEmulatorCore *core;
};

void apsis_emulator_warn (ApsisEmulator *emulator, const char *format, ...) G_GNUC_PRINTF (2, 3);
/* Holds back the commands that follow. */
void apsis_emulator_delay (ApsisEmulator *emulator, gint64 time);
void apsis_emulator_wake_at (ApsisEmulator *emulator, gint64 time);
/* Whether the clock reading @due has come; if not, asks to be woken then. 0 is never. */
gboolean apsis_emulator_is_due (ApsisEmulator *emulator, gint64 due);
/* A power cycle that keeps the output and the host's waiting input; it happens once the handler has returned. */
void apsis_emulator_reset (ApsisEmulator *emulator);
void apsis_emulator_beep (ApsisEmulator *emulator, guint hertz, guint milliseconds);
void apsis_emulator_set_output (ApsisEmulator *emulator, int number, gboolean on);

/* NULL when @command has none. */
gconstpointer apsis_emulator_find_handler (ApsisDialect dialect, const ApsisCommand *command);
