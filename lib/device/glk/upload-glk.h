/* Getting one file into a GLK's flash, whichever way the unit lets it. */
#pragma once

#include "formats/flash.h"
#include "link/link.h"

typedef struct
{
  ApsisFileType type;
  guint id;
} ApsisFlashSlot;

/* @name is in its plain form. */
ApsisFlashSlot apsis_flash_slot (const char *name);
/* The name of a file of @type with an id below @end that @directory lacks, and that is not @taken; or NULL. */
char *apsis_flash_spare_name (const GPtrArray *directory, ApsisFileType type, guint end, const char *taken);
/* Where spare ids end: below those that the compiler gives out first. */
guint apsis_flash_spare_end (const ApsisTarget *target);

/* As ApsisFileMethods' .write. */
gboolean apsis_glk_write_file (ApsisLink *link, const char *name, GBytes *contents, gboolean quick, GError **error);
