/* A bundle as host code sees it: the identifiers that the C, the Python and the report share. */
#pragma once

#include "bundle/bundle.h"

typedef enum
{
  APSIS_SETTER_NONE,
  APSIS_SETTER_TEXT,
  APSIS_SETTER_STATE,
  APSIS_SETTER_BOOL,
  APSIS_SETTER_NUMBER,
} ApsisSetter;

/* A variable, or all the widgets of one name. */
typedef struct
{
  const ApsisVariable *variable;
  char *identifier; /* lower case, and unique among the widgets */
  ApsisSetter setter;
  guint n_inputs;      /* a chart takes all its traces, also for a display that draws only the first */
  gboolean takes_text; /* although its setter takes a number */
  gboolean has_getter;
  GPtrArray *states; /* APSIS_SETTER_STATE: the identifiers of its states, "lamp_off", unique in the project */
} ApsisHostPlanWidget;

typedef struct
{
  const ApsisBundleScreen *screen;
  char *identifier;
  char *file; /* its name in screens/, with no extension */
} ApsisHostPlanScreen;

typedef struct
{
  const ApsisBundle *bundle; /* borrowed */
  const ApsisProgram *program;
  char *identifier; /* the project's: the files' name, and the prefix in C */
  guint baud;
  gboolean on_bus;    /* the project's channel is I²C */
  GHashTable *nodes;  /* the project's, by uid */
  GPtrArray *screens; /* ApsisHostPlanScreen */
  GPtrArray *widgets; /* ApsisHostPlanWidget, in the order of the program's variables */
  GPtrArray *scripts; /* identifiers, in the order of the project's scripts */
  GHashTable *names;  /* a folded name to its ApsisHostPlanWidget */
} ApsisHostPlan;

/* @bundle must have a program. */
ApsisHostPlan *apsis_host_plan_new (const ApsisBundle *bundle);
void apsis_host_plan_free (ApsisHostPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisHostPlan, apsis_host_plan_free)

/* NULL if a host does not know that name. */
const ApsisHostPlanWidget *apsis_host_plan_find (const ApsisHostPlan *plan, const char *name);
/* "set" or "push" */
const char *apsis_host_plan_verb (const ApsisHostPlanWidget *widget);
/* "bargraph, from 0 to 100", with nothing of the user's in it. */
char *apsis_host_plan_summary (const ApsisHostPlanWidget *widget);
/* "value", or "trace1, trace2 …", each between @before and @after. */
char *apsis_host_plan_list_values (const ApsisHostPlanWidget *widget, const char *before, const char *after);
