/* The fonts that editors write in, and the signs on their keys. */
#include "compiler/entry/editor-fonts.h"

#include "assets/kinds.h"
#include "assets/used-text.h"
#include "base/text.h"
#include "base/writing.h"
#include "compiler/dialect-table.h"
#include "compiler/entry/entry.h"
#include "compiler/paint/measures.h"
#include "compiler/paint/text-block.h"
#include "compiler/paint/text-width.h"
#include "compiler/problems.h"
#include "compiler/store.h"

#define SMALLEST 7
#define CUT_MARKS "…."

static const struct
{
  const char *key;
  const char *signs[4];
} captions[APSIS_N_ROLES] = {
  [APSIS_ROLE_NONE] = { .key = "refusal-text", .signs = { "!" } },
  [APSIS_ROLE_UP] = { .signs = { "▲", "↑", "^" } },
  [APSIS_ROLE_DOWN] = { .signs = { "▼", "↓", "v" } },
  [APSIS_ROLE_LEFT] = { .signs = { "◀", "<" } },
  [APSIS_ROLE_RIGHT] = { .signs = { "▶", ">" } },
  [APSIS_ROLE_ENTER] = { .key = "accept-text", .signs = { "✓", "OK" } },
  [APSIS_ROLE_CANCEL] = { .key = "cancel-text", .signs = { "✕", "×", "X" } },
  [APSIS_ROLE_BACKSPACE] = { .key = "backspace-text", .signs = { "←", "<-" } },
  [APSIS_ROLE_SIGN] = { .key = "sign-text", .signs = { "±", "-" } },
  [APSIS_ROLE_POINT] = { .signs = { "." } },
  [APSIS_ROLE_SHIFT] = { .key = "shift-text", .signs = { "↑", "Aa" } },
  [APSIS_ROLE_SYMBOLS] = { .key = "symbols-text", .signs = { "123" } },
  [APSIS_ROLE_LETTERS] = { .key = "letters-text", .signs = { "abc" } },
  [APSIS_ROLE_SPACE] = { .key = "space-text", .signs = { "" } },
  [APSIS_ROLE_PAGE_UP] = { .signs = { "▲", "↑", "^" } },
  [APSIS_ROLE_PAGE_DOWN] = { .signs = { "▼", "↓", "v" } },
};

static gboolean
has_character (const ApsisEditorFont *font, const char *at)
{
  return apsis_measures_find (font->measures, g_utf8_get_char (at)) != NULL;
}

char *
apsis_role_caption (const ApsisBuild *build, const ApsisEditorFont *font, guint8 role)
{
  const ApsisNode *entry = apsis_node_child (build->project, "entry", 0);
  const char *const *signs;

  if (role >= APSIS_N_ROLES || (role == APSIS_ROLE_POINT && build->point != 0))
    return g_strdup_printf ("%c", role == APSIS_ROLE_POINT ? build->point : role);
  if (captions[role].key != NULL && apsis_node_is_set (entry, captions[role].key))
    return g_strdup (apsis_node_text (entry, captions[role].key));
  signs = captions[role].signs;
  if (font == NULL)
    return g_strjoinv ("", (char **) signs);
  while (signs[1] != NULL && !has_character (font, *signs))
    signs++;
  return g_strdup (*signs);
}

static const ApsisNode *
given_font (const ApsisBuild *build)
{
  return apsis_node_child_named (build->project, "fonts",
                                 apsis_node_text (apsis_node_child (build->project, "entry", 0), "font"));
}

static gboolean
grants (ApsisTextFont *font, const ApsisFontWish *wish)
{
  return font->height <= wish->height && (wish->sample == NULL || apsis_text_width (font, wish->sample) <= wish->room);
}

/* A display that loads outlines draws one file at any size. */
static ApsisTextFont
choose_outlines (ApsisBuild *build, const ApsisFontWish *wish)
{
  const ApsisTextFont *source = apsis_build_font (build, given_font (build));
  ApsisTextFont font = *(source->face != NULL ? source : apsis_build_font (build, NULL));
  double dpi = build->target.model->dpi;

  font.fallback = NULL;
  for (int points = CLAMP ((int) (wish->height * 72 / dpi) + 1, 1, 255); font.face != NULL; points--)
    {
      ApsisLineMetrics metrics;

      font.points = points;
      font.style.size = apsis_points_to_pixels (points, dpi);
      metrics = apsis_typeface_metrics (font.face, &font.style);
      font.height = metrics.line_height;
      font.ascent = metrics.ascent;
      if (points == 1 || font.style.size <= SMALLEST || grants (&font, wish))
        break;
    }
  return font;
}

static ApsisNode *
describe_coded (const ApsisNode *model, const char *characters, int size)
{
  ApsisNode *node = model != NULL ? apsis_node_duplicate (model) : apsis_node_new (&apsis_font_kind);
  g_autoptr (GString) list = g_string_new (NULL);

  for (const char *at = characters; *at != '\0'; at = g_utf8_next_char (at))
    g_string_append_printf (list, "%sU+%04X", at > characters ? "," : "", g_utf8_get_char (at));
  apsis_node_set_text (&node, "name", "entry");
  apsis_node_set_text (&node, "characters", list->str);
  apsis_node_set_int (&node, "size", size);
  apsis_node_set_bool (&node, "trim", model != NULL);
  apsis_node_set_bool (&node, "fixed-digits", model != NULL);
  return node;
}

/* Those of the editors' phrases that are among @words, as a font's used text. */
static char *
choose_phrases (ApsisBuild *build, const char *words)
{
  g_auto (GStrv) phrases = apsis_used_text_list_phrases (
      apsis_text_needs_shaping (words) ? apsis_build_used_text (build, given_font (build)) : NULL);
  GString *used = g_string_new (NULL);

  for (char **phrase = phrases; *phrase != NULL; phrase++)
    if (strstr (words, *phrase) != NULL)
      apsis_used_text_add_phrase (used, *phrase);
  return g_string_free (used, FALSE);
}

/* Gives the font's height, or 0 if it does not grant the wish. */
static int
try_coded (ApsisBuild *build, const ApsisNode *node, const ApsisFontWish *wish, const char *used)
{
  g_autoptr (ApsisCodedFont) coded = apsis_assets_get_font (build->assets, node, used, NULL);

  return coded != NULL && grants (&(ApsisTextFont){ .coded = coded, .height = coded->font->height }, wish)
             ? coded->font->height
             : 0;
}

static gboolean
has_all_of (const ApsisNode *stored, const ApsisNode *wanted)
{
  g_auto (GStrv) characters = g_strsplit (apsis_node_text (wanted, "characters"), ",", -1);
  g_autoptr (ApsisNode) alike = apsis_node_ref (wanted);

  for (char **character = characters; *character != NULL; character++)
    if (strstr (apsis_node_text (stored, "characters"), *character) == NULL)
      return FALSE;
  apsis_node_set_text (&alike, "characters", apsis_node_text (stored, "characters"));
  apsis_node_set_int (&alike, "id", apsis_node_int (stored, "id"));
  return apsis_node_equal (alike, stored);
}

/* The languages and themes share their files. */
static const ApsisNode *
keep_font (ApsisBuild *build, const ApsisNode *node)
{
  ApsisNode *numbered;

  for (guint i = 0; i < build->editions->len; i++)
    {
      const GPtrArray *fonts = ((const ApsisBuild *) build->editions->pdata[i])->entry->fonts;

      for (guint j = 0; j < fonts->len; j++)
        if (has_all_of (fonts->pdata[j], node))
          return fonts->pdata[j];
    }
  numbered = apsis_node_ref (node);
  apsis_node_set_int (&numbered, "id", apsis_store_new_id (build, APSIS_FILE_FONT, (ApsisSeat){ 0 }));
  g_ptr_array_add (build->entry->fonts, numbered);
  return numbered;
}

/* The built-in font has only whole multiples of its size, and stands in for one that is too high at any. */
static ApsisTextFont
choose_coded (ApsisBuild *build, ApsisEditor *editor, const ApsisFontWish *wish, const char *used)
{
  const ApsisNode *model = given_font (build);
  g_autofree char *name = g_strdup_printf ("entry %08x", g_str_hash (used));
  g_autoptr (ApsisNode) node = NULL;
  int height = 0;

  for (int size = model != NULL ? wish->height : 0; size >= SMALLEST && height == 0; size--)
    {
      g_clear_pointer (&node, apsis_node_unref);
      node = describe_coded (model, wish->characters, size);
      height = try_coded (build, node, wish, used);
    }
  if (height == 0 && model != NULL && editor->small.measures != NULL)
    return editor->small.font;
  if (height == 0 && model != NULL)
    apsis_report_warning (build, "clipped-text",
                          _ ("Its font is more than %d pixels high, so the built-in one serves. Choose a smaller one."),
                          wish->height);
  for (int size = MAX (wish->height / SMALLEST, 1) * SMALLEST; size >= SMALLEST && height == 0; size -= SMALLEST)
    {
      g_clear_pointer (&node, apsis_node_unref);
      node = describe_coded (NULL, wish->characters, size);
      height = try_coded (build, node, wish, used);
    }
  if (editor->small.measures != NULL && height <= editor->small.font.height)
    return editor->small.font;
  /* Fonts that differ in nothing else are still not the same if their phrases are not. */
  if (*used != '\0')
    apsis_node_set_text (&node, "name", name);
  return *apsis_build_own_font (build, keep_font (build, node), used);
}

static char *
list_once (const char *text)
{
  GString *characters = g_string_new (NULL);

  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_iscntrl (g_utf8_get_char (at)))
      apsis_text_add_once (characters, g_utf8_get_char (at));
  return g_string_free (characters, FALSE);
}

static ApsisMeasures *
measure_only (const ApsisTextFont *font, const char *text)
{
  g_autofree char *words = apsis_text_compose (text);
  g_autofree char *clusters = apsis_phrases_list_characters (font->phrases);
  g_autofree char *all = g_strconcat (words, clusters, NULL);
  g_autofree char *characters = list_once (all);
  GArray *glyphs = g_array_new (FALSE, FALSE, sizeof (ApsisGlyphWidth));

  for (const char *at = characters; *at != '\0' && font->face != NULL; at = g_utf8_next_char (at))
    {
      ApsisGlyphWidth glyph = { .character = g_utf8_get_char (at) };

      if (!apsis_typeface_has_glyph (font->face, glyph.character))
        continue;
      glyph.width = apsis_typeface_advance (font->face, &font->style, glyph.character);
      g_array_append_val (glyphs, glyph);
    }
  return apsis_measures_new (glyphs, font->phrases);
}

void
apsis_editor_font_choose (ApsisBuild *build, ApsisEditor *editor, ApsisEditorFont *font, ApsisFontWish wish)
{
  g_autofree char *words = apsis_text_compose (wish.characters);
  g_autofree char *used = choose_phrases (build, words);
  g_autofree char *all = g_strconcat (words, CUT_MARKS, NULL);
  g_autofree char *characters = list_once (all);

  wish.characters = characters;
  if (apsis_build_loads_outlines (build))
    {
      font->font = choose_outlines (build, &wish);
      font->measures = measure_only (&font->font, characters);
      return;
    }
  font->font = choose_coded (build, editor, &wish, used);
  font->measures = apsis_measures_ref (apsis_font_measures (build, apsis_build_font (build, font->font.node), ""));
}

void
apsis_editor_font_narrow (ApsisEditorFont *font, const char *text)
{
  if (font->font.face == NULL)
    return;
  apsis_measures_unref (font->measures);
  font->measures = measure_only (&font->font, text);
}

void
apsis_editor_font_clear (ApsisEditorFont *font)
{
  g_clear_pointer (&font->measures, apsis_measures_unref);
}

int
apsis_editor_font_width (const ApsisEditorFont *font, const char *text)
{
  return apsis_measures_width (font->measures, text);
}

char *
apsis_editor_font_cut (const ApsisEditorFont *font, const char *written, int room)
{
  g_autofree char *text = apsis_text_compose (written);
  const ApsisPhrase *phrase = apsis_phrases_find (font->measures->phrases, text + strspn (text, " "));
  const char *mark = has_character (font, "…") ? "…" : ".", *end = text;
  int width = apsis_editor_font_width (font, mark);

  if (phrase != NULL)
    return apsis_measures_spell (font->measures, phrase, 0, room);
  if (apsis_editor_font_width (font, text) <= room && strlen (text) <= APSIS_RT_LONGEST_LINE)
    return g_strdup (text);
  if (width > room)
    return g_strdup ("");
  for (; *end != '\0' && end - text < APSIS_RT_LONGEST_LINE - 8; end = g_utf8_next_char (end))
    {
      const ApsisGlyphWidth *glyph = apsis_measures_find (font->measures, g_utf8_get_char (end));

      width += glyph != NULL ? (int) glyph->width : 0;
      if (width > room)
        break;
    }
  return g_strdup_printf ("%.*s%s", (int) (end - text), text, mark);
}

ApsisCode *
apsis_editor_font_format (ApsisLowering *lowering, const ApsisEditorFont *font)
{
  return apsis_table_for_format (lowering->codes,
                                 &(ApsisTextFormat){ .measures = font->measures, .point = lowering->build->point });
}
