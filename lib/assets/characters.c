/* Sets of characters, and single-byte encodings. */
#include "assets/characters.h"

#include "base/error.h"
#include "base/i18n.h"

#define MAX_CHARACTERS 0x20000
#define PRIVATE_CODES 0xF000

const ApsisChoice apsis_character_presets[] = {
  { "used", N_ ("Used in the project") },
  { "ascii", N_ ("ASCII") },
  { "digits", N_ ("Numbers") },
  { "upper", N_ ("Capitals") },
  { "lower", N_ ("Small letters") },
  { "latin1", N_ ("Western") },
  { "central-european", N_ ("Central European") },
  { "cyrillic", N_ ("Cyrillic") },
  { "greek", N_ ("Greek") },
  { "units", N_ ("Units") },
  { "arrows", N_ ("Arrows") },
  { "all", N_ ("Whole font") },
  { NULL },
};

/* The first and last of each range, for the presets in their order. */
static const char *const preset_ranges[] = {
  "",
  " ~",
  "  +.0:%%",
  "  AZ",
  "  az",
  " ~¡¬®ÿ€€",
  "ÁÂÄÄÉÉÍÎÓÔÖÖÚÚÜÝßßáâääééíîóôööúúüýĂćČđĘěĹĺĽľŁńŇňŐőŔŕŘśŞťŮűŹž",
  "ЁЁЄЄІЇАяёёєєіїҐґ",
  "ΆΆΈΊΌΌΎΡΣώ",
  "°³µµ××ΩΩ‰‰",
  "←↓▲▲▶▶▼▼◀◀",
  "",
};
G_STATIC_ASSERT (G_N_ELEMENTS (preset_ranges) + 1 == G_N_ELEMENTS (apsis_character_presets));

static int
compare_characters (gconstpointer a, gconstpointer b)
{
  return (int) *(const gunichar *) a - (int) *(const gunichar *) b;
}

void
apsis_characters_tidy (GArray *characters)
{
  gunichar *all = (gunichar *) (gpointer) characters->data;
  guint kept = 0;

  g_array_sort (characters, compare_characters);
  for (guint i = 0; i < characters->len; i++)
    if (g_unichar_validate (all[i]) && !g_unichar_iscntrl (all[i]) && (kept == 0 || all[kept - 1] != all[i]))
      all[kept++] = all[i];
  g_array_set_size (characters, kept);
}

gboolean
apsis_characters_contain (const GArray *characters, gunichar character)
{
  return g_array_binary_search ((GArray *) characters, &character, compare_characters, NULL);
}

gunichar
apsis_characters_first_private (char *const *phrases)
{
  guint hash = 0;

  for (; *phrases != NULL; phrases++)
    hash = 31 * hash + g_str_hash (*phrases);
  return 0xE000 + hash % 0x1000;
}

gunichar
apsis_characters_next_private (const GArray *characters, gunichar *last)
{
  while (++*last <= 0xF8FF)
    if (!apsis_characters_contain (characters, *last))
      return *last;
  return 0;
}

static void
add_text (GArray *characters, const char *text)
{
  gboolean seen[128] = { FALSE };

  for (; text != NULL && *text != '\0'; text = g_utf8_next_char (text))
    {
      gunichar character = g_utf8_get_char (text);

      if (character >= 128 || !seen[character])
        g_array_append_val (characters, character);
      if (character < 128)
        seen[character] = TRUE;
    }
}

GArray *
apsis_characters_of (const char *text)
{
  GArray *characters = g_array_new (FALSE, FALSE, sizeof (gunichar));

  add_text (characters, text);
  apsis_characters_tidy (characters);
  return characters;
}

static gboolean
add_preset (GArray *characters, const char *name, const char *used)
{
  for (guint i = 0; apsis_character_presets[i].name != NULL; i++)
    if (g_ascii_strcasecmp (name, apsis_character_presets[i].name) == 0)
      {
        add_text (characters, i == 0 ? used : NULL);
        for (const char *at = preset_ranges[i]; *at != '\0'; at = g_utf8_offset_to_pointer (at, 2))
          for (gunichar character = g_utf8_get_char (at); character <= g_utf8_get_char (g_utf8_next_char (at));
               character++)
            g_array_append_val (characters, character);
        return TRUE;
      }
  return FALSE;
}

/* One end of a range. A lone digit is that digit, since the codes below 10 cannot be shown. */
static gboolean
read_end (const char **text, gunichar *character, gboolean *is_number)
{
  const char *at = *text;
  gboolean hex =
      (g_ascii_strncasecmp (at, "0x", 2) == 0 || g_ascii_strncasecmp (at, "U+", 2) == 0) && g_ascii_isxdigit (at[2]);

  *is_number = hex || (g_ascii_isdigit (at[0]) && g_ascii_isdigit (at[1]));
  if (*is_number)
    {
      guint64 number = g_ascii_strtoull (at + (hex ? 2 : 0), (char **) text, hex ? 16 : 10);

      *character = MIN (number, 0x110000);
      *is_number = g_ascii_toupper (*at) != 'U';
    }
  else
    {
      *character = g_utf8_get_char (at);
      *text = *at != '\0' ? g_utf8_next_char (at) : at;
    }
  *text += strspn (*text, " ");
  return *at != '\0' && *character <= 0x10FFFF;
}

static gboolean
add_range (GArray *characters, const char *text, const gunichar *codes)
{
  gunichar first, last;
  gboolean is_number, valid = read_end (&text, &first, &is_number);

  last = first;
  if (valid && (*text == '-' || g_str_has_prefix (text, "–") || g_str_has_prefix (text, "..")))
    {
      text = *text == '.' ? text + 2 : g_utf8_next_char (text);
      text += strspn (text, " ");
      valid = read_end (&text, &last, &is_number);
    }
  if (!valid || *text != '\0' || last < first)
    return FALSE;
  for (gunichar character = first; character <= last && characters->len <= MAX_CHARACTERS; character++)
    g_array_append_vals (characters, is_number && codes != NULL && last < 256 ? &codes[character] : &character, 1);
  return TRUE;
}

/* Signs and letters that can be nothing but themselves: "°µΩ". A word in ASCII is more likely a mistyped preset. */
static gboolean
add_literal (GArray *characters, const char *text)
{
  guint alphanumeric = 0;

  for (const char *at = text; *at != '\0'; at++)
    alphanumeric += g_ascii_isalnum (*at);
  if (alphanumeric > 1)
    return FALSE;
  add_text (characters, text);
  return TRUE;
}

static GStrv
split_items (const char *text)
{
  GStrv items = g_strsplit_set (text, ",;\n", -1);

  for (char **item = items; *item != NULL; item++)
    g_strstrip (*item);
  return items;
}

GArray *
apsis_characters_parse (const char *text, const char *used, const gunichar *codes, GError **error)
{
  g_autoptr (GArray) characters = apsis_characters_of (NULL);
  g_auto (GStrv) items = split_items (text);

  for (char **item = items; *item != NULL; item++)
    if (!add_preset (characters, *item, used) && !add_range (characters, *item, codes)
        && !add_literal (characters, *item))
      return apsis_fail_null (
          error, G_IO_ERROR_INVALID_DATA,
          _ ("“%s” names no characters. Write ranges such as 32-126, 0xB0 or A-Z, or presets such as “cyrillic”, with commas between them."),
          *item);
  apsis_characters_tidy (characters);
  return g_steal_pointer (&characters);
}

gboolean
apsis_characters_name (const char *text, const char *item)
{
  g_autofree char *lower = g_ascii_strdown (text, -1);
  g_auto (GStrv) items = split_items (lower);

  return g_strv_contains ((const char *const *) items, item);
}

char *
apsis_characters_toggle (const char *text, const char *item, gboolean present)
{
  g_auto (GStrv) items = split_items (text);
  g_autoptr (GPtrArray) kept = g_ptr_array_new_null_terminated (1, NULL, TRUE);

  for (char **old = items; *old != NULL; old++)
    if (**old != '\0' && g_ascii_strcasecmp (*old, item) != 0)
      g_ptr_array_add (kept, *old);
  if (present)
    g_ptr_array_add (kept, (char *) item);
  return g_strjoinv (", ", (char **) kept->pdata);
}

gboolean
apsis_encoding_table (const char *encoding, gunichar table[256])
{
  GIConv converter = g_iconv_open ("UTF-8", encoding);
  gboolean known = (gintptr) converter != -1;

  if (!known)
    converter = g_iconv_open ("UTF-8", "WINDOWS-1252");
  for (guint code = 0; code < 256; code++)
    {
      g_autofree char *text = (gintptr) converter != -1
                                  ? g_convert_with_iconv (&(char){ (char) code }, 1, converter, NULL, NULL, NULL)
                                  : NULL;

      table[code] =
          text != NULL && !g_unichar_iscntrl (g_utf8_get_char (text)) ? g_utf8_get_char (text) : PRIVATE_CODES + code;
    }
  if ((gintptr) converter != -1)
    g_iconv_close (converter);
  return known;
}
