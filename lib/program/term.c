/* Terms. */
#include "program/term.h"

#include <math.h>

#define LARGEST_SMALL 127
/* A count of this many digits is exact in the floats of a small processor too. */
#define CHUNK 10000000

void
apsis_term_append (ApsisTerm *term, ApsisToken token)
{
  if (term->size < APSIS_TERM_SIZE)
    term->tokens[term->size] = token;
  term->size = MIN (term->size, APSIS_TERM_SIZE) + 1;
}

void
apsis_term_append_count (ApsisTerm *term, guint32 count)
{
  for (; count > 127; count >>= 7)
    apsis_term_append (term, 128 | (count & 127));
  apsis_term_append (term, count);
}

ApsisTerm
apsis_term_apply (guint8 op, const ApsisTerm *terms, guint count)
{
  ApsisTerm result;

  result.size = 0;
  result.depth = 1;
  result.held = 0;
  for (guint i = 0; i < count; i++)
    {
      for (guint j = 0; j < terms[i].size; j++)
        apsis_term_append (&result, terms[i].tokens[MIN (j, APSIS_TERM_SIZE - 1)]);
      result.depth = MAX (result.depth, i + terms[i].depth);
      result.held = terms[i].held > 0 ? MAX (result.held, i + terms[i].held) : result.held;
    }
  apsis_term_append (&result, op);
  return result;
}

static ApsisTerm
with_count (guint8 op, const ApsisTerm *terms, guint n_terms, guint32 count)
{
  ApsisTerm term = apsis_term_apply (op, terms, n_terms);

  apsis_term_append_count (&term, count);
  return term;
}

static ApsisTerm
whole (double value)
{
  if (value <= LARGEST_SMALL)
    return apsis_term_apply (APSIS_RT_OP_SMALL + (guint8) value, NULL, 0);
  if (value <= G_MAXUINT32)
    return with_count (APSIS_RT_OP_INTEGER, NULL, 0, (guint32) value);
  return apsis_plus (apsis_multiply (whole (floor (value / CHUNK)), whole (CHUNK)), fmod (value, CHUNK));
}

/* A fraction is a quotient, so that it comes out as the very number that rounding to so many decimals gives. */
ApsisTerm
apsis_constant (double value)
{
  double power = 1;

  if (!isfinite (value))
    return apsis_term_apply (APSIS_RT_OP_UNKNOWN, NULL, 0);
  if (value < 0)
    return apsis_negate (apsis_constant (-value));
  while (round (value * power) / power != value && value * power < 1e14 && power < 1e15)
    power *= 10;
  return power > 1 ? apsis_divide (whole (round (value * power)), whole (power)) : whole (round (MIN (value, 1e30)));
}

ApsisTerm
apsis_load (ApsisCell cell)
{
  static const guint8 ops[] = { APSIS_RT_OP_NUMBER, APSIS_RT_OP_BYTE, APSIS_RT_OP_LOCAL };

  return with_count (ops[cell.type], NULL, 0, cell.place);
}

ApsisTerm
apsis_load_at (ApsisCell cell, ApsisTerm index)
{
  ApsisTerm term = apsis_term_apply (APSIS_RT_OP_AT, &index, 1);

  if (index.size == 1 && index.tokens[0] >= APSIS_RT_OP_SMALL)
    return apsis_load (apsis_cell_after (cell, index.tokens[0] - APSIS_RT_OP_SMALL));
  apsis_term_append (&term, cell.type == APSIS_CELL_NUMBER ? APSIS_RT_OP_NUMBER : APSIS_RT_OP_BYTE);
  apsis_term_append_count (&term, cell.place);
  return term;
}

ApsisTerm
apsis_text_at (ApsisCell cell)
{
  return whole (cell.place);
}

#define UNARY(name, op)                                                                                                \
  ApsisTerm apsis_##name (ApsisTerm a) { return apsis_term_apply (APSIS_RT_OP_##op, &a, 1); }
#define BINARY(name, op)                                                                                               \
  ApsisTerm apsis_##name (ApsisTerm a, ApsisTerm b)                                                                    \
  {                                                                                                                    \
    return apsis_term_apply (APSIS_RT_OP_##op, (ApsisTerm[]){ a, b }, 2);                                              \
  }

UNARY (negate, NEGATE)
UNARY (not, NOT)
UNARY (known, KNOWN)
UNARY (floor, FLOOR)
UNARY (given, GIVEN)
BINARY (add, ADD)
BINARY (subtract, SUBTRACT)
BINARY (multiply, MULTIPLY)
BINARY (divide, DIVIDE)
BINARY (modulo, MODULO)
BINARY (minimum, MINIMUM)
BINARY (maximum, MAXIMUM)
BINARY (less, LESS)
BINARY (at_most, AT_MOST)
BINARY (equal, EQUAL)
BINARY (different, DIFFERENT)
BINARY (and, AND)
BINARY (or, OR)
BINARY (same_text, SAME_TEXT)

ApsisTerm
apsis_round (ApsisTerm a, guint decimals)
{
  return with_count (APSIS_RT_OP_ROUND, &a, 1, decimals);
}

ApsisTerm
apsis_choose (ApsisTerm condition, ApsisTerm a, ApsisTerm b)
{
  return apsis_term_apply (APSIS_RT_OP_CHOOSE, (ApsisTerm[]){ condition, a, b }, 3);
}

ApsisTerm
apsis_plus (ApsisTerm a, double b)
{
  return b == 0 ? a : b < 0 ? apsis_subtract (a, apsis_constant (-b)) : apsis_add (a, apsis_constant (b));
}

ApsisTerm
apsis_times (ApsisTerm a, double b)
{
  return b == 1 ? a : apsis_multiply (a, apsis_constant (b));
}

ApsisTerm
apsis_is (ApsisTerm a, double b)
{
  return apsis_equal (a, apsis_constant (b));
}

ApsisTerm
apsis_clamp (ApsisTerm a, double low, double high)
{
  a = isfinite (low) ? apsis_maximum (a, apsis_constant (low)) : a;
  return isfinite (high) ? apsis_minimum (a, apsis_constant (high)) : a;
}

ApsisTerm
apsis_spread (ApsisTerm value, double minimum, double maximum, double from, double to)
{
  return apsis_term_apply (APSIS_RT_OP_SPREAD,
                           (ApsisTerm[]){ value, apsis_constant (minimum), apsis_constant (maximum),
                                          apsis_constant (from), apsis_constant (to) },
                           5);
}

ApsisTerm
apsis_copy_text (ApsisTerm to, ApsisTerm from, guint size, guint length)
{
  ApsisTerm term = with_count (APSIS_RT_OP_COPY_TEXT, (ApsisTerm[]){ to, from }, 2, size);

  apsis_term_append_count (&term, length);
  return term;
}

ApsisTerm
apsis_in_mode (int mode)
{
  return apsis_is (apsis_term_apply (APSIS_RT_OP_MODE, NULL, 0), mode);
}

ApsisTerm
apsis_hosted (void)
{
  return apsis_term_apply (APSIS_RT_OP_HOSTED, NULL, 0);
}
