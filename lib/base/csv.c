/* Finding the table in a CSV file: its separator, its header and its rows of values. libcsv splits the cells. */
#include "base/csv.h"

#include "base/csv-numbers.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"

#include <csv.h>

/* The separator and the header are told from this many rows. */
#define SAMPLE_ROWS 100

typedef struct
{
  ApsisCsv *csv;
  GPtrArray *cells; /* of the row so far, up to the last that is not empty */
  guint column, widest, line, row_line;
} Splitter;

void
apsis_csv_free (ApsisCsv *csv)
{
  g_strfreev (csv->names);
  g_ptr_array_unref (csv->rows);
  g_array_unref (csv->lines);
  g_free (csv);
}

static void
on_cell (void *data, size_t size, void *user_data)
{
  Splitter *self = user_data;
  const char *start = data, *end = start + size;

  while (start < end && g_unichar_isspace (g_utf8_get_char (start)))
    start = g_utf8_next_char (start);
  while (end > start && g_unichar_isspace (g_utf8_get_char (g_utf8_prev_char (end))))
    end = g_utf8_prev_char (end);
  while (start < end && self->cells->len <= MIN (self->column, APSIS_MAX_CSV_COLUMNS))
    g_ptr_array_add (self->cells, g_strndup (start, self->cells->len == self->column ? end - start : 0));
  self->widest = MAX (self->widest, self->cells->len);
  self->column++;
}

static void
on_row (int terminator, void *user_data)
{
  Splitter *self = user_data;

  if (self->cells->len > 0)
    {
      g_ptr_array_add (self->csv->rows, g_ptr_array_steal (self->cells, NULL));
      g_array_append_val (self->csv->lines, self->row_line);
    }
  self->column = 0;
  self->row_line = self->line + 1;
}

/* At most @limit rows that are not blank or comments, each of its own length. With @error, those before it. */
static ApsisCsv *
split (const char *text, char separator, guint limit, GError **error)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_null_terminated (0, g_free, TRUE);
  Splitter self = { .csv = g_new0 (ApsisCsv, 1), .cells = cells, .line = 1, .row_line = 1 };
  struct csv_parser parser;
  gboolean good = TRUE;

  self.csv->rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  self.csv->lines = g_array_new (FALSE, FALSE, sizeof (guint));
  csv_init (&parser, 0);
  csv_set_delim (&parser, separator);
  csv_set_blk_size (&parser, 65536);
  for (const char *at = text; good && self.csv->rows->len < limit && (at == text || at[-1] != '\0'); at++)
    {
      if (at == text ? g_str_has_prefix (at, "# ") || g_ascii_strncasecmp (at, "sep=", 4) == 0
                     : at[-1] == '\n' && !parser.quoted && g_str_has_prefix (at, "# "))
        at += strcspn (at, "\n");
      /* A bare cell may hold an inch mark. In a quoted one, leniency would run cells together. */
      csv_set_opts (&parser, CSV_REPALL_NL | CSV_APPEND_NULL | CSV_STRICT_FINI | (parser.quoted ? CSV_STRICT : 0));
      if (*at == '\0' ? csv_fini (&parser, on_cell, on_row, &self) != 0
                      : csv_parse (&parser, at, 1, on_cell, on_row, &self) != 1)
        good =
            apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                        *at == '\0' ? _ ("Line %u: a quotation mark is never closed.")
                                    : _ ("Line %u: a quotation mark is never closed, or text follows the closing one."),
                        self.row_line);
      else if (self.widest > APSIS_MAX_CSV_COLUMNS)
        good = apsis_fail (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("Line %u has more than %u columns."), self.line,
                           APSIS_MAX_CSV_COLUMNS);
      else if ((gsize) self.widest * self.csv->rows->len > APSIS_MAX_CSV_CELLS + self.widest)
        good = apsis_fail (error, G_IO_ERROR_MESSAGE_TOO_LARGE, _ ("The table has more than %u cells."),
                           APSIS_MAX_CSV_CELLS);
      self.line += *at == '\n';
    }
  csv_free (&parser);
  return self.csv;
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

/* A comma comes last, because it is also found in numbers. Another sign that only one row has is part of its text. */
static char
find_separator (const char *text, const char *const *wanted)
{
  if (g_ascii_strncasecmp (text, "sep=", 4) == 0 && text[4] > 0 && text[4] != '\n')
    return text[4];
  for (const char *separator = "\t;|,"; *separator != '\0'; separator++)
    {
      g_autoptr (ApsisCsv) sample = split (text, *separator, SAMPLE_ROWS, NULL);
      guint split_rows = 0;

      for (guint i = 0; i < sample->rows->len; i++)
        split_rows += ((GStrv) sample->rows->pdata[i])[1] != NULL;
      if (split_rows > (*separator != ',' && sample->rows->len > 2))
        {
          int header = find_header (sample, wanted);

          if (((GStrv) sample->rows->pdata[MAX (header, 0)])[1] != NULL)
            return *separator;
        }
    }
  return '\0';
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
  GError *failure = NULL;
  g_autoptr (ApsisCsv) csv = split (text, separator, G_MAXUINT, &failure);

  if (failure != NULL)
    g_propagate_error (error, failure);
  if (failure != NULL || !take_header (csv, find_header (csv, wanted), error)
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
