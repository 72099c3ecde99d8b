/* The scales of charts, dials and bars. */
#include "compiler/instruments/scale.h"

#include "compiler/paint/paint.h"
#include "compiler/paint/text-width.h"
#include "compiler/problems.h"

#include <math.h>

#define MOST_DECIMALS 6
#define NEARLY 1e-6

ApsisRange
apsis_range_of (const ApsisNode *widget)
{
  double minimum = apsis_node_number (widget, "min"), maximum = apsis_node_number (widget, "max");

  return (ApsisRange){ .minimum = minimum, .maximum = maximum > minimum ? maximum : minimum + 1 };
}

double
apsis_range_part (ApsisRange range, double value)
{
  return CLAMP ((value - range.minimum) / (range.maximum - range.minimum), 0, 1);
}

/* As many as show @value exactly, or else to a thousandth of @pitch. */
static int
decimals_for (double value, double pitch)
{
  int decimals = 0;

  for (double power = 1; decimals < MOST_DECIMALS && fabs (round (value * power) / power - value) > pitch / 1000;
       power *= 10)
    decimals++;
  return decimals;
}

static void
spell (const ApsisBuild *build, ApsisTick *tick, double value, int decimals)
{
  double power = pow (10, decimals);
  char format[] = { '%', '.', (char) ('0' + decimals), 'f', '\0' };

  /* Adding 0 turns a negative zero into a plain one. */
  g_ascii_formatd (tick->text, sizeof tick->text, format, round (value * power) / power + 0.0);
  if (build->point != 0)
    g_strdelimit (tick->text, ".", build->point);
}

static void
fill_ticks (const ApsisBuild *build, ApsisTicks *ticks, ApsisRange range, double first, double pitch, guint stride)
{
  int decimals = 0;

  for (guint i = 0; i < ticks->count; i += stride)
    decimals = MAX (decimals, decimals_for (first + i * pitch, pitch * stride));
  for (guint i = 0; i < ticks->count; i++)
    {
      ticks->ticks[i] = (ApsisTick){ .part = apsis_range_part (range, first + i * pitch) };
      if (i % stride == 0)
        spell (build, &ticks->ticks[i], first + i * pitch, decimals);
    }
}

void
apsis_ticks_even (const ApsisBuild *build, ApsisTicks *ticks, ApsisRange range, guint count, guint stride)
{
  ticks->count = CLAMP (count, 2, APSIS_MAX_TICKS);
  fill_ticks (build, ticks, range, range.minimum, (range.maximum - range.minimum) / (ticks->count - 1), stride);
}

/* The finest round pitch that gives from @least to @most ticks, if there is one. */
static gboolean
try_round (const ApsisBuild *build, ApsisTicks *ticks, ApsisRange range, guint least, guint most, gboolean at_ends)
{
  static const double factors[] = { 1, 2, 2.5, 4, 5 };
  double decade = pow (10, floor (log10 ((range.maximum - range.minimum) / APSIS_MAX_TICKS)));

  for (guint i = 0;; i++)
    {
      double factor = factors[i % G_N_ELEMENTS (factors)], pitch = factor * decade * pow (10, floor (i / 5.0));
      double first = ceil (range.minimum / pitch - NEARLY), count = floor (range.maximum / pitch + NEARLY) - first + 1;
      gboolean spans = fabs ((count - 1) * pitch / (range.maximum - range.minimum) - 1) < NEARLY;

      if (count < least)
        return FALSE;
      /* Quarters of ten would need one more decimal than their neighbours. */
      if (count > MIN (most, APSIS_MAX_TICKS) || (factor == 2.5 && pitch < 10) || (at_ends ? !spans : factor == 4))
        continue;
      ticks->count = (guint) count;
      fill_ticks (build, ticks, range, first * pitch, pitch, 1);
      return TRUE;
    }
}

void
apsis_ticks_round (const ApsisBuild *build, ApsisTicks *ticks, ApsisRange range, guint most)
{
  if (!try_round (build, ticks, range, MAX (most / 2, 3), most, TRUE)
      && !try_round (build, ticks, range, 3, most, FALSE))
    apsis_ticks_even (build, ticks, range, 2, 1);
}

/* The smallest round time, in seconds, that is more than @least. */
static double
round_time_above (double least)
{
  static const double times[] = { 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2,  0.5,  1,    2,     5,     10,
                                  15,    30,    60,    120,  300,  600,  900, 1800, 3600, 7200, 10800, 21600, 43200 };
  const double day = 86400;

  for (guint i = 0; i < G_N_ELEMENTS (times); i++)
    if (times[i] > least)
      return times[i];
  return day * (floor (least / day) + 1);
}

void
apsis_ticks_in_time (const ApsisBuild *build, ApsisTicks *ticks, double seconds, guint most)
{
  static const struct
  {
    double seconds;
    const char *symbol;
  } units[] = { { 86400, " d" }, { 3600, " h" }, { 60, " min" }, { 1, " s" } };

  double pitch = round_time_above (seconds / CLAMP (most, 2, APSIS_MAX_TICKS) * (1 + NEARLY));
  guint unit = 0;

  while (unit + 1 < G_N_ELEMENTS (units) && units[unit].seconds > pitch)
    unit++;
  ticks->count = (guint) (seconds / pitch + NEARLY) + 1;
  for (guint i = 0; i < ticks->count; i++)
    {
      ApsisTick *tick = &ticks->ticks[ticks->count - 1 - i];

      tick->part = MAX (1 - i * pitch / seconds, 0);
      spell (build, tick, -pitch * i / units[unit].seconds, i > 0 && pitch < 1 ? decimals_for (pitch, pitch) : 0);
      g_strlcat (tick->text, i > 0 ? units[unit].symbol : "", sizeof tick->text);
    }
}

int
apsis_ticks_widest (const ApsisTicks *ticks, ApsisTextFont *font)
{
  int widest = 0;

  for (guint i = 0; i < ticks->count; i++)
    widest = MAX (widest, apsis_text_width (font, ticks->ticks[i].text));
  return widest;
}

static int
extent (const ApsisRuler *ruler, const ApsisTick *tick)
{
  return ruler->rise % 2 == 0 ? apsis_text_width (ruler->font, tick->text) : ruler->font->height;
}

/* Those at the ends may have been pushed inwards. */
static gboolean
has_room (const ApsisRuler *ruler, int length)
{
  double free_from = -G_MAXINT;

  for (guint i = 0; ruler->font != NULL && i < ruler->ticks.count; i++)
    {
      const ApsisTick *tick = &ruler->ticks.ticks[i];
      int size = extent (ruler, tick);
      double start = CLAMP (tick->part * length - size / 2.0, 0, length - size);

      if (tick->text[0] == '\0')
        continue;
      if (start < free_from)
        return FALSE;
      free_from = start + size + (ruler->rise % 2 == 0 ? ruler->font->height / 2 : 0);
    }
  return TRUE;
}

/* More would crowd it, even where they have room. */
static guint
most_ticks (const ApsisBuild *build, const ApsisRuler *ruler, int length)
{
  int height = ruler->font != NULL ? ruler->font->height : build->in_colour ? 12 : 6;

  return CLAMP (length / (height * (ruler->rise % 2 == 0 ? 3 : 2)) + 1, 3, 11);
}

void
apsis_ruler_divide (const ApsisBuild *build, ApsisRuler *ruler, ApsisRange range, guint count, int length)
{
  for (guint most = most_ticks (build, ruler, length); count == 0 && most >= 2; most--)
    {
      apsis_ticks_round (build, &ruler->ticks, range, most);
      if (has_room (ruler, length))
        return;
    }
  for (guint stride = 1; stride < MAX (count, 2); stride++)
    {
      if ((MAX (count, 2) - 1) % stride != 0)
        continue;
      apsis_ticks_even (build, &ruler->ticks, range, count, stride);
      if (has_room (ruler, length))
        return;
    }
}

void
apsis_ruler_divide_time (const ApsisBuild *build, ApsisRuler *ruler, double seconds, int length)
{
  for (guint most = MIN (most_ticks (build, ruler, length), 8); most >= 2; most--)
    {
      apsis_ticks_in_time (build, &ruler->ticks, seconds, most);
      if (has_room (ruler, length))
        return;
    }
}

void
apsis_ruler_divide_count (const ApsisBuild *build, ApsisRuler *ruler, double samples, int length)
{
  ApsisRange range = { .minimum = -MAX (samples, 1) };

  /* With no more ticks than samples, none lies between two. */
  for (guint most = MIN (most_ticks (build, ruler, length), (guint) -range.minimum + 1); most >= 2; most--)
    if (try_round (build, &ruler->ticks, range, 1, most, FALSE) && has_room (ruler, length))
      return;
}

static int
tick_length (const ApsisBuild *build)
{
  return build->in_colour ? 4 : 2;
}

/* A line of text has some room of its own above and below it. A tick close before a number would read as its sign. */
static int
gap_to_numbers (const ApsisBuild *build, const ApsisRuler *ruler)
{
  if (ruler->side == APSIS_TOWARD_RIGHT)
    return build->in_colour ? 5 : 3;
  return !build->in_colour ? 1 : ruler->side == APSIS_TOWARD_LEFT ? 3 : 0;
}

int
apsis_ruler_depth (const ApsisBuild *build, const ApsisRuler *ruler)
{
  if (ruler->ticks.count == 0 || ruler->font == NULL)
    return ruler->ticks.count > 0 ? tick_length (build) : 0;
  return tick_length (build) + gap_to_numbers (build, ruler)
         + (ruler->side % 2 == 0 ? apsis_ticks_widest (&ruler->ticks, ruler->font) : ruler->font->height);
}

ApsisRect
apsis_span_line (ApsisRect span, ApsisToward rise, double part)
{
  return apsis_rect_band (span, rise, (int) floor (part * (apsis_rect_length (span, rise) - 1) + 0.5 + NEARLY), 1);
}

ApsisRect
apsis_rect_beside (ApsisRect box, ApsisToward side, int gap, int depth)
{
  return apsis_rect_band (box, side, apsis_rect_length (box, side) + gap, depth);
}

ApsisRect
apsis_rect_without (ApsisRect box, ApsisToward side, int depth)
{
  return apsis_rect_band (box, side, 0, apsis_rect_length (box, side) - depth);
}

void
apsis_paint_words (ApsisBuild *build, ApsisTextFont *font, const char *text, int x, int y, ApsisColour colour)
{
  ApsisRect box = apsis_rect (x, y, apsis_text_width (font, text), font->height), bounds = build->piece->bounds;

  apsis_paint_text (
      build, &(ApsisTextBlock){
                 .font = font, .text = text, .box = apsis_rect_intersect (box, build->piece->box), .colour = colour });
  /* A margin for glyphs that overhang would have its neighbours drawn again with every value. */
  build->piece->bounds = bounds;
}

void
apsis_paint_ruler (ApsisBuild *build, const ApsisRuler *ruler, ApsisRect span, int gap, ApsisRect limit)
{
  if (!has_room (ruler, apsis_rect_length (span, ruler->rise)))
    apsis_report_warning (build, "too-small", _ ("The numbers of its scale run into each other. Make it larger."));
  for (guint i = 0; i < ruler->ticks.count; i++)
    {
      const ApsisTick *tick = &ruler->ticks.ticks[i];
      gboolean minor = tick->text[0] == '\0';
      ApsisRect line = apsis_span_line (span, ruler->rise, tick->part), place;

      apsis_paint_box (build, apsis_rect_beside (line, ruler->side, gap, tick_length (build) / (1 + minor)), 0, 0,
                       ruler->colour);
      if (minor || ruler->font == NULL)
        continue;
      place = apsis_rect (line.x, line.y, apsis_text_width (ruler->font, tick->text), ruler->font->height);
      place = apsis_rect_move (place, -(place.width - 1) / 2, -(place.height - 1) / 2);
      line = apsis_rect_beside (line, ruler->side, gap + tick_length (build) + gap_to_numbers (build, ruler),
                                apsis_rect_length (place, ruler->side));
      if (ruler->side % 2 == 0)
        apsis_paint_words (build, ruler->font, tick->text, line.x,
                           CLAMP (place.y, limit.y, limit.y + limit.height - place.height), ruler->colour);
      else
        apsis_paint_words (build, ruler->font, tick->text,
                           CLAMP (place.x, limit.x, limit.x + limit.width - place.width), line.y, ruler->colour);
    }
}
