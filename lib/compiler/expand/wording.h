/* The texts of an expansion: their parameters, and their translations. */
#pragma once

#include "compiler/expand/expansion.h"

/* Whether the operator reads it. */
gboolean apsis_property_is_words (const ApsisProperty *property);

/* @text with the present instance's parameters; outside any, a copy. What is wrong is reported, and gives NULL. */
char *apsis_expand_text (ApsisExpansion *expansion, const char *text);
/* The same, in the edition's language. */
char *apsis_expand_words (ApsisExpansion *expansion, const char *text);
/* What @parameter is within an instance that gives it @text; or, for NULL, its default. */
ApsisArgument apsis_expand_argument (ApsisExpansion *expansion, const ApsisNode *parameter, const char *text);
void apsis_argument_clear (ApsisArgument *argument);

/* Whether what a “set” action gives its @target is text to be read. */
gboolean apsis_sets_words (ApsisExpansion *expansion, const ApsisNode *action);
/* Gives a node with "choices" the "captions" of the edition's language. */
void apsis_expand_captions (ApsisExpansion *expansion, ApsisNode **node, const ApsisNode *source);
/* Translates the variables of @plain, and adds “theme” and “language”. */
void apsis_expand_variables (ApsisExpansion *expansion, ApsisNode **plain);
/* Whether the variable in @reference, such as “amps[0]”, has a word that is translated. */
gboolean apsis_variable_is_translated (const ApsisExpansion *expansion, const char *reference);
