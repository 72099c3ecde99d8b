/* Writing the runtime's bytecode: routines, statement by statement.
 *
 *   ApsisCode *step = apsis_code_new (codes, 0);
 *
 *   apsis_code_if (step, apsis_less (apsis_load (cursor), apsis_constant (last)));
 *   apsis_code_store (step, cursor, apsis_plus (apsis_load (cursor), 1));
 *   apsis_code_end (step);
 *
 * A routine may be used before it is written, but may not call itself. Those that come out the same are stored once. */
#pragma once

#include "graphics/rect.h"
#include "program/term.h"
#include "protocol/command-set.h"
#include "runtime/runtime.h"

/* All the code of one program, which it owns, and the memory that this has been given. */
typedef struct
{
  GPtrArray *all;
  GHashTable *texts; /* a text to its table, which all who name it share */
  guint n_numbers, n_bytes;
  bool uses[APSIS_RT_N_OPS]; /* once linked: which instructions the image has */
  gboolean too_long;         /* a term was */
} ApsisCodes;

typedef struct
{
  ApsisCodes *codes;
  guint index;
  gboolean is_routine;
  GArray *tokens;
  GSList *blocks;  /* the open ones, the innermost first */
  GSList *fills;   /* of .out, in its order */
  GByteArray *out; /* bytes that a routine is to send at this point: append to it */
  guint frame, depth, held, n_labels;
  gsize step_size;
  guint shaper; /* of a format: 1 more than the index of the routine that gives a text as it is shown; or 0 */
} ApsisCode;

ApsisCodes *apsis_codes_new (void);
void apsis_codes_free (ApsisCodes *codes);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCodes, apsis_codes_free)

/* @count cells in a row, which start as 0. */
ApsisCell apsis_codes_allocate (ApsisCodes *codes, ApsisCellType type, guint count);

ApsisCode *apsis_code_new (ApsisCodes *codes, guint n_arguments);

static inline ApsisCell
apsis_argument (guint index)
{
  return (ApsisCell){ .type = APSIS_CELL_LOCAL, .place = index };
}

/* A new local, which starts as @value. Locals and arguments do not outlast a yield or a wait. */
ApsisCell apsis_code_let (ApsisCode *code, ApsisTerm value);

/* While an item is probed, only locals are stored. */
void apsis_code_store (ApsisCode *code, ApsisCell cell, ApsisTerm value);
void apsis_code_store_at (ApsisCode *code, ApsisCell cell, ApsisTerm index, ApsisTerm value);
/* Works it out for its effect. */
void apsis_code_do (ApsisCode *code, ApsisTerm term);
void apsis_code_return (ApsisCode *code);
void apsis_code_result (ApsisCode *code, ApsisTerm value);
void apsis_code_return_if (ApsisCode *code, ApsisTerm condition);
/* apsis_code_end() closes an “if”, with all its branches, or a “while”. */
void apsis_code_if (ApsisCode *code, ApsisTerm condition);
void apsis_code_else_if (ApsisCode *code, ApsisTerm condition);
void apsis_code_else (ApsisCode *code);
void apsis_code_while (ApsisCode *code, ApsisTerm condition);
void apsis_code_end (ApsisCode *code);

ApsisTerm apsis_address (const ApsisCode *code);
/* The text at an address. */
ApsisTerm apsis_text_from (ApsisTerm address);
ApsisTerm apsis_text_constant (ApsisCodes *codes, const char *text);
/* @routine is an address, or a word of a table of routines. It must take at least @count arguments. */
ApsisTerm apsis_call_with (ApsisTerm routine, const ApsisTerm *arguments, guint count);
#define apsis_call(code, ...)                                                                                          \
  apsis_call_with (apsis_address (code), (ApsisTerm[]){ __VA_ARGS__ },                                                 \
                   sizeof ((ApsisTerm[]){ __VA_ARGS__ }) / sizeof (ApsisTerm))
ApsisTerm apsis_call_plain (const ApsisCode *code);

/* Sending. What is sent between two yields should be whole commands, and little enough for the display's buffer. */
void apsis_code_put (ApsisCode *code, GBytes *bytes);
/* Sends @value in the place of one or two bytes of .out, from @offset. */
void apsis_code_fill (ApsisCode *code, guint offset, guint width, ApsisTerm value);
/* The same for the parameter @name of @command, which was appended last. Those behind it must be numbers. */
void apsis_code_fill_parameter (ApsisCode *code, const ApsisCommand *command, const char *name, ApsisTerm value);
/* Lets the line drain. Only an item's or a job's own routine may yield, not one that it calls. What depends on a value
 * belongs in one step, or the glass may show half of an old one for a moment. */
void apsis_code_yield (ApsisCode *code);
/* Constant commands, of any length, with yields among them so that no step is much longer than @step. */
void apsis_code_put_steps (ApsisCode *code, const ApsisCommandSet *set, const guint8 *data, gsize size, gsize step);

/* An instruction that takes nothing, one value, or one count; see runtime/image-layout.h. */
void apsis_code_op (ApsisCode *code, guint8 op);
void apsis_code_op_with (ApsisCode *code, guint8 op, ApsisTerm value);
void apsis_code_op_counted (ApsisCode *code, guint8 op, guint count);
/* Runs a routine of actions, which may be NULL. */
void apsis_code_act (ApsisCode *code, const ApsisCode *actions);
void apsis_code_area (ApsisCode *code, ApsisRect area);
void apsis_code_moved (ApsisCode *code, ApsisTerm from, ApsisTerm to);
void apsis_code_wait (ApsisCode *code, guint milliseconds);
void apsis_code_event (ApsisCode *code, ApsisRtEventType type, int name, ApsisTerm index, ApsisTerm value);
void apsis_code_data (ApsisCode *code, const guint8 *data, gsize size);
/* The key with which @item of the same screen was drawn; less than 0 if it is due to be. */
ApsisTerm apsis_shown (guint item);
/* Whether @control, a control's routine, is being touched. */
ApsisTerm apsis_is_pressed (const ApsisCode *control);

/* For the linker: ends the routine. */
void apsis_code_finish (ApsisCode *code);
