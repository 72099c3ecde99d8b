/* A widget's looks: its own, one for each “when”, and each of those disabled; and which of them shows. */
#pragma once

#include "compiler/values/lowering.h"

#define APSIS_HIDDEN (-1)

/* All the conditions on one widget, from itself and from the groups around it. Its arrays borrow the nodes. */
typedef struct
{
  GPtrArray *hiders, *disablers; /* nodes that have a "visible-if", or an "enabled-if" */
  GPtrArray *whens;              /* in the order in which they are tried */
  /* For a part that the compiler adds: it shows while this gives a condition that holds for .own. */
  ApsisTerm (*shows) (ApsisLowering *lowering, guint own);
  guint own;
} ApsisConditions;

/* @groups are the groups around @widget, the outermost first. NULL if it has no conditions. */
ApsisConditions *apsis_conditions_gather (const GPtrArray *groups, const ApsisNode *widget);
ApsisConditions *apsis_conditions_new_own (ApsisTerm (*shows) (ApsisLowering *lowering, guint own), guint own);
void apsis_conditions_free (ApsisConditions *conditions);
/* The same for widgets that change their looks together. */
char *apsis_conditions_describe (const ApsisConditions *conditions);

/* These take NULL for no conditions. Look 0 is the widget's own. */
guint apsis_count_looks (const ApsisConditions *conditions);
/* NULL for the widget's own keys. */
const ApsisNode *apsis_look_when (const ApsisConditions *conditions, guint look);
gboolean apsis_look_is_disabled (const ApsisConditions *conditions, guint look);
/* The look that shows at @moment, or APSIS_HIDDEN. */
int apsis_choose_look (ApsisScope *scope, const ApsisConditions *conditions, ApsisMoment moment);

/* A routine that gives one more than the look that shows, and so 0 while the widget is hidden. A condition that cannot
 * be read changes nothing. */
ApsisCode *apsis_lower_looks (ApsisLowering *lowering, const ApsisConditions *conditions);

/* @widget with the keys of @when, which may be NULL, and with what it takes from its variable. */
ApsisNode *apsis_widget_in_look (ApsisScope *scope, const ApsisNode *widget, const ApsisNode *when);
/* The value that @when gives @property of a widget; NULL, with an error, if the property does not take it. */
GVariant *apsis_when_dup_value (const ApsisNode *when, const ApsisProperty *property, GError **error);
