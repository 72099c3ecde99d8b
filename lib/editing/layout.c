/* Making, moving and stretching widgets, whatever their kind. */
#include "editing/layout.h"

#include "base/i18n.h"
#include "project/tree.h"

gboolean
apsis_kind_suits (const ApsisKind *kind, const ApsisTarget *target)
{
  if (g_str_equal (kind->role, "action"))
    return apsis_action_suits (kind, target);
  /* Keys work a control through the focus. */
  if (apsis_kind_is (kind, APSIS_WIDGET_CONTROL) && apsis_target_can (target, APSIS_CAN_KEYPAD))
    return TRUE;
  return !g_str_equal (kind->role, "widget")
         || apsis_target_can (target, ((const ApsisWidgetClass *) kind->behaviour)->needs);
}

static void
set_properties (ApsisNode **widget, const char *properties)
{
  g_autoptr (GVariant) values = g_variant_parse (G_VARIANT_TYPE_VARDICT, properties, NULL, NULL, NULL);
  GVariantIter iter;
  const char *name;
  GVariant *value;

  g_variant_iter_init (&iter, values);
  while (g_variant_iter_loop (&iter, "{&sv}", &name, &value))
    apsis_node_set (widget, name, value);
}

ApsisNode *
apsis_widget_new (const ApsisKind *kind, const ApsisNode *project, const ApsisTarget *target, int x, int y)
{
  ApsisNode *widget = apsis_node_new (kind);
  const ApsisWidgetClass *class = kind->behaviour;
  const char *properties = apsis_target_can (target, APSIS_CAN_COLOUR) ? class->colour : class->mono;

  if (properties != NULL)
    set_properties (&widget, properties);
  if (class->furnish != NULL)
    class->furnish (&widget);
  if (class->named)
    {
      g_autofree char *stem = g_strdelimit (g_strdup (kind->name), "-", '_');
      g_autofree char *name = apsis_tree_unique_name (project, "widget", stem);

      apsis_node_set_text (&widget, "name", name);
    }
  if (apsis_node_has (widget, "text"))
    apsis_node_set_text (&widget, "text",
                         class->brief != NULL ? g_dpgettext2 (GETTEXT_PACKAGE, "brief", class->brief)
                                              : _ (kind->label));
  if (class->traits & APSIS_WIDGET_KEY && target->model->keypad != NULL)
    apsis_node_set_text (&widget, "key", target->model->keypad->keys[0].name);
  if (class->traits & APSIS_WIDGET_PICTURE && apsis_node_count (project, "images") > 0)
    apsis_node_set_text (
        &widget, "image",
        apsis_node_name (apsis_node_child (project, "images", apsis_node_count (project, "images") - 1)));
  apsis_widget_move (&widget, x, y);
  return widget;
}

gboolean
apsis_widget_has_place (const ApsisNode *widget)
{
  return !apsis_widget_is (widget, APSIS_WIDGET_PLACELESS);
}
