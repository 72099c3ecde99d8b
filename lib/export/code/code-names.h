/* A bundle as host code sees it: identifiers, and the tables that the C and the Python share. */
#pragma once

#include "bundle/bundle.h"

/* Where widgets of one name differ, the later of these serves. */
typedef enum
{
  APSIS_SETTER_NONE,
  APSIS_SETTER_TEXT,
  APSIS_SETTER_STATE,
  APSIS_SETTER_BOOL,
  APSIS_SETTER_NUMBER,
} ApsisSetter;

/* All the widgets of one name. */
typedef struct
{
  guint index;
  const char *name;
  char *identifier;         /* lower case, and unique among the widgets */
  const ApsisBinding *main; /* the one that decides the setter's type, or else the first */
  ApsisSetter setter;
  guint n_inputs;
  gboolean takes_text; /* although its setter takes a number */
  GPtrArray *states;   /* APSIS_SETTER_STATE: the identifiers of its states, "lamp_off", unique in the project */
} ApsisHostPlanWidget;

/* A binding, once, however many screens have it. */
typedef struct
{
  const ApsisBinding *binding;
  const ApsisHostPlanWidget *widget;
  int font; /* its place in the plan's fonts, or -1 */
} ApsisHostPlanRow;

typedef struct
{
  const ApsisBundleScreen *screen;
  char *identifier;
  char *file;    /* its name in screens/, with no extension */
  GBytes *bytes; /* what a host sends to show it */
  GArray *rows;  /* guint: places in the plan's rows */
} ApsisHostPlanScreen;

typedef struct
{
  gunichar character;
  guint8 code, width;
} ApsisHostPlanGlyph;

typedef struct
{
  const ApsisBundle *bundle; /* borrowed */
  char *identifier;          /* the project's: the files' name, and the prefix in C */
  guint baud;
  GHashTable *nodes;  /* the project's, by uid */
  GPtrArray *screens; /* ApsisHostPlanScreen */
  GPtrArray *widgets; /* ApsisHostPlanWidget */
  GPtrArray *rows;    /* ApsisHostPlanRow */
  GPtrArray *fonts;   /* each a GArray of ApsisHostPlanGlyph, by character */
} ApsisHostPlan;

ApsisHostPlan *apsis_host_plan_new (const ApsisBundle *bundle);
void apsis_host_plan_free (ApsisHostPlan *plan);
G_DEFINE_AUTOPTR_CLEANUP_FUNC (ApsisHostPlan, apsis_host_plan_free)

const ApsisHostPlanWidget *apsis_host_plan_widget_of (const ApsisHostPlan *plan, const ApsisHostPlanScreen *screen,
                                                      guint binding);
/* "set" or "push" */
const char *apsis_host_plan_verb (const ApsisHostPlanWidget *widget);
/* "bargraph, 0 to 100", with nothing of the user's in it. */
char *apsis_host_plan_summary (const ApsisHostPlanWidget *widget);
/* The number that picks `state`, as an expression in both C and Python. */
char *apsis_host_plan_state_formula (const ApsisHostPlanWidget *widget);
/* "value", or "trace1, trace2 …", each between @before and @after. */
char *apsis_host_plan_list_values (const ApsisHostPlanWidget *widget, const char *before, const char *after);
/* How many numbers it takes; 0 if it has no value. */
guint apsis_host_plan_count_inputs (const ApsisBinding *binding);
/* What the host sends before the start screen. Borrowed; NULL for nothing. */
GBytes *apsis_host_plan_startup (const ApsisHostPlan *plan);
