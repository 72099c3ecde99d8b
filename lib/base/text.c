/* Text files as people save them, and numbers as people type them. */
#include "base/text.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"

#include <math.h>

static const char *
guess_encoding (const char *data, gsize size)
{
  if (size >= 4 && memcmp (data, "\xFF\xFE\0\0", 4) == 0)
    return "UTF-32LE";
  if (size >= 4 && memcmp (data, "\0\0\xFE\xFF", 4) == 0)
    return "UTF-32BE";
  if (size >= 2 && (memcmp (data, "\xFF\xFE", 2) == 0 || (data[0] != 0 && data[1] == 0)))
    return "UTF-16LE";
  if (size >= 2 && (memcmp (data, "\xFE\xFF", 2) == 0 || (data[0] == 0 && data[1] != 0)))
    return "UTF-16BE";
  return g_utf8_validate_len (data, size, NULL) ? "UTF-8" : "WINDOWS-1252";
}

char *
apsis_text_decode (GBytes *bytes, GError **error)
{
  gsize size, length = 0, used = 0;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autofree char *text = NULL;
  const char *from;
  char *to;

  if (size == 0)
    return g_strdup ("");
  text = g_convert (data, (gssize) size, "UTF-8", guess_encoding (data, size), &used, &length, NULL);
  if (text == NULL || used != size || !g_utf8_validate_len (text, length, NULL))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("This is not a text file."));
  for (from = text; g_str_has_prefix (from, "\xEF\xBB\xBF");)
    from += 3;
  /* DOS programs end a file with Ctrl+Z. */
  for (to = text; *from != '\0' && !(from[0] == 0x1A && from[1] == '\0'); from++)
    if (*from != '\r')
      *to++ = *from;
    else if (from[1] != '\n')
      *to++ = '\n';
  *to = '\0';
  return g_steal_pointer (&text);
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
