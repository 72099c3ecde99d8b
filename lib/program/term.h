/* Terms: the expressions of the runtime's bytecode. A term is a plain value, which owns nothing and may be used again.
 * It stands for a number or a text, or for unknown; a condition holds when it is a number other than 0. */
#pragma once

#include "runtime/image-layout.h"

#include <glib.h>

#define APSIS_TERM_SIZE 200

/* A byte of code; or, with one of these above its lowest 24 bits, something that the linker fills in. */
typedef guint32 ApsisToken;

typedef enum
{
  APSIS_TOKEN_BYTE,
  APSIS_TOKEN_WORD,
  APSIS_TOKEN_ADDRESS, /* of the code with this index */
  APSIS_TOKEN_CALLEE,  /* the same, where it or what it lists is called */
  APSIS_TOKEN_LABEL,
  APSIS_TOKEN_TARGET, /* how far a label is from the end of this count */
  APSIS_TOKEN_FRAME,  /* makes room for the routine's locals */
} ApsisTokenType;

#define APSIS_TOKEN(type, number) ((ApsisToken) APSIS_TOKEN_##type << 24 | (ApsisToken) (number))

typedef struct
{
  guint size; /* past APSIS_TERM_SIZE it is too long, and linking fails */
  guint depth;
  guint held; /* 1 more than the most values that lie beneath the arguments of a call; 0 if it makes none */
  ApsisToken tokens[APSIS_TERM_SIZE];
} ApsisTerm;

typedef enum
{
  APSIS_CELL_NUMBER,
  APSIS_CELL_BYTE, /* 0 to 254, or unknown */
  APSIS_CELL_LOCAL,
} ApsisCellType;

/* The smallest that holds whole numbers up to @most. */
static inline ApsisCellType
apsis_cell_type_for (double most)
{
  return most <= 254 ? APSIS_CELL_BYTE : APSIS_CELL_NUMBER;
}

/* A place in the runtime's memory, or the first of several. */
typedef struct
{
  ApsisCellType type;
  guint place;
} ApsisCell;

static inline ApsisCell
apsis_cell_after (ApsisCell cell, guint offset)
{
  return (ApsisCell){ .type = cell.type, .place = cell.place + offset };
}

/* NAN is unknown. Fifteen digits are kept. */
ApsisTerm apsis_constant (double value);
ApsisTerm apsis_load (ApsisCell cell);
/* Nothing checks @index when the program runs. */
ApsisTerm apsis_load_at (ApsisCell cell, ApsisTerm index);
/* The text that is kept from a byte on. */
ApsisTerm apsis_text_at (ApsisCell cell);

ApsisTerm apsis_negate (ApsisTerm a);
ApsisTerm apsis_not (ApsisTerm a);
ApsisTerm apsis_known (ApsisTerm a);
ApsisTerm apsis_floor (ApsisTerm a);
ApsisTerm apsis_round (ApsisTerm a, guint decimals);
ApsisTerm apsis_add (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_subtract (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_multiply (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_divide (ApsisTerm a, ApsisTerm b);
/* Has the sign of @b. */
ApsisTerm apsis_modulo (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_minimum (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_maximum (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_less (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_at_most (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_equal (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_different (ApsisTerm a, ApsisTerm b);
/* These three work out all of their parts. */
ApsisTerm apsis_and (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_or (ApsisTerm a, ApsisTerm b);
ApsisTerm apsis_choose (ApsisTerm condition, ApsisTerm a, ApsisTerm b);

/* With a constant on the right. */
ApsisTerm apsis_plus (ApsisTerm a, double b);
ApsisTerm apsis_times (ApsisTerm a, double b);
ApsisTerm apsis_is (ApsisTerm a, double b);
ApsisTerm apsis_clamp (ApsisTerm a, double low, double high);
/* The whole number that lies between @from and @to as @value does in its range. Unknown gives @from. */
ApsisTerm apsis_spread (ApsisTerm value, double minimum, double maximum, double from, double to);

/* False if either is unknown. */
ApsisTerm apsis_same_text (ApsisTerm a, ApsisTerm b);
/* Keeps at most @length characters, in @size bytes and two more, and gives whether that changed anything. */
ApsisTerm apsis_copy_text (ApsisTerm to, ApsisTerm from, guint size, guint length);
/* A byte of what the caller gave. */
ApsisTerm apsis_given (ApsisTerm place);

/* Whether an item is run in @mode: APSIS_RT_PROBE, _UPDATE or _FRESH. */
ApsisTerm apsis_in_mode (int mode);
/* Whether the host, and not the display, answers touches and keys. */
ApsisTerm apsis_hosted (void);

/* For this folder: @op, after the terms that it takes and before its operands. */
ApsisTerm apsis_term_apply (guint8 op, const ApsisTerm *terms, guint count);
void apsis_term_append (ApsisTerm *term, ApsisToken token);
void apsis_term_append_count (ApsisTerm *term, guint32 count);
