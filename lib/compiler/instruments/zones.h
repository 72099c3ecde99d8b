/* Zones: the stretches of a scale that are coloured or hatched. */
#pragma once

#include "compiler/instruments/scale.h"

/* The family of a dial's or a bar's "zones". */
extern const ApsisFamily apsis_zone_family;
/* The same for a chart, where each lies on one of two scales; and that of its "limits". */
extern const ApsisFamily apsis_band_family, apsis_limit_family;

/* The parts of @range at which a zone, or a chart's band, begins and ends. FALSE if none of it lies in the range. */
gboolean apsis_zone_parts (const ApsisNode *zone, ApsisRange range, double *from, double *to);
/* Whether the zone's pattern has that pixel of the screen. */
gboolean apsis_zone_has_pixel (const ApsisBuild *build, const ApsisNode *zone, int x, int y);
/* Reports those of the present widget's "zones" that would not show. @scales has one range, or two for a chart. */
void apsis_check_zones (ApsisBuild *build, const ApsisRange *scales);

/* clang-format off */
#define SCALE_PROPERTY \
  PROPERTY (CHOICE, "scale", N_ ("Scale"), N_ ("Which of the chart’s scales it lies on."), .format = 2, \
            CHOICES ({ "first", N_ ("The first") }, { "second", N_ ("The second") }))
#define IN_SCALE .section = N_ ("Scale"), .format = 2
#define NUMBERS_PROPERTY \
  PROPERTY (BOOL, "numbers", N_ ("Numbers"), N_ ("Writes their values beside the ticks, where there is room."), IN_SCALE)
#define ROUND_TICKS_PROPERTY \
  PROPERTY (INT, "ticks", N_ ("Ticks"), N_ ("The marks on the scale, both ends included; with 0, numbers lie at round values."), \
            IN_SCALE, RANGE (0, APSIS_MAX_TICKS, 0), .unset = N_ ("Auto"))
#define ZONES_PROPERTY(title, kinds) \
  PROPERTY (LIST, "zones", title, N_ ("Stretches of the scale that stand out."), IN_SCALE, .family = &(kinds), .maximum = 8)
/* clang-format on */
