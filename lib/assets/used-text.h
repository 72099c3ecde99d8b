/* Which characters a project shows in each of its fonts. */
#pragma once

#include "project/node.h"

/* A font's node, or NULL for the built-in font, to a GString with each character once. Among those, between control
 * characters, are the phrases: lines that need shaping, of text that a host draws. */
GHashTable *apsis_used_text_gather (const ApsisNode *project, gboolean only_numbers);
/* Borrowed, and never NULL. */
const char *apsis_used_text_get (GHashTable *used, const ApsisNode *font);

/* Whether any text in or below @node needs shaping. Far quicker than gathering. */
gboolean apsis_used_text_may_have_phrases (const ApsisNode *node);
/* Whether a host draws any of the text. */
gboolean apsis_used_text_changes (const char *used);
/* Each once. @used may be NULL. */
GStrv apsis_used_text_list_phrases (const char *used);
void apsis_used_text_add_phrase (GString *used, const char *phrase);
