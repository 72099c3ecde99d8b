/* The state of a virtual GTT. */
#pragma once

#include "emulator/graphs.h"
#include "emulator/machine.h"
#include "graphics/typeface.h"
#include "protocol/gtt/gtt.h"
#include "target/quirks.h"

#define GTT_SLOTS 256
#define GTT_KEYS 25
/* For a handler that has sent its own reply, or has none. */
#define GTT_DONE (-1)

typedef struct GttObject GttObject;
typedef struct GttObjects GttObjects;

/* A bitmap, or with slices a 9-slice. */
typedef struct
{
  ApsisSurface *surface;
  int transparent;
  ApsisSlices slices;
} GttPicture;

typedef struct
{
  ApsisTypeface *face;
  int size, colour[3], monochrome, baseline;
} GttFont;

typedef struct
{
  ApsisRect box;
  ApsisSurface *beneath;
  int rotation, vertical, horizontal, font, size, colour[3], background[3], active;
  gboolean has_background;
  char *text;
} GttLabel;

typedef struct
{
  int type; /* 0 unused, 1 plain, 2 of 9-slices */
  ApsisRect box;
  ApsisToward toward;
  int minimum, maximum, value, foreground, background;
} GttBar;

typedef struct
{
  ApsisTrace trace;
  ApsisSurface *beneath;
  GArray *values;
  gboolean hugs_origin;
  ApsisPixel colour;
} GttTrace;

typedef struct
{
  gboolean shown;
  int buffer, x, y, frame;
  gint64 due;
} GttAnimation;

typedef enum
{
  GTT_REGION_NONE,
  GTT_REGION_BUTTON,
  GTT_REGION_TOGGLE,
  GTT_REGION_SLIDER,
} GttRegionType;

typedef struct
{
  GttRegionType type;
  ApsisRect box;
  gboolean inactive;
  int pictures[3];  /* up, down and inactive; of a slider, track, knob and fill; -1 for none */
  char *scripts[2]; /* up and down */
  int value, ends[2], knob[2];
  gboolean horizontal;
  ApsisSurface *beneath;
} GttRegion;

typedef struct
{
  ApsisEmulator base;
  int manual, orientation, background[3], colour[3], pen[2];
  GttFont fonts[GTT_SLOTS];
  int font, window[4], cursor[2], windows_lines;
  GttLabel labels[GTT_SLOTS];
  GttPicture bitmaps[GTT_SLOTS], nine_slices[GTT_SLOTS];
  GArray *frames[GTT_SLOTS]; /* ApsisFrame */
  GttAnimation animations[GTT_SLOTS];
  GttBar bars[GTT_SLOTS];
  GttTrace traces[GTT_SLOTS];
  gsize memory; /* the bytes of all surfaces and objects that it holds */

  GttRegion regions[GTT_SLOTS];
  int pressed; /* or -1 */
  int touch[2], reporting, drag_threshold, report_outside, calibration_touches;
  char *key_scripts[GTT_KEYS][2];
  guint8 key_codes[GTT_KEYS], key_buffer[40];
  int buffered, send_keys, key_mode, key_delay, key_interval, debounce, keypad_light[3];

  int channel, comms_flags, bell[2], feedback[3], logging[2], profiling;
  guint8 scratchpad[512];
  GttObjects *objects; /* NULL until there are any */

  struct
  {
    char *path;
    GByteArray *data, *packet;
    gsize size;
    gint64 due;
  } upload;

  GByteArray *packet; /* a checked one that is arriving, or NULL */
  gint64 packet_due;

} Gtt;

typedef struct
{
  ApsisCommandId id;
  /* Gives an ApsisGttStatus, which is the reply if the row has one; or GTT_DONE. */
  int (*run) (Gtt *self, const ApsisCall *call);
  gsize store;      /* FIELD(): the ints that get the arguments before @run */
  gsize fetch;      /* the ints that are the reply, after any status */
  gboolean of_font; /* @store and @fetch are in the current GttFont */
  /* In place of @run, for a GTT25 method: the GttObjectType that its first argument must name, and what it does. */
  guint of;
  int (*method) (Gtt *self, GttObject *object, const ApsisCall *call);
} GttHandler;

/* Each of the @tables ends with APSIS_CMD_NONE. NULL if none has @command. */
const GttHandler *apsis_gtt_search_handlers (const GttHandler *const *tables, guint count, const ApsisCommand *command);

#define FIELD(name) G_STRUCT_OFFSET (Gtt, name)

#define QUIRK(name) apsis_target_has_quirk (&self->base.target, APSIS_QUIRK_##name)

/* The quarter turns from what it draws to how it is mounted. */
static inline int
gtt_turn (const Gtt *self)
{
  return (self->orientation - (int) self->base.target.orientation) & 3;
}

/* These take the arguments from @first on. */
static inline ApsisRect
gtt_box (const ApsisCall *call, int first)
{
  return apsis_rect (ARG (first), ARG (first + 1), ARG (first + 2), ARG (first + 3));
}

static inline ApsisPixel
gtt_colour (const ApsisCall *call, int first)
{
  return apsis_rgb565 (ARG (first), ARG (first + 1), ARG (first + 2));
}

static inline const char *
gtt_string (const ApsisCall *call, int first)
{
  return (const char *) call->args[first].data;
}

static inline ApsisPixel
gtt_pixel (const int *colour)
{
  return apsis_rgb565 (colour[0], colour[1], colour[2]);
}

/* Values of Gtt's comms_flags. */
#define GTT_CHECKED_PACKETS 1
#define GTT_NO_REPLIES 2

/* The slot that the first argument names. */
#define SLOT(array) (&self->array[ARG (0) & 0xFF])

/* The fields of a reply: its whole numbers in order, and the one that is text or data, if it has one. */
typedef struct
{
  gint64 numbers[APSIS_MAX_REPLY_FIELDS];
  const char *text;
  GBytes *bytes;
} GttReply;

/* Gives GTT_DONE. */
int apsis_gtt_reply (Gtt *self, const ApsisCall *call, GttReply reply);
/* In a handler: the same for a reply of numbers alone. */
#define REPLY(...) apsis_gtt_reply (self, call, (GttReply){ .numbers = { __VA_ARGS__ } })
/* The same for a GTT25 reply of success and one value. */
int apsis_gtt_reply_value (Gtt *self, const ApsisCall *call, ApsisArg value);
void apsis_gtt_send (Gtt *self, guint id, const guint8 *payload, gsize size);
/* The same for a key or touch, which goes to the default channel. */
void apsis_gtt_send_event (Gtt *self, guint id, const guint8 *payload, gsize size);
/* An argument as UTF-8. */
char *apsis_gtt_dup_text (const ApsisCall *call, int index);
/* Puts a reference to @surface, or NULL, in @slot and counts its memory. FALSE when there is not enough. */
gboolean apsis_gtt_hold (Gtt *self, ApsisSurface **slot, ApsisSurface *surface);
/* Holds the part of the screen that is under @box, and puts it back. */
void apsis_gtt_save_beneath (Gtt *self, ApsisSurface **slot, ApsisRect box);
void apsis_gtt_restore_beneath (Gtt *self, const ApsisSurface *beneath, ApsisRect box);
