/* Numbers as people and spreadsheets spell them. */
#include "base/csv.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/text.h"

typedef enum
{
  POINT = 1 << 0,
  COMMA = 1 << 1,
  EITHER = POINT | COMMA
} Marks;

/* Accountants write "(3)" or "3-" for -3. */
static char *
move_sign (const char *cell)
{
  int length = (int) strlen (cell);

  if (length > 2 && cell[0] == '(' && cell[length - 1] == ')')
    return g_strdup_printf ("-%.*s", length - 2, cell + 1);
  if (length > 1 && cell[length - 1] == '-')
    return g_strdup_printf ("-%.*s", length - 1, cell);
  return g_strdup (cell);
}

/* Without the spaces and apostrophes that group digits, and with an ASCII minus. NULL if it cannot be a number. */
static char *
strip (const char *text)
{
  g_autofree char *cell = move_sign (text);
  g_autoptr (GString) out = g_string_new (NULL);

  for (const char *at = cell; *at != '\0'; at = g_utf8_next_char (at))
    {
      gunichar c = g_utf8_get_char (at);

      /* Full-width forms. */
      if (c >= 0xFF0B && c <= 0xFF19)
        c -= 0xFF00 - 0x20;
      if (c == 0x2212 || c == 0x2013)
        g_string_append_c (out, '-');
      else if (c < 0x80 && (g_ascii_isdigit (c) || strchr ("+-.,eE", (int) c) != NULL))
        g_string_append_c (out, (char) c);
      else if (!(c == '\'' || c == 0x2019 || g_unichar_isspace (c)) || at == cell || !g_ascii_isdigit (at[-1])
               || strspn (g_utf8_next_char (at), "0123456789") != 3)
        return NULL;
    }
  return g_string_free (g_steal_pointer (&out), FALSE);
}

/* The plain form of @digits if @decimal is its decimal mark and the other mark groups thousands; or NULL. */
static char *
read_with (const char *digits, char decimal)
{
  const char group = decimal == '.' ? ',' : '.';
  const char *start = digits + (*digits == '-' || *digits == '+');
  g_autoptr (GString) out = g_string_new (NULL);
  gboolean whole = TRUE;
  double number;

  if (strchr (digits, group) != NULL && (*start == '0' || strspn (start, "0123456789") > 3))
    return NULL;
  for (const char *at = digits; *at != '\0'; at++)
    {
      if (*at != group)
        g_string_append_c (out, *at == decimal ? '.' : *at);
      else if (!whole || at == start || strspn (at + 1, "0123456789") != 3)
        return NULL;
      whole &= *at != decimal;
    }
  return apsis_number_parse (out->str, &number) ? g_string_free (g_steal_pointer (&out), FALSE) : NULL;
}

/* The decimal marks with which @cell is a number. */
static Marks
readings (const char *cell)
{
  g_autofree char *digits = strip (cell);
  g_autofree char *point = digits != NULL ? read_with (digits, '.') : NULL;
  g_autofree char *comma = digits != NULL ? read_with (digits, ',') : NULL;

  return (point != NULL ? POINT : 0) | (comma != NULL ? COMMA : 0);
}

gboolean
apsis_csv_is_number (const char *cell)
{
  return readings (cell) != 0;
}

/* The marks for which some cell of @column leaves no doubt. */
static Marks
find_evidence (const ApsisCsv *csv, guint column)
{
  Marks found = 0;

  for (guint row = 0; row < csv->rows->len; row++)
    {
      const char *cell = ((GStrv) csv->rows->pdata[row])[column];
      Marks marks = strpbrk (cell, ".,") != NULL ? readings (cell) : 0;

      found |= marks != EITHER ? marks : 0;
    }
  return found;
}

static gboolean
normalise (char **cell, Marks evidence, char separator)
{
  Marks marks = readings (*cell);
  g_autofree char *digits = strip (*cell);

  if (marks == 0)
    return TRUE;
  if (marks == EITHER && (evidence == POINT || evidence == COMMA))
    marks = evidence;
  else if (marks == EITHER && strchr (*cell, ',') != NULL)
    {
      /* Semicolons separate where the comma is taken for decimals. */
      if (separator != ';' || evidence != 0)
        return FALSE;
      marks = COMMA;
    }
  g_free (*cell);
  *cell = read_with (digits, marks == COMMA ? ',' : '.');
  return TRUE;
}

gboolean
apsis_csv_normalise_numbers (ApsisCsv *csv, char separator, GError **error)
{
  guint count = g_strv_length (csv->names);
  g_autofree Marks *evidence = g_new0 (Marks, count);
  Marks overall = 0;

  for (guint column = 0; column < count; column++)
    overall |= evidence[column] = find_evidence (csv, column);
  for (guint row = 0; row < csv->rows->len; row++)
    for (guint column = 0; column < count; column++)
      {
        char **cell = &((GStrv) csv->rows->pdata[row])[column];

        if (!normalise (cell, evidence[column] != 0 ? evidence[column] : overall, separator))
          return apsis_fail (
              error, G_IO_ERROR_INVALID_DATA,
              _ ("Line %u: the comma in “%s” could mark decimals or thousands. Save the file with decimal points and no thousands separators."),
              g_array_index (csv->lines, guint, row), *cell);
      }
  return TRUE;
}
