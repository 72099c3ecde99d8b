/* Reading a program's image. */
#include "runtime/parts.h"

#if APSIS_RT_WITH_PACKING
#ifdef APSIS_RT_PACKED
#define CURSORS 8

/* The stretch of the image that was read last, and where its bytes lie. */
static struct
{
  uint16_t start;
  uint8_t size;
  const uint8_t *bytes;
} stretch;

/* For each of the copies that led there, the phrase at which the search of its page ended. Most reading goes forwards.
 */
static struct Cursor
{
  uint8_t page, place; /* .page counts from 1 */
  uint16_t distance;
  const uint8_t *at;
} cursors[CURSORS];

/* Follows copies back to the bytes that they stand for. */
static APSIS_RT_SHARED void
find_stretch (uint16_t address)
{
  uint8_t most = 255;

  stretch.start = address;
  for (struct Cursor *cursor = cursors;; cursor += cursor < cursors + CURSORS - 1)
    {
      uint8_t page = (uint8_t) ((address >> 8) + 1), place = (uint8_t) address, phrase, plain, copied;
      const uint8_t *at = cursor->at;
      uint16_t distance = cursor->distance;

      if (cursor->page == page && cursor->place <= place)
        place = (uint8_t) (place - cursor->place);
      else
        {
          at = apsis_rt_packed + 2 * (address >> 8);
          at = apsis_rt_packed + (APSIS_RT_READ (at) | (unsigned) APSIS_RT_READ (at + 1) << 8);
        }
      for (cursor->page = page;; place = (uint8_t) (place - copied))
        {
          cursor->at = at;
          cursor->place = (uint8_t) (address - place);
          cursor->distance = distance;
          phrase = APSIS_RT_READ (at++);
          plain = phrase >> APSIS_RT_PHRASE_PLAIN_SHIFT;
          if (plain == APSIS_RT_PHRASE_PLAIN)
            plain = APSIS_RT_READ (at++);
          if (place < plain)
            {
              stretch.size = (uint8_t) (plain - place) < most ? (uint8_t) (plain - place) : most;
              stretch.bytes = at + place;
              return;
            }
          place = (uint8_t) (place - plain);
          at += plain;
          if (phrase & APSIS_RT_PHRASE_HAS_DISTANCE)
            {
              distance = APSIS_RT_READ (at++);
              if ((uint8_t) distance > 127)
                distance = (uint16_t) ((distance & 127U) << 8 | APSIS_RT_READ (at++));
            }
          copied = phrase & APSIS_RT_PHRASE_COPIED;
          if (copied == APSIS_RT_PHRASE_COPIED)
            copied = APSIS_RT_READ (at++);
          if (place < copied)
            break;
        }
      most = (uint8_t) (copied - place) < most ? (uint8_t) (copied - place) : most;
      address = (uint16_t) (address - distance);
    }
}

APSIS_RT_SHARED uint8_t
apsis_rt_peek (const ApsisRt *rt, ApsisRtAddress at)
{
  (void) rt;
  if ((uint16_t) (at - stretch.start) >= stretch.size)
    find_stretch (at);
  return APSIS_RT_READ (stretch.bytes + (uint8_t) (at - stretch.start));
}
#endif
#endif

#ifndef APSIS_RT_PACKED
uint8_t
apsis_rt_peek (const ApsisRt *rt, ApsisRtAddress at)
{
  return APSIS_RT_READ (APSIS_RT_IMAGE (rt) + at);
}
#endif

APSIS_RT_SHARED uint8_t
apsis_rt_byte (const ApsisRt *rt, ApsisRtAddress *at)
{
  return apsis_rt_peek (rt, (*at)++);
}

APSIS_RT_SHARED uint32_t
apsis_rt_count (const ApsisRt *rt, ApsisRtAddress *at)
{
  uint8_t byte = apsis_rt_byte (rt, at);

  return byte > 127 ? (apsis_rt_count (rt, at) - 1) * 128 + byte : byte;
}

APSIS_RT_SHARED ApsisRtAddress
apsis_rt_word (const ApsisRt *rt, ApsisRtAddress record, ApsisRtAddress index)
{
  ApsisRtAddress at = (ApsisRtAddress) (record + index * APSIS_RT_WORD_SIZE (rt)), word = apsis_rt_peek (rt, at++);

  word = (ApsisRtAddress) (word | (unsigned) apsis_rt_peek (rt, at++) << 8);
  return APSIS_RT_WORD_SIZE (rt) > 2 ? (ApsisRtAddress) (word | (uint32_t) apsis_rt_peek (rt, at) << 16) : word;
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
  uint8_t entry;

  do
    entry = apsis_rt_peek (rt, list++);
  while (entry != 0 && entry != byte);
  return entry != 0;
}
