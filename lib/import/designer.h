/* What the parts of the reader for GTT Designer's projects share. */
#pragma once

#include "import/importer.h"
#include "import/xml.h"

typedef struct
{
  ApsisImporter *importer;
  ApsisNode **project;
  ApsisTarget target;
  char *folder;                           /* that holds the project file */
  gboolean glossy;                        /* the project's theme */
  GPtrArray *screens;                     /* the name of each in the project, in the file's order */
  GHashTable *screen_names;               /* the file's name for one, folded, to one of those */
  GHashTable *widget_names, *asset_names; /* sets of those that are taken */
  GHashTable *assets;                     /* what was asked for, to the name that it got or to NULL */
  GHashTable *sources;                    /* what is known of each file that was asked for */
  GHashTable *ids;                        /* a set of those taken on this screen */
  gint64 drawn;                           /* the pixels of the pictures that were made here */
  const char *screen, *element;           /* the names of what is being read; the second may be NULL */
} ApsisDesigner;

/* A note that begins with the names of the screen and the element. */
void apsis_designer_note (ApsisDesigner *self, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Calls apsis_import_begin(), or fails. The caller adds the file's name to an error. */
gboolean apsis_import_designer (ApsisImporter *importer, GError **error);
