/* Finding things in a project by their names and texts. */
#pragma once

#include "project/node.h"

typedef struct
{
  const ApsisNode *node;   /* a widget, or a child of the project such as a screen or a variable */
  const ApsisNode *holder; /* a widget's screen or component; otherwise NULL */
  const char *text;        /* the text that matched, perhaps of a menu's item; NULL where the name did */
} ApsisMatch;

/* The ApsisMatch of all whose name or text holds @wanted, in any letter case; those in the node @first come first. They
 * borrow from @project. */
GArray *apsis_project_search (const ApsisNode *project, const char *wanted, guint first);
