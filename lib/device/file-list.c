/* Lists of a display's files. */
#include "device/file-list.h"

#include <zlib.h>

static void
file_info_free (gpointer data)
{
  g_free (((ApsisFileInfo *) data)->name);
  g_free (data);
}

GPtrArray *
apsis_file_list_new (void)
{
  return g_ptr_array_new_with_free_func (file_info_free);
}

void
apsis_file_list_add (GPtrArray *list, char *name, gsize size)
{
  ApsisFileInfo *file = g_new (ApsisFileInfo, 1);

  file->name = name;
  file->size = size;
  g_ptr_array_add (list, file);
}

const ApsisFileInfo *
apsis_file_list_find (const GPtrArray *list, const char *name)
{
  for (guint i = 0; i < list->len; i++)
    if (g_str_equal (((ApsisFileInfo *) list->pdata[i])->name, name))
      return list->pdata[i];
  return NULL;
}

guint32
apsis_crc32 (GBytes *bytes)
{
  return crc32 (0, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes));
}
