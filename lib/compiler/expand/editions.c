/* A project's editions: each of its themes in each of its languages. */
#include "compiler/expand/editions.h"

#include "base/error.h"
#include "base/files.h"
#include "base/i18n.h"
#include "base/limits.h"
#include "project/tree.h"

static guint
count_of (const ApsisNode *project, const char *list)
{
  return MAX (apsis_node_count (project, list), 1);
}

guint
apsis_editions_count (const ApsisNode *project)
{
  return count_of (project, "themes") * count_of (project, "languages");
}

guint
apsis_edition_of (const ApsisNode *project, guint theme, guint language)
{
  guint n_languages = count_of (project, "languages");

  return (theme < count_of (project, "themes") ? theme : 0) * n_languages + (language < n_languages ? language : 0);
}

const ApsisNode *
apsis_edition_theme (const ApsisNode *project, guint edition)
{
  guint index = edition / count_of (project, "languages") % count_of (project, "themes");

  return apsis_node_is_set (project, "themes") ? apsis_node_child (project, "themes", index) : NULL;
}

const ApsisNode *
apsis_edition_language (const ApsisNode *project, guint edition)
{
  guint index = edition % count_of (project, "languages");

  return apsis_node_is_set (project, "languages") ? apsis_node_child (project, "languages", index) : NULL;
}

char *
apsis_edition_describe (const ApsisNode *project, guint edition)
{
  const ApsisNode *theme = apsis_edition_theme (project, edition);
  const ApsisNode *language = apsis_edition_language (project, edition);

  if (edition == 0)
    return g_strdup ("");
  if (theme == apsis_edition_theme (project, 0))
    return g_strdup_printf (_ ("In language “%s”: "), apsis_node_name (language));
  if (language == apsis_edition_language (project, 0))
    return g_strdup_printf (_ ("In theme “%s”: "), apsis_node_name (theme));
  return g_strdup_printf (_ ("In theme “%s” and language “%s”: "), apsis_node_name (theme), apsis_node_name (language));
}

const char *
apsis_colour_resolve (const ApsisNode *project, const ApsisNode *theme, const char *text, GError **error)
{
  const char *first = text;

  for (guint depth = 0; *text == '@'; depth++)
    {
      const ApsisNode *colour = theme != NULL ? apsis_node_child_named (theme, "colours", text + 1) : NULL;

      if (colour == NULL)
        colour = apsis_node_child_named (project, "colours", text + 1);
      if (colour == NULL)
        return apsis_fail_null (error, G_IO_ERROR_NOT_FOUND, _ ("There is no colour “%s”. Choose another, or add it."),
                                text + 1);
      if (depth == APSIS_MAX_NESTING)
        return apsis_fail_null (
            error, G_IO_ERROR_INVALID_DATA,
            _ ("The colour “%s” leads to names that refer to each other. Give one of them a value."), first + 1);
      text = apsis_node_text (colour, "value");
    }
  return text;
}
