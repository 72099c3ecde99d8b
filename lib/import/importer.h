/* What the readers of each format share. Values come from outside, so nothing here refuses one: it is fitted or noted.
 */
#pragma once

#include "base/error.h"
#include "base/i18n.h"
#include "import/import.h"

typedef struct
{
  const char *path;
  GBytes *file;
  const ApsisTarget *target; /* or NULL */
  ApsisImport *result;
} ApsisImporter;

/* Starts the project, named after the file, with one empty screen. */
void apsis_import_begin (ApsisImporter *importer, const ApsisTarget *target);
void apsis_import_note (ApsisImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Rounds a whole number, and keeps any to the property's range. */
void apsis_import_set_number (ApsisNode **node, const char *name, double number);
/* NULL changes nothing. */
void apsis_import_set_text (ApsisNode **node, const char *name, const char *text);
/* Consumes @child. FALSE, with a note, when the list is full. */
gboolean apsis_import_append (ApsisImporter *importer, ApsisNode **parent, const char *list, ApsisNode *child);
