/* The state of a virtual GLK or GLT. */
#pragma once

#include "emulator/emulator-files.h"
#include "emulator/graphs.h"
#include "emulator/machine.h"
#include "formats/bitmap.h"
#include "formats/flash.h"
#include "formats/font.h"
#include "protocol/replies.h"
#include "target/quirks.h"

#define GLK_SLOTS 16
#define GLK_REGIONS 32
#define GLK_KEYS 25

enum
{
  GLK_LOCK_ADDRESS = 8,
  GLK_LOCK_SETTINGS = 16,
  GLK_LOCK_FILES = 32,
  GLK_LOCK_COMMANDS = 64,
  GLK_LOCK_DISPLAY = 128,
};

typedef struct
{
  ApsisRect box;
  int font, left, top, char_spacing, line_spacing, x, y;
  /* Text scrolls at one of these, where it is not 0: the last row at which a line may start, or a number of rows. */
  int last_top, rows;
} GlkWindow;

typedef struct
{
  ApsisRect box;
  int vertical, horizontal, font, background, char_spacing;
  int delay; /* of a scrolling label, whose @horizontal is its direction; otherwise 0 */
  int steps;
  gint64 due;
  char text[256];
} GlkLabel;

typedef struct
{
  ApsisRect box;
  ApsisToward toward;
  gboolean sliced;
  int foreground, background;
  int length; /* as last drawn, or -1 */
} GlkBar;

typedef struct
{
  ApsisTrace trace;
  int nine_slice, last;
  gboolean started;
} GlkChart;

typedef struct
{
  gboolean shown;
  int file, x, y, frame;
  gint64 due;
} GlkAnimation;

typedef enum
{
  GLK_REGION_PLAIN,
  GLK_REGION_SCRIPTED,
  GLK_REGION_SLIDER,
} GlkRegionType;

typedef struct
{
  ApsisRect box;
  GlkRegionType type;
  int down, up; /* codes, or scripts */
  ApsisToward toward;
  int knob, position;
} GlkRegion;

typedef struct
{
  gboolean scripted;
  int scripts[2];
  guint8 codes[2]; /* for down and up */
} GlkKey;

typedef struct
{
  char *name; /* NULL for the whole filesystem */
  GByteArray *data, *packet;
  gsize size;
  guint blocks;
  guint first_block;
  int state;
  gint64 due;
} GlkTransfer;

typedef struct
{
  ApsisEmulator base;
  gboolean restoring; /* the saved settings are being run */
  int remember, colour, box_space, auto_scroll, pen[2];
  GlkWindow windows[GLK_SLOTS];
  int window;
  GlkLabel labels[GLK_SLOTS];
  GlkBar bars[256];
  ApsisRect scrollers[8];
  GlkChart charts[8];
  GlkAnimation animations[GLK_SLOTS];

  GlkKey keys[GLK_KEYS];
  guint8 key_buffer[10];
  guint buffered;
  int send_keys, key_mode, key_delay, key_interval, debounce;
  GlkRegion regions[GLK_REGIONS], pressed;
  int pressed_id; /* or -1 */
  int touch[2], coordinates, reporting, drag_threshold, pressure;
  int marks_left; /* of a calibration */
  gboolean missed_mark;

  int serial, trigger, bell[2], key_beep[2], touch_beep[2];
  gint64 backlight_off;
  guint8 customer_data[16], scratchpad[256];
  int keypad_light, auto_backlight, backlight_colour[3];
  gboolean deleted; /* a file, since it started */
  GlkTransfer transfer;
} Glk;

typedef struct
{
  ApsisCommandId id;
  void (*run) (Glk *self, const ApsisCall *call);
  gsize store; /* FIELD(): the ints that get the arguments before @run, or @value if there are none */
  int value;
  guint locked_by;
} GlkHandler;

#define FIELD(name) G_STRUCT_OFFSET (Glk, name)

#define QUIRK(name) apsis_target_has_quirk (&self->base.target, APSIS_QUIRK_##name)

/* The rectangle of the four arguments from @first on. */
static inline ApsisRect
glk_corners (const ApsisCall *call, int first)
{
  return apsis_rect_from_corners (ARG (first), ARG (first + 1), ARG (first + 2), ARG (first + 3));
}

static inline void
glk_send (Glk *self, guint32 value, guint width)
{
  apsis_append_uint (self->base.output, value, width, APSIS_LITTLE_ENDIAN);
}

/* The same for what nobody has asked for. */
static inline void
glk_report (Glk *self, guint32 value, guint width)
{
  self->base.has_event = TRUE;
  glk_send (self, value, width);
}

/* Whether @id is below @limit; warns if not. */
gboolean apsis_glk_check_id (Glk *self, const ApsisCall *call, int id, guint limit);
/* The same for using something that must have been set up. */
gboolean apsis_glk_check_defined (Glk *self, const ApsisCall *call, ApsisRect box);
gboolean apsis_glk_has_file (Glk *self, ApsisFileType type, int id);
gpointer apsis_glk_read (Glk *self, ApsisFileType type, int id, const ApsisFileReader *reader);
void apsis_glk_start_script (Glk *self, int id);
