/* Opening fonts with FreeType. */
#include "graphics/face.h"

#include "base/error.h"
#include "base/i18n.h"

#include <math.h>

#include FT_TRUETYPE_TABLES_H

/* A symbol font's own map counts for more than the Macintosh one beside it, and than the Unicode one that FreeType
 * makes up from the names of its glyphs, which has no format. */
static void
choose_map (FT_Face face)
{
  if (face->charmap != NULL && (!FT_IS_SFNT (face) || FT_Get_CMap_Format (face->charmap) >= 0))
    return;
  if (FT_Select_Charmap (face, FT_ENCODING_MS_SYMBOL) != 0 && face->charmap == NULL && face->num_charmaps > 0)
    FT_Set_Charmap (face, face->charmaps[face->num_charmaps - 1]);
}

ApsisFace *
apsis_face_new (GBytes *file, int index, GError **error)
{
  g_autoptr (ApsisFace) face = g_new0 (ApsisFace, 1);
  FT_Error code = FT_Init_FreeType (&face->library);

  face->file = g_bytes_ref (file);
  if (code == 0)
    code = FT_New_Memory_Face (face->library, g_bytes_get_data (file, NULL), (FT_Long) g_bytes_get_size (file), index,
                               &face->face);
  if (code != 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA,
                            _ ("This is not a font, or it is damaged or cut short (FreeType error %d)."), code);
  choose_map (face->face);
  return g_steal_pointer (&face);
}

void
apsis_face_free (ApsisFace *face)
{
  if (face == NULL)
    return;
  FT_Done_FreeType (face->library);
  g_bytes_unref (face->file);
  g_free (face);
}

void
apsis_face_set_size (ApsisFace *face, double size)
{
  FT_Face ft = face->face;
  int best = 0;

  if (FT_IS_SCALABLE (ft))
    {
      FT_Set_Char_Size (ft, 0, lround (MAX (size, 1) * 64), 72, 72);
      return;
    }
  for (int i = 1; i < ft->num_fixed_sizes; i++)
    if (fabs ((double) ft->available_sizes[i].y_ppem - size * 64)
        < fabs ((double) ft->available_sizes[best].y_ppem - size * 64))
      best = i;
  FT_Select_Size (ft, best);
}

guint
apsis_face_coverage (const FT_Bitmap *bitmap, int x, int y)
{
  const guint8 *row = bitmap->buffer + (gssize) y * bitmap->pitch;

  if (bitmap->pixel_mode == FT_PIXEL_MODE_MONO)
    return row[x / 8] & 0x80 >> x % 8 ? 255 : 0;
  if (bitmap->pixel_mode == FT_PIXEL_MODE_BGRA)
    return row[4 * x + 3];
  return bitmap->pixel_mode == FT_PIXEL_MODE_GRAY ? row[x] : 0;
}

gboolean
apsis_face_check_glyph (const ApsisFace *face, gunichar character, GError **error)
{
  FT_UInt index = FT_Get_Char_Index (face->face, character);

  return index == 0 || !FT_IS_SCALABLE (face->face) || FT_Load_Glyph (face->face, index, FT_LOAD_NO_SCALE) == 0
         || apsis_fail (error, G_IO_ERROR_INVALID_DATA,
                        _ ("The font’s glyph for U+%04X is damaged. Use another copy of the font."), character);
}
