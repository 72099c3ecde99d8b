/* Searching the Material Design icon font, and making pictures of its glyphs. */
#include "assets/icons.h"

#include "assets/families.h"
#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "base/text.h"
#include "graphics/face.h"

#include FT_OUTLINE_H

#define FAMILY "Material Design Icons"
#define PACKAGE "fonts-materialdesignicons-webfont"

struct ApsisIcons
{
  ApsisFace *face;
  GHashTable *glyphs; /* by name */
  GPtrArray *names;   /* sorted; borrowed from that */
};

ApsisIcons *
apsis_icons_open (GError **error)
{
  int index = 0;
  g_autofree char *path = apsis_font_family_find (FAMILY, "", &index, NULL);
  g_autoptr (GBytes) file = path != NULL ? apsis_file_read (path, APSIS_MAX_FILE_BYTES, NULL) : NULL;
  ApsisFace *face = file != NULL ? apsis_face_new (file, index, NULL) : NULL;
  ApsisIcons *self;
  FT_UInt glyph;

  if (face == NULL)
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND,
                            _ ("The icons come from the font “%s”, which is not installed. Debian’s package is %s."),
                            FAMILY, PACKAGE);
  self = g_new (ApsisIcons, 1);
  *self = (ApsisIcons){ .face = face, .glyphs = apsis_string_set_new (), .names = g_ptr_array_new () };
  for (FT_ULong code = FT_Get_Next_Char (face->face, 0xDFFF, &glyph); glyph != 0;
       code = FT_Get_Next_Char (face->face, code, &glyph))
    {
      char name[80] = "";

      FT_Get_Glyph_Name (face->face, glyph, name, sizeof name);
      if (*name == '\0' || name[strspn (name, G_CSET_a_2_z G_CSET_DIGITS "-")] != '\0'
          || g_hash_table_contains (self->glyphs, name))
        continue;
      g_ptr_array_add (self->names, g_strdup (name));
      g_hash_table_insert (self->glyphs, self->names->pdata[self->names->len - 1], GUINT_TO_POINTER (glyph));
    }
  g_ptr_array_sort (self->names, apsis_compare_strings);
  return self;
}

void
apsis_icons_free (ApsisIcons *self)
{
  apsis_face_free (self->face);
  g_hash_table_unref (self->glyphs);
  g_ptr_array_unref (self->names);
  g_free (self);
}

GStrv
apsis_icons_search (ApsisIcons *self, const char *words)
{
  g_autoptr (GStrvBuilder) found = g_strv_builder_new ();
  g_autofree char *lower = g_ascii_strdown (words, -1);
  g_auto (GStrv) parts = g_strsplit_set (g_strstrip (lower), " -_", -1);

  for (int begins = TRUE; begins >= FALSE; begins--)
    for (guint i = 0; i < self->names->len; i++)
      {
        const char *name = self->names->pdata[i];
        char **part = parts;

        while (*part != NULL && strstr (name, *part) != NULL)
          part++;
        if (*part == NULL && (*parts == NULL || g_str_has_prefix (name, *parts)) == begins)
          g_strv_builder_add (found, name);
      }
  return g_strv_builder_end (found);
}

/* @coverage has @size × @size bytes. Returns how blurred it is. */
static guint
cover (FT_Face face, int size, guint8 *coverage)
{
  FT_Bitmap bitmap = {
    .rows = size, .width = size, .pitch = size, .buffer = coverage, .num_grays = 256, .pixel_mode = FT_PIXEL_MODE_GRAY
  };
  guint blur = 0;

  memset (coverage, 0, (gsize) size * size);
  FT_Outline_Get_Bitmap (face->glyph->library, &face->glyph->outline, &bitmap);
  for (int i = 0; i < size * size; i++)
    blur += coverage[i] * (255 - coverage[i]) / 16;
  return blur;
}

/* Leaves the outline in the face's slot, in 64ths of a pixel up from the lower left corner. Off the set's grid of 24 it
 * is moved by up to half a pixel, to where the fewest pixels are half covered: strokes then keep one thickness. */
static gboolean
load (ApsisIcons *self, const char *name, int size, guint8 *coverage)
{
  static const int shifts[] = { 0, 16, -16, 32 };
  FT_Face face = self->face->face;
  FT_UInt glyph = GPOINTER_TO_UINT (g_hash_table_lookup (self->glyphs, name));
  FT_Outline *outline = &face->glyph->outline;
  guint least = G_MAXUINT, best = 0;

  apsis_face_set_size (self->face, size);
  if (glyph == 0 || FT_Load_Glyph (face, glyph, FT_LOAD_NO_HINTING | FT_LOAD_NO_BITMAP) != 0)
    return FALSE;
  FT_Outline_Translate (outline, 0, 64L * size / 8); /* the baseline is 3 of the 24 up */
  for (guint i = 0; i < (size % 24 == 0 ? 1U : 16U); i++)
    {
      guint blur;

      FT_Outline_Translate (outline, shifts[i % 4], shifts[i / 4]);
      blur = cover (face, size, coverage);
      best = blur < least ? i : best;
      least = MIN (blur, least);
      FT_Outline_Translate (outline, -shifts[i % 4], -shifts[i / 4]);
    }
  FT_Outline_Translate (outline, shifts[best % 4], shifts[best / 4]);
  cover (face, size, coverage);
  return TRUE;
}

static int
add_move (const FT_Vector *to, void *svg)
{
  g_string_append_printf (svg, "M%ld %ld", to->x, -to->y);
  return 0;
}

static int
add_line (const FT_Vector *to, void *svg)
{
  g_string_append_printf (svg, "L%ld %ld", to->x, -to->y);
  return 0;
}

static int
add_conic (const FT_Vector *control, const FT_Vector *to, void *svg)
{
  g_string_append_printf (svg, "Q%ld %ld %ld %ld", control->x, -control->y, to->x, -to->y);
  return 0;
}

static int
add_cubic (const FT_Vector *first, const FT_Vector *second, const FT_Vector *to, void *svg)
{
  g_string_append_printf (svg, "C%ld %ld %ld %ld %ld %ld", first->x, -first->y, second->x, -second->y, to->x, -to->y);
  return 0;
}

GBytes *
apsis_icons_make_svg (ApsisIcons *self, const char *name, int size, GError **error)
{
  static const FT_Outline_Funcs pen = {
    .move_to = add_move, .line_to = add_line, .conic_to = add_conic, .cubic_to = add_cubic
  };
  g_autofree guint8 *coverage = g_malloc ((gsize) size * size);
  GString *svg;

  if (!load (self, name, size, coverage))
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no icon “%s”."), name);
  svg = g_string_new (NULL);
  g_string_printf (svg,
                   "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" viewBox=\"0 %d %d %d\">\n"
                   "<desc>%s, from " FAMILY " (materialdesignicons.com)</desc>\n<path d=\"",
                   size, size, -64 * size, 64 * size, 64 * size, name);
  FT_Outline_Decompose (&self->face->face->glyph->outline, &pen, svg);
  return g_string_free_to_bytes (g_string_append (svg, "\"/>\n</svg>\n"));
}

ApsisSurface *
apsis_icons_draw (ApsisIcons *self, const char *name, int size, ApsisFormat format)
{
  g_autofree guint8 *coverage = g_malloc0 ((gsize) size * size);
  ApsisSurface *surface = apsis_surface_new (format, size, size);

  load (self, name, size, coverage);
  for (int i = 0; i < size * size; i++)
    surface->pixels[i] =
        format == APSIS_FORMAT_MONO ? coverage[i] >= 128 : apsis_pixel_from_rgb (0x010101U * coverage[i]);
  return surface;
}
