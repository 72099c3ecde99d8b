/* Arithmetic that needs no library, and in which NaN is a value that is not known. */
#include "runtime/parts.h"

APSIS_RT_SHARED uint8_t
apsis_rt_compare (const double *a, double b)
{
  if (*a < b)
    return APSIS_RT_BELOW;
  if (*a > b)
    return APSIS_RT_ABOVE;
  return *a == b ? APSIS_RT_SAME : 0;
}

APSIS_RT_SHARED uint8_t
apsis_rt_sign (const double *value)
{
  return apsis_rt_compare (value, 0);
}

APSIS_RT_SHARED bool
apsis_rt_is_within (const double *value, double limit)
{
  return *value < limit && -*value < limit;
}

APSIS_RT_SHARED void
apsis_rt_floor (double *value)
{
  double whole;

  if (!apsis_rt_is_within (value, APSIS_RT_EXACT))
    return;
  whole = (double) (ApsisRtSigned) *value;
  *value = whole > *value ? whole - 1 : whole;
}

/* The product is stored before it is used, so that no compiler fuses it with what follows. */
static APSIS_RT_SHARED double
multiply (double a, double b)
{
  APSIS_RT_STORED double product = a * b;

  return product;
}

static APSIS_RT_SHARED double
power_of_ten (uint8_t exponent)
{
  double power = 1;

  while (exponent-- > 0)
    power *= 10;
  return power;
}

APSIS_RT_SHARED void
apsis_rt_scale (double *value, uint8_t decimals)
{
  double size = multiply (power_of_ten (decimals), *value);

  *value = (size < 0 ? -size : size) + 0.5;
  apsis_rt_floor (value);
}

/* Halves go away from 0. */
void
apsis_rt_round (double *value, uint8_t decimals)
{
  double size = *value;

  apsis_rt_scale (&size, decimals);
  if (!apsis_rt_is_within (&size, APSIS_RT_EXACT))
    return;
  size /= power_of_ten (decimals);
  *value = apsis_rt_sign (value) == APSIS_RT_BELOW ? 0 - size : size;
}

static APSIS_RT_SHARED void
divide (double *a, const double *b)
{
  *a = apsis_rt_sign (b) != APSIS_RT_SAME ? *a / *b : (double) NAN;
}

static APSIS_RT_SHARED void
subtract (double *a, const double *b)
{
  *a -= *b;
}

static void
take_remainder (double *pair)
{
  double times = pair[0];

  divide (&times, pair + 1);
  apsis_rt_floor (&times);
  pair[0] -= multiply (times, pair[1]);
}

void
apsis_rt_combine (uint8_t op, double *pair)
{
  uint8_t order = apsis_rt_compare (pair, pair[1]);

  if (op == APSIS_RT_OP_ADD)
    pair[0] += pair[1];
  else if (op == APSIS_RT_OP_SUBTRACT)
    subtract (pair, pair + 1);
  else if (op == APSIS_RT_OP_MULTIPLY)
    pair[0] *= pair[1];
  else if (op == APSIS_RT_OP_DIVIDE)
    divide (pair, pair + 1);
  else if (APSIS_RT_IS (op, MODULO))
    take_remainder (pair);
  else if (order == 0)
    pair[0] = (double) NAN;
  else if (order != (op == APSIS_RT_OP_MINIMUM ? APSIS_RT_BELOW : APSIS_RT_ABOVE))
    pair[0] = pair[1];
}

bool
apsis_rt_relate (uint8_t op, const double *pair)
{
  uint8_t wanted = APSIS_RT_BELOW | APSIS_RT_ABOVE;

  if (op >= APSIS_RT_OP_AND)
    {
      /* The first decides if it holds for “or”, and if it does not for “and”. */
      if (((apsis_rt_sign (pair) & wanted) != 0) == (op == APSIS_RT_OP_AND))
        pair++;
      return (apsis_rt_sign (pair) & wanted) != 0;
    }
  if (op == APSIS_RT_OP_LESS)
    wanted = APSIS_RT_BELOW;
  else if (op == APSIS_RT_OP_AT_MOST)
    wanted = APSIS_RT_BELOW | APSIS_RT_SAME;
  else if (op == APSIS_RT_OP_EQUAL)
    wanted = APSIS_RT_SAME;
  return (apsis_rt_compare (pair, pair[1]) & wanted) != 0;
}

void
apsis_rt_spread (double *five)
{
  subtract (five, five + 1);
  subtract (five + 2, five + 1);
  divide (five, five + 2);
  if (apsis_rt_sign (five) != APSIS_RT_ABOVE)
    five[0] = 0;
  if (apsis_rt_compare (five, 1) == APSIS_RT_ABOVE)
    five[0] = 1;
  five[0] = five[3] + multiply (five[4] - five[3], five[0]) + 0.5;
  apsis_rt_floor (five);
}

APSIS_RT_SHARED void
apsis_rt_hash (ApsisRt *rt, uint8_t byte)
{
  uint32_t crc = rt->hash ^ byte;

  for (uint8_t i = 0; i < 8; i++)
    {
      bool odd = (uint8_t) crc & 1;

      crc >>= 1;
      if (odd)
        crc ^= 0xEDB88320UL;
    }
  rt->hash = crc;
}
