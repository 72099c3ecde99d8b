/* Reading a program's image. */
#include "runtime/parts.h"

uint8_t
apsis_rt_byte (const ApsisRt *rt, ApsisRtAddress *at)
{
  return APSIS_RT_READ (rt->image + (*at)++);
}

uint32_t
apsis_rt_count (const ApsisRt *rt, ApsisRtAddress *at)
{
  uint32_t count = 0;

  for (uint8_t shift = 0;; shift = (uint8_t) (shift + 7))
    {
      uint8_t byte = apsis_rt_byte (rt, at);

      count |= (uint32_t) (byte & 127) << shift;
      if (byte < 128)
        return count;
    }
}

ApsisRtAddress
apsis_rt_next_word (const ApsisRt *rt, ApsisRtAddress *at)
{
  ApsisRtAddress word = apsis_rt_byte (rt, at);

  word = (ApsisRtAddress) (word | (ApsisRtAddress) apsis_rt_byte (rt, at) << 8);
  if (sizeof word > 2 && APSIS_RT_READ (rt->image) > 2)
    word = (ApsisRtAddress) (word | (uint32_t) apsis_rt_byte (rt, at) << 16);
  return word;
}

ApsisRtBox
apsis_rt_box (const ApsisRt *rt, ApsisRtAddress *at)
{
  ApsisRtBox box;

  box.x = (int16_t) apsis_rt_count (rt, at);
  box.y = (int16_t) apsis_rt_count (rt, at);
  box.width = (int16_t) apsis_rt_count (rt, at);
  box.height = (int16_t) apsis_rt_count (rt, at);
  return box;
}

ApsisRtAddress
apsis_rt_word (const ApsisRt *rt, ApsisRtAddress record, ApsisRtAddress index)
{
  ApsisRtAddress at = (ApsisRtAddress) (record + index * APSIS_RT_READ (rt->image));

  return apsis_rt_next_word (rt, &at);
}

ApsisRtAddress
apsis_rt_field (const ApsisRt *rt, uint8_t field)
{
  return apsis_rt_word (rt, 1, field);
}

bool
apsis_rt_has (const ApsisRt *rt, uint8_t trait)
{
  return (apsis_rt_field (rt, APSIS_RT_TRAITS) & trait) != 0;
}

ApsisRtAddress
apsis_rt_of_screen (const ApsisRt *rt, int screen, ApsisRtAddress field)
{
  ApsisRtAddress index = (ApsisRtAddress) (rt->edition * apsis_rt_field (rt, APSIS_RT_N_SCREENS) + (unsigned) screen);

  if (screen == APSIS_RT_NONE)
    return apsis_rt_word (rt, apsis_rt_field (rt, APSIS_RT_OUTPUTS), field);
  return apsis_rt_word (rt, apsis_rt_word (rt, apsis_rt_field (rt, APSIS_RT_SCREENS), index), field);
}

bool
apsis_rt_listed (const ApsisRt *rt, uint8_t field, uint8_t byte)
{
  ApsisRtAddress at = apsis_rt_field (rt, field);
  uint8_t entry;

  do
    entry = apsis_rt_byte (rt, &at);
  while (entry != 0 && entry != byte);
  return entry != 0;
}
