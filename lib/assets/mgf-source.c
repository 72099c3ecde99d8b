/* Reading the glyphs of a MOGD# font. */
#include "assets/mgf-source.h"

#include "assets/cache.h"
#include "assets/font-source.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "formats/mgf.h"
#include "graphics/adjust.h"

static gboolean
read_glyph (ApsisAssets *assets, ApsisFont *font, guint code, const char *path, GError **error)
{
  g_autoptr (GBytes) file = apsis_assets_read (assets, path, error);
  g_autoptr (ApsisPicture) picture = file != NULL ? apsis_picture_decode (file, error) : NULL;
  g_autoptr (ApsisSurface) pixels = NULL;
  g_autoptr (ApsisSurface) glyph = NULL;

  if (picture == NULL)
    {
      g_prefix_error (error, _ ("Glyph %u: "), code);
      return FALSE;
    }
  pixels = apsis_picture_dither (picture, APSIS_DITHER_NONE, 128);
  glyph = apsis_surface_crop (pixels, apsis_rect (0, 0, MIN (pixels->width, 256), font->height));
  apsis_font_set_glyph (font, code, glyph);
  return TRUE;
}

ApsisFont *
apsis_mgf_read (ApsisAssets *assets, const char *path, GBytes *header, GError **error)
{
  const ApsisMgfHeader *fields = g_bytes_get_data (header, NULL);
  g_autofree char *parent = g_path_get_dirname (path);
  g_autofree char *folder = NULL;
  g_autoptr (ApsisFont) font = NULL;

  if (!apsis_mgf_recognise (header))
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("This is not a MOGD# font, which has a header of exactly 25 bytes."));
  folder = apsis_mgf_find_folder (path, header, error);
  apsis_assets_watch (assets, folder != NULL ? folder : parent);
  if (folder == NULL)
    return NULL;
  font = apsis_font_new (fields->height);
  for (guint code = fields->first; code <= fields->last; code++)
    {
      g_autofree char *name = g_strdup_printf ("%u.bmp", code);
      g_autofree char *file = apsis_folder_find (folder, name);

      if (g_file_test (file, G_FILE_TEST_EXISTS) && !read_glyph (assets, font, code, file, error))
        return NULL;
    }
  if (font->first > font->last)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The folder “%s” holds none of the font’s glyphs."),
                            folder);
  return g_steal_pointer (&font);
}
