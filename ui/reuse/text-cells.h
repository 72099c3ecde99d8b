/* The columns of the table of texts. Their cells follow @texts by themselves. */
#pragma once

#include "reuse/text-list.h"

/* A click on a text goes to where it is used. */
GtkColumnViewColumn *apsis_original_column_new (ApsisTextList *texts);
/* Its cells' widget names are the language's name, a colon and the original. */
GtkColumnViewColumn *apsis_translation_column_new (ApsisTextList *texts, const ApsisNode *language);
