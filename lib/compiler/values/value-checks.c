/* The problems of variables, conditions and pop-ups. */
#include "compiler/values/value-checks.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/lowering/drawing-code.h"
#include "compiler/problems.h"
#include "compiler/scene.h"
#include "compiler/values/expression.h"
#include "project/tree.h"

#include <math.h>

static void
check_listed (ApsisBuild *build, const ApsisDeclaration *declaration, GStrv values)
{
  const ApsisVariable *variable = declaration->variable;
  guint count = values != NULL ? g_strv_length (values) : 0;

  if (count > 1 && !variable->appends && count != variable->count)
    apsis_report_error (build, "value", _ ("It has %u places, and a list of %u values."), variable->count, count);
  for (guint i = 0; i < count && !declaration->holds_text; i++)
    {
      g_autoptr (GError) error = NULL;
      double numbers[APSIS_MAX_INPUTS];

      if (!apsis_variable_parse (variable, values[i], numbers, &error))
        apsis_report_error (build, "value", "%s", error->message);
      else if (variable->kind == NULL && (numbers[0] < variable->minimum || numbers[0] > variable->maximum))
        apsis_report_warning (build, "value", _ ("%s is outside its range, and is taken as the nearer end."),
                              values[i]);
    }
}

static void
check_variable (ApsisBuild *build, const ApsisDeclaration *declaration)
{
  const ApsisVariable *variable = declaration->variable;
  const char *end = variable->name, *name = apsis_expression_next_name (&end);

  if (name != variable->name || *end != '\0')
    apsis_report_error (
        build, "value",
        _ ("Its name must be letters, digits and “_”, begin with no digit, and not be and, or, not, true or false."));
  if (variable->type == APSIS_VARIABLE_NUMBER && variable->maximum <= variable->minimum)
    apsis_report_error (build, "value", _ ("Its maximum must be greater than its minimum."));
  if (variable->type == APSIS_VARIABLE_CHOICE && variable->choices[0] == NULL)
    apsis_report_error (build, "unfinished", _ ("It has no choices yet. Add some."));
  for (guint i = 0; variable->choices != NULL && variable->choices[i] != NULL; i++)
    if (g_strv_contains ((gpointer) (variable->choices + i + 1), variable->choices[i]))
      apsis_report_error (build, "name-taken", _ ("It has the choice “%s” twice."), variable->choices[i]);
  check_listed (build, declaration, declaration->starts);
  check_listed (build, declaration, variable->samples);
}

void
apsis_check_variables (ApsisBuild *build)
{
  g_autoptr (GHashTable) names = apsis_string_set_new ();

  for (guint i = 0; i < apsis_node_count (build->project, "variables"); i++)
    {
      g_autoptr (ApsisDeclaration) declaration =
          apsis_declare_variable (apsis_node_child (build->project, "variables", i));

      build->node = declaration->node;
      if (!g_hash_table_add (names, apsis_name_fold (declaration->variable->name)))
        apsis_report_error (build, "name-taken", _ ("Another one has the same name. Rename one of them."));
      check_variable (build, declaration);
    }
}

static void
check_condition (ApsisLowering *lowering, const ApsisNode *node, const char *key)
{
  g_autoptr (GError) error = NULL;

  if (!apsis_node_is_set (node, key) && !apsis_node_has_role (node, "when"))
    return;
  lowering->needs_host = TRUE;
  if (!apsis_check_expression (lowering->scope, apsis_node_text (node, key), NULL, &error))
    apsis_report_error (lowering->build, "expression", "%s", error->message);
}

static void
check_when (ApsisLowering *lowering, const ApsisNode *widget, const ApsisNode *when)
{
  check_condition (lowering, when, "if");
  for (const ApsisProperty *key = apsis_node_kind (when)->properties + 1; key->name != NULL; key++)
    {
      const ApsisProperty *property = apsis_kind_find (apsis_node_kind (widget), key->name);
      g_autoptr (GError) error = NULL;
      g_autoptr (GVariant) value = NULL;

      if (!apsis_node_is_set (when, key->name) || apsis_widget_is (widget, APSIS_WIDGET_GROUP))
        continue;
      if (property == NULL)
        apsis_report_warning (lowering->build, "unknown-key", _ ("It has no “%s” that a condition could change."),
                              key->name);
      else if ((value = apsis_when_dup_value (when, property, &error)) == NULL)
        apsis_report_error (lowering->build, "value", "%s", error->message);
    }
}

static void
check_conditions (ApsisLowering *lowering, const ApsisNode *parent)
{
  for (guint i = 0; i < apsis_node_count (parent, "widgets"); i++)
    {
      const ApsisNode *widget = apsis_node_child (parent, "widgets", i);

      if (apsis_node_bool (widget, "hidden"))
        continue;
      lowering->build->node = widget;
      check_condition (lowering, widget, "visible-if");
      check_condition (lowering, widget, "enabled-if");
      for (guint j = 0; j < apsis_node_count (widget, "when"); j++)
        check_when (lowering, widget, apsis_node_child (widget, "when", j));
      if (apsis_widget_is (widget, APSIS_WIDGET_GROUP))
        check_conditions (lowering, widget);
    }
}

static gboolean
has_room_for (const ApsisBinding *binding, double value)
{
  g_autofree char *digits = g_strdup_printf ("%.0f%s", value, binding->unit);

  /* Its digits may be the widest ones. */
  return !isfinite (value)
         || apsis_measures_width (binding->measures, g_strdelimit (digits, "1234567", '8')) <= binding->room;
}

static void
check_reading (ApsisLowering *lowering, const ApsisPiece *piece)
{
  const ApsisBinding *binding = piece->binding;
  g_autoptr (GError) error = NULL;
  ApsisReading reading;

  if (binding == NULL || binding->type == APSIS_VALUE_NONE)
    return;
  lowering->piece = piece;
  if (!apsis_lower_reading (lowering, &reading, &error))
    {
      apsis_report_error (lowering->build, "expression", "%s", error->message);
      return;
    }
  lowering->needs_host |= reading.variable->kind == NULL && binding->input != APSIS_INPUT_NONE;
  if (binding->measures != NULL && binding->room > 0 && reading.variable->type == APSIS_VARIABLE_NUMBER
      && !(has_room_for (binding, reading.variable->minimum) && has_room_for (binding, reading.variable->maximum)))
    apsis_report_warning (lowering->build, "clipped-text",
                          _ ("Some values of “%s” have no room in it, and will show as “##”. Make it wider."),
                          reading.variable->name);
  if (apsis_node_has_set (piece->node, "sample") && !apsis_node_is_set (piece->node, "variable"))
    {
      g_autoptr (ApsisDeclaration) own = apsis_declare_widget (piece->node, binding->name);

      check_listed (lowering->build, own, own->variable->samples);
    }
}

static void
check_screen (ApsisBuild *build)
{
  const ApsisScene *scene = build->scene;

  build->node = scene->node;
  if (scene->result->popup && scene == build->scenes->pdata[0])
    apsis_report_error (build, "value", _ ("The start screen cannot be a pop-up. Put another screen first."));
  if (scene->result->popup && apsis_rect_is_empty (scene->result->box))
    apsis_report_error (build, "off-screen", _ ("It lies outside the %d × %d screen. Move it back, or delete it."),
                        build->screen.width, build->screen.height);
  if (!scene->result->popup && apsis_node_is_set (scene->node, "open-if"))
    apsis_report_error (build, "value", _ ("Only a pop-up opens by itself. Make it one, or take its condition away."));
  for (guint i = 0; build->has_popups && !scene->result->popup && i < APSIS_N_BUFFERS; i++)
    if (scene->slots[i] > APSIS_SLOTS_BESIDE_POPUPS)
      apsis_report_error (build, "slots-full",
                          _ ("The display has no room left for its pictures. Move some widgets to another screen."));
}

void
apsis_check_values (ApsisLowering *lowering)
{
  ApsisBuild *build = lowering->build;
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, build->scene->node);

  check_screen (build);
  for (guint i = 0; i < layers->len; i++)
    check_conditions (lowering, layers->pdata[i]);
  for (guint i = 0; i < build->scene->parts->len; i++)
    {
      const ApsisPart *part = build->scene->parts->pdata[i];

      build->node = part->node;
      for (guint look = 0; look < part->pieces->len; look++)
        {
          const ApsisPiece *piece = part->pieces->pdata[look];

          check_reading (lowering, piece);
          if (build->scene->result->popup
              && !apsis_rect_covers (build->scene->result->box, apsis_rect_intersect (piece->box, build->screen)))
            apsis_report_error (
                build, "off-screen",
                _ ("It reaches out of its pop-up, where the screen beneath would draw over it. Move it, or make the pop-up larger."));
        }
    }
}
