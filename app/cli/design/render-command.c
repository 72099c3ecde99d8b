/* apsis-cli render: a screen as a picture. */
#include "project.h"

#include "bundle/preview.h"
#include "graphics/picture.h"
#include "host/state-picture.h"

static char *screen_name;
static char **values;
static gboolean sample_data;

static ApsisSurface *
render (const ApsisBundle *bundle, const ApsisBundleScreen *screen, GError **error)
{
  if (values == NULL && !screen->popup)
    return apsis_bundle_render (bundle, screen, sample_data);
  return apsis_render_values (bundle, screen, (const char *const *) values, sample_data, error);
}

static gboolean
run_render (const CliCall *call, GError **error)
{
  g_autoptr (ApsisBundle) bundle = cli_build (call, NULL, call->args[0], error);
  const ApsisBundleScreen *screen = bundle != NULL ? apsis_bundle_choose_screen (bundle, screen_name, error) : NULL;
  g_autoptr (ApsisSurface) surface = screen != NULL ? render (bundle, screen, error) : NULL;
  g_autoptr (GBytes) png = surface != NULL ? apsis_surface_encode_png (surface) : NULL;

  return png != NULL && cli_write (call->output, png, error);
}

const CliCommand cli_render = {
  .name = "render",
  .usage = N_ ("PROJECT -o OUT.png"),
  .summary = N_ ("Draw a screen as the display shows it"),
  .details = N_ ("A pop-up is drawn over the start screen. No value opens one."),
  .flags = CLI_TARGET | CLI_NEEDS_OUTPUT | CLI_EDITIONS,
  .min_args = 1,
  .max_args = 1,
  .options = (const GOptionEntry[]){ { "screen", 's', 0, G_OPTION_ARG_STRING, &screen_name,
                                       N_ ("The screen, if not the start screen"), N_ ("NAME") },
                                     { "sample-data", 0, 0, G_OPTION_ARG_NONE, &sample_data,
                                       N_ ("Show the samples, and fill the charts with made-up values"), NULL },
                                     { "set", 0, 0, G_OPTION_ARG_STRING_ARRAY, &values,
                                       N_ ("Give a variable or a widget a value; may be repeated"), N_ ("NAME=VALUE") },
                                     G_OPTION_ENTRY_NULL },
  .shared_options = cli_retarget_options,
  .run = run_render,
};
