/* Telling where an expansion is, for problems. */
#include "compiler/expand/expansion.h"

#include "compiler/problems.h"

static const ApsisNode *
instance_on_screen (const ApsisFrame *frame)
{
  while (frame->outer != NULL)
    frame = frame->outer;
  return frame->instance;
}

guint
apsis_expansion_locate (const ApsisExpansion *expansion, guint *origin)
{
  *origin = expansion->frame != NULL ? apsis_node_uid (expansion->subject) : 0;
  return apsis_node_uid (expansion->frame != NULL ? instance_on_screen (expansion->frame) : expansion->subject);
}

static char *
describe_subject (const ApsisExpansion *expansion)
{
  const ApsisFrame *frame = expansion->frame;
  g_autofree char *subject =
      frame != NULL ? apsis_describe_placed (expansion->subject, frame->component, instance_on_screen (frame))
                    : apsis_describe_node (expansion->subject);

  if (expansion->screen != NULL && expansion->screen != expansion->subject)
    return g_strdup_printf (_ ("%s on screen “%s”"), subject, apsis_node_name (expansion->screen));
  return g_steal_pointer (&subject);
}

void
apsis_expansion_report (ApsisExpansion *expansion, ApsisSeverity severity, const char *code, const char *format, ...)
{
  ApsisProblem problem = { .severity = severity, .code = code };
  g_autofree char *sentence = NULL;
  g_autofree char *subject = NULL;
  va_list values;

  expansion->n_unsettled++;
  if (expansion->problems == NULL)
    return;
  va_start (values, format);
  sentence = g_strdup_vprintf (format, values);
  va_end (values);
  subject = describe_subject (expansion);
  problem.screen = expansion->screen != NULL ? apsis_node_uid (expansion->screen) : 0;
  problem.node = apsis_expansion_locate (expansion, &problem.origin);
  problem.message = g_strdup_printf ("%s: %s", subject, sentence);
  g_ptr_array_add (expansion->problems, g_memdup2 (&problem, sizeof problem));
}
