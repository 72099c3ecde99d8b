/* The colours of the editors and of the focus. */
#include "compiler/entry/editor-palette.h"

#define USUAL_ACCENT 0xFF3584E4U
#define USUAL_REFUSAL 0xFFC01C28U
/* In the channel that differs most. */
#define STANDS_OUT 90

/* Green has a bit more than the others on the glass, which would tint greys unless all are rounded alike. */
static ApsisColour
mix (ApsisColour from, ApsisColour to, guint percent)
{
  ApsisColour mixed = apsis_rgb_mix (from, to, percent * 255 / 100), rounded = APSIS_OFF;

  for (int shift = 0; shift < 24; shift += 8)
    rounded |= (MIN ((mixed >> shift & 0xFF) + 4, 0xFF) & 0xF8) << shift;
  return rounded;
}

static gboolean
stands_out (ApsisColour colour, ApsisColour ground)
{
  for (int shift = 0; shift < 24; shift += 8)
    if (ABS ((int) (colour >> shift & 0xFF) - (int) (ground >> shift & 0xFF)) >= STANDS_OUT)
      return TRUE;
  return FALSE;
}

static ApsisColour
readable_on (ApsisColour ground)
{
  return apsis_luminance (ground) >= 150 ? APSIS_OFF : APSIS_ON;
}

static ApsisColour
given_or (const ApsisBuild *build, const char *key, ApsisColour otherwise)
{
  ApsisColour given = apsis_colour (apsis_node_child (build->project, "entry", 0), key);

  return apsis_colour_shows (build, given) ? given | APSIS_OFF : otherwise;
}

static ApsisColour
start_background (const ApsisBuild *build)
{
  g_autoptr (GPtrArray) layers = apsis_screen_layers (build->project, apsis_node_child (build->project, "screens", 0));
  ApsisColour colour = APSIS_OFF;

  for (guint i = 0; i < layers->len; i++)
    if (apsis_node_is_set (layers->pdata[i], "background"))
      colour = apsis_colour (layers->pdata[i], "background") | APSIS_OFF;
  return colour;
}

/* A red button stops something, and is no model for a key that accepts. */
static gboolean
suits_as_accent (ApsisColour colour, ApsisColour ground)
{
  return colour >= APSIS_OFF && stands_out (colour, ground)
         && (colour >> 16 & 0xFF) < 2 * MAX (colour >> 8 & 0xFF, colour & 0xFF);
}

ApsisColour
apsis_palette_accent (const ApsisBuild *build, ApsisColour ground)
{
  g_autoptr (GPtrArray) widgets = g_ptr_array_new ();
  ApsisColour accent = stands_out (USUAL_ACCENT, ground) ? USUAL_ACCENT : readable_on (ground);

  apsis_collect_widgets (apsis_node_child (build->project, "screens", 0), FALSE, widgets);
  for (guint i = widgets->len; i-- > 0;)
    if (apsis_node_has (widgets->pdata[i], "pressed-background")
        && suits_as_accent (apsis_colour (widgets->pdata[i], "background"), ground))
      accent = apsis_colour (widgets->pdata[i], "background");
  return build->in_colour ? given_or (build, "accent", accent) : apsis_colour_against (build, ground);
}

static ApsisPalette
choose_monochrome (ApsisColour paper, ApsisColour ink)
{
  return (ApsisPalette){ .panel = paper,
                         .border = ink,
                         .field = paper,
                         .ink = ink,
                         .faint = ink,
                         .key = ink,
                         .command_key = ink,
                         .accent = ink,
                         .on_accent = paper,
                         .refusal = ink,
                         .on_refusal = paper };
}

ApsisPalette
apsis_palette_choose (const ApsisBuild *build)
{
  ApsisColour paper = start_background (build);
  ApsisPalette palette;

  if (!build->in_colour)
    return apsis_colour_is_lit (given_or (build, "background", paper)) ? choose_monochrome (APSIS_ON, APSIS_OFF)
                                                                       : choose_monochrome (APSIS_OFF, APSIS_ON);
  palette.panel = given_or (build, "background", mix (paper, readable_on (paper), 7));
  palette.ink = given_or (build, "colour", readable_on (palette.panel));
  palette.border = mix (palette.panel, palette.ink, 30);
  palette.field = mix (palette.panel, readable_on (palette.ink), 60);
  palette.faint = mix (palette.panel, palette.ink, 70);
  palette.key = mix (palette.panel, palette.ink, 16);
  palette.command_key = mix (palette.panel, palette.ink, 8);
  palette.accent = apsis_palette_accent (build, palette.key);
  palette.on_accent = readable_on (palette.accent);
  palette.refusal = given_or (build, "refusal-colour", USUAL_REFUSAL);
  palette.on_refusal = readable_on (palette.refusal);
  return palette;
}
