/* Bundle to export folder, and to a GTT's card. These work on the disk: a window calls them on another thread. */
#pragma once

#include "bundle/bundle.h"

typedef struct
{
  /* With APSIS_CAN_IMAGE_16K: the path of a .bin or .ebin whose files and settings are kept. With .card_image: a
   * card or a backup of one, whose touch calibration is kept. Or NULL. */
  const char *base;
  gboolean card_image;       /* with APSIS_CAN_CARD: also make card.img */
  const ApsisInputs *inputs; /* the project's files, or NULL; like .base, they are never replaced or removed */
  gboolean force;            /* replace files that no export wrote, and those that were changed since */
  /* Whether Apsis is known to have written a file that the folder's own list lacks; or NULL. */
  gboolean (*is_own) (GBytes *contents);
} ApsisExportOptions;

/* The files of the export folder, in memory. Fails for a bundle with errors, and for an option that does not suit its
 * target. @options may be NULL. */
ApsisStorage *apsis_export_build (const ApsisBundle *bundle, const ApsisExportOptions *options,
                                  GCancellable *cancellable, GError **error);

/* Builds the files and puts them in @folder, which is made if need be. After a failure the last export is intact. Of
 * what was there, only files that an earlier export wrote, and that nobody has changed since, are replaced or removed.
 * If others are in the way, it fails with G_IO_ERROR_EXISTS and names them, a line each; .force gets past that. */
gboolean apsis_export (const ApsisBundle *bundle, const char *folder, const ApsisExportOptions *options,
                       GCancellable *cancellable, GError **error);

/* "Copy to card": puts a GTT's files on the card that is mounted at @folder, by the same rules, and waits until they
 * have reached it. SYSTEM is never touched. */
gboolean apsis_export_to_card (const ApsisBundle *bundle, const char *folder, const ApsisExportOptions *options,
                               GCancellable *cancellable, GError **error);
