/* Colours, and what a target makes of them. */
#pragma once

#include "compiler/build.h"

/* 0xAARRGGBB. On a monochrome display a light colour is a set pixel, and one less than half opaque is not there. */
typedef guint32 ApsisColour;
#define APSIS_ON 0xFFFFFFFFU
#define APSIS_OFF 0xFF000000U

ApsisColour apsis_colour (const ApsisNode *node, const char *name);
/* Of a property's value. A name, which a plain project does not have, is transparent. */
ApsisColour apsis_colour_parse (const char *text);
/* For a property that only colour displays heed: the others get @mono. */
ApsisColour apsis_colour_or (const ApsisBuild *build, const ApsisNode *node, const char *name, ApsisColour mono);
ApsisPixel apsis_colour_pixel (const ApsisBuild *build, ApsisColour colour);
gboolean apsis_colour_shows (const ApsisBuild *build, ApsisColour colour);
gboolean apsis_colour_is_lit (ApsisColour colour);
/* On or off, whichever stands out against @colour. */
ApsisColour apsis_colour_against (const ApsisBuild *build, ApsisColour colour);

/* For the arguments of a command. */
#define APSIS_RGB(colour) (int) ((colour) >> 16 & 0xFF), (int) ((colour) >> 8 & 0xFF), (int) ((colour) &0xFF)
#define APSIS_BOX(box) (box).x, (box).y, (box).width, (box).height
#define APSIS_CORNERS(box) (box).x, (box).y, apsis_rect_right (box), apsis_rect_bottom (box)
