/* GTT Designer's elements that only show something: boxes, gradients, pictures, labels, bars and charts. */
#include "import/designer-widgets.h"

#include "base/files.h"
#include "base/text.h"
#include "compiler/compiler.h"
#include "compiler/ids.h"
#include "compiler/properties.h"
#include "import/designer-assets.h"
#include "import/designer-controls.h"
#include "import/designer-guesses.h"
#include "import/designer.h"

#include <math.h>

#define WHITE 0xFFFFFFFF
#define BLACK 0xFF000000
/* The room that Designer gives a chart's axes; and a font and a colour for them that suit light and dark screens. */
#define AXIS_WIDTH 50
#define AXIS_HEIGHT 20
#define AXIS_PIXELS 11.0
#define AXIS_COLOUR "#808890"

static int
coordinate (const ApsisXml *element, const char *name, int least)
{
  double number = apsis_xml_number (element, name, 0);

  return (int) lround (CLAMP (number, least, APSIS_MAX_COORDINATE));
}

ApsisRect
apsis_designer_box (const ApsisXml *element)
{
  return apsis_rect (coordinate (element, "Left", -APSIS_MAX_COORDINATE),
                     coordinate (element, "Top", -APSIS_MAX_COORDINATE), coordinate (element, "Width", 1),
                     coordinate (element, "Height", 1));
}

static void
set_box (ApsisNode **node, ApsisRect box)
{
  apsis_import_set_number (node, "x", box.x);
  apsis_import_set_number (node, "y", box.y);
  apsis_import_set_number (node, "width", box.width);
  apsis_import_set_number (node, "height", box.height);
}

/* Widgets that share a name would share their value, so a name that another screen has gets this one's in front. */
static char *
claim_name (ApsisDesigner *self)
{
  g_autofree char *folded = apsis_name_fold (self->element);
  g_autofree char *longer = g_strconcat (self->screen, "_", self->element, NULL);

  g_autofree char *folded_longer = apsis_name_fold (longer);
  /* Counting up from 2 each time would be slow where thousands share a name. */
  g_autofree char *numbered = g_strdup_printf ("%s_%u", longer, g_hash_table_size (self->widget_names));

  return apsis_text_claim (self->widget_names, !g_hash_table_contains (self->widget_names, folded) ? self->element
                                               : !g_hash_table_contains (self->widget_names, folded_longer) ? longer
                                                                                                            : numbered);
}

static void
set_id (ApsisDesigner *self, const ApsisXml *element, ApsisNode **node)
{
  static const char *const names[] = { "PreferedRegionID", "PreferedLabelID", "PreferedBarID" };
  ApsisIdRange range = apsis_node_id_range (&self->target, *node);

  for (guint i = 0; i < G_N_ELEMENTS (names); i++)
    {
      double id = apsis_xml_number (element, names[i], -1);
      /* A bar that can be touched becomes a slider, which is a region. */
      const char *pool = apsis_widget_is (*node, APSIS_WIDGET_DRAGGED) ? names[0] : names[i];

      if (id >= range.first && id < range.end
          && g_hash_table_add (self->ids, g_strdup_printf ("%s %d", pool, (int) id)))
        apsis_node_set_int (node, "id", (int) id);
      else if (id >= 0)
        apsis_designer_note (self, _ ("It gets a new id, because %.0f is taken or too high."), id);
    }
}

ApsisNode *
apsis_designer_start (ApsisDesigner *self, const ApsisXml *element, const char *type)
{
  ApsisNode *node = apsis_node_new (apsis_family_find (&apsis_widget_family, type));
  g_autofree char *name = apsis_xml_text (element, "ElementName", "")[0] != '\0' ? claim_name (self) : NULL;

  apsis_import_set_text (&node, "name", name);
  if (apsis_node_has (node, "width"))
    set_box (&node, apsis_designer_box (element));
  if (apsis_node_has (node, "id"))
    set_id (self, element, &node);
  return node;
}

void
apsis_designer_set_colour (ApsisDesigner *self, ApsisNode **node, const char *name, guint32 colour)
{
  const ApsisProperty *property = apsis_kind_find (apsis_node_kind (*node), name);
  guint alpha = property->flags & APSIS_PROPERTY_CLEAR ? colour >> 24 : 255;
  g_autofree char *text = alpha == 255 ? g_strdup_printf ("#%06x", colour & 0xFFFFFF)
                                       : g_strdup_printf ("#%06x%02x", colour & 0xFFFFFF, alpha);

  if (alpha != colour >> 24)
    apsis_designer_note (self, _ ("“%s” cannot be transparent, and is now solid."), _ (property->label));
  apsis_node_set_text (node, name, alpha == 0 ? "none" : text);
}

static ApsisNode *
read_box (ApsisDesigner *self, const ApsisXml *element)
{
  ApsisNode *node = apsis_designer_start (self, element, "rectangle");
  guint32 fill = apsis_xml_colour (element, "BackgroundColour", 0),
          border = apsis_xml_colour (element, "BorderColour", fill);
  gboolean plain = border == fill || border >> 24 == 0;

  apsis_node_set_bool (&node, "filled", plain);
  apsis_designer_set_colour (self, &node, "colour", plain ? fill : border);
  apsis_designer_set_colour (self, &node, "background", plain ? 0 : fill);
  apsis_import_set_number (&node, "radius", apsis_xml_number (element, "CornerSize", 0));
  if (apsis_node_is_set (node, "radius"))
    apsis_node_set_text (&node, "bake", "picture");
  return node;
}

/* Offset is where the end colour is reached, with 1 for the far edge. */
static ApsisNode *
read_gradient (ApsisDesigner *self, const ApsisXml *element)
{
  ApsisNode *node = apsis_designer_start (self, element, "gradient");
  guint32 start = apsis_xml_colour (element, "StartColor", WHITE), end = apsis_xml_colour (element, "EndColor", BLACK);
  double offset = apsis_xml_number (element, "Offset", 1);

  if (offset > 1)
    end = (end & BLACK) | apsis_rgb_mix (start, end, (guint) lround (255 / offset));
  else if (offset < 0.95)
    apsis_designer_note (self, _ ("Its end colour is now reached at the edge, not before it."));
  apsis_designer_set_colour (self, &node, "colour", start);
  apsis_designer_set_colour (self, &node, "end-colour", end);
  apsis_node_set_text (&node, "direction", apsis_xml_says (element, "GradientType", "Radial") ? "radial" : "down");
  return node;
}

static ApsisNode *
read_image (ApsisDesigner *self, const ApsisXml *element)
{
  ApsisNode *node = apsis_designer_start (self, element, "image");
  ApsisRect box = apsis_designer_box (element);
  ApsisDesignerPicture wanted = { .element = element,
                                  .path = apsis_xml_text (element, "ImageString", NULL),
                                  .prefix = "Image",
                                  .opacity = apsis_xml_number (element, "ImageOpacity", 1) };

  apsis_import_set_text (&node, "image", apsis_designer_picture (self, &wanted, &box));
  set_box (&node, box);
  return node;
}

static ApsisNode *
read_label (ApsisDesigner *self, const ApsisXml *element)
{
  double rotation = fmod (apsis_xml_number (element, "LabelRotation", 0), 360);
  /* Only a label can be turned. */
  gboolean live = rotation != 0 || apsis_xml_says (element, "DynamicText", "True");
  ApsisNode *node = apsis_designer_start (self, element, live ? "label" : "text");

  apsis_import_set_text (&node, "text", apsis_xml_text (element, "LabelText", NULL));
  apsis_import_set_text (&node, "font",
                         apsis_designer_font (self, apsis_xml_text (element, "LabelFontString", NULL),
                                              apsis_xml_number (element, "LabelSize", 12)));
  apsis_node_set_text (&node, "align",
                       apsis_xml_says (element, "LabelHorizontalAlignment", "Left")    ? "left"
                       : apsis_xml_says (element, "LabelHorizontalAlignment", "Right") ? "right"
                                                                                       : "centre");
  apsis_node_set_text (&node, "valign",
                       apsis_xml_says (element, "LabelVerticalAlignment", "Top")      ? "top"
                       : apsis_xml_says (element, "LabelVerticalAlignment", "Bottom") ? "bottom"
                                                                                      : "middle");
  apsis_designer_set_colour (self, &node, "colour", apsis_xml_colour (element, "LabelColour", WHITE));
  apsis_designer_set_colour (self, &node, "background", apsis_xml_colour (element, "LabelBackgroundColour", 0));
  if (live)
    apsis_import_set_number (&node, "rotation", rotation);
  else
    apsis_node_set_bool (&node, "wrap", FALSE);
  return node;
}

void
apsis_designer_set_range (ApsisDesigner *self, const ApsisXml *element, ApsisNode **node)
{
  apsis_import_set_number (node, "min", apsis_xml_number (element, "MinValue", 0));
  apsis_import_set_number (node, "max", apsis_xml_number (element, "MaxValue", 100));
  if (apsis_node_number (*node, "min") < apsis_node_number (*node, "max"))
    return;
  apsis_designer_note (self, _ ("Its maximum is not above its minimum, so it now runs from 0 to 100."));
  apsis_node_set (node, "min", NULL);
  apsis_node_set (node, "max", NULL);
}

static ApsisNode *
read_bar (ApsisDesigner *self, const ApsisXml *element)
{
  gboolean slides = apsis_xml_says (element, "IsTouchEnabled", "True");
  ApsisNode *node = apsis_designer_start (self, element, slides ? "slider" : "bargraph");

  apsis_designer_set_range (self, element, &node);
  apsis_import_set_number (&node, "value", apsis_xml_number (element, "DefaultValue", 0));
  apsis_designer_set_colour (self, &node, "colour", apsis_xml_colour (element, "BarForegroundColor", WHITE));
  apsis_designer_set_colour (self, &node, "background", apsis_xml_colour (element, "BarBackgroundColor", BLACK));
  if (apsis_xml_colour (element, "LabelColour", 0) >> 24 != 0)
    apsis_designer_note (self, _ ("The number on the bar is left out. Put a label beside it."));
  if (slides)
    {
      apsis_designer_note (self, _ ("The bar can be touched, so it is now a slider."));
      return node;
    }
  apsis_node_set_text (&node, "direction", apsis_xml_says (element, "Orientation", "Vertical") ? "up" : "right");
  apsis_node_set_bool (&node, "border", apsis_xml_number (element, "BorderSize", 0) > 0);
  apsis_import_set_number (&node, "radius", apsis_xml_number (element, "CornerSize", 0));
  return node;
}

/* Its axes are taken out of its box. It has no clock, so the one along it counts samples. */
static void
set_axes (ApsisDesigner *self, const ApsisXml *element, ApsisNode **node)
{
  double width = apsis_xml_number (element, "VerticalAxisWidth", AXIS_WIDTH);
  double room = apsis_node_int (*node, "width") - (width > 0 ? MIN (width, AXIS_WIDTH / 2.0) : 0);

  apsis_node_set_bool (node, "numbers", width > 0 && apsis_node_int (*node, "width") > 2 * AXIS_WIDTH);
  apsis_node_set_bool (node, "count-samples",
                       apsis_xml_number (element, "HorizontalAxisHeight", AXIS_HEIGHT) > 0
                           && apsis_node_int (*node, "height") > 2 * AXIS_HEIGHT);
  apsis_import_set_number (node, "step", room / MAX (apsis_xml_number (element, "DataPoints", 100), 1));
  apsis_node_set_bool (node, "frame", apsis_node_bool (*node, "numbers") || apsis_node_bool (*node, "count-samples"));
  if (!apsis_node_bool (*node, "frame"))
    return;
  apsis_import_set_text (node, "font", apsis_designer_font (self, NULL, AXIS_PIXELS * 72 / self->target.model->dpi));
  apsis_node_set_text (node, "frame-colour", AXIS_COLOUR);
}

static ApsisNode *
read_chart (ApsisDesigner *self, const ApsisXml *element)
{
  ApsisNode *node = apsis_designer_start (self, element, "strip-chart");
  const ApsisKind *trace_kind = apsis_kind_find (apsis_node_kind (node), "traces")->family->kinds[0];
  g_autoptr (GPtrArray) plots = apsis_xml_list (element, "DataPlots");

  apsis_designer_set_range (self, element, &node);
  set_axes (self, element, &node);
  apsis_designer_set_colour (self, &node, "background", apsis_xml_colour (element, "BackgroundColor", BLACK));
  for (guint i = 0; i < plots->len; i++)
    {
      ApsisNode *trace = i > 0 ? apsis_node_new (trace_kind) : NULL;

      apsis_designer_set_colour (self, i > 0 ? &trace : &node, "colour",
                                 apsis_xml_colour (plots->pdata[i], "PlotColor", WHITE));
      if (i > 0)
        apsis_import_append (self->importer, &node, "traces", trace);
      else if (apsis_xml_says (plots->pdata[0], "GraphStyle", "Bar"))
        apsis_node_set_text (&node, "style", "bar");
    }
  apsis_designer_note (self, _ ("It is now a strip chart with %d pixels to a value, without its stored data."),
                       apsis_node_int (node, "step"));
  return node;
}

ApsisNode *
apsis_designer_widget (ApsisDesigner *self, const ApsisXml *element)
{
  static const struct
  {
    const char *name;

    ApsisNode *(*read) (ApsisDesigner *self, const ApsisXml *element);
  } readers[] = {
    { .name = "GuiBox", .read = read_box },         { .name = "GuiGradient", .read = read_gradient },
    { .name = "GuiImage", .read = read_image },     { .name = "GuiAdvancedLabel", .read = read_label },
    { .name = "GuiAdvancedBar", .read = read_bar }, { .name = "GuiAdvancedSliceGraph", .read = read_bar },
    { .name = "GuiGraph", .read = read_chart },
  };

  g_autofree char *lower = g_ascii_strdown (element->name, -1);

  for (guint i = 0; i < G_N_ELEMENTS (readers); i++)
    if (apsis_xml_is (element, readers[i].name))
      return readers[i].read (self, element);
  if (strstr (lower, "button") != NULL || strstr (lower, "toggle") != NULL)
    return apsis_designer_control (self, element);
  return apsis_designer_guess (self, element);
}
