/* What set and monitor share. */
#include "running/live-project.h"

#include "base/files.h"
#include "host/named-values.h"
#include "port.h"
#include "project.h"

char *cli_screen_name, *cli_assumed_name;

void
cli_live_clear (CliLive *live)
{
  apsis_driver_free (live->driver);
  g_clear_pointer (&live->bundle, apsis_bundle_unref);
}

gboolean
cli_live_compile (CliLive *live, GError **error)
{
  const char *name = cli_screen_name != NULL ? cli_screen_name : cli_assumed_name;

  if (cli_screen_name != NULL && cli_assumed_name != NULL)
    return cli_wrong_call (error, _ ("Give either --screen or --assume."));
  live->bundle = cli_ports (error) != NULL ? cli_compile (live->call, NULL, live->call->args[0], NULL, error) : NULL;
  if (live->bundle == NULL || !apsis_bundle_check (live->bundle, error)
      || apsis_bundle_choose_screen (live->bundle, NULL, error) == NULL)
    return FALSE;
  live->driver = apsis_driver_new (live->bundle);
  live->host = apsis_driver_get_host (live->driver);
  return name == NULL || apsis_bundle_choose_screen (live->bundle, name, error) != NULL;
}

static gboolean
open_port (CliLive *live, GError **error)
{
  ApsisLinkOptions options = { 0 };
  const char *port = cli_one_port (error);
  gboolean opened = port != NULL && cli_port_prepare (live->call, port, &options, error)
                    && apsis_driver_open (live->driver, &options, cli_interrupt (), error);

  cli_end_progress ();
  if (opened && apsis_link_get_note (apsis_driver_get_link (live->driver)) != NULL)
    cli_warn ("%s", apsis_link_get_note (apsis_driver_get_link (live->driver)));
  return opened;
}

/* A display that goes on alone has scripts for only the first theme and language. */
static gboolean
check_editions (const CliLive *live, GError **error)
{
  const char *const *words = (const char *const *) live->call->args + 1;

  if (live->bundle->program->needs_host || !apsis_target_can (&live->bundle->target, APSIS_CAN_SCRIPTS)
      || g_strv_contains (words, "-"))
    return TRUE;
  for (; *words != NULL; words++)
    {
      const char *value;
      g_autofree char *name = apsis_split_assignment (*words, &value);

      if (name != NULL
          && ((apsis_names_match (name, "theme") && apsis_node_count (live->bundle->source, "themes") > 1)
              || (apsis_names_match (name, "language") && apsis_node_count (live->bundle->source, "languages") > 1)))
        return apsis_fail (
            error, G_IO_ERROR_NOT_SUPPORTED,
            _ ("“%s” lasts only while a host is running. Add “-” to go on reading input, or deploy with --themes or --languages."),
            name);
    }
  return TRUE;
}

gboolean
cli_live_connect (CliLive *live, const ApsisBundleScreen *fallback, GError **error)
{
  if (!check_editions (live, error) || !open_port (live, error))
    return FALSE;
  if (cli_assumed_name != NULL)
    apsis_host_assume (live->host, apsis_bundle_choose_screen (live->bundle, cli_assumed_name, NULL));
  else if (cli_screen_name != NULL)
    apsis_host_show (live->host, apsis_bundle_choose_screen (live->bundle, cli_screen_name, NULL));
  else
    return apsis_driver_begin (live->driver, fallback, error);
  return TRUE;
}

gboolean
cli_live_finish (CliLive *live, gboolean succeeded, GError **error)
{
  gboolean gone = g_error_matches (*error, G_IO_ERROR, APSIS_LINK_NO_ANSWER)
                  || g_error_matches (*error, G_IO_ERROR, APSIS_LINK_UNPLUGGED);
  const ApsisBundleScreen *top = apsis_host_get_screen (live->host);
  /* A display cannot show a pop-up by itself, and one that the call has opened is not to vanish with it. */
  gboolean stays = top != NULL && top->popup && live->keeps_popup && !g_cancellable_is_cancelled (cli_interrupt ());
  gboolean left =
      !gone && (stays ? apsis_driver_flush : apsis_driver_leave) (live->driver, *error == NULL ? error : NULL);

  cli_live_take_events (live);
  return succeeded && left;
}

gboolean
cli_live_wants_events (const CliLive *live)
{
  return (live->event_limit == 0 || live->n_events < live->event_limit) && !cli_output_has_failed ();
}

void
cli_live_print_event (CliLive *live, const ApsisEvent *event)
{
  g_autofree char *line = live->call->json ? apsis_event_format_json (event) : apsis_event_format (event);

  if (!live->prints_events || !cli_live_wants_events (live))
    return;
  live->n_events++;
  cli_output_line (line);
}

void
cli_live_take_events (CliLive *live)
{
  ApsisEvent event;

  while (apsis_host_next_event (live->host, &event))
    cli_live_print_event (live, &event);
}

gboolean
cli_pass_interruption (GError **error)
{
  if (!g_error_matches (*error, G_IO_ERROR, G_IO_ERROR_CANCELLED))
    return FALSE;
  g_clear_error (error);
  return TRUE;
}
