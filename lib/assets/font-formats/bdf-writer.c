/* Writing bitmap glyphs as the strict BDF that FreeType takes. */
#include "assets/font-formats/bdf-writer.h"

#include "base/error.h"
#include "base/i18n.h"
#include "base/limits.h"

#define MAX_BYTES (2 * APSIS_MAX_TEXT_BYTES)

void
apsis_bdf_writer_add (ApsisBdfWriter *self, guint code, int advance, ApsisRect box, const guint8 *rows)
{
  static const char digits[] = "0123456789ABCDEF";

  if (self->glyphs == NULL)
    self->glyphs = g_string_new (NULL);
  if (self->glyphs->len > MAX_BYTES)
    return;
  if (apsis_rect_is_empty (box))
    box = (ApsisRect){ 0 };
  self->count++;
  g_string_append_printf (self->glyphs, "STARTCHAR c\nENCODING %u\nSWIDTH 0 0\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n",
                          code, advance, box.width, box.height, box.x, box.y);
  for (int y = 0; y < box.height; y++)
    {
      for (int x = 0; x < box.width; x += 8, rows++)
        {
          g_string_append_c (self->glyphs, digits[*rows >> 4]);
          g_string_append_c (self->glyphs, digits[*rows & 15]);
        }
      g_string_append_c (self->glyphs, '\n');
    }
  g_string_append (self->glyphs, "ENDCHAR\n");
}

GBytes *
apsis_bdf_writer_finish (const ApsisBdfWriter *self, GError **error)
{
  int height = MAX (self->ascent + self->descent, 1), size = self->size > 0 ? self->size : height;
  GString *out;

  if (self->count == 0)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The font has no glyph that stands for a character."));
  if (self->glyphs->len > MAX_BYTES)
    return apsis_fail_null (error, G_IO_ERROR_INVALID_DATA, _ ("The font’s glyphs take more than 32 MB."));
  out = g_string_new (NULL);
  g_string_printf (out,
                   "STARTFONT 2.1\nFONT f\nSIZE %d 72 72\nFONTBOUNDINGBOX %d %d 0 %d\nSTARTPROPERTIES 5\n"
                   "PIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT %d\nCHARSET_REGISTRY \"%s\"\nCHARSET_ENCODING \"%s\"\n"
                   "ENDPROPERTIES\nCHARS %u\n",
                   size, height, height, -self->descent, size, self->ascent, self->descent, self->registry,
                   self->variant, self->count);
  g_string_append (g_string_append (out, self->glyphs->str), "ENDFONT\n");
  return g_string_free_to_bytes (out);
}

void
apsis_bdf_writer_clear (ApsisBdfWriter *self)
{
  if (self->glyphs != NULL)
    g_string_free (self->glyphs, TRUE);
  g_free (self->registry);
  g_free (self->variant);
}
