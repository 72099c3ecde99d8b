/* Made-up values for a variable, as they change with time. */
#include "session/signal.h"

#include "base/text.h"

#include <math.h>

#define TRACE_PHASE 17
#define NOISE_STEPS 4
#define LABEL_SWING 0.25

static double
hash_level (guint32 seed)
{
  seed = (seed ^ seed >> 16) * 0x45D9F3BU + 0x9E3779B9U;
  seed = (seed ^ seed >> 16) * 0x45D9F3BU;
  return (double) (seed ^ seed >> 16) / G_MAXUINT32;
}

double
apsis_signal_level (ApsisSource source, guint step, guint trace)
{
  guint phase = (step + trace * TRACE_PHASE) % APSIS_SIGNAL_PERIOD;
  guint32 seed = step / NOISE_STEPS + (trace << 24);
  double between = (double) (step % NOISE_STEPS) / NOISE_STEPS;

  if (source == APSIS_SOURCE_SINE)
    return (1 + sin (2 * G_PI * phase / APSIS_SIGNAL_PERIOD)) / 2;
  if (source == APSIS_SOURCE_RAMP)
    return (double) phase / (APSIS_SIGNAL_PERIOD - 1);
  /* A slow wander with a fast jitter, as from a sensor. */
  return 0.8 * (hash_level (seed) * (1 - between) + hash_level (seed + 1) * between)
         + 0.2 * hash_level (~step - (trace << 24));
}

void
apsis_signal_range (const ApsisVariable *variable, double *minimum, double *maximum)
{
  double from = variable->minimum, to = variable->maximum, sample = 0;

  if (!isfinite (from) || !isfinite (to))
    {
      if (variable->samples == NULL || variable->samples[0] == NULL
          || !apsis_number_parse (variable->samples[0], &sample))
        sample = 0;
      from = CLAMP (sample * (1 - LABEL_SWING), variable->minimum, variable->maximum);
      to = CLAMP (sample * (1 + LABEL_SWING), variable->minimum, variable->maximum);
    }
  if (from == to)
    {
      from = isfinite (variable->minimum) ? variable->minimum : MIN (0, variable->maximum - 100);
      to = from + 100;
    }
  *minimum = MIN (from, to);
  *maximum = MAX (from, to);
}

char *
apsis_signal_format (const ApsisVariable *variable, double level)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE], format[16];
  double minimum, maximum;
  int decimals;

  if (variable->choices != NULL && variable->choices[0] != NULL)
    {
      guint count = g_strv_length (variable->choices);

      return g_strdup (variable->choices[MIN ((guint) (level * count), count - 1)]);
    }
  apsis_signal_range (variable, &minimum, &maximum);
  decimals = variable->decimals >= 0 ? variable->decimals : (int) ceil (2 - log10 (maximum - minimum));
  g_snprintf (format, sizeof format, "%%.%df", CLAMP (decimals, 0, 9));
  return g_strdup (g_ascii_formatd (text, sizeof text, format, minimum + level * (maximum - minimum)));
}

char *
apsis_signal_value (const ApsisVariable *variable, guint index, ApsisSource source, guint step)
{
  GString *value = g_string_new (NULL);

  for (guint trace = 0; trace < MAX (variable->n_inputs, 1); trace++)
    {
      g_autofree char *one = apsis_signal_format (variable, apsis_signal_level (source, step, trace + index));

      g_string_append_printf (value, "%s%s", trace > 0 ? " " : "", one);
    }
  return g_string_free (value, FALSE);
}
