/* Gathering the text that a project shows in each font. */
#include "assets/used-text.h"

#include "base/files.h"
#include "base/text.h"
#include "project/tree.h"

static void
add_used (GHashTable *table, const ApsisNode *project, const ApsisNode *widget, const char *text)
{
  const ApsisNode *font = apsis_node_child_named (project, "fonts", apsis_node_text (widget, "font"));
  GString *used = g_hash_table_lookup (table, font);

  if (used == NULL)
    g_hash_table_insert (table, (gpointer) font, used = g_string_new (NULL));
  for (const char *at = text; *at != '\0'; at = g_utf8_next_char (at))
    if (!g_unichar_iscntrl (g_utf8_get_char (at)))
      apsis_text_add_once (used, g_utf8_get_char (at));
}

static void
add_widget_text (GHashTable *table, const ApsisNode *project, const ApsisNode *widget)
{
  static const char *const texts[] = { "text", "on-text", "unit" };

  for (guint i = 0; i < G_N_ELEMENTS (texts); i++)
    if (apsis_node_has (widget, texts[i]))
      add_used (table, project, widget, apsis_node_text (widget, texts[i]));
  if (apsis_node_has (widget, "max") || (apsis_node_has (widget, "format") && apsis_node_is_set (widget, "format")))
    add_used (table, project, widget, "0123456789.-");
}

static void
string_free (gpointer string)
{
  g_string_free (string, TRUE);
}

GHashTable *
apsis_used_text_gather (const ApsisNode *project)
{
  GHashTable *table = g_hash_table_new_full (NULL, NULL, NULL, string_free);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (project, NULL);
  g_autoptr (GPtrArray) writers = g_ptr_array_new ();

  for (guint i = 0; i < nodes->len; i++)
    if (apsis_node_has (nodes->pdata[i], "font"))
      {
        add_widget_text (table, project, nodes->pdata[i]);
        if (*apsis_node_name (nodes->pdata[i]) != '\0')
          g_ptr_array_add (writers, nodes->pdata[i]);
      }
  for (guint i = 0; i < nodes->len; i++)
    for (guint j = 0; apsis_node_has (nodes->pdata[i], "set") && j < writers->len; j++)
      if (apsis_names_match (apsis_node_name (writers->pdata[j]), apsis_node_text (nodes->pdata[i], "set")))
        add_used (table, project, writers->pdata[j], apsis_node_text (nodes->pdata[i], "value"));
  return table;
}

const char *
apsis_used_text_get (GHashTable *used, const ApsisNode *font)
{
  const GString *text = g_hash_table_lookup (used, font);

  return text != NULL ? text->str : "";
}
