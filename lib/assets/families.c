/* Finding installed fonts with fontconfig. */
#include "assets/families.h"

#include "base/error.h"
#include "base/i18n.h"

#include <fontconfig/fontconfig.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FcPattern, FcPatternDestroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FcObjectSet, FcObjectSetDestroy)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FcFontSet, FcFontSetDestroy)

static const char *
text_of (const FcPattern *font, const char *name)
{
  FcChar8 *value = NULL;

  return FcPatternGetString (font, name, 0, &value) == FcResultMatch ? (const char *) value : "";
}

static int
number_of (const FcPattern *font, const char *name)
{
  int value = 0;

  FcPatternGetInteger (font, name, 0, &value);
  return value;
}

static int
oddness (const FcPattern *font)
{
  return 1000 * ABS (number_of (font, FC_WIDTH) - FC_WIDTH_NORMAL) + 5 * number_of (font, FC_SLANT)
         + ABS (number_of (font, FC_WEIGHT) - FC_WEIGHT_REGULAR);
}

/* The order is total, so that the same fonts always give the same choice. */
static int
compare_plainness (const void *a, const void *b)
{
  const FcPattern *one = *(FcPattern *const *) a, *other = *(FcPattern *const *) b;
  int order = oddness (one) - oddness (other);

  if (order == 0)
    order = strcmp (text_of (one, FC_FILE), text_of (other, FC_FILE));
  return order != 0 ? order : number_of (one, FC_INDEX) - number_of (other, FC_INDEX);
}

/* The plainest first. Either name may be empty. */
static FcFontSet *
list_fonts (const char *family, const char *style)
{
  g_autoptr (FcPattern) pattern = FcPatternCreate ();
  g_autoptr (FcObjectSet) wanted =
      FcObjectSetBuild (FC_FAMILY, FC_STYLE, FC_FILE, FC_INDEX, FC_WEIGHT, FC_SLANT, FC_WIDTH, NULL);
  FcFontSet *fonts;

  if (*family != '\0')
    FcPatternAddString (pattern, FC_FAMILY, (const FcChar8 *) family);
  if (*style != '\0')
    FcPatternAddString (pattern, FC_STYLE, (const FcChar8 *) style);
  fonts = FcFontList (NULL, pattern, wanted);
  if (fonts != NULL && fonts->nfont > 1)
    qsort ((void *) fonts->fonts, fonts->nfont, sizeof (FcPattern *), compare_plainness);
  return fonts != NULL ? fonts : FcFontSetCreate ();
}

static GPtrArray *
list_names (const char *family, const char *property)
{
  g_autoptr (FcFontSet) fonts = list_fonts (family, "");
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);
  GPtrArray *names = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (int i = 0; i < fonts->nfont; i++)
    {
      const char *name = text_of (fonts->fonts[i], property);

      if (*name != '\0' && g_utf8_validate (name, -1, NULL) && g_hash_table_add (seen, (char *) name))
        g_ptr_array_add (names, g_strdup (name));
    }
  return names;
}

static int
compare_names (gconstpointer a, gconstpointer b)
{
  return g_ascii_strcasecmp (*(char *const *) a, *(char *const *) b);
}

GStrv
apsis_font_families (void)
{
  GPtrArray *names = list_names ("", FC_FAMILY);

  g_ptr_array_sort (names, compare_names);
  return (GStrv) g_ptr_array_free (names, FALSE);
}

GStrv
apsis_font_family_styles (const char *family)
{
  return (GStrv) g_ptr_array_free (list_names (family, FC_STYLE), FALSE);
}

char *
apsis_font_family_find (const char *family, const char *style, int *face, GError **error)
{
  gboolean plain = g_ascii_strcasecmp (style, "Regular") == 0 || g_ascii_strcasecmp (style, "Normal") == 0;
  g_autoptr (FcFontSet) fonts = list_fonts (family, plain ? "" : style);
  g_auto (GStrv) styles = NULL;
  g_autofree char *known = NULL;

  if (fonts->nfont > 0)
    {
      *face = number_of (fonts->fonts[0], FC_INDEX);
      return g_strdup (text_of (fonts->fonts[0], FC_FILE));
    }
  styles = apsis_font_family_styles (family);
  if (styles[0] == NULL)
    return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND,
                            _ ("The font family “%s” is not installed. Install it, or choose a font file."), family);
  known = g_strjoinv (", ", styles);
  return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("The font family “%s” has no style “%s”. It has: %s."),
                          family, style, known);
}
