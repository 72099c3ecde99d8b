/* Shaped text as a GLK's font can hold it: drawn whole, and cut into cells. */
#pragma once

#include "assets/shaping/typesetter.h"

typedef struct
{
  ApsisGlyph glyph;
  guint offset; /* where in the text it begins, in bytes */
} ApsisPhraseCell;

/* The cells of @text from left to right: one for each cluster, or if @coarse for each word. */
GArray *apsis_phrase_cut (ApsisTypesetter *typesetter, const char *text, gboolean coarse);
