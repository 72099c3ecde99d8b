/* Measuring and drawing text in an outline font. */
#include "graphics/typeface.h"

#include "graphics/face.h"

#include FT_ADVANCES_H
#include <math.h>

#define CACHE_BYTES (16 << 20)
#define MAX_GLYPH_SIDE 2048

struct ApsisTypeface
{
  ApsisFace *face;
  double size; /* that the face is set to */
  ApsisGlyphFunc fixed;
  ApsisLineMetrics fixed_metrics;
  GHashTable *sound; /* the characters whose glyphs are known to load */
  GHashTable *glyphs;
  gsize cached;
};

typedef struct
{
  gint64 key;
  int advance;
  ApsisRect box; /* from the start of the baseline */
  guint8 coverage[];
} Glyph;

static ApsisTypeface *
typeface_new (void)
{
  ApsisTypeface *self = g_atomic_rc_box_new0 (ApsisTypeface);

  self->glyphs = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, NULL);
  self->sound = g_hash_table_new (NULL, NULL);
  return self;
}

ApsisTypeface *
apsis_typeface_new (GBytes *file, GError **error)
{
  g_autoptr (ApsisTypeface) self = typeface_new ();

  self->face = apsis_face_new (file, 0, error);
  return self->face != NULL ? g_steal_pointer (&self) : NULL;
}

ApsisTypeface *
apsis_typeface_new_fixed (ApsisGlyphFunc glyphs, int ascent, int line_height)
{
  ApsisTypeface *self = typeface_new ();

  self->fixed = glyphs;
  self->fixed_metrics =
      (ApsisLineMetrics){ .ascent = ascent, .descent = line_height - ascent, .line_height = line_height };
  return self;
}

ApsisTypeface *
apsis_typeface_ref (ApsisTypeface *face)
{
  return g_atomic_rc_box_acquire (face);
}

static void
typeface_clear (gpointer data)
{
  ApsisTypeface *self = data;

  apsis_face_free (self->face);
  g_hash_table_unref (self->glyphs);
  g_hash_table_unref (self->sound);
}

void
apsis_typeface_unref (ApsisTypeface *face)
{
  if (face != NULL)
    g_atomic_rc_box_release_full (face, typeface_clear);
}

static FT_Face
sized (ApsisTypeface *self, const ApsisTextStyle *style)
{
  if (self->size != style->size)
    apsis_face_set_size (self->face, style->size);
  self->size = style->size;
  return self->face->face;
}

ApsisLineMetrics
apsis_typeface_metrics (ApsisTypeface *face, const ApsisTextStyle *style)
{
  const FT_Size_Metrics *metrics;
  int ascent, descent;

  if (face->fixed != NULL)
    return face->fixed_metrics;
  metrics = &sized (face, style)->size->metrics;
  ascent = (int) CLAMP ((metrics->ascender + 63) / 64, 1, MAX_GLYPH_SIDE);
  descent = (int) CLAMP ((63 - metrics->descender) / 64, 0, MAX_GLYPH_SIDE);
  return (ApsisLineMetrics){ .ascent = ascent, .descent = descent, .line_height = ascent + descent };
}

gboolean
apsis_typeface_has_glyph (ApsisTypeface *face, gunichar character)
{
  return face->fixed != NULL ? face->fixed (character) != NULL : FT_Get_Char_Index (face->face->face, character) != 0;
}

gboolean
apsis_typeface_check_glyph (ApsisTypeface *face, gunichar character, GError **error)
{
  if (face->fixed != NULL || g_hash_table_contains (face->sound, GUINT_TO_POINTER (character)))
    return TRUE;
  return apsis_face_check_glyph (face->face, character, error)
         && g_hash_table_add (face->sound, GUINT_TO_POINTER (character));
}

static Glyph *
glyph_new (ApsisRect box, int advance)
{
  Glyph *glyph = g_malloc0 (sizeof (Glyph) + (gsize) box.width * box.height);

  glyph->box = box;
  glyph->advance = advance;
  return glyph;
}

static Glyph *
copy_fixed (ApsisTypeface *self, gunichar character)
{
  const ApsisSurface *bitmap = self->fixed (self->fixed (character) != NULL ? character : '?');
  Glyph *glyph = glyph_new (apsis_rect (0, -self->fixed_metrics.ascent, bitmap->width, bitmap->height), bitmap->width);

  for (int i = 0; i < bitmap->width * bitmap->height; i++)
    glyph->coverage[i] = bitmap->pixels[i] != 0 ? 255 : 0;
  return glyph;
}

/* NULL if it cannot be read, or is too large. */
static FT_GlyphSlot
load (ApsisTypeface *self, const ApsisTextStyle *style, gunichar character)
{
  FT_Face ft = sized (self, style);
  double angle = style->rotation * G_PI / 180;
  FT_Fixed cosine = lround (cos (angle) * 65536), sine = lround (sin (angle) * 65536);

  FT_Set_Transform (ft, &(FT_Matrix){ .xx = cosine, .xy = sine, .yx = -sine, .yy = cosine }, NULL);
  if (FT_Load_Char (ft, character, FT_LOAD_TARGET_LIGHT | (FT_IS_SCALABLE (ft) ? FT_LOAD_NO_BITMAP : 0)) != 0
      || MAX (ft->glyph->metrics.width, ft->glyph->metrics.height) > 64L * MAX_GLYPH_SIDE)
    return NULL;
  return ft->glyph;
}

static int
advance_of (FT_GlyphSlot slot)
{
  return slot != NULL ? (int) CLAMP ((slot->metrics.horiAdvance + 32) / 64, 0, MAX_GLYPH_SIDE) : 0;
}

static Glyph *
render (ApsisTypeface *self, const ApsisTextStyle *style, gunichar character)
{
  FT_GlyphSlot slot = load (self, style, character);
  Glyph *glyph;

  if (slot == NULL || FT_Render_Glyph (slot, style->monochrome ? FT_RENDER_MODE_MONO : FT_RENDER_MODE_NORMAL) != 0)
    return glyph_new (apsis_rect (0, 0, 0, 0), advance_of (slot));
  glyph =
      glyph_new (apsis_rect (slot->bitmap_left, -slot->bitmap_top, (int) slot->bitmap.width, (int) slot->bitmap.rows),
                 advance_of (slot));
  for (int y = 0; y < glyph->box.height; y++)
    for (int x = 0; x < glyph->box.width; x++)
      glyph->coverage[y * glyph->box.width + x] = apsis_face_coverage (&slot->bitmap, x, y);
  return glyph;
}

static const Glyph *
get_glyph (ApsisTypeface *self, const ApsisTextStyle *style, gunichar character)
{
  gint64 key = (gint64) (style->size * 64) << 32 | (style->rotation % 360 + 360) % 360 << 22
               | (style->monochrome ? 1 << 21 : 0) | character;
  Glyph *glyph = g_hash_table_lookup (self->glyphs, &key);

  if (glyph != NULL)
    return glyph;
  if (self->cached > CACHE_BYTES)
    {
      g_hash_table_remove_all (self->glyphs);
      self->cached = 0;
    }
  glyph = self->fixed != NULL ? copy_fixed (self, character) : render (self, style, character);
  glyph->key = key;
  self->cached += sizeof (Glyph) + (gsize) glyph->box.width * glyph->box.height;
  g_hash_table_add (self->glyphs, glyph);
  return glyph;
}

static gunichar
next_character (const char **text, const char *end)
{
  gunichar character = g_utf8_get_char_validated (*text, end - *text);
  gboolean valid = character <= 0x10FFFF;

  *text = valid ? g_utf8_next_char (*text) : *text + 1;
  return valid ? character : 0xFFFD;
}

int
apsis_typeface_advance (ApsisTypeface *face, const ApsisTextStyle *style, gunichar character)
{
  return get_glyph (face, style, character)->advance;
}

int
apsis_typeface_advance_once (ApsisTypeface *face, const ApsisTextStyle *style, gunichar character)
{
  return face->fixed != NULL ? apsis_typeface_advance (face, style, character)
                             : advance_of (load (face, style, character));
}

/* Light hinting only rounds an advance, so the widest outline is the widest at every size, and no other is loaded. */
int
apsis_typeface_widest (ApsisTypeface *face, const ApsisTextStyle *style, gunichar first, gunichar end)
{
  FT_Face ft = face->fixed == NULL && FT_IS_SCALABLE (face->face->face) ? face->face->face : NULL;
  FT_Fixed most = 0, advance;
  gunichar widest = first;

  for (gunichar character = first; character < end; character++)
    {
      FT_UInt index = 0;

      if (ft != NULL)
        character = FT_Get_Next_Char (ft, character - 1, &index);
      if (ft != NULL && (index == 0 || character >= end))
        break;
      if (ft == NULL)
        advance = apsis_typeface_has_glyph (face, character) ? apsis_typeface_advance (face, style, character) : 0;
      else if (FT_Get_Advance (ft, index, FT_LOAD_NO_SCALE, &advance) != 0)
        continue;
      widest = advance > most ? character : widest;
      most = MAX (most, advance);
    }
  return most > 0 ? apsis_typeface_advance_once (face, style, widest) : 0;
}

ApsisRect
apsis_typeface_ink (ApsisTypeface *face, const ApsisTextStyle *style, gunichar character)
{
  return get_glyph (face, style, character)->box;
}

int
apsis_typeface_measure (ApsisTypeface *face, const ApsisTextStyle *style, const char *text, gssize length)
{
  const char *end = text + (length < 0 ? strlen (text) : (gsize) length);
  int width = 0;

  while (text < end && width < 1 << 24)
    width += apsis_typeface_advance (face, style, next_character (&text, end));
  return width;
}

static void
draw_glyph (ApsisSurface *surface, const Glyph *glyph, int x, int y, ApsisPixel colour)
{
  ApsisRect box = apsis_rect_move (glyph->box, x, y), area = apsis_rect_intersect (box, surface->clip);
  guint32 rgb = apsis_pixel_to_rgb (surface->format, colour);

  for (int row = area.y; row < area.y + area.height; row++)
    for (int column = area.x; column < area.x + area.width; column++)
      {
        guint alpha = glyph->coverage[(row - box.y) * box.width + column - box.x];
        ApsisPixel *pixel = surface->pixels + (gsize) row * surface->width + column;

        if (alpha != 0)
          *pixel =
              alpha == 255
                  ? colour
                  : apsis_pixel_from_rgb (apsis_rgb_mix (apsis_pixel_to_rgb (surface->format, *pixel), rgb, alpha));
      }
  apsis_surface_add_damage (surface, area);
}

void
apsis_typeface_draw (ApsisTypeface *face, const ApsisTextStyle *style, ApsisSurface *surface, int x, int y,
                     const char *text, gssize length, ApsisPixel colour)
{
  const char *end = text + (length < 0 ? strlen (text) : (gsize) length);
  double angle = style->rotation * G_PI / 180, across = cos (angle), down = sin (angle);

  for (int pen = 0; text < end && pen < 1 << 20;)
    {
      const Glyph *glyph = get_glyph (face, style, next_character (&text, end));

      draw_glyph (surface, glyph, x + (int) lround (pen * across), y + (int) lround (pen * down), colour);
      pen += glyph->advance;
    }
}
