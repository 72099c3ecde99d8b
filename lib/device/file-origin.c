/* What a project calls a file on a display. */
#include "device/file-origin.h"

const char *
apsis_file_origin (const ApsisBundle *bundle, const ApsisFileInfo *file)
{
  GBytes *own = apsis_storage_get (bundle->files, file->name);

  return own != NULL && g_bytes_get_size (own) == file->size ? g_hash_table_lookup (bundle->origins, file->name) : NULL;
}
