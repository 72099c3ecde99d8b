/* Reading a program's image. */
#include "runtime/parts.h"

APSIS_RT_SHARED uint8_t
apsis_rt_byte (const ApsisRt *rt, ApsisRtAddress *at)
{
  return APSIS_RT_READ (APSIS_RT_IMAGE (rt) + (*at)++);
}

APSIS_RT_SHARED uint32_t
apsis_rt_count (const ApsisRt *rt, ApsisRtAddress *at)
{
  const uint8_t *first = APSIS_RT_IMAGE (rt) + *at, *last = first;
  uint32_t count = 0;

  while (APSIS_RT_READ (last++) > 127)
    continue;
  *at = (ApsisRtAddress) (last - APSIS_RT_IMAGE (rt));
  while (last-- > first)
    count = count << 7 | (APSIS_RT_READ (last) & 127U);
  return count;
}

APSIS_RT_SHARED ApsisRtAddress
apsis_rt_word (const ApsisRt *rt, ApsisRtAddress record, ApsisRtAddress index)
{
  const uint8_t *at = APSIS_RT_IMAGE (rt) + record + index * APSIS_RT_WORD_SIZE (rt);
  ApsisRtAddress word = (ApsisRtAddress) (APSIS_RT_READ (at) | (unsigned) APSIS_RT_READ (at + 1) << 8);

  return APSIS_RT_WORD_SIZE (rt) > 2 ? (ApsisRtAddress) (word | (uint32_t) APSIS_RT_READ (at + 2) << 16) : word;
}

APSIS_RT_SHARED ApsisRtAddress
apsis_rt_next_word (const ApsisRt *rt, ApsisRtAddress *at)
{
  ApsisRtAddress here = *at;

  *at = (ApsisRtAddress) (here + APSIS_RT_WORD_SIZE (rt));
  return apsis_rt_word (rt, here, 0);
}

void
apsis_rt_box (const ApsisRt *rt, ApsisRtAddress *at, ApsisRtBox box)
{
  for (uint8_t i = 0; i < 4; i++)
    *box++ = (int16_t) apsis_rt_count (rt, at);
}

APSIS_RT_SHARED ApsisRtAddress
apsis_rt_of_screen (const ApsisRt *rt, ApsisRtScreen screen, ApsisRtAddress field)
{
  ApsisRtAddress record = APSIS_RT_FIELD (rt, OUTPUTS), index = (ApsisRtAddress) screen;

  if (APSIS_RT_USES (EDITION))
    index = (ApsisRtAddress) (index + rt->edition * APSIS_RT_FIELD (rt, N_SCREENS));
  if (screen >= 0)
    record = apsis_rt_word (rt, APSIS_RT_FIELD (rt, SCREENS), index);
  return apsis_rt_word (rt, record, field);
}

bool
apsis_rt_listed (const ApsisRt *rt, ApsisRtAddress list, uint8_t byte)
{
  const uint8_t *at = APSIS_RT_IMAGE (rt) + list;
  uint8_t entry;

  do
    entry = APSIS_RT_READ (at++);
  while (entry != 0 && entry != byte);
  return entry != 0;
}
