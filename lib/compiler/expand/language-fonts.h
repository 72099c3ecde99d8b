/* The fonts of a project's languages. */
#pragma once

#include "compiler/expand/expansion.h"

/* Gives @plain the sizes of every language's font that text may need, so that all editions have the same list. */
void apsis_expand_fonts (ApsisExpansion *expansion, ApsisNode **plain);
/* Gives a widget, and its other looks, the fonts of the edition's language. */
void apsis_use_language_fonts (const ApsisExpansion *expansion, ApsisNode **widget, gboolean translated);
/* Takes out of all @editions (ApsisNode) those fonts that were made for a language, and that none of them uses. */
void apsis_drop_unused_language_fonts (GPtrArray *editions);
