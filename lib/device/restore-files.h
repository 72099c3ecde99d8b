/* Making a display's files those of a folder. */
#pragma once

#include "formats/storage.h"
#include "link/link.h"

/* Deletes and replaces only the files that @saved names, and fails if another is in the way. A file in a card's SYSTEM
 * folder is only ever added. */
gboolean apsis_link_restore_files (ApsisLink *link, const ApsisStorage *files, const ApsisStorage *saved,
                                   gboolean quick, GError **error);
