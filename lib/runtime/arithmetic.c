/* Arithmetic that needs no library, and in which NaN is a value that is not known. */
#include "runtime/parts.h"

double
apsis_rt_floor (double value)
{
  double size = value < 0 ? -value : value, whole;

  if (!(size < APSIS_RT_EXACT))
    return value;
  whole = (double) (ApsisRtWhole) size;
  return value >= 0 ? whole : whole < size ? -whole - 1 : -whole;
}

double
apsis_rt_power (unsigned exponent)
{
  double power = 1;

  while (exponent-- > 0)
    power *= 10;
  return power;
}

/* Halves go away from 0. A product is stored before it is used, so that no compiler fuses it with what follows. */
double
apsis_rt_round (double value, unsigned decimals)
{
  double power = apsis_rt_power (decimals);
  volatile double size = (value < 0 ? -value : value) * power;
  double rounded = apsis_rt_floor (size + 0.5) / power;

  if (!(size < APSIS_RT_EXACT))
    return value;
  return value < 0 && rounded > 0 ? -rounded : rounded;
}

static double
compute (uint8_t op, double a, double b)
{
  volatile double product;

  switch (op)
    {
    case APSIS_RT_OP_ADD:
      return a + b;
    case APSIS_RT_OP_SUBTRACT:
      return a - b;
    case APSIS_RT_OP_MULTIPLY:
      return a * b;
    case APSIS_RT_OP_DIVIDE:
      return b != 0 ? a / b : (double) NAN;
    case APSIS_RT_OP_MODULO:
      product = b != 0 ? b * apsis_rt_floor (a / b) : (double) NAN;
      return a - product;
    case APSIS_RT_OP_MINIMUM:
      return a < b ? a : b;
    default:
      return a > b ? a : b;
    }
}

double
apsis_rt_combine (uint8_t op, double a, double b)
{
  switch (op)
    {
    case APSIS_RT_OP_LESS:
      return a < b;
    case APSIS_RT_OP_AT_MOST:
      return a <= b;
    case APSIS_RT_OP_EQUAL:
      return a == b;
    case APSIS_RT_OP_DIFFERENT:
      return a < b || a > b;
    case APSIS_RT_OP_AND:
      return (a < 0 || a > 0) && (b < 0 || b > 0);
    case APSIS_RT_OP_OR:
      return a < 0 || a > 0 || b < 0 || b > 0;
    default:
      return a == a && b == b ? compute (op, a, b) : (double) NAN;
    }
}

double
apsis_rt_spread (const double *five)
{
  double part = apsis_rt_combine (APSIS_RT_OP_DIVIDE, five[0] - five[1], five[2] - five[1]);
  volatile double way = (part > 1 ? 1 : part > 0 ? part : 0) * (five[4] - five[3]);

  return apsis_rt_floor (five[3] + way + 0.5);
}

uint32_t
apsis_rt_crc (uint32_t crc, uint8_t byte)
{
  crc ^= byte;
  for (uint8_t i = 0; i < 8; i++)
    crc = crc & 1 ? crc >> 1 ^ 0xEDB88320UL : crc >> 1;
  return crc;
}
