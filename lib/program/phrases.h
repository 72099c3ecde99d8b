/* Text that was shaped when the project was compiled. A font holds each of its clusters of glyphs as a character of
 * private use, so that a display need only draw those from left to right. */
#pragma once

#include <glib.h>

typedef struct
{
  gunichar character;
  guint offset; /* where in the text it begins, in bytes */
} ApsisCluster;

typedef struct
{
  char *text;
  GArray *clusters; /* from left to right */
} ApsisPhrase;

/* An array that owns its phrases. */
GPtrArray *apsis_phrases_new (void);
/* With no clusters yet. Borrowed. */
ApsisPhrase *apsis_phrases_add (GPtrArray *phrases, const char *text);
/* @phrases may be NULL. NULL if @text, which is composed, is not among them. */
const ApsisPhrase *apsis_phrases_find (const GPtrArray *phrases, const char *text);
/* Those of all their clusters, each once. @phrases may be NULL. */
char *apsis_phrases_list_characters (const GPtrArray *phrases);

/* The characters that show the phrase from the byte @start up to @end. */
char *apsis_phrase_spell (const ApsisPhrase *phrase, gsize start, gsize end);
/* Where the cluster after the one at @offset begins, in the order of reading; or the text's length. */
gsize apsis_phrase_step (const ApsisPhrase *phrase, gsize offset);
