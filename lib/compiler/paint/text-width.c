/* Measuring one line of text. */
#include "compiler/paint/text-width.h"

#include "base/writing.h"

static gboolean
lacks_any (const ApsisTextFont *font, const char *line)
{
  for (const char *at = line; *at != '\0'; at = g_utf8_next_char (at))
    if (!apsis_typeface_has_glyph (font->face, g_utf8_get_char (at))
        && (font->fallback == NULL || !apsis_typeface_has_glyph (font->fallback->face, g_utf8_get_char (at))))
      return TRUE;
  return FALSE;
}

gboolean
apsis_line_is_shaped (const ApsisTextFont *font, const char *line)
{
  return font->typesetter != NULL
         && (apsis_text_needs_shaping (line)
             || (font->coded != NULL && font->node != NULL && !g_str_is_ascii (line)
                 && apsis_typesetter_has_colours (font->typesetter))
             || (font->face != NULL && font->node != NULL && apsis_node_is_set (font->node, "fallback")
                 && lacks_any (font, line)));
}

ApsisTextFont
apsis_text_font_for (const ApsisTextFont *font, gunichar character)
{
  ApsisTextFont other;

  if (font->fallback == NULL || apsis_typeface_has_glyph (font->face, character)
      || !apsis_typeface_has_glyph (font->fallback->face, character))
    return *font;
  other = *font->fallback;
  other.style = font->style;
  other.points = font->points;
  other.ascent = apsis_typeface_metrics (other.face, &other.style).ascent;
  return other;
}

int
apsis_text_advance (ApsisTextFont *font, gunichar character)
{
  guint8 code = font->coded != NULL ? apsis_coded_font_code (font->coded, character) : 0;

  if (font->coded != NULL)
    return code != 0 ? apsis_font_measure (font->coded->font, &code, 1) : 0;
  return g_unichar_iscntrl (character)
             ? 0
             : apsis_typeface_advance (apsis_text_font_for (font, character).face, &font->style, character);
}

int
apsis_text_width (ApsisTextFont *font, const char *line)
{
  g_autofree char *composed = apsis_text_compose (line);
  gint64 width = 0;

  if (apsis_line_is_shaped (font, composed))
    return MIN (apsis_typesetter_set (font->typesetter, font->style.size, composed)->width, G_MAXINT16);
  for (const char *at = composed; *at != '\0'; at = g_utf8_next_char (at))
    width += apsis_text_advance (font, g_utf8_get_char (at));
  return (int) MIN (width, G_MAXINT16);
}
