/* Which characters a project shows in each of its fonts. */
#pragma once

#include "project/node.h"

/* A font's node, or NULL for the built-in font, to a GString with each character once. */
GHashTable *apsis_used_text_gather (const ApsisNode *project, gboolean only_numbers);
/* Borrowed, and never NULL. */
const char *apsis_used_text_get (GHashTable *used, const ApsisNode *font);
