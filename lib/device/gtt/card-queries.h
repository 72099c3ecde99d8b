/* Asking a GTT what its card holds. Two readings agree on each answer. */
#pragma once

#include "device/file-list.h"
#include "link/link.h"

/* The fields of a file command's reply. */
enum
{
  APSIS_CARD_STATUS = 1,
  APSIS_CARD_VALUE
};

/* @name as the display spells it. */
char *apsis_card_spell (const char *name);
gboolean apsis_card_succeeded (const ApsisArg *fields);

/* As in ApsisFileMethods. */
gboolean apsis_card_find (ApsisLink *link, const char *name, ApsisFileState *state, GError **error);
GPtrArray *apsis_card_list (ApsisLink *link, GError **error);
gboolean apsis_card_get_free_space (ApsisLink *link, gsize *bytes, GError **error);
/* Finds out a listing's format, and whether the display lists a folder that is not there. */
gboolean apsis_card_try_listing (ApsisLink *link, GError **error);
