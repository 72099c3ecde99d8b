/* Clocks, memory, percentiles and marks. */
#include "bench.h"

#include <locale.h>
#include <math.h>
#include <stdio.h>
#include <time.h>

static gboolean missed;

/* Otherwise GLib prints a question mark for whatever is not ASCII. */
__attribute__ ((constructor)) static void
use_the_terminals_encoding (void)
{
  setlocale (LC_CTYPE, "");
}

static double
read_clock (clockid_t clock)
{
  struct timespec now;

  clock_gettime (clock, &now);
  return (double) now.tv_sec + (double) now.tv_nsec / 1e9;
}

double
bench_cpu_time (void)
{
  return read_clock (CLOCK_PROCESS_CPUTIME_ID);
}

double
bench_wall_time (void)
{
  return read_clock (CLOCK_MONOTONIC);
}

static double
read_status (GPid pid, const char *key)
{
  g_autofree char *path = g_strdup_printf ("/proc/%d/status", pid != 0 ? pid : getpid ());
  g_autofree char *status = NULL;
  g_autoptr (GError) error = NULL;
  const char *line;

  g_file_get_contents (path, &status, NULL, &error);
  bench_check (error);
  line = strstr (status, key);
  return line != NULL ? g_ascii_strtod (line + strlen (key), NULL) / 1024 : NAN;
}

double
bench_resident (GPid pid)
{
  return read_status (pid, "VmRSS:");
}

double
bench_peak_resident (GPid pid)
{
  return read_status (pid, "VmHWM:");
}

static int
compare_samples (const void *a, const void *b)
{
  return (*(const double *) a > *(const double *) b) - (*(const double *) a < *(const double *) b);
}

double
bench_percentile (double *samples, gsize count, double fraction)
{
  qsort (samples, count, sizeof *samples, compare_samples);
  return samples[MIN ((gsize) (fraction * (double) count), count - 1)];
}

void
bench_check (const GError *error)
{
  if (error == NULL)
    return;
  g_printerr ("%s\n", error->message);
  exit (2);
}

void
bench_figure (const char *what, double value, const char *unit)
{
  g_print ("%-64s %10.2f %s\n", what, value, unit);
}

static void
print_mark (const char *what, double value, const char *side, double mark, const char *unit, gboolean met)
{
  g_print ("%-64s %10.2f %-6s %s %g: %s\n", what, value, unit, side, mark, met ? "met" : "MISSED");
  missed |= !met;
}

void
bench_at_least (const char *what, double value, double mark, const char *unit)
{
  print_mark (what, value, "at least", mark, unit, value >= mark);
}

void
bench_at_most (const char *what, double value, double mark, const char *unit)
{
  print_mark (what, value, "at most", mark, unit, value <= mark);
}

int
bench_status (void)
{
#ifndef __OPTIMIZE__
  g_print ("This build is not optimised, so its times say little.\n");
#endif
  return missed ? EXIT_FAILURE : EXIT_SUCCESS;
}
