/* A GLK's flash: the names of its files, and the room that they take. */
#pragma once

#include "formats/storage.h"
#include "target/target.h"

/* By the protocol's own numbers. */
typedef enum
{
  APSIS_FILE_FONT,
  APSIS_FILE_BITMAP,
  APSIS_FILE_SCRIPT,
  APSIS_FILE_NINE_SLICE,
  APSIS_FILE_ANIMATION,
  APSIS_FILE_BITMAP_MASK,
  APSIS_FILE_NINE_SLICE_MASK,
  APSIS_N_FILE_TYPES,
} ApsisFileType;

/* "font", "nine-slice", "bitmap-mask" */
const char *apsis_file_type_name (ApsisFileType type);
/* "font-3.bin" */
char *apsis_file_name (ApsisFileType type, guint id);
/* Also takes it without the ".bin". */
gboolean apsis_file_name_parse (const char *name, ApsisFileType *type, guint *id);
/* The same, for a file that @target can keep. */
gboolean apsis_flash_parse_name (const ApsisTarget *target, const char *name, ApsisFileType *type, guint *id,
                                 GError **error);

/* In bytes. A file takes whole pages. For the 256 KB flash the page size and the overhead are estimates. */
gsize apsis_flash_capacity (const ApsisTarget *target);
gsize apsis_flash_cost (const ApsisTarget *target, gsize size);
gsize apsis_flash_used (const ApsisTarget *target, const ApsisStorage *files);
/* Whether @target could hold @files. */
gboolean apsis_flash_check (const ApsisTarget *target, const ApsisStorage *files, GError **error);
/* The same for files that a person put in a folder. Gives them under their usual names (font-1.bin for Font-01), and
 * without the hidden files and thumbnails that desktops leave about. */
ApsisStorage *apsis_flash_adopt (const ApsisTarget *target, const ApsisStorage *files, GError **error);
