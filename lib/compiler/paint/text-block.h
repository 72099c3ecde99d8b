/* Static text: breaking it into lines, measuring it and drawing it. */
#pragma once

#include "compiler/paint/colour.h"
#include "compiler/paint/fonts.h"

struct ApsisTextBlock
{
  ApsisTextFont *font;
  const char *text;
  ApsisRect box;
  guint align, valign; /* 0 is the start, 1 the middle, 2 the end */
  gboolean wrap;
  int spacing; /* between lines */
  ApsisColour colour;
  gboolean on_solid; /* all of the box has just been filled with the opposite colour */
};

/* The block's box, with the size that its text takes. */
ApsisRect apsis_text_measure (const ApsisTextBlock *block);
/* Reports the characters that the font lacks, and a size that the box does not hold; returns whether it does. */
gboolean apsis_text_check (ApsisBuild *build, const ApsisTextBlock *block);
/* For an ApsisArtFunc. */
void apsis_paint_text (ApsisBuild *build, const ApsisTextBlock *block);
/* Reports the characters of @text that have no code. */
void apsis_check_codes (ApsisBuild *build, const ApsisCodedFont *font, const char *text);
