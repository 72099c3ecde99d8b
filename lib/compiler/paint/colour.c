/* Colours, and what a target makes of them. */
#include "compiler/paint/colour.h"

/* From this luminance up, a colour is a set pixel: so pure green and mid grey are, and pure red and blue are not. */
#define LIT 100

ApsisColour
apsis_colour (const ApsisNode *node, const char *name)
{
  return apsis_colour_parse (apsis_node_text (node, name));
}

ApsisColour
apsis_colour_parse (const char *text)
{
  guint32 number;

  if (*text != '#')
    return g_str_equal (text, "on") ? APSIS_ON : g_str_equal (text, "off") ? APSIS_OFF : 0;
  number = (guint32) g_ascii_strtoull (text + 1, NULL, 16);
  return strlen (text) == 7 ? APSIS_OFF | number : number >> 8 | number << 24;
}

gboolean
apsis_colour_is_lit (ApsisColour colour)
{
  return apsis_luminance (colour) >= LIT;
}

ApsisPixel
apsis_colour_pixel (const ApsisBuild *build, ApsisColour colour)
{
  return build->in_colour ? apsis_pixel_from_rgb (colour) : (ApsisPixel) apsis_colour_is_lit (colour);
}

gboolean
apsis_colour_shows (const ApsisBuild *build, ApsisColour colour)
{
  return colour >> 24 > (build->in_colour ? 0 : 127);
}

ApsisColour
apsis_colour_against (const ApsisBuild *build, ApsisColour colour)
{
  return apsis_luminance (colour) >= (build->in_colour ? 190 : LIT) ? APSIS_OFF : APSIS_ON;
}

ApsisColour
apsis_colour_or (const ApsisBuild *build, const ApsisNode *node, const char *name, ApsisColour mono)
{
  return build->in_colour ? apsis_colour (node, name) : mono;
}
