/* A project's behaviour, compiled: the runtime's image, and what a caller must know to use it. */
#pragma once

#include "runtime/image-layout.h"
#include "runtime/runtime.h"

#include <glib.h>

#define APSIS_MAX_INPUTS 8

/* In the order of a variable's "type". */
typedef enum
{
  APSIS_VARIABLE_NUMBER,
  APSIS_VARIABLE_BOOLEAN,
  APSIS_VARIABLE_CHOICE, /* a number from 0 */
  APSIS_VARIABLE_TEXT,
  APSIS_VARIABLE_NONE, /* only a name in events: a button, a key */
} ApsisVariableType;

/* A name that a host program knows: one of the project's variables, or the widgets of one name that have none. */
typedef struct
{
  char *name;
  guint node;       /* the uid of the variable, or of the first such widget */
  const char *kind; /* that widget's kind; NULL for one of the project's variables */
  ApsisVariableType type;
  guint count;      /* of an array; otherwise 0 */
  gboolean appends; /* each value adds to a chart, or a line to a text window */
  guint n_inputs;   /* how many numbers make one value: a chart has one for each trace */
  /* Infinite where there is none. Only the project's variables are held to them. */
  double minimum, maximum;
  double step;
  int decimals; /* −1 for as many as it has */
  char *unit;
  GStrv choices;  /* of a choice or a boolean */
  GStrv captions; /* what the operator reads for each of those */
  guint length;   /* of a text, in characters */
  GStrv samples;  /* what the canvas shows, as a person writes it: one for each place of an array; or NULL */
  GStrv phrases;  /* the texts that need shaping and that it can show all the same, composed; or NULL */
  gboolean saved; /* it is part of the settings */

  /* Routines, or 0. Each takes the index first. A label with a number format has all four, and is then a number. */
  ApsisRtAddress set; /* takes .n_inputs numbers; NAN is unknown */
  ApsisRtAddress get;
  ApsisRtAddress set_text, get_text;
  GArray *items;        /* ApsisItemPlace: the items that show it */
  GArray *trace_ends;   /* ApsisTraceEnd: of the charts that it adds to */
  GArray *samples_kept; /* ApsisKeptSamples: of those that are drawn whole for each sample */
} ApsisVariable;

typedef struct
{
  guint screen, item;
  int index; /* the place of an array that it shows; −1 if that can change */
} ApsisItemPlace;

/* Where a line that the program draws on a GTT has got to. While the display navigates by itself, the program leaves
 * that level in the range of the trace .id, as its minimum, with APSIS_TRACE_END_MARK as its maximum. A host that joins
 * the screen copies it to the cell, and its first sample then goes on from there. */
typedef struct
{
  guint screen, id;
  gboolean in_byte;
  guint place;
  int first_level; /* of the screen's own script, or −1 */
} ApsisTraceEnd;

#define APSIS_TRACE_END_MARK 31415

/* Where a chart's samples are: so many cells, and the number that counts them. */
typedef struct
{
  gboolean in_bytes;
  guint place, count, serial;
} ApsisKeptSamples;

/* Routines for apsis_rt_set(), with their arguments. What a display lacks is passed over. */
typedef enum
{
  APSIS_ROUTINE_SET_LED,       /* its number from 1, an ApsisLed */
  APSIS_ROUTINE_SET_OUTPUT,    /* its number from 1, 0 or 1 */
  APSIS_ROUTINE_SET_BACKLIGHT, /* 0 to 255 */
  APSIS_ROUTINE_BEEP,          /* hertz, milliseconds */
  APSIS_ROUTINE_RUN,           /* the index of one of the project's scripts */
  APSIS_ROUTINE_SAVE,          /* these two are for apsis_rt_save() and apsis_rt_restore(), and 0 with no settings */
  APSIS_ROUTINE_RESTORE,
  APSIS_N_ROUTINES
} ApsisRoutine;

/* A screen's number in the runtime is its index in the bundle, and an event's .name an index of .variables. */
typedef struct
{
  GBytes *image;
  guint n_numbers, n_bytes, n_slots;
  GPtrArray *variables; /* ApsisVariable */
  ApsisRtAddress routines[APSIS_N_ROUTINES];
  gsize settings_size;
  bool uses[APSIS_RT_N_OPS]; /* which instructions the image has */
  gboolean needs_host;       /* a display cannot run it alone, even with scripts */
} ApsisProgram;

ApsisVariable *apsis_variable_new (const char *name, ApsisVariableType type);
void apsis_variable_free (ApsisVariable *variable);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisVariable, apsis_variable_free)

/* A value as a person writes it: a number, one for each trace, “on”, a choice's name; “--” is unknown. It is not for
 * text. A number such as 1,234, which could be two, is refused. */
gboolean apsis_variable_parse (const ApsisVariable *variable, const char *text, double numbers[APSIS_MAX_INPUTS],
                               GError **error);
/* The reverse, for one number. */
char *apsis_variable_format (const ApsisVariable *variable, double value);

ApsisProgram *apsis_program_new (void);
void apsis_program_free (ApsisProgram *program);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisProgram, apsis_program_free)

/* By name, in any letter case; or NULL. */
const ApsisVariable *apsis_program_find (const ApsisProgram *program, const char *name);

/* A runtime with memory of its own, initialised. It borrows the program's image. @handle may be NULL. */
ApsisRt *apsis_runtime_new (const ApsisProgram *program, void (*write) (void *, const uint8_t *, size_t),
                            void (*handle) (void *, const ApsisRtEvent *), void *context);
void apsis_runtime_free (ApsisRt *rt);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisRt, apsis_runtime_free)
