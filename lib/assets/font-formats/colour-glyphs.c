/* Scaling and drawing the glyphs of a font of colour pictures. */
#include "assets/font-formats/colour-glyphs.h"

#include "graphics/adjust.h"

#define MAX_SIDE 2048
#define DARK 100

gboolean
apsis_face_is_pictures (const ApsisFace *face)
{
  return face != NULL && FT_HAS_COLOR (face->face) && !FT_IS_SCALABLE (face->face);
}

int
apsis_colour_glyph_ascent (int size)
{
  return size - size / 6;
}

static ApsisPicture *
from_bitmap (const FT_Bitmap *bitmap)
{
  ApsisPicture *picture = apsis_picture_new ((int) bitmap->width, (int) bitmap->rows);

  for (int y = 0; y < picture->height; y++)
    for (int x = 0; x < picture->width; x++)
      {
        guint8 *to = apsis_picture_at (picture, x, y);

        to[3] = apsis_face_coverage (bitmap, x, y);
        for (int i = 0; i < 3 && to[3] > 0 && bitmap->pixel_mode == FT_PIXEL_MODE_BGRA; i++)
          to[i] = MIN (bitmap->buffer[y * bitmap->pitch + 4 * x + 2 - i] * 255 / to[3], 255);
      }
  return picture;
}

ApsisPicture *
apsis_colour_glyph_new (ApsisFace *face, gunichar character, int size)
{
  FT_UInt index = FT_Get_Char_Index (face->face, character);
  const FT_Bitmap *bitmap = &face->face->glyph->bitmap;
  g_autoptr (ApsisPicture) large = NULL;

  apsis_face_set_size (face, size);
  if (index == 0 || FT_Load_Glyph (face->face, index, FT_LOAD_COLOR) != 0 || MIN (bitmap->width, bitmap->rows) == 0)
    return index != 0 || character == ' ' ? apsis_picture_new (character == ' ' ? MAX (size / 3, 1) : 1, size) : NULL;
  if (MAX (bitmap->width, bitmap->rows) > MAX_SIDE)
    return NULL;
  large = from_bitmap (bitmap);
  return apsis_picture_scale (large, apsis_rect (0, 0, large->width, large->height),
                              CLAMP ((large->width * size + large->height / 2) / large->height, 1, MAX_SIDE), size,
                              APSIS_SCALING_SMOOTH);
}

static gboolean
is_solid (const ApsisPicture *glyph, int x, int y)
{
  return apsis_rect_contains (apsis_rect (0, 0, glyph->width, glyph->height), x, y)
         && apsis_picture_at (glyph, x, y)[3] >= 128;
}

ApsisSurface *
apsis_colour_glyph_to_mono (const ApsisPicture *glyph)
{
  ApsisSurface *mono = apsis_surface_new (APSIS_FORMAT_MONO, glyph->width, glyph->height);

  for (int y = 0; y < glyph->height; y++)
    for (int x = 0; x < glyph->width; x++)
      {
        gboolean inside = is_solid (glyph, x - 1, y) && is_solid (glyph, x + 1, y) && is_solid (glyph, x, y - 1)
                          && is_solid (glyph, x, y + 1);

        mono->pixels[y * glyph->width + x] =
            is_solid (glyph, x, y)
            && (!inside || apsis_luminance (apsis_picture_rgb (apsis_picture_at (glyph, x, y))) < DARK);
      }
  return mono;
}

void
apsis_colour_glyph_draw (const ApsisPicture *glyph, ApsisSurface *surface, int x, int y)
{
  ApsisRect area = apsis_rect_intersect (apsis_rect (x, y, glyph->width, glyph->height), surface->clip);

  for (int row = area.y; row < area.y + area.height; row++)
    for (int column = area.x; column < area.x + area.width; column++)
      {
        const guint8 *colour = apsis_picture_at (glyph, column - x, row - y);
        ApsisPixel *pixel = surface->pixels + (gsize) row * surface->width + column;

        *pixel = apsis_pixel_from_rgb (
            apsis_rgb_mix (apsis_pixel_to_rgb (surface->format, *pixel), apsis_picture_rgb (colour), colour[3]));
      }
  apsis_surface_add_damage (surface, area);
}
