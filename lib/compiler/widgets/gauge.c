/* A dial with a needle or an arc. No display has one, so its face is a stored picture. Its parts are in instruments/.
 */
#include "compiler/gtt/gtt-artwork.h"
#include "compiler/instruments/dial-face.h"
#include "compiler/instruments/dial-pointer.h"
#include "compiler/instruments/zones.h"
#include "compiler/paint/measures.h"
#include "compiler/widgets/widget-list.h"
#include "compiler/widgets/widget.h"

#include <math.h>

#define SMALLEST_RADIUS 5

enum
{
  STYLE_NEEDLE,
  STYLE_ARC
};

static void
dial_free (gpointer data)
{
  ApsisDial *dial = data;

  for (guint i = 0; i < G_N_ELEMENTS (dial->columns); i++)
    g_clear_pointer (&dial->columns[i], g_array_unref);
  g_free (dial->stem);
  g_bytes_unref (dial->lettering);
  g_free (dial);
}

/* NULL if it has no read-out. */
static ApsisTextFont *
readout_font (ApsisBuild *build, const ApsisNode *node)
{
  g_autoptr (ApsisNode) writer = apsis_node_ref (node);
  ApsisNode *own = build->piece->node;
  ApsisTextFont *font;

  if (!apsis_node_bool (node, "readout"))
    return NULL;
  if (apsis_node_is_set (node, "readout-font"))
    apsis_node_set_text (&writer, "font", apsis_node_text (node, "readout-font"));
  build->piece->node = writer;
  font = apsis_widget_font (build);
  build->piece->node = own;
  return apsis_font_takes_values (build, font) ? font : NULL;
}

/* Without a format, a hundredth of the range shows. */
static int
readout_decimals (const ApsisNode *node)
{
  ApsisRange range = apsis_range_of (node);

  if (apsis_node_choice (node, "format") > 0)
    return (int) apsis_node_choice (node, "format") - 1;
  return CLAMP ((int) ceil (log10 (50 / (range.maximum - range.minimum))), 0, 4);
}

static int
width_of_end (const ApsisBinding *binding, double value, int decimals)
{
  g_autofree char *digits = g_strdup_printf ("%.*f", decimals, value);

  return apsis_measures_width (binding->measures, g_strdelimit (g_strdelimit (digits, "012345679", '8'), ",", '.'))
         + apsis_measures_width (binding->measures, binding->unit);
}

static int
widest_reading (const ApsisBinding *binding, int decimals)
{
  return MAX (width_of_end (binding, binding->minimum, decimals), width_of_end (binding, binding->maximum, decimals));
}

static void
place_readout (ApsisBuild *build, ApsisDial *dial, ApsisTextFont *font)
{
  ApsisBinding *binding = build->piece->binding;

  g_free (binding->unit);
  binding->unit = g_strdup (apsis_node_text (dial->node, "unit"));
  binding->decimals = readout_decimals (dial->node);
  binding->measures = apsis_measures_ref (apsis_font_measures (build, font, binding->unit));
  dial->readout = apsis_dial_find_room (build, dial, widest_reading (binding, binding->decimals), font->height);
  binding->room = dial->readout.width;
  build->piece->widest = dial->readout;
  if (binding->room < widest_reading (binding, 0) && apsis_rect_equal (dial->box, build->piece->box))
    apsis_report_warning (build, "clipped-text",
                          _ ("Its read-out has no room for some values. Make it larger, or the font smaller."));
  apsis_text_check (build, &(ApsisTextBlock){
                               .font = font, .text = binding->unit, .box = apsis_rect (0, 0, G_MAXINT16, G_MAXINT16) });
  apsis_template_begin (build);
  if (build->in_colour)
    {
      apsis_gtt_set_font_window (apsis_out (build), APSIS_BOX (dial->readout));
      apsis_emit_font (build, font);
      apsis_gtt_set_font_color (apsis_out (build), APSIS_RGB (apsis_colour (dial->node, "text-colour")));
    }
  else
    apsis_glk_set_font (apsis_out (build), font->id);
  apsis_template_end (build, &dial->lettering);
}

static void
compile (ApsisBuild *build, const ApsisNode *node)
{
  ApsisTextFont *font = readout_font (build, node);
  ApsisRange range = apsis_range_of (node);
  ApsisDial *dial = g_new (ApsisDial, 1);

  *dial = (ApsisDial){ .node = node,
                       .is_arc = apsis_node_choice (node, "style") == STYLE_ARC,
                       .box = apsis_rect_intersect (build->piece->box, build->screen),
                       .sweep = apsis_node_int (node, "sweep") * G_PI / 180,
                       .steps = apsis_node_int (node, "steps") };
  dial->way = build->in_colour && (dial->is_arc || apsis_node_bool (node, "smooth")) ? APSIS_DIAL_PICTURES
              : dial->is_arc                                                         ? APSIS_DIAL_SEGMENTS
                                                                                     : APSIS_DIAL_NEEDLE;
  build->piece->data = dial;
  build->piece->free_data = dial_free;
  apsis_dial_lay_out (build, dial, font != NULL ? font->height : 0);
  if (dial->radius < SMALLEST_RADIUS || (dial->is_arc && dial->track_inner < SMALLEST_RADIUS))
    {
      apsis_report_error (build, "too-small", _ ("It has no room for a dial. Make it larger."));
      return;
    }
  if (apsis_rect_is_empty (dial->box))
    return;
  apsis_check_zones (build, &range);
  dial->face = apsis_keep_baked (build, apsis_paint_dial_face, dial);
  apsis_bind (build, APSIS_VALUE_NUMBER, -1);
  if (font != NULL)
    place_readout (build, dial, font);
  apsis_dial_make_steps (build, dial);
}

static gboolean
offers (const ApsisNode *node, const ApsisProperty *property, const ApsisTarget *target)
{
  static const char *const of_readout[] = { "format", "unit", "readout-font", "text-colour", NULL };

  if (g_strv_contains (of_readout, property->name))
    return apsis_node_bool (node, "readout");
  return !g_str_equal (property->name, "smooth") || apsis_node_choice (node, "style") == STYLE_NEEDLE;
}

/* clang-format off */
#define IN_READOUT .section = N_ ("Read-out"), .format = 2

const ApsisKind apsis_gauge_kind = {
  WIDGET_KIND ("gauge", N_ ("Gauge"), N_ ("A dial whose needle shows a number."), .compile = compile, .draw = apsis_dial_draw,
               .shows = SHOWS (NUMBER), .named = TRUE,
               .mono = "{'sample': <'60'>}",
               .colour = "{'width': <131>, 'height': <104>, 'sample': <'60'>, 'colour': <'#8090a0'>, 'ticks': <11>,"
                         " 'needle-colour': <'#ff7800'>, 'steps': <100>, 'smooth': <true>, 'readout': <true>}"),
  .offers = offers,
  .properties = (const ApsisProperty[]){
    BOX_PROPERTIES (39, 31),
    VARIABLE_PROPERTIES,
    RANGE_PROPERTIES,
    VALUE_PROPERTY,
    PROPERTY (INT, "steps", N_ ("Steps"), N_ ("How finely the needle moves; if it is smooth, each step is a stored picture."),
              IN_VALUE, RANGE (2, 250, 40)),
    PROPERTY (CHOICE, "style", N_ ("Style"), N_ ("What shows the value."), IN_LOOK, .format = 2,
              CHOICES ({ "needle", N_ ("A needle") }, { "arc", N_ ("An arc") })),
    PROPERTY (BOOL, "smooth", N_ ("Smooth"), N_ ("Gives the needle soft edges. An arc always has them."), IN_LOOK, IN_COLOUR,
              .format = 2),
    PROPERTY (INT, "sweep", N_ ("Sweep"), N_ ("The degrees from minimum to maximum."), IN_LOOK, RANGE (60, 330, 240)),
    PROPERTY (INT, "ticks", N_ ("Ticks"), N_ ("The marks on the scale, both ends included."), .section = N_ ("Scale"),
              RANGE (0, APSIS_MAX_TICKS, 5)),
    COLOUR_PROPERTY ("colour", N_ ("Colour"), N_ ("Of the scale."), "on", CLEAR),
    COLOUR_PROPERTY ("needle-colour", N_ ("Needle colour"), N_ ("Of the needle."), "on", SOLID),
    PROPERTY (INT, "minor-ticks", N_ ("Minor ticks"), N_ ("The short marks between two ticks."), IN_SCALE, RANGE (0, 9, 0)),
    NUMBERS_PROPERTY,
    PROPERTY (REFERENCE, "font", N_ ("Font"), N_ ("Without one, the built-in font serves."), IN_SCALE, .refers = "font"),
    ZONES_PROPERTY (N_ ("Zones"), apsis_zone_family),
    PROPERTY (BOOL, "readout", N_ ("Read-out"), N_ ("Writes the value inside the dial."), IN_READOUT),
    PROPERTY (CHOICE, "format", N_ ("Numbers"), N_ ("How many decimals a number is shown with."), IN_READOUT,
              CHOICES ({ "auto", N_ ("Automatic") }, { "0", "0" }, { "0.0", "0.0" }, { "0.00", "0.00" },
                       { "0.000", "0.000" }, { "0.0000", "0.0000" }), .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (TEXT, "unit", N_ ("Unit"), N_ ("Follows a number; begin it with a space if you want one."), IN_READOUT,
              .flags = APSIS_PROPERTY_OPTIONAL),
    PROPERTY (REFERENCE, "readout-font", N_ ("Font"), N_ ("Without one, that of the scale serves."), IN_READOUT,
              .refers = "font"),
    PROPERTY (COLOUR, "text-colour", N_ ("Text colour"), N_ ("Of the read-out."), IN_READOUT, IN_COLOUR,
              .default_text = "on"),
    END_WIDGET,
  },
};
/* clang-format on */
