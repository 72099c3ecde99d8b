/* Adding to the list of problems. */
#pragma once

#include "compiler/build.h"

/* A message is put after the name and place of what it is about. */

void apsis_report (ApsisBuild *build, ApsisSeverity severity, const char *code, const char *format, ...)
    G_GNUC_PRINTF (4, 5);
#define apsis_report_error(build, ...) apsis_report (build, APSIS_SEVERITY_ERROR, __VA_ARGS__)
#define apsis_report_warning(build, ...) apsis_report (build, APSIS_SEVERITY_WARNING, __VA_ARGS__)
/* Whether the target has @command. If not, it reports why, and then @outcome, a sentence. */
gboolean apsis_build_needs (ApsisBuild *build, ApsisCommandId command, ApsisSeverity severity, const char *outcome);
/* The child of the project's @list that @node's @property names. NULL if it names none, or after reporting. */
const ApsisNode *apsis_build_follow (ApsisBuild *build, const ApsisNode *node, const char *property, const char *list);
/* “Label “temp”” */
char *apsis_describe_node (const ApsisNode *node);
/* The same for one of a component's nodes, as @instance on a screen shows it. */
char *apsis_describe_placed (const ApsisNode *node, const ApsisNode *component, const ApsisNode *instance);
/* Says in its message which theme and language it is in, unless those are the first. */
void apsis_problem_set_edition (ApsisProblem *problem, const ApsisNode *source, guint edition);

/* Notes it if sources disagree about @command. */
void apsis_note_if_disputed (ApsisBuild *build, const ApsisCommand *command);
/* The build's present output, for the emitters of protocol/writer.h. It notes the disputed commands. */
ApsisWriter apsis_out (ApsisBuild *build);
