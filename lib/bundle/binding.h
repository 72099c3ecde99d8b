/* What a host program has to know about a named widget: the bytes that change it, and the bytes that it sends. All of
 * it is plain data, so that generated code can carry it as tables. Bytes are valid only while its screen shows. */
#pragma once

#include "assets/assets.h"
#include "program/formats.h"
#include "program/program.h"
#include "protocol/replies.h"

typedef enum
{
  APSIS_VALUE_NONE,
  APSIS_VALUE_TEXT,   /* send .before, the text's codes, .after */
  APSIS_VALUE_NUMBER, /* send .before with its .slots filled in */
  APSIS_VALUE_STATE,  /* send one of .states */
} ApsisValueType;

typedef enum
{
  APSIS_INPUT_NONE,
  APSIS_INPUT_BUTTON, /* APSIS_MESSAGE_REGION */
  APSIS_INPUT_TOGGLE, /* APSIS_MESSAGE_REGION: press means on and release off, unless the host drives it */
  APSIS_INPUT_SLIDER, /* APSIS_MESSAGE_SLIDER */
  APSIS_INPUT_KEY,    /* APSIS_MESSAGE_KEY */
} ApsisInputType;

/* A number within .before, in the dialect's byte order. It runs from @from at the binding's minimum to @to at its
 * maximum, rounded to the nearest. For TEXT it is where the text starts: @from + (.room - its width) × @to / 2; or,
 * where the host scrolls, a row of the screen: @from + @to for each line below this one. */
typedef struct
{
  guint offset, width;
  guint input; /* which of the values: a chart has one for each trace */
  int from, to;
} ApsisSlot;

typedef struct ApsisBinding ApsisBinding;

/* Reference counted, atomically; it never changes once it is in a bundle. */
struct ApsisBinding
{
  guint node;
  char *name; /* never empty. Widgets on several screens may share a name, and then a value. */
  const char *kind;
  int id; /* of the display's own object, or -1 */

  ApsisValueType type;
  gboolean appends; /* a value adds to what is there: a chart, a text window */
  guint depth;      /* how many rows of a text window a host keeps */
  GBytes *before, *after;
  GArray *slots; /* ApsisSlot */
  /* These may be NULL. */
  ApsisBinding *alone;     /* comes first, where the display answers touches by itself and has an object to be told */
  GBytes *unknown;         /* shows that the value is not known */
  GBytes *pause, *removal; /* for what moves by itself: stops it until its next value, and for good */
  GBytes *looks[2];        /* of a button, by ApsisPhase */

  /* NUMBER; and STATE, where the range is spread evenly over the states. Values are clamped. */
  double minimum, maximum, initial;
  guint n_inputs;
  GPtrArray *states; /* GBytes */
  GStrv state_names; /* one for each state, or NULL where they are steps of a number */

  /* TEXT. Control characters are left out. Where it appends, each line of a text is sent as a value of its own. */
  ApsisMeasures *measures;
  ApsisCodedFont *font; /* gives the codes; NULL for UTF-8 */
  int room;             /* with a font: characters beyond this many pixels are left out; 0 for no limit */
  guint max_bytes;      /* and so are those beyond this many bytes */
  int decimals;         /* -1 for plain text; otherwise a number is shown with so many, and then .unit */
  char *unit;

  /* Of a label that wraps. Its .before clears the box, and from .start on begins a line, with slots for x and y. */
  struct
  {
    guint count; /* 0 if it does not wrap */
    guint start, valign;
    int pitch, height; /* the second is that of the box and one more gap between lines */
  } lines;

  gboolean by_row; /* the display cannot scroll, so all .depth rows are sent for each new line */

  ApsisInputType input;
  guint input_id; /* an ApsisMessage's id */
  /* A slider's message runs from one of these at the minimum to the other at the maximum, in its .y if it is vertical.
   */
  int input_from, input_to;
  gboolean vertical;
};

ApsisBinding *apsis_binding_new (void);
ApsisBinding *apsis_binding_ref (ApsisBinding *binding);
void apsis_binding_unref (ApsisBinding *binding);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisBinding, apsis_binding_unref)

/* A number with a TEXT binding's decimals and unit, before it is fitted. */
char *apsis_binding_format (const ApsisBinding *binding, double value);
/* What the display sends for a button, toggle or key, in hexadecimal. */
char *apsis_binding_format_report (const ApsisBinding *binding, ApsisDialect dialect, ApsisPhase phase);
