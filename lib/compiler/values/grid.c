/* The ends of a range, on the grid of its decimals. */
#include "compiler/values/grid.h"

#include <math.h>

ApsisEnds
apsis_ends_on_grid (ApsisEnds ends, int decimals)
{
  double scale = pow (10, decimals), low = round (ends.minimum * scale), high = round (ends.maximum * scale);

  low += low / scale < ends.minimum;
  high -= high / scale > ends.maximum;
  return decimals >= 0 && low <= high ? (ApsisEnds){ .minimum = low / scale, .maximum = high / scale } : ends;
}

ApsisEnds
apsis_variable_ends (const ApsisVariable *variable)
{
  return apsis_ends_on_grid ((ApsisEnds){ .minimum = variable->minimum, .maximum = variable->maximum },
                             variable->decimals);
}

ApsisTerm
apsis_keep_on_grid (const ApsisVariable *variable, ApsisTerm value)
{
  ApsisEnds ends = apsis_variable_ends (variable);

  return variable->kind != NULL || (ends.minimum == variable->minimum && ends.maximum == variable->maximum)
             ? value
             : apsis_clamp (value, ends.minimum, ends.maximum);
}
