/* A project's texts as PO files, for translators. */
#pragma once

#include "project/node.h"

/* Every text that is used, with where, and its translation in @language. That need not be one of the project's yet;
 * with NULL it is a template. */
GBytes *apsis_po_export (const ApsisNode *project, const char *language, GError **error);

typedef struct
{
  guint language;     /* its uid */
  gboolean is_new;    /* the project did not have it */
  guint taken;        /* translations */
  guint unsure;       /* those left out, since they are marked as fuzzy */
  guint unknown;      /* those left out, since the project has no such text */
  guint untranslated; /* the project's texts that still have none */
} ApsisPoResult;

/* Takes the translations of the file @path into @language; with NULL, into the one that the file names in its header,
 * or else by its own name. An entry with no translation changes nothing. On failure *@project is as it was, and the
 * error names the file. */
gboolean apsis_po_import (ApsisNode **project, const char *path, const char *language, ApsisPoResult *result,
                          GError **error);
/* A sentence or two about it, for the user. */
char *apsis_po_result_describe (const ApsisNode *project, const ApsisPoResult *result);
