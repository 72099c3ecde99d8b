/* Knowing a MOGD# font, and finding its glyphs. */
#include "formats/mgf.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/text.h"

gboolean
apsis_mgf_recognise (GBytes *header)
{
  const ApsisMgfHeader *fields = g_bytes_get_data (header, NULL);

  return g_bytes_get_size (header) == sizeof (ApsisMgfHeader) && fields->name_length <= sizeof fields->name
         && fields->height > 0 && fields->first <= fields->last
         && (fields->name_length == 0 || (guint8) fields->name[0] >= ' ')
         && (fields->name_length < 4 || (guint8) fields->name[3] >= ' ');
}

/* People rename the file, the folder or both, so either name will do. */
char *
apsis_mgf_find_folder (const char *path, GBytes *header, GError **error)
{
  const ApsisMgfHeader *fields = g_bytes_get_data (header, NULL);
  g_autoptr (GBytes) stored = g_bytes_new (fields->name, fields->name_length);
  g_autofree char *name = apsis_text_decode (stored, NULL);
  g_autofree char *stem = apsis_file_stem (path);
  g_autofree char *parent = g_path_get_dirname (path);
  const char *names[] = { stem, name };

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    if (names[i] != NULL && names[i][0] != '\0' && names[i][0] != '.' && strchr (names[i], '/') == NULL)
      {
        g_autofree char *folder = apsis_folder_find (parent, names[i]);

        if (g_file_test (folder, G_FILE_TEST_IS_DIR))
          return g_steal_pointer (&folder);
      }
  return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("The folder “%s” with the font’s glyphs is not beside it."),
                          stem);
}
