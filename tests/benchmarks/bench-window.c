/* The window's start-up beside an empty one's, and what it costs while idle. The arguments are the two builds of
 * first-frame.c: the empty window, and the designer. */
#include "bench.h"
#include "window/desktop.h"

#include <time.h>

#define RUNS 21
#define SETTLE_SECONDS 3
#define IDLE_SECONDS 5

typedef struct
{
  double seconds[RUNS], cpu_seconds[RUNS], megabytes[RUNS];
} Samples;

static GPid
pid_of (GSubprocess *process)
{
  return (GPid) g_ascii_strtoll (g_subprocess_get_identifier (process), NULL, 10);
}

static double
cpu_time_of (GSubprocess *process)
{
  struct timespec time;
  clockid_t clock;

  if (clock_getcpuclockid (pid_of (process), &clock) != 0 || clock_gettime (clock, &time) != 0)
    g_error ("the program has ended");
  return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

static GSubprocess *
start (const char *const *argv)
{
  GSubprocess *process = test_spawn (NULL, G_SUBPROCESS_FLAGS_STDOUT_PIPE, argv);
  g_autofree char *line = desktop_read_line (process);

  if (line == NULL)
    g_error ("%s painted nothing", argv[0]);
  return process;
}

static void
sample (const char *const *argv, Samples *samples, int run)
{
  const double before = bench_wall_time ();
  GSubprocess *process = start (argv);

  samples->seconds[run] = bench_wall_time () - before;
  samples->cpu_seconds[run] = cpu_time_of (process);
  samples->megabytes[run] = bench_peak_resident (pid_of (process));
  desktop_end (process, SIGKILL);
}

static double
median (double *values)
{
  return bench_percentile (values, RUNS, 0.5);
}

static void
measure_start (const char *empty_program, const char *program, const char *example)
{
  Samples empty, full;

  for (int run = 0; run < RUNS; run++)
    {
      sample ((const char *const[]){ empty_program, NULL }, &empty, run);
      sample ((const char *const[]){ program, "--example", example, NULL }, &full, run);
    }
  g_print ("Start to first painted canvas, with the example “%s”\n", example);
  bench_figure ("empty window", 1000 * median (empty.seconds), "ms");
  bench_figure ("designer", 1000 * median (full.seconds), "ms");
  bench_figure ("processor time, designer over empty window", median (full.cpu_seconds) / median (empty.cpu_seconds),
                "times");
  bench_at_most ("time, designer over empty window", median (full.seconds) / median (empty.seconds), 2.5, "times");
  bench_figure ("empty window", median (empty.megabytes), "MB");
  bench_figure ("designer", median (full.megabytes), "MB");
  bench_at_most ("memory, designer over empty window", median (full.megabytes) / median (empty.megabytes), 2, "times");
}

static void
measure_idle (const char *what, const char *const *argv)
{
  GSubprocess *process = start (argv);
  double before;

  g_usleep ((gulong) SETTLE_SECONDS * G_USEC_PER_SEC);
  before = cpu_time_of (process);
  g_usleep ((gulong) IDLE_SECONDS * G_USEC_PER_SEC);
  bench_at_most (what, 100 * (cpu_time_of (process) - before) / IDLE_SECONDS, 0.1, "% of a core");
  desktop_end (process, SIGKILL);
}

int
main (int argc, char **argv)
{
  if (argc != 3)
    g_error ("name the two programs");
  desktop_start ();
  measure_start (argv[1], argv[2], "controller");
  measure_start (argv[1], argv[2], "thermostat");
  measure_idle ("idle window", (const char *const[]){ argv[2], "--example", "controller", NULL });
  measure_idle ("idle window, connected",
                (const char *const[]){ argv[2], "--example", "controller", "--port", "virtual", NULL });
  desktop_stop ();
  return bench_status ();
}
