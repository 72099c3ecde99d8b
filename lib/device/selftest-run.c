/* The steps that a self-test's trials are made of. */
#include "device/selftest-run.h"

#include "link/line.h"
#include "protocol/script/script.h"

void
apsis_selftest_record (ApsisSelftestRun *run, ApsisVerdict verdict, const char *subject, const char *detail)
{
  static const char *const words[] = { "agrees", "DIFFERS", "unchecked" };
  guint *counts[] = { &run->result->n_agreed, &run->result->n_differed, &run->result->n_unchecked };

  ++*counts[verdict];
  g_string_append_printf (run->report, "%-10s %s%s%s\n", words[verdict], subject, detail != NULL ? ": " : "",
                          detail != NULL ? detail : "");
}

gboolean
apsis_selftest_send (ApsisSelftestRun *run, const char *text, GError **error)
{
  g_autoptr (GBytes) commands = apsis_script_assemble (run->link->commands, text, NULL, error);

  return commands != NULL && apsis_link_send (run->link, commands, error) && apsis_link_drain (run->link, error);
}

void
apsis_selftest_add_override (ApsisSelftestRun *run, ApsisCommandId command, const char *parameters)
{
  g_string_append_printf (run->overrides, "\n[Command %s]\nParameters=%s\n", apsis_command_names[command], parameters);
}

ApsisSurface *
apsis_selftest_read_area (ApsisSelftestRun *run, ApsisRect area, GError **error)
{
  g_autoptr (ApsisSurface) earlier = NULL;

  for (guint tries = 0; tries <= APSIS_LINE_TRIES; tries++)
    {
      ApsisSurface *pixels = apsis_device_dialect (&run->link->target)->read_area (run->link, area, error);

      if (pixels == NULL || (earlier != NULL && apsis_surface_equal (pixels, earlier)))
        return pixels;
      g_clear_pointer (&earlier, apsis_surface_unref);
      earlier = pixels;
    }
  apsis_line_fail_garbled (run->link, error);
  return NULL;
}
