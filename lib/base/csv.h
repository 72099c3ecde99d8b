/* Tables of values from CSV files, as spreadsheets and loggers save them: any usual encoding and separator, decimal
 * commas, thousands separators, title rows and blank lines. */
#pragma once

#include <glib.h>

#define APSIS_MAX_CSV_COLUMNS 1000
#define APSIS_MAX_CSV_CELLS 2000000

typedef struct
{
  GStrv names;     /* of the columns; made up where the file has none */
  GPtrArray *rows; /* GStrv, each as long as .names. A number has a decimal point and no other separator. */
  GArray *lines;   /* guint: where in the file each row starts, from 1 */
} ApsisCsv;

/* @text is UTF-8 with LF line ends. @wanted, or NULL, lists names that help to find the header. An error names the
 * line. */
ApsisCsv *apsis_csv_parse (const char *text, const char *const *wanted, GError **error);
/* Errors also name the file. */
ApsisCsv *apsis_csv_read (const char *path, const char *const *wanted, GError **error);
void apsis_csv_free (ApsisCsv *csv);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisCsv, apsis_csv_free)

/* The column of that name, or -1. Letter case, punctuation and a unit in brackets are ignored. */
int apsis_csv_find (const ApsisCsv *csv, const char *name);
