/* The names in an expression's text, for finding and renaming them. */
#pragma once

#include <glib.h>

/* The bytes of the name, keyword or number that begins at @start. */
gsize apsis_expression_word_length (const char *start);
/* Finds the next name from @*at on, outside quotes and numbers and not a keyword, and moves @at past it. NULL if there
 * is none. */
const char *apsis_expression_next_name (const char **at);
/* @name may also be all of @text, as a widget's name with a space in it is. */
gboolean apsis_expression_mentions (const char *text, const char *name);
char *apsis_expression_rename (const char *text, const char *from, const char *to);
