/* What the benchmarks share. Each is a program that measures its work and the baseline in the same run, prints both,
 * and fails if it misses a mark. */
#pragma once

#include <glib.h>

/* In seconds: the processor time of this process with all its threads, and the clock on the wall. */
double bench_cpu_time (void);
double bench_wall_time (void);
/* In megabytes: what the process @pid (0 for this one) has resident now, and the most that it ever had. */
double bench_resident (GPid pid);
double bench_peak_resident (GPid pid);

/* Sorts @samples. A @fraction of 0.5 gives the median. */
double bench_percentile (double *samples, gsize count, double fraction);

/* Ends the program if @error is set. */
void bench_check (const GError *error);

/* Each prints a line. The last two also note a miss. */
void bench_figure (const char *what, double value, const char *unit);
void bench_at_least (const char *what, double value, double mark, const char *unit);
void bench_at_most (const char *what, double value, double mark, const char *unit);
/* For main() to return. */
int bench_status (void);
