/* What Unicode says of written text. */
#include "base/writing.h"

#include <unicode/ubrk.h>
#include <unicode/uchar.h>
#include <unicode/utext.h>

static gboolean
combines (gunichar character)
{
  gboolean is_jamo = character >= 0x1100 && character <= 0x11FF;

  return is_jamo || (g_unichar_ismark (character) && !u_hasBinaryProperty ((int) character, UCHAR_VARIATION_SELECTOR));
}

static gboolean
has_any (const char *text, gboolean (*test) (gunichar character))
{
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if ((guint8) *at >= 0x80 && test (g_utf8_get_char (at)))
      return TRUE;
  return FALSE;
}

char *
apsis_text_compose (const char *text)
{
  return has_any (text, combines) ? g_utf8_normalize (text, -1, G_NORMALIZE_NFC) : g_strdup (text);
}

static gboolean
runs_leftwards (gunichar character)
{
  UCharDirection direction = u_charDirection ((int) character);

  return direction == U_RIGHT_TO_LEFT || direction == U_RIGHT_TO_LEFT_ARABIC;
}

gboolean
apsis_character_needs_shaping (gunichar character)
{
  /* The Thai and Lao vowel “am” is half a mark, and Mongolian letters join. */
  return combines (character) || runs_leftwards (character) || character == 0xE33 || character == 0xEB3
         || (character >= 0x1820 && character <= 0x18AA);
}

gboolean
apsis_text_needs_shaping (const char *text)
{
  return has_any (text, apsis_character_needs_shaping);
}

gboolean
apsis_text_runs_leftwards (const char *text)
{
  while (*text != '\0' && u_charDirection ((int) g_utf8_get_char (text)) != U_LEFT_TO_RIGHT
         && !runs_leftwards (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  return runs_leftwards (g_utf8_get_char (text));
}

guint8 *
apsis_text_find_breaks (const char *text)
{
  guint8 *breaks = g_malloc0 (strlen (text) + 1);
  UErrorCode status = U_ZERO_ERROR;
  UText *source = utext_openUTF8 (NULL, text, -1, &status);
  UBreakIterator *iterator = ubrk_open (UBRK_LINE, "", NULL, 0, &status);

  ubrk_setUText (iterator, source, &status);
  for (int at; U_SUCCESS (status) && (at = ubrk_next (iterator)) != UBRK_DONE;)
    breaks[at] = TRUE;
  ubrk_close (iterator);
  utext_close (source);
  return breaks;
}
