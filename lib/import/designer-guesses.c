/* GTT Designer's elements whose format is not known. Its two known bars name their range alike, so others may too. */
#include "import/designer-guesses.h"

#include "import/designer-widgets.h"

/* The first that matches counts. A smaller one would be an error. */
static const struct
{
  const char *words, *type;
  int least;
} guesses[] = {
  { .words = "slider", .type = "slider", .least = 4 },
  { .words = "dial|gauge", .type = "gauge", .least = 16 },
  { .words = "led", .type = "indicator", .least = 1 },
  { .words = "bar|bargraph|thermometer", .type = "bargraph", .least = 1 },
  { .words = "graph|chart", .type = "strip-chart", .least = 4 },
};

/* Whole words only, as in “GuiCircleLED25” or “Circle_LED_1”: “Disabled” has no LED. */
static gboolean
has_word (const char *name, const char *words)
{
  g_autofree char *pattern = g_strdup_printf ("((?<![A-Za-z])|(?<=[a-z])(?=[A-Z]))(?i:%s)(?![a-z])", words);

  return g_regex_match_simple (pattern, name, 0, 0);
}

static const char *
guess_type (const ApsisXml *element)
{
  const char *names[] = { element->name, apsis_xml_text (element, "ElementName", "") };
  ApsisRect box = apsis_designer_box (element);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    for (guint j = 0; j < G_N_ELEMENTS (guesses); j++)
      if (has_word (names[i], guesses[j].words) && MIN (box.width, box.height) >= guesses[j].least)
        return guesses[j].type;
  return NULL;
}

ApsisNode *
apsis_designer_guess (ApsisDesigner *self, const ApsisXml *element)
{
  const char *type = guess_type (element);
  ApsisNode *node = apsis_designer_start (self, element, type != NULL ? type : "rectangle");

  if (type == NULL)
    {
      apsis_node_set_bool (&node, "hidden", TRUE);
      apsis_designer_note (self, _ ("It is a %s, which Apsis does not know. A hidden rectangle keeps its place."),
                           element->name);
      return node;
    }
  if (apsis_node_has (node, "max"))
    apsis_designer_set_range (self, element, &node);
  if (apsis_node_has (node, "max") && apsis_node_has (node, "value"))
    apsis_import_set_number (&node, "value",
                             apsis_xml_number (element, "DefaultValue", apsis_node_number (node, "min")));
  if (apsis_node_has (node, "origin") && apsis_xml_says (element, "Orientation", "Vertical"))
    apsis_node_set_text (&node, "direction", "up");
  apsis_designer_note (
      self,
      _ ("It is a %s, which Apsis does not know. As a guess it is now a “%s”, with its place and range but not its look."),
      element->name, _ (apsis_node_kind (node)->label));
  return node;
}
