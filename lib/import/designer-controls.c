/* GTT Designer's buttons and toggles. They are told apart by their attributes, so that sorts never seen also come
 * through. */
#include "import/designer-controls.h"

#include "import/designer-actions.h"
#include "import/designer-assets.h"
#include "import/designer-widgets.h"
#include "import/designer.h"

#define USUAL_FACE 0xFF5D5D5D
#define USUAL_TEXT 0xFFEEF0F2

/* What is common to both, with the released look first. */
typedef struct
{
  guint32 faces[2], inks[2];
  const char *pictures[2];
  gboolean pictured; /* its pictures are its whole face */
} Look;

static gboolean
is_sort (const ApsisXml *element, const char *word)
{
  g_autofree char *lower = g_ascii_strdown (element->name, -1);

  return strstr (lower, word) != NULL;
}

static const char *
read_picture (ApsisDesigner *self, const ApsisXml *element, const char *attribute, const char *prefix)
{
  ApsisRect whole = apsis_designer_box (element), box = whole;
  ApsisDesignerPicture wanted = {
    .element = element, .path = apsis_xml_text (element, attribute, NULL), .prefix = prefix, .opacity = 1
  };
  const char *name = apsis_designer_picture (self, &wanted, &box);

  if (name != NULL
      && (box.x != whole.x + (whole.width - box.width) / 2 || box.y != whole.y + (whole.height - box.height) / 2))
    apsis_designer_note (self, _ ("Its picture is now centred."));
  return name;
}

static const char *
read_icon (ApsisDesigner *self, const ApsisXml *element, const char *attribute)
{
  ApsisRect box = apsis_designer_box (element);
  double scale = apsis_xml_number (element, "ImageScale", 1);
  ApsisDesignerPicture wanted = { .element = element,
                                  .path = apsis_xml_text (element, attribute, NULL),
                                  .prefix = "Image",
                                  .opacity = apsis_xml_number (element, "ImageTransparency", 1) };

  scale = CLAMP (scale, 0, 1);
  box.width = MAX ((int) (box.width * scale), 1);
  box.height = MAX ((int) (box.height * scale), 1);
  return apsis_designer_picture (self, &wanted, &box);
}

static Look
read_look (ApsisDesigner *self, const ApsisXml *element)
{
  Look look = { .pictured = is_sort (element, "basic") || is_sort (element, "triangle") };
  ApsisToward toward = apsis_xml_says (element, "Rotation", "Left")    ? APSIS_TOWARD_LEFT
                       : apsis_xml_says (element, "Rotation", "Right") ? APSIS_TOWARD_RIGHT
                       : apsis_xml_says (element, "Rotation", "Down")  ? APSIS_TOWARD_DOWN
                                                                       : APSIS_TOWARD_UP;
  guint32 face = apsis_xml_colour (element, "ButtonColour", apsis_xml_colour (element, "BackgroundColour", USUAL_FACE));
  guint32 darker = (face & 0xFF000000) | apsis_rgb_mix (face, 0, 90);

  look.faces[0] = face;
  look.faces[1] =
      apsis_xml_colour (element, "DownColour", apsis_xml_colour (element, "ToggleBackgroundColour", darker));
  look.inks[0] = apsis_xml_colour (element, "TextColour", USUAL_TEXT);
  look.inks[1] = apsis_xml_colour (element, "ToggleTextColour", look.inks[0]);
  for (int down = 0; down < 2; down++)
    if (is_sort (element, "triangle"))
      look.pictures[down] = apsis_designer_triangle (self, apsis_designer_box (element), toward, look.faces[down]);
    else if (look.pictured)
      look.pictures[down] = read_picture (self, element, down ? "ButtonDownImageString" : "ButtonUpImageString",
                                          down ? "ButtonDownImage" : "ButtonUpImage");
    else
      look.pictures[down] = read_icon (self, element, down ? "ToggledBitmap" : "Bitmap");
  if (is_sort (element, "triangle") && apsis_xml_text (element, "Bitmap", "")[0] != '\0')
    apsis_designer_note (self, _ ("The icon on the triangle is left out."));
  return look;
}

static void
set_text (ApsisDesigner *self, const ApsisXml *element, ApsisNode **node, guint32 ink)
{
  g_autofree char *text = g_strdup (apsis_xml_text (element, "Text", ""));
  const char *font = apsis_xml_text (element, "ButtonFontString", apsis_xml_text (element, "FontString", NULL));

  if (*g_strstrip (text) == '\0' && apsis_xml_text (element, "ToggleText", NULL) == NULL)
    return;
  apsis_import_set_text (node, "text", apsis_xml_text (element, "Text", NULL));
  apsis_import_set_text (
      node, "font",
      apsis_designer_font (self, font,
                           apsis_xml_number (element, "ButtonTextSize", apsis_xml_number (element, "TextSize", 12))));
  apsis_designer_set_colour (self, node, "colour", ink);
}

static gboolean
is_glossy (ApsisDesigner *self, const ApsisXml *element, const Look *look)
{
  gboolean glossy =
      !look->pictured && !is_sort (element, "raw")
      && (apsis_xml_says (element, "Theme", "Glossy") || (self->glossy && !apsis_xml_says (element, "Theme", "Flat")));

  if (glossy)
    apsis_import_note (self->importer, _ ("Buttons and toggles of the Glossy theme are drawn flat."));
  return glossy;
}

static ApsisNode *
make_button (ApsisDesigner *self, const ApsisXml *element, const Look *look)
{
  ApsisNode *node = apsis_designer_start (self, element, "button");

  set_text (self, element, &node, look->inks[0]);
  apsis_designer_set_colour (self, &node, "pressed-colour", look->inks[1]);
  apsis_designer_set_colour (self, &node, "background", look->pictured ? 0 : look->faces[0]);
  apsis_designer_set_colour (self, &node, "pressed-background", look->pictured ? 0 : look->faces[1]);
  apsis_import_set_number (&node, "radius", apsis_xml_number (element, "CornerSize", 0));
  apsis_import_set_number (&node, "border",
                           is_glossy (self, element, look) ? apsis_xml_number (element, "BorderSize", 0) : 0);
  apsis_import_set_text (&node, "image", look->pictures[0]);
  apsis_import_set_text (&node, "pressed-image", look->pictures[1]);
  return node;
}

static ApsisNode *
make_toggle (ApsisDesigner *self, const ApsisXml *element, const Look *look)
{
  ApsisNode *node = apsis_designer_start (self, element, "toggle");

  apsis_node_set_text (&node, "style", "button");
  set_text (self, element, &node, look->inks[0]);
  apsis_import_set_text (&node, "on-text", apsis_xml_text (element, "ToggleText", NULL));
  /* Designer draws a raw toggle in its first look when this is True, and a toggle of pictures when it is False. */
  apsis_node_set_bool (&node, "value",
                       apsis_xml_says (element, "InitialState", is_sort (element, "raw") ? "False" : "True"));
  apsis_import_set_text (&node, "image", look->pictures[0]);
  apsis_import_set_text (&node, "on-image", look->pictures[1]);
  if (look->pictured)
    return node;
  is_glossy (self, element, look);
  apsis_designer_set_colour (self, &node, "on-text-colour", look->inks[1]);
  apsis_designer_set_colour (self, &node, "off-colour", look->faces[0]);
  apsis_designer_set_colour (self, &node, "on-colour", look->faces[1]);
  apsis_import_set_number (&node, "radius", apsis_xml_number (element, "CornerSize", 0));
  if (look->pictures[0] != NULL || look->pictures[1] != NULL)
    apsis_designer_note (self, _ ("Its icon now takes the place of its coloured face."));
  return node;
}

ApsisNode *
apsis_designer_control (ApsisDesigner *self, const ApsisXml *element)
{
  gboolean toggles = is_sort (element, "toggle") || apsis_xml_says (element, "ToggleEnable", "True");
  Look look = read_look (self, element);
  gboolean unseen = look.pictured && look.pictures[0] == NULL && look.pictures[1] == NULL;
  ApsisNode *node = toggles  ? make_toggle (self, element, &look)
                    : unseen ? apsis_designer_start (self, element, "touch-region")
                             : make_button (self, element, &look);

  apsis_designer_actions (self, element, "Down", &node, toggles ? "when-on" : "on-press");
  apsis_designer_actions (self, element, "Up", &node, toggles ? "when-off" : "on-release");
  if (!g_regex_match_simple ("^Gui((Raw|Triangle|Basic)?Button|(Raw|Basic)Toggle)(25)?$", element->name,
                             G_REGEX_CASELESS, 0))
    apsis_designer_note (self, _ ("It is a %s, whose look is not known. Check it."), element->name);
  if (apsis_xml_says (element, "ButtonIsEnabled", "False"))
    apsis_designer_note (self, _ ("It was disabled at first, and now answers touches."));
  return node;
}
