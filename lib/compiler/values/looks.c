/* A widget's looks. */
#include "compiler/values/looks.h"

#include "base/text.h"
#include "compiler/values/expression.h"
#include "compiler/widget-class.h"
#include "program/trial.h"

#include <math.h>

/* A group's “when” is for those of its widgets that have one of its keys. */
static gboolean
changes (const ApsisNode *when, const ApsisNode *widget)
{
  for (const ApsisProperty *property = apsis_node_kind (when)->properties + 1; property->name != NULL; property++)
    if (apsis_node_is_set (when, property->name) && apsis_node_has (widget, property->name))
      return TRUE;
  return FALSE;
}

static gboolean
has_conditions (const ApsisNode *node)
{
  return apsis_node_is_set (node, "visible-if") || apsis_node_is_set (node, "enabled-if")
         || apsis_node_is_set (node, "when");
}

ApsisConditions *
apsis_conditions_new_own (ApsisTerm (*shows) (ApsisLowering *lowering, guint own), guint own)
{
  ApsisConditions *conditions = g_new (ApsisConditions, 1);

  *conditions = (ApsisConditions){ .hiders = g_ptr_array_new (),
                                   .disablers = g_ptr_array_new (),
                                   .whens = g_ptr_array_new (),
                                   .shows = shows,
                                   .own = own };
  return conditions;
}

ApsisConditions *
apsis_conditions_gather (const GPtrArray *groups, const ApsisNode *widget)
{
  gboolean any = has_conditions (widget);
  ApsisConditions *conditions;

  for (guint i = 0; !any && i < groups->len; i++)
    any = has_conditions (groups->pdata[i]);
  if (!any)
    return NULL;
  conditions = apsis_conditions_new_own (NULL, 0);
  for (guint i = groups->len + 1; i-- > 0;)
    {
      const ApsisNode *node = i == groups->len ? widget : groups->pdata[i];

      if (apsis_node_is_set (node, "visible-if"))
        g_ptr_array_add (conditions->hiders, (gpointer) node);
      if (apsis_node_is_set (node, "enabled-if") && apsis_widget_is (widget, APSIS_WIDGET_CONTROL))
        g_ptr_array_add (conditions->disablers, (gpointer) node);
      for (guint j = 0; j < apsis_node_count (node, "when"); j++)
        if (node == widget || changes (apsis_node_child (node, "when", j), widget))
          g_ptr_array_add (conditions->whens, (gpointer) apsis_node_child (node, "when", j));
    }
  if (conditions->hiders->len + conditions->disablers->len + conditions->whens->len == 0)
    g_clear_pointer (&conditions, apsis_conditions_free);
  return conditions;
}

void
apsis_conditions_free (ApsisConditions *conditions)
{
  g_ptr_array_unref (conditions->hiders);
  g_ptr_array_unref (conditions->disablers);
  g_ptr_array_unref (conditions->whens);
  g_free (conditions);
}

char *
apsis_conditions_describe (const ApsisConditions *conditions)
{
  const GPtrArray *lists[] = { conditions->hiders, conditions->disablers, conditions->whens };
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < G_N_ELEMENTS (lists); i++)
    for (guint j = 0; j < lists[i]->len; j++)
      g_string_append_printf (text, "%u:%u ", i, apsis_node_uid (lists[i]->pdata[j]));
  if (conditions->shows != NULL)
    g_string_append_printf (text, "own %u", conditions->own);
  return g_string_free (text, FALSE);
}

guint
apsis_count_looks (const ApsisConditions *conditions)
{
  return conditions == NULL ? 1 : (conditions->whens->len + 1) * (conditions->disablers->len > 0 ? 2 : 1);
}

const ApsisNode *
apsis_look_when (const ApsisConditions *conditions, guint look)
{
  guint index = conditions != NULL ? look % (conditions->whens->len + 1) : 0;

  return index > 0 ? conditions->whens->pdata[index - 1] : NULL;
}

gboolean
apsis_look_is_disabled (const ApsisConditions *conditions, guint look)
{
  return conditions != NULL && look > conditions->whens->len;
}

static ApsisTerm
condition_of (ApsisLowering *lowering, const ApsisNode *node, const char *key, gboolean otherwise)
{
  ApsisTerm term;

  return apsis_lower_condition (lowering, apsis_node_text (node, key), &term, NULL) ? term : apsis_constant (otherwise);
}

ApsisCode *
apsis_lower_looks (ApsisLowering *lowering, const ApsisConditions *conditions)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 0);
  ApsisTerm first = apsis_constant (1);

  if (conditions->shows != NULL)
    {
      apsis_code_result (code, conditions->shows (lowering, conditions->own));
      return code;
    }
  for (guint i = 0; i < conditions->hiders->len; i++)
    apsis_code_return_if (code, apsis_not (condition_of (lowering, conditions->hiders->pdata[i], "visible-if", TRUE)));
  if (conditions->disablers->len > 0)
    {
      ApsisCell start = apsis_code_let (code, first);

      for (guint i = 0; i < conditions->disablers->len; i++)
        apsis_code_store (code, start,
                          apsis_choose (condition_of (lowering, conditions->disablers->pdata[i], "enabled-if", TRUE),
                                        apsis_load (start), apsis_constant (conditions->whens->len + 2)));
      first = apsis_load (start);
    }
  for (guint i = 0; i < conditions->whens->len; i++)
    {
      apsis_code_if (code, condition_of (lowering, conditions->whens->pdata[i], "if", FALSE));
      apsis_code_result (code, apsis_plus (first, i + 1));
      apsis_code_end (code);
    }
  apsis_code_result (code, first);
  return code;
}

int
apsis_choose_look (ApsisScope *scope, const ApsisConditions *conditions, ApsisMoment moment)
{
  g_autoptr (ApsisLowering) lowering = conditions != NULL ? apsis_lowering_new (scope, NULL, moment) : NULL;
  double look = lowering != NULL
                    ? apsis_code_try (lowering->init, apsis_lower_looks (lowering, conditions), APSIS_DIALECT_GLK, NULL)
                    : 1;

  return isnan (look) ? 0 : (int) look - 1;
}

GVariant *
apsis_when_dup_value (const ApsisNode *when, const ApsisProperty *property, GError **error)
{
  g_autoptr (GVariant) given = apsis_node_dup_value (when, property->name);
  /* One key is a number in some kinds, and true or false in others. */
  g_autoptr (GVariant) read = apsis_kind_find (apsis_node_kind (when), property->name)->flags & APSIS_PROPERTY_LITERAL
                                  ? g_variant_parse (G_VARIANT_TYPE (apsis_property_variant_type (property)),
                                                     apsis_node_text (when, property->name), NULL, NULL, NULL)
                                  : NULL;

  return apsis_property_check (property, read != NULL ? read : given, error);
}

static gboolean
lacks (const ApsisNode *widget, const char *key)
{
  return apsis_node_has (widget, key) && !apsis_node_is_set (widget, key);
}

static void
take_from_variable (ApsisNode **widget, const ApsisVariable *variable)
{
  static const char *const formats[] = { "0", "0.0", "0.00", "0.000", "0.0000" };

  if (lacks (*widget, "min") && isfinite (variable->minimum))
    apsis_node_set_number (widget, "min", variable->minimum);
  if (lacks (*widget, "max") && isfinite (variable->maximum))
    apsis_node_set_number (widget, "max", variable->maximum);
  if (lacks (*widget, "format") && variable->decimals >= 0 && variable->choices == NULL)
    apsis_node_set_text (widget, "format", formats[variable->decimals]);
  if (lacks (*widget, "unit") && *variable->unit != '\0')
    apsis_node_set_text (widget, "unit", variable->unit);
}

ApsisNode *
apsis_widget_in_look (ApsisScope *scope, const ApsisNode *widget, const ApsisNode *when)
{
  ApsisNode *node = apsis_node_ref (widget);
  const char *reference = apsis_scope_reference_of (scope, widget);
  const ApsisDeclaration *shown = reference != NULL ? apsis_scope_follow (scope, reference) : NULL;

  for (const ApsisProperty *property = apsis_node_kind (widget)->properties; when != NULL && property->name != NULL;
       property++)
    if (apsis_node_has_set (when, property->name))
      {
        g_autoptr (GVariant) value = apsis_when_dup_value (when, property, NULL);

        if (value != NULL)
          apsis_node_set (&node, property->name, value);
      }
  if (reference != NULL && !apsis_node_is_set (node, "variable"))
    apsis_node_set_text (&node, "variable", reference);
  if (shown != NULL)
    take_from_variable (&node, shown->variable);
  return node;
}
