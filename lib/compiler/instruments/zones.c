/* Zones, and a chart's bands and limits. */
#include "compiler/instruments/zones.h"

#include "compiler/problems.h"
#include "compiler/properties.h"

enum
{
  PATTERN_AUTO,
  PATTERN_SOLID,
  PATTERN_HATCHED,
  PATTERN_DOTTED
};

gboolean
apsis_zone_parts (const ApsisNode *zone, ApsisRange range, double *from, double *to)
{
  *from = apsis_node_is_set (zone, "from") ? apsis_range_part (range, apsis_node_number (zone, "from")) : 0;
  *to = apsis_node_is_set (zone, "to") ? apsis_range_part (range, apsis_node_number (zone, "to")) : 1;
  return *from < *to;
}

gboolean
apsis_zone_has_pixel (const ApsisBuild *build, const ApsisNode *zone, int x, int y)
{
  guint pattern = apsis_node_choice (zone, "pattern"), size = 1 + build->in_colour;
  guint column = (guint) x / size, row = (guint) y / size;

  if (pattern == PATTERN_DOTTED)
    return column % 2 == 0 && row % 2 == 0;
  if (pattern == PATTERN_HATCHED || (pattern == PATTERN_AUTO && !build->in_colour))
    return build->in_colour ? (guint) (x + y) % 6 < 3 : (column + row) % 2 == 0;
  return TRUE;
}

void
apsis_check_zones (ApsisBuild *build, const ApsisRange *scales)
{
  const ApsisNode *widget = build->piece->node;

  for (guint i = 0; i < apsis_node_count (widget, "zones"); i++)
    {
      const ApsisNode *zone = apsis_node_child (widget, "zones", i);
      double from, to;

      if (!apsis_zone_parts (zone, scales[apsis_node_has (zone, "scale") ? apsis_node_choice (zone, "scale") : 0],
                             &from, &to))
        apsis_report_warning (build, "value", _ ("Its zone %u lies outside the scale, or ends before it begins."),
                              i + 1);
    }
}

/* clang-format off */
#define END_PROPERTY(key, title, sentence) \
  PROPERTY (NUMBER, key, title, sentence, RANGE (-1e9, 1e9, 0), .flags = APSIS_PROPERTY_OPTIONAL)
#define STRETCH_PROPERTIES \
  END_PROPERTY ("from", N_ ("From"), N_ ("Where it begins; without this, at the start of the scale.")), \
  END_PROPERTY ("to", N_ ("To"), N_ ("Where it ends; without this, at the end of the scale."))
#define PAINT_PROPERTY(usual, ...) \
  PROPERTY (COLOUR, "colour", N_ ("Colour"), N_ ("What it is drawn in."), .default_text = (usual), \
            .needs = APSIS_CAN_COLOUR, __VA_ARGS__)

static const ApsisKind zone_kind = {
  .name = "zone", .role = "zone", .label = N_ ("Zone"), .format = 2,
  .help = N_ ("A stretch of a dial’s or a bar’s scale."),
  .properties = (const ApsisProperty[]){
    STRETCH_PROPERTIES,
    PAINT_PROPERTY ("#e01b24", .flags = 0),
    PROPERTY (CHOICE, "pattern", N_ ("Pattern"), N_ ("Left to itself it is solid in colour, and otherwise hatched."),
              CHOICES ({ "auto", N_ ("Automatic") }, { "solid", N_ ("Solid") }, { "hatched", N_ ("Hatched") },
                       { "dotted", N_ ("Dotted") })),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_zone_family = APSIS_SINGLE_FAMILY ("zone", zone_kind);

static const ApsisKind band_kind = {
  .name = "band", .role = "band", .label = N_ ("Band"), .format = 2,
  .help = N_ ("A stretch of a chart’s scale, tinted or dotted behind the traces."),
  .properties = (const ApsisProperty[]){
    STRETCH_PROPERTIES,
    SCALE_PROPERTY,
    PAINT_PROPERTY ("#33d17a30", .flags = APSIS_PROPERTY_CLEAR),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_band_family = APSIS_SINGLE_FAMILY ("band", band_kind);

static const ApsisKind limit_kind = {
  .name = "limit", .role = "limit", .label = N_ ("Limit line"), .format = 2,
  .help = N_ ("A line across a chart, at one value."),
  .properties = (const ApsisProperty[]){
    PROPERTY (NUMBER, "value", N_ ("Value"), N_ ("Where it lies."), RANGE (-1e9, 1e9, 0)),
    SCALE_PROPERTY,
    PAINT_PROPERTY ("#e01b24", .flags = 0),
    END_PROPERTIES,
  },
};
const ApsisFamily apsis_limit_family = APSIS_SINGLE_FAMILY ("limit", limit_kind);
/* clang-format on */
