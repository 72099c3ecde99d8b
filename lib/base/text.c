/* Text files as people save them, and numbers as people type them. */
#include "base/text.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"

#include <math.h>
#include <unicode/ucsdet.h>

/* What ICU gives UTF-16 when nothing speaks for it or against it. */
#define NO_EVIDENCE 10
/* What it gives UTF-32 for a few bytes that could be, as two characters of UTF-16 can. */
#define LITTLE_EVIDENCE 80

/* ICU tells the forms of Unicode apart. Which code page any other text is in can only be guessed, and a wrong guess
 * would change letters unseen, so that is always the one that the manual names. Nor will ICU's best match do: a short
 * file of UTF-8 with one accent can come out as Latin-1, and one of Windows-1252 as UTF-16. */
static const char *
ask_icu (const char *data, gsize size)
{
  /* ICU overlooks a wrong byte at the very end. */
  g_autoptr (GString) ended = g_string_append_c (g_string_new_len (data, (gssize) size), '\n');
  UErrorCode status = U_ZERO_ERROR;
  UCharsetDetector *detector = ucsdet_open (&status);
  const UCharsetMatch **matches;
  const char *encoding = "WINDOWS-1252";
  int count = 0;

  ucsdet_setText (detector, ended->str, (int) ended->len, &status);
  matches = ucsdet_detectAll (detector, &count, &status);
  for (int i = count - 1; i >= 0; i--)
    {
      const char *name = ucsdet_getName (matches[i], &status);
      int doubtful = g_str_has_prefix (name, "UTF-32") ? LITTLE_EVIDENCE : NO_EVIDENCE;

      if (g_str_has_prefix (name, "UTF-") && ucsdet_getConfidence (matches[i], &status) > doubtful)
        encoding = g_intern_string (name);
    }
  ucsdet_close (detector);
  return encoding;
}

/* Whether reading @data in the code page would turn a character of UTF-8 into several, as "°" into "Â°". A letter
 * before a closing quote, a dash or a hard space, as in „Gruß“, is UTF-8 only by chance, unless the letter is one of
 * those that begin a Latin, Greek or Cyrillic character. */
static gboolean
holds_utf8 (const char *data, gsize size)
{
  for (const char *at = data; at < data + size; at++)
    if ((guchar) *at >= 0xC2 && g_utf8_get_char_validated (at, data + size - at) <= 0x10FFFF)
      for (const char *next = at + 1; next < g_utf8_next_char (at); next++)
        if (strchr ("\xC2\xC3\xCE\xCF\xD0\xD1", *at) != NULL
            || strchr ("\x85\x91\x92\x93\x94\x96\x97\xA0\xAB\xBB", *next) == NULL)
          return TRUE;
  return FALSE;
}

/* Leaves out byte-order marks and the Ctrl+Z with which DOS programs end a file, and makes each line end LF. */
static char *
tidy (char *text)
{
  const char *from = text;
  char *to = text;

  while (g_str_has_prefix (from, "\xEF\xBB\xBF"))
    from += 3;
  for (; *from != '\0' && !(from[0] == 0x1A && from[1] == '\0'); from++)
    if (*from != '\r')
      *to++ = *from;
    else if (from[1] != '\n')
      *to++ = '\n';
  *to = '\0';
  return text;
}

guint
apsis_text_line_at (const char *text, const char *place)
{
  guint line = 1;

  for (; text < place; text++)
    line += *text == '\n';
  return line;
}

/* The first @sound bytes of @data are in @encoding, and the next is not. */
static char *
refuse_byte (const char *data, gsize sound, const char *encoding, GError **error)
{
  g_autofree char *before = g_convert (data, (gssize) sound, "UTF-8", encoding, NULL, NULL, NULL);
  guint line = before != NULL ? apsis_text_line_at (before, strchr (tidy (before), '\0')) : 1;

  return apsis_fail_null (
      error, G_IO_ERROR_INVALID_DATA,
      _ ("line %u: The byte 0x%02X does not fit the rest of the text, which is %s. Type that character again, and save the file as UTF-8."),
      line, (guchar) data[sound], encoding);
}

char *
apsis_text_decode (GBytes *bytes, GError **error)
{
  gsize size, length = 0, used = 0;
  const char *data = g_bytes_get_data (bytes, &size), *encoding, *stray;
  g_autofree char *text = NULL;
  gboolean binary;

  if (size == 0)
    return g_strdup ("");
  encoding = ask_icu (data, size);
  binary = (g_str_equal (encoding, "UTF-8") || !g_str_has_prefix (encoding, "UTF-")) && memchr (data, 0, size) != NULL;
  if (!binary && !g_str_has_prefix (encoding, "UTF-") && holds_utf8 (data, size)
      && !g_utf8_validate_len (data, size, &stray))
    return refuse_byte (data, stray - data, "UTF-8", error);
  text = g_convert (data, (gssize) size, "UTF-8", encoding, &used, &length, NULL);
  if (!binary && used < size)
    return refuse_byte (data, used, encoding, error);
  if (binary || text == NULL || !g_utf8_validate_len (text, length, NULL))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a text file."));
  return tidy (g_steal_pointer (&text));
}

char *
apsis_text_read (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = apsis_file_read (path, APSIS_MAX_TEXT_BYTES, error);
  char *text = bytes != NULL ? apsis_text_decode (bytes, error) : NULL;

  if (bytes != NULL && text == NULL)
    g_prefix_error (error, "%s: ", path);
  return text;
}

gboolean
apsis_number_parse (const char *text, double *number)
{
  g_autofree char *copy = g_strdelimit (g_strstrip (g_strdup (text)), ",", '.');
  char *end;
  gboolean minus = g_str_has_prefix (copy, "−");
  const char *start = copy + (minus ? strlen ("−") : 0);

  *number = g_ascii_strtod (start, &end) * (minus ? -1 : 1);
  return end != start && *end == '\0' && isfinite (*number);
}

char *
apsis_number_format (double number)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE];

  g_ascii_formatd (text, sizeof text, "%.15g", number);
  if (g_ascii_strtod (text, NULL) != number)
    g_ascii_dtostr (text, sizeof text, number);
  return g_strdup (text);
}

void
apsis_text_add_once (GString *set, gunichar character)
{
  if (g_utf8_strchr (set->str, -1, character) == NULL)
    g_string_append_unichar (set, character);
}

char *
apsis_text_identifier (const char *name)
{
  g_autofree char *valid = g_utf8_make_valid (name, -1);
  g_autofree char *plain = g_utf8_normalize (valid, -1, G_NORMALIZE_NFKD);
  GString *out = g_string_new (NULL);

  for (const char *at = plain; *at != '\0' && out->len < 48; at = g_utf8_next_char (at))
    {
      gunichar character = g_utf8_get_char (at);

      if (g_ascii_isalnum (*at))
        g_string_append_c (out, g_ascii_tolower (*at));
      else if (g_unichar_isalnum (character))
        g_string_append_printf (out, "u%04x", character);
      else if (!g_unichar_ismark (character) && out->len > 0 && out->str[out->len - 1] != '_')
        g_string_append_c (out, '_');
    }
  if (out->len > 0 && out->str[out->len - 1] == '_')
    g_string_truncate (out, out->len - 1);
  if (!g_ascii_isalpha (out->str[0]))
    g_string_prepend_c (out, 'n');
  return g_string_free (out, FALSE);
}

char *
apsis_text_claim (GHashTable *taken, const char *wanted)
{
  char *name = g_strdup (wanted);

  for (guint number = 2; !g_hash_table_add (taken, apsis_name_fold (name)); number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s_%u", wanted, number);
    }
  return name;
}

int
apsis_compare_strings (gconstpointer a, gconstpointer b)
{
  return strcmp (*(char *const *) a, *(char *const *) b);
}
