/* Where characters have been drawn, or may have been, with their shapes. Whether they show is for pixels to say: see
 * glass-text.h. */
#pragma once

#include "graphics/typeface.h"

/* In place of a font's id: the letter's .character is no code, but Unicode. */
#define APSIS_NO_CODES (-1)

typedef struct
{
  gunichar character;
  int font;
  guint line;
  ApsisRect cell;
  ApsisSurface *shape; /* of the cell's size: monochrome, or white on black */
} ApsisLetter;

/* Shaped text: letters that stand, all together, for other characters. */
typedef struct
{
  char *shown;  /* from left to right */
  char *blanks; /* those of them that stand for spaces, and may not be seen */
  char *text;
} ApsisShapedText;

typedef struct
{
  GArray *letters;
  GArray *shaped;
  gboolean overwrites; /* a new letter takes the place of those that it lies on */
  guint line;          /* the caller's to count up; each letter gets it */
  GHashTable *codes;   /* font << 8 | code, to its character */
} ApsisLettering;

ApsisLettering *apsis_lettering_new (gboolean overwrites);
void apsis_lettering_free (ApsisLettering *self);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisLettering, apsis_lettering_free)

/* These do nothing for a NULL @self, and pass over a character that @clip cuts. */
void apsis_lettering_add_glyph (ApsisLettering *self, int font, gunichar character, const ApsisSurface *glyph, int x,
                                int y, ApsisRect clip);
/* As apsis_typeface_draw() draws it. */
void apsis_lettering_add_text (ApsisLettering *self, ApsisTypeface *face, const ApsisTextStyle *style, int x,
                               int baseline, const char *text, ApsisRect clip);
/* @line is a picture of all of @text. */
void apsis_lettering_add_shaped (ApsisLettering *self, const ApsisSurface *line, int x, int y, const char *text,
                                 ApsisRect clip);
void apsis_lettering_scroll (ApsisLettering *self, ApsisRect area, int dy);

void apsis_lettering_name_code (ApsisLettering *self, int font, guint8 code, gunichar character);
void apsis_lettering_name_shaped (ApsisLettering *self, const char *shown, const char *blanks, const char *text);
/* A code that @names (or NULL) does not know is taken for Latin-1. */
gunichar apsis_letter_get_character (const ApsisLetter *letter, const ApsisLettering *names);
