/* Numbers as people and spreadsheets spell them. */
#include "base/csv-numbers.h"

#include "base/error.h"
#include "base/i18n.h"

/* The decimal marks with which a cell is a number. */
enum
{
  POINT = 1 << 0,
  COMMA = 1 << 1
};

/* Accountants write "(3)" or "3-" for -3. Digits, signs and marks may be full-width. */
#define BARE(decimal, group)                                                                                           \
  "(?:(?:\\d+|[^\\D0]\\d{0,2}(?:[" group "'’\\s]\\d{3})+)(?:[" decimal "]\\d*)?|[" decimal                             \
  "]\\d+)(?:[eE][-+]?\\d{1,3})?"
#define NUMBER(bare) "^(?:[-+−–－＋]?" bare "|\\(" bare "\\)|" bare "-)$"

static gpointer
compile (gpointer pattern)
{
  return g_regex_new (pattern, 0, 0, NULL);
}

static guint
readings (const char *cell)
{
  static GOnce point = G_ONCE_INIT, comma = G_ONCE_INIT;

  return (g_regex_match (g_once (&point, compile, NUMBER (BARE (".．", ",，"))), cell, 0, NULL) ? POINT : 0)
         | (g_regex_match (g_once (&comma, compile, NUMBER (BARE (",，", ".．"))), cell, 0, NULL) ? COMMA : 0);
}

gboolean
apsis_csv_is_number (const char *cell)
{
  return readings (cell) != 0;
}

static void
rewrite (char **cell, const char *decimal)
{
  GString *out = g_string_new (**cell == '(' || g_str_has_suffix (*cell, "-") ? "-" : "");

  for (const char *at = *cell; *at != '\0'; at = g_utf8_next_char (at))
    if (g_unichar_isdigit (g_utf8_get_char (at)))
      g_string_append_c (out, (char) ('0' + g_unichar_digit_value (g_utf8_get_char (at))));
    else if (g_utf8_strchr (decimal, -1, g_utf8_get_char (at)) != NULL)
      g_string_append_c (out, '.');
    else if (g_utf8_strchr ("-−–－", -1, g_utf8_get_char (at)) != NULL && at[1] != '\0')
      g_string_append_c (out, '-');
    else if (strchr ("+eE", *at) != NULL)
      g_string_append_c (out, *at);
  g_free (*cell);
  *cell = g_string_free (out, FALSE);
}

gboolean
apsis_csv_normalise_numbers (ApsisCsv *csv, char separator, GError **error)
{
  guint width = g_strv_length (csv->names), overall = 0, evidence[APSIS_MAX_CSV_COLUMNS] = { 0 };
  g_autofree guint8 *marks = g_malloc0_n (csv->rows->len, width);

  for (guint i = 0; i < csv->rows->len * width; i++)
    if ((marks[i] = readings (((GStrv) csv->rows->pdata[i / width])[i % width])) != (POINT | COMMA))
      overall |= evidence[i % width] |= marks[i];
  for (guint i = 0; i < csv->rows->len * width; i++)
    {
      char **cell = &((GStrv) csv->rows->pdata[i / width])[i % width];
      guint hint = evidence[i % width] != 0 ? evidence[i % width] : overall;

      /* Semicolons separate where the comma is taken for decimals. */
      if (hint == 0 && separator == ';' && strchr (*cell, ',') != NULL)
        hint = COMMA;
      if (marks[i] == (POINT | COMMA) && (hint == POINT || hint == COMMA))
        marks[i] = hint;
      if (marks[i] == (POINT | COMMA) && (strchr (*cell, ',') != NULL || strstr (*cell, "，") != NULL))
        return apsis_fail (
            error, G_IO_ERROR_INVALID_DATA,
            _ ("Line %u: the comma in “%s” could mark decimals or thousands. Save the file with decimal points and no thousands separators."),
            g_array_index (csv->lines, guint, i / width), *cell);
      if (marks[i] != 0)
        rewrite (cell, marks[i] == COMMA ? ",，" : ".．");
    }
  return TRUE;
}
