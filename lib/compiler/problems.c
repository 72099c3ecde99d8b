/* Adding to the list of problems. */
#include "compiler/problems.h"

#include "compiler/expand/editions.h"
#include "compiler/expand/origins.h"
#include "project/tree.h"

#define MAX_QUOTED 24

char *
apsis_describe_node (const ApsisNode *node)
{
  const char *label = _ (apsis_node_kind (node)->label);
  const char *name = apsis_node_name (node);
  g_autofree char *start = NULL;
  if (*name == '\0' && apsis_node_has (node, "text"))
    name = start =
        g_strdelimit (g_utf8_substring (apsis_node_text (node, "text"), 0,
                                        MIN (g_utf8_strlen (apsis_node_text (node, "text"), -1), MAX_QUOTED)),
                      "\a\b\t\n\r\033", ' ');
  /* Translators: a kind of thing and its name, as in: Label “temp”. */
  if (*name != '\0')
    return g_strdup_printf (_ ("%s “%s”"), label, name);
  if (apsis_node_has (node, "x"))
    return g_strdup_printf (_ ("%s at %d, %d"), label, apsis_node_int (node, "x"), apsis_node_int (node, "y"));
  return g_strdup (label);
}

char *
apsis_describe_placed (const ApsisNode *node, const ApsisNode *component, const ApsisNode *instance)
{
  g_autofree char *part = apsis_describe_node (node);
  g_autofree char *whole = apsis_describe_node (instance);

  /* Translators: as in: Label “volts” of component “channel” in Instance “ch2”. */
  return g_strdup_printf (_ ("%s of component “%s” in %s"), part, apsis_node_name (component), whole);
}

/* Points @problem at what the user wrote. */
static char *
describe_subject (const ApsisBuild *build, ApsisProblem *problem)
{
  guint origin = apsis_node_origin (build->node);
  const ApsisNode *component = origin != 0 ? apsis_tree_ancestor (build->source, origin, "component") : NULL;

  if (component == NULL)
    return apsis_describe_node (build->node);
  problem->node = apsis_expanded_find_source (build->project, problem->node, &problem->origin);
  return apsis_describe_placed (apsis_tree_find (component, origin, NULL), component,
                                apsis_tree_find (build->source, problem->node, NULL));
}

static void
add_problem (GPtrArray *problems, ApsisProblem problem)
{
  g_ptr_array_add (problems, g_memdup2 (&problem, sizeof problem));
}

void
apsis_problem_set_edition (ApsisProblem *problem, const ApsisNode *source, guint edition)
{
  g_autofree char *where = apsis_edition_describe (source, edition);
  g_autofree char *message = problem->message;

  problem->edition = edition;
  problem->message = g_strconcat (where, message, NULL);
}

void
apsis_report (ApsisBuild *build, ApsisSeverity severity, const char *code, const char *format, ...)
{
  ApsisProblem problem = { .severity = severity, .code = code };
  const ApsisNode *screen = build->scene != NULL ? build->scene->node : NULL;
  g_autofree char *sentence = NULL;
  g_autofree char *subject = NULL;
  va_list values;

  va_start (values, format);
  sentence = g_strdup_vprintf (format, values);
  va_end (values);
  if (build->piece != NULL)
    {
      problem.message = g_steal_pointer (&sentence);
      add_problem (build->piece->problems, problem);
      return;
    }

  /* What is wrong with a background screen's widget, or with a command, is said once. */
  problem.node = build->node != NULL ? apsis_node_uid (build->node) : 0;
  problem.screen = screen != NULL ? apsis_node_uid (screen) : 0;
  if (!g_hash_table_add (build->reported,
                         g_strdup_printf ("%u %s", g_str_equal (code, "disputed") ? 0 : problem.node, sentence)))
    return;
  subject = build->node != NULL ? describe_subject (build, &problem) : NULL;
  if (subject != NULL && screen != NULL && screen != build->node)
    {
      const ApsisNode *home = apsis_build_find_home (build, build->node);

      problem.screen = apsis_node_uid (home);
      problem.message = g_strdup_printf (_ ("%s on screen “%s”: %s"), subject, apsis_node_name (home), sentence);
    }
  else
    problem.message = subject != NULL ? g_strdup_printf ("%s: %s", subject, sentence) : g_steal_pointer (&sentence);
  apsis_problem_set_edition (&problem, build->source, build->edition);
  add_problem (build->bundle->problems, problem);
}

void
apsis_note_if_disputed (ApsisBuild *build, const ApsisCommand *command)
{
  if (command->evidence == APSIS_DISPUTED && !command->overridden)
    apsis_report (
        build, APSIS_SEVERITY_NOTE, "disputed",
        _ ("Sources disagree about the bytes of %s; Apsis follows the manual’s command page. “apsis-cli selftest” tries it on your display."),
        command->name);
}

static void
on_wrote (gpointer build, const ApsisCommand *command)
{
  apsis_note_if_disputed (build, command);
}

ApsisWriter
apsis_out (ApsisBuild *build)
{
  return (ApsisWriter){ .set = build->commands, .bytes = build->out, .wrote = on_wrote, .data = build };
}

gboolean
apsis_build_needs (ApsisBuild *build, ApsisCommandId command, ApsisSeverity severity, const char *outcome)
{
  const ApsisCommand *other = apsis_command_get_any (build->target.model->dialect, command);
  g_autofree char *why = NULL;

  if (apsis_build_has (build, command))
    return TRUE;
  why = other != NULL ? apsis_command_explain_absence (other, &build->target)
                      : g_strdup_printf (_ ("A %s has no such command as %s."), build->target.model->name,
                                         apsis_command_names[command]);
  apsis_report (build, severity, other != NULL && other->since > build->target.firmware ? "too-new" : "unsupported",
                "%s %s", why, outcome);
  return FALSE;
}

const ApsisNode *
apsis_build_follow (ApsisBuild *build, const ApsisNode *node, const char *property, const char *list)
{
  const char *name = apsis_node_text (node, property);
  const ApsisNode *found = apsis_node_child_named (build->project, list, name);

  if (found != NULL || *name == '\0')
    return found;
  apsis_report_error (build, "broken-reference",
                      g_str_equal (list, "fonts")     ? _ ("There is no font “%s”. Choose another, or add it.")
                      : g_str_equal (list, "images")  ? _ ("There is no picture “%s”. Choose another, or add it.")
                      : g_str_equal (list, "screens") ? _ ("There is no screen “%s”. Choose another, or add it.")
                                                      : _ ("There is no script “%s”. Choose another, or add it."),
                      name);
  return NULL;
}
