/* Deploying over a wire on simulated time, beside the time that the files take to go out and come back. */
#include "bench.h"
#include "support/displays.h"

#include "deploy/adapt.h"
#include "device/file-store.h"
#include "project/json.h"

#define LATENCY 1000
#define BITS_IN_A_BYTE 10.0

static double
time_deploy (ApsisVirtualDisplay *display, ApsisLink *link, const ApsisBundle *bundle)
{
  gint64 start = apsis_virtual_display_get_time (display);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisPlan) plan = apsis_link_deploy (link, bundle, 0, &error);

  bench_check (error);
  return (double) (apsis_virtual_display_get_time (display) - start) / G_USEC_PER_SEC;
}

static void
change_a_label (ApsisNode **project)
{
  const ApsisNode *screen = apsis_node_child (*project, "screens", 0);
  guint widget = 0;

  while (!g_str_equal (apsis_node_kind (apsis_node_child (screen, "widgets", widget))->name, "label"))
    widget++;
  test_project_edit (project, widget, "text", g_variant_new_string ("12"));
}

static ApsisLink *
connect_at (ApsisVirtualDisplay *display, guint baud)
{
  ApsisLink *link = test_link_open (display);
  g_autoptr (GError) error = NULL;

  apsis_link_change_baud (link, baud, &error);
  bench_check (error);
  apsis_virtual_display_set_options (display, &(ApsisWireOptions){ .realistic = TRUE, .latency = LATENCY });
  return link;
}

static double
time_first_deploy (const ApsisBundle *bundle, guint baud)
{
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&bundle->target, NULL);
  g_autoptr (ApsisLink) link = connect_at (display, baud);

  return time_deploy (display, link, bundle);
}

static void
measure (const char *example, guint baud)
{
  g_autofree char *folder = g_build_filename (g_getenv ("APSIS_SOURCE"), "data", "examples", example, NULL);
  g_autofree char *path = g_strdup_printf ("%s/%s.apsis", folder, example);
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, NULL);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle = apsis_compiler_run (compiler, project, folder, NULL);
  g_autoptr (ApsisBundle) edited = NULL;
  g_autoptr (ApsisVirtualDisplay) display = test_simulated_display_new (&bundle->target, NULL);
  g_autoptr (ApsisLink) link = connect_at (display, baud);
  g_autoptr (GError) error = NULL;
  gsize size = apsis_storage_size (bundle->files);
  double least = 2 * (double) size * BITS_IN_A_BYTE / baud, seconds;

  if (apsis_link_settle_doubts (link, bundle, &error))
    apsis_link_tidy (link, &error);
  bench_check (error);
  seconds = time_deploy (display, link, bundle);

  g_print ("Deploying the example “%s” at %u baud: %u files, %zu bytes\n", example, baud,
           apsis_storage_count (bundle->files), size);
  bench_figure ("its bytes, out and back", least, "s");
  bench_figure ("deploying", seconds, "s");
  bench_at_most ("deploying / its bytes", seconds / least, 1.5, "times");
  bench_figure ("to a unit whose quirks have still to be tried", time_first_deploy (bundle, baud), "s");
  change_a_label (&project);
  edited = apsis_compiler_run (compiler, project, folder, NULL);
  bench_at_most ("again, with one label changed", time_deploy (display, link, edited), 3, "s");
}

int
main (int argc, char **argv)
{
  test_use_own_data_folder ();
  measure ("controller", 19200);
  measure ("controller", 115200);
  return bench_status ();
}
