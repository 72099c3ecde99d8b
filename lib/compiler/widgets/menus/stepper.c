/* A number between a minus and a plus. */
#include "base/text.h"
#include "compiler/entry/editors.h"
#include "compiler/values/grid.h"
#include "compiler/widgets/menus/spinner.h"
#include "compiler/widgets/menus/stepping.h"
#include "compiler/widgets/widget-list.h"

#include <math.h>

#define MOST_DECIMALS 4

typedef struct
{
  ApsisSpinner spinner;
  ApsisVariable *variable; /* its variable, with the widget's own keys */
} Stepper;

static void
stepper_free (gpointer data)
{
  Stepper *stepper = data;

  apsis_pens_clear (&stepper->spinner.pens);
  apsis_variable_free (stepper->variable);
  g_free (stepper);
}

static int
decimals_of (double step)
{
  int decimals = 0;

  while (decimals < MOST_DECIMALS && round (step * pow (10, decimals)) / pow (10, decimals) != step)
    decimals++;
  return decimals;
}

static void
take_own_keys (ApsisVariable *variable, const ApsisNode *node)
{
  if (apsis_node_is_set (node, "format"))
    variable->decimals = (int) apsis_node_choice (node, "format");
  if (apsis_node_is_set (node, "step"))
    variable->step = apsis_node_number (node, "step");
  if (apsis_node_is_set (node, "unit"))
    {
      g_free (variable->unit);
      variable->unit = g_strdup (apsis_node_text (node, "unit"));
    }
}

static void
declare (const ApsisNode *node, ApsisDeclaration *declaration)
{
  ApsisVariable *variable = declaration->variable;
  g_autofree char *start = apsis_number_format (CLAMP (0, variable->minimum, variable->maximum));

  variable->decimals = decimals_of (apsis_node_number (node, "step"));
  take_own_keys (variable, node);
  if (!apsis_node_is_set (node, "step"))
    variable->step = 1 / pow (10, variable->decimals);
  if (!apsis_node_is_set (node, "value"))
    apsis_declaration_set_start (declaration, start);
}

/* Its own range can only narrow its variable's. */
static ApsisVariable *
adapt (const ApsisVariable *shown, const ApsisNode *node)
{
  ApsisVariable *variable = apsis_variable_new (shown->name, APSIS_VARIABLE_NUMBER);
  ApsisEnds ends;

  variable->minimum =
      MAX (shown->minimum, apsis_node_is_set (node, "min") ? apsis_node_number (node, "min") : -INFINITY);
  variable->maximum =
      MIN (shown->maximum, apsis_node_is_set (node, "max") ? apsis_node_number (node, "max") : INFINITY);
  variable->decimals = shown->decimals;
  variable->step = shown->step;
  g_free (variable->unit);
  variable->unit = g_strdup (shown->unit);
  ends = apsis_variable_ends (variable);
  variable->minimum = ends.minimum;
  variable->maximum = ends.maximum;
  take_own_keys (variable, node);
  /* A step that the variable rounds away would never move it. */
  if (shown->decimals >= 0)
    variable->step = MAX (variable->step, 1 / pow (10, shown->decimals));
  return variable;
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (ApsisDeclaration) own = NULL;
  g_autoptr (GString) text = g_string_new (NULL);
  const ApsisVariable *shown = apsis_bind_variable (build, &own);
  Stepper *stepper;

  if (shown == NULL)
    return;
  stepper = g_new0 (Stepper, 1);
  build->piece->data = stepper;
  build->piece->free_data = stepper_free;
  stepper->variable = adapt (shown, node);
  apsis_variable_append_text (stepper->variable, text);
  if (apsis_pens_init (&stepper->spinner.pens, build, text->str))
    apsis_spinner_init (&stepper->spinner, build, stepper->variable);
}

static void
draw (ApsisLowering *lowering, ApsisCode *code)
{
  const Stepper *stepper = lowering->piece->data;

  if (lowering->piece->areas != NULL)
    apsis_spinner_draw (&stepper->spinner, lowering, code, stepper->variable);
}

/* An editor knows only the variable's range, and so would let the operator out of one that the widget has narrowed. */
static gboolean
opens_editor (const ApsisNode *widget)
{
  return apsis_node_bool (widget, "editor") && apsis_node_is_set (widget, "variable")
         && !apsis_node_is_set (widget, "min") && !apsis_node_is_set (widget, "max");
}

static void
list_edits (const ApsisNode *widget, ApsisScope *scope, const ApsisTarget *target, GPtrArray *nodes)
{
  if (opens_editor (widget))
    g_ptr_array_add (nodes, (gpointer) widget);
}

static void
open_editor (ApsisLowering *lowering, ApsisCode *code)
{
  const ApsisNode *node = lowering->piece->source;

  if (opens_editor (node))
    apsis_lower_edit (lowering, code, node, apsis_node_text (node, "variable"), NULL,
                      apsis_lower_action_list (lowering, node, "on-change"));
}

static void
answer (ApsisLowering *lowering, ApsisCode *code)
{
  const Stepper *stepper = lowering->piece->data;

  apsis_spinner_answer (&stepper->spinner, lowering, code, stepper->variable);
  open_editor (lowering, code);
}

static void
steer (ApsisLowering *lowering, ApsisCode *code)
{
  if (lowering->piece->areas == NULL)
    return;
  apsis_spinner_steer (lowering, code, ((const Stepper *) lowering->piece->data)->variable, FALSE);
  open_editor (lowering, code);
}

static gboolean
offers (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  return g_str_equal (property->name, "editor") ? apsis_node_is_set (node, "variable")
                                                : apsis_offers_own (node, property, target);
}

/* clang-format off */
const ApsisKind apsis_stepper_kind = {
  WIDGET_KIND ("stepper", N_ ("Stepper"), N_ ("A number between a minus and a plus, which repeat while they are held."),
               .compile = compile, .declare = declare, .draw = draw, .answer = answer, .steer = steer,
               .list_edits = list_edits, .shows = SHOWS (NUMBER), .traits = APSIS_WIDGET_CONTROL | APSIS_WIDGET_REPEATS,
               .named = TRUE, .colour = "{'width': <200>, 'height': <48>, " NEW_IN_COLOUR "}",
               .keep_contrast = apsis_pens_keep_contrast),
  .format = 2, .offers = offers,
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (90, 17),
    FONT_PROPERTY,
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    PROPERTY (NUMBER, "value", N_ ("Start value"), N_ ("What it shows at first."), IN_VALUE, RANGE (-1e9, 1e9, 0),
              .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (NUMBER, "step", N_ ("Step"), N_ ("What one press adds or takes away; 0 is its variable’s step."), IN_VALUE,
              RANGE (0, 1e9, 0)),
    PROPERTY (CHOICE, "format", N_ ("Numbers"), N_ ("How many decimals a number is shown with."), IN_VALUE,
              CHOICES ({ "0", "0" }, { "0.0", "0.0" }, { "0.00", "0.00" }, { "0.000", "0.000" }, { "0.0000", "0.0000" }),
              .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (TEXT, "unit", N_ ("Unit"), N_ ("Follows a number; begin it with a space if you want one."), IN_VALUE,
              .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (BOOL, "editor", N_ ("Opens an editor"),
              N_ ("Choosing the number opens an editor, unless the stepper has a range of its own."), IN_ACTIONS,
              .default_number = TRUE),
    CHANGE_PROPERTY,
    PEN_PROPERTIES (1, 3),
    END_WIDGET,
  },
};
/* clang-format on */
