/* The self-test's report, and its trials of the drawing primitives. */
#include "device/selftest.h"

#include "config.h"
#include "device/screenshot.h"
#include "device/selftest-lengths.h"
#include "emulator/emulator.h"
#include "link/line.h"
#include "protocol/script/script.h"

/* Every trial draws within this corner, which the smallest display has. */
#define WIDTH 48
#define HEIGHT 32

static void
print_side_by_side (GString *report, const ApsisSurface *actual, const ApsisSurface *expected)
{
  g_string_append_printf (report, "    %-*s  %s\n", WIDTH, "The unit", "The emulator");
  for (int y = 0; y < HEIGHT; y++)
    {
      for (int side = 0; side < 2; side++)
        {
          g_string_append (report, side == 0 ? "    " : "  ");
          for (int x = 0; x < WIDTH; x++)
            g_string_append_c (report, apsis_surface_get (side == 0 ? actual : expected, x, y) != 0 ? '#' : '.');
        }
      g_string_append_c (report, '\n');
    }
}

static gboolean
run_trial (ApsisSelftestRun *run, const ApsisTrial *trial, GError **error)
{
  ApsisLink *link = run->link;
  g_autofree char *text = g_strconcat (run->methods->opening, trial->script, NULL);
  g_autoptr (GBytes) commands = apsis_script_assemble (link->commands, text, NULL, NULL);
  g_autoptr (ApsisEmulator) emulator = NULL;
  g_autoptr (ApsisSurface) expected = NULL;
  g_autoptr (ApsisSurface) actual = NULL;

  /* The firmware lacks one of its commands. */
  if (commands == NULL)
    return TRUE;
  if (!apsis_selftest_send (run, text, error))
    return FALSE;
  if (!apsis_target_can_read_screen (&link->target))
    {
      apsis_selftest_record (run, APSIS_UNCHECKED, trial->name, "accepted, but this firmware cannot report its screen");
      return TRUE;
    }
  actual = apsis_selftest_read_area (run, apsis_rect (0, 0, WIDTH, HEIGHT), error);
  if (actual == NULL)
    return FALSE;
  emulator = apsis_emulator_new (&link->target);
  apsis_emulator_feed_bytes (emulator, commands);
  expected = apsis_surface_crop (apsis_emulator_get_screen (emulator), apsis_surface_bounds (actual));
  if (apsis_surface_equal (actual, expected))
    apsis_selftest_record (run, APSIS_AGREES, trial->name, NULL);
  else
    {
      apsis_selftest_record (run, APSIS_DIFFERS, trial->name, trial->script);
      print_side_by_side (run->report, actual, expected);
    }
  return TRUE;
}

static gboolean
run_all (ApsisSelftestRun *run, GError **error)
{
  const ApsisSelftestMethods *methods = run->methods;
  double count = methods->n_trials;

  g_string_append (run->report, "\nDrawing\n");
  for (guint i = 0; i < methods->n_trials; i++)
    {
      apsis_line_stage (run->link, g_strdup (_ ("Testing the display")), i / count, (i + 1) / count, 0);
      if (!run_trial (run, &methods->trials[i], error))
        return FALSE;
    }
  g_string_append (run->report, "\nDisputed commands\n");
  return apsis_selftest_try_lengths (run, error) && methods->try_others (run, error)
         && apsis_selftest_send (run, methods->opening, error);
}

ApsisSelftest *
apsis_link_selftest (ApsisLink *link, GError **error)
{
  g_autoptr (ApsisSelftest) result = g_new0 (ApsisSelftest, 1);
  g_autoptr (GString) report = g_string_new (NULL);
  g_autoptr (GString) overrides = g_string_new (NULL);
  g_autofree char *display = apsis_target_describe (&link->target);
  ApsisSelftestRun run = { .link = link,
                           .methods = apsis_device_dialect (&link->target)->selftest,
                           .result = result,
                           .report = report,
                           .overrides = overrides };
  gboolean finished;

  g_string_printf (report, "Apsis %s self-test\nDisplay: %s at %u baud\n", APSIS_VERSION, display, link->baud);
  finished = run_all (&run, error);
  apsis_line_stage (link, NULL, 0, 0, 0);
  if (!finished)
    return NULL;
  g_string_append_printf (report, "\n%u agree, %u differ, %u unchecked\n", result->n_agreed, result->n_differed,
                          result->n_unchecked);
  g_string_append_printf (report, "\nOverrides for the model file of the %s\n%s", link->target.model->name,
                          overrides->len > 0 ? overrides->str : "None are needed.\n");
  result->report = g_strdup (report->str);
  return g_steal_pointer (&result);
}

void
apsis_selftest_free (ApsisSelftest *selftest)
{
  g_free (selftest->report);
  g_free (selftest);
}
