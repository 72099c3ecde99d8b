/* Splitting a CSV file into cells, and finding its separator and its header. */
#include "base/csv.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"

/* The separator and the header are told from this many rows. */
#define SAMPLE_ROWS 100
#define NO_SEPARATOR '\n'

void
apsis_csv_free (ApsisCsv *csv)
{
  g_strfreev (csv->names);
  g_ptr_array_unref (csv->rows);
  g_array_unref (csv->lines);
  g_free (csv);
}

static char *
trim (const char *text)
{
  const char *end = text + strlen (text);

  while (*text != '\0' && g_unichar_isspace (g_utf8_get_char (text)))
    text = g_utf8_next_char (text);
  while (end > text && g_unichar_isspace (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);
  return g_strndup (text, end - text);
}

/* Leaves @at on the separator or the line end after it. NULL if a quotation does not end. */
static char *
read_cell (const char **at, char separator, guint *line)
{
  g_autoptr (GString) cell = g_string_new (NULL);
  const char *p = *at + strspn (*at, " ");
  if (*p == '"')
    {
      for (p++; *p != '"' || *++p == '"'; p++)
        {
          if (*p == '\0')
            return NULL;

          *line += *p == '\n';
          g_string_append_c (cell, *p);
        }
    }
  for (; *p != '\0' && *p != '\n' && *p != separator; p++)
    g_string_append_c (cell, *p);
  *at = p;
  return trim (cell->str);
}

/* Without the empty cells at its end. */
static GStrv
read_row (const char **at, char separator, guint *line, GError **error)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  guint first = *line;

  for (guint column = 0;; column++, (*at)++)
    {
      g_autofree char *cell = read_cell (at, separator, line);

      if (cell == NULL)
        return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("Line %u: a quotation mark is never closed."),
                                first);
      if (*cell != '\0' && column >= APSIS_MAX_CSV_COLUMNS)
        return apsis_fail_null (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("Line %u has more than %u columns."), first,
                                APSIS_MAX_CSV_COLUMNS);
      while (*cell != '\0' && cells->len < column)
        g_ptr_array_add (cells, g_strdup (""));
      if (*cell != '\0')
        g_ptr_array_add (cells, g_steal_pointer (&cell));
      if (**at == '\0' || **at == '\n')
        break;
    }
  *at += **at == '\n';
  ++*line;
  g_ptr_array_add (cells, NULL);
  return (GStrv) g_ptr_array_steal (cells, NULL);
}

/* At most @limit rows that are not blank or comments, each of its own length. */
static ApsisCsv *
split (const char *text, char separator, guint limit, GError **error)
{
  g_autoptr (ApsisCsv) csv = g_new0 (ApsisCsv, 1);
  guint line = 1, widest = 0;

  csv->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  csv->lines = g_array_new (FALSE, FALSE, sizeof (guint));
  while (*text != '\0' && csv->rows->len < limit)
    {
      gboolean comment = g_str_has_prefix (text, "# ") || (line == 1 && g_ascii_strncasecmp (text, "sep=", 4) == 0);
      guint first = line;
      g_auto (GStrv) row = read_row (&text, separator, &line, error);

      if (row == NULL)
        return NULL;
      if (row[0] == NULL || comment)
        continue;
      widest = MAX (widest, g_strv_length (row));
      if ((gsize) widest * csv->rows->len > APSIS_MAX_CSV_CELLS)
        return apsis_fail_null (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("The table has more than %u cells."),
                                APSIS_MAX_CSV_CELLS);
      g_ptr_array_add (csv->rows, g_steal_pointer (&row));
      g_array_append_val (csv->lines, first);
    }
  return g_steal_pointer (&csv);
}

static char *
name_key (const char *name)
{
  g_autofree char *folded = apsis_name_fold (name);
  GString *key = g_string_new (NULL);

  for (const char *at = folded; *at != '\0' && *at != '(' && *at != '['; at = g_utf8_next_char (at))
    if (g_unichar_isalnum (g_utf8_get_char (at)) || g_unichar_ismark (g_utf8_get_char (at)))
      g_string_append_unichar (key, g_utf8_get_char (at));
  return g_string_free (key, FALSE);
}

static int
find_name (char **names, const char *name)
{
  g_autofree char *wanted = name_key (name);

  for (int i = 0; names[i] != NULL; i++)
    if (g_str_equal (names[i], name))
      return i;
  for (int i = 0; *wanted != '\0' && names[i] != NULL; i++)
    {
      g_autofree char *key = name_key (names[i]);

      if (g_str_equal (key, wanted))
        return i;
    }
  return -1;
}

int
apsis_csv_find (const ApsisCsv *csv, const char *name)
{
  return find_name (csv->names, name);
}

static guint
count_cells (char **row, gboolean numbers)
{
  guint count = 0;

  for (; *row != NULL; row++)
    count += numbers ? apsis_csv_is_number (*row) : **row != '\0';
  return count;
}

/* The row with the most of the @wanted names, or else the fullest above the first row of values; -1 for none. */
static int
find_header (const ApsisCsv *csv, const char *const *wanted)
{
  guint rows = MIN (csv->rows->len, SAMPLE_ROWS), fullest = 0, best = 0;
  int header = -1;

  for (guint i = 0; i < rows; i++)
    {
      guint matches = 0;

      for (guint k = 0; wanted != NULL && wanted[k] != NULL; k++)
        matches += find_name (csv->rows->pdata[i], wanted[k]) >= 0;
      matches = matches > 0 ? matches * APSIS_MAX_CSV_COLUMNS + count_cells (csv->rows->pdata[i], FALSE) : 0;
      if (matches > best)
        {
          best = matches;
          header = (int) i;
        }
      fullest = MAX (fullest, count_cells (csv->rows->pdata[i], FALSE));
    }
  if (header >= 0)
    return header;
  for (guint i = 0; i < rows; i++)
    {
      guint cells = count_cells (csv->rows->pdata[i], FALSE);
      gboolean values = count_cells (csv->rows->pdata[i], TRUE) > 0;

      if (values && (2 * cells > fullest || best == fullest))
        break;
      if (!values
          && (cells > best || (fullest == 1 && i + 1 < rows && count_cells (csv->rows->pdata[i + 1], TRUE) > 0)))
        {
          best = cells;
          header = (int) i;
        }
    }
  return header;
}

static guint
count_split_rows (const ApsisCsv *csv)
{
  guint count = 0;

  for (guint i = 0; i < csv->rows->len; i++)
    count += g_strv_length (csv->rows->pdata[i]) > 1;
  return count;
}

/* A comma comes last, because it is also found in numbers. Another sign that only one row has is part of its text. */
static char
find_separator (const char *text, const char *const *wanted)
{
  if (g_ascii_strncasecmp (text, "sep=", 4) == 0 && text[4] > 0)
    return text[4];
  for (const char *separator = "\t;|,"; *separator != '\0'; separator++)
    {
      g_autoptr (ApsisCsv) sample = split (text, *separator, SAMPLE_ROWS, NULL);
      int header = sample != NULL ? find_header (sample, wanted) : -1;

      if (sample == NULL && *separator == ',')
        return ',';
      if (sample != NULL && *separator != ',' && sample->rows->len > 2 && count_split_rows (sample) < 2)
        continue;
      if (sample != NULL && sample->rows->len > 0 && g_strv_length (sample->rows->pdata[MAX (header, 0)]) > 1)
        return *separator;
    }
  return NO_SEPARATOR;
}

static GStrv
pad (GStrv row, guint width)
{
  guint length = g_strv_length (row);

  row = g_renew (char *, row, width + 1);
  while (length < width)
    row[length++] = g_strdup ("");
  row[width] = NULL;
  return row;
}

/* Whether the row at @index has no numbers, but words above those of the next. */
static gboolean
holds_units (const ApsisCsv *csv, guint index)
{
  if (index + 1 >= csv->rows->len || count_cells (csv->rows->pdata[index], TRUE) > 0)
    return FALSE;
  for (char **cell = csv->rows->pdata[index], **below = csv->rows->pdata[index + 1]; *cell != NULL && *below != NULL;
       cell++, below++)
    if (**cell != '\0' && apsis_csv_is_number (*below))
      return TRUE;
  return FALSE;
}

/* A spreadsheet's last rows may sum up the others. Under a column of words, such a word may be a value. */
static void
drop_summaries (ApsisCsv *csv)
{
  static const char *const words[] = { "total",      "totals", "grandtotal", "sum",     "average", "mean",
                                       "min",        "max",    "minimum",    "maximum", "summe",   "gesamt",
                                       "mittelwert", "somme",  "moyenne",    NULL };
  const char *top = ((GStrv) csv->rows->pdata[0])[0];

  while (csv->rows->len > 1 && strpbrk (top, "0123456789") != NULL)
    {
      g_autofree char *key = name_key (((GStrv) csv->rows->pdata[csv->rows->len - 1])[0]);

      if (!g_strv_contains (words, key))
        return;
      g_ptr_array_remove_index (csv->rows, csv->rows->len - 1);
      g_array_set_size (csv->lines, csv->rows->len);
    }
}

static gboolean
take_header (ApsisCsv *csv, int header, GError **error)
{
  guint first = header + 1 + (header >= 0 && holds_units (csv, header + 1)), width = 0;

  csv->names = header >= 0 ? g_strdupv (csv->rows->pdata[header]) : g_new0 (char *, 1);
  g_ptr_array_remove_range (csv->rows, 0, first);
  g_array_remove_range (csv->lines, 0, first);
  if (csv->rows->len == 0)
    return apsis_fail (error, G_IO_ERROR_INVALID_DATA, _ ("There are no rows of values."));
  for (guint i = 0; i < csv->rows->len; i++)
    {
      width = MAX (width, g_strv_length (csv->rows->pdata[i]));
      if (header >= 0 && width > g_strv_length (csv->names))
        return apsis_fail (
            error, G_IO_ERROR_INVALID_DATA,
            _ ("Line %u has more values than the header has names. Put a value that holds the separator in quotation marks."),
            g_array_index (csv->lines, guint, i));
    }
  width = MAX (width, g_strv_length (csv->names));
  csv->names = pad (csv->names, width);
  for (guint i = 0; i < csv->rows->len; i++)
    csv->rows->pdata[i] = pad (csv->rows->pdata[i], width);
  for (guint i = 0; i < width; i++)
    if (*csv->names[i] == '\0')
      {
        g_free (csv->names[i]);
        csv->names[i] = g_strdup_printf (_ ("Column %u"), i + 1);
      }
  drop_summaries (csv);
  return TRUE;
}

ApsisCsv *
apsis_csv_parse (const char *text, const char *const *wanted, GError **error)
{
  char separator = find_separator (text, wanted);
  g_autoptr (ApsisCsv) csv = split (text, separator, G_MAXUINT, error);

  if (csv == NULL || !take_header (csv, find_header (csv, wanted), error)
      || !apsis_csv_normalise_numbers (csv, separator, error))
    return NULL;
  return g_steal_pointer (&csv);
}

ApsisCsv *
apsis_csv_read (const char *path, const char *const *wanted, GError **error)
{
  g_autofree char *text = apsis_text_read (path, error);
  ApsisCsv *csv = text != NULL ? apsis_csv_parse (text, wanted, error) : NULL;

  if (text != NULL && csv == NULL)
    g_prefix_error (error, "%s: ", path);
  return csv;
}
