/* What the runtime's files share. They are one program: exported code has them one after another, in one file. */
#pragma once

#include "runtime/image-layout.h"
#include "runtime/runtime.h"

#include <float.h>
#include <limits.h>
#include <math.h>
#include <string.h>

/* An AVR reads the image from its flash, and is short of that: a shared function is not copied into its callers. */
#ifdef __AVR__
#include <avr/pgmspace.h>
#define APSIS_RT_READ(pointer) pgm_read_byte (pointer)
#define APSIS_RT_TABLE PROGMEM
#define APSIS_RT_SHARED __attribute__ ((noinline))
#define APSIS_RT_STORED
#else
#define APSIS_RT_READ(pointer) (*(pointer))
#define APSIS_RT_TABLE
#define APSIS_RT_SHARED
#define APSIS_RT_STORED volatile
#endif

#if APSIS_RT_WITH_PACKING
/* A chip with 32 KB of flash gets the image packed, which is slower to read. */
#if defined(__AVR__) && FLASHEND < 0x8000 && !defined(APSIS_RT_PACKED)
#define APSIS_RT_PACKED
#endif
#else
#undef APSIS_RT_PACKED
#endif

#if APSIS_RT_EXPORTED
/* With these as constants, a compiler leaves out what the project does not use. */
#define APSIS_RT_IMAGE(rt) ((void) (rt), apsis_rt_image)
#define APSIS_RT_WORD_SIZE(rt) (sizeof (ApsisRtAddress) > 2 ? 3U : 2U)
#define APSIS_RT_FIELD(rt, name) ((void) (rt), apsis_rt_fields[APSIS_RT_##name])
#define APSIS_RT_USES(name) (apsis_rt_instructions[APSIS_RT_OP_##name] != 0)
#else
#define APSIS_RT_IMAGE(rt) ((rt)->image)
#define APSIS_RT_WORD_SIZE(rt) ((unsigned) (rt)->image[0])
#define APSIS_RT_FIELD(rt, name) apsis_rt_word (rt, 1, APSIS_RT_##name)
#define APSIS_RT_USES(name) true
#endif
#define APSIS_RT_HAS(rt, trait) ((APSIS_RT_FIELD (rt, TRAITS) & APSIS_RT_##trait) != 0)
#define APSIS_RT_IS(op, name) (APSIS_RT_USES (name) && (op) == APSIS_RT_OP_##name)
#define APSIS_RT_HOOK(rt, name, argument) apsis_rt_run_whole (rt, APSIS_RT_FIELD (rt, name), argument)
#if APSIS_RT_WITH_JOINING
#define APSIS_RT_JOINER(rt, state) ((rt)->state)
#else
#define APSIS_RT_JOINER(rt, state) false
#endif

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "An unknown value is a NaN: compile this file with -fno-finite-math-only."
#endif

/* Whole numbers up to the limit are exact both in this type and as doubles. */
#if DBL_MANT_DIG < 53
typedef uint32_t ApsisRtWhole;
typedef int32_t ApsisRtSigned;
#define APSIS_RT_EXACT 16777216.0
#define APSIS_RT_LARGEST 4e9
#else
typedef uint64_t ApsisRtWhole;
typedef int64_t ApsisRtSigned;
#define APSIS_RT_EXACT 1e15
#define APSIS_RT_LARGEST 1e15
#endif

/* What a slot holds, besides the hash or the key with which its item was drawn. */
enum
{
  APSIS_RT_SLOT_STALE,
  APSIS_RT_SLOT_FORCED,
  APSIS_RT_SLOT_FIRST_KEY
};

/* How far the screens that are open have got towards being seen. */
enum
{
  APSIS_RT_SEEN,
  APSIS_RT_UNSENT,
  APSIS_RT_UNMARKED,
  APSIS_RT_UNCONFIRMED
};

/* Of a list of actions that waits. */
enum
{
  APSIS_RT_AWAKE,
  APSIS_RT_DRAWING_FIRST,
  APSIS_RT_BY_CLOCK,
  APSIS_RT_BY_DISPLAY
};

/* How two values compare; 0 if either is unknown. */
enum
{
  APSIS_RT_BELOW = 1,
  APSIS_RT_SAME = 2,
  APSIS_RT_ABOVE = 4
};

/* x, y, width and height. */
typedef int16_t ApsisRtBox[4];

/* Text that is being read. It ends at .end or at a 0. */
typedef struct
{
  const uint8_t *bytes; /* NULL for the image */
  size_t at, end;
  uint8_t state;
} ApsisRtText;

/* A line as it is to be sent: some of one text, and then of another. */
typedef struct
{
  ApsisRtAddress format, font;
  ApsisRtText head, tail;
  unsigned room, width;
  /* Of the glyph that was read last. */
  ApsisRtAddress run;
  unsigned advance;
  uint8_t code;
  bool found;
} ApsisRtFit;

/* Reading the image. Those that take a pointer move it on. */
APSIS_RT_FUNCTION uint8_t apsis_rt_peek (const ApsisRt *rt, ApsisRtAddress at);
APSIS_RT_FUNCTION uint8_t apsis_rt_byte (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION uint32_t apsis_rt_count (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_next_word (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION void apsis_rt_box (const ApsisRt *rt, ApsisRtAddress *at, ApsisRtBox box);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_word (const ApsisRt *rt, ApsisRtAddress record, ApsisRtAddress index);
/* APSIS_RT_NONE gives the outputs' record. */
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_of_screen (const ApsisRt *rt, ApsisRtScreen screen, ApsisRtAddress field);
APSIS_RT_FUNCTION bool apsis_rt_listed (const ApsisRt *rt, ApsisRtAddress list, uint8_t byte);

/* Arithmetic. It works on values where they lie, which takes an 8-bit processor far less code than passing them. */
APSIS_RT_FUNCTION uint8_t apsis_rt_compare (const double *a, double b);
APSIS_RT_FUNCTION uint8_t apsis_rt_sign (const double *value);
APSIS_RT_FUNCTION bool apsis_rt_is_within (const double *value, double limit);
APSIS_RT_FUNCTION void apsis_rt_floor (double *value);
/* Makes it the nearest whole number of its last decimal, without the sign. */
APSIS_RT_FUNCTION void apsis_rt_scale (double *value, uint8_t decimals);
APSIS_RT_FUNCTION void apsis_rt_round (double *value, uint8_t decimals);
APSIS_RT_FUNCTION void apsis_rt_combine (uint8_t op, double *pair);
APSIS_RT_FUNCTION bool apsis_rt_relate (uint8_t op, const double *pair);
APSIS_RT_FUNCTION void apsis_rt_spread (double *five);
/* Adds to .hash, a CRC-32. */
APSIS_RT_FUNCTION void apsis_rt_hash (ApsisRt *rt, uint8_t byte);

/* The machine. A routine of 0 does nothing. If the routine yields, .resume is where it goes on; otherwise 0. */
APSIS_RT_FUNCTION double apsis_rt_run (ApsisRt *rt, ApsisRtAddress routine, const double *arguments, unsigned count);
APSIS_RT_FUNCTION void apsis_rt_step (ApsisRt *rt, ApsisRtAddress routine);
/* Runs all of its steps. */
APSIS_RT_FUNCTION void apsis_rt_run_whole (ApsisRt *rt, ApsisRtAddress routine, uint16_t argument);
/* Stores one of the bytes, and returns whether that has changed it. */
APSIS_RT_FUNCTION bool apsis_rt_keep (ApsisRt *rt, uint8_t *place, uint8_t byte);

#if APSIS_RT_WITH_TEXT
APSIS_RT_FUNCTION void apsis_rt_open_text (const ApsisRt *rt, ApsisRtText *text, int32_t value);
/* Control characters, and bytes that are not UTF-8, are left out. */
APSIS_RT_FUNCTION bool apsis_rt_copy_text (ApsisRt *rt, uint8_t *to, ApsisRtText *from, uint16_t size, uint16_t length);
APSIS_RT_FUNCTION bool apsis_rt_same_text (const ApsisRt *rt, ApsisRtText *a, ApsisRtText *b);
#endif
#if APSIS_RT_WITH_LABELS
/* These take the fit's .format; and for text, its .head. */
APSIS_RT_FUNCTION void apsis_rt_fit_number (ApsisRt *rt, ApsisRtFit *fit, const double *value);
#if APSIS_RT_WITH_TEXT
APSIS_RT_FUNCTION void apsis_rt_fit_text (const ApsisRt *rt, ApsisRtFit *fit);
#endif
APSIS_RT_FUNCTION void apsis_rt_put_fitted (ApsisRt *rt, ApsisRtFit *fit);
#endif

/* Screens and actions. */
#if APSIS_RT_EXPORTED
/* Calls the handler. */
APSIS_RT_FUNCTION void apsis_rt_deliver (ApsisRt *rt, const ApsisRtEvent *event);
#endif
APSIS_RT_FUNCTION void apsis_rt_tell (ApsisRt *rt, uint8_t type);
APSIS_RT_FUNCTION void apsis_rt_tell_value (ApsisRt *rt, uint8_t type, int name, int index, const double *value);
APSIS_RT_FUNCTION void apsis_rt_tell_data (ApsisRt *rt, const uint8_t *data, uint8_t size);
APSIS_RT_FUNCTION ApsisRtScreen apsis_rt_top (const ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_go (ApsisRt *rt, ApsisRtScreen screen);
APSIS_RT_FUNCTION void apsis_rt_go_back (ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_act (ApsisRt *rt, ApsisRtAddress routine);
#if APSIS_RT_WITH_WAITS
APSIS_RT_FUNCTION bool apsis_rt_sleep (ApsisRt *rt, ApsisRtAddress rest, uint16_t milliseconds);
#endif
APSIS_RT_FUNCTION void apsis_rt_wake (ApsisRt *rt, bool hurried);
/* Does all that is due. Every public function that changes anything ends with this. */
APSIS_RT_FUNCTION void apsis_rt_settle (ApsisRt *rt);

/* Drawing. */
APSIS_RT_FUNCTION uint32_t *apsis_rt_slot (ApsisRt *rt, uint8_t layer, ApsisRtAddress item);
APSIS_RT_FUNCTION void apsis_rt_make_stale (ApsisRt *rt, uint8_t layer);
APSIS_RT_FUNCTION void apsis_rt_write_through (ApsisRt *rt, ApsisRtAddress setter, int index);
APSIS_RT_FUNCTION void apsis_rt_redraw (ApsisRt *rt);
#if APSIS_RT_WITH_POPUPS
APSIS_RT_FUNCTION bool apsis_rt_is_covered (ApsisRt *rt, const ApsisRtBox area);
#endif
#if APSIS_RT_WITH_JOBS
APSIS_RT_FUNCTION void apsis_rt_queue (ApsisRt *rt, ApsisRtAddress job);
#endif
APSIS_RT_FUNCTION bool apsis_rt_has_work (const ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_draw (ApsisRt *rt);
#if APSIS_RT_WITH_SCRIPTS || APSIS_RT_WITH_JOINING
/* The display has drawn the screen by itself. Unless @with_values, it is left as it is. */
APSIS_RT_FUNCTION void apsis_rt_adopt (ApsisRt *rt, bool with_values);
#endif

/* The line. */
APSIS_RT_FUNCTION void apsis_rt_put (ApsisRt *rt, uint8_t byte);
/* Counts so many bytes as unconfirmed. */
APSIS_RT_FUNCTION void apsis_rt_owe (ApsisRt *rt, uint16_t count);
APSIS_RT_FUNCTION void apsis_rt_flush (ApsisRt *rt);
APSIS_RT_FUNCTION bool apsis_rt_is_usable (const ApsisRt *rt);
APSIS_RT_FUNCTION bool apsis_rt_has_room (const ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_mark (ApsisRt *rt, bool anyway);
APSIS_RT_FUNCTION void apsis_rt_ask (ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_take_over (ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_supervise (ApsisRt *rt, uint16_t milliseconds);
APSIS_RT_FUNCTION void apsis_rt_on_mark (ApsisRt *rt, bool claimed);
/* @note is NULL for a display without scripts. */
APSIS_RT_FUNCTION void apsis_rt_on_answer (ApsisRt *rt, bool sealed, const uint8_t *note);
#if APSIS_RT_WITH_SCRIPTS
APSIS_RT_FUNCTION void apsis_rt_on_screen (ApsisRt *rt, uint16_t id);
#endif

/* The operator. @region is APSIS_RT_NONE for a touch that is known by its place. */
#if APSIS_RT_WITH_TOUCH
APSIS_RT_FUNCTION void apsis_rt_on_touch (ApsisRt *rt, uint8_t phase, int region, int x, int y);
#endif
#if APSIS_RT_WITH_KEYS
APSIS_RT_FUNCTION void apsis_rt_on_key (ApsisRt *rt, uint8_t key, bool down);
#endif
APSIS_RT_FUNCTION void apsis_rt_let_go (ApsisRt *rt);
#if APSIS_RT_WITH_REPEATS
APSIS_RT_FUNCTION void apsis_rt_repeat (ApsisRt *rt, uint16_t milliseconds);
#endif
APSIS_RT_FUNCTION void apsis_rt_receive (ApsisRt *rt, uint8_t byte);
