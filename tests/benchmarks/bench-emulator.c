/* The emulators on the examples' own streams, against the time that those bytes take on the wire. */
#include "base/text.h"
#include "bench.h"
#include "bundle/binding-code.h"
#include "support/support.h"

#include "base/bytes.h"
#include "compiler/compiler.h"
#include "project/json.h"

#include <math.h>

#define WIRE_BYTES_PER_SECOND (115200.0 / 10)
#define SECONDS 0.5
#define N_ROUNDS 5

/* Each screen's script, up to where it would wait, and then one value for each of its widgets. */
static GBytes *
make_stream (const ApsisBundle *bundle)
{
  g_autoptr (GByteArray) stream = g_byte_array_new ();

  for (guint i = 0; i < bundle->screens->len; i++)
    {
      const ApsisBundleScreen *screen = bundle->screens->pdata[i];

      g_byte_array_append (stream, g_bytes_get_data (screen->script, NULL), screen->shown_size);
      for (guint k = 0; k < screen->bindings->len; k++)
        {
          const ApsisBinding *binding = screen->bindings->pdata[k];
          g_autofree char *middle = apsis_number_format (round ((binding->minimum + binding->maximum) / 2));

          apsis_binding_put (binding, bundle->target.model->dialect, middle, stream, NULL);
        }
    }
  return apsis_bytes_take (stream);
}

/* In bytes for each second of processor time. */
static double
feed_for_a_while (ApsisEmulator *emulator, GBytes *stream)
{
  double start = bench_cpu_time (), fed = 0;

  while (bench_cpu_time () - start < SECONDS)
    {
      apsis_emulator_feed_bytes (emulator, stream);
      apsis_emulator_settle (emulator);
      g_bytes_unref (apsis_emulator_take_output (emulator));
      apsis_surface_take_damage (apsis_emulator_get_screen (emulator));
      fed += (double) g_bytes_get_size (stream);
    }
  return fed / (bench_cpu_time () - start);
}

static void
measure (const char *name)
{
  g_autofree char *folder = g_build_filename (test_source ("data/examples"), name, NULL);
  g_autofree char *path = g_strdup_printf ("%s/%s.apsis", folder, name);
  g_autoptr (GError) error = NULL;
  g_autoptr (ApsisNode) project = apsis_project_read (apsis_project_kind (), path, &error);
  g_autoptr (ApsisCompiler) compiler = apsis_compiler_new ();
  g_autoptr (ApsisBundle) bundle = project != NULL ? apsis_compiler_run (compiler, project, folder, &error) : NULL;
  g_autoptr (ApsisEmulator) emulator = NULL;
  g_autoptr (GBytes) stream = NULL;
  g_autofree char *what = NULL;
  double speeds[N_ROUNDS];

  if (bundle != NULL)
    {
      emulator = apsis_emulator_new (&bundle->target);
      apsis_emulator_load (emulator, bundle->files, &error);
    }
  bench_check (error);
  stream = make_stream (bundle);
  for (guint i = 0; i < N_ROUNDS; i++)
    speeds[i] = feed_for_a_while (emulator, stream);
  what = g_strdup_printf ("Emulator / wire: %s, %s, %u bytes", name, bundle->target.model->name,
                          (guint) g_bytes_get_size (stream));
  bench_at_least (what, bench_percentile (speeds, N_ROUNDS, 0.5) / WIRE_BYTES_PER_SECOND,
                  bundle->target.model->dialect == APSIS_DIALECT_GLK ? 500 : 20, "times");
}

int
main (int argc, char **argv)
{
  static const char *const examples[] = { "meter", "server", "controller", "thermostat" };

  for (guint i = 0; i < G_N_ELEMENTS (examples); i++)
    if (argc < 2 || g_str_equal (argv[1], examples[i]))
      measure (examples[i]);
  return bench_status ();
}
