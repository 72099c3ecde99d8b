/* Opening, checking and exporting a project, and one ten times its size. */
#include "bench.h"
#include "support/support.h"
#include "workload.h"

#include "base/files.h"

#include <sys/resource.h>
#include <sys/wait.h>

#define N_RUNS 5

typedef struct
{
  double seconds, megabytes;
} Cost;

static double
to_seconds (struct timeval time)
{
  return (double) time.tv_sec + (double) time.tv_usec / 1e6;
}

/* apsis-cli export does all three, in a process of its own. */
static Cost
run_export (const char *project, const char *out)
{
  const char *argv[] = { g_getenv ("APSIS_CLI"), "export", project, "-o", out, NULL };
  g_autoptr (GError) error = NULL;
  struct rusage usage = { 0 };
  int status = -1;
  GPid pid;

  apsis_folder_remove (out, NULL);
  if (g_spawn_async (NULL, (char **) argv, NULL, G_SPAWN_DO_NOT_REAP_CHILD | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL,
                     &pid, &error))
    {
      wait4 (pid, &status, 0, &usage);
      g_spawn_check_wait_status (status, &error);
    }
  bench_check (error);
  return (Cost){ to_seconds (usage.ru_utime) + to_seconds (usage.ru_stime), (double) usage.ru_maxrss / 1024 };
}

static const char *
write_project (guint n_screens)
{
  g_autofree char *text = workload_text (n_screens, 100);

  return test_write (test_folder (), "plant.apsis", text, -1);
}

int
main (int argc, char **argv)
{
  const char *projects[] = { write_project (10), write_project (100) }, *out = test_path (test_folder (), "out");
  double seconds[2][N_RUNS];
  Cost costs[2];

  for (guint run = 0; run < N_RUNS; run++)
    for (guint size = 0; size < 2; size++)
      {
        costs[size] = run_export (projects[size], out);
        seconds[size][run] = costs[size].seconds;
      }
  for (guint size = 0; size < 2; size++)
    {
      const char *what = size == 0 ? "Open, check and export 10 screens of 100 widgets"
                                   : "Open, check and export 100 screens of 100 widgets";

      costs[size].seconds = bench_percentile (seconds[size], N_RUNS, 0.5);
      bench_figure (what, costs[size].seconds, "s");
      bench_figure (what, costs[size].megabytes, "MB");
    }
  bench_at_most ("Tenfold / usual, time", costs[1].seconds / costs[0].seconds, 12, "times");
  bench_at_most ("Tenfold / usual, memory", costs[1].megabytes / costs[0].megabytes, 12, "times");
  return bench_status ();
}
