/* The plain projects that one compilation works from. */
#include "compiler/expand/plain-projects.h"

#include "base/text.h"
#include "compiler/expand/editions.h"
#include "compiler/expand/language-fonts.h"
#include "compiler/ids.h"
#include "compiler/problems.h"
#include "project/project-target.h"

static void
add_edition (ApsisExpander *expander, const ApsisNode *project, guint edition, GPtrArray *plains, GPtrArray *problems,
             GHashTable *said)
{
  g_autoptr (GPtrArray) found = g_ptr_array_new ();

  g_ptr_array_add (plains, apsis_expand (expander, project, edition, found));
  for (guint i = 0; i < found->len; i++)
    {
      ApsisProblem *problem = found->pdata[i];

      if (g_hash_table_add (said, g_strdup_printf ("%u %s", problem->node, problem->message)))
        {
          apsis_problem_set_edition (problem, project, edition);
          g_ptr_array_add (problems, problem);
        }
      else
        apsis_problem_free (problem);
    }
}

/* A trimmed font is as high as the letters of all languages make it; a monochrome one shares its codes among them. */
static gboolean
depends_on_all_text (const ApsisNode *project)
{
  ApsisTarget target;

  for (guint i = 0; i < apsis_node_count (project, "fonts"); i++)
    if (apsis_node_bool (apsis_node_child (project, "fonts", i), "trim"))
      return TRUE;
  return !apsis_project_get_target (project, &target, NULL) || !apsis_target_can (&target, APSIS_CAN_COLOUR);
}

GPtrArray *
apsis_expand_editions (ApsisExpander *expander, const ApsisNode *project, guint edition, GPtrArray *problems)
{
  GPtrArray *plains = g_ptr_array_new_with_free_func ((GDestroyNotify) apsis_node_unref);
  g_autoptr (GHashTable) said = apsis_string_set_new ();
  guint count = apsis_editions_count (project), n_languages = MAX (apsis_node_count (project, "languages"), 1);
  gboolean all = edition == APSIS_ALL_EDITIONS;

  add_edition (expander, project, all ? 0 : edition, plains, problems, said);
  for (guint i = 1; all && count <= APSIS_MAX_EDITIONS && i < count; i++)
    add_edition (expander, project, i, plains, problems, said);
  for (guint i = 0; !all && i < n_languages && depends_on_all_text (project); i++)
    if (i != edition % n_languages)
      g_ptr_array_add (plains, apsis_expand (expander, project, edition - edition % n_languages + i, NULL));
  apsis_drop_unused_language_fonts (plains);
  for (guint i = 0; i < (all ? plains->len : 1); i++)
    apsis_project_assign_ids ((ApsisNode **) &plains->pdata[i]);
  return plains;
}
