/* Made-up values for a widget, as they change with time. */
#include "session/signal.h"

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
apsis_signal_range (const ApsisBinding *binding, double *minimum, double *maximum)
{
  double from = binding->minimum, to = binding->maximum;

  if (binding->type == APSIS_VALUE_TEXT)
    {
      from = binding->initial * (1 - LABEL_SWING);
      to = binding->initial * (1 + LABEL_SWING);
    }
  *minimum = from != to ? MIN (from, to) : 0;
  *maximum = from != to ? MAX (from, to) : 100;
}

char *
apsis_signal_format (const ApsisBinding *binding, double level)
{
  char text[G_ASCII_DTOSTR_BUF_SIZE], format[16];
  double minimum, maximum;
  int decimals;

  if (binding->state_names != NULL && binding->state_names[0] != NULL)
    {
      guint count = g_strv_length (binding->state_names);

      return g_strdup (binding->state_names[MIN ((guint) (level * count), count - 1)]);
    }
  apsis_signal_range (binding, &minimum, &maximum);
  decimals = binding->type == APSIS_VALUE_TEXT ? binding->decimals : (int) ceil (2 - log10 (maximum - minimum));
  g_snprintf (format, sizeof format, "%%.%df", CLAMP (decimals, 0, 9));
  return g_strdup (g_ascii_formatd (text, sizeof text, format, minimum + level * (maximum - minimum)));
}

char *
apsis_signal_value (const ApsisBinding *binding, ApsisSource source, guint step)
{
  GString *value = g_string_new (NULL);

  for (guint trace = 0; trace < MAX (binding->n_inputs, 1); trace++)
    {
      g_autofree char *one = apsis_signal_format (binding, apsis_signal_level (source, step, trace));

      g_string_append_printf (value, "%s%s", trace > 0 ? " " : "", one);
    }
  if (binding->type == APSIS_VALUE_TEXT && binding->appends)
    g_string_append_c (value, '\n');
  return g_string_free (value, FALSE);
}
