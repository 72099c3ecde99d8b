/* Sets of characters as people write them: "32-126, 0xB0, A-Z, cyrillic, used". */
#pragma once

#include "project/kind.h"

/* The names of ready-made sets; the list ends with a NULL name. What "all" stands for is the caller's to add. */
extern const ApsisChoice apsis_character_presets[];

/* An array of gunichar. @used is what the word "used" stands for: any UTF-8 text, or NULL. The result is sorted, and
 * has no repeats or control characters. @codes, if not NULL, gives the characters that numbers below 256 stand for. */
GArray *apsis_characters_parse (const char *text, const char *used, const gunichar *codes, GError **error);
/* The same for the characters of plain text. */
GArray *apsis_characters_of (const char *text);
void apsis_characters_tidy (GArray *characters);
gboolean apsis_characters_contain (const GArray *characters, gunichar character);
/* Where a font with @phrases begins to count characters of private use. It differs from font to font, so that those
 * which are seen on a screen tell which phrase they are of. */
gunichar apsis_characters_first_private (char *const *phrases);
/* The first character of private use after @last, which becomes it, that is not among them; or 0. */
gunichar apsis_characters_next_private (const GArray *characters, gunichar *last);

/* Whether @item is one of the parts between the commas of @text; and @text with or without it. */
gboolean apsis_characters_name (const char *text, const char *item);
char *apsis_characters_toggle (const char *text, const char *item, gboolean present);

/* What each code means in an encoding that iconv knows. A code that it leaves undefined, or gives to a control
 * character, gets U+F000 plus the code, as in symbol fonts. FALSE, and Windows-1252, for an unknown one. */
gboolean apsis_encoding_table (const char *encoding, gunichar table[256]);
