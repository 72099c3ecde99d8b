/* Fonts and formats, as the runtime fits text and numbers to them. */
#pragma once

#include "program/code.h"
#include "program/phrases.h"

typedef struct
{
  gunichar character;
  guint width;
  guint8 code; /* 0 sends the character as UTF-8 */
} ApsisGlyphWidth;

/* What the runtime knows of a font. Reference counted, atomically, and never changed. */
typedef struct
{
  GArray *glyphs; /* ApsisGlyphWidth, in the order of their characters */
  GBytes *runs;
  GPtrArray *phrases; /* or NULL */
} ApsisMeasures;

/* Takes @glyphs, in any order, and a reference to @phrases, which may be NULL. A character that needs shaping is given
 * a width that fits nowhere, so that text which is no phrase is marked as cut there, and never drawn wrongly. */
ApsisMeasures *apsis_measures_new (GArray *glyphs, GPtrArray *phrases);
ApsisMeasures *apsis_measures_ref (ApsisMeasures *measures);
void apsis_measures_unref (ApsisMeasures *measures);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisMeasures, apsis_measures_unref)

/* NULL if the font lacks it. */
const ApsisGlyphWidth *apsis_measures_find (const ApsisMeasures *measures, gunichar character);
/* What the font lacks takes no room. */
int apsis_measures_width (const ApsisMeasures *measures, const char *text);
/* The characters that show as much of @phrase, from the byte @start on, as fits @room; with a mark if that is not all.
 */
char *apsis_measures_spell (const ApsisMeasures *measures, const ApsisPhrase *phrase, gsize start, int room);

/* The characters that a number needs besides its unit, with those that mark one that does not fit and text that is cut.
 */
#define APSIS_NUMBER_CHARACTERS "0123456789.-#"

typedef struct
{
  const ApsisMeasures *measures;
  int room;              /* pixels, or 0 for no limit */
  int decimals;          /* −1 for as many as a number has, up to six */
  const char *unit;      /* may be NULL */
  char point;            /* 0 for “.” */
  gboolean only_numbers; /* it is never given text, so the rest of the font need not be stored */
} ApsisTextFormat;

ApsisCode *apsis_table_for_format (ApsisCodes *codes, const ApsisTextFormat *format);
/* These give the width of what apsis_code_put_fitted() then sends: all of it; a number with fewer decimals; “##” for
 * one with no room, and “--” for what is unknown; or the start of a text, and a mark that it is cut. Text that is
 * one of the font's phrases is shown as it was shaped. */
ApsisTerm apsis_fit_number (const ApsisCode *format, ApsisTerm value);
ApsisTerm apsis_fit_text (const ApsisCode *format, ApsisTerm text);
void apsis_code_put_fitted (ApsisCode *code);
