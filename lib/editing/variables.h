/* The editor's rules for variables: new ones, what may be typed in an expression, and what needs a host. */
#pragma once

#include "compiler/values/scope.h"

/* A variable with a name like @wanted that is new in @project. With @user, a widget or anything else that is to refer
 * to it, it has the type, range and unit that suit that. */
ApsisNode *apsis_variable_node_new (const ApsisNode *project, const char *wanted, const ApsisNode *user);
/* Takes from @widget the range, decimals and unit that @variable, which was made for it, now has, so that it follows
 * the variable's. */
void apsis_widget_hand_over (ApsisNode **widget, const ApsisNode *variable);

/* Whether @property names one variable, and does not compute. */
gboolean apsis_property_names_variable (const ApsisProperty *property);
/* Whether @text will do for an expression @property of @node. An empty one always does. */
gboolean apsis_expression_suits (ApsisScope *scope, const ApsisNode *node, const ApsisProperty *property,
                                 const char *text, GError **error);

typedef struct
{
  char *text, *detail;
} ApsisSuggestion;

/* ApsisSuggestion: what could stand in the place of the last word of @typed, which begins at the byte @start. */
GPtrArray *apsis_expression_suggest (ApsisScope *scope, const ApsisNode *node, const ApsisProperty *property,
                                     const char *typed, gsize *start);

/* Whether a display that runs scripts still cannot do alone all that the widget asks for. */
gboolean apsis_widget_needs_host (ApsisScope *scope, const ApsisNode *widget);

/* The key that holds what a widget says on the canvas. */
const char *apsis_widget_typed_key (const ApsisNode *widget);
/* Gives it what the user typed there. In a new label a number is a reading's sample, with its decimals and unit. */
void apsis_widget_set_typed (ApsisNode **widget, const char *text);
