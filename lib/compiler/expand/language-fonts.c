/* The fonts of a project's languages. */
#include "compiler/expand/language-fonts.h"

#include "base/text.h"
#include "project/tree.h"

static const ApsisNode *
font_named (const ApsisExpansion *expansion, const ApsisNode *node, const char *key)
{
  return apsis_node_child_named (expansion->project, "fonts", apsis_node_text (node, key));
}

/* The name of the font that has @face's letters at @font's size. */
static char *
name_resized (const ApsisNode *face, const ApsisNode *font)
{
  int size = apsis_node_int (font, "size");

  return size == apsis_node_int (face, "size") ? g_strdup (apsis_node_name (face))
                                               : g_strdup_printf ("%s (%d)", apsis_node_name (face), size);
}

static void
add_sizes (ApsisExpansion *expansion, ApsisNode **plain, const char *face_name)
{
  for (guint i = 0; i < apsis_node_count (expansion->project, "fonts"); i++)
    {
      const ApsisNode *face = apsis_node_child_named (*plain, "fonts", face_name);
      const ApsisNode *font = apsis_node_child (expansion->project, "fonts", i);
      g_autofree char *name = name_resized (face, font);
      g_autoptr (ApsisNode) resized = NULL;

      if (apsis_node_child_named (*plain, "fonts", name) != NULL)
        continue;
      resized = apsis_node_derive (face, apsis_node_uid (face), apsis_node_uid (face));
      apsis_node_set_text (&resized, "name", name);
      apsis_node_set_int (&resized, "size", apsis_node_int (font, "size"));
      apsis_node_set (&resized, "id", NULL);
      apsis_node_insert (plain, "fonts", -1, resized);
    }
}

static void
check_font (ApsisExpansion *expansion, const ApsisNode *node, const char *key)
{
  if (apsis_node_is_set (node, key) && font_named (expansion, node, key) == NULL)
    apsis_expansion_report (expansion, APSIS_SEVERITY_ERROR, "broken-reference",
                            _ ("There is no font “%s”. Choose another, or add it."), apsis_node_text (node, key));
}

void
apsis_expand_fonts (ApsisExpansion *expansion, ApsisNode **plain)
{
  for (guint i = 0; i < apsis_node_count (expansion->project, "languages"); i++)
    {
      const ApsisNode *language = expansion->subject = apsis_node_child (expansion->project, "languages", i);

      check_font (expansion, language, "font");
      for (guint j = 0; j < apsis_node_count (language, "fonts"); j++)
        {
          check_font (expansion, apsis_node_child (language, "fonts", j), "name");
          check_font (expansion, apsis_node_child (language, "fonts", j), "value");
        }
      if (font_named (expansion, language, "font") != NULL)
        add_sizes (expansion, plain, apsis_node_text (language, "font"));
    }
}

/* Text that stays as it is keeps a font that it names: that may be one of symbols, or of large digits. */
static void
use_font (const ApsisExpansion *expansion, ApsisNode **node, gboolean translated)
{
  const ApsisNode *other = apsis_node_child_named (expansion->language, "fonts", apsis_node_text (*node, "font"));
  const ApsisNode *face = font_named (expansion, expansion->language, "font");
  const ApsisNode *font = font_named (expansion, *node, "font");
  g_autofree char *name = NULL;

  if (other != NULL && font_named (expansion, other, "value") != NULL)
    name = g_strdup (apsis_node_text (other, "value"));
  else if (face != NULL && *apsis_node_text (*node, "font") == '\0')
    name = g_strdup (apsis_node_name (face));
  else if (face != NULL && font != NULL && translated)
    name = name_resized (face, font);
  if (name != NULL)
    apsis_node_set_text (node, "font", name);
}

void
apsis_use_language_fonts (const ApsisExpansion *expansion, ApsisNode **widget, gboolean translated)
{
  use_font (expansion, widget, translated);
  for (guint i = 0; apsis_node_has (*widget, "when") && i < apsis_node_count (*widget, "when"); i++)
    {
      g_autoptr (ApsisNode) when = apsis_node_ref (apsis_node_child (*widget, "when", i));

      if (apsis_node_is_set (when, "font"))
        use_font (expansion, &when, translated);
      apsis_node_set_child (widget, "when", i, when);
    }
}

static GHashTable *
gather_font_names (const GPtrArray *editions)
{
  GHashTable *names = apsis_string_set_new ();

  for (guint i = 0; i < editions->len; i++)
    {
      g_autoptr (GPtrArray) nodes = apsis_tree_collect (editions->pdata[i], NULL);

      for (guint j = 0; j < nodes->len; j++)
        if (apsis_node_has (nodes->pdata[j], "font"))
          g_hash_table_add (names, g_strdup (apsis_node_text (nodes->pdata[j], "font")));
    }
  return names;
}

void
apsis_drop_unused_language_fonts (GPtrArray *editions)
{
  g_autoptr (GHashTable) used = NULL;

  for (guint i = apsis_node_count (editions->pdata[0], "fonts"); i-- > 0;)
    {
      const ApsisNode *font = apsis_node_child (editions->pdata[0], "fonts", i);

      if (apsis_node_origin (font) == 0)
        break;
      if (used == NULL)
        used = gather_font_names (editions);
      if (g_hash_table_contains (used, apsis_node_name (font)))
        continue;
      for (guint j = 0; j < editions->len; j++)
        apsis_node_remove ((ApsisNode **) &editions->pdata[j], "fonts", i);
    }
}
