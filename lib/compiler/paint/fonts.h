/* A project's fonts, made ready for the target and stored. */
#pragma once

#include "assets/shaping/typesetter.h"
#include "compiler/build.h"
#include "graphics/typeface.h"

/* A project's font, as this target has it. */
struct ApsisTextFont
{
  const ApsisNode *node; /* NULL for the built-in one */
  int id, inverse_id;    /* the second is -1 until its inverse is stored */
  int height, ascent;
  ApsisCodedFont *coded; /* on a GLK; on a GTT, for a font that it cannot load */
  gboolean too_large;    /* to be stored whole */
  ApsisTypeface *face;   /* otherwise this, and the rest */
  ApsisTextStyle style;
  int points;
  char *path;
  ApsisTextFont *fallback; /* for static text, unless .face has taken in its glyphs */
  ApsisTypesetter *typesetter;
  GPtrArray *phrases;         /* borrowed from .coded or from the file of .face; or NULL */
  ApsisMeasures *measures;    /* of .coded, once they are asked for */
  GHashTable *known_measures; /* of .face: the compiler's, from one compilation to the next */
};

void apsis_text_font_free (ApsisTextFont *font);
GHashTable *apsis_face_cache_new (void);
/* @node is NULL for the built-in font, which also stands in for one that cannot be read. */
ApsisTextFont *apsis_build_font (ApsisBuild *build, const ApsisNode *node);
/* The same for a font that is not the project's, with the text that is shown in it. */
ApsisTextFont *apsis_build_own_font (ApsisBuild *build, const ApsisNode *node, const char *used);
/* The project's text in a font, as assets/used-text.h has it. Borrowed. */
const char *apsis_build_used_text (ApsisBuild *build, const ApsisNode *font);
/* The font of the piece's widget. */
ApsisTextFont *apsis_widget_font (ApsisBuild *build);
int apsis_build_inverse_font (ApsisBuild *build, ApsisTextFont *font);
int apsis_builtin_font_id (const ApsisBuild *build);
/* Tells the bundle's lettering, if it has one, what the codes of a GLK's fonts stand for. */
void apsis_list_codes (ApsisBuild *build);
