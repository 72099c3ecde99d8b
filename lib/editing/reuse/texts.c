/* The table of a project's texts and their translations. */
#include "editing/reuse/texts.h"

#include "base/files.h"
#include "compiler/expand/design-kinds.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/expand.h"
#include "compiler/problems.h"
#include "project/tree.h"

#include <unicode/uloc.h>
#include <unicode/unum.h>

typedef struct
{
  GPtrArray *rows;
  GHashTable *by_original;
  guint n_languages;
} Table;

const char *
apsis_text_state_name (ApsisTextState state)
{
  static const char *const names[] = { "fine", "missing", "too-long", "no-glyph" };

  return names[state];
}

static void
row_free (gpointer data)
{
  ApsisTextRow *row = data;

  g_free (row->original);
  g_array_unref (row->uses);
  g_strfreev (row->translations);
  g_strfreev (row->problems);
  g_free (row->states);
  g_free (row);
}

static GStrv
empty_texts (guint count)
{
  GStrv texts = g_new0 (char *, count + 1);

  for (guint i = 0; i < count; i++)
    texts[i] = g_strdup ("");
  return texts;
}

static ApsisTextRow *
get_row (Table *table, const char *original)
{
  ApsisTextRow *row = g_hash_table_lookup (table->by_original, original);

  if (row != NULL)
    return row;
  row = g_new (ApsisTextRow, 1);
  *row = (ApsisTextRow){ .original = g_strdup (original),
                         .uses = g_array_new (FALSE, FALSE, sizeof (ApsisTextUse)),
                         .translations = empty_texts (table->n_languages),
                         .states = g_new0 (ApsisTextState, table->n_languages),
                         .problems = empty_texts (table->n_languages) };
  g_ptr_array_add (table->rows, row);
  g_hash_table_insert (table->by_original, row->original, row);
  return row;
}

static void
add_use (const char *original, guint node, guint origin, gpointer table)
{
  g_array_append_vals (get_row (table, original)->uses, &(ApsisTextUse){ .node = node, .origin = origin }, 1);
}

static void
replace_text (char **place, const char *text)
{
  g_free (*place);
  *place = g_strdup (text);
}

static gboolean
is_english (const ApsisNode *language)
{
  return g_regex_match_simple ("^en([-_]|$)", apsis_node_name (language), G_REGEX_CASELESS, 0);
}

/* Whether it leaves at least half of the texts as they are. */
static gboolean
rewords_few (const GPtrArray *rows, guint language)
{
  guint used = 0, reworded = 0;

  for (guint i = 0; i < rows->len; i++)
    {
      const ApsisTextRow *row = rows->pdata[i];

      used += row->uses->len > 0;
      reworded += row->uses->len > 0 && *row->translations[language] != '\0';
    }
  return 2 * reworded <= used;
}

/* The language that the project is written in, or -1. It has no translations, or rewords a few texts; but so does a
 * translation that is just begun. The editor gives the originals to English, so that is taken for them first, and
 * another language only if English is a translation. */
static int
find_original_language (const ApsisNode *project, const GPtrArray *rows)
{
  gboolean has_english = FALSE;
  int fallback = -1;

  for (guint i = 0; i < apsis_node_count (project, "languages"); i++)
    {
      const ApsisNode *language = apsis_node_child (project, "languages", i);

      if (!apsis_node_is_set (language, "texts") || (is_english (language) && rewords_few (rows, i)))
        return (int) i;
      has_english |= is_english (language);
      if (fallback < 0 && rewords_few (rows, i))
        fallback = (int) i;
    }
  return has_english ? fallback : -1;
}

static void
mark_missing (GPtrArray *rows, const ApsisNode *project)
{
  int original = find_original_language (project, rows);

  for (guint i = 0; i < rows->len; i++)
    {
      ApsisTextRow *row = rows->pdata[i];

      for (int j = 0; row->uses->len > 0 && row->translations[j] != NULL; j++)
        if (j != original && *row->translations[j] == '\0')
          row->states[j] = APSIS_TEXT_MISSING;
    }
}

GPtrArray *
apsis_project_list_texts (const ApsisNode *project)
{
  g_autoptr (GHashTable) by_original = g_hash_table_new (g_str_hash, g_str_equal);
  Table table = { .rows = g_ptr_array_new_with_free_func (row_free),
                  .by_original = by_original,
                  .n_languages = apsis_node_count (project, "languages") };

  apsis_project_visit_texts (project, add_use, &table);
  for (guint i = 0; i < table.n_languages; i++)
    {
      const ApsisNode *language = apsis_node_child (project, "languages", i);

      for (guint j = 0; j < apsis_node_count (language, "texts"); j++)
        {
          const ApsisNode *pair = apsis_node_child (language, "texts", j);

          replace_text (&get_row (&table, apsis_node_text (pair, "original"))->translations[i],
                        apsis_node_text (pair, "translation"));
        }
    }
  mark_missing (table.rows, project);
  return table.rows;
}

static ApsisTextState
state_for (const ApsisProblem *problem)
{
  static const char *const too_long[] = { "clipped-text", "out-of-card", "covered-text", "off-screen", NULL };

  if (g_strv_contains (too_long, problem->code))
    return APSIS_TEXT_TOO_LONG;
  return g_str_equal (problem->code, "missing-glyph") ? APSIS_TEXT_NO_GLYPH : APSIS_TEXT_FINE;
}

static void
mark (GPtrArray *rows, guint language, const ApsisProblem *problem)
{
  for (guint i = 0; i < rows->len; i++)
    {
      ApsisTextRow *row = rows->pdata[i];

      for (guint j = 0; row->states[language] == APSIS_TEXT_FINE && j < row->uses->len; j++)
        if (g_array_index (row->uses, ApsisTextUse, j).node == problem->node
            && g_array_index (row->uses, ApsisTextUse, j).origin == problem->origin)
          {
            row->states[language] = state_for (problem);
            replace_text (&row->problems[language], problem->message);
          }
    }
}

gboolean
apsis_texts_check (GPtrArray *rows, ApsisCompiler *compiler, const ApsisNode *project, const char *folder,
                   GError **error)
{
  for (guint i = 0; i < apsis_node_count (project, "languages"); i++)
    {
      g_autoptr (ApsisBundle) bundle =
          apsis_compiler_run_edition (compiler, project, folder, apsis_edition_of (project, 0, i), 0, error);

      if (bundle == NULL)
        return FALSE;
      for (guint j = 0; j < bundle->problems->len; j++)
        if (state_for (bundle->problems->pdata[j]) != APSIS_TEXT_FINE)
          mark (rows, i, bundle->problems->pdata[j]);
    }
  return TRUE;
}

char *
apsis_text_use_describe (const ApsisNode *project, ApsisTextUse use)
{
  const ApsisNode *node = apsis_tree_find (project, use.node, NULL);
  const ApsisNode *screen = apsis_tree_ancestor (project, use.node, "screen");
  const ApsisNode *component = apsis_tree_ancestor (project, use.origin, "component");
  g_autofree char *subject =
      component != NULL ? apsis_describe_placed (apsis_tree_find (component, use.origin, NULL), component, node)
                        : apsis_describe_node (node);

  return screen != NULL && screen != node ? g_strdup_printf (_ ("%s on screen “%s”"), subject, apsis_node_name (screen))
                                          : g_steal_pointer (&subject);
}

void
apsis_edit_translate (ApsisNode **project, guint uid, const char *original, const char *translation)
{
  g_autoptr (ApsisNode) language = apsis_node_ref (apsis_tree_find (*project, uid, NULL));
  g_autoptr (ApsisNode) pair = NULL;
  guint count = apsis_node_count (language, "texts"), index = 0;

  while (index < count
         && !g_str_equal (apsis_node_text (apsis_node_child (language, "texts", index), "original"), original))
    index++;
  pair = index < count ? apsis_node_ref (apsis_node_child (language, "texts", index))
                       : apsis_node_new (&apsis_translation_kind);
  apsis_node_set_text (&pair, "original", original);
  apsis_node_set_text (&pair, "translation", translation);
  if (index < count && *translation == '\0')
    apsis_node_remove (&language, "texts", index);
  else if (index < count)
    apsis_node_set_child (&language, "texts", index, pair);
  else if (*translation != '\0' && count < APSIS_MAX_TRANSLATIONS)
    apsis_node_insert (&language, "texts", -1, pair);
  if (language != apsis_tree_find (*project, uid, NULL))
    apsis_tree_replace (project, uid, language);
}

/* What ICU knows of the code, if anything. */
static void
describe_language (ApsisNode **language, const char *code)
{
  UErrorCode status = U_ZERO_ERROR;
  UChar text[64] = { 0 };
  int32_t length = uloc_getDisplayLanguage (code, code, text, G_N_ELEMENTS (text) - 1, &status);
  g_autofree char *caption =
      U_SUCCESS (status) && status != U_USING_DEFAULT_WARNING ? g_utf16_to_utf8 (text, length, NULL, NULL, NULL) : NULL;
  UNumberFormat *format = caption != NULL ? unum_open (UNUM_DECIMAL, NULL, 0, code, NULL, &status) : NULL;

  if (format == NULL)
    return;
  apsis_node_set_text (language, "caption", caption);
  unum_getSymbol (format, UNUM_DECIMAL_SEPARATOR_SYMBOL, text, G_N_ELEMENTS (text), &status);
  if (U_SUCCESS (status) && text[0] == ',')
    apsis_node_set_text (language, "decimal", ",");
  unum_close (format);
}

guint
apsis_edit_add_language (ApsisNode **project, const char *name)
{
  const ApsisNode *known = apsis_node_child_named (*project, "languages", name);
  g_autoptr (ApsisNode) language = apsis_node_new (&apsis_language_kind);

  if (known != NULL)
    return apsis_node_uid (known);
  if (apsis_node_count (*project, "languages") >= APSIS_MAX_LANGUAGES)
    return 0;
  if (!apsis_node_is_set (*project, "languages") && !apsis_names_match (name, "en"))
    apsis_edit_add_language (project, "en");
  apsis_node_set_text (&language, "name", name);
  describe_language (&language, name);
  apsis_node_insert (project, "languages", -1, language);
  return apsis_node_uid (language);
}
