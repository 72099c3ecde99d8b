/* A blend from one colour to another, always baked. */
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"
#include "graphics/adjust.h"

#include <math.h>

/* Follows the four of ApsisToward. */
#define RADIAL 4

/* From 0 at the start to 255 at the end. */
static guint
progress (ApsisRect box, guint direction, int x, int y)
{
  double across = box.width > 1 ? (double) (x - box.x) / (box.width - 1) : 0,
         down = box.height > 1 ? (double) (y - box.y) / (box.height - 1) : 0;
  double part = direction == RADIAL ? MIN (hypot (2 * across - 1, 2 * down - 1), 1)
                                    : ((double[]){ across, 1 - down, 1 - across, down })[direction];

  return (guint) (255 * part + 0.5);
}

/* RGB565 would show bands, so the bits that it drops are dithered. */
static ApsisPixel
dither_colour (int x, int y, guint32 rgb)
{
  guint red = rgb >> 16 & 0xFF, green = rgb >> 8 & 0xFF, blue = rgb & 0xFF;

  return apsis_rgb565 (MIN (red + 8 * apsis_dither_ordered (x, y, (int) (red & 7) << 5), 255),
                       MIN (green + 4 * apsis_dither_ordered (x, y, (int) (green & 3) << 6), 255),
                       MIN (blue + 8 * apsis_dither_ordered (x, y, (int) (blue & 7) << 5), 255));
}

static void
paint_gradient (ApsisBuild *build, gconstpointer data)
{
  const ApsisNode *node = data;
  ApsisColour from = apsis_colour (node, "colour"), to = apsis_colour (node, "end-colour");
  guint direction = apsis_node_choice (node, "direction");
  ApsisRect area = build->raster_box;
  ApsisPixel *pixel = build->raster->pixels;

  for (int y = area.y; y < area.y + area.height; y++)
    for (int x = area.x; x < area.x + area.width; x++, pixel++)
      {
        guint part = progress (build->piece->box, direction, x, y);
        guint32 beneath = build->in_colour ? apsis_pixel_to_rgb (APSIS_FORMAT_RGB565, *pixel) : *pixel * 0xFFFFFFU;
        guint32 rgb =
            apsis_rgb_mix (apsis_rgb_mix (beneath, from, from >> 24), apsis_rgb_mix (beneath, to, to >> 24), part);

        if (rgb != beneath)
          *pixel = build->in_colour ? dither_colour (x, y, rgb)
                                    : (ApsisPixel) apsis_dither_ordered (x, y, apsis_luminance (rgb));
      }
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  apsis_paint (build, build->piece->box, APSIS_BAKE_ALWAYS, paint_gradient, node);
}

/* clang-format off */
const ApsisKind apsis_gradient_kind = {
  WIDGET_KIND ("gradient", N_ ("Gradient"), N_ ("A blend of two colours; dithered on a monochrome display."),
               .compile = compile,
               .colour = "{'width': <160>, 'height': <80>, 'colour': <'#3584e4'>, 'end-colour': <'#102040'>,"
                         " 'direction': <'down'>}"),
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (48, 16),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("At its start, or in its middle."), "on", CLEAR),
    COLOUR_PROPERTY ("end-colour", N_ ("End colour"), N_ ("At its end, or at its edge."), "off", CLEAR),
    PROPERTY (CHOICE, "direction", N_ ("Direction"), N_ ("The way from start to end."), IN_LOOK,
              CHOICES (TOWARD_CHOICES, { "radial", N_ ("Outwards") })),
    END_WIDGET,
  },
};
/* clang-format on */
