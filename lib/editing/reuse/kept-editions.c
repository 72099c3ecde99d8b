/* Leaving out themes and languages, and the fonts that only those use. */
#include "editing/reuse/kept-editions.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "compiler/expand/renames.h"
#include "project/tree.h"

static gboolean
quotes (const char *expression, const char *name)
{
  g_auto (GStrv) parts = g_strsplit_set (expression, "'\"", -1);

  for (guint i = 0; parts[i] != NULL; i++)
    if (i % 2 == 1 && apsis_names_match (parts[i], name))
      return TRUE;
  return FALSE;
}

static gboolean
is_named (const GPtrArray *nodes, const char *name)
{
  for (guint i = 0; i < nodes->len; i++)
    {
      const ApsisNode *node = nodes->pdata[i];
      gboolean gives_value = apsis_node_has (node, "set") || apsis_node_has_role (node, "argument")
                             || apsis_node_has_role (node, "parameter");

      if (gives_value
          && (apsis_names_match (apsis_node_text (node, "value"), name)
              || quotes (apsis_node_text (node, "value"), name)))
        return TRUE;
      for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
        if (property->flags & APSIS_PROPERTY_EXPRESSION && quotes (apsis_node_text (node, property->name), name))
          return TRUE;
    }
  return FALSE;
}

static gboolean
refuse_name (const ApsisNode *project, const char *list, const char *name, GError **error)
{
  g_autoptr (GString) known = g_string_new (NULL);
  gboolean theme = g_str_equal (list, "themes");

  for (guint i = 0; i < apsis_node_count (project, list); i++)
    g_string_append_printf (known, "%s%s", i > 0 ? ", " : "", apsis_node_name (apsis_node_child (project, list, i)));
  if (known->len == 0)
    return apsis_fail (error, G_IO_ERROR_NOT_FOUND, "%s",
                       theme ? _ ("The project has no themes.") : _ ("The project has no languages."));
  return apsis_fail (error, G_IO_ERROR_NOT_FOUND,
                     theme ? _ ("There is no theme “%s”. The themes are: %s.")
                           : _ ("There is no language “%s”. The languages are: %s."),
                     name, known->str);
}

/* The fonts that only the languages left out have a use for. */
static void
drop_fonts (ApsisNode **project, const ApsisNode *before)
{
  for (guint i = apsis_node_count (*project, "fonts"); i-- > 0;)
    {
      const char *name = apsis_node_name (apsis_node_child (*project, "fonts", i));
      g_autoptr (GPtrArray) had = apsis_tree_find_uses (before, "font", name);
      g_autoptr (GPtrArray) has = apsis_tree_find_uses (*project, "font", name);
      g_autoptr (GPtrArray) given = apsis_find_arguments_naming (*project, apsis_node_child (*project, "fonts", i));

      if (had->len > 0 && has->len + given->len == 0)
        apsis_node_remove (project, "fonts", i);
    }
}

gboolean
apsis_project_keep_only (ApsisNode **project, const char *list, const char *names, GError **error)
{
  const ApsisNode *before = *project;
  g_autoptr (GPtrArray) kept = g_ptr_array_new ();
  g_auto (GStrv) wanted = g_strsplit (names, ",", -1);

  for (char **name = wanted; *name != NULL; name++)
    {
      const ApsisNode *node = apsis_node_child_named (before, list, g_strstrip (*name));

      if (node == NULL)
        return refuse_name (before, list, *name, error);
      if (!g_ptr_array_find (kept, node, NULL))
        g_ptr_array_add (kept, (gpointer) node);
    }
  if (kept->len == 0)
    return refuse_name (before, list, "", error);
  apsis_project_keep_nodes (project, list, kept);
  return TRUE;
}

void
apsis_project_keep_nodes (ApsisNode **project, const char *list, const GPtrArray *kept)
{
  g_autoptr (ApsisNode) before = apsis_node_ref (*project);
  g_autoptr (GPtrArray) nodes = apsis_tree_collect (before, NULL);

  while (apsis_node_is_set (*project, list))
    apsis_node_remove (project, list, 0);
  for (guint i = 0; i < kept->len; i++)
    apsis_node_insert (project, list, -1, kept->pdata[i]);
  for (guint i = 0; i < apsis_node_count (before, list); i++)
    {
      const ApsisNode *node = apsis_node_child (before, list, i);
      g_autoptr (ApsisNode) double_of_first = NULL;

      if (g_ptr_array_find ((GPtrArray *) kept, node, NULL) || !is_named (nodes, apsis_node_name (node)))
        continue;
      double_of_first = apsis_node_duplicate (kept->pdata[0]);
      apsis_node_set_text (&double_of_first, "name", apsis_node_name (node));
      apsis_node_insert (project, list, -1, double_of_first);
    }
  drop_fonts (project, before);
}
