/* Finding the settings of a font that cannot be followed. */
#include "assets/font-settings.h"

#include "assets/characters.h"
#include "assets/font-formats/colour-glyphs.h"
#include "assets/font-source.h"
#include "base/error.h"
#include "base/i18n.h"

static void
add_idle (GStrvBuilder *messages, const ApsisNode *font, const char *reason, const char *const *keys)
{
  for (; *keys != NULL; keys++)
    if (apsis_node_is_set (font, *keys))
      {
        g_autofree char *message = g_strdup_printf (_ ("%s, so “%s” has no effect."), reason,
                                                    _ (apsis_kind_find (apsis_node_kind (font), *keys)->label));

        g_strv_builder_add (messages, message);
      }
}

/* A font of bitmaps is known both by its em and by its height. */
static void
check_size (GStrvBuilder *messages, const ApsisNode *font, const ApsisFontSource *source)
{
  int size = apsis_node_int (font, "size"), height, em;
  g_autofree char *message = NULL;

  if (!apsis_node_is_set (font, "size") || source->path == NULL || apsis_face_is_pictures (source->face))
    return;
  if (source->face != NULL)
    apsis_face_set_size (source->face, size);
  height = source->face != NULL ? (int) (source->face->face->size->metrics.height / 64) : source->bitmaps->height;
  em = source->face != NULL ? source->face->face->size->metrics.y_ppem : height;
  if (size == em || size == height)
    return;
  message = g_strdup_printf (_ ("The font is made of bitmaps and has no size %d, so its size %d is used."), size, em);
  g_strv_builder_add (messages, message);
}

GStrv
apsis_font_list_idle_settings (ApsisAssets *assets, const ApsisNode *font, gboolean as_outlines)
{
  g_autoptr (GStrvBuilder) messages = g_strv_builder_new ();
  const ApsisFontSource *source = font != NULL ? apsis_assets_get_font_source (assets, font, NULL) : NULL;

  if (source == NULL)
    return g_strv_builder_end (messages);
  if (apsis_node_is_set (font, "file"))
    add_idle (messages, font, _ ("The font comes from a file"), (const char *[]){ "family", NULL });
  else
    add_idle (messages, font, _ ("The font has no file"),
              (const char *[]){ "face", source->path == NULL ? "style" : NULL, NULL });
  if (source->bitmaps != NULL)
    add_idle (messages, font, _ ("The font is made of bitmaps"), (const char *[]){ "style", NULL });
  if (as_outlines)
    add_idle (
        messages, font, _ ("A GTT draws an outline font by itself"),
        (const char *[]){ "spacing", "fixed-digits", "glyphs", "hinting", "threshold", "trim", "encoding", NULL });
  else if (source->face == NULL || !FT_IS_SCALABLE (source->face->face))
    {
      add_idle (messages, font, _ ("The font is made of bitmaps"), (const char *[]){ "hinting", "threshold", NULL });
      check_size (messages, font, source);
    }
  return g_strv_builder_end (messages);
}

/* A font in the display's format has all that a display could show of it. */
gboolean
apsis_font_check_all (ApsisAssets *assets, const ApsisNode *font, const ApsisCodedFont *coded, GError **error)
{
  if (font == NULL || !coded->out_of_codes || !apsis_characters_name (apsis_node_text (font, "characters"), "all")
      || apsis_assets_get_font_source (assets, font, NULL)->bitmaps != NULL)
    return TRUE;
  return apsis_fail (
      error, G_IO_ERROR_NO_SPACE,
      _ ("A GLK font has 251 codes, and this font has more characters. In place of “all”, name those that are needed."));
}
