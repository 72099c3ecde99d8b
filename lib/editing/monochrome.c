/* What the colours of a widget that is written flat become on a monochrome display. */
#include "editing/monochrome.h"

#include "compiler/widget-class.h"

/* What stood out from the screen is set, and what was close to it is clear, be the screen dark or light. */
const char *
apsis_mono_colour (ApsisColour colour, ApsisColour ground)
{
  int most = 0;

  for (int shift = 0; shift < 24; shift += 8)
    most = MAX (most, ABS ((int) (colour >> shift & 0xFF) - (int) (ground >> shift & 0xFF)));
  return colour >> 24 < 128 ? "none" : most >= 100 ? "on" : "off";
}

gboolean
apsis_mono_heeds (const ApsisProperty *property)
{
  return property->type == APSIS_PROPERTY_COLOUR && !(property->needs & APSIS_CAN_COLOUR);
}

gboolean
apsis_nodes_agree (const ApsisNode *one, const ApsisNode *other, const char *key)
{
  g_autoptr (GVariant) a = apsis_node_dup_value (one, key), b = apsis_node_dup_value (other, key);

  return g_variant_equal (a, b)
         && (!(apsis_kind_find (apsis_node_kind (one), key)->flags & APSIS_PROPERTY_OPTIONAL)
             || apsis_node_is_set (one, key) == apsis_node_is_set (other, key));
}

char *
apsis_node_dup_as_argument (const ApsisNode *node, const char *key)
{
  g_autoptr (GVariant) value = apsis_node_dup_value (node, key);

  return g_variant_is_of_type (value, G_VARIANT_TYPE_STRING) ? g_variant_dup_string (value, NULL)
                                                             : g_variant_print (value, FALSE);
}

void
apsis_node_copy_key (ApsisNode **to, const ApsisNode *from, const char *key)
{
  g_autofree char *text = apsis_node_dup_as_argument (from, key);
  g_autoptr (GVariant) value = apsis_property_parse (apsis_kind_find (apsis_node_kind (*to), key), text, NULL);

  apsis_node_set (to, key, value);
}

/* Colours that differed may have become one; text and outlines must still show. */
static void
keep_contrast (ApsisNode **node, const ApsisNode *old)
{
  if (apsis_widget_class (*node)->keep_contrast != NULL)
    apsis_widget_class (*node)->keep_contrast (node, old);
  else if (apsis_node_has (*node, "inverse") && *apsis_node_text (old, "colour") == '#')
    apsis_node_set_text (node, "colour", apsis_colour (*node, "background") == APSIS_ON ? "off" : "on");
  else if (apsis_node_has (*node, "inverse") && apsis_colour (*node, "colour") == apsis_colour (*node, "background"))
    apsis_node_set (node, "background", NULL);
  /* Baking was for smooth edges, and would now only use up storage. */
  if (apsis_node_has (*node, "bake"))
    apsis_node_set (node, "bake", NULL);
}

ApsisNode *
apsis_mono_dup (const ApsisNode *node, ApsisColour ground)
{
  ApsisNode *mono = apsis_node_ref (node);

  for (const ApsisProperty *property = apsis_node_kind (node)->properties; property->name != NULL; property++)
    if (apsis_mono_heeds (property) && apsis_colour (node, property->name) != 0
        && (!(property->flags & APSIS_PROPERTY_OPTIONAL) || apsis_node_is_set (node, property->name)))
      {
        const char *colour = apsis_mono_colour (apsis_colour (node, property->name), ground);
        g_autoptr (GVariant) value = apsis_property_parse (property, colour, NULL);

        apsis_node_set (&mono, property->name, value);
      }
  if (apsis_node_has_role (node, "widget"))
    keep_contrast (&mono, node);
  return mono;
}

static ApsisNode *
dup_mono_while (const ApsisNode *when, const ApsisNode *widget, ApsisColour ground)
{
  g_autoptr (ApsisNode) other = apsis_node_ref (widget);

  for (const ApsisProperty *property = apsis_node_kind (when)->properties; property->name != NULL; property++)
    if (apsis_node_is_set (when, property->name) && apsis_node_has (widget, property->name))
      apsis_node_copy_key (&other, when, property->name);
  return apsis_mono_dup (other, ground);
}

ApsisNode *
apsis_mono_dup_when (const ApsisNode *when, const ApsisNode *widget, ApsisColour ground, gboolean every_key)
{
  g_autoptr (ApsisNode) usual = apsis_mono_dup (widget, ground), other = dup_mono_while (when, widget, ground);
  ApsisNode *mono = apsis_mono_dup (when, ground);

  for (const ApsisProperty *property = apsis_node_kind (when)->properties; property->name != NULL; property++)
    if (apsis_node_has (widget, property->name)
        && (every_key || apsis_node_is_set (when, property->name) || !apsis_nodes_agree (usual, other, property->name)))
      apsis_node_copy_key (&mono, other, property->name);
  return mono;
}

gboolean
apsis_mono_loses_when (const ApsisNode *when, const ApsisNode *widget, ApsisColour ground)
{
  g_autoptr (ApsisNode) usual = apsis_mono_dup (widget, ground), other = dup_mono_while (when, widget, ground);
  gboolean showed = FALSE;

  for (const ApsisProperty *property = apsis_node_kind (widget)->properties; property->name != NULL; property++)
    {
      g_autofree char *was = NULL, *becomes = NULL;

      if (!apsis_node_has (when, property->name))
        continue;
      if (!(property->needs & APSIS_CAN_COLOUR) && !apsis_nodes_agree (usual, other, property->name))
        return FALSE;
      was = apsis_node_dup_as_argument (widget, property->name);
      becomes = apsis_node_dup_as_argument (when, property->name);
      showed |= apsis_node_is_set (when, property->name) && !g_str_equal (was, becomes);
    }
  return showed;
}
