/* Other tools' files to a project: GTT Designer's .xml, MOGD#'s .mts, and a .bin or .ebin filesystem image. */
#pragma once

#include "formats/storage.h"
#include "project/document.h"

/* Separated by spaces. */
#define APSIS_IMPORT_EXTENSIONS "xml mts bin ebin"

typedef struct
{
  ApsisNode *project;
  ApsisStorage *files; /* its fonts and pictures, by the paths that it has for them */
  GPtrArray *notes;    /* sentences that name what was left out or changed, each once */
} ApsisImport;

/* By its name alone. */
gboolean apsis_import_recognise (const char *path);

/* Reads @path and the files beside it that it names, and writes nothing. With a NULL @target the display is the file's
 * own, or else a guess that the notes mention. Errors name the file. */
ApsisImport *apsis_import_read (const char *path, const ApsisTarget *target, GError **error);
void apsis_import_free (ApsisImport *import);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisImport, apsis_import_free)

/* A document that has no file yet. Its fonts and pictures are written to @folder, from where saving takes them along.
 */
ApsisDocument *apsis_import_to_document (const ApsisImport *import, const char *folder, GError **error);
