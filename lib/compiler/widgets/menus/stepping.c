/* What the widgets share that let the operator step through values. */
#include "compiler/widgets/menus/stepping.h"

#include "compiler/values/expression.h"
#include "compiler/values/grid.h"

#include <math.h>

/* A number that keeps all its decimals is rounded to so many at each step, or tenths would not add up. */
#define FINEST 6
/* What is allowed for a number that has no limit. */
#define UNLIMITED 9999

void
apsis_take_operator (ApsisBuild *build)
{
  build->piece->shows_value = TRUE;
  if (apsis_build_can (build, APSIS_CAN_TOUCH))
    build->piece->listens = APSIS_RT_BY_TOUCH;
  else if (!apsis_build_can (build, APSIS_CAN_KEYPAD))
    apsis_report_warning (build, "unsupported", _ ("A %s has no keys and no touch screen, so nobody can work it."),
                          build->target.model->name);
}

void
apsis_report_too_small (ApsisBuild *build)
{
  if (apsis_rect_overlaps (build->piece->box, build->screen))
    apsis_report_error (build, "clipped-text", _ ("It is too small for its font. Make it larger."));
}

void
apsis_report_namesake (ApsisBuild *build)
{
  apsis_report_error (build, "name-taken",
                      _ ("Another widget has the same name and other choices. Rename one of them."));
}

static const ApsisVariable *
follow (ApsisBuild *build, const char *reference)
{
  const ApsisDeclaration *shown = apsis_check_reference (build->scope, reference, FALSE, NULL)
                                      ? apsis_scope_follow (build->scope, reference)
                                      : NULL;
  ApsisPens pens = { 0 };

  if (shown != NULL && apsis_widget_class (build->piece->node)->shows >> shown->variable->type & 1)
    return shown->variable;
  apsis_pens_init (&pens, build, "");
  apsis_pens_paint_frame (&pens, build, NULL);
  apsis_pens_clear (&pens);
  return NULL;
}

const ApsisVariable *
apsis_bind_variable (ApsisBuild *build, ApsisDeclaration **own)
{
  const ApsisNode *node = build->piece->node;
  const ApsisBinding *binding = apsis_bind (build, APSIS_VALUE_NUMBER, -1);
  const char *reference = apsis_node_text (node, "variable");
  g_autoptr (GError) error = NULL;
  double numbers[APSIS_MAX_INPUTS];

  if (*reference != '\0')
    return follow (build, reference);
  *own = apsis_declare_widget (node, binding->name);
  if ((*own)->starts != NULL && !apsis_variable_parse ((*own)->variable, (*own)->starts[0], numbers, &error))
    apsis_report_error (build, "value", "%s", error->message);
  return (*own)->variable;
}

void
apsis_declare_choices (const ApsisNode *node, ApsisDeclaration *declaration)
{
  ApsisVariable *variable = declaration->variable;

  variable->type = APSIS_VARIABLE_CHOICE;
  variable->choices = apsis_node_dup_texts (node, "choices");
  apsis_declaration_set_start (declaration, apsis_node_is_set (node, "value") ? apsis_node_text (node, "value")
                                                                              : variable->choices[0]);
}

gboolean
apsis_offers_own (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  static const char *const own[] = { "choices", "captions", "value", "sample", NULL };

  return !apsis_node_is_set (node, "variable") || !g_strv_contains (own, property->name);
}

ApsisTerm
apsis_is_press_or_repeat (void)
{
  return apsis_or (apsis_phase_is (APSIS_RT_PRESS), apsis_phase_is (APSIS_RT_REPEAT));
}

ApsisTerm
apsis_role_is (int role)
{
  return apsis_is (ARGUMENT (1), role);
}

ApsisTerm
apsis_role_step (int onward, int back)
{
  return apsis_subtract (apsis_role_is (onward), apsis_role_is (back));
}

void
apsis_code_repeat_while_held (ApsisCode *code)
{
  apsis_code_if (code, apsis_phase_is (APSIS_RT_PRESS));
  apsis_code_op (code, APSIS_RT_OP_REPEAT);
  apsis_code_end (code);
}

void
apsis_code_tell_chosen (ApsisCode *code, int name)
{
  for (int down = 1; down >= 0; down--)
    apsis_code_event (code, APSIS_RT_EVENT_BUTTON, name, apsis_constant (APSIS_RT_NONE), apsis_constant (down));
}

ApsisCode *
apsis_lower_stepping (ApsisLowering *lowering, const ApsisVariable *variable)
{
  ApsisCode *code = apsis_code_new (lowering->codes, 2);
  int decimals = variable->decimals >= 0 ? variable->decimals : FINEST;
  double step = variable->choices != NULL ? 1 : MAX (variable->step > 0 ? variable->step : 1, 1 / pow (10, decimals));
  ApsisEnds ends = apsis_variable_ends (variable);
  ApsisTerm next = apsis_choose (apsis_known (ARGUMENT (0)), apsis_add (ARGUMENT (0), apsis_times (ARGUMENT (1), step)),
                                 apsis_constant (0));

  apsis_code_result (code, variable->choices != NULL
                               ? apsis_modulo (next, apsis_constant (variable->maximum + 1))
                               : apsis_clamp (apsis_round (next, decimals), ends.minimum, ends.maximum));
  return code;
}

void
apsis_variable_append_text (const ApsisVariable *variable, GString *text)
{
  if (variable->type == APSIS_VARIABLE_NUMBER)
    g_string_append_printf (text, "0123456789-%s%s", variable->decimals != 0 ? "." : "", variable->unit);
  for (char **choice = variable->captions; choice != NULL && *choice != NULL; choice++)
    g_string_append (text, *choice);
}

static int
number_width (const ApsisVariable *variable, const ApsisMeasures *measures, double value)
{
  g_autofree char *digits = g_strdup_printf ("%.0f", isfinite (value) ? trunc (value) : copysign (UNLIMITED, value));
  int widest = 0, count = (int) strlen (digits) - (value < 0) + MAX (variable->decimals, 0);

  for (int digit = '0'; digit <= '9'; digit++)
    widest = MAX (widest, apsis_measures_width (measures, (char[]){ (char) digit, '\0' }));
  return count * widest + apsis_measures_width (measures, value < 0 ? "-" : "")
         + (variable->decimals > 0 ? MAX (apsis_measures_width (measures, "."), apsis_measures_width (measures, ","))
                                   : 0);
}

int
apsis_variable_width (const ApsisVariable *variable, const ApsisMeasures *measures, gboolean *exact)
{
  int width = apsis_measures_width (measures, "--");

  *exact = variable->choices != NULL
           || (variable->type == APSIS_VARIABLE_NUMBER && variable->kind == NULL && variable->decimals >= 0
               && isfinite (variable->minimum) && isfinite (variable->maximum));
  for (char **choice = variable->captions; choice != NULL && *choice != NULL; choice++)
    width = MAX (width, apsis_measures_width (measures, *choice));
  if (variable->type == APSIS_VARIABLE_TEXT)
    return MAX (width, (int) MIN (variable->length, 8) * apsis_measures_width (measures, "0"));
  if (variable->type != APSIS_VARIABLE_NUMBER)
    return width;
  width = MAX (width, number_width (variable, measures, variable->minimum));
  width = MAX (width, number_width (variable, measures, variable->maximum));
  return width + apsis_measures_width (measures, variable->unit);
}

void
apsis_check_room (ApsisBuild *build, const ApsisVariable *variable, const ApsisMeasures *measures, int room)
{
  gboolean exact;

  if (variable->type != APSIS_VARIABLE_TEXT && isfinite (variable->minimum) && isfinite (variable->maximum)
      && apsis_variable_width (variable, measures, &exact) > room)
    apsis_report_warning (build, "clipped-text", _ ("Some values of “%s” have no room to show in full. Make it wider."),
                          variable->name);
}
