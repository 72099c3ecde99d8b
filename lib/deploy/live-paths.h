/* Keeping Live's files apart from those of the design that is stored on a GTT's card.
 *
 * A file whose path holds something else on the card is diverted to the same path below a folder of Live's own, and all
 * that names it is rewritten. @diverted has those paths; its contents do not matter. */
#pragma once

#include "formats/storage.h"
#include "protocol/command-set.h"

/* Where the file @path is kept. */
char *apsis_live_path (const ApsisStorage *diverted, const char *path);
/* The other way round; borrowed from @place. */
const char *apsis_live_original_path (const char *place);
GBytes *apsis_live_rewrite_commands (const ApsisStorage *diverted, const ApsisCommandSet *set, GBytes *commands,
                                     GError **error);
/* For any file of a bundle: scripts, 9-slices and animations name others. */
GBytes *apsis_live_rewrite_file (const ApsisStorage *diverted, const ApsisCommandSet *set, const char *path,
                                 GBytes *contents, GError **error);
