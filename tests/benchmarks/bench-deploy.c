/* Deploying over a simulated wire, beside the least time that the echo transfer allows. */
#include "bench.h"
#include "support/displays.h"

#include "project/json.h"

#define BAUD 115200
#define BYTE_SECONDS (10.0 / BAUD)
#define LATENCY_SECONDS 0.001

/* An upload's command and its acceptance, and a download's command and the size in its answer, on the oldest firmware.
 */
#define BYTES_FOR_A_FILE (5 + 1 + 4 + 4)

/* For each byte the host sends it and the last one's confirmation, and waits for the echo. Then the file is read back.
 */
static double
least_seconds (const ApsisPlan *plan)
{
  return (double) plan->bytes * (3 * BYTE_SECONDS + LATENCY_SECONDS + BYTE_SECONDS)
         + plan->n_changes * (BYTES_FOR_A_FILE * BYTE_SECONDS + 2 * LATENCY_SECONDS);
}

static void
measure (const char *example)
{
  g_autofree char *folder = g_build_filename (g_getenv ("APSIS_SOURCE"), "data", "examples", example, NULL);
  g_autofree char *path = g_strdup_printf ("%s/%s.apsis", folder, example);
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, NULL);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle = apsis_compiler_run (compiler, project, folder, NULL);
  g_autoptr (ApsisVirtualDisplay) display = test_display_new (&bundle->target, NULL);
  g_autoptr (ApsisLink) link = test_link_open (display);
  g_autoptr (ApsisPlan) plan = NULL;
  g_autoptr (GError) error = NULL;
  double seconds;

  apsis_link_change_baud (link, BAUD, &error);
  bench_check (error);
  apsis_virtual_display_set_options (
      display, &(ApsisWireOptions){ .realistic = TRUE, .latency = (guint) (LATENCY_SECONDS * G_USEC_PER_SEC) });
  seconds = bench_wall_time ();
  plan = apsis_link_deploy (link, bundle, 0, &error);
  seconds = bench_wall_time () - seconds;
  bench_check (error);

  g_print ("Deploying the example “%s”: %u files, %zu bytes\n", example, plan->n_changes, plan->bytes);
  bench_figure ("the least that the protocol allows", least_seconds (plan), "s");
  bench_figure ("measured", seconds, "s");
  bench_at_most ("measured / least", seconds / least_seconds (plan), 1.1, "times");
}

int
main (int argc, char **argv)
{
  test_use_own_data_folder ();
  measure ("controller");
  measure ("server");
  return bench_status ();
}
