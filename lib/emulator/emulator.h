/* A virtual display: bytes in; pixels, replies and warnings out. It does no I/O, and time passes only when it is told.
 * One thread at a time may use it. Times are in microseconds. */
#pragma once

#include "formats/storage.h"
#include "graphics/lettering.h"
#include "target/target.h"

typedef struct ApsisEmulator ApsisEmulator;

typedef enum
{
  APSIS_TOUCH_DOWN,
  APSIS_TOUCH_UP,
  APSIS_TOUCH_MOVE,
} ApsisTouchPhase;

typedef enum
{
  APSIS_LED_OFF,
  APSIS_LED_GREEN,
  APSIS_LED_RED,
  APSIS_LED_YELLOW,
} ApsisLed;

typedef enum
{
  APSIS_FLOW_NONE,
  APSIS_FLOW_SOFTWARE,
  APSIS_FLOW_HARDWARE,
} ApsisFlow;

#define APSIS_MAX_LEDS 4

/* What can be observed of a display besides its pixels. */
typedef struct
{
  gboolean backlight;
  guint8 brightness, contrast;
  guint32 outputs; /* bit 0 is output 1 */
  ApsisLed leds[APSIS_MAX_LEDS];
  guint baud;
  ApsisFlow flow;
  guint8 almost_full, almost_empty; /* software flow control's marks, in free bytes of the buffer */
  guint8 stop_byte, resume_byte;
  gboolean mass_storage;
  guint8 i2c_address;
  guint8 locks;                        /* a GLK's data lock */
  guint beep_hertz, beep_milliseconds; /* of the last beep */
  /* These count on through power cycles. */
  guint beeps;
  guint vibrations;   /* of a GTT's motor */
  guint flash_writes; /* settings saved, and files written, moved or deleted */
  guint power_ups;
} ApsisEmulatorStatus;

/* Powered up, with nothing stored but stand-ins for the factory fonts. */
ApsisEmulator *apsis_emulator_new (const ApsisTarget *target);
/* Its screen and its touches are as the target is mounted. After this, a GTT that is told to turn is taken to be
 * mounted that way, and its screen is then another surface. */
void apsis_emulator_follow_turns (ApsisEmulator *emulator);
void apsis_emulator_free (ApsisEmulator *emulator);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisEmulator, apsis_emulator_free)

const ApsisTarget *apsis_emulator_get_target (ApsisEmulator *emulator);

/* Replaces what is stored by @files, with no power cycle; stand-ins remain for factory fonts that @files lacks.
 * Fails, and changes nothing, when the target could not hold them. */
gboolean apsis_emulator_load (ApsisEmulator *emulator, const ApsisStorage *files, GError **error);
/* For previews: reads @files as they are at each moment, without checking that they fit, and never changes them. */
void apsis_emulator_share (ApsisEmulator *emulator, ApsisStorage *files);
/* What is stored now, without the stand-ins. */
ApsisStorage *apsis_emulator_dup_files (ApsisEmulator *emulator);
/* The settings that survive a power cycle, as the commands that set them, for keeping a virtual display between runs.
 * Those that are loaded take effect at the next power-up. */
GBytes *apsis_emulator_dup_settings (ApsisEmulator *emulator);
gboolean apsis_emulator_load_settings (ApsisEmulator *emulator, GBytes *settings, GError **error);

/* Forgets all that is not stored, then shows the start screen or runs the start script. */
void apsis_emulator_power_cycle (ApsisEmulator *emulator);

/* Carries out @data at once, unless a delay command holds it back. */
void apsis_emulator_feed (ApsisEmulator *emulator, const void *data, gsize size);
void apsis_emulator_feed_bytes (ApsisEmulator *emulator, GBytes *bytes);
/* Whether a delay command is holding input back. */
gboolean apsis_emulator_is_busy (ApsisEmulator *emulator);

void apsis_emulator_advance (ApsisEmulator *emulator, gint64 time);
/* How long until it does something by itself; -1 for never. */
gint64 apsis_emulator_next_event (ApsisEmulator *emulator);
/* Lets just enough time pass for all that was fed to be carried out. */
void apsis_emulator_settle (ApsisEmulator *emulator);
/* The stream has ended: warns if it stopped inside a command. */
void apsis_emulator_finish (ApsisEmulator *emulator);

/* In the pixels of the screen as it is shown. */
void apsis_emulator_touch (ApsisEmulator *emulator, ApsisTouchPhase phase, int x, int y);
/* @index is an ApsisKey's. */
void apsis_emulator_key (ApsisEmulator *emulator, guint index, gboolean down);

/* Borrowed: what the glass shows, always the model's size. Its damage is the caller's to take. */
ApsisSurface *apsis_emulator_get_screen (ApsisEmulator *emulator);
/* For previews: what commands draw on, which a GTT may not be showing yet. Its clip lasts until a power cycle. */
ApsisSurface *apsis_emulator_get_canvas (ApsisEmulator *emulator);
/* Borrowed: the characters that it has drawn since the first call of this, where none has been drawn over them. */
const ApsisLettering *apsis_emulator_watch_text (ApsisEmulator *emulator);
const ApsisEmulatorStatus *apsis_emulator_get_status (ApsisEmulator *emulator);
/* What it has sent to the host since the last call; never NULL. */
GBytes *apsis_emulator_take_output (ApsisEmulator *emulator);
/* Whether all that is still to be taken answers a GLK's queries and transfers: bytes that would be misread as events.
 */
gboolean apsis_emulator_only_answers (ApsisEmulator *emulator);
/* Sentences about what would go wrong on a real unit, since the last call, each once. */
GStrv apsis_emulator_take_warnings (ApsisEmulator *emulator);
/* How often it has had cause for one of them, ever. */
guint apsis_emulator_count_warning (ApsisEmulator *emulator, const char *warning);
/* The first stored picture or font since the last call that could not be read, with the cause; or NULL. */
char *apsis_emulator_take_read_failure (ApsisEmulator *emulator);
