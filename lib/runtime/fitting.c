/* Text and numbers: keeping them, and fitting them to a label so that what shows is never mistaken for something else.
 */
#include "runtime/parts.h"

#if APSIS_RT_WITH_LABELS || APSIS_RT_WITH_TEXT
/* Gives 0 at the end, and stays there. */
static APSIS_RT_SHARED uint8_t
next_text_byte (const ApsisRt *rt, ApsisRtText *text)
{
  uint8_t byte;

  if (text->at == text->end)
    return 0;
  byte = text->bytes != NULL ? text->bytes[text->at] : apsis_rt_peek (rt, (ApsisRtAddress) text->at);
  if (byte != 0)
    text->at++;
  return byte;
}

static APSIS_RT_SHARED void
open_constant (const ApsisRt *rt, ApsisRtText *text, ApsisRtAddress address)
{
  text->bytes = NULL;
  text->at = (size_t) address + 1;
  text->end = 0;
  text->state = apsis_rt_peek (rt, address);
}
#endif

#if APSIS_RT_WITH_TEXT
APSIS_RT_SHARED void
apsis_rt_open_text (const ApsisRt *rt, ApsisRtText *text, int32_t value)
{
  size_t place = (size_t) (value & (APSIS_RT_GIVEN - 1));

  if (value < 0)
    open_constant (rt, text, (ApsisRtAddress) ~value);
  else if ((value & APSIS_RT_GIVEN) == 0)
    {
      text->bytes = rt->bytes;
      text->at = place + 1;
      text->end = 0;
      text->state = rt->bytes[place];
    }
  else
    {
      text->bytes = rt->given;
      text->end = rt->given_size;
      text->at = place < text->end ? place : text->end;
      text->state = rt->given != NULL ? APSIS_RT_TEXT_WHOLE : APSIS_RT_TEXT_UNKNOWN;
    }
}

/* How many bytes the character at the start has; 0 for a control character, and for a byte that is not UTF-8. */
static uint8_t
measure_character (const ApsisRt *rt, const ApsisRtText *text)
{
  ApsisRtText rest = *text;
  uint8_t first = next_text_byte (rt, &rest), size = 2, least = 0x80, most = 0xBF;

  if (first < 0xC2 || first > 0xF4)
    return first >= ' ' && first < 0x7F;
  if (first >= 0xE0)
    size = first < 0xF0 ? 3 : 4;
  if (first == 0xC2 || first == 0xE0)
    least = 0xA0;
  if (first == 0xF0)
    least = 0x90;
  if (first == 0xED)
    most = 0x9F;
  if (first == 0xF4)
    most = 0x8F;
  for (uint8_t i = 1; i < size; i++, least = 0x80, most = 0xBF)
    {
      uint8_t next = next_text_byte (rt, &rest);

      if (next < least || next > most)
        return 0;
    }
  return size;
}

bool
apsis_rt_copy_text (ApsisRt *rt, uint8_t *to, ApsisRtText *from, uint16_t size, uint16_t length)
{
  uint8_t *out = to + 1;
  bool differs = false;

  while (from->state != APSIS_RT_TEXT_UNKNOWN)
    {
      uint8_t count = measure_character (rt, from);

      if (count == 0 && next_text_byte (rt, from) == 0)
        break;
      if (count > 0 && (count > size || length-- == 0))
        {
          from->state = APSIS_RT_TEXT_CUT;
          break;
        }
      for (; count > 0; count--, size--)
        differs |= apsis_rt_keep (rt, out++, next_text_byte (rt, from));
    }
  differs |= apsis_rt_keep (rt, out, 0);
  differs |= apsis_rt_keep (rt, to, from->state);
  return differs;
}

/* Unknown text is the same as none. */
bool
apsis_rt_same_text (const ApsisRt *rt, ApsisRtText *a, ApsisRtText *b)
{
  if (a->state != b->state || a->state == APSIS_RT_TEXT_UNKNOWN)
    return false;
  for (uint8_t byte; (byte = next_text_byte (rt, a)) == next_text_byte (rt, b);)
    if (byte == 0)
      return true;
  return false;
}
#endif

#if APSIS_RT_WITH_LABELS
/* The state of a number's text. With a digit or its sign missing from the font it would be read as another. */
#define SPELT 3

/* Reads a character of text that has been kept, and so is UTF-8. Returns false at the end. */
static APSIS_RT_SHARED bool
read_glyph (const ApsisRt *rt, ApsisRtFit *fit, ApsisRtText *text)
{
  uint8_t first = next_text_byte (rt, text);
  uint32_t character = first < 0x80 ? first : first & (first < 0xE0 ? 0x1FU : 0x0FU);

  for (uint8_t more = first; first >= 0xC0 && (more & 0x40) != 0; more = (uint8_t) (more << 1))
    character = character << 6 | (next_text_byte (rt, text) & 0x3FU);
  fit->run = (ApsisRtAddress) (fit->font + APSIS_RT_FONT_RUNS * APSIS_RT_WORD_SIZE (rt));
  fit->found = false;
  for (ApsisRtAddress count; !fit->found && (count = (ApsisRtAddress) apsis_rt_count (rt, &fit->run)) > 0;)
    {
      uint32_t index = character - apsis_rt_count (rt, &fit->run);

      fit->found = index < count;
      count = fit->found ? (ApsisRtAddress) index : count;
      fit->advance = (unsigned) apsis_rt_count (rt, &fit->run);
      fit->code = apsis_rt_byte (rt, &fit->run);
      if (fit->code != 0)
        fit->code = (uint8_t) (fit->code + count);
      if (fit->advance == 0)
        fit->run = (ApsisRtAddress) (fit->run + count);
    }
  if (!fit->found)
    fit->advance = 0;
  else if (fit->advance == 0)
    fit->advance = apsis_rt_byte (rt, &fit->run);
  return first != 0;
}

/* Ends @text, a part of the fit, where the room does, and adds to the width. Returns whether that leaves all of it. */
static APSIS_RT_SHARED bool
fit_part (const ApsisRt *rt, ApsisRtFit *fit, ApsisRtText *text)
{
  size_t start = text->at, end = start;
  bool more;

  while ((more = read_glyph (rt, fit, text)) && fit->advance <= fit->room - fit->width
         && text->at - start <= APSIS_RT_LONGEST_LINE && (fit->found || text->state != SPELT))
    {
      fit->width += fit->advance;
      end = text->at;
    }
  text->at = start;
  text->end = end;
  return !more;
}

static APSIS_RT_SHARED void
begin_fit (const ApsisRt *rt, ApsisRtFit *fit)
{
  fit->font = apsis_rt_word (rt, fit->format, APSIS_RT_FORMAT_FONT);
  fit->room = (unsigned) apsis_rt_word (rt, fit->format, APSIS_RT_FORMAT_ROOM);
  if (fit->room == 0)
    fit->room = UINT_MAX;
  fit->width = 0;
  open_constant (rt, &fit->tail, apsis_rt_word (rt, fit->format, APSIS_RT_FORMAT_UNIT));
}

/* The head, which has been spelt from @start to the end of the scratch bytes; and the unit, if both have room. */
static APSIS_RT_SHARED bool
fit_spelt (const ApsisRt *rt, ApsisRtFit *fit, const uint8_t *start, bool with_unit)
{
  bool whole;
  unsigned width;

  begin_fit (rt, fit);
  fit->head.bytes = rt->bytes;
  fit->head.at = (size_t) (start - rt->bytes);
  fit->head.end = APSIS_RT_SCRATCH;
  fit->head.state = SPELT;
  whole = fit_part (rt, fit, &fit->head);
  width = fit->width;
  if (with_unit && fit_part (rt, fit, &fit->tail))
    return whole;
  fit->width = width;
  fit->tail.end = fit->tail.at;
  return false;
}

/* Writes backwards from @out, and returns where it begins; or NULL, if it has more digits than are sure. */
static APSIS_RT_SHARED uint8_t *
spell (uint8_t *out, const double *value, uint8_t style, uint8_t point)
{
  int8_t decimals = (int8_t) (style % APSIS_RT_TRIM);
  const uint8_t *end = out;
  double size = *value;
  ApsisRtWhole whole;
  bool negative;

  apsis_rt_scale (&size, (uint8_t) decimals);
  if (!apsis_rt_is_within (&size, APSIS_RT_EXACT) && (decimals > 0 || !apsis_rt_is_within (&size, APSIS_RT_LARGEST)))
    return NULL;
  negative = apsis_rt_sign (value) == APSIS_RT_BELOW && apsis_rt_sign (&size) == APSIS_RT_ABOVE;
  for (whole = (ApsisRtWhole) size; whole > 0 || decimals >= 0; decimals--, whole /= 10)
    {
      uint8_t digit = (uint8_t) (whole % 10);

      if (decimals == 0 && out != end)
        *--out = point;
      if (digit != 0 || out != end || decimals <= 0 || style < APSIS_RT_TRIM)
        *--out = (uint8_t) ('0' + digit);
    }
  if (negative)
    *--out = '-';
  return out;
}

void
apsis_rt_fit_number (ApsisRt *rt, ApsisRtFit *fit, const double *value)
{
  uint8_t style = (uint8_t) apsis_rt_word (rt, fit->format, APSIS_RT_FORMAT_DECIMALS), mark = '-', *start;

  begin_fit (rt, fit);
  if (apsis_rt_sign (value) != 0)
    {
      do
        {
          uint8_t point = (uint8_t) apsis_rt_word (rt, fit->font, APSIS_RT_FONT_POINT);

          start = spell (rt->bytes + APSIS_RT_SCRATCH, value, style, point);
          if (start != NULL && fit_spelt (rt, fit, start, true))
            return;
        }
      while (style-- % APSIS_RT_TRIM > 0);
      mark = (uint8_t) apsis_rt_word (rt, fit->font, APSIS_RT_FONT_OVERFLOW);
    }
  start = rt->bytes + APSIS_RT_SCRATCH - 2;
  start[0] = start[1] = mark;
  fit_spelt (rt, fit, start, mark != '-');
}

#if APSIS_RT_WITH_TEXT
void
apsis_rt_fit_text (const ApsisRt *rt, ApsisRtFit *fit)
{
  begin_fit (rt, fit);
  fit->tail.end = fit->tail.at;
  if (fit_part (rt, fit, &fit->head) && fit->head.state == APSIS_RT_TEXT_WHOLE)
    return;
  fit->width = 0;
  open_constant (rt, &fit->tail, apsis_rt_word (rt, fit->font, APSIS_RT_FONT_CUT));
  fit_part (rt, fit, &fit->tail);
  fit_part (rt, fit, &fit->head);
}
#endif

static APSIS_RT_SHARED void
put_part (ApsisRt *rt, ApsisRtFit *fit, ApsisRtText *text)
{
  size_t start = text->at;

  for (size_t at = start; read_glyph (rt, fit, text); at = text->at)
    if (fit->found && fit->code != 0)
      apsis_rt_put (rt, fit->code);
    else if (APSIS_RT_WITH_GTT && fit->found)
      {
        size_t end = text->at;

        for (text->at = at; text->at < end;)
          apsis_rt_put (rt, next_text_byte (rt, text));
      }
  text->at = start;
}

void
apsis_rt_put_fitted (ApsisRt *rt, ApsisRtFit *fit)
{
  put_part (rt, fit, &fit->head);
  put_part (rt, fit, &fit->tail);
}
#endif
