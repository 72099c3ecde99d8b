/* The runtime: a panel's state, and the bytes that bring a display's glass up to date with it. It is C99 that also
 * compiles as C++, with no allocation and no I/O, and all that it knows of a project is in a constant image.
 *
 * Any call may write to the display and call the event handler, which may call any of these but apsis_rt_feed(). */
#pragma once

#include "runtime/state.h"

#if !APSIS_RT_EXPORTED
#define APSIS_RT_FUNCTION
#endif

typedef enum
{
  APSIS_RT_EVENT_SCREEN,    /* .screen is now the topmost */
  APSIS_RT_EVENT_BUTTON,    /* .name; .value is 1 for down */
  APSIS_RT_EVENT_KEY,       /* .index is the key, and .value 1 for down; .name if the screen binds it */
  APSIS_RT_EVENT_TOGGLE,    /* .name and .value */
  APSIS_RT_EVENT_SLIDER,    /* .name and .value */
  APSIS_RT_EVENT_TOUCH,     /* .x and .y; .value is 1 for down */
  APSIS_RT_EVENT_DATA,      /* .data and .size */
  APSIS_RT_EVENT_CHANGED,   /* the operator or an action has changed .name at .index; .value unless it is text */
  APSIS_RT_EVENT_RESTARTED, /* the display had restarted, and is being restored */
  APSIS_RT_EVENT_LOST,      /* the display has stopped answering */
  APSIS_RT_EVENT_MISMATCH   /* the display holds another design, or none; nothing is drawn until it has this one */
} ApsisRtEventType;

typedef struct ApsisRtEvent
{
  ApsisRtEventType type;
  int screen, name, index; /* APSIS_RT_NONE where there is none */
  double value;
  int x, y;
  const uint8_t *data; /* valid until the handler returns */
  size_t size;
} ApsisRtEvent;

/* Gives the variables their start values. Sends nothing. */
APSIS_RT_FUNCTION void apsis_rt_init (ApsisRt *rt);
/* Shows a screen, or opens a pop-up. The first call also asks the display which design it holds. */
APSIS_RT_FUNCTION void apsis_rt_show (ApsisRt *rt, int screen);
/* Closes everything, asks the display again, and shows the first screen. */
APSIS_RT_FUNCTION void apsis_rt_start (ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_back (ApsisRt *rt);
/* The topmost of the project's own screens that is open, or APSIS_RT_NONE. */
APSIS_RT_FUNCTION int apsis_rt_screen (const ApsisRt *rt);

/* Runs one of the program's routines: one that sets a variable, or one that only reads. NaN means unknown. */
APSIS_RT_FUNCTION void apsis_rt_set (ApsisRt *rt, ApsisRtAddress routine, const double *arguments, unsigned count);
APSIS_RT_FUNCTION double apsis_rt_get (ApsisRt *rt, ApsisRtAddress routine, int index);
#if APSIS_RT_WITH_TEXT
/* @text is UTF-8, or NULL for unknown. With @lines, each of its lines is given to the routine in turn. */
APSIS_RT_FUNCTION void apsis_rt_set_text (ApsisRt *rt, ApsisRtAddress routine, int index, const char *text, bool lines);
/* Borrowed until the variable changes; NULL while it is unknown. */
APSIS_RT_FUNCTION const char *apsis_rt_get_text (ApsisRt *rt, ApsisRtAddress routine, int index);
#endif
#if APSIS_RT_WITH_SETTINGS
/* @block has the size that the program states. Restoring changes nothing unless the block is whole and this design's.
 */
APSIS_RT_FUNCTION void apsis_rt_save (ApsisRt *rt, ApsisRtAddress routine, uint8_t *block);
APSIS_RT_FUNCTION bool apsis_rt_restore (ApsisRt *rt, ApsisRtAddress routine, const uint8_t *block, size_t size);
#endif

/* What the display sent, in pieces of any size. */
APSIS_RT_FUNCTION void apsis_rt_feed (ApsisRt *rt, const uint8_t *data, size_t size);
/* So much time has passed since the last call. A host that never calls this has no supervision, repeats or time-outs.
 */
APSIS_RT_FUNCTION void apsis_rt_tick (ApsisRt *rt, uint32_t milliseconds);
/* Whether something is still to be sent, or an answer is awaited before it can be. */
APSIS_RT_FUNCTION bool apsis_rt_is_busy (const ApsisRt *rt);
/* Has an item of the screen sent even if it seems not to have changed. */
APSIS_RT_FUNCTION void apsis_rt_refresh (ApsisRt *rt, ApsisRtAddress item);

#if APSIS_RT_WITH_JOINING
/* In place of starting: takes the screen that the display says it shows, or else @screen, and leaves its pixels as they
 * are. The display goes on navigating by itself until apsis_rt_insist() has been called and it next changes screen. */
APSIS_RT_FUNCTION void apsis_rt_join (ApsisRt *rt, int screen, bool assumed);
APSIS_RT_FUNCTION void apsis_rt_insist (ApsisRt *rt);
/* Once the caller has had the display show the screen by its own script: draws the values on it, and leaves the touches
 * and keys to the display. */
APSIS_RT_FUNCTION void apsis_rt_leave (ApsisRt *rt);
#endif
