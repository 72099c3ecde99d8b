/* Projects, and parts of them, as JSON. */
#pragma once

#include "project/node.h"

/* The "apsis" key of the files that this version writes, and the highest that it reads. */
/* The newest. A project is saved in the oldest format that has all that it uses. */
#define APSIS_FORMAT_VERSION 2

/* Reads a project file's bytes, in any usual encoding. An error gives the line and key; the caller adds the file. */
ApsisNode *apsis_project_parse (const ApsisKind *kind, GBytes *file, GError **error);
/* The same from a file, which errors name. */
ApsisNode *apsis_project_read (const ApsisKind *kind, const char *path, GError **error);
/* In a stable order, with defaults left out and a line for each widget. */
char *apsis_project_print (const ApsisNode *root);

/* One node of @family, for the clipboard and the like. */
ApsisNode *apsis_node_parse (const ApsisFamily *family, const char *text, GError **error);
char *apsis_node_print (const ApsisFamily *family, const ApsisNode *node);
