/* apsis-cli selftest and screenshot: checking Apsis against a real display. */
#include "device/selftest.h"

#include "device/screenshot.h"
#include "graphics/picture.h"
#include "port.h"
#include "project.h"

static char *project, *screen_name;

static const GOptionEntry options[] = {
  { "compare", 0, 0, G_OPTION_ARG_FILENAME, &project,
    N_ ("Mark where it differs from this project, and fail if it does"), N_ ("PROJECT") },
  { "screen", 's', 0, G_OPTION_ARG_STRING, &screen_name, N_ ("The screen to compare with, if not the first"),
    N_ ("NAME") },
  G_OPTION_ENTRY_NULL,
};

static gboolean
run_selftest (const CliCall *call, GError **error)
{
  g_autoptr (ApsisLink) link = cli_open_port (call, NULL, NULL, error);
  g_autoptr (ApsisSelftest) result = link != NULL ? apsis_link_selftest (link, error) : NULL;
  g_autoptr (GBytes) report = result != NULL ? apsis_bytes_from_text (result->report) : NULL;

  cli_end_progress ();
  return report != NULL && cli_write (call->output != NULL ? call->output : "-", report, error);
}

static gboolean
write_png (const CliCall *call, const ApsisSurface *surface, GError **error)
{
  g_autoptr (GBytes) png = apsis_surface_encode_png (surface);

  cli_end_progress ();
  return cli_write (call->output, png, error);
}

static gboolean
run_screenshot (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = project != NULL ? cli_compile (call, NULL, project, NULL, error) : NULL;
  const ApsisBundleScreen *screen = bundle != NULL ? apsis_bundle_choose_screen (bundle, screen_name, error) : NULL;
  g_autoptr (ApsisLink) link = project == NULL || screen != NULL
                                   ? cli_open_port (call, bundle != NULL ? &bundle->target : NULL, NULL, error)
                                   : NULL;
  g_autoptr (ApsisSurface) actual = NULL;
  g_autoptr (ApsisSurface) expected = NULL;
  g_autoptr (ApsisSurface) marked = NULL;
  guint count;

  if (link == NULL
      || (bundle != NULL && !apsis_link_check_target (apsis_link_get_target (link), &bundle->target, error)))
    return FALSE;
  actual = apsis_link_read_screen (link, error);
  if (actual == NULL || bundle == NULL)
    return actual != NULL && write_png (call, actual, error);
  expected = apsis_screenshot_expect (bundle, screen, FALSE, actual);
  marked = apsis_screenshot_compare (expected, actual, &count);
  return write_png (call, marked, error)
         && (count == 0
             || apsis_fail (
                 error, G_IO_ERROR_FAILED,
                 apsis_ngettext ("%u pixel differs from screen “%s”.", "%u pixels differ from screen “%s”.", count),
                 count, screen->name));
}

const CliCommand cli_selftest = {
  .name = "selftest",
  .usage = N_ ("--port PORT [-o REPORT]"),
  .summary = N_ ("Compare a display with the emulator, and write a report"),
  .details = N_ ("It draws on the screen, and leaves the stored files as they were."),
  .flags = CLI_OUTPUT | CLI_TARGET,
  .shared_options = cli_port_options,
  .run = run_selftest,
};

const CliCommand cli_screenshot = {
  .name = "screenshot",
  .usage = N_ ("--port PORT -o OUT.png"),
  .summary = N_ ("Save what a display shows"),
  .flags = CLI_NEEDS_OUTPUT | CLI_TARGET,
  .options = options,
  .shared_options = cli_port_options,
  .run = run_screenshot,
};
