/* What the runtime's files share. They are one program: exported code has them one after another, in one file. */
#pragma once

#include "runtime/image-layout.h"
#include "runtime/runtime.h"

#include <float.h>
#include <math.h>
#include <string.h>

#ifdef __AVR__
#include <avr/pgmspace.h>
#define APSIS_RT_READ(pointer) pgm_read_byte (pointer)
#else
#define APSIS_RT_READ(pointer) (*(pointer))
#endif

#if defined(__FINITE_MATH_ONLY__) && __FINITE_MATH_ONLY__
#error "An unknown value is a NaN: compile this file with -fno-finite-math-only."
#endif

/* Whole numbers up to the limit are exact both in this type and as doubles. */
#if DBL_MANT_DIG < 53
typedef uint32_t ApsisRtWhole;
#define APSIS_RT_EXACT 16777216.0
#define APSIS_RT_LARGEST 4e9
#else
typedef uint64_t ApsisRtWhole;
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

typedef struct
{
  int16_t x, y, width, height;
} ApsisRtBox;

/* A line of text as it is to be sent: so many bytes of one text, and then of another. */
typedef struct
{
  ApsisRtAddress font;
  int32_t texts[2];
  uint8_t sizes[2];
} ApsisRtFit;

/* Reading the image. Those that take a pointer move it on. */
APSIS_RT_FUNCTION uint8_t apsis_rt_byte (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION uint32_t apsis_rt_count (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_next_word (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION ApsisRtBox apsis_rt_box (const ApsisRt *rt, ApsisRtAddress *at);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_word (const ApsisRt *rt, ApsisRtAddress record, ApsisRtAddress index);
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_field (const ApsisRt *rt, uint8_t field);
APSIS_RT_FUNCTION bool apsis_rt_has (const ApsisRt *rt, uint8_t trait);
/* APSIS_RT_NONE gives the outputs' record. */
APSIS_RT_FUNCTION ApsisRtAddress apsis_rt_of_screen (const ApsisRt *rt, int screen, ApsisRtAddress field);
APSIS_RT_FUNCTION bool apsis_rt_listed (const ApsisRt *rt, uint8_t field, uint8_t byte);

/* Arithmetic. */
APSIS_RT_FUNCTION double apsis_rt_floor (double value);
APSIS_RT_FUNCTION double apsis_rt_power (unsigned exponent);
APSIS_RT_FUNCTION double apsis_rt_round (double value, unsigned decimals);
APSIS_RT_FUNCTION double apsis_rt_combine (uint8_t op, double a, double b);
APSIS_RT_FUNCTION double apsis_rt_spread (const double *five);
APSIS_RT_FUNCTION uint32_t apsis_rt_crc (uint32_t crc, uint8_t byte);

/* The machine. A routine of 0 does nothing. If the routine yields, .resume is where it goes on; otherwise 0. */
APSIS_RT_FUNCTION double apsis_rt_run (ApsisRt *rt, ApsisRtAddress routine, const double *arguments, unsigned count);
APSIS_RT_FUNCTION void apsis_rt_hook (ApsisRt *rt, uint8_t field, double argument);

#if APSIS_RT_WITH_TEXT
APSIS_RT_FUNCTION int32_t apsis_rt_fit_number (ApsisRt *rt, ApsisRtFit *fit, ApsisRtAddress format, double value);
APSIS_RT_FUNCTION int32_t apsis_rt_fit_text (ApsisRt *rt, ApsisRtFit *fit, ApsisRtAddress format, int32_t text);
APSIS_RT_FUNCTION void apsis_rt_put_fitted (ApsisRt *rt, const ApsisRtFit *fit);
APSIS_RT_FUNCTION bool apsis_rt_copy_text (ApsisRt *rt, int32_t to, int32_t from, uint16_t size, uint16_t length);
APSIS_RT_FUNCTION bool apsis_rt_same_text (const ApsisRt *rt, int32_t a, int32_t b);
#endif

/* Screens and actions. */
APSIS_RT_FUNCTION ApsisRtEvent apsis_rt_event (const ApsisRt *rt, ApsisRtEventType type);
APSIS_RT_FUNCTION void apsis_rt_emit (ApsisRt *rt, const ApsisRtEvent *event);
APSIS_RT_FUNCTION void apsis_rt_tell (ApsisRt *rt, ApsisRtEventType type);
APSIS_RT_FUNCTION void apsis_rt_go (ApsisRt *rt, int screen);
APSIS_RT_FUNCTION void apsis_rt_go_back (ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_act (ApsisRt *rt, ApsisRtAddress routine);
APSIS_RT_FUNCTION bool apsis_rt_sleep (ApsisRt *rt, ApsisRtAddress rest, uint16_t milliseconds);
APSIS_RT_FUNCTION void apsis_rt_wake (ApsisRt *rt, bool hurried);
/* Does all that is due. Every public function that changes anything ends with this. */
APSIS_RT_FUNCTION void apsis_rt_settle (ApsisRt *rt);

/* Drawing. */
APSIS_RT_FUNCTION uint32_t *apsis_rt_slot (const ApsisRt *rt, uint8_t layer, ApsisRtAddress item);
APSIS_RT_FUNCTION void apsis_rt_make_stale (ApsisRt *rt, uint8_t layer);
APSIS_RT_FUNCTION void apsis_rt_redraw (ApsisRt *rt);
APSIS_RT_FUNCTION bool apsis_rt_is_covered (ApsisRt *rt, ApsisRtBox area);
APSIS_RT_FUNCTION void apsis_rt_queue (ApsisRt *rt, ApsisRtAddress job);
APSIS_RT_FUNCTION bool apsis_rt_has_work (const ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_draw (ApsisRt *rt);
#if APSIS_RT_WITH_SCRIPTS || APSIS_RT_WITH_JOINING
/* The display has drawn the screen by itself. Unless @with_values, it is left as it is. */
APSIS_RT_FUNCTION void apsis_rt_adopt (ApsisRt *rt, bool with_values);
#endif

/* The line. */
APSIS_RT_FUNCTION void apsis_rt_put (ApsisRt *rt, uint8_t byte);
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
APSIS_RT_FUNCTION void apsis_rt_on_touch (ApsisRt *rt, uint8_t phase, int region, int x, int y);
APSIS_RT_FUNCTION void apsis_rt_on_key (ApsisRt *rt, uint8_t key, bool down);
APSIS_RT_FUNCTION void apsis_rt_let_go (ApsisRt *rt);
APSIS_RT_FUNCTION void apsis_rt_repeat (ApsisRt *rt, uint16_t milliseconds);
APSIS_RT_FUNCTION void apsis_rt_receive (ApsisRt *rt, uint8_t byte);
