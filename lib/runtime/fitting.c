/* Text and numbers: keeping them, and fitting them to a label so that what shows is never mistaken for something else.
 */
#include "runtime/parts.h"

#if APSIS_RT_WITH_TEXT
#define SPELT 0 /* the text in the scratch bytes */
#define REPLACEMENT 0xFFFDU

typedef struct
{
  uint32_t character;
  uint8_t size, code;
  int32_t width; /* less than 0 if the font lacks it */
} Glyph;

/* Place 0 is the byte before the characters. */
static uint8_t
text_byte (const ApsisRt *rt, int32_t text, size_t place)
{
  ApsisRtAddress at = (ApsisRtAddress) ((size_t) (-1 - text) + place);

  if (text < 0)
    return apsis_rt_byte (rt, &at);
  if (text < APSIS_RT_GIVEN)
    return rt->bytes[(size_t) text + place];
  if (place == 0)
    return rt->given != NULL ? APSIS_RT_TEXT_WHOLE : APSIS_RT_TEXT_UNKNOWN;
  place += (size_t) (text - APSIS_RT_GIVEN);
  return place <= rt->given_size ? rt->given[place - 1] : 0;
}

/* A byte that is not UTF-8 is read as U+FFFD of size 1. */
static Glyph
read_character (const ApsisRt *rt, int32_t text, size_t place)
{
  uint8_t first = text_byte (rt, text, place);
  uint8_t size = first < 0xC2 || first > 0xF4 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
  Glyph glyph = { first < 0x80 ? (uint32_t) first : REPLACEMENT, 1, 0, -1 };
  uint32_t character = (uint8_t) (first & 0xFF >> (size + 1));

  for (uint8_t i = 1; i < size; i++)
    {
      uint8_t next = text_byte (rt, text, place + i);

      if ((next & 0xC0) != 0x80)
        return glyph;
      character = character << 6 | (next & 0x3FU);
    }
  if (size == 2 || (size == 3 && character >= 0x800 && character >> 11 != 0x1B)
      || (size == 4 && character >= 0x10000UL && character <= 0x10FFFFUL))
    {
      glyph.character = character;
      glyph.size = size;
    }
  return glyph;
}

static Glyph
read_glyph (const ApsisRt *rt, ApsisRtAddress font, int32_t text, size_t place)
{
  Glyph glyph = read_character (rt, text, place);
  ApsisRtAddress at = (ApsisRtAddress) (font + APSIS_RT_FONT_RUNS * APSIS_RT_READ (rt->image));

  for (uint32_t count = apsis_rt_count (rt, &at); count > 0; count = apsis_rt_count (rt, &at))
    {
      uint32_t index = glyph.character - apsis_rt_count (rt, &at), width = apsis_rt_count (rt, &at);
      uint8_t code = apsis_rt_byte (rt, &at);

      if (index < count)
        {
          at = (ApsisRtAddress) (at + index);
          glyph.code = (uint8_t) (code != 0 ? code + index : 0);
          glyph.width = (int32_t) (width != 0 ? width : apsis_rt_byte (rt, &at));
          break;
        }
      at = (ApsisRtAddress) (at + (width == 0 ? count : 0));
    }
  return glyph;
}

/* Makes as much of @text as has room the fit's @part, and adds to @width. Returns whether that is all of it. */
static bool
fit_part (const ApsisRt *rt, ApsisRtFit *fit, uint8_t part, int32_t text, int32_t room, int32_t *width)
{
  fit->texts[part] = text;
  fit->sizes[part] = 0;
  for (;;)
    {
      Glyph glyph = read_glyph (rt, fit->font, text, 1U + fit->sizes[part]);

      if (glyph.character == 0)
        return true;
      /* A number that lacks a digit or its sign would be read as another. */
      if (glyph.width < 0 && text == SPELT)
        return false;
      if (*width + (glyph.width > 0 ? glyph.width : 0) > room || fit->sizes[part] + glyph.size > APSIS_RT_LONGEST_LINE)
        return false;
      *width += glyph.width > 0 ? glyph.width : 0;
      fit->sizes[part] = (uint8_t) (fit->sizes[part] + glyph.size);
    }
}

static int32_t
begin_fit (const ApsisRt *rt, ApsisRtFit *fit, ApsisRtAddress format)
{
  ApsisRtAddress room = apsis_rt_word (rt, format, APSIS_RT_FORMAT_ROOM);

  fit->font = apsis_rt_word (rt, format, APSIS_RT_FORMAT_FONT);
  fit->sizes[1] = 0;
  return room != 0 ? (int32_t) room : INT32_MAX / 2;
}

static int32_t
image_text (const ApsisRt *rt, ApsisRtAddress record, uint8_t field)
{
  return -1 - (int32_t) apsis_rt_word (rt, record, field);
}

/* False if it has more digits than are sure. */
static bool
spell (ApsisRt *rt, double value, uint8_t decimals, bool trim, uint8_t point)
{
  volatile double size = (value < 0 ? -value : value) * apsis_rt_power (decimals);
  uint8_t *out = rt->bytes + SPELT + 1, digits[20], count = 0;
  ApsisRtWhole whole;

  if (!(size < (decimals > 0 ? APSIS_RT_EXACT : APSIS_RT_LARGEST)))
    return false;
  whole = (ApsisRtWhole) apsis_rt_floor (size + 0.5);
  for (; trim && decimals > 0 && whole % 10 == 0; decimals--)
    whole /= 10;
  if (value < 0 && whole > 0)
    *out++ = '-';
  for (; whole > 0 || count <= decimals; whole /= 10)
    digits[count++] = (uint8_t) ('0' + whole % 10);
  while (count-- > 0)
    {
      *out++ = digits[count];
      if (count == decimals && count > 0)
        *out++ = point;
    }
  *out = 0;
  return true;
}

/* Two of @mark, and the unit if that has room too. */
static int32_t
fit_mark (ApsisRt *rt, ApsisRtFit *fit, uint8_t mark, int32_t unit, int32_t room)
{
  int32_t width = 0, with_unit;

  rt->bytes[SPELT + 1] = rt->bytes[SPELT + 2] = mark;
  rt->bytes[SPELT + 3] = 0;
  fit_part (rt, fit, 0, SPELT, room, &width);
  with_unit = width;
  if (fit_part (rt, fit, 1, unit, room, &with_unit))
    return with_unit;
  fit->sizes[1] = 0;
  return width;
}

int32_t
apsis_rt_fit_number (ApsisRt *rt, ApsisRtFit *fit, ApsisRtAddress format, double value)
{
  int32_t room = begin_fit (rt, fit, format), unit = image_text (rt, format, APSIS_RT_FORMAT_UNIT);
  uint8_t style = (uint8_t) apsis_rt_word (rt, format, APSIS_RT_FORMAT_DECIMALS);
  uint8_t point = (uint8_t) apsis_rt_word (rt, fit->font, APSIS_RT_FONT_POINT);

  if (value != value)
    return fit_mark (rt, fit, '-', unit, room);
  for (uint8_t decimals = style % APSIS_RT_TRIM + 1; decimals-- > 0;)
    {
      int32_t width = 0;

      if (spell (rt, value, decimals, style >= APSIS_RT_TRIM, point) && fit_part (rt, fit, 0, SPELT, room, &width)
          && fit_part (rt, fit, 1, unit, room, &width))
        return width;
    }
  return fit_mark (rt, fit, (uint8_t) apsis_rt_word (rt, fit->font, APSIS_RT_FONT_OVERFLOW), unit, room);
}

int32_t
apsis_rt_fit_text (ApsisRt *rt, ApsisRtFit *fit, ApsisRtAddress format, int32_t text)
{
  int32_t room = begin_fit (rt, fit, format), width = 0;
  uint8_t state = text_byte (rt, text, 0);

  if (state == APSIS_RT_TEXT_UNKNOWN)
    return apsis_rt_fit_number (rt, fit, format, (double) NAN);
  if (fit_part (rt, fit, 0, text, room, &width) && state == APSIS_RT_TEXT_WHOLE)
    return width;
  width = 0;
  fit_part (rt, fit, 1, image_text (rt, fit->font, APSIS_RT_FONT_CUT), room, &width);
  fit_part (rt, fit, 0, text, room, &width);
  return width;
}

void
apsis_rt_put_fitted (ApsisRt *rt, const ApsisRtFit *fit)
{
  for (uint8_t part = 0; part < 2; part++)
    for (uint8_t place = 1; place <= fit->sizes[part];)
      {
        Glyph glyph = read_glyph (rt, fit->font, fit->texts[part], place);

        if (glyph.width >= 0 && glyph.code != 0)
          apsis_rt_put (rt, glyph.code);
        for (uint8_t i = 0; i < glyph.size; i++, place++)
          if (glyph.width >= 0 && glyph.code == 0)
            apsis_rt_put (rt, text_byte (rt, fit->texts[part], place));
      }
}

static bool
keep_byte (uint8_t *place, uint8_t byte)
{
  bool differs = *place != byte;

  *place = byte;
  return differs;
}

/* Control characters, and bytes that are not UTF-8, are left out. */
bool
apsis_rt_copy_text (ApsisRt *rt, int32_t to, int32_t from, uint16_t size, uint16_t length)
{
  uint8_t *out = rt->bytes + to + 1, state = text_byte (rt, from, 0);
  bool differs = false;

  for (size_t place = 1; state != APSIS_RT_TEXT_UNKNOWN;)
    {
      Glyph glyph = read_character (rt, from, place);
      bool kept = glyph.character >= ' ' && (glyph.size > 1 ? glyph.character >= 0xA0 : glyph.character < 0x7F);

      if (glyph.character == 0)
        break;
      if (kept && (glyph.size > size || length-- == 0))
        {
          state = APSIS_RT_TEXT_CUT;
          break;
        }
      for (uint8_t i = 0; kept && i < glyph.size; i++, size--)
        differs = keep_byte (out++, text_byte (rt, from, place + i)) || differs;
      place += glyph.size;
    }
  differs = keep_byte (out, 0) || differs;
  differs = keep_byte (rt->bytes + to, state) || differs;
  if (differs)
    rt->changed = rt->dirty = true;
  return differs;
}

/* Unknown text is the same as none. */
bool
apsis_rt_same_text (const ApsisRt *rt, int32_t a, int32_t b)
{
  for (size_t place = 0; text_byte (rt, a, place) == text_byte (rt, b, place); place++)
    if (text_byte (rt, a, place) == 0)
      return place > 0;
  return false;
}
#endif
